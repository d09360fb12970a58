//! Caching satisfiability: a witness that is taken from elsewhere, without making a node for it.
//!
//! The result is that of a child which [reuses](super::reuse) an older witness, but nothing is spent
//! on the child's label. No constraint stands for it, so it serves only the model and never a proof.

use super::Tableau;
use super::blocking::{grid_point, mixed};
use super::graph::{NodeId, Status};
use crate::normalise::{RoleId, RoleRule};
use crate::solver::tolerance::TOLERANCE;
use smallvec::SmallVec;

/// A link to a node of another branch.
#[derive(Clone, Copy, Debug)]
pub(super) struct CachedLink {
    pub role: RoleId,
    pub to: NodeId,
    pub degree: f64,
}

/// The roles of a link, each with its degree.
type Roles = SmallVec<[(RoleId, f64); 4]>;

impl Tableau {
    /// Whether a node may take witnesses from the cache. It must not be counting them.
    pub(super) fn may_use_cache(&self, node: NodeId) -> bool {
        !self.environment.plain
            && !self.graph.is_root(node)
            && self.rules().clauses.list.is_empty()
            && !self.rules().has_disjoint_roles
    }

    /// Gives an existential a witness from the cache, or else the key under which its child goes there.
    pub(super) fn take_from_cache(
        &mut self,
        node: NodeId,
        index: usize,
    ) -> Result<(), Option<u64>> {
        let existential = &self[node].existentials[index];
        let (filler, demand) = (existential.filler, self.store.value(existential.lit));
        let roles = self.roles_above(existential.role, demand).ok_or(None)?;
        if existential.is_counterexample {
            return Err(None);
        }
        let mut key = mixed((existential.term, grid_point(demand)));
        for universal in &self[node].universals {
            let source = self.store.value(universal.source);
            if source > TOLERANCE && roles.iter().any(|&(role, _)| role == universal.role) {
                key = key.wrapping_add(mixed((universal.target, grid_point(source))));
            }
        }
        let same = self.blocking.by_demands.get(&key).map(|&child| match self[child].status {
            Status::Blocked(blocker) => blocker,
            _ => child,
        });
        let serves = |&other: &NodeId| {
            let witnessed = self.rules().logic().t_norm(roles[0].1, self.degree_at(other, filler));
            self[other].status == Status::Present
                && self[other].reusable
                && !(self.rules().has_self && other == node)
                && witnessed >= demand - TOLERANCE
                && roles
                    .iter()
                    .all(|&(role, degree)| self.fits(other, node, role.inverse(), degree))
        };
        if let Some(child) = same.filter(|&child| child > node && self[child].is_new) {
            // Its turn comes before the search ends, and then this node's again.
            self.depend_on(node, child);
            return Ok(());
        }
        let offers = self.blocking.reusable.get(&filler).into_iter().flatten().copied();
        let to = same.into_iter().chain(offers).find(serves).ok_or(Some(key))?;
        self.depend_on(node, to);
        self.completeness.connect(node, to);
        let links = roles.into_iter().map(|(role, degree)| CachedLink { role, to, degree });
        self[node].extras_mut().cached.extend(links);
        Ok(())
    }

    /// The least link that has a role to a degree, with that role first. `None` if more than the
    /// labels at its ends has a say in it.
    fn roles_above(&self, role: RoleId, degree: f64) -> Option<Roles> {
        let all = &self.rules().roles;
        let rounded = |role: RoleId, degree: f64| if all[role].crisp { 1.0 } else { degree };
        let mut roles = Roles::from_slice(&[(role, rounded(role, degree))]);
        for next in 0.. {
            let Some(&(role, degree)) = roles.get(next) else { break };
            let is_tied = |it: RoleId| {
                let is_modified =
                    |rule| matches!(rule, &RoleRule::Below(..) | &RoleRule::Above(..));
                all[it].functional || all[it].rules.iter().any(is_modified)
            };
            if all.is_data(role) || is_tied(role) || is_tied(role.inverse()) {
                return None;
            }
            for &(sup, slack) in &all[role].supers {
                let degree = self.rules().logic().weakened(degree, slack);
                if degree > TOLERANCE && roles.iter().all(|it| it.0 != sup || it.1 < degree) {
                    roles.push((sup, rounded(sup, degree)));
                }
            }
        }
        Some(roles)
    }
}
