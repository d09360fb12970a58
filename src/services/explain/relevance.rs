//! Orders the axioms by their distance from a question, as a ⊥-locality module grows. The order
//! only guides the search: every axiom comes in the end, and the reasoner has the last word.

use crate::kb::{Atom, Axiom, Concept, Entity, KnowledgeBase, Quantity};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// For each entity, the statements that it can make relevant.
pub(super) struct Index<'a> {
    kb: &'a KnowledgeBase,
    mentions: FxHashMap<Entity, Vec<usize>>,
    /// The statements that say something even where every class and property is empty.
    global: Vec<usize>,
}

/// Whether an axiom is about named individuals.
fn is_abox_axiom(axiom: &Axiom) -> bool {
    match axiom {
        Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_) => true,
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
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
        | Axiom::Unsupported(..) => false,
    }
}

impl<'a> Index<'a> {
    pub fn new(kb: &'a KnowledgeBase) -> Self {
        let mut index = Self { kb, mentions: FxHashMap::default(), global: Vec::new() };
        let nothing = Signature::default();
        for (position, statement) in kb.statements().iter().enumerate() {
            let is_abox = is_abox_axiom(&statement.axiom);
            // A class must not draw in the assertions of all its other members.
            statement.axiom.for_each_entity(&mut |entity| {
                if !is_abox || matches!(entity, Entity::Individual(_) | Entity::Variable(_)) {
                    let mentions = index.mentions.entry(entity).or_default();
                    if mentions.last() != Some(&position) {
                        mentions.push(position);
                    }
                }
            });
            if !is_abox && nothing.is_non_local(&statement.axiom) {
                index.global.push(position);
            }
        }
        index
    }

    /// The positions of the statements that mention a class or a property, assertions aside.
    pub fn mentions(&self, entity: impl Into<Entity>) -> &[usize] {
        self.mentions.get(&entity.into()).map_or(&[], Vec::as_slice)
    }

    /// The positions of all statements that can prove anything, nearest to the entities first.
    pub fn outward_from(&self, entities: Vec<Entity>) -> Outward<'_> {
        Outward {
            index: self,
            signature: Signature(entities.iter().copied().collect()),
            waiting: entities.into(),
            mentions: [].iter(),
            global: self.global.iter(),
            rest: 0..self.kb.statements().len(),
            taken: FxHashSet::default(),
        }
    }
}

pub(super) struct Outward<'a> {
    index: &'a Index<'a>,
    signature: Signature,
    /// The entities whose mentions were not yet looked at.
    waiting: VecDeque<Entity>,
    mentions: std::slice::Iter<'a, usize>,
    global: std::slice::Iter<'a, usize>,
    rest: std::ops::Range<usize>,
    taken: FxHashSet<usize>,
}

impl Outward<'_> {
    /// The next statement to consider, and whether it is due whatever the signature.
    fn candidate(&mut self) -> Option<(usize, bool)> {
        loop {
            if let Some(&position) = self.mentions.next() {
                return Some((position, false));
            }
            let Some(entity) = self.waiting.pop_front() else { break };
            self.mentions = self.index.mentions(entity).iter();
        }
        self.global.next().copied().or_else(|| self.rest.next()).map(|position| (position, true))
    }
}

impl Iterator for Outward<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        loop {
            let (position, is_due) = self.candidate()?;
            let axiom = &self.index.kb.statements()[position].axiom;
            if matches!(axiom, Axiom::Unsupported(..)) || self.taken.contains(&position) {
                continue;
            }
            if !is_due && !self.signature.is_non_local(axiom) {
                continue;
            }
            self.taken.insert(position);
            axiom.for_each_entity(&mut |entity| {
                if self.signature.0.insert(entity) {
                    self.waiting.push_back(entity);
                }
            });
            return Some(position);
        }
    }
}

/// The entities that matter so far. All other classes and properties are taken to be empty.
#[derive(Default)]
struct Signature(FxHashSet<Entity>);

impl Signature {
    fn has(&self, entity: impl Into<Entity>) -> bool {
        self.0.contains(&entity.into())
    }

    /// Whether the axiom still says something, and so is not ⊥-local.
    fn is_non_local(&self, axiom: &Axiom) -> bool {
        match axiom {
            Axiom::Inclusion(sub, ..) => !self.is_bottom(sub),
            Axiom::Equivalence(all) => !all.iter().all(|it| self.is_bottom(it)),
            Axiom::Disjoint(all) => all.iter().filter(|it| !self.is_bottom(it)).count() >= 2,
            Axiom::Different(all) => all.iter().filter(|&&it| self.has(it)).count() >= 2,
            Axiom::CrispClass(class) => self.has(*class),
            Axiom::RoleEquivalence(all) => all.iter().any(|role| self.has(role.property)),
            Axiom::RoleInclusion(role, _)
            | Axiom::Domain(role, _)
            | Axiom::Range(role, _)
            | Axiom::Functional(role) => self.has(role.property),
            Axiom::Transitive(it) | Axiom::CrispRole(it) => self.has(*it),
            Axiom::ModifiedRole(property, _, base) => self.has(*property) || self.has(*base),
            Axiom::DataInclusion(it, _)
            | Axiom::DataDomain(it, _)
            | Axiom::DataRange(it, _)
            | Axiom::DataFunctional(it)
            | Axiom::CrispDataProperty(it) => self.has(*it),
            Axiom::Chain(links, _) => links.iter().all(|role| self.has(role.property)),
            Axiom::DisjointRoles(all) => all.iter().filter(|it| self.has(it.property)).count() >= 2,
            Axiom::DisjointDataProperties(all) => {
                all.iter().filter(|&&it| self.has(it)).count() >= 2
            }
            Axiom::Key(concept, roles, properties) => {
                !self.is_bottom(concept)
                    && roles.iter().all(|role| self.has(role.property))
                    && properties.iter().all(|&it| self.has(it))
            }
            Axiom::Rule(rule) => rule.body.iter().all(|atom| match atom {
                Atom::Class(concept, _) => !self.is_bottom(concept),
                Atom::Related(role, ..) => self.has(role.property),
                Atom::HasValue(property, ..) => self.has(*property),
                Atom::Range(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => true,
            }),
            Axiom::Instance(..)
            | Axiom::Related(..)
            | Axiom::HasValue(..)
            | Axiom::Same(_)
            | Axiom::Reflexive(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => true,
        }
    }

    /// Whether the concept is then 0 everywhere.
    fn is_bottom(&self, concept: &Concept) -> bool {
        match concept {
            Concept::Bottom => true,
            Concept::Class(class) => !self.has(*class),
            Concept::Nominal(individual) => !self.has(*individual),
            Concept::And(_, operands) => operands.iter().any(|it| self.is_bottom(it)),
            Concept::Or(_, operands) => operands.iter().all(|it| self.is_bottom(it)),
            Concept::Aggregate(_, terms) => terms.iter().all(|term| self.is_bottom(&term.1)),
            Concept::Some(role, filler) => !self.has(role.property) || self.is_bottom(filler),
            // Without neighbours the count is 0.
            Concept::Cardinality(op, n, role, filler) => {
                !op.holds(0.cmp(n)) && (!self.has(role.property) || self.is_bottom(filler))
            }
            Concept::DataCardinality(op, n, property, _) => {
                !op.holds(0.cmp(n)) && !self.has(*property)
            }
            Concept::HasSelf(role) => !self.has(role.property),
            Concept::DataSome(property, _) => !self.has(*property),
            Concept::Modified(_, operand)
            | Concept::Weighted(_, operand)
            | Concept::Threshold(_, _, operand) => self.is_bottom(operand),
            Concept::Compare(expression, _) => (expression.terms.iter())
                .any(|term| matches!(term.1, Quantity::Feature(feature) if !self.has(feature))),
            Concept::Top
            | Concept::Constant(_)
            | Concept::Not(_)
            | Concept::Implies(..)
            | Concept::All(..)
            | Concept::DataAll(..)
            | Concept::SigmaCount(..)
            | Concept::Quantified(..)
            | Concept::Variable(_)
            | Concept::Unsupported(_) => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kb::{ClassId, IndividualId};

    #[test]
    fn other_members_and_subclasses_of_a_class_come_last() {
        let mut kb = KnowledgeBase::new();
        let [rose, flower, tulip]: [ClassId; 3] =
            ["Rose", "Flower", "Tulip"].map(|it| kb.entity(it));
        let [mine, yours]: [IndividualId; 2] = ["mine", "yours"].map(|it| kb.entity(it));
        kb.add(Axiom::Instance(yours, rose.into()));
        kb.add(Axiom::subclass(tulip, flower));
        kb.add(Axiom::subclass(rose, flower));
        kb.add(Axiom::Instance(mine, rose.into()));
        let order: Vec<_> =
            Index::new(&kb).outward_from(vec![mine.into(), flower.into()]).collect();
        assert_eq!(order, [3, 2, 0, 1]);
    }
}
