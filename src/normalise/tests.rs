//! The normal form and absorption, on small knowledge bases in fuzzyDL's syntax.

use super::{Form, RoleRule, Rulebook, Settings, Term, Terms, Trigger};
use crate::kb::{ClassId, DatatypeReading, Logic, PropertyId};
use crate::{Ontology, ReadOptions};
use std::sync::Arc;

pub(crate) fn rulebook(text: &str, logic: Logic) -> Rulebook {
    let ontology = Ontology::from_bytes("test.fdl", text, &ReadOptions::default()).unwrap();
    let settings = Settings {
        logic,
        reading: DatatypeReading::Numeric,
        unique_names: false,
        assertion_degree: None,
        absorbs: true,
    };
    Rulebook::new(ontology.knowledge_base(), settings)
}

/// The entity whose IRI ends in `#name`.
pub(crate) fn named<I: crate::kb::EntityId>(rules: &Rulebook, name: &str) -> I {
    let suffix = format!("#{name}");
    rules.kb.entities().find(|&id| rules.kb.iri(id).ends_with(&suffix)).unwrap()
}

pub(crate) fn class(rules: &Rulebook, name: &str) -> Term {
    rules.classes[named::<ClassId>(rules, name).0 as usize]
}

fn two_classes(crisp: bool) -> (Terms, Term, Term) {
    (Terms::new(&[crisp; 2], Arc::new([])), Terms::atom(ClassId(0)), Terms::atom(ClassId(1)))
}

#[test]
fn equal_terms_are_stored_once_beside_their_complement() {
    let (mut terms, a, b) = two_classes(false);
    let both = terms.min([a, b]);
    assert_eq!(terms.min([b, a, b, Term::TOP]), both);
    assert_eq!(terms.max([!a, !b]), !both);
    assert_eq!(terms.min([a, Term::BOTTOM]), Term::BOTTOM);
}

#[test]
fn a_term_and_its_complement_cancel_in_a_sum_but_not_in_a_minimum() {
    let (mut terms, a, _) = two_classes(false);
    assert_eq!(terms.sum([(1.0, a), (1.0, !a)], -1.0), Term::BOTTOM);
    assert_ne!(terms.min([a, !a]), Term::BOTTOM);
}

#[test]
fn on_crisp_operands_a_bounded_difference_is_a_minimum() {
    let (mut terms, a, b) = two_classes(true);
    assert_eq!(terms.sum([(1.0, a), (1.0, b)], -1.0), terms.min([a, b]));
    let (mut terms, a, b) = two_classes(false);
    assert_ne!(terms.sum([(1.0, a), (1.0, b)], -1.0), terms.min([a, b]));
}

#[test]
fn a_term_is_absorbable_if_it_is_zero_where_nothing_is_stated() {
    let (mut terms, a, b) = two_classes(false);
    let cases = [
        (terms.min([a, !b]), true),
        (terms.max([a, !b]), false),
        (terms.sum([(1.0, a), (0.5, !b)], -0.5), true),
        (terms.sum([(1.0, a), (0.5, !b)], -0.4), false),
    ];
    for (term, expected) in cases {
        assert_eq!(terms.is_absorbable(term), expected, "{:?}", terms.form(term));
    }
}

#[test]
fn an_inclusion_waits_for_its_left_side_with_the_slack_of_its_logic() {
    for (logic, expected) in [(Logic::Lukasiewicz, 0.25), (Logic::Zadeh, 0.0)] {
        let rules = rulebook("(implies A B 0.75)", logic);
        let [Trigger::Implies(sup, slack)] = *rules.triggers(class(&rules, "A")) else { panic!() };
        assert_eq!((sup, slack), (class(&rules, "B"), expected));
        assert!(rules.globals.is_empty());
    }
}

#[test]
fn an_inclusion_with_no_absorbable_side_holds_everywhere() {
    assert_eq!(rulebook("(implies (all R A) B)", Logic::Zadeh).globals.len(), 1);
}

#[test]
fn a_universal_at_every_element_is_a_range_only_if_it_is_residuated() {
    for (logic, is_range) in [(Logic::Lukasiewicz, true), (Logic::Zadeh, false)] {
        let rules = rulebook("(implies *top* (all R A))", logic);
        let inverse = rules.roles.object(named::<PropertyId>(&rules, "R").into()).inverse();
        let is_domain = |rule: &RoleRule| matches!(rule, RoleRule::Domain(..));
        assert_eq!(rules.roles[inverse].rules.iter().any(is_domain), is_range, "{logic}");
    }
}

#[test]
fn a_definition_is_unfolded_only_if_it_cannot_be_absorbed() {
    let text = "(define-concept A (all R C)) (define-concept B (some R C))";
    let rules = rulebook(text, Logic::Zadeh);
    assert_eq!(rules.unfolded, [named(&rules, "A")]);
    assert!(matches!(rules.terms.form(class(&rules, "A")), Form::All(..)));
}

#[test]
fn slacks_add_up_along_the_role_hierarchy() {
    let rules = rulebook("(implies-role R S 0.75) (implies-role S T 0.5)", Logic::Lukasiewicz);
    let [r, s, t] =
        ["R", "S", "T"].map(|name| rules.roles.object(named::<PropertyId>(&rules, name).into()));
    assert_eq!(rules.roles.closure(r), [(r, 0.0), (s, 0.25), (t, 0.75)]);
}
