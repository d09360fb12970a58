//! A table with its degrees, written as it is scored.

use super::comma_separated::{end_line, push_cell};
use super::escape::text_cell;
use super::json::JsonObject;
use super::{Format, results};
use crate::diagnostic::ReadError;
use crate::kb::Concept;
use crate::services::rounded::{Rounded, degree_text};
use crate::services::score::{ScoreSummary, ScoredRow, Scores};
use serde::Serialize;
use std::fmt::Write as _;
use std::io::{self, Write};

/// A failure to write, or to read again a table that was read before.
struct Failure(io::Error);

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self(io::Error::other(error))
    }
}

#[derive(Serialize)]
struct JsonRow<'a> {
    kind: &'static str,
    row: u32,
    subject: &'a str,
    object: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    object_label: Option<&'a str>,
    degree: Rounded,
    exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_bound: Option<Rounded>,
}

impl Scores<'_> {
    /// Scores the table and writes it, with a further column under each of the `headers`. Every
    /// format but JSON and TSV gives CSV. A row that is below `min_degree` in each class is left out.
    pub fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        headers: &[String],
        min_degree: f64,
    ) -> io::Result<ScoreSummary> {
        match format {
            Format::Json => self.write_json(out, min_degree),
            Format::Tsv => self.write_table(out, b'\t', headers, min_degree),
            _ => self.write_table(out, b',', headers, min_degree),
        }
    }

    /// The logic and why it is in use.
    pub fn logic_line(&self) -> String {
        results::logic_line(self.status().logic)
    }

    /// Visits the rows that may reach the degree, and those at fault.
    fn for_each_kept(
        &self,
        min_degree: f64,
        mut visit: impl FnMut(ScoredRow) -> io::Result<()>,
    ) -> io::Result<ScoreSummary> {
        let summary = self.for_each(|row| {
            let may_reach = |it: &[_]| it.iter().any(|&it| Rounded::upper(it).0 >= min_degree);
            let is_kept = min_degree == 0.0 || row.degrees().is_none_or(may_reach);
            if is_kept { visit(row).map_err(Failure) } else { Ok(()) }
        });
        summary.map_err(|Failure(error)| error)
    }

    fn write_table(
        &self,
        out: &mut dyn Write,
        separator: u8,
        headers: &[String],
        min_degree: f64,
    ) -> io::Result<ScoreSummary> {
        let put =
            |line: &mut Vec<u8>, cell: &str| push_cell(line, text_cell(cell).as_bytes(), separator);
        let (width, mut line, mut text) = (self.headers().count(), Vec::new(), String::new());
        self.headers().chain(headers.iter().map(String::as_str)).for_each(|it| put(&mut line, it));
        end_line(&mut line, out)?;
        self.for_each_kept(min_degree, |row| {
            let mut cells = row.cells();
            (0..width).for_each(|_| put(&mut line, cells.next().unwrap_or_default()));
            for at in 0..self.concepts.len() {
                text.clear();
                match row.degrees().map(|degrees| degrees[at]) {
                    Some(degree) if degree.is_exact() => {
                        _ = write!(text, "{}", Rounded::lower(degree))
                    }
                    Some(bounds) => text += &degree_text(bounds),
                    None => {}
                }
                put(&mut line, &text);
            }
            // Cells beyond the header must not take the place of the degrees.
            cells.filter(|cell| !cell.trim().is_empty()).for_each(|cell| put(&mut line, cell));
            end_line(&mut line, out)
        })
    }

    fn write_json(&self, out: &mut dyn Write, min_degree: f64) -> io::Result<ScoreSummary> {
        let ontology = self.ontology;
        let name = |concept: &Concept| {
            if let &Concept::Class(class) = concept {
                (ontology.knowledge_base().iri(class).to_owned(), ontology.label(class))
            } else {
                (ontology.render_concept(concept), None)
            }
        };
        let classes: Vec<_> = self.concepts.iter().map(name).collect();
        let mut object = JsonObject::begin(out)?;
        let summary = object.array_from("results", |push| {
            self.for_each_kept(min_degree, |row| {
                let (Some(subject), Some(degrees)) = (row.individual(), row.degrees()) else {
                    return Ok(());
                };
                for ((class, label), &degree) in classes.iter().zip(degrees) {
                    push(&serde_json::to_vec(&JsonRow {
                        kind: "instance",
                        row: row.line(),
                        subject: &subject,
                        object: class,
                        object_label: *label,
                        degree: Rounded::lower(degree),
                        exact: degree.is_exact(),
                        upper_bound: (!degree.is_exact()).then(|| Rounded::upper(degree)),
                    })?)?;
                }
                Ok(())
            })
        })?;
        object.status(self.status())?;
        object.field("rows", summary.rows)?;
        object.field("contradictory_rows", summary.contradictory)?;
        object.field("unreadable_rows", summary.unreadable)?;
        object.end(
            ontology.diagnostics().iter().chain(self.diagnostics()).chain(&summary.diagnostics),
        )?;
        Ok(summary)
    }
}
