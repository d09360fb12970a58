//! Bound propagation: what each constraint forces, given the bounds of its premises.

use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::store::Store;
use crate::solver::tolerance::TOLERANCE;
use smallvec::SmallVec;
use std::collections::BTreeSet;

/// The constraint that the bounds violate.
pub(in crate::solver) type Propagation = Result<(), ConstraintId>;

impl Store {
    /// Propagates until nothing more follows.
    pub(super) fn propagate(&mut self) -> Propagation {
        self.effort.start_propagation();
        let mut wide = BTreeSet::new();
        loop {
            if self.unpropagated < self.constraints.len() {
                self.propagate_one(ConstraintId(self.unpropagated as u32))?;
                self.unpropagated += 1;
            } else if let Some(lit) = self.tightened.pop() {
                let mut uses = self.constraints.uses(lit);
                while let Some(id) = uses.next(&self.constraints) {
                    if self.constraints.is_wide(id) {
                        wide.insert(id);
                    } else {
                        self.propagate_one(id)?;
                    }
                }
            } else if let Some(id) = wide.pop_first() {
                self.propagate_one(id)?;
            } else {
                return Ok(());
            }
        }
    }

    pub(in crate::solver) fn propagate_one(&mut self, id: ConstraintId) -> Propagation {
        let constraint = self.constraints.get(id);
        match constraint.kind {
            _ if constraint.retired => Ok(()),
            ConstraintKind::Max => self.propagate_max(id),
            ConstraintKind::Sum(start) => self.propagate_sum(id, start as usize),
            ConstraintKind::Strict => self.propagate_strict(id),
            ConstraintKind::Nogood(start) => self.propagate_nogood(id, start as usize),
            ConstraintKind::Point(index) => self.propagate_point(id, index as usize),
            ConstraintKind::Relation(_) => Ok(()),
        }
    }

    /// Whether the constraint computes new degrees, where others only pass them on.
    pub(super) fn is_arithmetic(&self, id: ConstraintId) -> bool {
        match self.constraints.get(id).kind {
            ConstraintKind::Sum(_) => self.has_arithmetic,
            ConstraintKind::Point(_) => true,
            ConstraintKind::Max
            | ConstraintKind::Strict
            | ConstraintKind::Nogood(_)
            | ConstraintKind::Relation(_) => false,
        }
    }

    fn premise(&self, id: ConstraintId, place: usize) -> Lit {
        self.constraints.premises(id)[place].lit
    }

    /// Keeps a premise down, by a bound on its complement.
    fn cap(&mut self, id: ConstraintId, place: usize, bound: Bound) -> Propagation {
        let premise = self.premise(id, place);
        let old = self.bound(!premise);
        if old.implies(bound) {
            return Ok(());
        }
        if bound.clashes(self.bound(premise)) {
            return Err(id);
        }
        if !self.is_arithmetic(id) || self.allows_propagation(!premise, bound.value() - old.value())
        {
            self.raise(!premise, bound, Some((id, place as u32)));
        }
        Ok(())
    }

    fn propagate_max(&mut self, id: ConstraintId) -> Propagation {
        let premises = self.constraints.premises(id);
        let head = self.bound(premises[0].lit);
        let (mut least, mut open, mut last_open) = (Bound::ONE, 0, 0);
        for (place, premise) in premises.iter().enumerate().skip(1) {
            let bound = self.bound(premise.lit);
            least = least.weaker(bound);
            if !bound.clashes(head) {
                (open, last_open) = (open + 1, place);
            }
        }
        self.cap(id, 0, least)?;
        if open == 1 { self.cap(id, last_open, head) } else { Ok(()) }
    }

    fn propagate_sum(&mut self, id: ConstraintId, start: usize) -> Propagation {
        let bounds: SmallVec<[Bound; 8]> =
            self.constraints.lits(id).map(|lit| self.bound(lit)).collect();
        let weights = &self.constraints.weights[start..start + bounds.len()];
        let used: f64 =
            bounds.iter().zip(weights).skip(1).map(|(bound, a)| bound.value() * a).sum();
        let room = weights[0] - used;
        let strict = bounds[1..].iter().filter(|bound| bound.is_strict()).count();
        let on_head =
            if room <= TOLERANCE { Bound::ONE } else { Bound::new(1.0 - room, strict > 0) };
        self.cap(id, 0, on_head)?;
        if !bounds[0].implies(Bound::POSITIVE) {
            return Ok(());
        }
        let (spare, strict) =
            (room - bounds[0].value(), strict + usize::from(bounds[0].is_strict()));
        // Dividing noise by a small weight would make it look like a real difference.
        let spare = if spare <= TOLERANCE { 0.0 } else { spare };
        for (place, bound) in bounds.iter().enumerate().skip(1) {
            let most = bound.value() + spare / self.constraints.weights[start + place];
            self.cap(id, place, Bound::new(1.0 - most, strict > usize::from(bound.is_strict())))?;
        }
        Ok(())
    }

    fn propagate_strict(&mut self, id: ConstraintId) -> Propagation {
        let [guard, first, second] = [0, 1, 2].map(|place| self.bound(self.premise(id, place)));
        if first.value() + second.value() >= 1.0 - TOLERANCE {
            self.cap(id, 0, Bound::ONE)
        } else if guard.implies(Bound::POSITIVE) {
            self.cap(id, 1, Bound::above(second.value()))?;
            self.cap(id, 2, Bound::above(first.value()))
        } else {
            Ok(())
        }
    }

    fn propagate_nogood(&mut self, id: ConstraintId, start: usize) -> Propagation {
        let thresholds = &self.constraints.thresholds[start..];
        let mut open = self
            .constraints
            .lits(id)
            .zip(thresholds)
            .enumerate()
            .filter(|&(_, (lit, &threshold))| !self.bound(lit).implies(threshold));
        match (open.next(), open.next()) {
            (None, _) => Err(id),
            (Some((place, (_, threshold))), None) => {
                let bound = threshold.negated();
                drop(open);
                self.cap(id, place, bound)
            }
            _ => Ok(()),
        }
    }

    fn propagate_point(&mut self, id: ConstraintId, index: usize) -> Propagation {
        let bounds: SmallVec<[Bound; 8]> =
            self.constraints.lits(id).map(|lit| self.bound(lit)).collect();
        let ceilings = self.constraints.points[index].0.ceilings(&bounds).ok_or(id)?;
        for (place, ceiling) in ceilings.into_iter().enumerate() {
            // The table has just met every bound, so a clash here could only be rounding noise.
            if !ceiling.clashes(bounds[place]) {
                self.cap(id, place, ceiling)?;
            }
        }
        Ok(())
    }
}
