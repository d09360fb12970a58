//! The dual simplex method on a dense tableau, for the linear relaxation of a small program.
//!
//! Every column is bounded, so any basis can start it, whichever bounds have changed. Nothing here is
//! a proof: it offers multipliers of the rows, from which the caller works out a bound afresh.

use super::program::Program;
use crate::limits::work;
use crate::solver::tolerance::{COEFFICIENT_NOISE, TOLERANCE};

/// How a run ended.
pub(super) enum Ending {
    Optimal,
    /// The gain has fallen to the cutoff.
    CutOff,
    /// No move brings the variable of this row within its bounds.
    Stuck(usize),
    /// It may be going round in circles.
    Tired,
}

/// The variables are the columns, and then the sum of each row's terms.
pub(super) struct DualSimplex<'a> {
    program: &'a Program,
    pub bounds: Vec<[f64; 2]>,
    pub values: Vec<f64>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// Row by row, each basic variable in terms of the nonbasic ones.
    tableau: Vec<f64>,
    /// The gain in terms of them.
    reduced: Vec<f64>,
    /// Since the tableau was made from the rows.
    pub pivots: usize,
    /// The entries that have been computed.
    pub work: usize,
}

impl<'a> DualSimplex<'a> {
    pub fn new(program: &'a Program) -> Self {
        let columns = program.columns.iter().map(|column| [column.low, column.high]);
        let rows = program.rows.iter().map(|row| [f64::NEG_INFINITY, -row.expression.constant]);
        let (values, basic, nonbasic, tableau, reduced, pivots, work) = Default::default();
        let bounds = columns.chain(rows).collect();
        let mut simplex =
            Self { program, bounds, values, basic, nonbasic, tableau, reduced, pivots, work };
        simplex.reset();
        simplex
    }

    /// Goes back to the first basis, which has no rounding error.
    pub fn reset(&mut self) {
        let Program { columns, rows, .. } = self.program;
        self.nonbasic = (0..columns.len()).collect();
        self.basic = (columns.len()..self.bounds.len()).collect();
        self.reduced = columns.iter().map(|column| column.gain).collect();
        self.values = self.bounds[..columns.len()].iter().map(|it| it[0]).collect();
        self.tableau = vec![0.0; rows.len() * columns.len()];
        for (row, entries) in rows.iter().zip(self.tableau.chunks_mut(columns.len())) {
            row.expression.terms.iter().for_each(|&(column, a)| entries[column] += a);
            self.values.push(row.expression.at(&self.values) - row.expression.constant);
        }
        self.pivots = 0;
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.tableau[row * self.nonbasic.len()..][..self.nonbasic.len()]
    }

    pub fn gain(&self) -> f64 {
        self.program.gain(&self.values)
    }

    /// Maximises the gain, unless it turns out to be at most the cutoff.
    pub fn run(&mut self, cutoff: f64) -> Ending {
        for place in 0..self.nonbasic.len() {
            let variable = self.nonbasic[place];
            let ([low, high], value) = (self.bounds[variable], self.values[variable]);
            let wanted = match self.reduced[place] {
                gain if gain > COEFFICIENT_NOISE || low == f64::NEG_INFINITY => high,
                gain if gain < -COEFFICIENT_NOISE || value < high => low,
                _ => high,
            };
            self.shift(place, wanted - value);
            self.values[variable] = wanted;
        }
        for _ in 0..work::PIVOTS_PER_VARIABLE * self.bounds.len() {
            if self.gain() <= cutoff {
                return Ending::CutOff;
            }
            let Some(row) = self.leaving() else { return Ending::Optimal };
            let Some(place) = self.entering(row) else { return Ending::Stuck(row) };
            self.pivot(row, place);
        }
        Ending::Tired
    }

    /// The multiplier of each row of the program, by which the tableau bounds the gain, or else the
    /// variable of a row that is stuck.
    pub fn multipliers(&self, stuck: Option<usize>) -> impl Iterator<Item = (usize, f64)> + '_ {
        let (entries, sign) = match stuck {
            Some(row) => (self.row(row), self.shortfall(row).signum()),
            None => (&self.reduced[..], 1.0),
        };
        let own = stuck.map(|row| (self.basic[row], -sign));
        let all = self.nonbasic.iter().zip(entries).map(move |(&it, entry)| (it, sign * entry));
        (all.chain(own).filter(|&(_, multiplier)| multiplier > 0.0)).filter_map(
            |(it, multiplier)| Some((it.checked_sub(self.program.columns.len())?, multiplier)),
        )
    }

    /// How far the variable of a row has to rise to be within its bounds.
    fn shortfall(&self, row: usize) -> f64 {
        let ([low, high], value) = (self.bounds[self.basic[row]], self.values[self.basic[row]]);
        value.max(low).min(high) - value
    }

    /// The steepest edge.
    fn leaving(&self) -> Option<usize> {
        let violated = (0..self.basic.len()).filter(|&row| self.shortfall(row).abs() > TOLERANCE);
        let steepness = |row: usize| {
            let length: f64 = self.row(row).iter().map(|entry| entry * entry).sum();
            (self.shortfall(row).powi(2) / (1.0 + length), row)
        };
        violated.map(steepness).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, row)| row)
    }

    /// Harris's ratio test: of the moves that cost about the least gain, that with the largest entry.
    fn entering(&self, row: usize) -> Option<usize> {
        let sign = self.shortfall(row).signum();
        let helps = |&(place, entry): &(usize, &f64)| {
            let variable = self.nonbasic[place];
            let limit = self.bounds[variable][usize::from(sign * entry > 0.0)];
            entry.abs() > TOLERANCE && self.values[variable] != limit
        };
        let moves = || self.row(row).iter().enumerate().filter(helps);
        let price = |(place, entry): (usize, &f64), noise: f64| {
            (noise - self.reduced[place] * (sign * entry).signum()) / entry.abs()
        };
        let most = moves().map(|it| price(it, 10.0 * COEFFICIENT_NOISE)).reduce(f64::min)?;
        let cheap = moves().filter(|&it| price(it, 0.0) <= most);
        cheap.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).map(|(place, _)| place)
    }

    /// Moves the basic variables along with a nonbasic one.
    fn shift(&mut self, place: usize, by: f64) {
        if by != 0.0 {
            let entries = self.tableau[place..].iter().step_by(self.nonbasic.len());
            self.basic.iter().zip(entries).for_each(|(&it, entry)| self.values[it] += entry * by);
        }
    }

    fn pivot(&mut self, row: usize, place: usize) {
        let (leaving, entering, entry) =
            (self.basic[row], self.nonbasic[place], self.row(row)[place]);
        let ([low, high], shortfall) = (self.bounds[leaving], self.shortfall(row));
        self.shift(place, shortfall / entry);
        self.values[entering] += shortfall / entry;
        self.values[leaving] = if shortfall > 0.0 { low } else { high };
        (self.basic[row], self.nonbasic[place]) = (entering, leaving);

        let mut solved: Vec<f64> = self.row(row).iter().map(|it| -it / entry).collect();
        solved[place] = entry.recip();
        for entries in self.tableau.chunks_mut(solved.len()).chain([&mut self.reduced[..]]) {
            let factor = std::mem::take(&mut entries[place]);
            if factor.abs() > COEFFICIENT_NOISE {
                entries.iter_mut().zip(&solved).for_each(|(entry, it)| *entry += factor * it);
                self.work += solved.len();
            }
        }
        self.tableau[row * solved.len()..][..solved.len()].copy_from_slice(&solved);
        self.pivots += 1;
        self.work += self.bounds.len();
    }
}
