//! Results for programs: JSON and TSV, with full IRIs.

use super::{Relation, Request, Results, Row};
use crate::kb::Entity;
use crate::number::Number;
use crate::output::escape::tsv_cell;
use crate::output::json::JsonObject;
use serde_json::json;
use std::io::{self, Write};

impl Relation {
    fn name(self) -> &'static str {
        match self {
            Self::Instance => "instance",
            Self::Related(_) => "related",
            Self::Subsumption(_) => "subsumption",
            Self::Satisfiability => "satisfiability",
            Self::Defuzzification(_) => "defuzzification",
        }
    }
}

impl Results<'_> {
    /// Each term as an IRI or an expression. They are escaped once, however many rows they are in.
    fn escaped_terms(&self, escape: impl Fn(&str) -> String) -> Vec<String> {
        let escaped = |term| self.iri(term).map_or_else(|| escape(&self.short(term)), &escape);
        self.terms.iter().map(escaped).collect()
    }

    fn property(&self, kind: Relation) -> Option<String> {
        let iri = |entity: Entity| self.ontology.knowledge_base().iri(entity);
        match kind {
            Relation::Related(role) if role.inverted => Some(self.ontology.render_role(role)),
            Relation::Related(role) => Some(iri(role.property.into()).to_owned()),
            Relation::Defuzzification(feature) => Some(iri(feature.into()).to_owned()),
            _ => None,
        }
    }

    /// The smallest, middle and largest of the maxima, where they are finite.
    pub(in crate::output) fn maxima(&self) -> [Option<Number>; 3] {
        let values =
            self.extremes.map(|at| [at.least, at.least.midpoint(at.greatest), at.greatest]);
        values
            .unwrap_or([f64::NAN; 3])
            .map(|value| value.is_finite().then(|| Number::nearest(value)))
    }

    pub(in crate::output) fn is_exact(&self, row: &Row) -> bool {
        row.degree.is_exact() && self.extremes.is_none_or(|extremes| extremes.exact)
    }
}

pub(super) fn write_json(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let terms = results.escaped_terms(|text| json!(text).to_string());
    let mut object = JsonObject::begin(out)?;
    object.verdict(results.reasoner)?;
    object.field("complete", results.is_complete())?;
    object
        .array_with("results", &results.rows, |line, row| json_row(results, &terms, row, line))?;
    object.array_with("unsatisfiable", &results.unsatisfiable, |line, &class| {
        line.write_all(terms[class].as_bytes())
    })?;
    if matches!(results.request, Request::Hierarchy | Request::Classification) {
        object.array_with("heights", &results.heights, |line, &(class, height)| {
            let (class, most, exact) = (&terms[class], Number::upper(height), height.is_exact());
            write!(line, r#"{{"class": {class}, "max_degree": {most}, "exact": {exact}}}"#)
        })?;
    }
    object.end(results.ontology.diagnostics().iter().chain(&results.diagnostics))
}

fn json_row(results: &Results, terms: &[String], row: &Row, line: &mut Vec<u8>) -> io::Result<()> {
    let mut put = |parts: &[&str]| parts.iter().for_each(|part| line.extend(part.as_bytes()));
    put(&[r#"{"kind": ""#, row.kind.name(), r#"", "subject": "#, &terms[row.subject]]);
    if let Some(property) = results.property(row.kind) {
        put(&[r#", "property": "#, &json!(property).to_string()]);
    }
    if row.kind != Relation::Satisfiability {
        put(&[r#", "object": "#, &terms[row.object]]);
    }
    write!(line, r#", "degree": {}"#, Number::lower(row.degree))?;
    if let Some(max_degree) = row.max_degree {
        write!(line, r#", "max_degree": {}"#, Number::upper(max_degree))?;
    }
    match row.kind {
        Relation::Subsumption(by) => write!(line, r#", "implication": "{}""#, by.name())?,
        Relation::Defuzzification(_) => {
            let [som, mom, lom] = results.maxima().map(|value| json!(value));
            write!(line, r#", "value": {mom}, "som": {som}, "mom": {mom}, "lom": {lom}"#)?;
        }
        _ => {}
    }
    if results.is_exact(row) {
        line.extend(br#", "exact": true"#);
    } else {
        write!(line, r#", "exact": false, "upper_bound": {}"#, Number::upper(row.degree))?;
    }
    if row.max_degree.is_some_and(|max_degree| !max_degree.is_exact()) {
        line.extend(br#", "max_exact": false"#);
    }
    line.write_all(b"}")
}

pub(super) fn write_tsv(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let terms = results.escaped_terms(|text| tsv_cell(text).into_owned());
    let added = match results.rows.first().map(|row| row.kind) {
        Some(Relation::Related(_)) => "\tproperty",
        Some(Relation::Defuzzification(_)) => "\tproperty\tsom\tmom\tlom",
        _ => "",
    };
    writeln!(out, "kind\tsubject\tobject\tdegree\tmax_degree\timplication\texact{added}")?;
    let mut line = Vec::new();
    for row in &results.rows {
        line.clear();
        tsv_row(results, &terms, row, &mut line)?;
        out.write_all(&line)?;
    }
    let mut unsatisfiable = results.unsatisfiable.iter().map(|&class| &terms[class]);
    unsatisfiable.try_for_each(|class| writeln!(out, "unsatisfiable\t{class}\t\t0\t0\t\ttrue"))
}

fn tsv_row(results: &Results, terms: &[String], row: &Row, line: &mut Vec<u8>) -> io::Result<()> {
    let object = if row.kind == Relation::Satisfiability { "" } else { &terms[row.object] };
    for part in [row.kind.name(), "\t", &terms[row.subject], "\t", object, "\t"] {
        line.extend(part.as_bytes());
    }
    write!(line, "{}\t", Number::lower(row.degree))?;
    if let Some(max_degree) = row.max_degree {
        write!(line, "{}", Number::upper(max_degree))?;
    }
    let implication = if let Relation::Subsumption(by) = row.kind { by.name() } else { "" };
    for part in ["\t", implication, if results.is_exact(row) { "\ttrue" } else { "\tfalse" }] {
        line.extend(part.as_bytes());
    }
    if let Some(property) = results.property(row.kind) {
        write!(line, "\t{}", tsv_cell(&property))?;
    }
    if let Relation::Defuzzification(_) = row.kind {
        for value in results.maxima() {
            write!(line, "\t{}", value.map(|value| value.to_string()).unwrap_or_default())?;
        }
    }
    line.write_all(b"\n")
}
