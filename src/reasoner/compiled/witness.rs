//! Upper bounds, from an interpretation with one element.
//!
//! The repairs are guesses, and never undone. Only the last round counts, in which every axiom is
//! evaluated and none is violated.

use super::propagate::tidy;
use super::{Evaluation, Premise, Step};
use crate::limits::work;
use crate::normalise::{Form, Term};
use crate::solver::tolerance::TOLERANCE;

impl Evaluation<'_> {
    /// Looks for a model in which the term of the `aim` has at least its degree.
    pub(super) fn build_witness(&mut self, aim: Option<(Term, f64)>) -> bool {
        let compiled = self.compiled;
        self.chosen.fill(None);
        for &(term, _) in &compiled.order {
            self.degrees[term.index()] = self.least[term.index()];
            for at in [term.index(), (!term).index()] {
                self.needed[at] = self.least[at];
            }
        }
        for _ in 0..work::COMPILED_ROUNDS {
            self.evaluate();
            self.changed = false;
            let mut is_model = true;
            for at in 0..self.facts.len() {
                is_model &= self.require(self.facts[at].0, self.facts[at].1);
            }
            for inclusion in &compiled.inclusions {
                let premise = match inclusion.premise {
                    Premise::Term(term) | Premise::Known(term) => self.degrees[term.index()],
                    Premise::Body(ref terms, join) => self.body(terms, join, &self.degrees),
                };
                is_model &= self
                    .require(inclusion.conclusion, inclusion.concluded(premise, compiled.logic));
            }
            is_model &= aim.is_none_or(|(term, degree)| self.require(term, degree));
            if is_model || !self.changed {
                return is_model;
            }
        }
        false
    }

    fn evaluate(&mut self) {
        let compiled = self.compiled;
        for &(term, step) in &compiled.order {
            let degree = tidy(match step {
                Step::Class => self.degrees[term.index()],
                Step::Link => 0.0,
                Step::Values(feature, at) => {
                    let examples = &compiled.features.all[feature].examples;
                    let chosen =
                        self.chosen[feature].map_or(0.0, |example| examples[example].1[at]);
                    chosen.max(self.known[term.index()])
                }
                Step::Combination => (compiled.terms)
                    .combine(term, |operand| Some(self.degrees[operand.index()]))
                    .expect("only such a term has this step"),
            });
            (self.degrees[term.index()], self.degrees[(!term).index()]) = (degree, 1.0 - degree);
        }
    }

    /// Whether the term has the degree. If not, it tries to give it that by the next round.
    fn require(&mut self, term: Term, degree: f64) -> bool {
        let holds = self.degrees[term.index()] >= degree - TOLERANCE;
        if !holds {
            self.repair(term, degree);
        }
        holds
    }

    /// Classes only rise, values are only added, and no link is ever made. Returns whether anything
    /// was tried.
    fn repair(&mut self, term: Term, degree: f64) -> bool {
        let (compiled, degree) = (self.compiled, degree.min(self.most(term)));
        if degree <= self.degrees[term.index()] + TOLERANCE {
            return false;
        }
        let steps = [term, !term].map(|side| compiled.steps[side.index()]);
        let form = compiled.terms.form(term);
        let tried = if steps[0] == Some(Step::Class) {
            self.degrees[term.index()] = if compiled.terms.is_crisp(term) { 1.0 } else { degree };
            true
        } else if let Some(Step::Values(feature, _)) = steps[0].or(steps[1]) {
            self.needed[term.index()] = degree.max(self.needed[term.index()]);
            self.choose(feature)
        } else if let Form::Min(operands) = form {
            operands.iter().filter(|&&operand| self.repair(operand, degree)).count() > 0
        } else if let Form::Max(operands) = form {
            let is_able = |this: &Self, operand| this.most(operand) >= degree - TOLERANCE;
            operands.iter().any(|&operand| is_able(self, operand) && self.repair(operand, degree))
        } else if let Form::Sum(operands, offset) = form {
            let sum: f64 =
                operands.iter().map(|&(w, operand)| w.0 * self.degrees[operand.index()]).sum();
            let lack = degree - offset.0 - sum;
            operands.iter().any(|&(w, operand)| {
                self.repair(operand, self.degrees[operand.index()] + lack / w.0)
            })
        } else if let Form::Function(function, operand) = form {
            self.repair(if function.rises { *operand } else { !*operand }, 1.0)
        } else {
            false
        };
        // A shared term is tried once in a round. The next one evaluates it again.
        if steps[0].or(steps[1]) != Some(Step::Class) {
            self.degrees[term.index()] = degree;
        }
        self.changed |= tried;
        tried
    }

    /// Gives a feature another further value, or none, that meets all that is needed of it.
    fn choose(&mut self, at: usize) -> bool {
        let feature = &self.compiled.features.all[at];
        if feature.is_single() && self.first_value[at].is_some() {
            return false;
        }
        let fits = |example: &Option<usize>| {
            feature.restrictions.iter().enumerate().all(|(place, &(term, _))| {
                let own = example.map_or(0.0, |example| feature.examples[example].1[place]);
                let degree = own.max(self.known[term.index()]);
                degree >= self.needed[term.index()] - TOLERANCE
                    && 1.0 - degree >= self.needed[(!term).index()] - TOLERANCE
            })
        };
        let found = [None].into_iter().chain((0..feature.examples.len()).map(Some)).find(fits);
        found.is_some_and(|example| std::mem::replace(&mut self.chosen[at], example) != example)
    }
}
