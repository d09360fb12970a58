//! Finding a violated constraint, and the decision that mends it.

use super::creep::is_too_short;
use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::tolerance::{NUDGE, SHORT_STEP, STRICT_GAP, TOLERANCE};

use crate::solver::store::Store;
use smallvec::SmallVec;
use std::collections::BTreeSet;

/// The result of looking for something to repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repair {
    /// The values satisfy every constraint, unless [`Store::lacks_reals`].
    Satisfied,
    /// A decision was made, or a lemma added.
    Decided,
    /// A constraint is violated that only a solver can mend.
    Stuck,
    /// The assumptions cannot hold.
    Refuted,
}

/// The ways to repair a constraint, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Remedy {
    GiveWay,
    RaiseOption,
    RaiseHead,
    RaiseCostly,
    LowerHead,
    LowerOption,
    RaiseDiscouraged,
}

impl Store {
    /// Decides the first assumption that does not hold yet, if there is one. Propagation must
    /// have finished.
    pub fn assume(&mut self, assumptions: &[(Lit, Bound)]) -> Option<Repair> {
        if !self.propagates {
            let holds =
                |&(lit, bound): &(Lit, Bound)| Bound::at_least(self.value(lit)).implies(bound);
            return (!assumptions.iter().all(holds)).then_some(Repair::Stuck);
        }
        let &(lit, bound) =
            assumptions.iter().find(|&&(lit, bound)| !self.bound(lit).implies(bound))?;
        if bound.clashes(self.bound(!lit)) {
            return Some(Repair::Refuted);
        }
        self.aim = bound.value();
        self.decide(lit, bound, None);
        Some(Repair::Decided)
    }

    /// Makes one decision towards satisfying the constraints. Propagation must have finished.
    pub fn repair(&mut self) -> Repair {
        self.collect_violated();
        while let Some(&id) = self.violated.front() {
            if !self.is_violated(id) {
                self.violated.pop_front();
                continue;
            }
            let is_strict = matches!(self.constraints.get(id).kind, ConstraintKind::Strict);
            if self.propagates && is_strict && self.refute_by_cut(id) {
                // The lemma is to be mended first.
                self.collect_violated();
                self.violated.rotate_left(1);
                return Repair::Decided;
            }
            if self.propagates
                && let Some((lit, bound)) = self.repairing_decision(id)
                && self.allows_decision(lit, bound.value() - self.value(lit))
            {
                self.decide(lit, bound, Some(id));
                return Repair::Decided;
            }
            self.mark_conflict(id);
            if !self.propagates || !self.constraints.allowances.contains_key(&id) {
                return Repair::Stuck;
            }
            // One program can then mend all constraints on reals, and not each a program of its own.
            self.postponed.extend(self.violated.pop_front());
        }
        Repair::Satisfied
    }

    /// Whether a constraint on reals is violated, which only a solver can mend.
    pub fn lacks_reals(&mut self) -> bool {
        let mut postponed = std::mem::take(&mut self.postponed);
        postponed.retain(|&id| self.is_violated(id));
        self.violated.extend(&postponed);
        !postponed.is_empty()
    }

    pub(in crate::solver) fn is_violated(&self, id: ConstraintId) -> bool {
        // A learned constraint follows from the others, and prunes by propagation alone.
        !self.constraints.get(id).learned && !self.holds_for(id, |lit| self.value(lit))
    }

    /// Brings the queue of violated constraints up to date with the values.
    pub(in crate::solver) fn collect_violated(&mut self) {
        let mut wide = BTreeSet::new();
        while let Some(lit) = self.risen.pop() {
            let mut uses = self.constraints.uses(lit);
            while let Some(id) = uses.next(&self.constraints) {
                let is_new = !self.constraints.is_wide(id) || wide.insert(id);
                if (id.0 as usize) < self.unchecked && is_new && self.is_violated(id) {
                    self.violated.push_back(id);
                }
            }
        }
        for index in self.unchecked..self.constraints.len() {
            if self.is_violated(ConstraintId(index as u32)) {
                self.violated.push_back(ConstraintId(index as u32));
            }
        }
        self.unchecked = self.constraints.len();
    }

    /// The value of a literal as a bound, strict if the value only keeps away from a strict one.
    fn value_as_bound(&self, lit: Lit) -> Bound {
        let (bound, value) = (self.bound(lit), self.value(lit));
        if bound.is_strict() && value <= bound.least() + TOLERANCE {
            bound
        } else {
            Bound::at_least(value)
        }
    }

    /// Whether the value lies just under a strict ceiling. Covering such a value would start a
    /// descent in steps of one nudge, so it is better lowered to a degree that means something.
    fn is_under_strict_bound(&self, lit: Lit) -> bool {
        self.value_as_bound(!lit).is_strict()
    }

    /// Whether a bound on its complement is possible, and would lower the premise.
    fn can_lower(&self, premise: Lit, cap: Bound) -> bool {
        !cap.clashes(self.bound(premise)) && !Bound::at_least(self.value(!premise)).implies(cap)
    }

    /// The best of the decisions that lower a premise of a violated constraint.
    fn repairing_decision(&self, id: ConstraintId) -> Option<(Lit, Bound)> {
        let lits: SmallVec<[Lit; 8]> = self.constraints.lits(id).collect();
        let caps = self.caps(id, &lits);
        let is_open = |&place: &usize| self.can_lower(lits[place], caps[place]);
        if let ConstraintKind::Strict = self.constraints.get(id).kind
            && !(is_open(&1) || is_open(&2))
            && let Some(decision) = self.separating_decision(lits[1], lits[2])
        {
            return Some(decision);
        }
        // A head that exceeds by noise, as after a solver, just gives way.
        let gives_way = self.is_under_strict_bound(lits[0])
            || caps[0].value() - self.value(!lits[0]) < 3.0 * NUDGE;
        // Raising a variable builds on what is there; lowering one undoes what others rest on.
        let rank = |&place: &usize| match (lits[place].is_complement(), place) {
            (true, _) if self.discouraged.contains(&!lits[place]) => Remedy::RaiseDiscouraged,
            (_, 0) if gives_way => Remedy::GiveWay,
            (true, _) if self.costly[lits[place].variable()] => Remedy::RaiseCostly,
            (true, 1..) => Remedy::RaiseOption,
            (true, 0) => Remedy::RaiseHead,
            (false, 0) => Remedy::LowerHead,
            (false, 1..) => Remedy::LowerOption,
        };
        // Sharing a demand between options would make degrees where none are needed.
        let is_partial = |place: usize| {
            let mended = |lit: Lit| {
                if lit == lits[place] { 1.0 - caps[place].least() } else { self.value(lit) }
            };
            matches!(self.constraints.get(id).kind, ConstraintKind::Sum(_))
                && !self.constraints.is_wide(id)
                && !self.holds_for(id, mended)
        };
        // Refuting a decision that leaves next to no room would gain next to nothing, and stall.
        let is_narrow = |place: usize| {
            is_too_short(1.0 - caps[place].value() - self.bound(lits[place]).value())
        };
        let place = (0..lits.len()).filter(is_open).min_by_key(|&place| {
            let rank = rank(&place);
            (is_narrow(place), rank >= Remedy::LowerHead, is_partial(place), rank)
        })?;
        Some((!lits[place], caps[place]))
    }

    /// A bound on the complement of one side of a strict comparison that makes it hold whatever the
    /// other side does. A wide gap leaves room for the comparisons to come.
    fn clear_of(&self, side: Lit, other: Lit) -> Option<Bound> {
        let (most, other_most) = (self.ceiling(!side), self.ceiling(other));
        let room = most - other_most;
        match [side, !other].map(|lit| self.bound(lit).is_strict()) {
            [false, true] => (room >= -TOLERANCE).then_some(most),
            [false, false] => (room >= STRICT_GAP).then_some(most),
            [true, true] => (room >= STRICT_GAP).then_some(other_most),
            [true, false] => (room >= 4.0 * STRICT_GAP).then(|| other_most.midpoint(most)),
        }
        .map(Bound::at_least)
    }

    /// Where the sides of a strict comparison have one range, keeps the low one under a level in it.
    /// The other can then be raised to that level.
    fn separating_decision(&self, not_high: Lit, low: Lit) -> Option<(Lit, Bound)> {
        let (least, most) =
            (self.bound(low).value(), self.ceiling(!not_high).min(self.ceiling(low)));
        let present = self.value(low).max(least);
        let from = if most - present >= SHORT_STEP { present } else { least };
        (most - from >= 4.0 * STRICT_GAP).then(|| (!low, Bound::above(1.0 - from.midpoint(most))))
    }

    /// For each premise, the bound on its complement that mends the constraint, or comes closest.
    fn caps(&self, id: ConstraintId, lits: &[Lit]) -> SmallVec<[Bound; 8]> {
        let lowest = |lit: Lit| Bound::at_least(1.0 - self.bound(lit).least());
        match self.constraints.get(id).kind {
            ConstraintKind::Max => {
                let best = lits[1..]
                    .iter()
                    .copied()
                    .min_by(|&a, &b| self.value(a).total_cmp(&self.value(b)))
                    .unwrap_or(Lit::ONE);
                let rounded = if self.is_under_strict_bound(best) {
                    Bound::at_least(self.ceiling(best))
                } else {
                    Bound::ZERO
                };
                let needed = |place: usize| {
                    let choices = match place {
                        0 => {
                            [rounded, self.value_as_bound(best), Bound::at_least(self.value(best))]
                        }
                        _ => [
                            if self.is_under_strict_bound(lits[0]) {
                                self.bound(lits[0])
                            } else {
                                Bound::ZERO
                            },
                            self.value_as_bound(lits[0]),
                            Bound::at_least(self.value(lits[0])),
                        ],
                    };
                    choices
                        .into_iter()
                        .find(|&cap| self.can_lower(lits[place], cap))
                        .unwrap_or(Bound::ZERO)
                };
                (0..lits.len()).map(needed).collect()
            }
            ConstraintKind::Sum(start) => {
                let weights = &self.constraints.weights[start as usize..];
                let used: f64 =
                    lits.iter().zip(weights).skip(1).map(|(&lit, a)| self.value(lit) * a).sum();
                let room = weights[0] - used;
                let excess = self.value(lits[0]) - room;
                let on_terms = lits.iter().zip(weights).skip(1).map(|(&lit, weight)| {
                    Bound::at_least(self.value(!lit) + excess / weight).weaker(lowest(lit))
                });
                [Bound::at_least(1.0 - room.max(0.0))].into_iter().chain(on_terms).collect()
            }
            ConstraintKind::Strict => {
                let [first, second] = [lits[1], lits[2]];
                let caps = [self.clear_of(first, second), self.clear_of(second, first)];
                [Bound::ONE].into_iter().chain(caps.map(|cap| cap.unwrap_or(Bound::ZERO))).collect()
            }
            ConstraintKind::Nogood(start) => {
                let thresholds = &self.constraints.thresholds[start as usize..][..lits.len()];
                thresholds.iter().map(|threshold| threshold.negated()).collect()
            }
            ConstraintKind::Point(index) if self.constraints.points[index as usize].1.is_none() => {
                let table = &self.constraints.points[index as usize].0;
                let mut demands: Vec<Bound> =
                    lits.iter().map(|&lit| Bound::at_least(self.value(lit))).collect();
                let mut cap = |place: usize| {
                    let demand = std::mem::replace(&mut demands[place], self.bound(lits[place]));
                    let ceilings = table.ceilings(&demands);
                    demands[place] = demand;
                    Some(ceilings?[place])
                };
                let caps: SmallVec<[Option<Bound>; 8]> = (0..lits.len()).map(&mut cap).collect();
                // If no single premise is to blame, drop one as far as it goes.
                let none_suffices = caps.iter().all(Option::is_none);
                let fallback = |lit: Lit| if none_suffices { lowest(lit) } else { Bound::ZERO };
                let inside = |cap: Bound| {
                    if cap.is_strict() { Bound::at_least(cap.value() + NUDGE) } else { cap }
                };
                caps.iter().zip(lits).map(|(cap, &lit)| cap.map_or(fallback(lit), inside)).collect()
            }
            ConstraintKind::Point(_) | ConstraintKind::Relation(_) => self.constraints.allowances
                [&id]
                .iter()
                .map(|allowed| Bound::at_least(1.0 - allowed))
                .collect(),
        }
    }
}
