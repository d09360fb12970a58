//! The grammar of RDF/XML, XML literals, and the IRIs of OWL/XML.

use super::{assert_reads, rdf_xml, read, said, try_read, warnings};
use fzowl::Syntax;
use fzowl::write::{Export, ExportOptions};

#[test]
fn what_would_lose_data_is_refused_on_its_line() {
    let properties = [
        "<p rdf:resource='b' rdf:parseType='Literal'/>",
        "<p rdf:resource='b' rdf:parseType='Resource'/>",
        "<p rdf:resource='b' rdf:nodeID='n'/>",
        "<p rdf:resource='b' rdf:datatype='urn:d'/>",
        "<p rdf:resource='b' resource='c'/>",
        "<p rdf:parseType='Collection' rdfs:label='x'/>",
        "<p rdf:datatype='urn:d'><owl:Thing/></p>",
        "<rdf:Description/>",
        "<p//>",
        "<p 'q'='x'/>",
        "<rdf:about>b</rdf:about>",
    ];
    let nodes = [
        "<owl:Thing rdf:about='a' rdf:nodeID='n'/>",
        "<owl:Thing rdf:about='a' rdf:ID='b'/>",
        "<owl:Thing rdf:ID='a' rdf:nodeID='n'/>",
        "<owl:Thing rdf:parseType='Resource'/>",
        "<owl:Thing rdf:aboutEach='a'/>",
        "<owl:Thing rdf:li='a'/>",
        "<rdf:li/>",
        "<rdf:RDF/>",
    ];
    let nested = properties.map(|it| format!("<owl:Thing rdf:about='a'>{it}</owl:Thing>"));
    for body in nested.iter().map(String::as_str).chain(nodes) {
        let error = try_read(rdf_xml(&format!("\n{body}"))).err();
        assert_eq!(error.and_then(|it| it.line), Some(2), "{body}");
    }
}

#[test]
fn what_is_plain_is_repaired() {
    for body in [
        "<owl:Thing rdf:nodeID='a:b'/>",
        "<owl:Thing rdf:bagID='a'/>",
        "<owl:Thing rdfs:label='a' xml:lang='overlongtag'/>",
        "<A><rdfs:label rdf:datatype='http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral'><b/></rdfs:label></A>",
        "<owl:Thing rdf:ID='a'/><owl:Thing rdf:ID='a'/>",
    ] {
        assert_eq!(warnings(&read(rdf_xml(body))), ["rdf-syntax"], "{body}");
    }
}

#[test]
fn a_lone_node_and_reserved_attributes_are_read() {
    let lone = read("<Cat xmlns='http://example.org/'><name>Tom</name></Cat>");
    assert_eq!(said(&lone).len(), 2);
    let reserved = rdf_xml("<A rdf:about='#a' XMLish='1'><p xmlnew='1' xmlx:y='2'>text</p></A>");
    assert_reads(&read(reserved), &["a Type A", "a p \"text\""], &[]);
    assert!(try_read("<html xmlns='http://www.w3.org/1999/xhtml'><body/></html>").is_err());
}

#[test]
fn an_xml_literal_is_canonical_and_keeps_its_namespaces() {
    let markup = "<b z='1' owl:a='&lt;'/><!--c--><rdfs:i><u>&#65;&amp;</u></rdfs:i>";
    let ontology = read(rdf_xml(&format!("<A><p rdf:parseType='Literal'>{markup}</p></A>")));
    let mut triples = Vec::new();
    Export::new(&ontology, &ExportOptions::new(Syntax::NTriples)).write(&mut triples).unwrap();
    let triples = String::from_utf8(triples).unwrap().replace("\\\"", "'");
    let expected = "\"<b xmlns='http://example.org/t#' xmlns:owl='http://www.w3.org/2002/07/owl#' \
        z='1' owl:a='&lt;'></b><!--c--><rdfs:i xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>\
        <u xmlns='http://example.org/t#'>A&amp;</u></rdfs:i>\"";
    assert!(triples.contains(expected), "{triples}");
}

#[test]
fn owl_xml_heeds_an_inner_base_and_reports_an_appended_iri() {
    let ontology = read(
        "<Ontology xml:base='http://example.org/dir/o'>
        <SubClassOf xml:base='http://example.com/z'><Class IRI='#C'/><Class IRI='#D'/></SubClassOf>
        <SubClassOf><Class IRI='/top/A'/><Class IRI='B'/></SubClassOf></Ontology>",
    );
    for iri in
        ["http://example.com/z#C", "http://example.org/dir/B", "http://example.org/dir/o/top/A"]
    {
        assert!(ontology.class(iri).is_ok(), "{iri}");
    }
    assert_eq!(warnings(&ontology), ["relative-iri"]);
}
