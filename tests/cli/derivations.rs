//! The steps, the obstacles and the repairs of `fzowl explain`. The oracle's tests replay them on
//! random cases.

use crate::answers::{on_text, turtle};
use crate::support::{Run, Scratch, fzowl};
use serde_json::{Value, json};

const RISK: &str = "ontologies/risk.ttl";

fn high_risk(patient: &str, format: &str) -> Run {
    fzowl(&["explain", RISK, "--individual", patient, "--class", "HighRisk", "--format", format])
        .exits(0)
}

fn result(text: &str, question: &str) -> Value {
    on_text("explain", text, &format!("{question} --format json")).json()["results"][0].clone()
}

/// The steps of a tree, each before its premises.
fn steps(step: &Value) -> Vec<&Value> {
    let premises = step["premises"].as_array().unwrap();
    [step].into_iter().chain(premises.iter().flat_map(steps)).collect()
}

fn sums(result: &Value) -> Vec<&str> {
    let all = steps(&result["derivation"]);
    assert!(all.iter().all(|step| step["inference"] != "solver"), "{result:#}");
    all.iter().filter_map(|step| step["arithmetic"].as_str()).collect()
}

fn lines(axioms: &Value) -> Value {
    axioms.as_array().unwrap().iter().map(|it| it["line"].clone()).collect()
}

#[test]
fn a_degree_is_worked_out_on_one_screen() {
    let run = high_risk("ann", "text")
        .prints("temp 38.8 → HighTemp 0.867")
        .prints("SIRS: 0.867 + 0.833 − 1")
        .prints("HighRisk: 0.5 + 0.95 − 1")
        .prints("age 71 → OldAge 0.55");
    assert!(run.stdout.lines().count() <= 40 && !run.stdout.contains("model"), "{}", run.stdout);
    let expected = ["0.5 + 0.95 − 1", "0.6 + 0.9 − 1", "0.7 + 0.9 − 1", "0.867 + 0.833 − 1"];
    assert_eq!(sums(&high_risk("ann", "json").json()["results"][0]), expected);
}

#[test]
fn a_degree_of_0_comes_with_what_holds_each_axiom_back() {
    let run = high_risk("cat", "text")
        .prints("Infected: not stated")
        .prints("age 55 → OldAge 0")
        .prints("no systolic is stated");
    assert!(run.stdout.lines().count() <= 30, "{}", run.stdout);
    let result = &high_risk("cat", "json").json()["results"][0];
    assert!(result["derivation"].is_null());
    assert_eq!(result["why_not"]["parts"].as_array().unwrap().len(), 2);
}

#[test]
fn a_failed_expectation_shows_what_holds_the_degree_back() {
    let scratch = Scratch::new();
    let expect = scratch.file("risk.expect", "cat Type HighRisk >= 0.5");
    let run = fzowl(&["check", RISK, "--expect", &expect]).exits(1).prints("Infected: not stated");
    assert!(!run.prints("`cat` has no `systolic`").stdout.contains("coverage-gap"));
}

#[test]
fn sums_modifiers_and_links_are_worked_out() {
    let text = "(define-modifier very linear-modifier(3)) (transitive near)
        (define-concept Good (w-sum (0.6 (very Cheap)) (0.4 (some near Beach))))
        (instance inn Cheap 0.75) (related inn pier near 0.9) (related pier bay near 0.8)
        (instance bay Beach 0.8)";
    let expected = ["0.6 × 0.25 + 0.4 × 0.5", "very(0.75)", "0.7 + 0.8 − 1", "0.9 + 0.8 − 1"];
    assert_eq!(sums(&result(text, "--individual inn --class Good")), expected);
    assert_eq!(
        sums(&result("(implies A B 0.9) (implies B C 0.8)", "--sub A --super C")),
        ["0.9 + 0.8 − 1"]
    );
}

#[test]
fn counts_chains_and_rules_are_worked_out() {
    let graded = |degree: f64| {
        format!("Annotation(<https://w3id.org/fzowl#degree> \"{degree}\"^^xsd:decimal)")
    };
    let (high, low) = (graded(0.9), graded(0.7));
    let text = format!(
        "Prefix(:=<urn:x:>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology(
        ObjectPropertyAssertion({high} :child :ann :bob) ObjectPropertyAssertion({low} :child :ann :eve)
        DifferentIndividuals(:bob :eve) SubClassOf(ObjectMinCardinality(2 :child) :Busy)
        ObjectPropertyAssertion({low} :child :bob :joe)
        SubObjectPropertyOf({high} ObjectPropertyChain(:child :child) :grandchild)
        DataPropertyAssertion(:age :bob \"30\"^^xsd:integer)
        DLSafeRule({low} Body(ObjectPropertyAtom(:child Variable(:x) Variable(:y))
            DataPropertyAtom(:age Variable(:y) Variable(:n))
            BuiltInAtom(swrlb:greaterThan Variable(:n) \"17\"^^xsd:integer)) Head(ClassAtom(:Free Variable(:x)))))"
    );
    for (question, sum) in [
        ("--class Busy", "min(0.9, 0.7)"),
        ("--property grandchild --object joe", "0.9 + 0.7 + 0.9 − 2"),
        ("--class Free", "0.9 + 0.7 − 1"),
    ] {
        assert_eq!(sums(&result(&text, &format!("--individual ann {question}"))), [sum]);
    }
    on_text("explain", &text, "--individual bob --class Busy")
        .prints("it takes 2 that are known to differ");
    let young = text.replace("\"30\"", "\"10\"");
    on_text("explain", &young, "--individual ann --class Free")
        .prints("age 10 → xsd:decimal[> 17] 0");
    let unequal = text.replace("greaterThan", "notEqual").replace("\"30\"", "\"17\"");
    on_text("explain", &unequal, "--individual ann --class Free").prints("has further conditions");
    on_text("explain", &text, "--individual bob --class Free").prints("no age is stated");
}

#[test]
fn an_axiom_that_was_written_back_is_marked() {
    let text = turtle(
        ":a a :A . [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdf:type ;
        owl:annotatedTarget :A ; fz:degree 0.5 ; fz:inferred true .",
    );
    on_text("explain", &text, "--individual a --class A").prints("inferred by an earlier run");
    assert_eq!(result(&text, "--individual a --class A")["axioms"][0]["inferred"], true);
}

#[test]
fn only_the_step_that_needs_cases_says_so() {
    let text = "(define-fuzzy-logic zadeh)\n(instance a (or A B) 0.8)\n(implies A C)\n(implies B C)
        (define-concept D (w-sum (0.5 C)))";
    let result = result(text, "--individual a --class D");
    let all = steps(&result["derivation"]);
    let solved: Vec<_> = all.iter().filter(|step| step["inference"] == "solver").collect();
    assert_eq!((solved.len(), &all[1]["arithmetic"]), (1, &json!("0.5 × 0.8")));
    assert_eq!(
        (lines(&solved[0]["axioms"]), &solved[0]["degree"]),
        (json!([2, 3, 4]), &json!(0.8))
    );
    on_text("explain", text, "--individual a --class D").prints("C: by cases or by a solver");
    on_text("explain", text, "--individual a --class C")
        .prints("The proof is by cases or by a solver.");
}

#[test]
fn a_degree_that_the_logic_ignores_is_named() {
    let text = "(instance a A 0.9)\n(implies A B 0.5)";
    on_text("explain", text, "--individual a --class B --logic zadeh")
        .prints("degree is ignored:\n  line 2: A SubClassOf B (degree 0.5)\n");
    assert_eq!(result(text, "--individual a --class B")["ignored_degrees"], json!([]));
}

#[test]
fn an_inconsistency_has_the_degrees_that_would_repair_it() {
    let text =
        "(define-fuzzy-logic zadeh)\n(implies A B)\n(instance a A 0.8)\n(instance a (not B) 0.4)";
    let repairs = &result(text, "--quiet")["repairs"];
    let summary = |it: &Value| json!([lines(&it["remove"]), it["lower_to"]]);
    let found: Value = repairs.as_array().unwrap().iter().map(summary).collect();
    assert_eq!(found, json!([[[2], null], [[3], 0.6], [[4], 0.2]]));
}

#[test]
fn a_repair_mends_every_conflict_with_the_fewest_axioms() {
    let shared =
        "(instance a A)\n(implies A B)\n(implies A C)\n(instance a (not B))\n(instance a (not C))";
    let repairs = &result(shared, "--logic classical")["repairs"];
    assert_eq!((repairs.as_array().unwrap().len(), lines(&repairs[0]["remove"])), (1, json!([1])));
    let apart = "(instance a *bottom*)\n(instance b *bottom*)";
    let repair = &result(apart, "--quiet")["repairs"][0];
    assert_eq!((lines(&repair["remove"]), &repair["fewest"]), (json!([1, 2]), &json!(true)));
    on_text("explain", "(disjoint A B)\n(implies C (and A B))", "--logic classical")
        .prints("lets the class rise above 0")
        .prints("remove  1     A DisjointWith B\n");
}
