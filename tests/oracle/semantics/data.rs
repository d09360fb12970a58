//! Data ranges, membership functions and modifiers. Data values are compared with no slack.

use super::{Semantics, compares, truth};
use fzowl::kb::*;
use num_rational::BigRational;
use num_traits::ToPrimitive;

impl Semantics<'_> {
    pub fn range(&self, range: &DataRange, value: &Value) -> f64 {
        let of = |operand| self.range(operand, value);
        self.in_logic(match (range, value) {
            (DataRange::Space(space), _) => truth(contains(space, value)),
            (DataRange::Named(id), _) => of(&self.case.signature.datatype(*id).unwrap().body),
            (DataRange::Compare(op, literal), _) => truth(facet(value, *op, &literal.value)),
            (DataRange::Length(op, length), Value::String(text)) => {
                truth(has_form(&Facet::Length(*op, *length), "", text))
            }
            (DataRange::Pattern(pattern), Value::String(text)) => {
                truth(has_form(&Facet::Pattern(pattern.clone()), "", text))
            }
            (DataRange::Facet(space, facet), Value::Other(other)) => {
                truth(contains(space, value) && has_form(facet, &other.0, &other.1))
            }
            (DataRange::Fuzzy(function), Value::Number(x)) if x.abs() < 1e4 || x.fract() == 0.0 => {
                membership(function, |parameter| parameter - x)
            }
            (DataRange::Fuzzy(function), Value::Number(x)) => exact_membership(function, x),
            (DataRange::Fuzzy(function), Value::Long(x)) => exact_membership(function, x),
            (
                DataRange::Length(..)
                | DataRange::Pattern(_)
                | DataRange::Facet(..)
                | DataRange::Fuzzy(_),
                _,
            ) => 0.0,
            (DataRange::Modified(modifier, operand), _) => self.modify(*modifier, of(operand)),
            (DataRange::Not(operand), _) => self.not(of(operand)),
            (DataRange::And(all), _) => {
                all.iter().map(of).fold(1.0, |x, y| self.and(Connective::Logic, x, y))
            }
            (DataRange::Or(all), _) => {
                all.iter().map(of).fold(0.0, |x, y| self.or(Connective::Logic, x, y))
            }
            _ => panic!("no meaning for {range:?}"),
        })
    }

    pub(super) fn modify(&self, modifier: ModifierId, degree: f64) -> f64 {
        let x = self.denoise(degree);
        match self.case.signature.modifier(modifier).unwrap().body {
            Modifier::Linear(c) if x <= c / (c + 1.0) => x / c,
            Modifier::Linear(c) => 1.0 - c * (1.0 - x),
            Modifier::Triangular(a, b, c) => rise(a, b, x).min(fall(b, c, x)),
            Modifier::Piecewise(ref points) => through(points, x),
            Modifier::Power(exponent) => x.powf(exponent),
            ref other => panic!("no meaning for {other:?}"),
        }
    }
}

fn has_form(facet: &Facet, datatype: &str, text: &str) -> bool {
    match facet {
        Facet::Length(op, length) => {
            let per_unit = if datatype.ends_with("#hexBinary") { 2 } else { 1 };
            compares((text.chars().count() / per_unit) as f64 - f64::from(*length), *op, 0.0)
        }
        Facet::Pattern(pattern) => {
            let prefix = pattern.strip_suffix(".*").expect("patterns are a prefix and `.*`");
            text.starts_with(prefix) && !text.contains(['\n', '\r'])
        }
        Facet::LanguageRange(range) => format!("{datatype}-").starts_with(&format!("@{range}-")),
        other => panic!("no meaning for {other:?}"),
    }
}

/// Under the numeric reading, which a knowledge base built in code has.
fn contains(space: &ValueSpace, value: &Value) -> bool {
    let space = match space {
        ValueSpace::Real
        | ValueSpace::Rational
        | ValueSpace::Decimal
        | ValueSpace::Float
        | ValueSpace::Double => &ValueSpace::Number,
        ValueSpace::DateTimeStamp => &ValueSpace::DateTime,
        _ => space,
    };
    let narrowest = match value {
        Value::Number(x) if x.fract() == 0.0 => ValueSpace::Integer,
        Value::Long(x) if fraction(&x.to_string()).is_integer() => ValueSpace::Integer,
        Value::Number(_) | Value::Long(_) => ValueSpace::Number,
        Value::DateTime(_) => ValueSpace::DateTime,
        Value::Date(_) => ValueSpace::Date,
        Value::Boolean(_) => ValueSpace::Boolean,
        Value::String(_) => ValueSpace::String,
        Value::Other(other) if other.0.starts_with('@') => ValueSpace::TaggedString,
        Value::Other(other) => ValueSpace::Other((*other.0).into()),
        _ => panic!("no meaning for {value:?}"),
    };
    let widened = narrowest == ValueSpace::Integer && *space == ValueSpace::Number;
    *space == narrowest || widened || *space == ValueSpace::Any
}

fn facet(value: &Value, op: Comparison, bound: &Value) -> bool {
    match (value, bound) {
        (Value::Number(x), Value::Number(y))
        | (Value::DateTime(x), Value::DateTime(y))
        | (Value::Date(x), Value::Date(y)) => compares(x - y, op, 0.0),
        (Value::Long(x), Value::Number(y)) => {
            let order = fraction(&x.to_string()).cmp(&fraction(&y.to_string()));
            compares(f64::from(order as i8), op, 0.0)
        }
        _ => op == Comparison::Equal && value == bound,
    }
}

/// A decimal or a fraction. A model has such a number where no double is near enough to an edge.
fn fraction(text: &str) -> BigRational {
    let Some((whole, places)) = text.split_once('.') else { return text.parse().unwrap() };
    format!("{whole}{places}/1{}", "0".repeat(places.len())).parse().unwrap()
}

/// At a number that may be too large for doubles to tell how far it is from a parameter.
fn exact_membership(function: &MembershipFunction, number: &impl ToString) -> f64 {
    let x = fraction(&number.to_string());
    membership(function, |parameter| (fraction(&parameter.to_string()) - &x).to_f64().unwrap())
}

/// At 0, once every position among the parameters has been moved.
fn membership(function: &MembershipFunction, at: impl Fn(f64) -> f64) -> f64 {
    let (up, down) = (|a, b| rise(at(a), at(b), 0.0), |a, b| fall(at(a), at(b), 0.0));
    let line = |points: &[(f64, f64)]| {
        through(&points.iter().map(|&(x, y)| (at(x), y)).collect::<Vec<_>>(), 0.0)
    };
    match *function {
        MembershipFunction::LeftShoulder(a, b) => down(a, b),
        MembershipFunction::RightShoulder(a, b) => up(a, b),
        MembershipFunction::Triangular(a, b, c) => up(a, b).min(down(b, c)),
        MembershipFunction::Trapezoidal(a, b, c, d) => up(a, b).min(down(c, d)),
        MembershipFunction::Crisp(a, b) => truth(at(a) <= 0.0 && 0.0 <= at(b)),
        MembershipFunction::Linear(k1, k2, a, b) => line(&[(k1, 0.0), (a, b), (k2, 1.0)]),
        MembershipFunction::Piecewise(ref points) => line(points),
        ref other => panic!("no meaning for {other:?}"),
    }
}

fn rise(from: f64, to: f64, x: f64) -> f64 {
    if x >= to { 1.0 } else { ((x - from) / (to - from)).max(0.0) }
}

fn fall(from: f64, to: f64, x: f64) -> f64 {
    rise(-to, -from, -x)
}

fn through(points: &[(f64, f64)], x: f64) -> f64 {
    let here = points.iter().filter(|point| point.0 == x).map(|point| point.1).reduce(f64::max);
    let before = points.iter().rfind(|point| point.0 < x);
    let after = points.iter().find(|point| point.0 > x);
    here.unwrap_or_else(|| match (before, after) {
        (Some(&(a, low)), Some(&(b, high))) => low + (high - low) * rise(a, b, x),
        _ => before.or(after).expect("a function has points").1,
    })
}
