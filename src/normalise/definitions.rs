//! Which names are mere abbreviations, and in which order they can be unfolded.

use crate::kb::{Axiom, ClassId, Concept, DatatypeId, Entity, IndividualId, KnowledgeBase, Logic};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;

/// The one definition of a class, which no cycle of definitions passes through.
pub(super) struct ClassDefinition<'a> {
    pub class: ClassId,
    pub body: &'a Concept,
    /// Its position among the statements.
    pub statement: usize,
    /// Whether no other axiom has the class alone on its left.
    pub sole: bool,
}

/// The nodes that lie on no cycle, each after those that it has an edge to.
fn acyclic_order(nodes: usize, edges: Vec<(u32, u32)>) -> Vec<usize> {
    let mut graph = DiGraph::<(), (), u32>::with_capacity(nodes, edges.len());
    (0..nodes).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges);
    let alone = |component: Vec<NodeIndex>| match component[..] {
        [node] if !graph.contains_edge(node, node) => Some(node.index()),
        _ => None,
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().filter_map(alone).collect()
}

/// The defined classes, each after those that its definition mentions.
pub(super) fn class_definitions(kb: &KnowledgeBase, logic: Logic) -> Vec<ClassDefinition<'_>> {
    let classes = kb.entities::<ClassId>().len();
    let mut place: Vec<Option<u32>> = vec![None; classes];
    let (mut constrained, mut crisp) = (vec![false; classes], vec![false; classes]);
    let mut definitions: Vec<Option<ClassDefinition>> = Vec::new();
    for (index, statement) in kb.statements().iter().enumerate() {
        let full =
            statement.degree == 1.0 || (statement.degree > 0.0 && !logic.grades_inclusions());
        let mut constrain = |concept: &Concept| {
            if let Concept::Class(class) = concept {
                constrained[class.0 as usize] = true;
            }
        };
        match &statement.axiom {
            Axiom::Equivalence(members) => match &members[..] {
                [Concept::Class(class), body] | [body, Concept::Class(class)]
                    if full
                        && place[class.0 as usize].is_none()
                        && !matches!(body, Concept::Class(_)) =>
                {
                    place[class.0 as usize] = Some(definitions.len() as u32);
                    definitions.push(Some(ClassDefinition {
                        class: *class,
                        body,
                        statement: index,
                        sole: true,
                    }));
                }
                _ => members.iter().for_each(constrain),
            },
            Axiom::Inclusion(_, Concept::Top, _) => {}
            Axiom::Inclusion(sub, ..) => constrain(sub),
            Axiom::Disjoint(members) => members.iter().for_each(constrain),
            Axiom::CrispClass(class) => crisp[class.0 as usize] = true,
            Axiom::Instance(..)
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
            | Axiom::ModifiedRole(..)
            | Axiom::DataInclusion(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Chain(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::Unsupported(..) => {}
        }
    }
    let mut edges = Vec::new();
    for (from, definition) in definitions.iter().flatten().enumerate() {
        definition.body.for_each_entity(&mut |entity| {
            if let Entity::Class(class) = entity {
                edges.extend(place[class.0 as usize].map(|to| (from as u32, to)));
            }
        });
    }
    let ordered = acyclic_order(definitions.len(), edges)
        .into_iter()
        .filter_map(|index| definitions[index].take());
    ordered
        .filter(|definition| !crisp[definition.class.0 as usize])
        .map(|definition| ClassDefinition {
            sole: !constrained[definition.class.0 as usize],
            ..definition
        })
        .collect()
}

/// The most negations that are nested in one another, once definitions are unfolded.
pub(super) fn alternation(kb: &KnowledgeBase, definitions: &[ClassDefinition]) -> usize {
    fn depth(concept: &Concept, of_classes: &[usize]) -> usize {
        let mut deepest = 0;
        concept.for_each_operand(&mut |operand| deepest = depth(operand, of_classes).max(deepest));
        if let Concept::Class(class) = concept {
            of_classes[class.0 as usize]
        } else {
            deepest + usize::from(matches!(concept, Concept::Not(_)))
        }
    }
    let mut of_classes = vec![0; kb.entities::<ClassId>().len()];
    for definition in definitions.iter().filter(|it| it.sole) {
        of_classes[definition.class.0 as usize] = depth(definition.body, &of_classes);
    }
    of_classes.into_iter().max().unwrap_or(0)
}

/// For each individual, the one that stands for all that are stated to be the same: a named one if
/// there is any.
pub(super) fn representatives(kb: &KnowledgeBase) -> Vec<IndividualId> {
    let mut groups = UnionFind::<u32>::new(kb.entities::<IndividualId>().len());
    for statement in kb.statements() {
        if let Axiom::Same(names) = &statement.axiom {
            names.windows(2).for_each(|pair| _ = groups.union(pair[0].0, pair[1].0));
        }
    }
    let groups = groups.into_labeling();
    let mut chosen: Vec<IndividualId> = kb.entities().collect();
    for (individual, &group) in kb.entities::<IndividualId>().zip(&groups) {
        if individual.0 != group && kb.is_anonymous(chosen[group as usize]) {
            chosen[group as usize] = individual;
        }
    }
    groups.into_iter().map(|group| chosen[group as usize]).collect()
}

/// The datatypes on no cycle, each after those that its definition mentions.
pub(super) fn datatype_order(kb: &KnowledgeBase) -> impl Iterator<Item = DatatypeId> + use<> {
    let mut edges = Vec::new();
    for from in kb.entities::<DatatypeId>() {
        if let Some(definition) = kb.datatype(from) {
            definition.body.for_each_entity(&mut |entity| {
                if let Entity::Datatype(to) = entity {
                    edges.push((from.0, to.0));
                }
            });
        }
    }
    acyclic_order(kb.entities::<DatatypeId>().len(), edges)
        .into_iter()
        .map(|index| DatatypeId(index as u32))
}
