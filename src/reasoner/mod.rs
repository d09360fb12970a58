//! The basic questions: degrees, classification, realisation and retrieval. Each picks the cheapest
//! engine that is right.

mod answer;
mod cache;
mod compiled;
mod degree;
mod engine;
mod heights;
mod hierarchy;
mod ids;
mod incremental;
pub(crate) mod independence;
mod instances;
mod isolated;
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
pub(crate) use compiled::{Compiled, Degrees, Verdict};
pub(crate) use incremental::Incremental;
pub use options::{Assertions, Options, Progress};
pub(crate) use quantified::Proportion;
pub use relations::{Link, Relations};

use crate::kb::{
    ClassId, Concept, DataPropertyId, DatatypeReading, IndividualId, KnowledgeBase, Logic,
    LogicReason, VariableId,
};
use crate::limits::{Limit, Limits, stack};
use crate::normalise::{Rulebook, Settings};
use crate::solver::Solvers;
use crate::solver::tolerance::PRECISION;
use cache::Cache;
use degree::End;
use engine::{Engine, Prepared};
use incremental::Effort;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

/// Answers questions about one knowledge base, from any number of threads. A question with an id
/// that the knowledge base [does not have](KnowledgeBase::contains) gets bounds that say nothing.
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
    hierarchy: OnceLock<Arc<Result<Arc<Hierarchy>, Inconsistent>>>,
    realisation: OnceLock<Arc<Result<Realisation, Inconsistent>>>,
    heights: OnceLock<Result<Vec<Bounds>, Inconsistent>>,
    isolated: OnceLock<Option<isolated::Isolated>>,
    consistency: OnceLock<Option<bool>>,
    extension: quantified::Extension,
    shared: Arc<Shared>,
    incremental: Option<Arc<Incremental>>,
    phases: Mutex<Vec<(&'static str, Duration)>>,
}

/// The work of reasoners that differ only in their limits.
#[derive(Default)]
struct Shared {
    prepared: OnceLock<Prepared>,
    unfolding: OnceLock<Option<Prepared>>,
    hierarchy: Cache<Result<Arc<Hierarchy>, Inconsistent>>,
    realisation: Cache<Result<Realisation, Inconsistent>>,
    /// Set by a question that expands further than the search for a model did, and finds none.
    refuted: OnceLock<Inconsistent>,
    /// With the id of the process that made it.
    pool: OnceLock<Option<(rayon::ThreadPool, u32)>>,
}

impl std::fmt::Debug for Reasoner {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reasoner").field("options", &self.options).finish_non_exhaustive()
    }
}

impl Reasoner {
    /// A reasoner for `kb`. The work starts with the first question.
    pub fn new(kb: impl Into<Arc<KnowledgeBase>>, options: Options) -> Self {
        let kb: Arc<KnowledgeBase> = kb.into();
        let mut limits = Limits::new(options.deadline, options.cancel.clone());
        limits.lacks_logic = kb.lacks_logic() && options.logic.is_none();
        Self {
            kb,
            solvers: Arc::new(Solvers::new(options.solver, Arc::new(limits))),
            options,
            engine: OnceLock::new(),
            unfolding: OnceLock::new(),
            hierarchy: OnceLock::new(),
            realisation: OnceLock::new(),
            heights: OnceLock::new(),
            isolated: OnceLock::new(),
            consistency: OnceLock::new(),
            extension: Mutex::default(),
            shared: Arc::default(),
            incremental: None,
            phases: Mutex::default(),
        }
    }

    /// This reasoner with another deadline and another flag to cancel it, which costs next to
    /// nothing. The two share all work that is finished, and none that a limit has cut short. Each
    /// has its own [`limit_reached`](Self::limit_reached).
    pub fn with_limits(&self, deadline: Option<Instant>, cancel: Option<Arc<AtomicBool>>) -> Self {
        let options = Options { deadline, cancel, ..self.options.clone() };
        Self {
            shared: Arc::clone(&self.shared),
            incremental: self.incremental.clone(),
            ..Self::new(Arc::clone(&self.kb), options)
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
            self.shared.refuted.get().is_some() || self.consistency.get() == Some(&Some(false));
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
        let of_the_whole = || {
            let engine = self.engine();
            self.timed("consistency", || {
                // A complete search that shows nothing has met something unsupported, as another would.
                if engine.base().is_ok_and(|base| !base.complete) {
                    self.unfolding().and_then(verdict)
                } else {
                    verdict(engine)
                }
            })
        };
        let found = *self.consistency.get_or_init(|| {
            if let Some(isolated) = self.isolated() {
                return self.timed("consistency", || isolated.rest.is_consistent());
            }
            let Some(incremental) = &self.incremental else { return stack::deep(of_the_whole) };
            if stack::nested(|| incremental.has_model(self, Effort::Tableau)) {
                return Some(true);
            }
            let found = stack::deep(of_the_whole);
            if found == Some(true) {
                incremental.note_model();
            }
            found
        });
        self.shared.refuted.get().map_or(found, |_| Some(false))
    }

    /// The best degree: the greatest lower bound over all models.
    pub fn degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        if !self.knows(question) {
            return self.unless_inconsistent(|| Ok(Bounds::UNKNOWN));
        } else if self.incremental.is_some()
            && self.is_consistent() == Some(true)
            && let Some(degree) = self.incremental_degree(question, Effort::Tableau)
        {
            return Ok(degree);
        } else if let Question::Quantified(quantifier, sub, sup) = question {
            return Ok(self.proportion(quantifier, sub, sup)?.degree);
        } else if let Some(extended) = self.extended_by(question.concepts()) {
            return self.or_unknown(extended.degree(question), || Bounds::UNKNOWN);
        } else if self.options.assertions == Assertions::Uniform {
            return self.serve("questions", || self.uniform_degree(question));
        }
        Ok(self.answer(question, End::Least, false)?.0)
    }

    /// The exact [`degree`](Self::degree), if it takes next to no search and so needs no limit. That
    /// can be so for a membership in an [`EditableOntology`](crate::EditableOntology), once other
    /// questions have been asked of it.
    pub fn degree_at_once(&self, question: &Question) -> Option<Bounds> {
        self.incremental_degree(question, Effort::Evaluation)
    }

    fn incremental_degree(&self, question: &Question, effort: Effort) -> Option<Bounds> {
        let incremental = self.incremental.as_ref().filter(|_| self.knows(question))?;
        stack::nested(|| incremental.degree(self, question, effort))
    }

    /// The least upper bound over all models.
    pub fn max_degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        Ok(self.answer(question, End::Greatest, false)?.0)
    }

    /// A finite model in which the question has its best degree, if one is found. It need not
    /// satisfy an unsupported axiom about elements that are not connected with the question.
    pub fn model(&self, question: &Question) -> Result<Option<Model>, Inconsistent> {
        self.best_model(question, End::Least)
    }

    /// A finite model in which the question has its greatest degree, if one is found.
    pub fn max_model(&self, question: &Question) -> Result<Option<Model>, Inconsistent> {
        self.best_model(question, End::Greatest)
    }

    /// The graded class hierarchy. It is computed once.
    pub fn classify(&self) -> Result<&Hierarchy, Inconsistent> {
        self.shared_hierarchy().map(|hierarchy| &**hierarchy)
    }

    /// As [`Self::classify`], in a form that outlives the reasoner.
    pub fn hierarchy(&self) -> Result<Arc<Hierarchy>, Inconsistent> {
        self.shared_hierarchy().cloned()
    }

    fn shared_hierarchy(&self) -> Result<&Arc<Hierarchy>, Inconsistent> {
        stack::deep(|| self.set_isolated_aside());
        let build = || match self.isolated() {
            Some(isolated) => self.timed("classify", || isolated.rest.hierarchy()),
            None => self.build_hierarchy().map(Arc::new),
        };
        let cached = || self.shared.hierarchy.get_or(self.limits(), build);
        self.unless_inconsistent(|| {
            Result::as_ref(self.hierarchy.get_or_init(cached)).map_err(|&it| it)
        })
    }

    /// The degree of every named individual in every class. It classifies first.
    pub fn realise(&self) -> Result<Realisation, Inconsistent> {
        self.realisation().cloned()
    }

    /// As [`Self::realise`], without a copy. It is computed once.
    pub(crate) fn realisation(&self) -> Result<&Realisation, Inconsistent> {
        let hierarchy = self.classify()?;
        let build = || self.build_realisation(hierarchy);
        let cached = || self.shared.realisation.get_or(self.limits(), build);
        self.serve("individuals", || {
            Result::as_ref(self.realisation.get_or_init(cached)).map_err(|&it| it)
        })
    }

    /// The classes in which the individual has a degree above 0 or an undecided one, best first.
    pub fn classes_of(
        &self,
        individual: IndividualId,
    ) -> Result<Vec<(ClassId, Bounds)>, Inconsistent> {
        let known = Vec::from_iter(self.kb.contains(individual).then_some(individual));
        let found = self.serve("individuals", || self.classes_of_each(&known))?;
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
        let unknown = || self.named_individuals().into_iter().map(|a| (a, Bounds::UNKNOWN));
        if !self.kb.has_names_of(concept) {
            return self.unless_inconsistent(|| Ok(unknown().collect()));
        } else if let Some(extended) = self.extended_by([concept]) {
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
        let kb = &self.kb;
        if !(kb.contains(individual) && kb.contains(feature) && kb.has_names_of(concept)) {
            return self.unless_inconsistent(|| Ok(Some(Extremes::UNKNOWN)));
        } else if let Some(extended) = self.extended_by([concept]) {
            let found = extended.defuzzify(individual, concept, feature);
            return self.or_unknown(found, || Some(Extremes::UNKNOWN));
        }
        self.serve("questions", || self.engine().defuzzify(individual, concept, feature))
    }

    /// The values of a variable over all models.
    pub fn variable(&self, variable: VariableId) -> Result<Extremes, Inconsistent> {
        self.serve("questions", || match self.kb.contains(variable) {
            true => self.engine().variable(variable),
            false => Ok(Extremes::UNKNOWN),
        })
    }

    /// The first limit that stopped any work so far, or [`Limit::Bug`] if that was met.
    pub fn limit_reached(&self) -> Option<Limit> {
        self.limits().first()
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
        if matches!(question, Question::Quantified(..)) || !self.knows(question) {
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
                let is_closer = end.lead(second, bounds) > 0.0;
                model = if is_closer { second_model } else { model.or(second_model) };
                bounds = bounds.meet(second, self.limits());
            }
            Ok((bounds, model))
        })
    }

    /// A model has all the individuals, so its search can end short of one without them.
    fn best_model(&self, question: &Question, end: End) -> Result<Option<Model>, Inconsistent> {
        let (own, model) = self.answer(question, end, true)?;
        if own.is_exact() || model.is_none() {
            return Ok(model);
        }
        let best = self.answer(question, end, false)?.0;
        Ok(model.filter(|_| end.lead(best, own) <= PRECISION))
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
        stack::deep(work).inspect_err(|&inconsistent| _ = self.shared.refuted.set(inconsistent))
    }

    fn rules_with(&self, settings: Settings) -> Rulebook {
        let kept = self.incremental.as_ref().and_then(|it| it.rules(&self.kb, settings));
        kept.unwrap_or_else(|| Rulebook::new(&self.kb, settings))
    }

    fn engine_of(&self, prepared: &Prepared) -> Engine {
        Engine::new(prepared, &self.solvers, &self.options)
    }

    fn engine_at(&self, assertion_degree: Option<f64>) -> Engine {
        let settings = Settings { assertion_degree, ..self.options.settings(&self.kb) };
        self.engine_of(&Prepared::new(Rulebook::new(&self.kb, settings)))
    }

    fn engine(&self) -> &Engine {
        let rules = || stack::deep(|| self.rules_with(self.options.settings(&self.kb)));
        let prepare = || Prepared::new(rules());
        self.engine.get_or_init(|| {
            self.timed("prepare", || match self.options.assertions {
                Assertions::Stated | Assertions::Certain => {
                    self.engine_of(self.shared.prepared.get_or_init(prepare))
                }
                // Its rules depend on searches, and so on the limits.
                Assertions::Uniform => stack::deep(|| self.most_demanding()),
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
        let prepare = || {
            let rules = self.rules_with(Settings { absorbs: false, ..main.rules().settings });
            let unfolds_more = rules.unfolded.len() > main.rules().unfolded.len();
            let is_supported = !rules.terms.own().any(|term| rules.terms.is_opaque(term));
            (unfolds_more && is_supported && rules.globals.is_empty()).then(|| Prepared::new(rules))
        };
        let build = || match self.options.assertions {
            Assertions::Stated | Assertions::Certain => {
                Some(self.engine_of(self.shared.unfolding.get_or_init(prepare).as_ref()?))
            }
            Assertions::Uniform => Some(self.engine_of(&prepare()?)),
        };
        self.unfolding.get_or_init(build).as_ref()
    }
}

fn best_first<T>(mut rows: Vec<(T, Bounds)>) -> Vec<(T, Bounds)> {
    rows.sort_by(|a, b| b.1.lower.total_cmp(&a.1.lower));
    rows
}
