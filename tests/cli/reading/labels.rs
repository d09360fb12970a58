//! The labels of Fuzzy OWL 2.

use super::{assert_reads, functional, rdf_xml, read, said, turtle, warnings};
use fzowl::kb::{Logic, LogicReason};
use fzowl::{Ontology, Vocabulary};

const WORLD: &str = ":A a owl:Class . :B a owl:Class . :a a owl:NamedIndividual . :r a owl:ObjectProperty .
    :very :fuzzyLabel '<fuzzyOwl2><Modifier type=\"linear\" c=\"2\"/></fuzzyOwl2>' . :Most a rdfs:Datatype ;
    :fuzzyLabel '<fuzzyOwl2><Datatype type=\"rightshoulder\" a=\"0.25\" b=\"1.25\"/></fuzzyOwl2>' .";
const MOST: &str = "Most = rightShoulder(0.25, 1.25)";

pub const CONSTRUCTS: [(&str, &str); 14] = [
    (r#"<Datatype type="leftshoulder" a="1" b="2"/>"#, "X = leftShoulder(1, 2)"),
    (r#"<Datatype type="triangular" a="1" b="1" c="3E2"/>"#, "X = triangular(1, 1, 300)"),
    (r#"<Datatype type="trapezoidal" a="-1" b="2" c="3" d="4"/>"#, "X = trapezoidal(-1, 2, 3, 4)"),
    (r#"<Datatype type="crisp" a="1" b="2"/>"#, "X = interval(1, 2)"),
    (r#"<Datatype type="modified" modifier="very" base="Most"/>"#, "X = very(Most)"),
    (r#"<Role type="modified" modifier="very" base="r"/>"#, "X EquivalentTo very(r)"),
    (r#"<Concept type="modified" modifier="very" base=":A"/>"#, "X EquivalentTo very(A)"),
    (
        r#"<Concept type="weighted" value="0.5" base="http://example.org/t#A"/>"#,
        "X EquivalentTo 0.5 * A",
    ),
    (r#"<Concept type="nominal" value="0.5" individual="a"/>"#, "X EquivalentTo 0.5 * {a}"),
    (
        r##"<Concept type="weightedSum"><Concept type="weighted" value="0.4" base="#A"/><Concept type="weighted" value="0.6" base="B"/></Concept>"##,
        "X EquivalentTo weightedSum(0.4 * A, 0.6 * B)",
    ),
    (
        r#"<Concept type="weightedMinimum"><Concept type="weighted" value="1" base="owl:Thing"/></Concept>"#,
        "X EquivalentTo weightedMinimum(1 * owl:Thing)",
    ),
    (
        r#"<Concept type="owa"><Weights><Weight>0.9</Weight><Weight>0.1</Weight></Weights><Names><Name>A</Name><Name> B </Name></Names></Concept>"#,
        "X EquivalentTo owa(0.9, 0.1, A, B)",
    ),
    (
        r#"<Concept type="quasiSugeno"><Weights><Weight>1</Weight></Weights><Names><Name>A</Name></Names></Concept>"#,
        "X EquivalentTo quasiSugenoIntegral(1 * A)",
    ),
    (
        r#"<Concept type="choquet"><Weights><Weight>1</Weight></Weights><Names><Name>A</Name></Names></Concept>"#,
        "X EquivalentTo choquet(1, A)",
    ),
];

/// A small world in which `X` has this label.
pub fn world(label: &str) -> String {
    format!(
        "{}{WORLD} :X :fuzzyLabel '''{} ''' .",
        super::PREFIXES,
        label.replace('\\', "\\\\").replace('\'', "\\'")
    )
}

fn labelled(element: &str) -> Ontology {
    read(world(&format!("<fuzzyOwl2>{element}</fuzzyOwl2>")))
}

fn graded(label: &str) -> Ontology {
    let label = label.replace('\\', "\\\\").replace('"', "\\\"");
    functional(&format!("ClassAssertion(Annotation(<urn:x#FuzzyLabel> \"{label}\") :A :a)"))
}

#[test]
fn every_construct_is_read() {
    for (element, meaning) in CONSTRUCTS {
        let ontology = labelled(element);
        assert_reads(&ontology, &[MOST, meaning], &[]);
        assert_eq!(ontology.vocabulary(), Some(Vocabulary::FuzzyOwl2));
    }
}

#[test]
fn a_quantifier_gives_the_weights_and_a_wrong_sum_is_reported() {
    let ontology = labelled(
        r#"<Concept type="qowa" quantifier="Most"><Names><Name>A</Name><Name>B</Name></Names></Concept>"#,
    );
    assert_reads(&ontology, &[MOST, "X EquivalentTo owa(0.25, 0.5, A, B)"], &["weight-sum"]);
}

#[test]
fn slips_are_forgiven() {
    let slips = [
        (r#"<FUZZYOWL2 FuzzyType="AXIOM"><degree VALUE="0.8"/></fuzzyowl2>"#, None),
        ("\n < fuzzyOwl2 >\n\t<Degree  value = ' 0.8 ' / >\n</ fuzzyOwl2 > ", None),
        ("<fuzzyOwl2 fuzzyType=axiom><Degree value=0.8/></fuzzyOwl2>", Some("label-syntax")),
        ("<fuzzyOwl2><Degree value=“0.8”/></fuzzyOwl2>", Some("label-syntax")),
        (r#"<fuzzyOwl2><Degree value="0.8"></fuzzyOwl2>"#, Some("label-syntax")),
        (r#"<Degree value="0.8"/>"#, Some("label-syntax")),
        (r#"<fuzzyOwl2><Degree value="0,8"/></fuzzyOwl2>"#, Some("decimal-comma")),
    ];
    for (label, code) in slips {
        assert_reads(&graded(label), &["a Type A @ 0.8"], code.as_slice());
    }
}

#[test]
fn an_unreadable_degree_never_becomes_one() {
    let faults = [
        (r#"<fuzzyOwl2><Degree value="1.5"/></fuzzyOwl2>"#, "degree-out-of-range"),
        (r#"<fuzzyOwl2><Degree value="NaN"/></fuzzyOwl2>"#, "malformed-label"),
        (r#"<fuzzyOwl2><Degree/></fuzzyOwl2>"#, "malformed-label"),
        (r#"<fuzzyOwl2><Degree value="0.8"#, "malformed-label"),
        ("quite", "malformed-label"),
        ("", "malformed-label"),
        (r#"<fuzzyOwl2><Modifier type="linear" c="2"/></fuzzyOwl2>"#, "misplaced-annotation"),
    ];
    for (label, code) in faults {
        let stand_in =
            r#"a Type goedelOr(A, unsupported("the axiom with an unreadable degree on line 1"))"#;
        assert_reads(&graded(label), &[stand_in], &[code]);
    }
}

#[test]
fn a_faulty_definition_names_its_entity_and_is_left_out() {
    let (datatype, class) = (
        r#"X = unsupported("the definition of X")"#,
        r#"X EquivalentTo unsupported("the definition of X")"#,
    );
    let faults = [
        (r#"<Datatype type="triangular" a="1" b="3" c="2"/>"#, "parameters-out-of-order", datatype),
        (r#"<Datatype type="triangular" a="1" b="3"/>"#, "malformed-label", datatype),
        (r#"<Datatype type="bell" a="1" b="3"/>"#, "malformed-label", datatype),
        (r#"<Datatype type="linear" a="1" b="0.5"/>"#, "malformed-label", datatype),
        (r#"<Datatype type="modified" modifier="very" base="X"/>"#, "cyclic-definition", datatype),
        (
            r#"<Datatype type="modified" modifier="vrey" base="Most"/>"#,
            "unknown-modifier",
            datatype,
        ),
        (r#"<Concept type="weighted" value="2" base="A"/>"#, "degree-out-of-range", class),
        (r#"<Concept type="weighted" base="A"/>"#, "malformed-label", class),
        (r#"<Concept type="weighted" value="1" base="Z"/>"#, "unknown-base", class),
        (r#"<Concept type="weighted" value="1" base="X"/>"#, "cyclic-definition", class),
        (
            r#"<Concept type="owa"><Names><Name>A</Name></Names></Concept>"#,
            "malformed-label",
            class,
        ),
    ];
    for (element, code, stand_in) in faults {
        let ontology = labelled(element);
        assert_reads(&ontology, &[MOST, stand_in], &[code]);
        let fault = &ontology.diagnostics()[0];
        assert!(fault.message.starts_with("X: ") && fault.hint.is_some(), "{fault}");
        assert_eq!(
            (fault.entity.as_deref(), fault.line),
            (Some("http://example.org/t#X"), Some(3))
        );
    }
}

#[test]
fn a_broken_label_does_not_leave_a_crisp_datatype() {
    for annotation in [":fuzzyLabel 'high'", ":fuzyLabel '<fuzzyOwl2/>'", "fz:shap fz:Interval"] {
        let ontology = turtle(&format!(
            ":X a rdfs:Datatype ; owl:equivalentClass xsd:integer ; {annotation} ."
        ));
        assert_eq!(said(&ontology), [r#"X = unsupported("the definition of X")"#]);
        assert_eq!(warnings(&ontology).len(), 1);
    }
}

#[test]
fn the_label_may_stand_on_the_definition_and_the_range_come_in_two_parts() {
    let part = |facet, bound| {
        format!("DatatypeRestriction(xsd:integer xsd:{facet}Inclusive \"{bound}\"^^xsd:integer)")
    };
    let (least, greatest) = (part("min", 0), part("max", 9));
    let label = "Annotation(:fuzzyLabel \"<fuzzyOwl2><Datatype type='linear' a='2' b='0.5'/></fuzzyOwl2>\")";
    for definitions in [
        format!("DatatypeDefinition({label} :X DataIntersectionOf({greatest} {least}))"),
        format!("DatatypeDefinition({label} :X {least}) DatatypeDefinition(:X {greatest})"),
    ] {
        assert_reads(&functional(&definitions), &["X = linear(0, 9, 2, 0.5)"], &[]);
    }
}

#[test]
fn a_label_may_be_markup_in_rdf_xml() {
    for parse_type in ["", r#" rdf:parseType="Literal""#] {
        let label = r#"<fuzzyOwl2><Datatype type="crisp" a="1" b="2"/></fuzzyOwl2>"#;
        let body = format!(
            r##"<rdfs:Datatype rdf:about="#X"><fuzzyLabel{parse_type}>{label}</fuzzyLabel></rdfs:Datatype>"##
        );
        assert_reads(&read(rdf_xml(&body)), &["X = interval(1, 2)"], &[]);
    }
}

#[test]
fn a_label_may_be_stated_as_a_data_value() {
    let label = "<fuzzyOwl2><Datatype type='crisp' a='1' b='2'/></fuzzyOwl2>";
    let ontology = functional(&format!("DataPropertyAssertion(:fuzzyLabel :X \"{label}\")"));
    assert_reads(&ontology, &["X = interval(1, 2)"], &[]);
}

#[test]
fn two_labels_must_agree() {
    let twice = |b| {
        let label =
            |b| format!("'<fuzzyOwl2><Datatype type=\"crisp\" a=\"1\" b=\"{b}\"/></fuzzyOwl2>'");
        turtle(&format!(":X :fuzzyLabel {} ; <urn:other:fuzzyLabel> {} .", label("2"), label(b)))
    };
    assert_reads(&twice("2.0"), &["X = interval(1, 2)"], &[]);
    assert_reads(
        &twice("3"),
        &[r#"X = unsupported("the definition of X")"#],
        &["conflicting-definitions"],
    );
}

#[test]
fn the_logic_is_declared_once() {
    let declared = |logic, more| {
        turtle(&format!(
            "[] a owl:Ontology ; :fuzzyLabel '<fuzzyOwl2><FuzzyLogic logic=\"{logic}\"/></fuzzyOwl2>' {more} ."
        ))
    };
    for (ontology, logic, codes) in [
        (declared("Zadeh", "; fz:logic fz:Zadeh"), (Logic::Zadeh, LogicReason::Declared), &[][..]),
        (
            declared("zadeh", "; fz:logic fz:Classical"),
            (Logic::Zadeh, LogicReason::Declared),
            &["conflicting-logics"],
        ),
        (
            declared("product", ""),
            (Logic::Lukasiewicz, LogicReason::FuzzyDefault),
            &["unknown-logic"],
        ),
    ] {
        assert_eq!((ontology.knowledge_base().logic(), &warnings(&ontology)[..]), (logic, codes));
    }
}
