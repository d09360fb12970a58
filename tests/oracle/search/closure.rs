//! Moves that change much at once: closing links and rules, and making individuals equal or not.

use super::SLACK;
use super::moves::Mover;
use crate::semantics::{Interpretation, Place, Semantics};
use fzowl::kb::*;

/// Enough for a path through every element of a small interpretation.
const ROUNDS: usize = 3;

impl Mover<'_> {
    /// Raises what role axioms, keys and rules imply. One new link can imply so many more that
    /// a walk would never mend them one by one.
    pub fn close(&mut self, world: &mut Interpretation) {
        for _ in 0..ROUNDS {
            let before = world.clone();
            let semantics = Semantics { case: self.case, world: &before, slack: SLACK };
            let mut is_closed = true;
            semantics.breaches(&mut |axiom, breach| {
                if axiom.is_some_and(implies_facts) && !matches!(breach.low, Place::Fixed) {
                    let now = Semantics { world, ..semantics }.at(breach.low);
                    let by = semantics.at(breach.low) + breach.gap - now;
                    if by > SLACK {
                        self.push(world, breach.low, by);
                        is_closed = false;
                    }
                }
                true
            });
            if is_closed {
                return;
            }
        }
    }

    /// Moves all that holds of one element to another, with its individuals.
    pub(super) fn merge(&mut self, world: &mut Interpretation, from: usize, into: usize) {
        if from == into {
            return;
        }
        self.copy(world, from, into);
        world.individuals.iter_mut().filter(|x| **x == from).for_each(|x| *x = into);
        // The element stays in the domain, where it may do best as it was, or with no link.
        if self.rng.u8(..4) > 0 {
            for (role, y) in self.links(world) {
                *world.link_mut(role, from, y) = 0.0;
            }
        }
    }

    /// Puts an individual at another element, which may take over all that holds of the first.
    pub(super) fn separate(&mut self, world: &mut Interpretation, a: IndividualId) {
        let (from, into) = (world.element(a), self.rng.usize(world.elements()));
        if self.rng.bool() {
            self.copy(world, from, into);
        }
        world.individuals[a.index()] = into;
    }

    fn copy(&self, world: &mut Interpretation, from: usize, into: usize) {
        for class in self.case.all() {
            *world.class_mut(class, into) = world.class(class, into).max(world.class(class, from));
        }
        for (role, y) in self.links(world) {
            let (degree, y) = (world.link(role, from, y), if y == from { into } else { y });
            *world.link_mut(role, into, y) = world.link(role, into, y).max(degree);
        }
        for t in self.case.all() {
            for (value, degree) in world.values(t, from).to_vec() {
                world.set_datum(t, into, &value, world.datum(t, into, &value).max(degree));
            }
        }
    }

    /// Every role and its inverse, with every element.
    fn links(&self, world: &Interpretation) -> Vec<(Role, usize)> {
        let roles = self.case.all::<PropertyId>().into_iter().map(Role::from);
        let roles = roles.flat_map(|role| [role, role.inverse()]);
        roles.flat_map(|role| world.elements().map(move |y| (role, y))).collect()
    }
}

/// Whether an interpretation is worth closing under the axiom even if it is the only such one.
pub fn needs_closing(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::Chain(..) | Axiom::TopRole(_) | Axiom::Key(..) | Axiom::Rule(_))
}

fn implies_facts(axiom: &Axiom) -> bool {
    needs_closing(axiom)
        || matches!(
            axiom,
            Axiom::Related(..)
                | Axiom::HasValue(..)
                | Axiom::RoleInclusion(..)
                | Axiom::RoleEquivalence(_)
                | Axiom::Transitive(_)
                | Axiom::Reflexive(_)
        )
}
