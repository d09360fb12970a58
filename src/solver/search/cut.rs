//! Refuting a strict comparison by an α-cut.
//!
//! Bounds cannot refute high > low where other constraints pass `high` on to `low`: each level is
//! refuted on its own, and there are infinitely many. But a constraint that only compares degrees
//! also holds of the truths "x > low". If these Boolean clauses have no solution, their refutation
//! is one for all levels, and gives a lemma that again only compares degrees.

use super::learn::Settled;
use super::repair::Repair;
use crate::limits::work;
use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::store::Store;
use crate::solver::tolerance::{STRICT_GAP, TOLERANCE};
use rustc_hash::{FxHashMap, FxHashSet};

/// The cut of a store just above the literal `low`.
struct AlphaCut<'a> {
    of: &'a Store,
    low: Lit,
    clauses: Store,
    /// For a literal, the one of `clauses` that says whether it is above `low`.
    atoms: FxHashMap<Lit, Lit>,
    /// The literals that are taken to be above `low`, and those that are taken not to be.
    assumed: Vec<(Lit, bool)>,
}

impl AlphaCut<'_> {
    fn atom(&mut self, lit: Lit) -> Lit {
        if let Some(&atom) = self.atoms.get(&lit) {
            return atom;
        }
        let (store, level) = (self.of, self.of.value(self.low));
        if store.root_bound(lit).implies(Bound::ONE) {
            return Lit::ONE;
        } else if store.root_bound(!lit).implies(Bound::ONE) {
            return Lit::ZERO;
        }
        let atom = self.clauses.variable(true);
        self.atoms.insert(lit, atom);
        let least = if store.is_binary(lit) {
            self.atoms.entry(!lit).or_insert(!atom);
            store.bound(lit).value()
        } else {
            store.value(lit)
        };
        if least >= level + STRICT_GAP {
            self.assumed.push((lit, true));
        } else if store.ceiling(lit) <= level + TOLERANCE {
            self.assumed.push((lit, false));
        }
        atom
    }

    /// Adds the clauses that can carry the truth of `high` on, as far as conflicts have shown them.
    fn follow(&mut self, high: Lit) -> Option<()> {
        let constraints = &self.of.constraints;
        let (mut open, mut seen) = (vec![high], FxHashSet::from_iter([high]));
        while let Some(lit) = open.pop() {
            let mut uses = constraints.uses(lit);
            while let Some(id) = uses.next(constraints) {
                let Some((premises, conclusions)) = self.of.cut_of(id, lit) else { continue };
                let mut options: Vec<Lit> = conclusions.iter().map(|&it| self.atom(it)).collect();
                options.extend(premises.into_iter().map(|it| !self.atom(it)));
                self.clauses.at_most_max(Lit::ONE, &options);
                open.extend(conclusions.into_iter().filter(|&it| seen.insert(it)));
            }
            if self.clauses.size() > work::CUT_SIZE {
                return None;
            }
        }
        Some(())
    }

    /// The assumptions that the clauses contradict, if they do.
    fn core(mut self) -> Option<Vec<(Lit, bool)>> {
        // The lemma is the stronger, the further its literals are from `low`.
        let distance = |lit| (self.of.value(lit) - self.of.value(self.low)).abs();
        self.assumed.sort_by(|a, b| distance(b.0).total_cmp(&distance(a.0)));
        let truth = |&(lit, is_above): &(Lit, bool)| {
            (if is_above { self.atoms[&lit] } else { !self.atoms[&lit] }, Bound::ONE)
        };
        let assumptions: Vec<(Lit, Bound)> = self.assumed.iter().map(truth).collect();
        for _ in 0..work::CUT_STEPS {
            match self.clauses.settle(&|_| None) {
                Settled::Fixpoint => {}
                Settled::Learned => continue,
                Settled::Stalled => break,
                Settled::Infeasible => return Some(Vec::new()),
            }
            match self.clauses.assume(&assumptions).unwrap_or_else(|| self.clauses.repair()) {
                Repair::Decided => {}
                Repair::Satisfied | Repair::Stuck => break,
                Repair::Refuted => {
                    let fails = |it: &&(Lit, Bound)| self.clauses.bound(!it.0).implies(Bound::ONE);
                    let failed = assumptions.iter().find(fails)?.0;
                    let mut blamed = self.clauses.decisions_behind(!failed);
                    blamed.insert(failed);
                    let all = self.assumed.iter().zip(&assumptions);
                    return Some(
                        all.filter(|it| blamed.contains(&it.1.0)).map(|it| *it.0).collect(),
                    );
                }
            }
        }
        None
    }
}

impl Store {
    /// Adds a lemma that the present values violate, if the cut shows that a violated strict
    /// comparison cannot hold beside them. Propagation must have finished.
    pub(super) fn refute_by_cut(&mut self, id: ConstraintId) -> bool {
        let [guard, high, low] = [0, 1, 2].map(|place| self.constraints.premises(id)[place].lit);
        let high = !high;
        let is_worth_trying = self.constraints.get(id).conflicting && low != Lit::ZERO;
        if !is_worth_trying || !self.effort.allows_cut() {
            return false;
        }
        let atoms = FxHashMap::from_iter([
            (high, Lit::ONE),
            (low, Lit::ZERO),
            (guard, Lit::ONE),
            (!guard, Lit::ZERO),
        ]);
        let mut cut = AlphaCut { of: self, low, clauses: Store::new(true), atoms, assumed: vec![] };
        let Some(core) = cut.follow(high).and_then(|()| cut.core()) else { return false };
        let (first, scope) = (self.constraints.len(), self.set_scope(0));
        // Where the guard is 1, something that was above `low` is not, or the other way round.
        let mut options = vec![!guard];
        for (lit, is_above) in core {
            options.push(if is_above { !lit } else { self.is_above(lit, low) });
        }
        // Values within rounding of `low` can meet the lemma, which would then come again and again.
        let is_violated = options.iter().all(|&it| self.value(it) < self.value(!low) - TOLERANCE);
        if is_violated {
            self.at_most_max(!low, &options);
        }
        self.set_scope(scope);
        (first..self.constraints.len())
            .for_each(|index| self.constraints.mark_conflicting(ConstraintId(index as u32)));
        is_violated
    }

    /// A binary literal that is 1 only if `high` is above `low`, which is below 1.
    fn is_above(&mut self, high: Lit, low: Lit) -> Lit {
        if self.is_binary(high) {
            return high;
        }
        self.comparisons.get(&(high, low)).copied().unwrap_or_else(|| {
            let guard = self.variable(true);
            self.exceeds(guard, high, low);
            self.comparisons.insert((high, low), guard);
            guard
        })
    }

    /// What a constraint says of any cut, as a clause that has this premise: if all of the first
    /// literals are above the cut, then so is one of the second.
    fn cut_of(&self, id: ConstraintId, premise: Lit) -> Option<(Vec<Lit>, Vec<Lit>)> {
        let constraint = self.constraints.get(id);
        if !constraint.conflicting {
            return None;
        }
        let lits: Vec<Lit> = self.constraints.lits(id).collect();
        match constraint.kind {
            ConstraintKind::Max if lits[0] == premise => {
                Some((vec![premise], lits[1..].iter().map(|&lit| !lit).collect()))
            }
            ConstraintKind::Max => Some((lits[1..].to_vec(), vec![!lits[0]])),
            ConstraintKind::Strict => Some((vec![lits[0], lits[2]], vec![!lits[1]])),
            ConstraintKind::Nogood(start) => {
                let thresholds = &self.constraints.thresholds[start as usize..][..lits.len()];
                thresholds.iter().all(|&it| it == Bound::POSITIVE).then(|| (lits, Vec::new()))
            }
            ConstraintKind::Sum(_) | ConstraintKind::Point(_) | ConstraintKind::Relation(_) => None,
        }
    }

    /// The decisions from which a binary literal follows, where all variables are binary.
    fn decisions_behind(&self, lit: Lit) -> FxHashSet<Lit> {
        let (mut open, mut seen) = (vec![lit], FxHashSet::default());
        let mut decisions = FxHashSet::default();
        while let Some(lit) = open.pop() {
            let position = self.latest[lit.index()];
            let Some(step) = self.trail.get(position as usize) else { continue };
            let Some((id, _)) = step.cause else {
                decisions.insert(lit);
                continue;
            };
            let is_earlier = |it: &Lit| self.latest[it.index()] < position;
            open.extend(self.constraints.lits(id).filter(is_earlier).filter(|&it| seen.insert(it)));
        }
        decisions
    }
}
