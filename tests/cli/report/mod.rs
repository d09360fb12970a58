//! `fzowl report`: the command here, and the page in a browser in `page`.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod page;

use crate::support::{Scratch, fzowl, fzowl_with_input};
use std::fs;

const CONTRADICTION: &str = "(define-fuzzy-logic zadeh)
(define-fuzzy-concept Old right-shoulder(0, 30, 8, 12))
(implies Cat Pet) (implies Pet Animal) (implies Animal Being) (implies Being Pet)
(define-concept OldCat (and Cat (some age Old)))
(instance tom Cat 0.8)
(instance tom (not Animal) 0.7)";

#[test]
fn the_page_is_the_same_on_every_run() {
    let page = |threads| {
        fzowl(&["report", "ontologies/flowers.owl", "-o", "-", "--threads", threads])
            .exits(0)
            .stdout
    };
    let first = page("1");
    assert!(first.starts_with("<!DOCTYPE html>") && first.ends_with("</html>\n"));
    assert_eq!(first, page("2"));
}

#[test]
fn an_inconsistent_ontology_gets_a_page_and_exit_1() {
    let scratch = Scratch::new();
    let out = scratch.path("page.html");
    let run = fzowl_with_input(&["report", "-", "-o", &out, "--format", "json"], CONTRADICTION);
    assert_eq!(run.exits(1).says("inconsistent").json()["consistent"], false);
    assert!(fs::read_to_string(out).unwrap().contains("tom Type Cat"));
}

#[test]
fn a_limit_gets_a_page_and_exit_3() {
    let run = fzowl(&["report", "ontologies/flowers.owl", "-o", "-", "--timeout", "0"]);
    run.exits(3).prints("the time limit was reached");
}

#[test]
fn the_page_never_replaces_the_ontology() {
    let scratch = Scratch::new();
    let file = scratch.file("tom.fdl", "(instance tom Cat)");
    fzowl(&["report", &file, "-o", &scratch.path("./tom.fdl")]).exits(2).says("would replace");
    assert_eq!(fs::read_to_string(file).unwrap(), "(instance tom Cat)");
}
