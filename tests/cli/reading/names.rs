//! Names and expressions as people type them.

use super::vocabulary::{DESCRIPTIONS, world};
use super::{read, turtle};
use fzowl::kb::{Comparison, Concept, DataRange, ValueSpace};
use fzowl::{EntityKind, Expression, ExpressionError, NameError, Ontology};

pub const EXPRESSIONS: [&str; 14] = [
    "A and (not B) and (r only (A or B))",
    "inverse r some {a}",
    "r value a",
    "r Self",
    "t some xsd:integer[>= 1, < 20.5]",
    "t only (not very(Few))",
    r#"t some ({1, "x", true} or xsd:string[pattern "\\d \"+"])"#,
    r#"t value "2001-02-03"^^xsd:date"#,
    "t some triangular(1, 2, 3)",
    "owa(0.25, 0.75, A, 0.5 * B)",
    "owl:Thing or owl:Nothing",
    "'and' or 3D or it's or km/h",
    "'f(x)' and B",
    "implies(A, atMost(0.5, B))",
];

pub fn named() -> Ontology {
    world(
        "@prefix o: <http://example.org/other#> . :t a owl:DatatypeProperty . :A rdfs:label 'Premier'@fr, 'the first' .
        :Twin a owl:Class . o:Twin a owl:Class . <urn:x:Twin> a owl:Class .
        :and a owl:Class . :3D a owl:Class . <http://example.org/t#it's> a owl:Class .
        <http://example.org/t#km/h> a owl:Class . <http://example.org/t#f(x)> a owl:Class .",
    )
}

#[test]
fn a_name_is_local_prefixed_a_label_or_an_iri() {
    let ontology = named();
    let class = ontology.class("A").unwrap();
    for name in
        [":A", "the first", "'Premier'", "http://example.org/t#A", "<http://example.org/t#A>"]
    {
        assert_eq!(ontology.class(name), Ok(class), "{name}");
        assert_eq!(ontology.parse_concept(name), Ok(class.into()), "{name}");
    }
    assert_eq!(ontology.label(class), Some("the first"));
    assert_eq!(ontology.place(class).unwrap().line, 1);
}

#[test]
fn a_short_name_names_one_entity() {
    let ontology = named();
    for name in [":Twin", "o:Twin", "urn:x:Twin", "km/h"] {
        assert_eq!(ontology.short_name(ontology.class(name).unwrap()), name);
    }
}

#[test]
fn a_wrong_name_gets_help() {
    let ontology = named();
    assert!(
        matches!(ontology.class("Twin"), Err(NameError::Ambiguous { candidates, .. }) if candidates.len() == 3)
    );
    assert!(
        matches!(ontology.class("twni"), Err(NameError::Unknown { suggestions, .. }) if suggestions == ["Twin"])
    );
    assert!(matches!(
        ontology.individual("r"),
        Err(NameError::WrongKind { found: EntityKind::Property, .. })
    ));
}

#[test]
fn an_expression_gives_its_concept() {
    let ontology = named();
    let [a, b] = ["A", "B"].map(|name| Concept::from(ontology.class(name).unwrap()));
    let some = Concept::some(ontology.property("r").unwrap(), !b.clone());
    assert_eq!(
        ontology.parse_concept("A or B and r some not B"),
        Ok(Concept::or([a, Concept::and([b, some])]))
    );
    let small = vec![
        DataRange::Space(ValueSpace::Number),
        DataRange::Compare(Comparison::Less, 20.0.into()),
    ];
    let parsed = ontology.parse_data_range("xsd:decimal[<20]").unwrap();
    assert_eq!(
        ontology.render_data_range(&parsed),
        ontology.render_data_range(&DataRange::And(small))
    );
}

#[test]
fn what_is_rendered_reads_back() {
    let ontology = named();
    for text in EXPRESSIONS.into_iter().chain(DESCRIPTIONS.map(|it| it.1)) {
        let rendered = ontology.render_concept(&ontology.parse_concept(text).unwrap());
        assert_eq!(rendered, text.replace("some {a}", "value a"));
    }
}

#[test]
fn names_tell_a_data_range_from_a_concept() {
    let ontology = named();
    for (text, is_range) in
        [("not very(Few)", true), ("integer[<= 18]", true), ("very(A)", false), ("{a}", false)]
    {
        assert_eq!(
            matches!(ontology.parse_expression(text).unwrap(), Expression::DataRange(_)),
            is_range,
            "{text}"
        );
    }
}

#[test]
fn a_bad_expression_names_its_column() {
    let ontology = turtle(":A a owl:Class . :t a owl:DatatypeProperty .");
    for (text, at) in [
        ("A and", 6),
        ("A A", 3),
        ("(A", 3),
        ("t some xsd:date[> \"x\"^^xsd:date]", 19),
        ("2 * A", 1),
    ] {
        let error = ontology.parse_concept(text).unwrap_err();
        assert!(
            matches!(error, ExpressionError::Syntax { column, .. } if column == at),
            "{text}: {error}"
        );
    }
}

#[test]
fn the_odd_names_of_fuzzydl_can_be_typed() {
    let ontology = read("(instance a <x/y> 0.5) (instance a b,c)");
    let concept = ontology.parse_concept("'<x/y>' and 'b,c'").unwrap();
    assert_eq!(ontology.render_concept(&concept), "'<x/y>' and 'b,c'");
}
