//! The triples of one file, with their lines.

use super::words::{IMPORTS, Node, ONTOLOGY, TYPE, VERSION_IRI, WORDS};
use crate::owl::input::{Input, Result};
use crate::owl::iri::{self, Iri};
use crate::owl::structure::term::Term;
use horned_owl::model::{ArcStr, Literal};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug)]
pub(in crate::owl) struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    pub line: u32,
}

/// A graph while it is parsed.
#[derive(Default)]
pub(in crate::owl) struct Builder {
    terms: Vec<Term<'static>>,
    iris: FxHashMap<Iri, Node>,
    literals: FxHashMap<Literal<ArcStr>, Node>,
    labels: FxHashMap<String, Node>,
    blanks: usize,
    triples: Vec<Triple>,
}

impl Builder {
    pub fn new() -> Self {
        let mut builder = Self::default();
        for &(namespace, local) in WORDS {
            builder.named(iri::new(&[namespace, local].concat()));
        }
        builder
    }

    fn node(&mut self, term: Term<'static>) -> Node {
        self.terms.push(term);
        Node(self.terms.len() as u32 - 1)
    }

    fn named(&mut self, iri: Iri) -> Node {
        let next = Node(self.terms.len() as u32);
        let node = *self.iris.entry(iri.clone()).or_insert(next);
        if node == next { self.node(Term::Iri(iri)) } else { node }
    }

    pub fn iri(&mut self, text: &str, input: &mut Input) -> Result<Node> {
        input.spend(text.len())?;
        let known = self.iris.get(text).copied();
        Ok(known.unwrap_or_else(|| self.named(input.repaired_iri(&iri::resolve(input.base, text)))))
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
        let literal = input.literal(text, language, datatype)?;
        Ok(self.literals.get(&literal).copied().unwrap_or_else(|| {
            let node = self.node(Term::Literal(literal.clone()));
            self.literals.insert(literal, node);
            node
        }))
    }

    pub fn add(&mut self, subject: Node, predicate: Node, object: Node, line: u32) {
        self.triples.push(Triple { subject, predicate, object, line });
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
        let Self { terms, triples, .. } = self;
        let mut graph =
            Graph { prefixes, terms, triples, by_subject: Vec::new(), starts: Vec::new() };
        graph.index();
        graph.drop_repeats();
        graph
    }
}

pub(crate) struct Graph {
    pub prefixes: Vec<(String, String)>,
    pub(in crate::owl) terms: Vec<Term<'static>>,
    pub(in crate::owl) triples: Vec<Triple>,
    /// The positions of the triples, ordered by subject, and where each subject starts there.
    by_subject: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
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

    pub(in crate::owl) fn term(&self, node: Node) -> &Term<'static> {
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

    pub fn export(&self) -> Vec<oxrdf::Triple> {
        self.triples.iter().filter_map(|triple| self.exported(triple)).collect()
    }

    pub(in crate::owl) fn exported(&self, triple: &Triple) -> Option<oxrdf::Triple> {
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
