//! Files as editors and other tools save them.

use super::{PREFIXES, assert_reads, rdf_xml, read, try_read, warnings};
use crate::support::Scratch;
use flate2::{Compression, write::GzEncoder};
use fzowl::{Cause, Ontology, ReadOptions, Severity};
use std::io::Write;

const SAID: &[&str] = &["Café SubClassOf Shop"];

fn cafe() -> String {
    format!("{PREFIXES}\n:Café rdfs:subClassOf :Shop .\n")
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn encodings_line_ends_and_gzip_change_nothing() {
    let text = cafe();
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    let variants: [Vec<u8>; 8] = [
        format!("\u{feff}{text}").into(),
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("{text}\x1a").into(),
        gzip.finish().unwrap(),
    ];
    for bytes in variants {
        let ontology = read(bytes);
        assert_reads(&ontology, SAID, &[]);
        assert_eq!(ontology.knowledge_base().statements()[0].source.line, 2);
    }
}

#[test]
fn latin_1_is_a_guess_unless_it_is_declared() {
    assert_reads(&read(latin1(&cafe())), SAID, &["guessed-encoding"]);
    let body = rdf_xml(
        r##"<owl:Class rdf:about="#Café"><rdfs:subClassOf rdf:resource="#Shop"/></owl:Class>"##,
    );
    let declared = latin1(&format!("<?xml version='1.0' encoding='ISO-8859-1'?>{body}"));
    assert_reads(&read(declared), SAID, &[]);
}

#[test]
fn entities_are_expanded_in_both_xml_syntaxes() {
    let doctype = r#"<!DOCTYPE x [ <!-- <!ENTITY t "wrong"> --> <!ENTITY xml "http://www.w3.org/XML/1998/namespace">
        <!ENTITY t '&site;t#'> <!ENTITY site "http://example.org/"> ]>"#;
    let bodies = [
        r#"<Ontology xmlns="http://www.w3.org/2002/07/owl#" xmlns:xml="&xml;">
            <SubClassOf><Class IRI="&t;Caf&#233;"/><Class IRI="&t;Shop"/></SubClassOf></Ontology>"#,
        &rdf_xml(
            r#"<owl:Class rdf:about="&t;Caf&#xE9;"><rdfs:subClassOf rdf:resource="&t;Shop"/></owl:Class>"#,
        ),
    ];
    for body in bodies {
        let ontology = read(format!("{doctype}{body}"));
        assert_reads(&ontology, SAID, &[]);
        assert!(ontology.class("http://example.org/t#Shop").is_ok());
    }
}

#[test]
fn other_documents_are_never_read_for_entities_or_contexts() {
    let scratch = Scratch::new();
    let (entity, context) =
        (scratch.file("entity.txt", "text"), scratch.file("context.json", r#"{"@context": {}}"#));
    let body = rdf_xml(r##"<owl:Class rdf:about="#A"><rdfs:label>&e;</rdfs:label></owl:Class>"##);
    let error = try_read(format!(r#"<!DOCTYPE x [<!ENTITY e SYSTEM "file://{entity}">]>{body}"#))
        .unwrap_err();
    assert!(error.to_string().contains("`&e;` is external"), "{error}");
    let error =
        try_read(format!(r#"{{"@context": "file://{context}", "@id": "a:a"}}"#)).unwrap_err();
    assert!(error.to_string().contains("none is ever fetched"), "{error}");
}

#[test]
fn a_relative_or_missing_base_is_that_of_the_file() {
    let scratch = Scratch::new();
    let plain =
        rdf_xml(r##"<Shop rdf:about="#a"/>"##).replace(r#"xmlns="http://example.org/t#""#, "");
    for (base, suffix) in [("", "my%20shop.owl#Shop"), (r#"xml:base="other""#, "/other#Shop")] {
        let file =
            scratch.file("my shop.owl", plain.replace(r#"xml:base="http://example.org/t""#, base));
        let ontology = Ontology::from_path(file, &ReadOptions::default()).unwrap();
        assert_reads(&ontology, &["a Type Shop"], &["undeclared-prefix"]);
        let iri = ontology.knowledge_base().iri(ontology.class("Shop").unwrap());
        assert!(iri.starts_with("file:///") && iri.ends_with(suffix), "{iri}");
    }
}

#[test]
fn an_iri_with_a_space_is_encoded() {
    let ontology =
        read("Ontology(SubClassOf(<file:/mes cafés.owl#Café> <file:/mes%20cafés.owl#Shop>))");
    assert_reads(&ontology, SAID, &["invalid-iri"]);
    assert_eq!(
        ontology.class("file:/mes cafés.owl#Café"),
        ontology.class("file:/mes%20cafés.owl#Café")
    );
}

#[test]
fn a_prefixed_name_in_place_of_an_iri_is_expanded() {
    let ontology = read(rdf_xml(
        r##"<owl:Thing rdf:about="#a"><age rdf:datatype="xsd:int">4</age></owl:Thing>"##,
    ));
    assert_reads(&ontology, &["a Type owl:Thing", "a age 4"], &["undeclared-prefix"]);
}

#[test]
fn what_is_no_ontology_is_refused() {
    for text in [
        "",
        "# nothing\n",
        "name,age\nTom,4\n",
        "<html><body>Not found</body></html>",
        "PK\x03\x04",
    ] {
        assert!(matches!(try_read(text).unwrap_err().cause, Cause::Syntax(_)), "{text}");
    }
    let missing = Ontology::from_path("no such file", &ReadOptions::default()).unwrap_err();
    assert!(matches!(missing.cause, Cause::Io(_)));
}

#[test]
fn strict_reading_turns_repairs_into_errors_but_not_notes() {
    let mut options = ReadOptions::default();
    options.strict = true;
    let error = Ontology::from_bytes("test", latin1(&cafe()), &options).unwrap_err();
    let Cause::Strict(faults) = error.cause else { panic!("{error}") };
    assert_eq!(
        (faults[0].code, faults[0].severity, faults[0].line),
        ("guessed-encoding", Severity::Error, Some(2))
    );
    let noted = Ontology::from_bytes("test", format!("{PREFIXES}:a :age 4 ."), &options).unwrap();
    assert_eq!((noted.diagnostics()[0].code, warnings(&noted).len()), ("undeclared-property", 0));
}

#[test]
fn the_examples_and_the_vocabulary_read_without_a_word() {
    for file in [
        "ontologies/cars.ttl",
        "ontologies/people.ttl",
        "ontologies/flowers.owl",
        "vocab/fzowl.ttl",
    ] {
        assert_eq!(Ontology::from_path(file, &ReadOptions::default()).unwrap().diagnostics(), []);
    }
}
