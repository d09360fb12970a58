//! One small terminology for each rule, with the bounds worked out from the semantics.

use super::{Subsumers, subsumers};
use crate::kb::Logic;
use crate::limits::Limits;
use crate::normalise::Rulebook;
use crate::normalise::tests::{class, named, rulebook};

fn above_a(text: &str, logic: Logic) -> (Rulebook, Subsumers) {
    let rules = rulebook(text, logic);
    let found = subsumers(&rules, &Limits::default(), &[class(&rules, "A")]).remove(0);
    (rules, found)
}

/// The bounds on A ⊑ Z.
fn bounds(text: &str, logic: Logic) -> (f64, f64) {
    let (rules, found) = above_a(text, logic);
    let candidate = found.candidates.iter().find(|candidate| candidate.class == named(&rules, "Z"));
    candidate
        .map_or((0.0, f64::from(!found.closed)), |candidate| (candidate.lower, candidate.upper))
}

#[test]
fn each_rule_proves_a_full_inclusion() {
    for text in [
        "(implies A (and B C)) (implies C Z)",
        "(implies A B) (implies A C) (implies (and B C) Z)",
        "(implies A B) (implies (or B C) Z)",
        "(implies A (some R B)) (implies B C) (implies (some R C) Z)",
        "(implies A (some R B)) (implies-role R S) (domain S Z)",
        "(implies A (some R B)) (range R C) (implies (some R C) Z)",
        "(implies A (some R B)) (implies A (all R C)) (implies (some R C) Z)",
        "(implies A (some R B)) (inverse R S) (implies B (all S Z))",
        "(transitive R) (implies A (some R (some R B))) (implies (some R B) Z)",
        "(functional R) (implies A (and (some R B) (some R C))) (implies (some R (and B C)) Z)",
        "(inverse R S) (functional S) (implies A (some R (some S Z)))",
    ] {
        assert_eq!(bounds(text, Logic::Classical), (1.0, 1.0), "{text}");
    }
}

#[test]
fn a_clash_at_a_successor_empties_the_class() {
    let disjoint = "(disjoint B C) (implies A (some R (and B C)))";
    assert!(above_a(disjoint, Logic::Zadeh).1.unsatisfiable);
    // B ⊓ ¬B reaches ½ under Zadeh logic.
    let negated = "(implies A (some R (and B (not B))))";
    assert!(above_a(negated, Logic::Classical).1.unsatisfiable);
    assert!(!above_a(negated, Logic::Zadeh).1.unsatisfiable);
}

#[test]
fn losses_add_up_under_lukasiewicz_logic() {
    assert_eq!(bounds("(implies A B 0.75) (implies B Z 0.5)", Logic::Lukasiewicz), (0.25, 0.25));
    let twice = "(implies A B) (implies A C) (implies (and B C) Z)";
    assert_eq!(bounds(twice, Logic::Lukasiewicz), (0.5, 0.5));
}

#[test]
fn a_choice_refutes_what_it_avoids_and_leaves_open_what_it_meets() {
    assert_eq!(bounds("(implies A (or B C)) (implies C Z)", Logic::Classical), (0.0, 0.0));
    let by_cases = "(implies A (or B C)) (implies B Z) (implies C Z)";
    assert_eq!(bounds(by_cases, Logic::Classical), (0.0, 1.0));
}
