//! Branch and bound for small programs whose integers are mostly the switches of disjunctions.
//!
//! A general solver branches on any switch that is fractional, and spends milliseconds on cuts. This
//! one branches only on a switch that cannot be rounded, and jumps back over the choices that a
//! refutation did not use. Each node is closed by a bound that is worked out from the rows as they
//! were given, after Neumaier and Shcherbina, so an error of the simplex method can only make it give up.

use super::dual::{DualSimplex, Ending};
use super::program::{Expression, Program};
use super::solvers::Failure;
use crate::limits::{Limits, work};
use crate::solver::tolerance::{FINE_TOLERANCE, TOLERANCE};

/// The columns whose choices a closed node rests on.
type Blame = Vec<usize>;

struct Tree<'a> {
    program: &'a Program,
    limits: &'a Limits,
    simplex: DualSimplex<'a>,
    /// By column, its rows and its coefficient in each.
    uses: Vec<Vec<(usize, f64)>>,
    /// The columns that have been branched on, from the root.
    path: Vec<usize>,
    /// By column and side, the gain that branching has lost in all, and how often it was tried.
    pseudocosts: Vec<[(f64, f64); 2]>,
    incumbent: Option<Vec<f64>>,
    /// What a solution has to beat.
    cutoff: f64,
    /// The bound of the root.
    ceiling: f64,
}

/// Maximises the gain, taking every row as not strict. It gives up on a program that is large or hard.
pub(super) fn branch_and_bound(program: &Program, limits: &Limits) -> Result<Vec<f64>, Failure> {
    if program.rows.len() * program.columns.len() > work::DENSE_ENTRIES {
        return Err(Failure::Unknown);
    }
    let mut uses = vec![Vec::new(); program.columns.len()];
    for (index, row) in program.rows.iter().enumerate() {
        row.expression.terms.iter().for_each(|&(column, a)| uses[column].push((index, a)));
    }
    let mut tree = Tree {
        program,
        limits,
        simplex: DualSimplex::new(program),
        pseudocosts: vec![[(0.0, 0.0); 2]; uses.len()],
        uses,
        path: Vec::new(),
        incumbent: None,
        cutoff: f64::NEG_INFINITY,
        ceiling: f64::INFINITY,
    };
    tree.close(&mut 0.0).ok_or(Failure::Unknown)?;
    tree.incumbent.ok_or(Failure::Infeasible)
}

impl Tree<'_> {
    /// Shows that nothing within the present bounds beats the incumbent, once that is improved.
    /// `gain` becomes that of the relaxation.
    fn close(&mut self, gain: &mut f64) -> Option<Blame> {
        let is_spent = self.simplex.work > work::DENSE_WORK || self.path.len() > work::DENSE_DEPTH;
        if is_spent || self.limits.expired() {
            return None;
        } else if self.simplex.pivots > work::PIVOTS_PER_TABLEAU {
            self.simplex.reset();
        }
        let is_fresh = self.simplex.pivots == 0;
        let ending = self.simplex.run(self.cutoff);
        *gain = self.simplex.gain();
        let blame = match ending {
            Ending::Tired => None,
            Ending::CutOff => self.refute(None),
            Ending::Stuck(row) => {
                *gain = f64::NEG_INFINITY;
                self.refute(Some(row))
            }
            Ending::Optimal => {
                if self.path.is_empty() {
                    self.ceiling = self.most(&self.implied(None));
                }
                match self.rounded() {
                    Ok(values) => self.accept(values),
                    Err((column, side)) => return self.branch(column, side, *gain),
                }
            }
        };
        if blame.is_none() && !is_fresh {
            self.simplex.reset();
            return self.close(gain);
        }
        blame
    }

    fn accept(&mut self, values: Vec<f64>) -> Option<Blame> {
        let gain = self.program.is_satisfied_by(&values).then(|| self.program.gain(&values))?;
        if gain + FINE_TOLERANCE > self.cutoff {
            (self.cutoff, self.incumbent) = (gain + FINE_TOLERANCE, Some(values));
        }
        if self.ceiling <= self.cutoff { Some(Blame::new()) } else { self.refute(None) }
    }

    fn branch(&mut self, column: usize, first: usize, gain: f64) -> Option<Blame> {
        let (old, below) = (self.simplex.bounds[column], self.simplex.values[column].floor());
        let (mut blame, is_first_choice) = (Blame::new(), !self.path.contains(&column));
        for side in [first, 1 - first] {
            self.simplex.bounds[column] = [[old[0], below], [below + 1.0, old[1]]][side];
            self.path.push(column);
            let mut left = gain;
            let found = self.close(&mut left);
            self.path.pop();
            self.simplex.bounds[column] = old;
            let (found, (lost, tries)) = (found?, &mut self.pseudocosts[column][side]);
            (*lost, *tries) = (*lost + (gain - left).min(1.0), *tries + 1.0);
            if !found.contains(&column) {
                return Some(found);
            }
            blame.extend(found.into_iter().filter(|&it| it != column || !is_first_choice));
        }
        blame.sort_unstable();
        blame.dedup();
        Some(blame)
    }

    /// An expression that no solution within any bounds makes negative: the rows times the multipliers
    /// of a stuck one. Or else one that is at least the gain in every solution.
    fn implied(&self, stuck: Option<usize>) -> Expression {
        let gains =
            self.program.columns.iter().map(|it| if stuck.is_some() { 0.0 } else { it.gain });
        let mut sum = Expression { terms: gains.enumerate().collect(), constant: 0.0 };
        // A row may be narrower by rounding than it should be.
        let forgiven = if stuck.is_some() { FINE_TOLERANCE } else { 0.0 };
        for (row, multiplier) in self.simplex.multipliers(stuck) {
            let row = &self.program.rows[row].expression;
            row.terms.iter().for_each(|&(column, a)| sum.terms[column].1 -= multiplier * a);
            sum.constant -= multiplier * (row.constant - forgiven);
        }
        sum
    }

    /// The greatest value within the present bounds.
    fn most(&self, expression: &Expression) -> f64 {
        let most =
            |&(column, a): &(usize, f64)| a * self.simplex.bounds[column][usize::from(a > 0.0)];
        expression.constant + expression.terms.iter().map(most).sum::<f64>()
    }

    /// Checks that a node has no solution, or none that beats the cutoff, and finds out which choices
    /// that takes. The latest are spared first.
    fn refute(&self, stuck: Option<usize>) -> Option<Blame> {
        let implied = self.implied(stuck);
        let limit = if stuck.is_some() { -TOLERANCE } else { self.cutoff + TOLERANCE };
        let mut spare = Some(limit - self.most(&implied)).filter(|&it| it >= 0.0)?;
        let mut blame = Blame::new();
        for &column in self.path.iter().rev() {
            let (a, whole) = (implied.terms[column].1, self.program.columns[column]);
            let side = usize::from(a > 0.0);
            let needed = a * ([whole.low, whole.high][side] - self.simplex.bounds[column][side]);
            if needed <= spare {
                spare -= needed;
            } else {
                blame.push(column);
            }
        }
        Some(blame)
    }

    /// The optimum of the relaxation with its integers rounded, if that breaks no row. Or else a column
    /// to branch on, and the side that breaks them least.
    fn rounded(&self) -> Result<Vec<f64>, (usize, usize)> {
        let Program { columns, rows, .. } = self.program;
        let within = |(value, [low, high]): (&f64, &[f64; 2])| value.max(*low).min(*high);
        let all = self.simplex.values.iter().zip(&self.simplex.bounds).take(columns.len());
        let mut values: Vec<f64> = all.map(within).collect();
        let mut excesses: Vec<f64> = rows.iter().map(|row| row.expression.at(&values)).collect();
        let mut best: Option<(f64, usize, usize)> = None;
        for (index, column) in columns.iter().enumerate().filter(|(_, it)| it.integer) {
            let value = values[index];
            if value.fract() == 0.0 {
                continue;
            }
            let steps = [value.floor() - value, value.ceil() - value];
            let damage = steps.map(|step| {
                let worsened = self.uses[index].iter().filter(|&&(_, a)| a * step > 0.0);
                let excess = worsened.map(|&(row, a)| excesses[row] + a * step);
                excess.fold(-column.gain * step, f64::max).max(0.0)
            });
            let side = usize::from(damage[1] < damage[0]);
            if damage[side] <= 2.0 * TOLERANCE {
                values[index] = (value + steps[side]).round();
                self.uses[index].iter().for_each(|&(row, a)| excesses[row] += a * steps[side]);
                continue;
            }
            // Until a side has been tried, its damage stands in for what it loses.
            let loss = |side: usize| {
                let (lost, tries) = self.pseudocosts[index][side];
                (lost.max(0.0) + 0.1 * damage[side]) / (tries + 1.0)
            };
            let score = loss(0) * loss(1) * damage[side];
            if best.is_none_or(|best| score > best.0) {
                best = Some((score, index, side));
            }
        }
        best.map_or(Ok(values), |(_, column, side)| Err((column, side)))
    }
}
