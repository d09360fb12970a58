//! From terms to the operands of axioms: entities, class expressions, data ranges and atoms.

use super::term::{Arguments, Term};
use crate::owl::iri::{self, Iri};
use horned_owl::model::{
    AnonymousIndividual, ArcStr, Atom, ClassExpression as Class, DArgument, DataProperty,
    DataRange, FacetRestriction, IArgument, Individual, Literal, ObjectPropertyExpression,
    PropertyExpression,
};

type Result<T> = std::result::Result<T, String>;

/// An IRI, bare or within the element that OWL/XML puts around an entity.
pub(in crate::owl) fn entity<T: From<Iri>>(term: Term) -> Result<T> {
    match term {
        Term::Iri(iri) => Ok(iri.into()),
        Term::Call(
            name @ ("Class" | "Datatype" | "ObjectProperty" | "DataProperty" | "AnnotationProperty"
            | "NamedIndividual" | "Variable"),
            terms,
        ) => only(name, terms, entity),
        _ => term.unexpected("an IRI"),
    }
}

fn only<'a, T>(name: &'a str, terms: Vec<Term<'a>>, read: fn(Term<'a>) -> Result<T>) -> Result<T> {
    let mut arguments = Arguments::new(name, terms);
    let result = arguments.one(read)?;
    arguments.finish(result)
}

pub(in crate::owl) fn individual(term: Term) -> Result<Individual<ArcStr>> {
    match term {
        Term::Blank(name) => Ok(Individual::Anonymous(AnonymousIndividual(name))),
        _ => entity(term).map(Individual::Named),
    }
}

pub(in crate::owl) fn literal(term: Term) -> Result<Literal<ArcStr>> {
    match term {
        Term::Literal(literal) => Ok(literal),
        _ => term.unexpected("a literal"),
    }
}

fn number(term: Term) -> Result<u32> {
    match term {
        Term::Number(number) => Ok(number),
        _ => term.unexpected("a cardinality"),
    }
}

pub(in crate::owl) fn role(term: Term) -> Result<ObjectPropertyExpression<ArcStr>> {
    use ObjectPropertyExpression::{InverseObjectProperty, ObjectProperty};
    match term {
        Term::Call(name @ "ObjectInverseOf", terms) => Ok(match only(name, terms, role)? {
            ObjectProperty(property) => InverseObjectProperty(property),
            InverseObjectProperty(property) => ObjectProperty(property),
        }),
        _ => entity(term).map(ObjectProperty),
    }
}

/// The properties of a key: two lists in the functional syntax, and typed elements in OWL/XML.
pub(in crate::owl) fn key(arguments: &mut Arguments) -> Result<Vec<PropertyExpression<ArcStr>>> {
    let property = |term: Term, is_data: bool| match is_data || term.is_call("DataProperty") {
        true => entity::<DataProperty<_>>(term).map(PropertyExpression::from),
        false => role(term).map(PropertyExpression::from),
    };
    let mut properties = Vec::new();
    for (position, term) in arguments.rest(Ok)?.into_iter().enumerate() {
        match term {
            Term::Call("", list) => {
                for term in list {
                    properties.push(property(term, position > 0)?);
                }
            }
            _ => properties.push(property(term, false)?),
        }
    }
    Ok(properties)
}

pub(in crate::owl) fn class(term: Term) -> Result<Class<ArcStr>> {
    let (name, mut it) = match term {
        Term::Call(name, terms) if !matches!(name, "Class" | "Datatype") => {
            (name, Arguments::new(name, terms))
        }
        _ => return entity(term).map(Class::Class),
    };
    let expression = match name {
        "ObjectIntersectionOf" => Class::ObjectIntersectionOf(it.rest(class)?),
        "ObjectUnionOf" => Class::ObjectUnionOf(it.rest(class)?),
        "ObjectComplementOf" => Class::ObjectComplementOf(it.one(class)?.into()),
        "ObjectOneOf" => Class::ObjectOneOf(it.rest(individual)?),
        "ObjectSomeValuesFrom" => {
            Class::ObjectSomeValuesFrom { ope: it.one(role)?, bce: it.one(class)?.into() }
        }
        "ObjectAllValuesFrom" => {
            Class::ObjectAllValuesFrom { ope: it.one(role)?, bce: it.one(class)?.into() }
        }
        "ObjectHasValue" => Class::ObjectHasValue { ope: it.one(role)?, i: it.one(individual)? },
        "ObjectHasSelf" => Class::ObjectHasSelf(it.one(role)?),
        "ObjectMinCardinality" | "ObjectMaxCardinality" | "ObjectExactCardinality" => {
            let (n, ope) = (it.one(number)?, it.one(role)?);
            let bce = it.optional(class)?.unwrap_or_else(|| iri::new(iri::THING).into()).into();
            match name {
                "ObjectMinCardinality" => Class::ObjectMinCardinality { n, ope, bce },
                "ObjectMaxCardinality" => Class::ObjectMaxCardinality { n, ope, bce },
                _ => Class::ObjectExactCardinality { n, ope, bce },
            }
        }
        _ => data_restriction(name, &mut it)?,
    };
    it.finish(expression)
}

fn data_restriction(name: &str, it: &mut Arguments) -> Result<Class<ArcStr>> {
    Ok(match name {
        "DataSomeValuesFrom" => {
            Class::DataSomeValuesFrom { dp: it.one(entity)?, dr: it.one(data_range)? }
        }
        "DataAllValuesFrom" => {
            Class::DataAllValuesFrom { dp: it.one(entity)?, dr: it.one(data_range)? }
        }
        "DataHasValue" => Class::DataHasValue { dp: it.one(entity)?, l: it.one(literal)? },
        "DataMinCardinality" | "DataMaxCardinality" | "DataExactCardinality" => {
            let (n, dp) = (it.one(number)?, it.one(entity)?);
            let any = || DataRange::Datatype(iri::new(iri::LITERAL).into());
            let dr = it.optional(data_range)?.unwrap_or_else(any);
            match name {
                "DataMinCardinality" => Class::DataMinCardinality { n, dp, dr },
                "DataMaxCardinality" => Class::DataMaxCardinality { n, dp, dr },
                _ => Class::DataExactCardinality { n, dp, dr },
            }
        }
        _ => return Term::Call(name, Vec::new()).unexpected("a class expression"),
    })
}

pub(in crate::owl) fn data_range(term: Term) -> Result<DataRange<ArcStr>> {
    let (name, mut it) = match term {
        Term::Call(name, terms) if !matches!(name, "Class" | "Datatype") => {
            (name, Arguments::new(name, terms))
        }
        _ => return entity(term).map(DataRange::Datatype),
    };
    let range = match name {
        "DataIntersectionOf" => DataRange::DataIntersectionOf(it.rest(data_range)?),
        "DataUnionOf" => DataRange::DataUnionOf(it.rest(data_range)?),
        "DataComplementOf" => DataRange::DataComplementOf(it.one(data_range)?.into()),
        "DataOneOf" => DataRange::DataOneOf(it.rest(literal)?),
        "DatatypeRestriction" => {
            let (base, mut facets) = (it.one(entity)?, Vec::new());
            while let Some(facet) = it.optional(entity::<Iri>)? {
                let f = facet.parse().map_err(|_| format!("<{facet}> is not a facet"))?;
                facets.push(FacetRestriction { f, l: it.one(literal)? });
            }
            DataRange::DatatypeRestriction(base, facets)
        }
        _ => return Term::Call(name, Vec::new()).unexpected("a data range"),
    };
    it.finish(range)
}

/// The body or the head of a rule.
pub(in crate::owl) fn atoms(term: Term) -> Result<Vec<Atom<ArcStr>>> {
    match term {
        Term::Call("Body" | "Head", terms) => terms.into_iter().map(atom).collect(),
        _ => term.unexpected("the body or head of a rule"),
    }
}

fn atom(term: Term) -> Result<Atom<ArcStr>> {
    let Term::Call(name, terms) = term else { return term.unexpected("an atom") };
    let object = |term: Term| match term.is_call("Variable") {
        true => entity(term).map(IArgument::Variable),
        false => individual(term).map(IArgument::Individual),
    };
    let value = |term: Term| match term {
        Term::Literal(literal) => Ok(DArgument::Literal(literal)),
        _ => entity(term).map(DArgument::Variable),
    };
    let mut it = Arguments::new(name, terms);
    let atom = match name {
        "ClassAtom" => Atom::ClassAtom { pred: it.one(class)?, arg: it.one(object)? },
        "DataRangeAtom" => Atom::DataRangeAtom { pred: it.one(data_range)?, arg: it.one(value)? },
        "ObjectPropertyAtom" => Atom::ObjectPropertyAtom {
            pred: it.one(role)?,
            args: (it.one(object)?, it.one(object)?),
        },
        "DataPropertyAtom" => {
            Atom::DataPropertyAtom { pred: it.one(entity)?, args: (it.one(value)?, it.one(value)?) }
        }
        "BuiltInAtom" => Atom::BuiltInAtom { pred: it.one(entity)?, args: it.rest(value)? },
        "SameIndividualAtom" => Atom::SameIndividualAtom(it.one(object)?, it.one(object)?),
        "DifferentIndividualsAtom" => {
            Atom::DifferentIndividualsAtom(it.one(object)?, it.one(object)?)
        }
        _ => return Term::Call(name, Vec::new()).unexpected("an atom"),
    };
    it.finish(atom)
}
