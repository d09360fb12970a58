//! The syntaxes of ontologies, and the expressions within them.

use super::{diagnostics, fuzz};
use crate::reading::{PREFIXES, labels, names, syntaxes, vocabulary};
use fzowl::Syntax;

/// A fuzzy quantifier, as a description and as an expression.
const QUANTIFIED: (&str, &str) = (
    "fz:operator fz:Quantified ; fz:quantifier :Few ; fz:inverseProperty :r ; fz:base :A",
    "quantified(Few, inverse r, A and quantified(very(Few), r, not B))",
);

fn fuzz_syntax(syntax: Syntax, more: &[&str]) {
    let zoo = syntaxes::zoos().into_iter().find(|zoo| zoo.0 == syntax).unwrap().1;
    fuzz(&syntax.to_string(), &[&[&*zoo], more].concat(), |input| diagnostics(input).is_some());
}

#[test]
fn functional_syntax() {
    fuzz_syntax(Syntax::Functional, &[]);
}

#[test]
fn manchester_syntax() {
    fuzz_syntax(Syntax::Manchester, &[]);
}

#[test]
fn owl_xml() {
    fuzz_syntax(Syntax::OwlXml, &[]);
}

#[test]
fn rdf_xml() {
    fuzz_syntax(Syntax::RdfXml, &[include_str!("../../../../ontologies/flowers.owl")]);
}

#[test]
fn json_ld() {
    fuzz_syntax(Syntax::JsonLd, &[]);
}

#[test]
fn turtle_and_our_vocabulary() {
    let descriptions = vocabulary::DESCRIPTIONS
        .iter()
        .chain([&QUANTIFIED])
        .zip(0..)
        .map(|(it, n)| format!(":X{n} {} .\n", it.0));
    let described = [PREFIXES, vocabulary::WORLD, &descriptions.collect::<String>()].concat();
    fuzz_syntax(Syntax::Turtle, &[include_str!("../../../../ontologies/cars.ttl"), &described]);
}

#[test]
fn turtle_1_2_trig_and_n_quads() {
    let trig =
        ":g { :a a :A ~ :r {| fz:degree 0.8 {| :by :b |} |}, :B ~ :r ; :p (1 [ :q 'x'@en--ltr ]) }
        GRAPH _:h { << :a :p :b ~ _:s >> fz:degree 0.5 . :c :says <<( :a :p <<( :a :q 2 )>> )>> }";
    let quads = "<urn:a> <urn:p> \"x\"@en <urn:g> .\n_:b <urn:p> <<( <urn:a> <urn:p> _:c )>> _:g .";
    let trig = [PREFIXES, trig].concat();
    fuzz("TriG and N-Quads", &[&trig, quads], |input| diagnostics(input).is_some());
}

#[test]
fn fuzzy_owl_2_labels() {
    let all = labels::CONSTRUCTS
        .map(|it| format!(r#"<fuzzyOwl2 fuzzyType="concept">{}</fuzzyOwl2>"#, it.0));
    fuzz("labels", &all.each_ref().map(String::as_str), |label| {
        diagnostics(labels::world(&String::from_utf8_lossy(label)).as_bytes()) == Some(0)
    });
}

#[test]
fn class_expressions() {
    let ontology = names::named();
    let seeds: Vec<_> = names::EXPRESSIONS
        .into_iter()
        .chain(vocabulary::DESCRIPTIONS.map(|it| it.1))
        .chain([QUANTIFIED.1])
        .collect();
    fuzz("expressions", &seeds, |text| {
        let Ok(concept) = ontology.parse_concept(&String::from_utf8_lossy(text)) else {
            return false;
        };
        let rendered = ontology.render_concept(&concept);
        if !rendered.contains("unsupported(") {
            assert_eq!(
                ontology.render_concept(&ontology.parse_concept(&rendered).unwrap()),
                rendered
            );
        }
        true
    });
}

#[test]
fn fuzzy_dl() {
    let arithmetic = r#"(define-fuzzy-logic zadeh) (define-truth-constant half 0.5) % a comment
        (range f *real* -9 1e3) (range g *integer* 0 9) (range s *string*) (range b *boolean*)
        (define-fuzzy-number N (1, 2, 4)) (define-fuzzy-number M (f+ N N))
        (constraints (x + 2 * y <= 1) (y >= 0.25 * x) (binary z)) (x >= 0.1)
        (instance a (and (some f [>= 18]) (= s "a b") (<= f (2 * g + 1)) (= f M) (= b true)) half)
        (instance a (or (self r) (tua r A) ([<= x] A) (0.5 B)) y) (disjoint-union A B C)
        (classify?) (min-subs? A B) (defuzzify-mom? A a f) (bnp? N) (max-related? a b r)"#;
    let seeds = [
        include_str!("../../fixtures/constructors.fdl"),
        include_str!("../../../released/inputs/queries.fdl"),
        arithmetic,
    ];
    fuzz("fuzzyDL", &seeds, |input| diagnostics(input).is_some());
}
