//! A set of triples in the order in which they were added, with interned terms.

use crate::owl::iri::{OWL, RDF, RDFS, XSD};
use indexmap::IndexSet;
use oxrdf::{Literal, TermRef};
use rustc_hash::{FxBuildHasher, FxHashMap};

const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Iri(u32),
    Blank(u32),
    Literal(u32),
}

#[derive(Default)]
pub struct Graph {
    pub(in crate::owl) iris: IndexSet<Box<str>, FxBuildHasher>,
    pub(in crate::owl) literals: IndexSet<Literal, FxBuildHasher>,
    pub(in crate::owl) triples: IndexSet<[Node; 3], FxBuildHasher>,
    pub(in crate::owl) blanks: u32,
    labels: FxHashMap<Box<str>, Node>,
    terms: FxHashMap<&'static str, Node>,
}

impl Graph {
    pub fn iri(&mut self, iri: &str) -> Node {
        let known = self.iris.get_index_of(iri);
        Node::Iri(known.unwrap_or_else(|| self.iris.insert_full(iri.into()).0) as u32)
    }

    /// A term of a standard vocabulary, such as `owl:Class`.
    pub fn term(&mut self, name: &'static str) -> Node {
        if let Some(&node) = self.terms.get(name) {
            return node;
        }
        let (prefix, local) = name.split_once(':').expect("a term has a prefix");
        let namespace = match prefix {
            "owl" => OWL,
            "rdf" => RDF,
            "rdfs" => RDFS,
            "xsd" => XSD,
            _ => SWRL,
        };
        let node = self.iri(&format!("{namespace}{local}"));
        self.terms.insert(name, node);
        node
    }

    /// The node of an IRI, if any triple may hold it.
    pub(in crate::owl) fn find(&self, namespace: &str, local: &str) -> Option<Node> {
        let index = self.iris.get_index_of(format!("{namespace}{local}").as_str())?;
        Some(Node::Iri(index as u32))
    }

    pub fn blank(&mut self) -> Node {
        self.blanks += 1;
        Node::Blank(self.blanks - 1)
    }

    /// The blank node with this label, which is not kept in writing.
    pub fn labelled(&mut self, label: &str) -> Node {
        self.labels.get(label).copied().unwrap_or_else(|| {
            let node = self.blank();
            self.labels.insert(label.into(), node);
            node
        })
    }

    pub fn literal(&mut self, literal: Literal) -> Node {
        Node::Literal(self.literals.insert_full(literal).0 as u32)
    }

    pub fn node(&mut self, term: TermRef) -> Node {
        match term {
            TermRef::NamedNode(named) => self.iri(named.as_str()),
            TermRef::BlankNode(blank) => self.labelled(blank.as_str()),
            TermRef::Literal(literal) => self.literal(literal.into_owned()),
        }
    }

    pub fn add(&mut self, triple: [Node; 3]) {
        self.triples.insert(triple);
    }

    pub fn add_rdf(&mut self, triple: &oxrdf::Triple) {
        let (subject, predicate) = (triple.subject.as_ref(), triple.predicate.as_ref());
        let terms = [subject.into(), predicate.into(), triple.object.as_ref()];
        let triple = terms.map(|term| self.node(term));
        self.add(triple);
    }

    /// The first node that is said to be of this standard type.
    pub fn first_of_type(&mut self, class: &'static str) -> Option<Node> {
        let typed = [self.term("rdf:type"), self.term(class)];
        self.triples.iter().find(|triple| triple[1..] == typed).map(|triple| triple[0])
    }

    /// The IRIs that stand as predicates, each once.
    pub fn predicates(&self) -> impl Iterator<Item = &str> {
        let used: IndexSet<_, FxBuildHasher> =
            self.triples.iter().map(|triple| triple[1]).collect();
        used.into_iter().filter_map(|node| match node {
            Node::Iri(index) => Some(&*self.iris[index as usize]),
            _ => None,
        })
    }

    pub fn literals(&self) -> impl Iterator<Item = &str> {
        self.literals.iter().map(Literal::value)
    }
}
