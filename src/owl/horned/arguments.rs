//! Each part of horned-owl's model as constructs.

use super::Stack;
use crate::owl::structure::construct::Construct;
use crate::owl::structure::tokens::Result;
use horned_owl::model::{
    self as owl, AnnotatedComponent, Atom, ClassExpression, Component, DataRange, ForIRI, Literal,
    ObjectPropertyExpression, PropertyExpression, SubObjectPropertyExpression,
};
use std::collections::BTreeSet;

/// A part of horned-owl's model, which stands for one construct or, if it is a list, for several.
pub(super) trait Argument {
    fn push_to(&self, stack: &mut Stack) -> Result<()>;
}

/// A constructor that horned-owl's model leaves implicit.
struct Call<'a>(&'static str, &'a dyn Argument);

impl Argument for Call<'_> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        stack.call(self.0, &[self.1])
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        self.iter().try_for_each(|member| member.push_to(stack))
    }
}

impl<T: Argument> Argument for BTreeSet<T> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        self.iter().try_for_each(|member| member.push_to(stack))
    }
}

impl Argument for u32 {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        stack.push(Construct::Cardinality(*self))
    }
}

/// Implements [`Argument`] for types of the model, each by a closure.
macro_rules! arguments {
    ($($($type:ident)::+ => |$it:ident, $stack:ident| $body:expr,)*) => {
        $(impl<A: ForIRI> Argument for $($type)::+<A> {
            fn push_to(&self, $stack: &mut Stack) -> Result<()> {
                let $it = self;
                $body
            }
        })*
    };
}

arguments! {
    owl::IRI => |it, stack| stack.iri(it).and_then(|iri| stack.push(iri)),
    owl::Class => |it, stack| it.0.push_to(stack),
    owl::Datatype => |it, stack| it.0.push_to(stack),
    owl::ObjectProperty => |it, stack| it.0.push_to(stack),
    owl::DataProperty => |it, stack| it.0.push_to(stack),
    owl::AnnotationProperty => |it, stack| it.0.push_to(stack),
    owl::NamedIndividual => |it, stack| it.0.push_to(stack),
    owl::Variable => |it, stack| stack.call("Variable", &[&it.0]),
    owl::Annotation => |it, stack| stack.call("Annotation", &[&it.ann, &it.ap, &it.av]),
    owl::AnonymousIndividual => |it, stack| {
        stack.push(Construct::Blank(it.0.strip_prefix("_:").unwrap_or(&it.0).into()))
    },
    owl::FacetRestriction => |it, stack| {
        let facet = stack.iri(it.f.as_ref())?;
        stack.push(facet)?;
        it.l.push_to(stack)
    },
    owl::Individual => |it, stack| match it {
        Self::Named(named) => named.push_to(stack),
        Self::Anonymous(anonymous) => anonymous.push_to(stack),
    },
    owl::AnnotationSubject => |it, stack| match it {
        Self::IRI(iri) => iri.push_to(stack),
        Self::AnonymousIndividual(anonymous) => anonymous.push_to(stack),
    },
    owl::AnnotationValue => |it, stack| match it {
        Self::Literal(literal) => literal.push_to(stack),
        Self::IRI(iri) => iri.push_to(stack),
        Self::AnonymousIndividual(anonymous) => anonymous.push_to(stack),
    },
    owl::IArgument => |it, stack| match it {
        Self::Individual(individual) => individual.push_to(stack),
        Self::Variable(variable) => variable.push_to(stack),
    },
    owl::DArgument => |it, stack| match it {
        Self::Literal(literal) => literal.push_to(stack),
        Self::Variable(variable) => variable.push_to(stack),
    },
    ObjectPropertyExpression => |it, stack| match it {
        Self::ObjectProperty(property) => property.push_to(stack),
        Self::InverseObjectProperty(property) => stack.call("ObjectInverseOf", &[property]),
    },
    SubObjectPropertyExpression => |it, stack| match it {
        Self::ObjectPropertyExpression(role) => role.push_to(stack),
        Self::ObjectPropertyChain(roles) => stack.call("ObjectPropertyChain", &[roles]),
    },
    Literal => |it, stack| {
        let (language, datatype) = match it {
            Self::Simple { .. } => ("", None),
            Self::Language { lang, .. } => (&**lang, None),
            Self::Datatype { datatype_iri, .. } => ("", Some(stack.iri(datatype_iri)?)),
        };
        let literal = stack.scope.literal(it.literal().clone(), language, datatype, stack.offset)?;
        stack.push(literal)
    },
}

impl<A: ForIRI> Argument for DataRange<A> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        match self {
            Self::Datatype(datatype) => datatype.push_to(stack),
            Self::DataIntersectionOf(all) => stack.call("DataIntersectionOf", &[all]),
            Self::DataUnionOf(all) => stack.call("DataUnionOf", &[all]),
            Self::DataComplementOf(not) => stack.call("DataComplementOf", &[&**not]),
            Self::DataOneOf(all) => stack.call("DataOneOf", &[all]),
            Self::DatatypeRestriction(base, facets) => {
                stack.call("DatatypeRestriction", &[base, facets])
            }
        }
    }
}

impl<A: ForIRI> Argument for ClassExpression<A> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        use ClassExpression::*;
        match self {
            Class(class) => class.push_to(stack),
            ObjectIntersectionOf(all) | ObjectUnionOf(all) if all.len() == 1 => all.push_to(stack),
            ObjectIntersectionOf(all) => stack.call("ObjectIntersectionOf", &[all]),
            ObjectUnionOf(all) => stack.call("ObjectUnionOf", &[all]),
            ObjectComplementOf(not) => stack.call("ObjectComplementOf", &[&**not]),
            ObjectOneOf(all) => stack.call("ObjectOneOf", &[all]),
            ObjectSomeValuesFrom { ope, bce } => stack.call("ObjectSomeValuesFrom", &[ope, &**bce]),
            ObjectAllValuesFrom { ope, bce } => stack.call("ObjectAllValuesFrom", &[ope, &**bce]),
            ObjectHasValue { ope, i } => stack.call("ObjectHasValue", &[ope, i]),
            ObjectHasSelf(ope) => stack.call("ObjectHasSelf", &[ope]),
            ObjectMinCardinality { n, ope, bce } => {
                stack.call("ObjectMinCardinality", &[n, ope, &**bce])
            }
            ObjectMaxCardinality { n, ope, bce } => {
                stack.call("ObjectMaxCardinality", &[n, ope, &**bce])
            }
            ObjectExactCardinality { n, ope, bce } => {
                stack.call("ObjectExactCardinality", &[n, ope, &**bce])
            }
            DataSomeValuesFrom { dp, dr } => stack.call("DataSomeValuesFrom", &[dp, dr]),
            DataAllValuesFrom { dp, dr } => stack.call("DataAllValuesFrom", &[dp, dr]),
            DataHasValue { dp, l } => stack.call("DataHasValue", &[dp, l]),
            DataMinCardinality { n, dp, dr } => stack.call("DataMinCardinality", &[n, dp, dr]),
            DataMaxCardinality { n, dp, dr } => stack.call("DataMaxCardinality", &[n, dp, dr]),
            DataExactCardinality { n, dp, dr } => stack.call("DataExactCardinality", &[n, dp, dr]),
        }
    }
}

impl<A: ForIRI> Argument for Atom<A> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        use Atom::*;
        match self {
            BuiltInAtom { pred, args } => stack.call("BuiltInAtom", &[pred, args]),
            ClassAtom { pred, arg } => stack.call("ClassAtom", &[pred, arg]),
            DataRangeAtom { pred, arg } => stack.call("DataRangeAtom", &[pred, arg]),
            DataPropertyAtom { pred, args: (a, b) } => {
                stack.call("DataPropertyAtom", &[pred, a, b])
            }
            ObjectPropertyAtom { pred, args: (a, b) } => {
                stack.call("ObjectPropertyAtom", &[pred, a, b])
            }
            SameIndividualAtom(a, b) => stack.call("SameIndividualAtom", &[a, b]),
            DifferentIndividualsAtom(a, b) => stack.call("DifferentIndividualsAtom", &[a, b]),
        }
    }
}

impl<A: ForIRI> Argument for AnnotatedComponent<A> {
    fn push_to(&self, stack: &mut Stack) -> Result<()> {
        use Component::*;
        let ann = &self.ann;
        let mut declare = |kind, entity| stack.call("Declaration", &[ann, &Call(kind, entity)]);
        // Most axioms have their variant's name, and its fields as their arguments.
        macro_rules! axioms {
            ($($name:ident($($field:tt),*)),* ; $($others:tt)*) => {
                match &self.component {
                    $($name(it) => stack.call(stringify!($name), &[ann, $(&it.$field),*]),)*
                    $($others)*
                }
            };
        }
        axioms! {
            Import(0), SubClassOf(sub, sup), EquivalentClasses(0), DisjointClasses(0),
            DisjointUnion(0, 1), SubObjectPropertyOf(sub, sup), EquivalentObjectProperties(0),
            DisjointObjectProperties(0), InverseObjectProperties(0, 1),
            ObjectPropertyDomain(ope, ce), ObjectPropertyRange(ope, ce),
            FunctionalObjectProperty(0), InverseFunctionalObjectProperty(0),
            ReflexiveObjectProperty(0), IrreflexiveObjectProperty(0), SymmetricObjectProperty(0),
            AsymmetricObjectProperty(0), TransitiveObjectProperty(0), SubDataPropertyOf(sub, sup),
            EquivalentDataProperties(0), DisjointDataProperties(0), DataPropertyDomain(dp, ce),
            DataPropertyRange(dp, dr), FunctionalDataProperty(0), DatatypeDefinition(kind, range),
            SameIndividual(0), DifferentIndividuals(0), ClassAssertion(ce, i),
            ObjectPropertyAssertion(ope, from, to), NegativeObjectPropertyAssertion(ope, from, to),
            DataPropertyAssertion(dp, from, to), NegativeDataPropertyAssertion(dp, from, to),
            SubAnnotationPropertyOf(sub, sup), AnnotationPropertyDomain(ap, iri),
            AnnotationPropertyRange(ap, iri);

            DeclareClass(it) => declare("Class", &it.0),
            DeclareObjectProperty(it) => declare("ObjectProperty", &it.0),
            DeclareAnnotationProperty(it) => declare("AnnotationProperty", &it.0),
            DeclareDataProperty(it) => declare("DataProperty", &it.0),
            DeclareNamedIndividual(it) => declare("NamedIndividual", &it.0),
            DeclareDatatype(it) => declare("Datatype", &it.0),
            OntologyAnnotation(it) => it.0.push_to(stack),
            AnnotationAssertion(it) => {
                stack.call("AnnotationAssertion", &[ann, &it.ann.ap, &it.subject, &it.ann.av])
            },
            Rule(it) => {
                stack.call("DLSafeRule", &[ann, &Call("Body", &it.body), &Call("Head", &it.head)])
            },
            HasKey(it) => {
                let (roles, data) = key_properties(&it.vpe);
                stack.call("HasKey", &[ann, &it.ce, &Call("", &roles), &Call("", &data)])
            },
            // The header is read apart, and the place of the document is no part of the ontology.
            OntologyID(_) | DocIRI(_) => Ok(()),
        }
    }
}

/// The two lists of a key. OWL has none for annotation properties.
fn key_properties<A: ForIRI>(
    properties: &[PropertyExpression<A>],
) -> (Vec<ObjectPropertyExpression<A>>, Vec<owl::DataProperty<A>>) {
    let (mut roles, mut data) = (Vec::new(), Vec::new());
    for property in properties {
        match property {
            PropertyExpression::ObjectPropertyExpression(role) => roles.push(role.clone()),
            PropertyExpression::DataProperty(property) => data.push(property.clone()),
            PropertyExpression::AnnotationProperty(_) => {}
        }
    }
    (roles, data)
}
