//! A covering problem as an integer program.

use super::program::{Expression, Program};
use super::solvers::{Failure, Solvers};
use crate::solver::covering::{Covered, Covering, ElementType};
use crate::solver::tolerance::LARGEST_COUNT;

impl Solvers {
    pub(in crate::solver) fn cover(&self, covering: &Covering) -> Covered {
        let most = covering.lower.iter().copied().max().unwrap_or(0) as f64;
        let mut program = Program::default();
        covering.types.iter().for_each(|_| _ = program.column(0.0, most, true));
        let total = |counts: &dyn Fn(&ElementType) -> bool| {
            let columns = covering.types.iter().enumerate().filter(|(_, it)| counts(it));
            Expression { terms: columns.map(|(column, _)| (column, 1.0)).collect(), constant: 0.0 }
        };
        for (row, &bound) in covering.lower.iter().enumerate() {
            program.require(
                Expression::constant(bound as f64).plus(-1.0, &total(&|it| it.lower[row])),
            );
        }
        for (row, bound) in covering.upper.iter().enumerate() {
            if let Some(bound) = *bound {
                program.require(total(&|it| it.upper[row]).plus_constant(-bound as f64));
            }
        }
        match self.optimum(program, false) {
            Ok(optimum) => {
                let taken: Vec<u32> =
                    optimum.values.iter().map(|value| value.round() as u32).collect();
                if covering.is_solved_by(&taken) { Covered::By(taken) } else { Covered::Unknown }
            }
            Err(Failure::Infeasible) if most <= LARGEST_COUNT => Covered::Infeasible,
            Err(_) => Covered::Unknown,
        }
    }
}
