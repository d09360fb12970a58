//! Presolving: projecting columns out of a program, by Fourier–Motzkin elimination.
//!
//! Most rows of a tableau only pass a degree on, and most of its columns have no say in the optimum.
//! Each new row is a sum of old ones, so what bounds the smaller program bounds the whole.

use super::program::{Column, Expression, Program, Row, Strict};
use crate::limits::work;
use crate::solver::tolerance::{COEFFICIENT_NOISE, LEAST_COEFFICIENT, TOLERANCE};
use std::collections::VecDeque;

/// The eliminated columns in their order, each with the rows that bounded it from below.
#[derive(Default)]
pub(super) struct Postsolve(Vec<(usize, Column, Vec<Expression>)>);

impl Postsolve {
    /// Gives each eliminated column the least value that its rows allow.
    pub fn complete(&self, values: &mut [f64]) {
        for (index, column, rows) in self.0.iter().rev() {
            values[*index] = 0.0;
            let demand = |row: &Expression| row.at(values) / -coefficient(row, *index);
            let least = rows.iter().map(demand).fold(column.low, f64::max);
            let least = if column.integer { (least - TOLERANCE).ceil() } else { least };
            values[*index] = least.min(column.high);
        }
    }
}

/// A program with the same columns and optimum, in which some columns are left with no row.
pub(super) fn presolve(mut program: Program) -> (Program, Postsolve) {
    let (rows, columns) = (std::mem::take(&mut program.rows), program.columns.len());
    let mut presolver = Presolver {
        is_kept: program.columns.iter().map(|column| column.gain != 0.0).collect(),
        program,
        rows: Vec::with_capacity(2 * rows.len()),
        uses: vec![Vec::new(); columns],
        open: (0..columns).collect(),
        is_open: vec![true; columns],
        postsolve: Postsolve::default(),
    };
    rows.into_iter().for_each(|row| presolver.add(row));
    while let Some(column) = presolver.open.pop_front() {
        presolver.is_open[column] = false;
        presolver.eliminate(column);
    }
    let Presolver { mut program, rows, postsolve, .. } = presolver;
    program.rows.extend(rows.into_iter().flatten());
    (program, postsolve)
}

struct Presolver {
    /// Without its rows.
    program: Program,
    rows: Vec<Option<Row>>,
    /// By column, the rows that have had it.
    uses: Vec<Vec<usize>>,
    /// By column, whether it is eliminated already, or is needed for the objective or a strict row.
    is_kept: Vec<bool>,
    /// The columns whose rows have changed since they were looked at.
    open: VecDeque<usize>,
    is_open: Vec<bool>,
    postsolve: Postsolve,
}

fn coefficient(row: &Expression, column: usize) -> f64 {
    row.terms.iter().find(|term| term.0 == column).map_or(0.0, |term| term.1)
}

impl Presolver {
    fn add(&mut self, row: Row) {
        for &(column, _) in &row.expression.terms {
            self.uses[column].push(self.rows.len());
            self.is_kept[column] |= row.strict != Strict::Never;
        }
        if let Strict::When(column) = row.strict {
            self.is_kept[column] = true;
        }
        self.rows.push(Some(row));
    }

    fn remove(&mut self, index: usize) -> Option<Expression> {
        let row = self.rows[index].take()?.expression;
        for &(column, _) in &row.terms {
            if !std::mem::replace(&mut self.is_open[column], true) {
                self.open.push_back(column);
            }
        }
        Some(row)
    }

    fn rows_with(&self, column: usize) -> impl Iterator<Item = &Expression> {
        self.uses[column].iter().filter_map(|&index| Some(&self.rows[index].as_ref()?.expression))
    }

    /// Eliminates a column, if that leaves no more rows.
    fn eliminate(&mut self, index: usize) {
        let Some(rows) = self.without(index) else { return };
        let removed = std::mem::take(&mut self.uses[index]).into_iter();
        let mut from_below = Vec::from_iter(removed.filter_map(|row| self.remove(row)));
        from_below.retain(|row| coefficient(row, index) < 0.0);
        self.postsolve.0.push((index, self.program.columns[index], from_below));
        self.is_kept[index] = true;
        for expression in rows {
            self.add(Row { expression, strict: Strict::Never });
        }
    }

    /// What the rows of a column say of the other columns.
    fn without(&self, index: usize) -> Option<Vec<Expression>> {
        if self.is_kept[index] {
            return None;
        }
        let Column { low, high, integer, .. } = self.program.columns[index];
        let (mut above, mut below): (Vec<&Expression>, Vec<&Expression>) =
            self.rows_with(index).partition(|row| coefficient(row, index) > 0.0);
        let (pairs, old) = (above.len() * below.len(), above.len() + below.len());
        // Between two bounds there need be no whole number, unless one of them is its own.
        if pairs > if integer { 0 } else { work::ELIMINATED_PAIRS } {
            return None;
        }
        let ends = [
            Expression::column(index).plus_constant(-high),
            Expression::constant(low).plus(-1.0, &Expression::column(index)),
        ];
        above.push(&ends[0]);
        below.push(&ends[1]);
        let mut rows: Vec<Expression> = Vec::new();
        for (upper, lower) in above.iter().flat_map(|&a| below.iter().map(move |&b| (a, b))) {
            let (a, b) = (coefficient(upper, index), -coefficient(lower, index));
            let scale = a.max(b);
            let mut sum = Expression::default().plus(b / scale, upper).plus(a / scale, lower);
            sum.terms.retain(|term| term.0 != index);
            sum.simplify();
            if self.program.supremum(&sum) <= COEFFICIENT_NOISE || self.is_implied(&sum, &rows) {
                continue;
            }
            // A contradiction is left for a solver, which knows how much of it may be rounding.
            let is_weak = sum.terms.iter().any(|term| term.1.abs() < LEAST_COEFFICIENT);
            if is_weak || sum.terms.is_empty() || rows.len() == old {
                return None;
            }
            rows.push(sum);
        }
        Some(rows)
    }

    /// Whether one of the new rows implies this one, or one that stays.
    fn is_implied(&self, row: &Expression, new: &[Expression]) -> bool {
        let rarest = row.terms.iter().map(|term| term.0).min_by_key(|&it| self.uses[it].len());
        let is_same =
            |other: &Expression| other.terms == row.terms && other.constant >= row.constant;
        new.iter().any(is_same) || rarest.is_some_and(|it| self.rows_with(it).any(is_same))
    }
}
