//! Solving a system by branch and bound, for the unknowns that must be whole or must not be.

use super::Real;
use super::lemma::{Condition, Cut, Lemma};
use super::number::{DeltaRational, Rational, decimal};
use super::simplex::{self, LinearForm, Multipliers, Outcome};
use super::system::{Row, System};
use super::whole_forms::WholeForm;
use crate::limits::{Limits, work};
use crate::solver::constraint::ConstraintId;
use crate::solver::tolerance::NUDGE;
use num_traits::{One, Signed, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

/// Values of the reals that meet every row.
#[derive(Clone, Debug, Default)]
pub(in crate::solver) struct Assignment {
    pub values: FxHashMap<Real, Rational>,
    /// The relations among those rows.
    pub in_force: FxHashSet<ConstraintId>,
    /// The supremum of the objective, which the values reach or all but reach; `None` if it has none.
    pub supremum: Option<Rational>,
}

pub(in crate::solver) enum Verdict {
    /// A solution, and why no better one meets the same choices.
    Solved(Assignment, Lemma),
    /// The proposal breaks this lemma.
    Refuted(Lemma),
    /// A limit was reached.
    Unknown,
}

impl System {
    /// Solves the rows, letting each degree fall short by `shortfall`.
    pub fn solve(&self, shortfall: f64, limits: &Limits) -> Verdict {
        let shortfall = decimal(shortfall);
        let mut search = BranchAndBound {
            system: self,
            limits,
            whole_forms: self.whole_forms(&shortfall),
            shortfall,
            rows: self.rows.clone(),
            nodes: 0,
            lemma: Lemma::default(),
            best: None,
        };
        if search.explore().is_none() {
            return Verdict::Unknown;
        }
        match search.best.take() {
            Some((supremum, values)) => {
                let values = self.unknowns.iter().copied().zip(search.concrete(&values)).collect();
                let relation = |row: &Row| match row.condition {
                    Some(Condition::Relation(id)) => Some(id),
                    _ => None,
                };
                let in_force = self.rows.iter().filter_map(relation).collect();
                Verdict::Solved(Assignment { values, in_force, supremum }, search.lemma)
            }
            None => Verdict::Refuted(search.lemma),
        }
    }
}

fn value_of(form: &LinearForm, values: &[DeltaRational]) -> DeltaRational {
    let mut sum = DeltaRational::default();
    form.iter().for_each(|(&unknown, a)| sum.add(a, &values[unknown]));
    sum
}

struct BranchAndBound<'a> {
    system: &'a System,
    limits: &'a Limits,
    shortfall: Rational,
    whole_forms: Vec<WholeForm>,
    /// Those of the system, and then those of the present branch.
    rows: Vec<Row>,
    nodes: usize,
    lemma: Lemma,
    /// The objective, or `None` if it is unbounded, and the unknowns.
    best: Option<(Option<Rational>, Vec<DeltaRational>)>,
}

impl BranchAndBound<'_> {
    /// Explores the present branch. `None` if a limit was reached.
    fn explore(&mut self) -> Option<()> {
        match &self.best {
            Some((supremum, _)) if supremum.is_none() || !self.system.has_objective() => {
                return Some(());
            }
            _ => self.nodes += 1,
        }
        if self.nodes
            > work::BRANCHES + 2 * (self.system.integralities.len() + self.whole_forms.len())
        {
            return None;
        }
        let rows = self.rows.iter().map(|row| (row.form.clone(), row.bound(&self.shortfall)));
        let (unknowns, objective) = (self.system.unknowns.len(), &self.system.objective);
        let (values, proof) =
            match simplex::maximise(unknowns, rows.collect(), objective, self.limits)? {
                Outcome::Infeasible(proof) => {
                    self.add_cut(&proof, false);
                    return Some(());
                }
                Outcome::Optimal(values, proof) => (values, Some(proof)),
                Outcome::Unbounded(values) => (values, None),
            };
        let supremum = proof.as_ref().map(|_| value_of(objective, &values).standard);
        let may_improve =
            supremum.is_none() || self.best.as_ref().is_none_or(|(best, _)| supremum > *best);
        if may_improve && let Some(branches) = self.branches(&values) {
            for row in branches {
                self.rows.push(row);
                self.explore()?;
                self.rows.pop();
            }
            return Some(());
        }
        if let Some(proof) = proof {
            self.add_cut(&proof, true);
        }
        if may_improve {
            self.best = Some((supremum, values));
        }
        Some(())
    }

    /// Two rows, one of which every solution meets and these values do not; `None` for a solution.
    fn branches(&mut self, values: &[DeltaRational]) -> Option<[Row; 2]> {
        let integralities = &self.system.integralities;
        let broken = integralities.iter().find(|it| values[it.unknown].is_whole() != it.whole)?;
        if !broken.whole {
            self.lemma.conditions.insert(broken.condition.clone());
            let form = LinearForm::from([(broken.unknown, Rational::one())]);
            let whole = &values[broken.unknown].standard;
            return Some([1, -1].map(|sign| Row::limit(&form, sign, whole, true)));
        }
        let forms = self.whole_forms.iter().map(|it| (it, value_of(&it.form, values)));
        let fractional: Vec<_> = forms.filter(|(_, value)| !value.is_whole()).collect();
        // Rounding a row comes first, since one of its branches fails at once: a Chvátal–Gomory cut.
        let rounds = |(it, value): &&(&WholeForm, DeltaRational)| it.rounded == Some(value.floor());
        let (WholeForm { form, .. }, value) =
            fractional.iter().find(rounds).or(fractional.first())?;
        let used = integralities.iter().filter(|it| it.whole && form.contains_key(&it.unknown));
        self.lemma.conditions.extend(used.map(|it| it.condition.clone()));
        let floor = value.floor();
        let mut rows = [
            Row::limit(form, 1, &floor, false),
            Row::limit(form, -1, &(&floor + Rational::one()), false),
        ];
        // Towards 0 first: outwards there may be no end.
        if floor.is_negative() {
            rows.reverse();
        }
        Some(rows)
    }

    /// Adds up the rows of a proof, in which the unknowns cancel.
    fn add_cut(&mut self, proof: &Multipliers, bounds_objective: bool) {
        let mut cut = Cut { bounds_objective, ..Cut::default() };
        for (row, factor) in proof {
            let row = &self.rows[*row];
            cut.constant += factor * &row.constant;
            cut.strict |= row.strict;
            if let Some((lit, _)) = row.demand {
                *cut.weights.entry(lit).or_default() += factor;
            }
            self.lemma.conditions.extend(row.condition.clone());
        }
        // Without a degree, nothing can open this leaf or make it better.
        if !cut.weights.is_empty() {
            self.lemma.cuts.insert(cut);
        }
    }

    /// The values for a δ that is small enough to change nothing that matters.
    fn concrete(&self, values: &[DeltaRational]) -> Vec<Rational> {
        let System { rows, integralities, objective, .. } = self.system;
        let mut delta = Rational::one();
        if values.iter().any(|value| !value.infinitesimal.is_zero()) {
            for row in rows {
                let room = row.bound(&self.shortfall);
                let room = room.lead_over(&value_of(&row.form, values), &Rational::one());
                if room.infinitesimal.is_negative() {
                    delta = delta.min(room.standard / -room.infinitesimal);
                }
            }
            let objective = value_of(objective, values);
            if !objective.infinitesimal.is_zero() {
                let near = decimal(NUDGE) * objective.standard.abs().max(Rational::one());
                delta = delta.min(near / objective.infinitesimal.abs());
            }
            let is_hit = |delta: &Rational| {
                integralities
                    .iter()
                    .any(|it| !it.whole && values[it.unknown].at(delta).is_integer())
            };
            while is_hit(&delta) {
                delta /= decimal(2.0);
            }
        }
        values.iter().map(|value| value.at(&delta)).collect()
    }
}
