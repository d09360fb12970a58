//! The built-in datatypes: their value spaces, their literals and their facets.

mod facet;
mod lexical;
mod literal;
mod time;
mod xml;

pub(crate) use facet::facet;
pub(crate) use lexical::{datatype_of, lexical_form};
pub(crate) use literal::{literal, number, truth};

use super::iri::{LITERAL, OWL, RDF, XSD};
use crate::kb::{Comparison, DataRange, Value, ValueSpace};
use num_bigint::BigInt;

/// How the literals of a datatype are read.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Any,
    Real,
    Rational,
    Decimal,
    /// With its least and greatest value.
    Integer(Option<i128>, Option<i128>),
    Float,
    Double,
    DateTime,
    DateTimeStamp,
    Date,
    Boolean,
    /// With the position in [`STRING_TYPES`] of a derived type.
    String(Option<usize>),
    Plain,
    Tagged,
    Uri,
    Binary,
    Other,
}

/// The types that are derived from `xsd:string`, with the pattern that each adds.
const STRING_TYPES: [(&[&str], &str); 6] = [
    (&["normalizedString"], r"[^\t\n\r]*"),
    (&["token"], r"([^\t\n\r ]+( [^\t\n\r ]+)*)?"),
    (&["language"], "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    (&["NMTOKEN"], r"\c+"),
    (&["Name"], r"\i\c*"),
    (&["NCName", "ID", "IDREF", "ENTITY"], r"[\i-[:]][\c-[:]]*"),
];

fn family(datatype: &str) -> Option<Family> {
    let signed = |bits: u32| Family::Integer(Some(-(1 << bits)), Some((1 << bits) - 1));
    let unsigned = |bits: u32| Family::Integer(Some(0), Some((1 << bits) - 1));
    let (namespace, local) = datatype.split_at(datatype.find('#')? + 1);
    Some(match (namespace, local) {
        (OWL, "real") => Family::Real,
        (OWL, "rational") => Family::Rational,
        (XSD, "decimal") => Family::Decimal,
        (XSD, "double") => Family::Double,
        (XSD, "float") => Family::Float,
        (XSD, "integer") => Family::Integer(None, None),
        (XSD, "nonNegativeInteger") => Family::Integer(Some(0), None),
        (XSD, "positiveInteger") => Family::Integer(Some(1), None),
        (XSD, "nonPositiveInteger") => Family::Integer(None, Some(0)),
        (XSD, "negativeInteger") => Family::Integer(None, Some(-1)),
        (XSD, "long") => signed(63),
        (XSD, "int") => signed(31),
        (XSD, "short") => signed(15),
        (XSD, "byte") => signed(7),
        (XSD, "unsignedLong") => unsigned(64),
        (XSD, "unsignedInt") => unsigned(32),
        (XSD, "unsignedShort") => unsigned(16),
        (XSD, "unsignedByte") => unsigned(8),
        (XSD, "dateTime") => Family::DateTime,
        (XSD, "dateTimeStamp") => Family::DateTimeStamp,
        (XSD, "date") => Family::Date,
        (XSD, "boolean") => Family::Boolean,
        (XSD, "string") => Family::String(None),
        (XSD, "anyURI") => Family::Uri,
        (XSD, "hexBinary" | "base64Binary") => Family::Binary,
        (RDF, "PlainLiteral") => Family::Plain,
        (RDF, "langString") => Family::Tagged,
        (XSD, "anyType" | "anySimpleType") => Family::Any,
        _ if datatype == LITERAL => Family::Any,
        (RDF, "XMLLiteral" | "HTML" | "JSON")
        | (
            XSD,
            "time" | "duration" | "dayTimeDuration" | "yearMonthDuration" | "gYear" | "gYearMonth"
            | "gMonth" | "gMonthDay" | "gDay" | "QName",
        ) => Family::Other,
        (XSD, _) => Family::String(Some(STRING_TYPES.iter().position(|it| it.0.contains(&local))?)),
        _ => return None,
    })
}

pub(crate) fn is_builtin(datatype: &str) -> bool {
    family(datatype).is_some()
}

/// Whether the two readings differ on the values of a datatype.
pub(crate) fn depends_on_reading(datatype: &str) -> bool {
    use Family::{DateTime, DateTimeStamp, Double, Float, Rational, Real};
    matches!(family(datatype), Some(Real | Rational | Float | Double | DateTime | DateTimeStamp))
}

/// Whether the value is a whole number, and the datatype one that writes it as digits.
pub(crate) fn writes_as_digits(datatype: &str, value: &Value) -> bool {
    ValueSpace::Integer.contains(value)
        && matches!(family(datatype), Some(Family::Integer(..) | Family::Decimal))
}

fn integer(number: i128) -> Value {
    match i32::try_from(number) {
        Ok(small) => Value::Number(small.into()),
        Err(_) => Value::of_ratio(BigInt::from(number).into()),
    }
}

/// The values of a built-in datatype.
pub(crate) fn range(datatype: &str) -> Option<DataRange> {
    let space = DataRange::Space;
    Some(match family(datatype)? {
        Family::Any => space(ValueSpace::Any),
        Family::Real => space(ValueSpace::Real),
        Family::Rational => space(ValueSpace::Rational),
        Family::Decimal => space(ValueSpace::Decimal),
        Family::Float => space(ValueSpace::Float),
        Family::Double => space(ValueSpace::Double),
        Family::Integer(None, None) => space(ValueSpace::Integer),
        Family::Integer(least, greatest) => {
            let bounds = [(Comparison::AtLeast, least), (Comparison::AtMost, greatest)];
            let facet =
                |(op, bound): (_, Option<_>)| Some(DataRange::Compare(op, integer(bound?).into()));
            let facets = bounds.into_iter().filter_map(facet);
            DataRange::And([space(ValueSpace::Integer)].into_iter().chain(facets).collect())
        }
        Family::DateTime => space(ValueSpace::DateTime),
        Family::DateTimeStamp => space(ValueSpace::DateTimeStamp),
        Family::Date => space(ValueSpace::Date),
        Family::Boolean => space(ValueSpace::Boolean),
        Family::String(None) => space(ValueSpace::String),
        Family::String(Some(derived)) => DataRange::Pattern(STRING_TYPES[derived].1.into()),
        Family::Plain => {
            DataRange::Or(vec![space(ValueSpace::String), space(ValueSpace::TaggedString)])
        }
        Family::Tagged => space(ValueSpace::TaggedString),
        Family::Uri | Family::Binary | Family::Other => space(ValueSpace::Other(datatype.into())),
    })
}
