//! Each explanation yields its claim, and no longer does without any one of its axioms. Its
//! derivation can be replayed, and its repairs work.

use super::replay::replay;
use super::{TOLERANCE, Trial, Verdict, ensure, in_time};
use crate::case::Case;
use crate::semantics::{Interpretation, Semantics};
use fzowl::kb::{Axiom, Concept, Quantity, Role};
use fzowl::{Claim, Inference, Ontology, Question, Reason, Side, Step};

pub fn suffice_and_are_minimal(case: &Case, trial: &mut Trial) -> Verdict {
    let (ontology, reasoner) = (Ontology::from(case.knowledge_base()), case.reasoner());
    let faults = fzowl::explain_faults(&ontology, &reasoner);
    let degrees = fzowl::explain(&ontology, &reasoner, &case.questions);
    let reasons = faults.reasons().iter().chain(degrees.reasons());
    in_time(&reasoner)?;
    let search_finished =
        faults.limit_reached().or(degrees.limit_reached()) == reasoner.limit_reached();
    // A search that was cut short may have left a claim without axioms. The others must suffice.
    for reason in reasons.filter(|reason| search_finished || reason.axioms.is_some()) {
        verify(case, reason, trial)?;
        verify_derivation(case, reason, trial)?;
        verify_repairs(case, reason, trial)?;
    }
    ensure!(search_finished, "slow", "the search");

    let mut blamed = Vec::new();
    for reason in faults.reasons() {
        if let Claim::Unsatisfiable(root, dependants) = &reason.claim {
            blamed.extend(dependants.iter().chain([root]).copied());
        }
    }
    blamed.sort_unstable();
    let empty = reasoner.classify().map(|it| it.unsatisfiable.clone()).unwrap_or_default();
    let is_blamed_once = |class| blamed.iter().filter(|&it| it == class).count() == 1;
    let is_covered = empty.iter().all(is_blamed_once) || reasoner.is_consistent() == Some(false);
    ensure!(is_covered, "root causes", "{blamed:?} for {empty:?}");
    Ok(())
}

fn verify(case: &Case, reason: &Reason, trial: &mut Trial) -> Verdict {
    let claim = &reason.claim;
    let cited: Vec<usize> = reason.axioms.iter().flatten().filter_map(|it| it.statement).collect();
    let follows_without = |spare: Option<usize>, slack| {
        let kept: Vec<_> = cited.iter().copied().filter(|&it| Some(it) != spare).collect();
        Some(follows(&with_features(subset(case, &kept)?, claim), claim, slack))
    };
    let suffice = follows_without(None, TOLERANCE) != Some(false);
    ensure!(suffice, "too few axioms", "{claim:?} from {cited:?}");
    trial.observe("minimal", reason.minimal);
    trial.decided |= reason.minimal && !cited.is_empty();
    for &spare in cited.iter().filter(|_| reason.minimal) {
        let still_follows = follows_without(Some(spare), 0.0) == Some(true);
        ensure!(!still_follows, "too many axioms", "{claim:?} from {cited:?} without {spare}");
    }
    Ok(())
}

/// The derivation ends in the claim, uses only the cited axioms, and holds at every step.
fn verify_derivation(case: &Case, reason: &Reason, trial: &mut Trial) -> Verdict {
    let Claim::Degree(question, degree) = &reason.claim else { return Ok(()) };
    let (side, degree, says_nothing) = match question {
        Question::Element(_) => (Side::Upper, degree.upper, degree.upper == 1.0),
        _ => (Side::Lower, degree.lower, degree.lower == 0.0),
    };
    let Some(derivation) = &reason.derivation else {
        ensure!(says_nothing, "no derivation", "{question:?}");
        return Ok(());
    };
    let last = derivation.steps.last().expect("a derivation has a step");
    let is_claim = match (question, &last.question) {
        (&Question::Related(a, role, b), it) if role.inverted && it != question => {
            *it == Question::Related(b, role.inverse(), a)
        }
        (Question::Subsumption(c, d, asked), Question::Subsumption(e, f, by)) => {
            let or_default = |it: &Option<_>| it.unwrap_or(case.logic.query_implication());
            (c, d, or_default(asked)) == (e, f, or_default(by))
        }
        (_, it) => it == question,
    };
    let reaches = is_claim && last.side == side && (last.degree - degree).abs() <= TOLERANCE;
    ensure!(reaches, "other conclusion", "{last:?} for {question:?}, {degree}");
    let mut used =
        derivation.steps.iter().flat_map(|it| &it.axioms).filter(|it| it.statement.is_some());
    let is_cited = used.all(|it| reason.axioms.iter().flatten().any(|cited| cited == it));
    ensure!(is_cited, "uncited axiom", "{derivation:?}");
    if matches!(question, Question::Instance(..) | Question::Related(..)) {
        trial.observe("worked out", last.inference != Inference::Solver);
    }
    replay(case, derivation, &|step: &Step, cited: &[usize]| {
        let Claim::Degree(_, mut bounds) = reason.claim else { return false };
        (bounds.lower, bounds.upper) = (step.degree, step.degree);
        let claim = Claim::Degree(step.question.clone(), bounds);
        subset(case, cited).is_none_or(|it| follows(&with_features(it, &claim), &claim, TOLERANCE))
    })
}

/// With each repair there is a model, which the oracle confirms; with one axiom fewer there is none.
fn verify_repairs(case: &Case, reason: &Reason, trial: &mut Trial) -> Verdict {
    let concept = match reason.claim {
        Claim::Inconsistent => Concept::Top,
        Claim::Unsatisfiable(class, _) => class.into(),
        _ => return Ok(()),
    };
    trial.observe("repaired", !reason.repairs.is_empty());
    let question = Question::Element(concept);
    let changed = |positions: &[usize], degree: Option<f64>| {
        let change = |(at, (axiom, stated)): (usize, &(Axiom, f64))| {
            Some((axiom.clone(), if positions.contains(&at) { degree? } else { *stated }))
        };
        Case { axioms: case.axioms.iter().enumerate().filter_map(change).collect(), ..case.clone() }
    };
    for repair in &reason.repairs {
        let positions: Vec<_> = repair.axioms.iter().filter_map(|it| it.statement).collect();
        for degree in [None].into_iter().chain(repair.lower_to.map(Some)) {
            let repaired = changed(&positions, degree);
            let reasoner = repaired.reasoner();
            let model = reasoner.max_model(&question);
            in_time(&reasoner)?;
            let world =
                model.ok().flatten().and_then(|it| Interpretation::of_model(&repaired, &it).ok());
            // Not every model that the reasoner proves to exist is finite.
            let works = world.map_or_else(
                || reasoner.max_degree(&question).is_ok_and(|it| it.lower > 0.0),
                |world| {
                    let case = &Case { questions: Vec::new(), ..repaired.clone() };
                    let semantics = Semantics { case, world: &world, slack: 1e-9 };
                    semantics.first_breach(TOLERANCE).is_none()
                        && world.elements().any(|x| semantics.answer_at(&question, x) > 0.0)
                },
            );
            ensure!(works, "failed repair", "{repair:?} with {degree:?} for {:?}", reason.claim);
        }
        for spared in (0..positions.len()).filter(|_| repair.fewest) {
            let fewer = changed(&[&positions[..spared], &positions[spared + 1..]].concat(), None);
            let works = fewer.reasoner().max_degree(&question).is_ok_and(|it| it.lower > 0.0);
            ensure!(
                !works || fewer.reasoner().is_consistent().is_none(),
                "large repair",
                "{repair:?}"
            );
        }
    }
    Ok(())
}

/// The case with some of its axioms. Quantifiers count an individual's links only if all are there,
/// so the others become `value` assertions. `None` if a link is to count at just one of its ends.
fn subset(case: &Case, positions: &[usize]) -> Option<Case> {
    let quantified = case.quantified();
    let axiom = |&position: &usize| {
        let (axiom, degree) = case.axioms[position].clone();
        let Axiom::Related(a, role, b) = axiom else { return Some((axiom, degree)) };
        let is_counted = |end: &(_, Role)| {
            quantified.iter().any(|it| matches!(it, Concept::Quantified(_, by, _) if *by == end.1))
        };
        let is_whole =
            |(a, role)| case.behind_weights(a, role).iter().all(|it| positions.contains(it));
        let ends = [(a, role), (b, role.inverse())].into_iter().filter(is_counted);
        match Vec::from_iter(ends.map(is_whole))[..] {
            [] | [true] | [true, true] => Some((axiom, degree)),
            [false] | [false, false] => Some((Axiom::Instance(a, Concept::value(role, b)), degree)),
            _ => None,
        }
    };
    Some(Case { axioms: positions.iter().map(axiom).collect::<Option<_>>()?, ..case.clone() })
}

/// Declares the features that the axioms or the claim compare, without which that means nothing.
fn with_features(mut case: Case, claim: &Claim) -> Case {
    let questions = if let Claim::Degree(it, _) = claim { vec![it.clone()] } else { Vec::new() };
    for concept in (Case { questions, ..case.clone() }).subconcepts() {
        let Concept::Compare(sum, _) = concept else { continue };
        for term in &sum.terms {
            if let Quantity::Feature(it) = term.1 {
                case.axioms.extend([
                    (Axiom::DataFunctional(it), 1.0),
                    (Axiom::CrispDataProperty(it), 1.0),
                ]);
            }
        }
    }
    case
}

/// Asks a new reasoner, which has all the names of the case.
fn follows(case: &Case, claim: &Claim, slack: f64) -> bool {
    let reasoner = case.reasoner();
    let at_most = |question: &Question, degree: f64| {
        reasoner.max_degree(question).ok().is_none_or(|it| it.upper <= degree + slack)
    };
    match claim {
        Claim::Unsatisfiable(class, _) => at_most(&Question::Element((*class).into()), 0.0),
        Claim::Degree(question @ Question::Element(_), degree) => at_most(question, degree.upper),
        Claim::Degree(question, degree) => {
            reasoner.degree(question).ok().is_none_or(|it| it.lower >= degree.lower - slack)
        }
        _ => {
            // A question may refute what the search for a model left open.
            case.questions.iter().for_each(|question| _ = reasoner.degree(question));
            reasoner.is_consistent() == Some(false)
        }
    }
}
