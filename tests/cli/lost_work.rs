//! Writing must destroy no input, and degrees that were written back must not outlive their cause.

use crate::answers::{OWL_SYNTAXES, classification, on_text, rows, turtle};
use crate::support::{Scratch, fzowl};
use std::fs::read_to_string;

const HEAVY: &str = "<urn:o> a owl:Ontology ; fz:logic fz:Zadeh .
    :w a owl:DatatypeProperty, owl:FunctionalProperty . :Big fz:shape fz:RightShoulder ; fz:a 10 ; fz:b 20 .
    :Heavy owl:equivalentClass [ a owl:Restriction ; owl:onProperty :w ; owl:someValuesFrom :Big ] .
    :box :w 18.125 ; a :Red {| fz:degree 0.5 |} .";

#[test]
fn no_input_is_replaced_by_something_else() {
    let scratch = Scratch::new();
    let text = turtle("<urn:main> a owl:Ontology ; owl:imports <urn:o> .");
    let (main, import) =
        (scratch.file("main.ttl", &text), scratch.file("import.ttl", turtle(HEAVY)));
    let link = scratch.path("link.ttl");
    std::fs::hard_link(&main, &link).unwrap();
    for out in [&main, &scratch.path("./main.ttl"), &link, &import] {
        fzowl(&["classify", &main, "--inferred-only", "-o", out]).exits(2).says("would replace");
    }
    let table = scratch.file("boxes.csv", "id,w\ncrate,12\n");
    for out in [&link, &import] {
        fzowl(&["score", &main, &table, "-o", out]).exits(2).says("would replace");
        fzowl(&["report", &main, "-o", out]).exits(2).says("would replace");
    }
    fzowl(&["convert", &main, "-o", &import]).exits(2).says("would replace");
    let mut piped = crate::support::command(&["classify", "-", "--inferred-only", "-o", &main]);
    let output = piped.stdin(std::fs::File::open(&main).unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!([main, import].map(|it| read_to_string(it).unwrap()), [text, turtle(HEAVY)]);
}

#[test]
fn replacing_the_input_warns_of_its_comments() {
    let scratch = Scratch::new();
    let plain = scratch.file("plain.ttl", turtle(":A rdfs:label 'no # comment' ."));
    fzowl(&["convert", &plain, "-o", &plain, "--strict"]).exits(0);
    for (name, text) in [
        ("a.ttl", turtle(":A a owl:Class . # why")),
        ("a.owx", "<Ontology><!-- why --></Ontology>".into()),
        ("a.fdl", "(instance a A) % why".into()),
    ] {
        let file = scratch.file(name, text);
        fzowl(&["convert", &file, "-o", &file, "--strict"]).exits(2);
        fzowl(&["convert", &file, "-o", &file]).exits(0).says("warning[dropped-comments]");
    }
}

#[test]
fn refresh_drops_what_was_written_back() {
    let scratch = Scratch::new();
    for syntax in OWL_SYNTAXES {
        let written =
            on_text("classify", &turtle(HEAVY), &format!("-o - --syntax {syntax}")).exits(0).stdout;
        on_text("check", &written, "--fail-on warning").exits(0);
        let file = scratch.file(&format!("edited.{syntax}"), written.replace("18.125", "12.0"));
        let ask = |flags: &[&str]| {
            rows(&fzowl(
                &[&["query", &file, "--individual", "box", "--format", "json"], flags].concat(),
            ))
        };
        fzowl(&["classify", &file]).exits(1).says("inconsistent");
        assert_eq!(ask(&["--refresh"]), ["box Red 0.5", "box Heavy 0.2"], "{syntax}");
        fzowl(&["check", &file]).prints("inferred to degree 0.8125, but at most 0.2 follows");
        fzowl(&["classify", &file, "--refresh", "-o", &file]).exits(0);
        assert_eq!(ask(&[]), ["box Red 0.5", "box Heavy 0.2"], "{syntax}");
        fzowl(&["check", &file, "--fail-on", "warning"]).exits(0);
    }
}

#[test]
fn a_subsumption_goes_stale_too() {
    let stale = |degree: &str| {
        let text = turtle(&format!(
            ":A rdfs:subClassOf :B {{| fz:degree {degree} |}} . :B rdfs:subClassOf :C .
            :A rdfs:subClassOf :C {{| fz:degree 0.8 ; fz:inferred true |}} ."
        ));
        on_text("check", &text, "").exits(0).stdout.contains("stale-inference")
    };
    assert_eq!(["0.7", "0.8", "0.9"].map(stale), [true, false, false]);
}

#[test]
fn refresh_drops_described_results_too() {
    let written =
        on_text("query", &turtle(HEAVY), "--satisfiable Heavy -o -").prints("fz:question").stdout;
    let refreshed = on_text("convert", &written, "--refresh --strict -o -").exits(0).stdout;
    assert!(
        !refreshed.contains("fz:inferred true") && !refreshed.contains("fz:result ["),
        "{refreshed}"
    );
}

#[test]
fn a_finding_says_that_a_cause_was_inferred() {
    let text =
        turtle(":A owl:disjointWith :B . :a a :A, :B {| fz:degree 1 ; fz:inferred true |} .");
    on_text("check", &text, "")
        .exits(1)
        .prints("`a Type B` is an inferred axiom")
        .prints("stale-inference");
    on_text("check", &text, "--refresh").exits(0);
}

#[test]
fn a_type_that_is_written_back_turns_no_annotation_into_an_assertion() {
    let scratch = Scratch::new();
    let body = ":rev a owl:AnnotationProperty, owl:ObjectProperty ; rdfs:range :Old .
        :from a owl:ObjectProperty ; rdfs:domain :Doc . :main a owl:Ontology ; rdfs:label 'main' .
        :x a owl:Ontology ; :from :y ; :rev :z .";
    let (file, out) = (scratch.file("in.ttl", turtle(body)), scratch.path("out.ttl"));
    fzowl(&["classify", &file, "-o", &out]).exits(0);
    assert!(read_to_string(&out).unwrap().contains("owl:annotatedTarget :Doc"));
    assert_eq!(classification(&out, &[]), classification(&file, &[]));
}

#[cfg(unix)]
#[test]
fn a_limit_on_file_size_leaves_no_temporary_file() {
    let scratch = Scratch::new();
    let out = scratch.file("out/flowers.ttl", "old");
    let script = r#"ulimit -f 1; exec "$0" convert ontologies/flowers.owl -o "$1""#;
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", script, env!("CARGO_BIN_EXE_fzowl"), &out])
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    crate::support::Run::from(shell.output().unwrap()).exits(2).says("cannot write");
    assert_eq!(crate::support::files_in(scratch.path("out")).len(), 1);
    assert_eq!(read_to_string(out).unwrap(), "old");
}
