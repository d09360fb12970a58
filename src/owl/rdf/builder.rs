//! Puts a [`Graph`] together, with one node for each term.

use super::graph::{Graph, Term, Triple, blank_label};
use super::words::{Node, OBJECT, PREDICATE, STATEMENT, SUBJECT, TYPE, WORDS};
use crate::owl::input::{Input, Result};
use crate::owl::iri::{self, Iri};
use horned_owl::model::{ArcStr, Literal};
use oxrdf::TermRef;
use oxrdf::vocab::xsd;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Builder {
    pub(super) terms: Vec<Term>,
    iris: FxHashMap<Iri, Node>,
    literals: FxHashMap<Literal<ArcStr>, Node>,
    labels: FxHashMap<String, Node>,
    blanks: u32,
    pub(super) triples: Vec<Triple>,
}

impl Builder {
    pub fn new() -> Self {
        let mut builder = Self::default();
        for &(namespace, local) in WORDS {
            builder.iri(&iri::new(&[namespace, local].concat()));
        }
        builder
    }

    fn push(&mut self, term: Term) -> Node {
        self.terms.push(term);
        Node(self.terms.len() as u32 - 1)
    }

    pub(in crate::owl) fn iri(&mut self, iri: &Iri) -> Node {
        let next = Node(self.terms.len() as u32);
        let node = *self.iris.entry(iri.clone()).or_insert(next);
        if node == next { self.push(Term::Iri(iri.clone())) } else { node }
    }

    pub(in crate::owl) fn blank(&mut self) -> Node {
        self.blanks += 1;
        self.push(Term::Blank(self.blanks))
    }

    /// The blank node with this label, which the graph does not keep.
    pub(in crate::owl) fn labelled(&mut self, label: &str) -> Node {
        self.labels.get(label).copied().unwrap_or_else(|| {
            let node = self.blank();
            self.labels.insert(label.into(), node);
            node
        })
    }

    pub(super) fn literal(&mut self, literal: Literal<ArcStr>) -> Node {
        let literal = match literal {
            Literal::Datatype { literal, datatype_iri }
                if *datatype_iri == *xsd::STRING.as_str() =>
            {
                Literal::Simple { literal }
            }
            other => other,
        };
        self.literals.get(&literal).copied().unwrap_or_else(|| {
            let node = self.push(Term::Literal(literal.clone()));
            self.literals.insert(literal, node);
            node
        })
    }

    pub(in crate::owl) fn add(&mut self, subject: Node, predicate: Node, object: Node, line: u32) {
        self.triples.push(Triple { subject, predicate, object, line });
    }

    /// Says that the node stands for a triple, which is not asserted by that.
    pub(in crate::owl) fn reify(&mut self, node: Node, triple: [Node; 3], line: u32) {
        self.add(node, TYPE, STATEMENT, line);
        for (part, term) in [SUBJECT, PREDICATE, OBJECT].into_iter().zip(triple) {
            self.add(node, part, term, line);
        }
    }

    pub fn finish(self, prefixes: Vec<(String, String)>) -> Graph {
        Graph::new(prefixes, self.terms, self.triples)
    }
}

/// For parsers: what is added counts against the limits of the input, and is repaired.
impl Builder {
    pub(in crate::owl) fn read_iri(&mut self, text: &str, input: &mut Input) -> Result<Node> {
        input.spend(text.len())?;
        let known = self.iris.get(text).copied();
        Ok(known.unwrap_or_else(|| self.iri(&input.repaired_iri(&iri::resolve(input.base, text)))))
    }

    pub(in crate::owl) fn read_literal(
        &mut self,
        text: String,
        language: &str,
        datatype: Option<&str>,
        input: &mut Input,
    ) -> Result<Node> {
        Ok(self.literal(input.literal(text, language, datatype)?))
    }

    /// Adds a triple from one of the Oxigraph parsers.
    pub(in crate::owl) fn read_triple(
        &mut self,
        triple: oxrdf::TripleRef,
        line: u32,
        input: &mut Input,
    ) -> Result<()> {
        input.near = line;
        let mut node = |term: TermRef| match term {
            TermRef::NamedNode(iri) => self.read_iri(iri.as_str(), input),
            TermRef::BlankNode(blank) => Ok(self.labelled(blank.as_str())),
            TermRef::Literal(it) => {
                let datatype = Some(it.datatype().as_str());
                self.read_literal(it.value().into(), it.language().unwrap_or(""), datatype, input)
            }
        };
        let (subject, predicate) = (node(triple.subject.into())?, node(triple.predicate.into())?);
        let object = node(triple.object)?;
        self.add(subject, predicate, object, line);
        Ok(())
    }
}

/// For writing back: triples that were read before are added as they are. Their blank nodes are
/// the anonymous individuals of the same names.
impl Builder {
    /// Adds a graph's triples, except those that have one of the `omitted` predicates together with
    /// its IRI or text as their object.
    pub fn add_graph(&mut self, graph: &Graph, omitted: &[(&str, &str)]) {
        for &Triple { subject, predicate, object, line } in &graph.triples {
            let Some(property) = graph.iri(predicate) else { continue };
            let value = graph.iri(object).map(|iri| &**iri).or(graph.literal(object));
            let is_omitted = value.is_some_and(|value| omitted.contains(&(property, value)));
            if is_omitted || graph.literal(subject).is_some() {
                continue;
            }
            let [subject, predicate, object] =
                [subject, predicate, object].map(|node| match graph.term(node) {
                    Term::Iri(iri) => self.iri(iri),
                    Term::Blank(number) => self.labelled(&blank_label(*number)),
                    Term::Literal(literal) => self.literal(literal.clone()),
                });
            self.add(subject, predicate, object, line);
        }
    }

    /// Adds a triple that was [`detached`](Graph::detached).
    pub fn add_detached(&mut self, triple: &oxrdf::Triple, line: u32) {
        let triple = triple.as_ref();
        let terms = [triple.subject.into(), triple.predicate.into(), triple.object];
        let [subject, predicate, object] = terms.map(|term| match term {
            TermRef::NamedNode(named) => self.iri(&iri::new(named.as_str())),
            TermRef::BlankNode(blank) => self.labelled(blank.as_str()),
            TermRef::Literal(it) => {
                let literal = it.value().into();
                self.literal(match it.language() {
                    Some(language) => Literal::Language { literal, lang: language.into() },
                    None => Literal::Datatype {
                        literal,
                        datatype_iri: iri::new(it.datatype().as_str()),
                    },
                })
            }
        });
        self.add(subject, predicate, object, line);
    }
}
