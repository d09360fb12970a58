//! The service that answers the queries inside a fuzzyDL file.

mod language;
mod show;

pub use show::Shown;

use crate::fuzzydl::{Ask, Defuzzifier, Extreme, Query, Show};
use crate::kb::{
    Axiom, Comparison, Concept, Connective, DataPropertyId, DataRange, IndividualId, KnowledgeBase,
    LinearExpression, Quantity, VariableId, VariableKind,
};
use crate::limits::Limit;
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::reasoner::{Bounds, Extremes, Inconsistent, Model, Question, Reasoner};
use crate::services::Status;

/// What [`run`] found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Transcript {
    /// In the order of the queries. Of an inconsistent knowledge base only `(sat?)` is answered.
    pub answers: Vec<Answer>,
    /// The name of the description logic, such as `SHIF(D)`, if `(show-language)` asks for it.
    pub language: Option<String>,
    /// The first limit that stopped any of the work.
    pub limit: Option<Limit>,
}

/// What [`run`] found, ready to be written.
pub struct Answers<'a> {
    pub(crate) transcript: &'a Transcript,
    pub(crate) ontology: &'a Ontology,
    pub(crate) status: Status,
}

impl<'a> Answers<'a> {
    /// Takes a transcript with the ontology and the reasoner that gave it.
    pub fn new(transcript: &'a Transcript, ontology: &'a Ontology, reasoner: &Reasoner) -> Self {
        Self { transcript, ontology, status: Status::of(reasoner) }
    }
}

/// The answer to a query; `all-instances?` has one for each individual.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The query as it was written, with single spaces.
    pub query: String,
    /// Its line, counted from 1.
    pub line: u32,
    /// The individual of an answer to `all-instances?`.
    pub individual: Option<IndividualId>,
    /// The answer if it is exact; else the upper bound of a maximum and the lower bound of a
    /// minimum. `None` if there is no such number, as for an undecided `(sat?)`.
    pub value: Option<f64>,
    /// What is proven. They are infinite for an unbounded variable or feature, and `None` where
    /// a defuzzified feature has no value.
    pub bounds: Option<Bounds>,
    /// What the file's `show-` statements show of a model that has this answer.
    pub shown: Vec<Shown>,
}

impl Answer {
    /// Whether the answer is proven, and no mere bound.
    pub fn is_exact(&self) -> bool {
        self.bounds.is_none_or(|bounds| bounds.is_exact())
    }
}

/// Answers the queries of a fuzzyDL file, with a reasoner for its knowledge base. An ontology in
/// another syntax has none.
///
/// ```
/// use fzowl::{Ontology, Reasoner};
///
/// let text = "(instance ann Tall 0.8) (implies Tall Seen 0.9) (min-instance? ann Seen)";
/// let ontology = Ontology::from_bytes("ann.fdl", text, &Default::default())?;
/// let reasoner = Reasoner::new(&ontology, Default::default());
/// let answer = &fzowl::run(&ontology, &reasoner).answers[0];
/// assert!(answer.is_exact() && (answer.value.unwrap() - 0.7).abs() < 1e-6);
/// # Ok::<(), fzowl::ReadError>(())
/// ```
pub fn run(ontology: &Ontology, reasoner: &Reasoner) -> Transcript {
    stack::deep(|| run_script(ontology, reasoner))
}

fn run_script(ontology: &Ontology, reasoner: &Reasoner) -> Transcript {
    let Some(script) = ontology.script() else { return Transcript::default() };
    let shows: Vec<_> = script.shows.iter().filter(|&show| *show != Show::Language).collect();
    let wants_language = shows.len() < script.shows.len();
    let mut runner = Runner { reasoner, shows, limit: None };
    let has_models = reasoner.is_consistent() != Some(false);
    let asked = script.queries.iter().filter(|query| has_models || query.ask == Ask::Consistency);
    let answers = asked.flat_map(|query| runner.answer(query).unwrap_or_default()).collect();
    Transcript {
        answers,
        language: wants_language.then(|| language::name(reasoner.knowledge_base())),
        limit: reasoner.limit_reached().or(runner.limit),
    }
}

struct Runner<'a> {
    reasoner: &'a Reasoner,
    shows: Vec<&'a Show>,
    /// A limit that a reasoner other than the caller's reached.
    limit: Option<Limit>,
}

/// An answer that does not know its query yet.
#[derive(Default)]
struct PartialAnswer {
    bounds: Option<Bounds>,
    /// Which bound stands for the answer where they do not meet.
    extreme: Option<Extreme>,
    model: Option<Model>,
}

fn exactly(value: f64) -> Bounds {
    Bounds { lower: value, upper: value }
}

/// What the extremes prove about `value`, which lies between them.
fn within(extremes: Extremes, value: f64) -> Bounds {
    match extremes.exact {
        true if !value.is_nan() => exactly(value),
        _ => Bounds { lower: extremes.least, upper: extremes.greatest },
    }
}

impl Runner<'_> {
    fn answer(&mut self, query: &Query) -> Result<Vec<Answer>, Inconsistent> {
        let by = |implication: &Option<_>| {
            Some(implication.unwrap_or(self.reasoner.logic().0.axiom_implication()))
        };
        let partial = match &query.ask {
            Ask::Consistency => self.consistency(),
            Ask::Instance(extreme, a, c) => {
                self.degree(*extreme, &Question::Instance(*a, c.clone()))?
            }
            &Ask::Related(extreme, a, r, b) => {
                self.degree(extreme, &Question::Related(a, r.into(), b))?
            }
            Ask::Subsumption(extreme, sub, sup, named) => {
                self.degree(*extreme, &Question::Subsumption(sub.clone(), sup.clone(), by(named)))?
            }
            Ask::DataSubsumption(extreme, sub, sup, named) => self.degree(
                *extreme,
                &Question::DataSubsumption(sub.clone(), sup.clone(), by(named)),
            )?,
            Ask::Satisfiability(extreme, c) => {
                self.degree(*extreme, &Question::Element(c.clone()))?
            }
            Ask::AllInstances(concept) => return self.all_instances(query, concept),
            Ask::Variables(extreme, expression) => self.optimum(*extreme, expression)?,
            Ask::Defuzzify(method, a, c, feature) => self.defuzzify(*method, *a, c, *feature)?,
            Ask::BestNonFuzzyPerformance(corners) => {
                let centroid = corners.iter().map(|corner| corner / 3.0).sum();
                PartialAnswer { bounds: Some(exactly(centroid)), ..PartialAnswer::default() }
            }
        };
        Ok(vec![self.finish(query, partial)])
    }

    fn finish(
        &self,
        query: &Query,
        PartialAnswer { bounds, extreme, model }: PartialAnswer,
    ) -> Answer {
        let value = bounds.and_then(|bounds| match extreme {
            Some(Extreme::Min) => Some(bounds.lower),
            Some(Extreme::Max) => Some(bounds.upper),
            None => bounds.exact(),
        });
        let shown = model.map(|model| show::show(self.reasoner, &model, &self.shows));
        Answer {
            query: query.text.clone(),
            line: query.line,
            individual: None,
            value: value.filter(|value| value.is_finite()),
            bounds,
            shown: shown.unwrap_or_default(),
        }
    }

    /// A model in which the question has its least or greatest degree, if one is to be shown.
    fn model(&self, extreme: Extreme, question: &Question) -> Option<Model> {
        let find = if extreme == Extreme::Min { Reasoner::model } else { Reasoner::max_model };
        if self.shows.is_empty() { None } else { find(self.reasoner, question).ok().flatten() }
    }

    fn consistency(&self) -> PartialAnswer {
        let consistent = self.reasoner.is_consistent();
        let unknown = Bounds { lower: 0.0, upper: 1.0 };
        let bounds = consistent.map_or(unknown, |holds| exactly(u8::from(holds).into()));
        let model = self.model(Extreme::Min, &Question::Element(Concept::Top));
        PartialAnswer { bounds: Some(bounds), extreme: None, model }
    }

    fn degree(&self, extreme: Extreme, question: &Question) -> Result<PartialAnswer, Inconsistent> {
        let ask = if extreme == Extreme::Min { Reasoner::degree } else { Reasoner::max_degree };
        let bounds = Some(ask(self.reasoner, question)?);
        Ok(PartialAnswer { bounds, extreme: Some(extreme), model: self.model(extreme, question) })
    }

    fn all_instances(&self, query: &Query, concept: &Concept) -> Result<Vec<Answer>, Inconsistent> {
        let answer = |(individual, bounds)| {
            let model = self.model(Extreme::Min, &Question::Instance(individual, concept.clone()));
            let partial =
                PartialAnswer { bounds: Some(bounds), extreme: Some(Extreme::Min), model };
            Answer { individual: Some(individual), ..self.finish(query, partial) }
        };
        Ok(self.reasoner.instances_of(concept)?.into_iter().map(answer).collect())
    }

    fn defuzzify(
        &self,
        method: Defuzzifier,
        individual: IndividualId,
        concept: &Concept,
        feature: DataPropertyId,
    ) -> Result<PartialAnswer, Inconsistent> {
        let Some(maxima) = self.reasoner.defuzzify(individual, concept, feature)? else {
            return Ok(PartialAnswer::default());
        };
        let (value, extreme) = match method {
            Defuzzifier::Smallest => (maxima.least, Some(Extreme::Min)),
            Defuzzifier::Middle => (maxima.least.midpoint(maxima.greatest), None),
            Defuzzifier::Largest => (maxima.greatest, Some(Extreme::Max)),
        };
        let bounds = within(maxima, value);
        let model = bounds.exact().filter(|value| value.is_finite()).and_then(|value| {
            let has_value = Concept::data_some(feature, DataRange::value(value));
            let both = Concept::And(Connective::Goedel, vec![concept.clone(), has_value]);
            self.model(Extreme::Max, &Question::Instance(individual, both))
        });
        Ok(PartialAnswer { bounds: Some(bounds), extreme, model })
    }

    /// The least or greatest value of an expression, through a new variable that equals it.
    fn optimum(
        &mut self,
        extreme: Extreme,
        of: &LinearExpression,
    ) -> Result<PartialAnswer, Inconsistent> {
        let mut kb = self.reasoner.knowledge_base().clone();
        let objective: VariableId = kb.entity("objective");
        kb.declare_variable(objective, VariableKind::Free);
        let mut equation = of.clone();
        equation.terms.push((-1.0, Quantity::Variable(objective)));
        kb.add(Axiom::Constraint(equation, Comparison::Equal));

        let extremes = self.ask_of(kb.clone(), |reasoner| reasoner.variable(objective))?;
        let value = if extreme == Extreme::Min { extremes.least } else { extremes.greatest };
        let mut model = None;
        if extremes.exact && value.is_finite() && !self.shows.is_empty() {
            // The optimum may be a third, which no floating-point number equals.
            let (limit, op) = match extreme {
                Extreme::Min => (value.next_up(), Comparison::AtMost),
                Extreme::Max => (value.next_down(), Comparison::AtLeast),
            };
            let terms = vec![(1.0, Quantity::Variable(objective))];
            kb.add(Axiom::Constraint(LinearExpression { terms, constant: -limit }, op));
            let any = Question::Element(Concept::Top);
            model = self.ask_of(kb, |reasoner| reasoner.model(&any).ok().flatten());
        }
        Ok(PartialAnswer { bounds: Some(within(extremes, value)), extreme: Some(extreme), model })
    }

    fn ask_of<T>(&mut self, kb: KnowledgeBase, ask: impl FnOnce(&Reasoner) -> T) -> T {
        let reasoner = Reasoner::new(kb, self.reasoner.options().clone());
        let answer = ask(&reasoner);
        self.limit = self.limit.or(reasoner.limit_reached());
        answer
    }
}
