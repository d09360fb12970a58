//! Benders decomposition: a floating-point solver chooses degrees, relations and cells, and exact
//! arithmetic finds reals to match or a lemma that rules the choice out.

use super::encode::Encoder;
use super::optimum::Optimum;
use super::program::{Expression, Strict};
use super::relax::{Objective, Request};
use super::solvers::{Failure, Solvers};
use crate::limits::work;
use crate::solver::constraint::ConstraintKind;
use crate::solver::reals::{Assignment, Condition, Lemma, Rational, System, Verdict, float};
use crate::solver::tolerance::{DEMAND_SHORTFALLS, SIMPLE_DENOMINATOR, TOLERANCE};
use indexmap::IndexSet;
use num_traits::Zero;
use rustc_hash::FxBuildHasher;

pub(in crate::solver) type Lemmas = IndexSet<Lemma, FxBuildHasher>;

/// The best solution so far for a real objective.
struct Incumbent {
    objective: Rational,
    values: Vec<f64>,
    reals: Assignment,
}

impl Encoder<'_> {
    /// The optimum of what is encoded, and reals that go with it. `lemmas` hold in every solution,
    /// and grow.
    pub fn solve(
        &mut self,
        solvers: &Solvers,
        request: &Request,
        lemmas: &mut Lemmas,
    ) -> Result<(Optimum, Assignment), Failure> {
        let is_real = matches!(request.objective, Objective::Real(..));
        if !is_real && !self.store.has_reals() {
            let optimum =
                solvers.optimum(std::mem::take(&mut self.program), request.minimise_cost)?;
            return Ok((optimum, Assignment::default()));
        }
        let mut incumbent: Option<Incumbent> = None;
        let (mut optimality, mut encoded) = (Lemmas::default(), 0);
        let answer = |Incumbent { objective, values, reals }, lead: f64| {
            Ok((Optimum { supremum: float(&objective) + lead, values }, reals))
        };
        for _ in 0..work::LEMMA_ROUNDS + work::LEMMA_ROUNDS_PER_POINT * self.points.len() {
            lemmas.iter().skip(encoded).for_each(|lemma| self.lemma(lemma, None));
            encoded = lemmas.len();
            // To beat the incumbent, the degrees need a margin inside each of its optimality cuts.
            let mut master = self.clone();
            if let Some(Incumbent { objective, .. }) = &incumbent {
                let margin = master.program.column(0.0, 1.0, false);
                master.program.columns[margin].gain = 1.0;
                optimality.iter().for_each(|lemma| master.lemma(lemma, Some((objective, margin))));
            }
            let optimum = match solvers.optimum(master.program, request.minimise_cost) {
                Err(Failure::Infeasible) if let Some(best) = incumbent => return answer(best, 0.0),
                optimum => optimum?,
            };
            if let Some(best) = incumbent.take_if(|_| optimum.supremum <= TOLERANCE) {
                return answer(best, 0.0);
            }
            let Some((reals, proof)) = self.reals_for(&optimum.values, solvers, request, lemmas)?
            else {
                continue;
            };
            if !is_real {
                return Ok((optimum, reals));
            }
            let Optimum { supremum: margin, values } = optimum;
            let Some(objective) = reals.supremum.clone() else {
                return Ok((Optimum { supremum: f64::INFINITY, values }, reals));
            };
            let before = incumbent.as_ref().map(|best| best.objective.clone());
            let gain = before.as_ref().map(|before| float(&(&objective - before)));
            if before.is_none_or(|before| objective > before) {
                incumbent = Some(Incumbent { objective, values, reals });
            }
            let is_new = optimality.insert(proof);
            // At a strict edge, or in noise, the margin stays. It still bounds what is left to gain.
            let scales = optimality.iter().flat_map(|lemma| &lemma.cuts);
            let scales = scales.filter(|cut| cut.bounds_objective).map(|cut| float(&cut.scale()));
            let (scale, gain) = (scales.fold(0.0, f64::max), gain.unwrap_or(0.0).max(0.0));
            if let Some(best) = incumbent.take_if(|_| !is_new && gain <= TOLERANCE * scale) {
                let lead = if margin < 0.5 { margin * scale - gain } else { f64::INFINITY };
                return answer(best, lead.max(0.0));
            }
        }
        Err(Failure::Unknown)
    }

    /// Reals for a solution of the program, and the lemma that bounds the objective; `None` if
    /// `lemmas` has gained some that the solution breaks.
    fn reals_for(
        &mut self,
        values: &[f64],
        solvers: &Solvers,
        request: &Request,
        lemmas: &mut Lemmas,
    ) -> Result<Option<(Assignment, Lemma)>, Failure> {
        let (mut whole, mut optimality) = (Assignment::default(), Lemma::default());
        let known = lemmas.len();
        'parts: for part in self.system(values, request.objective).components() {
            // A known lemma is broken only by the solver's noise, so the degrees give way.
            for shortfall in DEMAND_SHORTFALLS {
                match part.solve(shortfall, &solvers.limits) {
                    Verdict::Solved(found, proof) => {
                        whole.values.extend(found.values);
                        whole.in_force.extend(found.in_force);
                        if part.has_objective() {
                            (whole.supremum, optimality) = (found.supremum, proof);
                        }
                        continue 'parts;
                    }
                    Verdict::Refuted(lemma) => {
                        if lemmas.insert_full(lemma).0 >= known {
                            continue 'parts;
                        }
                    }
                    Verdict::Unknown => break,
                }
            }
            if lemmas.len() == known {
                return Err(Failure::Unknown);
            }
        }
        Ok((lemmas.len() == known).then_some((whole, optimality)))
    }

    /// What a solution of the program demands of the reals.
    fn system(&mut self, values: &[f64], objective: Objective) -> System {
        let constraints = &self.store.constraints;
        let mut system = System::default();
        for (id, on) in self.relations.clone() {
            if let ConstraintKind::Relation(index) = constraints.get(id).kind
                && on.at(values) > 0.5
                && constraints.lits(id).all(|guard| self.may_be_positive(guard, values))
            {
                system.relate(id, &constraints.relations[index as usize]);
            }
        }
        for place in 0..self.points.len() {
            let (id, chosen) = (self.points[place].id, self.points[place].chosen(values));
            if let (Some((table, Some(real))), Some((cell, _))) = (constraints.point(id), chosen) {
                let degrees: Vec<_> =
                    constraints.lits(id).map(|lit| (lit, self.lit(lit).at(values))).collect();
                system.place((id, table, real), cell, &degrees);
            }
        }
        if let Objective::Real(real, factor) = objective {
            system.maximise(real, factor);
        }
        system.confine(|real| constraints.reals[real.0 as usize].is_share);
        system
    }

    /// A whole number that is 1 where the condition holds, if its constraint is encoded.
    fn condition(&self, condition: &Condition) -> Option<Expression> {
        match condition {
            Condition::Relation(id) => self.relations.get(id).cloned(),
            Condition::Cells(id, cells) => {
                let parts = self.points.get(id)?.cells.iter();
                let parts = parts.filter(|(cell, ..)| cells.contains(cell));
                Some(parts.fold(Expression::default(), |sum, (_, here, _)| sum.plus(1.0, here)))
            }
        }
    }

    /// Encodes a lemma. Its optimality cuts must let the objective beat a value, by a margin that is
    /// a column. Each cut is divided by its scale, and so is in units of a degree.
    fn lemma(&mut self, lemma: &Lemma, beating: Option<(&Rational, usize)>) {
        let mut unmet = Expression::constant(1.0 - lemma.conditions.len() as f64);
        for condition in &lemma.conditions {
            let Some(holds) = self.condition(condition) else { return };
            unmet = unmet.plus(1.0, &holds);
        }
        for cut in &lemma.cuts {
            let (scale, beating) = (cut.scale(), beating.filter(|_| cut.bounds_objective));
            let best = beating.map_or_else(Rational::zero, |(best, _)| best.clone());
            let constant = (&cut.constant + best) / &scale;
            // Beyond these limits the cut holds always or never.
            let mut excess = Expression::constant(float(&constant).clamp(-3.0, 1.0));
            let mut is_simple = float(&constant.denom().clone().into()) <= SIMPLE_DENOMINATOR;
            for (&lit, weight) in &cut.weights {
                // Leaving a degree out only weakens the cut.
                let weight = float(&(weight / &scale));
                if weight > TOLERANCE {
                    excess = excess.plus(weight, &self.lit(lit));
                } else {
                    is_simple = false;
                }
            }
            if let Some((_, margin)) = beating {
                excess = excess.plus(1.0, &Expression::column(margin));
            }
            // A solver would take "below 0.5 + 10⁻¹¹" for "below 0.5". Closed, the cut is weaker.
            let is_strict = cut.strict && is_simple && beating.is_none();
            let switch = self.program.binary();
            let strict = if is_strict { Strict::When(switch) } else { Strict::Never };
            self.program.require_when(&Expression::column(switch), excess, strict);
            unmet = unmet.plus(-1.0, &Expression::column(switch));
        }
        self.program.require(unmet);
    }
}
