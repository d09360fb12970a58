//! Functions of one hidden point, tabulated over cells in each of which all of them are simple.
//!
//! A position in a cell is a share t in [0, 1] of its width, so no number depends on the
//! magnitude of the data.

use super::bound::Bound;
use super::reals::{Rational, decimal};
use crate::solver::tolerance::{COEFFICIENT_NOISE, COUNTABLE, OPTIMUM_NOISE, TOLERANCE};
use std::collections::BTreeMap;

/// A stretch of the domain, or a single point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell {
    /// Whether the lower and the upper end are left out.
    pub open: [bool; 2],
    /// For a cell of whole numbers, the number of steps from one end to the other.
    pub steps: Option<f64>,
    /// The numbers at its ends, if it holds numbers.
    pub span: Option<(f64, f64)>,
    /// Whether it goes on for ever below and above its span, with every function constant.
    pub endless: [bool; 2],
    /// Whether whole numbers are left out.
    pub fractional: bool,
}

/// One function on one cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece {
    /// Linear, with these values at the ends.
    Line(f64, f64),
    /// t^exponent, or 1 minus that if it falls.
    Power { exponent: f64, falling: bool },
}

impl Piece {
    pub fn constant(value: f64) -> Self {
        Self::Line(value, value)
    }

    pub fn at(self, t: f64) -> f64 {
        match self {
            Self::Line(start, end) => start + t * (end - start),
            Self::Power { exponent, falling: false } => t.powf(exponent),
            Self::Power { exponent, falling: true } => 1.0 - t.powf(exponent),
        }
    }

    pub fn slope_at(self, t: f64) -> f64 {
        match self {
            Self::Line(start, end) => end - start,
            Self::Power { exponent, falling: false } => exponent * t.powf(exponent - 1.0),
            Self::Power { exponent, falling: true } => -exponent * t.powf(exponent - 1.0),
        }
    }

    pub fn complement(self) -> Self {
        match self {
            Self::Line(start, end) => Self::Line(1.0 - start, 1.0 - end),
            Self::Power { exponent, falling } => Self::Power { exponent, falling: !falling },
        }
    }

    pub fn is_constant(self) -> bool {
        (self.at(1.0) - self.at(0.0)).abs() <= TOLERANCE
    }

    pub fn rises(self) -> bool {
        self.at(1.0) > self.at(0.0)
    }

    /// Where a piece that is not constant takes a value between those of its ends.
    pub fn position_of(self, value: f64) -> f64 {
        match self {
            Self::Line(start, end) => (value - start) / (end - start),
            Self::Power { exponent, falling: false } => value.powf(exponent.recip()),
            Self::Power { exponent, falling: true } => (1.0 - value).powf(exponent.recip()),
        }
    }
}

/// The positions of a cell that are left: a bound on t, and one on 1 − t.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window([Bound; 2]);

impl Window {
    /// The least and the greatest position, or their limits.
    pub fn ends(self) -> [f64; 2] {
        [self.0[0].value(), 1.0 - self.0[1].value()]
    }

    /// A position well inside.
    pub fn middle(self, steps: Option<f64>) -> f64 {
        let middle = (self.0[0].value() + 1.0 - self.0[1].value()) / 2.0;
        steps.map_or(middle, |steps| (middle * steps).round() / steps)
    }

    /// The bound that the supremum of `piece` puts on the complement of what lies below it.
    fn ceiling(self, piece: Piece) -> Bound {
        if piece.is_constant() {
            return Bound::at_least(1.0 - piece.at(0.0));
        }
        let end = self.0[usize::from(piece.rises())];
        let t = if piece.rises() { 1.0 - end.value() } else { end.value() };
        let most = piece.at(t.clamp(0.0, 1.0));
        // A power of a small number is lost in rounding, but is still above 0.
        if matches!(piece, Piece::Power { .. })
            && most >= 1.0 - TOLERANCE
            && end.implies(Bound::POSITIVE)
        {
            return Bound::POSITIVE;
        }
        // "Below a power of a tiny number" must not pass for "below 0".
        Bound::new(1.0 - most, end.is_strict() && most > 2.0 * TOLERANCE)
    }
}

/// Some functions over the same cells.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    cells: Vec<Cell>,
    /// For each cell, the piece of each function.
    pieces: Vec<Vec<Piece>>,
    graded: bool,
    /// By cell, the ends that floating point cannot hold.
    long_ends: BTreeMap<usize, [Rational; 2]>,
}

impl Table {
    pub fn push(&mut self, cell: Cell, pieces: Vec<Piece>) {
        debug_assert!(
            self.pieces.first().is_none_or(|first| first.len() == pieces.len()),
            "every cell has a piece of each function"
        );
        self.graded |= pieces
            .iter()
            .any(|&piece| piece != Piece::constant(0.0) && piece != Piece::constant(1.0));
        self.cells.push(cell);
        self.pieces.push(pieces);
    }

    /// Gives the last cell the exact ends that its span only encloses.
    pub fn set_ends(&mut self, ends: [Rational; 2]) {
        self.long_ends.insert(self.cells.len() - 1, ends);
    }

    /// Whether the functions take only the values 0 and 1.
    pub(super) fn is_crisp(&self) -> bool {
        !self.graded
    }

    /// Whether a function is a root, which is infinitely steep at 0.
    pub(super) fn has_root(&self) -> bool {
        matches!(self.pieces.first().map(Vec::as_slice), Some([Piece::Power { exponent, .. }, _]) if *exponent < 1.0)
    }

    /// Whether the demands on a root and on its argument are still met, or nearly, if the argument is
    /// off by so much.
    pub(super) fn admits_despite(&self, demands: [f64; 2], noise: f64) -> bool {
        let [root, argument] = self.pieces[0][..] else { return true };
        let t = argument.position_of(demands[1]);
        let noise = if t > COEFFICIENT_NOISE { noise.min(4.0 * t) } else { -t.abs() };
        let worst = if root.rises() { t - noise.abs() } else { t + noise };
        demands[0] <= root.at(worst.clamp(0.0, 1.0)) + OPTIMUM_NOISE
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// For a cell of numbers, each end that it has.
    pub(super) fn ends(&self, cell: usize) -> Option<[Option<Rational>; 2]> {
        let Cell { span, endless, .. } = self.cells[cell];
        let (low, high) = span?;
        let [low, high] =
            self.long_ends.get(&cell).cloned().unwrap_or_else(|| [low, high].map(decimal));
        Some([(!endless[0]).then_some(low), (!endless[1]).then_some(high)])
    }

    pub(super) fn pieces(&self, cell: usize) -> &[Piece] {
        &self.pieces[cell]
    }

    /// The cells, and the positions in them, where each function meets its demand.
    pub(super) fn windows<'a>(
        &'a self,
        demands: &'a [Bound],
    ) -> impl Iterator<Item = (usize, Window)> + 'a {
        (0..self.cells.len()).filter_map(|cell| Some((cell, self.window(cell, demands)?)))
    }

    pub(super) fn admits(&self, demands: &[Bound]) -> bool {
        self.windows(demands).next().is_some()
    }

    /// For each function, the bound on the complement of what lies below it wherever the demands
    /// are met; `None` if they are met nowhere.
    pub(super) fn ceilings(&self, demands: &[Bound]) -> Option<Vec<Bound>> {
        let mut ceilings: Option<Vec<Bound>> = None;
        for (cell, window) in self.windows(demands) {
            let so_far = ceilings.get_or_insert_with(|| vec![Bound::ONE; demands.len()]);
            for (ceiling, &piece) in so_far.iter_mut().zip(&self.pieces[cell]) {
                *ceiling = ceiling.weaker(window.ceiling(piece));
            }
        }
        ceilings
    }

    fn window(&self, index: usize, demands: &[Bound]) -> Option<Window> {
        let cell = &self.cells[index];
        let mut ends = cell.open.map(|open| Bound::new(0.0, open));
        for (&piece, &demand) in self.pieces[index].iter().zip(demands) {
            let (start, end) = (piece.at(0.0), piece.at(1.0));
            let (low, high) = (Bound::at_least(start.min(end)), Bound::at_least(start.max(end)));
            if low.implies(demand) {
                continue;
            }
            if !high.implies(demand) {
                return None;
            }
            // Near an end the degree decides: a gentle slope magnifies noise, and a steep one hides
            // real differences in it.
            let distance = if demand.value() <= low.value() + TOLERANCE {
                0.0
            } else if demand.value() >= high.value() - TOLERANCE {
                1.0
            } else {
                let t = piece.position_of(demand.value());
                (if piece.rises() { t } else { 1.0 - t }).min(1.0 - 2.0 * TOLERANCE)
            };
            let side = &mut ends[usize::from(!piece.rises())];
            let strict = demand.is_strict() || distance <= TOLERANCE;
            *side = side.stronger(Bound::new(distance, strict));
        }
        // More steps than floating point can count are a continuum, or rounding would close windows.
        if let Some(steps) = cell.steps.filter(|&steps| steps <= COUNTABLE) {
            let noise = (TOLERANCE * steps).min(0.25);
            let [first, last] = ends.map(|end| match end.value() * steps {
                skipped if end.is_strict() => (skipped + noise).floor() + 1.0,
                skipped => (skipped - noise).ceil(),
            });
            let window = Window([first, last].map(|skipped| Bound::at_least(skipped / steps)));
            return (first + last <= steps).then_some(window);
        }
        (!ends[0].clashes(ends[1])).then_some(Window(ends))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn crossing_ramps(cell: Cell) -> Table {
        let mut table = Table::default();
        table.push(cell, vec![Piece::Line(0.0, 1.0), Piece::Line(1.0, 0.0)]);
        table
    }

    #[test]
    fn an_open_end_is_approached_but_not_reached() {
        let table = crossing_ramps(Cell { open: [false, true], ..Cell::default() });
        assert!(!table.admits(&[Bound::ONE, Bound::ZERO]));
        assert!(table.admits(&[Bound::at_least(0.999), Bound::ZERO]));
        assert_eq!(table.ceilings(&[Bound::ZERO; 2]), Some(vec![Bound::POSITIVE, Bound::ZERO]));
    }

    #[test]
    fn whole_numbers_miss_the_crossing_between_them() {
        let half = [Bound::at_least(0.5); 2];
        assert!(crossing_ramps(Cell { steps: Some(4.0), ..Cell::default() }).admits(&half));
        assert!(!crossing_ramps(Cell { steps: Some(3.0), ..Cell::default() }).admits(&half));
    }
}
