//! Each explanation yields its claim, and no longer does without any one of its axioms.

use super::{TOLERANCE, Trial, Verdict, ensure, in_time};
use crate::case::Case;
use fzowl::kb::{Axiom, Concept, Quantity};
use fzowl::{Claim, Ontology, Question, Reason};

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
    let without = |spare: Option<usize>| {
        let kept = cited.iter().filter(|&&position| Some(position) != spare);
        let axioms = kept.map(|&position| case.axioms[position].clone()).collect();
        with_features(Case { axioms, ..case.clone() }, claim)
    };
    ensure!(
        follows(&without(None), claim, TOLERANCE),
        "too few axioms",
        "{claim:?} from {cited:?}"
    );
    trial.observe("minimal", reason.minimal);
    trial.decided |= reason.minimal && !cited.is_empty();
    for &spare in cited.iter().filter(|_| reason.minimal) {
        let still_follows = follows(&without(Some(spare)), claim, 0.0);
        ensure!(!still_follows, "too many axioms", "{claim:?} from {cited:?} without {spare}");
    }
    Ok(())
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
