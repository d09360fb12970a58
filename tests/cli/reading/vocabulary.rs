//! fzowl's own vocabulary.

use super::{assert_reads, functional, turtle, warnings};
use fzowl::kb::{ClassId, Modifier, ModifierId};
use fzowl::{Ontology, VOCABULARY};

pub const WORLD: &str = ":A a owl:Class . :B a owl:Class . :X a owl:Class . :a a owl:NamedIndividual . :r a owl:ObjectProperty .
    :very fz:modifierShape fz:Power ; fz:exponent 2 . :Few fz:shape fz:LeftShoulder ; fz:a 1 ; fz:b 3 .";
const FEW: &str = "Few = leftShoulder(1, 3)";

pub const DESCRIPTIONS: [(&str, &str); 12] = [
    ("fz:modifier :very ; fz:base [ fz:weight 0.5 ; fz:base :A ]", "very(0.5 * A)"),
    ("fz:constant 0.25", "0.25"),
    ("fz:individual :a", "{a}"),
    ("fz:above 0.5 ; fz:base :A", "above(0.5, A)"),
    (
        "fz:operator fz:GoedelOr ; fz:operand :A, [ fz:operator fz:Not ; fz:operand :B ]",
        "goedelOr(A, not B)",
    ),
    ("fz:operator fz:LukasiewiczAnd ; fz:operand :A, [ fz:base :A ]", "lukasiewiczAnd(A, A)"),
    ("fz:operator fz:And ; fz:operand :A, :B", "A and B"),
    (
        "fz:operator fz:Implies ; fz:antecedent :A ; fz:consequent :B ; fz:implication fz:Goedel",
        "goedelImplies(A, B)",
    ),
    (
        "fz:operator fz:WeightedSumZero ; fz:operand [ fz:weight 1 ; fz:modifier :very ; fz:base :A ]",
        "weightedSumZero(1 * very(A))",
    ),
    (
        "fz:operator fz:WeightedMaximum ; fz:operand [ fz:weight 1 ; fz:base :A ]",
        "weightedMaximum(1 * A)",
    ),
    (
        "fz:operator fz:Sugeno ; fz:operand :A, :B ; fz:rank [ fz:position 2 ; fz:weight 1 ], [ fz:position 1 ; fz:weight 0.5 ]",
        "sugeno(0.5, 1, A, B)",
    ),
    (
        "fz:operator fz:SigmaCount ; fz:inverseProperty :r ; fz:base :A ; fz:individual :a ; fz:quantifier :Few",
        "sigmaCount(inverse r some A, {a}, Few)",
    ),
];

pub fn world(more: &str) -> Ontology {
    turtle(&format!("{WORLD} {more}"))
}

#[test]
fn every_description_of_a_class_is_read() {
    for (description, meaning) in DESCRIPTIONS {
        assert_reads(
            &world(&format!(":X {description} .")),
            &[FEW, &format!("X EquivalentTo {meaning}")],
            &[],
        );
    }
}

#[test]
fn points_are_ordered_by_value_and_then_by_position() {
    let points = |first, second| {
        format!(
            ":D fz:shape fz:Piecewise ; fz:point [ fz:x 5 ; fz:y 0 ], [ fz:x 2 ; fz:y 1 {first} ], [ fz:x 2 ; fz:y 0 {second} ] ."
        )
    };
    let ordered = turtle(&points("; fz:position 2", "; fz:position 1"));
    assert_reads(&ordered, &["D = piecewise(2, 0, 2, 1, 5, 0)"], &[]);
    assert_eq!(warnings(&turtle(&points("", ""))), ["malformed-label"]);
}

#[test]
fn modifiers_have_their_shapes() {
    for (description, modifier) in [
        ("fz:Power ; fz:exponent 0.5", Modifier::Power(0.5)),
        ("fz:Linear ; fz:c 3", Modifier::Linear(3.0)),
        ("fz:Triangular ; fz:a 0.2 ; fz:b 0.5 ; fz:c 1", Modifier::Triangular(0.2, 0.5, 1.0)),
        (
            "fz:Piecewise ; fz:point [ fz:x 1 ; fz:y 0 ], [ fz:x 0 ; fz:y 1 ]",
            Modifier::Piecewise(vec![(0.0, 1.0), (1.0, 0.0)]),
        ),
    ] {
        let ontology = turtle(&format!(":m fz:modifierShape {description} ."));
        let kb = ontology.knowledge_base();
        assert_eq!(
            kb.modifier(kb.entities::<ModifierId>().next().unwrap()).unwrap().body,
            modifier
        );
    }
}

#[test]
fn crispness_modified_roles_and_unique_names_are_read() {
    let ontology = world(
        "[] a owl:Ontology ; fz:uniqueNames true ; fz:formatVersion 1 . :A fz:crisp true . :B fz:crisp false . :r fz:crisp true .
        :s fz:modifier :very ; fz:base :r .",
    );
    assert_reads(&ontology, &[FEW, "Crisp: A", "Crisp: r", "s EquivalentTo very(r)"], &[]);
    assert!(ontology.knowledge_base().has_unique_names());
}

#[test]
fn an_auxiliary_class_gives_way_to_its_definition() {
    let ontology = world(
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :H1 ] .
        :H1 a owl:Class ; fz:auxiliary true ; fz:modifier :very ; fz:base :H2 .
        :H2 a owl:Class ; fz:auxiliary true ; owl:equivalentClass [ owl:complementOf :B ] .",
    );
    assert_reads(&ontology, &[FEW, "A SubClassOf r some very(not B)"], &[]);
    assert_eq!(ontology.knowledge_base().entities::<ClassId>().len(), 3);
}

#[test]
fn a_result_is_no_axiom() {
    let result =
        ":A fz:result [ fz:superClass :B ; fz:degree 0.5 ; fz:implication fz:KleeneDienes ] .";
    assert_reads(&world(result), &[FEW], &[]);
}

#[test]
fn an_inclusion_may_name_its_implication() {
    let ontology = functional(
        r#"SubClassOf(Annotation(fz:implication fz:Goedel) Annotation(fz:degree "0.5") :A :B)"#,
    );
    assert_reads(&ontology, &["A SubClassOf B (implication: goedel) @ 0.5"], &[]);
}

#[test]
fn a_degree_that_has_no_meaning_leaves_its_axiom_out() {
    let ontology = functional(r#"DisjointClasses(Annotation(fz:degree "0.5") :A :B)"#);
    assert_reads(
        &ontology,
        &["Unsupported: the axiom with an unreadable degree on line 1"],
        &["misplaced-annotation"],
    );
}

#[test]
fn mistakes_are_reported() {
    for (mistake, code, hint) in [
        (":X fz:wieght 0.5 ; fz:base :A .", "unknown-term", "`fz:weight`"),
        (":X <http://w3id.org/fzowl#base> :A .", "unknown-term", "the namespace is"),
        (":D fz:shape fz:Triangle ; fz:a 1 .", "unknown-term", "Triangular"),
        (":X fz:base :AA .", "unknown-base", "`A`"),
        (":X fz:constant 0.5 ; fz:base :A .", "malformed-label", "vocabulary.md"),
        (":m fz:modifierShape fz:Power ; fz:exponent 0 .", "malformed-label", "vocabulary.md"),
        (":a fz:degree 0.5 .", "misplaced-annotation", "axiom"),
        ("[] fz:degree 0.5 .", "misplaced-annotation", "owl:Axiom"),
        ("[] a owl:Ontology ; fz:formatVersion 2 .", "format-version", "update"),
        (":p rdfs:range :D . :D a rdfs:Datatype .", "undefined-datatype", "shape"),
    ] {
        let ontology = world(mistake);
        assert_eq!(warnings(&ontology), [code], "{mistake}");
        let given = ontology.diagnostics()[0].hint.as_ref().unwrap();
        assert!(given.contains(hint), "{mistake}: {given}");
    }
}

#[test]
fn every_term_is_known_and_documented() {
    let manual = include_str!("../../../docs/vocabulary.md");
    let lines = VOCABULARY.lines().filter(|line| line.starts_with("fz:"));
    assert!(lines.clone().next().is_some(), "no line of the vocabulary begins with a term");
    for (term, rest) in lines.map(|line| line.split_once(' ').unwrap()) {
        assert!(manual.contains(term), "{term}");
        if rest.contains("owl:AnnotationProperty") {
            assert!(
                !warnings(&world(&format!(":X {term} 1 ."))).contains(&"unknown-term"),
                "{term}"
            );
        }
    }
}
