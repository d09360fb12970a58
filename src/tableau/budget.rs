//! Counting steps, so that work which need not end does, and at the same point on every run.

/// The steps that one question gets once degrees have been seen to drift: about a second's worth,
/// and some for each variable and constraint that the tableau had then.
const DRIFT_STEPS: (u64, u64) = (2_000_000, 20);

/// What a call to a solver costs in steps: at least, and for the square of its constraints.
const SOLVER_STEPS: (u64, u64) = (2000, 8);

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// The steps left of what the caller allows.
    pub overall: u64,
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
        self.spend(SOLVER_STEPS.0 + SOLVER_STEPS.1 * (constraints as u64).pow(2));
    }

    /// The most constraints that a solver may still be given.
    pub fn affordable(&self) -> usize {
        (self.left() / SOLVER_STEPS.1).isqrt() as usize
    }

    pub fn note_drift(&mut self, size: usize) {
        if self.per_question.0 == u64::MAX {
            let steps = DRIFT_STEPS.0 + DRIFT_STEPS.1 * size as u64;
            self.per_question = (steps, steps);
        }
    }

    pub fn next_question(&mut self) {
        self.per_question.1 = self.per_question.0;
    }
}
