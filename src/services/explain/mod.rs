//! Why a degree holds, why it is no higher, and why an ontology or a class has no model.

pub(crate) mod cite;
mod derivation;
mod extract;
mod fuzzification;
mod justification;
mod model;
mod obstacles;
mod proportion;
mod relevance;
mod repairs;
mod rolling_up;
mod roots;

pub(crate) use crate::reasoner::Proportion;
pub use cite::Citation;
pub use derivation::{Derivation, Inference, Side, Step};
pub(crate) use derivation::{Formula, mean};
pub(crate) use extract::Extract;
pub(crate) use fuzzification::{Fuzzification, Stage};
pub(crate) use justification::{Entailment, Justification, Justifier};
pub(crate) use model::{Fact, ModelExcerpt};
pub(crate) use obstacles::{Cause, Obstacle, obstacles};
pub(crate) use proportion::EXPLAINED_MEMBERS;
pub use repairs::Repair;
pub(crate) use roots::{Heights, Root};

use crate::kb::ClassId;
use crate::limits::Limit;
use crate::limits::stack;
use crate::limits::work::{REPAIRED_CLASSES, REPORT_DERIVATION_STEPS};
use crate::ontology::Ontology;
use crate::reasoner::{Bounds, Inconsistent, Question, Reasoner};
use crate::services::Status;

/// What a [`Reason`] accounts for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Claim {
    /// The ontology has no model.
    Inconsistent,
    /// The first class is 0 everywhere, and therefore so are the others.
    Unsatisfiable(ClassId, Vec<ClassId>),
    /// The best degree of a question. Of [`Question::Element`] it is the greatest degree.
    Degree(Question, Bounds),
}

/// The axioms from which a claim follows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reason {
    /// What follows. Of a degree that is not exact, its proven bound does.
    pub claim: Claim,
    /// By file and line. `None` if a limit stopped the search before it had any that suffice.
    /// For a [`Question::Quantified`], they give the degrees of the 20 individuals that matter most.
    pub axioms: Option<Vec<Citation>>,
    /// Whether it is proven that the claim no longer follows without any one of the axioms.
    pub minimal: bool,
    /// The datatypes and modifiers that the axioms and the question use, and the declarations of
    /// the features that they compare.
    pub definitions: Vec<Citation>,
    /// How a degree follows from the axioms. A bound that says nothing has none.
    pub derivation: Option<Derivation>,
    /// The alternative repairs of an inconsistency or an unsatisfiable class, each verified.
    pub repairs: Vec<Repair>,
    /// What keeps a membership below 1.
    pub(crate) obstacle: Option<Obstacle>,
    /// The axioms that hold in full, although they are stated with a lower degree.
    pub(crate) ignored_degrees: Vec<Citation>,
    pub(crate) needs_unique_names: bool,
    pub(crate) fuzzifications: Vec<Fuzzification>,
    /// A model in which the degree is reached.
    pub(crate) model: Option<ModelExcerpt>,
    /// What a [`Question::Quantified`] counts.
    pub(crate) proportion: Option<Proportion>,
}

/// What [`explain`] or [`explain_faults`] found, ready to be [written](Self::write).
#[derive(Debug)]
pub struct Explanation<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) status: Status,
    reasons: Vec<Reason>,
    /// How many classes are not proven satisfiable or unsatisfiable, if that was asked.
    pub(crate) undecided_classes: Option<usize>,
    limit: Option<Limit>,
}

impl Explanation<'_> {
    /// One for each question or root cause. An inconsistent ontology has just one.
    pub fn reasons(&self) -> &[Reason] {
        &self.reasons
    }

    /// The first limit that stopped any of the work.
    pub fn limit_reached(&self) -> Option<Limit> {
        self.limit
    }
}

/// Explains the degree of each question, or else why the ontology is inconsistent. The reasoner
/// must be the ontology's. A question with an id that the ontology does not have is passed over.
///
/// ```
/// use fzowl::{Ontology, Question, Reasoner};
///
/// let cars = Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
/// let reasoner = Reasoner::new(&cars, Default::default());
/// let question = Question::Instance(cars.individual("audi_tt")?, cars.parse_concept("Car")?);
/// let explanation = fzowl::explain(&cars, &reasoner, &[question]);
/// let axioms = explanation.reasons()[0].axioms.iter().flatten().map(|axiom| &axiom.text);
/// assert!(axioms.eq(["speed Domain Car", "audi_tt speed 243"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn explain<'a>(
    ontology: &'a Ontology,
    reasoner: &'a Reasoner,
    questions: &[Question],
) -> Explanation<'a> {
    let explainer = Explainer { ontology, justifier: Justifier::new(reasoner) };
    let known = questions.iter().filter(|it| reasoner.knows(it));
    let reasons = stack::deep(|| known.map(|it| explainer.degree(it)).collect());
    stack::deep(|| explainer.finish(reasons, None))
}

/// Explains why the ontology is inconsistent, or else the root causes of its unsatisfiable
/// classes. The reasoner must be the ontology's.
pub fn explain_faults<'a>(ontology: &'a Ontology, reasoner: &'a Reasoner) -> Explanation<'a> {
    let explainer = Explainer { ontology, justifier: Justifier::new(reasoner) };
    let heights = heights(reasoner);
    let is_undecided = |(_, height): &&(ClassId, Bounds)| height.lower == 0.0 && height.upper > 0.0;
    let undecided_classes = heights.iter().flatten().filter(is_undecided).count();
    let reasons = heights.map(|heights| stack::deep(|| explainer.unsatisfiable(&heights)));
    stack::deep(|| explainer.finish(reasons, Some(undecided_classes)))
}

/// The derivations of the lower bounds that need no step by the reasoner, as far as a budget goes.
pub(crate) fn derivations(
    ontology: &Ontology,
    reasoner: &Reasoner,
    claims: &[(Question, f64)],
) -> Vec<Option<Derivation>> {
    let explainer = Explainer { ontology, justifier: Justifier::new(reasoner) };
    explainer.forward_derivations(claims, REPORT_DERIVATION_STEPS)
}

/// The height, or greatest degree, of each class that is not proven to reach 1, in order of class.
pub(crate) fn heights(reasoner: &Reasoner) -> Result<Vec<(ClassId, Bounds)>, Inconsistent> {
    let classes = reasoner.knowledge_base().entities().zip(reasoner.heights()?.iter().copied());
    Ok(classes.filter(|(_, height)| height.lower < 1.0).collect())
}

struct Explainer<'a> {
    ontology: &'a Ontology,
    justifier: Justifier<'a>,
}

impl<'a> Explainer<'a> {
    fn finish(
        self,
        reasons: Result<Vec<Reason>, Inconsistent>,
        undecided_classes: Option<usize>,
    ) -> Explanation<'a> {
        let (ontology, reasoner) = (self.ontology, self.justifier.reasoner);
        let reasons = match reasons {
            Ok(reasons) if reasoner.is_consistent() != Some(false) => reasons,
            Ok(_) | Err(Inconsistent) => {
                let found = self.justifier.justify(&Entailment::Inconsistency);
                vec![self.fault(Claim::Inconsistent, &Entailment::Inconsistency, found, true)]
            }
        };
        let status = Status::of(reasoner);
        let limit = status.limit.or(self.justifier.stopped());
        Explanation { ontology, status, reasons, undecided_classes, limit }
    }

    fn degree(&self, question: &Question) -> Result<Reason, Inconsistent> {
        if let Question::Quantified(quantifier, sub, sup) = question {
            return self.proportion(quantifier, sub, sup);
        }
        let reasoner = self.justifier.reasoner;
        let is_greatest = matches!(question, Question::Element(_));
        let (degree, entailment) = if is_greatest {
            let degree = reasoner.max_degree(question)?;
            (degree, Entailment::AtMost(question.clone(), degree.upper))
        } else {
            let degree = reasoner.degree(question)?;
            (degree, Entailment::AtLeast(question.clone(), degree.lower))
        };
        let claim = Claim::Degree(question.clone(), degree);
        let reason = self.reason(claim, &entailment, self.justifier.justify(&entailment));
        let model = match is_greatest {
            true if degree.lower > 0.0 => reasoner.max_model(question)?,
            false if degree.upper < 1.0 => reasoner.model(question)?,
            _ => None,
        };
        let model = model.map(|model| self.excerpt(question, &model));
        let obstacle = (degree.lower < 1.0).then(|| self.obstacles(question)).flatten();
        Ok(Reason { model, obstacle, ..reason })
    }

    fn unsatisfiable(&self, heights: &[(ClassId, Bounds)]) -> Vec<Reason> {
        let empty = heights.iter().filter(|it| it.1.upper == 0.0).map(|it| (it.0, 0.0));
        let reason = |(position, Root { class, justification, dependants })| {
            let (claim, fault) =
                (Claim::Unsatisfiable(class, dependants), roots::height_at_most(class, 0.0));
            self.fault(claim, &fault, justification, position < REPAIRED_CLASSES)
        };
        self.justifier.roots(&empty.collect()).into_iter().enumerate().map(reason).collect()
    }

    fn fault(
        &self,
        claim: Claim,
        fault: &Entailment,
        found: Option<Justification>,
        repairs: bool,
    ) -> Reason {
        let repairs =
            found.as_ref().filter(|_| repairs).map(|it| self.repairs(fault, &it.statements));
        Reason { repairs: repairs.unwrap_or_default(), ..self.reason(claim, fault, found) }
    }

    fn reason(
        &self,
        claim: Claim,
        entailment: &Entailment,
        found: Option<Justification>,
    ) -> Reason {
        let statements = found.as_ref().map_or(&[][..], |it| &it.statements);
        let minimal = found.as_ref().is_some_and(|it| it.minimal);
        let presupposed =
            self.justifier.presupposed_by(&self.justifier.extract(statements, entailment).0);
        let mut definitions = cite::definitions(self.ontology, entailment.entities(), statements);
        definitions.extend(cite::axioms(self.ontology, self.justifier.reasoner, &presupposed));
        let reasoner = self.justifier.reasoner;
        let axioms = found.is_some().then(|| cite::axioms(self.ontology, reasoner, statements));
        let is_ignored = |it: &&Citation| {
            let axiom = it.statement.map(|at| &reasoner.knowledge_base().statements()[at].axiom);
            it.degree < 1.0
                && axiom.is_some_and(|axiom| {
                    let is_regraded = axiom.is_assertion() && !reasoner.logic().0.is_two_valued();
                    !is_regraded && !cite::degree_matters(reasoner, axiom)
                })
        };
        let is_derived = found.is_some() && matches!(claim, Claim::Degree(..));
        let derivation = is_derived.then(|| self.derivation(entailment, statements)).flatten();
        Reason {
            claim,
            ignored_degrees: axioms.iter().flatten().filter(is_ignored).cloned().collect(),
            axioms,
            derivation,
            repairs: Vec::new(),
            obstacle: None,
            minimal,
            definitions,
            needs_unique_names: self.justifier.needs_unique_names(statements, entailment),
            fuzzifications: if self.justifier.stopped().is_none() {
                self.fuzzifications(statements, entailment)
            } else {
                Vec::new()
            },
            model: None,
            proportion: None,
        }
    }
}
