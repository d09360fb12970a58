//! `fzowl diff`.

use crate::answers::functional;
use crate::support::{Run, Scratch, fzowl, fzowl_with_input};

fn diff(old: &str, new: &str, flags: &[&str]) -> Run {
    let scratch = Scratch::new();
    let (old, new) = (scratch.file("old", old), scratch.file("new", new));
    fzowl(&[&["diff", &old, &new], flags].concat())
}

/// Each change as one line, with local names.
fn changes(old: &str, new: &str, flags: &[&str]) -> Vec<String> {
    let text = diff(old, new, flags).stdout;
    let rows = text.lines().filter(|line| !line.contains('.') || line.contains("  "));
    let rows = rows
        .filter(|line| !(line.is_empty() || line.ends_with("Change") || line.starts_with("Logic")));
    rows.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn inferred_degrees_come_go_and_change() {
    let old = "(instance a A 0.9) (implies A B 0.8) (instance a Old) (instance b C 0)";
    let new = "(instance b C 0.5) (instance a A 0.9) (implies A B 0.6)";
    let expected =
        ["A B 0.8 0.6 changed", "a B 0.7 0.5 changed", "a Old 1 - went", "b C 0 0.5 came"];
    assert_eq!(changes(old, new, &[]), expected);
    assert_eq!(changes(old, new, &["--tolerance", "0.2"]), expected[2..]);
    assert_eq!(changes(old, new, &["--min-degree", "0.8"]), [expected[0], expected[2]]);
    diff(old, new, &["--format", "markdown"])
        .exits(1)
        .prints("| `a` | `B` | 0.7 | 0.5 | changed |");
    diff(old, new, &["--format", "tsv"]).prints("\twent\t1\t\ttrue");
    let json = diff(old, new, &["--format", "json"]).exits(1).json();
    assert_eq!([&json["results"][0]["old_degree"], &json["results"][0]["degree"]], [0.8, 0.6]);
}

#[test]
fn links_and_equalities_are_compared_on_request() {
    let facts = "ObjectPropertyAssertion([0.9] :r :a :b) ObjectPropertyAssertion([0.8] :r :b :c)
        ObjectPropertyAssertion(:f :a :b) ObjectPropertyAssertion(:f :a :d) Declaration(ObjectProperty(:u))";
    let chain = |degree| format!("SubObjectPropertyOf([{degree}] ObjectPropertyChain(:r :r) :s)");
    let old = functional(&format!("{facts} {} ObjectPropertyAssertion(:t :c :a)", chain(1.0)));
    let new = functional(&format!("{facts} {} FunctionalObjectProperty(:f)", chain(0.9)));
    diff(&old, &new, &[]).exits(0);
    diff(&new, &new, &["--relations"]).exits(0);
    let expected = [
        "b d 0 1 came",
        "a r d 0 0.9 came",
        "a s c 0.7 0.6 changed",
        "c t a 1 - went",
        "d r c 0 0.8 came",
    ];
    assert_eq!(changes(&old, &new, &["--relations"]), expected);
    assert_eq!(changes(&new, &old, &["--relations"])[0], "b d 1 0 went");
    let json = diff(&old, &new, &["--relations", "--format", "json"]).exits(1).json();
    let [same, link] = [0, 2].map(|row| &json["results"][row]);
    assert_eq!([&same["kind"], &link["kind"]], ["same", "related"]);
    assert_eq!(link["property"], "http://example.org/t#s");
    diff(&old, &new, &["--relations", "--format", "csv"])
        .prints("object_label,property\n")
        .prints(",changed,0.7,0.6,true,,,http://example.org/t#s\n");
}

#[test]
fn the_same_meaning_in_other_words_is_no_change() {
    let new = "(implies B C) (implies A C) (implies A B)";
    diff("(implies A B) (implies B C)", new, &[]).exits(0).prints("No degree changed.");
    let scratch = Scratch::new();
    let converted = scratch.path("flowers.ofn");
    fzowl(&["convert", "ontologies/flowers.owl", "-o", &converted]).exits(0);
    fzowl(&["diff", "ontologies/flowers.owl", &converted]).exits(0);
}

#[test]
fn names_that_are_relative_to_their_file_match() {
    let text = "<#A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <#B> .";
    diff(text, text, &[]).exits(0);
    let scratch = Scratch::new();
    fzowl_with_input(&["diff", "-", &scratch.file("new.ttl", text)], text).exits(0);
    fzowl(&["diff", "-", "-"]).exits(2);
}

#[test]
fn a_class_that_becomes_unsatisfiable_is_one_change() {
    let (old, new) = ("(implies A B) (implies A C)", "(implies A B) (implies A C) (disjoint B C)");
    assert_eq!(changes(old, new, &[]), ["A became unsatisfiable"]);
    assert_eq!(changes(new, old, &[]), ["A became satisfiable"]);
}

#[test]
fn a_pair_that_the_hierarchy_leaves_out_keeps_its_true_degree() {
    // B is at least 0.6 everywhere, so A is under it to that degree even without the inclusion.
    let floor = "(implies *top* B 0.6) (implies A A)";
    assert_eq!(changes(&format!("{floor} (implies A B 0.9)"), floor, &[]), ["A B 0.9 0.6 changed"]);
}

#[test]
fn an_inconsistent_or_undecided_version_is_not_called_unchanged() {
    let clash = "(instance a A) (instance a (not A))";
    diff("(instance a A)", clash, &[]).exits(1).prints("The new version is inconsistent");
    let flowers = "ontologies/flowers.owl";
    fzowl(&["diff", flowers, flowers, "--timeout", "0"])
        .exits(3)
        .prints("Not every degree was decided");
}
