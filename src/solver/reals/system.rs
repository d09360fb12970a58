//! The rows that one choice of relations, cells and degrees puts on the reals.

use super::lemma::Condition;
use super::number::{DeltaRational, Rational, decimal, simplest};
use super::simplex::{self, LinearForm};
use super::{Real, Relation};
use crate::solver::bound::Lit;
use crate::solver::constraint::ConstraintId;
use crate::solver::table::{Piece, Table};
use crate::solver::tolerance::{DEGREE_NOISE, PIECE_NOISE, TOLERANCE};
use indexmap::IndexSet;
use num_traits::{One, Zero};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxBuildHasher;
use std::collections::BTreeMap;

/// form + constant + demand ≤ 0, or < 0 if it is strict.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub form: LinearForm,
    pub constant: Rational,
    pub strict: bool,
    /// A degree, and its proposed value.
    pub demand: Option<(Lit, Rational)>,
    pub condition: Option<Condition>,
}

impl Row {
    /// sign · (form − limit) ≤ 0.
    pub fn limit(form: &LinearForm, sign: i32, limit: &Rational, strict: bool) -> Self {
        let signed = |number: &Rational| if sign < 0 { -number } else { number.clone() };
        let form = form.iter().map(|(&unknown, a)| (unknown, signed(a))).collect();
        Self { form, constant: -signed(limit), strict, ..Self::default() }
    }

    /// The greatest value of the form, if each demand may fall short by `shortfall`.
    pub fn bound(&self, shortfall: &Rational) -> DeltaRational {
        let demand = self.demand.as_ref().map(|(_, degree)| degree - shortfall);
        DeltaRational {
            standard: -&self.constant - demand.unwrap_or_default(),
            infinitesimal: if self.strict { -Rational::one() } else { Rational::zero() },
        }
    }
}

/// An unknown that must be a whole number, or must not be.
#[derive(Clone)]
pub(super) struct Integrality {
    pub unknown: usize,
    pub whole: bool,
    pub condition: Condition,
}

#[derive(Clone, Default)]
pub(in crate::solver) struct System {
    /// The real that each unknown stands for.
    pub(super) unknowns: IndexSet<Real, FxBuildHasher>,
    pub(super) rows: Vec<Row>,
    pub(super) integralities: Vec<Integrality>,
    pub(super) objective: LinearForm,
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
}
