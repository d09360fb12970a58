//! The triples of one file, with their lines.

use super::words::{IMPORTS, Node, ONTOLOGY, TYPE, VERSION_IRI, WORDS};
use crate::read::input::{Input, Result};
use crate::read::iri::{self, Iri};
use crate::read::syntax::term::Term;
use horned_owl::model::Literal;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug)]
pub(super) struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    pub line: u32,
}

/// A graph while it is parsed.
pub(super) struct Builder {
    terms: IndexSet<Term<'static>, FxBuildHasher>,
    iris: FxHashMap<Iri, Node>,
    labels: FxHashMap<String, Node>,
    blanks: usize,
    seen: FxHashSet<[Node; 3]>,
    triples: Vec<Triple>,
}

impl Builder {
    pub fn new() -> Self {
        let (terms, iris, labels, seen, triples) = <_>::default();
        let mut builder = Self { terms, iris, labels, blanks: 0, seen, triples };
        for &(namespace, local) in WORDS {
            builder.named(iri::new(&[namespace, local].concat()));
        }
        builder
    }

    fn node(&mut self, term: Term<'static>) -> Node {
        Node(self.terms.insert_full(term).0 as u32)
    }

    fn named(&mut self, iri: Iri) -> Node {
        let node = self.node(Term::Iri(iri.clone()));
        self.iris.insert(iri, node);
        node
    }

    pub fn iri(&mut self, text: &str, input: &mut Input) -> Result<Node> {
        match self.iris.get(text) {
            Some(&node) => input.spend(text.len()).map(|()| node),
            None => Ok(self.named(input.iri(&iri::resolve(input.base, text))?)),
        }
    }

    /// A new blank node. They are numbered, so that every run names them alike.
    pub fn blank(&mut self) -> Node {
        self.blanks += 1;
        self.node(Term::Blank(format!("b{}", self.blanks).into()))
    }

    pub fn labelled(&mut self, label: &str) -> Node {
        self.labels.get(label).copied().unwrap_or_else(|| {
            let node = self.blank();
            self.labels.insert(label.into(), node);
            node
        })
    }

    pub fn literal(
        &mut self,
        text: String,
        language: &str,
        datatype: Option<&str>,
        input: &mut Input,
    ) -> Result<Node> {
        Ok(self.node(Term::Literal(input.literal(text, language, datatype)?)))
    }

    pub fn add(&mut self, subject: Node, predicate: Node, object: Node, line: u32) {
        if self.seen.insert([subject, predicate, object]) {
            self.triples.push(Triple { subject, predicate, object, line });
        }
    }

    /// Adds a triple from one of the Oxigraph parsers.
    pub fn add_parsed(
        &mut self,
        triple: oxrdf::TripleRef,
        line: u32,
        input: &mut Input,
    ) -> Result<()> {
        let mut node = |term: oxrdf::TermRef| match term {
            oxrdf::TermRef::NamedNode(iri) => self.iri(iri.as_str(), input),
            oxrdf::TermRef::BlankNode(blank) => Ok(self.labelled(blank.as_str())),
            oxrdf::TermRef::Literal(it) => {
                let datatype = Some(it.datatype().as_str());
                self.literal(it.value().into(), it.language().unwrap_or(""), datatype, input)
            }
        };
        let (subject, predicate) = (node(triple.subject.into())?, node(triple.predicate.into())?);
        let object = node(triple.object)?;
        self.add(subject, predicate, object, line);
        Ok(())
    }

    pub fn finish(self, prefixes: Vec<(String, String)>) -> Graph {
        let terms: Vec<_> = self.terms.into_iter().collect();
        let mut starts = vec![0; terms.len() + 1];
        for triple in &self.triples {
            starts[triple.subject.index() + 1] += 1;
        }
        for node in 0..terms.len() {
            starts[node + 1] += starts[node];
        }
        let mut by_subject: Vec<u32> = (0..self.triples.len() as u32).collect();
        by_subject.sort_by_key(|&triple| self.triples[triple as usize].subject.0);
        Graph { prefixes, terms, triples: self.triples, by_subject, starts }
    }
}

pub(in crate::read) struct Graph {
    pub prefixes: Vec<(String, String)>,
    pub(super) terms: Vec<Term<'static>>,
    pub(super) triples: Vec<Triple>,
    /// The positions of the triples, ordered by subject, and where each subject starts there.
    by_subject: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    pub(super) fn term(&self, node: Node) -> &Term<'static> {
        &self.terms[node.index()]
    }

    pub(super) fn iri(&self, node: Node) -> Option<&Iri> {
        if let Term::Iri(iri) = self.term(node) { Some(iri) } else { None }
    }

    pub(super) fn is_blank(&self, node: Node) -> bool {
        matches!(self.term(node), Term::Blank(_))
    }

    pub(super) fn literal(&self, node: Node) -> Option<&str> {
        if let Term::Literal(it) = self.term(node) { Some(it.literal()) } else { None }
    }

    /// The triples about a node with their positions, in the order of the file.
    pub(super) fn about(
        &self,
        subject: Node,
    ) -> impl ExactSizeIterator<Item = (usize, Triple)> + Clone {
        let [start, end] = [0, 1].map(|step| self.starts[subject.index() + step] as usize);
        self.by_subject[start..end].iter().map(|&at| (at as usize, self.triples[at as usize]))
    }

    pub(super) fn object(&self, subject: Node, predicate: Node) -> Option<Node> {
        self.about(subject).find(|(_, it)| it.predicate == predicate).map(|(_, it)| it.object)
    }

    /// The triple that types the ontology itself, and not one that it refers to.
    pub(super) fn header(&self) -> Option<Triple> {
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

    pub fn export(&self) -> Vec<oxrdf::Triple> {
        self.triples.iter().filter_map(|triple| self.exported(triple)).collect()
    }

    pub(super) fn exported(&self, triple: &Triple) -> Option<oxrdf::Triple> {
        let named = |iri: &Iri| oxrdf::NamedNode::new_unchecked(&**iri);
        let term = |node| {
            Some::<oxrdf::Term>(match self.term(node) {
                Term::Iri(iri) => named(iri).into(),
                Term::Blank(name) => oxrdf::BlankNode::new_unchecked(&**name).into(),
                Term::Literal(Literal::Simple { literal }) => {
                    oxrdf::Literal::from(&**literal).into()
                }
                Term::Literal(Literal::Language { literal, lang }) => {
                    oxrdf::Literal::new_language_tagged_literal_unchecked(literal, lang).into()
                }
                Term::Literal(Literal::Datatype { literal, datatype_iri }) => {
                    oxrdf::Literal::new_typed_literal(literal, named(datatype_iri)).into()
                }
                _ => return None,
            })
        };
        oxrdf::Triple::from_terms(
            term(triple.subject)?,
            term(triple.predicate)?,
            term(triple.object)?,
        )
        .ok()
    }
}
