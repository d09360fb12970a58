//! What the release wrote still opens whole, and what it printed is still printed.
//! `tests/released/README.md` describes the files.

use crate::answers::OWL_SYNTAXES;
use crate::support::{Run, Scratch, command, files_in};
use regex::Regex;
use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;
use std::mem::discriminant;
use std::path::{Path, PathBuf};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released");

/// Fields that may be worded otherwise, or show another of several models.
const FREE_FIELDS: [&str; 3] = ["message", "hint", "model"];

fn fzowl(args: &[&str]) -> Run {
    command(args).current_dir(FOLDER).output().unwrap().into()
}

fn read(name: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(FOLDER).join(name)).unwrap()
}

fn ontologies() -> Vec<PathBuf> {
    files_in(Path::new(FOLDER).join("ontologies"))
}

/// The local names of the terms of fzowl's vocabulary in a text.
fn terms(text: &str) -> BTreeSet<String> {
    let term = Regex::new(r"(?:\bfz:|w3id\.org/fzowl#)(\w+)").unwrap();
    term.captures_iter(text).map(|it| it[1].to_owned()).collect()
}

#[test]
fn each_ontology_opens_whole_and_meets_its_expectations() {
    for path in ontologies() {
        let file = path.to_str().unwrap();
        let classified = fzowl(&["classify", file, "--strict", "--format", "json"]).exits(0).json();
        assert_eq!(classified["diagnostics"], Value::Array(Vec::new()), "{file}");

        let name = path.file_name().unwrap().to_str().unwrap().split(['.', '-']).next().unwrap();
        let expectations = format!("{name}.expect");
        let flags = ["--strict", "--expect", &expectations, "--format", "json"];
        let checked = fzowl(&[&["check", file], &flags[..]].concat()).exits(0).json();
        let results = checked["results"].as_array().unwrap();
        let text = read(&expectations);
        let is_question = |line: &&str| {
            !line.is_empty() && !["#", "Version:", "Logic:"].iter().any(|it| line.starts_with(it))
        };
        let met =
            |line: &str| results.iter().any(|it| it["expectation"] == line && it["passed"] == true);
        let missed: Vec<_> = text.lines().filter(is_question).filter(|line| !met(line)).collect();
        assert!(!results.is_empty() && missed.is_empty(), "{file}: {missed:#?}");
    }
}

/// Results and marks change no answer, so only writing them again shows that they were kept.
#[test]
fn converting_an_ontology_loses_no_term() {
    for path in ontologies() {
        let converted = fzowl(&["convert", path.to_str().unwrap(), "--strict", "-o", "-"]).exits(0);
        let (before, after) = (terms(&read(&path)), terms(&converted.stdout));
        assert!(before.is_subset(&after), "{path:?} loses {:?}", before.difference(&after));
    }
}

#[test]
fn the_ontologies_have_every_syntax_in_both_vocabularies() {
    let ontologies = ontologies();
    for syntax in OWL_SYNTAXES {
        let files = ontologies.iter().filter(|path| path.extension() == Some(syntax.as_ref()));
        for mark in ["w3id.org/fzowl#", "fuzzyOwl2"] {
            assert!(files.clone().any(|path| read(path).contains(mark)), "{syntax} with {mark}");
        }
    }
}

#[test]
fn every_released_term_is_used_and_still_defined() {
    let released: BTreeSet<_> = read("terms.txt").split_whitespace().map(String::from).collect();
    let used = terms(&ontologies().iter().map(read).collect::<String>());
    assert_eq!(used, released);
    let defined = terms(&fzowl(&["vocabulary"]).exits(0).stdout);
    assert!(released.is_subset(&defined), "{:?}", released.difference(&defined));
}

/// Whether `now` has every field and row of `released`, with its value or, if `free`, its type.
fn covers(now: &Value, released: &Value, free: bool) -> bool {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => released.iter().all(|(field, value)| {
            let free = free || FREE_FIELDS.contains(&field.as_str());
            now.get(field).is_some_and(|now| covers(now, value, free))
        }),
        (Value::Array(now), Value::Array(released)) => {
            released.iter().all(|row| now.iter().any(|now| covers(now, row, free)))
        }
        _ if free => discriminant(now) == discriminant(released),
        // Each is right within 10⁻⁶, and printed with six decimals.
        (Value::Number(now), Value::Number(released)) => {
            (now.as_f64().unwrap() - released.as_f64().unwrap()).abs() < 1.5e-6
        }
        _ => now == released,
    }
}

#[test]
fn each_command_keeps_its_exit_code_and_json_fields() {
    let commands: Vec<Value> = serde_json::from_str(&read("commands.json")).unwrap();
    assert!(!commands.is_empty());
    let scratch = Scratch::new();
    for released in commands {
        let line = released["command"].as_str().unwrap();
        let words = line.split(' ').map(|word| word.replace("OUT/", &scratch.path("")));
        let words: Vec<_> = words.collect();
        let run = fzowl(&Vec::from_iter(words.iter().map(String::as_str)));
        assert_eq!(released["exit"], run.code, "{line}: {run:#?}");
        let Some(json) = released.get("json") else { continue };
        let now = run.json();
        assert!(covers(&now, json, false), "{line}:\n{}\nlacks some of {json}", run.stdout);
        // There may be new diagnostics, but a new answer would be a wrong one.
        for answers in ["results", "unsatisfiable"] {
            if let Some(rows) = json[answers].as_array() {
                assert_eq!(now[answers].as_array().unwrap().len(), rows.len(), "{line}: {now}");
            }
        }
    }
}

#[test]
fn only_additions_and_rewording_cover_released_json() {
    let released = serde_json::json!({"rows": [{"degree": 0.5, "message": "a"}]});
    let is_covered = |now: &str| covers(&serde_json::from_str(now).unwrap(), &released, false);
    assert!(is_covered(r#"{"new": 1, "rows": [{"degree": 0.5, "message": "b", "new": 2}]}"#));
    assert!(!is_covered(r#"{"rows": [{"degree": 0.5}]}"#));
    assert!(!is_covered(r#"{"rows": [{"degree": 0.5, "message": null}]}"#));
    assert!(!is_covered(r#"{"rows": [{"degree": 0.6, "message": "a"}]}"#));
    assert!(!is_covered(r#"{"rows": []}"#));
}
