//! Which cases are well formed, and on which of them the answers must be exact.

use crate::case::Case;
use crate::restrictions::is_safe;
use crate::walk::{concepts, subconcepts};
use fzowl::Question;
use fzowl::kb::*;
use petgraph::algo::is_cyclic_directed;
use petgraph::graph::DiGraph;
use std::collections::BTreeMap;

impl Case {
    pub fn stated(&self) -> impl Iterator<Item = &Axiom> {
        self.axioms.iter().map(|(axiom, _)| axiom)
    }

    /// Whether rules are safe, modifiers and sigma-counts keep to simple roles, and comparisons to
    /// crisp features.
    pub fn is_well_formed(&self) -> bool {
        let composite = self.composite_roles();
        let simple = |property: &PropertyId| !composite.contains(property);
        let is_feature = |&(_, quantity): &(f64, Quantity)| match quantity {
            Quantity::Feature(property) => self.is_feature(property),
            _ => true,
        };
        self.stated().all(|axiom| match axiom {
            Axiom::Rule(rule) => is_safe(rule),
            Axiom::ModifiedRole(role, _, base) => simple(role) && simple(base),
            _ => true,
        }) && self.subconcepts().into_iter().all(|concept| match concept {
            Concept::SigmaCount(role, ..) => simple(&role.property),
            Concept::Compare(expression, _) => expression.terms.iter().all(is_feature),
            _ => true,
        })
    }

    /// Whether the data property is functional and crisp.
    pub fn is_feature(&self, property: DataPropertyId) -> bool {
        let needed = [Axiom::DataFunctional(property), Axiom::CrispDataProperty(property)];
        needed.iter().all(|needed| self.stated().any(|axiom| axiom == needed))
    }

    /// Whether every answer must be exact. Arithmetic on degrees makes general axioms
    /// undecidable, be it Łukasiewicz logic's own or brought into Zadeh's by a constructor.
    pub fn promises_exactness(&self) -> bool {
        let decidable = match self.logic {
            Logic::Classical => true,
            Logic::Zadeh | Logic::Goedel => !self.has_arithmetic() || self.is_acyclic(),
            _ => self.is_acyclic(),
        };
        decidable
            && self.keeps_global_restrictions()
            && !self.has_pattern()
            && !self.rounds_long_links()
    }

    /// Whether a crisp property may lie above a transitive one or a chain.
    fn rounds_long_links(&self) -> bool {
        let composite = self.composite_roles();
        let is_crisp = |property: &PropertyId| {
            self.stated().any(|axiom| *axiom == Axiom::CrispRole(*property))
        };
        self.logic != Logic::Classical && composite.iter().any(is_crisp)
    }

    /// Whether every answer must come with a finite model.
    pub fn promises_models(&self) -> bool {
        self.is_acyclic() && self.promises_exactness()
    }

    /// Whether only a Boolean combination of regular expressions could decide some answer.
    fn has_pattern(&self) -> bool {
        self.definitions_and_axioms().contains("Pattern(")
    }

    /// Whether models may be irrational, and so can only be approximated.
    pub fn has_power(&self) -> bool {
        let kb = &self.signature;
        kb.entities().any(|id| matches!(kb.modifier(id).unwrap().body, Modifier::Power(_)))
    }

    fn definitions_and_axioms(&self) -> String {
        let datatypes = self.signature.entities().map(|id| self.signature.datatype(id));
        format!("{:?}", (datatypes.collect::<Vec<_>>(), &self.axioms, &self.questions))
    }

    fn has_arithmetic(&self) -> bool {
        let bounded = Some(Implication::Lukasiewicz);
        self.questions.iter().any(|q| matches!(q, Question::Subsumption(.., i) if *i == bounded))
            || self.stated().any(|axiom| match axiom {
                Axiom::Inclusion(.., implication) => *implication == bounded,
                _ => matches!(axiom, Axiom::ModifiedRole(..)),
            })
            || self.subconcepts().into_iter().any(|concept| match concept {
                Concept::And(family, _) | Concept::Or(family, _) => {
                    *family == Connective::Lukasiewicz
                }
                Concept::Implies(implication, ..) if self.logic == Logic::Goedel => {
                    *implication == bounded
                }
                Concept::Implies(implication, ..) => {
                    *implication != Some(Implication::KleeneDienes)
                }
                Concept::Modified(..)
                | Concept::Weighted(..)
                | Concept::Aggregate(..)
                | Concept::Threshold(..)
                | Concept::Quantified(..)
                | Concept::SigmaCount(..) => true,
                _ => false,
            })
    }

    /// Whether the terminology unfolds: no general axiom, nothing that looks back along a link, and
    /// no class or property that depends on itself. Keys and rules are about individuals alone.
    fn is_acyclic(&self) -> bool {
        let (mut graph, mut nodes) = (DiGraph::<(), ()>::new(), BTreeMap::new());
        let mut depend = |user: Entity, used: Entity| {
            let [from, to] =
                [user, used].map(|e| *nodes.entry(e).or_insert_with(|| graph.add_node(())));
            graph.add_edge(from, to, ());
        };
        let forward = |role: &Role| !role.inverted;
        for (axiom, degree) in &self.axioms {
            let (head, body): (Entity, _) = match axiom {
                Axiom::Inclusion(Concept::Class(a), body, _) if !self.is_defined(*a) => {
                    ((*a).into(), body)
                }
                Axiom::Equivalence(all) => match &all[..] {
                    [Concept::Class(a), body] if *degree == 1.0 && self.definitions_of(*a) == 1 => {
                        ((*a).into(), body)
                    }
                    _ => return false,
                },
                Axiom::Domain(role, body) | Axiom::Range(role, body) if !role.inverted => {
                    (role.property.into(), body)
                }
                Axiom::DataDomain(property, body) => ((*property).into(), body),
                Axiom::DataInclusion(sub, sup) => {
                    depend((*sub).into(), (*sup).into());
                    continue;
                }
                Axiom::RoleInclusion(sub, sup) if forward(sub) && forward(sup) => {
                    depend(sub.property.into(), sup.property.into());
                    continue;
                }
                Axiom::Chain(links, sup) if links.iter().all(forward) && forward(sup) => {
                    links.iter().for_each(|link| depend(link.property.into(), sup.property.into()));
                    continue;
                }
                _ if self.needs_no_unfolding(axiom) => continue,
                _ => return false,
            };
            for used in subconcepts(vec![body]).into_iter().flat_map(names) {
                depend(head, used);
            }
        }
        let looks_back = |concept: &Concept| match concept {
            Concept::Some(role, _)
            | Concept::All(role, _)
            | Concept::Cardinality(_, _, role, _) => role.inverted,
            _ => matches!(concept, Concept::Nominal(_) | Concept::SigmaCount(..)),
        };
        !is_cyclic_directed(&graph) && !self.subconcepts().into_iter().any(looks_back)
    }

    fn needs_no_unfolding(&self, axiom: &Axiom) -> bool {
        let primitive = |c: &Concept| matches!(c, Concept::Class(a) if !self.is_defined(*a));
        match axiom {
            Axiom::Disjoint(_) => concepts(axiom).into_iter().all(primitive),
            Axiom::CrispClass(class) => !self.is_defined(*class),
            Axiom::Functional(role) => !role.inverted,
            Axiom::Instance(..)
            | Axiom::Related(..)
            | Axiom::HasValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::CrispRole(_)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..) => true,
            _ => false,
        }
    }

    pub fn is_defined(&self, class: ClassId) -> bool {
        self.definitions_of(class) > 0
    }

    /// Whether the axiom is an equivalence with a side that depends on a class which it defines, be
    /// it through other equivalences.
    pub fn is_cyclic_definition(&self, axiom: &Axiom) -> bool {
        let Axiom::Equivalence(sides) = axiom else { return false };
        let classes = |concepts| -> Vec<&Concept> {
            subconcepts(concepts).into_iter().filter(|it| matches!(it, Concept::Class(_))).collect()
        };
        sides.iter().enumerate().any(|(at, side)| {
            let (mut reached, mut next) = (classes(vec![side]), 0);
            while let Some(&class) = reached.get(next) {
                for other in self.stated().filter(|&other| other != axiom) {
                    if matches!(other, Axiom::Equivalence(all) if all.contains(class)) {
                        let mut used = classes(concepts(other));
                        used.retain(|it| !reached.contains(it));
                        reached.extend(used);
                    }
                }
                next += 1;
            }
            sides.iter().enumerate().any(|(other, class)| other != at && reached.contains(&class))
        })
    }

    fn definitions_of(&self, class: ClassId) -> usize {
        let defines =
            |axiom: &&Axiom| matches!(axiom, Axiom::Equivalence(all) if all[0] == class.into());
        self.stated().filter(defines).count()
    }
}

/// The classes and properties that the outermost constructor mentions.
fn names(concept: &Concept) -> Vec<Entity> {
    match concept {
        Concept::Class(class) => vec![(*class).into()],
        Concept::Some(role, _)
        | Concept::All(role, _)
        | Concept::HasSelf(role)
        | Concept::Cardinality(_, _, role, _) => {
            vec![role.property.into()]
        }
        Concept::DataSome(property, _)
        | Concept::DataAll(property, _)
        | Concept::DataCardinality(_, _, property, _) => vec![(*property).into()],
        Concept::Compare(expression, _) => (expression.terms.iter())
            .filter_map(|(_, quantity)| match quantity {
                Quantity::Feature(feature) => Some((*feature).into()),
                _ => None,
            })
            .collect(),
        _ => vec![],
    }
}
