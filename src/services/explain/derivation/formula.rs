//! The arithmetic of a step. One value is both computed and shown, so the two cannot differ.

use super::Side;
use crate::kb::{Comparison, Implication, Negation, TNorm};
use crate::solver::tolerance::DERIVATION_GRID;

/// An expression over known degrees.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Formula {
    Degree(f64),
    Minimum(Vec<Formula>),
    Maximum(Vec<Formula>),
    /// max(0, Σ xᵢ − (n − 1)).
    BoundedDifference(Vec<Formula>),
    /// min(1, Σ xᵢ).
    BoundedSum(Vec<Formula>),
    Product(f64, Box<Formula>),
    Complement(Box<Formula>),
    /// Classical logic takes every degree above 0 for 1.
    Ceiling(Box<Formula>),
    /// A modifier by name, its argument, and its result.
    Applied(String, f64, f64),
    /// A degree that holds because two others compare so.
    Provided(f64, (f64, Comparison, f64)),
    /// A quantifier's degree of one share, or its least or greatest between two. A share is the
    /// [`mean`] of its terms.
    Quantified {
        name: String,
        side: Side,
        shares: Vec<Vec<(f64, f64)>>,
        degree: f64,
    },
}

/// Σ w · x / Σ w.
pub(crate) fn mean(terms: &[(f64, f64)]) -> f64 {
    let total: f64 = terms.iter().map(|&(weight, _)| weight).sum();
    denoised(terms.iter().map(|(weight, degree)| weight * degree).sum::<f64>() / total)
}

/// Without rounding noise, which would put a degree on the wrong side of a threshold.
pub(super) fn denoised(degree: f64) -> f64 {
    (degree * DERIVATION_GRID).round() / DERIVATION_GRID + 0.0
}

impl Formula {
    pub fn value(&self) -> f64 {
        let sum = |all: &[Self]| all.iter().map(Self::value).sum::<f64>();
        denoised(match self {
            Self::Degree(degree)
            | Self::Applied(.., degree)
            | Self::Provided(degree, _)
            | Self::Quantified { degree, .. } => *degree,
            Self::Minimum(all) => all.iter().map(Self::value).fold(1.0, f64::min),
            Self::Maximum(all) => all.iter().map(Self::value).fold(0.0, f64::max),
            Self::BoundedDifference(all) => (sum(all) + 1.0 - all.len() as f64).max(0.0),
            Self::BoundedSum(all) => sum(all).min(1.0),
            Self::Product(weight, operand) => weight * operand.value(),
            Self::Complement(operand) => 1.0 - operand.value(),
            Self::Ceiling(operand) => operand.value().ceil(),
        })
    }

    /// A conjunction, without the operands that are plainly 1.
    pub(super) fn and(t_norm: TNorm, operands: impl IntoIterator<Item = Self>) -> Self {
        let combine = match t_norm {
            TNorm::Minimum => Self::Minimum,
            TNorm::Lukasiewicz => Self::BoundedDifference,
        };
        // (x ⊗ y) ⊗ z is written as one conjunction.
        let flatten = |operand| match (operand, t_norm) {
            (Self::Minimum(all), TNorm::Minimum)
            | (Self::BoundedDifference(all), TNorm::Lukasiewicz) => all,
            (operand, _) => vec![operand],
        };
        Self::without(1.0, operands.into_iter().flat_map(flatten), combine)
    }

    /// A disjunction, without the operands that are plainly 0.
    pub(super) fn or(t_norm: TNorm, operands: impl IntoIterator<Item = Self>) -> Self {
        let combine = match t_norm {
            TNorm::Minimum => Self::Maximum,
            TNorm::Lukasiewicz => Self::BoundedSum,
        };
        Self::without(0.0, operands, combine)
    }

    fn without(
        neutral: f64,
        operands: impl IntoIterator<Item = Self>,
        combine: fn(Vec<Self>) -> Self,
    ) -> Self {
        let mut rest: Vec<_> =
            operands.into_iter().filter(|it| *it != Self::Degree(neutral)).collect();
        if rest.len() > 1 { combine(rest) } else { rest.pop().unwrap_or(Self::Degree(neutral)) }
    }

    pub(super) fn complement(self) -> Self {
        Self::Complement(self.into())
    }

    pub(super) fn negated(self, negation: Negation) -> Self {
        match negation {
            Negation::Standard => self.complement(),
            Negation::Goedel => match self.value() {
                0.0 => Self::Provided(1.0, (0.0, Comparison::Equal, 0.0)),
                x => Self::Provided(0.0, (x, Comparison::Greater, 0.0)),
            },
        }
    }

    /// Modus ponens: the least y for which (x ⇒ y) ≥ degree, where x is at least this.
    pub(super) fn implied(self, implication: Implication, degree: f64) -> Self {
        match implication {
            Implication::Inclusion => self,
            Implication::Goedel => Self::and(TNorm::Minimum, [self, degree.into()]),
            Implication::Lukasiewicz => Self::and(TNorm::Lukasiewicz, [self, degree.into()]),
            Implication::KleeneDienes => match (self.value(), denoised(1.0 - degree)) {
                (1.0, _) => degree.into(),
                (x, rest) if x > rest => Self::Provided(degree, (x, Comparison::Greater, rest)),
                _ => 0.0.into(),
            },
        }
    }

    /// Modus tollens: the greatest x for which (x ⇒ y) ≥ degree, where y is at most `most`.
    pub(super) fn implying(most: f64, implication: Implication, degree: f64) -> Self {
        let is_short = (most, Comparison::Less, degree);
        match implication {
            Implication::Inclusion => most.into(),
            Implication::Lukasiewicz if degree == 1.0 => most.into(),
            Implication::Lukasiewicz => {
                Self::or(TNorm::Lukasiewicz, [most.into(), Self::from(degree).complement()])
            }
            Implication::Goedel | Implication::KleeneDienes if most >= degree => 1.0.into(),
            Implication::Goedel => Self::Provided(most, is_short),
            Implication::KleeneDienes => Self::Provided(1.0 - degree, is_short),
        }
    }
}

impl From<f64> for Formula {
    fn from(degree: f64) -> Self {
        Self::Degree(degree)
    }
}
