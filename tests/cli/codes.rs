//! Each code of `check`, with an input that triggers it and a near miss that does not.

use crate::support::{Scratch, fzowl};
use std::collections::BTreeSet;

const PREFIXES: &str = "@prefix : <http://example.org/t#> . @prefix fz: <https://w3id.org/fzowl#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

const UNKNOWN_BUILT_IN: &str = "Ontology(ClassAssertion(<urn:A> <urn:a>) DLSafeRule(\
    Body(BuiltInAtom(<http://www.w3.org/2003/11/swrlb#§> \"x\" \"y\")) Head(ClassAtom(<urn:B> <urn:a>))))";

/// A code, a file with a hole `§`, and what fills it in the trigger and in the near miss. The
/// finding must be on the line of the hole. Turtle begins with `:` or `[`, and gets prefixes.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str, &str)] = &[
    ("unreadable-file", ":A a owl:Class .\n:B a § .", "nope:Class", "owl:Class"),
    ("malformed-label", r#":D :fuzzyLabel '<fuzzyOwl2 fuzzyType="datatype"><Datatype type="§" a="1" b="2"/></fuzzyOwl2>' ."#, "wavy", "leftshoulder"),
    ("label-syntax", r#":D :fuzzyLabel '<fuzzyOwl2 fuzzyType="datatype"><Datatype type="leftshoulder" a=§ b="2"/></fuzzyOwl2>' ."#, "1", r#""1""#),
    ("decimal-comma", r#":D :fuzzyLabel '<fuzzyOwl2 fuzzyType="datatype"><Datatype type="leftshoulder" a="§" b="2"/></fuzzyOwl2>' ."#, "1,5", "1.5"),
    ("degree-out-of-range", ":A a owl:Class .\n:B a owl:Class ; fz:weight § ; fz:base :A .", "1.01", "1"),
    ("parameters-out-of-order", ":D fz:shape fz:LeftShoulder ; fz:a § ; fz:b 5 .", "6", "5"),
    ("unknown-base", ":A a owl:Class .\n:B a owl:Class ; fz:weight 1 ; fz:base § .", ":Z", ":A"),
    ("unknown-modifier", ":very fz:modifierShape fz:Power ; fz:exponent 2 . :A a owl:Class .\n:B a owl:Class ; fz:modifier § ; fz:base :A .", ":vary", ":very"),
    ("cyclic-definition", ":A a owl:Class .\n:B a owl:Class ; fz:weight 1 ; fz:base § .", ":B", ":A"),
    ("conflicting-definitions", "Ontology(DatatypeDefinition(<urn:D> xsd:integer)\nDatatypeDefinition(<urn:D> §))", "xsd:string", "xsd:integer"),
    ("conflicting-logics", ":o a owl:Ontology ; fz:logic fz:Zadeh, § .", "fz:Lukasiewicz", "fz:Zadeh"),
    ("unknown-logic", r#":o a owl:Ontology ; :fuzzyLabel '<fuzzyOwl2 fuzzyType="ontology"><FuzzyLogic logic="§"/></fuzzyOwl2>' ."#, "product", "zadeh"),
    ("ill-typed-literal", ":p a owl:DatatypeProperty .\n:a :p '§'^^xsd:integer .", "twelve", "12"),
    ("repaired-literal", "(functional f) (range f *integer* 0 9)\n(instance a (= f §))", "\"3\"", "3"),
    ("undefined-datatype", "Ontology(DatatypeDefinition(<urn:D> xsd:integer)\nDataPropertyRange(<urn:p> §))", "<urn:E>", "<urn:D>"),
    ("unsupported-axiom", UNKNOWN_BUILT_IN, "tokenize", "equal"),
    ("global-restriction", "Ontology(TransitiveObjectProperty(<urn:r>)\nFunctionalObjectProperty(§))", "<urn:r>", "<urn:s>"),
    ("unknown-term", ":o a owl:Ontology ; fz:§ fz:Zadeh .", "logik", "logic"),
    ("format-version", ":o a owl:Ontology ; fz:formatVersion § .", "2", "1"),
    ("weight-sum", ":A a owl:Class . :B a owl:Class .\n:C a owl:Class ; fz:operator fz:WeightedSum ; fz:operand [ fz:weight 0.7 ; fz:base :A ], [ fz:weight § ; fz:base :B ] .", "0.4", "0.3"),
    ("weight-sum", "(define-fuzzy-logic zadeh)\n(define-concept C (owa (0.7 §) (A B)))", "0.2", "0.3"),
    ("missing-import", ":o a owl:Ontology ; owl:imports § .", "<urn:elsewhere>", "<https://w3id.org/fzowl>"),
    ("malformed-axiom", ":r a owl:ObjectProperty .\n:A rdfs:subClassOf [ a owl:Restriction ; § owl:someValuesFrom :B ] .", "", "owl:onProperty :r ;"),
    ("unused-triple", ":r a owl:ObjectProperty .\n§ [ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B ] .", "", ":A rdfs:subClassOf"),
    ("misplaced-annotation", ":B a owl:Class .\n:A a owl:Class ; § .", "fz:degree 0.5", "fz:weight 1 ; fz:base :B"),
    ("invalid-iri", "Ontology(\nDeclaration(Class(<urn:a§b>)))", "|", "%7C"),
    ("undeclared-prefix", "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n<owl:Class § rdf:about='urn:A'/></rdf:RDF>", "", "xmlns:owl='http://www.w3.org/2002/07/owl#'"),
    ("undeclared-property", ":a :knows :b . §", "", ":knows a owl:ObjectProperty ."),
    ("wrong-property-kind", "Ontology(Declaration(DataProperty(<urn:p>))\nSubClassOf(<urn:A> §SomeValuesFrom(<urn:p> xsd:integer)))", "Object", "Data"),
    ("missing-triple", "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ; fz:degree 1 . §", "", ":A rdfs:subClassOf :B ."),
    ("several-degrees", ":a a :A {| fz:degree § |} .", "0,1", "0.1"),
    ("not-a-number", ":D fz:shape fz:LeftShoulder ; fz:a 1 ; fz:b 5 . :p rdfs:range :D .\n:a :p § .", "'3'", "3"),
    ("rdf-syntax", "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n<rdf:Description rdf:ID='§'/></rdf:RDF>", "1a", "a1"),
    ("relative-iri", "<Ontology xml:base='http://example.org/a/b'>\n<Declaration><Class IRI='§A'/></Declaration></Ontology>", "/", "#"),
    ("stale-inference", ":A rdfs:subClassOf :B . :a a :A {| fz:degree 0.5 |} .\n:a a :B {| fz:degree § ; fz:inferred true |} .", "0.6", "0.5"),
    ("fuzzydl-slip", "(instance a A)\n(instance b B)§", ")", ""),
    ("lone-variable", "(instance a A x)§", "", " (constraints (x >= 0.5))"),
    ("value-outside-range", "(functional f) (range f *integer* 0 9)\n(instance a (= f §))", "10", "9"),
    ("inconsistent", "(instance a A 0.6)\n(instance a (not A) §)", "0.41", "0.4"),
    ("unsatisfiable-class", "(disjoint A B)\n(implies C (§ A B))", "and", "or"),
    ("subnormal-class", "(define-fuzzy-logic zadeh)\n(define-concept C (and A §))", "(not A)", "(not B)"),
    ("undecided", UNKNOWN_BUILT_IN, "tokenize", "equal"),
    ("no-declared-logic", "§(instance a A 0.5)", "", "(define-fuzzy-logic lukasiewicz)"),
    ("no-declared-logic", ":A a owl:Class . :o a owl:Ontology . :B a owl:Class ; § .", "fz:weight 1 ; fz:base :A", "rdfs:subClassOf :A"),
    ("ineffective-degree", "(define-fuzzy-logic §) (implies A B 0.7)", "zadeh", "lukasiewicz"),
    ("ineffective-degree", "(define-fuzzy-logic zadeh)\n(§ A B 0.7)", "implies", "kd-implies"),
    ("data-outside-range", "Ontology(DatatypeDefinition(<urn:Hot> DatatypeRestriction(xsd:decimal xsd:minInclusive \"0\"^^xsd:decimal xsd:maxInclusive \"50\"^^xsd:decimal)) \
        AnnotationAssertion(<urn:fuzzyLabel> <urn:Hot> \"<fuzzyOwl2 fuzzyType='datatype'><Datatype type='rightshoulder' a='20' b='30'/></fuzzyOwl2>\") \
        SubDataPropertyOf(<urn:noon> <urn:heat>) SubClassOf(<urn:A> DataSomeValuesFrom(<urn:heat> <urn:Hot>))\nDataPropertyAssertion(<urn:noon> <urn:a> \"§\"^^xsd:decimal))", "50.5", "50"),
    ("datatype-clash", ":o a owl:Ontology ; fz:logic fz:Zadeh . :p a owl:DatatypeProperty ; rdfs:range xsd:float .\n:a :p '3'^^xsd:§ .", "integer", "float"),
    ("coverage-gap", "(functional f) (range f *real* 0 99) (define-fuzzy-concept Low left-shoulder(0, 99, 10, 20))\n(define-fuzzy-concept High right-shoulder(0, 99, §, 40))\n(implies A (or (some f Low) (some f High)))", "30", "19"),
    ("coverage-gap", "(functional f) (range f *real* 0 99) (define-fuzzy-concept Low left-shoulder(0, 99, 10, 20))\n(define-fuzzy-concept High right-shoulder(0, 99, 30, 40))§\n(implies A (or (some f Low) (some f High)))", "", " (define-fuzzy-concept Unused triangular(0, 99, 10, 25, 40))"),
    ("coverage-gap", "(functional f) (range f *real* 0 99) (define-fuzzy-concept Low left-shoulder(0, 99, 10, 20))\n(define-fuzzy-concept High §)\n(define-concept Cold (some f Low)) (define-concept Hot (some f High))", "triangular(0, 99, 30, 40, 50)", "right-shoulder(0, 99, 30, 40)"),
    ("missing-value", "(functional f) (functional g) (range f *real* 0 99) (range g *real* 0 99) (define-concept A (>= f 5)) (instance a (= f 1)) (instance b (= f 7))\n(instance c (= § 2))", "g", "f"),
    ("quantifier-range", ":r a owl:ObjectProperty . :A a owl:Class . :B a owl:Class ; fz:operator fz:Quantified ; fz:quantifier :Most ; fz:property :r ; fz:base :A .\n:Most fz:shape fz:RightShoulder ; fz:a 0.3 ; fz:b § .", "80", "1"),
    ("non-functional-property", ":p a owl:DatatypeProperty § .\n:q a owl:DatatypeProperty, owl:FunctionalProperty . :D fz:shape fz:LeftShoulder ; fz:a 1 ; fz:b 5 .\n:A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :D ] .", "", "; rdfs:subPropertyOf :q"),
];

/// The findings of one code.
fn findings(code: &str, content: &[u8], expectations: &str) -> Vec<serde_json::Value> {
    let scratch = Scratch::new();
    let (file, expect) = (scratch.file("input", content), scratch.file("expect", expectations));
    let mut all = fzowl(&["check", &file, "--expect", &expect, "--format", "json"]).json();
    let mut all = std::mem::take(all["diagnostics"].as_array_mut().unwrap());
    all.retain(|finding| finding["code"] == code);
    all
}

fn is_complete(finding: &serde_json::Value, line: usize) -> bool {
    finding["line"] == line && finding["excerpt"].is_string() && finding["hint"].is_string()
}

#[test]
fn each_code_is_triggered_on_its_line_and_not_by_a_near_miss() {
    let mut wrong = Vec::new();
    for &(code, text, trigger, near_miss) in CASES {
        let text = format!("{}{text}\n", if text.starts_with([':', '[']) { PREFIXES } else { "" });
        let line = text.lines().position(|line| line.contains('§')).unwrap() + 1;
        let [found, spared] =
            [trigger, near_miss].map(|it| findings(code, text.replace('§', it).as_bytes(), ""));
        if !found.iter().any(|finding| is_complete(finding, line)) || !spared.is_empty() {
            wrong.push(format!(
                "{code} on line {line}: {found:?}, and for the near miss {spared:?}"
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn guessed_encoding() {
    let found = findings("guessed-encoding", b"(instance a A)\n(instance caf\xe9 A)", "");
    assert!(is_complete(&found[0], 2), "{found:?}");
    assert!(findings("guessed-encoding", "(instance café A)".as_bytes(), "").is_empty());
}

#[test]
fn failed_and_malformed_expectations() {
    for (code, trigger) in [("failed", "a Type A > 0.5"), ("malformed", "a Type A >= 5")] {
        let found = |line| findings(&format!("{code}-expectation"), b"(instance a A 0.5)", line);
        assert!(is_complete(&found(trigger)[0], 1));
        assert!(found("a Type A >= 0.5").is_empty());
    }
}

#[test]
fn no_code_is_left_untested() {
    let log = fzowl(&["check", "ontologies/cars.ttl", "--format", "sarif"]).json();
    let rules = log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap();
    let codes: BTreeSet<_> = rules.iter().map(|rule| rule["id"].as_str().unwrap()).collect();
    let apart = ["guessed-encoding", "failed-expectation", "malformed-expectation"];
    assert_eq!(codes, CASES.iter().map(|case| case.0).chain(apart).collect());
}
