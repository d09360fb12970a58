//! From constructs to the operands of axioms: entities, class expressions, data ranges and atoms.

use super::construct::{Arguments, Construct};
use super::subjects::Subjects;
use crate::owl::iri::{self, Iri};
use horned_owl::model::{
    AnonymousIndividual, ArcStr, Atom, ClassExpression as Class, DArgument, DataProperty,
    DataRange, FacetRestriction, IArgument, Individual, Literal, ObjectPropertyExpression,
    PropertyExpression, Rule,
};

type Result<T> = std::result::Result<T, String>;

/// An IRI, bare or within the element that OWL/XML puts around an entity.
pub(in crate::owl) fn entity<T: From<Iri>>(construct: Construct) -> Result<T> {
    match construct {
        Construct::Iri(iri) => Ok(iri.into()),
        Construct::Call(
            name @ ("Class" | "Datatype" | "ObjectProperty" | "DataProperty" | "AnnotationProperty"
            | "NamedIndividual" | "Variable"),
            constructs,
        ) => only(name, constructs, entity),
        _ => construct.unexpected("an IRI"),
    }
}

fn only<'a, T>(
    name: &'a str,
    constructs: Vec<Construct<'a>>,
    read: fn(Construct<'a>) -> Result<T>,
) -> Result<T> {
    let mut arguments = Arguments::new(name, constructs);
    let result = arguments.one(read)?;
    arguments.finish(result)
}

pub(in crate::owl) fn individual(construct: Construct) -> Result<Individual<ArcStr>> {
    match construct {
        Construct::Blank(name) => Ok(Individual::Anonymous(AnonymousIndividual(name))),
        _ => entity(construct).map(Individual::Named),
    }
}

pub(in crate::owl) fn literal(construct: Construct) -> Result<Literal<ArcStr>> {
    match construct {
        Construct::Literal(literal) => Ok(literal),
        _ => construct.unexpected("a literal"),
    }
}

fn cardinality(construct: Construct) -> Result<u32> {
    match construct {
        Construct::Cardinality(cardinality) => Ok(cardinality),
        _ => construct.unexpected("a cardinality"),
    }
}

pub(in crate::owl) fn role(construct: Construct) -> Result<ObjectPropertyExpression<ArcStr>> {
    use ObjectPropertyExpression::{InverseObjectProperty, ObjectProperty};
    match construct {
        Construct::Call(name @ "ObjectInverseOf", constructs) => {
            Ok(match only(name, constructs, role)? {
                ObjectProperty(property) => InverseObjectProperty(property),
                InverseObjectProperty(property) => ObjectProperty(property),
            })
        }
        _ => entity(construct).map(ObjectProperty),
    }
}

/// The properties of a key: two lists in the functional syntax, and typed elements in OWL/XML.
pub(in crate::owl) fn key(arguments: &mut Arguments) -> Result<Vec<PropertyExpression<ArcStr>>> {
    let property =
        |construct: Construct, is_data: bool| match is_data || construct.is_call("DataProperty") {
            true => entity::<DataProperty<_>>(construct).map(PropertyExpression::from),
            false => role(construct).map(PropertyExpression::from),
        };
    let mut properties = Vec::new();
    for (position, construct) in arguments.rest(Ok)?.into_iter().enumerate() {
        match construct {
            Construct::Call("", list) => {
                for construct in list {
                    properties.push(property(construct, position > 0)?);
                }
            }
            _ => properties.push(property(construct, false)?),
        }
    }
    Ok(properties)
}

pub(in crate::owl) fn class(construct: Construct) -> Result<Class<ArcStr>> {
    let (name, mut it) = match construct {
        Construct::Call(name, constructs) if !matches!(name, "Class" | "Datatype") => {
            (name, Arguments::new(name, constructs))
        }
        _ => return entity(construct).map(Class::Class),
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
            let (n, ope) = (it.one(cardinality)?, it.one(role)?);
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
            let (n, dp) = (it.one(cardinality)?, it.one(entity)?);
            let any = || DataRange::Datatype(iri::new(iri::LITERAL).into());
            let dr = it.optional(data_range)?.unwrap_or_else(any);
            match name {
                "DataMinCardinality" => Class::DataMinCardinality { n, dp, dr },
                "DataMaxCardinality" => Class::DataMaxCardinality { n, dp, dr },
                _ => Class::DataExactCardinality { n, dp, dr },
            }
        }
        _ => return Construct::Call(name, Vec::new()).unexpected("a class expression"),
    })
}

pub(in crate::owl) fn data_range(construct: Construct) -> Result<DataRange<ArcStr>> {
    let (name, mut it) = match construct {
        Construct::Call(name, constructs) if !matches!(name, "Class" | "Datatype") => {
            (name, Arguments::new(name, constructs))
        }
        _ => return entity(construct).map(DataRange::Datatype),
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
        _ => return Construct::Call(name, Vec::new()).unexpected("a data range"),
    };
    it.finish(range)
}

/// A rule, from its body and its head.
pub(in crate::owl) fn rule(body: Construct, head: Construct) -> Result<Rule<ArcStr>> {
    let mut subjects = Subjects::default();
    let (body, head) = (atoms(body, &mut subjects)?, atoms(head, &mut subjects)?);
    Ok(subjects.rule(body, head))
}

fn atoms(construct: Construct, subjects: &mut Subjects) -> Result<Vec<Atom<ArcStr>>> {
    match construct {
        Construct::Call("Body" | "Head", constructs) => {
            constructs.into_iter().map(|it| atom(it, subjects)).collect()
        }
        _ => construct.unexpected("the body or head of a rule"),
    }
}

fn atom(construct: Construct, subjects: &mut Subjects) -> Result<Atom<ArcStr>> {
    let Construct::Call(name, constructs) = construct else {
        return construct.unexpected("an atom");
    };
    let object = |construct: Construct| match construct.is_call("Variable") {
        true => entity(construct).map(IArgument::Variable),
        false => individual(construct).map(IArgument::Individual),
    };
    let value = |construct: Construct| match construct {
        Construct::Literal(literal) => Ok(DArgument::Literal(literal)),
        _ => entity(construct).map(DArgument::Variable),
    };
    let mut it = Arguments::new(name, constructs);
    let atom = match name {
        "ClassAtom" => Atom::ClassAtom { pred: it.one(class)?, arg: it.one(object)? },
        "DataRangeAtom" => Atom::DataRangeAtom { pred: it.one(data_range)?, arg: it.one(value)? },
        "ObjectPropertyAtom" => Atom::ObjectPropertyAtom {
            pred: it.one(role)?,
            args: (it.one(object)?, it.one(object)?),
        },
        "DataPropertyAtom" => {
            let (pred, subject) = (it.one(entity)?, subjects.variable(it.one(object)?));
            Atom::DataPropertyAtom { pred, args: (subject, it.one(value)?) }
        }
        "BuiltInAtom" => Atom::BuiltInAtom { pred: it.one(entity)?, args: it.rest(value)? },
        "SameIndividualAtom" => Atom::SameIndividualAtom(it.one(object)?, it.one(object)?),
        "DifferentIndividualsAtom" => {
            Atom::DifferentIndividualsAtom(it.one(object)?, it.one(object)?)
        }
        _ => return Construct::Call(name, Vec::new()).unexpected("an atom"),
    };
    it.finish(atom)
}
