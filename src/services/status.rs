//! What every result says about the reasoning behind it.

use crate::kb::{Logic, LogicReason};
use crate::limits::Limit;
use crate::reasoner::Reasoner;

/// What a reasoner knew when a service had finished with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Status {
    pub logic: (Logic, LogicReason),
    /// `None` if it was not decided.
    pub consistent: Option<bool>,
    /// The first limit that stopped any of its work.
    pub limit: Option<Limit>,
}

impl Status {
    pub(super) fn of(reasoner: &Reasoner) -> Self {
        // Deciding consistency may itself reach a limit, so it comes first.
        let consistent = reasoner.is_consistent();
        Self { logic: reasoner.logic(), consistent, limit: reasoner.limit_reached() }
    }
}
