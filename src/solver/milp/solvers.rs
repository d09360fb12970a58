//! The solvers, and which of them takes a program.

use super::branch::branch_and_bound;
use super::optimum::Optimum;
use super::program::Program;
use crate::limits::Limits;
use crate::limits::work;
use crate::solver::tolerance::{FINE_TOLERANCE, GAIN_SCALE};
use good_lp::variable::UnsolvedProblem;
use good_lp::{Constraint, ProblemVariables, SolverModel, Variable};
use rustc_hash::FxHashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

/// Which solver takes the linear models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// A branch and bound of its own first. What that gives up on goes to microlp if it is small, and
    /// else to HiGHS, if that is built in.
    #[default]
    Automatic,
    /// microlp for all.
    Microlp,
    /// HiGHS for all, if it is built in.
    Highs,
}

/// Why a solver gave no optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    Infeasible,
    /// A limit stopped it, or it failed.
    Unknown,
}

pub(super) type Solved = Result<Vec<f64>, Failure>;

/// What the searches of one reasoner share: the choice of solver, its limits and its results.
#[derive(Debug, Default)]
pub(crate) struct Solvers {
    pub choice: Solver,
    pub limits: Arc<Limits>,
    /// The optima of small components, by their key.
    pub(super) cache: Mutex<FxHashMap<Vec<u64>, Result<Optimum, Failure>>>,
    pub own_calls: AtomicU64,
    pub microlp_calls: AtomicU64,
    pub highs_calls: AtomicU64,
}

impl Solvers {
    pub fn new(choice: Solver, limits: Arc<Limits>) -> Self {
        Self { choice, limits, ..Self::default() }
    }

    /// Maximises the gain, taking every row as not strict.
    pub(super) fn solve(&self, program: &Program) -> Solved {
        if self.limits.expired() {
            return Err(Failure::Unknown);
        }
        if program.contradictory {
            return Err(Failure::Infeasible);
        }
        if program.rows.is_empty() {
            return Ok(program.best_corner());
        }
        if self.choice == Solver::Automatic {
            self.own_calls.fetch_add(1, Ordering::Relaxed);
            match branch_and_bound(program, &self.limits) {
                Err(Failure::Unknown) if !self.limits.expired() => {}
                solved => return solved,
            }
        }
        let highs = self.prefers_highs(program);
        let may_switch = self.may_switch();
        match self.solve_on(highs, program) {
            Err(_) if self.limits.expired() => Err(Failure::Unknown),
            Err(Failure::Unknown) if may_switch => match self.solve_on(!highs, program) {
                Err(Failure::Infeasible) if highs => self.solve_on(false, &loosened(program)),
                second => second,
            },
            // microlp forgives less than rounding can do to a row, so its word is not enough.
            Err(Failure::Infeasible) if !highs => {
                let confirmed = self.solve_on(false, &loosened(program));
                match confirmed {
                    Err(_) if may_switch => self.solve_on(true, program),
                    _ => confirmed,
                }
            }
            first => first,
        }
    }

    /// As [`Self::solve`], with every row checked. A solution that breaks one shows nothing, least of
    /// all that there is none.
    pub(super) fn solve_checked(&self, program: &Program) -> Solved {
        let values = self.solve(program)?;
        if program.is_satisfied_by(&values) {
            return Ok(values);
        }
        let other = self.prefers_highs(program) != self.may_switch();
        let again = self.solve_on(other, &Program { is_delicate: true, ..program.clone() });
        again.ok().filter(|values| program.is_satisfied_by(values)).ok_or(Failure::Unknown)
    }

    /// Whether what one general solver fails on may go to the other.
    fn may_switch(&self) -> bool {
        self.choice == Solver::Automatic && cfg!(feature = "highs")
    }

    /// Whether HiGHS takes a program before microlp.
    fn prefers_highs(&self, program: &Program) -> bool {
        let integers =
            program.columns.iter().filter(|column| column.integer && column.low < column.high);
        let small =
            integers.count() <= work::MICROLP_INTEGERS && program.rows.len() <= work::MICROLP_ROWS;
        let highs = match self.choice {
            Solver::Automatic => !small,
            choice => choice == Solver::Highs,
        };
        highs && cfg!(feature = "highs")
    }

    fn solve_on(&self, highs: bool, program: &Program) -> Solved {
        #[cfg(feature = "highs")]
        if highs {
            self.highs_calls.fetch_add(1, Ordering::Relaxed);
            return super::highs::on_highs(program, &self.limits);
        }
        debug_assert!(!highs, "no preference is for a solver that is not built in");
        self.microlp_calls.fetch_add(1, Ordering::Relaxed);
        on_microlp(program, &self.limits)
    }
}

/// The program with every row wider than rounding can have narrowed it.
fn loosened(program: &Program) -> Program {
    let mut loosened = program.clone();
    loosened.rows.iter_mut().for_each(|row| row.expression.constant -= FINE_TOLERANCE);
    loosened
}

fn on_microlp(program: &Program, limits: &Limits) -> Solved {
    let mut options = microlp::SolveOptions::default();
    options.time_limit = limits.deadline.map(|it| it.saturating_duration_since(Instant::now()));
    options.node_limit = Some(work::MICROLP_NODES);
    if program.is_delicate {
        options.int_tol = FINE_TOLERANCE;
    }
    let mut outcome = model(program, good_lp::microlp).as_inner().solve_with(options);
    loop {
        outcome = match outcome {
            Ok(solved) if solved.is_optimal() => {
                let solution = solved.solution().ok_or(Failure::Unknown)?;
                return Ok(solution.iter().map(|(_, value)| value).collect());
            }
            Ok(paused)
                if paused.termination_reason() == microlp::TerminationReason::NodeLimit
                    && !limits.expired() =>
            {
                paused.resume()
            }
            Err(microlp::Error::Infeasible) => return Err(Failure::Infeasible),
            _ => return Err(Failure::Unknown),
        };
    }
}

/// The program in the terms of one solver, with its columns in the same order.
pub(super) fn model<M: SolverModel>(
    program: &Program,
    solver: impl FnOnce(UnsolvedProblem) -> M,
) -> M {
    let mut problem = ProblemVariables::new();
    let variables: Vec<Variable> = (program.columns.iter())
        .map(|column| {
            let variable = good_lp::variable().min(column.low).max(column.high);
            problem.add(if column.integer && column.low < column.high {
                variable.integer()
            } else {
                variable
            })
        })
        .collect();
    let objective: good_lp::Expression = program
        .columns
        .iter()
        .zip(&variables)
        .map(|(column, &variable)| GAIN_SCALE * column.gain * variable)
        .sum();
    let rows = program.rows.iter().map(|row| -> Constraint {
        let terms = row.expression.terms.iter().map(|&(column, a)| a * variables[column]);
        terms.sum::<good_lp::Expression>().leq(-row.expression.constant)
    });
    solver(problem.maximise(objective)).with_all(rows)
}
