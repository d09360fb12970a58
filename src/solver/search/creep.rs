//! Stopping bounds that creep.
//!
//! Round a cycle of sums a bound can rise for ever, in ever shorter steps: the slow convergence of
//! bound propagation. Refusing a step is always sound, and a MILP then finds the limit at once.
//!
//! No one guard does it all. A count of steps alone lets a bound come within the tolerance of its
//! limit and exclude it, and a least step alone allows thousands of rises of every bound.

use crate::limits::work;
use crate::solver::bound::Lit;
use crate::solver::store::Store;
use crate::solver::tolerance::{SHORT_STEP, SHORTEST_STEP, TOLERANCE};
use rustc_hash::FxHashMap;

/// What one search has spent on steps that need not end.
#[derive(Clone, Default)]
pub(in crate::solver) struct Effort {
    /// In this round of propagation.
    short_rises: usize,
    decisions: usize,
    cuts: usize,
    /// By variable, its arithmetic conflicts and short decisions.
    steps: FxHashMap<usize, u32>,
}

impl Effort {
    pub fn start_propagation(&mut self) {
        self.short_rises = 0;
    }

    /// Counts a try at an α-cut, and says whether it is still allowed.
    pub fn allows_cut(&mut self) -> bool {
        self.cuts += 1;
        self.cuts <= work::CUTS
    }

    /// Counts a step that may close in on a degree, and says whether it is still allowed.
    pub fn allows_step_on(&mut self, lit: Lit) -> bool {
        let steps = self.steps.entry(lit.variable()).or_default();
        *steps += 1;
        *steps <= work::STEPS_PER_VARIABLE
    }
}

/// Whether a rise is more than noise, and too short to be taken safely.
pub(super) fn is_too_short(rise: f64) -> bool {
    rise > TOLERANCE && rise < SHORTEST_STEP
}

impl Store {
    fn has_risen_too_often(&self, lit: Lit) -> bool {
        let latest = self.trail.get(self.latest[lit.index()] as usize);
        latest.is_some_and(|step| step.rank >= work::RISES_PER_BOUND)
    }

    /// Counts a rise that an arithmetic constraint propagates, and says whether to take it.
    pub(super) fn allows_propagation(&mut self, lit: Lit, rise: f64) -> bool {
        if self.has_risen_too_often(lit) {
            return false;
        }
        if rise <= TOLERANCE || rise >= SHORT_STEP {
            return true;
        }
        self.effort.short_rises += 1;
        let most = work::SHORT_RISES + self.variables() / work::VARIABLES_PER_SHORT_RISE;
        !is_too_short(rise) && self.effort.short_rises <= most
    }

    /// Counts a decision that raises a value, and says whether to make it.
    pub(super) fn allows_decision(&mut self, lit: Lit, rise: f64) -> bool {
        self.effort.decisions += 1;
        self.effort.decisions < work::DECISIONS + work::DECISIONS_PER_VARIABLE * self.variables()
            && !self.has_risen_too_often(lit)
            && (rise >= SHORT_STEP || self.effort.allows_step_on(lit))
    }
}
