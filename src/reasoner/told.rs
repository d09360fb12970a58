//! The hierarchy of a terminology that is too deep to list every pair: a chain of n classes has
//! n²/2 of them.

use super::answer::{Bounds, Hierarchy, Subsumption};
use crate::kb::{ClassId, Implication};
use crate::limits::work;
use crate::normalise::{Form, Rulebook, Trigger};
use petgraph::graph::{DiGraph, NodeIndex};

/// The stated inclusions between named classes, less those that follow from others, if their
/// closure is too large. They are the whole hierarchy if no other axiom is about classes.
pub(super) fn too_deep_to_close(rules: &Rulebook) -> Option<Hierarchy> {
    let count = rules.classes.len();
    if count * count / 2 <= work::LISTED_PAIRS {
        return None;
    }
    let mut complete = rules.globals.is_empty();
    let mut graph = DiGraph::<(), (), u32>::with_capacity(count, count);
    for &term in &rules.classes {
        complete &=
            *rules.terms.form(term) == Form::Class(ClassId(graph.add_node(()).index() as u32));
    }
    for (sub, &term) in graph.node_indices().zip(&rules.classes) {
        for trigger in rules.triggers(term) {
            match *trigger {
                Trigger::Implies(sup, 0.0)
                    if let Form::Class(sup) = *rules.terms.form(sup)
                        && rules.quantified.is_named(sup) =>
                {
                    graph.add_edge(sub, NodeIndex::from(sup.0), ());
                }
                _ => complete = false,
            }
        }
    }
    let mut depths = vec![0; count];
    for class in petgraph::algo::toposort(&graph, None).ok()?.into_iter().rev() {
        depths[class.index()] =
            graph.neighbors(class).map(|sup| depths[sup.index()] + 1).max().unwrap_or(0);
    }
    if depths.iter().sum::<usize>() <= work::LISTED_PAIRS {
        return None;
    }
    let mut subsumptions = Vec::new();
    let mut reached_from = vec![None; count];
    for sub in graph.node_indices() {
        let mut parents: Vec<NodeIndex> = graph.neighbors(sub).collect();
        parents.sort();
        parents.dedup();
        // A path to a parent passes only through classes that are deeper than it.
        let shallowest = parents.iter().map(|parent| depths[parent.index()]).min().unwrap_or(0);
        let mut stack = parents.clone();
        while let Some(class) = stack.pop() {
            let above = graph.neighbors(class).filter(|above| depths[above.index()] >= shallowest);
            stack.extend(
                above.filter(|above| reached_from[above.index()].replace(sub) != Some(sub)),
            );
        }
        let direct = parents.into_iter().filter(|parent| reached_from[parent.index()] != Some(sub));
        subsumptions.extend(direct.map(|sup| Subsumption {
            sub: ClassId(sub.index() as u32),
            sup: ClassId(sup.index() as u32),
            implication: Implication::Inclusion,
            degree: Bounds::at(1.0),
            direct: true,
        }));
    }
    Some(Hierarchy { subsumptions, complete, only_direct: true, ..Hierarchy::default() })
}
