//! Derivations: a degree worked out from the axioms, step by step.
//!
//! Every step is sound, but together they are not complete. A derivation is kept only if it reaches
//! the reasoner's degree. What the steps cannot reach is taken from the reasoner, and marked so.

mod agenda;
mod formula;
mod links;
mod members;
mod operands;
mod quantified;
mod rules;
mod sources;
mod subsumption;
mod values;

pub(crate) use formula::{Formula, mean};

use super::justification::Entailment;
use super::{Citation, Explainer, Stage, cite};
use crate::kb::{Comparison, Concept, DataRange, Implication};
use crate::limits::work::{DERIVATION_STEPS, LEMMA_CANDIDATES, LEMMAS};
use crate::reasoner::{Assertions, Question};
use crate::solver::tolerance::PRECISION;
use agenda::Agenda;
use sources::Sources;
use std::collections::BTreeSet;

/// How a degree follows from the axioms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Derivation {
    /// Each after its premises. The last one concludes the degree.
    pub steps: Vec<Step>,
}

/// A bound that follows from earlier ones and from axioms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// What is bounded. A data value is a membership in `property value v`, and its degree in a
    /// datatype is the subsumption of `{v}`.
    pub question: Question,
    /// Whether the question has at least the degree, or at most.
    pub side: Side,
    /// The bound.
    pub degree: f64,
    /// How it follows.
    pub inference: Inference,
    /// The axioms or the definitions of datatypes that this step uses.
    pub axioms: Vec<Citation>,
    /// Positions in [`Derivation::steps`]. An operand that has none counts as anything from 0 to 1.
    pub premises: Vec<usize>,
    pub(crate) formula: Formula,
    /// How a value gets its degree in a datatype.
    pub(crate) stages: Vec<Stage>,
    /// Stands for `axioms` until the step is known to be needed.
    statements: Vec<usize>,
}

/// Which bound of a degree a [`Step`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// The degree is at least this.
    Lower,
    /// The degree is at most this.
    Upper,
}

/// How a [`Step`] follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inference {
    /// An axiom states it.
    Assertion,
    /// By an inclusion, an equivalence, a domain or a range.
    Inclusion,
    /// By a property chain, or transitivity.
    Chain,
    /// By a rule, with the premises in the order of its body.
    Rule,
    /// A concept from its operands, or from the links and values that it speaks of.
    Evaluation,
    /// An operand or a link from the concept that it stands in.
    Decomposition,
    /// A value, or a range of them, in a datatype.
    Datatype,
    /// It is disjoint with the premise.
    Disjointness,
    /// From another name of the individual.
    Equality,
    /// By cases or by a solver, from the step's axioms alone.
    Solver,
}

impl Side {
    fn opposite(self) -> Self {
        if self == Self::Lower { Self::Upper } else { Self::Lower }
    }

    /// The bound that every degree has.
    fn trivial(self) -> f64 {
        if self == Self::Lower { 0.0 } else { 1.0 }
    }
}

impl Step {
    fn new(question: Question, inference: Inference, formula: Formula) -> Self {
        let (axioms, premises, stages, statements) = Default::default();
        let (side, degree) = (Side::Lower, formula.value());
        Self { question, side, degree, inference, axioms, premises, formula, stages, statements }
    }
}

impl Explainer<'_> {
    /// Derives an entailment from statements that prove it. A bound that says nothing has none.
    pub(super) fn derivation(
        &self,
        entailment: &Entailment,
        statements: &[usize],
    ) -> Option<Derivation> {
        let (question, degree, side) = match entailment {
            Entailment::AtLeast(question, degree) => (question, *degree, Side::Lower),
            Entailment::AtMost(question, degree) => (question, *degree, Side::Upper),
            Entailment::Inconsistency => return None,
        };
        if degree == side.trivial() {
            return None;
        }
        let mut sources = Sources::new(self.ontology.knowledge_base(), statements.iter().copied());
        add_question(&mut sources, question);
        let mut agenda = Agenda::new(self, &sources, DERIVATION_STEPS);
        let forward = (side == Side::Lower && self.takes_stated_degrees()).then(|| {
            self.reached(&mut agenda, question, degree)
                .or_else(|| self.with_lemmas(&mut agenda, (question, degree), statements))
        });
        forward.flatten().or_else(|| {
            let step = Step::new(question.clone(), Inference::Solver, degree.into());
            Some(self.trimmed(&[Step { side, statements: statements.to_vec(), ..step }], 0))
        })
    }

    /// Derives lower bounds from the whole knowledge base, without seeking their justifications.
    /// Those that need the reasoner, or lie beyond the budget, get none.
    pub(super) fn forward_derivations(
        &self,
        claims: &[(Question, f64)],
        budget: usize,
    ) -> Vec<Option<Derivation>> {
        if claims.is_empty() || !self.takes_stated_degrees() {
            return vec![None; claims.len()];
        }
        let kb = self.ontology.knowledge_base();
        let mut sources = Sources::new(kb, 0..kb.statements().len());
        claims.iter().for_each(|claim| add_question(&mut sources, &claim.0));
        let mut agenda = Agenda::new(self, &sources, budget);
        claims
            .iter()
            .map(|(question, degree)| self.reached(&mut agenda, question, *degree))
            .collect()
    }

    /// The uniform reading searches for the degree of the assertions, which no step shows.
    fn takes_stated_degrees(&self) -> bool {
        self.justifier.reasoner.options().assertions != Assertions::Uniform
    }

    fn reached(&self, agenda: &mut Agenda, question: &Question, degree: f64) -> Option<Derivation> {
        let mut implication = None;
        if let Question::Subsumption(.., by) = question {
            let by = by.unwrap_or(agenda.logic.query_implication());
            let is_full = by != Implication::KleeneDienes || agenda.logic.is_two_valued();
            if by != agenda.logic.slack_implication() && !(is_full && degree == 1.0) {
                return None;
            }
            implication = Some(by);
        }
        let last = agenda.solve(question)?;
        if (agenda.steps[last].degree - degree).abs() > PRECISION {
            return None;
        }
        let mut derivation = self.trimmed(&agenda.steps, last);
        for step in derivation.steps.iter_mut().filter(|step| step.degree == 1.0) {
            if let Question::Subsumption(.., by) = &mut step.question {
                *by = implication;
            }
        }
        Some(derivation)
    }

    /// Lets the reasoner prove the memberships that the steps fall short of, first those that take
    /// the fewest statements, until the steps reach the degree from there.
    fn with_lemmas(
        &self,
        agenda: &mut Agenda,
        (question, degree): (&Question, f64),
        statements: &[usize],
    ) -> Option<Derivation> {
        let (Question::Instance(a, _) | Question::Related(a, ..)) = question else { return None };
        let sources = agenda.sources;
        let individuals = [a].into_iter().chain(sources.individuals.iter().filter(|&it| it != a));
        let classes = sources.concepts.iter().filter(|it| matches!(it, Concept::Class(_)));
        let pairs = individuals.flat_map(|&a| classes.clone().map(move |&class| (a, class)));
        let pairs: Vec<_> = pairs.take(LEMMA_CANDIDATES).collect();
        let questions: Vec<_> =
            pairs.iter().map(|it| Question::Instance(it.0, it.1.clone())).collect();
        let degrees = self.justifier.degrees(statements, &questions);
        let mut lemmas = Vec::new();
        for (((a, class), lemma), proven) in pairs.into_iter().zip(questions).zip(degrees) {
            agenda.member(a, class, Side::Lower);
            agenda.run();
            let known = agenda.member(a, class, Side::Lower).degree;
            if proven > known + PRECISION && lemma != *question && lemmas.len() < LEMMAS {
                let entailment = Entailment::AtLeast(lemma, proven);
                let needed = self.justifier.minimise(statements.to_vec(), &entailment).statements;
                lemmas.push((a, sources.node(class), proven, needed));
            }
        }
        lemmas.retain(|it| it.3.len() < statements.len());
        lemmas.sort_by_key(|it| it.3.len());
        lemmas.into_iter().find_map(|(a, node, proven, needed)| {
            agenda.assume(a, node, proven, needed);
            self.reached(agenda, question, degree)
        })
    }

    /// One step and those that it rests on, with their citations.
    fn trimmed(&self, all: &[Step], last: usize) -> Derivation {
        let (mut needed, mut waiting) = (BTreeSet::new(), vec![last]);
        while let Some(step) = waiting.pop() {
            if needed.insert(step) {
                waiting.extend(&all[step].premises);
            }
        }
        let needed = Vec::from_iter(needed);
        let renumber = |old: &usize| needed.partition_point(|it| it < old);
        let finish = |&at: &usize| {
            let mut step = all[at].clone();
            step.premises = step.premises.iter().map(renumber).collect();
            step.axioms = cite::axioms(self.ontology, self.justifier.reasoner, &step.statements);
            if let (Inference::Datatype, Question::DataSubsumption(sub, sup, _)) =
                (step.inference, &step.question)
            {
                let entities = Entailment::AtLeast(step.question.clone(), 0.0).entities();
                step.axioms = cite::definitions(self.ontology, entities, &[]);
                if let DataRange::Compare(Comparison::Equal, value) = sub {
                    step.stages = self.stages(value, sup);
                }
            } else if let (Inference::Evaluation, Question::Instance(_, concept)) =
                (step.inference, &step.question)
                && let Concept::Quantified(quantifier, ..) = concept
            {
                let mut entities = Vec::new();
                quantifier.for_each_entity(&mut |entity| entities.push(entity));
                step.axioms.splice(..0, cite::definitions(self.ontology, entities, &[]));
            }
            step
        };
        Derivation { steps: needed.iter().map(finish).collect() }
    }
}

fn add_question<'a>(sources: &mut Sources<'a>, question: &'a Question) {
    match question {
        Question::Instance(a, concept) => {
            sources.individuals.insert(*a);
            sources.add_concept(concept);
        }
        Question::Related(a, _, b) => sources.individuals.extend([*a, *b]),
        Question::Subsumption(sub, sup, _) => {
            sources.add_concept(sub);
            sources.add_concept(sup);
        }
        Question::DataSubsumption(..) | Question::Element(_) | Question::Quantified(..) => {}
    }
}
