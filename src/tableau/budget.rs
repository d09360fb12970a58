//! Counting steps, so that work which need not end does, and at the same point on every run.

use crate::limits::work;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    /// The steps left of what the caller allows.
    pub(super) overall: u64,
    /// The steps that a question gets, and those that the present one has left.
    per_question: (u64, u64),
}

impl Default for Budget {
    fn default() -> Self {
        Self { overall: u64::MAX, per_question: (u64::MAX, u64::MAX) }
    }
}

impl Budget {
    fn left(&self) -> u64 {
        self.overall.min(self.per_question.1)
    }

    pub fn is_spent(&self) -> bool {
        self.left() == 0
    }

    pub fn spend(&mut self, steps: u64) {
        self.overall = self.overall.saturating_sub(steps);
        self.per_question.1 = self.per_question.1.saturating_sub(steps);
    }

    pub fn spend_on_solver(&mut self, constraints: usize) {
        self.spend(work::MILP_STEPS + work::MILP_STEPS_PER_SQUARE * (constraints as u64).pow(2));
    }

    /// The most constraints that a solver may still be given.
    pub fn max_constraints(&self) -> usize {
        (self.left() / work::MILP_STEPS_PER_SQUARE).isqrt() as usize
    }

    pub fn note_drift(&mut self, size: usize) {
        if self.per_question.0 == u64::MAX {
            let steps = work::DRIFT_STEPS + work::DRIFT_STEPS_PER_SIZE * size as u64;
            self.per_question = (steps, steps);
        }
    }

    pub fn next_question(&mut self) {
        self.per_question.1 = self.per_question.0;
    }
}
