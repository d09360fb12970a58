//! From a value to a lexical form, and from a value space to its name.

use super::time;
use crate::kb::{Value, ValueSpace};
use crate::owl::iri::{OWL, RDF, RDFS, XSD};

/// A lexical form of a value, and the IRI of its datatype (or `@` and the language tag).
pub(crate) fn lexical_form(value: &Value) -> (String, String) {
    let float = |text: String| text.replace("inf", "INF");
    let text = match value {
        Value::Number(number) if !number.is_finite() => {
            return lexical_form(&Value::Double(*number));
        }
        Value::Number(number) => number.to_string(),
        Value::Long(long) => long.to_string(),
        Value::Float(number) => float(format!("{number:?}")),
        Value::Double(number) => float(format!("{number:?}")),
        Value::DateTime(_) | Value::Instant(_) => {
            value.to_instant().and_then(|it| time::instant_form(&it)).unwrap_or_default()
        }
        Value::Date(days) => time::day_form(*days).unwrap_or_default(),
        Value::Boolean(truth) => truth.to_string(),
        Value::String(text) => text.to_string(),
        Value::Other(other) => return (other.1.to_string(), other.0.to_string()),
    };
    let reals = [ValueSpace::Integer, ValueSpace::Decimal, ValueSpace::Rational, ValueSpace::Real];
    let narrowest = reals.into_iter().find(|space| space.contains(value));
    (text, datatype_of(&narrowest.unwrap_or_else(|| ValueSpace::of(value))))
}

/// The IRI of the datatype with these values.
pub(crate) fn datatype_of(space: &ValueSpace) -> String {
    match space {
        ValueSpace::Any => [RDFS, "Literal"],
        ValueSpace::Real => [OWL, "real"],
        ValueSpace::Rational => [OWL, "rational"],
        ValueSpace::Number | ValueSpace::Decimal => [XSD, "decimal"],
        ValueSpace::Integer => [XSD, "integer"],
        ValueSpace::Float => [XSD, "float"],
        ValueSpace::Double => [XSD, "double"],
        ValueSpace::DateTime => [XSD, "dateTime"],
        ValueSpace::DateTimeStamp => [XSD, "dateTimeStamp"],
        ValueSpace::Date => [XSD, "date"],
        ValueSpace::Boolean => [XSD, "boolean"],
        ValueSpace::String => [XSD, "string"],
        ValueSpace::TaggedString => [RDF, "langString"],
        ValueSpace::Other(iri) => ["", iri],
    }
    .concat()
}
