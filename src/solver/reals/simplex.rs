//! The simplex method over δ-rationals, in the form that Dutertre and de Moura gave it for SMT.
//!
//! The unknowns are free. Each row has a slack variable, which equals its left side and has an
//! upper bound. Bland's rule, the lowest variable first, keeps the method from cycling.

use super::number::{DeltaRational, Rational};
use crate::limits::Limits;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// Σ coefficient · variable, with no coefficient that is 0.
pub(super) type LinearForm = BTreeMap<usize, Rational>;

/// Rows, each with a positive factor.
pub(super) type Multipliers = Vec<(usize, Rational)>;

pub(super) enum Outcome {
    /// The left sides of these rows add up to 0, and their bounds to less: Farkas's certificate.
    Infeasible(Multipliers),
    /// The unknowns at the maximum, and rows at their bounds whose left sides add up to the objective.
    Optimal(Vec<DeltaRational>, Multipliers),
    /// The unknowns at some solution.
    Unbounded(Vec<DeltaRational>),
}

/// Adds coefficient · variable to a form.
pub(super) fn add(form: &mut LinearForm, variable: usize, coefficient: Rational) {
    let sum = form.entry(variable).or_default();
    *sum += coefficient;
    if sum.is_zero() {
        form.remove(&variable);
    }
}

/// Maximises the objective where each left side is at most its bound. `None` if time ran out.
pub(super) fn maximise(
    unknowns: usize,
    rows: Vec<(LinearForm, DeltaRational)>,
    objective: &LinearForm,
    limits: &Limits,
) -> Option<Outcome> {
    let (forms, bounds): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let goal = unknowns + bounds.len();
    let basic = (unknowns..).zip(forms.into_iter().chain([objective.clone()])).collect();
    let values = vec![DeltaRational::default(); goal + 1];
    let mut simplex = Simplex { unknowns, bounds, basic, values };
    while !limits.expired() {
        let outcome = match simplex.first_violated() {
            Some(slack) => simplex.mend(slack),
            None => simplex.improve(goal),
        };
        if outcome.is_some() {
            return outcome;
        }
    }
    None
}

/// The variables are the unknowns, the slacks and the objective, in that order. A slack that is not
/// basic is at its bound.
struct Simplex {
    unknowns: usize,
    bounds: Vec<DeltaRational>,
    /// Each basic variable in terms of the others.
    basic: BTreeMap<usize, LinearForm>,
    values: Vec<DeltaRational>,
}

impl Simplex {
    fn bound(&self, variable: usize) -> Option<&DeltaRational> {
        self.bounds.get(variable.checked_sub(self.unknowns)?)
    }

    fn first_violated(&self) -> Option<usize> {
        let exceeds = |&slack: &usize| self.bound(slack).is_some_and(|at| self.values[slack] > *at);
        self.basic.keys().copied().find(exceeds)
    }

    /// Brings a slack down to its bound, or shows that nothing can.
    fn mend(&mut self, slack: usize) -> Option<Outcome> {
        let form = &self.basic[&slack];
        let helps =
            |(variable, a): &(&usize, &Rational)| **variable < self.unknowns || a.is_positive();
        let Some((&entering, _)) = form.iter().find(helps) else {
            let others = form.iter().map(|(other, a)| (other - self.unknowns, -a));
            let own = (slack - self.unknowns, Rational::one());
            return Some(Outcome::Infeasible(others.chain([own]).collect()));
        };
        self.pivot(slack, entering);
        None
    }

    /// Raises the objective until a slack meets its bound, or shows how far it goes.
    fn improve(&mut self, goal: usize) -> Option<Outcome> {
        let form = &self.basic[&goal];
        let solution = || self.values[..self.unknowns].to_vec();
        let helps =
            |(variable, a): &(&usize, &Rational)| **variable < self.unknowns || a.is_negative();
        let Some((&entering, gain)) = form.iter().find(helps) else {
            let rows = form.iter().map(|(slack, a)| (slack - self.unknowns, a.clone()));
            return Some(Outcome::Optimal(solution(), rows.collect()));
        };
        let room = |(&slack, form): (&usize, &LinearForm)| {
            let rate = form.get(&entering).filter(|a| a.is_positive() == gain.is_positive())?;
            Some((self.bound(slack)?.lead_over(&self.values[slack], &rate.abs()), slack))
        };
        let Some((_, leaving)) = self.basic.iter().filter_map(room).min() else {
            return Some(Outcome::Unbounded(solution()));
        };
        self.pivot(leaving, entering);
        None
    }

    /// Moves `entering` until the slack `leaving` is at its bound, and exchanges the two.
    fn pivot(&mut self, leaving: usize, entering: usize) {
        let mut form = self.basic.remove(&leaving).expect("the leaving variable is basic");
        let pivot = form.remove(&entering).expect("the entering variable is in its row");
        let bound = self.bounds[leaving - self.unknowns].clone();
        let step = bound.lead_over(&self.values[leaving], &pivot);
        self.values[leaving] = bound;
        self.values[entering].add(&Rational::one(), &step);
        form.values_mut().for_each(|a| *a = -&*a / &pivot);
        form.insert(leaving, pivot.recip());
        for (&variable, other) in &mut self.basic {
            if let Some(factor) = other.remove(&entering) {
                self.values[variable].add(&factor, &step);
                form.iter().for_each(|(&term, a)| add(other, term, a * &factor));
            }
        }
        self.basic.insert(entering, form);
    }
}
