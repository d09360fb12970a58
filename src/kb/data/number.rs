//! Exact numbers. Most are a [`Value::Number`], which stands for its shortest decimal form.

use super::Value;
use crate::limits::work;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Below this, every whole number is an `f64`, and its own shortest form.
const EXACT_INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A real number that is the shortest decimal form of no `f64`, such as 2⁶³ − 1 or 1/3.
///
/// It displays as a decimal if it has such a form, and else as a fraction.
#[derive(Clone, Debug)]
pub struct LongNumber {
    ratio: BigRational,
    /// Whether an irrational number is meant, above the ratio and below every greater one in use.
    /// No literal has such a value, but a model may need one.
    is_irrational: bool,
}

// A ratio's own comparisons and hash recurse once for each term of its continued fraction.
impl PartialEq for LongNumber {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Hash for LongNumber {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

impl LongNumber {
    fn parts(&self) -> (&BigInt, &BigInt, bool) {
        (self.ratio.numer(), self.ratio.denom(), self.is_irrational)
    }

    /// The nearest finite `f64`.
    pub fn to_f64(&self) -> f64 {
        self.ratio.to_f64().unwrap_or_default().clamp(f64::MIN, f64::MAX)
    }

    pub(crate) fn is_rational(&self) -> bool {
        !self.is_irrational
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.is_rational() && self.ratio.is_integer()
    }

    pub(crate) fn is_decimal(&self) -> bool {
        self.is_rational() && (ten_to(self.places()) % self.ratio.denom()).is_zero()
    }

    /// A decimal has no more places than this.
    fn places(&self) -> u32 {
        self.ratio.denom().bits() as u32
    }
}

impl fmt::Display for LongNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_irrational {
            return write!(f, "an irrational number near {}", self.to_f64());
        } else if self.is_integer() || !self.is_decimal() {
            return self.ratio.fmt(f);
        }
        let places = self.places() as usize;
        let digits =
            (self.ratio.numer().abs() * ten_to(self.places()) / self.ratio.denom()).to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if self.ratio.is_negative() { "-" } else { "" };
        write!(f, "{sign}{whole}.{}", fraction.trim_end_matches('0'))
    }
}

fn ten_to(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

/// The order of two ratios.
pub(crate) fn order(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The value of a text that `f64` can parse, unless it is too long to work with.
fn parse(text: &str) -> Option<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
    if mantissa.len().max(exponent.unsigned_abs() as usize) > work::DIGITS {
        return None;
    }
    let digits: BigInt = [whole, fraction].concat().parse().ok()?;
    let scale = ten_to(exponent.unsigned_abs() as u32);
    Some(if exponent < 0 { BigRational::new(digits, scale) } else { (digits * scale).into() })
}

/// The shortest decimal that rounds to a finite number.
fn shortest(number: f64) -> Option<BigRational> {
    if number.fract() == 0.0 && number.abs() < EXACT_INTEGERS {
        return Some(BigInt::from(number as i64).into());
    }
    parse(&format!("{number:e}"))
}

fn digits(text: &str) -> usize {
    let mantissa = text.bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
    mantissa.filter(u8::is_ascii_digit).count()
}

impl Value {
    /// The number that a text writes in decimal, perhaps with an exponent.
    pub(crate) fn decimal(text: &str) -> Option<Self> {
        let nearest: f64 = text.parse().ok()?;
        let is_zero = || !text.contains(|c| matches!(c, '1'..='9'));
        if digits(text) <= f64::DIGITS as usize
            && (nearest.is_normal() || (nearest == 0.0 && is_zero()))
        {
            return Some(Self::Number(nearest + 0.0));
        }
        parse(text).map(Self::of_ratio)
    }

    pub(crate) fn of_ratio(ratio: BigRational) -> Self {
        let is_same = |&it: &f64| shortest(it).is_some_and(|it| order(&it, &ratio).is_eq());
        match ratio.to_f64().filter(is_same) {
            Some(number) => Self::Number(number + 0.0),
            None => Self::Long(Arc::new(LongNumber { ratio, is_irrational: false })),
        }
    }

    /// An irrational number, so little above the ratio that no other number in use lies between.
    pub(crate) fn irrational(ratio: BigRational) -> Self {
        Self::Long(Arc::new(LongNumber { ratio, is_irrational: true }))
    }

    /// Where a finite number of any type lies on the number line.
    pub(crate) fn ratio(&self) -> Option<BigRational> {
        match self {
            Self::Number(number) => shortest(*number),
            Self::Long(long) => Some(long.ratio.clone()),
            Self::Float(_) | Self::Double(_) => self.numeric().ratio(),
            _ => None,
        }
    }

    /// The nearest `f64`, if it is a number of any type. That of a float may be infinite, or NaN.
    pub fn to_f64(&self) -> Option<f64> {
        match self {
            Self::Number(number) | Self::Double(number) => Some(*number),
            Self::Long(long) => Some(long.to_f64()),
            Self::Float(_) => self.numeric().to_f64(),
            _ => None,
        }
    }

    /// A float on the number line: its shortest form, so that 0.1 is 0.1 in every type. Where that
    /// of a whole number has more digits than the type preserves, the float was meant exactly.
    pub(super) fn of_float(float: impl Into<f64> + fmt::LowerExp + Copy, preserved: u32) -> Self {
        let (exact, text): (f64, _) = (float.into(), format!("{float:e}"));
        let is_meant = exact.fract() == 0.0 && digits(&text) > preserved as usize;
        match is_meant.then(|| BigRational::from_float(exact)).flatten() {
            Some(ratio) => Self::of_ratio(ratio),
            None => Self::Number(text.parse().unwrap_or(exact) + 0.0),
        }
    }

    pub(super) fn of_double(double: f64) -> Self {
        if double.abs() < EXACT_INTEGERS {
            return Self::Number(double + 0.0);
        }
        Self::of_float(double, f64::DIGITS)
    }

    /// The order of two numbers of any types.
    pub(super) fn compare_numbers(&self, other: &Self) -> Option<Ordering> {
        // Rounding keeps the order, but may make different numbers equal.
        let (x, y) = (self.to_f64()?, other.to_f64()?);
        let is_irrational = |value: &Self| matches!(value, Self::Long(long) if long.is_irrational);
        match x.partial_cmp(&y)? {
            Ordering::Equal if x.is_finite() => {
                let ratios = order(&self.ratio()?, &other.ratio()?);
                Some(ratios.then(is_irrational(self).cmp(&is_irrational(other))))
            }
            order => Some(order),
        }
    }
}
