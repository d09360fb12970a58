//! Forward propagation over the terminology, once for all classes.
//!
//! A *context* stands for any element that has the terms of its core, and collects what follows.
//! Contexts with the same core are shared, so the work does not grow with the size of a model.
//! One pass draws only sound conclusions, which bound subsumptions from below. Another also makes
//! a choice at each disjunction; where that meets no contradiction it has built a model, which
//! bounds them from above. On a Horn terminology the two agree and the second has nothing to do.
//!
//! Each rule is drawn at its function, with the premises above the line. `X: C` is a fact of the
//! context X, `X →R Y` a link, and `[…]` comes from the rulebook. Each fact also has a
//! [`Loss`], which the rules add up. Under Gödel logic they take the greatest, and the terms of a
//! core have losses of their own, so that nothing is lost that a model would keep.

mod choices;
mod context;
mod counting;
mod facts;
mod links;
mod loss;
mod role_set;
#[cfg(test)]
mod tests;

use crate::kb::ClassId;
use crate::limits::Limits;
use crate::limits::work;
use crate::normalise::{Form, Rulebook, Term};
use crate::solver::tolerance::TOLERANCE;
use context::{ContextId, Mode, Saturation};
use loss::Loss;
use rustc_hash::FxHashMap;

/// Bounds on one subsumption. Under Zadeh's logic, a lower bound of 1 means a full inclusion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub class: ClassId,
    pub lower: f64,
    pub upper: f64,
}

/// What saturation shows of the superclasses of one term.
#[derive(Clone, Debug, Default)]
pub(crate) struct Subsumers {
    /// In order of class.
    pub candidates: Vec<Candidate>,
    /// Whether there is a model where the term is 1 and every other class that is not unfolded is 0.
    pub closed: bool,
    pub unsatisfiable: bool,
}

/// Saturates each of the terms.
pub(crate) fn subsumers(rules: &Rulebook, limits: &Limits, terms: &[Term]) -> Vec<Subsumers> {
    let mut unfolded: FxHashMap<Term, Vec<ClassId>> = FxHashMap::default();
    for &class in &rules.unfolded {
        unfolded.entry(rules.classes[class.0 as usize]).or_default().push(class);
    }
    let mut proof = Saturation::new(rules, limits, Mode::Proof);
    let roots = proof.saturate(terms);
    let mut results: Vec<Subsumers> =
        roots.iter().map(|&root| proven(&proof, root, &unfolded)).collect();
    let probes: Vec<Vec<f64>> = roots.iter().map(|&root| worst_cases(&proof, root)).collect();
    // Unless losses add up, all that is proven is also the start of a model.
    let has_sums = rules.graded && !rules.logic().caps_inclusions();
    let mut model = if has_sums { Saturation::new(rules, limits, Mode::Model) } else { proof };
    for reversed in [false, true] {
        if reversed {
            if !model.has_split {
                break;
            }
            model = Saturation::new(rules, limits, Mode::Model);
        }
        model.choose_from_now_on(reversed);
        let roots = model.saturate(terms);
        let insufficient = model.insufficient();
        for (result, root) in
            results.iter_mut().zip(roots).filter(|(_, root)| !insufficient[root.index()])
        {
            bound_above(result, &model, root, 0.0);
        }
        probe(&mut model, terms, &probes, &mut results);
    }
    results
}

fn proven(
    proof: &Saturation,
    root: ContextId,
    unfolded: &FxHashMap<Term, Vec<ClassId>>,
) -> Subsumers {
    let mut candidates = Vec::with_capacity(proof[root].facts.len());
    for (&term, loss) in &proof[root].facts {
        let candidate = |&class| Candidate { class, lower: loss.subsumption(), upper: 1.0 };
        if let Form::Class(class) = proof.terms.form(term)
            && proof.rules.quantified.is_named(*class)
        {
            candidates.push(candidate(class));
        }
        if !unfolded.is_empty() {
            candidates.extend(unfolded.get(&term).into_iter().flatten().map(candidate));
        }
    }
    candidates.sort_unstable_by_key(|candidate| candidate.class);
    let unsatisfiable =
        proof[root].facts.get(&Term::BOTTOM).is_some_and(|loss| loss.subsumption() >= 1.0);
    Subsumers { candidates, closed: false, unsatisfiable }
}

/// How far below 1 the subclass is where the proofs that use it more than once are weakest.
fn worst_cases(proof: &Saturation, root: ContextId) -> Vec<f64> {
    let repeated = proof[root].facts.iter().filter(|(_, loss)| loss.rate > 1.0);
    let classes = repeated.filter(|(term, _)| matches!(proof.terms.form(**term), Form::Class(_)));
    let mut shortfalls: Vec<f64> = classes.map(|(_, loss)| loss.subsumption()).collect();
    shortfalls.sort_by(|a, b| b.total_cmp(a));
    shortfalls.dedup_by(|a, b| *b - *a <= TOLERANCE);
    shortfalls.truncate(work::PROBES);
    shortfalls
}

/// Tries models in which the subclass falls short of 1.
fn probe(model: &mut Saturation, terms: &[Term], probes: &[Vec<f64>], results: &mut [Subsumers]) {
    let mut roots = Vec::new();
    for (index, shortfalls) in probes.iter().enumerate().filter(|&(index, _)| results[index].closed)
    {
        for &shortfall in shortfalls {
            let is_open = |c: &Candidate| {
                (c.lower - shortfall).abs() <= TOLERANCE && c.upper > c.lower + TOLERANCE
            };
            if results[index].candidates.iter().any(is_open) {
                roots.push((
                    index,
                    shortfall,
                    model.saturate_at(terms[index], Loss::fixed(shortfall)),
                ));
            }
        }
    }
    if !roots.is_empty() {
        let insufficient = model.insufficient();
        for (index, shortfall, root) in
            roots.into_iter().filter(|(.., root)| !insufficient[root.index()])
        {
            bound_above(&mut results[index], model, root, shortfall);
        }
    }
}

/// Uses a model in which the subclass is at least 1 − `shortfall` at the root.
fn bound_above(result: &mut Subsumers, model: &Saturation, root: ContextId, shortfall: f64) {
    if !std::mem::replace(&mut result.closed, true) {
        let known = result.candidates.len();
        for &term in model[root].facts.keys() {
            if let Form::Class(class) = *model.terms.form(term)
                && model.rules.quantified.is_named(class)
                && result.candidates[..known]
                    .binary_search_by_key(&class, |candidate| candidate.class)
                    .is_err()
            {
                result.candidates.push(Candidate { class, lower: 0.0, upper: 1.0 });
            }
        }
        result.candidates.sort_by_key(|candidate| candidate.class);
    }
    for candidate in
        result.candidates.iter_mut().filter(|candidate| candidate.lower < candidate.upper)
    {
        let term = model.rules.classes[candidate.class.0 as usize];
        if let Form::Class(_) = model.terms.form(term) {
            candidate.upper = candidate.upper.min(shortfall + model.degree(root, term));
        }
    }
}
