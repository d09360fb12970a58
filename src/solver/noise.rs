//! Values that are a model only because a root magnifies rounding: the square root of 10⁻⁹ is 3·10⁻⁵.

use super::bound::{Bound, Lit};
use super::constraint::{ConstraintId, ConstraintKind};
use super::store::Store;
use super::tolerance::{ARGUMENT_NOISE, DEGREE_NOISE};

impl Store {
    /// Whether the values that have moved since the last [`Self::commit`] are such.
    pub fn rests_on_noise(&self) -> bool {
        self.constraints.has_root
            && self.has_fragile_root(ARGUMENT_NOISE)
            && (!self.needs_no_tolerance() || self.has_fragile_root(4.0 * DEGREE_NOISE))
    }

    /// Whether a root of what has moved would fail if its argument were off by this much.
    fn has_fragile_root(&self, noise: f64) -> bool {
        let is_fragile = |id: ConstraintId| {
            let value = |place: usize| self.value(self.constraints.premises(id)[place].lit);
            self.constraints.point(id).is_some_and(|(table, _)| {
                table.has_root() && !table.admits_despite([value(0), value(1)], noise)
            })
        };
        let is_in_fragile = |lit: Lit| {
            let mut uses = self.constraints.uses(lit);
            std::iter::from_fn(|| uses.next(&self.constraints)).any(is_fragile)
        };
        let saved = self.overwritten.iter().map(|&(variable, _)| Lit::of(variable));
        let moved = self.trail.iter().map(|step| step.lit).chain(saved);
        moved.flat_map(|lit| [lit, !lit]).any(is_in_fragile)
    }

    /// Whether all bounds and constraints are known to hold but for the rounding of floating point.
    fn needs_no_tolerance(&self) -> bool {
        let lits = (0..self.variables()).map(Lit::of).flat_map(|lit| [lit, !lit]);
        lits.into_iter().all(|lit| self.value(lit) >= self.bound(lit).value() - DEGREE_NOISE)
            && (0..self.constraints.len()).all(|it| self.holds_exactly(ConstraintId(it as u32)))
    }

    fn holds_exactly(&self, id: ConstraintId) -> bool {
        let constraint = self.constraints.get(id);
        match constraint.kind {
            _ if constraint.retired || constraint.learned => true,
            ConstraintKind::Max | ConstraintKind::Sum(_) | ConstraintKind::Strict => {
                self.holds_within(DEGREE_NOISE, id, |lit| self.value(lit))
            }
            ConstraintKind::Nogood(start) => (self.constraints.lits(id))
                .zip(&self.constraints.thresholds[start as usize..])
                .any(|(lit, threshold)| {
                    self.value(lit) <= threshold.value() + DEGREE_NOISE
                        && !Bound::at_least(self.value(lit)).implies(*threshold)
                }),
            ConstraintKind::Point(_) => self.lies_exactly(id),
            ConstraintKind::Relation(_) => false,
        }
    }

    /// Whether a point that is no real has a position at which each function reaches its degree.
    fn lies_exactly(&self, id: ConstraintId) -> bool {
        let Some((table, None)) = self.constraints.point(id) else { return false };
        let demands = Vec::from_iter(self.constraints.lits(id).map(|lit| self.value(lit)));
        self.windows_of(id).into_iter().any(|(cell, [from, to])| {
            let pieces = || table.pieces(cell).iter().zip(&demands);
            let sloping = pieces().filter(|(piece, _)| !piece.is_constant());
            let tight = sloping.map(|(piece, &demand)| piece.position_of(demand).clamp(0.0, 1.0));
            let mut positions = tight.chain([(from + to) / 2.0]);
            positions.any(|t| pieces().all(|(piece, &demand)| demand <= piece.at(t) + DEGREE_NOISE))
        })
    }
}
