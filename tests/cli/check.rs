//! `fzowl check`: verdicts, the project file and the formats.

use crate::answers::{turtle, undecidable};
use crate::support::{Run, Scratch, corpus, fzowl, fzowl_with_input};
use serde_json::{Value, json};

const WARNED: &str = "(define-fuzzy-logic zadeh)\n(implies A B 0.7)\n(implies C D 0.6)\n";
const BROKEN: &str = "(define-fuzzy-logic zadeh)
(implies Kitten Hybrid)
(implies Owner (some has Kitten))
(disjoint Cat Dog)
(implies Hybrid (and Cat Dog))
";

fn check(text: &str, flags: &[&str]) -> Run {
    fzowl_with_input(&[&["check", "-"], flags].concat(), text)
}

/// One field of each finding.
fn column(run: &Run, field: &str) -> Value {
    run.json()["diagnostics"].as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn a_finding_has_the_label_of_its_entity() {
    let text = turtle(":C7 rdfs:label \"Square circle\" ; rdfs:subClassOf owl:Nothing .");
    assert_eq!(column(&check(&text, &["--format=json"]), "entity_label"), json!(["Square circle"]));
    check(&text, &["--format=tsv"]).prints("\tentity_label\n").prints("\tSquare circle\n");
}

#[test]
fn fail_on_sets_the_least_severity_that_fails() {
    check(WARNED, &[]).exits(0).prints("passed (Zadeh logic, 2 warnings)");
    check(WARNED, &["--fail-on", "warning"]).exits(1).prints("2 | (implies A B 0.7)");
    check(BROKEN, &[]).exits(1);
    check(BROKEN, &["--fail-on", "none"]).exits(0).prints("unsatisfiable-class");
    assert!(!check(WARNED, &["--quiet"]).exits(0).stdout.contains("warning"));
}

#[test]
fn findings_have_a_line_and_an_excerpt_in_every_syntax() {
    let scratch = Scratch::new();
    for extension in ["ttl", "owl", "nt", "jsonld", "owx", "ofn", "omn"] {
        let file = scratch.path(&format!("broken.{extension}"));
        fzowl_with_input(&["convert", "-", "-o", &file], format!("{BROKEN}(implies A B 0.7)"))
            .exits(0);
        let text = std::fs::read_to_string(&file).unwrap();
        let json = fzowl(&["check", &file, "--format", "json"]).exits(1).json();
        let findings = json["diagnostics"].as_array().unwrap();
        assert_eq!(findings.len(), 4, "{extension}");
        for finding in findings {
            let line = text.lines().nth(finding["line"].as_u64().unwrap() as usize - 1).unwrap();
            assert!(line.contains(finding["excerpt"].as_str().unwrap().trim_end_matches('…')));
        }
    }
}

#[test]
fn strict_makes_a_repair_an_error_and_goes_on() {
    let text = format!("{WARNED})");
    let run = check(&text, &["--strict", "--format", "json"]).exits(1);
    assert_eq!(column(&run, "severity"), json!(["warning", "warning", "error"]));
}

#[test]
fn root_causes_come_first_with_their_axioms() {
    let run = check(BROKEN, &["--format", "json"]).exits(1);
    assert_eq!(column(&run, "line"), json!([5, 2, 3]));
    let causes = &run.json()["diagnostics"][0]["causes"];
    assert_eq!(causes.as_array().unwrap().iter().map(|it| &it["line"]).collect::<Vec<_>>(), [4, 5]);
    assert_eq!(column(&run, "message")[2], "`Owner` is unsatisfiable, because of `Hybrid`");
}

#[test]
fn a_root_cause_is_found_below_a_class_that_it_empties() {
    let text = "(define-fuzzy-logic zadeh) (define-concept Up (or Root *bottom*))
        (implies Root Up) (implies Root (and A B)) (disjoint A B)";
    let messages = column(&check(text, &["--format", "json"]), "message");
    assert_eq!(messages[1], "`Up` is unsatisfiable, because of `Root`");
}

#[test]
fn an_unreadable_file_is_a_finding_and_the_others_are_checked() {
    let scratch = Scratch::new();
    let (missing, broken) = (scratch.path("missing.ttl"), scratch.file("broken.fdl", BROKEN));
    let files = ["check", &missing, &broken, "ontologies/cars.ttl"];
    let run = fzowl(&[&files[..], &["--format", "json", "--fail-on", "none"]].concat()).exits(2);
    assert_eq!(column(&run, "code")[0], "unreadable-file");
    assert_eq!(column(&run, "code")[1], "unsatisfiable-class");
    assert_eq!(run.json()["files"][2]["verdict"], "passed");
}

#[test]
fn what_is_not_decided_never_passes() {
    check(&undecidable(), &[]).exits(1).prints("error[undecided]");
    for fail_on in ["error", "none"] {
        let flags = ["check", "ontologies/flowers.owl", "--timeout", "0", "--fail-on", fail_on];
        fzowl(&flags).exits(3).prints("not decided");
        fzowl(&[&flags[..], &["--format", "junit"]].concat()).exits(3).prints("<error");
    }
}

#[test]
fn imports_are_left_out_unless_they_break_the_file() {
    let scratch = Scratch::new();
    let library = "Ontology(<urn:library> SubClassOf(<urn:Empty> owl:Nothing) DisjointClasses(<urn:A> <urn:B>))";
    scratch.file("library.ofn", library);
    let main =
        |axiom: &str| scratch.file("main.ofn", format!("Ontology(Import(<urn:library>)\n{axiom})"));
    fzowl(&["check", &main("")]).exits(0);
    fzowl(&["check", &main(""), "--imports"]).exits(1).prints("library.ofn:1: error");
    let clash = main("EquivalentClasses(<urn:A> <urn:B>)");
    fzowl(&["check", &clash])
        .exits(1)
        .prints("main.ofn:2: error")
        .prints("library.ofn:1: A Disjoint");
}

#[test]
fn the_project_file_sets_severities_and_waives_findings() {
    let scratch = Scratch::new();
    let file = scratch.file("deep/down/warned.fdl", WARNED);
    let with = |project: &str, flags: &[&str]| {
        scratch.file("fzowl.toml", project);
        fzowl(&[&["check", &file], flags].concat())
    };
    with("version = 1\nfail-on = 'warning'", &[]).exits(1);
    with("fail-on = 'warning'", &["--fail-on", "error"]).exits(0);
    with("[severity]\nineffective-degree = 'error'", &[]).exits(1).prints("2 errors");
    with("[severity]\nineffective-degree = 'off'", &[]).exits(0).prints("passed (Zadeh logic)");
    let waiver = "[[waive]]\ncode = 'ineffective-degree'\nreason = 'later'\n";
    let run = with(&format!("{waiver}entity = 'A'"), &["--format", "json"]);
    assert_eq!(column(&run, "line"), json!([3]));
    assert_eq!(run.json()["waived"][0]["reason"], "later");
    with(&format!("{waiver}file = 'deep/down/warned.fdl'"), &[]).prints("2 waived");
    with(&format!("{waiver}file = 'other.fdl'"), &[]).prints("2 warnings");
    scratch.file("tests/warned.expect", "A SubClassOf D");
    with("[expect]\n'deep/down/warned.fdl' = 'tests/warned.expect'", &[]).exits(1).prints("0 of 1");
}

#[test]
fn a_faulty_project_file_is_refused_with_its_place() {
    let scratch = Scratch::new();
    for (project, message) in [
        ("\nfail_on = 'error'", ":2:1: error[unreadable-file]: unknown field `fail_on`"),
        ("[severity]\ncoverage-gaps = 'off'", "most similar is `coverage-gap`"),
        ("[severity]\nunreadable-file = 'off'", "always an error"),
        ("version = 2\nnovelty = true", "reads version 1"),
        ("[[waive]]\ncode = 'undecided'", "needs an `entity` or a `file`"),
        ("[expect]\n'renamed.ttl' = 'a.expect'", "there is no file"),
    ] {
        check(WARNED, &["--project", &scratch.file("p.toml", project)]).exits(2).prints(message);
    }
}

#[test]
fn names_stay_text_in_the_formats_of_other_tools() {
    let scratch = Scratch::new();
    let text = "Ontology(\nSubClassOf(<urn:x#50%25&A> owl:Nothing))";
    let file = scratch.file("a, b.ofn", text);
    let run = |format| fzowl(&["check", &file, "--format", format]).exits(1);

    let github =
        run("github").prints("a%2C b.ofn,line=2,title=unsatisfiable-class::`50%2525&A` is");
    assert_eq!(github.prints("%0Ahint: ").stdout.lines().count(), 2);
    assert_eq!(run("tsv").stdout.lines().nth(1).unwrap().split('\t').count(), 8);

    let result = &run("sarif").json()["runs"][0]["results"][0];
    let place = &result["locations"][0]["physicalLocation"];
    assert!(place["artifactLocation"]["uri"].as_str().unwrap().ends_with("/a%2C%20b.ofn"));
    assert_eq!((&result["level"], &place["region"]["startLine"]), (&json!("error"), &json!(2)));

    let junit =
        run("junit").prints(r#"tests="2" failures="1" errors="0""#).prints("50%25&amp;A").stdout;
    let mut reader = quick_xml::Reader::from_str(&junit);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn the_real_faults_of_the_corpus_are_found() {
    let folder = corpus("owl");
    for (file, code) in [
        ("ElevationClusters.owl", "parameters-out-of-order"),
        ("multiCriteria.owl", "unknown-base"),
        ("matchmaking.owl", "weight-sum"),
        ("Ontology9.owl", "cyclic-definition"),
    ] {
        let file = folder.join(file);
        let run =
            fzowl(&["check", file.to_str().unwrap(), "--fail-on", "warning", "--timeout", "60"]);
        run.exits(1).prints(&format!("[{code}]"));
    }
}
