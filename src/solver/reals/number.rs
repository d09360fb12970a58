//! Exact numbers, and the way to them from floating point.

use crate::solver::tolerance::{SIMPLE_DECIMALS, SIMPLE_DENOMINATOR};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

pub(crate) type Rational = num_rational::BigRational;

/// The shortest decimal that rounds to a finite number, which is what its author wrote: 0.1 is
/// a tenth.
pub(crate) fn decimal(number: f64) -> Rational {
    debug_assert!(number.is_finite(), "only a finite number is rational");
    let text = number.to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let digits: BigInt = format!("{whole}{fraction}").parse().unwrap_or_default();
    Rational::new(digits, BigInt::from(10).pow(fraction.len() as u32))
}

/// The nearest floating-point number.
pub(crate) fn float(number: &Rational) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

/// a · b + c, for the decimals that these were written as, so that 0.1 + 0.2 is 0.3.
pub(crate) fn multiply_add(a: f64, b: f64, c: f64) -> f64 {
    if [a, b, c].iter().all(|number| number.is_finite()) {
        float(&(decimal(a) * decimal(b) + decimal(c)))
    } else {
        a * b + c
    }
}

/// What a computed degree stands for: a short decimal or a simple fraction within `noise` of it, or
/// else the degree as it is.
pub(super) fn simplest(degree: f64, noise: f64) -> Rational {
    let short = (degree * SIMPLE_DECIMALS).round() / SIMPLE_DECIMALS;
    if (short - degree).abs() <= noise {
        return decimal(short);
    }
    // The convergents of the continued fraction.
    let (mut older, mut newer, mut rest) = ((0.0, 1.0), (1.0, 0.0), degree);
    loop {
        let whole = rest.floor();
        (older, newer) = (newer, (whole * newer.0 + older.0, whole * newer.1 + older.1));
        if !(1.0..=SIMPLE_DENOMINATOR).contains(&newer.1) {
            return decimal(degree);
        }
        if (newer.0 / newer.1 - degree).abs() <= noise {
            return decimal(newer.0) / decimal(newer.1);
        }
        rest = (rest - whole).recip();
    }
}

/// A δ-rational, standard + infinitesimal · δ, where δ is above 0 and below every positive number.
/// With it x < 3 is x ≤ 3 − δ.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DeltaRational {
    pub standard: Rational,
    pub infinitesimal: Rational,
}

impl DeltaRational {
    /// Adds factor · other.
    pub fn add(&mut self, factor: &Rational, other: &Self) {
        self.standard += factor * &other.standard;
        if !other.infinitesimal.is_zero() {
            self.infinitesimal += factor * &other.infinitesimal;
        }
    }

    /// (self − other) / divisor.
    pub fn lead_over(&self, other: &Self, divisor: &Rational) -> Self {
        Self {
            standard: (&self.standard - &other.standard) / divisor,
            infinitesimal: (&self.infinitesimal - &other.infinitesimal) / divisor,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.standard.is_integer() && self.infinitesimal.is_zero()
    }

    pub fn floor(&self) -> Rational {
        if self.standard.is_integer() && self.infinitesimal < Rational::zero() {
            &self.standard - BigInt::from(1)
        } else {
            self.standard.floor()
        }
    }

    pub fn at(&self, delta: &Rational) -> Rational {
        &self.standard + &self.infinitesimal * delta
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ratio(numerator: i64, denominator: i64) -> Rational {
        Rational::new(numerator.into(), denominator.into())
    }

    #[test]
    fn a_number_is_the_decimal_that_was_written() {
        assert_eq!(decimal(-0.1), ratio(-1, 10));
        assert_eq!(decimal(1e-9) * decimal(1e18), ratio(1_000_000_000, 1));
        assert_eq!(multiply_add(1.0, 0.1, 0.2), 0.3);
    }

    #[test]
    fn a_computed_degree_loses_only_its_noise() {
        assert_eq!(simplest(0.1 + 0.2, 1e-12), ratio(3, 10));
        assert_eq!(simplest(1.0 - 2.0 / 3.0, 1e-12), ratio(1, 3));
        assert_eq!(simplest(0.500_000_000_01, 1e-12), ratio(50_000_000_001, 100_000_000_000));
    }
}
