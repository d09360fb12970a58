//! Arranges a graph for reading: each subject once, and each blank node where it is used.
//!
//! Laying out what was read from such a layout gives the same one again.

use super::written::{Graph, Node};
use crate::owl::iri::RDF;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::collections::VecDeque;

/// A blank node that lies deeper gets a label, which bounds recursion and indentation.
const DEEPEST: usize = 16;

/// What is said of one subject. IRIs and literals are positions in the graph's tables.
pub struct Description {
    /// `None` for a blank node that needs no label.
    pub subject: Option<Object>,
    /// Types come first.
    pub properties: Vec<(usize, Vec<Object>)>,
}

pub enum Object {
    Iri(usize),
    /// Counted from 1, in the order of writing.
    Label(u32),
    Literal(usize),
    Nested(Box<Description>),
    List(Vec<Object>),
}

/// What a syntax can write in place.
#[derive(Clone, Copy, PartialEq)]
pub enum Nesting {
    Nothing,
    /// Everything but lists that hold literals or other lists.
    Resources,
    Everything,
}

#[derive(Clone, Copy, Default)]
struct Blank {
    uses: u32,
    label: u32,
    /// It is known to begin no list that can be written in place.
    no_list: bool,
}

/// The top-level descriptions of a graph.
pub struct Layout {
    nesting: Nesting,
    /// The pairs of each subject. Those that are written are taken out.
    subjects: IndexMap<Node, Vec<[Node; 2]>, FxBuildHasher>,
    blanks: Vec<Blank>,
    /// Counts through the subjects twice: the second pass finds cycles of blank nodes.
    position: usize,
    too_deep: VecDeque<Node>,
    labels: u32,
    rdf: [Option<Node>; 4],
}

impl Layout {
    pub fn new(graph: &Graph, nesting: Nesting) -> Self {
        let mut subjects = IndexMap::<_, Vec<_>, _>::default();
        let mut blanks = vec![Blank::default(); graph.blanks as usize];
        for &[subject, predicate, object] in &graph.triples {
            subjects.entry(subject).or_default().push([predicate, object]);
            if let Node::Blank(blank) = object {
                blanks[blank as usize].uses += 1;
            }
        }
        let rdf = ["type", "first", "rest", "nil"].map(|local| graph.find(RDF, local));
        Self { nesting, subjects, blanks, position: 0, too_deep: VecDeque::new(), labels: 0, rdf }
    }

    /// The state of a blank node that is used once, and has no label yet.
    fn nestable(&mut self, node: Node) -> Option<&mut Blank> {
        let Node::Blank(blank) = node else { return None };
        let nests = self.nesting != Nesting::Nothing;
        Some(&mut self.blanks[blank as usize]).filter(|it| nests && it.uses == 1 && it.label == 0)
    }

    fn reference(&mut self, node: Node) -> Object {
        match node {
            Node::Iri(index) => Object::Iri(index as usize),
            Node::Literal(index) => Object::Literal(index as usize),
            Node::Blank(blank) => {
                let label = &mut self.blanks[blank as usize].label;
                if *label == 0 {
                    self.labels += 1;
                    *label = self.labels;
                }
                Object::Label(*label)
            }
        }
    }

    fn take(&mut self, subject: Node) -> Vec<[Node; 2]> {
        self.subjects.get_mut(&subject).map(std::mem::take).unwrap_or_default()
    }

    fn properties(&mut self, subject: Node, depth: usize) -> Vec<(usize, Vec<Object>)> {
        let mut grouped = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for [predicate, object] in self.take(subject) {
            grouped.entry(predicate).or_default().push(object);
        }
        if let Some(types) = self.rdf[0].and_then(|rdf_type| grouped.get_index_of(&rdf_type)) {
            grouped.move_index(types, 0);
        }
        let properties = grouped.into_iter().filter_map(|(predicate, objects)| {
            let Node::Iri(predicate) = predicate else { return None };
            let objects = objects.into_iter().map(|object| self.object(object, depth + 1));
            Some((predicate as usize, objects.collect()))
        });
        properties.collect()
    }

    fn object(&mut self, node: Node, depth: usize) -> Object {
        if self.nestable(node).is_none() {
            return self.reference(node);
        }
        if depth > DEEPEST {
            self.too_deep.push_back(node);
            return self.reference(node);
        }
        match self.list(node) {
            Some(members) => {
                Object::List(members.into_iter().map(|it| self.object(it, depth + 1)).collect())
            }
            None => {
                let properties = self.properties(node, depth);
                Object::Nested(Box::new(Description { subject: None, properties }))
            }
        }
    }

    /// The member and the rest of a list cell of which nothing else is said.
    fn cell(&mut self, node: Node) -> Option<(Node, Node)> {
        self.nestable(node).filter(|blank| !blank.no_list)?;
        let pairs = self.subjects.get(&node).filter(|pairs| pairs.len() == 2)?;
        let value = |term: Option<Node>| pairs.iter().find(|pair| Some(pair[0]) == term);
        let (member, rest) = (value(self.rdf[1])?[1], value(self.rdf[2])?[1]);
        let mut of_member = self.subjects.get(&member).into_iter().flatten();
        let is_resource = match member {
            Node::Iri(_) => true,
            Node::Blank(_) => of_member.all(|pair| Some(pair[0]) != self.rdf[1]),
            Node::Literal(_) => false,
        };
        (is_resource || self.nesting == Nesting::Everything).then_some((member, rest))
    }

    /// Takes the list that begins here. It has no cycle, since each of its cells is used once.
    fn list(&mut self, mut node: Node) -> Option<Vec<Node>> {
        let (mut cells, mut members) = (Vec::new(), Vec::new());
        while let Some((member, rest)) = self.cell(node) {
            cells.push(node);
            members.push(member);
            node = rest;
        }
        let is_list = Some(node) == self.rdf[3];
        for cell in cells {
            if is_list {
                self.take(cell);
            } else if let Some(blank) = self.nestable(cell) {
                blank.no_list = true;
            }
        }
        is_list.then_some(members)
    }

    fn next_subject(&mut self) -> Option<Node> {
        let count = self.subjects.len();
        loop {
            let deferred = self.too_deep.pop_front();
            if deferred.is_none() && self.position == 2 * count {
                return None;
            }
            let node = deferred.unwrap_or_else(|| {
                self.position += 1;
                *self.subjects.get_index((self.position - 1) % count).expect("it is in range").0
            });
            let written_here = self.position > count || self.nestable(node).is_none();
            if written_here && self.subjects.get(&node).is_some_and(|pairs| !pairs.is_empty()) {
                return Some(node);
            }
        }
    }
}

impl Iterator for Layout {
    type Item = Description;

    fn next(&mut self) -> Option<Description> {
        let node = self.next_subject()?;
        let unused = matches!(node, Node::Blank(blank) if self.blanks[blank as usize].uses == 0);
        let subject = (!unused || self.nesting == Nesting::Nothing).then(|| self.reference(node));
        Some(Description { subject, properties: self.properties(node, 0) })
    }
}
