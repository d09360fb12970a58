//! Linear arithmetic over numbers that are no degrees, decided exactly.
//!
//! A real has no bounds but those that are stated, and never reaches a floating-point solver. That
//! solver proposes degrees, and which relations and cells are in force. [`System`] then finds reals
//! to match, or a [`Lemma`] over those choices and degrees alone, as a theory solver does in SMT.

mod branch;
mod lemma;
mod number;
mod simplex;
mod system;
mod whole_forms;

pub(super) use branch::{Assignment, Verdict};
pub(super) use lemma::{Condition, Lemma};
pub(crate) use number::{Rational, decimal, float, multiply_add};
pub(super) use system::System;

/// A number that is no degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Real(pub(super) u32);

/// Σ coefficient · real + constant ≤ 0, or < 0 if it is strict.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub terms: Vec<(Rational, Real)>,
    pub constant: Rational,
    pub strict: bool,
}

impl Relation {
    pub(super) fn holds(&self, value: impl Fn(Real) -> Rational) -> bool {
        let sum: Rational = self.terms.iter().map(|(a, real)| a * value(*real)).sum();
        let limit = -&self.constant;
        if self.strict { sum < limit } else { sum <= limit }
    }
}
