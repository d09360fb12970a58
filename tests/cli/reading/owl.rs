//! OWL as real files have it, and the stand-ins for what is outside the language.

use super::{assert_reads, functional, turtle};
use fzowl::kb::{Axiom, Logic, LogicReason};
use fzowl::{Ontology, Options, Question, Reasoner};

fn block(triple: [&str; 3], annotations: &str) -> String {
    let [source, property, target] = triple;
    format!(
        "[] a owl:Axiom ; owl:annotatedSource {source} ; owl:annotatedProperty {property} ; owl:annotatedTarget {target} ; {annotations} .\n"
    )
}

/// The degree of an individual in a class, and whether it is exact.
fn degree(ontology: &Ontology, individual: &str, class: &str) -> (f64, bool) {
    let question = Question::Instance(
        ontology.individual(individual).unwrap(),
        ontology.parse_concept(class).unwrap(),
    );
    let bounds = Reasoner::new(ontology, Options::default()).degree(&question).unwrap();
    ((bounds.lower * 1e6).round() / 1e6, bounds.upper - bounds.lower < 1e-6)
}

#[test]
fn each_block_on_a_triple_counts_and_the_plain_triple_does_not() {
    let blocks =
        ["fz:degree 0.3", "fz:degree 0.7"].map(|it| block([":a", "rdf:type", ":A"], it)).concat();
    let ontology = turtle(&format!(":a a :A . {blocks}"));
    assert_reads(&ontology, &["a Type A @ 0.3", "a Type A @ 0.7"], &[]);
    assert_eq!(degree(&ontology, "a", "A"), (0.7, true));
}

#[test]
fn a_second_copy_of_a_graded_expression_is_an_axiom_of_its_own() {
    let restriction = "a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A";
    let graded =
        format!("_:x {restriction} . {}", block([":a", "rdf:type", "_:x"], "fz:degree 0.3"));
    let with = |stated: &str| degree(&turtle(&format!("{stated} . {graded}")), "a", "r some A");
    assert_eq!(with(":a a _:x"), (0.3, true));
    assert_eq!(with(&format!(":a a [ {restriction} ]")), (0.3, true));
    assert_eq!(with(&format!(":a a _:x, [ {restriction} ]")), (1.0, true));
}

#[test]
fn a_repeated_triple_counts_once() {
    assert_reads(
        &turtle(":a a :A, :B . :b a :A . :a a :A ."),
        &["a Type A", "a Type B", "b Type A"],
        &[],
    );
}

#[test]
fn a_block_needs_no_plain_triple() {
    let ontology = turtle(&block([":a", "rdf:type", ":A"], "fz:degree 0.3"));
    assert_reads(&ontology, &["a Type A @ 0.3"], &["missing-triple"]);
}

#[test]
fn an_annotation_may_be_annotated() {
    let ontology = turtle(
        ":a a :A . _:x a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdf:type ; owl:annotatedTarget :A ; fz:degree 0.3 .
        [] a owl:Annotation ; owl:annotatedSource _:x ; owl:annotatedProperty fz:degree ; owl:annotatedTarget 0.3 ; rdfs:comment 'a guess' .",
    );
    assert_reads(&ontology, &["a Type A @ 0.3"], &[]);
}

#[test]
fn one_iri_may_have_several_kinds() {
    let ontology = turtle(
        ":Eagle a owl:Class, :Species ; :rank 3 . :p a owl:ObjectProperty, owl:DatatypeProperty, owl:FunctionalProperty .
        :a :p :b, 4 .",
    );
    let axioms =
        ["Eagle Type Species", "Eagle rank 3", "Functional: p", "Functional: p", "a p b", "a p 4"];
    assert_reads(&ontology, &axioms, &[]);
}

#[test]
fn an_undeclared_property_of_a_class_is_an_annotation() {
    assert_reads(
        &turtle(":A a owl:Class ; :source 'a book' . :a <http://purl.org/dc/terms/creator> 'me' ."),
        &[],
        &[],
    );
}

#[test]
fn a_data_restriction_may_be_written_as_an_object_restriction() {
    let high = "Declaration(DataProperty(:speed)) DatatypeDefinition(:High xsd:integer)";
    let ontology = functional(&format!("{high} SubClassOf(:A ObjectSomeValuesFrom(:speed :High))"));
    assert_reads(
        &ontology,
        &["High = xsd:integer", "A SubClassOf speed some High"],
        &["wrong-property-kind"],
    );
    assert!(ontology.property("speed").is_err() && ontology.class("High").is_err());
}

#[test]
fn the_top_properties_say_what_they_must() {
    let ontology = functional(
        "SubObjectPropertyOf(:r owl:topObjectProperty) SubDataPropertyOf(:t owl:topDataProperty)
        ObjectPropertyDomain(owl:topObjectProperty :A) SubObjectPropertyOf(:s owl:bottomObjectProperty)",
    );
    let bottom = "bottomObjectProperty some owl:Thing SubClassOf owl:Nothing";
    assert_reads(
        &ontology,
        &["owl:Thing SubClassOf A", "s SubPropertyOf bottomObjectProperty", bottom],
        &[],
    );
}

#[test]
fn cardinalities_reduce_where_they_can() {
    let ontology = functional(
        "SubClassOf(:A ObjectMinCardinality(1 :r :B)) SubClassOf(:B ObjectMaxCardinality(0 :r))
        SubClassOf(:C ObjectExactCardinality(1 :f :B)) SubClassOf(owl:Thing ObjectMaxCardinality(1 :f))
        SubClassOf(:D DataMinCardinality(2 :t)) FunctionalDataProperty(:t) SubClassOf(:E ObjectOneOf(:e))",
    );
    let axioms = [
        "A SubClassOf r some B",
        "B SubClassOf not (r some owl:Thing)",
        "C SubClassOf f some B",
        "Functional: f",
        "owl:Thing SubClassOf owl:Thing",
        "D SubClassOf owl:Nothing",
        "Functional: t",
        "E SubClassOf {e}",
    ];
    assert_reads(&ontology, &axioms, &[]);
}

#[test]
fn an_unsupported_axiom_makes_bounds_of_the_answers_that_it_could_touch() {
    let axioms = "SubClassOf(:B DataSomeValuesFrom(:p :Undefined)) Declaration(Class(:A)) ObjectPropertyAssertion(:r :a :b)";
    let touched = functional(&format!("{axioms} ClassAssertion(:B :b)"));
    assert_eq!(degree(&touched, "b", "A"), (0.0, false));
    assert_eq!(degree(&functional(axioms), "b", "A"), (0.0, true));
}

#[test]
fn what_is_unknown_of_one_individual_may_reach_any_that_a_nominal_names() {
    // `a` may be in `A`, and is then linked to `b`.
    let ontology = functional(
        r#"SubClassOf(:A ObjectHasValue(:r :b)) ObjectPropertyRange(:r :B)
        Declaration(NamedIndividual(:c)) ClassAssertion(Annotation(fz:degree "1.5") :A :a)"#,
    );
    assert_eq!(degree(&ontology, "b", "B"), (0.0, false));
    assert_eq!(degree(&ontology, "c", "B"), (0.0, true));
}

#[test]
fn an_inclusion_of_unknown_degree_may_bear_on_the_individuals_that_it_names() {
    let ontology = functional(
        r#"SubClassOf(Annotation(fz:degree "1.5") :A ObjectHasValue(:r :b))
        ObjectPropertyRange(:r :B) ClassAssertion(:A :a)"#,
    );
    assert_eq!(degree(&ontology, "b", "B"), (0.0, false));
}

#[test]
fn a_rule_of_unknown_degree_may_bear_on_all_that_its_variables_can_stand_for() {
    let with = |second: &str| {
        functional(&format!(
            r#"ClassAssertion(:A :a) ClassAssertion(:B :b) Declaration(NamedIndividual(:c))
            DLSafeRule(Annotation(fz:degree "1.5")
                Body(ClassAtom(:A Variable(:x)) {second}) Head(ClassAtom(:C Variable(:y))))"#
        ))
    };
    let by_class = with("ClassAtom(:B Variable(:y))");
    assert_eq!(degree(&by_class, "b", "C"), (0.0, false));
    assert_eq!(degree(&by_class, "c", "C"), (0.0, true));
    let any_other = with("DifferentIndividualsAtom(Variable(:x) Variable(:y))");
    assert_eq!(degree(&any_other, "c", "C"), (0.0, false));
}

#[test]
fn a_list_may_end_in_a_misspelt_nil() {
    let union = |end| {
        turtle(&format!(
            ":A owl:unionOf [ rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest {end} ] ] ."
        ))
    };
    assert_reads(&union("rdf:Nil"), &["A EquivalentTo B or C"], &["rdf-syntax"]);
    assert!(super::warnings(&union(":elsewhere")).contains(&"malformed-axiom"));
}

#[test]
fn literals_are_shown_as_written_or_as_repaired() {
    let cases = [
        (r#"" 12 "^^xsd:int"#, "12", None),
        (r#""1/4"^^owl:rational"#, r#""1/4"^^owl:rational"#, None),
        (r#""1"^^xsd:boolean"#, "true", None),
        (r#""x@"^^rdf:PlainLiteral"#, r#""x""#, None),
        (r#""x"@EN"#, r#""x"@en"#, None),
        (r#""2001-02-03+05:00"^^xsd:date"#, r#""2001-02-03+05:00"^^xsd:date"#, None),
        (
            r#""1960-01-01T02:00:00+02:00"^^xsd:dateTime"#,
            r#""1960-01-01T02:00:00+02:00"^^xsd:dateTime"#,
            None,
        ),
        (r#""1.5E3"^^xsd:decimal"#, "1500", Some("repaired-literal")),
        (r#""18.0"^^xsd:integer"#, "18", Some("repaired-literal")),
        (
            r#""1960-01-01 02:00:00.50+02:00"^^xsd:dateTime"#,
            r#""1960-01-01T02:00:00.5+02:00"^^xsd:dateTime"#,
            Some("repaired-literal"),
        ),
        (r#""1,5"^^xsd:double"#, r#""1.5"^^xsd:double"#, Some("decimal-comma")),
    ];
    for (written, value, code) in cases {
        assert_reads(
            &turtle(&format!(":a :p {written} .")),
            &[&format!("a p {value}")],
            code.as_slice(),
        );
    }
}

#[test]
fn an_ill_typed_value_is_left_out() {
    for (text, datatype) in [
        ("18.5", "integer"),
        ("18", "Integer"),
        ("-1", "nonNegativeInteger"),
        ("1,500", "decimal"),
        ("2001-02-30", "date"),
    ] {
        let ontology = turtle(&format!(":a :p '{text}'^^xsd:{datatype} ."));
        assert_reads(
            &ontology,
            &[&format!(r#"a Type unsupported("the value `{text}`")"#)],
            &["ill-typed-literal"],
        );
    }
}

#[test]
fn a_facet_may_be_typed_unlike_its_base() {
    let restricted = |facet| {
        functional(&format!(
            "DatatypeDefinition(:D DatatypeRestriction(xsd:integer xsd:minInclusive {facet}))"
        ))
    };
    assert_reads(&restricted(r#""1.5"^^xsd:double"#), &["D = xsd:integer[>= 1.5]"], &[]);
    assert_reads(&restricted(r#""1.5""#), &["D = xsd:integer[>= 1.5]"], &["repaired-literal"]);
}

#[test]
fn triples_that_make_no_axiom_are_named_with_their_line() {
    let ontology = turtle(
        ":A rdfs:subClassOf [ owl:someValuesFrom :B ] .
        :A rdfs:subclassOf :C .
        [] owl:onProperty :r .
        :D rdfs:subClassOf _:x . _:x owl:complementOf _:x .",
    );
    let found: Vec<_> =
        ontology.diagnostics().iter().map(|it| (it.line.unwrap(), it.code)).collect();
    let expected = [
        (1, "malformed-axiom"),
        (1, "unused-triple"),
        (2, "unknown-term"),
        (3, "unused-triple"),
        (4, "malformed-axiom"),
    ];
    assert_eq!(found, expected);
    assert_eq!(ontology.diagnostics()[2].hint.as_deref(), Some("did you mean `rdfs:subClassOf`?"));
    let statements = ontology.knowledge_base().statements();
    assert!(
        statements.len() == 3
            && statements.iter().all(|it| matches!(it.axiom, Axiom::Unsupported(..)))
    );
}

#[test]
fn one_cause_is_not_reported_thousands_of_times() {
    let values: String = (0..3000).map(|n| format!(":a{n} :p '{n}.0'^^xsd:integer .\n")).collect();
    let ontology = turtle(&format!(":p a owl:DatatypeProperty . {values}"));
    assert_eq!(ontology.diagnostics().len(), 5);
    assert!(ontology.diagnostics()[4].message.contains("2995 more"));
}

#[test]
fn only_fuzzy_content_makes_the_logic_fuzzy() {
    let logic = |annotations| {
        let ontology =
            turtle(&format!(":a a :A . {}", block([":a", "rdf:type", ":A"], annotations)));
        ontology.knowledge_base().logic()
    };
    assert_eq!(logic("rdfs:comment 'sure'"), (Logic::Classical, LogicReason::Plain));
    assert_eq!(logic("fz:degree 1 ; fz:inferred true"), (Logic::Classical, LogicReason::Plain));
    assert_eq!(logic("fz:degree 1"), (Logic::Lukasiewicz, LogicReason::FuzzyDefault));
}
