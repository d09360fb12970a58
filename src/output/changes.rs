//! The changes between two versions of an ontology.

use super::escape::tsv_cell;
use super::json::JsonObject;
use super::page::{Layouts, Page, PageFormat, count};
use super::results::logic_line;
use crate::services::Bounds;
use crate::services::diff::{Change, ChangeKind, Diff};
use crate::services::rounded::{Rounded, degree_text};
use serde_json::{Value, json};
use std::io::{self, Write};

/// The most rows of one Markdown table; GitHub refuses a comment of over 65,536 characters.
const MOST_ROWS: usize = 150;
const VERSIONS: [&str; 2] = ["old", "new"];

impl Change<'_> {
    fn kind_name(&self) -> &'static str {
        match self.kind {
            ChangeKind::Satisfiability => "satisfiability",
            ChangeKind::Subsumption => "subsumption",
            ChangeKind::Instance => "instance",
            ChangeKind::Same => "same",
            ChangeKind::Related => "related",
        }
    }

    fn degrees(&self) -> [Option<Rounded>; 2] {
        [self.old, self.new].map(|degree| degree.map(Rounded::lower))
    }

    fn verb(&self) -> &'static str {
        let [old, new] = [self.old, self.new].map(|degree| degree.map(|it| it.lower > 0.0));
        match (self.kind, old, new) {
            (ChangeKind::Satisfiability, _, Some(false)) => "became unsatisfiable",
            (ChangeKind::Satisfiability, _, Some(true)) => "became satisfiable",
            (_, _, None | Some(false)) => "went",
            (_, None | Some(false), _) => "came",
            _ => "changed",
        }
    }

    fn is_exact(&self) -> bool {
        [self.old, self.new].iter().flatten().all(Bounds::is_exact)
    }

    fn json(&self) -> Value {
        let [old, new] = self.degrees();
        json!({
            "kind": self.kind_name(),
            "subject": self.subject,
            "object": self.object,
            "change": self.verb(),
            "old_degree": old,
            "degree": new,
            "exact": self.is_exact(),
        })
    }
}

impl Diff<'_> {
    /// Writes the changes. `colour` lets text use ANSI styles.
    pub fn write(&self, out: &mut dyn Write, format: PageFormat, colour: bool) -> io::Result<()> {
        self.write_as(out, format, colour)
    }

    /// Those of the subject and the object, in the new version or else the old one.
    fn labels(&self, change: &Change) -> [Option<&str>; 2] {
        let label =
            |iri| self.versions.iter().rev().find_map(|(ontology, _)| ontology.label_of(iri));
        [change.subject, change.object].map(label)
    }

    fn labelled(&self, change: &Change) -> Value {
        let mut row = change.json();
        if let Some(property) = change.property {
            row["property"] = property.into();
        }
        for (field, label) in ["subject_label", "object_label"].into_iter().zip(self.labels(change))
        {
            label.into_iter().for_each(|label| row[field] = label.into());
        }
        row
    }
}

impl Layouts for Diff<'_> {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let [(old, before), (new, after)] = self.versions;
        let mut object = JsonObject::begin(out)?;
        object.status(after)?;
        object.field(
            "old",
            json!({"logic": before.logic.0.name(), "consistent": before.consistent}),
        )?;
        object.field("tolerance", self.tolerance)?;
        object.field("complete", self.is_complete())?;
        object.array("results", self.changes().iter().map(|change| self.labelled(change)))?;
        let unsatisfiable = self.unsatisfiable.iter().map(|&class| new.knowledge_base().iri(class));
        object.array("unsatisfiable", unsatisfiable)?;
        object.end(old.diagnostics().iter().chain(new.diagnostics()))
    }

    fn write_tsv(&self, out: &mut dyn Write) -> io::Result<()> {
        let added = if self.has_relations { "\tproperty" } else { "" };
        writeln!(
            out,
            "kind\tsubject\tobject\tchange\told_degree\tdegree\texact\tsubject_label\tobject_label{added}"
        )?;
        for it in self.changes() {
            let [old, new] = it.degrees().map(|it| it.map(|it| it.to_string()).unwrap_or_default());
            let cells = [it.kind_name(), it.subject, it.object, it.verb(), &old, &new];
            let added =
                self.labels(it).into_iter().chain(self.has_relations.then_some(it.property));
            let added: Vec<_> = added.map(|cell| tsv_cell(cell.unwrap_or_default())).collect();
            let (cells, added) = (cells.map(tsv_cell).join("\t"), added.join("\t"));
            writeln!(out, "{cells}\t{}\t{added}", it.is_exact())?;
        }
        Ok(())
    }

    fn write_page(&self, page: &mut Page) -> io::Result<()> {
        let [old, new] = self.versions.map(|(_, status)| status.logic);
        page.paragraph(&match old.0 == new.0 {
            true => logic_line(new),
            false => format!("{}; the old version has {} logic", logic_line(new), old.0),
        })?;
        let consistent = self.versions.map(|(_, status)| status.consistent);
        if consistent.contains(&Some(false)) {
            let mut faulty = VERSIONS.iter().zip(consistent).filter(|it| it.1 == Some(false));
            return faulty.try_for_each(|(version, _)| {
                page.paragraph(&format!(
                    "The {version} version is inconsistent, so it has no degrees to compare."
                ))
            });
        }
        for changes in self.changes().chunk_by(|a, b| a.kind == b.kind) {
            write_table(page, changes)?;
        }
        let found = match (self.changes().len(), self.is_complete()) {
            (0, true) => return page.paragraph("No degree changed."),
            (0, false) => "No change was found".into(),
            (changes, _) => count(changes, "change"),
        };
        let caveat = if self.is_complete() {
            ""
        } else {
            " Not every degree was decided: more may have changed."
        };
        page.paragraph(&format!("{found}.{caveat}"))
    }
}

/// Writes changes of one kind. A dash stands for a version that lacks one of the entities.
fn write_table(page: &mut Page, changes: &[Change]) -> io::Result<()> {
    let shown = if page.is_markdown { changes.len().min(MOST_ROWS) } else { changes.len() };
    let row = |it: &Change| {
        let [subject, _, object] = it.names.each_ref().map(|name| page.code(name));
        let [old, new] = [it.old, it.new].map(|degree| degree.map_or("-".into(), degree_text));
        [subject, object, old, new, it.verb().into()]
    };
    let rows: Vec<_> = changes[..shown].iter().map(row).collect();
    match changes[0].kind {
        ChangeKind::Satisfiability => {
            let rows: Vec<_> = rows.into_iter().map(|[class, .., verb]| [class, verb]).collect();
            page.table(["Class", "Change"], &rows)
        }
        ChangeKind::Subsumption => {
            page.table(["Subclass", "Superclass", "Old", "New", "Change"], &rows)
        }
        ChangeKind::Instance => page.table(["Individual", "Class", "Old", "New", "Change"], &rows),
        ChangeKind::Same => page.table(["Individual", "Same as", "Old", "New", "Change"], &rows),
        ChangeKind::Related => {
            let link = |([subject, object, old, new, verb], it): ([String; 5], &Change)| {
                [subject, page.code(&it.names[1]), object, old, new, verb]
            };
            let rows: Vec<_> = rows.into_iter().zip(changes).map(link).collect();
            page.table(["Individual", "Property", "Object", "Old", "New", "Change"], &rows)
        }
    }?;
    match changes.len() - shown {
        0 => Ok(()),
        more => page.paragraph(&format!("And {more} more, which `--format text` lists.")),
    }
}
