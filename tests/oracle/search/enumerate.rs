//! Tries every tiny interpretation whose degrees lie on a grid.

use super::{Claim, MARGIN, Search};
use crate::semantics::Interpretation;
use fzowl::kb::Logic;

/// The most interpretations of one size that one unit of effort tries.
const BUDGET: usize = 1100;

impl Search<'_> {
    pub(super) fn enumerate<'c>(
        &self,
        claims: &[Claim<'c>],
    ) -> Option<(Claim<'c>, Interpretation)> {
        let grids: &[usize] =
            if self.case.logic == Logic::Classical { &[1] } else { &[10, 4, 2, 1] };
        (1..=3).find_map(|size| {
            let mut world = Interpretation::empty(self.case, size);
            let (steps, count) = grids.iter().find_map(|&steps| {
                let count = self.count(&world, steps).filter(|&n| n <= BUDGET * self.effort)?;
                Some((steps, count))
            })?;
            (0..count).find_map(|number| {
                self.decode(&mut world, steps, number);
                let semantics = self.semantics(&world);
                if semantics.first_breach(0.0).is_some() {
                    return None;
                }
                let claim = claims.iter().find(|claim| claim.distance(&semantics) < -MARGIN)?;
                Some((*claim, world.clone()))
            })
        })
    }

    /// The number of interpretations of this size, with at most one value for a data property.
    fn count(&self, world: &Interpretation, steps: usize) -> Option<usize> {
        let degrees =
            world.classes.len() + world.links.len() + world.variables.len() + world.open.len();
        let digits = [
            (steps + 1, degrees),
            (world.elements().len(), world.individuals.len().saturating_sub(1)),
            (self.case.values.len() + 1, world.data.len()),
        ];
        digits
            .iter()
            .try_fold(1usize, |n, &(base, places)| n.checked_mul(base.checked_pow(places as u32)?))
    }

    /// Makes `world` the interpretation with this number. By symmetry the first individual stays.
    fn decode(&self, world: &mut Interpretation, steps: usize, mut number: usize) {
        let size = world.elements().len();
        let mut digit = |base: usize| {
            let digit = number % base;
            number /= base;
            digit
        };
        let degrees = world.classes.iter_mut().chain(&mut world.links).chain(&mut world.variables);
        for degree in degrees.chain(&mut world.open) {
            *degree = digit(steps + 1) as f64 / steps as f64;
        }
        world.individuals.iter_mut().skip(1).for_each(|element| *element = digit(size));
        for values in &mut world.data {
            values.clear();
            values.extend(
                self.case.values.get(digit(self.case.values.len() + 1)).map(|v| (v.clone(), 1.0)),
            );
        }
    }
}
