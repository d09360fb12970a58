//! Maps a graph to OWL, and names every triple that is left over.

use super::kinds::NodeKinds;
use crate::diagnostic::{codes, excerpt, similar};
use crate::kb::Source;
use crate::owl::document::{Document, Gap, Item};
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::limits;
use crate::owl::log::{Log, Problem};
use crate::owl::rdf::graph::{Graph, Term, Triple, blank_label};
use crate::owl::rdf::words::*;
use crate::owl::structure::construct::Construct;
use crate::owl::structure::model;
use rustc_hash::{FxHashMap, FxHashSet};

/// Why triples make no axiom.
pub(super) enum Trouble {
    Malformed(String),
    /// The node is in a namespace of the standard, but is none of its terms.
    Misspelt(Node),
    Limit(String),
}

impl<T: Into<String>> From<T> for Trouble {
    fn from(message: T) -> Self {
        Self::Malformed(message.into())
    }
}

pub(super) type Result<T> = std::result::Result<T, Trouble>;
pub(super) type Built = Result<Construct<'static>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Fresh,
    Used,
    /// Part of something that was reported.
    Reported,
}

pub(super) struct Mapper<'g> {
    pub graph: &'g Graph,
    pub kinds: NodeKinds<'g>,
    pub ontology: Option<Node>,
    pub states: Vec<State>,
    /// The triples that the axiom at hand has used.
    taken: Vec<usize>,
    /// The nodes whose expressions are being built.
    active: Vec<Node>,
    /// How many more triples may be looked at, so that shared blank nodes cannot explode.
    allowance: usize,
    /// The `owl:Annotation` nodes of each annotation triple.
    pub annotations_of: FxHashMap<[Node; 3], Vec<Node>>,
    pub document: Document,
    file: u32,
    log: &'g mut Log,
}

/// The OWL content of a graph; else the line where it passes a limit, and the limit.
pub(crate) fn to_owl(
    graph: &Graph,
    imported: &FxHashMap<Iri, Kinds>,
    file: u32,
    log: &mut Log,
) -> std::result::Result<Document, (u32, String)> {
    let header = graph.header();
    let mut mapper = Mapper {
        graph,
        kinds: NodeKinds::new(graph, imported),
        ontology: header.map(|triple| triple.subject),
        states: vec![State::Fresh; graph.triples.len()],
        taken: Vec::new(),
        active: Vec::new(),
        allowance: limits::unfolding(graph.triples.len()),
        annotations_of: FxHashMap::default(),
        document: Document { prefixes: graph.prefixes.clone(), ..Document::default() },
        file,
        log,
    };
    // Room that is never written costs nothing, and growing would copy every item.
    mapper.document.items.reserve(graph.triples.len() + 1);
    if let Some(Triple { subject, line, .. }) = header {
        let version = graph.object(subject, VERSION_IRI).and_then(|node| graph.iri(node));
        mapper.document.items.push(model::header(
            graph.iri(subject).cloned(),
            version.cloned(),
            line,
        ));
    }
    mapper.map_all()?;
    mapper.account();
    Ok(mapper.document)
}

impl Mapper<'_> {
    fn map_all(&mut self) -> std::result::Result<(), (u32, String)> {
        let mut annotated = self.map_annotated()?;
        for (position, &triple) in self.graph.triples.iter().enumerate() {
            if self.states[position] != State::Fresh || self.is_part(triple) {
                continue;
            }
            let line = self.first_line(triple);
            let map = |this: &mut Self| {
                this.mark(position);
                this.axioms(triple)
            };
            for item in self.attempt(triple, line, map)? {
                if !annotated.absorb(self.graph, triple, &item) {
                    self.document.items.push(item);
                }
            }
        }
        for triple in annotated.unstated() {
            let message = format!("`{}` is annotated, but not stated", self.show(triple));
            let hint = "state the triple too; other tools may overlook the axiom";
            self.warn(triple.line, Problem::new(codes::MISSING_TRIPLE, message).hint(hint));
        }
        self.document.items.append(&mut annotated.items);
        Ok(())
    }

    /// A Turtle parser gives `a b [ … ]` at its closing bracket; this is where it opens.
    fn first_line(&self, triple: Triple) -> u32 {
        let opening = |node| self.graph.about(node).next().map(|(_, first)| first.line);
        if self.graph.is_blank(triple.object)
            && let Some(line) = opening(triple.object)
            && line >= opening(triple.subject).unwrap_or(0)
        {
            line.min(triple.line)
        } else {
            triple.line
        }
    }

    /// The items that `map` makes of `triple`. If it makes none, that is reported.
    pub fn attempt(
        &mut self,
        triple: Triple,
        line: u32,
        map: impl FnOnce(&mut Self) -> Result<Vec<Construct<'static>>>,
    ) -> std::result::Result<Vec<Item>, (u32, String)> {
        self.taken.clear();
        self.active.clear();
        let build = |constructs: Vec<Construct>| {
            constructs.into_iter().map(|construct| Ok(model::item(construct, line)?)).collect()
        };
        let problem = match map(self).and_then(build) {
            Ok(items) => return Ok(items),
            Err(Trouble::Limit(message)) => return Err((line, message)),
            Err(Trouble::Malformed(cause)) => {
                let message = format!("`{}` makes no axiom: {cause}", self.show(triple));
                Problem::new(codes::MALFORMED_AXIOM, message)
                    .hint("see the mapping of OWL 2 to RDF")
            }
            Err(Trouble::Misspelt(node)) => {
                let name = self.graph.iri(node).map_or("", |iri| iri);
                let close = similar(iri::local_name(name), WORDS.iter().map(|word| word.1));
                let word = close.first().and_then(|close| WORDS.iter().find(|it| it.1 == *close));
                let hint = word.map_or("check its spelling".into(), |(namespace, local)| {
                    format!("did you mean `{}`?", iri::brief(&format!("{namespace}{local}")))
                });
                let message =
                    format!("`{}` is not a term of OWL or RDF", excerpt(&iri::brief(name)));
                Problem::new(codes::UNKNOWN_TERM, message).hint(hint)
            }
        };
        for &position in &self.taken {
            self.states[position] = State::Reported;
        }
        let subject = self.graph.iri(triple.subject);
        let class =
            subject.filter(|_| matches!(triple.predicate, SUB_CLASS_OF | DISJOINT_WITH)).cloned();
        self.document.gaps.push(Gap { text: self.show(triple), line, class });
        self.warn(line, subject.into_iter().fold(problem, |problem, iri| problem.about(iri)));
        Ok(Vec::new())
    }

    /// Reports the triples that nothing used, and the properties that nothing declared.
    fn account(&mut self) {
        let (mut undeclared, mut seen) = (Vec::new(), FxHashSet::default());
        for (position, &triple) in self.graph.triples.iter().enumerate() {
            if self.states[position] == State::Fresh {
                let message = format!("`{}` is part of no axiom", self.show(triple));
                let hint = "remove it, or complete the axiom that it was meant for";
                self.warn(triple.line, Problem::new(codes::UNUSED_TRIPLE, message).hint(hint));
            }
            if self.states[position] != State::Used {
                self.document
                    .unmapped
                    .extend(self.graph.detached(&triple).map(|it| (it, triple.line)));
            } else if self.kinds.is_undeclared(triple.predicate) && seen.insert(triple.predicate) {
                undeclared.push(triple);
            }
        }
        if let Some(first) = undeclared.first() {
            let names: Vec<_> = undeclared.iter().map(|it| self.show_node(it.predicate)).collect();
            let message = format!(
                "these properties have their kind from their use: {}",
                excerpt(&names.join(", "))
            );
            let hint = "declare each as owl:ObjectProperty, owl:DatatypeProperty or owl:AnnotationProperty";
            self.warn(first.line, Problem::new(codes::UNDECLARED_PROPERTY, message).hint(hint));
        }
    }

    fn warn(&mut self, line: u32, problem: Problem) {
        self.log.add(Source { file: self.file, line }, problem);
    }

    fn show(&self, triple: Triple) -> String {
        [triple.subject, triple.predicate, triple.object].map(|node| self.show_node(node)).join(" ")
    }

    pub fn show_node(&self, node: Node) -> String {
        match self.graph.term(node) {
            Term::Iri(name) => excerpt(&iri::brief(name)),
            Term::Literal(literal) => format!("\"{}\"", excerpt(literal.literal())),
            Term::Blank(_) => "[…]".into(),
        }
    }

    pub fn construct(&self, node: Node) -> Construct<'static> {
        match self.graph.term(node) {
            Term::Iri(iri) => Construct::Iri(iri.clone()),
            Term::Blank(number) => Construct::Blank(blank_label(*number).into()),
            Term::Literal(literal) => Construct::Literal(literal.clone()),
        }
    }

    pub fn mark(&mut self, position: usize) {
        self.states[position] = State::Used;
        self.taken.push(position);
    }

    /// The objects of a property of a node, whose triples count as used.
    pub fn take_all(&mut self, subject: Node, predicate: Node) -> Vec<Node> {
        let triples = self.graph.about(subject).filter(|it| it.1.predicate == predicate);
        let take = |(position, triple): (usize, Triple)| {
            self.mark(position);
            triple.object
        };
        triples.map(take).collect()
    }

    /// The object of a property that a node may have once.
    pub fn take(&mut self, subject: Node, predicate: Node) -> Result<Option<Node>> {
        match self.take_all(subject, predicate)[..] {
            [] => Ok(None),
            [object] => Ok(Some(object)),
            _ => Err(format!("{} stands twice", self.show_node(predicate)).into()),
        }
    }

    pub fn require(&mut self, subject: Node, predicate: Node) -> Result<Node> {
        self.take(subject, predicate)?
            .ok_or_else(|| format!("{} is missing", self.show_node(predicate)).into())
    }

    /// Counts a look at the triples of a node against the limit.
    pub fn visit(&mut self, node: Node) -> Result<()> {
        let left = self.allowance.checked_sub(self.graph.about(node).len() + 1);
        let limit = || Trouble::Limit("shared blank nodes unfold past the limit".into());
        self.allowance = left.ok_or_else(limit)?;
        Ok(())
    }

    /// Builds something of a node, one level deeper.
    pub fn within<T>(
        &mut self,
        node: Node,
        build: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.active.contains(&node) {
            return Err("a blank node is part of itself".into());
        }
        if self.active.len() >= limits::NESTING {
            return Err(Trouble::Limit(limits::too_deep()));
        }
        self.visit(node)?;
        self.active.push(node);
        let result = build(self);
        self.active.pop();
        result
    }

    /// What `build` makes of each member of a list.
    pub fn list(
        &mut self,
        mut cell: Node,
        mut build: impl FnMut(&mut Self, Node) -> Built,
    ) -> Result<Vec<Construct<'static>>> {
        let (mut members, mut seen) = (Vec::new(), FxHashSet::default());
        while cell != NIL {
            if !seen.insert(cell) {
                return Err("a list runs in a circle".into());
            }
            self.visit(cell)?;
            self.take_all(cell, TYPE);
            let member = self.require(cell, FIRST)?;
            members.push(build(self, member)?);
            let rest = self.require(cell, REST)?;
            cell = if self.is_misspelt_nil(cell, rest) { NIL } else { rest };
        }
        Ok(members)
    }

    /// Whether a list goes on with another term of RDF, which can only mean its end. This is reported.
    fn is_misspelt_nil(&mut self, cell: Node, rest: Node) -> bool {
        let graph = self.graph;
        let Some(name) = graph.iri(rest).filter(|it| rest != NIL && it.starts_with(iri::RDF))
        else {
            return false;
        };
        if graph.about(rest).next().is_some() {
            return false;
        }
        let line = graph.about(cell).last().map_or(0, |(_, triple)| triple.line);
        let message = format!("a list ends in <{}>, which is read as rdf:nil", excerpt(name));
        self.warn(line, Problem::new(codes::RDF_SYNTAX, message));
        true
    }
}
