//! Constraints over degrees, and two ways to solve them. This module knows no logic.
//!
//! A [`Store`] holds variables in [0, 1] and disjunctive linear constraints. It keeps one value
//! for each variable, as low as the bounds allow. [`search`] repairs the constraints that these
//! values violate, by conflict-driven clause learning. Where that does not settle a question,
//! [`milp`] encodes the constraints that matter as a mixed integer program. Numbers that are no
//! degrees stay out of both: [`reals`] decides them exactly.

mod bound;
mod constraint;
mod covering;
mod growing;
mod milp;
mod noise;
mod reals;
mod search;
mod store;
mod table;
pub(crate) mod tolerance;

pub(crate) use bound::{Bound, Lit};
pub(crate) use constraint::ConstraintId;
pub(crate) use covering::{Covered, Covering, ElementType};
pub(crate) use growing::GrowingVec;
pub use milp::Solver;
pub(crate) use milp::{Knots, Objective, Relaxation, Request, Scope, Solvers};
pub(crate) use reals::{Real, Relation, decimal, float, multiply_add};
pub(crate) use search::{ANY_SCOPE, Repair, Settled};
pub(crate) use store::Store;
pub(crate) use table::{Cell, Piece, Table};
