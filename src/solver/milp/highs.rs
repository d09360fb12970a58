//! Running HiGHS, and stopping it.

use super::program::Program;
use super::solvers::{Failure, Solved, model};
use crate::limits::Limits;
use crate::solver::tolerance::FINE_TOLERANCE;
use highs::{HighsModelStatus, HighsSolutionStatus, Model, SolvedModel};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut};
use std::ffi::{c_char, c_int, c_void};

/// HiGHS's presolve calls some feasible programs infeasible, and some poor solutions optimal. So it
/// only finds a solution, and a run without it has to show that there is no better one.
pub(super) fn on_highs(program: &Program, limits: &Limits) -> Solved {
    let first = with_presolve("on", program, None, limits);
    let Ok(first) = first else { return with_presolve("off", program, None, limits) };
    if program.gain(&first) >= program.gain(&program.best_corner()) {
        return Ok(first);
    }
    match with_presolve("off", program, Some(&first), limits) {
        Ok(second) if program.gain(&second) > program.gain(&first) => Ok(second),
        Err(Failure::Unknown) => Err(Failure::Unknown),
        _ => Ok(first),
    }
}

fn with_presolve(
    presolve: &str,
    program: &Program,
    incumbent: Option<&[f64]>,
    limits: &Limits,
) -> Solved {
    if limits.expired() {
        return Err(Failure::Unknown);
    }
    let mut model =
        model(program, good_lp::highs).try_into_inner().map_err(|_| Failure::Unknown)?;
    model.set_option("threads", 1);
    model.set_option("presolve", presolve);
    model.set_option("mip_rel_gap", 0.0);
    model.set_option("mip_abs_gap", 0.0);
    // Our programs are small: finding the optimum is quicker than guessing at it.
    for extra in [
        "mip_heuristic_run_feasibility_jump",
        "mip_heuristic_run_rins",
        "mip_heuristic_run_rens",
        "mip_heuristic_run_root_reduced_cost",
        "mip_detect_symmetry",
        "mip_allow_restart",
    ] {
        model.set_option(extra, false);
    }
    if program.is_delicate {
        model.set_option("mip_feasibility_tolerance", FINE_TOLERANCE);
        model.set_option("primal_feasibility_tolerance", FINE_TOLERANCE);
    }
    if incumbent.is_some() {
        model.try_set_solution(incumbent, None, None, None).map_err(|_| Failure::Unknown)?;
    }
    let solved = run(model, limits).ok_or(Failure::Unknown)?;
    match solved.status() {
        HighsModelStatus::Optimal
            if solved.primal_solution_status() == HighsSolutionStatus::Feasible =>
        {
            Ok(solved.get_solution().columns().to_vec())
        }
        // Every column is bounded.
        HighsModelStatus::Infeasible | HighsModelStatus::UnboundedOrInfeasible => {
            Err(Failure::Infeasible)
        }
        _ => Err(Failure::Unknown),
    }
}

/// Solves the model unless a limit is reached first. Only HiGHS's C interface can say so to it.
#[expect(unsafe_code)]
fn run(mut model: Model, limits: &Limits) -> Option<SolvedModel> {
    unsafe extern "C" fn interrupt(
        _: c_int,
        _: *const c_char,
        _: *const HighsCallbackDataOut,
        answer: *mut HighsCallbackDataIn,
        limits: *mut c_void,
    ) {
        // SAFETY: HiGHS lends `answer` for this call, and passes `limits` on as it got them below.
        if let (Some(answer), limits) = unsafe { (answer.as_mut(), &*limits.cast::<Limits>()) } {
            answer.user_interrupt = limits.expired().into();
        }
    }
    // SAFETY: the model is alive, and calls back only while it is solved, which `limits` outlive.
    // They are only read through the pointer, and may be from any thread.
    unsafe {
        let (highs, limits) = (model.as_mut_ptr(), std::ptr::from_ref(limits).cast_mut().cast());
        highs_sys::Highs_setCallback(highs, Some(interrupt), limits);
        highs_sys::Highs_startCallback(highs, highs_sys::kHighsCallbackSimplexInterrupt);
        highs_sys::Highs_startCallback(highs, highs_sys::kHighsCallbackMipInterrupt);
    }
    model.try_solve().ok()
}
