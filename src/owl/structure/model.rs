//! From constructs to horned-owl's components.

use super::construct::{Arguments, Construct};
use super::operands::{class, data_range, entity, individual, key, literal, role, rule};
use crate::owl::Vocabulary;
use crate::owl::document::Item;
use crate::owl::iri::Iri;
use horned_owl::model as owl;
use horned_owl::model::{AnnotatedComponent, Annotation, ArcStr, Component};
use std::collections::BTreeSet;

type Result<T> = std::result::Result<T, String>;

/// The name of the ontology.
pub(crate) fn header(iri: Option<Iri>, version: Option<Iri>, line: u32) -> Item {
    Item { owl: owl::OntologyID { iri, viri: version }.into(), line }
}

/// An axiom, an import or an annotation of the ontology; else what is wrong with the construct.
pub(crate) fn item(construct: Construct, line: u32) -> Result<Item> {
    if construct.is_call("Annotation") {
        return Ok(Item { owl: owl::OntologyAnnotation(annotation(construct)?).into(), line });
    }
    let Construct::Call(name, constructs) = construct else {
        return construct.unexpected("an axiom");
    };
    let mut it = Arguments::new(name, constructs);
    let ann = annotations(&mut it)?;
    let component = class_axiom(name, &mut it)?;
    it.finish(Item { owl: AnnotatedComponent { component, ann }, line })
}

fn annotations(it: &mut Arguments) -> Result<BTreeSet<Annotation<ArcStr>>> {
    let mut all = BTreeSet::new();
    while it.peek().is_some_and(|construct| construct.is_call("Annotation")) {
        all.insert(it.one(annotation)?);
    }
    Ok(all)
}

fn annotation(construct: Construct) -> Result<Annotation<ArcStr>> {
    let Construct::Call(name, constructs) = construct else {
        return construct.unexpected("an annotation");
    };
    let mut it = Arguments::new(name, constructs);
    let ann = annotations(&mut it)?;
    let annotation = Annotation { ap: it.one(entity)?, av: it.one(annotation_value)?, ann };
    it.finish(annotation)
}

fn annotation_value(construct: Construct) -> Result<owl::AnnotationValue<ArcStr>> {
    match construct {
        Construct::Literal(literal) => Ok(literal.into()),
        Construct::Blank(name) => Ok(owl::AnonymousIndividual(name).into()),
        _ => entity::<Iri>(construct).map(Into::into),
    }
}

fn annotation_subject(construct: Construct) -> Result<owl::AnnotationSubject<ArcStr>> {
    match construct {
        Construct::Blank(name) => {
            Ok(owl::AnnotationSubject::AnonymousIndividual(owl::AnonymousIndividual(name)))
        }
        _ => entity(construct).map(owl::AnnotationSubject::IRI),
    }
}

fn declaration(construct: Construct) -> Result<Component<ArcStr>> {
    Ok(match construct {
        Construct::Call("Class", _) => owl::DeclareClass(entity(construct)?).into(),
        Construct::Call("Datatype", _) => owl::DeclareDatatype(entity(construct)?).into(),
        Construct::Call("ObjectProperty", _) => {
            owl::DeclareObjectProperty(entity(construct)?).into()
        }
        Construct::Call("DataProperty", _) => owl::DeclareDataProperty(entity(construct)?).into(),
        Construct::Call("AnnotationProperty", _) => {
            owl::DeclareAnnotationProperty(entity(construct)?).into()
        }
        Construct::Call("NamedIndividual", _) => {
            owl::DeclareNamedIndividual(entity(construct)?).into()
        }
        _ => return construct.unexpected("an entity"),
    })
}

// Each function below passes a name that it does not know on to the next.

fn class_axiom(name: &str, it: &mut Arguments) -> Result<Component<ArcStr>> {
    Ok(match name {
        "Declaration" => it.one(declaration)?,
        "SubClassOf" => owl::SubClassOf { sub: it.one(class)?, sup: it.one(class)? }.into(),
        "EquivalentClasses" => owl::EquivalentClasses(it.rest(class)?).into(),
        "DisjointClasses" => owl::DisjointClasses(it.rest(class)?).into(),
        "DisjointUnion" => owl::DisjointUnion(it.one(entity)?, it.rest(class)?).into(),
        "HasKey" => owl::HasKey { ce: it.one(class)?, vpe: key(it)? }.into(),
        "DLSafeRule" => rule(it.one(Ok)?, it.one(Ok)?)?.into(),
        _ => assertion(name, it)?,
    })
}

fn assertion(name: &str, it: &mut Arguments) -> Result<Component<ArcStr>> {
    let is_fuzzy = |property: Result<Iri>| property.is_ok_and(|it| Vocabulary::of(&it).is_some());
    Ok(match name {
        "ClassAssertion" => {
            owl::ClassAssertion { ce: it.one(class)?, i: it.one(individual)? }.into()
        }
        "ObjectPropertyAssertion" => owl::ObjectPropertyAssertion::new(
            it.one(role)?,
            it.one(individual)?,
            it.one(individual)?,
        )
        .into(),
        "NegativeObjectPropertyAssertion" => owl::NegativeObjectPropertyAssertion::new(
            it.one(role)?,
            it.one(individual)?,
            it.one(individual)?,
        )
        .into(),
        // A fuzzy annotation is one even where its property was taken for a data property.
        "DataPropertyAssertion" if it.peek().cloned().map(entity::<Iri>).is_some_and(is_fuzzy) => {
            annotation_axiom("AnnotationAssertion", it)?
        }
        "DataPropertyAssertion" => {
            owl::DataPropertyAssertion::new(it.one(entity)?, it.one(individual)?, it.one(literal)?)
                .into()
        }
        "NegativeDataPropertyAssertion" => owl::NegativeDataPropertyAssertion::new(
            it.one(entity)?,
            it.one(individual)?,
            it.one(literal)?,
        )
        .into(),
        "SameIndividual" => owl::SameIndividual(it.rest(individual)?).into(),
        "DifferentIndividuals" => owl::DifferentIndividuals(it.rest(individual)?).into(),
        _ => role_axiom(name, it)?,
    })
}

fn role_axiom(name: &str, it: &mut Arguments) -> Result<Component<ArcStr>> {
    let chain_or_role = |construct: Construct| match construct {
        Construct::Call("ObjectPropertyChain", constructs) => {
            let roles = constructs.into_iter().map(role).collect::<Result<_>>()?;
            Ok(owl::SubObjectPropertyExpression::ObjectPropertyChain(roles))
        }
        _ => role(construct).map(Into::into),
    };
    Ok(match name {
        "SubObjectPropertyOf" => {
            owl::SubObjectPropertyOf { sub: it.one(chain_or_role)?, sup: it.one(role)? }.into()
        }
        "EquivalentObjectProperties" => owl::EquivalentObjectProperties(it.rest(role)?).into(),
        "DisjointObjectProperties" => owl::DisjointObjectProperties(it.rest(role)?).into(),
        "InverseObjectProperties" => inverses(it.one(Ok)?, it.one(Ok)?)?,
        "ObjectPropertyDomain" => {
            owl::ObjectPropertyDomain::new(it.one(role)?, it.one(class)?).into()
        }
        "ObjectPropertyRange" => {
            owl::ObjectPropertyRange::new(it.one(role)?, it.one(class)?).into()
        }
        "FunctionalObjectProperty" => owl::FunctionalObjectProperty(it.one(role)?).into(),
        "InverseFunctionalObjectProperty" => {
            owl::InverseFunctionalObjectProperty(it.one(role)?).into()
        }
        "ReflexiveObjectProperty" => owl::ReflexiveObjectProperty(it.one(role)?).into(),
        "IrreflexiveObjectProperty" => owl::IrreflexiveObjectProperty(it.one(role)?).into(),
        "SymmetricObjectProperty" => owl::SymmetricObjectProperty(it.one(role)?).into(),
        "AsymmetricObjectProperty" => owl::AsymmetricObjectProperty(it.one(role)?).into(),
        "TransitiveObjectProperty" => owl::TransitiveObjectProperty(it.one(role)?).into(),
        _ => data_axiom(name, it)?,
    })
}

/// horned-owl's axiom takes only named properties; an equivalence says the same of any.
fn inverses<'a>(first: Construct<'a>, second: Construct<'a>) -> Result<Component<ArcStr>> {
    Ok(if first.is_call("ObjectInverseOf") || second.is_call("ObjectInverseOf") {
        let inverse = role(Construct::call("ObjectInverseOf", [second]))?;
        owl::EquivalentObjectProperties(vec![role(first)?, inverse]).into()
    } else {
        owl::InverseObjectProperties(entity(first)?, entity(second)?).into()
    })
}

fn data_axiom(name: &str, it: &mut Arguments) -> Result<Component<ArcStr>> {
    Ok(match name {
        "SubDataPropertyOf" => {
            owl::SubDataPropertyOf { sub: it.one(entity)?, sup: it.one(entity)? }.into()
        }
        "EquivalentDataProperties" => owl::EquivalentDataProperties(it.rest(entity)?).into(),
        "DisjointDataProperties" => owl::DisjointDataProperties(it.rest(entity)?).into(),
        "DataPropertyDomain" => {
            owl::DataPropertyDomain::new(it.one(entity)?, it.one(class)?).into()
        }
        "DataPropertyRange" => {
            owl::DataPropertyRange::new(it.one(entity)?, it.one(data_range)?).into()
        }
        "FunctionalDataProperty" => owl::FunctionalDataProperty(it.one(entity)?).into(),
        "DatatypeDefinition" => {
            owl::DatatypeDefinition::new(it.one(entity)?, it.one(data_range)?).into()
        }
        _ => annotation_axiom(name, it)?,
    })
}

fn annotation_axiom(name: &str, it: &mut Arguments) -> Result<Component<ArcStr>> {
    Ok(match name {
        "AnnotationAssertion" => {
            let (ap, subject) = (it.one(entity)?, it.one(annotation_subject)?);
            let ann = Annotation { ap, av: it.one(annotation_value)?, ann: BTreeSet::new() };
            owl::AnnotationAssertion { subject, ann }.into()
        }
        "SubAnnotationPropertyOf" => {
            owl::SubAnnotationPropertyOf { sub: it.one(entity)?, sup: it.one(entity)? }.into()
        }
        "AnnotationPropertyDomain" => {
            owl::AnnotationPropertyDomain::new(it.one(entity)?, it.one(entity)?).into()
        }
        "AnnotationPropertyRange" => {
            owl::AnnotationPropertyRange::new(it.one(entity)?, it.one(entity)?).into()
        }
        "Import" => owl::Import(it.one(entity)?).into(),
        _ => return Construct::Call(name, Vec::new()).unexpected("an axiom"),
    })
}
