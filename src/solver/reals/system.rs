//! The rows that one choice of relations, cells and degrees puts on the reals, and solving them by
//! branch and bound.

use super::lemma::{Condition, Cut, Lemma};
use super::number::{DeltaRational, Rational, decimal, simplest};
use super::simplex::{self, LinearForm, Multipliers, Outcome};
use super::{Real, Relation};
use crate::limits::{Limits, work};
use crate::solver::bound::Lit;
use crate::solver::constraint::ConstraintId;
use crate::solver::table::{Piece, Table};
use crate::solver::tolerance::{DEGREE_NOISE, NUDGE, PIECE_NOISE, TOLERANCE};
use indexmap::IndexSet;
use num_traits::{One, Signed, Zero};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// form + constant + demand ≤ 0, or < 0 if it is strict.
#[derive(Clone, Default)]
struct Row {
    form: LinearForm,
    constant: Rational,
    strict: bool,
    /// A degree, and its proposed value.
    demand: Option<(Lit, Rational)>,
    condition: Option<Condition>,
}

impl Row {
    /// sign · (form − limit) ≤ 0.
    fn limit(form: &LinearForm, sign: i32, limit: &Rational, strict: bool) -> Self {
        let signed = |number: &Rational| if sign < 0 { -number } else { number.clone() };
        let form = form.iter().map(|(&unknown, a)| (unknown, signed(a))).collect();
        Self { form, constant: -signed(limit), strict, ..Self::default() }
    }

    /// The greatest value of the form, if each demand may fall short by `shortfall`.
    fn bound(&self, shortfall: &Rational) -> DeltaRational {
        let demand = self.demand.as_ref().map(|(_, degree)| degree - shortfall);
        DeltaRational {
            standard: -&self.constant - demand.unwrap_or_default(),
            infinitesimal: if self.strict { -Rational::one() } else { Rational::zero() },
        }
    }
}

/// An unknown that must be a whole number, or must not be.
#[derive(Clone)]
struct Integrality {
    unknown: usize,
    whole: bool,
    condition: Condition,
}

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

#[derive(Clone, Default)]
pub(in crate::solver) struct System {
    /// The real that each unknown stands for.
    unknowns: IndexSet<Real, FxBuildHasher>,
    rows: Vec<Row>,
    integralities: Vec<Integrality>,
    objective: LinearForm,
}

impl System {
    fn form(&mut self, terms: &[(Rational, Real)]) -> LinearForm {
        let mut form = LinearForm::new();
        for (a, real) in terms {
            simplex::add(&mut form, self.unknowns.insert_full(*real).0, a.clone());
        }
        form
    }

    pub fn maximise(&mut self, real: Real, factor: f64) {
        self.objective = self.form(&[(decimal(factor), real)]);
    }

    pub fn has_objective(&self) -> bool {
        !self.objective.is_empty()
    }

    pub fn relate(&mut self, id: ConstraintId, relation: &Relation) {
        let form = self.form(&relation.terms);
        let (constant, strict) = (relation.constant.clone(), relation.strict);
        let condition = Some(Condition::Relation(id));
        self.rows.push(Row { form, constant, strict, demand: None, condition });
    }

    /// Keeps each real that has a part within [0, 1], if it is of that kind.
    pub fn confine(&mut self, is_share: impl Fn(Real) -> bool) {
        for (unknown, _) in self.unknowns.iter().enumerate().filter(|(_, real)| is_share(**real)) {
            let form = LinearForm::from([(unknown, Rational::one())]);
            self.rows.push(Row::limit(&form, -1, &Rational::zero(), false));
            self.rows.push(Row::limit(&form, 1, &Rational::one(), false));
        }
    }

    /// Puts a real in a cell of numbers, where each function has at least its degree.
    pub fn place(
        &mut self,
        (id, table, real): (ConstraintId, &Table, Real),
        index: usize,
        degrees: &[(Lit, f64)],
    ) {
        let all: Vec<_> = (0..table.cells().len()).map(|cell| table.ends(cell)).collect();
        let Some(ends) = &all[index] else { return };
        let (cell, form) = (table.cells()[index], self.form(&[(Rational::one(), real)]));
        let cells_where = |holds: &dyn Fn(usize) -> bool| {
            Condition::Cells(id, (0..all.len()).filter(|&other| holds(other)).collect())
        };
        for (side, sign) in [(0, -1), (1, 1)] {
            let Some(end) = &ends[side] else { continue };
            // A lemma that rests on this end holds for every cell that stays within it.
            let stays_within = |other: usize| {
                all[other].as_ref().and_then(|ends| ends[side].as_ref()).is_some_and(|its| {
                    if its == end {
                        table.cells()[other].open[side] || !cell.open[side]
                    } else {
                        (its < end) == (sign > 0)
                    }
                })
            };
            let condition = Some(cells_where(&stays_within));
            self.rows.push(Row { condition, ..Row::limit(&form, sign, end, cell.open[side]) });
        }
        let unknown = self.unknowns.insert_full(real).0;
        if cell.steps.is_some() {
            let condition = cells_where(&|other| table.cells()[other].steps.is_some());
            self.integralities.push(Integrality { unknown, whole: true, condition });
        } else if cell.fractional {
            let condition = Condition::Cells(id, vec![index]);
            self.integralities.push(Integrality { unknown, whole: false, condition });
        }
        let [Some(low), Some(high)] = ends else { return };
        for (&(lit, degree), &piece) in degrees.iter().zip(table.pieces(index)) {
            // No table of numbers has a power, and constants are the concern of the proposal.
            let Piece::Line(start, end) = piece else { continue };
            if piece.is_constant() || low == high || degree <= TOLERANCE.max(start.min(end)) {
                continue;
            }
            let [start, end] = [start, end].map(|degree| simplest(degree, PIECE_NOISE));
            let slope = (end - &start) / (high - low);
            self.rows.push(Row {
                constant: &slope * low - start,
                form: LinearForm::from([(unknown, -slope)]),
                strict: false,
                demand: Some((lit, simplest(degree, DEGREE_NOISE))),
                condition: Some(Condition::Cells(id, vec![index])),
            });
        }
    }

    /// The parts that share no real.
    pub fn components(self) -> Vec<Self> {
        let mut groups = UnionFind::<usize>::new(self.unknowns.len());
        for row in &self.rows {
            row.form
                .keys()
                .zip(row.form.keys().skip(1))
                .for_each(|(&a, &b)| _ = groups.union(a, b));
        }
        let groups = groups.into_labeling();
        // Rows with no unknown make a part of their own.
        let mut parts: BTreeMap<Option<usize>, Self> = BTreeMap::new();
        let place: Vec<usize> = (self.unknowns.iter().zip(&groups))
            .map(|(&real, &group)| {
                parts.entry(Some(group)).or_default().unknowns.insert_full(real).0
            })
            .collect();
        let moved = |form: LinearForm| -> (Option<usize>, LinearForm) {
            let group = form.keys().next().map(|&unknown| groups[unknown]);
            (group, form.into_iter().map(|(unknown, a)| (place[unknown], a)).collect())
        };
        for row in self.rows {
            let (group, form) = moved(row.form);
            parts.entry(group).or_default().rows.push(Row { form, ..row });
        }
        for integrality in self.integralities {
            let part = parts.entry(Some(groups[integrality.unknown])).or_default();
            part.integralities
                .push(Integrality { unknown: place[integrality.unknown], ..integrality });
        }
        let (group, objective) = moved(self.objective);
        parts.entry(group).or_default().objective = objective;
        parts.into_values().collect()
    }

    /// Solves the rows, letting each degree fall short by `shortfall`.
    pub fn solve(&self, shortfall: f64, limits: &Limits) -> Verdict {
        let mut search = BranchAndBound {
            system: self,
            limits,
            shortfall: decimal(shortfall),
            whole_forms: self.whole_forms(),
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

    /// Sums of whole unknowns with whole coefficients, to branch on. Those of the rows come first:
    /// x − y shows at once that no whole x lies between y and y + 1, which x and y alone never would.
    fn whole_forms(&self) -> Vec<LinearForm> {
        let wholes = || self.integralities.iter().filter(|it| it.whole).map(|it| it.unknown);
        if wholes().next().is_none() {
            return Vec::new();
        }
        // A row may name a whole unknown through another that equals it.
        let at_most = |row: &Row| match Vec::from_iter(&row.form)[..] {
            [(&x, a), (&y, b)] if row.constant.is_zero() && (a + b).is_zero() => {
                Some(if a.is_positive() { (x, y) } else { (y, x) })
            }
            _ => None,
        };
        let orders: FxHashSet<(usize, usize)> = self.rows.iter().filter_map(at_most).collect();
        let mut equal = UnionFind::<usize>::new(self.unknowns.len());
        for &(x, y) in orders.iter().filter(|&&(x, y)| orders.contains(&(y, x))) {
            equal.union(x, y);
        }
        let whole_of: FxHashMap<usize, usize> = wholes().map(|x| (equal.find(x), x)).collect();
        let of_row = |row: &Row| {
            let mut form = LinearForm::new();
            for (&unknown, a) in &row.form {
                if let Some(&whole) = whole_of.get(&equal.find(unknown)) {
                    simplex::add(&mut form, whole, a.clone());
                }
            }
            let divisor = form.values().fold(Rational::zero(), |a, b| common_divisor(a, b.abs()));
            form.values_mut().for_each(|a| *a /= &divisor);
            (form.len() > 1).then_some(form)
        };
        let singles = wholes().map(|unknown| LinearForm::from([(unknown, Rational::one())]));
        self.rows.iter().filter_map(of_row).chain(singles).collect()
    }
}

/// The greatest number of which both are whole multiples, by Euclid's algorithm.
fn common_divisor(mut a: Rational, mut b: Rational) -> Rational {
    while !b.is_zero() {
        let rest = &a % &b;
        a = std::mem::replace(&mut b, rest);
    }
    a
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
    whole_forms: Vec<LinearForm>,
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
        if self.nodes > work::BRANCHES + 2 * self.system.integralities.len() {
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
        let forms = self.whole_forms.iter().map(|form| (form, value_of(form, values)));
        let (form, value) = forms.into_iter().find(|(_, value)| !value.is_whole())?;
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
