//! Lower bounds that hold in every model. The upper bound of a term is that of its complement.

use super::rules::Binder;
use super::{Compiled, Evaluation, Premise, Step, Verdict};
use crate::limits::work;
use crate::normalise::{Form, Term};
use crate::solver::tolerance::{COEFFICIENT_NOISE, PRECISION, TOLERANCE};

type Outcome = Result<(), Verdict>;

/// A degree without the rounding noise at either end, which a root would magnify.
pub(super) fn tidy(degree: f64) -> f64 {
    match degree {
        ..COEFFICIENT_NOISE => 0.0,
        _ if degree > 1.0 - COEFFICIENT_NOISE => 1.0,
        _ => degree,
    }
}

impl Evaluation<'_> {
    pub(super) fn most(&self, term: Term) -> f64 {
        1.0 - self.least[(!term).index()]
    }

    pub(super) fn propagate(&mut self) -> Outcome {
        let compiled = self.compiled;
        for &(term, _) in &compiled.order {
            for at in [term.index(), (!term).index()] {
                (self.known[at], self.least[at], self.raised[at]) = (0.0, 0.0, None);
            }
        }
        self.join().and_then(|()| self.take_values()).ok_or(Verdict::Undecided)?;
        for at in 0..self.facts.len() {
            self.raise(self.facts[at].0, self.facts[at].1, None)?;
        }
        for _ in 0..work::COMPILED_ROUNDS {
            for &(term, step) in &compiled.order {
                if step == Step::Combination {
                    self.combine(term);
                    self.combine(!term);
                    self.check(term)?;
                }
            }
            self.changed = false;
            for inclusion in &compiled.inclusions {
                let (logic, cause) = (compiled.logic, Some(inclusion.statement));
                let premise = match inclusion.premise {
                    Premise::Term(term) => self.least[term.index()],
                    Premise::Known(term) => self.known[term.index()],
                    Premise::Body(ref terms, join) => self.body(terms, join, &self.least),
                };
                self.raise(inclusion.conclusion, inclusion.concluded(premise, logic), cause)?;
                if let Premise::Term(term) = inclusion.premise {
                    let most = inclusion.allowed(self.most(inclusion.conclusion), logic);
                    self.raise(!term, 1.0 - most, cause)?;
                }
            }
            for &(term, _) in compiled.order.iter().rev().filter(|it| it.1 == Step::Combination) {
                self.pass_down(term)?;
                self.pass_down(!term)?;
            }
            if !self.changed {
                break;
            }
        }
        Ok(())
    }

    /// Evaluates the joins of the rules, until they derive no new value.
    fn join(&mut self) -> Option<()> {
        let Compiled { logic, terms, features, joins, .. } = self.compiled;
        while self.values.len() <= work::COMPILED_VALUES || joins.is_empty() {
            let values = &self.values;
            let mut binder =
                Binder { logic: *logic, terms, features, values, degree: 0.0, derived: Vec::new() };
            for (join, degree) in joins.iter().zip(&mut self.joined) {
                binder.run(join)?;
                *degree = binder.degree;
            }
            let (derived, before) = (binder.derived, self.values.len());
            for value in derived {
                if !self.values.contains(&value) {
                    self.values.push(value);
                }
            }
            if self.values.len() == before {
                return Some(());
            }
        }
        None
    }

    /// The degree of a rule's body, from these degrees of terms.
    pub(super) fn body(&self, terms: &[Term], join: usize, degrees: &[f64]) -> f64 {
        let logic = self.compiled.logic;
        terms.iter().fold(self.joined[join], |all, term| logic.t_norm(all, degrees[term.index()]))
    }

    /// T(a, v) = 1 gives D(v) ≤ ∃T.D, and if T is functional the two are equal. `None` if a
    /// property that is functional or counted has two values.
    fn take_values(&mut self) -> Option<()> {
        let (compiled, values) = (self.compiled, &self.values);
        self.first_value.fill(None);
        for (position, (property, value)) in values.iter().enumerate() {
            for &at in &compiled.features.above[property.0 as usize] {
                let feature = &compiled.features.all[at];
                let first = *self.first_value[at].get_or_insert(position);
                if feature.is_single() && first != position && values[first].1 != *value {
                    return None;
                }
                for &(term, filler) in &feature.restrictions {
                    let degree = tidy(compiled.terms.degree_of(filler, value)?);
                    let degree = degree.max(self.known[term.index()]);
                    (self.known[term.index()], self.least[term.index()]) = (degree, degree);
                    if feature.functional {
                        self.least[(!term).index()] = 1.0 - degree;
                    }
                }
            }
        }
        Some(())
    }

    /// Minima, maxima and sums rise with their operands.
    fn combine(&mut self, term: Term) {
        let terms = &self.compiled.terms;
        let degree = if let Form::Function(function, operand) = terms.form(term) {
            let (least, most) = (self.least[operand.index()], self.most(*operand));
            match (function.rises, function.falls) {
                (_, false) => function.at(least),
                (false, true) => function.at(most),
                (true, true) if most - least <= COEFFICIENT_NOISE => function.at(least),
                (true, true) => 0.0,
            }
        } else {
            terms.combine(term, |operand| Some(self.least[operand.index()])).unwrap_or(0.0)
        };
        let least = &mut self.least[term.index()];
        *least = least.max(tidy(degree));
    }

    fn raise(&mut self, term: Term, degree: f64, cause: Option<usize>) -> Outcome {
        if degree <= self.least[term.index()] + TOLERANCE {
            return Ok(());
        }
        self.least[term.index()] =
            if self.compiled.terms.is_crisp(term) { 1.0 } else { tidy(degree) };
        (self.raised[term.index()], self.changed) = (Some(cause), true);
        self.check(term)
    }

    fn check(&self, term: Term) -> Outcome {
        if self.least[term.index()] <= self.most(term) + PRECISION {
            return Ok(());
        }
        let cause = |term: Term| self.raised[term.index()].flatten();
        Err(Verdict::Contradiction(cause(term).or(cause(!term))))
    }

    /// Raises each operand that the term cannot do without.
    fn pass_down(&mut self, term: Term) -> Outcome {
        let Some(cause) = self.raised[term.index()] else { return Ok(()) };
        let (form, degree) = (self.compiled.terms.form(term), self.least[term.index()]);
        if let Form::Min(operands) = form {
            operands.iter().try_for_each(|&operand| self.raise(operand, degree, cause))?;
        } else if let Form::Max(operands) = form {
            let mut able =
                operands.iter().filter(|&&operand| self.most(operand) >= degree - PRECISION);
            if let (Some(&only), None) = (able.next(), able.next()) {
                self.raise(only, degree, cause)?;
            }
        } else if let Form::Sum(operands, offset) = form {
            let most: f64 =
                operands.iter().map(|&(weight, operand)| weight.0 * self.most(operand)).sum();
            let spare = (offset.0 + most - degree).max(0.0);
            for &(weight, operand) in operands.iter() {
                self.raise(operand, self.most(operand) - spare / weight.0, cause)?;
            }
        }
        Ok(())
    }
}
