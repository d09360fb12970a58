//! Literals and their lower bounds.

use crate::solver::tolerance::{NUDGE, TOLERANCE};
use std::fmt;
use std::ops::Not;

/// A variable x, or its complement 1 − x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

impl Lit {
    pub const ONE: Self = Self(0);
    pub const ZERO: Self = Self(1);

    pub fn of(variable: usize) -> Self {
        Self(2 * variable as u32)
    }

    pub fn variable(self) -> usize {
        self.index() / 2
    }

    pub fn is_complement(self) -> bool {
        self.0 & 1 == 1
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A lower bound: "≥ value", or "> value" if it is strict. The last bit of the number says which.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Bound(u64);

impl Bound {
    pub const ZERO: Self = Self::at_least(0.0);
    pub const POSITIVE: Self = Self::above(0.0);
    pub const ONE: Self = Self::at_least(1.0);

    pub const fn new(value: f64, strict: bool) -> Self {
        Self(value.to_bits() & !1 | strict as u64)
    }

    pub const fn at_least(value: f64) -> Self {
        Self::new(value, false)
    }

    pub const fn above(value: f64) -> Self {
        Self::new(value, true)
    }

    pub fn value(self) -> f64 {
        f64::from_bits(self.0 & !1)
    }

    pub fn is_strict(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn implies(self, other: Self) -> bool {
        let lead = self.value() - other.value();
        lead > TOLERANCE || (lead >= -TOLERANCE && (self.is_strict() || !other.is_strict()))
    }

    /// The bound on the complement that holds exactly when this one fails.
    pub fn negated(self) -> Self {
        Self::new(1.0 - self.value(), !self.is_strict())
    }

    /// Whether this bound on a literal contradicts `other` on its complement.
    pub fn clashes(self, other: Self) -> bool {
        self.implies(other.negated())
    }

    pub fn stronger(self, other: Self) -> Self {
        if self.implies(other) { self } else { other }
    }

    pub fn weaker(self, other: Self) -> Self {
        if self.implies(other) { other } else { self }
    }

    /// A value just inside the bound.
    pub fn least(self) -> f64 {
        if self.is_strict() { self.value() + NUDGE } else { self.value() }
    }
}

impl fmt::Debug for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_strict() { ">" } else { "≥" }, self.value())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_and_its_negation_leave_no_gap_and_no_overlap() {
        let at_least = Bound::at_least(0.3);
        assert!(at_least.clashes(at_least.negated()));
        assert!(!at_least.clashes(Bound::at_least(0.7)));
        assert!(Bound::above(0.3).clashes(Bound::at_least(0.7)));
    }

    #[test]
    fn rounding_noise_makes_no_difference() {
        assert!(Bound::at_least(0.3).implies(Bound::at_least(0.1 + 0.2)));
        assert!(!Bound::at_least(0.1 + 0.2).implies(Bound::above(0.3)));
    }
}
