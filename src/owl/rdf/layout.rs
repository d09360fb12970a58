//! Arranges a graph for reading: each subject once, and each blank node where it is used.
//!
//! Laying out what was read from such a layout gives the same one again.

use super::graph::{Graph, Term, Triple};
use super::words::{FIRST, NIL, Node, REST, TYPE};
use crate::owl::iri::Iri;
use horned_owl::model::{ArcStr, Literal};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::collections::VecDeque;

/// A blank node that lies deeper gets a label, which bounds recursion and indentation.
const DEEPEST: usize = 16;

/// What is said of one subject.
pub struct Description<'g> {
    /// `None` for a blank node that needs no label.
    pub subject: Option<Object<'g>>,
    /// Types come first.
    pub properties: Vec<Property<'g>>,
}

/// A predicate, its IRI, and its objects.
pub type Property<'g> = (Node, &'g Iri, Vec<Object<'g>>);

pub enum Object<'g> {
    Iri(Node, &'g Iri),
    /// Counted from 1, in the order of writing.
    Label(u32),
    Literal(Node, &'g Literal<ArcStr>),
    Nested(Box<Description<'g>>),
    List(Vec<Self>),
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
pub struct Layout<'g> {
    graph: &'g Graph,
    nesting: Nesting,
    /// The pairs of each subject. Those that are written are taken out.
    subjects: IndexMap<Node, Vec<[Node; 2]>, FxBuildHasher>,
    /// By node; only those of blank nodes mean anything.
    blanks: Vec<Blank>,
    /// Counts through the subjects twice: the second pass finds cycles of blank nodes.
    position: usize,
    too_deep: VecDeque<Node>,
    labels: u32,
}

impl<'g> Layout<'g> {
    pub fn new(graph: &'g Graph, nesting: Nesting) -> Self {
        let mut subjects = IndexMap::<_, Vec<_>, _>::default();
        let mut blanks = vec![Blank::default(); graph.terms.len()];
        for &Triple { subject, predicate, object, .. } in &graph.triples {
            subjects.entry(subject).or_default().push([predicate, object]);
            blanks[object.index()].uses += 1;
        }
        Self { graph, nesting, subjects, blanks, position: 0, too_deep: VecDeque::new(), labels: 0 }
    }

    /// The state of a blank node that is used once, and has no label yet.
    fn nestable(&mut self, node: Node) -> Option<&mut Blank> {
        let nests = self.nesting != Nesting::Nothing && self.graph.is_blank(node);
        Some(&mut self.blanks[node.index()]).filter(|it| nests && it.uses == 1 && it.label == 0)
    }

    fn reference(&mut self, node: Node) -> Object<'g> {
        match self.graph.term(node) {
            Term::Iri(iri) => Object::Iri(node, iri),
            Term::Literal(literal) => Object::Literal(node, literal),
            Term::Blank(_) => {
                let label = &mut self.blanks[node.index()].label;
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

    fn properties(&mut self, subject: Node, depth: usize) -> Vec<Property<'g>> {
        let mut grouped = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for [predicate, object] in self.take(subject) {
            grouped.entry(predicate).or_default().push(object);
        }
        if let Some(types) = grouped.get_index_of(&TYPE) {
            grouped.move_index(types, 0);
        }
        let properties = grouped.into_iter().filter_map(|(predicate, objects)| {
            let iri = self.graph.iri(predicate)?;
            let objects = objects.into_iter().map(|object| self.object(object, depth + 1));
            Some((predicate, iri, objects.collect()))
        });
        properties.collect()
    }

    fn object(&mut self, node: Node, depth: usize) -> Object<'g> {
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
        let value = |predicate| pairs.iter().find(|pair| pair[0] == predicate);
        let (member, rest) = (value(FIRST)?[1], value(REST)?[1]);
        let mut of_member = self.subjects.get(&member).into_iter().flatten();
        let is_resource = match self.graph.term(member) {
            Term::Iri(_) => true,
            Term::Blank(_) => of_member.all(|pair| pair[0] != FIRST),
            Term::Literal(_) => false,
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
        let is_list = node == NIL;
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

impl<'g> Iterator for Layout<'g> {
    type Item = Description<'g>;

    fn next(&mut self) -> Option<Self::Item> {
        let node = self.next_subject()?;
        let unused = self.graph.is_blank(node) && self.blanks[node.index()].uses == 0;
        let subject = (!unused || self.nesting == Nesting::Nothing).then(|| self.reference(node));
        Some(Description { subject, properties: self.properties(node, 0) })
    }
}
