//! The roles of a link between contexts, and what they bring about.

use super::context::{Mode, Origin, Saturation};
use super::loss::Cap;
use crate::normalise::{RoleId, RoleRule, Term};
use smallvec::SmallVec;
use std::rc::Rc;

/// The roles that a link is made for.
pub(super) type Base = SmallVec<[(RoleId, Cap); 2]>;

/// The roles of a link with all their superroles, and what these bring about.
#[derive(Debug, Default)]
pub(super) struct RoleSet {
    /// In order, each with its slack.
    pub roles: Vec<(RoleId, f64)>,
    pub functional: SmallVec<[RoleId; 2]>,
    /// Facts for the near end and for the far end.
    pub ends: [Vec<(Term, f64, Origin)>; 2],
    /// Absorbed terms that may follow at the near end.
    pub absorbed: Vec<Term>,
    /// Whether a model gives the link degree 1.
    pub crisp: bool,
    /// Whether the far end has no other neighbour by some role.
    pub inverse_functional: bool,
    /// Whether it has consequences that contexts cannot express.
    pub too_complex: bool,
}

impl RoleSet {
    pub fn slack(&self, role: RoleId) -> Option<f64> {
        self.roles
            .binary_search_by_key(&role, |&(role, _)| role)
            .ok()
            .map(|index| self.roles[index].1)
    }
}

impl Saturation<'_> {
    pub fn role_set(&mut self, mut base: Base) -> Rc<RoleSet> {
        base.sort();
        base.dedup_by_key(|&mut (role, _)| role);
        let (roles, logic, is_model) = (&self.rules.roles, self.logic, self.mode == Mode::Model);
        Rc::clone(self.role_sets.entry(base).or_insert_with_key(|base| {
            let mut set = RoleSet::default();
            for &(role, cap) in base {
                let supers = roles.closure(role).iter();
                set.roles
                    .extend(supers.map(|&(sup, slack)| (sup, logic.chained(cap.loss(), slack))));
            }
            if logic.caps_inclusions() {
                // A crisp link that is above 0 is 1.
                let crisp = set.roles.iter().filter(|&&(role, _)| roles[role].crisp);
                let raised: Vec<_> = crisp.flat_map(|&(role, _)| roles.closure(role)).collect();
                set.roles.extend(raised);
            }
            // Whether such a superrole applies depends on the link's degree, so a model makes all 1.
            let depends_on_degree = |&(role, slack): &(RoleId, f64)| {
                !roles.keeps_positive(slack)
                    && (roles[role].functional
                        || roles[role.inverse()].functional
                        || roles[role].crisp
                        || !roles[role].disjoint.is_empty())
            };
            if is_model && set.roles.iter().any(depends_on_degree) {
                set.crisp = true;
                let base: Vec<RoleId> = base.iter().map(|&(role, _)| role).collect();
                set.roles = roles.all_supers(&base).into_iter().map(|role| (role, 0.0)).collect();
            }
            set.roles.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            set.roles.dedup_by_key(|&mut (role, _)| role);
            for (role, slack) in set.roles.clone() {
                let functional = [role, role.inverse()].map(|side| roles[side].functional);
                set.functional
                    .extend((functional[0] && roles.keeps_positive(slack)).then_some(role));
                set.inverse_functional |= functional[1];
                set.crisp |= roles[role].crisp;
                set.too_complex |= roles.is_data(role)
                    || roles[role].disjoint.iter().any(|&other| set.slack(other).is_some());
                for (end, side) in [role, role.inverse()].into_iter().enumerate() {
                    for rule in &roles[side].rules {
                        match *rule {
                            RoleRule::Domain(term, more) => {
                                set.ends[end].push((term, logic.chained(slack, more), Origin::Told))
                            }
                            RoleRule::Exists(term, Term::TOP, more) => set.ends[end].push((
                                term,
                                logic.chained(slack, more),
                                Origin::Computed,
                            )),
                            RoleRule::Exists(term, ..) if end == 0 => set.absorbed.push(term),
                            RoleRule::SelfLoop(_) => {}
                            RoleRule::Exists(..) | RoleRule::Below(..) | RoleRule::Above(..) => {
                                set.too_complex = true
                            }
                        }
                    }
                }
            }
            Rc::new(set)
        }))
    }
}
