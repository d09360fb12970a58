//! `fzowl explain`. The oracle's tests check that explanations suffice and are minimal.

use crate::support::{Run, corpus, fzowl, fzowl_with_input};
use serde_json::{Value, json};

const AUDI: [&str; 6] =
    ["explain", "ontologies/cars.ttl", "--individual", "audi_tt", "--class", "SportsCar"];

fn explain(text: &str, flags: &[&str]) -> Run {
    fzowl_with_input(&[&["explain", "-"], flags].concat(), text)
}

fn lines(result: &Value) -> Value {
    result["axioms"].as_array().unwrap().iter().map(|it| it["line"].clone()).collect()
}

#[test]
fn a_degree_comes_with_its_axioms_definitions_and_sum() {
    fzowl(&AUDI)
        .exits(0)
        .prints("SportsCar EquivalentTo speed some VeryHigh")
        .prints("very EquivalentTo power(2)")
        .prints("speed 243 → High 0.959 → very 0.919");
    fzowl(&[&AUDI[..], &["--format", "markdown"]].concat()).prints(
        "\n  - **0.919** `speed 243 → High 0.959 → very 0.919` (stated on line 32; line 19: `High",
    );
    assert_eq!(fzowl(&[&AUDI[..], &["--format", "tsv"]].concat()).stdout.lines().count(), 6);
}

#[test]
fn only_the_strongest_path_is_cited() {
    let text =
        "(instance a A 0.9)\n(implies A C 0.5)\n(implies A B 0.8)\n(implies B C)\n(instance b C)";
    let run = explain(text, &["--individual", "a", "--class", "C", "--format", "json"]).exits(0);
    let result = &run.json()["results"][0];
    assert_eq!((lines(result), &result["degree"]), (json!([1, 3, 4]), &json!(0.7)));
    assert_eq!((&result["minimal"], &result["axioms"][1]["degree"]), (&json!(true), &json!(0.8)));
}

#[test]
fn the_model_shows_what_is_missing() {
    let text = "(instance a Person) (define-concept Parent (and Person (some child Person)))";
    explain(text, &["--individual", "a", "--class", "Parent"])
        .exits(0)
        .prints("no child is stated");
    let flags = ["explain", "ontologies/people.ttl", "--sub", "AtMost18", "--super", "Young"];
    fzowl(&flags).exits(0).prints("needs no axiom").prints("0.6     18 → Young\n");
}

#[test]
fn an_inconsistency_is_found_among_many_individuals() {
    let mut text = "(functional owner)\n".to_owned();
    for i in 0..2000 {
        text += &format!("(related car{i} person{i} owner)\n");
    }
    text += "(related car700 thief owner)";
    let run = explain(&text, &["--format", "json"]).exits(1);
    let result = &run.json()["results"][0];
    assert_eq!((lines(result), &result["unique_names"]), (json!([1, 702, 2002]), &json!(true)));
    explain(&text, &["--individual", "thief"]).exits(1).prints("The ontology is inconsistent");
}

#[test]
fn without_a_question_each_root_cause_is_explained() {
    let text =
        "(disjoint A B)\n(implies Sub Bad)\n(implies Bad (and A B))\n(implies Empty *bottom*)";
    let json = explain(text, &["--format", "json"]).exits(0).json();
    assert_eq!([0, 1].map(|it| lines(&json["results"][it])), [json!([1, 3]), json!([4])]);
    assert_eq!(json["unsatisfiable"].as_array().unwrap().len(), 3);
    fzowl(&["explain", "ontologies/cars.ttl"]).exits(0).prints("every class is satisfiable");
}

#[test]
fn a_list_is_explained_best_first() {
    let flags = ["explain", "ontologies/cars.ttl", "--class", "SportsCar", "--top", "1"];
    fzowl(&flags).exits(0).prints("ferrari_enzo Type SportsCar: degree 1").says("best 1 of 2");
    fzowl(&AUDI[..4]).exits(0).prints("audi_tt Type Car: degree 1").prints("0.919343");
}

#[test]
fn a_stopped_search_claims_no_minimal_set() {
    let run = fzowl(&[&AUDI[..], &["--timeout", "0", "--format", "json"]].concat()).exits(3);
    assert_eq!(run.json()["results"][0]["exact"], false);
    let open = "Ontology(ClassAssertion(ObjectSomeValuesFrom(<urn:r> ObjectIntersectionOf(<urn:B>
        DataSomeValuesFrom(<urn:p> <urn:Undefined>))) <urn:a>)
        SubClassOf(ObjectSomeValuesFrom(<urn:r> <urn:B>) <urn:C>))";
    explain(open, &["--individual", "a", "--class", "C"]).prints("not proven that all are needed");
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn the_unsatisfiable_pizzas_of_the_corpus_are_explained() {
    let folder = corpus("crisp");
    let file = folder.join("pizza.ofn");
    let json = fzowl(&["explain", file.to_str().unwrap(), "--format", "json"]).exits(0).json();
    let results = json["results"].as_array().unwrap();
    assert!(!results.is_empty() && results.iter().all(|it| it["minimal"] == true));
}
