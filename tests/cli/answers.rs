//! Reads the results of `classify` and `query`, for the tests that compare them.

use crate::support::{Run, fzowl, fzowl_with_input};
use serde_json::Value;

/// The extension of each OWL syntax.
pub const OWL_SYNTAXES: [&str; 7] = ["ttl", "owl", "nt", "jsonld", "owx", "ofn", "omn"];

/// A Turtle file in the namespace `http://example.org/t#`.
pub fn turtle(body: &str) -> String {
    format!(
        "@prefix : <http://example.org/t#> .
@prefix fz: <https://w3id.org/fzowl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
{body}\n"
    )
}

/// A file in functional syntax in that namespace, whose first line has the first of the axioms.
/// `[0.8]` stands for the annotation of that degree, and `?x` for a variable.
pub fn functional(axioms: &str) -> String {
    let axioms = axioms.replace('[', "Annotation(fz:degree \"").replace(']', "\"^^xsd:decimal)");
    let axioms = regex::Regex::new(r"\?(\w+)").unwrap().replace_all(&axioms, "Variable(:$1)");
    format!(
        "Prefix(:=<http://example.org/t#>) Prefix(fz:=<https://w3id.org/fzowl#>) \
        Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology({axioms})\n"
    )
}

/// A rule with an unknown built-in leaves open whether `a`, which is in `A`, is in `B`.
pub fn undecidable() -> String {
    functional(
        "ClassAssertion(:A :a) DLSafeRule(Body(ClassAtom(:A ?x) BuiltInAtom(:odd \"1\")) Head(ClassAtom(:B ?x)))",
    )
}

/// Runs a command on a text; `words` are split at spaces.
pub fn on_text(command: &str, text: &str, words: &str) -> Run {
    fzowl_with_input(
        &[&[command, "-"], &Vec::from_iter(words.split_whitespace())[..]].concat(),
        text,
    )
}

fn local_name(iri: &Value) -> &str {
    iri.as_str().unwrap_or_default().rsplit(['#', '/']).next().unwrap()
}

/// Each JSON result as `subject object degree`, with local names, and `?` after a bound.
pub fn rows(run: &Run) -> Vec<String> {
    let row = |result: &Value| {
        let (subject, object) = (local_name(&result["subject"]), local_name(&result["object"]));
        let mark = if result["exact"] == true { "" } else { "?" };
        format!("{subject} {object} {}{mark}", result["degree"].as_f64().unwrap())
    };
    run.json()["results"].as_array().unwrap().iter().map(row).collect()
}

/// Everything that `classify --all` says about a file, apart from diagnostics and reasons.
pub fn classification(file: &str, flags: &[&str]) -> Value {
    let run = fzowl(&[&["classify", file, "--all", "--format", "json"], flags].concat()).exits(0);
    let json = run.json();
    assert!(json["results"].is_array() && json["unsatisfiable"].is_array(), "{file}: {json}");
    ["logic", "consistent", "results", "unsatisfiable"].map(|field| json[field].clone()).into()
}
