//! The reifiers of RDF 1.2 as the nodes that OWL knows: `owl:Axiom`, or else `rdf:Statement`.

use super::builder::Builder;
use super::graph::{Term, Triple};
use super::words::{
    ANNOTATED_PROPERTY, ANNOTATED_SOURCE, ANNOTATED_TARGET, ANNOTATION, AXIOM, Node, TYPE,
};
use crate::owl::Vocabulary;
use crate::owl::input::{Input, Result};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// The properties by which an `owl:Axiom` node names its triple.
pub(in crate::owl) const ANNOTATED: [Node; 3] =
    [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET];

/// The triples of each reifier, with their lines.
#[derive(Default)]
pub(in crate::owl) struct Reifiers(
    IndexMap<Node, IndexMap<[Node; 3], u32, FxBuildHasher>, FxBuildHasher>,
);

impl Reifiers {
    pub fn add(&mut self, reifier: Node, triple: [Node; 3], line: u32) {
        self.0.entry(reifier).or_default().entry(triple).or_insert(line);
    }

    /// Adds the nodes to a graph that has all its other triples.
    pub fn finish(self, graph: &mut Builder, input: &mut Input) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let is_ours = |term: &Term| matches!(term, Term::Iri(iri) if Vocabulary::of(iri).is_some());
        let is_fuzzy: Vec<_> = graph.terms.iter().map(is_ours).collect();
        let fuzzy = graph.triples.iter().filter(|it| is_fuzzy[it.predicate.index()]);
        let fuzzy: FxHashSet<_> = fuzzy.map(|it| it.subject).collect();
        let graded = self.graded(graph, &fuzzy);
        let stated: FxHashSet<_> =
            graph.triples.iter().map(|it| [it.subject, it.predicate, it.object]).collect();
        let shared = self.take_shared(graph, &is_fuzzy);
        for (&reifier, triples) in &self.0 {
            for (&triple, &line) in triples {
                // An `owl:Axiom` node has one triple, so each gets its own copy of a shared one.
                let node = if triples.len() > 1 { graph.blank() } else { reifier };
                for copy in shared.get(&reifier).into_iter().flatten() {
                    input.spend(size_of::<Triple>())?;
                    graph.add(node, copy.predicate, copy.object, copy.line);
                }
                // A mere remark must neither assert its triple, nor raise it to degree 1.
                if fuzzy.contains(&reifier)
                    || (stated.contains(&triple) && !graded.contains(&triple))
                {
                    let class = if self.0.contains_key(&triple[0]) { ANNOTATION } else { AXIOM };
                    graph.add(node, TYPE, class, line);
                    for (part, term) in ANNOTATED.into_iter().zip(triple) {
                        graph.add(node, part, term, line);
                    }
                } else {
                    graph.reify(node, triple, line);
                }
            }
        }
        Ok(())
    }

    /// The triples for which one of the `fuzzy` nodes stands.
    fn graded(&self, graph: &Builder, fuzzy: &FxHashSet<Node>) -> FxHashSet<[Node; 3]> {
        let mut axioms = FxHashMap::<Node, [Node; 3]>::default();
        for triple in graph.triples.iter().filter(|it| fuzzy.contains(&it.subject)) {
            if let Some(part) = ANNOTATED.iter().position(|&part| part == triple.predicate) {
                axioms.entry(triple.subject).or_insert([triple.subject; 3])[part] = triple.object;
            }
        }
        let reified = self.0.iter().filter(|it| fuzzy.contains(it.0)).flat_map(|it| it.1.keys());
        reified.copied().chain(axioms.into_values()).collect()
    }

    /// What is said of each reifier of several triples. Its fuzzy annotations leave the graph.
    fn take_shared(&self, graph: &mut Builder, is_fuzzy: &[bool]) -> FxHashMap<Node, Vec<Triple>> {
        let mut shared = FxHashMap::<_, Vec<_>>::default();
        graph.triples.retain(|&triple| {
            let is_shared = self.0.get(&triple.subject).is_some_and(|triples| triples.len() > 1);
            if is_shared {
                shared.entry(triple.subject).or_default().push(triple);
            }
            !(is_shared && is_fuzzy[triple.predicate.index()])
        });
        shared
    }
}
