//! What a report takes reasoning for: all degrees, their derivations, and the findings of a check.

mod degrees;

pub(crate) use degrees::{Degrees, Pair};

use super::Status;
use super::check::{Checked, Project, check};
use super::explain::{Derivation, derivations};
use crate::kb::{ClassId, IndividualId};
use crate::limits::stack;
use crate::limits::work::REPORTED_DERIVATIONS;
use crate::ontology::Ontology;
use crate::reasoner::{Question, Reasoner};

/// A self-contained HTML page about an ontology: plots of its fuzzy sets and modifiers, its
/// hierarchy, classes and individuals, and the findings of [`check`](crate::check).
///
/// ```
/// use fzowl::write::Report;
/// use fzowl::{Ontology, Project, Reasoner};
///
/// let cars = Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
/// let reasoner = Reasoner::new(&cars, Default::default());
/// let mut page = Vec::new();
/// Report::new(&cars, &reasoner, &Project::default(), 0.0).write(&mut page)?;
/// assert!(page.starts_with(b"<!DOCTYPE html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Report<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) status: Status,
    pub(crate) min_degree: f64,
    pub(crate) degrees: Degrees,
    pub(crate) derivations: Vec<(IndividualId, ClassId, Derivation)>,
    pub(crate) checked: Checked,
}

impl<'a> Report<'a> {
    /// Classifies the ontology and its individuals, leaving out results below `min_degree`, and
    /// checks it as the project says. The reasoner must be the ontology's. Of an inconsistent
    /// ontology the page shows what is stated.
    pub fn new(
        ontology: &'a Ontology,
        reasoner: &Reasoner,
        project: &Project,
        min_degree: f64,
    ) -> Self {
        stack::deep(|| Self::compute(ontology, reasoner, project, min_degree))
    }

    fn compute(
        ontology: &'a Ontology,
        reasoner: &Reasoner,
        project: &Project,
        min_degree: f64,
    ) -> Self {
        // The degrees come first, since explaining the faults may take all the time that is left.
        let degrees = Degrees::new(reasoner, min_degree);
        let checked = check(ontology, reasoner, project);
        let is_due = !degrees.is_stated && checked.limit.is_none();
        let derivations = if is_due { derive(ontology, reasoner, &degrees) } else { Vec::new() };
        Self { ontology, status: Status::of(reasoner), min_degree, degrees, derivations, checked }
    }

    /// The outcome of the check.
    pub fn checked(&self) -> &Checked {
        &self.checked
    }
}

/// Derives memberships: first those below 1, which have arithmetic to show, from the best down.
fn derive(
    ontology: &Ontology,
    reasoner: &Reasoner,
    degrees: &Degrees,
) -> Vec<(IndividualId, ClassId, Derivation)> {
    let degree = |pair: &Pair<IndividualId>| degrees.distinct[pair.degree].lower;
    let mut pairs: Vec<_> = degrees.memberships.iter().collect();
    pairs.sort_by(|a, b| degree(b).fract().total_cmp(&degree(a).fract()));
    pairs.truncate(REPORTED_DERIVATIONS);
    let claim = |it: &&Pair<_>| (Question::Instance(it.subject, it.class.into()), degree(it));
    let found = derivations(ontology, reasoner, &pairs.iter().map(claim).collect::<Vec<_>>());
    pairs.iter().zip(found).filter_map(|(pair, it)| Some((pair.subject, pair.class, it?))).collect()
}
