//! Learning from conflicts, and noticing when that leads nowhere.

use super::bound::{Bound, Lit, TOLERANCE};
use super::constraint::ConstraintId;
use super::propagate::SHORTEST_STEP;
use super::store::{NONE, Store};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Conflicts over sums, and tiny decisions, can close in on a degree for ever. One variable may be
/// at the heart of this many before the question goes to a solver.
const STEPS_PER_VARIABLE: u32 = 24;

/// What one search has spent on steps that need not end.
#[derive(Clone, Default)]
pub(super) struct Patience {
    pub short_steps: usize,
    pub decisions: usize,
    steps: FxHashMap<usize, u32>,
}

impl Patience {
    /// Counts one such step, and says whether it is still allowed.
    pub fn allows_step_on(&mut self, lit: Lit) -> bool {
        let steps = self.steps.entry(lit.variable()).or_default();
        *steps += 1;
        *steps <= STEPS_PER_VARIABLE
    }
}

/// The state after one round of propagation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Settled {
    /// Nothing more follows.
    Quiet,
    /// There was a conflict; some decisions were taken back, and the cause is ruled out.
    Learned,
    /// The search is not getting anywhere.
    Stalled,
    /// There is no solution.
    Infeasible,
}

impl Store {
    /// Propagates, and learns from the first conflict.
    pub fn settle(&mut self) -> Settled {
        if self.infeasible {
            return Settled::Infeasible;
        }
        if !self.propagates {
            return Settled::Quiet;
        }
        match self.propagate() {
            Ok(()) => Settled::Quiet,
            Err(conflict) => self.learn(conflict),
        }
    }

    /// Resolves the conflict back to the first step that all of its latest level passes through.
    fn learn(&mut self, conflict: ConstraintId) -> Settled {
        let mut numeric = self.is_numeric(conflict);
        if self.measures {
            self.contest(conflict);
        }
        let mut blamed: BTreeMap<u32, Bound> = BTreeMap::new();
        self.blame(&mut blamed, conflict, NONE, None);
        let (pivot, level) = loop {
            let Some((position, needed)) = blamed.pop_last() else {
                self.infeasible = true;
                return Settled::Infeasible;
            };
            let step = self.trail[position as usize];
            let level =
                blamed.last_key_value().map_or(0, |(&next, _)| self.trail[next as usize].level);
            match step.cause {
                Some((id, place)) if level == step.level => {
                    numeric |= self.is_numeric(id);
                    self.blame(&mut blamed, id, position, Some((place as usize, needed.negated())));
                }
                _ => break ((step.lit, needed), level),
            }
        };
        let mut nogood = vec![pivot];
        for (&position, &bound) in blamed.iter().rev() {
            let lit = self.trail[position as usize].lit;
            if nogood.iter().all(|&(stronger, _)| stronger != lit) {
                nogood.push((lit, bound));
            }
        }
        self.backtrack(level as usize);
        let step = pivot.1.negated().value() - self.bound(!pivot.0).value();
        if step > TOLERANCE && step < SHORTEST_STEP {
            return Settled::Stalled;
        }
        self.add_learned(&nogood);
        if numeric && !self.patience.allows_step_on(pivot.0) {
            return Settled::Stalled;
        }
        Settled::Learned
    }

    /// Marks a constraint that the search has trouble with, and all that led up to it. These are
    /// what a solver is shown first.
    pub(super) fn contest(&mut self, id: ConstraintId) {
        let mut seen = FxHashSet::default();
        let mut causes = vec![(id, NONE, None)];
        while let Some((id, before, forced)) = causes.pop() {
            self.constraints.mark_contested(id);
            let premises = self.constraints.lits(id).enumerate();
            for (_, lit) in premises.filter(|&(place, _)| forced != Some(place as u32)) {
                let mut position = self.latest[lit.index()];
                while position != NONE && position >= before {
                    position = self.trail[position as usize].previous;
                }
                if let Some(step) =
                    self.trail.get(position as usize).filter(|_| seen.insert(position))
                {
                    let motive =
                        self.levels[step.level as usize - 1].motive.map(|id| (id, position, None));
                    causes.extend(
                        step.cause.map(|(id, place)| (id, position, Some(place))).or(motive),
                    );
                }
            }
        }
    }

    /// Adds the earliest steps that establish the reasons of a constraint.
    fn blame(
        &self,
        blamed: &mut BTreeMap<u32, Bound>,
        id: ConstraintId,
        before: u32,
        supposed: Option<(usize, Bound)>,
    ) {
        for (lit, bound) in self.explain(id, before, supposed) {
            let mut position = self.latest[lit.index()];
            while let Some(step) = self.trail.get(position as usize) {
                if position < before && !step.old.implies(bound) {
                    let needed = if self.is_binary(lit) { Bound::POSITIVE } else { bound };
                    let known = blamed.entry(position).or_insert(needed);
                    *known = known.stronger(needed);
                    break;
                }
                position = step.previous;
            }
        }
    }
}
