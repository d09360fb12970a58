//! Each completion rule, and blocking, on a tableau with one question and no optimisation.

use super::{Environment, NodeId, Tableau};
use crate::kb::Logic;
use crate::normalise::tests::{class, named, rulebook};
use crate::solver::Bound;
use std::sync::Arc;

/// The tableau of the individuals after propagation, and the node of `a`.
fn tableau(text: &str, logic: Logic) -> (Tableau, NodeId) {
    let mut tableau = Tableau::empty(&Arc::new(Environment {
        rules: rulebook(text, logic).into(),
        solvers: Arc::default(),
        plain: false,
        exhaustive: false,
        max_nodes: 1000,
        searches: 0.into(),
    }));
    tableau.add_individuals();
    tableau.propagate().unwrap();
    let node = tableau.node_of(named(tableau.rules(), "a"));
    (tableau, node)
}

/// Whether some model has Z(a) below `degree`.
fn admits_less(text: &str, logic: Logic, degree: f64) -> Option<bool> {
    let (mut tableau, node) = tableau(text, logic);
    let outside = !class(tableau.rules(), "Z");
    tableau.admits(node, &[(outside, Bound::above(1.0 - degree))])
}

#[test]
fn each_rule_forces_a_degree_and_no_more() {
    use Logic::{Lukasiewicz, Zadeh};
    for (rule, logic, text, degree) in [
        ("R⊓", Zadeh, "(instance a (and B Z) 0.7)", 0.7),
        ("R⊓", Lukasiewicz, "(instance a (and B Z) 0.7) (instance a (not B) 0.2)", 0.9),
        ("R⊔", Zadeh, "(instance a (or B Z) 0.7) (instance a (not B) 0.6)", 0.7),
        ("R⊔", Lukasiewicz, "(instance a (or B Z) 0.7) (instance a (not B) 0.6)", 0.3),
        ("R∃", Zadeh, "(instance a (some R B) 0.7) (domain R Z)", 0.7),
        ("R∀", Zadeh, "(instance b (all R Z) 0.7) (related b a R 0.4)", 0.7),
        ("R∀", Lukasiewicz, "(instance b (all R Z) 0.7) (related b a R 0.4)", 0.1),
        ("Rm", Zadeh, "(define-modifier very linear-modifier(3)) (instance a (very Z) 0.25)", 0.75),
        (
            "∀₊",
            Zadeh,
            "(transitive R) (instance c (all R Z) 0.7) (related c b R) (related b a R)",
            0.7,
        ),
    ] {
        assert_eq!(admits_less(text, logic, degree), Some(false), "{rule} under {logic}");
        assert_eq!(admits_less(text, logic, degree + 0.01), Some(true), "{rule} under {logic}");
    }
}

#[test]
fn two_neighbours_by_a_functional_role_are_merged() {
    let text = "(functional R) (related b a R 0.1) (instance b (some R Z) 0.6)";
    assert_eq!(admits_less(text, Logic::Zadeh, 0.6), Some(false));
}

#[test]
fn a_cycle_is_blocked_and_gives_a_finite_model() {
    let (mut tableau, _) = tableau("(implies A (some R A)) (instance a A 0.6)", Logic::Zadeh);
    assert!(tableau.restore_model().unwrap() && tableau.is_model(None));
    assert!(tableau.generated() <= 3);
    assert!(tableau.interpretation().is_some());
}

#[test]
fn a_witness_that_names_its_parent_replaces_no_other() {
    let text = "(inverse R S) (implies A (some R B)) (instance a (some R (and A (b-some S a))))";
    let (mut tableau, node) = tableau(text, Logic::Zadeh);
    tableau.restore_model().unwrap();
    assert!(!tableau[tableau[node].children[0]].reusable);
}

#[test]
fn a_clone_grows_without_changing_the_original() {
    let (tableau, _) = tableau("(instance a (some R B))", Logic::Zadeh);
    let mut clone = tableau.clone();
    clone.restore_model().unwrap();
    assert_eq!((tableau.generated(), clone.generated()), (0, 1));
}
