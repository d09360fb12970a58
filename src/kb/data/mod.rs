//! Data values and the ranges, crisp or fuzzy, that hold them.

mod instant;
mod literal;
mod number;
mod pattern;
mod space;
mod value;

pub use instant::Instant;
pub use literal::{DatatypeReading, Literal};
pub use number::LongNumber;
pub(crate) use number::order;
pub(crate) use pattern::{Pattern, is_in_language_range, is_language_tag};
pub use space::ValueSpace;
pub use value::Value;
pub(crate) use value::is_unknown_datatype;

use super::{DatatypeId, Entity, MembershipFunction, ModifierId};
use std::cmp::Ordering;
use std::sync::Arc;

pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// A relation between two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Comparison {
    /// <
    Less,
    /// ≤
    AtMost,
    /// =
    Equal,
    /// ≥
    AtLeast,
    /// >
    Greater,
}

impl Comparison {
    /// Whether two values in this order stand in the relation.
    pub(crate) fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}

/// A condition on the form of a string, a URI or binary data.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Facet {
    /// The number of characters, or of bytes, compares so with the given one.
    Length(Comparison, u32),
    /// The characters match this XML Schema regular expression in full.
    Pattern(Arc<str>),
    /// The language tag lies in this range.
    LanguageRange(Arc<str>),
}

/// A fuzzy set of data values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum DataRange {
    /// A built-in datatype.
    Space(ValueSpace),
    /// A defined datatype. With no definition it counts as [`Unsupported`](Self::Unsupported).
    Named(DatatypeId),
    /// The values of the literal's kind that compare so with it: a facet, or a single value. For a
    /// facet, all numbers are of one kind.
    Compare(Comparison, Literal),
    /// The strings whose number of characters compares so with the given one.
    Length(Comparison, u32),
    /// The strings that match this XML Schema regular expression in full.
    Pattern(Arc<str>),
    /// A membership function on the numbers; 0 on every other value.
    Fuzzy(MembershipFunction),
    /// A modifier applied to the degree.
    Modified(ModifierId, Box<DataRange>),
    /// 1 − D, over all values.
    Not(Box<DataRange>),
    /// The conjunction of the logic.
    And(Vec<DataRange>),
    /// The disjunction of the logic.
    Or(Vec<DataRange>),
    /// Stands for a range that is unsupported or could not be read, which the text describes.
    Unsupported(Box<str>),
    /// The values of a set other than the plain strings that meet a facet.
    Facet(ValueSpace, Facet),
}

impl DataRange {
    /// The range that holds one value.
    pub fn value(literal: impl Into<Literal>) -> Self {
        Self::Compare(Comparison::Equal, literal.into())
    }

    /// The values that it restricts and how, if it is a condition on their form.
    pub(crate) fn as_facet(&self) -> Option<(&ValueSpace, Facet)> {
        match self {
            Self::Length(op, length) => Some((&ValueSpace::String, Facet::Length(*op, *length))),
            Self::Pattern(pattern) => Some((&ValueSpace::String, Facet::Pattern(pattern.clone()))),
            Self::Facet(space, facet) => Some((space, facet.clone())),
            _ => None,
        }
    }

    /// Calls `visit` on each datatype and modifier that the range mentions.
    pub(crate) fn for_each_entity(&self, visit: &mut dyn FnMut(Entity)) {
        match self {
            Self::Named(datatype) => visit((*datatype).into()),
            Self::Modified(modifier, range) => {
                visit((*modifier).into());
                range.for_each_entity(visit);
            }
            Self::Not(range) => range.for_each_entity(visit),
            Self::And(ranges) | Self::Or(ranges) => {
                ranges.iter().for_each(|range| range.for_each_entity(visit));
            }
            Self::Space(_)
            | Self::Compare(..)
            | Self::Length(..)
            | Self::Pattern(_)
            | Self::Facet(..)
            | Self::Fuzzy(_)
            | Self::Unsupported(_) => {}
        }
    }
}
