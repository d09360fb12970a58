//! Roles: one name for equivalent ones, their hierarchy, and what a link sets off.

use super::automata::{Automata, Transition};
use super::function::DegreeFunction;
use super::terms::Term;
use crate::kb::{
    Axiom, DataPropertyId, Implication, KnowledgeBase, Logic, PropertyId, Role, Statement,
};
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

/// An object or data property, its inverse, or a state of a role automaton.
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

/// What follows from R(x, y) > 0. A slack is 1 minus the degree of an inclusion. Here it is written
/// as a summand; under Gödel logic it caps the left side instead, as [`Logic::weakened`] does.
#[derive(Clone, Debug)]
pub(crate) enum RoleRule {
    /// R(x, y) ≤ C(x) + slack.
    Domain(Term, f64),
    /// The absorbed term ∃R.C at x follows the link, less a slack, where C cannot set that off itself.
    Exists(Term, Term, f64),
    /// The absorbed term ∃R.Self at x follows the link, if y is x.
    SelfLoop(Term),
    /// R(x, y) ≤ f(S(x, y)).
    Below(Arc<DegreeFunction>, RoleId),
    /// 1 − S(x, y) ≤ f(R(x, y)).
    Above(Arc<DegreeFunction>, RoleId),
}

/// The ⊗ of the links of a path is at most the link of `sup` between its ends, plus a slack.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chain {
    pub links: Vec<RoleId>,
    pub sup: RoleId,
    pub slack: f64,
}

#[derive(Debug, Default)]
pub(crate) struct RoleInfo {
    /// R ≤ S + slack, as stated.
    pub supers: Vec<(RoleId, f64)>,
    pub(super) subs: Vec<RoleId>,
    /// How its paths start. A simple role has only its own link.
    pub transitions: Vec<Transition>,
    /// For a role that is not simple, the state of its paths of two links or more.
    pub composite: Option<RoleId>,
    /// Whether the links that its paths imply are built between individuals.
    pub materialised: bool,
    pub rules: Vec<RoleRule>,
    pub disjoint: Vec<RoleId>,
    pub functional: bool,
    pub crisp: bool,
    /// Whether it is, or lies under, a data property that is disjoint from another.
    pub has_disjoint_values: bool,
    /// Whether it is, or lies under, a data property of a key or of the body of a rule.
    pub has_shared_values: bool,
    /// Whether it is the top data property.
    pub has_every_value: bool,
    closure: OnceLock<Vec<(RoleId, f64)>>,
}

#[derive(Debug)]
pub(crate) struct Roles {
    pub(super) logic: Logic,
    /// By stated role, the one that stands for it and its equivalents.
    canonical: Vec<RoleId>,
    info: Vec<RoleInfo>,
    first_data: u32,
    first_state: u32,
    /// Each is there for its inverse too.
    pub chains: Vec<Chain>,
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
        Implication::Lukasiewicz | Implication::Goedel => 1.0 - degree,
        Implication::KleeneDienes => unreachable!("no logic states its inclusions by this"),
    }
}

impl Roles {
    pub(super) fn new(kb: &KnowledgeBase, logic: Logic) -> Self {
        let first_data = 2 * kb.entities::<PropertyId>().len() as u32;
        let count = first_data + 2 * kb.entities::<DataPropertyId>().len() as u32;
        let info =
            (0..count).map(|_| RoleInfo { crisp: logic.is_two_valued(), ..RoleInfo::default() });
        let canonical = (0..count).map(RoleId).collect();
        let mut roles = Self {
            logic,
            canonical,
            info: info.collect(),
            first_data,
            first_state: count,
            chains: Vec::new(),
        };
        let inclusions = roles.inclusions(kb, logic);
        roles.merge_equivalents(&inclusions);
        // The top property includes everything. To say so would make it round graded paths.
        let tops: Vec<RoleId> = (kb.statements().iter())
            .filter_map(|it| if let Axiom::TopRole(top) = it.axiom { Some(top) } else { None })
            .flat_map(|top| [roles.object(top.into()), roles.object(top.into()).inverse()])
            .collect();
        for (sub, sup, slack) in inclusions {
            let (sub, sup) = (roles.canonical[sub.index()], roles.canonical[sup.index()]);
            for (sub, sup) in [(sub, sup), (sub.inverse(), sup.inverse())] {
                let is_trivial = sub == sup || (tops.contains(&sup) && !tops.contains(&sub));
                if !is_trivial && !roles[sub].supers.contains(&(sup, slack)) {
                    roles[sub].supers.push((sup, slack));
                    roles[sup].subs.push(sub);
                }
            }
        }
        kb.statements().iter().for_each(|statement| roles.characterise(statement, logic));
        roles.chains.retain(|it| {
            !tops.contains(&it.sup) || it.links.iter().all(|link| tops.contains(link))
        });
        let incomplete = roles.add_automata(logic);
        roles.choose_materialised(kb, incomplete);
        roles
    }

    /// Gives each role its transitions, and each further state an id. Returns the roles whose
    /// automaton lacks some paths.
    fn add_automata(&mut self, logic: Logic) -> Vec<RoleId> {
        let Automata { mut states, starts, incomplete, .. } = Automata::new(self);
        let mut open: Vec<(RoleId, usize)> = self.all().zip(starts).collect();
        let mut ids: FxHashMap<usize, RoleId> =
            open.iter().rev().map(|&(role, state)| (state, role)).collect();
        let mut id_of = |roles: &mut Self, state: usize, open: &mut Vec<_>| {
            *ids.entry(state).or_insert_with(|| {
                roles.info.push(RoleInfo { crisp: logic.is_two_valued(), ..RoleInfo::default() });
                open.push((RoleId(roles.info.len() as u32 - 1), state));
                RoleId(roles.info.len() as u32 - 1)
            })
        };
        for role in self.all_supers(&self.chains.iter().map(|it| it.sup).collect::<Vec<_>>()) {
            let longer = states[open[role.index()].1].iter().filter(|it| it.next.is_some());
            states.push(longer.copied().collect());
            self[role].composite = Some(id_of(self, states.len() - 1, &mut open));
        }
        while let Some((id, state)) = open.pop() {
            for &Transition { role, next, slack } in &states[state] {
                let next = next.map(|next| id_of(self, next, &mut open));
                self[id].transitions.push(Transition { role, next, slack });
            }
        }
        incomplete
    }

    fn inclusions(&self, kb: &KnowledgeBase, logic: Logic) -> Vec<(RoleId, RoleId, f64)> {
        let mut inclusions = Vec::new();
        for statement in kb.statements() {
            let slack = slack(logic, statement.degree);
            // `characterise` has the match that a new kind of axiom must pass.
            if let Axiom::TopRole(top) = statement.axiom {
                inclusions.push((self.object(top.into()), self.object(top.into()).inverse(), 0.0));
            } else if statement.degree == 0.0 {
            } else if let Axiom::RoleInclusion(sub, sup) = statement.axiom {
                inclusions.push((self.object(sub), self.object(sup), slack));
            } else if let Axiom::Chain(links, sup) = &statement.axiom
                && let [sub] = links[..]
            {
                inclusions.push((self.object(sub), self.object(*sup), slack));
            } else if let Axiom::DataInclusion(sub, sup) = statement.axiom {
                inclusions.push((self.data(sub), self.data(sup), slack));
            } else if let Axiom::RoleEquivalence(roles) = &statement.axiom {
                for (sub, sup) in equivalence_pairs(roles, slack == 0.0) {
                    inclusions.push((self.object(*sub), self.object(*sup), slack));
                }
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

    fn characterise(&mut self, statement: &Statement, logic: Logic) {
        match statement.axiom {
            Axiom::Functional(role) => self.set(self.object(role), |info| info.functional = true),
            Axiom::DataFunctional(property) => {
                self.set(self.data(property), |info| info.functional = true)
            }
            Axiom::CrispRole(property) => self.make_crisp(self.object(property.into())),
            Axiom::CrispDataProperty(property) => self.make_crisp(self.data(property)),
            Axiom::TopDataProperty(property) => {
                self.set(self.data(property), |info| info.has_every_value = true);
                self.make_crisp(self.data(property))
            }
            Axiom::Transitive(property) => {
                self.add_chain(&[property.into(); 2], property.into(), 0.0)
            }
            // Everything is linked to one individual, so these make it link every pair.
            Axiom::TopRole(property) => {
                self.make_crisp(self.object(property.into()));
                self.add_chain(&[property.into(); 2], property.into(), 0.0);
            }
            Axiom::Chain(ref links, sup) if links.len() > 1 && statement.degree > 0.0 => {
                self.add_chain(links, sup, slack(logic, statement.degree));
            }
            Axiom::DisjointRoles(ref roles) => {
                self.make_disjoint(
                    &roles.iter().map(|&role| self.object(role)).collect::<Vec<_>>(),
                );
            }
            Axiom::DisjointDataProperties(ref properties) => {
                let roles: Vec<RoleId> = properties.iter().map(|&it| self.data(it)).collect();
                self.make_disjoint(&roles);
                roles
                    .into_iter()
                    .for_each(|role| self.mark_below(role, |info| info.has_disjoint_values = true));
            }
            // `inclusions` has taken these.
            Axiom::RoleInclusion(..)
            | Axiom::RoleEquivalence(_)
            | Axiom::DataInclusion(..)
            | Axiom::Chain(..) => {}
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
            | Axiom::Reflexive(_)
            | Axiom::ModifiedRole(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::Constraint(..)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::Unsupported(..) => {}
        }
    }

    fn set(&mut self, role: RoleId, change: fn(&mut RoleInfo)) {
        change(&mut self[role]);
    }

    /// Changes a role and every role that lies under it, whatever the degree.
    pub(super) fn mark_below(&mut self, role: RoleId, change: fn(&mut RoleInfo)) {
        let (mut open, mut seen) = (vec![role], BTreeSet::from([role]));
        while let Some(role) = open.pop() {
            change(&mut self[role]);
            open.extend(self[role].subs.iter().filter(|&&sub| seen.insert(sub)));
        }
    }

    fn make_crisp(&mut self, role: RoleId) {
        (self[role].crisp, self[role.inverse()].crisp) = (true, true);
    }

    fn make_disjoint(&mut self, roles: &[RoleId]) {
        for (&a, &b) in equivalence_pairs(roles, false) {
            self[a].disjoint.push(b);
            self[a.inverse()].disjoint.push(b.inverse());
        }
    }

    fn add_chain(&mut self, links: &[Role], sup: Role, slack: f64) {
        let links: Vec<RoleId> = links.iter().map(|&role| self.object(role)).collect();
        let (backwards, sup) =
            (links.iter().rev().map(|role| role.inverse()).collect(), self.object(sup));
        self.chains.extend([
            Chain { links, sup, slack },
            Chain { links: backwards, sup: sup.inverse(), slack },
        ]);
    }

    /// The properties and their inverses.
    pub fn all(&self) -> impl Iterator<Item = RoleId> + use<> {
        (0..self.first_state).map(RoleId)
    }

    /// By role or state, whether it is crisp.
    pub(super) fn crispness(&self) -> Arc<[bool]> {
        self.info.iter().map(|info| info.crisp).collect()
    }

    /// Whether it is a state of an automaton, and so has paths but no links.
    pub fn is_state(&self, role: RoleId) -> bool {
        role.0 >= self.first_state
    }

    /// The least slack with which one role lies under another, if it does.
    pub fn slack(&self, sub: RoleId, sup: RoleId) -> Option<f64> {
        let closure = self.closure(sub);
        closure.binary_search_by_key(&sup, |&(role, _)| role).ok().map(|index| closure[index].1)
    }

    pub fn object(&self, role: Role) -> RoleId {
        self.canonical[2 * role.property.0 as usize + usize::from(role.inverted)]
    }

    pub fn data(&self, property: DataPropertyId) -> RoleId {
        self.canonical[(self.first_data + 2 * property.0) as usize]
    }

    pub fn is_data(&self, role: RoleId) -> bool {
        (self.first_data..self.first_state).contains(&role.0)
    }

    /// Every S with R ≤ S + slack for a slack below 1, R itself too, in order of id.
    pub fn closure(&self, role: RoleId) -> &[(RoleId, f64)] {
        self[role].closure.get_or_init(|| {
            let mut best: FxHashMap<RoleId, f64> = FxHashMap::default();
            let mut queue = std::collections::VecDeque::from([(role, 0.0)]);
            while let Some((role, slack)) = queue.pop_front() {
                if slack < *best.get(&role).unwrap_or(&1.0) {
                    best.insert(role, slack);
                    let supers = self[role].supers.iter();
                    queue.extend(supers.map(|&(sup, more)| (sup, self.logic.chained(slack, more))));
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
        let is_above = |&&(sup, slack): &&_| self.keeps_positive(slack) && self[sup].functional;
        self.closure(role).iter().filter(is_above).map(|&(sup, _)| sup)
    }

    /// Whether an inclusion with this slack leaves every link above 0.
    pub fn keeps_positive(&self, slack: f64) -> bool {
        slack == 0.0 || self.logic.caps_inclusions()
    }
}

/// The inclusions that make up an equivalence. Full ones are transitive, so a star will do.
pub(super) fn equivalence_pairs<T>(members: &[T], full: bool) -> Vec<(&T, &T)> {
    let hubs = members.iter().enumerate().take(if full { 1 } else { members.len() });
    hubs.flat_map(|(index, a)| members[index + 1..].iter().flat_map(move |b| [(a, b), (b, a)]))
        .collect()
}
