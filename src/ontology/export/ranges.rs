//! Values and data ranges in OWL. A fuzzy range inside an expression gets a datatype of its own.

use super::draft::{Draft, Iri};
use crate::kb::{self, Comparison, DataRange, DatatypeReading, Literal, Value, ValueSpace};
use crate::owl::iri::{self, RDF};
use crate::owl::xsd;
use horned_owl::model::{self as owl, ArcStr, FacetRestriction};
use horned_owl::vocab::Facet;

type Range = owl::DataRange<ArcStr>;

impl Draft<'_> {
    pub fn literal(&self, literal: &Literal) -> owl::Literal<ArcStr> {
        let value = literal.under(DatatypeReading::Owl);
        let (text, datatype) = match (literal.text(), &literal.datatype, xsd::lexical_form(&value))
        {
            (Some(text), Some(datatype), _) => (text.into(), datatype.to_string()),
            (_, Some(datatype), (text, _)) if xsd::writes_as_digits(datatype, &value) => {
                (text, datatype.to_string())
            }
            (.., form) => form,
        };
        match datatype.strip_prefix('@') {
            _ if matches!(*value, Value::String(_)) => owl::Literal::Simple { literal: text },
            Some(lang) => owl::Literal::Language { literal: text, lang: lang.into() },
            None => owl::Literal::Datatype { literal: text, datatype_iri: iri::new(&datatype) },
        }
    }

    pub fn space(&self, space: &ValueSpace) -> owl::Datatype<ArcStr> {
        iri::new(&xsd::datatype_of(space)).into()
    }

    /// The range as one facet, with the set of values that the facet restricts.
    fn facet(&self, range: &DataRange) -> Option<(ValueSpace, FacetRestriction<ArcStr>)> {
        if let DataRange::Compare(comparison, literal) = range {
            let f = match comparison {
                Comparison::Less => Facet::MaxExclusive,
                Comparison::AtMost => Facet::MaxInclusive,
                Comparison::AtLeast => Facet::MinInclusive,
                Comparison::Greater => Facet::MinExclusive,
                Comparison::Equal => return None,
            };
            return Some((
                ValueSpace::of(&literal.value),
                FacetRestriction { f, l: self.literal(literal) },
            ));
        }
        let length = |f, count: u64| (f, self.typed(count, "integer"));
        let text = |text: &str| owl::Literal::Simple { literal: text.into() };
        let (space, facet) = range.as_facet()?;
        let (f, l) = match facet {
            kb::Facet::Length(comparison, count) => match (comparison, u64::from(count)) {
                (Comparison::Less, count) => length(Facet::MaxLength, count.checked_sub(1)?),
                (Comparison::AtMost, count) => length(Facet::MaxLength, count),
                (Comparison::Equal, count) => length(Facet::Length, count),
                (Comparison::AtLeast, count) => length(Facet::MinLength, count),
                (Comparison::Greater, count) => length(Facet::MinLength, count + 1),
            },
            kb::Facet::Pattern(pattern) => (Facet::Pattern, text(&pattern)),
            kb::Facet::LanguageRange(range) => (Facet::LangRange, text(&range)),
        };
        Some((space.clone(), FacetRestriction { f, l }))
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
        let whole = |part: &DataRange| matches!(part, DataRange::Compare(_, bound) if ValueSpace::Integer.contains(&bound.value));
        let bounds_integers = *base == ValueSpace::Integer && parts.iter().all(whole);
        let fits = bounds_integers || spaces.iter().all(|space| space.numeric() == base.numeric());
        if !fits || facets.is_empty() {
            return None;
        } else if *base != ValueSpace::TaggedString {
            return Some(Range::DatatypeRestriction(self.space(base), facets));
        }
        // OWL 2 has these facets only on rdf:PlainLiteral, where any language range demands a tag.
        let any_tag = FacetRestriction {
            f: Facet::LangRange,
            l: owl::Literal::Simple { literal: "*".into() },
        };
        let any_tag = facets.iter().all(|it| it.f != Facet::LangRange).then_some(any_tag);
        let plain = iri::new(&[RDF, "PlainLiteral"].concat()).into();
        Some(Range::DatatypeRestriction(plain, facets.into_iter().chain(any_tag).collect()))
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
