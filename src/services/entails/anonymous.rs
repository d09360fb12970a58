//! The anonymous individuals of a conclusion, which say that there are such elements.
//!
//! The assertions that share them hold or fail together. A tree of them is rolled up into one
//! concept. A cycle, which OWL 2 DL forbids, is proven if it becomes a tree without the links that
//! follow from others, or with some of its elements taken to be one, or individuals of the premise.

use super::prover::{Prover, all_of, implies, pairs};
use super::{all, asked, reaches};
use crate::kb::{Axiom, Concept, DataRange, Entity, Implication, IndividualId, Role, Statement};
use crate::limits::work;
use crate::owl::limits::NESTING;
use crate::reasoner::Question;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// What some assertions say of each anonymous individual.
#[derive(Default)]
struct Forest {
    /// Concepts that are 1 at it.
    labels: BTreeMap<IndividualId, Vec<Concept>>,
    /// Its links to other anonymous individuals, in either direction, with their degrees.
    links: FxHashMap<IndividualId, Vec<(Role, IndividualId, f64)>>,
    /// A link to it from an individual with a name.
    anchors: BTreeMap<IndividualId, (IndividualId, Role, f64)>,
    /// One that stands in an axiom that the forest leaves out.
    left_out: Option<IndividualId>,
}

impl Prover<'_> {
    pub fn is_existential(&self, a: IndividualId) -> bool {
        let known = self.premise.knowledge_base().entities::<IndividualId>().len();
        a.0 as usize >= known && self.kb().is_anonymous(a)
    }

    pub fn existentials_in(&self, axiom: &Axiom) -> Vec<IndividualId> {
        let mut found = Vec::new();
        axiom.for_each_entity(&mut |entity| match entity {
            Entity::Individual(a) if self.is_existential(a) => found.push(a),
            _ => {}
        });
        found
    }

    /// By position, the verdict on each statement that has an anonymous individual.
    pub fn existentials(&self, statements: &[Statement]) -> FxHashMap<usize, Option<bool>> {
        let mut sets = UnionFind::new(self.kb().entities::<IndividualId>().len());
        let mut firsts = Vec::new();
        for (at, statement) in statements.iter().enumerate() {
            let all = self.existentials_in(&statement.axiom);
            all.windows(2).for_each(|pair| _ = sets.union(pair[0].0, pair[1].0));
            firsts.extend(all.first().map(|a| (at, a.0)));
        }
        let mut components = BTreeMap::<u32, Vec<usize>>::new();
        firsts
            .into_iter()
            .for_each(|(at, a)| components.entry(sets.find_mut(a)).or_default().push(at));
        let mut verdicts = FxHashMap::default();
        for positions in components.into_values() {
            let together: Vec<_> = positions.iter().map(|&at| statements[at].clone()).collect();
            let verdict = self.exists(&together, &mut 0, true);
            verdicts.extend(positions.into_iter().map(|at| (at, verdict)));
        }
        verdicts
    }

    /// Whether every model has elements that satisfy all the statements. Unless it `refutes`, only
    /// a proof is looked for.
    fn exists(&self, statements: &[Statement], tries: &mut usize, refutes: bool) -> Option<bool> {
        let (ground, open): (Vec<_>, Vec<_>) =
            statements.iter().partition(|it| self.existentials_in(&it.axiom).is_empty());
        let of_ground = all(ground.iter().map(|it| {
            self.degree(&it.axiom).map_or(Some(true), |degree| reaches(degree, asked(it)))
        }));
        if of_ground == Some(false) {
            return of_ground;
        }
        let mut forest = self.forest(&open);
        if forest.left_out.is_some() {
            forest = self.forest(&self.without_implied_links(open.clone()));
        }
        let verdict = all([of_ground, self.trees(&mut forest)]);
        let Some(anonymous) = forest.left_out.filter(|_| verdict != Some(false)) else {
            return verdict;
        };
        if refutes && self.has_countermodel(&open) {
            return Some(false);
        }
        let names = self.premise.knowledge_base().entities::<IndividualId>();
        let existentials: Vec<_> = forest.labels.into_keys().collect();
        for [from, to] in names.map(|a| [anonymous, a]).chain(pairs(&existentials)) {
            *tries += 1;
            if *tries > work::BINDINGS_TRIED || self.reasoner.limits().expired() {
                break;
            }
            let fewer: Option<Vec<_>> =
                statements.iter().map(|it| with_name(it, from, to)).collect();
            if fewer.is_some_and(|it| self.exists(&it, tries, false) == Some(true)) {
                return Some(true);
            }
        }
        None
    }

    /// 1 where the concept has at least this degree.
    fn at_least(&self, concept: Concept, degree: f64) -> Concept {
        if degree == 1.0 {
            concept
        } else {
            implies(Implication::Lukasiewicz, Concept::Constant(degree), concept)
        }
    }

    fn forest(&self, statements: &[&Statement]) -> Forest {
        let mut forest = Forest::default();
        let mut trees = UnionFind::new(self.kb().entities::<IndividualId>().len());
        for &statement in statements {
            let (degree, mentioned) = (asked(statement), self.existentials_in(&statement.axiom));
            let x = mentioned[0];
            mentioned.iter().for_each(|&it| _ = forest.labels.entry(it).or_default());
            let others = |all: &[IndividualId]| {
                all.iter().copied().filter(|&it| it != x).collect::<Vec<_>>()
            };
            let label = if let Axiom::Related(a, role, b) = statement.axiom {
                let (role, other) = if a == x { (role, b) } else { (role.inverse(), a) };
                if other == x {
                    Some(Concept::HasSelf(role))
                } else if mentioned.len() == 1 {
                    forest.anchors.entry(x).or_insert((other, role.inverse(), degree));
                    Some(Concept::value(role, other))
                } else if trees.union(x.0, other.0) {
                    forest.links.entry(x).or_default().push((role, other, degree));
                    forest.links.entry(other).or_default().push((role.inverse(), x, degree));
                    continue;
                } else {
                    None
                }
            } else if mentioned.len() > 1 {
                None
            } else if let Axiom::Instance(a, ref concept) = statement.axiom {
                (a == x).then(|| concept.clone())
            } else if let Axiom::HasValue(_, property, ref value) = statement.axiom {
                Some(Concept::data_some(property, DataRange::value(value.clone())))
            } else if let Axiom::Same(ref all) = statement.axiom {
                Some(all_of(others(all).into_iter().map(Concept::Nominal)))
            } else if let Axiom::Different(ref all) = statement.axiom {
                (all.len() == 2).then(|| !Concept::one_of(others(all)))
            } else {
                None
            };
            match label {
                Some(label) => {
                    forest.labels.entry(x).or_default().push(self.at_least(label, degree))
                }
                None => forest.left_out = Some(x),
            }
        }
        forest
    }

    /// Whether each tree of the forest is found in every model.
    fn trees(&self, forest: &mut Forest) -> Option<bool> {
        let roots: Vec<_> = forest.anchors.keys().chain(forest.labels.keys()).copied().collect();
        let mut seen = FxHashSet::default();
        all(roots.into_iter().map(|root| {
            if !seen.insert(root) {
                return Some(true);
            }
            let tree = self.roll_up(forest, root, &mut seen, 0);
            let degree = match forest.anchors.get(&root) {
                Some(&(a, role, degree)) if degree > 0.0 => {
                    self.reasoner.degree(&Question::Instance(a, self.linked(role, tree, degree)))
                }
                // The greatest degree to which nothing is in it, over all models.
                _ => {
                    let nowhere = Question::Subsumption(
                        tree,
                        Concept::Bottom,
                        Some(Implication::KleeneDienes),
                    );
                    self.reasoner.max_degree(&nowhere).map(|it| it.complement())
                }
            };
            degree.map_or(Some(true), |degree| reaches(degree, 1.0))
        }))
    }

    /// 1 where a link of this degree leads to an element at which the concept is 1.
    fn linked(&self, role: Role, concept: Concept, degree: f64) -> Concept {
        let filler = if degree == 1.0 {
            concept
        } else {
            implies(Implication::Inclusion, Concept::Top, concept)
        };
        self.at_least(Concept::some(role, filler), degree)
    }

    /// The concept that is 1 at an element which can stand for `x` and all below it.
    fn roll_up(
        &self,
        forest: &mut Forest,
        x: IndividualId,
        seen: &mut FxHashSet<IndividualId>,
        depth: usize,
    ) -> Concept {
        let mut parts = forest.labels[&x].clone();
        for (role, y, degree) in forest.links.get(&x).cloned().unwrap_or_default() {
            // A link of degree 0 says nothing, so what follows it is a tree of its own.
            if degree == 0.0 || seen.contains(&y) {
            } else if depth == NESTING {
                forest.left_out = Some(y);
            } else {
                seen.insert(y);
                parts.push(self.linked(role, self.roll_up(forest, y, seen, depth + 1), degree));
            }
        }
        all_of(parts)
    }
}

/// The assertion with `name` in place of an anonymous individual, unless that stands in a concept.
fn with_name(
    statement: &Statement,
    anonymous: IndividualId,
    name: IndividualId,
) -> Option<Statement> {
    let mut statement = statement.clone();
    let put = |it: &mut IndividualId| *it = if *it == anonymous { name } else { *it };
    if let Axiom::Instance(a, _) | Axiom::HasValue(a, ..) = &mut statement.axiom {
        put(a);
    } else if let Axiom::Related(a, _, b) = &mut statement.axiom {
        [a, b].into_iter().for_each(put);
    } else if let Axiom::Same(all) = &mut statement.axiom {
        all.iter_mut().for_each(put);
        all.sort_unstable();
        all.dedup();
    } else if let Axiom::Different(all) = &mut statement.axiom {
        all.iter_mut().for_each(put);
    }
    let mut remains = false;
    statement.axiom.for_each_entity(&mut |entity| remains |= entity == anonymous.into());
    (!remains).then_some(statement)
}
