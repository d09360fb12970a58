//! The answers to one request, in the order and the forms in which they are shown.

mod collect;
mod data;
mod graph;
mod taxonomy;
mod text;
mod tree;

pub(super) use text::{implication_name, logic_line};

use super::Format;
use crate::diagnostic::Diagnostic;
use crate::kb::{Concept, DataPropertyId, IndividualId};
use crate::ontology::Ontology;
use crate::ontology::export::{Operand, Relation};
use crate::owl::iri::{NOTHING, THING};
use crate::reasoner::{Bounds, Extremes, Question, Reasoner};
use std::borrow::Cow;
use std::io::{self, Write};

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
    pub(super) ontology: &'a Ontology,
    pub(super) reasoner: &'a Reasoner,
    request: Request,
    selection: Selection,
    consistent: Option<bool>,
    /// What the rows are about. Those of a classification are its classes and then its
    /// individuals, each in the order of their IRIs, so that no order depends on the syntax.
    pub(super) terms: Vec<Operand>,
    pub(super) rows: Vec<Row>,
    pub(super) unsatisfiable: Vec<usize>,
    /// The greatest degree of each class that is proven never to reach 1.
    heights: Vec<(usize, Bounds)>,
    /// The values that a defuzzification found.
    extremes: Option<Extremes>,
    /// Whether it is proven that no further subsumption belongs in the list.
    all_subsumptions: bool,
    /// The same for memberships.
    all_memberships: bool,
    /// Whether indirect pairs were asked for, but are too many to list.
    too_deep: bool,
    /// What is to be said beside the ontology's own diagnostics.
    diagnostics: Vec<Diagnostic>,
    colour: bool,
}

/// One result. Subject and object are positions in [`Results::terms`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub kind: Relation,
    pub subject: usize,
    pub object: usize,
    pub degree: Bounds,
    pub max_degree: Option<Bounds>,
}

impl Results<'_> {
    /// Whether the ontology has a model; `None` if neither was shown. Without a model there are
    /// no results.
    pub fn is_consistent(&self) -> Option<bool> {
        self.consistent
    }

    /// Whether it is proven that nothing is missing from the list.
    pub fn is_complete(&self) -> bool {
        self.all_subsumptions && self.all_memberships && !self.too_deep
    }

    /// Whether [`Selection::all`] met a hierarchy with too many indirect pairs to list.
    pub fn is_too_deep(&self) -> bool {
        self.too_deep
    }

    /// Lets [`Format::Text`] use ANSI colours.
    pub fn set_colour(&mut self, colour: bool) {
        self.colour = colour;
    }

    /// Lists these in [`Format::Json`], after the ontology's own diagnostics.
    pub fn add_diagnostics(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
    }

    /// Writes the results in many small pieces, so `out` should be buffered.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text => text::write(self, out),
            Format::Json => data::write_json(self, out),
            Format::Tsv => data::write_tsv(self, out),
            Format::Dot => graph::write_dot(self, out),
            Format::Mermaid => graph::write_mermaid(self, out),
        }
    }

    /// The logic and why it is in use, as [`Format::Text`] begins with it.
    pub fn logic_line(&self) -> String {
        text::logic_line(self.reasoner.logic())
    }

    /// What is not proven about the results as a whole, as [`Format::Text`] ends with it.
    pub fn caveats(&self) -> Vec<&'static str> {
        let caveats = [
            (self.consistent.is_none(), "Whether the ontology is consistent was not decided."),
            (!self.all_subsumptions, "Not every pair of classes was decided: more may hold."),
            (
                self.too_deep,
                "The hierarchy is too deep to list its indirect pairs: they are left out.",
            ),
            (!self.all_memberships, "Not every membership was decided: more may hold."),
        ];
        caveats.into_iter().filter_map(|(holds, text)| holds.then_some(text)).collect()
    }

    /// The IRI of a term, if it has one.
    pub(super) fn iri(&self, term: &Operand) -> Option<&str> {
        match term {
            Operand::Entity(entity) => Some(self.ontology.knowledge_base().iri(*entity)),
            Operand::Concept(Concept::Top) => Some(THING),
            Operand::Concept(Concept::Bottom) => Some(NOTHING),
            _ => None,
        }
    }

    /// A short name, or an expression over short names.
    pub(super) fn short(&self, term: &Operand) -> Cow<'_, str> {
        term.render(self.ontology)
    }

    /// Each term as it is shown to a person. A name that is a serial number comes with its label.
    fn names(&self) -> Vec<String> {
        let name = |term| {
            let name = self.short(term);
            let serial = name.as_bytes().windows(4).any(|run| run.iter().all(u8::is_ascii_digit));
            let label = match term {
                &Operand::Entity(entity) if serial => self.ontology.label(entity),
                _ => None,
            };
            match label.filter(|label| !same_words(label, &name)) {
                Some(label) => {
                    crate::diagnostic::printable(&format!("{name} ({label})")).into_owned()
                }
                None => crate::diagnostic::printable(&name).into_owned(),
            }
        };
        self.terms.iter().map(name).collect()
    }
}

fn same_words(first: &str, second: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(first).eq(letters(second))
}
