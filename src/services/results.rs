//! A request to classify or to query, and its results in the order in which they are listed.

use super::Status;
use super::rounded::Rounded;
use crate::diagnostic::Diagnostic;
use crate::kb::{Concept, DataPropertyId, DataRange, DatatypeReading, EntityId, IndividualId};
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::ontology::export::{Operand, Relation};
use crate::reasoner::{Bounds, Extremes, Inconsistent, Question, Reasoner};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;

/// What to ask a reasoner.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Request {
    /// The graded hierarchy.
    Hierarchy,
    /// The graded hierarchy, and each individual's classes.
    Classification,
    /// The classes of an individual, best first.
    Classes(IndividualId),
    /// The individuals of a concept, best first.
    Instances(Concept),
    /// The degree of one question. Of [`Question::Element`] it is the greatest degree.
    Degree(Question),
    /// The values of a feature that give an individual its greatest degree in a concept.
    Defuzzification(IndividualId, Concept, DataPropertyId),
    /// The memberships of several requests, one after another. Any request but
    /// [`Classes`](Self::Classes), [`Instances`](Self::Instances) and the degree of a
    /// [`Question::Instance`] is passed over.
    Each(Vec<Request>),
}

/// Which results a list keeps. The answer to a single question is always kept.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Keeps every entailed pair of a classification, and not only the direct ones.
    pub all: bool,
    /// Leaves out results below this degree. Those of degree 0 are always left out.
    pub min_degree: f64,
    /// Keeps this many of a ranking.
    pub top: Option<usize>,
    /// Adds to a [`Request::Classification`] the entailed links between named individuals, and
    /// which of them are the same.
    pub relations: bool,
}

/// The answers to a [`Request`], ready to be written.
///
/// ```
/// use fzowl::write::{Format, Request, Results, Selection};
/// use fzowl::{Ontology, Reasoner};
///
/// let cars = Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
/// let reasoner = Reasoner::new(&cars, Default::default());
/// let request = Request::Instances(cars.parse_concept("SportsCar")?);
/// let results = Results::new(&cars, &reasoner, request, &Selection::default());
/// let mut tsv = Vec::new();
/// results.write(&mut tsv, Format::Tsv)?;
/// assert!(String::from_utf8(tsv)?.contains("#SportsCar\t0.919343"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Results<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) status: Status,
    /// Whether the reasoner was told to assume unique names.
    pub(crate) unique_names: bool,
    pub(crate) datatypes: DatatypeReading,
    pub(crate) request: Request,
    pub(crate) selection: Selection,
    /// What the rows are about. Those of a classification are its classes and then its
    /// individuals, each in the order of their IRIs, so that no order depends on the syntax.
    pub(crate) operands: Vec<Operand>,
    pub(crate) rows: Vec<Row>,
    pub(crate) unsatisfiable: Vec<usize>,
    /// The greatest degree of each class that is proven never to reach 1.
    pub(crate) heights: Vec<(usize, Bounds)>,
    /// The values that a defuzzification found.
    pub(crate) extremes: Option<Extremes>,
    /// Whether it is proven that no further subsumption belongs in the list.
    pub(crate) all_subsumptions: bool,
    /// The same for memberships.
    pub(crate) all_memberships: bool,
    /// The same for links and equalities.
    pub(crate) all_relations: bool,
    /// Whether indirect pairs were asked for, but are too many to list.
    pub(crate) too_deep: bool,
    /// How many entailed pairs were left out because they are not direct.
    pub(crate) indirect: usize,
    /// The subclass and the superclass of each graded subsumption that an axiom states.
    pub(crate) stated: FxHashSet<(usize, usize)>,
    /// Whether a subsumption that was asked about holds in full, although its degree is below 1.
    pub(crate) is_full_inclusion: bool,
    /// The share behind a [`Question::Quantified`], unless nothing is in its subclass.
    pub(crate) share: Option<Bounds>,
    /// Whether a quantified expression that was asked about can have no degree.
    pub(crate) has_conflicting_shares: bool,
    /// What is to be said beside the ontology's own diagnostics.
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) colour: bool,
}

/// One result. Subject and object are positions in [`Results::operands`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub relation: Relation,
    pub subject: usize,
    pub object: usize,
    pub degree: Bounds,
    pub max_degree: Option<Bounds>,
}

impl Request {
    /// What its class expressions hold that is outside the language, and may leave a bound.
    pub fn diagnostics(&self, ontology: &Ontology) -> Vec<Diagnostic> {
        let concepts = match self {
            Self::Each(requests) => {
                let mut found = Vec::new();
                for it in requests.iter().flat_map(|request| request.diagnostics(ontology)) {
                    if !found.contains(&it) {
                        found.push(it);
                    }
                }
                return found;
            }
            Self::Instances(concept) | Self::Defuzzification(_, concept, _) => vec![concept],
            Self::Degree(question) => question.concepts(),
            Self::Hierarchy | Self::Classification | Self::Classes(_) => Vec::new(),
        };
        concepts.into_iter().flat_map(|concept| ontology.diagnose(concept)).collect()
    }
}

impl From<Concept> for Operand {
    fn from(concept: Concept) -> Self {
        if let Concept::Class(class) = concept {
            Self::entity(class)
        } else {
            Self::Concept(concept)
        }
    }
}

impl From<DataRange> for Operand {
    fn from(range: DataRange) -> Self {
        match range {
            DataRange::Named(datatype) => Self::entity(datatype),
            _ => Self::Range(range),
        }
    }
}

impl Operand {
    pub(super) fn entity(id: impl EntityId) -> Self {
        Self::Entity(id.into())
    }
}

impl Row {
    pub(super) fn new(relation: Relation, subject: usize, object: usize, degree: Bounds) -> Self {
        Self { relation, subject, object, degree, max_degree: None }
    }
}

/// Degrees that are shown alike rank alike, whatever noise they carry.
pub(crate) fn best_first(first: Bounds, second: Bounds) -> Ordering {
    Rounded::lower(second).0.total_cmp(&Rounded::lower(first).0)
}

impl Selection {
    /// Whether a result is listed. If that is undecided, it is not, and the list is incomplete.
    pub(super) fn keeps(&self, degree: Bounds, complete: &mut bool) -> bool {
        let is_enough = |degree: Rounded| degree.0 > 0.0 && degree.0 >= self.min_degree;
        let is_kept = is_enough(Rounded::lower(degree));
        if !is_kept && is_enough(Rounded::upper(degree)) {
            *complete = false;
        }
        is_kept
    }
}

impl<'a> Results<'a> {
    /// Does all the reasoning that the request needs. The reasoner must be the ontology's.
    pub fn new(
        ontology: &'a Ontology,
        reasoner: &Reasoner,
        request: Request,
        selection: &Selection,
    ) -> Self {
        stack::deep(|| Self::compute(ontology, reasoner, request, selection))
    }

    fn compute(
        ontology: &'a Ontology,
        reasoner: &Reasoner,
        request: Request,
        selection: &Selection,
    ) -> Self {
        let empty = |status| Self {
            ontology,
            status,
            unique_names: reasoner.options().unique_names,
            datatypes: reasoner.datatype_reading(),
            request: request.clone(),
            selection: selection.clone(),
            operands: Vec::new(),
            rows: Vec::new(),
            unsatisfiable: Vec::new(),
            heights: Vec::new(),
            extremes: None,
            all_subsumptions: true,
            all_memberships: true,
            all_relations: true,
            too_deep: false,
            indirect: 0,
            stated: FxHashSet::default(),
            is_full_inclusion: false,
            share: None,
            has_conflicting_shares: false,
            diagnostics: request.diagnostics(ontology),
            colour: false,
        };
        // Consistency is left to the request, since a classification has a cheaper way to it.
        let mut results = empty(Status { logic: reasoner.logic(), consistent: None, limit: None });
        let collected = results.collect(reasoner, request.clone());
        // The questions may have reached a limit, or refuted a consistency that was undecided.
        let status = Status::of(reasoner);
        match collected {
            Ok(()) if status.consistent != Some(false) => Self { status, ..results },
            Ok(()) | Err(Inconsistent) => empty(Status { consistent: Some(false), ..status }),
        }
    }

    fn collect(&mut self, reasoner: &Reasoner, request: Request) -> Result<(), Inconsistent> {
        match request {
            Request::Each(mut requests) => {
                requests.retain(|it| {
                    matches!(
                        it,
                        Request::Classes(_)
                            | Request::Instances(_)
                            | Request::Degree(Question::Instance(..))
                    )
                });
                requests.into_iter().try_for_each(|request| self.collect(reasoner, request))
            }
            Request::Hierarchy => self.hierarchy(reasoner).map(drop),
            Request::Classification => {
                let classes = self.hierarchy(reasoner)?;
                let individuals = self.memberships(reasoner, &classes)?;
                if self.selection.relations {
                    self.relations(reasoner, &individuals)
                } else {
                    Ok(())
                }
            }
            Request::Classes(individual) => self.classes(reasoner, individual),
            Request::Instances(concept) => self.instances(reasoner, concept),
            Request::Degree(question) => self.degree(reasoner, question),
            Request::Defuzzification(individual, concept, feature) => {
                self.defuzzification(reasoner, individual, concept, feature)
            }
        }
    }

    /// Adds an operand, and returns its position.
    pub(super) fn add_operand(&mut self, operand: Operand) -> usize {
        self.operands.push(operand);
        self.operands.len() - 1
    }

    /// Whether the ontology has a model; `None` if neither was shown. Without a model there are
    /// no results.
    pub fn is_consistent(&self) -> Option<bool> {
        self.status.consistent
    }

    /// Whether it is proven that nothing is missing from the list.
    pub fn is_complete(&self) -> bool {
        self.all_subsumptions && self.all_memberships && self.all_relations && !self.too_deep
    }

    /// Whether [`Selection::all`] met a hierarchy with too many indirect pairs to list.
    pub fn is_too_deep(&self) -> bool {
        self.too_deep
    }

    pub(crate) fn is_exact(&self, row: &Row) -> bool {
        row.degree.is_exact() && self.extremes.is_none_or(|extremes| extremes.exact)
    }
}
