//! Role automata, as in SROIQ: the paths of links that chains and transitivity make a role of.
//!
//! A state stands for the paths that lead from it to an end. A role's automaton is put together
//! from those of the roles below it, and kept small by dropping what a simulation shows redundant.

use super::roles::{Chain, RoleId, Roles};
use crate::limits::work;
use crate::solver::tolerance::TOLERANCE;
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

type State = usize;

/// One link of a path, which costs the path a slack. `None` ends the path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Transition<S = RoleId> {
    pub role: RoleId,
    pub next: Option<S>,
    pub slack: f64,
}

type Transitions = Vec<Transition<State>>;

/// What follows a path: another from this state, or perhaps nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Continuation {
    state: State,
    may_end: bool,
}

/// The automata of all roles. They share their states, of which the first are those of a single
/// link by each role.
pub(super) struct Automata<'a> {
    roles: &'a Roles,
    /// By role, the chains and composite roles that lie directly under it.
    below: Vec<Vec<Chain>>,
    pub states: Vec<Transitions>,
    /// By role.
    pub starts: Vec<State>,
    /// The roles whose automaton lacks some paths: their chains are not regular, or too many.
    pub incomplete: Vec<RoleId>,
    concatenations: FxHashMap<(State, Continuation), State>,
    simulation: Simulation,
}

/// For pairs of states, the credit with which the first is known to cover the second, or not to.
#[derive(Default)]
struct Simulation {
    holds: FxHashMap<(State, State), f64>,
    fails: FxHashMap<(State, State), f64>,
    /// What `holds` said before each assumption that is not proven yet.
    assumed: Vec<((State, State), Option<f64>)>,
    steps: usize,
}

impl<'a> Automata<'a> {
    pub fn new(roles: &'a Roles) -> Self {
        let link = |role| vec![Transition { role, next: None, slack: 0.0 }];
        let mut automata = Self {
            roles,
            below: vec![Vec::new(); roles.all().count()],
            states: roles.all().map(link).collect(),
            starts: roles.all().map(RoleId::index).collect(),
            incomplete: Vec::new(),
            concatenations: FxHashMap::default(),
            simulation: Simulation::default(),
        };
        let composite = roles.all_supers(&roles.chains.iter().map(|it| it.sup).collect::<Vec<_>>());
        let inclusions = composite.iter().flat_map(|&sub| {
            roles[sub].supers.iter().map(move |&(sup, slack)| Chain {
                links: vec![sub],
                sup,
                slack,
            })
        });
        for Chain { links, sup, slack } in roles.chains.iter().cloned().chain(inclusions) {
            let links = links.into_iter().map(|role| automata.undirected(role)).collect();
            let chain = Chain { links, sup: automata.undirected(sup), slack };
            let below = &mut automata.below[chain.sup.index()];
            if chain.links != [chain.sup] && !below.contains(&chain) {
                below.push(chain);
            }
        }
        automata.build_in_order();
        for role in composite {
            automata.starts[role.index()] = automata.starts[automata.undirected(role).index()];
        }
        automata
    }

    /// One name for a symmetric role and its inverse.
    fn undirected(&self, role: RoleId) -> RoleId {
        let is_symmetric = self.roles[role].supers.contains(&(role.inverse(), 0.0));
        if is_symmetric { role.min(role.inverse()) } else { role }
    }

    /// Builds each role after those that it is made of.
    fn build_in_order(&mut self) {
        let chains = self.below.iter().flatten();
        let edges = chains.flat_map(|chain| {
            split(chain).1.iter().map(|link| (chain.sup.index() as u32, link.index() as u32))
        });
        let graph = DiGraph::<(), (), u32>::from_edges(edges);
        let all: Vec<RoleId> = self.roles.all().collect();
        let mut built = vec![false; all.len()];
        for component in petgraph::algo::kosaraju_scc(&graph) {
            let is_cyclic = component.len() > 1 || graph.contains_edge(component[0], component[0]);
            let members: Vec<RoleId> = component.iter().map(|node| all[node.index()]).collect();
            members.iter().for_each(|role| built[role.index()] = true);
            self.build_component(&members, is_cyclic);
        }
        for role in all.into_iter().filter(|role| !built[role.index()]) {
            self.build_component(&[role], false);
        }
    }

    /// Roles that are made of each other are built again and again, until no path is new.
    fn build_component(&mut self, members: &[RoleId], is_cyclic: bool) {
        if members.iter().all(|role| self.below[role.index()].is_empty()) {
            return;
        }
        for round in 0..work::AUTOMATON_ROUNDS {
            let mut is_fixpoint = true;
            for &role in members {
                let is_growing = round > 0 && self.size_of(role) > work::CYCLIC_TRANSITIONS;
                if is_growing || self.states.len() > work::AUTOMATON_STATES {
                    return self.incomplete.extend(members);
                }
                let (old, new) = (self.starts[role.index()], self.build(role));
                if !is_cyclic || !self.covers(old, new) {
                    self.starts[role.index()] = new;
                    is_fixpoint = !is_cyclic;
                }
            }
            if is_fixpoint {
                return;
            }
        }
        self.incomplete.extend(members);
    }

    /// The number of transitions in a role's automaton.
    fn size_of(&self, role: RoleId) -> usize {
        let start = self.starts[role.index()];
        let (mut open, mut seen, mut size) = (vec![start], FxHashSet::from_iter([start]), 0);
        while let Some(state) = open.pop() {
            size += self.states[state].len();
            open.extend(
                self.states[state].iter().filter_map(|it| it.next).filter(|&it| seen.insert(it)),
            );
        }
        size
    }

    fn add_state(&mut self, transitions: Transitions) -> State {
        self.states.push(transitions);
        self.states.len() - 1
    }

    /// The paths of a role are prefix* base suffix*, and any sequence of those if it is transitive.
    fn build(&mut self, role: RoleId) -> State {
        let below = self.below[role.index()].clone();
        let at = |place: Place| below.iter().filter(move |chain| split(chain).0 == place);
        let joint = at(Place::Transitive).map(|chain| chain.slack).reduce(f64::min);
        let has_suffix = at(Place::Suffix).next().is_some();
        let start = self.add_state(Vec::new());
        let repeat = match joint {
            None if !has_suffix => None,
            Some(0.0) if !has_suffix => Some(start),
            _ => Some(self.add_state(Vec::new())),
        };
        let after = repeat.map(|state| Continuation { state, may_end: true });
        let mut transitions = vec![Transition { role, next: None, slack: 0.0 }];
        transitions.extend(repeat.map(|state| Transition { role, next: Some(state), slack: 0.0 }));
        for chain in at(Place::Base) {
            transitions.extend(self.word(chain, after));
        }
        for chain in at(Place::Prefix) {
            transitions
                .extend(self.word(chain, Some(Continuation { state: start, may_end: false })));
        }
        if let Some(repeat) = repeat.filter(|&repeat| repeat != start) {
            let mut onward = joint.map_or(Vec::new(), |slack| self.with_slack(&transitions, slack));
            for chain in at(Place::Suffix) {
                onward.extend(self.word(chain, after));
            }
            self.states[repeat] = onward;
        }
        self.states[start] = transitions;
        self.reduce(start);
        start
    }

    /// The transitions that start the roles of a chain, one after the other.
    fn word(&mut self, chain: &Chain, mut after: Option<Continuation>) -> Transitions {
        for role in split(chain).1.iter().rev() {
            let first = self.starts[role.index()];
            let state = after.map_or(first, |after| self.concatenate(first, after));
            after = Some(Continuation { state, may_end: false });
        }
        after.map_or(Vec::new(), |after| self.with_slack(&self.states[after.state], chain.slack))
    }

    fn with_slack(&self, transitions: &[Transition<State>], slack: f64) -> Transitions {
        let costlier = |it: &Transition<State>| Transition {
            slack: self.roles.logic.chained(it.slack, slack),
            ..*it
        };
        transitions.iter().map(costlier).filter(|it| it.slack < 1.0 - TOLERANCE).collect()
    }

    fn concatenate(&mut self, first: State, after: Continuation) -> State {
        let mut open = Vec::new();
        let result = self.copy_of(first, after, &mut open);
        while let Some((original, copy)) = open.pop() {
            for transition in self.states[original].clone() {
                let next = match transition.next {
                    Some(next) => self.copy_of(next, after, &mut open),
                    None => {
                        self.states[copy].extend(after.may_end.then_some(transition));
                        after.state
                    }
                };
                self.states[copy].push(Transition { next: Some(next), ..transition });
            }
        }
        result
    }

    fn copy_of(
        &mut self,
        state: State,
        after: Continuation,
        open: &mut Vec<(State, State)>,
    ) -> State {
        *self.concatenations.entry((state, after)).or_insert_with(|| {
            self.states.push(Vec::new());
            open.push((state, self.states.len() - 1));
            self.states.len() - 1
        })
    }

    /// Among the states from `start` on, drops each transition that another of its state covers,
    /// and keeps one of the states that cover each other.
    fn reduce(&mut self, start: State) {
        let (mut kept, mut seen) = (vec![start], FxHashSet::from_iter([start]));
        let mut done = 0;
        while let Some(&state) = kept.get(done)
            && self.simulation.steps <= work::SIMULATION_STEPS
        {
            done += 1;
            for index in (0..self.states[state].len()).rev() {
                let transition = self.states[state][index];
                let is_covered = (0..self.states[state].len()).any(|other| {
                    other != index && self.covers_transition(self.states[state][other], transition)
                });
                if is_covered {
                    self.states[state].remove(index);
                }
            }
            for index in 0..self.states[state].len() {
                let Some(next) = self.states[state][index].next else { continue };
                if next < start || seen.contains(&next) {
                    continue;
                }
                let equal = |&&old: &&State| self.covers(old, next) && self.covers(next, old);
                if let Some(&old) = kept.iter().find(equal) {
                    self.states[state][index].next = Some(old);
                } else {
                    seen.insert(next);
                    kept.push(next);
                }
            }
        }
    }

    /// Whether each path from `small` is one from `big`, to at least the same degree. `false` may
    /// also mean that this was too hard to show.
    fn covers(&mut self, big: State, small: State) -> bool {
        self.simulation.assumed.clear();
        self.simulates(big, small, 0.0, 0)
    }

    fn covers_transition(&mut self, big: Transition<State>, small: Transition<State>) -> bool {
        self.simulation.assumed.clear();
        self.answers(big, small, 0.0, 0)
    }

    /// The credit is the slack that the path from `small` has cost beyond that from `big`. Where slacks
    /// are caps, it is the greatest so far, which the path from `big` may have again and again.
    fn answers(
        &mut self,
        big: Transition<State>,
        small: Transition<State>,
        credit: f64,
        depth: usize,
    ) -> bool {
        self.simulation.steps += 1;
        let Some(slack) = self.roles.slack(small.role, big.role) else { return false };
        let logic = self.roles.logic;
        let (earned, spent) = (logic.chained(credit, small.slack), logic.chained(big.slack, slack));
        let credit = if logic.caps_inclusions() { earned } else { earned - spent };
        match (big.next, small.next) {
            _ if spent > earned + TOLERANCE => false,
            (Some(big), Some(small)) => self.simulates(big, small, credit, depth + 1),
            (big, small) => big == small,
        }
    }

    fn simulates(&mut self, big: State, small: State, credit: f64, depth: usize) -> bool {
        let (pair, simulation) = ((big, small), &mut self.simulation);
        simulation.steps += 1;
        if big == small
            || simulation.holds.get(&pair).is_some_and(|&known| known <= credit + TOLERANCE)
        {
            return true;
        }

        let is_too_hard =
            depth > work::SIMULATION_DEPTH || simulation.steps > work::SIMULATION_STEPS;
        if is_too_hard
            || simulation.fails.get(&pair).is_some_and(|&known| known >= credit - TOLERANCE)
        {
            return false;
        }
        let mark = simulation.assumed.len();
        simulation.assumed.push((pair, simulation.holds.insert(pair, credit)));
        let holds = (0..self.states[small].len()).all(|step| {
            (0..self.states[big].len()).any(|answer| {
                self.answers(self.states[big][answer], self.states[small][step], credit, depth)
            })
        });
        if !holds {
            let simulation = &mut self.simulation;
            for (pair, old) in simulation.assumed.drain(mark..).rev() {
                match old {
                    Some(old) => simulation.holds.insert(pair, old),
                    None => simulation.holds.remove(&pair),
                };
            }
            simulation.fails.insert(pair, credit);
        }
        holds
    }
}

/// Where a chain stands in the paths of its own role S.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// S ∘ S ⊑ S.
    Transitive,
    /// w ∘ S ⊑ S.
    Prefix,
    /// S ∘ w ⊑ S.
    Suffix,
    /// w ⊑ S.
    Base,
}

/// The place of a chain, and its w.
fn split(chain: &Chain) -> (Place, &[RoleId]) {
    match &chain.links[..] {
        [first, last] if *first == chain.sup && *last == chain.sup => (Place::Transitive, &[]),
        [first, rest @ ..] if *first == chain.sup => (Place::Suffix, rest),
        [rest @ .., last] if *last == chain.sup => (Place::Prefix, rest),
        all => (Place::Base, all),
    }
}
