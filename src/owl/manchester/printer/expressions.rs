//! OWL's names, values and expressions as phrases.

use super::phrase::{self, Phrase, join, sign};
use crate::kb::Comparison;
use crate::owl::iri::RDF;
use crate::owl::manchester::grammar::Quantifier;
use crate::owl::prefixes::Prefixes;
use horned_owl::model::{
    Annotation, AnnotationValue, ArcStr, Atom, ClassExpression, DArgument, DataRange, IArgument,
    Individual, Literal, ObjectPropertyExpression, PropertyExpression,
};
use horned_owl::vocab::Facet;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

pub struct Printer<'a> {
    pub prefixes: &'a Prefixes,
    pub object_properties: FxHashSet<&'a str>,
}

fn facet_name(facet: &Facet) -> &str {
    match facet {
        Facet::MinInclusive => sign(Comparison::AtLeast),
        Facet::MinExclusive => sign(Comparison::Greater),
        Facet::MaxInclusive => sign(Comparison::AtMost),
        Facet::MaxExclusive => sign(Comparison::Less),
        _ => facet.as_ref().rsplit('#').next().unwrap_or_default(),
    }
}

/// The only spelling that the OWL API takes for an IRI that need not be an entity.
pub fn full(iri: &str) -> String {
    format!("<{iri}>")
}

impl Printer<'_> {
    /// The colon of the default prefix stays, so that no name can be taken for a keyword.
    pub fn name(&self, iri: &str) -> String {
        let short = self.prefixes.shorten(iri).filter(|(_, local)| !local.is_empty());
        short.map_or_else(|| full(iri), |(prefix, local)| format!("{prefix}:{local}"))
    }

    /// The OWL API tells a property's kind by its spelling, so one of both kinds gets two.
    pub fn data_property(&self, iri: &str) -> String {
        if self.object_properties.contains(iri) { full(iri) } else { self.name(iri) }
    }

    pub fn individual(&self, individual: &Individual<ArcStr>) -> String {
        match individual {
            Individual::Named(named) => self.name(&named.0),
            Individual::Anonymous(label) => format!("_:{}", label.0),
        }
    }

    pub fn role(&self, role: &ObjectPropertyExpression<ArcStr>) -> String {
        match role {
            ObjectPropertyExpression::ObjectProperty(it) => self.name(&it.0),
            ObjectPropertyExpression::InverseObjectProperty(it) => {
                phrase::role(self.name(&it.0), true)
            }
        }
    }

    pub fn property(&self, property: &PropertyExpression<ArcStr>) -> String {
        match property {
            PropertyExpression::ObjectPropertyExpression(role) => self.role(role),
            PropertyExpression::DataProperty(it) => self.data_property(&it.0),
            PropertyExpression::AnnotationProperty(it) => self.name(&it.0),
        }
    }

    pub fn literal(&self, literal: &Literal<ArcStr>) -> String {
        match literal {
            Literal::Simple { literal } => phrase::quote(literal, '"'),
            Literal::Language { literal, lang } => phrase::tagged_literal(literal, lang),
            // The OWL API refuses this datatype where it is spelt out.
            Literal::Datatype { literal, datatype_iri }
                if datatype_iri.strip_prefix(RDF) == Some("PlainLiteral") =>
            {
                let is_tag = |it: &str| it.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
                match literal.rsplit_once('@').filter(|parts| is_tag(parts.1)) {
                    Some((text, "")) => phrase::quote(text, '"'),
                    Some((text, language)) => phrase::tagged_literal(text, language),
                    None => phrase::quote(literal, '"'),
                }
            }
            Literal::Datatype { literal, datatype_iri } => {
                phrase::typed_literal(literal, &self.name(datatype_iri))
            }
        }
    }

    pub fn annotation(&self, annotation: &Annotation<ArcStr>) -> String {
        let value = match &annotation.av {
            AnnotationValue::Literal(literal) => self.literal(literal),
            AnnotationValue::IRI(iri) => full(iri),
            AnnotationValue::AnonymousIndividual(label) => format!("_:{}", label.0),
        };
        format!("{}{} {value}", self.annotations(&annotation.ann), self.name(&annotation.ap.0))
    }

    /// What stands before the thing that is annotated.
    pub fn annotations(&self, annotations: &BTreeSet<Annotation<ArcStr>>) -> String {
        match annotations.is_empty() {
            true => String::new(),
            false => format!("Annotations: {} ", join(annotations, ", ", |it| self.annotation(it))),
        }
    }

    pub fn range(&self, range: &DataRange<ArcStr>) -> String {
        self.range_phrase(range).text
    }

    fn range_phrase(&self, range: &DataRange<ArcStr>) -> Phrase {
        let part = |it| self.range_phrase(it);
        match range {
            DataRange::Datatype(datatype) => Phrase::atom(self.name(&datatype.0)),
            DataRange::DataIntersectionOf(all) => Phrase::and(all.iter().map(part)),
            DataRange::DataUnionOf(all) => Phrase::or(all.iter().map(part)),
            DataRange::DataComplementOf(not) => part(not).complement(),
            DataRange::DataOneOf(all) => Phrase::one_of(all.iter().map(|it| self.literal(it))),
            DataRange::DatatypeRestriction(base, facets) => {
                let facets = facets.iter().map(|it| (facet_name(&it.f), self.literal(&it.l)));
                Phrase::restricted(self.name(&base.0), facets)
            }
        }
    }

    pub fn class(&self, class: &ClassExpression<ArcStr>) -> String {
        self.class_phrase(class).text
    }

    fn class_phrase(&self, class: &ClassExpression<ArcStr>) -> Phrase {
        use ClassExpression::*;
        let part = |it| self.class_phrase(it);
        let object = |role, quantifier, filler| {
            Phrase::restriction(self.role(role), quantifier, part(filler))
        };
        let data = |property: &str, quantifier, range| {
            Phrase::restriction(self.data_property(property), quantifier, self.range_phrase(range))
        };
        match class {
            Class(class) => Phrase::atom(self.name(&class.0)),
            ObjectIntersectionOf(all) => Phrase::and(all.iter().map(part)),
            ObjectUnionOf(all) => Phrase::or(all.iter().map(part)),
            ObjectComplementOf(not) => part(not).complement(),
            ObjectOneOf(all) => Phrase::one_of(all.iter().map(|it| self.individual(it))),
            ObjectHasValue { ope, i } => Phrase::has_value(self.role(ope), self.individual(i)),
            ObjectHasSelf(ope) => Phrase::has_self(self.role(ope)),
            DataHasValue { dp, l } => Phrase::has_value(self.data_property(&dp.0), self.literal(l)),
            ObjectSomeValuesFrom { ope, bce } => object(ope, Quantifier::Some, bce),
            ObjectAllValuesFrom { ope, bce } => object(ope, Quantifier::Only, bce),
            ObjectMinCardinality { n, ope, bce } => object(ope, Quantifier::Min(*n), bce),
            ObjectMaxCardinality { n, ope, bce } => object(ope, Quantifier::Max(*n), bce),
            ObjectExactCardinality { n, ope, bce } => object(ope, Quantifier::Exactly(*n), bce),
            DataSomeValuesFrom { dp, dr } => data(&dp.0, Quantifier::Some, dr),
            DataAllValuesFrom { dp, dr } => data(&dp.0, Quantifier::Only, dr),
            DataMinCardinality { n, dp, dr } => data(&dp.0, Quantifier::Min(*n), dr),
            DataMaxCardinality { n, dp, dr } => data(&dp.0, Quantifier::Max(*n), dr),
            DataExactCardinality { n, dp, dr } => data(&dp.0, Quantifier::Exactly(*n), dr),
        }
    }

    /// An atom of a rule, as Protégé writes it.
    pub fn atom(&self, atom: &Atom<ArcStr>) -> String {
        let element = |argument: &IArgument<ArcStr>| match argument {
            IArgument::Individual(individual) => self.individual(individual),
            IArgument::Variable(variable) => format!("?<{}>", variable.0),
        };
        let datum = |argument: &DArgument<ArcStr>| match argument {
            DArgument::Literal(literal) => self.literal(literal),
            DArgument::Variable(variable) => format!("?<{}>", variable.0),
        };
        let (predicate, arguments) = match atom {
            Atom::BuiltInAtom { pred, args } => (self.name(pred), join(args, ", ", datum)),
            Atom::ClassAtom { pred, arg } => (self.class_phrase(pred).operand(), element(arg)),
            Atom::DataRangeAtom { pred, arg } => (self.range_phrase(pred).operand(), datum(arg)),
            Atom::DataPropertyAtom { pred, args: (a, b) } => {
                (self.data_property(&pred.0), join([a, b], ", ", datum))
            }
            Atom::ObjectPropertyAtom { pred, args: (a, b) } => match pred {
                ObjectPropertyExpression::ObjectProperty(it) => {
                    (self.name(&it.0), join([a, b], ", ", element))
                }
                ObjectPropertyExpression::InverseObjectProperty(it) => {
                    (self.name(&it.0), join([b, a], ", ", element))
                }
            },
            Atom::SameIndividualAtom(a, b) => ("SameAs".into(), join([a, b], ", ", element)),
            Atom::DifferentIndividualsAtom(a, b) => {
                ("DifferentFrom".into(), join([a, b], ", ", element))
            }
        };
        format!("{predicate}({arguments})")
    }
}
