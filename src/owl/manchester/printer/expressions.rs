//! Names, values and expressions in Manchester syntax.

use crate::owl::prefixes::Prefixes;
use horned_owl::model::{
    Annotation, AnnotationValue, ArcStr, Atom, ClassExpression, DArgument, DataRange, IArgument,
    Individual, Literal, ObjectPropertyExpression, PropertyExpression,
};
use horned_owl::vocab::Facet;
use std::collections::BTreeSet;

pub struct Terms<'a>(pub &'a Prefixes);

pub fn join<T>(
    parts: impl IntoIterator<Item = T>,
    separator: &str,
    text: impl FnMut(T) -> String,
) -> String {
    parts.into_iter().map(text).collect::<Vec<_>>().join(separator)
}

fn facet_name(facet: &Facet) -> &str {
    match facet {
        Facet::MinInclusive => ">=",
        Facet::MinExclusive => ">",
        Facet::MaxInclusive => "<=",
        Facet::MaxExclusive => "<",
        _ => facet.as_ref().rsplit('#').next().unwrap_or_default(),
    }
}

impl Terms<'_> {
    /// The colon of the default prefix stays, so that no name can be taken for a keyword.
    pub fn name(&self, iri: &str) -> String {
        let short = self.0.shorten(iri).filter(|(_, local)| !local.is_empty());
        short.map_or_else(|| format!("<{iri}>"), |(prefix, local)| format!("{prefix}:{local}"))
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
                format!("inverse {}", self.name(&it.0))
            }
        }
    }

    pub fn property(&self, property: &PropertyExpression<ArcStr>) -> String {
        match property {
            PropertyExpression::ObjectPropertyExpression(role) => self.role(role),
            PropertyExpression::DataProperty(it) => self.name(&it.0),
            PropertyExpression::AnnotationProperty(it) => self.name(&it.0),
        }
    }

    pub fn literal(&self, literal: &Literal<ArcStr>) -> String {
        let text = literal.literal().replace('\\', r"\\").replace('"', "\\\"");
        match literal {
            Literal::Simple { .. } => format!("\"{text}\""),
            Literal::Language { lang, .. } => format!("\"{text}\"@{lang}"),
            Literal::Datatype { datatype_iri, .. } => {
                format!("\"{text}\"^^{}", self.name(datatype_iri))
            }
        }
    }

    pub fn annotation(&self, annotation: &Annotation<ArcStr>) -> String {
        let value = match &annotation.av {
            AnnotationValue::Literal(literal) => self.literal(literal),
            AnnotationValue::IRI(iri) => self.name(iri),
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

    /// A data range as an operand.
    fn inner_range(&self, range: &DataRange<ArcStr>) -> String {
        use DataRange::*;
        match range {
            Datatype(_) | DataOneOf(_) | DatatypeRestriction(..) => self.range(range),
            _ => format!("({})", self.range(range)),
        }
    }

    pub fn range(&self, range: &DataRange<ArcStr>) -> String {
        match range {
            DataRange::Datatype(datatype) => self.name(&datatype.0),
            DataRange::DataIntersectionOf(all) => join(all, " and ", |it| self.inner_range(it)),
            DataRange::DataUnionOf(all) => join(all, " or ", |it| self.inner_range(it)),
            DataRange::DataComplementOf(not) => format!("not {}", self.inner_range(not)),
            DataRange::DataOneOf(all) => format!("{{{}}}", join(all, ", ", |it| self.literal(it))),
            DataRange::DatatypeRestriction(base, facets) => {
                let facets = join(facets, ", ", |it| {
                    format!("{} {}", facet_name(&it.f), self.literal(&it.l))
                });
                format!("{}[{facets}]", self.name(&base.0))
            }
        }
    }

    /// A class expression as an operand.
    fn inner(&self, class: &ClassExpression<ArcStr>) -> String {
        match class {
            ClassExpression::Class(_) | ClassExpression::ObjectOneOf(_) => self.class(class),
            _ => format!("({})", self.class(class)),
        }
    }

    pub fn class(&self, class: &ClassExpression<ArcStr>) -> String {
        use ClassExpression::*;
        let object =
            |role, word: &str, filler| format!("{} {word} {}", self.role(role), self.inner(filler));
        let data = |property: &str, word: &str, range| {
            format!("{} {word} {}", self.name(property), self.inner_range(range))
        };
        match class {
            Class(class) => self.name(&class.0),
            ObjectIntersectionOf(all) => join(all, " and ", |it| self.inner(it)),
            ObjectUnionOf(all) => join(all, " or ", |it| self.inner(it)),
            ObjectComplementOf(not) => format!("not {}", self.inner(not)),
            ObjectOneOf(all) => format!("{{{}}}", join(all, ", ", |it| self.individual(it))),
            ObjectHasValue { ope, i } => format!("{} value {}", self.role(ope), self.individual(i)),
            ObjectHasSelf(ope) => format!("{} Self", self.role(ope)),
            DataHasValue { dp, l } => format!("{} value {}", self.name(&dp.0), self.literal(l)),
            ObjectSomeValuesFrom { ope, bce } => object(ope, "some", bce),
            ObjectAllValuesFrom { ope, bce } => object(ope, "only", bce),
            ObjectMinCardinality { n, ope, bce } => object(ope, &format!("min {n}"), bce),
            ObjectMaxCardinality { n, ope, bce } => object(ope, &format!("max {n}"), bce),
            ObjectExactCardinality { n, ope, bce } => object(ope, &format!("exactly {n}"), bce),
            DataSomeValuesFrom { dp, dr } => data(&dp.0, "some", dr),
            DataAllValuesFrom { dp, dr } => data(&dp.0, "only", dr),
            DataMinCardinality { n, dp, dr } => data(&dp.0, &format!("min {n}"), dr),
            DataMaxCardinality { n, dp, dr } => data(&dp.0, &format!("max {n}"), dr),
            DataExactCardinality { n, dp, dr } => data(&dp.0, &format!("exactly {n}"), dr),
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
            Atom::ClassAtom { pred, arg } => (self.inner(pred), element(arg)),
            Atom::DataRangeAtom { pred, arg } => (self.inner_range(pred), datum(arg)),
            Atom::DataPropertyAtom { pred, args: (a, b) } => {
                (self.name(&pred.0), join([a, b], ", ", datum))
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
