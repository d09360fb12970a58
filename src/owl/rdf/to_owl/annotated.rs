//! The axioms that have a node of their own in RDF: annotated ones, and those of many operands.

use super::mapper::{Built, Mapper, Result, State};
use crate::owl::Vocabulary;
use crate::owl::document::Item;
use crate::owl::kind::Kinds;
use crate::owl::rdf::graph::{Graph, Triple};
use crate::owl::rdf::words::*;
use crate::owl::structure::construct::Construct;
use horned_owl::model::{ArcStr, Component};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::borrow::Cow;
use std::hash::BuildHasher;

const REIFICATIONS: [[Node; 3]; 2] =
    [[ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET], [SUBJECT, PREDICATE, OBJECT]];

/// The axioms that `owl:Axiom` nodes annotate. They are compared as axioms and not as triples,
/// because such a node often holds its own copy of a class expression.
#[derive(Default)]
pub(super) struct Annotated {
    pub items: Vec<Item>,
    /// For each [`key`], the annotated triples and the positions of their items.
    triples: FxHashMap<u64, SmallVec<[(Triple, usize); 1]>>,
    /// Whether the plain triple of each item is stated.
    is_stated: Vec<bool>,
    /// The annotated triples that the graph has with the very same blank nodes. They need no copy,
    /// so a copy of one is an axiom of its own.
    shared: FxHashSet<[Node; 3]>,
}

fn nodes(Triple { subject, predicate, object, .. }: Triple) -> [Node; 3] {
    [subject, predicate, object]
}

fn has_blank(graph: &Graph, triple: Triple) -> bool {
    graph.is_blank(triple.subject) || graph.is_blank(triple.object)
}

/// A hash that equal axioms share. Without blank nodes the triple tells, which is quicker.
fn key(graph: &Graph, triple: Triple, item: &Item) -> u64 {
    if has_blank(graph, triple) {
        return FxBuildHasher.hash_one(plain(&item.owl.component));
    }
    FxBuildHasher.hash_one(nodes(triple))
}

impl Annotated {
    /// Whether the item of this triple is only the plain form of an annotated axiom.
    pub fn absorb(&mut self, graph: &Graph, triple: Triple, item: &Item) -> bool {
        if self.triples.is_empty() {
            return false;
        }
        let mut is_annotated = false;
        for &(own, position) in self.triples.get(&key(graph, triple, item)).into_iter().flatten() {
            if (nodes(own) == nodes(triple) || !self.shared.contains(&nodes(own)))
                && plain(&self.items[position].owl.component) == plain(&item.owl.component)
            {
                (self.is_stated[position], is_annotated) = (true, true);
            }
        }
        is_annotated && item.owl.ann.is_empty()
    }

    fn find_shared(&mut self, graph: &Graph) {
        let annotated = self.triples.values().flatten().map(|it| it.0);
        let with_blanks: FxHashSet<_> =
            annotated.filter(|&it| has_blank(graph, it)).map(nodes).collect();
        if !with_blanks.is_empty() {
            let stated = graph.triples.iter().copied().map(nodes);
            self.shared = stated.filter(|it| with_blanks.contains(it)).collect();
        }
    }

    /// The annotated triples that are not stated, with the lines of their annotations.
    pub fn unstated(&self) -> Vec<Triple> {
        let mut unstated: Vec<_> =
            self.triples.values().flatten().filter(|it| !self.is_stated[it.1]).collect();
        unstated.sort_unstable_by_key(|it| it.1);
        unstated.into_iter().map(|it| it.0).collect()
    }
}

/// An annotation of the ontology without its own annotations; any other component as it is.
fn plain(component: &Component<ArcStr>) -> Cow<'_, Component<ArcStr>> {
    let mut component = Cow::Borrowed(component);
    if let Component::OntologyAnnotation(_) = *component
        && let Component::OntologyAnnotation(annotation) = component.to_mut()
    {
        annotation.0.ann.clear();
    }
    component
}

impl Mapper<'_> {
    pub fn map_annotated(&mut self) -> std::result::Result<Annotated, (u32, String)> {
        let owners = self.owners();
        let is_owner: FxHashSet<_> = owners.iter().map(|triple| triple.subject).collect();
        let mut outermost = Vec::new();
        for opening in owners {
            match self.reified(opening.subject).filter(|triple| is_owner.contains(&triple[0])) {
                Some(triple) => {
                    self.annotations_of.entry(triple).or_default().push(opening.subject)
                }
                None => outermost.push(opening),
            }
        }
        let mut annotated = Annotated::default();
        for opening in outermost {
            let node = opening.subject;
            let line = self.line_of(node);
            let stated = self.reified(node).map(|[subject, predicate, object]| Triple {
                subject,
                predicate,
                object,
                line,
            });
            let items = self.attempt(stated.unwrap_or(opening), line, |this| {
                let annotations = this.annotations(node)?;
                let axioms = match stated {
                    Some(triple) => this.axioms(triple)?,
                    None => this.standalone(node, opening.object)?,
                };
                Ok(axioms.into_iter().map(|axiom| axiom.annotated(&annotations)).collect())
            })?;
            for item in items {
                if let Some(triple) = stated {
                    let alike =
                        annotated.triples.entry(key(self.graph, triple, &item)).or_default();
                    alike.push((triple, annotated.items.len()));
                }
                annotated.is_stated.push(false);
                annotated.items.push(item);
            }
        }
        annotated.find_shared(self.graph);
        Ok(annotated)
    }

    /// For each node that stands for an axiom or an annotation, the triple that shows it.
    fn owners(&self) -> Vec<Triple> {
        let mut seen = FxHashSet::default();
        let is_opening = |triple: &&Triple| match (triple.predicate, triple.object) {
            (
                TYPE,
                ALL_DISJOINT_CLASSES
                | ALL_DISJOINT_PROPERTIES
                | ALL_DIFFERENT
                | NEGATIVE_PROPERTY_ASSERTION
                | IMP
                | AXIOM
                | ANNOTATION,
            )
            | (ANNOTATED_SOURCE | ANNOTATED_PROPERTY | ANNOTATED_TARGET, _) => {
                seen.insert(triple.subject)
            }
            // Plain reification asserts nothing, unless it gives a degree.
            (SUBJECT, _) => {
                seen.insert(triple.subject) && self.fuzzy_triples(triple.subject).next().is_some()
            }
            _ => false,
        };
        self.graph.triples.iter().filter(is_opening).copied().collect()
    }

    fn reified(&self, node: Node) -> Option<[Node; 3]> {
        REIFICATIONS.iter().find_map(|parts| {
            let [subject, predicate, object] = parts.map(|part| self.graph.object(node, part));
            Some([subject?, predicate?, object?])
        })
    }

    pub fn fuzzy_triples(&self, node: Node) -> impl Iterator<Item = (usize, Triple)> {
        let is_fuzzy =
            |predicate| self.graph.iri(predicate).is_some_and(|iri| Vocabulary::of(iri).is_some());
        self.graph.about(node).filter(move |it| is_fuzzy(it.1.predicate))
    }

    /// The line of the node's degree, or else its first.
    fn line_of(&self, node: Node) -> u32 {
        self.fuzzy_triples(node).chain(self.graph.about(node)).next().map_or(0, |it| it.1.line)
    }

    /// The annotations of a node that stands for an axiom or an annotation.
    fn annotations(&mut self, node: Node) -> Result<Vec<Construct<'static>>> {
        self.within(node, |this| {
            let mut all = Vec::new();
            for (position, triple) in this.graph.about(node) {
                if triple.predicate.index() >= WORDS.len() || triple.predicate == DEPRECATED {
                    this.mark(position);
                    all.push(this.annotation(triple)?);
                }
            }
            this.take_all(node, TYPE);
            REIFICATIONS
                .as_flattened()
                .iter()
                .try_for_each(|&part| this.take(node, part).map(drop))?;
            Ok(all)
        })
    }

    pub fn annotation(&mut self, Triple { subject, predicate, object, .. }: Triple) -> Built {
        let mut annotation =
            Construct::call("Annotation", [self.construct(predicate), self.construct(object)]);
        for node in self.annotations_of.remove(&[subject, predicate, object]).unwrap_or_default() {
            annotation = annotation.annotated(&self.annotations(node)?);
        }
        Ok(annotation)
    }

    /// The fuzzy annotations of the blank node that defines a datatype, which belong to the axiom.
    pub fn take_fuzzy_annotations(&mut self, node: Node) -> Result<Vec<Construct<'static>>> {
        let triples: Vec<_> =
            self.fuzzy_triples(node).filter(|_| self.graph.is_blank(node)).collect();
        let take = |(position, triple)| {
            self.states[position] = State::Used;
            self.annotation(triple)
        };
        triples.into_iter().map(take).collect()
    }

    fn standalone(&mut self, node: Node, class: Node) -> Result<Vec<Construct<'static>>> {
        let members = |this: &mut Self| match this.take(node, DISTINCT_MEMBERS)? {
            Some(list) => Ok(list),
            None => this.require(node, MEMBERS),
        };
        let axiom = match class {
            ALL_DISJOINT_CLASSES => {
                let list = members(self)?;
                Construct::Call("DisjointClasses", self.list(list, Self::class)?)
            }
            ALL_DIFFERENT => {
                let list = members(self)?;
                Construct::Call(
                    "DifferentIndividuals",
                    self.list(list, |this, it| Ok(this.construct(it)))?,
                )
            }
            ALL_DISJOINT_PROPERTIES => {
                let list = members(self)?;
                let first = self.graph.object(list, FIRST);
                let is_data = first.is_some_and(|first| self.kinds.of(first).has(Kinds::DATA));
                let name =
                    if is_data { "DisjointDataProperties" } else { "DisjointObjectProperties" };
                Construct::Call(name, self.list(list, Self::role)?)
            }
            NEGATIVE_PROPERTY_ASSERTION => self.negative_assertion(node)?,
            IMP => self.rule(node)?,
            _ => {
                return Err(
                    "it needs owl:annotatedSource, owl:annotatedProperty and owl:annotatedTarget"
                        .into(),
                );
            }
        };
        Ok(vec![axiom])
    }

    fn negative_assertion(&mut self, node: Node) -> Built {
        let (source, property) =
            (self.require(node, SOURCE_INDIVIDUAL)?, self.require(node, ASSERTION_PROPERTY)?);
        let (name, target) = match self.take(node, TARGET_VALUE)? {
            Some(value) => ("NegativeDataPropertyAssertion", value),
            None => ("NegativeObjectPropertyAssertion", self.require(node, TARGET_INDIVIDUAL)?),
        };
        Ok(Construct::call(
            name,
            [self.role(property)?, self.construct(source), self.construct(target)],
        ))
    }
}
