//! Values and data ranges in OWL. A fuzzy range inside an expression gets a datatype of its own.

use super::draft::{Draft, Iri};
use crate::kb::{Comparison, DataRange, Literal, Value, ValueSpace};
use crate::owl::iri::{self, RDF, RDFS, XSD};
use horned_owl::model::{self as owl, ArcStr, FacetRestriction};
use horned_owl::vocab::Facet;
use oxsdatatypes::{Date, DateTime, DayTimeDuration, Decimal};

type Range = owl::DataRange<ArcStr>;

const SECONDS_A_DAY: f64 = 86_400.0;

/// The instant so many seconds from 1970-01-01T00:00:00, with no time zone.
fn instant(seconds: f64) -> Option<DateTime> {
    let seconds: Decimal = format!("{seconds:.6}").parse().ok()?;
    let epoch: DateTime = "1970-01-01T00:00:00".parse().ok()?;
    epoch.checked_add_day_time_duration(DayTimeDuration::new(seconds))
}

fn is_whole(number: f64) -> bool {
    number.fract() == 0.0
}

/// The set of values with which a value can be compared.
fn space_of(value: &Value) -> ValueSpace {
    match value {
        Value::Number(_) => ValueSpace::Number,
        Value::DateTime(_) => ValueSpace::DateTime,
        Value::Date(_) => ValueSpace::Date,
        Value::Boolean(_) => ValueSpace::Boolean,
        Value::String(_) => ValueSpace::String,
        Value::Other(other) if other.0.starts_with('@') => ValueSpace::TaggedString,
        Value::Other(other) => ValueSpace::Other((*other.0).into()),
    }
}

impl Draft<'_> {
    pub fn literal(&self, literal: &Literal) -> owl::Literal<ArcStr> {
        let of_type = |literal: String, datatype: &str| owl::Literal::Datatype {
            literal,
            datatype_iri: iri::new(datatype),
        };
        match &literal.value {
            Value::Number(number) => match &literal.datatype {
                Some(datatype) if is_whole(*number) && datatype.starts_with(XSD) => {
                    of_type(number.to_string(), datatype)
                }
                None if is_whole(*number) => self.typed(number, "integer"),
                _ => self.decimal(*number),
            },
            Value::DateTime(seconds) => self
                .typed(instant(*seconds).map_or(String::new(), |it| format!("{it}Z")), "dateTime"),
            Value::Date(days) => {
                let date = instant(days * SECONDS_A_DAY).and_then(|it| Date::try_from(it).ok());
                self.typed(date.map_or(String::new(), |it| it.to_string()), "date")
            }
            Value::Boolean(truth) => self.typed(truth, "boolean"),
            Value::String(text) => owl::Literal::Simple { literal: text.to_string() },
            Value::Other(other) => match other.0.strip_prefix('@') {
                Some(lang) => {
                    owl::Literal::Language { literal: other.1.to_string(), lang: lang.into() }
                }
                None => of_type(other.1.to_string(), &other.0),
            },
        }
    }

    pub fn space(&self, space: &ValueSpace) -> owl::Datatype<ArcStr> {
        let (namespace, local) = match space {
            ValueSpace::Any => (RDFS, "Literal"),
            ValueSpace::Number => (XSD, "decimal"),
            ValueSpace::Integer => (XSD, "integer"),
            ValueSpace::DateTime => (XSD, "dateTime"),
            ValueSpace::Date => (XSD, "date"),
            ValueSpace::Boolean => (XSD, "boolean"),
            ValueSpace::String => (XSD, "string"),
            ValueSpace::TaggedString => (RDF, "langString"),
            ValueSpace::Other(iri) => ("", &**iri),
        };
        iri::new(&format!("{namespace}{local}")).into()
    }

    /// The range as one facet, with the set of values that the facet restricts.
    fn facet(&self, range: &DataRange) -> Option<(ValueSpace, FacetRestriction<ArcStr>)> {
        let length = |f, count: u64| (ValueSpace::String, f, self.typed(count, "integer"));
        let (space, f, l) = match range {
            DataRange::Compare(comparison, literal) => {
                let facet = match comparison {
                    Comparison::Less => Facet::MaxExclusive,
                    Comparison::AtMost => Facet::MaxInclusive,
                    Comparison::AtLeast => Facet::MinInclusive,
                    Comparison::Greater => Facet::MinExclusive,
                    Comparison::Equal => return None,
                };
                (space_of(&literal.value), facet, self.literal(literal))
            }
            &DataRange::Length(comparison, count) => match (comparison, u64::from(count)) {
                (Comparison::Less, count) => length(Facet::MaxLength, count.checked_sub(1)?),
                (Comparison::AtMost, count) => length(Facet::MaxLength, count),
                (Comparison::Equal, count) => length(Facet::Length, count),
                (Comparison::AtLeast, count) => length(Facet::MinLength, count),
                (Comparison::Greater, count) => length(Facet::MinLength, count + 1),
            },
            DataRange::Pattern(pattern) => {
                let pattern = owl::Literal::Simple { literal: pattern.to_string() };
                (ValueSpace::String, Facet::Pattern, pattern)
            }
            _ => return None,
        };
        Some((space, FacetRestriction { f, l }))
    }

    /// A conjunction of facets, perhaps after their datatype, as one restriction.
    fn restriction(&self, parts: &[DataRange]) -> Option<Range> {
        let (base, parts) = match parts {
            [DataRange::Space(space), rest @ ..] => (Some(space), rest),
            _ => (None, parts),
        };
        let facets = parts.iter().map(|part| self.facet(part)).collect::<Option<Vec<_>>>()?;
        let (spaces, facets): (Vec<_>, Vec<_>) = facets.into_iter().unzip();
        let base = base.or(spaces.first())?;
        let whole = |part: &DataRange| match part {
            DataRange::Compare(_, Literal { value: Value::Number(x), .. }) => is_whole(*x),
            _ => false,
        };
        let bounds_integers = *base == ValueSpace::Integer && parts.iter().all(whole);
        let fits = bounds_integers || spaces.iter().all(|space| space == base);
        (fits && !facets.is_empty()).then(|| Range::DatatypeRestriction(self.space(base), facets))
    }

    fn ranges(&mut self, ranges: &[DataRange]) -> Vec<Range> {
        ranges.iter().map(|range| self.range(range)).collect()
    }

    /// The range must have no obstacle.
    pub fn range(&mut self, range: &DataRange) -> Range {
        let parts =
            if let DataRange::And(parts) = range { parts } else { std::slice::from_ref(range) };
        if let Some(restriction) = self.restriction(parts) {
            return restriction;
        }
        let any = self.space(&ValueSpace::Any).into();
        match range {
            DataRange::Space(space) => self.space(space).into(),
            DataRange::Compare(_, value) => Range::DataOneOf(vec![self.literal(value)]),
            DataRange::Not(operand) => Range::DataComplementOf(self.range(operand).into()),
            DataRange::And(all) | DataRange::Or(all) if all.len() == 1 => self.range(&all[0]),
            DataRange::And(all) if all.is_empty() => any,
            DataRange::And(all) => Range::DataIntersectionOf(self.ranges(all)),
            DataRange::Or(all) if !all.is_empty() => Range::DataUnionOf(self.ranges(all)),
            DataRange::Named(_) | DataRange::Fuzzy(_) | DataRange::Modified(..) => {
                Range::Datatype(self.datatype_name(range).into())
            }
            // An empty disjunction, or the strings with fewer than no characters.
            _ => Range::DataComplementOf(any.into()),
        }
    }

    /// A name for the range: its own, or that of a new datatype.
    pub fn datatype_name(&mut self, range: &DataRange) -> Iri {
        if let DataRange::Named(datatype) = range {
            return self.name(*datatype);
        }
        let (name, is_new) = self.helper("AuxiliaryDatatype", format!("range {range:?}"));
        if is_new {
            self.define_datatype(name.clone(), range, None);
        }
        name
    }
}
