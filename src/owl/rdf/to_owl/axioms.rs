//! The axioms that single triples state.

use super::expressions::{is_constructor, is_operand};
use super::kinds::declared_as;
use super::mapper::{Built, Mapper, Result, Trouble};
use crate::owl::iri;
use crate::owl::kind::Kinds;
use crate::owl::rdf::graph::Triple;
use crate::owl::rdf::words::*;
use crate::owl::structure::construct::Construct;
use horned_owl::model::Literal;

type Axioms = Result<Vec<Construct<'static>>>;

/// The constructors of a property axiom for object, data and annotation properties.
fn property_axiom(predicate: Node) -> Option<[&'static str; 3]> {
    Some(match predicate {
        SUB_PROPERTY_OF => ["SubObjectPropertyOf", "SubDataPropertyOf", "SubAnnotationPropertyOf"],
        DOMAIN => ["ObjectPropertyDomain", "DataPropertyDomain", "AnnotationPropertyDomain"],
        RANGE => ["ObjectPropertyRange", "DataPropertyRange", "AnnotationPropertyRange"],
        EQUIVALENT_PROPERTY => ["EquivalentObjectProperties", "EquivalentDataProperties", ""],
        PROPERTY_DISJOINT_WITH => ["DisjointObjectProperties", "DisjointDataProperties", ""],
        _ => return None,
    })
}

fn characteristic(class: Node) -> Option<&'static str> {
    Some(match class {
        INVERSE_FUNCTIONAL_PROPERTY => "InverseFunctionalObjectProperty",
        REFLEXIVE_PROPERTY => "ReflexiveObjectProperty",
        IRREFLEXIVE_PROPERTY => "IrreflexiveObjectProperty",
        SYMMETRIC_PROPERTY => "SymmetricObjectProperty",
        ASYMMETRIC_PROPERTY => "AsymmetricObjectProperty",
        TRANSITIVE_PROPERTY => "TransitiveObjectProperty",
        _ => return None,
    })
}

impl Mapper<'_> {
    /// Whether a triple states nothing by itself, but is part of an expression, a list or a rule.
    pub fn is_part(&self, Triple { subject, predicate, object, .. }: Triple) -> bool {
        let is_blank = self.graph.is_blank(subject);
        match predicate {
            TYPE if matches!(
                object,
                CLASS | RDFS_CLASS | DATATYPE | DATA_RANGE | RESTRICTION | OBJECT_PROPERTY
            ) =>
            {
                is_blank
            }
            TYPE => {
                matches!(object, LIST | ATOM_LIST)
                    || (CLASS_ATOM.0..=BUILTIN_ATOM.0).contains(&object.0)
            }
            INVERSE_OF => is_blank,
            FIRST | REST | MEMBERS | DISTINCT_MEMBERS => true,
            _ if is_constructor(predicate) => is_blank,
            _ if predicate.index() < WORDS.len() => is_operand(predicate) || predicate.0 >= BODY.0,
            _ => is_blank && self.is_on_expression(subject, predicate),
        }
    }

    /// Whether the property of a blank node is a facet, or an annotation of a data range.
    fn is_on_expression(&self, node: Node, predicate: Node) -> bool {
        self.graph.iri(predicate).is_some_and(|iri| {
            iri.starts_with(iri::XSD) || iri.strip_prefix(iri::RDF) == Some("langRange")
        }) || self.kinds.is_data(node) == Some(true)
    }

    pub fn axioms(&mut self, triple: Triple) -> Axioms {
        let Triple { subject, predicate, object, .. } = triple;
        let (left, right) = (self.construct(subject), self.construct(object));
        let axiom = match predicate {
            TYPE => return self.typing(subject, object),
            _ if let Some(names) = property_axiom(predicate) => {
                return self.property_axioms(triple, names);
            }
            VERSION_IRI if Some(subject) == self.ontology => return Ok(Vec::new()),
            IMPORTS => Construct::call("Import", [right]),
            SUB_CLASS_OF => {
                Construct::call("SubClassOf", [self.class(subject)?, self.class(object)?])
            }
            DISJOINT_WITH => {
                Construct::call("DisjointClasses", [self.class(subject)?, self.class(object)?])
            }
            EQUIVALENT_CLASS => self.equivalence(subject, object)?,
            DISJOINT_UNION_OF => Construct::call(
                "DisjointUnion",
                [left].into_iter().chain(self.list(object, Self::class)?),
            ),
            HAS_KEY => Construct::call(
                "HasKey",
                [self.class(subject)?].into_iter().chain(self.list(object, Self::key)?),
            ),
            INVERSE_OF => Construct::call(
                "InverseObjectProperties",
                [self.role(subject)?, self.role(object)?],
            ),
            PROPERTY_CHAIN_AXIOM => {
                let chain = Construct::Call("ObjectPropertyChain", self.list(object, Self::role)?);
                Construct::call("SubObjectPropertyOf", [chain, self.role(subject)?])
            }
            SAME_AS => Construct::call("SameIndividual", [left, right]),
            DIFFERENT_FROM => Construct::call("DifferentIndividuals", [left, right]),
            _ if is_constructor(predicate) => {
                // OWL 1 puts a constructor directly on the class or datatype that it defines.
                self.visit(subject)?;
                let is_data = self.kinds.is_data(subject) == Some(true) || predicate == ON_DATATYPE;
                let name = if is_data { "DatatypeDefinition" } else { "EquivalentClasses" };
                Construct::call(
                    name,
                    [left, self.constructed(subject, predicate, object, is_data)?],
                )
            }
            _ => self.assertion(triple)?,
        };
        Ok(vec![axiom])
    }

    fn assertion(&mut self, triple: Triple) -> Built {
        let Triple { subject, predicate, object, .. } = triple;
        self.check_spelling(predicate)?;
        if Some(subject) == self.ontology {
            return self.annotation(triple);
        }
        let name = match self.graph.literal(object) {
            _ if self.kinds.is_annotation(subject, predicate) => "AnnotationAssertion",
            Some(_) => "DataPropertyAssertion",
            None => "ObjectPropertyAssertion",
        };
        Ok(Construct::call(name, [predicate, subject, object].map(|node| self.construct(node))))
    }

    fn check_spelling(&self, node: Node) -> Result<()> {
        let misspelt = self.graph.iri(node).is_some_and(|iri| is_misspelt(node, iri));
        if misspelt { Err(Trouble::Misspelt(node)) } else { Ok(()) }
    }

    fn typing(&mut self, subject: Node, class: Node) -> Axioms {
        let entity = self.construct(subject);
        let axiom = match class {
            NAMED_INDIVIDUAL if self.graph.is_blank(subject) => {
                Construct::call("ClassAssertion", [self.construct(THING), entity])
            }
            _ if let Some((_, name)) = declared_as(class) => {
                Construct::call("Declaration", [Construct::call(name, [entity])])
            }
            _ if let Some(name) = characteristic(class) => {
                Construct::call(name, [self.role(subject)?])
            }
            FUNCTIONAL_PROPERTY => {
                let (role, names) = (
                    self.role(subject)?,
                    ["FunctionalObjectProperty", "FunctionalDataProperty", ""],
                );
                let named = for_kinds(self.kinds.of(subject), names);
                return Ok(named.map(|(name, _)| Construct::call(name, [role.clone()])).collect());
            }
            DEPRECATED_CLASS | DEPRECATED_PROPERTY => {
                let datatype_iri = iri::new(&[iri::XSD, "boolean"].concat());
                let truth =
                    Construct::Literal(Literal::Datatype { literal: "true".into(), datatype_iri });
                Construct::call("AnnotationAssertion", [self.construct(DEPRECATED), entity, truth])
            }
            // These say nothing that OWL can hold.
            ONTOLOGY | PROPERTY | VARIABLE | RESTRICTION | DATA_RANGE | STATEMENT => {
                return Ok(Vec::new());
            }
            _ => {
                self.check_spelling(class)?;
                Construct::call("ClassAssertion", [self.class(class)?, entity])
            }
        };
        Ok(vec![axiom])
    }

    fn equivalence(&mut self, first: Node, second: Node) -> Built {
        let told = self.kinds.is_data(second).or(self.kinds.is_data(first));
        if told != Some(true) && self.kinds.is_data(first) != Some(true) {
            return Ok(Construct::call(
                "EquivalentClasses",
                [self.class(first)?, self.class(second)?],
            ));
        }
        let is_defined =
            |node| self.graph.iri(node).is_some_and(|iri| !crate::owl::xsd::is_builtin(iri));
        let (datatype, range) = if is_defined(first) { (first, second) } else { (second, first) };
        self.visit(range)?;
        let annotations = self.take_fuzzy_annotations(range)?;
        let definition = [self.construct(datatype), self.expression(range, true)?];
        Ok(Construct::call("DatatypeDefinition", definition).annotated(&annotations))
    }

    /// One axiom for each kind that the property has.
    fn property_axioms(
        &mut self,
        Triple { subject, predicate, object, .. }: Triple,
        names: [&'static str; 3],
    ) -> Axioms {
        let own = self.kinds.of(subject);
        let kinds = match (predicate, self.kinds.is_data(object)) {
            (DOMAIN | RANGE, _)
                if !own.has(Kinds::OBJECT | Kinds::DATA) && !self.graph.is_blank(object) =>
            {
                own
            }
            (RANGE, Some(true)) => Kinds::DATA,
            (RANGE, Some(false)) => Kinds::OBJECT,
            (DOMAIN | RANGE, _) => own.among(Kinds::OBJECT | Kinds::DATA),
            _ if own.has(self.kinds.of(object)) => own.among(self.kinds.of(object)),
            _ if self.kinds.of(object) == Kinds::ANNOTATION => Kinds::ANNOTATION,
            _ => own,
        };
        let axiom = |(name, kind): (&'static str, Kinds)| {
            let operand = match predicate {
                DOMAIN | RANGE => {
                    self.expression(object, predicate == RANGE && kind == Kinds::DATA)?
                }
                _ => self.role(object)?,
            };
            Ok(Construct::call(name, [self.role(subject)?, operand]))
        };
        for_kinds(kinds, names).map(axiom).collect()
    }

    fn key(&mut self, property: Node) -> Built {
        let role = self.role(property)?;
        Ok(if self.kinds.of(property).has(Kinds::DATA) {
            Construct::call("DataProperty", [role])
        } else {
            role
        })
    }
}

/// The constructors for a property of these kinds. One of unknown kind is an object property.
fn for_kinds(
    kinds: Kinds,
    names: [&'static str; 3],
) -> impl Iterator<Item = (&'static str, Kinds)> {
    let kinds = match kinds.among(Kinds::OBJECT | Kinds::DATA) {
        Kinds::NONE if kinds.has(Kinds::ANNOTATION) && !names[2].is_empty() => Kinds::ANNOTATION,
        Kinds::NONE => Kinds::OBJECT,
        assertable => assertable,
    };
    names
        .into_iter()
        .zip([Kinds::OBJECT, Kinds::DATA, Kinds::ANNOTATION])
        .filter(move |it| kinds.has(it.1))
}
