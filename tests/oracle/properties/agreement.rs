//! Ways of asking that must not change an answer.

use super::{Trial, Verdict, ensure, in_time, overlap};
use crate::case::Case;
use crate::show::show;
use crate::walk::{concepts_mut, subconcepts};
use fastrand::Rng;
use fzowl::kb::{Axiom, Concept};
use fzowl::{Bounds, Inconsistent, Question, Reasoner, Solver};
use std::time::{Duration, Instant};

type Answer = Result<Bounds, Inconsistent>;

/// Whether there is a model, and the least and greatest degree of each question.
#[derive(Debug, PartialEq)]
pub struct Answers {
    consistent: Option<bool>,
    degrees: Vec<[Answer; 2]>,
    in_time: bool,
}

impl Answers {
    pub fn of(reasoner: &Reasoner, questions: &[Question]) -> Self {
        let degrees = questions.iter().map(|q| [reasoner.degree(q), reasoner.max_degree(q)]);
        let (degrees, consistent) = (degrees.collect(), reasoner.is_consistent());
        Self { consistent, degrees, in_time: in_time(reasoner).is_ok() }
    }

    /// Whether consistency is decided, and with a model every least degree is exact.
    fn is_decided(&self) -> bool {
        let is_exact = |[least, _]: &[Answer; 2]| least.is_ok_and(|bounds| bounds.is_exact());
        self.consistent.is_some_and(|consistent| !consistent || self.degrees.iter().all(is_exact))
    }
}

/// Both reasoners must be able to be right: exact answers are equal, and bounds overlap.
pub fn agree(case: &Case, first: &Reasoner, second: &Reasoner, trial: &mut Trial) -> Verdict {
    let [first, second] = [first, second].map(|reasoner| Answers::of(reasoner, &case.questions));
    compare(case, &first, &second, trial)
}

/// The bounds come first, so that running out of time hides no wrong one.
pub fn compare(case: &Case, first: &Answers, second: &Answers, trial: &mut Trial) -> Verdict {
    trial.decided = first.is_decided() && second.is_decided();
    compare_bounds(case, first, second)?;
    ensure!(first.in_time && second.in_time, "slow", "the deadline passed");
    Ok(())
}

fn compare_bounds(case: &Case, first: &Answers, second: &Answers) -> Verdict {
    let verdicts = [first.consistent, second.consistent];
    let (yes, no) = (verdicts.contains(&Some(true)), verdicts.contains(&Some(false)));
    ensure!(!(yes && no), "consistency differs", "{verdicts:?}");
    for (question, (ours, theirs)) in
        case.questions.iter().zip(first.degrees.iter().zip(&second.degrees))
    {
        for (end, pair) in ["least", "greatest"].iter().zip(ours.iter().zip(theirs)) {
            let compatible = match pair {
                (Ok(x), Ok(y)) => overlap(*x, *y) || !yes,
                _ => !yes,
            };
            ensure!(compatible, "degrees differ", "{end} of {}: {pair:?}", show(question));
        }
    }
    Ok(())
}

pub fn plain_calculus(case: &Case, trial: &mut Trial) -> Verdict {
    agree(case, &case.reasoner(), &case.plain_reasoner(Solver::Automatic), trial)
}

/// With the plain calculus, since the fast path seldom reaches a solver.
#[cfg(feature = "highs")]
pub fn solvers(case: &Case, trial: &mut Trial) -> Verdict {
    let [microlp, highs] = [Solver::Microlp, Solver::Highs].map(|it| case.plain_reasoner(it));
    agree(case, &microlp, &highs, trial)?;
    let has_made = |reasoner: &Reasoner, calls: &str| {
        reasoner.statistics().counts.iter().any(|&(name, count)| name == calls && count > 0)
    };
    trial.decided &= has_made(&microlp, "microlp calls") && has_made(&highs, "HiGHS calls");
    Ok(())
}

/// The questions change places too, since earlier answers are reused for later ones.
pub fn axiom_order(case: &Case, trial: &mut Trial) -> Verdict {
    let mut shuffled = case.clone();
    Rng::with_seed(case.seed).shuffle(&mut shuffled.axioms);
    shuffled.questions.reverse();
    let mut answers = Answers::of(&shuffled.reasoner(), &shuffled.questions);
    answers.degrees.reverse();
    compare(case, &Answers::of(&case.reasoner(), &case.questions), &answers, trial)
}

/// Here even bounds must be the same, unless the clock has set them.
pub fn threads(case: &Case, trial: &mut Trial) -> Verdict {
    let output = |threads| {
        let reasoner = case.reasoner_with(|options| options.threads = Some(threads));
        let services = (reasoner.classify().cloned(), reasoner.realise());
        ((services, Answers::of(&reasoner, &case.questions)), in_time(&reasoner))
    };
    let ((one, first), (many, second)) = (output(1), output(3));
    compare(case, &one.1, &many.1, trial)?;
    first.and(second)?;
    ensure!(one == many, "results differ", "{}\n  against {}", show(&one), show(&many));
    Ok(())
}

/// A reasoner that cannot see all of an axiom, or runs out of nodes or time, gives true bounds.
pub fn partial_knowledge(case: &Case, trial: &mut Trial) -> Verdict {
    let mut rng = Rng::with_seed(case.seed);
    let full = Answers::of(&case.reasoner(), &case.questions);
    let has_true_bounds = |variant: &Case, max_nodes| {
        let deadline = Some(Instant::now() + Duration::from_millis(30));
        let limited = variant
            .reasoner_with(|options| (options.deadline, options.max_nodes) = (deadline, max_nodes));
        compare_bounds(case, &full, &Answers::of(&limited, &case.questions))
    };
    has_true_bounds(case, Some(rng.usize(..6)))?;
    for index in 0..case.axioms.len() {
        let mut hidden = case.clone();
        let axiom = &mut hidden.axioms[index].0;
        let is_cyclic = case.is_cyclic_definition(axiom);
        // Merely to mention a quantified expression keeps names with different shares apart, and an
        // unsupported concept names no individual and no class that it defines. An axiom with any
        // of these is hidden as a whole.
        let is_plain = |concept: &&mut Concept| {
            !subconcepts(vec![concept]).iter().any(|it| {
                matches!(
                    it,
                    Concept::Quantified(..) | Concept::Nominal(_) | Concept::SigmaCount(..)
                )
            })
        };
        match rng
            .choice(concepts_mut(axiom))
            .filter(|_| rng.bool())
            .filter(is_plain)
            .filter(|_| !is_cyclic)
        {
            Some(concept) => *concept = Concept::Unsupported("hidden".into()),
            None => *axiom = Axiom::Unsupported("hidden".into(), Concept::Top),
        }
        has_true_bounds(&hidden, None).map_err(|mut failure| {
            failure.detail += &format!(", with axiom {index} as {}", show(&hidden.axioms[index].0));
            failure
        })?;
    }
    trial.decided = full.is_decided();
    ensure!(full.in_time, "slow", "the deadline passed");
    Ok(())
}
