//! Conflict analysis: learning a nogood, and jumping back to the level at which it propagates.

use super::creep::is_too_short;
use super::lift::{ANY_SCOPE, Cut, Groups};
use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::ConstraintId;
use crate::solver::store::{NONE, Store};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The state after one round of propagation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Settled {
    /// Nothing more follows.
    Fixpoint,
    /// There was a conflict; some decisions were taken back, and the cause is ruled out.
    Learned,
    /// The search is not getting anywhere.
    Stalled,
    /// There is no solution.
    Infeasible,
}

impl Store {
    /// Propagates, and learns from the first conflict.
    pub fn settle(&mut self, groups: Groups) -> Settled {
        if self.infeasible {
            return Settled::Infeasible;
        }
        if !self.propagates {
            return Settled::Fixpoint;
        }
        match self.propagate() {
            Ok(()) => Settled::Fixpoint,
            Err(conflict) => self.learn(conflict, groups),
        }
    }

    /// Resolves the conflict back to its first unique implication point: the last step that all of
    /// its latest decision level passes through.
    fn learn(&mut self, conflict: ConstraintId, groups: Groups) -> Settled {
        let mut arithmetic = self.is_arithmetic(conflict);
        if self.has_arithmetic || self.has_comparison {
            self.mark_conflict(conflict);
        }
        let mut cut = Cut { steps: BTreeMap::new(), scope: ANY_SCOPE };
        self.add_reasons(&mut cut, conflict, NONE, None);
        let (uip, level) = loop {
            let Some((position, needed)) = cut.steps.pop_last() else {
                self.infeasible = true;
                return Settled::Infeasible;
            };
            let step = self.trail[position as usize];
            let level =
                cut.steps.last_key_value().map_or(0, |(&next, _)| self.trail[next as usize].level);
            match step.cause {
                Some((id, place)) if level == step.level => {
                    arithmetic |= self.is_arithmetic(id);
                    self.add_reasons(
                        &mut cut,
                        id,
                        position,
                        Some((place as usize, needed.negated())),
                    );
                }
                _ => {
                    cut.steps.insert(position, needed);
                    break ((step.lit, needed), level);
                }
            }
        };
        let (nogood, scope) = (self.nogood(&cut), cut.scope);
        if !arithmetic {
            self.lifted = self.lift(cut, groups);
        }
        debug_assert!((level as usize) < self.level(), "learning takes a decision back");
        self.backtrack(level as usize);
        // Degrees that exceed each other just below an aim are close together without any creeping.
        let is_short = is_too_short(uip.1.negated().value() - self.bound(!uip.0).value());
        if is_short && (arithmetic || !self.has_comparison) {
            return Settled::Stalled;
        }
        self.add_learned(&nogood, scope);
        if (arithmetic || is_short) && !self.effort.allows_step_on(uip.0) {
            return Settled::Stalled;
        }
        Settled::Learned
    }

    /// The strongest bound on each literal of a cut, latest first.
    pub(super) fn nogood(&self, cut: &Cut) -> Vec<(Lit, Bound)> {
        let mut nogood: Vec<(Lit, Bound)> = Vec::new();
        for (&position, &bound) in cut.steps.iter().rev() {
            let lit = self.trail[position as usize].lit;
            if nogood.iter().all(|&(stronger, _)| stronger != lit) {
                nogood.push((lit, bound));
            }
        }
        nogood
    }

    /// Marks a constraint that the search has trouble with, and all that led up to it. These are
    /// what a solver is shown first.
    pub(super) fn mark_conflict(&mut self, id: ConstraintId) {
        let mut seen = FxHashSet::default();
        let mut causes = vec![(id, NONE, None)];
        while let Some((id, before, forced)) = causes.pop() {
            self.constraints.mark_conflicting(id);
            let premises = self.constraints.lits(id).enumerate();
            for (_, lit) in premises.filter(|&(place, _)| forced != Some(place as u32)) {
                let mut position = self.latest[lit.index()];
                while position != NONE && position >= before {
                    position = self.trail[position as usize].previous;
                }
                if let Some(step) =
                    self.trail.get(position as usize).filter(|_| seen.insert(position))
                {
                    let repairs =
                        self.levels[step.level as usize - 1].repairs.map(|id| (id, position, None));
                    causes.extend(
                        step.cause.map(|(id, place)| (id, position, Some(place))).or(repairs),
                    );
                }
            }
        }
    }

    /// Adds the earliest steps that establish the reasons of a constraint.
    pub(super) fn add_reasons(
        &self,
        cut: &mut Cut,
        id: ConstraintId,
        before: u32,
        supposed: Option<(usize, Bound)>,
    ) {
        cut.scope = cut.scope.min(self.scope_at_root(id));
        for (lit, bound) in self.reasons(id, before, supposed) {
            let mut position = self.latest[lit.index()];
            while let Some(step) = self.trail.get(position as usize) {
                if position < before && !step.old.implies(bound) {
                    let needed = if self.is_binary(lit) { Bound::POSITIVE } else { bound };
                    let known = cut.steps.entry(position).or_insert(needed);
                    *known = known.stronger(needed);
                    break;
                }
                position = step.previous;
            }
        }
    }
}
