//! Relaxations: handing the part of a store that matters to a solver, and taking its solution back.
//!
//! Constraints are added lazily, and powers are refined by outer approximation.

use super::benders::Lemmas;
use super::encode::{EncodedPoint, Encoder};
use super::knots::Knots;
use super::program::{Expression, Strict};
use super::solvers::{Failure, Solvers};
use crate::limits::work;
use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::reals::{Assignment, Real, float};
use crate::solver::store::Store;
use crate::solver::table::Piece;
use crate::solver::tolerance::{SHORT_STEP, SOLUTION_GRID, TOLERANCE};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// What to maximise.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Objective {
    Nothing,
    Degree(Lit),
    /// A real, times a factor.
    Real(Real, f64),
}

/// Which constraints a solver is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Those that have had a part in a conflict, with no regard to strict edges.
    Conflicting,
    /// Those too, and about this many of the nearest others.
    Nearest(usize),
}

impl Scope {
    pub fn widened(self) -> Self {
        match self {
            Self::Conflicting => Self::Nearest(work::FIRST_NEIGHBOURHOOD),
            Self::Nearest(size) => Self::Nearest(size.saturating_mul(4)),
        }
    }
}

/// One question to a solver.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub objective: Objective,
    /// The objective is known not to exceed this.
    pub ceiling: f64,
    pub assumptions: &'a [(Lit, Bound)],
    pub scope: Scope,
    /// With more constraints than this, no solver is asked.
    pub max_constraints: usize,
    /// Whether to look hard for the lowest values among the optimal ones.
    pub minimise_cost: bool,
}

/// What a solver made of some of the constraints.
#[derive(Debug)]
pub(crate) enum Relaxation {
    /// They have no solution that meets the assumptions.
    Infeasible,
    Unknown,
    Solved(Box<RelaxedSolution>),
}

/// An optimal solution of some of the constraints.
#[derive(Debug)]
pub(crate) struct RelaxedSolution {
    /// No solution of all the constraints exceeds this.
    pub supremum: f64,
    /// Whether every constraint that could matter was included, as closely as it can be.
    pub whole: bool,
    /// Whether a real objective can grow without end from this solution, with the same degrees.
    pub is_unbounded: bool,
    /// How many constraints were included.
    pub size: usize,
    values: Vec<(Lit, f64)>,
    reals: Assignment,
    places: Vec<(ConstraintId, (usize, f64))>,
    allowances: Vec<(ConstraintId, Vec<f64>)>,
}

/// The constraints that matter, and the literals that may have to rise.
#[derive(Default)]
struct Subproblem {
    constraints: IndexSet<ConstraintId, FxBuildHasher>,
    raised: IndexSet<Lit, FxBuildHasher>,
    whole: bool,
}

impl Store {
    /// Solves the violated constraints and those that the objective and the assumptions can
    /// disturb, as far as the scope goes. No decision may be in force.
    pub fn relax(&mut self, solvers: &Solvers, request: &Request, knots: &mut Knots) -> Relaxation {
        debug_assert!(!self.has_decisions(), "a relaxation rests on no decision");
        let Request { objective, assumptions, scope, max_constraints, .. } = *request;
        let mut subproblem = self.subproblem(objective, assumptions, scope);
        if !subproblem.whole {
            // If little is missing, one larger program is cheaper than several small ones.
            let wider = self.subproblem(
                objective,
                assumptions,
                Scope::Nearest(subproblem.constraints.len().min(work::COMPLETED_NEIGHBOURHOOD)),
            );
            subproblem = if wider.whole { wider } else { subproblem };
        }
        subproblem.whole &= scope != Scope::Conflicting;
        if subproblem.constraints.len() > max_constraints {
            return Relaxation::Unknown;
        }
        let mut lemmas = std::mem::take(&mut self.constraints.lemmas);
        let relaxation = self.solve_refining(solvers, request, &subproblem, knots, &mut lemmas);
        self.constraints.lemmas = lemmas;
        relaxation
    }

    /// Solves a subproblem, again for as long as closer approximations of its powers pay.
    fn solve_refining(
        &self,
        solvers: &Solvers,
        request: &Request,
        subproblem: &Subproblem,
        knots: &mut Knots,
        lemmas: &mut Lemmas,
    ) -> Relaxation {
        let Request { objective, ceiling, assumptions, scope, .. } = *request;
        let (mut latest, mut previous, mut idle) = (Relaxation::Unknown, f64::INFINITY, 0);
        loop {
            let mut encoder = Encoder::new(self, knots);
            subproblem.constraints.iter().for_each(|&id| encoder.constraint(id));
            encoder.compare_powers();
            assumptions.iter().for_each(|&(lit, bound)| encoder.require_bound(lit, bound));
            let gain = match objective {
                Objective::Nothing | Objective::Real(..) => Expression::default(),
                Objective::Degree(lit) => encoder.lit(lit),
            };
            gain.terms.iter().for_each(|&(column, a)| encoder.program.columns[column].gain = a);
            if let Objective::Degree(_) = objective {
                encoder.program.require(gain.clone().plus_constant(-ceiling.min(1.0)));
            }
            // The search can mend a degree that sits on a strict edge, but no real and no cycle.
            if scope == Scope::Conflicting && !self.has_reals() && !self.has_comparison {
                encoder.program.rows.iter_mut().for_each(|row| row.strict = Strict::Never);
            }
            let (optimum, reals) = match encoder.solve(solvers, request, lemmas) {
                Ok(solved) => solved,
                Err(Failure::Infeasible) => return Relaxation::Infeasible,
                // Close knots can defeat a solver, and a coarser approximation is still a relaxation.
                Err(Failure::Unknown) => return latest,
            };
            let refinements = self.refinements(&mut encoder, &optimum.values);
            idle += usize::from(optimum.supremum > previous - TOLERANCE);
            previous = optimum.supremum;
            let supremum = optimum.supremum + gain.constant;
            // Short chords are raised, and so show no more near 0 than x² ≤ x. A long one shows
            // 2x² ≤ x too.
            if refinements.is_empty()
                && !gain.terms.is_empty()
                && let Some(mut long) = self.long_chords(&encoder, &optimum.values)
                && let Relaxation::Solved(other) =
                    self.solve_refining(solvers, request, subproblem, &mut long, lemmas)
                && other.supremum < supremum - SHORT_STEP
            {
                return Relaxation::Solved(other);
            }
            let mut solution =
                self.solution(&encoder, subproblem, supremum, &optimum.values, reals);
            solution.whole &= refinements.is_empty();
            latest = Relaxation::Solved(Box::new(solution));
            if refinements.is_empty() || idle > work::IDLE_REFINEMENTS {
                return latest;
            }
            refinements.into_iter().for_each(|(id, knot)| knots.add(id, knot));
        }
    }

    /// Moves the values to those of a solution, until [`Self::roll_back`].
    pub fn adopt(&mut self, solution: RelaxedSolution) {
        for &(lit, value) in &solution.values {
            self.save_value(lit, value);
        }
        for (real, value) in solution.reals.values {
            self.constraints.reals[real.0 as usize].value = value;
        }
        // Whether a number is a value of its node depends on the real, even if no degree moves.
        solution.places.iter().for_each(|&(id, _)| self.mark_changed(id));
        self.constraints.places.extend(solution.places);
        for (id, allowances) in solution.allowances {
            if let Some(known) = self.constraints.allowances.get_mut(&id) {
                *known = allowances;
                self.violated.push_back(id);
            }
        }
    }

    /// A constraint that holds now can only fail if a premise rises, and is then mended by the
    /// complement of another premise rising. Following these rises finds the cone of influence.
    fn subproblem(
        &mut self,
        objective: Objective,
        assumptions: &[(Lit, Bound)],
        scope: Scope,
    ) -> Subproblem {
        self.collect_violated();
        let mut subproblem = Subproblem { whole: true, ..Subproblem::default() };
        let mut seeds: Vec<ConstraintId> =
            self.violated.iter().copied().filter(|&id| self.is_violated(id)).collect();
        if scope == Scope::Conflicting {
            let violated = seeds.len();
            seeds.retain(|&id| self.constraints.get(id).conflicting);
            subproblem.whole = seeds.len() == violated;
        }
        // Any of them may have to change when a real does.
        seeds.extend(self.constraints.allowances.keys());
        if !self.propagates {
            seeds.extend((0..self.constraints.len() as u32).map(ConstraintId));
        }
        for id in seeds.into_iter().filter(|&id| !self.constraints.get(id).retired) {
            subproblem.constraints.insert(id);
            subproblem.raised.extend(self.constraints.lits(id).map(|premise| !premise));
        }
        subproblem.raised.extend(assumptions.iter().map(|&(lit, _)| lit));
        if let Objective::Degree(lit) = objective {
            subproblem.raised.insert(lit);
        }
        let mut room = if let Scope::Nearest(size) = scope { size } else { 0 };
        let mut next = 0;
        while let Some(&lit) = subproblem.raised.get_index(next) {
            next += 1;
            if self.ceiling(lit) <= self.value(lit) + TOLERANCE {
                continue;
            }
            let mut uses = self.constraints.uses(lit);
            while let Some(id) = uses.next(&self.constraints) {
                let constraint = self.constraints.get(id);
                // Such as those of earlier questions, whose heads nothing raises.
                let highest = |lit| {
                    if subproblem.raised.contains(&lit) {
                        self.ceiling(lit)
                    } else {
                        self.value(lit)
                    }
                };
                if constraint.learned || self.holds_for(id, highest) {
                    continue;
                }
                if !constraint.conflicting && room == 0 && !subproblem.constraints.contains(&id) {
                    subproblem.whole = false;
                } else {
                    room -=
                        usize::from(subproblem.constraints.insert(id) && !constraint.conflicting);
                    let repeated =
                        self.constraints.lits(id).filter(|&premise| premise == lit).count() > 1;
                    let others =
                        self.constraints.lits(id).filter(|&premise| premise != lit || repeated);
                    subproblem.raised.extend(others.map(|premise| !premise));
                }
            }
        }
        subproblem
    }

    /// The functions on a cell of a point constraint.
    pub(super) fn pieces(&self, id: ConstraintId, cell: usize) -> &[Piece] {
        self.constraints.point(id).map_or(&[], |(table, _)| table.pieces(cell))
    }

    /// The cell and the position that a solution gives a point, if it has a real. That real decides
    /// the position.
    fn place(
        &self,
        point: &EncodedPoint,
        values: &[f64],
        reals: &Assignment,
    ) -> Option<(usize, f64)> {
        let ((table, real), (cell, t)) = (self.constraints.point(point.id)?, point.chosen(values)?);
        Some(match (reals.values.get(&real?), table.ends(cell)) {
            (Some(number), Some([Some(low), Some(high)])) if low < high => {
                (cell, float(&((number - &low) / (high - low))))
            }
            _ => (cell, t),
        })
    }

    fn solution(
        &self,
        encoder: &Encoder,
        subproblem: &Subproblem,
        supremum: f64,
        values: &[f64],
        reals: Assignment,
    ) -> RelaxedSolution {
        let value_of = |(&variable, &column): (&usize, &usize)| {
            let lit = Lit::of(variable);
            let mut value = (values[column] * SOLUTION_GRID).round() / SOLUTION_GRID;
            // A move that nothing raised for helps nothing here, and may disturb what was left out.
            if !subproblem.raised.contains(&lit) {
                value = value.min(self.value(lit));
            }
            if !subproblem.raised.contains(&!lit) {
                value = value.max(self.value(lit));
            }
            (lit, if self.is_binary(lit) { value.round() } else { value.clamp(0.0, 1.0) })
        };
        let places: Vec<_> = (encoder.points.values())
            .filter_map(|point| Some((point.id, self.place(point, values, &reals)?)))
            .collect();
        let of_points = places.iter().map(|&(id, (cell, t))| {
            (id, self.pieces(id, cell).iter().map(|piece| piece.at(t)).collect())
        });
        let is_unbounded = supremum == f64::INFINITY && reals.supremum.is_none();
        // A relation that the reals happen to meet may be switched on too, unless they stand for a
        // ray, along which it could fail.
        let holds = |id: ConstraintId| {
            let ConstraintKind::Relation(index) = self.constraints.get(id).kind else {
                return false;
            };
            self.constraints.relations[index as usize].holds(|real| {
                let old = &self.constraints.reals[real.0 as usize].value;
                reals.values.get(&real).unwrap_or(old).clone()
            })
        };
        let of_relations = encoder.relations.keys().map(|&id| {
            let is_on = reals.in_force.contains(&id) || (!is_unbounded && holds(id));
            (id, vec![f64::from(is_on)])
        });
        let allowances = of_points.chain(of_relations).collect();
        RelaxedSolution {
            supremum,
            whole: subproblem.whole,
            is_unbounded,
            size: subproblem.constraints.len(),
            values: encoder.columns.iter().map(value_of).collect(),
            reals,
            places,
            allowances,
        }
    }
}
