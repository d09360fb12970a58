//! Results for programs: JSON and TSV, with full IRIs.

use crate::kb::Entity;
use crate::ontology::export::Relation;
use crate::output::escape::tsv_cell;
use crate::output::json::JsonObject;
use crate::services::results::{Request, Results, Row};
use crate::services::rounded::Rounded;
use serde_json::json;
use std::io::{self, Write};

impl Relation {
    fn name(self) -> &'static str {
        match self {
            Self::Instance => "instance",
            Self::Related(_) => "related",
            Self::Same => "same",
            Self::Subsumption(_) => "subsumption",
            Self::Satisfiability => "satisfiability",
            Self::Defuzzification(_) => "defuzzification",
            Self::Quantified(_) => "quantified",
        }
    }
}

impl Row {
    /// Those of the subject and the object, from those of all operands.
    fn labels<'a>(&self, labels: &'a [Option<String>]) -> [Option<&'a str>; 2] {
        let has_object = self.relation != Relation::Satisfiability;
        [labels[self.subject].as_deref(), labels[self.object].as_deref().filter(|_| has_object)]
    }
}

impl Results<'_> {
    /// Each operand as an IRI or an expression, escaped once, however many rows it is in.
    fn escaped_operands(&self, escape: impl Fn(&str) -> String) -> Vec<String> {
        let escaped =
            |operand| self.iri(operand).map_or_else(|| escape(&self.short(operand)), &escape);
        self.operands.iter().map(escaped).collect()
    }

    /// The label of each operand that has one, escaped once.
    fn escaped_labels(&self, escape: impl Fn(&str) -> String) -> Vec<Option<String>> {
        let label = |operand| self.ontology.label_of(self.iri(operand)?).map(&escape);
        self.operands.iter().map(label).collect()
    }

    fn lists_relations(&self) -> bool {
        self.selection.relations && self.request == Request::Classification
    }

    fn property(&self, relation: Relation) -> Option<String> {
        let iri = |entity: Entity| self.ontology.knowledge_base().iri(entity);
        match relation {
            Relation::Related(role) if role.inverted => Some(self.ontology.render_role(role)),
            Relation::Related(role) => Some(iri(role.property.into()).to_owned()),
            Relation::Defuzzification(feature) => Some(iri(feature.into()).to_owned()),
            _ => None,
        }
    }

    /// The smallest, middle and largest of the maxima, where they are finite.
    pub(in crate::output) fn maxima(&self) -> [Option<Rounded>; 3] {
        let values =
            self.extremes.map(|at| [at.least, at.least.midpoint(at.greatest), at.greatest]);
        values
            .unwrap_or([f64::NAN; 3])
            .map(|value| value.is_finite().then(|| Rounded::nearest(value)))
    }
}

pub(super) fn write_json(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let operands = results.escaped_operands(|text| json!(text).to_string());
    let labels = results.escaped_labels(|text| json!(text).to_string());
    let mut object = JsonObject::begin(out)?;
    object.status(results.status)?;
    object.field("complete", results.is_complete())?;
    object.array_with("results", &results.rows, |line, row| {
        json_row(results, &operands, row, line)?;
        for (field, label) in ["subject_label", "object_label"].into_iter().zip(row.labels(&labels))
        {
            label.into_iter().try_for_each(|label| write!(line, r#", "{field}": {label}"#))?;
        }
        line.write_all(b"}")
    })?;
    object.array_with("unsatisfiable", &results.unsatisfiable, |line, &class| {
        line.write_all(operands[class].as_bytes())
    })?;
    if matches!(results.request, Request::Hierarchy | Request::Classification) {
        object.field("direct_only", !results.selection.all || results.too_deep)?;
        object.array_with("heights", &results.heights, |line, &(class, height)| {
            let (class, most, exact) =
                (&operands[class], Rounded::upper(height), height.is_exact());
            write!(line, r#"{{"class": {class}, "max_degree": {most}, "exact": {exact}}}"#)
        })?;
    }
    object.end(results.ontology.diagnostics().iter().chain(&results.diagnostics))
}

fn json_row(
    results: &Results,
    operands: &[String],
    row: &Row,
    line: &mut Vec<u8>,
) -> io::Result<()> {
    let mut put = |parts: &[&str]| parts.iter().for_each(|part| line.extend(part.as_bytes()));
    put(&[r#"{"kind": ""#, row.relation.name(), r#"", "subject": "#, &operands[row.subject]]);
    if let Some(property) = results.property(row.relation) {
        put(&[r#", "property": "#, &json!(property).to_string()]);
    }
    if row.relation != Relation::Satisfiability {
        put(&[r#", "object": "#, &operands[row.object]]);
    }
    write!(line, r#", "degree": {}"#, Rounded::lower(row.degree))?;
    if let Some(max_degree) = row.max_degree {
        write!(line, r#", "max_degree": {}"#, Rounded::upper(max_degree))?;
    }
    match row.relation {
        Relation::Subsumption(by) => write!(line, r#", "implication": "{}""#, by.name())?,
        Relation::Quantified(by) => {
            let share = json!(results.share.map(Rounded::lower));
            write!(line, r#", "quantifier": {}, "share": {share}"#, operands[by])?;
        }
        Relation::Defuzzification(_) => {
            let [som, mom, lom] = results.maxima().map(|value| json!(value));
            write!(line, r#", "value": {mom}, "som": {som}, "mom": {mom}, "lom": {lom}"#)?;
        }
        _ => {}
    }
    if results.is_full_inclusion {
        line.extend(br#", "full_inclusion": true"#);
    }
    if results.is_exact(row) {
        line.extend(br#", "exact": true"#);
    } else {
        write!(line, r#", "exact": false, "upper_bound": {}"#, Rounded::upper(row.degree))?;
    }
    if row.max_degree.is_some_and(|max_degree| !max_degree.is_exact()) {
        line.extend(br#", "max_exact": false"#);
    }
    Ok(())
}

pub(super) fn write_tsv(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let operands = results.escaped_operands(|text| tsv_cell(text).into_owned());
    let added = match results.rows.first().map(|row| row.relation) {
        _ if results.lists_relations() => "\tproperty",
        Some(Relation::Related(_)) => "\tproperty",
        Some(Relation::Defuzzification(_)) => "\tproperty\tsom\tmom\tlom",
        Some(Relation::Quantified(_)) => "\tquantifier\tshare",
        _ => "",
    };
    writeln!(
        out,
        "kind\tsubject\tobject\tdegree\tmax_degree\timplication\texact{added}\tsubject_label\tobject_label"
    )?;
    let labels = results.escaped_labels(|text| tsv_cell(text).into_owned());
    let mut line = Vec::new();
    for row in &results.rows {
        line.clear();
        tsv_row(results, &operands, row, &mut line)?;
        for label in row.labels(&labels) {
            line.push(b'\t');
            line.extend(label.unwrap_or_default().as_bytes());
        }
        line.push(b'\n');
        out.write_all(&line)?;
    }
    let blank = "\t".repeat(added.matches('\t').count());
    results.unsatisfiable.iter().try_for_each(|&class| {
        let (class, label) = (&operands[class], labels[class].as_deref().unwrap_or_default());
        writeln!(out, "unsatisfiable\t{class}\t\t0\t0\t\ttrue{blank}\t{label}\t")
    })
}

fn tsv_row(
    results: &Results,
    operands: &[String],
    row: &Row,
    line: &mut Vec<u8>,
) -> io::Result<()> {
    let object = if row.relation == Relation::Satisfiability { "" } else { &operands[row.object] };
    for part in [row.relation.name(), "\t", &operands[row.subject], "\t", object, "\t"] {
        line.extend(part.as_bytes());
    }
    write!(line, "{}\t", Rounded::lower(row.degree))?;
    if let Some(max_degree) = row.max_degree {
        write!(line, "{}", Rounded::upper(max_degree))?;
    }
    let implication = if let Relation::Subsumption(by) = row.relation { by.name() } else { "" };
    for part in ["\t", implication, if results.is_exact(row) { "\ttrue" } else { "\tfalse" }] {
        line.extend(part.as_bytes());
    }
    if let Some(property) = results.property(row.relation) {
        write!(line, "\t{}", tsv_cell(&property))?;
    } else if results.lists_relations() {
        line.push(b'\t');
    }
    if let Relation::Defuzzification(_) = row.relation {
        for value in results.maxima() {
            write!(line, "\t{}", value.map(|value| value.to_string()).unwrap_or_default())?;
        }
    } else if let Relation::Quantified(by) = row.relation {
        let share = results.share.map(|share| Rounded::lower(share).to_string());
        write!(line, "\t{}\t{}", operands[by], share.unwrap_or_default())?;
    }
    Ok(())
}
