//! Tells the classes that are at fault themselves from those that only inherit a fault.

use super::justification::{Entailment, Justification, Justifier};
use crate::kb::{Axiom, ClassId, Comparison, Concept, Entity};
use crate::reasoner::Question;
use crate::solver::tolerance::PRECISION;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// Classes, each with the proven upper bound of its height: the degree that it never exceeds.
pub(crate) type Heights = BTreeMap<ClassId, f64>;

/// A class whose height is not due to another class.
#[derive(Debug)]
pub(crate) struct Root {
    pub class: ClassId,
    /// `None` if the search was stopped first.
    pub justification: Option<Justification>,
    /// The classes that owe their height to this one, in order.
    pub dependants: Vec<ClassId>,
}

/// A class to which another owes its height, and why it has its own.
type Cause = (ClassId, Option<Justification>);

pub(super) fn height_at_most(class: ClassId, height: f64) -> Entailment {
    Entailment::AtMost(Question::Element(class.into()), height)
}

impl Justifier<'_> {
    /// The root causes, in order of class. Every class is a root or a dependant of one.
    pub fn roots(&self, heights: &Heights) -> Vec<Root> {
        let classes: Vec<ClassId> = heights.keys().copied().collect();
        let graph = self.stated_dependencies(&classes, heights);
        let mut roots = BTreeMap::new();
        let mut root_of = FxHashMap::<ClassId, ClassId>::default();
        // What a class depends on comes before it, so that most classes need no search.
        let order = kosaraju_scc(&graph).concat();
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, node)| place[node.index()] = at);
        let is_first = |node: &NodeIndex| {
            graph.neighbors(*node).all(|other| place[other.index()] >= place[node.index()])
        };
        let searched = order.iter().copied().filter(is_first).map(|it| classes[it.index()]);
        let mut causes = self.deepest_causes(&Vec::from_iter(searched), heights);
        for node in order {
            let class = classes[node.index()];
            if root_of.contains_key(&class) {
                continue;
            }
            let inherited = graph.neighbors(node).find_map(|it| root_of.get(&classes[it.index()]));
            let root = inherited.copied().unwrap_or_else(|| {
                let (class, justification) =
                    causes.remove(&class).unwrap_or_else(|| self.deepest_cause(class, heights));
                *root_of.entry(class).or_insert_with(|| {
                    roots.insert(class, Root { class, justification, dependants: Vec::new() });
                    class
                })
            });
            root_of.insert(class, root);
        }
        for class in classes {
            if let Some(root) = roots.get_mut(&root_of[&class])
                && root.class != class
            {
                root.dependants.push(class);
            }
        }
        roots.into_values().collect()
    }

    /// The causes of classes, found side by side. A class that turns out to be the cause of another
    /// is mostly passed over.
    fn deepest_causes(&self, classes: &[ClassId], heights: &Heights) -> FxHashMap<ClassId, Cause> {
        let found = Mutex::new(FxHashSet::default());
        let found = || found.lock().unwrap_or_else(PoisonError::into_inner);
        let search = |&class: &ClassId| {
            if found().contains(&class) {
                return Ok(None);
            }
            let cause = self.deepest_cause(class, heights);
            found().insert(cause.0);
            Ok(Some((class, cause)))
        };
        let causes = self.reasoner.map("explanations", classes, true, search);
        causes.into_iter().flatten().flatten().collect()
    }

    /// Follows a class's justification down to the class that the smallest part of it bounds.
    fn deepest_cause(&self, mut class: ClassId, heights: &Heights) -> Cause {
        let Some(mut found) = self.justify(&height_at_most(class, heights[&class])) else {
            return (class, None);
        };
        while let Some(deeper) = self.deeper_cause(class, &found.statements, heights) {
            (class, found) = deeper;
        }
        (class, Some(found))
    }

    fn deeper_cause(
        &self,
        class: ClassId,
        statements: &[usize],
        heights: &Heights,
    ) -> Option<(ClassId, Justification)> {
        let mut others = Heights::new();
        for &position in statements {
            let axiom = &self.reasoner.knowledge_base().statements()[position].axiom;
            axiom.for_each_entity(&mut |entity| {
                if let Entity::Class(other) = entity
                    && other != class
                    && explains(other, class, heights)
                {
                    others.insert(other, heights[&other]);
                }
            });
        }
        others.into_iter().find_map(|(other, height)| {
            let entailment = height_at_most(other, height);
            if self.proves(statements, &entailment) != Some(true) {
                return None;
            }
            let part = self.minimise(statements.to_vec(), &entailment);
            (part.statements.len() < statements.len()).then_some((other, part))
        })
    }

    /// An edge from each class to those that an axiom plainly makes it need.
    fn stated_dependencies(&self, classes: &[ClassId], heights: &Heights) -> DiGraph<(), ()> {
        let mut graph = DiGraph::new();
        classes.iter().for_each(|_| _ = graph.add_node(()));
        let is_graded = self.reasoner.logic().0.grades_inclusions();
        for (node, &class) in classes.iter().enumerate() {
            let mut needs = Vec::new();
            for &position in self.index.mentions(class) {
                let statement = &self.reasoner.knowledge_base().statements()[position];
                let holds_in_full =
                    statement.degree >= 1.0 || (!is_graded && statement.degree > 0.0);
                if holds_in_full {
                    for concept in told_subsumers(&statement.axiom, class) {
                        needed_classes(concept, &mut needs);
                    }
                }
            }
            needs.retain(|&other| other != class && explains(other, class, heights));
            for other in needs.iter().filter_map(|other| classes.binary_search(other).ok()) {
                graph.add_edge(NodeIndex::new(node), NodeIndex::new(other), ());
            }
        }
        graph
    }
}

/// Whether the height of `cause` is low enough to account for that of `class`.
fn explains(cause: ClassId, class: ClassId, heights: &Heights) -> bool {
    heights.get(&cause).is_some_and(|&height| height <= heights[&class] + PRECISION)
}

/// The concepts that an axiom states to include a class.
fn told_subsumers(axiom: &Axiom, class: ClassId) -> &[Concept] {
    match axiom {
        Axiom::Inclusion(sub, sup, _) if *sub == class.into() => std::slice::from_ref(sup),
        Axiom::Equivalence(all) if all.contains(&class.into()) => all,
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::Rule(_)
        | Axiom::ModifiedRole(..)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => &[],
    }
}

/// Collects the classes whose greatest degree the concept cannot exceed.
fn needed_classes(concept: &Concept, classes: &mut Vec<ClassId>) {
    match concept {
        Concept::Class(class) => classes.push(*class),
        Concept::And(_, operands) => operands.iter().for_each(|it| needed_classes(it, classes)),
        Concept::Some(_, filler)
        | Concept::Cardinality(Comparison::AtLeast | Comparison::Equal, 1.., _, filler) => {
            needed_classes(filler, classes)
        }
        Concept::Top
        | Concept::Bottom
        | Concept::Constant(_)
        | Concept::Nominal(_)
        | Concept::Not(_)
        | Concept::Or(..)
        | Concept::Implies(..)
        | Concept::All(..)
        | Concept::HasSelf(_)
        | Concept::Cardinality(..)
        | Concept::DataCardinality(..)
        | Concept::DataSome(..)
        | Concept::DataAll(..)
        | Concept::Modified(..)
        | Concept::Weighted(..)
        | Concept::Aggregate(..)
        | Concept::Threshold(..)
        | Concept::SigmaCount(..)
        | Concept::Quantified(..)
        | Concept::Variable(_)
        | Concept::Compare(..)
        | Concept::Unsupported(_) => {}
    }
}
