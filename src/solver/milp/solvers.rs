//! The solvers behind good_lp, and which of them takes a program.

use super::optimum::Optimum;
use super::program::Program;
use crate::limits::Limits;
use crate::limits::work;
use crate::solver::tolerance::{FINE_TOLERANCE, GAIN_SCALE};
use good_lp::variable::UnsolvedProblem;
use good_lp::{Constraint, ProblemVariables, SolverModel, Variable};
use rustc_hash::FxHashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Which solver takes the linear models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// microlp for small models, and HiGHS, if it is built in, for the others.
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

type Solved = Result<Vec<f64>, Failure>;

/// What the searches of one reasoner share: the choice of solver, its limits and its results.
#[derive(Debug, Default)]
pub(crate) struct Solvers {
    pub choice: Solver,
    pub limits: Arc<Limits>,
    /// The optima of small components, by their key.
    pub(super) cache: Mutex<FxHashMap<Vec<u64>, Result<Optimum, Failure>>>,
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
            return Ok(program
                .columns
                .iter()
                .map(|c| if c.gain > 0.0 { c.high } else { c.low })
                .collect());
        }
        let (highs, small) = self.preference(program);
        let may_switch = self.choice == Solver::Automatic && cfg!(feature = "highs");
        match self.solve_on(highs, small, program) {
            Err(_) if self.limits.expired() => Err(Failure::Unknown),
            Err(Failure::Unknown) if may_switch => match self.solve_on(!highs, small, program) {
                Err(Failure::Infeasible) if highs => {
                    self.solve_on(false, small, &loosened(program))
                }
                second => second,
            },
            // microlp forgives less than rounding can do to a row, so its word is not enough.
            Err(Failure::Infeasible) if !highs => {
                let confirmed = self.solve_on(false, small, &loosened(program));
                match confirmed {
                    Err(_) if may_switch => self.solve_on(true, small, program),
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
        let (highs, small) = self.preference(program);
        let other = highs != (self.choice == Solver::Automatic);
        let again = self.solve_on(other, small, &Program { is_delicate: true, ..program.clone() });
        again.ok().filter(|values| program.is_satisfied_by(values)).ok_or(Failure::Unknown)
    }

    /// Whether HiGHS takes a program first, and whether the program is small.
    fn preference(&self, program: &Program) -> (bool, bool) {
        let integers =
            program.columns.iter().filter(|column| column.integer && column.low < column.high);
        let small =
            integers.count() <= work::MICROLP_INTEGERS && program.rows.len() <= work::MICROLP_ROWS;
        let highs = match self.choice {
            Solver::Automatic => !small,
            choice => choice == Solver::Highs,
        };
        (highs && cfg!(feature = "highs"), small)
    }

    fn solve_on(&self, highs: bool, small: bool, program: &Program) -> Solved {
        let highs = highs && cfg!(feature = "highs");
        (if highs { &self.highs_calls } else { &self.microlp_calls })
            .fetch_add(1, Ordering::Relaxed);
        let seconds = self.limits.deadline.map_or(1e9, |deadline| {
            deadline.saturating_duration_since(Instant::now()).as_secs_f64()
        });
        let limits = Arc::clone(&self.limits);
        let solve = move |program: &Program| match highs {
            #[cfg(feature = "highs")]
            true => on_highs(program, seconds, &limits),
            _ => on_microlp(program, seconds, &limits),
        };
        if small || (self.limits.cancel.is_none() && self.limits.deadline.is_none()) {
            return solve(program);
        }
        // Both solvers stop at the deadline, but on cancellation microlp stops only between nodes
        // and HiGHS only between runs. So a long run gets a thread that we can walk away from.
        let (sender, receiver) = mpsc::channel();
        let program = program.clone();
        std::thread::spawn(move || sender.send(solve(&program)));
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Ok(solved) => return solved,
                Err(RecvTimeoutError::Timeout) if !self.limits.expired() => {}
                Err(_) => return Err(Failure::Unknown),
            }
        }
    }
}

/// The program with every row wider than rounding can have narrowed it.
fn loosened(program: &Program) -> Program {
    let mut loosened = program.clone();
    loosened.rows.iter_mut().for_each(|row| row.expression.constant -= FINE_TOLERANCE);
    loosened
}

fn on_microlp(program: &Program, seconds: f64, limits: &Limits) -> Solved {
    let mut options = microlp::SolveOptions::default();
    options.time_limit = Some(Duration::from_secs_f64(seconds));
    options.node_limit = Some(work::MICROLP_NODES);
    if program.is_delicate {
        options.int_tol = FINE_TOLERANCE;
    }
    let mut outcome = model(program, good_lp::microlp).0.as_inner().solve_with(options);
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

#[cfg(feature = "highs")]
fn on_highs(program: &Program, seconds: f64, limits: &Limits) -> Solved {
    use good_lp::solvers::SolutionStatus;
    use good_lp::{ResolutionError, Solution};
    let start = Instant::now();
    let with_presolve = |presolve: &'static str| {
        let (mut model, variables) = model(program, |problem| {
            good_lp::highs(problem)
                .set_time_limit((seconds - start.elapsed().as_secs_f64()).max(0.0))
                .set_threads(1)
                .set_option("presolve", presolve)
                .set_option("mip_rel_gap", 0.0)
                .set_option("mip_abs_gap", 0.0)
                // Our programs are small: finding the optimum is quicker than guessing at it.
                .set_option("mip_heuristic_run_feasibility_jump", false)
                .set_option("mip_heuristic_run_rins", false)
                .set_option("mip_heuristic_run_rens", false)
                .set_option("mip_heuristic_run_root_reduced_cost", false)
                .set_option("mip_detect_symmetry", false)
                .set_option("mip_allow_restart", false)
        });
        if program.is_delicate {
            model = model
                .set_option("mip_feasibility_tolerance", FINE_TOLERANCE)
                .set_option("primal_feasibility_tolerance", FINE_TOLERANCE);
        }
        match model.solve() {
            Ok(solution) if !matches!(solution.status(), SolutionStatus::TimeLimit) => {
                Ok(variables.iter().map(|&variable| solution.value(variable)).collect::<Vec<_>>())
            }
            Err(ResolutionError::Infeasible) => Err(Failure::Infeasible),
            _ => Err(Failure::Unknown),
        }
    };
    // Presolve calls some feasible programs infeasible, and with tiny coefficients some poor
    // solutions optimal.
    let coefficients = program.rows.iter().flat_map(|row| &row.expression.terms);
    let has_tiny_coefficient =
        coefficients.into_iter().any(|(_, a)| a.abs() < crate::solver::tolerance::TINY_COEFFICIENT);
    match with_presolve("on") {
        first @ Ok(_) if !has_tiny_coefficient => first,
        _ if limits.expired() => Err(Failure::Unknown),
        first => match (first, with_presolve("off")) {
            (Ok(first), Ok(second)) if program.gain(&first) >= program.gain(&second) => Ok(first),
            (Ok(first), Err(Failure::Infeasible)) => Ok(first),
            (_, second) => second,
        },
    }
}

/// The program in the terms of one solver, and the variable of each column.
fn model<M: SolverModel>(
    program: &Program,
    solver: impl FnOnce(UnsolvedProblem) -> M,
) -> (M, Vec<Variable>) {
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
    (solver(problem.maximise(objective)).with_all(rows), variables)
}
