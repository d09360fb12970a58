//! Assertions about anonymous individuals that form no tree: the links that can be left out, and
//! the search for a model in which no elements satisfy them.

use super::prover::{Prover, fresh, pairs};
use super::{asked, reaches};
use crate::kb::{Axiom, Concept, DataRange, IndividualId, Role, Statement};
use crate::limits::work;
use crate::owl::limits::NESTING;
use crate::reasoner::{Bounds, Question};
use petgraph::algo::astar;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

/// Two individuals, or one twice, and the pairs of elements that they may denote.
struct Condition {
    individuals: [IndividualId; 2],
    allowed: Vec<[usize; 2]>,
}

/// A backtracking search for elements that meet some conditions.
struct Matching {
    elements: FxHashMap<IndividualId, usize>,
    /// Each set of individuals that must denote different elements.
    different: Vec<Vec<IndividualId>>,
    steps: usize,
}

impl Matching {
    /// Whether it is shown that there are no such elements.
    fn fails(&mut self, conditions: &mut [Condition]) -> bool {
        let is_clash = |[a, b]: [IndividualId; 2]| {
            self.elements.get(&a).is_some_and(|own| self.elements.get(&b) == Some(own))
        };
        if self.different.iter().any(|all| pairs(all).any(is_clash)) {
            return true;
        }
        let open = |it: &Condition| {
            it.individuals.iter().filter(|a| !self.elements.contains_key(a)).count()
        };
        conditions.sort_by_key(|it| (open(it), it.allowed.len()));
        let Some((first, rest)) = conditions.split_first_mut() else { return false };
        let unbound: Vec<_> =
            first.individuals.into_iter().filter(|a| !self.elements.contains_key(a)).collect();
        first.allowed.iter().all(|pair| {
            self.steps += 1;
            let mut both = first.individuals.into_iter().zip(*pair);
            let fits =
                both.all(|(a, element)| *self.elements.entry(a).or_insert(element) == element);
            let fails = self.steps <= work::MATCHING_STEPS && (!fits || self.fails(rest));
            unbound.iter().for_each(|a| _ = self.elements.remove(a));
            fails
        })
    }
}

/// The roles and the degrees along a path of stated links, in either direction.
fn shortest_path<'s>(
    statements: impl Iterator<Item = &'s Statement>,
    from: IndividualId,
    to: IndividualId,
) -> Option<(Vec<Role>, Vec<f64>)> {
    let (mut graph, mut nodes) = (DiGraph::new(), FxHashMap::default());
    for statement in statements {
        let Axiom::Related(a, role, b) = statement.axiom else { continue };
        let [a, b] = [a, b].map(|it| *nodes.entry(it).or_insert_with(|| graph.add_node(())));
        graph.add_edge(a, b, (role, asked(statement)));
        graph.add_edge(b, a, (role.inverse(), asked(statement)));
    }
    let end = *nodes.get(&to)?;
    let (_, path) = astar(&graph, *nodes.get(&from)?, |it| it == end, |_| 1, |_| 0)?;
    path.windows(2).map(|step| Some(graph[graph.find_edge(step[0], step[1])?])).collect()
}

impl Prover<'_> {
    /// The statements without each link that follows from a path of the others.
    pub fn without_implied_links<'s>(&self, mut all: Vec<&'s Statement>) -> Vec<&'s Statement> {
        for at in (0..all.len()).rev() {
            let Axiom::Related(from, role, to) = all[at].axiom else { continue };
            if from == to || ![from, to].iter().all(|&it| self.is_existential(it)) {
                continue;
            }
            let others = all.iter().enumerate().filter(|it| it.0 != at).map(|it| *it.1);
            let Some((links, degrees)) = shortest_path(others, from, to) else { continue };
            let Ok(chain) = self.chain(&links, role, self.logic.axiom_implication()) else {
                continue;
            };
            let degree = degrees.into_iter().fold(chain.lower, |x, y| self.logic.t_norm(x, y));
            if reaches(Bounds::at(degree), asked(all[at])) == Some(true) {
                all.remove(at);
            }
        }
        all
    }

    /// Whether the model that the reasoner builds has no elements that satisfy the statements. One
    /// that it cannot test counts as satisfied.
    pub fn has_countermodel(&self, statements: &[&Statement]) -> bool {
        let (mut kb, mut classes) = (self.kb().clone(), Vec::new());
        let statements = &statements[..statements.len().min(NESTING)];
        // A model lists the degrees of named classes only.
        for statement in statements {
            let (a, concept) = if let Axiom::Instance(a, concept) = &statement.axiom {
                (*a, concept.clone())
            } else if let Axiom::HasValue(a, property, value) = &statement.axiom {
                (*a, Concept::data_some(*property, DataRange::value(value.clone())))
            } else {
                continue;
            };
            if self.existentials_in(&statement.axiom) == [a] && self.is_existential(a) {
                let class = fresh(&mut kb, "");
                kb.add(Axiom::Equivalence(vec![Concept::Class(class), concept]));
                classes.push((a, class, asked(statement)));
            }
        }
        let Ok(Some(model)) = self.extended(kb).model(&Question::Element(Concept::Top)) else {
            return false;
        };
        if model.individuals.len() != self.kb().entities::<IndividualId>().len() {
            return false;
        }
        let is_enough = |degree, asked| reaches(Bounds::at(degree), asked) == Some(true);
        let mut conditions = Vec::new();
        for (a, class, asked) in classes.into_iter().filter(|it| it.2 > 0.0) {
            let members = model.classes.iter().filter(|it| it.1 == class && is_enough(it.2, asked));
            let allowed = members.map(|it| [it.0; 2]).collect();
            conditions.push(Condition { individuals: [a; 2], allowed });
        }
        let mut different = Vec::new();
        for &statement in statements.iter().filter(|it| asked(it) > 0.0) {
            if let Axiom::Related(a, role, b) = statement.axiom {
                let links = (model.links.iter())
                    .filter(|it| it.1 == role.property && is_enough(it.3, asked(statement)));
                let individuals = if role.inverted { [b, a] } else { [a, b] };
                conditions.push(Condition {
                    individuals,
                    allowed: links.map(|it| [it.0, it.2]).collect(),
                });
            } else if let Axiom::Same(all) = &statement.axiom {
                conditions.extend(all.windows(2).map(|pair| Condition {
                    individuals: [pair[0], pair[1]],
                    allowed: (0..model.size).map(|it| [it; 2]).collect(),
                }));
            } else if let Axiom::Different(all) = &statement.axiom {
                different.push(all.clone());
            }
        }
        conditions.truncate(NESTING);
        let named = self.kb().entities().zip(model.individuals);
        let elements = named.filter(|it| !self.is_existential(it.0)).collect();
        Matching { elements, different, steps: 0 }.fails(&mut conditions)
    }
}
