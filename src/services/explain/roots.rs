//! Tells the classes that are at fault themselves from those that only inherit a fault.

use super::search::{Goal, Justification, Search, TOLERANCE};
use crate::kb::{Axiom, ClassId, Concept, Entity, Logic};
use crate::reasoner::Question;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Classes with the degree that they are proven never to exceed.
pub(crate) type Ceilings = BTreeMap<ClassId, f64>;

/// A class whose ceiling is not that of another class.
#[derive(Debug)]
pub(crate) struct Root {
    pub class: ClassId,
    /// `None` if the search was stopped first.
    pub justification: Option<Justification>,
    /// The classes that owe their ceiling to this one, in order.
    pub dependants: Vec<ClassId>,
}

pub(super) fn ceiling_goal(class: ClassId, ceiling: f64) -> Goal {
    Goal::AtMost(Question::Element(class.into()), ceiling)
}

impl Search<'_> {
    /// The root causes, in order of class. Every class is a root or a dependant of one.
    pub fn roots(&self, ceilings: &Ceilings) -> Vec<Root> {
        let classes: Vec<ClassId> = ceilings.keys().copied().collect();
        let graph = self.stated_dependencies(&classes, ceilings);
        let mut roots = BTreeMap::new();
        let mut root_of = FxHashMap::<ClassId, ClassId>::default();
        // What a class depends on comes before it, so that most classes need no search.
        for node in kosaraju_scc(&graph).into_iter().flatten() {
            let class = classes[node.index()];
            if root_of.contains_key(&class) {
                continue;
            }
            let inherited = graph.neighbors(node).find_map(|it| root_of.get(&classes[it.index()]));
            let root = inherited.copied().unwrap_or_else(|| {
                let (class, justification) = self.deepest_cause(class, ceilings);
                *root_of.entry(class).or_insert_with(|| {
                    roots.insert(class, Root { class, justification, dependants: Vec::new() });
                    class
                })
            });
            root_of.insert(class, root);
        }
        for class in classes {
            let root = roots.get_mut(&root_of[&class]).filter(|root| root.class != class);
            root.into_iter().for_each(|root| root.dependants.push(class));
        }
        roots.into_values().collect()
    }

    /// Follows a class's justification down to the class that the smallest part of it condemns.
    fn deepest_cause(
        &self,
        mut class: ClassId,
        ceilings: &Ceilings,
    ) -> (ClassId, Option<Justification>) {
        let Some(mut found) = self.justify(&ceiling_goal(class, ceilings[&class])) else {
            return (class, None);
        };
        while let Some(deeper) = self.deeper_cause(class, &found.statements, ceilings) {
            (class, found) = deeper;
        }
        (class, Some(found))
    }

    fn deeper_cause(
        &self,
        class: ClassId,
        statements: &[usize],
        ceilings: &Ceilings,
    ) -> Option<(ClassId, Justification)> {
        let mut others = Ceilings::new();
        for &position in statements {
            let axiom = &self.reasoner.knowledge_base().statements()[position].axiom;
            axiom.for_each_entity(&mut |entity| match entity {
                Entity::Class(other) if other != class && explains(other, class, ceilings) => {
                    others.insert(other, ceilings[&other]);
                }
                _ => {}
            });
        }
        others.into_iter().find_map(|(other, ceiling)| {
            let goal = ceiling_goal(other, ceiling);
            self.proves(statements, &goal)?.then_some(())?;
            let part = self.minimise(statements.to_vec(), &goal);
            (part.statements.len() < statements.len()).then_some((other, part))
        })
    }

    /// An edge from each class to those that an axiom plainly makes it need.
    fn stated_dependencies(&self, classes: &[ClassId], ceilings: &Ceilings) -> DiGraph<(), ()> {
        let mut graph = DiGraph::new();
        classes.iter().for_each(|_| _ = graph.add_node(()));
        let is_graded = self.reasoner.logic().0 == Logic::Lukasiewicz;
        for (node, &class) in classes.iter().enumerate() {
            let mut needs = Vec::new();
            for &position in self.index.mentions(class) {
                let statement = &self.reasoner.knowledge_base().statements()[position];
                match &statement.axiom {
                    _ if statement.degree < 1.0 && (is_graded || statement.degree == 0.0) => {}
                    Axiom::Inclusion(sub, sup, _) if *sub == class.into() => {
                        needed(sup, &mut needs)
                    }
                    Axiom::Equivalence(all) if all.contains(&class.into()) => {
                        all.iter().for_each(|other| needed(other, &mut needs));
                    }
                    _ => {}
                }
            }
            needs.retain(|&other| other != class && explains(other, class, ceilings));
            for other in needs.iter().filter_map(|other| classes.binary_search(other).ok()) {
                graph.add_edge(NodeIndex::new(node), NodeIndex::new(other), ());
            }
        }
        graph
    }
}

/// Whether the ceiling of `cause` is low enough to account for that of `class`.
fn explains(cause: ClassId, class: ClassId, ceilings: &Ceilings) -> bool {
    ceilings.get(&cause).is_some_and(|&ceiling| ceiling <= ceilings[&class] + TOLERANCE)
}

/// Collects the classes whose greatest degree the concept cannot exceed.
fn needed(concept: &Concept, classes: &mut Vec<ClassId>) {
    match concept {
        Concept::Class(class) => classes.push(*class),
        Concept::And(_, operands) => operands.iter().for_each(|it| needed(it, classes)),
        Concept::Some(_, filler) => needed(filler, classes),
        _ => {}
    }
}
