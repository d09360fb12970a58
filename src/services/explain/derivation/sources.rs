//! The axioms, indexed by what they can give a bound to.

use crate::kb::{
    Atom, Axiom, Concept, DataPropertyId, Entity, Implication, IndividualId, KnowledgeBase,
    Literal, Role, Rule,
};
use crate::services::data_properties::asserted_value;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::{ptr, slice};

/// A concept, the same for all its occurrences.
pub(super) type Node = usize;

/// Where the bound of a concept can come from. Numbers are the positions of statements.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Subconcepts(usize, &'a [Concept], Option<Implication>),
    Superconcepts(usize, &'a [Concept], Option<Implication>),
    Disjoint(usize, &'a [Concept]),
    /// It is the domain of the role.
    Domain(usize, Role),
    DataDomain(usize, DataPropertyId),
    /// It stands in this atom of a rule's head.
    Rule(usize, &'a Rule, &'a Atom),
    /// It is an operand of this concept.
    Whole(&'a Concept),
}

/// What can give a property a pair, or limit its pairs.
#[derive(Clone, Copy)]
pub(super) enum PropertyOrigin<'a> {
    Axiom(usize, &'a Axiom),
    Rule(usize, &'a Rule, &'a Atom),
    Restriction(&'a Concept),
}

/// Lists by key.
pub(super) struct Lists<K, V>(FxHashMap<K, Vec<V>>);

impl<K, V> Default for Lists<K, V> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<K: Eq + Hash, V> Lists<K, V> {
    fn push(&mut self, key: K, value: V) {
        self.0.entry(key).or_default().push(value);
    }

    pub fn of(&self, key: K) -> &[V] {
        self.0.get(&key).map_or(&[], Vec::as_slice)
    }
}

#[derive(Default)]
pub(super) struct Sources<'a> {
    pub concepts: Vec<&'a Concept>,
    /// Concepts hold floats and cannot be hashed, so equal ones are found by their text.
    by_text: FxHashMap<String, Node>,
    by_address: FxHashMap<*const Concept, Node>,
    pub origins: Lists<Node, Origin<'a>>,
    pub properties: Lists<Entity, PropertyOrigin<'a>>,
    pub members: Lists<(IndividualId, Node), usize>,
    pub links: Lists<(IndividualId, Role), (usize, IndividualId)>,
    pub values: Lists<(IndividualId, DataPropertyId), (usize, &'a Literal)>,
    pub same: Lists<IndividualId, (usize, &'a [IndividualId])>,
    pub different: Lists<IndividualId, (usize, &'a [IndividualId])>,
    pub individuals: IndexSet<IndividualId>,
    /// Those of the statements, ascending.
    positions: Vec<usize>,
}

impl<'a> Sources<'a> {
    pub fn new(kb: &'a KnowledgeBase, positions: impl IntoIterator<Item = usize>) -> Self {
        let mut sources = Self::default();
        for position in positions {
            let statement = &kb.statements()[position];
            sources.positions.push(position);
            if statement.degree > 0.0 || !statement.axiom.is_graded() {
                sources.add(position, &statement.axiom);
                statement.axiom.for_each_entity(&mut |entity| {
                    if let Entity::Individual(individual) = entity {
                        sources.individuals.insert(individual);
                    }
                });
            }
        }
        sources.positions.sort_unstable();
        sources
    }

    /// Whether the statement at a position is among them.
    pub fn has(&self, position: &usize) -> bool {
        self.positions.binary_search(position).is_ok()
    }

    /// The node of a concept that was added, or of a part of one.
    pub fn node(&self, concept: &Concept) -> Node {
        self.by_address[&ptr::from_ref(concept)]
    }

    pub fn add_concept(&mut self, concept: &'a Concept) -> Node {
        let fresh = self.concepts.len();
        let node = *self.by_text.entry(format!("{concept:?}")).or_insert(fresh);
        self.by_address.insert(concept, node);
        if node == fresh {
            self.concepts.push(concept);
            if let Concept::Some(role, _) | Concept::HasSelf(role) = concept {
                self.properties.push(role.property.into(), PropertyOrigin::Restriction(concept));
            } else if let Concept::DataSome(property, _) = *concept {
                self.properties.push(property.into(), PropertyOrigin::Restriction(concept));
            }
        }
        concept.for_each_operand(&mut |operand| {
            let part = self.add_concept(operand);
            if node == fresh {
                self.origins.push(part, Origin::Whole(concept));
            }
        });
        node
    }

    fn give(&mut self, concept: &'a Concept, origin: Origin<'a>) {
        let node = self.add_concept(concept);
        self.origins.push(node, origin);
    }

    fn link(&mut self, position: usize, a: IndividualId, role: Role, b: IndividualId) {
        self.links.push((a, role), (position, b));
        self.links.push((b, role.inverse()), (position, a));
    }

    fn add(&mut self, at: usize, axiom: &'a Axiom) {
        if let Some((a, property, value)) = asserted_value(axiom) {
            return self.values.push((a, property), (at, value));
        }
        let own = PropertyOrigin::Axiom(at, axiom);
        match axiom {
            Axiom::Inclusion(sub, sup, by) => {
                self.give(sup, Origin::Subconcepts(at, slice::from_ref(sub), *by));
                self.give(sub, Origin::Superconcepts(at, slice::from_ref(sup), *by));
            }
            Axiom::Equivalence(all) => all.iter().for_each(|it| {
                self.give(it, Origin::Subconcepts(at, all, None));
                self.give(it, Origin::Superconcepts(at, all, None));
            }),
            Axiom::Disjoint(all) => {
                all.iter().for_each(|it| self.give(it, Origin::Disjoint(at, all)));
            }
            Axiom::Instance(a, Concept::Some(role, filler))
                if let Concept::Nominal(b) = **filler =>
            {
                self.link(at, *a, *role, b);
            }
            Axiom::Instance(a, concept) => {
                let node = self.add_concept(concept);
                self.members.push((*a, node), at);
            }
            &Axiom::Related(a, role, b) => self.link(at, a, role, b),
            Axiom::Same(all) => all.iter().for_each(|&a| self.same.push(a, (at, all))),
            Axiom::Different(all) => all.iter().for_each(|&a| self.different.push(a, (at, all))),
            Axiom::Domain(role, concept) => self.give(concept, Origin::Domain(at, *role)),
            Axiom::Range(role, concept) => self.give(concept, Origin::Domain(at, role.inverse())),
            Axiom::DataDomain(property, concept) => {
                self.give(concept, Origin::DataDomain(at, *property));
            }
            Axiom::RoleInclusion(_, role) | Axiom::Chain(_, role) | Axiom::Functional(role) => {
                self.properties.push(role.property.into(), own);
            }
            Axiom::RoleEquivalence(all) => {
                all.iter().for_each(|role| self.properties.push(role.property.into(), own));
            }
            &Axiom::Transitive(it) | &Axiom::Reflexive(it) | &Axiom::ModifiedRole(it, ..) => {
                self.properties.push(it.into(), own);
            }
            &Axiom::DataInclusion(_, it) | &Axiom::DataFunctional(it) => {
                self.properties.push(it.into(), own);
            }
            Axiom::Rule(rule) => {
                axiom.for_each_concept(&mut |concept| _ = self.add_concept(concept));
                rule.head.iter().for_each(|atom| self.add_head(at, rule, atom));
            }
            // What needs one of these is left to a step by the reasoner.
            Axiom::CrispClass(_)
            | Axiom::CrispRole(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::DataRange(..)
            | Axiom::Constraint(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Unsupported(..) => {}
            // Taken above.
            Axiom::HasValue(..) => {}
        }
    }

    fn add_head(&mut self, at: usize, rule: &'a Rule, atom: &'a Atom) {
        let origin = PropertyOrigin::Rule(at, rule, atom);
        match atom {
            Atom::Class(concept, _) => self.give(concept, Origin::Rule(at, rule, atom)),
            Atom::Related(role, ..) => self.properties.push(role.property.into(), origin),
            Atom::HasValue(property, ..) => self.properties.push((*property).into(), origin),
            Atom::Range(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => {}
        }
    }
}
