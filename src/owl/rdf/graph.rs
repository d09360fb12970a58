//! The RDF graph, which parsers and the mapping from OWL make, and printers and the mapping to OWL
//! read.

use super::words::{IMPORTS, Node, ONTOLOGY, TYPE, VERSION_IRI};
use crate::owl::iri::Iri;
use horned_owl::model::{ArcStr, Literal};
use indexmap::IndexSet;
use oxrdf::{LiteralRef, NamedNodeRef};
use rustc_hash::FxBuildHasher;

/// An RDF term: what a [`Node`] stands for.
#[derive(Clone, Debug)]
pub(in crate::owl) enum Term {
    Iri(Iri),
    /// Counted from 1, so that every run names blank nodes alike.
    Blank(u32),
    /// `xsd:string` is left implicit.
    Literal(Literal<ArcStr>),
}

/// The name of a blank node outside its graph, as an anonymous individual.
pub(super) fn blank_label(number: u32) -> String {
    format!("b{number}")
}

/// The same literal as oxrdf has it.
pub(in crate::owl) fn literal_ref(literal: &Literal<ArcStr>) -> LiteralRef<'_> {
    match literal {
        Literal::Simple { literal } => LiteralRef::new_simple_literal(literal),
        Literal::Language { literal, lang } => {
            LiteralRef::new_language_tagged_literal_unchecked(literal, lang)
        }
        Literal::Datatype { literal, datatype_iri } => {
            LiteralRef::new_typed_literal(literal, NamedNodeRef::new_unchecked(datatype_iri))
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::owl) struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    /// 0 if it was not read from a file.
    pub line: u32,
}

/// A set of triples, in the order in which they were added.
pub(crate) struct Graph {
    pub prefixes: Vec<(String, String)>,
    pub(in crate::owl) terms: Vec<Term>,
    pub(in crate::owl) triples: Vec<Triple>,
    /// The positions of the triples, ordered by subject, and where each subject starts there.
    by_subject: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    pub(super) fn new(
        prefixes: Vec<(String, String)>,
        terms: Vec<Term>,
        triples: Vec<Triple>,
    ) -> Self {
        let mut graph =
            Self { prefixes, terms, triples, by_subject: Vec::new(), starts: Vec::new() };
        graph.index();
        graph.drop_repeats();
        graph
    }

    /// A counting sort, which keeps the order of the file within each subject.
    fn index(&mut self) {
        self.starts = vec![0; self.terms.len() + 1];
        for triple in &self.triples {
            self.starts[triple.subject.index()] += 1;
        }
        for node in 0..self.terms.len() {
            self.starts[node + 1] += self.starts[node];
        }
        self.by_subject = vec![0; self.triples.len()];
        for (position, triple) in self.triples.iter().enumerate().rev() {
            let start = &mut self.starts[triple.subject.index()];
            *start -= 1;
            self.by_subject[*start as usize] = position as u32;
        }
    }

    /// A graph is a set: of a triple that stands several times, the first is kept.
    fn drop_repeats(&mut self) {
        let (mut is_repeat, mut own) = (vec![false; self.triples.len()], Vec::new());
        for subject in 0..self.terms.len() as u32 {
            own.clear();
            own.extend(self.about(Node(subject)).map(|(at, it)| (it.predicate.0, it.object.0, at)));
            own.sort_unstable();
            for [first, next] in own.array_windows() {
                is_repeat[next.2] = (first.0, first.1) == (next.0, next.1);
            }
        }
        if is_repeat.contains(&true) {
            let mut is_repeat = is_repeat.into_iter();
            self.triples.retain(|_| is_repeat.next() == Some(false));
            self.index();
        }
    }

    pub(in crate::owl) fn term(&self, node: Node) -> &Term {
        &self.terms[node.index()]
    }

    pub(in crate::owl) fn iri(&self, node: Node) -> Option<&Iri> {
        if let Term::Iri(iri) = self.term(node) { Some(iri) } else { None }
    }

    pub(in crate::owl) fn is_blank(&self, node: Node) -> bool {
        matches!(self.term(node), Term::Blank(_))
    }

    pub(in crate::owl) fn literal(&self, node: Node) -> Option<&str> {
        if let Term::Literal(it) = self.term(node) { Some(it.literal()) } else { None }
    }

    /// The triples about a node with their positions, in the order of the file.
    pub(in crate::owl) fn about(
        &self,
        subject: Node,
    ) -> impl ExactSizeIterator<Item = (usize, Triple)> + Clone {
        let [start, end] = [0, 1].map(|step| self.starts[subject.index() + step] as usize);
        self.by_subject[start..end].iter().map(|&at| (at as usize, self.triples[at as usize]))
    }

    pub(in crate::owl) fn object(&self, subject: Node, predicate: Node) -> Option<Node> {
        self.about(subject).find(|(_, it)| it.predicate == predicate).map(|(_, it)| it.object)
    }

    /// The triple that types the ontology itself, and not one that it refers to.
    pub(in crate::owl) fn header(&self) -> Option<Triple> {
        let typed = self.triples.iter().filter(|it| it.predicate == TYPE && it.object == ONTOLOGY);
        let described = typed.map(|it| (self.about(it.subject).len() == 1, it));
        described.min_by_key(|(is_bare, _)| *is_bare).map(|(_, triple)| *triple)
    }

    /// The ontology's IRI and its version IRI, as far as it has them.
    pub fn names(&self) -> Vec<Iri> {
        let Some(Triple { subject, .. }) = self.header() else { return Vec::new() };
        let nodes = [Some(subject), self.object(subject, VERSION_IRI)];
        nodes.into_iter().filter_map(|node| self.iri(node?).cloned()).collect()
    }

    /// What is imported, and on which line.
    pub fn imports(&self) -> Vec<(Iri, u32)> {
        let imports = self.triples.iter().filter(|it| it.predicate == IMPORTS);
        imports.filter_map(|it| Some((self.iri(it.object)?.clone(), it.line))).collect()
    }

    /// Every term, in the order of their nodes. Some are in no triple.
    pub(in crate::owl) fn nodes(&self) -> impl Iterator<Item = (Node, &Term)> {
        (0..).map(Node).zip(&self.terms)
    }

    pub(in crate::owl) fn iris(&self) -> impl Iterator<Item = (Node, &str)> {
        self.nodes().filter_map(|(node, _)| Some((node, &**self.iri(node)?)))
    }

    /// The predicates with their IRIs, each once.
    pub(in crate::owl) fn predicates(&self) -> impl Iterator<Item = (Node, &str)> {
        let used: IndexSet<_, FxBuildHasher> = self.triples.iter().map(|it| it.predicate).collect();
        used.into_iter().filter_map(|node| Some((node, &**self.iri(node)?)))
    }

    pub(in crate::owl) fn literals(&self) -> impl Iterator<Item = &Literal<ArcStr>> {
        self.terms.iter().filter_map(|term| match term {
            Term::Literal(literal) => Some(literal),
            Term::Iri(_) | Term::Blank(_) => None,
        })
    }

    /// The lexical form of each literal.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.literals().map(|literal| &**literal.literal())
    }

    /// A triple that no longer needs the graph, unless RDF forbids it.
    pub(super) fn detached(&self, triple: &Triple) -> Option<oxrdf::Triple> {
        let term = |node| -> oxrdf::Term {
            match self.term(node) {
                Term::Iri(iri) => oxrdf::NamedNode::new_unchecked(&**iri).into(),
                Term::Blank(number) => oxrdf::BlankNode::new_unchecked(blank_label(*number)).into(),
                Term::Literal(literal) => literal_ref(literal).into_owned().into(),
            }
        };
        oxrdf::Triple::from_terms(term(triple.subject), term(triple.predicate), term(triple.object))
            .ok()
    }
}
