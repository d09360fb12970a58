//! The forms that other tools need. `scripts/peers` tries them on those tools.

use crate::answers::{on_text, rows, turtle};
use crate::support::Run;

const FAST: &str = "<http://example.org/cars> a owl:Ontology ; fz:logic fz:Zadeh .
    :v a owl:DatatypeProperty, owl:FunctionalProperty . :High a rdfs:Datatype ; fz:shape fz:RightShoulder ; fz:a 10 ; fz:b 20 .
    :Fast owl:equivalentClass [ a owl:Restriction ; owl:onProperty :v ; owl:someValuesFrom :High ] .
    :x :v 25 ; a :A {| fz:degree 0.4 |} .";

fn convert(text: &str, flags: &str) -> Run {
    on_text("convert", text, &format!("-o - --syntax {flags}")).exits(0)
}

fn functional(body: &str) -> String {
    format!(
        "Prefix(:=<http://example.org/t#>) Prefix(fz:=<https://w3id.org/fzowl#>) Ontology({body})"
    )
}

#[test]
fn the_annotation_syntax_is_written_on_request() {
    assert!(!convert(&turtle(FAST), "ttl").stdout.contains("{|"));
    let written = on_text("classify", &turtle(FAST), "-o - --annotation-syntax")
        .prints(":A {| fz:degree 0.4 |}")
        .prints(":Fast {| fz:degree 1.0 ; fz:inferred true |}")
        .stdout;
    assert!(!written.contains("owl:Axiom"), "{written}");
    let back = on_text("query", &written, "--individual x --strict --format json");
    assert_eq!(rows(&back), ["x Fast 1", "x A 0.4"]);
    on_text("convert", &written, "-o - --syntax owl --annotation-syntax").exits(2);
}

#[test]
fn manchester_has_only_frames_with_a_name() {
    let inclusion = r#"SubClassOf(Annotation(fz:degree "0.8") ObjectSomeValuesFrom(:r :B) :D)"#;
    let others = "HasKey(:A () (:p :q)) ObjectPropertyDomain(ObjectInverseOf(:r) :A)
        SubObjectPropertyOf(ObjectPropertyChain(:r :s) ObjectInverseOf(:t))";
    let written = convert(&functional(&format!("{inclusion} {others}")), "omn")
        .prints(":r some :B, (:r some :B) and :D")
        .prints("HasKey: :p, :q")
        .prints("ObjectProperty: :r\n    Range: :A")
        .prints("ObjectProperty: :t\n    SubPropertyChain: inverse :s o inverse :r");
    convert(&written.stdout, "ofn").prints(inclusion);
}

#[test]
fn an_axiom_without_a_frame_follows_no_class_frame() {
    convert(&functional("DisjointClasses(:A :B)"), "omn")
        .prints("Class: :B\n\nAnnotationProperty: rdfs:comment\n\nDisjointClasses: :A, :B");
}

#[test]
fn an_object_of_which_nothing_is_said_has_a_space_between_its_brackets() {
    convert(&functional("ObjectPropertyAssertion(:r :a _:x)"), "ttl").prints(":r [ ] .");
}

#[test]
fn a_text_of_several_lines_stands_in_long_quotes() {
    let text = turtle(r#":a :p "one\n\t\"two\\\""@en, "three\r\n" ."#);
    let written = convert(&text, "ttl").prints("\"\"\"one\n\t").prints(r#""three\r\n""#);
    convert(&written.stdout, "nt").prints(r#""one\n\t\"two\\\""@en"#);
}

#[test]
fn a_name_that_ends_in_a_dot_is_written_in_full() {
    let declaration = "Declaration(Class(<http://example.org/t#Inc.>))";
    convert(&functional(declaration), "ofn").prints(declaration);
}

#[test]
fn labels_stand_where_the_java_tools_look() {
    let range = "DatatypeDefinition(:High DataIntersectionOf(\
        DatatypeRestriction(xsd:decimal xsd:minInclusive \"-25.0\"^^xsd:decimal) \
        DatatypeRestriction(xsd:decimal xsd:maxInclusive \"50.0\"^^xsd:decimal)))";
    convert(&turtle(FAST), "ofn --vocabulary fuzzy-owl2")
        .prints("AnnotationAssertion(<http://example.org/cars#fuzzyLabel> :High")
        .prints(range);
    convert("(instance a A 0.5)", "ofn --vocabulary fuzzy-owl2")
        .prints("Ontology(<https://w3id.org/fzowl/fuzzydl>");
}

#[test]
fn fuzzydl_gets_ranges_that_hold_every_value() {
    convert(&turtle(FAST), "fdl")
        .prints("High right-shoulder(-25, 50, 10, 20)")
        .prints("(functional v)\n(range v *real* -25 50)")
        .says("`v` gets the range");
    let stated = "(define-fuzzy-concept H right-shoulder(0, 20, 10, 20)) (instance x (and (= v 25) (some v H)))";
    convert(stated, "fdl").prints("H right-shoulder(0, 25, 10, 20)");
}

#[test]
fn fuzzydl_gets_names_that_its_reasoners_read() {
    let body = ":linear rdfs:subClassOf :Café, :1st . :range a :linear ; :town 'New York' . :y :town 'New_York' .";
    convert(&turtle(body), "fdl")
        .prints("(define-primitive-concept _linear Caf_e9)")
        .prints("_linear _1st)")
        .prints("(range town *string*)")
        .prints("(instance _range (= town \"New_York\"))")
        .prints("(instance y (= town \"New_York_2\"))");
}

#[test]
fn a_feature_gets_the_type_of_those_that_it_includes() {
    let body = ":nick rdfs:subPropertyOf :name . :tom :nick 'Tom' .";
    let written = convert(&turtle(body), "fdl").prints("(range name *string*)");
    on_text("classify", &written.stdout, "").exits(0);
}

#[test]
fn manchester_declares_the_built_in_names_that_it_uses() {
    let axioms = "SubObjectPropertyOf(:r owl:topObjectProperty) DataPropertyRange(:p owl:rational)";
    convert(&functional(axioms), "omn")
        .prints("\nObjectProperty: owl:topObjectProperty")
        .prints("\nDatatype: owl:rational");
}

#[test]
fn manchester_spells_and_places_things_as_the_owl_api_needs() {
    let definition = r#"DatatypeDefinition(Annotation(:note "small") :D xsd:byte)"#;
    let same = r#"SameIndividual(Annotation(:note "twins") :a :b)"#;
    let others = "Annotation(fz:logic fz:Zadeh) AnnotationPropertyRange(:note :A) DataPropertyRange(:q rdf:PlainLiteral)
        SubClassOf(:A ObjectSomeValuesFrom(:p :A)) SubClassOf(:A DataSomeValuesFrom(:p :D))";
    let written = convert(&functional(&format!("{others} {definition} {same}")), "omn")
        .prints("fz:logic <https://w3id.org/fzowl#Zadeh>")
        .prints("Range: <http://example.org/t#A>")
        .prints("\nDatatype: rdf:PlainLiteral")
        .prints(":p some :A")
        .prints("<http://example.org/t#p> some :D")
        .prints("EquivalentTo: xsd:byte\n    Annotations: ")
        .prints("SameAs: Annotations: :note");
    convert(&written.stdout, "ofn")
        .prints(definition)
        .prints(same)
        .prints("DataSomeValuesFrom(:p :D)");
}

#[test]
fn manchester_gives_the_built_in_names_their_usual_prefixes() {
    let text =
        "Prefix(:=<http://www.w3.org/2002/07/owl#>) Prefix(x:=<http://www.w3.org/2001/XMLSchema#>)
        Ontology(SubClassOf(<urn:A> :Thing) DataPropertyRange(<urn:p> x:int))";
    convert(text, "omn").prints("SubClassOf: owl:Thing").prints("Range: xsd:int");
}

#[test]
fn a_datatype_that_only_looks_built_in_is_declared() {
    let text = functional(r#"DataPropertyAssertion(:p :a "x"^^xsd:datetime)"#);
    let written = convert(&text, "omn").prints("Datatype: xsd:datetime");
    let codes = |text: &str| {
        let run = on_text("check", text, "");
        [&run.stdout, &run.stderr].map(|it| it.matches("[ill-typed-literal]").count())
    };
    assert_ne!(codes(&text), [0, 0]);
    assert_eq!(codes(&written.stdout), codes(&text));
}

#[test]
fn an_xml_literal_stands_as_markup_if_that_changes_nothing() {
    for (literal, is_markup) in [
        ("<b>x &amp; y</b>", true),
        (r#"<n:b xmlns:n=\"urn:n\">x</n:b>"#, true),
        ("<b/>", false),
        ("<n:b>x</n:b>", false),
        ("x</a><a>y", false),
    ] {
        let axiom = format!(r#"DataPropertyAssertion(:p :a "{literal}"^^rdf:XMLLiteral)"#);
        let written = convert(&functional(&axiom), "owl").stdout;
        assert_eq!(written.contains("parseType=\"Literal\""), is_markup, "{written}");
        convert(&written, "ofn").prints(&format!("\"{literal}\"^^rdf:XMLLiteral"));
    }
}
