//! `fzowl run`, and fuzzyDL files through `fzowl convert`.

use crate::support::{Run, Scratch, corpus, files_in, fzowl, fzowl_with_input, tsv_rows};
use serde_json::{Value, json};
use std::fs;

fn run(text: &str, format: &str) -> Run {
    fzowl_with_input(&["run", "-", "--format", format], text)
}

fn results(text: &str) -> Vec<Value> {
    run(text, "json").exits(0).json()["results"].as_array().unwrap().clone()
}

/// Asserts the exact answers to a file's queries.
#[track_caller]
fn answers(text: &str, expected: &[f64]) {
    let found: Vec<_> =
        results(text).iter().map(|row| json!([row["value"], row["exact"]])).collect();
    let expected: Vec<_> = expected.iter().map(|value| json!([value, true])).collect();
    assert_eq!(found, expected, "{text}");
}

const WARM: &str =
    "(range heat *real* 0 40) (define-fuzzy-concept Warm trapezoidal(0,40,10,20,26,30))";

#[test]
fn degrees_have_a_least_and_a_greatest_value() {
    let text = "(instance a A 0.25) (instance a (not A) 0.5) (related a b R 0.75)
        (min-instance? a A) (max-instance? a A) (min-related? a b R) (max-related? a b R)
        (min-sat? A) (max-sat? A) (max-sat? A a) (sat?)";
    answers(text, &[0.25, 0.5, 0.75, 1.0, 0.0, 1.0, 0.5, 1.0]);
}

#[test]
fn a_plain_subsumption_is_set_inclusion_under_zadeh() {
    let text = "(define-fuzzy-logic zadeh) (implies A B 0.25)
        (min-subs? B A) (min-subs? A B) (min-kd-subs? B A) (min-g-subs? B A)";
    answers(text, &[1.0, 0.0, 0.5, 1.0]);
    let overridden = fzowl_with_input(&["run", "-", "--logic=lukasiewicz", "--format=json"], text);
    assert_eq!(overridden.json()["results"][0]["value"], 0.25);
}

#[test]
fn defuzzification_takes_the_smallest_middle_or_largest_of_the_maxima() {
    let queries =
        ["som", "mom", "lom"].map(|m| format!("(defuzzify-{m}? (some heat Warm) room heat)"));
    answers(&format!("{WARM} {} (bnp? (1, 2, 9))", queries.join(" ")), &[20.0, 23.0, 26.0, 4.0]);
}

#[test]
fn variables_are_degrees_unless_they_are_free() {
    let text = "(instance a A x) (instance a (not A) 0.25) (constraints (y + 2 * x <= 2) (free z) (z = 10 * y))
        (max-var? x) (max-var? 4 * x + y) (min-var? 1 - z)";
    answers(text, &[0.75, 3.5, -9.0]);
    run("(constraints (free z)) (max-var? z)", "text").exits(0).prints("unbounded");
}

#[test]
fn features_take_part_in_expressions_and_are_compared_with_fuzzy_numbers() {
    let text = "(instance a (= net 10)) (instance a (= tax 2)) (instance a (= gross (net + tax)))
        (min-instance? a (= gross 12)) (max-instance? a (>= tax (0.5 * net)))
        (min-instance? a (>= net (8, 16, 20))) (min-instance? a (<= net (8, 16, 20)))";
    answers(text, &[1.0, 0.0, 0.25, 1.0]);
}

#[test]
fn all_instances_lists_each_individual() {
    let text = "(instance a A 0.25) (instance b A 0.75) (all-instances? A)";
    let rows = results(text);
    assert!(rows[0]["individual"].as_str().unwrap().ends_with("#b"));
    assert_eq!([&rows[0]["value"], &rows[1]["value"]], [0.75, 0.25]);
    let high = fzowl_with_input(&["run", "-", "--min-degree=0.5", "--format=tsv"], text);
    assert_eq!(high.exits(0).stdout.lines().count(), 2);
}

#[test]
fn show_statements_describe_the_model_behind_an_answer() {
    let text = format!(
        "{WARM} (instance a (= heat 15)) (instance a A 0.5) (related a b R) (constraints (x = 0.25))
        (show-concrete-fillers heat) (show-concrete-instance-for a heat Warm) (show-concepts a)
        (show-abstract-fillers-for a R) (show-variables x) (show-language) (min-instance? a A)"
    );
    let shown = run(&text, "text").exits(0).prints("Language: ALC(D)").stdout;
    let rows: Vec<_> =
        shown.lines().map(|line| line.split_whitespace().collect::<String>()).collect();
    for row in ["heat(a)15", "Warm(heat(a))0.5", "A(a)0.5", "R(a,b)1", "x0.25"] {
        assert!(rows.iter().any(|found| found == row), "{row}\n{shown}");
    }
    assert_eq!(results(&text)[0]["shown"][0]["value"], 15.0);
}

#[test]
fn an_inconsistent_file_answers_only_sat() {
    let text = "(instance a A) (instance a (not A) 0.1) (min-instance? a B) (sat?)";
    let output = run(text, "json").exits(1).json();
    assert_eq!(output["consistent"], false);
    assert_eq!(
        output["results"],
        json!([{"query": "(sat?)", "value": 0.0, "exact": true, "line": 1}])
    );
}

#[test]
fn an_answer_that_depends_on_what_was_left_out_is_a_bound() {
    let text = "(instance a A 0.5) (instance a A 7) (min-instance? a A)";
    let row = &results(text)[0];
    assert_eq!(json!([row["value"], row["exact"], row["upper"]]), json!([0.5, false, 1.0]));
    fzowl_with_input(&["run", "-", "--strict"], text).exits(2).says("degree-out-of-range");
}

#[test]
fn what_was_left_out_may_bear_on_each_individual_that_it_names() {
    let left_out = [
        "(related a b r 7)",
        "(instance a (1.5 (b-some r b)))",
        "(instance a A) (implies A (b-some r b) 7)",
        "(instance a B) (instance a {b d})",
    ];
    for axioms in left_out {
        let text = format!("(range r B) {axioms} (min-instance? b B) (min-instance? c B)");
        let exact: Vec<_> = results(&text).iter().map(|row| row["exact"].clone()).collect();
        assert_eq!(exact, [false, true], "{axioms}");
    }
}

#[test]
fn input_that_cannot_be_run_is_refused() {
    run("(sat?)\n(instance a", "text").exits(2).says("<stdin>:2:1: ");
    fzowl(&["run", "ontologies/cars.ttl"]).exits(2).says("fzowl query");
}

/// Converts a file to Turtle and back. Returns the new file, unless OWL lost something.
fn through_turtle(scratch: &Scratch, file: &str) -> Option<String> {
    let (turtle, back) = (scratch.path("between.ttl"), scratch.path("back.fdl"));
    let lost = fzowl(&["convert", file, "-o", &turtle]).exits(0).stderr.contains("warning");
    fzowl(&["convert", &turtle, "-o", &back, "--strict"]).exits(0);
    (!lost).then_some(back)
}

#[test]
fn queries_and_answers_survive_turtle() {
    let scratch = Scratch::new();
    let text = format!(
        "{WARM} (define-fuzzy-logic zadeh) (instance d'Or/2 (= heat 15)) (g-implies (some heat Warm) A 0.25)
        (min-instance? d'Or/2 A) (min-instance? d'Or/2 (<= heat (0, 10, 30)))"
    );
    let back = through_turtle(&scratch, &scratch.file("first.fdl", text)).unwrap();
    answers(&fs::read_to_string(back).unwrap(), &[0.25, 0.75]);
}

#[test]
fn stored_queries_cannot_add_an_axiom() {
    let turtle = r#"@prefix fz: <https://w3id.org/fzowl#> .
        <x:o> a <http://www.w3.org/2002/07/owl#Ontology> ; fz:fuzzyDLQueries "(sat?) (instance a *bottom*)" ."#;
    let converted = fzowl_with_input(&["convert", "-", "-o", "-", "--syntax", "fdl"], turtle);
    run(&converted.exits(0).says("is left out").stdout, "text").exits(0).prints("is consistent");
}

/// What is wrong with the first answer of a file, if anything.
fn mismatch(file: &str, expected: &str) -> Option<String> {
    let output = fzowl(&["run", file, "--format", "json", "--timeout", "20"]).json();
    let value = output["results"][0]["value"].as_f64();
    let is_right = match expected.parse::<f64>() {
        Ok(number) => {
            output["consistent"] != false && value.is_some_and(|x| (x - number).abs() < 1e-3)
        }
        Err(_) => output["consistent"] == false,
    };
    (!is_right).then(|| format!("expected {expected}, found {value:?} ({})", output["consistent"]))
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn the_corpus_suite_gives_its_answers_also_after_turtle_and_back() {
    let folder = corpus("suite");
    let (scratch, mut faults) = (Scratch::new(), Vec::new());
    for row in tsv_rows(&folder.join("expected.tsv")) {
        let (name, file) = (&row[0], folder.join(&row[0]).display().to_string());
        faults.extend(mismatch(&file, &row[1]).map(|fault| format!("{name}: {fault}")));
        let fault = match through_turtle(&scratch, &file) {
            Some(back) => mismatch(&back, &row[1]),
            // Variables are all that OWL and our vocabulary cannot express.
            None if fs::read_to_string(&file).unwrap().contains("(constraints") => None,
            None => Some("something was lost".into()),
        };
        faults.extend(fault.map(|fault| format!("{name} through Turtle: {fault}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn the_corpus_files_run_unless_they_are_broken() {
    let folder = corpus("fdl");
    for path in files_in(folder) {
        let run = fzowl(&["run", path.to_str().unwrap(), "--timeout", "60"]);
        match path.file_name().unwrap().to_str().unwrap() {
            "fuzzywine.txt" => run.exits(2).says("fuzzywine.txt:118:1: "),
            "FuzzyModel.txt" => run.exits(2).says("FuzzyModel.txt:15:31: "),
            _ => run.exits(0),
        };
    }
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn the_corpus_benchmarks_are_decided_as_the_peer_decided_them() {
    let folder = corpus("bench");
    for row in tsv_rows(&folder.join("peer.tsv")) {
        let file = folder.join(&row[0]).display().to_string();
        let run = fzowl(&["run", &file, "--format", "json", "--timeout", "60"]);
        let verdict =
            run.json()["consistent"].as_bool().unwrap_or_else(|| panic!("{file} is undecided"));
        match row[1].as_str() {
            "consistent" => assert!(verdict, "{file}"),
            // Both such files assert values outside the ranges that they declare.
            "inconsistent" => _ = run.exits(1).says("value-outside-range"),
            // The peer ran out of time. One file puts an individual in a class and its negation.
            _ => assert_eq!(verdict, row[0] != "propreo.fdl", "{file}"),
        }
    }
}
