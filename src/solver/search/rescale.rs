//! Moving degrees apart or closer to a bound, in the same order.
//!
//! Constraints that only compare degrees hold under any increasing map that fixes their constants
//! and commutes with 1 − x. A search runs out of room for strict comparisons, since its values keep
//! close to their bounds. Such a map makes room, and loses none of the work.

use crate::solver::bound::Lit;
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::store::Store;
use crate::solver::tolerance::TOLERANCE;

/// A degree that the map is applied to.
#[derive(Clone, Copy)]
enum Degree {
    Of(Lit),
    /// One whose image is given.
    MappedTo(f64),
}

impl Store {
    /// Whether there are strict comparisons, and no constraint computes a degree.
    pub fn only_compares(&self) -> bool {
        let compares = |id| match self.constraints.get(id).kind {
            ConstraintKind::Max | ConstraintKind::Strict | ConstraintKind::Nogood(_) => true,
            ConstraintKind::Sum(_) | ConstraintKind::Point(_) | ConstraintKind::Relation(_) => {
                self.constraints.lits(id).all(|lit| self.is_binary(lit))
            }
        };
        self.has_comparison && (0..self.constraints.len() as u32).map(ConstraintId).all(compares)
    }

    /// Takes back every decision, maps `from` to `to`, and spreads the other values evenly between
    /// that and the bounds at the root. The next search mends whatever this breaks.
    pub fn rescale(&mut self, from: f64, to: f64) {
        let lits = || (0..self.variables()).map(Lit::of).flat_map(|lit| [lit, !lit]);
        let fixed = lits().map(|lit| self.root_bound(lit).value()).map(|it| (it, it));
        let given = fixed.chain([(0.0, 0.0), (from, to)]);
        let mut degrees: Vec<(f64, Degree)> = given
            .flat_map(|(from, to)| [(from, to), (1.0 - from, 1.0 - to)])
            .map(|(from, to)| (from, Degree::MappedTo(to)))
            .chain(lits().map(|lit| (self.value(lit), Degree::Of(lit))))
            .collect();
        degrees.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.restart();
        let (mut low, mut waiting) = (0.0, Vec::new());
        for level in degrees.chunk_by(|a, b| b.0 - a.0 <= TOLERANCE) {
            waiting.push(level);
            let Some(high) = level.iter().find_map(|it| it.1.image()) else { continue };
            let gap = (high - low) / waiting.len() as f64;
            for (rank, level) in waiting.drain(..).rev().enumerate() {
                for &(_, degree) in level {
                    if let Degree::Of(lit) = degree {
                        self.save_value(lit, high - rank as f64 * gap);
                    }
                }
            }
            low = high;
        }
    }
}

impl Degree {
    fn image(self) -> Option<f64> {
        if let Self::MappedTo(image) = self { Some(image) } else { None }
    }
}
