//! Mixed integer programs: columns, rows, independent components, and checking a solution.

use crate::solver::tolerance::{COEFFICIENT_NOISE, ROW_NOISE, ROW_NOISE_SHARE, TOLERANCE};
use petgraph::unionfind::UnionFind;

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub low: f64,
    pub high: f64,
    pub integer: bool,
    /// Its coefficient in the objective, which is maximised.
    pub gain: f64,
    /// Among optimal solutions, those of least cost are preferred.
    pub cost: f64,
}

/// When a row must hold strictly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Strict {
    Never,
    Always,
    /// When this binary column is 1.
    When(usize),
}

/// Σ coefficient · column + constant.
#[derive(Clone, Debug, Default)]
pub(super) struct Expression {
    pub terms: Vec<(usize, f64)>,
    pub constant: f64,
}

impl Expression {
    pub fn constant(constant: f64) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub fn column(column: usize) -> Self {
        Self { terms: vec![(column, 1.0)], constant: 0.0 }
    }

    /// self + factor · other.
    pub fn plus(mut self, factor: f64, other: &Self) -> Self {
        self.terms.extend(other.terms.iter().map(|&(column, a)| (column, factor * a)));
        self.constant += factor * other.constant;
        self
    }

    pub fn plus_constant(mut self, constant: f64) -> Self {
        self.constant += constant;
        self
    }

    pub fn at(&self, values: &[f64]) -> f64 {
        self.constant + self.terms.iter().map(|&(column, a)| a * values[column]).sum::<f64>()
    }

    /// Merges the terms of each column, and drops those that vanish.
    pub fn simplify(&mut self) {
        self.terms.sort_by_key(|&(column, _)| column);
        self.terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            kept.1 += if same { next.1 } else { 0.0 };
            same
        });
        self.terms.retain(|&(_, a)| a.abs() > COEFFICIENT_NOISE);
    }
}

/// expression ≤ 0.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub expression: Expression,
    pub strict: Strict,
}

impl Row {
    pub fn is_strict_at(&self, values: &[f64]) -> bool {
        match self.strict {
            Strict::Never => false,
            Strict::Always => true,
            Strict::When(column) => values[column] > 0.5,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// Set by a row with no column that fails.
    pub contradictory: bool,
    /// Whether a solver must work to [`FINE_TOLERANCE`](crate::solver::tolerance::FINE_TOLERANCE).
    pub is_delicate: bool,
}

impl Program {
    pub fn column(&mut self, low: f64, high: f64, integer: bool) -> usize {
        self.columns.push(Column { low, high, integer, gain: 0.0, cost: 0.0 });
        self.columns.len() - 1
    }

    pub fn binary(&mut self) -> usize {
        self.column(0.0, 1.0, true)
    }

    /// The greatest value that the bounds of the columns allow.
    pub fn supremum(&self, expression: &Expression) -> f64 {
        let most = |&(column, a): &(usize, f64)| {
            (a * self.columns[column].low).max(a * self.columns[column].high)
        };
        expression.constant + expression.terms.iter().map(most).sum::<f64>()
    }

    /// expression ≤ 0.
    pub fn require(&mut self, expression: Expression) {
        self.require_strictly(expression, Strict::Never);
    }

    pub fn require_strictly(&mut self, mut expression: Expression, strict: Strict) {
        expression.simplify();
        let allowed = if strict == Strict::Never { TOLERANCE } else { -TOLERANCE };
        if self.supremum(&expression) <= allowed {
            return;
        }
        match strict {
            Strict::When(column)
                if expression.terms.is_empty() && expression.constant <= TOLERANCE =>
            {
                self.columns[column].high = 0.0;
            }
            _ if expression.terms.is_empty() => self.contradictory = true,
            _ => self.rows.push(Row { expression, strict }),
        }
    }

    /// expression = 0.
    pub fn require_zero(&mut self, expression: Expression) {
        self.require(Expression::default().plus(-1.0, &expression));
        self.require(expression);
    }

    /// expression ≤ 0 when the whole number `switch` is 1, its greatest value. The big-M comes from the real bounds.
    pub fn require_when(
        &mut self,
        switch: &Expression,
        mut expression: Expression,
        strict: Strict,
    ) {
        expression.simplify();
        let most = self.supremum(&expression).max(0.0);
        self.require_strictly(expression.plus(most, switch).plus_constant(-most), strict);
    }

    pub fn gain(&self, values: &[f64]) -> f64 {
        self.columns.iter().zip(values).map(|(column, value)| column.gain * value).sum()
    }

    /// The optimum if there were no row.
    pub fn best_corner(&self) -> Vec<f64> {
        self.columns.iter().map(|it| if it.gain > 0.0 { it.high } else { it.low }).collect()
    }

    /// Whether the values satisfy every row, taken as not strict, up to a solver's noise.
    pub fn is_satisfied_by(&self, values: &[f64]) -> bool {
        self.rows.iter().all(|row| {
            let size = row.expression.terms.iter().map(|&(column, a)| (a * values[column]).abs());
            row.expression.at(values) <= ROW_NOISE + ROW_NOISE_SHARE * size.fold(0.0, f64::max)
        })
    }

    /// Whether the values keep away from the edge of every strict row.
    pub fn is_inside(&self, values: &[f64]) -> bool {
        self.rows
            .iter()
            .all(|row| !row.is_strict_at(values) || row.expression.at(values) < -10.0 * TOLERANCE)
    }

    /// The parts that share no column, each with the place of its columns in the whole.
    pub fn components(self) -> Vec<(Program, Vec<usize>)> {
        let mut groups = UnionFind::<usize>::new(self.columns.len());
        for row in &self.rows {
            let first = row.expression.terms[0].0;
            row.expression.terms.iter().for_each(|&(column, _)| _ = groups.union(first, column));
            if let Strict::When(column) = row.strict {
                groups.union(first, column);
            }
        }
        let groups = groups.into_labeling();
        let mut parts: Vec<(Program, Vec<usize>)> = Vec::new();
        let mut part_of = vec![None; groups.len()];
        let mut place = Vec::with_capacity(groups.len());
        for (index, column) in self.columns.into_iter().enumerate() {
            let part = *part_of[groups[index]].get_or_insert_with(|| {
                parts.push(Default::default());
                parts.len() - 1
            });
            place.push((part, parts[part].1.len()));
            parts[part].0.columns.push(column);
            parts[part].1.push(index);
        }
        for mut row in self.rows {
            let part = place[row.expression.terms[0].0].0;
            row.expression.terms.iter_mut().for_each(|(column, _)| *column = place[*column].1);
            if let Strict::When(column) = &mut row.strict {
                *column = place[*column].1;
            }
            parts[part].0.rows.push(row);
        }
        parts
    }

    /// Equal for programs that are the same number for number.
    pub fn cache_key(&self) -> Vec<u64> {
        let mut key = vec![self.columns.len() as u64];
        for column in &self.columns {
            key.extend([column.low, column.high, column.gain, column.cost].map(f64::to_bits));
            key.push(column.integer.into());
        }
        for Row { expression, strict } in &self.rows {
            let strict = match strict {
                Strict::Never => 0,
                Strict::Always => 1,
                Strict::When(column) => 2 + *column as u64,
            };
            key.extend([expression.terms.len() as u64, expression.constant.to_bits(), strict]);
            key.extend(
                expression.terms.iter().flat_map(|&(column, a)| [column as u64, a.to_bits()]),
            );
        }
        key
    }
}
