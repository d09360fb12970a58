//! Roles: one name for equivalent ones, their hierarchy, and what a link sets off.

use super::function::DegreeFunction;
use super::terms::Term;
use crate::kb::{Axiom, DataPropertyId, Implication, KnowledgeBase, Logic, PropertyId, Role};
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

/// An object or data property, or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RoleId(u32);

impl RoleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }
}

/// What follows from R(x, y) > 0. A slack is 1 minus the degree of a Łukasiewicz inclusion.
#[derive(Clone, Debug)]
pub(crate) enum RoleRule {
    /// R(x, y) ≤ C(x) + slack.
    Domain(Term, f64),
    /// The absorbed term ∃R.C at x follows the link, where C cannot set that off itself.
    Exists(Term, Term),
    /// The absorbed term ∃R.Self at x follows the link, if y is x.
    SelfLoop(Term),
    /// R(x, y) ≤ f(S(x, y)).
    Below(Arc<DegreeFunction>, RoleId),
    /// 1 − S(x, y) ≤ f(R(x, y)).
    Above(Arc<DegreeFunction>, RoleId),
}

#[derive(Debug, Default)]
pub(crate) struct RoleInfo {
    /// R ≤ S + slack, as stated.
    pub supers: Vec<(RoleId, f64)>,
    /// The transitive T with T ≤ R + slack, R itself too.
    pub transitive_subs: Vec<(RoleId, f64)>,
    pub rules: Vec<RoleRule>,
    pub functional: bool,
    pub transitive: bool,
    pub crisp: bool,
    closure: OnceLock<Vec<(RoleId, f64)>>,
}

#[derive(Debug)]
pub(crate) struct Roles {
    /// By stated role, the one that stands for it and its equivalents.
    canonical: Vec<RoleId>,
    info: Vec<RoleInfo>,
    first_data: u32,
}

impl std::ops::Index<RoleId> for Roles {
    type Output = RoleInfo;

    fn index(&self, role: RoleId) -> &RoleInfo {
        &self.info[role.index()]
    }
}

impl std::ops::IndexMut<RoleId> for Roles {
    fn index_mut(&mut self, role: RoleId) -> &mut RoleInfo {
        &mut self.info[role.index()]
    }
}

/// How much an inclusion of this degree forgives.
pub(super) fn slack(logic: Logic, degree: f64) -> f64 {
    match logic.axiom_implication() {
        Implication::Inclusion => 0.0,
        Implication::Lukasiewicz => 1.0 - degree,
        Implication::KleeneDienes | Implication::Goedel => {
            unreachable!("no logic states its inclusions by this implication")
        }
    }
}

impl Roles {
    pub(super) fn new(kb: &KnowledgeBase, logic: Logic) -> Self {
        let first_data = 2 * kb.entities::<PropertyId>().len() as u32;
        let count = first_data + 2 * kb.entities::<DataPropertyId>().len() as u32;
        let info =
            (0..count).map(|_| RoleInfo { crisp: logic.is_two_valued(), ..RoleInfo::default() });
        let mut roles =
            Self { canonical: (0..count).map(RoleId).collect(), info: info.collect(), first_data };
        let inclusions = roles.inclusions(kb, logic);
        roles.merge_equivalents(&inclusions);
        for (sub, sup, slack) in inclusions {
            let (sub, sup) = (roles.canonical[sub.index()], roles.canonical[sup.index()]);
            for (sub, sup) in [(sub, sup), (sub.inverse(), sup.inverse())] {
                if sub != sup && !roles[sub].supers.contains(&(sup, slack)) {
                    roles[sub].supers.push((sup, slack));
                }
            }
        }
        kb.statements().iter().for_each(|statement| roles.characterise(&statement.axiom));
        for role in roles.all().filter(|&role| roles[role].transitive).collect::<Vec<_>>() {
            for (sup, slack) in roles.closure(role).to_vec() {
                roles[sup].transitive_subs.push((role, slack));
            }
        }
        roles
    }

    fn inclusions(&self, kb: &KnowledgeBase, logic: Logic) -> Vec<(RoleId, RoleId, f64)> {
        let mut inclusions = Vec::new();
        for statement in kb.statements().iter().filter(|statement| statement.degree > 0.0) {
            let slack = slack(logic, statement.degree);
            match &statement.axiom {
                Axiom::RoleInclusion(sub, sup) => {
                    inclusions.push((self.object(*sub), self.object(*sup), slack))
                }
                Axiom::DataInclusion(sub, sup) => {
                    inclusions.push((self.data(*sub), self.data(*sup), slack))
                }
                Axiom::RoleEquivalence(roles) => {
                    for (sub, sup) in equivalence_pairs(roles, slack == 0.0) {
                        inclusions.push((self.object(*sub), self.object(*sup), slack));
                    }
                }
                Axiom::CrispClass(_)
                | Axiom::Instance(..)
                | Axiom::Related(..)
                | Axiom::HasValue(..)
                | Axiom::Same(_)
                | Axiom::Different(_)
                | Axiom::Inclusion(..)
                | Axiom::Equivalence(_)
                | Axiom::Disjoint(_)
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
                | Axiom::DataDomain(..)
                | Axiom::DataRange(..)
                | Axiom::DataFunctional(_)
                | Axiom::CrispDataProperty(_)
                | Axiom::Constraint(..)
                | Axiom::Unsupported(..) => {}
            }
        }
        inclusions
    }

    fn merge_equivalents(&mut self, inclusions: &[(RoleId, RoleId, f64)]) {
        let full = inclusions.iter().filter(|(_, _, slack)| *slack == 0.0);
        let edges = full.flat_map(|(sub, sup, _)| [(sub.0, sup.0), (sub.0 ^ 1, sup.0 ^ 1)]);
        for component in petgraph::algo::kosaraju_scc(&DiGraph::<(), (), u32>::from_edges(edges)) {
            let Some(first) = component.iter().min().map(|node| RoleId(node.index() as u32)) else {
                continue;
            };
            for role in component.iter().map(|node| node.index()).filter(|role| role & 1 == 0) {
                (self.canonical[role], self.canonical[role + 1]) = (first, first.inverse());
            }
        }
    }

    fn characterise(&mut self, axiom: &Axiom) {
        let (role, both_ways, set): (RoleId, bool, fn(&mut RoleInfo)) = match *axiom {
            Axiom::Functional(role) => (self.object(role), false, |info| info.functional = true),
            Axiom::DataFunctional(role) => (self.data(role), false, |info| info.functional = true),
            Axiom::Transitive(role) => {
                (self.object(role.into()), true, |info| info.transitive = true)
            }
            Axiom::CrispRole(role) => (self.object(role.into()), true, |info| info.crisp = true),
            Axiom::CrispDataProperty(role) => (self.data(role), true, |info| info.crisp = true),
            Axiom::CrispClass(_)
            | Axiom::Instance(..)
            | Axiom::Chain(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::Related(..)
            | Axiom::HasValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::Inclusion(..)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
            | Axiom::RoleInclusion(..)
            | Axiom::RoleEquivalence(_)
            | Axiom::Domain(..)
            | Axiom::Range(..)
            | Axiom::Reflexive(_)
            | Axiom::ModifiedRole(..)
            | Axiom::DataInclusion(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => return,
        };
        set(&mut self[role]);
        if both_ways {
            set(&mut self[role.inverse()]);
        }
    }

    pub fn all(&self) -> impl Iterator<Item = RoleId> + use<> {
        (0..self.info.len() as u32).map(RoleId)
    }

    pub fn object(&self, role: Role) -> RoleId {
        self.canonical[2 * role.property.0 as usize + usize::from(role.inverted)]
    }

    pub fn data(&self, property: DataPropertyId) -> RoleId {
        self.canonical[(self.first_data + 2 * property.0) as usize]
    }

    pub fn is_data(&self, role: RoleId) -> bool {
        role.0 >= self.first_data
    }

    /// Every S with R ≤ S + slack for a slack below 1, R itself too, in order of id.
    pub fn closure(&self, role: RoleId) -> &[(RoleId, f64)] {
        self[role].closure.get_or_init(|| {
            let mut best: FxHashMap<RoleId, f64> = FxHashMap::default();
            let mut queue = std::collections::VecDeque::from([(role, 0.0)]);
            while let Some((role, slack)) = queue.pop_front() {
                if slack < *best.get(&role).unwrap_or(&1.0) {
                    best.insert(role, slack);
                    queue.extend(self[role].supers.iter().map(|&(sup, more)| (sup, slack + more)));
                }
            }
            let mut closure: Vec<(RoleId, f64)> = best.into_iter().collect();
            closure.sort_by_key(|&(role, _)| role);
            closure
        })
    }

    /// The roles, and all that any chain of inclusions leads to, whatever its degree.
    pub fn all_supers(&self, roles: &[RoleId]) -> BTreeSet<RoleId> {
        let (mut supers, mut queue) = (BTreeSet::new(), roles.to_vec());
        while let Some(role) = queue.pop() {
            if supers.insert(role) {
                queue.extend(self[role].supers.iter().map(|&(sup, _)| sup));
            }
        }
        supers
    }

    /// The functional roles that every positive link of this role is also a link of.
    pub fn functional_supers(&self, role: RoleId) -> impl Iterator<Item = RoleId> + '_ {
        let full =
            self.closure(role).iter().filter(|(sup, slack)| *slack == 0.0 && self[*sup].functional);
        full.map(|&(sup, _)| sup)
    }
}

/// The inclusions that make up an equivalence. Full ones are transitive, so a star will do.
pub(super) fn equivalence_pairs<T>(members: &[T], full: bool) -> Vec<(&T, &T)> {
    let hubs = members.iter().enumerate().take(if full { 1 } else { members.len() });
    hubs.flat_map(|(index, a)| members[index + 1..].iter().flat_map(move |b| [(a, b), (b, a)]))
        .collect()
}
