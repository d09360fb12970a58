//! Axioms as triples, after the W3C's mapping of OWL 2 to RDF graphs.
//!
//! horned-owl's own mapping changes the meaning of `DisjointClasses` with more than two members,
//! and drops the annotations of an ontology that has no IRI.

mod expressions;

use crate::owl::iri::Iri;
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::words::*;
use horned_owl::model::{
    AnnotatedComponent, Annotation, AnnotationSubject, ArcStr, Component, ObjectPropertyExpression,
    PropertyExpression, SubObjectPropertyExpression,
};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

type Annotations = BTreeSet<Annotation<ArcStr>>;

/// What the annotations of an axiom attach to.
enum Main {
    Triples(Vec<[Node; 3]>),
    Node(Node),
}

/// Adds components to a graph.
pub struct Mapper {
    pub graph: Builder,
    /// The subject of imports and of the ontology's annotations.
    ontology: Node,
    /// For each main triple, whether it was stated without annotations, and with some.
    stated: FxHashMap<[Node; 3], [bool; 2]>,
}

impl Mapper {
    /// Goes on with a graph, whose ontology has this IRI.
    pub fn new(mut graph: Builder, iri: Option<&Iri>) -> Self {
        let named = iri.map(|iri| graph.iri(iri));
        let header = graph.triples.iter().find(|it| it.predicate == TYPE && it.object == ONTOLOGY);
        let ontology = named.or(header.map(|it| it.subject));
        let ontology = ontology.unwrap_or_else(|| graph.blank());
        graph.say_type(ontology, ONTOLOGY);
        Self { graph, ontology, stated: FxHashMap::default() }
    }

    /// `graded` says that the axiom holds to a degree below 1.
    pub fn add(&mut self, axiom: &AnnotatedComponent<ArcStr>, graded: bool) {
        let triples = match self.main(&axiom.component, graded) {
            Main::Node(node) => return self.annotate(node, &axiom.ann),
            Main::Triples(triples) => triples,
        };
        for triple in triples {
            if !axiom.ann.is_empty() {
                self.reify(AXIOM, triple, &axiom.ann);
            }
            if graded || axiom.ann.is_empty() {
                let stated = self.stated.entry(triple).or_default();
                let was_both = *stated == [true; 2];
                stated[usize::from(graded)] = true;
                // Beside an `owl:Axiom`, the bare triple no longer states an axiom of its own.
                if *stated == [true; 2] && !was_both {
                    self.reify(AXIOM, triple, &Annotations::new());
                }
            }
        }
    }

    fn reify(&mut self, class: Node, triple: [Node; 3], annotations: &Annotations) {
        let parts = [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET];
        let node = self.graph.typed(class, &[0, 1, 2].map(|at| (parts[at], triple[at])));
        self.annotate(node, annotations);
    }

    fn annotate(&mut self, subject: Node, annotations: &Annotations) {
        annotations.iter().for_each(|annotation| _ = self.annotation(subject, annotation));
    }

    fn annotation(&mut self, subject: Node, annotation: &Annotation<ArcStr>) -> [Node; 3] {
        let graph = &mut self.graph;
        let triple = [subject, graph.iri(&annotation.ap.0), graph.annotation_value(&annotation.av)];
        graph.state(triple);
        if !annotation.ann.is_empty() {
            self.reify(ANNOTATION, triple, &annotation.ann);
        }
        triple
    }

    fn main(&mut self, component: &Component<ArcStr>, graded: bool) -> Main {
        let triples = match component {
            Component::OntologyAnnotation(it) => vec![self.annotation(self.ontology, &it.0)],
            Component::AnnotationAssertion(it) => {
                let subject = match &it.subject {
                    AnnotationSubject::IRI(iri) => self.graph.iri(iri),
                    AnnotationSubject::AnonymousIndividual(label) => self.graph.labelled(label),
                };
                vec![self.annotation(subject, &it.ann)]
            }
            Component::OntologyID(id) => {
                let version = id.viri.as_ref().map(|iri| self.graph.iri(iri));
                Vec::from_iter(version.map(|it| self.graph.say(self.ontology, VERSION_IRI, it)))
            }
            Component::Import(import) => {
                let imported = self.graph.iri(&import.0);
                vec![self.graph.say(self.ontology, IMPORTS, imported)]
            }
            _ => {
                let graph = &mut self.graph;
                if let Some((subject, class)) = graph.typing(component) {
                    vec![graph.say_type(subject, class)]
                } else if let Some(triple) = graph.single(component) {
                    graph.state(triple);
                    vec![triple]
                } else {
                    return graph.compound(component, graded);
                }
            }
        };
        Main::Triples(triples)
    }
}

impl Builder {
    /// An axiom that gives something a standard type.
    fn typing(&mut self, component: &Component<ArcStr>) -> Option<(Node, Node)> {
        use Component::*;
        Some(match component {
            DeclareClass(it) => (self.iri(&it.0.0), CLASS),
            DeclareObjectProperty(it) => (self.iri(&it.0.0), OBJECT_PROPERTY),
            DeclareAnnotationProperty(it) => (self.iri(&it.0.0), ANNOTATION_PROPERTY),
            DeclareDataProperty(it) => (self.iri(&it.0.0), DATATYPE_PROPERTY),
            DeclareNamedIndividual(it) => (self.iri(&it.0.0), NAMED_INDIVIDUAL),
            DeclareDatatype(it) => (self.iri(&it.0.0), DATATYPE),
            FunctionalDataProperty(it) => (self.iri(&it.0.0), FUNCTIONAL_PROPERTY),
            FunctionalObjectProperty(it) => (self.role(&it.0), FUNCTIONAL_PROPERTY),
            InverseFunctionalObjectProperty(it) => (self.role(&it.0), INVERSE_FUNCTIONAL_PROPERTY),
            ReflexiveObjectProperty(it) => (self.role(&it.0), REFLEXIVE_PROPERTY),
            IrreflexiveObjectProperty(it) => (self.role(&it.0), IRREFLEXIVE_PROPERTY),
            SymmetricObjectProperty(it) => (self.role(&it.0), SYMMETRIC_PROPERTY),
            AsymmetricObjectProperty(it) => (self.role(&it.0), ASYMMETRIC_PROPERTY),
            TransitiveObjectProperty(it) => (self.role(&it.0), TRANSITIVE_PROPERTY),
            _ => return None,
        })
    }

    /// An axiom that is one triple between its two parts.
    fn single(&mut self, component: &Component<ArcStr>) -> Option<[Node; 3]> {
        use Component::*;
        let (domain, range, below) = (DOMAIN, RANGE, SUB_PROPERTY_OF);
        let (subject, predicate, object) = match component {
            SubClassOf(it) => (self.class(&it.sub), SUB_CLASS_OF, self.class(&it.sup)),
            DisjointUnion(it) => {
                (self.iri(&it.0.0), DISJOINT_UNION_OF, self.list(&it.1, Self::class))
            }
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    (self.role(sub), below, self.role(&it.sup))
                }
                SubObjectPropertyExpression::ObjectPropertyChain(chain) => {
                    (self.role(&it.sup), PROPERTY_CHAIN_AXIOM, self.list(chain, Self::role))
                }
            },
            InverseObjectProperties(it) => (self.iri(&it.0.0), INVERSE_OF, self.iri(&it.1.0)),
            ObjectPropertyDomain(it) => (self.role(&it.ope), domain, self.class(&it.ce)),
            ObjectPropertyRange(it) => (self.role(&it.ope), range, self.class(&it.ce)),
            SubDataPropertyOf(it) => (self.iri(&it.sub.0), below, self.iri(&it.sup.0)),
            DataPropertyDomain(it) => (self.iri(&it.dp.0), domain, self.class(&it.ce)),
            DataPropertyRange(it) => (self.iri(&it.dp.0), range, self.range(&it.dr)),
            DatatypeDefinition(it) => {
                (self.iri(&it.kind.0), EQUIVALENT_CLASS, self.range(&it.range))
            }
            HasKey(it) => (self.class(&it.ce), HAS_KEY, self.list(&it.vpe, Self::key)),
            ClassAssertion(it) => (self.individual(&it.i), TYPE, self.class(&it.ce)),
            SubAnnotationPropertyOf(it) => (self.iri(&it.sub.0), below, self.iri(&it.sup.0)),
            AnnotationPropertyDomain(it) => (self.iri(&it.ap.0), domain, self.iri(&it.iri)),
            AnnotationPropertyRange(it) => (self.iri(&it.ap.0), range, self.iri(&it.iri)),
            DataPropertyAssertion(it) => {
                return Some([self.individual(&it.from), self.iri(&it.dp.0), self.value(&it.to)]);
            }
            ObjectPropertyAssertion(it) => {
                let (from, to) = (self.individual(&it.from), self.individual(&it.to));
                return Some(match &it.ope {
                    ObjectPropertyExpression::ObjectProperty(by) => [from, self.iri(&by.0), to],
                    ObjectPropertyExpression::InverseObjectProperty(by) => {
                        [to, self.iri(&by.0), from]
                    }
                });
            }
            _ => return None,
        };
        Some([subject, predicate, object])
    }

    fn key(&mut self, property: &PropertyExpression<ArcStr>) -> Node {
        match property {
            PropertyExpression::ObjectPropertyExpression(role) => self.role(role),
            PropertyExpression::DataProperty(property) => self.iri(&property.0),
            PropertyExpression::AnnotationProperty(property) => self.iri(&property.0),
        }
    }

    /// An axiom of several triples, or with a blank node of its own.
    fn compound(&mut self, component: &Component<ArcStr>, graded: bool) -> Main {
        use Component::*;
        let data =
            |graph: &mut Self, it: &horned_owl::model::DataProperty<ArcStr>| graph.iri(&it.0);
        let equivalent = EQUIVALENT_PROPERTY;
        let properties = [PROPERTY_DISJOINT_WITH, ALL_DISJOINT_PROPERTIES];
        match component {
            EquivalentClasses(it) => self.alike(EQUIVALENT_CLASS, graded, &it.0, Self::class),
            EquivalentObjectProperties(it) => self.alike(equivalent, graded, &it.0, Self::role),
            EquivalentDataProperties(it) => self.alike(equivalent, graded, &it.0, data),
            SameIndividual(it) => self.alike(SAME_AS, false, &it.0, Self::individual),
            DisjointClasses(it) => {
                self.apart([DISJOINT_WITH, ALL_DISJOINT_CLASSES], &it.0, Self::class)
            }
            DisjointObjectProperties(it) => self.apart(properties, &it.0, Self::role),
            DisjointDataProperties(it) => self.apart(properties, &it.0, data),
            DifferentIndividuals(it) => {
                self.apart([DIFFERENT_FROM, ALL_DIFFERENT], &it.0, Self::individual)
            }
            NegativeObjectPropertyAssertion(it) => {
                let parts =
                    [self.individual(&it.from), self.role(&it.ope), self.individual(&it.to)];
                self.denial(TARGET_INDIVIDUAL, parts)
            }
            NegativeDataPropertyAssertion(it) => {
                let parts = [self.individual(&it.from), self.iri(&it.dp.0), self.value(&it.to)];
                self.denial(TARGET_VALUE, parts)
            }
            Rule(rule) => {
                let [body, head] = [&rule.body, &rule.head]
                    .map(|atoms| self.typed_list(Some(ATOM_LIST), atoms, Self::atom));
                Main::Node(self.typed(IMP, &[(BODY, body), (HEAD, head)]))
            }
            // What remains is the place of the document, which is no part of the ontology.
            _ => Main::Triples(Vec::new()),
        }
    }

    fn denial(&mut self, target: Node, [from, by, to]: [Node; 3]) -> Main {
        let pairs = [(SOURCE_INDIVIDUAL, from), (ASSERTION_PROPERTY, by), (target, to)];
        Main::Node(self.typed(NEGATIVE_PROPERTY_ASSERTION, &pairs))
    }

    /// Links each member to the next. Degrees would fall along such a chain, so a graded axiom
    /// links every two.
    fn alike<T>(
        &mut self,
        predicate: Node,
        graded: bool,
        members: &[T],
        node: impl Fn(&mut Self, &T) -> Node,
    ) -> Main {
        let mut triples = Vec::new();
        for (position, first) in members.iter().enumerate() {
            for second in members[position + 1..].iter().take(if graded { usize::MAX } else { 1 }) {
                let (first, second) = (node(self, first), node(self, second));
                triples.push(self.say(first, predicate, second));
            }
        }
        Main::Triples(triples)
    }

    fn apart<T>(
        &mut self,
        [predicate, class]: [Node; 2],
        members: &[T],
        node: impl Fn(&mut Self, &T) -> Node,
    ) -> Main {
        if members.len() == 2 {
            return self.alike(predicate, false, members, node);
        }
        let members = self.list(members, node);
        Main::Node(self.typed(class, &[(MEMBERS, members)]))
    }
}
