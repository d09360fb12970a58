//! Variables, their bounds and values, and the trail that undoes decisions.

use super::bound::{Bound, Lit};
use super::constraint::{ConstraintId, Constraints};
use super::growing::GrowingVec;
use super::search::{ANY_SCOPE, Effort};
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

pub(super) const NONE: u32 = u32::MAX;

/// A jump back over more levels than this keeps their values, so that a conflict costs no more
/// than its own part of a large model.
const LONG_JUMP: usize = 48;

/// One rise of a bound above decision level 0.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub lit: Lit,
    pub old: Bound,
    /// The literal's step before this one.
    pub previous: u32,
    /// The constraint that forced it and the place of the premise there; `None` for a decision.
    pub cause: Option<(ConstraintId, u32)>,
    pub level: u32,
    /// How many steps of the literal come before this one.
    pub rank: u32,
}

/// The lengths of the trail and of the constraints when a decision was made.
#[derive(Clone, Copy)]
pub(super) struct Level {
    steps: usize,
    constraints: usize,
    /// The violated constraint that the decision was to mend.
    pub repairs: Option<ConstraintId>,
}

/// A first-in, first-out set of literals.
#[derive(Clone, Default)]
pub(super) struct LitQueue {
    queue: VecDeque<Lit>,
    queued: Vec<bool>,
}

impl LitQueue {
    fn push(&mut self, lit: Lit) {
        if self.queued.len() <= lit.index() {
            self.queued.resize(lit.index() + 1, false);
        }
        if !std::mem::replace(&mut self.queued[lit.index()], true) {
            self.queue.push_back(lit);
        }
    }

    pub fn pop(&mut self) -> Option<Lit> {
        let lit = self.queue.pop_front()?;
        self.queued[lit.index()] = false;
        Some(lit)
    }
}

/// Variables in [0, 1] and the constraints between them.
///
/// The value of a variable is its saved value, moved just far enough to meet its bounds.
/// Saved values start at 0 and can be set to a known solution, which a later search then only
/// has to repair where new demands disturb it.
#[derive(Clone)]
pub(crate) struct Store {
    /// By literal; an upper bound is a lower bound on the complement.
    bounds: GrowingVec<Bound>,
    /// By literal, its latest step.
    pub(super) latest: GrowingVec<u32>,
    saved: GrowingVec<f64>,
    /// By variable, what its saved value and its bounds give. It is read far more often than they change.
    values: GrowingVec<f64>,
    binary: Vec<bool>,
    /// Variables that a repair raises only if nothing else helps.
    pub(super) discouraged: FxHashSet<Lit>,
    /// By variable, whether a repair would rather raise the head of a constraint than it.
    pub(super) costly: Vec<bool>,
    /// That of the constraints to come. The least, 0, claims nothing.
    pub(super) scope: u32,
    /// By literal, the scope of its root bound.
    pub(super) root_scopes: GrowingVec<u32>,
    pub(super) lifted: Option<Vec<(Lit, Bound)>>,
    constants: FxHashMap<u64, Lit>,
    /// The saved values to go back to, oldest first.
    pub(super) overwritten: Vec<(usize, f64)>,
    pub(super) trail: GrowingVec<Step>,
    pub(super) levels: Vec<Level>,
    pub(super) constraints: Constraints,
    /// The constraints from here on have not been propagated at this level.
    pub(super) unpropagated: usize,
    /// The constraints from here on have not been checked against the values.
    pub(super) unchecked: usize,
    /// Literals whose bound rose.
    pub(super) tightened: LitQueue,
    /// Literals whose value rose.
    pub(super) risen: LitQueue,
    /// Variables whose value changed.
    changed: LitQueue,
    pub(super) violated: VecDeque<ConstraintId>,
    /// Violated constraints on reals, which wait until nothing else is left to do.
    pub(super) postponed: Vec<ConstraintId>,
    pub(super) effort: Effort,
    /// The degree of the last assumption.
    pub(super) aim: f64,
    /// Off for the plain calculus, which leaves everything to a solver.
    pub(super) propagates: bool,
    pub(super) infeasible: bool,
    /// Whether there has been a sum, a graded function or a stated degree.
    pub(super) has_arithmetic: bool,
    /// Whether such constraints are left out, which can only make a refutation harder.
    pub(super) ignores_arithmetic: bool,
    /// Whether one variable has had to exceed another. Bounds cannot refute a cycle of such demands.
    pub(super) has_comparison: bool,
    /// For two literals, the guard that a lemma has given the demand that the first is the higher.
    pub(super) comparisons: FxHashMap<(Lit, Lit), Lit>,
}

impl Store {
    pub fn new(propagates: bool) -> Self {
        let mut store = Self {
            bounds: GrowingVec::default(),
            latest: GrowingVec::default(),
            saved: GrowingVec::default(),
            values: GrowingVec::default(),
            binary: Vec::new(),
            discouraged: FxHashSet::default(),
            costly: Vec::new(),
            scope: 0,
            root_scopes: GrowingVec::default(),
            lifted: None,
            constants: FxHashMap::default(),
            overwritten: Vec::new(),
            trail: GrowingVec::default(),
            levels: Vec::new(),
            constraints: Constraints::default(),
            unpropagated: 0,
            unchecked: 0,
            tightened: LitQueue::default(),
            risen: LitQueue::default(),
            changed: LitQueue::default(),
            violated: VecDeque::new(),
            postponed: Vec::new(),
            effort: Effort::default(),
            aim: 1.0,
            propagates,
            infeasible: false,
            has_arithmetic: false,
            ignores_arithmetic: false,
            has_comparison: false,
            comparisons: FxHashMap::default(),
        };
        let one = store.variable(true);
        store.bounds[one.index()] = Bound::ONE;
        store.update_value(one);
        store
    }

    /// A new variable, whose saved value is 0.
    pub fn variable(&mut self, binary: bool) -> Lit {
        self.bounds.extend([Bound::ZERO; 2]);
        self.latest.extend([NONE; 2]);
        self.constraints.add_variable();
        self.binary.push(binary);
        self.costly.push(false);
        self.root_scopes.extend([ANY_SCOPE; 2]);
        self.saved.push(0.0);
        self.values.push(0.0);
        Lit::of(self.saved.len() - 1)
    }

    /// Makes room for so many more variables, each with a constraint or two. Growing by doubling
    /// would copy them again and again.
    pub fn reserve(&mut self, variables: usize) {
        self.bounds.reserve(2 * variables);
        self.latest.reserve(2 * variables);
        self.saved.reserve(variables);
        self.values.reserve(variables);
        self.root_scopes.reserve(2 * variables);
        self.constraints.reserve(variables);
    }

    pub fn constant(&mut self, value: f64) -> Lit {
        if value <= TOLERANCE {
            return Lit::ZERO;
        }
        if value >= 1.0 - TOLERANCE {
            return Lit::ONE;
        }
        if self.ignores_arithmetic {
            return self.variable(false);
        }
        if let Some(&lit) = self.constants.get(&value.to_bits()) {
            return lit;
        }
        let lit = self.variable(false);
        self.bounds[lit.index()] = Bound::at_least(value);
        self.bounds[(!lit).index()] = Bound::at_least(1.0 - value);
        self.update_value(lit);
        self.constants.insert(value.to_bits(), lit);
        lit
    }

    /// Makes raising a variable the last choice of a repair.
    pub fn discourage(&mut self, variable: Lit) {
        self.discouraged.insert(variable);
    }

    pub fn mark_costly(&mut self, variable: Lit) {
        self.costly[variable.variable()] = true;
    }

    /// Whether every constraint only compares degrees with each other and with 0 and 1.
    pub fn is_ordinal(&self) -> bool {
        self.constants.is_empty() && !self.has_arithmetic
    }

    /// Keeps the store ordinal from now on, by leaving out what is not. It then has more solutions
    /// than it should, and serves only refutations.
    pub fn keep_ordinal(&mut self) {
        self.ignores_arithmetic = true;
    }

    pub fn has_decisions(&self) -> bool {
        !self.levels.is_empty()
    }

    pub fn variables(&self) -> usize {
        self.saved.len()
    }

    /// The number of variables and constraints.
    pub fn size(&self) -> usize {
        self.variables() + self.constraints.len()
    }

    pub fn is_binary(&self, lit: Lit) -> bool {
        self.binary[lit.variable()]
    }

    pub fn bound(&self, lit: Lit) -> Bound {
        self.bounds[lit.index()]
    }

    /// The supremum that the bounds leave to a literal.
    pub fn ceiling(&self, lit: Lit) -> f64 {
        1.0 - self.bound(!lit).value()
    }

    /// The bound that holds with no decision.
    pub fn root_bound(&self, lit: Lit) -> Bound {
        self.bound_before(lit, 0)
    }

    /// The bound that held before the step at `position` of the trail.
    pub(super) fn bound_before(&self, lit: Lit, position: u32) -> Bound {
        let (mut bound, mut step) = (self.bound(lit), self.latest[lit.index()]);
        while step != NONE && step >= position {
            Step { old: bound, previous: step, .. } = self.trail[step as usize];
        }
        bound
    }

    pub fn value(&self, lit: Lit) -> f64 {
        let value = self.values[lit.variable()];
        if lit.is_complement() { 1.0 - value } else { value }
    }

    fn update_value(&mut self, lit: Lit) {
        let variable = Lit::of(lit.variable());
        let (low, high) = (self.bound(variable), self.bound(!variable));
        let saved = self.saved[lit.variable()];
        let middle = (low.value() + 1.0 - high.value()) / 2.0;
        self.values[lit.variable()] = if !Bound::at_least(saved).implies(low) {
            if low.is_strict() { low.least().min(middle) } else { low.value() }
        } else if !Bound::at_least(1.0 - saved).implies(high) {
            if high.is_strict() { (1.0 - high.least()).max(middle) } else { 1.0 - high.value() }
        } else {
            saved
        };
    }

    pub fn is_positive(&self, lit: Lit) -> bool {
        self.value(lit) > TOLERANCE
    }

    /// A variable whose value has changed since it was last returned.
    pub fn next_changed(&mut self) -> Option<Lit> {
        self.changed.pop()
    }

    /// Has [`Self::next_changed`] return the variables of a constraint.
    pub(super) fn mark_changed(&mut self, id: ConstraintId) {
        self.constraints.lits(id).for_each(|lit| self.changed.push(Lit::of(lit.variable())));
    }

    pub(super) fn level(&self) -> usize {
        self.levels.len()
    }

    /// Runs `change`, and notes which way it moved the value of `lit`.
    fn watching(&mut self, lit: Lit, change: impl FnOnce(&mut Self)) {
        let before = self.value(lit);
        change(self);
        self.update_value(lit);
        let after = self.value(lit);
        if after != before {
            self.risen.push(if after > before { lit } else { !lit });
            self.changed.push(Lit::of(lit.variable()));
        }
    }

    /// Raises a bound, which must not clash.
    pub(super) fn raise(&mut self, lit: Lit, bound: Bound, cause: Option<(ConstraintId, u32)>) {
        debug_assert!(bound.value().is_finite(), "a bound is a number");
        // Within the tolerance a stronger bound may be a smaller number, and must not undercut.
        let bound = Bound::new(bound.value().max(self.bound(lit).value()), bound.is_strict());
        let bound = if self.is_binary(lit) { Bound::ONE } else { bound };
        if self.levels.is_empty() {
            self.root_scopes[lit.index()] = cause
                .map_or(self.scope, |(id, _)| self.scope_at_root(id))
                .min(self.root_scopes[lit.index()]);
        } else {
            let previous =
                std::mem::replace(&mut self.latest[lit.index()], self.trail.len() as u32);
            let (old, level) = (self.bound(lit), self.level() as u32);
            let rank = self.trail.get(previous as usize).map_or(0, |step| step.rank + 1);
            self.trail.push(Step { lit, old, previous, cause, level, rank });
        }
        self.watching(lit, |store| store.bounds[lit.index()] = bound);
        self.tightened.push(lit);
    }

    /// The least scope of a constraint and of the root bounds of its premises.
    pub(super) fn scope_at_root(&self, id: ConstraintId) -> u32 {
        let premises = self.constraints.lits(id).map(|premise| self.root_scopes[premise.index()]);
        premises.fold(self.constraints.get(id).scope, u32::min)
    }

    /// Tries a bound that neither holds nor clashes. Propagation must have finished.
    pub(super) fn decide(&mut self, lit: Lit, bound: Bound, repairs: Option<ConstraintId>) {
        debug_assert!(!bound.clashes(self.bound(!lit)), "a decision is consistent with the bounds");
        self.levels.push(Level {
            steps: self.trail.len(),
            constraints: self.constraints.len(),
            repairs,
        });
        self.raise(lit, bound, None);
    }

    /// Takes back the decisions above `level`.
    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&kept) = self.levels.get(level) else { return };
        if self.level() - level > LONG_JUMP {
            let last = self.levels[self.level() - 1];
            self.undo_to(last.steps);
            self.save_values(kept.steps);
        }
        self.undo_to(kept.steps);
        self.levels.truncate(level);
        // Constraints that arrived since then may force something at this level too.
        self.unpropagated = self.unpropagated.min(kept.constraints);
        while self.tightened.pop().is_some() {}
    }

    fn undo_to(&mut self, steps: usize) {
        while let Some(step) = (self.trail.len() > steps).then(|| self.trail.pop()).flatten() {
            self.latest[step.lit.index()] = step.previous;
            self.watching(step.lit, |store| store.bounds[step.lit.index()] = step.old);
        }
    }

    /// Saves the present values of the variables on the trail, from `first` on.
    fn save_values(&mut self, first: usize) {
        for position in first..self.trail.len() {
            let variable = Lit::of(self.trail[position].lit.variable());
            self.save_value(variable, self.value(variable));
        }
    }

    /// Moves the saved value of a literal, until [`Self::roll_back`].
    pub(super) fn save_value(&mut self, lit: Lit, value: f64) {
        let value = if lit.is_complement() { 1.0 - value } else { value };
        let (variable, old) = (lit.variable(), self.saved[lit.variable()]);
        if old != value {
            self.overwritten.push((variable, old));
            self.watching(lit, |store| store.saved[variable] = value);
        }
    }

    /// Takes back every decision, and keeps the values as the ones to return to.
    pub fn commit(&mut self) {
        self.save_values(0);
        self.overwritten.clear();
        self.restart();
    }

    /// Takes back every decision, and returns to the values of the last [`Self::commit`].
    pub fn roll_back(&mut self) {
        self.restart();
        while let Some((variable, old)) = self.overwritten.pop() {
            self.watching(Lit::of(variable), |store| store.saved[variable] = old);
        }
    }

    /// Takes back every decision.
    pub fn restart(&mut self) {
        self.undo_to(0);
        self.levels.truncate(1);
        self.backtrack(0);
        self.violated.extend(self.postponed.drain(..));
        (self.effort, self.aim) = (Effort::default(), 1.0);
    }
}
