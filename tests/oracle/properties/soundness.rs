//! Both directions against the oracle: a model reaches each answer, and none goes beyond it.

use super::{Failure, TOLERANCE, Trial, Verdict, ensure, in_time};
use crate::case::Case;
use crate::search::{Claim, Search};
use crate::semantics::{End, Interpretation, Semantics};
use crate::show::show;
use fzowl::kb::{Axiom, Concept, Logic};
use fzowl::{Bounds, Model, Question, Reasoner};

pub fn answers_match_the_semantics(case: &Case, trial: &mut Trial) -> Verdict {
    let reasoner = case.reasoner();
    let consistent = reasoner.is_consistent();
    trial.observe("consistent", consistent == Some(true));
    trial.observe("decided", consistent.is_some());
    let mut audit =
        Audit { case, reasoner, trial, claims: vec![], models: vec![], inexactness: Ok(()) };
    if consistent == Some(false) {
        audit.claims.push(Claim::Inconsistent);
    } else {
        for question in &case.questions {
            audit.answer(question, End::Least, consistent)?;
            audit.answer(question, End::Greatest, consistent)?;
        }
    }
    audit.search()?;
    audit.trial.decided = !audit.claims.is_empty();
    in_time(&audit.reasoner)?;
    ensure!(
        consistent.is_some() || !case.promises_exactness(),
        "inexact",
        "consistency is undecided"
    );
    audit.inexactness
}

struct Audit<'a> {
    case: &'a Case,
    reasoner: Reasoner,
    trial: &'a mut Trial,
    claims: Vec<Claim<'a>>,
    models: Vec<Interpretation>,
    /// A broken promise of exactness. It waits, so that it hides no wrong answer.
    inexactness: Verdict,
}

impl<'a> Audit<'a> {
    fn answer(&mut self, question: &'a Question, end: End, consistent: Option<bool>) -> Verdict {
        let (bounds, model) = match end {
            End::Least => (self.reasoner.degree(question), self.reasoner.model(question)),
            End::Greatest => {
                (self.reasoner.max_degree(question), self.reasoner.max_model(question))
            }
        };
        let asked = || format!("{end:?} of {} is {bounds:?}", show(question));
        let (Ok(bounds), Ok(model)) = (bounds, model) else {
            ensure!(consistent.is_none(), "self-contradiction", "consistent, but {}", asked());
            self.claims.push(Claim::Inconsistent);
            return Ok(());
        };
        let Bounds { lower, upper, .. } = bounds;
        ensure!(0.0 <= lower && lower <= upper && upper <= 1.0, "malformed bounds", "{}", asked());
        self.trial.observe("exact", bounds.is_exact());
        self.trial.observe("with a model", model.is_some());
        // No model has one share for each element. That is a claim too, which the search tests.
        if (lower, upper) == (0.0, 1.0) && self.has_no_shares(question) {
            self.claims.push(Claim::Inconsistent);
            return Ok(());
        }
        match end {
            End::Least if lower > 0.0 => self.claims.push(Claim::Bound(question, end, lower)),
            // Sampled values overestimate an infimum, so they refute no upper bound on it.
            End::Greatest if upper < 1.0 && !matches!(question, Question::DataSubsumption(..)) => {
                self.claims.push(Claim::Bound(question, end, upper));
            }
            _ => {}
        }
        if end == End::Least {
            self.trial.observe("above 0", lower > 0.0);
        }
        // The greatest degree of a subsumption makes a general axiom of it.
        let general = end == End::Greatest && matches!(question, Question::Subsumption(..));
        let promised = !general || self.case.logic == Logic::Classical;
        if promised && !bounds.is_exact() && self.case.promises_exactness() {
            self.inexactness = Err(Failure { kind: "inexact", detail: asked() });
        } else if !general && model.is_none() && self.case.promises_models() {
            self.inexactness = Err(Failure { kind: "no model", detail: asked() });
        }
        let Some(model) = model else { return Ok(()) };
        let world = self.witness(question, end, bounds, &model);
        let in_context =
            |f: Failure| Failure { detail: format!("{}, but {}", asked(), f.detail), ..f };
        self.models.push(world.map_err(in_context)?);
        Ok(())
    }

    /// Whether the reasoner finds no model once axioms mention the question's expressions.
    fn has_no_shares(&self, question: &Question) -> bool {
        let asked = Case { axioms: vec![], questions: vec![question.clone()], ..self.case.clone() };
        let mention = |it: &&Concept| (Axiom::subclass(Concept::Bottom, (*it).clone()), 1.0);
        let mut case = self.case.clone();
        case.axioms.extend(asked.quantified().iter().map(mention));
        case.axioms.len() > self.case.axioms.len() && case.reasoner().is_consistent() == Some(false)
    }

    /// The model as an interpretation, if it satisfies the axioms and reaches the bounds.
    fn witness(
        &self,
        question: &Question,
        end: End,
        bounds: Bounds,
        model: &Model,
    ) -> Result<Interpretation, Failure> {
        let case = self.case;
        let world = Interpretation::of_model(case, model).map_err(|why| Failure {
            kind: "malformed model",
            detail: format!("{why}: {}", show(model)),
        })?;
        // The expressions of other questions need have no degree in it.
        let case = &Case { questions: vec![question.clone()], ..case.clone() };
        let judge = |slack| -> Verdict {
            let semantics = Semantics { case, world: &world, slack };
            // Noise adds up along a chain that converges, and a value near 10⁹ has few decimals.
            let breach = semantics.first_breach(1e-6);
            ensure!(
                breach.is_none(),
                "false model",
                "{}\n  in {}",
                show(&breach.unwrap()),
                world.describe(case)
            );
            let degrees = degrees_in(&semantics, question, end, model);
            let reached =
                |d: &f64| (bounds.lower - TOLERANCE..=bounds.upper + TOLERANCE).contains(d);
            ensure!(
                !degrees.is_empty() && degrees.iter().all(reached),
                "degree not reached",
                "the model and its focus {:?} give {degrees:?}\n  in {}",
                (model.focus, &model.focus_value),
                world.describe(case)
            );
            Ok(())
        };
        // A power can shrink the margin of a strict inequality, and magnify the noise at an edge.
        let others: &[f64] = if case.has_power() { &[1e-15, 1e-8] } else { &[1e-15] };
        judge(1e-9)
            .or_else(|failure| others.iter().find_map(|&slack| judge(slack).ok()).ok_or(failure))?;
        Ok(world)
    }

    fn search(&self) -> Verdict {
        let case = self.case;
        match Search::new(case, self.trial.effort).refute(&self.claims, &self.models) {
            None => Ok(()),
            Some((Claim::Inconsistent, world)) => Err(Failure {
                kind: "falsely inconsistent",
                detail: format!("a model: {}", world.describe(case)),
            }),
            Some((Claim::Bound(question, end, bound), world)) => {
                let degree = Semantics { case, world: &world, slack: 1e-12 }.answer(question, end);
                let (question, world) = (show(question), world.describe(case));
                let detail = format!(
                    "{end:?} of {question} is said to be {bound}, but is {degree}\n  in {world}"
                );
                Err(Failure { kind: "bound refuted", detail })
            }
        }
    }
}

/// The question's degree in the whole model and at the model's focus, where it has them.
fn degrees_in(semantics: &Semantics, question: &Question, end: End, model: &Model) -> Vec<f64> {
    let overall = semantics.answer(question, end);
    match question {
        Question::DataSubsumption(..) => {
            model.focus_value.iter().map(|value| semantics.answer_for(question, value)).collect()
        }
        Question::Subsumption(..) if end == End::Greatest => vec![overall],
        _ => {
            model.focus.iter().map(|&x| semantics.answer_at(question, x)).chain([overall]).collect()
        }
    }
}
