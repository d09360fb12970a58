//! `fzowl convert`.

use crate::answers::{OWL_SYNTAXES, classification, on_text, rows, turtle};
use crate::support::{Scratch, fzowl};
use std::collections::BTreeSet;
use std::fs::read_to_string;

const AXIOMS: &str = "tests/cli/fixtures/axioms.ofn";
const CONSTRUCTORS: &str = "tests/cli/fixtures/constructors.fdl";

/// Converts a text into a syntax, which is named by its extension.
fn convert(text: &str, syntax: &str, flags: &str) -> String {
    on_text("convert", text, &format!("-o - --syntax {syntax} {flags}")).exits(0).stdout
}

#[test]
fn the_examples_give_the_same_answers_in_every_syntax_and_vocabulary() {
    let scratch = Scratch::new();
    for example in ["ontologies/cars.ttl", "ontologies/people.ttl", "ontologies/flowers.owl"] {
        let expected = classification(example, &[]);
        for (syntax, vocabulary) in
            OWL_SYNTAXES.iter().flat_map(|it| [(it, "fzowl"), (it, "fuzzy-owl2")])
        {
            let out = scratch.path(&format!("out.{syntax}"));
            fzowl(&["convert", example, "-o", &out, "--vocabulary", vocabulary]).exits(0);
            assert_eq!(
                classification(&out, &["--strict"]),
                expected,
                "{example} {syntax} {vocabulary}"
            );
        }
    }
}

#[test]
fn every_kind_of_axiom_and_annotation_survives_every_syntax() {
    let original = read_to_string(AXIOMS).unwrap();
    let prefixes = Vec::from_iter(original.lines().filter(|line| line.starts_with("Prefix")));
    for syntax in OWL_SYNTAXES {
        let mut written = convert(&original, syntax, "");
        // N-Triples has no prefixes; with them it is Turtle.
        for prefix in prefixes.iter().filter(|_| syntax == "nt") {
            written =
                prefix.replace("Prefix(", "@prefix ").replace(":=", ": ").replace(')', " .\n")
                    + &written;
        }
        let back = convert(&written, "ofn", "");
        let kept = BTreeSet::from_iter(back.lines());
        let lost = original.lines().filter(|line| !line.starts_with('#') && !kept.contains(line));
        assert_eq!(Vec::from_iter(lost), [""; 0], "{syntax}");
    }
}

#[test]
fn every_constructor_keeps_its_meaning_in_either_vocabulary() {
    for logic in ["zadeh", "lukasiewicz"] {
        let original =
            format!("(define-fuzzy-logic {logic})\n{}", read_to_string(CONSTRUCTORS).unwrap());
        let answers = |text: &str| {
            rows(&on_text("query", text, "--individual a --strict --format json").exits(0))
        };
        let expected = answers(&original);
        assert!(expected.len() > 25);
        for [first, second] in [["fzowl", "fuzzy-owl2"], ["fuzzy-owl2", "fzowl"]] {
            let written = convert(&original, "ttl", &format!("--vocabulary {first}"));
            assert_eq!(answers(&written), expected, "{logic} in {first}");
            let translated = convert(&written, "ofn", &format!("--vocabulary {second}"));
            assert_eq!(answers(&translated), expected, "{logic} from {first} to {second}");
            assert_eq!(translated.contains("<fuzzyOwl2"), second == "fuzzy-owl2");
            assert_eq!(
                answers(&convert(&translated, "fdl", "")),
                expected,
                "{logic} back from {second}"
            );
        }
    }
}

#[test]
fn what_the_target_cannot_say_is_named() {
    let constrained = "(instance a A x) (constraints (1 * x >= 0.5)) (instance a B 0.5)";
    on_text("convert", constrained, "-o -")
        .exits(0)
        .says("warning[not-expressible]")
        .prints("Left out");
    assert_eq!(on_text("convert", constrained, "-o - --strict").exits(2).stdout, "");
    fzowl(&["convert", "ontologies/cars.ttl", "-o", "-", "--vocabulary", "fuzzy-owl2"])
        .says("cannot say the shape of very")
        .prints("rightshoulder");
    let odd =
        turtle(r#":a <http://example.org/1> 1 ; rdfs:label "\u0001" . [] owl:onProperty :r ."#);
    on_text("convert", &odd, "-o - --syntax owl")
        .exits(0)
        .says("<http://example.org/1>")
        .says("U+FFFD");
    on_text("convert", &odd, "-o - --syntax ofn").exits(0).says("leaves it out");
}

#[test]
fn a_plain_axiom_is_not_lost_beside_a_graded_one() {
    let text = r#"Prefix(:=<http://example.org/t#>) Prefix(fz:=<https://w3id.org/fzowl#>) Ontology(
        ClassAssertion(:A :a) ClassAssertion(Annotation(fz:degree "0.3") :A :a))"#;
    assert_eq!(
        rows(&on_text("query", &convert(text, "ttl", ""), "--class A --format json")),
        ["a A 1"]
    );
}

#[test]
fn a_graded_equivalence_holds_between_every_two_classes() {
    let text = r#"Prefix(:=<http://example.org/t#>) Prefix(fz:=<https://w3id.org/fzowl#>) Ontology(
        EquivalentClasses(Annotation(fz:degree "0.8") :A :B :C))"#;
    let run = on_text("query", &convert(text, "ttl", ""), "--sub A --super C --format json");
    assert_eq!(rows(&run), ["A C 0.8"]);
}

#[test]
fn odd_graphs_keep_every_triple() {
    let chain: String = (0..200).map(|n| format!("_:n{n} :next _:n{} .\n", n + 1)).collect();
    let text = turtle(&format!(
        r#"{chain} _:x :p _:y . _:y :p _:x . _:z :p _:z . :s :p (1 ("a" :b) []), (), [ rdf:first 1 ; rdf:rest :s ] .
        <http://example.org/t#it's/1> :q "a\r\n\"b\"\t<c> & ]]>"@en, " padded ", ""^^xsd:hexBinary, 1e0, 01, 1.50 ."#
    ));
    // Blank nodes are renamed, so only the rest of each triple is compared.
    let shapes = |text: &str| {
        let shape = |line: &str| {
            Vec::from_iter(line.split(' ').filter(|word| !word.starts_with("_:"))).join(" ")
        };
        let mut shapes = Vec::from_iter(convert(text, "nt", "").lines().map(shape));
        shapes.sort();
        shapes
    };
    assert_eq!(shapes(&text).len(), 224);
    for syntax in ["ttl", "owl", "nt", "jsonld"] {
        assert_eq!(shapes(&convert(&text, syntax, "")), shapes(&text), "{syntax}");
    }
}
