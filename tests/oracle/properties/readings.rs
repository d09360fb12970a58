//! The two other readings of assertions, against their definitions.

use super::agreement::agree;
use super::{Trial, Verdict, ensure};
use crate::case::Case;
use crate::show::show;
use fzowl::kb::{Axiom, Logic};
use fzowl::{Assertions, Bounds, Question};

pub fn follow_their_definitions(case: &Case, trial: &mut Trial) -> Verdict {
    let reading = |assertions| case.reasoner_with(|options| options.assertions = assertions);
    agree(case, &reading(Assertions::Certain), &regraded(case, 1.0).reasoner(), trial)?;
    let Some(question) = case.questions.first().filter(|_| case.logic != Logic::Classical) else {
        return Ok(());
    };
    let Ok(best) = reading(Assertions::Uniform).degree(question) else { return Ok(()) };
    for n in (1..=5).map(|fifths| f64::from(fifths) / 5.0).filter(|&n| n > best.upper + 1e-4) {
        let beyond = degree_at(case, question, n).is_some_and(|degree| degree.lower >= n);
        ensure!(!beyond, "uniform too low", "{}: {best:?}, but {n} holds", show(question));
    }
    // The best n may be a limit that is not reached.
    let holds =
        |n: f64| degree_at(case, question, n).is_some_and(|degree| degree.upper >= n - 1e-4);
    let undecided = || regraded(case, best.lower).reasoner().is_consistent().is_none();
    let reached = best.lower < 1e-4 || holds(best.lower) || holds(best.lower - 1e-5) || undecided();
    ensure!(reached, "uniform too high", "{}: {best:?}", show(question));
    Ok(())
}

/// The question's degree with every assertion at `n`, if that is proven to have a model.
fn degree_at(case: &Case, question: &Question, n: f64) -> Option<Bounds> {
    let reasoner = regraded(case, n).reasoner();
    reasoner.degree(question).ok().filter(|_| reasoner.is_consistent() == Some(true))
}

fn regraded(case: &Case, n: f64) -> Case {
    let mut case = case.clone();
    for (axiom, degree) in &mut case.axioms {
        if matches!(axiom, Axiom::Instance(..) | Axiom::Related(..) | Axiom::HasValue(..)) {
            *degree = n;
        }
    }
    case
}
