//! The built-ins of SWRL rules: comparisons, arithmetic and strings.

use super::{Value, ValueSpace};
use crate::limits::work;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::cmp::Ordering;

const NAMESPACE: &str = "http://www.w3.org/2003/11/swrlb#";

/// The arguments do not settle the result, or it is too large to work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Undetermined;

type Outcome<T> = Result<T, Undetermined>;

/// A built-in, which means what the XPath function of its name does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BuiltIn {
    Equal,
    NotEqual,
    LessThan,
    LessThanOrEqual,
    GreaterThan,
    GreaterThanOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Mod,
    Pow,
    UnaryPlus,
    UnaryMinus,
    Abs,
    Ceiling,
    Floor,
    Round,
    RoundHalfToEven,
    BooleanNot,
    StringConcat,
    Substring,
    StringLength,
    NormalizeSpace,
    UpperCase,
    LowerCase,
    SubstringBefore,
    SubstringAfter,
    StringEqualIgnoreCase,
    Contains,
    ContainsIgnoreCase,
    StartsWith,
    EndsWith,
}

impl BuiltIn {
    /// The built-in with this IRI, if we know it and it takes so many arguments.
    pub(crate) fn of(iri: &str, arity: usize) -> Option<Self> {
        Some(match (iri.strip_prefix(NAMESPACE)?, arity) {
            ("equal", 2) => Self::Equal,
            ("notEqual", 2) => Self::NotEqual,
            ("lessThan", 2) => Self::LessThan,
            ("lessThanOrEqual", 2) => Self::LessThanOrEqual,
            ("greaterThan", 2) => Self::GreaterThan,
            ("greaterThanOrEqual", 2) => Self::GreaterThanOrEqual,
            ("add", 2..) => Self::Add,
            ("subtract", 3) => Self::Subtract,
            ("multiply", 2..) => Self::Multiply,
            ("divide", 3) => Self::Divide,
            ("integerDivide", 3) => Self::IntegerDivide,
            ("mod", 3) => Self::Mod,
            ("pow", 3) => Self::Pow,
            ("unaryPlus", 2) => Self::UnaryPlus,
            ("unaryMinus", 2) => Self::UnaryMinus,
            ("abs", 2) => Self::Abs,
            ("ceiling", 2) => Self::Ceiling,
            ("floor", 2) => Self::Floor,
            ("round", 2) => Self::Round,
            ("roundHalfToEven", 2) => Self::RoundHalfToEven,
            ("booleanNot", 2) => Self::BooleanNot,
            ("stringConcat", 1..) => Self::StringConcat,
            ("substring", 3 | 4) => Self::Substring,
            ("stringLength", 2) => Self::StringLength,
            ("normalizeSpace", 2) => Self::NormalizeSpace,
            ("upperCase", 2) => Self::UpperCase,
            ("lowerCase", 2) => Self::LowerCase,
            ("substringBefore", 3) => Self::SubstringBefore,
            ("substringAfter", 3) => Self::SubstringAfter,
            ("stringEqualIgnoreCase", 2) => Self::StringEqualIgnoreCase,
            ("contains", 2) => Self::Contains,
            ("containsIgnoreCase", 2) => Self::ContainsIgnoreCase,
            ("startsWith", 2) => Self::StartsWith,
            ("endsWith", 2) => Self::EndsWith,
            _ => return None,
        })
    }

    /// Whether the first argument is a function of the others.
    pub(crate) fn computes_first(self) -> bool {
        !matches!(
            self,
            Self::Equal
                | Self::NotEqual
                | Self::LessThan
                | Self::LessThanOrEqual
                | Self::GreaterThan
                | Self::GreaterThanOrEqual
                | Self::StringEqualIgnoreCase
                | Self::Contains
                | Self::ContainsIgnoreCase
                | Self::StartsWith
                | Self::EndsWith
        )
    }

    /// The first argument, given the others; `None` if there is none, as for a division by 0.
    pub(crate) fn compute(self, rest: &[&Value]) -> Outcome<Option<Value>> {
        // XPath also computes with times, tagged strings and infinities.
        let is_plain = |value: &&Value| match value.to_f64() {
            Some(number) => number.is_finite(),
            None => matches!(value, Value::String(_) | Value::Boolean(_)),
        };
        if !rest.iter().all(is_plain) {
            return Err(Undetermined);
        }
        match (self, rest) {
            (Self::BooleanNot, [Value::Boolean(truth)]) => Ok(Some(Value::Boolean(!truth))),
            (Self::StringConcat, _) => concatenate(rest),
            (_, [Value::String(text), rest @ ..]) => Ok(self.on_text(text, rest)),
            _ => match rest.iter().map(|value| exact(value)).collect::<Option<Vec<_>>>() {
                Some(numbers) => match self.on_numbers(&numbers)? {
                    Some(result) if self == Self::IntegerDivide => number(result, &[]).map(Some),
                    Some(result) => number(result, rest).map(Some),
                    // A float that is divided by 0 becomes an infinity.
                    None if self == Self::Divide
                        && !rest.iter().all(|it| ValueSpace::Real.contains(it)) =>
                    {
                        Err(Undetermined)
                    }
                    None => Ok(None),
                },
                None => Ok(None),
            },
        }
    }

    /// Whether the arguments satisfy it.
    pub(crate) fn holds(self, arguments: &[&Value]) -> Outcome<bool> {
        if arguments.iter().any(|value| value.is_unknown()) {
            return Err(Undetermined);
        }
        let is_equal = |a: &Value, b: &Value| a.compare(b) == Some(Ordering::Equal);
        Ok(match (self, arguments) {
            (_, [first, rest @ ..]) if self.computes_first() => {
                self.compute(rest)?.is_some_and(|result| is_equal(first, &result))
            }
            (Self::Equal, [a, b]) => is_equal(a, b),
            (Self::NotEqual, [a, b]) => !is_equal(a, b),
            (Self::LessThan, [a, b]) => a.compare(b).is_some_and(Ordering::is_lt),
            (Self::LessThanOrEqual, [a, b]) => a.compare(b).is_some_and(Ordering::is_le),
            (Self::GreaterThan, [a, b]) => a.compare(b).is_some_and(Ordering::is_gt),
            (Self::GreaterThanOrEqual, [a, b]) => a.compare(b).is_some_and(Ordering::is_ge),
            (_, [text, part]) if let (Some(text), Some(part)) = (text.text(), part.text()) => {
                match self {
                    Self::StringEqualIgnoreCase => text.to_lowercase() == part.to_lowercase(),
                    Self::ContainsIgnoreCase => text.to_lowercase().contains(&part.to_lowercase()),
                    Self::StartsWith => text.starts_with(part),
                    Self::EndsWith => text.ends_with(part),
                    _ => text.contains(part),
                }
            }
            _ => false,
        })
    }

    fn on_numbers(self, numbers: &[BigRational]) -> Outcome<Option<BigRational>> {
        let half = || BigRational::new(1.into(), 2.into());
        Ok(Some(match (self, numbers) {
            (Self::Add, _) => numbers.iter().sum(),
            (Self::Multiply, _) => numbers.iter().product(),
            (Self::Subtract, [x, y]) => x - y,
            (Self::Divide, [x, y]) if !y.is_zero() => x / y,
            (Self::IntegerDivide, [x, y]) if !y.is_zero() => (x / y).trunc(),
            (Self::Mod, [x, y]) if !y.is_zero() => x % y,
            (Self::Pow, [x, y]) if !(x.is_zero() && y.is_negative()) => power(x, y)?,
            (Self::UnaryPlus, [x]) => x.clone(),
            (Self::UnaryMinus, [x]) => -x,
            (Self::Abs, [x]) => x.abs(),
            (Self::Ceiling, [x]) => x.ceil(),
            (Self::Floor, [x]) => x.floor(),
            (Self::RoundHalfToEven, [x]) if x.fract().abs() == half() => {
                (x * half()).round() / half()
            }
            (Self::Round | Self::RoundHalfToEven, [x]) => (x + half()).floor(),
            _ => return Ok(None),
        }))
    }

    fn on_text(self, text: &str, rest: &[&Value]) -> Option<Value> {
        let result = match (self, rest) {
            (Self::StringLength, []) => return Some(Value::Number(text.chars().count() as f64)),
            (Self::UpperCase, []) => text.to_uppercase(),
            (Self::LowerCase, []) => text.to_lowercase(),
            (Self::NormalizeSpace, []) => {
                let words = text.split([' ', '\t', '\n', '\r']).filter(|word| !word.is_empty());
                words.collect::<Vec<_>>().join(" ")
            }
            (Self::SubstringBefore, [Value::String(mark)]) => {
                text.split_once(&**mark).map_or("", |parts| parts.0).into()
            }
            (Self::SubstringAfter, [Value::String(mark)]) => {
                text.split_once(&**mark).map_or("", |parts| parts.1).into()
            }
            (Self::Substring, [start, length @ ..]) => {
                let rounded = |value: &Value| Some((value.to_f64()? + 0.5).floor());
                let start = rounded(start)?;
                let length = length.first().map_or(Some(f64::INFINITY), |it| rounded(it))?;
                let is_within = |position: u32| (start..start + length).contains(&position.into());
                text.chars().zip(1..).filter(|it| is_within(it.1)).map(|it| it.0).collect()
            }
            _ => return None,
        };
        Some(Value::String(result.into()))
    }
}

/// XPath casts other values to strings, in a form that depends on a datatype that values lack.
fn concatenate(parts: &[&Value]) -> Outcome<Option<Value>> {
    let mut result = String::new();
    for part in parts {
        let Value::String(text) = part else { return Err(Undetermined) };
        result.push_str(text);
    }
    if result.len() > work::LONGEST_COMPUTED_STRING {
        return Err(Undetermined);
    }
    Ok(Some(Value::String(result.into())))
}

fn power(base: &BigRational, exponent: &BigRational) -> Outcome<BigRational> {
    let exponent = exponent.to_i32().filter(|_| exponent.is_integer()).ok_or(Undetermined)?;
    let bits = base.numer().bits().max(base.denom().bits());
    if bits * u64::from(exponent.unsigned_abs()) > work::BITS_OF_COMPUTED_NUMBER {
        return Err(Undetermined);
    }
    Ok(base.pow(exponent))
}

/// The exact result of arithmetic as a value of the type that XPath gives it: the widest of the
/// operands'. A float is rounded once, as IEEE 754 does.
fn number(result: BigRational, operands: &[&Value]) -> Outcome<Value> {
    if result.numer().bits().max(result.denom().bits()) > work::BITS_OF_COMPUTED_NUMBER {
        return Err(Undetermined);
    }
    Ok(if operands.iter().any(|it| matches!(it, Value::Double(_))) {
        Value::Double(result.to_f64().ok_or(Undetermined)?)
    } else if operands.iter().any(|it| matches!(it, Value::Float(_))) {
        Value::Float(result.to_f32().ok_or(Undetermined)?)
    } else {
        Value::of_ratio(result)
    })
}

fn exact(value: &Value) -> Option<BigRational> {
    match *value {
        Value::Float(float) => BigRational::from_float(float),
        Value::Double(double) => BigRational::from_float(double),
        _ => value.ratio(),
    }
}
