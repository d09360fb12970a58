//! Questions, and answers that say how sure they are.

use crate::kb::{
    ClassId, Concept, DataPropertyId, DataRange, Implication, IndividualId, PropertyId, Role,
    Value, VariableId,
};
use std::time::Duration;

/// Something that has a degree in each model.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Question {
    /// C(a).
    Instance(IndividualId, Concept),
    /// R(a, b).
    Related(IndividualId, Role, IndividualId),
    /// The infimum of C ⇒ D over all elements; `None` takes the logic's query implication.
    Subsumption(Concept, Concept, Option<Implication>),
    /// As [`Subsumption`](Self::Subsumption), over all data values.
    DataSubsumption(DataRange, DataRange, Option<Implication>),
    /// C(x) for any element x. Its greatest degree says how satisfiable C is.
    Element(Concept),
    /// `Quantified(Q, C, D)` is "Q C are D": Q(Σ min(c, d) / Σ c) over the named individuals, where
    /// c and d are their best degrees in C and D. It is 0 if none is in C. It speaks of what is
    /// entailed, so its best degree is also its greatest, and no one model stands behind it.
    Quantified(DataRange, Concept, Concept),
}

impl Question {
    /// The class expressions that stand directly in it.
    pub(crate) fn concepts(&self) -> Vec<&Concept> {
        match self {
            Self::Instance(_, concept) | Self::Element(concept) => vec![concept],
            Self::Subsumption(sub, sup, _) | Self::Quantified(_, sub, sup) => vec![sub, sup],
            Self::Related(..) | Self::DataSubsumption(..) => Vec::new(),
        }
    }
}

/// A number that is proven to lie between two bounds. Both are right within 10⁻⁶.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// The number is at least this.
    pub lower: f64,
    /// The number is at most this.
    pub upper: f64,
}

impl Bounds {
    /// Whether the bounds meet.
    pub fn is_exact(&self) -> bool {
        self.lower == self.upper
    }

    /// The number, if the bounds meet.
    pub fn exact(&self) -> Option<f64> {
        self.is_exact().then_some(self.lower)
    }
}

/// The knowledge base has no model, so no question has an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the ontology is inconsistent")]
#[non_exhaustive]
pub struct Inconsistent;

/// The best degree of an individual in a named class.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Membership {
    /// The individual.
    pub individual: IndividualId,
    /// The class.
    pub class: ClassId,
    /// Its lower bound is above 0.
    pub degree: Bounds,
    /// Whether no class strictly below this one has the individual to the same degree.
    pub direct: bool,
}

/// The memberships of individuals.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Realisation {
    /// In order of individual and then class.
    pub memberships: Vec<Membership>,
    /// Whether every pair that is not listed is proven to have degree 0.
    pub complete: bool,
}

/// A subsumption between two different, satisfiable, named classes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subsumption {
    /// The subclass.
    pub sub: ClassId,
    /// The superclass.
    pub sup: ClassId,
    /// [`Implication::Inclusion`], with degree 1, for a pair of the hierarchy; else the logic's
    /// query implication.
    pub implication: Implication,
    /// Its lower bound is above 0.
    pub degree: Bounds,
    /// Whether it does not follow from the other subsumptions. Equivalent classes include each
    /// other directly, and share their direct rows.
    pub direct: bool,
}

/// The graded class hierarchy.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hierarchy {
    /// Every entailed pair, in order of subclass and then superclass. A graded pair that follows
    /// from the subclass's greatest and the superclass's least degree alone is left out.
    pub subsumptions: Vec<Subsumption>,
    /// The classes that are 0 everywhere, in order.
    pub unsatisfiable: Vec<ClassId>,
    /// The greatest degree of each satisfiable class that is not proven to reach 1, in order.
    pub heights: Vec<(ClassId, Bounds)>,
    /// Whether every pair that is not listed is proven to have nothing to list, or is left out as
    /// [`only_direct`](Self::only_direct) says.
    pub complete: bool,
    /// Whether the hierarchy is so deep that its indirect pairs, tens of millions or more, are
    /// left out.
    pub only_direct: bool,
}

/// The least and the greatest value of a number over a set of models.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extremes {
    /// The infimum.
    pub least: f64,
    /// The supremum.
    pub greatest: f64,
    /// Whether models reach both. If not, the values only enclose the true ones.
    pub exact: bool,
}

/// A finite interpretation. Elements are numbered from 0, and every degree not listed is 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// The number of elements.
    pub size: usize,
    /// The element that each individual denotes, by the individual's index.
    pub individuals: Vec<usize>,
    /// The element at which the question has its degree, unless it asks about data values.
    pub focus: Option<usize>,
    /// The value at which a question about data values has its degree.
    pub focus_value: Option<Value>,
    /// The degrees of elements in classes.
    pub classes: Vec<(usize, ClassId, f64)>,
    /// The degrees of pairs of elements in properties.
    pub links: Vec<(usize, PropertyId, usize, f64)>,
    /// The degrees of elements and values in data properties.
    pub values: Vec<(usize, DataPropertyId, Value, f64)>,
    /// The values of the variables.
    pub variables: Vec<(VariableId, f64)>,
    /// The degrees of elements in each [`Concept::Quantified`] of the knowledge base and the
    /// question. At an element with no stated link, nothing else fixes them.
    pub quantified: Vec<(usize, Concept, f64)>,
}

/// Where the work went.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// The time of each phase, in the order in which they began.
    pub phases: Vec<(&'static str, Duration)>,
    /// How often each kind of step was taken.
    pub counts: Vec<(&'static str, u64)>,
}
