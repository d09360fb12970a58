//! Data values and the ranges, crisp or fuzzy, that hold them.

use super::{DatatypeId, Entity, MembershipFunction, ModifierId};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::sync::Arc;

/// What a literal denotes. All numeric datatypes share one number line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A finite number.
    Number(f64),
    /// An instant, in seconds from 1970-01-01T00:00:00Z; without a time zone, UTC is assumed.
    DateTime(f64),
    /// A day, counted from 1970-01-01.
    Date(f64),
    /// A truth value.
    Boolean(bool),
    /// A string with no language tag.
    String(Arc<str>),
    /// Any other value, as its datatype's IRI (or `@` and the language tag) and its lexical form.
    Other(Arc<(Box<str>, Box<str>)>),
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        match self {
            // Adding 0 turns −0 into 0, which it equals.
            Self::Number(x) | Self::DateTime(x) | Self::Date(x) => (x + 0.0).to_bits().hash(state),
            Self::Boolean(truth) => truth.hash(state),
            Self::String(text) => text.hash(state),
            Self::Other(other) => other.hash(state),
        }
    }
}

impl Value {
    /// The order of two values of one ordered kind.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(x), Self::Number(y))
            | (Self::DateTime(x), Self::DateTime(y))
            | (Self::Date(x), Self::Date(y)) => x.partial_cmp(y),
            (Self::String(x), Self::String(y)) => Some(x.cmp(y)),
            _ => (self == other).then_some(Ordering::Equal),
        }
    }
}

/// A value, with the form in which it was written where that is known.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Literal {
    /// What it denotes.
    pub value: Value,
    /// The IRI of its datatype, kept so that writing gives back the type that was read.
    pub datatype: Option<Arc<str>>,
}

impl From<Value> for Literal {
    fn from(value: Value) -> Self {
        Self { value, datatype: None }
    }
}

impl From<f64> for Literal {
    fn from(number: f64) -> Self {
        Value::Number(number).into()
    }
}

/// A built-in set of values. Bounded types such as `xsd:byte` are one of these with facets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueSpace {
    /// Every value: `rdfs:Literal`.
    Any,
    /// Every number.
    Number,
    /// The whole numbers.
    Integer,
    /// Every instant.
    DateTime,
    /// Every day.
    Date,
    /// True and false.
    Boolean,
    /// The strings with no language tag.
    String,
    /// The strings with a language tag.
    TaggedString,
    /// The [`Value::Other`] values of the datatype with this IRI.
    Other(Arc<str>),
}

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

/// A fuzzy set of data values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum DataRange {
    /// A built-in datatype.
    Space(ValueSpace),
    /// A defined datatype. With no definition it counts as [`Unsupported`](Self::Unsupported).
    Named(DatatypeId),
    /// The values of the literal's kind that compare so with it: a facet, or a single value.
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
}

impl DataRange {
    /// The range that holds one value.
    pub fn value(literal: impl Into<Literal>) -> Self {
        Self::Compare(Comparison::Equal, literal.into())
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
            | Self::Fuzzy(_)
            | Self::Unsupported(_) => {}
        }
    }
}
