//! Exit codes, limits, Ctrl-C and closed pipes.

use crate::answers::{on_text, rows, turtle, undecidable};
use crate::support::{Run, Scratch, command, fzowl};
use serde_json::json;
use std::fs;
use std::process::Stdio;

const CARS: &str = "ontologies/cars.ttl";

/// Every model of it is a binary tree with about 2ⁿ different nodes.
fn exponential(n: usize) -> String {
    let level = |i: usize| {
        let keep: String = (0..=i)
            .map(|j| format!(" (or (not P{j}) (all r P{j})) (or P{j} (all r (not P{j})))"))
            .collect();
        let next = i + 1;
        format!(
            "(define-primitive-concept A{i} (and (some r (and A{next} P{next})) (some r (and A{next} (not P{next}))){keep}))\n"
        )
    };
    format!(
        "(define-fuzzy-logic lukasiewicz) (instance a A0 0.999) (instance a B 0.5)\n{}",
        (0..n).map(level).collect::<String>()
    )
}

#[test]
fn an_inconsistent_ontology_exits_with_1_and_writes_no_file() {
    let text = "(instance a A 0.8) (instance a (not A) 0.8)";
    let json = on_text("classify", text, "--format json").exits(1).json();
    assert_eq!((&json["consistent"], &json["results"]), (&json!(false), &json!([])));
    let scratch = Scratch::new();
    let out = scratch.path("out.ttl");
    on_text("query", text, &format!("--individual a -o {out}")).exits(1).prints("inconsistent");
    assert!(!fs::exists(out).unwrap());
}

#[test]
fn wrong_usage_and_unreadable_input_exit_with_2() {
    fzowl(&["classify", "missing.ttl"]).exits(2).says("missing.ttl");
    on_text("classify", &turtle(":a :b ."), "").exits(2).says("<stdin>:7");
    fzowl(&["query", CARS, "--individual", "audi_t"]).exits(2).says("audi_tt");
    fzowl(&["query", CARS, "--class", "Car and"]).exits(2);
    fzowl(&["query", CARS, "--sub", "Car", "--super", "High"]).exits(2).says("both");
    fzowl(&["classify", CARS, "-o", "out.txt"]).exits(2).says(".ttl");
    fzowl(&["classify", CARS, "-o", "missing/out.ttl"])
        .exits(2)
        .says("missing/out.ttl")
        .prints("audi_tt");
    for words in [
        "query",
        "query --sub Car",
        "query --satisfiable Car --class Car",
        "query --class Car --implication goedel",
        "query --individual audi_tt --object mg_mgb",
        "query --individual audi_tt --defuzzify speed",
        "query --class Car --top 0",
        "query --class Car --format dot",
        "classify --min-degree 1.5",
        "classify --timeout nan",
        "classify --threads 0",
        "classify --inferred-only",
        "classify --assertions certain -o out.ttl",
        "classify -o out.fdl",
        "convert",
    ] {
        let words: Vec<_> = words.split(' ').chain([CARS]).collect();
        assert_eq!(fzowl(&words).exits(2).stdout, "", "{words:?}");
    }
}

#[test]
fn strict_makes_an_error_of_a_warning() {
    let text = undecidable();
    on_text("classify", &text, "").exits(0).says("warning[unsupported-axiom]");
    on_text("classify", &text, "--strict --quiet").exits(2).says("error[unsupported-axiom]");
}

#[test]
fn a_limit_exits_with_3_and_prints_bounds() {
    for (flag, limit) in [("--timeout 0", "time"), ("--max-nodes 20 --plain", "size")] {
        let words = format!("--individual a --class B --format json {flag}");
        let run = on_text("query", &exponential(12), &words).exits(3).says("limit");
        assert_eq!(run.json()["limit"], limit);
        assert!(["a B 0.5?", "a B 0?"].contains(&rows(&run)[0].as_str()), "{}", run.stdout);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_bounds_and_leaves_the_old_file() {
    use std::io::{BufRead, BufReader};
    let scratch = Scratch::new();
    let (input, out) = (scratch.file("in.fdl", exponential(40)), scratch.file("out.ttl", "old"));
    let flags = ["--plain", "--stats", "--timeout", "60", "--format", "json", "-o", &out];
    let mut command = command(&[&["classify", &input], &flags[..]].concat());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The time of reading is printed as the reasoning begins.
    let mut stderr = BufReader::new(child.stderr.take().unwrap()).lines();
    stderr.find(|line| line.as_ref().unwrap().starts_with("reading")).unwrap().unwrap();
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    let run = Run::from(child.wait_with_output().unwrap()).exits(3);
    assert_eq!(run.json()["complete"], false);
    assert_eq!(fs::read_to_string(out).unwrap(), "old");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for words in [&["classify", CARS][..], &["completions", "zsh"], &["convert", CARS, "-o", "-"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::from(command(words).stdout(writer).output().unwrap()).exits(0);
        assert_eq!(run.stderr, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = fs::File::create("/dev/full").unwrap();
    Run::from(command(&["classify", CARS]).stdout(full).output().unwrap())
        .exits(2)
        .says("cannot write");
}
