//! Ways of asking that must not change an answer.

use super::{Failure, Trial, Verdict, ensure, in_time, overlap};
use crate::case::Case;
use crate::show::show;
use crate::walk::concepts_mut;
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
}

impl Answers {
    pub fn of(reasoner: &Reasoner, questions: &[Question]) -> Result<Self, Failure> {
        let answers = Self::by_deadline(reasoner, questions);
        in_time(reasoner).map(|()| answers)
    }

    fn by_deadline(reasoner: &Reasoner, questions: &[Question]) -> Self {
        let degrees = questions.iter().map(|q| [reasoner.degree(q), reasoner.max_degree(q)]);
        Self { degrees: degrees.collect(), consistent: reasoner.is_consistent() }
    }
}

/// Both reasoners must be able to be right: exact answers are equal, and bounds overlap.
pub fn agree(case: &Case, first: &Reasoner, second: &Reasoner) -> Verdict {
    compare(case, &Answers::of(first, &case.questions)?, &Answers::of(second, &case.questions)?)
}

pub fn compare(case: &Case, first: &Answers, second: &Answers) -> Verdict {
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

pub fn plain_calculus(case: &Case, _: &mut Trial) -> Verdict {
    agree(case, &case.reasoner(), &case.plain_reasoner(Solver::Automatic))
}

/// With the plain calculus, since the fast path seldom reaches a solver.
pub fn solvers(case: &Case, _: &mut Trial) -> Verdict {
    agree(case, &case.plain_reasoner(Solver::Microlp), &case.plain_reasoner(Solver::Highs))
}

/// The questions change places too, since earlier answers are reused for later ones.
pub fn axiom_order(case: &Case, _: &mut Trial) -> Verdict {
    let mut shuffled = case.clone();
    Rng::with_seed(case.seed).shuffle(&mut shuffled.axioms);
    shuffled.questions.reverse();
    let mut answers = Answers::of(&shuffled.reasoner(), &shuffled.questions)?;
    answers.degrees.reverse();
    compare(case, &Answers::of(&case.reasoner(), &case.questions)?, &answers)
}

/// Here even bounds must be the same.
pub fn threads(case: &Case, _: &mut Trial) -> Verdict {
    let output = |threads| {
        let reasoner = case.reasoner_with(|options| options.threads = Some(threads));
        let services = (reasoner.classify().cloned(), reasoner.realise());
        Answers::of(&reasoner, &case.questions).map(|answers| (services, answers))
    };
    let (one, many) = (output(1)?, output(3)?);
    ensure!(one == many, "results differ", "{}\n  against {}", show(&one), show(&many));
    Ok(())
}

/// A reasoner that cannot see all of an axiom, or runs out of nodes or time, gives true bounds.
pub fn partial_knowledge(case: &Case, _: &mut Trial) -> Verdict {
    let mut rng = Rng::with_seed(case.seed);
    let full = Answers::of(&case.reasoner(), &case.questions)?;
    let is_honest = |variant: &Case, max_nodes| {
        let deadline = Some(Instant::now() + Duration::from_millis(30));
        let hurried = variant
            .reasoner_with(|options| (options.deadline, options.max_nodes) = (deadline, max_nodes));
        compare(case, &full, &Answers::by_deadline(&hurried, &case.questions))
    };
    is_honest(case, Some(rng.usize(..6)))?;
    for index in 0..case.axioms.len() {
        let mut hidden = case.clone();
        let axiom = &mut hidden.axioms[index].0;
        match rng.choice(concepts_mut(axiom)).filter(|_| rng.bool()) {
            Some(concept) => *concept = Concept::Unsupported("hidden".into()),
            None => *axiom = Axiom::Unsupported("hidden".into(), Concept::Top),
        }
        is_honest(&hidden, None).map_err(|mut failure| {
            failure.detail += &format!(", with axiom {index} as {}", show(&hidden.axioms[index].0));
            failure
        })?;
    }
    Ok(())
}
