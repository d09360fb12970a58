//! Which axioms of a conclusion follow from a premise.

use super::escape::tsv_cell;
use super::json::JsonObject;
use super::page::{Layouts, Page, PageFormat, count, place};
use super::results::logic_line;
use crate::services::entails::{Consequence, Entailments};
use crate::services::rounded::{Rounded, degree_text};
use serde_json::{Value, json};
use std::io::{self, Write};

impl Consequence {
    fn json(&self) -> Value {
        let mut row = json!({
            "axiom": self.axiom.text,
            "entailed": self.entailed,
            "stated_degree": Rounded::nearest(self.axiom.degree),
            "degree": self.degree.map(Rounded::lower),
            "exact": self.is_exact(),
            "file": self.axiom.file,
            "line": self.axiom.line,
        });
        if let Some(degree) = self.degree.filter(|it| !it.is_exact()) {
            row["upper_bound"] = json!(Rounded::upper(degree));
        }
        row
    }

    fn is_exact(&self) -> bool {
        self.degree.map_or(self.entailed.is_some(), |it| it.is_exact())
    }
}

impl Entailments<'_> {
    /// Writes a row for each axiom, and the verdict. `colour` lets text use ANSI styles.
    pub fn write(&self, out: &mut dyn Write, format: PageFormat, colour: bool) -> io::Result<()> {
        self.write_as(out, format, colour)
    }
}

impl Layouts for Entailments<'_> {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut object = JsonObject::begin(out)?;
        object.status(self.status)?;
        object.field("entailed", self.is_entailed())?;
        object.array("results", self.consequences().iter().map(Consequence::json))?;
        object.end(self.premise.diagnostics().iter().chain(self.conclusion.diagnostics()))
    }

    fn write_tsv(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "axiom\tentailed\tstated_degree\tdegree\texact\tfile\tline")?;
        for it in self.consequences() {
            let cells = [
                it.axiom.text.clone(),
                it.entailed.map(|it| it.to_string()).unwrap_or_default(),
                Rounded::nearest(it.axiom.degree).to_string(),
                it.degree.map(|it| Rounded::lower(it).to_string()).unwrap_or_default(),
                it.is_exact().to_string(),
                it.axiom.file.clone(),
                it.axiom.line.map(|it| it.to_string()).unwrap_or_default(),
            ];
            writeln!(out, "{}", cells.each_ref().map(|cell| tsv_cell(cell)).join("\t"))?;
        }
        Ok(())
    }

    fn write_page(&self, page: &mut Page) -> io::Result<()> {
        page.paragraph(&logic_line(self.status.logic))?;
        if self.status.consistent == Some(false) {
            return page.paragraph("The premise is inconsistent, so everything follows from it.");
        }
        let all = self.consequences();
        if all.is_empty() {
            return page.paragraph("The conclusion has no logical axiom.");
        }
        let file = self.conclusion.knowledge_base().files().first().map_or("", String::as_str);
        let row = |it: &Consequence| {
            let verdict = it.entailed.map_or("undecided", |yes| if yes { "yes" } else { "no" });
            let asked = Rounded::nearest(it.axiom.degree).to_string();
            let degree = it.degree.map_or("-".into(), degree_text);
            [
                page.code(&place(&it.axiom, file)),
                verdict.into(),
                asked,
                degree,
                page.code(&it.axiom.text),
            ]
        };
        let rows: Vec<_> = all.iter().map(row).collect();
        page.table(["Line", "Follows", "Stated", "Entailed", "Axiom"], &rows)?;
        let with = |verdict| all.iter().filter(|it| it.entailed == verdict).count();
        let mut summary =
            format!("Entailed: {} of {}.", with(Some(true)), count(all.len(), "axiom"));
        if with(None) > 0 {
            summary += &format!(" Undecided: {}.", with(None));
        }
        if self.status.consistent.is_none() {
            summary += " Whether the premise is consistent was not decided.";
        }
        page.paragraph(&summary)
    }
}
