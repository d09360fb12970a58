//! Data values: when two are the same, and how they are ordered.

use super::{Instant, LongNumber, XSD};
use oxsdatatypes::{Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::str::FromStr;
use std::sync::Arc;

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// A data value. Each value has one form, so two that differ are different values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// A finite number: the shortest decimal that rounds to this one, so `0.1` is one tenth.
    Number(f64),
    /// An instant, in seconds from 1970-01-01T00:00:00Z; without a time zone, UTC is assumed.
    DateTime(f64),
    /// A day, counted from 1970-01-01.
    Date(f64),
    /// A truth value.
    Boolean(bool),
    /// A string with no language tag.
    String(Arc<str>),
    /// Any other value, as its datatype's IRI (or `@` and the language tag) and its lexical form,
    /// which is canonical if the datatype is known.
    Other(Arc<(Box<str>, Box<str>)>),
    /// A real number that no [`Number`](Self::Number) stands for.
    Long(Arc<LongNumber>),
    /// An `xsd:float`, as the [`Owl`](super::DatatypeReading::Owl) reading has it.
    Float(f32),
    /// An `xsd:double` under that reading; under both, an infinity or NaN.
    Double(f64),
    /// An instant that no [`DateTime`](Self::DateTime) stands for, by its precision or its zone.
    Instant(Arc<Instant>),
}

/// The bits of a float, with one NaN for all.
fn bits(float: f64) -> u64 {
    if float.is_nan() { u64::MAX } else { float.to_bits() }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            // Adding 0 turns −0 into 0, which it equals.
            (Self::Number(x), Self::Number(y))
            | (Self::DateTime(x), Self::DateTime(y))
            | (Self::Date(x), Self::Date(y)) => bits(x + 0.0) == bits(y + 0.0),
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Other(a), Self::Other(b)) => a == b,
            (Self::Long(a), Self::Long(b)) => a == b,
            (Self::Float(x), Self::Float(y)) => bits((*x).into()) == bits((*y).into()),
            (Self::Double(x), Self::Double(y)) => bits(*x) == bits(*y),
            (Self::Instant(a), Self::Instant(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        match self {
            Self::Number(x) | Self::DateTime(x) | Self::Date(x) => bits(x + 0.0).hash(state),
            Self::Boolean(truth) => truth.hash(state),
            Self::String(text) => text.hash(state),
            Self::Other(other) => other.hash(state),
            Self::Long(long) => long.hash(state),
            Self::Float(x) => bits((*x).into()).hash(state),
            Self::Double(x) => bits(*x).hash(state),
            Self::Instant(instant) => instant.hash(state),
        }
    }
}

impl Value {
    pub(crate) fn other(datatype: impl Into<Box<str>>, text: impl Into<Box<str>>) -> Self {
        Self::Other(Arc::new((datatype.into(), text.into())))
    }

    /// A string with a language tag.
    pub(crate) fn tagged(text: &str, language: &str) -> Self {
        Self::other(format!("@{}", language.to_lowercase()), text)
    }

    /// The value on the one number line, or the one time line. An infinity or NaN becomes a
    /// `Number` that is not finite, which only the engines may see.
    pub(crate) fn numeric(&self) -> Cow<'_, Self> {
        Cow::Owned(match self {
            Self::Float(float) => Self::of_float(*float, f32::DIGITS),
            Self::Double(double) => Self::of_double(*double),
            Self::Instant(instant) => Self::instant(instant.seconds.clone(), Some(0)),
            _ => return Cow::Borrowed(self),
        })
    }

    /// Whether it is the literal of an unknown datatype, and so may stand for any value.
    pub(crate) fn is_unknown(&self) -> bool {
        matches!(self, Self::Other(other) if is_unknown_datatype(&other.0))
    }

    /// The order of two values of one ordered kind. All numbers are of one kind, and values that
    /// differ may be level, as 0 and −0 are.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(x), Self::Number(y))
            | (Self::Double(x), Self::Double(y))
            | (Self::DateTime(x), Self::DateTime(y))
            | (Self::Date(x), Self::Date(y)) => x.partial_cmp(y),
            (Self::Float(x), Self::Float(y)) => x.partial_cmp(y),
            (Self::Number(_) | Self::Long(_) | Self::Float(_) | Self::Double(_), _) => {
                self.compare_numbers(other)
            }
            (Self::DateTime(_) | Self::Instant(_), _) => {
                self.to_instant()?.compare(&other.to_instant()?)
            }
            (Self::String(x), Self::String(y)) => Some(x.cmp(y)),
            _ if self == other => Some(Ordering::Equal),
            (Self::Other(a), Self::Other(b)) if a.0 == b.0 => order_of(&a.0)?(&a.1, &b.1),
            _ => None,
        }
    }

    /// Whether facets can bound the values of its kind.
    pub(crate) fn is_ordered(&self) -> bool {
        match self {
            Self::Boolean(_) => false,
            Self::Other(other) => order_of(&other.0).is_some(),
            _ => true,
        }
    }

    /// The characters of a string, with or without a tag, or of a URI.
    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::String(text) => Some(text),
            Self::Other(it)
                if it.0.starts_with('@') || it.0.strip_prefix(XSD) == Some("anyURI") =>
            {
                Some(&it.1)
            }
            _ => None,
        }
    }

    /// What the length facets measure: characters, or the bytes of binary data.
    pub(crate) fn length(&self) -> Option<usize> {
        if let Some(text) = self.text() {
            return Some(text.chars().count());
        }
        let Self::Other(other) = self else { return None };
        match other.0.strip_prefix(XSD)? {
            "hexBinary" => Some(other.1.len() / 2),
            "base64Binary" => Some(other.1.trim_end_matches('=').len() * 3 / 4),
            _ => None,
        }
    }
}

/// Whether we do not know the values of what a [`Value::Other`] gives as its datatype.
pub(crate) fn is_unknown_datatype(datatype: &str) -> bool {
    !datatype.is_empty() && !["@", XSD, RDF].iter().any(|start| datatype.starts_with(start))
}

type Order = fn(&str, &str) -> Option<Ordering>;

/// The order of lexical forms, for the ordered datatypes that OWL 2's own map lacks.
fn order_of(datatype: &str) -> Option<Order> {
    fn order<T: FromStr + PartialOrd>(a: &str, b: &str) -> Option<Ordering> {
        a.parse::<T>().ok()?.partial_cmp(&b.parse().ok()?)
    }
    Some(match datatype.strip_prefix(XSD)? {
        "duration" => order::<Duration>,
        "time" => order::<Time>,
        "gYear" => order::<GYear>,
        "gYearMonth" => order::<GYearMonth>,
        "gMonth" => order::<GMonth>,
        "gMonthDay" => order::<GMonthDay>,
        "gDay" => order::<GDay>,
        _ => return None,
    })
}
