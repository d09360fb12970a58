//! The kinds of constraint, and how they are stored.
//!
//! Each kind limits how high its premises p₀, p₁, … can be together. So only a premise that rises
//! can violate a constraint, and only lowering one can repair it.

use super::bound::{Bound, Lit};
use super::growing::GrowingVec;
use super::milp::Lemmas;
use super::reals::{Rational, Real, Relation, float};
use super::search::ANY_SCOPE;
use super::store::{NONE, Store};
use super::table::Table;
use crate::solver::tolerance::{STRICT_GAP, TOLERANCE};
use smallvec::SmallVec;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ConstraintId(pub(super) u32);

/// What a constraint says, with the position of its further data.
#[derive(Clone, Copy, Debug)]
pub(super) enum ConstraintKind {
    /// p₀ + min(p₁, …) ≤ 1.
    Max,
    /// p₀ = 0, or p₀ + Σ aᵢpᵢ ≤ k. The weights are k, a₁, a₂, ….
    Sum(u32),
    /// p₀ = 0, or p₁ + p₂ < 1: one degree exceeds another.
    Strict,
    /// Not every premise meets its threshold.
    Nogood(u32),
    /// Some point of a table has pᵢ ≤ fᵢ for every i.
    Point(u32),
    /// p₀ = 0, or a relation holds.
    Relation(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Constraint {
    pub kind: ConstraintKind,
    start: u32,
    /// See [`Store::set_scope`].
    pub scope: u32,
    /// Implied by the others, so that a solver need not see it.
    pub learned: bool,
    /// Replaced by a stronger one; kept since the trail may cite it.
    pub retired: bool,
    /// It has had a part in a conflict.
    pub conflicting: bool,
}

/// A premise, and a link in the list of its literal's uses.
#[derive(Clone, Copy)]
pub(super) struct Premise {
    pub lit: Lit,
    constraint: ConstraintId,
    next: u32,
}

#[derive(Clone)]
pub(super) struct RealVariable {
    /// Whether it lies in [0, 1].
    pub is_share: bool,
    pub value: Rational,
}

#[derive(Clone, Default)]
pub(super) struct Constraints {
    list: GrowingVec<Constraint>,
    premises: GrowingVec<Premise>,
    /// By literal, its latest use.
    uses: GrowingVec<u32>,
    pub weights: GrowingVec<f64>,
    pub thresholds: Vec<Bound>,
    pub points: Vec<(Arc<Table>, Option<Real>)>,
    pub relations: Vec<Relation>,
    pub reals: Vec<RealVariable>,
    /// The constraints on reals, each with how high the last solution lets its premises be.
    pub allowances: indexmap::IndexMap<ConstraintId, Vec<f64>, rustc_hash::FxBuildHasher>,
    /// The cell and the position that the last solution gives each point with a real.
    pub places: rustc_hash::FxHashMap<ConstraintId, (usize, f64)>,
    /// What has been learned of the constraints on reals.
    pub lemmas: Lemmas,
    /// Whether the table of some point has a root.
    pub has_root: bool,
}

/// Walks the constraints that have one literal as a premise, and borrows nothing meanwhile.
pub(super) struct Uses(u32);

impl Uses {
    pub fn next(&mut self, constraints: &Constraints) -> Option<ConstraintId> {
        let premise = constraints.premises.get(self.0 as usize)?;
        self.0 = premise.next;
        Some(premise.constraint)
    }
}

impl Constraints {
    pub fn add_variable(&mut self) {
        self.uses.extend([NONE; 2]);
    }

    pub fn reserve(&mut self, variables: usize) {
        self.uses.reserve(2 * variables);
        self.list.reserve(variables);
        self.premises.reserve(3 * variables);
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn get(&self, id: ConstraintId) -> Constraint {
        self.list[id.0 as usize]
    }

    pub fn premises(&self, id: ConstraintId) -> &[Premise] {
        let index = id.0 as usize;
        let end = self.list.get(index + 1).map_or(self.premises.len(), |next| next.start as usize);
        &self.premises[self.list[index].start as usize..end]
    }

    pub fn lits(&self, id: ConstraintId) -> impl ExactSizeIterator<Item = Lit> + Clone + '_ {
        self.premises(id).iter().map(|premise| premise.lit)
    }

    /// The table and the real of a point constraint.
    pub fn point(&self, id: ConstraintId) -> Option<(&Table, Option<Real>)> {
        let ConstraintKind::Point(index) = self.get(id).kind else { return None };
        let (table, real) = &self.points[index as usize];
        Some((table, *real))
    }

    pub fn mark_conflicting(&mut self, id: ConstraintId) {
        self.list[id.0 as usize].conflicting = true;
    }

    /// Whether it has so many premises that it should be looked at once for all that changed.
    pub fn is_wide(&self, id: ConstraintId) -> bool {
        self.premises(id).len() > 64
    }

    pub fn uses(&self, lit: Lit) -> Uses {
        Uses(self.uses[lit.index()])
    }

    fn push(
        &mut self,
        kind: ConstraintKind,
        learned: bool,
        scope: u32,
        lits: impl Iterator<Item = Lit>,
    ) -> ConstraintId {
        let constraint = ConstraintId(self.list.len() as u32);
        self.list.push(Constraint {
            kind,
            start: self.premises.len() as u32,
            scope,
            learned,
            retired: false,
            conflicting: false,
        });
        for lit in lits {
            let next = std::mem::replace(&mut self.uses[lit.index()], self.premises.len() as u32);
            self.premises.push(Premise { lit, constraint, next });
        }
        constraint
    }

    fn pop(&mut self) {
        let Some(last) = self.list.pop() else { return };
        for premise in self.premises.drain(last.start as usize..).rev() {
            self.uses[premise.lit.index()] = premise.next;
        }
        match last.kind {
            ConstraintKind::Sum(start) => self.weights.truncate(start as usize),
            ConstraintKind::Nogood(start) => self.thresholds.truncate(start as usize),
            ConstraintKind::Max
            | ConstraintKind::Strict
            | ConstraintKind::Point(_)
            | ConstraintKind::Relation(_) => {}
        }
    }
}

impl Store {
    /// degree ≤ body.
    pub fn at_least(&mut self, body: Lit, degree: f64) {
        let bound = Bound::at_least(degree);
        self.has_arithmetic |= degree > 0.0 && degree < 1.0;
        if self.level() > 0 || !self.propagates || bound.clashes(self.bound(!body)) {
            let degree = self.constant(degree);
            self.at_most(degree, body);
        } else if !self.bound(body).implies(bound) {
            self.raise(body, bound, None);
        }
    }

    /// head ≤ body.
    pub fn at_most(&mut self, head: Lit, body: Lit) {
        self.at_most_max(head, &[body]);
    }

    /// head ≤ max(options). The search tries earlier options first.
    pub fn at_most_max(&mut self, head: Lit, options: &[Lit]) {
        if head == Lit::ZERO || options.iter().any(|&option| option == head || option == Lit::ONE) {
            return;
        }
        let mut premises: SmallVec<[Lit; 8]> = SmallVec::from_slice(&[head]);
        premises
            .extend(options.iter().filter(|&&option| option != Lit::ZERO).map(|&option| !option));
        if premises.len() == 1 {
            premises.push(Lit::ONE);
        }
        self.add(ConstraintKind::Max, premises.into_iter());
    }

    /// head ≤ max(0, Σ weight · term + offset), for positive weights.
    pub fn at_most_sum(&mut self, head: Lit, terms: &[(f64, Lit)], offset: f64) {
        if self.ignores_arithmetic {
            return;
        }
        self.has_arithmetic = true;
        self.add_sum(head, terms, offset);
    }

    /// Where the head is 1, the weights of the terms that are 1 add up to `count`. All are binary,
    /// so this only compares degrees.
    pub fn at_least_count(&mut self, head: Lit, terms: &[(u32, Lit)], count: u32) {
        debug_assert!(
            terms.iter().all(|&(_, term)| self.is_binary(term)),
            "only a truth is counted"
        );
        let terms: Vec<(f64, Lit)> =
            terms.iter().map(|&(weight, term)| (weight.into(), term)).collect();
        self.add_sum(head, &terms, 1.0 - f64::from(count));
    }

    fn add_sum(&mut self, head: Lit, terms: &[(f64, Lit)], offset: f64) {
        debug_assert!(terms.iter().all(|&(weight, _)| weight > 0.0), "weights are positive");
        let mut capacity = offset;
        let mut premises: SmallVec<[(f64, Lit); 8]> = SmallVec::new();
        for &(weight, term) in terms.iter().filter(|(_, term)| *term != Lit::ZERO) {
            capacity += weight;
            match premises.iter_mut().take(8).find(|(_, premise)| *premise == !term) {
                Some((sum, _)) => *sum += weight,
                None if term != Lit::ONE => premises.push((weight, !term)),
                None => {}
            }
        }
        let kind = ConstraintKind::Sum(self.constraints.weights.len() as u32);
        self.constraints.weights.push(capacity);
        self.constraints.weights.extend(premises.iter().map(|&(weight, _)| weight));
        self.add(kind, [head].into_iter().chain(premises.iter().map(|&(_, premise)| premise)));
    }

    /// Where the guard is 1, high > low.
    pub fn exceeds(&mut self, guard: Lit, high: Lit, low: Lit) {
        debug_assert!(self.is_binary(guard), "a guard is a truth");
        self.has_comparison |= low != Lit::ZERO && high != Lit::ONE;
        if high == low {
            self.at_most(guard, Lit::ZERO);
        } else {
            self.add(ConstraintKind::Strict, [guard, !high, low].into_iter());
        }
    }

    /// At least one of the literals is 0.
    pub fn not_all_positive(&mut self, lits: &[Lit]) {
        let kind = ConstraintKind::Nogood(self.constraints.thresholds.len() as u32);
        self.constraints.thresholds.extend(lits.iter().map(|_| Bound::POSITIVE));
        self.add(kind, lits.iter().copied());
    }

    /// A nogood that follows from the other constraints, whatever any group stands for.
    pub fn add_implied(&mut self, nogood: &[(Lit, Bound)]) {
        self.add_learned(nogood, ANY_SCOPE);
    }

    pub(super) fn add_learned(&mut self, nogood: &[(Lit, Bound)], scope: u32) {
        debug_assert!(!nogood.is_empty(), "an empty nogood is recorded as infeasibility");
        let kind = ConstraintKind::Nogood(self.constraints.thresholds.len() as u32);
        self.constraints.thresholds.extend(nogood.iter().map(|&(_, bound)| bound));
        self.constraints.push(kind, true, scope, nogood.iter().map(|&(lit, _)| lit));
    }

    /// At some one point, each literal is at most its function of the table. If that point is a
    /// number, `real` is that number.
    pub fn at_one_point(
        &mut self,
        lits: &[Lit],
        table: Arc<Table>,
        real: Option<Real>,
    ) -> ConstraintId {
        let kind = ConstraintKind::Point(self.constraints.points.len() as u32);
        let has_arithmetic = real.is_some() || !table.is_crisp();
        self.has_arithmetic |= has_arithmetic && !self.ignores_arithmetic;
        self.constraints.has_root |= table.has_root();
        self.constraints.points.push((table, real));
        let id = self.constraints.push(kind, false, self.scope, lits.iter().copied());
        if has_arithmetic && self.ignores_arithmetic {
            self.retire(id);
        } else if real.is_some() {
            self.constraints.allowances.insert(id, vec![-1.0; lits.len()]);
        }
        id
    }

    /// Stops using a constraint that a newer one implies.
    pub fn retire(&mut self, id: ConstraintId) {
        self.constraints.list[id.0 as usize].retired = true;
        self.constraints.allowances.shift_remove(&id);
    }

    /// A new number: any at all, or one in [0, 1].
    pub fn real(&mut self, is_share: bool) -> Real {
        self.constraints.reals.push(RealVariable { is_share, value: Rational::default() });
        Real(self.constraints.reals.len() as u32 - 1)
    }

    /// Whether some constraint is on reals, which only a solver can move.
    pub fn has_reals(&self) -> bool {
        !self.constraints.allowances.is_empty()
    }

    /// The present values of the premises of the constraints on reals.
    pub fn demands_on_reals(&self) -> Vec<(Lit, Bound)> {
        let lits = self.constraints.allowances.keys().flat_map(|&id| self.constraints.lits(id));
        lits.map(|lit| (lit, Bound::at_least(self.value(lit)))).collect()
    }

    pub fn real_value(&self, real: Real) -> f64 {
        float(&self.constraints.reals[real.0 as usize].value)
    }

    /// The real of a point constraint, if the last solution made the point a number.
    pub fn number_at(&self, id: ConstraintId) -> Option<&Rational> {
        let (table, real) = self.constraints.point(id)?;
        table.cells()[self.constraints.places.get(&id)?.0].span?;
        Some(&self.constraints.reals[real?.0 as usize].value)
    }

    /// The relation holds wherever `guard` is positive.
    pub fn relate(&mut self, guard: Lit, relation: Relation) {
        if self.ignores_arithmetic {
            return;
        }
        self.has_arithmetic = true;
        let kind = ConstraintKind::Relation(self.constraints.relations.len() as u32);
        self.constraints.relations.push(relation);
        let id = self.constraints.push(kind, false, self.scope, [guard].into_iter());
        self.constraints.allowances.insert(id, vec![0.0]);
    }

    fn add(&mut self, kind: ConstraintKind, premises: impl Iterator<Item = Lit>) {
        let id = self.constraints.push(kind, false, self.scope, premises);
        // Most constraints of a large ABox only pass on a known degree, and need not be kept.
        if self.level() == 0 && self.propagates {
            self.infeasible |= self.propagate_one(id).is_err();
            if self.is_entailed(id) {
                self.constraints.pop();
            }
        }
    }

    /// Whether the constraint holds for all values within the bounds.
    pub(super) fn is_entailed(&self, id: ConstraintId) -> bool {
        self.holds_for(id, |lit| self.ceiling(lit))
    }

    /// Whether the constraint holds with these values of its premises.
    pub(super) fn holds_for(&self, id: ConstraintId, value: impl Fn(Lit) -> f64) -> bool {
        self.holds_within(TOLERANCE, id, value)
    }

    /// The same, where maxima and sums forgive this much.
    #[inline]
    pub(super) fn holds_within(
        &self,
        tolerance: f64,
        id: ConstraintId,
        value: impl Fn(Lit) -> f64,
    ) -> bool {
        let constraint = self.constraints.get(id);
        let mut values = self.constraints.lits(id).map(value);
        match constraint.kind {
            _ if constraint.retired => true,
            ConstraintKind::Max => {
                let room = 1.0 + tolerance - values.next().unwrap_or(0.0);
                room >= 1.0 || values.any(|value| value <= room)
            }
            ConstraintKind::Sum(start) => {
                let head = values.next().unwrap_or(0.0);
                let weights = &self.constraints.weights[start as usize..];
                let sum =
                    || values.zip(&weights[1..]).map(|(value, weight)| value * weight).sum::<f64>();
                head <= tolerance || head + sum() <= weights[0] + tolerance
            }
            ConstraintKind::Strict => {
                values.next().unwrap_or(0.0) <= tolerance || values.sum::<f64>() <= 1.0 - STRICT_GAP
            }
            ConstraintKind::Nogood(start) => values
                .zip(&self.constraints.thresholds[start as usize..])
                .any(|(value, &threshold)| !Bound::at_least(value).implies(threshold)),
            ConstraintKind::Point(index) if self.constraints.points[index as usize].1.is_none() => {
                let demands: SmallVec<[Bound; 8]> = values.map(Bound::at_least).collect();
                self.constraints.points[index as usize].0.admits(&demands)
            }
            ConstraintKind::Point(_) | ConstraintKind::Relation(_) => values
                .zip(&self.constraints.allowances[&id])
                .all(|(value, allowed)| value <= allowed + TOLERANCE),
        }
    }

    /// Every cell that satisfies a point constraint at the present values, with the ends of the
    /// positions that do.
    pub fn windows_of(&self, id: ConstraintId) -> Vec<(usize, [f64; 2])> {
        let ConstraintKind::Point(index) = self.constraints.get(id).kind else { return Vec::new() };
        let demands: Vec<Bound> =
            self.constraints.lits(id).map(|lit| Bound::at_least(self.value(lit))).collect();
        let windows = self.constraints.points[index as usize].0.windows(&demands);
        windows.map(|(cell, window)| (cell, window.ends())).collect()
    }

    /// A cell, and a position in it, that satisfy a point constraint at the present values.
    pub fn point_of(&self, id: ConstraintId) -> Option<(usize, f64)> {
        if let Some(&place) = self.constraints.places.get(&id) {
            return Some(place);
        }
        let (table, _) = self.constraints.point(id)?;
        let demands: Vec<Bound> =
            self.constraints.lits(id).map(|lit| Bound::at_least(self.value(lit))).collect();
        let (cell, window) = table.windows(&demands).next()?;
        Some((cell, window.middle(table.cells()[cell].steps)))
    }
}
