//! Why a constraint failed or forced a bound, in the weakest bounds that still show it.
//!
//! Weak reasons make strong nogoods: "no degree above 0.3 works" instead of "1 does not work".

use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::store::Store;
use crate::solver::table::Table;
use crate::solver::tolerance::{LEVEL_GRID, NUDGE, TOLERANCE};
use smallvec::SmallVec;

/// The bounds that violate a constraint, while they are being weakened.
struct Violation {
    bounds: SmallVec<[Bound; 8]>,
    /// No bound is weakened below its floor: that would gain nothing.
    floors: SmallVec<[Bound; 8]>,
    /// The degree that the search assumes for its objective.
    aim: f64,
}

impl Violation {
    /// Whether the bound at a place seems to be the aim, passed on. The weaker that one is made, the
    /// further the aim falls.
    fn is_aim(&self, place: usize) -> bool {
        let bound = self.bounds[place];
        self.aim < 1.0 && bound.value() == self.aim && !self.floors[place].implies(bound)
    }

    /// The bounds, each cut down to `cap` but not below its floor.
    fn capped(&self, cap: Bound) -> SmallVec<[Bound; 8]> {
        self.bounds
            .iter()
            .zip(&self.floors)
            .map(|(bound, floor)| bound.weaker(cap).stronger(*floor))
            .collect()
    }

    fn weaken_max(&mut self) {
        let (head, floor) = (self.bounds[0], self.floors[0]);
        let needed =
            self.bounds[1..].iter().fold(Bound::ZERO, |most, bound| most.stronger(bound.negated()));
        // Where both sides rest on decisions they share the slack, as C and ¬C meet at one half.
        let shared = self
            .floors
            .iter()
            .zip(&self.bounds)
            .skip(1)
            .any(|(floor, bound)| !floor.implies(*bound));
        let aims = [self.is_aim(0), (1..self.bounds.len()).any(|place| self.is_aim(place))];
        self.bounds[0] = match aims {
            _ if floor.implies(needed) => floor,
            [false, true] => head,
            [false, false] | [true, true] if shared => {
                Bound::above(0.5).stronger(needed).weaker(head)
            }
            _ => needed,
        };
        let on_options = self.bounds[0].negated();
        self.bounds[1..].iter_mut().for_each(|bound| *bound = bound.weaker(on_options));
    }

    /// Lowers the highest bounds first, to the level at which the sum just overflows.
    fn weaken_sum(&mut self, weights: &[f64]) {
        self.floors[0] = self.floors[0].stronger(Bound::POSITIVE);
        let capacity = weights[0];
        let total = |bounds: &[Bound]| {
            let rest: f64 =
                bounds.iter().zip(weights).skip(1).map(|(bound, a)| bound.value() * a).sum();
            Bound::new(bounds[0].value() + rest, bounds.iter().any(|bound| bound.is_strict()))
        };
        let overflows = |bounds: &[Bound]| total(bounds).implies(Bound::above(capacity));
        if overflows(&self.floors) {
            self.bounds.clone_from(&self.floors);
            return;
        }
        let mut levels: SmallVec<[f64; 16]> =
            self.floors.iter().chain(&self.bounds).map(|bound| bound.value()).collect();
        levels.sort_by(f64::total_cmp);
        let total_at = |level: f64| total(&self.capped(Bound::at_least(level))).value();
        let above = levels.partition_point(|&level| total_at(level) <= capacity + TOLERANCE);
        let (Some(&low), Some(&high)) = (levels.get(above.wrapping_sub(1)), levels.get(above))
        else {
            return;
        };
        let share = (capacity - total_at(low)) / (total_at(high) - total_at(low));
        let weakened = self.capped(Bound::above(low + share.max(0.0) * (high - low)));
        if overflows(&weakened) {
            self.bounds = weakened;
        }
    }

    /// Finds a level that the low side has reached, and the high side cannot pass.
    fn weaken_strict(&mut self) {
        let least = self.floors[1].value().max(1.0 - self.bounds[2].value());
        let most = self.bounds[1].value().min(1.0 - self.floors[2].value());
        let preferred: f64 = match [self.is_aim(1), self.is_aim(2)] {
            [true, false] => 0.0,
            [false, true] => 1.0,
            _ => 0.5,
        };
        let level = preferred.max(least).min(most);
        let needed = [Bound::POSITIVE, Bound::at_least(level), Bound::at_least(1.0 - level)];
        for (place, needed) in needed.into_iter().enumerate() {
            self.bounds[place] = self.floors[place].stronger(needed).weaker(self.bounds[place]);
        }
    }

    fn weaken_point(&mut self, table: &Table) {
        for place in 0..self.bounds.len() {
            let bound = std::mem::replace(&mut self.bounds[place], self.floors[place]);
            if bound != self.floors[place] && table.admits(&self.bounds) {
                self.bounds[place] = bound;
            }
        }
        if self.bounds == self.floors {
            return;
        }
        let (mut low, mut high) = (0.0, 1.0);
        while high - low > TOLERANCE / 64.0 {
            let middle = (low + high) / 2.0;
            *if table.admits(&self.capped(Bound::above(middle))) { &mut low } else { &mut high } =
                middle;
        }
        // The table forgives the tolerance, so the true level is only near the one found. A level
        // that is off by so little could later pass for the true one and exclude it.
        let rounded = (high * LEVEL_GRID).round() / LEVEL_GRID;
        let near = ((rounded - high).abs() < 4.0 * TOLERANCE).then_some(rounded);
        let mut levels = near.into_iter().chain([high + 2.0 * NUDGE]);
        if let Some(weakened) = levels.find_map(|level| {
            Some(self.capped(Bound::above(level))).filter(|bounds| !table.admits(bounds))
        }) {
            self.bounds = weakened;
        }
    }
}

impl Store {
    /// Bounds that held before `position` of the trail, and that violate the constraint together
    /// with the `supposed` bound on the premise at one place.
    pub(super) fn reasons(
        &self,
        id: ConstraintId,
        position: u32,
        supposed: Option<(usize, Bound)>,
    ) -> SmallVec<[(Lit, Bound); 8]> {
        let lits = self.constraints.lits(id);
        let mut violation = Violation {
            bounds: lits.clone().map(|lit| self.bound_before(lit, position)).collect(),
            floors: lits.clone().map(|lit| self.root_bound(lit)).collect(),
            aim: self.aim,
        };
        if let Some((place, bound)) = supposed {
            let bound = bound.stronger(violation.floors[place]);
            (violation.bounds[place], violation.floors[place]) = (bound, bound);
        }
        let kind = self.constraints.get(id).kind;
        if matches!(kind, ConstraintKind::Max | ConstraintKind::Sum(_) | ConstraintKind::Strict) {
            // A binary literal that is needed at all is known to be 1.
            for (place, _) in lits.clone().enumerate().filter(|&(_, lit)| self.is_binary(lit)) {
                violation.floors[place] = violation.bounds[place];
            }
        }
        match kind {
            ConstraintKind::Max => violation.weaken_max(),
            ConstraintKind::Sum(start) => {
                violation.weaken_sum(&self.constraints.weights[start as usize..])
            }
            ConstraintKind::Strict => violation.weaken_strict(),
            ConstraintKind::Nogood(start) => {
                let thresholds = &self.constraints.thresholds[start as usize..];
                violation.bounds.copy_from_slice(&thresholds[..lits.len()]);
            }
            ConstraintKind::Point(index) => {
                violation.weaken_point(&self.constraints.points[index as usize].0)
            }
            ConstraintKind::Relation(_) => {}
        }
        let reasons = lits.zip(violation.bounds).enumerate();
        reasons
            .filter(|(place, _)| supposed.is_none_or(|(supposed, _)| supposed != *place))
            .map(|(_, reason)| reason)
            .collect()
    }
}
