//! What a report takes reasoning for: all degrees, and the findings of a check.

mod degrees;

pub(crate) use degrees::{Degrees, Pair};

use super::Status;
use super::check::{Checked, Project, check};
use crate::ontology::Ontology;
use crate::reasoner::Reasoner;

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
    pub(crate) checked: Checked,
}

impl<'a> Report<'a> {
    /// Classifies the ontology and its individuals, leaving out results below `min_degree`, and
    /// checks it as the project says. The reasoner must be the ontology's. Of an inconsistent
    /// ontology the page shows what is stated.
    pub fn new(
        ontology: &'a Ontology,
        reasoner: &'a Reasoner,
        project: &Project,
        min_degree: f64,
    ) -> Self {
        // The degrees come first, since explaining the faults may take all the time that is left.
        let degrees = Degrees::new(reasoner, min_degree);
        let checked = check(ontology, reasoner, project);
        Self { ontology, status: Status::of(reasoner), min_degree, degrees, checked }
    }

    /// The outcome of the check.
    pub fn checked(&self) -> &Checked {
        &self.checked
    }
}
