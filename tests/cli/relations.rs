//! `classify --relations`.

use crate::answers::{OWL_SYNTAXES, classification, functional, on_text};
use crate::support::{Scratch, fzowl};

/// Each link or equality as `subject property object degree`, with local names.
#[track_caller]
fn relations(axioms: &str, logic: &str) -> Vec<String> {
    let flags = format!("--relations --format json --logic {logic}");
    let json = on_text("classify", &functional(axioms), &flags).exits(0).json();
    assert_eq!(json["complete"], true, "{logic}: {axioms}");
    let rows = json["results"].as_array().unwrap().iter();
    rows.filter(|row| row["kind"] == "related" || row["kind"] == "same")
        .map(|row| {
            assert_eq!(row["exact"], true, "{row}");
            let name = |field| row[field].as_str().unwrap_or("=").rsplit('#').next().unwrap();
            format!("{} {} {} {}", name("subject"), name("property"), name("object"), row["degree"])
        })
        .collect()
}

const FAMILY: &str = "ObjectPropertyAssertion([0.9] :r :a :b) ObjectPropertyAssertion([0.8] :s :b :c)
    SubObjectPropertyOf([0.9] ObjectPropertyChain(:r :s) :t) InverseObjectProperties(:t :u)
    FunctionalObjectProperty(:s) ObjectPropertyAssertion([0.2] :s :b :d) SubClassOf(:Odd owl:Nothing)";

#[test]
fn links_follow_from_chains_inverses_and_equality() {
    let expected = |path: f64| {
        let mut rows = vec!["c = d 1".to_owned(), "a r b 0.9".into()];
        rows.extend(["a t c", "a t d"].map(|link| format!("{link} {path}")));
        rows.extend(["b s c 0.8".into(), "b s d 0.8".into()]);
        rows.extend(["c u a", "d u a"].map(|link| format!("{link} {path}")));
        rows
    };
    assert_eq!(relations(FAMILY, "lukasiewicz"), expected(0.6));
    assert_eq!(relations(FAMILY, "zadeh"), expected(0.8));
}

#[test]
fn a_path_may_run_through_an_element_without_a_name() {
    let axioms = "TransitiveObjectProperty(:r) ClassAssertion([0.7] ObjectSomeValuesFrom(:r ObjectHasValue(:r :b)) :a)
        ObjectPropertyAssertion(:r :b _:x) ObjectPropertyAssertion(:r _:x :c)";
    assert_eq!(relations(axioms, "zadeh"), ["a r b 0.7", "a r c 0.7", "b r c 1"]);
}

#[test]
fn only_what_holds_in_every_case_is_listed() {
    let axioms = "ClassAssertion(ObjectUnionOf(ObjectHasValue(:r :b) ObjectHasValue(:s :b)) :a)
        SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:s :t) ClassAssertion(ObjectOneOf(:d :e) :c)";
    for logic in ["classical", "zadeh"] {
        assert_eq!(relations(axioms, logic), ["a t b 1"]);
    }
}

#[test]
fn every_format_lists_them() {
    let run = |flags: &str| {
        on_text("classify", &functional(FAMILY), &format!("--relations {flags}")).exits(0)
    };
    run("").prints("c           SameAs    d       1\na           r         b       0.9\n");
    run("--format dot").prints("[label=\"t 0.6\", arrowhead=normal]");
    run("--format mermaid").prints("-->|\"SameAs\"|");
    let tsv = run("--format tsv").prints("\t0.6\t\t\ttrue\thttp://example.org/t#u\t").stdout;
    assert!(tsv.lines().all(|line| line.split('\t').count() == 10), "{tsv}");
    assert!(!run("--min-degree 0.7").stdout.contains("0.6"));
}

#[test]
fn they_are_written_back_once() {
    let scratch = Scratch::new();
    let file = scratch.file("family.ofn", functional(FAMILY));
    for syntax in OWL_SYNTAXES {
        let [first, second] =
            ["first", "second"].map(|name| scratch.path(&format!("{name}.{syntax}")));
        let expected = classification(&file, &["--relations", "-o", &first]);
        assert_eq!(classification(&first, &["--relations", "-o", &second]), expected, "{syntax}");
        let marks = |file| std::fs::read_to_string(file).unwrap().matches("inferred").count();
        assert_eq!(marks(&first), marks(&second), "{syntax}");
    }
    let only = scratch.path("only.ofn");
    fzowl(&["classify", &file, "--relations", "--inferred-only", "-o", &only]).exits(0);
    let wanted = functional("SameIndividual(:c :d) ObjectPropertyAssertion([0.6] :u :d :a)");
    fzowl(&["entails", &only, &scratch.file("wanted.ofn", wanted)]).exits(0);
}
