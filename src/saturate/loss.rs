//! How much of a degree is lost on the way to a conclusion.

use crate::kb::Logic;
use crate::limits::work;
use crate::solver::tolerance::TOLERANCE;
use std::ops::Add;

/// Where the core of a context falls short of 1 by u, a fact falls short by at most
/// rate · u + fixed.
///
/// Under Łukasiewicz logic a conjunction adds up the shortfalls of its operands, so A ⊑ B and
/// A ⊑ C give A ⊑ B ⊓ C only to degree ½. Under Gödel logic a fact falls short by the greater of u
/// and `fixed`, and the rate is not used. In the other logics nothing is ever lost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Loss {
    pub rate: f64,
    pub fixed: f64,
}

impl Loss {
    pub const NONE: Self = Self { rate: 0.0, fixed: 0.0 };

    pub fn fixed(fixed: f64) -> Self {
        Self { rate: 0.0, fixed }
    }

    /// The least degree of core ⇒ fact, over all u.
    pub fn subsumption(self) -> f64 {
        (1.0 - self.fixed) / self.rate.max(1.0)
    }

    /// Whether the fact says too little to be worth following.
    pub fn is_void(self) -> bool {
        self.fixed >= 1.0 - TOLERANCE || self.rate > work::PREMISE_USES
    }

    /// The loss of two premises together, or of two steps in a row.
    pub fn and(self, other: Self, logic: Logic) -> Self {
        Self { rate: self.rate + other.rate, fixed: logic.chained(self.fixed, other.fixed) }
    }

    /// The loss after an inclusion with this slack.
    pub fn with(self, slack: f64, logic: Logic) -> Self {
        self.and(Self::fixed(slack), logic)
    }

    pub fn max(self, other: Self) -> Self {
        Self { rate: self.rate.max(other.rate), fixed: self.fixed.max(other.fixed) }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { rate: self.rate * factor, fixed: self.fixed * factor }
    }
}

/// A fixed loss that can be part of a key. Only Gödel logic has any but the default, 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cap(u64);

impl Cap {
    /// What is left of a loss beyond a link that has lost `level` already.
    pub fn beyond(loss: f64, level: f64) -> Self {
        // The bits of numbers that are not negative are in their order.
        if loss > level + TOLERANCE { Self(loss.to_bits()) } else { Self::default() }
    }

    pub fn loss(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl Add for Loss {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { rate: self.rate + other.rate, fixed: self.fixed + other.fixed }
    }
}
