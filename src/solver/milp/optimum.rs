//! The exact supremum of a program with strict rows, from solvers that know only closed ones and
//! forgive small errors.
//!
//! Fixing the integers picks one polyhedron. If it has a point inside its strict rows, the
//! supremum over it is the maximum over its closure, and points inside come arbitrarily close.

use super::presolve::presolve;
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
    /// Solves the independent components of what presolving leaves, equal ones once. With
    /// `minimise_cost` the choice of integers minimises the cost too.
    pub(super) fn optimum(
        &self,
        program: Program,
        minimise_cost: bool,
    ) -> Result<Optimum, Failure> {
        if program.contradictory {
            return Err(Failure::Infeasible);
        }
        let (program, postsolve) = presolve(program);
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
        postsolve.complete(&mut whole.values);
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
        let mut promised = f64::INFINITY;
        for _ in 0..work::INTEGER_RETRIES {
            let claimed = match self.solve(&search) {
                Err(Failure::Infeasible) => return best.ok_or(Failure::Infeasible),
                claimed => claimed?,
            };
            promised = search.gain(&claimed);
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
            if let Some(best) = best.take_if(|best| best.supremum >= promised - FIXING_LOSS) {
                return Ok(best);
            }
            // The solver has used its tolerance, or a polyhedron that only its closure fills.
            let was_delicate = std::mem::replace(&mut search.is_delicate, true);
            if !doubled && program.rows.iter().any(|row| row.strict != Strict::Never) {
                doubled = true;
                add_inner_point(&mut search, program);
            } else if was_delicate {
                exclude(&mut search, &program.columns, &claimed);
            }
        }
        // The choices that are left are bounded only by the last promise.
        best.map(|best| Optimum { supremum: promised, ..best }).ok_or(Failure::Unknown)
    }

    /// The optimum of a program whose integers are fixed.
    fn optimum_within(&self, program: &Program) -> Result<Optimum, Failure> {
        let checked = |variant: &Program| self.solve_checked(variant);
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
        // With no margin there is a solution, so a solver that finds none has failed.
        let point = self.solve(&widest).map_err(|_| Failure::Unknown)?;
        let width = point[margin];
        if width < RESOLUTION / 2.0 {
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

/// A no-good cut: rules out the choice that `values` makes for the integers among `columns`.
fn exclude(search: &mut Program, columns: &[Column], values: &[f64]) {
    let mut sameness = Expression::constant(1.0);
    for (index, column) in columns.iter().enumerate().filter(|(_, column)| column.integer) {
        let chosen = values[index].round();
        let above = Expression::column(index).plus_constant(-chosen);
        let below = Expression::default().plus(-1.0, &above);
        if chosen <= column.low {
            sameness = sameness.plus(-1.0, &above);
        } else if chosen >= column.high {
            sameness = sameness.plus(-1.0, &below);
        } else {
            for side in [above, below] {
                let switch = Expression::column(search.binary());
                search.require_when(&switch, side.plus_constant(1.0), Strict::Never);
                sameness = sameness.plus(-1.0, &switch);
            }
        }
    }
    search.require(sameness);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Solver;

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
    fn a_narrow_branch_counts_beside_an_empty_one() {
        for choice in [Solver::Microlp, Solver::Highs] {
            let mut program = Program::default();
            let x = program.column(0.0, 1.0, false);
            program.columns[x].gain = 1.0;
            let (x, mut unchosen) = (Expression::column(x), Expression::constant(1.0));
            for (low, high) in [(0.1, 0.2), (0.7, 0.700_001), (0.9, 0.9)] {
                let switch = program.binary();
                let (on, strict) = (Expression::column(switch), Strict::When(switch));
                program.require_when(&on, Expression::constant(low).plus(-1.0, &x), strict);
                program.require_when(&on, x.clone().plus_constant(-high), strict);
                unchosen = unchosen.plus(-1.0, &on);
            }
            program.require(unchosen);
            let optimum = Solvers::new(choice, Default::default()).optimum(program, false).unwrap();
            assert!((optimum.supremum - 0.700_001).abs() < 1e-9, "{choice:?}: {optimum:?}");
            assert!(optimum.values[0] > 0.7 && optimum.values[0] < 0.700_001);
        }
    }

    #[test]
    fn a_cut_rules_out_one_whole_number_and_no_other() {
        let mut program = Program::default();
        program.column(0.0, 5.0, true);
        let mut search = program.clone();
        exclude(&mut search, &program.columns, &[3.0]);
        for n in 0..=5 {
            (search.columns[0].low, search.columns[0].high) = (n.into(), n.into());
            assert_eq!(Solvers::default().solve(&search).is_ok(), n != 3);
        }
    }

    #[test]
    fn rounding_noise_makes_no_program_infeasible() {
        for choice in [Solver::Automatic, Solver::Microlp] {
            let mut program = Program::default();
            let [x, y] = [(); 2].map(|()| Expression::column(program.column(0.0, 1.0, false)));
            let sum = x.plus(1.0, &y);
            program.require(sum.clone().plus_constant(-0.5));
            program.require(Expression::constant(0.5 + 2e-9).plus(-1.0, &sum));
            assert!(Solvers::new(choice, Default::default()).optimum(program, false).is_ok());
        }
    }

    #[test]
    fn the_supremum_ignores_a_branch_that_only_its_closure_fills() {
        let optimum = Solvers::default().optimum(program_with_an_empty_branch(), false).unwrap();
        assert!((optimum.supremum - 0.6).abs() < 1e-9);
        assert!(optimum.values[0] < 0.6 && optimum.values[0] > 0.6 - 1e-6);
    }
}
