//! The corpus's OWL 2 DL ontologies and the W3C's test cases, against their recorded answers.

use crate::recorded::{Pairs, as_recorded, count_and_digest};
use crate::support::{corpus, fzowl, tsv_rows};
use serde_json::{Value, json};
use std::path::Path;

fn run(command: &str, files: &[&Path], flags: &[&str]) -> Value {
    let files: Vec<_> = files.iter().map(|file| file.to_str().unwrap()).collect();
    fzowl(&[&[command], &files[..], flags, &["--format", "json"]].concat()).json()
}

/// The columns of `expected.tsv` from `consistent` to `memberships_digest`.
fn columns(file: &str, json: &Value) -> Vec<String> {
    let of_kind = |kind: &str| {
        let rows = json["results"].as_array().unwrap().iter().filter(|row| row["kind"] == kind);
        let name = |value: &Value| value.as_str().unwrap().to_owned();
        Pairs::from_iter(rows.map(|row| (name(&row["subject"]), name(&row["object"]))))
    };
    let mut memberships = of_kind("instance");
    as_recorded(file, &mut memberships).unwrap();
    let ([pairs, pairs_digest], [members, members_digest]) =
        (count_and_digest(&of_kind("subsumption")), count_and_digest(&memberships));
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
        let json = run("classify", &[&folder.join(&row[0])], &["--all"]);
        let (found, complete) = (columns(&row[0], &json), &json["complete"]);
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
