//! Constraints over degrees, and two ways to solve them. This module knows no logic.
//!
//! A [`Store`] holds variables in [0, 1] and disjunctive linear constraints. It keeps one value
//! for each variable, as low as the bounds allow, and a search repairs the constraints that these
//! values violate, with bound propagation and learning. Where that search does not settle a
//! question, the constraints that matter are encoded as a mixed integer program for a solver.

mod bound;
mod constraint;
mod encode;
mod explain;
mod learn;
mod linear;
mod optimum;
mod program;
mod propagate;
mod repair;
mod solvers;
mod store;
mod table;

pub(crate) use bound::{Bound, Lit, NUDGE, TOLERANCE};
pub(crate) use constraint::{ConstraintId, Real, Relation};
pub(crate) use encode::Knots;
pub(crate) use learn::Settled;
pub(crate) use program::{Objective, Relaxation, Request, Scope};
pub(crate) use repair::Repair;
pub use solvers::Solver;
pub(crate) use solvers::Solvers;
pub(crate) use store::Store;
pub(crate) use table::{Cell, Piece, Table};
