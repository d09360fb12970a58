//! The rows of a classification as a graph, with one node for equivalent classes.

use crate::kb::Implication;
use crate::ontology::export::Relation;
use crate::services::results::{Results, Row};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

pub(super) struct Taxonomy {
    /// The operands of each node, in order. Nodes are in the order of their first operands.
    pub nodes: Vec<Vec<usize>>,
    /// Links, and rows between different nodes, with nodes in place of operands, by object and then subject.
    pub edges: Vec<Row>,
}

impl Row {
    /// Whether it is between two individuals.
    pub(super) fn is_link(&self) -> bool {
        matches!(self.relation, Relation::Related(_) | Relation::Same)
    }

    pub(super) fn is_inclusion(&self) -> bool {
        self.relation == Relation::Subsumption(Implication::Inclusion) && self.degree.lower == 1.0
    }
}

impl Taxonomy {
    /// The graph of the first `operands` operands, and of the rows between them.
    pub fn new(results: &Results, operands: usize) -> Self {
        let rows = results.rows.iter().filter(|row| row.subject.max(row.object) < operands);
        let mut graph = DiGraph::<(), ()>::new();
        (0..operands).for_each(|_| _ = graph.add_node(()));
        for row in rows.clone().filter(|row| row.is_inclusion()) {
            graph.add_edge(NodeIndex::new(row.subject), NodeIndex::new(row.object), ());
        }
        let components = kosaraju_scc(&graph).into_iter();
        let mut nodes: Vec<Vec<_>> =
            components.map(|members| members.into_iter().map(NodeIndex::index).collect()).collect();
        nodes.iter_mut().for_each(|members| members.sort_unstable());
        nodes.retain(|members| results.unsatisfiable.binary_search(&members[0]).is_err());
        nodes.sort_unstable();

        let mut node_of = vec![0; operands];
        for (node, members) in nodes.iter().enumerate() {
            members.iter().for_each(|&operand| node_of[operand] = node);
        }
        let between =
            |row: &Row| Row { subject: node_of[row.subject], object: node_of[row.object], ..*row };
        let mut edges: Vec<_> =
            rows.map(between).filter(|row| row.subject != row.object || row.is_link()).collect();
        edges.sort_by_key(|edge| (edge.object, !edge.is_inclusion(), edge.subject));
        edges.dedup_by(|a, b| (a.object, a.subject) == (b.object, b.subject) && !a.is_link());
        Self { nodes, edges }
    }

    /// The edges into a node: the inclusions, and then the graded ones.
    pub fn below(&self, node: usize) -> &[Row] {
        let start = self.edges.partition_point(|edge| edge.object < node);
        &self.edges[start..self.edges.partition_point(|edge| edge.object <= node)]
    }

    pub fn name(&self, node: usize, names: &[String]) -> String {
        self.nodes[node]
            .iter()
            .map(|&operand| names[operand].as_str())
            .collect::<Vec<_>>()
            .join(" ≡ ")
    }
}
