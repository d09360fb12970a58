//! Makes a failing case as small as it can be while it still fails.

use crate::case::Case;
use crate::walk::{operands, operands_mut};
use fzowl::kb::*;
use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_secs(5);

pub fn shrink(mut case: Case, mut still_fails: impl FnMut(&Case) -> bool) -> Case {
    let deadline = Instant::now() + BUDGET;
    let mut fails =
        |case: &Case| Instant::now() < deadline && case.is_well_formed() && still_fails(case);
    while let Some(smaller) = smaller_cases(&case).into_iter().find(&mut fails) {
        case = smaller;
    }
    case
}

/// The cases that are one step simpler, the boldest steps first.
fn smaller_cases(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut vary = |change: &dyn Fn(&mut Case)| {
        let mut varied = case.clone();
        change(&mut varied);
        cases.push(varied);
    };
    for index in 0..case.questions.len() {
        vary(&|case| drop(case.questions.remove(index)));
    }
    for index in 0..case.axioms.len() {
        vary(&|case| drop(case.axioms.remove(index)));
    }
    for (index, concept) in case.clone().concepts_mut().into_iter().enumerate() {
        for simpler in simpler_concepts(concept) {
            vary(&|case| *case.concepts_mut()[index] = simpler.clone());
        }
    }
    for (index, (axiom, _)) in case.axioms.iter().enumerate() {
        for simpler in simpler_axioms(axiom) {
            vary(&|case| case.axioms[index].0 = simpler.clone());
        }
    }
    for index in (0..case.axioms.len()).filter(|&index| case.axioms[index].1 < 1.0) {
        vary(&|case| case.axioms[index].1 = 1.0);
    }
    if case.unique_names {
        vary(&|case| case.unique_names = false);
    }
    cases
}

/// The axiom with one part less.
fn simpler_axioms(axiom: &Axiom) -> Vec<Axiom> {
    match axiom {
        Axiom::Chain(links, sup) if links.len() > 2 => {
            one_less(links).map(|rest| Axiom::Chain(rest, *sup)).collect()
        }
        Axiom::DisjointRoles(all) if all.len() > 2 => {
            one_less(all).map(Axiom::DisjointRoles).collect()
        }
        Axiom::Key(class, roles, data) if roles.len() + data.len() > 1 => (one_less(roles))
            .map(|rest| Axiom::Key(class.clone(), rest, data.clone()))
            .chain(one_less(data).map(|rest| Axiom::Key(class.clone(), roles.clone(), rest)))
            .collect(),
        Axiom::Rule(rule) => {
            // The tests of values beside a built-in keep it well typed, and its results finite.
            let has_built_in = rule.body.iter().any(|atom| matches!(atom, Atom::BuiltIn(..)));
            let is_test = |atom: &Atom| matches!(atom, Atom::BuiltIn(..) | Atom::Range(..));
            let mut bodies: Vec<_> = (one_less(&rule.body).zip(&rule.body))
                .filter(|(_, dropped)| !(has_built_in && is_test(dropped)))
                .map(|(rest, _)| rest)
                .collect();
            if has_built_in {
                bodies.push(rule.body.iter().filter(|atom| !is_test(atom)).cloned().collect());
            }
            (bodies.into_iter().map(|body| Rule::new(body, rule.head.clone())))
                .chain(one_less(&rule.head).map(|head| Rule::new(rule.body.clone(), head)))
                .map(|rule| Axiom::Rule(rule.into()))
                .collect()
        }
        _ => vec![],
    }
}

fn simpler_concepts(concept: &Concept) -> Vec<Concept> {
    let mut simpler: Vec<_> = operands(concept).into_iter().cloned().collect();
    match concept {
        Concept::Top | Concept::Bottom => return simpler,
        Concept::And(family, all) if all.len() > 2 => {
            simpler.extend(one_less(all).map(|rest| Concept::And(*family, rest)))
        }
        Concept::Or(family, all) if all.len() > 2 => {
            simpler.extend(one_less(all).map(|rest| Concept::Or(*family, rest)))
        }
        Concept::DataSome(t, range) => {
            simpler.extend(simpler_ranges(range).into_iter().map(|d| Concept::data_some(*t, d)))
        }
        Concept::DataAll(t, range) => {
            simpler.extend(simpler_ranges(range).into_iter().map(|d| Concept::data_all(*t, d)))
        }
        Concept::Cardinality(op, number @ 1.., role, filler) => {
            simpler.push(Concept::Cardinality(*op, number - 1, *role, filler.clone()));
        }
        Concept::DataCardinality(op, number, t, range) => {
            let count = |number, range| Concept::DataCardinality(*op, number, *t, Box::new(range));
            simpler.extend(simpler_ranges(range).into_iter().map(|d| count(*number, d)));
            simpler.extend(number.checked_sub(1).map(|fewer| count(fewer, (**range).clone())));
        }
        _ => {}
    }
    simpler.extend([Concept::Top, Concept::Bottom]);
    for (index, operand) in operands(concept).into_iter().enumerate() {
        for replacement in simpler_concepts(operand) {
            let mut whole = concept.clone();
            *operands_mut(&mut whole)[index] = replacement;
            simpler.push(whole);
        }
    }
    simpler
}

fn simpler_ranges(range: &DataRange) -> Vec<DataRange> {
    match range {
        DataRange::Not(operand) | DataRange::Modified(_, operand) => vec![(**operand).clone()],
        DataRange::And(all) | DataRange::Or(all) => all.clone(),
        _ => vec![],
    }
}

fn one_less<T: Clone>(all: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..all.len()).map(|index| [&all[..index], &all[index + 1..]].concat())
}
