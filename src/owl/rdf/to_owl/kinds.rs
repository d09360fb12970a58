//! The kind of each node: as declared, here or in an import, or else as it is used.

use crate::owl::iri::Iri;
use crate::owl::kind::Kinds;
use crate::owl::rdf::graph::{Graph, Triple};
use crate::owl::rdf::words::*;
use crate::owl::{Vocabulary, vocab, xsd};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

/// The kinds of the properties that assertions can have.
const ASSERTABLE: Kinds = Kinds::OBJECT.or(Kinds::DATA);
const PROPERTIES: Kinds = ASSERTABLE.or(Kinds::ANNOTATION);

/// The kind that a type declares, and the constructor of such an entity.
pub(super) fn declared_as(class: Node) -> Option<(Kinds, &'static str)> {
    Some(match class {
        CLASS | RDFS_CLASS => (Kinds::CLASS, "Class"),
        DATATYPE => (Kinds::DATATYPE, "Datatype"),
        OBJECT_PROPERTY => (Kinds::OBJECT, "ObjectProperty"),
        DATATYPE_PROPERTY => (Kinds::DATA, "DataProperty"),
        ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY => (Kinds::ANNOTATION, "AnnotationProperty"),
        NAMED_INDIVIDUAL => (Kinds::INDIVIDUAL, "NamedIndividual"),
        _ => return None,
    })
}

/// The entities that a graph declares.
pub(crate) fn declarations(graph: &Graph) -> impl Iterator<Item = (&Iri, Kinds)> {
    let typed = graph.triples.iter().filter(|triple| triple.predicate == TYPE);
    typed.filter_map(|triple| Some((graph.iri(triple.subject)?, declared_as(triple.object)?.0)))
}

fn inferred_typings(graph: &Graph) -> FxHashSet<[Node; 2]> {
    let (mut inferred, mut stated) = (FxHashSet::default(), Vec::new());
    let Some((mark, _)) = graph.iris().find(|it| it.1 == vocab::INFERRED) else { return inferred };
    let typings =
        graph.triples.iter().filter(|it| [it.predicate, it.object] == [ANNOTATED_PROPERTY, TYPE]);
    for node in typings.map(|it| it.subject) {
        match [ANNOTATED_SOURCE, ANNOTATED_TARGET, mark].map(|it| graph.object(node, it)) {
            [Some(subject), Some(class), Some(_)] => _ = inferred.insert([subject, class]),
            [Some(subject), Some(class), None] => stated.push([subject, class]),
            _ => {}
        }
    }
    stated.iter().for_each(|typing| _ = inferred.remove(typing));
    inferred
}

pub(super) struct NodeKinds<'g> {
    graph: &'g Graph,
    declared: Vec<Kinds>,
    /// Declared or inferred.
    all: Vec<Kinds>,
    /// The nodes that are annotation properties whatever is said of them.
    reserved: Vec<bool>,
    /// What [`is_data`](Self::is_data) found for each blank node.
    ranges: Vec<Option<bool>>,
    /// The subjects and classes of the typings that were only written back. They make no
    /// individual of their subject, or else its annotations would come back as assertions.
    inferred: FxHashSet<[Node; 2]>,
}

impl<'g> NodeKinds<'g> {
    pub fn new(graph: &'g Graph, imported: &FxHashMap<Iri, Kinds>) -> Self {
        let iris = || (0..graph.terms.len() as u32).map(|node| graph.iri(Node(node)));
        let is_reserved = |iri: &Iri| Vocabulary::of(iri).is_some() || is_builtin_annotation(iri);
        let known = |iri: &Iri| match imported.get(iri) {
            _ if xsd::is_builtin(iri) => Kinds::DATATYPE,
            kinds => kinds.copied().unwrap_or_default(),
        };
        let mut declared: Vec<_> = iris().map(|iri| iri.map_or(Kinds::NONE, known)).collect();
        for (words, kind) in [
            ([THING, NOTHING], Kinds::CLASS),
            ([TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY], Kinds::OBJECT),
            ([TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY], Kinds::DATA),
        ] {
            words.iter().for_each(|word| declared[word.index()] = kind);
        }
        for triple in graph.triples.iter().filter(|triple| triple.predicate == TYPE) {
            declared[triple.subject.index()] |= declared_as(triple.object).unwrap_or_default().0;
        }
        let reserved = iris().map(|iri| iri.is_some_and(is_reserved)).collect();
        let mut kinds = Self {
            graph,
            all: declared.clone(),
            declared,
            reserved,
            ranges: Vec::new(),
            inferred: inferred_typings(graph),
        };
        // Each step relies on what the steps before it found.
        for step in [Self::learn_datatype, Self::learn_from_axiom, Self::learn_from_assertion] {
            graph.triples.iter().for_each(|&triple| step(&mut kinds, triple));
            kinds.classify_blanks();
        }
        kinds.share_among_related();
        kinds
    }

    pub fn of(&self, node: Node) -> Kinds {
        if self.reserved[node.index()] { Kinds::ANNOTATION } else { self.all[node.index()] }
    }

    /// Whether a property has its kind from its use alone.
    pub fn is_undeclared(&self, property: Node) -> bool {
        !self.declared[property.index()].has(PROPERTIES) && self.of(property).has(ASSERTABLE)
    }

    /// Whether a node is a data range or a literal; `None` if nothing tells.
    pub fn is_data(&self, node: Node) -> Option<bool> {
        if self.graph.is_blank(node) {
            return self.ranges.get(node.index()).copied().flatten();
        }
        let kinds = self.of(node);
        let is_data = kinds.has(Kinds::DATATYPE) || self.graph.literal(node).is_some();
        (is_data != kinds.has(Kinds::CLASS)).then_some(is_data)
    }

    /// Whether the triple is an annotation, and not an assertion.
    pub fn is_annotation(&self, subject: Node, property: Node) -> bool {
        let declared = self.declared[property.index()];
        let is_surely_assertion = declared.has(ASSERTABLE) && !declared.has(Kinds::ANNOTATION);
        if !self.of(property).has(ASSERTABLE) {
            return true;
        }
        !is_surely_assertion && self.is_schema(subject)
    }

    fn is_schema(&self, node: Node) -> bool {
        let kinds = self.of(node);
        kinds != Kinds::NONE && !kinds.has(Kinds::INDIVIDUAL)
    }

    fn add(&mut self, node: Node, kind: Kinds) {
        self.all[node.index()] |= kind;
    }

    /// Gives a kind to a node that has none.
    fn suggest(&mut self, node: Node, kind: Kinds) {
        if !self.of(node).has(Kinds::CLASS | Kinds::DATATYPE) {
            self.add(node, kind);
        }
    }

    fn add_property(&mut self, property: Node, is_data: Option<bool>) {
        match is_data {
            Some(true) => self.add(property, Kinds::DATA),
            Some(false) if !self.of(property).has(Kinds::DATA) => self.add(property, Kinds::OBJECT),
            _ => {}
        }
    }

    /// Finds out which blank nodes are data ranges, from their type or their first operand.
    fn classify_blanks(&mut self) {
        let mut ranges = vec![None; self.all.len()];
        let mut operands = FxHashMap::default();
        for &Triple { subject, predicate, object, .. } in &self.graph.triples {
            match (predicate, object) {
                (TYPE, DATATYPE | DATA_RANGE) | (ON_DATATYPE | DATATYPE_COMPLEMENT_OF, _) => {
                    ranges[subject.index()] = Some(true)
                }
                (ON_PROPERTY, _) => ranges[subject.index()] = Some(false),
                (INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF | FIRST, _) => {
                    _ = operands.insert(subject, object)
                }
                _ => {}
            }
        }
        self.ranges = ranges;
        for start in operands.keys().copied().collect::<Vec<_>>() {
            let (mut node, mut path) = (start, Vec::new());
            while self.is_data(node).is_none()
                && let Some(operand) = operands.remove(&node)
            {
                path.push(std::mem::replace(&mut node, operand));
            }
            let is_data = self.is_data(node);
            path.into_iter().for_each(|node| self.ranges[node.index()] = is_data);
        }
    }

    fn learn_datatype(&mut self, Triple { subject, predicate, object, .. }: Triple) {
        let Some(property) = self.graph.iri(predicate).filter(|_| self.reserved[predicate.index()])
        else {
            return;
        };
        let is_label = || Vocabulary::of(property) == Some(Vocabulary::FuzzyOwl2);
        let says_datatype = |label: &str| label.to_ascii_lowercase().contains("<datatype");
        let labels_datatype =
            || is_label() && self.graph.literal(object).is_some_and(says_datatype);
        if **property == *vocab::SHAPE || labels_datatype() {
            self.add(subject, Kinds::DATATYPE);
        }
    }

    fn learn_from_axiom(&mut self, Triple { subject, predicate, object, .. }: Triple) {
        match (predicate, object) {
            (
                TYPE,
                INVERSE_FUNCTIONAL_PROPERTY
                | TRANSITIVE_PROPERTY
                | SYMMETRIC_PROPERTY
                | ASYMMETRIC_PROPERTY
                | REFLEXIVE_PROPERTY
                | IRREFLEXIVE_PROPERTY,
            )
            | (PROPERTY_CHAIN_AXIOM, _) => self.add_property(subject, Some(false)),
            (TYPE, ONTOLOGY) => self.add(subject, Kinds::ANNOTATION),
            (TYPE, _) if object == THING || object.index() >= WORDS.len() => {
                if !self.inferred.contains(&[subject, object]) {
                    self.add(subject, Kinds::INDIVIDUAL);
                }
                self.suggest(object, Kinds::CLASS);
            }
            (EQUIVALENT_CLASS, _) if self.is_data(object) == Some(true) => {
                self.suggest(subject, Kinds::DATATYPE)
            }
            (EQUIVALENT_CLASS, _) if self.is_data(subject) == Some(true) => {}
            (SUB_CLASS_OF | EQUIVALENT_CLASS | DISJOINT_WITH, _) => {
                self.suggest(subject, Kinds::CLASS);
                self.suggest(object, Kinds::CLASS);
            }
            (INVERSE_OF, _) => [subject, object].iter().for_each(|&it| self.add(it, Kinds::OBJECT)),
            (RANGE, _) if !self.of(subject).has(Kinds::ANNOTATION) => {
                self.add_property(subject, self.is_data(object))
            }
            (SOME_VALUES_FROM | ALL_VALUES_FROM | ON_CLASS | ON_DATA_RANGE | HAS_VALUE, _) => {
                if let Some(property) =
                    self.graph.about(subject).take(16).find(|it| it.1.predicate == ON_PROPERTY)
                {
                    let is_value =
                        (predicate == HAS_VALUE).then(|| self.graph.literal(object).is_some());
                    self.add_property(property.1.object, is_value.or(self.is_data(object)));
                }
            }
            _ => {}
        }
    }

    fn learn_from_assertion(&mut self, Triple { subject, predicate, object, .. }: Triple) {
        let kinds = self.of(predicate);
        let is_metadata = || self.graph.iri(predicate).is_some_and(|iri| is_metadata(iri));
        let only_annotates =
            || !kinds.has(ASSERTABLE) && (kinds.has(Kinds::ANNOTATION) || is_metadata());
        if predicate.index() < WORDS.len() || only_annotates() || self.is_schema(subject) {
            return;
        }
        self.add(
            predicate,
            if self.graph.literal(object).is_some() { Kinds::DATA } else { Kinds::OBJECT },
        );
    }

    /// A property of unknown kind takes that of its sub-, super- and equivalent properties.
    fn share_among_related(&mut self) {
        let is_link = |it: &&Triple| {
            matches!(it.predicate, SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH)
        };
        let links: Vec<_> = self.graph.triples.iter().filter(is_link).collect();
        let mut families = UnionFind::new(self.all.len());
        for link in &links {
            families.union(link.subject.0, link.object.0);
        }
        let members = || links.iter().flat_map(|link| [link.subject, link.object]);
        let mut shared = FxHashMap::<u32, Kinds>::default();
        for member in members() {
            *shared.entry(families.find_mut(member.0)).or_default() |=
                self.of(member).among(PROPERTIES);
        }
        for member in members() {
            if !self.of(member).has(PROPERTIES) {
                self.add(member, shared[&families.find_mut(member.0)]);
            }
        }
    }
}
