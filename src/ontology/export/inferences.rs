//! Results as the plain data that an export takes.

use crate::kb::{Concept, DataPropertyId, DataRange, Entity, Implication, Role};
use crate::ontology::Ontology;
use std::borrow::Cow;

/// The subject or object of a result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operand {
    Entity(Entity),
    Concept(Concept),
    Range(DataRange),
}

/// What a result says of its subject and object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Instance,
    Related(Role),
    /// The two are one individual.
    Same,
    Subsumption(Implication),
    /// The greatest degree of the subject, which is also the object.
    Satisfiability,
    /// The greatest degree of the subject in the object.
    Defuzzification(DataPropertyId),
    /// "Q subject are object", with the position of the operand Q.
    Quantified(usize),
}

/// One result. Subject and object are positions in [`Inferences::operands`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inference {
    pub relation: Relation,
    pub subject: usize,
    pub object: usize,
    /// The lower bound, rounded down.
    pub degree: f64,
    /// The upper bound of the greatest degree, rounded up, if that was asked for.
    pub max_degree: Option<f64>,
    pub exact: bool,
}

/// The results that are to be written with an ontology.
pub(crate) struct Inferences<'a> {
    pub operands: &'a [Operand],
    /// A stream, since there may be millions.
    pub rows: &'a mut dyn Iterator<Item = Inference>,
    /// The positions of the unsatisfiable classes.
    pub unsatisfiable: &'a [usize],
    /// The least and the greatest value that a defuzzification found, where they are finite.
    pub maxima: [Option<f64>; 2],
}

impl Operand {
    /// A short name, or an expression over short names.
    pub fn render<'a>(&self, ontology: &'a Ontology) -> Cow<'a, str> {
        match self {
            Self::Entity(entity) => ontology.short_name(*entity),
            Self::Concept(concept) => ontology.render_concept(concept).into(),
            Self::Range(range) => ontology.render_data_range(range).into(),
        }
    }

    pub(super) fn concept(&self) -> Option<Concept> {
        match self {
            Self::Entity(Entity::Class(class)) => Some((*class).into()),
            Self::Concept(concept) => Some(concept.clone()),
            Self::Entity(_) | Self::Range(_) => None,
        }
    }
}
