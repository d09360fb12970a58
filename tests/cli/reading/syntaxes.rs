//! Every syntax says the same, and gives each axiom and each error its line.

use super::{assert_reads, rdf_xml, read, shown, try_read};
use crate::support::fzowl;
use fzowl::{Cause, Ontology, ReadOptions, Syntax};
use horned_owl::model::{AnnotatedComponent, Build, SubClassOf};

const ZOO: &[&str] = &[
    "Heavy = rightShoulder(100, 300)",
    r#"Code = {"a", "b"} or xsd:string[minLength 3]"#,
    "Lion SubClassOf Hunter @ 0.9",
    "Lion SubClassOf eats only (Zebra or (not Plant))",
    "inverse hunts some owl:Thing SubClassOf Prey",
    "Zebra SubClassOf near min 2 Zebra",
    "Zebra SubClassOf keeper value kim",
    "Cannibal SubClassOf eats Self",
    "Plant SubClassOf weight only (not Heavy)",
    r#"Plant SubClassOf tag value "a""#,
    "Giant EquivalentTo Animal and (weight some Heavy)",
    "DisjointClasses: Animal, Plant, Rock",
    "Animal EquivalentTo Lion or Zebra",
    "Lion DisjointWith Zebra",
    "Animal HasKey keeper, tag",
    "hunts SubPropertyOf eats",
    "near o keeper SubPropertyOf keeper",
    "eats InverseOf feeds",
    "eats Domain Animal",
    "keeper Range Person",
    "Functional: keeper",
    "Symmetric: near",
    "Transitive: near",
    "hunts Self SubClassOf owl:Nothing",
    "Asymmetric: hunts",
    "weight SubPropertyOf mass",
    "tag Domain Animal",
    "tag Range Code",
    "Functional: weight",
    "leo Type hunts some Zebra @ 0.7",
    "leo Type Lion",
    "leo near zed @ 0.4",
    "zed Type not (eats value leo)",
    "leo weight 190.5",
    r#"leo Type not (tag value "b")"#,
    "leo SameAs simba",
    "DifferentIndividuals: leo, zed, kim",
    "Rule: Lion(?x) -> Animal(?x)",
];

/// The zoo in every syntax: three as they were typed, and the others converted.
pub fn zoos() -> Vec<(Syntax, String)> {
    let convert = |syntax| {
        let words = ["convert", "tests/cli/fixtures/zoo.ofn", "-o", "-", "--syntax", syntax];
        fzowl(&words).exits(0).stdout
    };
    vec![
        (Syntax::Functional, include_str!("../fixtures/zoo.ofn").into()),
        (Syntax::Manchester, include_str!("../fixtures/zoo.omn").into()),
        (Syntax::Turtle, include_str!("../fixtures/zoo.ttl").into()),
        (Syntax::OwlXml, convert("owx")),
        (Syntax::RdfXml, convert("rdf")),
        (Syntax::NTriples, convert("nt")),
        (Syntax::JsonLd, convert("jsonld")),
    ]
}

#[test]
fn every_syntax_gives_the_same_knowledge_base() {
    for (syntax, text) in zoos() {
        let zoo = read(&text);
        println!("{syntax}");
        assert_eq!(zoo.syntax(), Some(syntax));
        assert_reads(&zoo, ZOO, &["global-restriction"; 2]);
        assert_eq!(zoo.iri(), Some("http://example.org/zoo"));
        assert_eq!(zoo.individual("Léo the lion"), zoo.individual("leo"));
        let heavy = zoo.knowledge_base().datatype(zoo.datatype("Heavy").unwrap()).unwrap();
        assert_eq!(heavy.range, Some((0.0, 900.0)));
    }
}

#[test]
fn every_axiom_has_its_line() {
    for (syntax, text) in zoos() {
        let zoo = read(&text);
        let statements = zoo.knowledge_base().statements();
        assert!(statements.iter().all(|it| it.source.line > 0), "{syntax}");
        let weight = statements.iter().find(|it| shown(&zoo, it) == "leo weight 190.5").unwrap();
        let line = zoo.source_line("test", weight.source.line).unwrap();
        assert!(
            ["weight", "190.5", "<DataPropertyAssertion"].iter().any(|it| line.contains(it)),
            "{syntax}: {line}"
        );
    }
}

#[test]
fn json_ld_keeps_its_lines_whatever_the_order_of_keys() {
    let ontology = read(
        r#"{ "@graph": [
            { "rdfs:subClassOf": { "@id": "t:B" },
              "@id": "t:A" },
            { "@id": "t:a", "t:age": 4, "@type": "t:A" } ],
          "@context": { "t": "http://example.org/t#", "rdfs": "http://www.w3.org/2000/01/rdf-schema#" } }"#,
    );
    assert_reads(&ontology, &["A SubClassOf B", "a Type A", "a age 4"], &[]);
    let lines: Vec<_> =
        ontology.knowledge_base().statements().iter().map(|it| it.source.line).collect();
    assert_eq!(lines, [2, 4, 4]);
}

#[test]
fn a_json_ld_key_outside_the_context_is_reported() {
    let ontology = read(r#"{ "@id": "http://example.org/a", "age": 4 }"#);
    assert_reads(&ontology, &["a age 4"], &["undeclared-prefix"]);
}

#[test]
fn rdf_xml_has_all_its_abbreviations() {
    let ontology = read(rdf_xml(
        r##"<Dog rdf:ID="1st" t:name="Rex" xmlns:t="http://example.org/t#"><friend rdf:nodeID="x"/><friend t:name="Tom"/>
              <note>one <!-- c -->two <![CDATA[<3>]]></note></Dog>
            <rdf:Description rdf:nodeID="x" rdf:type="#Cat"/>
            <owl:Class about="#Dog"><rdfs:subClassOf rdf:parseType="Resource">
              <owl:unionOf rdf:parseType="Collection"><owl:Class rdf:about="#A"/>
                <owl:Class xml:base="http://example.org/other/" rdf:about="B"/></owl:unionOf>
            </rdfs:subClassOf></owl:Class>"##,
    ));
    let axioms = [
        "1st Type Dog",
        r#"1st name "Rex""#,
        "1st friend _:b1",
        "1st friend _:b2",
        r#"_:b2 name "Tom""#,
        r#"1st note "one two <3>""#,
        "_:b1 Type Cat",
        "Dog SubClassOf A or B",
    ];
    assert_reads(&ontology, &axioms, &["rdf-syntax"]);
    assert!(ontology.class("http://example.org/other/B").is_ok());
}

#[test]
fn a_syntax_error_names_its_place() {
    let broken = [
        "Ontology(\nSubClassOf(<a:A>\n x:B))",
        "Ontology(\n\nSubClassOf(:A :B\0))",
        "Ontology(\n\nSubClasOf(<a:A> <a:B>))",
        "Ontology:\nClass: <a:A>\n SubClassOf: some <a:B>",
        "<a:A> <a:p> <a:B> .\n\n<a:A> <a:p> .",
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#'>\n\n<SubClassOf><Class IRI='#A'/></SubClassOf></Ontology>",
        &rdf_xml("\n<owl:Class>\n</owl:Clas>"),
        "{\n\"@id\": \"a:a\",\n}",
    ];
    for text in broken {
        let error = try_read(text).unwrap_err();
        assert!(matches!(error.cause, Cause::Syntax(_)), "{error}");
        assert_eq!((error.line, error.column.is_some()), (Some(3), true), "{error}");
    }
}

#[test]
fn a_file_that_is_cut_off_is_refused() {
    for (syntax, text) in zoos() {
        let cut = text.trim_end().rfind(['(', '<', '"']).unwrap() + 1;
        assert!(try_read(&text[..cut]).is_err(), "{syntax}");
    }
}

#[test]
fn horned_owl_components_are_taken() {
    let build = Build::new_rc();
    let [sub, sup] =
        ["A", "B"].map(|name| build.class(format!("http://example.org/t#{name}")).into());
    let components = [AnnotatedComponent::from(SubClassOf { sub, sup })];
    let ontology = Ontology::from_horned("built", components, &ReadOptions::default()).unwrap();
    assert_reads(&ontology, &["A SubClassOf B"], &[]);
}

#[test]
fn a_whole_horned_owl_ontology_is_taken() {
    let standard = "Prefix(owl:=<http://www.w3.org/2002/07/owl#>) Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
        Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)";
    let text = [standard, include_str!("../fixtures/zoo.ofn")].concat();
    let config = horned_owl::io::ParserConfiguration::new(Build::new_rc());
    let (set, _): (horned_owl::ontology::set::SetOntology<_>, _) =
        horned_owl::io::ofn::reader::read(&mut text.as_bytes(), config).unwrap();
    let zoo = Ontology::from_horned("zoo", set, &ReadOptions::default()).unwrap();
    assert_reads(&zoo, ZOO, &["global-restriction"; 2]);
}
