//! The built-in sets of values.

use super::{DatatypeReading, Value, XSD};
use std::sync::Arc;

/// A built-in set of values. Bounded types such as `xsd:byte` are one of these with facets.
///
/// Under the [`Numeric`](DatatypeReading::Numeric) reading every set of numbers but the integers
/// is [`Number`](Self::Number), and every instant has a time zone.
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
    /// `owl:real`.
    Real,
    /// `owl:rational`.
    Rational,
    /// `xsd:decimal`.
    Decimal,
    /// `xsd:float`.
    Float,
    /// `xsd:double`.
    Double,
    /// The instants with a time zone.
    DateTimeStamp,
}

impl ValueSpace {
    /// The set as a reading has it.
    pub(crate) fn under(&self, reading: DatatypeReading) -> &Self {
        match self {
            _ if reading == DatatypeReading::Owl => self,
            Self::Real | Self::Rational | Self::Decimal | Self::Float | Self::Double => {
                &Self::Number
            }
            Self::DateTimeStamp => &Self::DateTime,
            _ => self,
        }
    }

    /// The set under the numeric reading.
    pub(crate) fn numeric(&self) -> &Self {
        self.under(DatatypeReading::Numeric)
    }

    /// The set of values with which a value can be compared.
    pub(crate) fn of(value: &Value) -> Self {
        match value {
            Value::Number(_) | Value::Long(_) => Self::Number,
            Value::Float(_) => Self::Float,
            Value::Double(_) => Self::Double,
            Value::DateTime(_) | Value::Instant(_) => Self::DateTime,
            Value::Date(_) => Self::Date,
            Value::Boolean(_) => Self::Boolean,
            Value::String(_) => Self::String,
            Value::Other(other) if other.0.starts_with('@') => Self::TaggedString,
            Value::Other(other) => Self::Other((*other.0).into()),
        }
    }

    pub(crate) fn contains(&self, value: &Value) -> bool {
        match (self, value) {
            (Self::Integer, Value::Number(number)) => number.fract() == 0.0,
            (Self::Integer, Value::Long(long)) => long.is_integer(),
            (Self::Decimal, Value::Long(long)) => long.is_decimal(),
            (Self::Rational, Value::Long(long)) => long.is_rational(),
            (Self::Number, Value::Float(float)) => float.is_finite(),
            (Self::Number, Value::Double(double)) => double.is_finite(),
            (Self::DateTimeStamp, Value::Instant(instant)) => instant.zone.is_some(),
            (Self::TaggedString, Value::Other(other)) => other.0.starts_with('@'),
            (Self::Other(datatype), Value::Other(other)) => {
                **datatype == *other.0
                    || (other.0.strip_prefix(XSD) == Some("duration")
                        && has_duration(datatype, &other.1))
            }
            (Self::Any, _)
            | (Self::Number | Self::Real, Value::Number(_) | Value::Long(_))
            | (Self::Rational | Self::Decimal, Value::Number(_))
            | (Self::Float, Value::Float(_))
            | (Self::Double, Value::Double(_))
            | (Self::DateTime, Value::DateTime(_) | Value::Instant(_))
            | (Self::DateTimeStamp, Value::DateTime(_))
            | (Self::Date, Value::Date(_))
            | (Self::Boolean, Value::Boolean(_))
            | (Self::String, Value::String(_)) => true,
            _ => false,
        }
    }
}

/// Whether a datatype is a kind of duration that has the one with this canonical form.
fn has_duration(datatype: &str, text: &str) -> bool {
    let (date, time) = text.split_once('T').unwrap_or((text, "0S"));
    match datatype.strip_prefix(XSD) {
        Some("dayTimeDuration") => !date.contains(['Y', 'M']),
        Some("yearMonthDuration") => !date.contains('D') && time == "0S",
        _ => false,
    }
}
