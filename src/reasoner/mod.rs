//! The basic questions: degrees, classification, realisation and retrieval. Each picks the cheapest
//! engine that is right.

mod answer;
mod compiled;
mod degree;
mod engine;
mod hierarchy;
mod instances;
mod numbers;
mod optimise;
mod options;
mod quantified;
mod relations;
mod subsumers;
#[cfg(test)]
mod tests;
mod threads;
mod told;
mod uniform;

pub use crate::solver::Solver;
pub use answer::{
    Bounds, Extremes, Hierarchy, Inconsistent, Membership, Model, Question, Realisation,
    Statistics, Subsumption,
};
pub(crate) use compiled::{Compiled, Degrees, Verdict, local_order};
pub use options::{Assertions, Options, Progress};
pub(crate) use quantified::Proportion;
pub use relations::{Link, Relations};

use crate::kb::{
    ClassId, Concept, DataPropertyId, DatatypeReading, IndividualId, KnowledgeBase, Logic,
    LogicReason, VariableId,
};
use crate::limits::{Limit, Limits};
use crate::normalise::Settings;
use crate::solver::Solvers;
use degree::End;
use engine::Engine;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

/// Answers questions about one knowledge base, from any number of threads.
///
/// ```
/// use fzowl::kb::{Axiom, ClassId, KnowledgeBase};
/// use fzowl::{Options, Question, Reasoner};
///
/// let mut kb = KnowledgeBase::new();
/// let (rose, fragrant): (ClassId, ClassId) = (kb.entity("urn:Rose"), kb.entity("urn:Fragrant"));
/// let candia = kb.entity("urn:candia");
/// kb.add_graded(Axiom::subclass(rose, fragrant), 0.8);
/// kb.add_graded(Axiom::Instance(candia, rose.into()), 0.9);
///
/// let reasoner = Reasoner::new(kb, Options::default());
/// let degree = reasoner.degree(&Question::Instance(candia, fragrant.into()))?;
/// assert_eq!(degree.exact(), Some(0.7)); // 0.9 + 0.8 − 1, under Łukasiewicz logic
/// # Ok::<(), fzowl::Inconsistent>(())
/// ```
pub struct Reasoner {
    kb: Arc<KnowledgeBase>,
    options: Options,
    solvers: Arc<Solvers>,
    engine: OnceLock<Engine>,
    unfolding: OnceLock<Option<Engine>>,
    hierarchy: OnceLock<Result<Hierarchy, Inconsistent>>,
    realisation: OnceLock<Result<Realisation, Inconsistent>>,
    consistency: OnceLock<Option<bool>>,
    /// Set by a question that expands further than the search for a model did, and finds none.
    refuted: OnceLock<Inconsistent>,
    extension: quantified::Extension,
    pool: OnceLock<Option<rayon::ThreadPool>>,
    phases: Mutex<Vec<(&'static str, Duration)>>,
}

impl std::fmt::Debug for Reasoner {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reasoner").field("options", &self.options).finish_non_exhaustive()
    }
}

impl Reasoner {
    /// A reasoner for `kb`. The work starts with the first question.
    pub fn new(kb: impl Into<Arc<KnowledgeBase>>, options: Options) -> Self {
        let limits = Limits {
            deadline: options.deadline,
            cancel: options.cancel.clone(),
            ..Limits::default()
        };
        Self {
            kb: kb.into(),
            solvers: Arc::new(Solvers::new(options.solver, Arc::new(limits))),
            options,
            engine: OnceLock::new(),
            unfolding: OnceLock::new(),
            hierarchy: OnceLock::new(),
            realisation: OnceLock::new(),
            consistency: OnceLock::new(),
            refuted: OnceLock::new(),
            extension: Mutex::default(),
            pool: OnceLock::new(),
            phases: Mutex::default(),
        }
    }

    /// A reasoner for another knowledge base, whose limits are this one's and are reached with them.
    pub(crate) fn beside(&self, kb: KnowledgeBase, options: Options) -> Self {
        Self { solvers: Arc::clone(&self.solvers), ..Self::new(kb, options) }
    }

    /// The knowledge base.
    pub fn knowledge_base(&self) -> &KnowledgeBase {
        &self.kb
    }

    pub(crate) fn shared_knowledge_base(&self) -> Arc<KnowledgeBase> {
        Arc::clone(&self.kb)
    }

    /// The settings.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// How data values are read.
    pub fn datatype_reading(&self) -> DatatypeReading {
        self.options.datatypes.unwrap_or(self.kb.datatype_reading())
    }

    /// Whether it is known to be inconsistent, but has a model under the numeric reading.
    pub fn is_inconsistent_only_as_owl(&self) -> bool {
        let is_refuted =
            self.refuted.get().is_some() || self.consistency.get() == Some(&Some(false));
        is_refuted
            && self.datatype_reading() == DatatypeReading::Owl
            && self
                .with_reading(DatatypeReading::Numeric)
                .is_some_and(|it| it.is_consistent() == Some(true))
    }

    /// A reasoner like this one with a reading of its own, if the readings can differ.
    pub(crate) fn with_reading(&self, reading: DatatypeReading) -> Option<Self> {
        let options = Options { datatypes: Some(reading), progress: None, ..self.options.clone() };
        self.kb.reading_matters().then(|| Self::new(Arc::clone(&self.kb), options))
    }

    /// The logic in use, and why it is that one.
    pub fn logic(&self) -> (Logic, LogicReason) {
        self.options.logic.map_or(self.kb.logic(), |logic| (logic, LogicReason::Requested))
    }

    /// Whether there is a model; `None` if neither was shown.
    pub fn is_consistent(&self) -> Option<bool> {
        let verdict = |engine: &Engine| {
            engine.base().map_or(Some(false), |base| base.is_model.then_some(true))
        };
        let found = *self.consistency.get_or_init(|| {
            let engine = self.engine();
            self.timed("consistency", || {
                // A complete search that shows nothing has met something unsupported, as another would.
                if engine.base().is_ok_and(|base| !base.complete) {
                    self.unfolding().and_then(verdict)
                } else {
                    verdict(engine)
                }
            })
        });
        self.refuted.get().map_or(found, |_| Some(false))
    }

    /// The best degree: the greatest lower bound over all models.
    pub fn degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        if let Question::Quantified(quantifier, sub, sup) = question {
            return Ok(self.proportion(quantifier, sub, sup)?.degree);
        } else if let Some(extended) = self.extended_by(question.concepts()) {
            return self.or_unknown(extended.degree(question), || Bounds::UNKNOWN);
        } else if self.options.assertions == Assertions::Uniform {
            return self.serve("questions", || self.uniform_degree(question));
        }
        Ok(self.answer(question, End::Least, false)?.0)
    }

    /// The least upper bound over all models.
    pub fn max_degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        Ok(self.answer(question, End::Greatest, false)?.0)
    }

    /// A finite model in which the question has its best degree, if one is found.
    pub fn model(&self, question: &Question) -> Result<Option<Model>, Inconsistent> {
        Ok(self.answer(question, End::Least, true)?.1)
    }

    /// A finite model in which the question has its greatest degree, if one is found.
    pub fn max_model(&self, question: &Question) -> Result<Option<Model>, Inconsistent> {
        Ok(self.answer(question, End::Greatest, true)?.1)
    }

    /// The graded class hierarchy. It is computed once.
    pub fn classify(&self) -> Result<&Hierarchy, Inconsistent> {
        self.unless_inconsistent(|| {
            self.hierarchy
                .get_or_init(|| self.build_hierarchy())
                .as_ref()
                .map_err(|&inconsistent| inconsistent)
        })
    }

    /// The degree of every named individual in every class. It classifies first.
    pub fn realise(&self) -> Result<Realisation, Inconsistent> {
        self.realisation().cloned()
    }

    /// As [`Self::realise`], without a copy. It is computed once.
    pub(crate) fn realisation(&self) -> Result<&Realisation, Inconsistent> {
        let hierarchy = self.classify()?;
        self.serve("individuals", || {
            let realisation = self.realisation.get_or_init(|| self.build_realisation(hierarchy));
            realisation.as_ref().map_err(|&inconsistent| inconsistent)
        })
    }

    /// The classes in which the individual has a degree above 0 or an undecided one, best first.
    pub fn classes_of(
        &self,
        individual: IndividualId,
    ) -> Result<Vec<(ClassId, Bounds)>, Inconsistent> {
        let found = self.serve("individuals", || self.classes_of_each(&[individual]))?;
        let (mut classes, closed) = found.into_iter().next().unwrap_or_default();
        if !closed {
            let known = |class| {
                classes
                    .binary_search_by_key(&class, |&(class, _)| class)
                    .map_or(Bounds::UNKNOWN, |at| classes[at].1)
            };
            classes = self.kb.entities().map(|class| (class, known(class))).collect();
        }
        Ok(best_first(classes))
    }

    /// Every named individual with its degree in the concept, best first and then in order of id.
    pub fn instances_of(
        &self,
        concept: &Concept,
    ) -> Result<Vec<(IndividualId, Bounds)>, Inconsistent> {
        if let Some(extended) = self.extended_by([concept]) {
            let unknown = || self.named_individuals().into_iter().map(|a| (a, Bounds::UNKNOWN));
            return self.or_unknown(extended.instances_of(concept), || unknown().collect());
        }
        self.serve("individuals", || self.degrees_in(concept)).map(best_first)
    }

    /// The values of a feature of the individual, over the models in which the individual has its
    /// greatest degree in the concept. `None` if it has no numeric value in any of them.
    pub fn defuzzify(
        &self,
        individual: IndividualId,
        concept: &Concept,
        feature: DataPropertyId,
    ) -> Result<Option<Extremes>, Inconsistent> {
        if let Some(extended) = self.extended_by([concept]) {
            let unknown =
                Extremes { least: f64::NEG_INFINITY, greatest: f64::INFINITY, exact: false };
            let found = extended.defuzzify(individual, concept, feature);
            return self.or_unknown(found, || Some(unknown));
        }
        self.serve("questions", || self.engine().defuzzify(individual, concept, feature))
    }

    /// The values of a variable over all models.
    pub fn variable(&self, variable: VariableId) -> Result<Extremes, Inconsistent> {
        self.serve("questions", || self.engine().variable(variable))
    }

    /// The first limit that stopped any work so far, or [`Limit::Bug`] if that was met.
    pub fn limit_reached(&self) -> Option<Limit> {
        let has_met_bug = self.limits().has_met_bug.load(std::sync::atomic::Ordering::Relaxed);
        if has_met_bug { Some(Limit::Bug) } else { self.limits().reached.get().copied() }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.solvers.limits
    }

    fn answer(
        &self,
        question: &Question,
        end: End,
        with_model: bool,
    ) -> Result<(Bounds, Option<Model>), Inconsistent> {
        if let Question::Quantified(..) = question {
            return Ok((self.degree(question)?, None));
        } else if let Some(extended) = self.extended_by(question.concepts()) {
            let found = extended.answer(question, end, with_model);
            return self.or_unknown(found, || (Bounds::UNKNOWN, None));
        }
        self.serve("questions", || {
            let mut model = None;
            let mut bounds =
                self.engine().answer(question, end, with_model.then_some(&mut model))?;
            if !bounds.is_exact()
                && let Some(unfolding) = self.unfolding()
            {
                let mut second_model = None;
                let second =
                    unfolding.answer(question, end, with_model.then_some(&mut second_model))?;
                let closer = if end == End::Least {
                    second.upper < bounds.upper
                } else {
                    second.lower > bounds.lower
                };
                model = if closer { second_model } else { model.or(second_model) };
                bounds = bounds.meet(second, self.limits());
            }
            Ok((bounds, model))
        })
    }

    fn serve<T>(
        &self,
        phase: &'static str,
        work: impl FnOnce() -> Result<T, Inconsistent>,
    ) -> Result<T, Inconsistent> {
        self.unless_inconsistent(|| self.timed(phase, work))
    }

    fn unless_inconsistent<T>(
        &self,
        work: impl FnOnce() -> Result<T, Inconsistent>,
    ) -> Result<T, Inconsistent> {
        if self.is_consistent() == Some(false) {
            return Err(Inconsistent);
        }
        work().inspect_err(|&inconsistent| _ = self.refuted.set(inconsistent))
    }

    fn settings(&self, assertion_degree: Option<f64>) -> Settings {
        let unique_names = self.options.unique_names || self.kb.has_unique_names();
        Settings {
            logic: self.logic().0,
            reading: self.datatype_reading(),
            unique_names,
            assertion_degree,
            absorbs: !self.options.plain,
        }
    }

    fn engine_with(&self, settings: Settings) -> Engine {
        Engine::new(&self.kb, settings, &self.solvers, &self.options)
    }

    fn engine_at(&self, assertion_degree: Option<f64>) -> Engine {
        self.engine_with(self.settings(assertion_degree))
    }

    fn engine(&self) -> &Engine {
        self.engine.get_or_init(|| {
            self.timed("prepare", || match self.options.assertions {
                Assertions::Stated => self.engine_at(None),
                Assertions::Certain => self.engine_at(Some(1.0)),
                Assertions::Uniform => self.most_demanding(),
            })
        })
    }

    /// A second engine, which unfolds every definition. Absorbing them is quicker, but can make an
    /// acyclic terminology look cyclic, and then leaves only bounds where degrees drift.
    fn unfolding(&self) -> Option<&Engine> {
        let main = self.engine();
        if main.rules().logic().is_decidable()
            || self.options.plain
            || self.limit_reached().is_some()
        {
            return None;
        }
        let build = || {
            let engine = self.engine_with(Settings { absorbs: false, ..main.rules().settings });
            let unfolds_more = engine.rules().unfolded.len() > main.rules().unfolded.len();
            let is_supported =
                !engine.rules().terms.own().any(|term| engine.rules().terms.is_opaque(term));
            (unfolds_more && is_supported && engine.rules().globals.is_empty()).then_some(engine)
        };
        self.unfolding.get_or_init(build).as_ref()
    }
}

fn best_first<T>(mut rows: Vec<(T, Bounds)>) -> Vec<(T, Bounds)> {
    rows.sort_by(|a, b| b.1.lower.total_cmp(&a.1.lower));
    rows
}
