//! The facets of the built-in datatypes.

use super::literal::{decimal, literal, value};
use super::{Family, family, time};
use crate::diagnostic::{codes, excerpt};
use crate::kb::{Comparison, DataRange, Facet, Literal, Pattern, Value, ValueSpace};
use crate::owl::iri;
use crate::owl::log::Problem;
use horned_owl::model::{ArcStr, Literal as Written};
use horned_owl::vocab::Facet as Name;

/// The values that a facet on the datatype `base` allows.
pub(crate) fn facet(
    base: &str,
    name: &Name,
    written: &Written<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<DataRange, Problem> {
    let (text, family) = (written.literal(), family(base));
    let shown = || format!("the facet {} on {}", iri::local_name(name.as_ref()), iri::brief(base));
    let unsupported =
        || Problem::new(codes::UNSUPPORTED_AXIOM, format!("{} is not supported", shown()));
    let malformed = |what: &str, hint: &'static str| {
        let message = format!("`{}` is no {what}, in {}", excerpt(text), shown());
        Problem::new(codes::ILL_TYPED_LITERAL, message).hint(hint)
    };
    let of_form = |facet| on_form(base, facet).ok_or_else(unsupported);
    let length = |op| match text.trim().parse() {
        Ok(length) => of_form(Facet::Length(op, length)),
        Err(_) => Err(malformed("length", "write a whole number")),
    };
    let comparison = match name {
        Name::MinInclusive => Comparison::AtLeast,
        Name::MinExclusive => Comparison::Greater,
        Name::MaxInclusive => Comparison::AtMost,
        Name::MaxExclusive => Comparison::Less,
        Name::Length => return length(Comparison::Equal),
        Name::MinLength => return length(Comparison::AtLeast),
        Name::MaxLength => return length(Comparison::AtMost),
        Name::Pattern if Pattern::new(text).is_none() => {
            let hint = "write a regular expression of XML Schema, without huge repetitions";
            return Err(malformed("pattern that can be used", hint));
        }
        Name::Pattern => return of_form(Facet::Pattern(text.as_str().into())),
        Name::LangRange => return of_form(Facet::LanguageRange(text.trim().to_lowercase().into())),
        _ => return Err(unsupported()),
    };
    let bound = bound(base, written, repairs)?;
    let is_text = matches!(family, Some(Family::String(_)));
    if !bound.value.is_ordered() || (is_text && bound.value.to_f64().is_some()) {
        return Err(unsupported());
    }
    Ok(DataRange::Compare(comparison, bound))
}

/// The values of a datatype's kind that meet a facet, if they have that facet.
fn on_form(base: &str, facet: Facet) -> Option<DataRange> {
    let untagged = match &facet {
        Facet::Length(op, length) => Some(DataRange::Length(*op, *length)),
        Facet::Pattern(pattern) => Some(DataRange::Pattern(pattern.clone())),
        Facet::LanguageRange(_) => None,
    };
    match (family(base)?, &facet) {
        (Family::String(_), _) => untagged,
        (Family::Tagged, _) | (Family::Plain, Facet::LanguageRange(_)) => {
            Some(DataRange::Facet(ValueSpace::TaggedString, facet))
        }
        (Family::Plain, _) => {
            Some(DataRange::Or(vec![untagged?, DataRange::Facet(ValueSpace::TaggedString, facet)]))
        }
        (Family::Uri, Facet::Length(..) | Facet::Pattern(_))
        | (Family::Binary, Facet::Length(..)) => {
            Some(DataRange::Facet(ValueSpace::Other(base.into()), facet))
        }
        _ => None,
    }
}

/// The value of a bound, which is read as one of the `base` where its own type does not fit.
fn bound(
    base: &str,
    written: &Written<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<Literal, Problem> {
    use Family::{Date, DateTime, DateTimeStamp, Decimal, Double, Float, Integer, Rational, Real};
    let (own, text, family) = (literal(written, repairs), written.literal(), family(base));
    let recast = match (family, own.as_ref().map(|literal| &literal.value)) {
        (Some(DateTime | DateTimeStamp), Ok(&Value::Date(days))) => {
            return Ok(Literal::new(time::midnight(days), None, None));
        }
        (Some(Date), Ok(&Value::DateTime(seconds))) => {
            return Ok(Value::Date(seconds / time::DAY).into());
        }
        (Some(DateTime | DateTimeStamp | Date | Family::Other), Ok(Value::String(_))) => {
            value(text, base, family, repairs).ok()
        }
        (
            Some(Real | Rational | Decimal | Float | Double | Integer(..)) | None,
            Ok(Value::String(_) | Value::Other(_)) | Err(_),
        ) => match text.trim() {
            "INF" => Some(Value::Double(f64::INFINITY)),
            "-INF" => Some(Value::Double(f64::NEG_INFINITY)),
            _ => decimal(text, repairs),
        },
        _ => None,
    };
    let Some(value) = recast else { return own };
    let message =
        format!("the bound `{}` on {} has the wrong datatype", excerpt(text), iri::brief(base));
    repairs.push(
        Problem::new(codes::REPAIRED_LITERAL, message).hint("give it the datatype of its value"),
    );
    Ok(Literal::new(value, None, None))
}
