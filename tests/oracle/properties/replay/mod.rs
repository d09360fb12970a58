//! Replays a derivation, step by step. Each step must follow from its own premises and axioms by
//! the oracle's semantics, and give just the bound that they do. Nothing is shared with the code
//! that derives.

mod axioms;
mod concepts;
mod rules;
mod subsumption;

use super::{TOLERANCE, Verdict, ensure};
use crate::case::Case;
use crate::semantics::{Interpretation, Semantics};
use fzowl::kb::*;
use fzowl::{Derivation, Inference, Question, Side, Step};

const SLACK: f64 = 1e-9;

/// `follows` says whether the reasoner finds that some statements alone give a step's bound.
pub fn replay(
    case: &Case,
    derivation: &Derivation,
    follows: &dyn Fn(&Step, &[usize]) -> bool,
) -> Verdict {
    let world = Interpretation::empty(case, 1);
    let semantics = Semantics { case, world: &world, slack: SLACK };
    for (position, step) in derivation.steps.iter().enumerate() {
        ensure!(step.premises.iter().all(|&it| it < position), "circular step", "{step:?}");
        let cited: Vec<_> = step.axioms.iter().filter_map(|it| it.statement).collect();
        let premises: Vec<_> = step.premises.iter().map(|&it| &derivation.steps[it]).collect();
        let axioms = cited.iter().map(|&it| &case.axioms[it]).collect();
        let replay = Replay { semantics, step, premises, axioms };
        let holds = match step.inference {
            Inference::Solver => replay.premises.is_empty() && follows(step, &cited),
            Inference::Datatype => replay.datatype(follows),
            _ => replay.degrees().iter().any(|it| (it - step.degree).abs() <= TOLERANCE),
        };
        ensure!(holds, "wrong step", "{step:?} from {:?}", replay.premises);
    }
    Ok(())
}

struct Replay<'a> {
    semantics: Semantics<'a>,
    step: &'a Step,
    premises: Vec<&'a Step>,
    axioms: Vec<&'a (Axiom, f64)>,
}

/// The individual and the concept of a membership.
fn membership(step: &Step) -> Option<(IndividualId, &Concept)> {
    if let Question::Instance(a, concept) = &step.question { Some((*a, concept)) } else { None }
}

/// The ends of a lower bound on a link, read along a role.
fn link(step: &Step, along: Role) -> Option<(IndividualId, IndividualId)> {
    match step.question {
        Question::Related(a, role, b) if step.side == Side::Lower && role == along => Some((a, b)),
        Question::Related(a, role, b) if step.side == Side::Lower && role == along.inverse() => {
            Some((b, a))
        }
        _ => None,
    }
}

/// The individual and the range of a lower bound on `property some range`.
fn datum(step: &Step, property: DataPropertyId) -> Option<(IndividualId, &DataRange)> {
    match membership(step)? {
        (a, Concept::DataSome(it, range)) if *it == property && step.side == Side::Lower => {
            Some((a, range))
        }
        _ => None,
    }
}

fn single(range: &DataRange) -> Option<&Literal> {
    if let DataRange::Compare(Comparison::Equal, value) = range { Some(value) } else { None }
}

impl Replay<'_> {
    fn of(&self, concept: &Concept) -> f64 {
        self.semantics.concept(concept, 0)
    }

    fn and(&self, degrees: impl IntoIterator<Item = f64>) -> f64 {
        self.of(&Concept::and(degrees.into_iter().map(Concept::Constant)))
    }

    fn implies(&self, by: Option<Implication>, x: f64, y: f64) -> f64 {
        self.of(&Concept::Implies(by, Concept::Constant(x).into(), Concept::Constant(y).into()))
    }

    /// By bisection, the least degree for which a test holds that holds of all higher ones.
    fn least(&self, holds: impl Fn(f64) -> bool) -> f64 {
        if self.semantics.case.logic == Logic::Classical {
            return if holds(0.0) { 0.0 } else { 1.0 };
        }
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..40 {
            let middle = f64::midpoint(low, high);
            *(if holds(middle) { &mut high } else { &mut low }) = middle;
        }
        high
    }

    /// The least y with (x ⇒ y) ≥ degree.
    fn implied(&self, by: Option<Implication>, x: f64, degree: f64) -> f64 {
        let degree = self.of(&Concept::Constant(degree));
        self.least(|y| self.implies(by, x, y) >= degree - SLACK)
    }

    /// The best bound that the premises give a membership.
    fn bound(&self, a: IndividualId, concept: &Concept, side: Side) -> f64 {
        let about = self
            .premises
            .iter()
            .filter(|it| it.side == side && membership(it) == Some((a, concept)));
        let degrees = about.map(|it| it.degree);
        if side == Side::Lower { degrees.fold(0.0, f64::max) } else { degrees.fold(1.0, f64::min) }
    }

    fn link(&self, a: IndividualId, role: Role, b: IndividualId) -> f64 {
        let links = self.premises.iter().filter(|it| link(it, role) == Some((a, b)));
        links.map(|it| it.degree).fold(0.0, f64::max)
    }

    fn differ(&self, a: IndividualId, b: IndividualId) -> bool {
        let says_so = |it: &&(Axiom, f64)| matches!(&it.0, Axiom::Different(all) if all.contains(&a) && all.contains(&b));
        a != b && (self.semantics.case.unique_names || self.axioms.iter().any(says_so))
    }

    fn cites(&self, axiom: &Axiom) -> bool {
        self.axioms.iter().any(|it| it.0 == *axiom)
    }

    /// The bounds that the step's kind of inference can give its question. An axiom between several
    /// things can be used in several ways.
    fn degrees(&self) -> Vec<f64> {
        let step = self.step;
        if let Question::Subsumption(sub, sup, by) = &step.question {
            let is_goedel = self.semantics.case.logic == Logic::Goedel;
            let is_graded =
                *by == Some(if is_goedel { Implication::Goedel } else { Implication::Lukasiewicz });
            let is_valid = step.side == Side::Lower && (is_graded || step.degree == 1.0);
            return if is_valid { self.subsumption(sub, sup) } else { Vec::new() };
        }
        let found = match (step.inference, self.axioms.first()) {
            (Inference::Evaluation, _) => self.evaluation(),
            (Inference::Decomposition, _) => self.decomposition(),
            (Inference::Assertion, Some((axiom, degree))) => {
                self.is_asserted(axiom).then_some(*degree)
            }
            (Inference::Inclusion | Inference::Chain, Some((axiom, degree))) => {
                return self.inclusion(axiom, *degree);
            }
            (Inference::Disjointness, Some((Axiom::Disjoint(all), _))) => self.disjointness(all),
            (Inference::Equality, Some((Axiom::Same(all), _))) => self.equality(all),
            (Inference::Rule, _) => self.rule(),
            _ => None,
        };
        Vec::from_iter(found.map(|it| self.of(&Concept::Constant(it))))
    }
}
