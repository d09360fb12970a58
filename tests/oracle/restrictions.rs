//! OWL 2 DL's global restrictions on properties, and the safety of rules.

use crate::case::Case;
use crate::walk::arguments;
use fzowl::kb::*;
use petgraph::algo::has_path_connecting;
use petgraph::graph::{DiGraph, NodeIndex};

impl Case {
    /// Whether only simple properties are counted, disjoint or in `Self`, and the chains are regular.
    pub fn keeps_global_restrictions(&self) -> bool {
        let composite = self.composite_roles();
        let simple = |role: &Role| !composite.contains(&role.property);
        self.stated().all(|axiom| match axiom {
            Axiom::Functional(role) => simple(role),
            Axiom::DisjointRoles(all) => all.iter().all(simple),
            _ => true,
        }) && self.subconcepts().into_iter().all(|concept| match concept {
            Concept::HasSelf(role) | Concept::Cardinality(_, _, role, _) => simple(role),
            _ => true,
        }) && self.is_regular()
    }

    /// The transitive properties, those that a chain implies, the top one, and all above them.
    pub fn composite_roles(&self) -> Vec<PropertyId> {
        let sources: Vec<_> = (self.stated())
            .filter_map(|axiom| match axiom {
                Axiom::Transitive(property) | Axiom::TopRole(property) => Some(*property),
                Axiom::Chain(_, sup) => Some(sup.property),
                _ => None,
            })
            .collect();
        let hierarchy = self.hierarchy();
        let mut all = self.all();
        all.retain(|&sup| sources.iter().any(|&sub| leads(&hierarchy, sub, sup)));
        all
    }

    /// Whether no property leads back to a link of one of its own chains, but for recursion at one end.
    fn is_regular(&self) -> bool {
        let hierarchy = self.hierarchy();
        self.stated().all(|axiom| {
            let Axiom::Chain(links, sup) = axiom else { return true };
            let lower = match &links[..] {
                [first, second] if first == sup && second == sup => &[],
                [first, rest @ ..] if first == sup => rest,
                [rest @ .., last] if last == sup => rest,
                all => all,
            };
            !lower.iter().any(|link| leads(&hierarchy, sup.property, link.property))
        })
    }

    /// An edge from each property to each that it helps to imply.
    fn hierarchy(&self) -> DiGraph<(), ()> {
        let mut graph = DiGraph::new();
        (0..self.count::<PropertyId>()).for_each(|_| _ = graph.add_node(()));
        let mut link = |sub: &Role, sup: &Role| {
            graph.add_edge(node(sub.property), node(sup.property), ());
        };
        for axiom in self.stated() {
            match axiom {
                Axiom::RoleInclusion(sub, sup) => link(sub, sup),
                Axiom::Chain(links, sup) => links.iter().for_each(|sub| link(sub, sup)),
                Axiom::RoleEquivalence(all) => {
                    all.iter().for_each(|sub| all.iter().for_each(|sup| link(sub, sup)));
                }
                _ => {}
            }
        }
        graph
    }
}

fn node(property: PropertyId) -> NodeIndex {
    NodeIndex::new(property.index())
}

fn leads(hierarchy: &DiGraph<(), ()>, from: PropertyId, to: PropertyId) -> bool {
    has_path_connecting(hierarchy, node(from), node(to), None)
}

/// Whether a class or property atom of the body, or a built-in's result, binds every variable.
pub fn is_safe(rule: &Rule) -> bool {
    let binds = |atom: &Atom, variable: &Argument| match atom {
        Atom::Class(..) | Atom::Related(..) | Atom::HasValue(..) => {
            arguments(atom).iter().any(|(it, _)| *it == variable)
        }
        Atom::BuiltIn(_, all) => all.len() > 2 && all[0] == *variable,
        _ => false,
    };
    crate::walk::atoms(rule).flat_map(arguments).all(|(argument, _)| {
        !matches!(argument, Argument::Variable(_))
            || rule.body.iter().any(|atom| binds(atom, argument))
    })
}
