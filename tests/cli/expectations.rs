//! `fzowl check --expect`.

use crate::answers::undecidable;
use crate::support::{Run, Scratch, fzowl};

const PEOPLE: &str = "ontologies/people.ttl";

fn expect(ontology: &str, lines: impl AsRef<[u8]>) -> Run {
    let scratch = Scratch::new();
    fzowl(&["check", ontology, "--expect", &scratch.file("it.expect", lines)])
}

#[test]
fn the_examples_meet_their_expectations_without_a_warning() {
    for (name, extension, count) in
        [("cars", "ttl", 8), ("people", "ttl", 10), ("flowers", "owl", 13)]
    {
        let [ontology, lines] = [extension, "expect"].map(|it| format!("ontologies/{name}.{it}"));
        fzowl(&["check", &ontology, "--expect", &lines, "--fail-on", "warning"])
            .exits(0)
            .prints(&format!("{count} of {count} expectations met"));
    }
}

#[test]
fn a_failure_shows_the_expected_and_the_actual_degree() {
    expect(PEOPLE, "\nstudent Type YoungPerson >= 0.4\npupil Type Minor")
        .exits(1)
        .prints("it.expect:2: error[failed-expectation]: expected a degree of at least 0.4, but it is 0.35")
        .prints("1 of 2 expectations met");
}

#[test]
fn what_must_not_follow_is_shown_with_its_axioms() {
    expect(PEOPLE, "student Type YoungPerson does not follow").exits(1).prints("student age 23");
}

#[test]
fn a_subsumption_without_a_degree_is_a_full_inclusion() {
    expect(PEOPLE, "Minor SubClassOf Person\nMinor SubClassOf Person = 0.5").exits(0);
    expect(PEOPLE, "Minor SubClassOf YoungPerson").exits(1).prints("but it is 0");
    expect(PEOPLE, "Minor SubClassOf YoungPerson by lukasiewicz = 0.6").exits(0);
}

#[test]
fn equality_is_exact_unless_it_has_a_margin() {
    expect("ontologies/cars.ttl", "audi_tt Type SportsCar = 0.92").exits(1);
    expect("ontologies/cars.ttl", "'Audi TT' Type SportsCar = 0.92 +- 0.005 # rounded").exits(0);
}

#[test]
fn a_bound_passes_only_what_it_proves() {
    let scratch = Scratch::new();
    let file = scratch.file("open.ofn", undecidable());
    scratch.file("fzowl.toml", "[severity]\nundecided = 'off'");
    expect(&file, "a Type A").exits(0);
    expect(&file, "a Type B does not follow").exits(1).prints("but it was not decided");
}

#[test]
fn an_inconsistent_ontology_meets_no_expectation() {
    let scratch = Scratch::new();
    let file = scratch.file("clash.fdl", "(instance a A) (instance a (not A))");
    expect(&file, "a Type A").exits(1).prints("0 of 1 expectation met");
}

#[test]
fn each_malformed_line_is_reported_and_the_rest_is_tried() {
    let lines = "pupil Type Miner\npupil is young enough\nLogic: product\npupil Type Minor > 2\npupil Type Minor";
    expect(PEOPLE, lines).exits(1).prints("did you mean `Minor`?").prints("4 errors, 1 of 5");
    expect(PEOPLE, "Version: 2\nsomething new")
        .exits(1)
        .prints("reads version 1")
        .prints("1 error,");
    fzowl(&["check", PEOPLE, "--expect", "missing.expect"])
        .exits(2)
        .prints("missing.expect: error");
}

#[test]
fn a_file_may_come_from_a_windows_editor() {
    let text = "\u{feff}pupil Type Minor ≥ 1\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        expect(PEOPLE, bytes).exits(0).prints("1 of 1");
    }
}
