//! Reading, through the library. What was read is compared as Manchester syntax.

mod files;
mod fuzz;
mod imports;
mod labels;
mod large_turtle;
mod limits;
mod names;
mod owl;
mod rdf12;
mod rdf_xml_grammar;
mod syntaxes;
mod vocabulary;

use fzowl::kb::{DatatypeId, Statement};
use fzowl::{Ontology, ReadError, ReadOptions, Severity};

const PREFIXES: &str = "@prefix : <http://example.org/t#> . @prefix fz: <https://w3id.org/fzowl#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . ";

fn try_read(content: impl AsRef<[u8]>) -> Result<Ontology, ReadError> {
    Ontology::from_bytes("test", content, &ReadOptions::default())
}

#[track_caller]
fn read(content: impl AsRef<[u8]>) -> Ontology {
    try_read(content).unwrap()
}

#[track_caller]
fn turtle(body: &str) -> Ontology {
    read(format!("{PREFIXES}{body}"))
}

#[track_caller]
fn functional(body: &str) -> Ontology {
    read(format!(
        "Prefix(:=<http://example.org/t#>) Prefix(fz:=<https://w3id.org/fzowl#>) Ontology({body})"
    ))
}

fn rdf_xml(body: &str) -> String {
    format!(
        r#"<rdf:RDF xml:base="http://example.org/t" xmlns="http://example.org/t#" xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">{body}</rdf:RDF>"#
    )
}

fn shown(ontology: &Ontology, statement: &Statement) -> String {
    let axiom = ontology.render_axiom(&statement.axiom);
    if statement.degree < 1.0 { format!("{axiom} @ {}", statement.degree) } else { axiom }
}

/// The axioms with their degrees, and the definitions of datatypes, sorted.
fn said(ontology: &Ontology) -> Vec<String> {
    let kb = ontology.knowledge_base();
    let definitions = kb.entities::<DatatypeId>().filter_map(|id| {
        let body = ontology.render_data_range(&kb.datatype(id)?.body);
        Some(format!("{} = {body}", ontology.short_name(id)))
    });
    let axioms = kb.statements().iter().map(|statement| shown(ontology, statement));
    let mut all: Vec<_> = axioms.chain(definitions).collect();
    all.sort();
    all
}

/// The codes of the warnings, in the order of their lines.
fn warnings(ontology: &Ontology) -> Vec<&'static str> {
    let all = ontology.diagnostics().iter();
    all.filter(|it| it.severity > Severity::Note).map(|it| it.code).collect()
}

#[track_caller]
fn assert_reads(ontology: &Ontology, axioms: &[&str], codes: &[&str]) {
    let mut axioms = axioms.to_vec();
    axioms.sort_unstable();
    assert_eq!(said(ontology), axioms, "{:#?}", ontology.diagnostics());
    assert_eq!(warnings(ontology), codes, "{:#?}", ontology.diagnostics());
}
