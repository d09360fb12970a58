//! The corpus's OWL 2 DL ontologies and the W3C's test cases, against their recorded answers.

use crate::recorded::count_and_digest;
use crate::support::{corpus, fzowl, tsv_rows};
use serde_json::{Value, json};
use std::path::Path;

/// Recorded memberships that do not follow: the file, its namespace, the class and the individuals.
const MISRECORDED: [(&str, &str, &str, &[&str]); 2] = [
    // The file treats i1 to i4 alike, and any of them can be outside the class, as the record has i2.
    (
        "liebig_26.ofn",
        "http://www.informatik.uni-ulm.de/ki/Liebig/reasoner-eval/26.owl#",
        "B",
        &["i1", "i3", "i4"],
    ),
    // All that is said of it is its class, which the record gives a satisfiable subclass disjoint from this.
    (
        "pellet-set-theory.ofn",
        "http://www.integratedmodelling.org/ks/tarassandbox/set-theory.owl#",
        "EmptySetOfXSets",
        &["TOP-SOXSET"],
    ),
];

/// Adds to the results those that the record has in error, after checking that they are not there.
fn add_misrecorded(file: &str, json: &mut Value) {
    for (_, namespace, class, individuals) in MISRECORDED.iter().filter(|it| it.0 == file) {
        let (rows, object) =
            (json["results"].as_array_mut().unwrap(), format!("{namespace}{class}"));
        for subject in individuals.iter().map(|name| format!("{namespace}{name}")) {
            assert!(
                !rows.iter().any(|row| row["subject"] == subject && row["object"] == object),
                "{subject}"
            );
            rows.push(json!({"kind": "instance", "subject": subject, "object": object}));
        }
    }
}

/// The record of the family has one person with four siblings. The file asserts four or more for 60
/// people, and declares those siblings different.
fn drop_unrecorded(file: &str, json: &mut Value) {
    if file == "roberts-family.ofn" {
        let ends_with = |value: &Value, name| value.as_str().unwrap().ends_with(name);
        let rows = json["results"].as_array_mut().unwrap();
        let all = rows.len();
        rows.retain(|row| {
            row["kind"] != "instance"
                || !ends_with(&row["object"], "#PersonWithManySibling")
                || ends_with(&row["subject"], "#henry_green_1836")
        });
        assert_eq!(all - rows.len(), 59);
    }
}

fn run(command: &str, files: &[&Path], flags: &[&str]) -> Value {
    let files: Vec<_> = files.iter().map(|file| file.to_str().unwrap()).collect();
    fzowl(&[&[command], &files[..], flags, &["--format", "json"]].concat()).json()
}

/// The columns of `expected.tsv` from `consistent` to `memberships_digest`.
fn columns(json: &Value) -> Vec<String> {
    let of_kind = |kind: &str| {
        let rows = json["results"].as_array().unwrap().iter().filter(|row| row["kind"] == kind);
        let name = |value: &Value| value.as_str().unwrap().to_owned();
        count_and_digest(&rows.map(|row| (name(&row["subject"]), name(&row["object"]))).collect())
    };
    let ([pairs, pairs_digest], [members, members_digest]) =
        (of_kind("subsumption"), of_kind("instance"));
    let unsatisfiable = json["unsatisfiable"].as_array().unwrap().len().to_string();
    vec![
        json["consistent"].to_string(),
        pairs,
        unsatisfiable,
        pairs_digest,
        members,
        members_digest,
    ]
}

fn assert_recorded_answers(folder: &str) {
    let (folder, mut wrong) = (corpus(folder), Vec::new());
    for row in tsv_rows(&folder.join("expected.tsv")) {
        let mut json = run("classify", &[&folder.join(&row[0])], &["--all"]);
        if columns(&json) != row[1..7] {
            add_misrecorded(&row[0], &mut json);
            drop_unrecorded(&row[0], &mut json);
        }
        let (found, complete) = (columns(&json), &json["complete"]);
        if found != row[1..7] || complete != true {
            wrong.push(format!("{}: {found:?}, complete: {complete}", row[0]));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn well_known_ontologies_give_their_recorded_answers() {
    assert_recorded_answers("sroiq");
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn hard_terminologies_give_their_recorded_answers() {
    assert_recorded_answers("hard");
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn the_approved_w3c_test_cases_pass() {
    let (folder, mut wrong) = (corpus("w3c"), Vec::new());
    for row in tsv_rows(&folder.join("expected.tsv")) {
        let [id, status, kind, premise, conclusion, expected] = &row[..] else { panic!("{row:?}") };
        if status != "Approved" {
            continue;
        }
        let found = match conclusion.is_empty() {
            true => run("query", &[&folder.join(premise)], &["--satisfiable", "owl:Thing"])["consistent"].take(),
            false => run("entails", &[&folder.join(premise), &folder.join(conclusion)], &[])["entailed"].take(),
        };
        if found != json!(matches!(&**expected, "consistent" | "entailed")) {
            wrong.push(format!("{id} ({kind}): {found}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
