//! Input past a limit is refused; long chains and lists below it take no stack.

use super::{PREFIXES, rdf_xml, read, try_read, turtle, warnings};
use crate::support::{Scratch, fzowl};
use flate2::{Compression, write::GzEncoder};
use fzowl::Cause;
use fzowl::kb::{Axiom, Concept};
use std::io::Write;

const LONG: usize = 100_000;

#[track_caller]
fn assert_past_a_limit(content: impl AsRef<[u8]>) {
    let error = try_read(content).unwrap_err();
    assert!(matches!(error.cause, Cause::Limit(_)), "{error}");
}

fn nested(depth: usize) -> [String; 5] {
    let wrap = |before: &str, open: &str, core: &str, close: &str, after: &str| {
        [before, &open.repeat(depth), core, &close.repeat(depth), after].concat()
    };
    let owl = "http://www.w3.org/2002/07/owl#";
    [
        wrap("Ontology(SubClassOf(<a:A> ", "ObjectComplementOf(", "<a:B>", ")", "))"),
        wrap("Class: <a:A> SubClassOf: ", "not ", "<a:B>", "", ""),
        wrap(
            "<Ontology><SubClassOf><Class IRI='a:A'/>",
            "<ObjectComplementOf>",
            "<Class IRI='a:B'/>",
            "</ObjectComplementOf>",
            "</SubClassOf></Ontology>",
        ),
        wrap(&format!("{PREFIXES}:A rdfs:subClassOf "), "[ owl:complementOf ", ":B", "]", "."),
        wrap(
            &format!(r#"{{"@id": "a:A", "{owl}equivalentClass": "#),
            &format!(r#"{{"{owl}complementOf": "#),
            r#"{"@id": "a:B"}"#,
            "}",
            "}",
        ),
    ]
}

#[test]
fn nesting_is_limited_in_every_syntax() {
    nested(990)
        .iter()
        .for_each(|text| assert_eq!(read(text).knowledge_base().statements().len(), 1));
    nested(1010).iter().chain(&nested(20_000)).for_each(assert_past_a_limit);
    let query = turtle(":A a owl:Class .").parse_concept(&format!("{}A", "not ".repeat(20_000)));
    assert!(query.unwrap_err().to_string().contains("limit"));
}

#[test]
fn entities_and_prefixes_cannot_explode() {
    let label = |text: &str| {
        rdf_xml(&format!("<owl:Class rdf:about='#A'><rdfs:label>{text}</rdfs:label></owl:Class>"))
    };
    let levels: String = (0..12)
        .map(|n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10)))
        .collect();
    assert_past_a_limit(format!("<!DOCTYPE r [<!ENTITY e0 'ha'>{levels}]>{}", label("&e12;")));
    assert_past_a_limit(format!("<!DOCTYPE r [<!ENTITY e '&e;'>]>{}", label("&e;")));
    let long = "x".repeat(50_000);
    assert_past_a_limit(format!(
        "<!DOCTYPE r [<!ENTITY e '{long}'>]>{}",
        label(&"&e;".repeat(5000))
    ));
    assert_past_a_limit(format!("@prefix : <a:{long}> . {}", ":a :b :c . ".repeat(5000)));
}

#[test]
fn shared_definitions_cannot_explode() {
    let doubling =
        |each: fn(usize, usize) -> String| (0..60).map(|n| each(n, n + 1)).collect::<String>();
    let blanks = doubling(|n, next| format!("_:n{n} owl:unionOf (_:n{next} _:n{next}) ."));
    assert_past_a_limit(format!(
        "{PREFIXES}:A rdfs:subClassOf _:n0 . {blanks} _:n60 owl:complementOf :B ."
    ));
    let described =
        doubling(|n, next| format!("_:n{n} fz:antecedent _:n{next} ; fz:consequent _:n{next} ."));
    assert_eq!(warnings(&turtle(&format!(":A fz:base _:n0 . {described}"))), ["malformed-label"]);
    let auxiliary =
        doubling(|n, next| format!(":H{n} fz:auxiliary true ; owl:unionOf (:H{next} :H{next}) ."));
    assert!(
        warnings(&turtle(&format!(":A rdfs:subClassOf :H0 . {auxiliary}")))
            .contains(&"cyclic-definition")
    );
}

#[test]
fn a_huge_file_is_refused_with_exit_2() {
    let scratch = Scratch::new();
    let mut member = GzEncoder::new(Vec::new(), Compression::fast());
    member.write_all(&vec![b' '; 1 << 20]).unwrap();
    let bomb = scratch.file("bomb.ttl.gz", member.finish().unwrap().repeat(600));
    let sparse = scratch.path("sparse.ttl");
    std::fs::File::create(&sparse).unwrap().set_len(600 << 20).unwrap();
    for file in [bomb, sparse] {
        fzowl(&["classify", &file]).exits(2).says("limit of 512 MiB");
    }
}

#[test]
fn a_long_chain_is_read() {
    let chain: String =
        (0..LONG).map(|n| format!(":C{n} rdfs:subClassOf :C{} .\n", n + 1)).collect();
    assert_eq!(turtle(&chain).knowledge_base().statements().len(), LONG);
}

#[test]
fn a_long_list_is_read_however_it_is_written() {
    let members: String = (0..LONG).map(|n| format!(":C{n} ")).collect();
    let cells: String = (0..LONG)
        .map(|n| format!("<rdf:first rdf:resource='#C{n}'/><rdf:rest rdf:parseType='Resource'>"))
        .collect();
    let cells = cells.strip_suffix("parseType='Resource'>").unwrap().to_owned()
        + "resource='http://www.w3.org/1999/02/22-rdf-syntax-ns#nil'>";
    let union = format!(
        "<owl:unionOf rdf:parseType='Resource'>{cells}{}</owl:unionOf>",
        "</rdf:rest>".repeat(LONG)
    );
    for ontology in [
        turtle(&format!(":A owl:unionOf ({members}) .")),
        read(rdf_xml(&format!("<owl:Class rdf:about='#A'>{union}</owl:Class>"))),
    ] {
        let Axiom::Equivalence(sides) = &ontology.knowledge_base().statements()[0].axiom else {
            panic!()
        };
        assert!(matches!(&sides[1], Concept::Or(_, members) if members.len() == LONG));
    }
}

#[test]
fn brackets_round_an_operand_are_no_level_of_manchester() {
    let nested = |depth| {
        let (open, close) = ("<a:r> some (".repeat(depth), ")".repeat(depth));
        format!("Class: <a:A> SubClassOf: {open}<a:B>{close}")
    };
    let convert = |depth| crate::answers::on_text("convert", &nested(depth), "-o - --syntax ofn");
    assert_eq!(convert(990).exits(0).stdout.matches("ObjectSomeValuesFrom").count(), 990);
    convert(1010).exits(2).says("limit of 1000 levels");
}

#[test]
fn the_terms_of_json_ld_cannot_explode() {
    let long = format!("http://example.org/{}#", "x".repeat(500_000));
    let uses = |form: &str| {
        Vec::from_iter((0..50_000).map(|n| form.replace('§', &n.to_string()))).join(",")
    };
    for text in [
        format!(
            r#"{{"@graph": [{}], "@context": {{"p": "{long}"}}}}"#,
            uses(r#"{"@type": "p:§"}"#)
        ),
        format!(r#"{{"@context": {{"p": "{long}", {}}}}}"#, uses(r#""t§": "p:§""#)),
        format!(r#"{{"@context": {{"@vocab": "{long}"}}, "@type": [{}]}}"#, uses(r#""t§""#)),
    ] {
        assert_past_a_limit(&text);
    }
}
