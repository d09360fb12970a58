//! The built-in datatypes: their value spaces, their literals and their facets.

use super::iri::{self, LITERAL, OWL, RDF, XSD};
use super::log::Problem;
use crate::diagnostic::{codes, excerpt};
use crate::kb::{Comparison, DataRange, Literal, Value, ValueSpace};
use horned_owl::model::{ArcStr, Literal as Written};
use horned_owl::vocab::Facet;
use oxsdatatypes::{Date, DateTime, DayTimeDuration, Double, TimezoneOffset};
use std::sync::Arc;

pub(crate) const DAY: f64 = 86_400.0;
const UNBOUNDED: f64 = f64::INFINITY;

/// How the literals of a datatype are read.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Any,
    Decimal,
    Floating,
    Rational,
    /// With its least and greatest value.
    Integer(f64, f64),
    DateTime,
    Date,
    Boolean,
    /// With the pattern that a derived type adds.
    String(Option<&'static str>),
    Plain,
    Tagged,
    Other,
}

fn family(datatype: &str) -> Option<Family> {
    let signed = |bits| Family::Integer(-(2f64.powi(bits)), 2f64.powi(bits) - 1.0);
    let unsigned = |bits| Family::Integer(0.0, 2f64.powi(bits) - 1.0);
    let (namespace, local) = datatype.split_at(datatype.find('#')? + 1);
    Some(match (namespace, local) {
        (XSD, "decimal") | (OWL, "real") => Family::Decimal,
        (XSD, "double" | "float") => Family::Floating,
        (OWL, "rational") => Family::Rational,
        (XSD, "integer") => Family::Integer(-UNBOUNDED, UNBOUNDED),
        (XSD, "nonNegativeInteger") => Family::Integer(0.0, UNBOUNDED),
        (XSD, "positiveInteger") => Family::Integer(1.0, UNBOUNDED),
        (XSD, "nonPositiveInteger") => Family::Integer(-UNBOUNDED, 0.0),
        (XSD, "negativeInteger") => Family::Integer(-UNBOUNDED, -1.0),
        (XSD, "long") => signed(63),
        (XSD, "int") => signed(31),
        (XSD, "short") => signed(15),
        (XSD, "byte") => signed(7),
        (XSD, "unsignedLong") => unsigned(64),
        (XSD, "unsignedInt") => unsigned(32),
        (XSD, "unsignedShort") => unsigned(16),
        (XSD, "unsignedByte") => unsigned(8),
        (XSD, "dateTime" | "dateTimeStamp") => Family::DateTime,
        (XSD, "date") => Family::Date,
        (XSD, "boolean") => Family::Boolean,
        (XSD, "string") => Family::String(None),
        (XSD, "normalizedString") => Family::String(Some(r"[^\t\n\r]*")),
        (XSD, "token") => Family::String(Some(r"([^\t\n\r ]+( [^\t\n\r ]+)*)?")),
        (XSD, "language") => Family::String(Some("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*")),
        (XSD, "NMTOKEN") => Family::String(Some(r"[\p{L}\p{M}\p{N}._:\-]+")),
        (XSD, "Name") => Family::String(Some(r"[\p{L}_:][\p{L}\p{M}\p{N}._:\-]*")),
        (XSD, "NCName" | "ID" | "IDREF" | "ENTITY") => {
            Family::String(Some(r"[\p{L}_][\p{L}\p{M}\p{N}._\-]*"))
        }
        (RDF, "PlainLiteral") => Family::Plain,
        (RDF, "langString") => Family::Tagged,
        (XSD, "anyType" | "anySimpleType") => Family::Any,
        _ if datatype == LITERAL => Family::Any,
        (RDF, "XMLLiteral" | "HTML" | "JSON")
        | (
            XSD,
            "anyURI" | "hexBinary" | "base64Binary" | "time" | "duration" | "dayTimeDuration"
            | "yearMonthDuration" | "gYear" | "gYearMonth" | "gMonth" | "gMonthDay" | "gDay"
            | "QName",
        ) => Family::Other,
        _ => return None,
    })
}

pub(crate) fn is_builtin(datatype: &str) -> bool {
    family(datatype).is_some()
}

/// The values of a built-in datatype.
pub(crate) fn range(datatype: &str) -> Option<DataRange> {
    let space = DataRange::Space;
    Some(match family(datatype)? {
        Family::Any => space(ValueSpace::Any),
        Family::Decimal | Family::Floating | Family::Rational => space(ValueSpace::Number),
        Family::Integer(f64::NEG_INFINITY, UNBOUNDED) => space(ValueSpace::Integer),
        Family::Integer(least, greatest) => {
            let bounds = [(Comparison::AtLeast, least), (Comparison::AtMost, greatest)];
            let facets = bounds.into_iter().filter(|bound| bound.1.is_finite());
            let facets =
                facets.map(|(comparison, bound)| DataRange::Compare(comparison, bound.into()));
            DataRange::And([space(ValueSpace::Integer)].into_iter().chain(facets).collect())
        }
        Family::DateTime => space(ValueSpace::DateTime),
        Family::Date => space(ValueSpace::Date),
        Family::Boolean => space(ValueSpace::Boolean),
        Family::String(None) => space(ValueSpace::String),
        Family::String(Some(pattern)) => DataRange::Pattern(pattern.into()),
        Family::Plain => {
            DataRange::Or(vec![space(ValueSpace::String), space(ValueSpace::TaggedString)])
        }
        Family::Tagged => space(ValueSpace::TaggedString),
        Family::Other => space(ValueSpace::Other(datatype.into())),
    })
}

/// A finite number. A decimal comma is a repair, unless it might separate thousands.
pub(crate) fn number(text: &str, repairs: &mut Vec<Problem>) -> Option<f64> {
    let parse = |text: &str| text.parse().ok().filter(|number: &f64| number.is_finite());
    let text = text.trim();
    let Some((whole, fraction)) = text.split_once(',') else { return parse(text) };
    let digits = whole.trim_start_matches(['+', '-']);
    if fraction.len() == 3 && (1..=3).contains(&digits.len()) && !digits.starts_with('0') {
        return None;
    }
    let number = parse(&format!("{whole}.{fraction}"))?;
    let message = format!("`{}` was read as {number}", excerpt(text));
    repairs.push(Problem::new(codes::DECIMAL_COMMA, message).hint("write a decimal point"));
    Some(number)
}

/// What a literal denotes, or why it denotes nothing. Repairs are added to `repairs`.
pub(crate) fn literal(
    written: &Written<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<Literal, Problem> {
    Ok(match written {
        Written::Simple { literal } => Value::String(literal.as_str().into()).into(),
        Written::Language { literal, lang } => tagged(literal, lang).into(),
        Written::Datatype { literal, datatype_iri } => {
            let value = value(literal, datatype_iri, repairs)?;
            let is_plain = family(datatype_iri) == Some(Family::Plain);
            Literal { value, datatype: (!is_plain).then(|| datatype_iri.underlying()) }
        }
    })
}

fn tagged(text: &str, language: &str) -> Value {
    Value::Other(Arc::new((format!("@{}", language.to_lowercase()).into(), text.into())))
}

fn value(text: &str, datatype: &str, repairs: &mut Vec<Problem>) -> Result<Value, Problem> {
    let shown = || format!("\"{}\"^^{}", excerpt(text), iri::brief(datatype));
    let trimmed = text.trim();
    let Some(family) = family(datatype).or((!datatype.starts_with(XSD)).then_some(Family::Other))
    else {
        let message = format!("the datatype of {} does not exist", shown());
        return Err(Problem::new(codes::ILL_TYPED_LITERAL, message).hint("check its spelling"));
    };
    if family == Family::Floating && matches!(trimmed, "INF" | "+INF" | "-INF" | "NaN") {
        let message = format!("the value {} is not supported", shown());
        return Err(Problem::new(codes::UNSUPPORTED_AXIOM, message).hint("use a finite number"));
    }
    let (value, is_legal) = match family {
        Family::Decimal => (number(text, repairs).map(Value::Number), !text.contains(['e', 'E'])),
        Family::Floating => (number(text, repairs).map(Value::Number), true),
        Family::Rational => (rational(trimmed).map(Value::Number), true),
        Family::Integer(least, greatest) => {
            let fits = |n: &f64| n.fract() == 0.0 && (least..=greatest).contains(n);
            (number(text, repairs).filter(fits).map(Value::Number), !text.contains(['.', 'e', 'E']))
        }
        Family::DateTime => match trimmed.parse() {
            Ok(instant) => (seconds(instant).map(Value::DateTime), true),
            Err(_) => (loose_instant(trimmed).map(Value::DateTime), false),
        },
        Family::Date => (days(trimmed).map(Value::Date), true),
        Family::Boolean => (truth(trimmed).map(Value::Boolean), !text.contains(char::is_uppercase)),
        Family::Plain => (Some(plain(text)), true),
        Family::String(None) | Family::Any | Family::Tagged => {
            (Some(Value::String(text.into())), true)
        }
        Family::String(Some(_)) => (Some(Value::String(trimmed.into())), true),
        Family::Other => (Some(Value::Other(Arc::new((datatype.into(), trimmed.into())))), true),
    };
    let hint =
        || format!("write a valid {}, or give the literal another datatype", iri::brief(datatype));
    if value.is_some() && !is_legal {
        let message = format!("{} is not a form of its datatype, but its value is plain", shown());
        repairs.push(Problem::new(codes::REPAIRED_LITERAL, message).hint(hint()));
    }
    let invalid = || format!("{} is not a value of its datatype", shown());
    value.ok_or_else(|| Problem::new(codes::ILL_TYPED_LITERAL, invalid()).hint(hint()))
}

pub(crate) fn truth(text: &str) -> Option<bool> {
    match &*text.trim().to_ascii_lowercase() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

fn rational(text: &str) -> Option<f64> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let quotient =
        numerator.trim().parse::<f64>().ok()? / denominator.trim().parse::<f64>().ok()?;
    quotient.is_finite().then_some(quotient)
}

/// An `rdf:PlainLiteral` should end in `@` and its language, but Protégé leaves both out.
fn plain(text: &str) -> Value {
    let is_tag = |tag: &str| {
        let primary = tag.split('-').next().unwrap_or(tag);
        primary.len() == 2 && tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    match text.rsplit_once('@') {
        Some((text, "")) => Value::String(text.into()),
        Some((text, tag)) if is_tag(tag) => tagged(text, tag),
        _ => Value::String(text.into()),
    }
}

fn epoch() -> Option<DateTime> {
    "1970-01-01T00:00:00Z".parse().ok()
}

fn seconds(instant: DateTime) -> Option<f64> {
    let zoned = instant.adjust(instant.timezone_offset().or(Some(TimezoneOffset::UTC)))?;
    let seconds: f64 = Double::from(zoned.checked_sub(epoch()?)?.as_seconds()).into();
    // Beyond some thirty million years, a double no longer tells seconds apart.
    (seconds.abs() < 1e15).then_some(seconds)
}

/// The lexical form of the instant so many seconds after the epoch.
pub(crate) fn instant(seconds: f64) -> String {
    let duration = format!("{}PT{}S", if seconds < 0.0 { "-" } else { "" }, seconds.abs());
    let add = |duration: DayTimeDuration| epoch()?.checked_add_day_time_duration(duration);
    duration.parse().ok().and_then(add).map_or(duration, |instant| instant.to_string())
}

/// An instant with a space for the `T`, or with no time.
fn loose_instant(text: &str) -> Option<f64> {
    let spaced = text.replacen(' ', "T", 1).parse().ok().and_then(seconds);
    spaced.or_else(|| Some(days(text)? * DAY))
}

fn days(text: &str) -> Option<f64> {
    let local = text.parse::<Date>().ok()?.adjust(None)?;
    Some(seconds(local.try_into().ok()?)? / DAY)
}

/// The values that a facet on the datatype `base` allows.
pub(crate) fn facet(
    base: &str,
    facet: &Facet,
    written: &Written<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<DataRange, Problem> {
    let text = written.literal();
    let name = || format!("the facet {} on {}", iri::local_name(facet.as_ref()), iri::brief(base));
    let unsupported =
        || Problem::new(codes::UNSUPPORTED_AXIOM, format!("{} is not supported", name()));
    let is_text = matches!(family(base), Some(Family::String(_)));
    let length = |comparison| match text.trim().parse() {
        Ok(length) => Ok(DataRange::Length(comparison, length)),
        Err(_) => {
            let message = format!("`{}` is no length, in {}", excerpt(text), name());
            Err(Problem::new(codes::ILL_TYPED_LITERAL, message).hint("write a whole number"))
        }
    };
    let comparison = match facet {
        Facet::MinInclusive => Comparison::AtLeast,
        Facet::MinExclusive => Comparison::Greater,
        Facet::MaxInclusive => Comparison::AtMost,
        Facet::MaxExclusive => Comparison::Less,
        Facet::Length if is_text => return length(Comparison::Equal),
        Facet::MinLength if is_text => return length(Comparison::AtLeast),
        Facet::MaxLength if is_text => return length(Comparison::AtMost),
        Facet::Pattern if is_text => return Ok(DataRange::Pattern(text.as_str().into())),
        _ => return Err(unsupported()),
    };
    match (text.trim(), comparison) {
        ("INF", Comparison::AtMost | Comparison::Less)
        | ("-INF", Comparison::AtLeast | Comparison::Greater)
            if !is_text =>
        {
            Ok(DataRange::Space(ValueSpace::Number))
        }
        _ => match bound(base, written, repairs)? {
            Literal { value: Value::Other(_) | Value::Boolean(_), .. } => Err(unsupported()),
            Literal { value: Value::Number(_), .. } if is_text => Err(unsupported()),
            bound => Ok(DataRange::Compare(comparison, bound)),
        },
    }
}

/// The value of a bound, which is read as one of the `base` where its own type does not fit.
fn bound(
    base: &str,
    written: &Written<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<Literal, Problem> {
    let (own, text) = (literal(written, repairs), written.literal());
    let recast = match (family(base), own.as_ref().map(|literal| &literal.value)) {
        (Some(Family::DateTime), Ok(&Value::Date(days))) => {
            return Ok(Value::DateTime(days * DAY).into());
        }
        (Some(Family::Date), Ok(&Value::DateTime(seconds))) => {
            return Ok(Value::Date(seconds / DAY).into());
        }
        (Some(Family::DateTime | Family::Date), Ok(Value::String(_))) => {
            value(text, base, repairs).ok()
        }
        (
            Some(Family::Decimal | Family::Floating | Family::Integer(..)) | None,
            Ok(Value::String(_) | Value::Other(_)) | Err(_),
        ) => number(text, repairs).map(Value::Number),
        _ => None,
    };
    let Some(value) = recast else { return own };
    let message =
        format!("the bound `{}` on {} has the wrong datatype", excerpt(text), iri::brief(base));
    repairs.push(
        Problem::new(codes::REPAIRED_LITERAL, message).hint("give it the datatype of its value"),
    );
    Ok(value.into())
}
