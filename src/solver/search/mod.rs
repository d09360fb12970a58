//! Conflict-driven clause learning over bounds on real variables.
//!
//! As in lazy clause generation, an atom is a bound such as x ≥ 0.3, and each constraint explains
//! what it propagates. A conflict is resolved to its first unique implication point, and the
//! resulting nogood is learned. Decisions come from violated constraints alone, and values are
//! kept between searches, as in phase saving.

mod creep;
mod cut;
mod learn;
mod lift;
mod propagate;
mod reasons;
mod repair;
mod rescale;

pub(super) use creep::Effort;
pub(crate) use learn::Settled;
pub(crate) use lift::ANY_SCOPE;
pub(crate) use repair::Repair;
