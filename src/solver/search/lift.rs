//! Lifting a nogood from one group of variables to every group of its kind.
//!
//! The caller numbers the groups, and gives each constraint a *scope*: it holds whatever the groups
//! up to that number stand for. A nogood on one group, derived from constraints whose scope reaches
//! it, then holds of anything that the group could stand for.

use crate::limits::work;
use crate::solver::bound::{Bound, Lit};
use crate::solver::store::Store;
use std::collections::BTreeMap;

/// The scope of a constraint that holds whatever any group stands for.
pub(crate) const ANY_SCOPE: u32 = u32::MAX;

/// The group of a literal's variable, if it has one.
pub(crate) type Groups<'a> = &'a dyn Fn(Lit) -> Option<u32>;

/// Steps of the trail that conflict, each with the bound that is needed of it.
#[derive(Clone)]
pub(super) struct Cut {
    pub steps: BTreeMap<u32, Bound>,
    /// The least scope of all that was used to find them.
    pub scope: u32,
}

impl Store {
    /// Gives constraints this scope from now on, and returns the one that they had.
    pub fn set_scope(&mut self, scope: u32) -> u32 {
        std::mem::replace(&mut self.scope, scope)
    }

    /// Notes that the constraints to come take the root bound of a literal for granted.
    pub fn rely_on(&mut self, lit: Lit) {
        self.scope = self.scope.min(self.root_scopes[lit.index()]);
    }

    /// The nogood on one group that the last conflict gave, if it gave one.
    pub fn take_lifted(&mut self) -> Option<Vec<(Lit, Bound)>> {
        self.lifted.take()
    }

    /// Resolves a cut further, until only the steps of its lowest group are left.
    pub(super) fn lift(&self, mut cut: Cut, groups: Groups) -> Option<Vec<(Lit, Bound)>> {
        let group_at = |position: u32| groups(self.trail[position as usize].lit);
        for _ in 0..work::LIFTING_STEPS {
            let lowest = cut.steps.keys().filter_map(|&position| group_at(position)).min()?;
            if cut.steps.len() > work::LIFTED_LENGTH {
                return None;
            }
            let Some(&position) =
                cut.steps.keys().rfind(|&&position| group_at(position) != Some(lowest))
            else {
                return (cut.scope >= lowest).then(|| self.nogood(&cut));
            };
            let (id, place) = self.trail[position as usize].cause?;
            let needed = cut.steps.remove(&position)?;
            self.add_reasons(&mut cut, id, position, Some((place as usize, needed.negated())));
        }
        None
    }
}
