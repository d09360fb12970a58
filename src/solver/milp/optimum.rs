//! The exact supremum of a program with strict rows, from solvers that know only closed ones and
//! forgive small errors.
//!
//! Fixing the integers picks one polyhedron. If it has a point inside its strict rows, the
//! supremum over it is the maximum over its closure, and points inside come arbitrarily close.

use super::program::{Column, Expression, Program, Strict};
use super::solvers::{Failure, Solvers};
use crate::limits::work;
use crate::solver::tolerance::{FIXING_LOSS, NUDGE, RESOLUTION, TOLERANCE, WIDEST_MARGIN};

#[derive(Clone, Debug)]
pub(super) struct Optimum {
    pub supremum: f64,
    /// A solution that reaches the supremum, or all but reaches it.
    pub values: Vec<f64>,
}

impl Solvers {
    /// Solves the independent components, equal ones once. With `minimise_cost` the choice of integers
    /// minimises the cost too.
    pub(super) fn optimum(
        &self,
        program: Program,
        minimise_cost: bool,
    ) -> Result<Optimum, Failure> {
        if program.contradictory {
            return Err(Failure::Infeasible);
        }
        let mut whole = Optimum { supremum: 0.0, values: vec![0.0; program.columns.len()] };
        let components = program.components();
        let optima: Vec<_> =
            components.iter().map(|(part, _)| self.cached_optimum(part, minimise_cost)).collect();
        if optima.iter().any(|optimum| matches!(optimum, Err(Failure::Infeasible))) {
            return Err(Failure::Infeasible);
        }
        for ((_, columns), optimum) in components.iter().zip(optima) {
            let optimum = optimum?;
            whole.supremum += optimum.supremum;
            columns
                .iter()
                .zip(optimum.values)
                .for_each(|(&column, value)| whole.values[column] = value);
        }
        Ok(whole)
    }

    fn cached_optimum(&self, program: &Program, minimise_cost: bool) -> Result<Optimum, Failure> {
        if program.rows.is_empty() || program.rows.len() > work::CACHED_ROWS {
            return self.connected_optimum(program, minimise_cost);
        }
        let mut key = program.cache_key();
        key.push(minimise_cost.into());
        if let Some(known) = self.cache.lock().ok().and_then(|known| known.get(&key).cloned()) {
            return known;
        }
        let optimum = self.connected_optimum(program, minimise_cost);
        if let Ok(mut known) = self.cache.lock()
            && known.len() < work::CACHED_PROGRAMS
            && !matches!(optimum, Err(Failure::Unknown))
        {
            known.insert(key, optimum.clone());
        }
        optimum
    }

    fn connected_optimum(
        &self,
        program: &Program,
        minimise_cost: bool,
    ) -> Result<Optimum, Failure> {
        let minimise_cost = minimise_cost
            && program.columns.iter().filter(|column| column.integer).count()
                <= work::INTEGERS_FOR_LEAST_COST;
        let mut search = program.clone();
        let mut doubled = false;
        let mut best: Option<Optimum> = None;
        for _ in 0..work::INTEGER_RETRIES {
            let claimed = match self.solve(&search) {
                Err(Failure::Infeasible) => return best.ok_or(Failure::Infeasible),
                claimed => claimed?,
            };
            let promised = search.gain(&claimed);
            let cheaper =
                minimise_cost.then(|| self.solve(&cheapest(&search, promised)).ok()).flatten();
            let mut found = Err(Failure::Infeasible);
            for choice in cheaper.iter().chain([&claimed]) {
                found = self.optimum_within(&fixed(program, choice));
                if found.as_ref().is_ok_and(|found| found.supremum >= promised - FIXING_LOSS) {
                    break;
                }
            }
            match found {
                Ok(found) if best.as_ref().is_none_or(|best| found.supremum > best.supremum) => {
                    best = Some(found)
                }
                Err(Failure::Unknown) => return Err(Failure::Unknown),
                _ => {}
            }
            if let Some(best) = best
                .take_if(|best| best.supremum >= promised - FIXING_LOSS * promised.abs().max(1.0))
            {
                return Ok(best);
            }
            if !doubled && program.rows.iter().any(|row| row.strict != Strict::Never) {
                doubled = true;
                add_inner_point(&mut search, program);
            } else {
                exclude(&mut search, &claimed);
            }
        }
        Err(Failure::Unknown)
    }

    /// The optimum of a program whose integers are fixed.
    fn optimum_within(&self, program: &Program) -> Result<Optimum, Failure> {
        let checked = |variant: &Program| {
            self.solve(variant).and_then(|values| {
                if variant.is_satisfied_by(&values) { Ok(values) } else { Err(Failure::Infeasible) }
            })
        };
        let has_gain = program.columns.iter().any(|column| column.gain != 0.0);
        let mut values =
            if has_gain { checked(program)? } else { checked(&cheapest(program, 0.0))? };
        let supremum = program.gain(&values);
        if has_gain && let Ok(cheaper) = checked(&cheapest(program, supremum)) {
            values = cheaper;
        }
        if !program.is_inside(&values) {
            let (margin, inner) = self.inner_point(program, &values)?;
            let is_optimal = program.gain(&inner) >= supremum - TOLERANCE;
            let share = if is_optimal { 1.0 } else { (NUDGE / margin).min(1.0) };
            values
                .iter_mut()
                .zip(inner)
                .for_each(|(value, inner)| *value += share * (inner - *value));
        }
        Ok(Optimum { supremum, values })
    }

    /// A point with a margin inside the strict rows, near to optimal, for fixed integers.
    fn inner_point(&self, program: &Program, integers: &[f64]) -> Result<(f64, Vec<f64>), Failure> {
        let mut widest = program.clone();
        widest.columns.iter_mut().for_each(|column| column.gain = 0.0);
        let margin = widest.column(0.0, WIDEST_MARGIN, false);
        widest.columns[margin].gain = 1.0;
        for row in widest.rows.iter_mut().filter(|row| row.is_strict_at(integers)) {
            row.expression.terms.push((margin, 1.0));
        }
        let point = self.solve(&widest)?;
        let width = point[margin];
        if width < 2.0 * NUDGE {
            return Err(Failure::Infeasible);
        }
        widest.columns[margin].low = width / 2.0;
        for (column, original) in widest.columns.iter_mut().zip(&program.columns) {
            column.gain = original.gain * WIDEST_MARGIN.recip() - original.cost;
        }
        Ok((width / 2.0, self.solve(&widest).unwrap_or(point)))
    }
}

/// The program with its integers fixed at the rounded `values`.
fn fixed(program: &Program, values: &[f64]) -> Program {
    let mut fixed = program.clone();
    for (column, value) in fixed.columns.iter_mut().zip(values).filter(|(column, _)| column.integer)
    {
        (column.low, column.high) = (value.round(), value.round());
    }
    fixed
}

/// The program that finds, among the solutions with this gain, the one of least cost.
fn cheapest(program: &Program, gain: f64) -> Program {
    let mut cheapest = program.clone();
    let mut shortfall = Expression::constant(gain);
    for (index, column) in cheapest.columns.iter_mut().enumerate() {
        shortfall.terms.push((index, -column.gain));
        column.gain = -column.cost;
    }
    cheapest.require(shortfall);
    cheapest
}

/// Adds a second point, which shares the integers and keeps inside the strict rows.
fn add_inner_point(search: &mut Program, program: &Program) {
    let copy = |(index, column): (usize, &Column)| {
        if column.integer { index } else { search.column(column.low, column.high, false) }
    };
    let copies: Vec<usize> = program.columns.iter().enumerate().map(copy).collect();
    for row in &program.rows {
        let mut expression = row.expression.clone();
        expression.terms.iter_mut().for_each(|(column, _)| *column = copies[*column]);
        search.require(match row.strict {
            Strict::Never => expression,
            Strict::Always => expression.plus_constant(RESOLUTION),
            Strict::When(column) => expression.plus(RESOLUTION, &Expression::column(column)),
        });
    }
}

/// A no-good cut: rules out the choice that `values` makes for the binary columns.
fn exclude(search: &mut Program, values: &[f64]) {
    let mut sameness = Expression::constant(1.0);
    for (index, column) in search.columns.iter().enumerate() {
        if column.integer && (column.low, column.high) == (0.0, 1.0) {
            let chosen = values[index].round();
            sameness.terms.push((index, 2.0 * chosen - 1.0));
            sameness.constant -= chosen;
        }
    }
    search.require(sameness);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Maximises x in [0, 1], where x < 0.6 or, if the switch is on, both x > 0.8 and x ≤ 0.8.
    fn program_with_an_empty_branch() -> Program {
        let mut program = Program::default();
        let (x, switch) = (program.column(0.0, 1.0, false), program.binary());
        program.columns[x].gain = 1.0;
        let (x, on) = (Expression::column(x), Expression::column(switch));
        program.require_strictly(x.clone().plus_constant(-0.6).plus(-1.0, &on), Strict::Always);
        program.require_when(&on, Expression::constant(0.8).plus(-1.0, &x), Strict::When(switch));
        program.require_when(&on, x.plus_constant(-0.8), Strict::Never);
        program
    }

    #[test]
    fn the_supremum_ignores_a_branch_that_only_its_closure_fills() {
        let optimum = Solvers::default().optimum(program_with_an_empty_branch(), false).unwrap();
        assert!((optimum.supremum - 0.6).abs() < 1e-9);
        assert!(optimum.values[0] < 0.6 && optimum.values[0] > 0.6 - 1e-6);
    }
}
