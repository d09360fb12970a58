//! What the reals demand of the degrees, in terms that have no magnitude.

use super::number::Rational;
use crate::solver::bound::Lit;
use crate::solver::constraint::ConstraintId;
use std::collections::{BTreeMap, BTreeSet};

/// A choice that puts a row in force.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::solver) enum Condition {
    /// The guard of this relation is positive.
    Relation(ConstraintId),
    /// This point lies in one of these cells.
    Cells(ConstraintId, Vec<usize>),
}

/// Σ weight · degree + constant ≤ 0, or < 0 if it is strict: a Benders cut. The weights are positive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::solver) struct Cut {
    pub weights: BTreeMap<Lit, Rational>,
    pub constant: Rational,
    pub strict: bool,
    /// Whether the objective is added to the left side.
    pub bounds_objective: bool,
}

impl Cut {
    /// How far the left side moves as all degrees go from 0 to 1.
    pub fn scale(&self) -> Rational {
        self.weights.values().sum()
    }
}

/// Where all conditions hold, so does one of the cuts. There is one for each leaf of a branch and
/// bound that degrees can mend, and so mostly none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::solver) struct Lemma {
    pub conditions: BTreeSet<Condition>,
    pub cuts: BTreeSet<Cut>,
}
