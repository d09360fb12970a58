//! Presolving and the branch and bound, against microlp on the program as it was made.

use super::branch::branch_and_bound;
use super::presolve::presolve;
use super::program::{Expression, Program, Strict};
use super::solvers::{Failure, Solver, Solvers};
use crate::limits::Limits;
use fastrand::Rng;

/// Degrees under sums and switches, as the encoder has them, and a whole number with more values.
fn random_program(rng: &mut Rng) -> Program {
    let mut program = Program::default();
    let degrees = Vec::from_iter((0..rng.usize(2..10)).map(|_| program.column(0.0, 1.0, false)));
    let switches = Vec::from_iter((0..rng.usize(1..7)).map(|_| program.binary()));
    let count = Expression::column(program.column(0.0, 7.0, true));
    program.columns[degrees[0]].gain = 1.0;
    for _ in 0..rng.usize(1..16) {
        let mut row = Expression::constant(f64::from(rng.i8(-8..3)) / 10.0);
        for _ in 0..rng.usize(1..4) {
            let weight = rng.choice([1.0, 1.0, -1.0, -1.0, 0.3, -0.25]).unwrap();
            row = row.plus(weight, &Expression::column(*rng.choice(&degrees).unwrap()));
        }
        let on = Expression::column(*rng.choice(&switches).unwrap());
        match rng.u8(..5) {
            0 => program.require(row.plus(if rng.bool() { 0.125 } else { -0.125 }, &count)),
            1 => program.require_when(&on, row, Strict::Never),
            2 => {
                program.require_when(&Expression::constant(1.0).plus(-1.0, &on), row, Strict::Never)
            }
            _ => program.require(row),
        }
    }
    program
}

/// Holds a method against microlp, and returns how many programs it has solved and refuted.
fn agrees(solve: impl Fn(&Program) -> Result<Vec<f64>, Failure>) -> [u32; 2] {
    let (microlp, mut decided) = (Solvers::new(Solver::Microlp, Default::default()), [0; 2]);
    for seed in 0..3000 {
        let program = random_program(&mut Rng::with_seed(seed));
        if program.contradictory || program.rows.is_empty() {
            continue;
        }
        match (solve(&program), microlp.solve(&program)) {
            (Ok(found), Ok(known)) => {
                let is_whole = |(at, value): (usize, &f64)| {
                    !program.columns[at].integer || (value - value.round()).abs() < 1e-6
                };
                assert!(program.is_satisfied_by(&found), "seed {seed}");
                assert!(found.iter().enumerate().all(is_whole), "seed {seed}");
                assert!((program.gain(&found) - program.gain(&known)).abs() < 1e-6, "seed {seed}");
                decided[0] += 1;
            }
            (Err(Failure::Infeasible), Err(Failure::Infeasible)) => decided[1] += 1,
            (Err(Failure::Unknown), _) => {}
            (found, known) => panic!("seed {seed}: {found:?}, not {known:?}"),
        }
    }
    decided
}

#[test]
fn the_branch_and_bound_finds_the_optimum() {
    let [solved, refuted] = agrees(|program| branch_and_bound(program, &Limits::default()));
    assert!(solved > 1500 && refuted > 200, "{solved} and {refuted}");
}

#[test]
fn presolving_keeps_the_optimum_and_a_solution() {
    let [solved, refuted] = agrees(|program| {
        let (smaller, postsolve) = presolve(program.clone());
        assert!(smaller.rows.len() <= program.rows.len());
        let mut values = Solvers::new(Solver::Microlp, Default::default()).solve(&smaller)?;
        postsolve.complete(&mut values);
        Ok(values)
    });
    assert!(solved > 1500 && refuted > 200, "{solved} and {refuted}");
}

#[test]
fn a_chain_of_degrees_is_presolved_to_one_row() {
    let mut program = Program::default();
    let chain =
        Vec::from_iter((0..50).map(|_| Expression::column(program.column(0.0, 1.0, false))));
    program.columns[0].gain = 1.0;
    chain.windows(2).for_each(|pair| program.require(pair[0].clone().plus(-1.0, &pair[1])));
    program.require(chain[49].clone().plus_constant(-0.25));
    assert_eq!(presolve(program).0.rows.len(), 1);
}

/// x is its own degree in a triangle that peaks at 0.7, so it is 0 or 10/13. Propagation leaves a
/// bound just above that.
#[test]
fn an_isolated_optimum_just_below_a_bound_is_found() {
    for choice in [Solver::Automatic, Solver::Microlp, Solver::Highs] {
        let mut program = Program::default();
        let [goal, x] = [(); 2].map(|()| program.column(0.0, 10.0 / 13.0 + 2e-7, false));
        program.columns[goal].gain = 1.0;
        let x = Expression::column(x);
        program.require(Expression::column(goal).plus(-1.0, &x));
        for sign in [1.0, -1.0] {
            let [(rising, up), (falling, down)] = [(); 2].map(|()| {
                let [side, share] = [program.binary(), program.column(0.0, 1.0, false)];
                let (side, share) = (Expression::column(side), Expression::column(share));
                program.require(share.clone().plus(-1.0, &side));
                (side, share)
            });
            program.require_zero(rising.plus(1.0, &falling).plus_constant(-1.0));
            let excess = x.clone().plus(-1.0, &up).plus(-1.0, &falling).plus(1.0, &down);
            program.require(Expression::default().plus(sign, &excess));
            program.require_zero(x.clone().plus(-0.7, &up).plus(-0.7, &falling).plus(-0.3, &down));
        }
        let optimum = Solvers::new(choice, Default::default()).optimum(program, false).unwrap();
        assert!((optimum.supremum - 10.0 / 13.0).abs() < 1e-6, "{choice:?}: {optimum:?}");
    }
}

/// Twelve pigeons in eleven holes, two by two, which takes a solver more than presolving.
#[cfg(feature = "highs")]
#[test]
fn highs_stops_when_it_is_cancelled() {
    let mut program = Program::default();
    let pigeons = [(); 12].map(|()| [(); 11].map(|()| Expression::column(program.binary())));
    for (index, holes) in pigeons.iter().enumerate() {
        program.require(holes.iter().fold(Expression::constant(1.0), |sum, it| sum.plus(-1.0, it)));
        for (own, other) in pigeons[..index].iter().flat_map(|other| holes.iter().zip(other)) {
            program.require(own.clone().plus(1.0, other).plus_constant(-1.0));
        }
    }
    let limits = Limits::new(None, Some(std::sync::Arc::new(true.into())));
    assert_eq!(super::highs::on_highs(&program, &limits), Err(Failure::Unknown));
    assert_eq!(limits.first(), Some(crate::Limit::Cancelled));
}
