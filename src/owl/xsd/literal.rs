//! From a lexical form to its value.

use super::{Family, STRING_TYPES, family, time, xml};
use crate::diagnostic::{codes, excerpt};
use crate::kb::{Literal, Pattern, Value, ValueSpace, is_language_tag};
use crate::limits::work;
use crate::owl::iri::{self, RDF, XSD};
use crate::owl::log::Problem;
use base64::prelude::{BASE64_STANDARD, Engine};
use horned_owl::model::{ArcStr, Literal as Written};
use num_traits::{ToPrimitive, Zero};
use oxsdatatypes::{Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time};
use std::str::FromStr;
use std::sync::OnceLock;

const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

/// A finite number. A decimal comma is a repair, unless it might separate thousands.
pub(crate) fn number(text: &str, repairs: &mut Vec<Problem>) -> Option<f64> {
    with_point(text, repairs, |text| text.parse().ok().filter(|number: &f64| number.is_finite()))
}

/// As [`number`], but exact.
pub(super) fn decimal(text: &str, repairs: &mut Vec<Problem>) -> Option<Value> {
    with_point(text, repairs, Value::decimal)
}

fn with_point<T>(
    text: &str,
    repairs: &mut Vec<Problem>,
    parse: fn(&str) -> Option<T>,
) -> Option<T> {
    let text = text.trim();
    let Some((whole, fraction)) = text.split_once(',') else { return parse(text) };
    let digits = whole.trim_start_matches(['+', '-']);
    if fraction.len() == 3 && (1..=3).contains(&digits.len()) && !digits.starts_with('0') {
        return None;
    }
    let repaired = format!("{whole}.{fraction}");
    let number = parse(&repaired)?;
    let message = format!("`{}` was read as {}", excerpt(text), excerpt(&repaired));
    repairs.push(Problem::new(codes::DECIMAL_COMMA, message).hint("write a decimal point"));
    Some(number)
}

/// Rust reads XML Schema's infinities and NaN, but also spellings of its own.
fn float<T: FromStr>(text: &str) -> Option<T> {
    let is_special = matches!(text, "INF" | "+INF" | "-INF" | "NaN");
    text.parse().ok().filter(|_| is_special || !text.contains(['n', 'N']))
}

/// What a literal denotes, or why it denotes nothing. Repairs are added to `repairs`.
pub(crate) fn literal(
    written: &Written<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<Literal, Problem> {
    Ok(match written {
        Written::Simple { literal } => Value::String(literal.as_str().into()).into(),
        Written::Language { literal, lang } => Value::tagged(literal, lang).into(),
        Written::Datatype { literal, datatype_iri } => {
            let (family, known) = (family(datatype_iri), repairs.len());
            let value = value(literal, datatype_iri, family, repairs)?;
            let keeps_text = repairs.len() == known && !is_canonical(literal, &value);
            let datatype = (family != Some(Family::Plain)).then(|| datatype_iri.underlying());
            let text = literal.trim_matches(WHITE_SPACE);
            Literal::new(value, (keeps_text && datatype.is_some()).then_some(text), datatype)
        }
    })
}

/// Whether it is plain that the value would be written so, which saves keeping the text.
fn is_canonical(text: &str, value: &Value) -> bool {
    match value {
        Value::Number(_) => !text.starts_with('0') && text.bytes().all(|it| it.is_ascii_digit()),
        Value::Other(other) => *other.1 == *text,
        Value::String(_) | Value::Boolean(_) => true,
        _ => false,
    }
}

/// The value under the `owl` reading.
pub(super) fn value(
    text: &str,
    datatype: &str,
    family: Option<Family>,
    repairs: &mut Vec<Problem>,
) -> Result<Value, Problem> {
    let shown = || format!("\"{}\"^^{}", excerpt(text), iri::brief(datatype));
    let trimmed = text.trim();
    let Some(family) = family else {
        let message = || format!("the datatype of {} does not exist", shown());
        let misspelt =
            || Problem::new(codes::ILL_TYPED_LITERAL, message()).hint("check its spelling");
        return if datatype.starts_with(XSD) {
            Err(misspelt())
        } else {
            Ok(Value::other(datatype, text))
        };
    };
    let is_exact =
        matches!(family, Family::Real | Family::Rational | Family::Decimal | Family::Integer(..));
    if is_exact && trimmed.len() > work::DIGITS {
        let message = format!("{} has more than {} digits", shown(), work::DIGITS);
        return Err(Problem::new(codes::UNSUPPORTED_AXIOM, message).hint("round it"));
    }
    let (value, is_legal) = match family {
        Family::Real | Family::Decimal => (decimal(text, repairs), !text.contains(['e', 'E'])),
        Family::Float => (with_point(text, repairs, float).map(Value::Float), true),
        Family::Double => (with_point(text, repairs, float).map(Value::Double), true),
        Family::Rational => (rational(trimmed), true),
        Family::Integer(least, greatest) => {
            let fits = |n: &Value| {
                let whole = saturated(n);
                ValueSpace::Integer.contains(n)
                    && least.is_none_or(|least| least <= whole)
                    && greatest.is_none_or(|greatest| whole <= greatest)
            };
            (decimal(text, repairs).filter(fits), !text.contains(['.', 'e', 'E']))
        }
        Family::DateTime | Family::DateTimeStamp => match time::instant(trimmed) {
            Some(instant) => {
                let fits =
                    family == Family::DateTime || ValueSpace::DateTimeStamp.contains(&instant);
                (Some(instant), fits)
            }
            None => (time::loose_instant(trimmed), false),
        },
        Family::Date => (time::days(trimmed).map(Value::Date), true),
        Family::Boolean => (truth(trimmed).map(Value::Boolean), !text.contains(char::is_uppercase)),
        Family::Plain => (Some(plain(text)), true),
        Family::String(None) | Family::Any | Family::Tagged => {
            (Some(Value::String(text.into())), true)
        }
        Family::String(Some(derived)) => (derived_string(text, derived), true),
        Family::Uri => (Some(Value::other(datatype, collapse(text, " "))), true),
        Family::Binary | Family::Other => (other(text, datatype), true),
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

/// A whole number, or the nearest that this type has.
fn saturated(number: &Value) -> i128 {
    match number.to_f64().unwrap_or_default() {
        rounded if rounded.abs() < 1e15 => rounded as i128,
        rounded => number.ratio().and_then(|it| it.to_i128()).unwrap_or(rounded as i128),
    }
}

fn rational(text: &str) -> Option<Value> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let exact = |text: &str| Value::decimal(text.trim())?.ratio();
    Some(Value::of_ratio(exact(numerator)? / exact(denominator).filter(|it| !it.is_zero())?))
}

/// An `rdf:PlainLiteral` should end in `@` and its language, but Protégé leaves both out.
fn plain(text: &str) -> Value {
    match text.rsplit_once('@') {
        Some((text, "")) => Value::String(text.into()),
        Some((text, tag)) if is_language_tag(tag) => Value::tagged(text, tag),
        _ => Value::String(text.into()),
    }
}

/// The words of a text, with `between` for the white space between them.
fn collapse(text: &str, between: &str) -> String {
    text.split(WHITE_SPACE).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(between)
}

/// The first derived type replaces white space by spaces, and the others collapse it too.
fn derived_string(text: &str, derived: usize) -> Option<Value> {
    static PATTERNS: [OnceLock<Option<Pattern>>; STRING_TYPES.len()] =
        [const { OnceLock::new() }; STRING_TYPES.len()];
    let text = if derived == 0 { text.replace(WHITE_SPACE, " ") } else { collapse(text, " ") };
    let pattern = PATTERNS[derived].get_or_init(|| Pattern::new(STRING_TYPES[derived].1));
    pattern.as_ref()?.matches(&text).then(|| Value::String(text.into()))
}

/// A value that is kept as its canonical form.
fn other(text: &str, datatype: &str) -> Option<Value> {
    fn canonical<T: FromStr + ToString>(text: &str) -> Option<String> {
        text.trim().parse::<T>().ok().map(|value| value.to_string())
    }
    if datatype.strip_prefix(RDF) == Some("XMLLiteral") {
        return Some(Value::other(datatype, xml::canonical(text)?));
    }
    let form = match iri::local_name(datatype) {
        "hexBinary" => Some(text.trim().to_ascii_uppercase())
            .filter(|it| it.len().is_multiple_of(2) && it.bytes().all(|it| it.is_ascii_hexdigit())),
        "base64Binary" => Some(collapse(text, "")).filter(|it| BASE64_STANDARD.decode(it).is_ok()),
        "duration" | "dayTimeDuration" | "yearMonthDuration" => {
            let value = Value::other([XSD, "duration"].concat(), canonical::<Duration>(text)?);
            return ValueSpace::Other(datatype.into()).contains(&value).then_some(value);
        }
        "time" => canonical::<Time>(text),
        "gYear" => canonical::<GYear>(text),
        "gYearMonth" => canonical::<GYearMonth>(text),
        "gMonth" => canonical::<GMonth>(text),
        "gMonthDay" => canonical::<GMonthDay>(text),
        "gDay" => canonical::<GDay>(text),
        _ => Some(text.trim().into()),
    };
    Some(Value::other(datatype, form?))
}
