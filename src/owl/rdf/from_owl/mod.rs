//! Axioms as triples, after the W3C's mapping of OWL 2 to RDF graphs.
//!
//! horned-owl's own mapping changes the meaning of `DisjointClasses` with more than two members,
//! and drops the annotations of an ontology that has no IRI.

mod expressions;

use super::written::{Graph, Node};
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
    pub graph: Graph,
    /// The subject of imports and of the ontology's annotations.
    ontology: Node,
    /// For each main triple, whether it was stated without annotations, and with some.
    stated: FxHashMap<[Node; 3], [bool; 2]>,
}

impl Mapper {
    /// Goes on with a graph, whose ontology has this IRI.
    pub fn new(mut graph: Graph, iri: Option<&str>) -> Self {
        let named = iri.map(|iri| graph.iri(iri));
        let ontology = named.or_else(|| graph.first_of_type("owl:Ontology"));
        let ontology = ontology.unwrap_or_else(|| graph.blank());
        graph.say_type(ontology, "owl:Ontology");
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
                self.reify("owl:Axiom", triple, &axiom.ann);
            }
            if graded || axiom.ann.is_empty() {
                let stated = self.stated.entry(triple).or_default();
                let was_both = *stated == [true; 2];
                stated[usize::from(graded)] = true;
                // Beside an `owl:Axiom`, the bare triple no longer states an axiom of its own.
                if *stated == [true; 2] && !was_both {
                    self.reify("owl:Axiom", triple, &Annotations::new());
                }
            }
        }
    }

    fn reify(&mut self, class: &'static str, triple: [Node; 3], annotations: &Annotations) {
        let parts = ["owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget"];
        let node = self.graph.typed(class, &[0, 1, 2].map(|at| (parts[at], triple[at])));
        self.annotate(node, annotations);
    }

    fn annotate(&mut self, subject: Node, annotations: &Annotations) {
        annotations.iter().for_each(|annotation| _ = self.annotation(subject, annotation));
    }

    fn annotation(&mut self, subject: Node, annotation: &Annotation<ArcStr>) -> [Node; 3] {
        let graph = &mut self.graph;
        let triple = [subject, graph.iri(&annotation.ap.0), graph.annotation_value(&annotation.av)];
        graph.add(triple);
        if !annotation.ann.is_empty() {
            self.reify("owl:Annotation", triple, &annotation.ann);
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
                Vec::from_iter(
                    version.map(|it| self.graph.say(self.ontology, "owl:versionIRI", it)),
                )
            }
            Component::Import(import) => {
                let imported = self.graph.iri(&import.0);
                vec![self.graph.say(self.ontology, "owl:imports", imported)]
            }
            _ => {
                let graph = &mut self.graph;
                if let Some((subject, class)) = graph.typing(component) {
                    vec![graph.say_type(subject, class)]
                } else if let Some(triple) = graph.single(component) {
                    graph.add(triple);
                    vec![triple]
                } else {
                    return graph.compound(component, graded);
                }
            }
        };
        Main::Triples(triples)
    }
}

impl Graph {
    /// An axiom that gives something a standard type.
    fn typing(&mut self, component: &Component<ArcStr>) -> Option<(Node, &'static str)> {
        use Component::*;
        Some(match component {
            DeclareClass(it) => (self.iri(&it.0.0), "owl:Class"),
            DeclareObjectProperty(it) => (self.iri(&it.0.0), "owl:ObjectProperty"),
            DeclareAnnotationProperty(it) => (self.iri(&it.0.0), "owl:AnnotationProperty"),
            DeclareDataProperty(it) => (self.iri(&it.0.0), "owl:DatatypeProperty"),
            DeclareNamedIndividual(it) => (self.iri(&it.0.0), "owl:NamedIndividual"),
            DeclareDatatype(it) => (self.iri(&it.0.0), "rdfs:Datatype"),
            FunctionalDataProperty(it) => (self.iri(&it.0.0), "owl:FunctionalProperty"),
            FunctionalObjectProperty(it) => (self.role(&it.0), "owl:FunctionalProperty"),
            InverseFunctionalObjectProperty(it) => {
                (self.role(&it.0), "owl:InverseFunctionalProperty")
            }
            ReflexiveObjectProperty(it) => (self.role(&it.0), "owl:ReflexiveProperty"),
            IrreflexiveObjectProperty(it) => (self.role(&it.0), "owl:IrreflexiveProperty"),
            SymmetricObjectProperty(it) => (self.role(&it.0), "owl:SymmetricProperty"),
            AsymmetricObjectProperty(it) => (self.role(&it.0), "owl:AsymmetricProperty"),
            TransitiveObjectProperty(it) => (self.role(&it.0), "owl:TransitiveProperty"),
            _ => return None,
        })
    }

    /// An axiom that is one triple between its two parts.
    fn single(&mut self, component: &Component<ArcStr>) -> Option<[Node; 3]> {
        use Component::*;
        let (domain, range, below) = ("rdfs:domain", "rdfs:range", "rdfs:subPropertyOf");
        let (subject, predicate, object) = match component {
            SubClassOf(it) => (self.class(&it.sub), "rdfs:subClassOf", self.class(&it.sup)),
            DisjointUnion(it) => {
                (self.iri(&it.0.0), "owl:disjointUnionOf", self.list(&it.1, Self::class))
            }
            SubObjectPropertyOf(it) => match &it.sub {
                SubObjectPropertyExpression::ObjectPropertyExpression(sub) => {
                    (self.role(sub), below, self.role(&it.sup))
                }
                SubObjectPropertyExpression::ObjectPropertyChain(chain) => {
                    (self.role(&it.sup), "owl:propertyChainAxiom", self.list(chain, Self::role))
                }
            },
            InverseObjectProperties(it) => (self.iri(&it.0.0), "owl:inverseOf", self.iri(&it.1.0)),
            ObjectPropertyDomain(it) => (self.role(&it.ope), domain, self.class(&it.ce)),
            ObjectPropertyRange(it) => (self.role(&it.ope), range, self.class(&it.ce)),
            SubDataPropertyOf(it) => (self.iri(&it.sub.0), below, self.iri(&it.sup.0)),
            DataPropertyDomain(it) => (self.iri(&it.dp.0), domain, self.class(&it.ce)),
            DataPropertyRange(it) => (self.iri(&it.dp.0), range, self.range(&it.dr)),
            DatatypeDefinition(it) => {
                (self.iri(&it.kind.0), "owl:equivalentClass", self.range(&it.range))
            }
            HasKey(it) => (self.class(&it.ce), "owl:hasKey", self.list(&it.vpe, Self::key)),
            ClassAssertion(it) => (self.individual(&it.i), "rdf:type", self.class(&it.ce)),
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
        Some([subject, self.term(predicate), object])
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
        let equivalent = "owl:equivalentProperty";
        let properties = ["owl:propertyDisjointWith", "owl:AllDisjointProperties"];
        match component {
            EquivalentClasses(it) => self.alike("owl:equivalentClass", graded, &it.0, Self::class),
            EquivalentObjectProperties(it) => self.alike(equivalent, graded, &it.0, Self::role),
            EquivalentDataProperties(it) => self.alike(equivalent, graded, &it.0, data),
            SameIndividual(it) => self.alike("owl:sameAs", false, &it.0, Self::individual),
            DisjointClasses(it) => {
                self.apart(["owl:disjointWith", "owl:AllDisjointClasses"], &it.0, Self::class)
            }
            DisjointObjectProperties(it) => self.apart(properties, &it.0, Self::role),
            DisjointDataProperties(it) => self.apart(properties, &it.0, data),
            DifferentIndividuals(it) => {
                self.apart(["owl:differentFrom", "owl:AllDifferent"], &it.0, Self::individual)
            }
            NegativeObjectPropertyAssertion(it) => {
                let parts =
                    [self.individual(&it.from), self.role(&it.ope), self.individual(&it.to)];
                self.denial("owl:targetIndividual", parts)
            }
            NegativeDataPropertyAssertion(it) => {
                let parts = [self.individual(&it.from), self.iri(&it.dp.0), self.value(&it.to)];
                self.denial("owl:targetValue", parts)
            }
            Rule(rule) => {
                let [body, head] = [&rule.body, &rule.head]
                    .map(|atoms| self.typed_list(Some("swrl:AtomList"), atoms, Self::atom));
                Main::Node(self.typed("swrl:Imp", &[("swrl:body", body), ("swrl:head", head)]))
            }
            // What remains is the place of the document, which is no part of the ontology.
            _ => Main::Triples(Vec::new()),
        }
    }

    fn denial(&mut self, target: &'static str, [from, by, to]: [Node; 3]) -> Main {
        let pairs = [("owl:sourceIndividual", from), ("owl:assertionProperty", by), (target, to)];
        Main::Node(self.typed("owl:NegativePropertyAssertion", &pairs))
    }

    /// Links each member to the next. Degrees would fall along such a chain, so a graded axiom
    /// links every two.
    fn alike<T>(
        &mut self,
        predicate: &'static str,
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
        [predicate, class]: [&'static str; 2],
        members: &[T],
        node: impl Fn(&mut Self, &T) -> Node,
    ) -> Main {
        if members.len() == 2 {
            return self.alike(predicate, false, members, node);
        }
        let members = self.list(members, node);
        Main::Node(self.typed(class, &[("owl:members", members)]))
    }
}
