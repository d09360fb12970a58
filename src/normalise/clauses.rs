//! DL-safe clauses: rules, keys, and chains whose links have to be built. Each has a plan for
//! finding its instances, from each premise that can set it off.

use super::roles::RoleId;
use super::terms::Term;
use crate::kb::BuiltIn;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Variable(usize),
    /// By its nominal.
    Individual(u32),
    /// By its position among the rulebook's values.
    Value(u32),
}

/// The pairs of a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pairs {
    pub role: RoleId,
    /// Whether they are the ends of its paths, and else those of its links.
    pub by_paths: bool,
}

impl Pairs {
    pub fn inverse(self) -> Self {
        Self { role: self.role.inverse(), ..self }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum ClauseAtom {
    /// An absorbed term, which is above 0 at few individuals.
    Member(Term, Operand),
    /// Any other term, of an individual or of a value.
    Term(Term, Operand),
    Pair(Pairs, Operand, Operand),
    /// The two are one individual, or with `false` they are not.
    Same(bool, Operand, Operand),
    /// `None` is an unknown one.
    BuiltIn(Option<BuiltIn>, Vec<Operand>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ClauseKind {
    /// On named individuals and known values, with this slack.
    Rule(f64),
    /// On named individuals and all values, wherever each premise is above 0.
    Key,
    /// On all individuals, with this slack.
    Chain(f64),
}

/// One step of a join. Each but the last names an atom of the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JoinStep {
    /// Goes through the facts that match the atom, of which at most one operand is unbound.
    Match(usize),
    /// Goes through every individual or known value for a variable.
    Enumerate(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub body: Vec<ClauseAtom>,
    /// Each of them follows. With none, the body is 0.
    pub head: Vec<ClauseAtom>,
    /// By variable, whether it stands for values.
    pub is_value: Vec<bool>,
    pub kind: ClauseKind,
}

/// How to find the instances of a clause, once the atom `premise` is matched.
#[derive(Clone, Debug)]
pub(crate) struct JoinPlan {
    pub clause: usize,
    pub premise: Option<usize>,
    pub steps: Vec<JoinStep>,
}

#[derive(Debug, Default)]
pub(crate) struct Clauses {
    pub list: Vec<Clause>,
    pub by_member: FxHashMap<Term, Vec<JoinPlan>>,
    /// By a role that is no inverse.
    pub by_pair: FxHashMap<Pairs, Vec<JoinPlan>>,
    /// For the clauses that no fact sets off.
    pub initial: Vec<JoinPlan>,
}

impl ClauseAtom {
    pub fn operands(&self) -> Vec<Operand> {
        match self {
            Self::Member(_, x) | Self::Term(_, x) => vec![*x],
            Self::Pair(_, x, y) | Self::Same(_, x, y) => vec![*x, *y],
            Self::BuiltIn(_, operands) => operands.clone(),
        }
    }

    fn variables(&self) -> impl Iterator<Item = usize> + use<> {
        self.operands()
            .into_iter()
            .filter_map(|it| if let Operand::Variable(v) = it { Some(v) } else { None })
    }
}

impl Clauses {
    pub(super) fn add(&mut self, mut clause: Clause) {
        for atom in &mut clause.body {
            if let ClauseAtom::Pair(pairs, x, y) = *atom
                && pairs.role.is_inverse()
            {
                *atom = ClauseAtom::Pair(pairs.inverse(), y, x);
            }
        }
        let plan =
            |premise| JoinPlan { clause: self.list.len(), premise, steps: clause.plan(premise) };
        let mut is_set_off = false;
        for (index, atom) in clause.body.iter().enumerate() {
            let plans = match *atom {
                ClauseAtom::Member(term, _) => self.by_member.entry(term).or_default(),
                ClauseAtom::Pair(pairs, ..) => self.by_pair.entry(pairs).or_default(),
                ClauseAtom::Term(..) | ClauseAtom::Same(..) | ClauseAtom::BuiltIn(..) => continue,
            };
            plans.push(plan(Some(index)));
            is_set_off = true;
        }
        self.initial.extend((!is_set_off).then(|| plan(None)));
        self.list.push(clause);
    }
}

impl Clause {
    /// Takes the most selective atom first, and enumerates only what no atom binds.
    fn plan(&self, premise: Option<usize>) -> Vec<JoinStep> {
        let mut bound = vec![false; self.is_value.len()];
        let mut open: Vec<usize> =
            (0..self.body.len()).filter(|&atom| Some(atom) != premise).collect();
        premise.iter().flat_map(|&atom| self.body[atom].variables()).for_each(|v| bound[v] = true);
        let mut steps = Vec::new();
        loop {
            let cost = |&atom: &usize| Some((self.cost(atom, &bound)?, atom));
            if let Some((_, atom)) = open.iter().filter_map(cost).min() {
                open.retain(|&other| other != atom);
                self.body[atom].variables().for_each(|v| bound[v] = true);
                steps.push(JoinStep::Match(atom));
                continue;
            }
            let Some(variable) = self.variable_to_enumerate(&open, &bound) else { return steps };
            bound[variable] = true;
            steps.push(JoinStep::Enumerate(variable));
        }
    }

    /// A rank for matching an atom next, if that can be done.
    fn cost(&self, atom: usize, bound: &[bool]) -> Option<u8> {
        let is_free = |it: &Operand| matches!(*it, Operand::Variable(v) if !bound[v]);
        let free = self.body[atom].operands().into_iter().filter(is_free).count();
        match (&self.body[atom], free) {
            (
                ClauseAtom::Member(..) | ClauseAtom::Pair(..) | ClauseAtom::BuiltIn(Some(_), _),
                0,
            ) => Some(0),
            (ClauseAtom::BuiltIn(Some(function), operands), 1)
                if function.computes_first() && is_free(&operands[0]) =>
            {
                Some(1)
            }
            (ClauseAtom::Pair(..), 1) => Some(2),
            (ClauseAtom::Member(..), 1) => Some(3),
            _ => None,
        }
    }

    fn variable_to_enumerate(&self, open: &[usize], bound: &[bool]) -> Option<usize> {
        let in_atoms = |is_wanted: fn(&ClauseAtom) -> bool| -> Vec<usize> {
            let atoms = open.iter().map(|&atom| &self.body[atom]);
            atoms.filter(|it| is_wanted(it)).flat_map(ClauseAtom::variables).collect()
        };
        let in_pairs = in_atoms(|it| matches!(it, ClauseAtom::Pair(..)));
        // An instance with an unknown built-in is skipped, so its values need no binding.
        let is_skipped = self.body.iter().any(|it| matches!(it, ClauseAtom::BuiltIn(None, _)));
        let is_result = |v: usize| {
            open.iter().any(|&atom| match &self.body[atom] {
                ClauseAtom::BuiltIn(Some(function), operands) => {
                    function.computes_first() && operands[0] == Operand::Variable(v)
                }
                _ => false,
            })
        };
        let free =
            (0..bound.len()).filter(|&v| !bound[v] && (!is_skipped || in_pairs.contains(&v)));
        free.min_by_key(|&v| (self.is_value[v], !in_pairs.contains(&v), is_result(v)))
    }
}
