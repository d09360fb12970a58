//! Mixed integer linear programs, for HiGHS and microlp.

mod benders;
mod cover;
mod encode;
mod optimum;
mod program;
mod relax;
mod solvers;

pub(super) use benders::Lemmas;
pub(crate) use encode::Knots;
pub(crate) use relax::{Objective, Relaxation, Request, Scope};
pub use solvers::Solver;
pub(crate) use solvers::Solvers;
