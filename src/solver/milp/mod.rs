//! Mixed integer linear programs, and their solvers.

mod benders;
mod branch;
mod cover;
mod dual;
mod encode;
#[cfg(feature = "highs")]
mod highs;
mod knots;
mod optimum;
mod presolve;
mod program;
mod relax;
mod solvers;
#[cfg(test)]
mod tests;

pub(super) use benders::Lemmas;
pub(crate) use knots::Knots;
pub(crate) use relax::{Objective, Relaxation, Request, Scope};
pub use solvers::Solver;
pub(crate) use solvers::Solvers;
