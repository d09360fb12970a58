//! Finds the definitions that depend on themselves.

use crate::kb::Entity;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

/// Where an entity stands among the definitions.
pub(super) enum Standing {
    /// The length of the longest chain of definitions below it.
    Depth(usize),
    /// Some entities of a cycle through it.
    Cyclic(Vec<Entity>),
}

/// The standing of each entity, from pairs of an entity and one that its definition uses.
pub(super) fn standings(uses: &[(Entity, Entity)]) -> FxHashMap<Entity, Standing> {
    const NAMED: usize = 5;
    let (mut graph, mut nodes) = (DiGraph::<Entity, ()>::new(), FxHashMap::default());
    for &(user, used) in uses {
        let [user, used] =
            [user, used].map(|it| *nodes.entry(it).or_insert_with(|| graph.add_node(it)));
        graph.add_edge(user, used, ());
    }
    let mut standings = FxHashMap::default();
    // A component comes after those that it uses.
    for mut component in kosaraju_scc(&graph) {
        component.sort_unstable();
        let first = component[0];
        let is_cyclic = component.len() > 1 || graph.contains_edge(first, first);
        let depth_of = |node: NodeIndex| match standings.get(&graph[node]) {
            Some(Standing::Depth(depth)) => depth + 1,
            _ => 1,
        };
        let depth = graph.neighbors(first).map(depth_of).max().unwrap_or(0);
        for &node in &component {
            let cycle = || component.iter().take(NAMED).map(|&node| graph[node]).collect();
            standings.insert(
                graph[node],
                if is_cyclic { Standing::Cyclic(cycle()) } else { Standing::Depth(depth) },
            );
        }
    }
    standings
}
