//! One record without a table, read in a time that does not grow with the number of individuals.

use super::cell::Cell;
use super::columns::{Column, Headers, KINDS};
use super::individuals::{new_iri, written_iri};
use super::literals::Literals;
use super::numbers;
use super::source::{composed, trim};
use crate::diagnostic::excerpt;
use crate::kb::{Concept, DataPropertyId, Literal, PropertyId};
use crate::ontology::{ExpressionError, NameError, Ontology};
use crate::owl::EntityKind;
use rustc_hash::FxHashMap;

/// Something to say of an individual, as a header and a cell of a table say it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fact {
    /// A data property, an object property, a class, or a class expression.
    pub name: String,
    /// A value, the name of an individual, or a degree.
    pub cell: Cell,
    /// The degree of a value or a link.
    pub degree: f64,
}

impl Fact {
    /// A fact that holds in full.
    pub fn new(name: &str, cell: impl Into<Cell>) -> Self {
        Self { name: name.into(), cell: cell.into(), degree: 1.0 }
    }
}

/// Why assertions could not be added or removed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// A name is unknown or ambiguous.
    #[error(transparent)]
    Name(#[from] NameError),
    /// What was given for a name is not of its kind.
    #[error("`{}`: `{}` {why}", excerpt(.name), excerpt(.cell))]
    Cell {
        /// The name of the property or class.
        name: String,
        /// The cell, as text.
        cell: String,
        /// What is wrong with it.
        why: &'static str,
    },
    /// An individual has an empty name.
    #[error("an individual needs a name")]
    Unnamed,
    /// An assertion stands in this imported file, which would bring it back when the ontology is
    /// written and read.
    #[error("the assertion stands in the imported file {0}, and cannot be removed")]
    Imported(String),
}

/// An individual that the ontology may not have yet.
pub(crate) struct Named {
    pub iri: String,
    pub name: String,
}

/// What a fact says. Its last part is `None` for an empty cell.
pub(crate) enum Said {
    Member(Concept, Option<f64>),
    Link(PropertyId, Option<Named>),
    Value(DataPropertyId, Option<Literal>),
}

/// Remembers what each name of a fact stands for.
#[derive(Default)]
pub(crate) struct FactReader {
    columns: FxHashMap<String, Column>,
    literals: Literals,
}

impl Named {
    pub fn new(ontology: &Ontology, name: &str) -> Result<Self, EditError> {
        let name = composed(name.trim()).into_owned();
        let iri = match ontology.find_entity(&name, &[EntityKind::Individual])? {
            _ if name.is_empty() => return Err(EditError::Unnamed),
            Some(known) => ontology.knowledge_base().iri(known).into(),
            None => {
                written_iri(ontology, &name).unwrap_or_else(|| new_iri(ontology.namespace(), &name))
            }
        };
        Ok(Self { iri, name })
    }
}

impl FactReader {
    pub fn read(&mut self, ontology: &Ontology, fact: &Fact) -> Result<Said, EditError> {
        let text = fact.cell.text();
        let cell = Some(trim(&text)).filter(|cell| !cell.is_empty());
        let bad =
            |cell: &str, why| EditError::Cell { name: fact.name.clone(), cell: cell.into(), why };
        if !(0.0..=1.0).contains(&fact.degree) {
            return Err(bad(&fact.degree.to_string(), numbers::NO_DEGREE));
        }
        let member = |concept| {
            let degree =
                cell.map(|it| numbers::degree(it).ok_or_else(|| bad(it, numbers::NO_DEGREE)));
            match fact.degree {
                1.0 => Ok(Said::Member(concept, degree.transpose()?)),
                _ => Err(bad(&text, "is the degree in a class, and takes no second one")),
            }
        };
        if !self.columns.contains_key(&fact.name) {
            let entity = match Headers::new(ontology).entities(&fact.name)[..] {
                [entity] => Ok(entity),
                _ => ontology.entity(&fact.name, &KINDS),
            };
            // An expression may differ from a name only in its punctuation, as `not A` from `NotA`.
            let is_exact = matches!(ontology.find_entity(&fact.name, &KINDS), Ok(Some(_)));
            let column = match (entity, ontology.parse_concept(&fact.name)) {
                (_, Ok(concept)) if !is_exact => return member(concept),
                (Ok(entity), _) => Column::of(ontology, Some(entity)),
                (Err(_), Err(ExpressionError::Name(error))) if fact.name.contains([' ', '(']) => {
                    return Err(error.into());
                }
                (Err(error), _) => return Err(error.into()),
            };
            self.columns.insert(fact.name.clone(), column);
        }
        match &self.columns[&fact.name] {
            &Column::Degrees(class) => member(class.into()),
            &Column::Links(property) => {
                Ok(Said::Link(property, cell.map(|it| Named::new(ontology, it)).transpose()?))
            }
            Column::Values(property, spelling, datatype) => {
                let read = |cell: &str| {
                    // A lone point is a decimal one, as programs write it. A date has no convention.
                    let comma = (spelling.is_number() && !cell.contains(',')).then_some(false);
                    self.literals
                        .read(cell, *spelling, datatype, comma)
                        .map_err(|why| bad(cell, why))
                };
                Ok(Said::Value(*property, cell.map(read).transpose()?))
            }
            Column::Other => unreachable!("the name is that of a class or a property"),
        }
    }
}
