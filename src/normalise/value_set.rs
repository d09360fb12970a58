//! The sets of data values from which all data ranges are built.

use crate::kb::{Comparison, Curve, Knot, Value, ValueSpace};
use crate::solver::Real;
use regex::Regex;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

#[derive(Clone, Debug)]
pub(crate) enum ValueSet {
    Space(ValueSpace),
    Compare(Comparison, Value),
    Length(Comparison, u32),
    Pattern(Regex),
    Curve(Curve),
    /// The values that are no number, and the number that this real stands for.
    Real(Real),
}

impl PartialEq for ValueSet {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Space(a), Self::Space(b)) => a == b,
            (Self::Compare(op, a), Self::Compare(other_op, b)) => op == other_op && a == b,
            (Self::Length(op, a), Self::Length(other_op, b)) => op == other_op && a == b,
            (Self::Pattern(a), Self::Pattern(b)) => a.as_str() == b.as_str(),
            (Self::Curve(a), Self::Curve(b)) => a == b,
            (Self::Real(a), Self::Real(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for ValueSet {}

impl Hash for ValueSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        match self {
            Self::Space(space) => space.hash(state),
            Self::Compare(op, value) => (op, value).hash(state),
            Self::Length(op, length) => (op, length).hash(state),
            Self::Pattern(regex) => regex.as_str().hash(state),
            Self::Curve(curve) => {
                curve.knots.iter().for_each(|knot| Value::Number(knot.x).hash(state))
            }
            Self::Real(real) => real.hash(state),
        }
    }
}

impl ValueSet {
    /// An XML Schema pattern, unless it uses syntax that `regex` reads differently.
    pub fn pattern(pattern: &str) -> Option<Self> {
        let differs = ["-[", "&&", "~~", "--", "$", "(?", "\\w", "\\W", "\\i", "\\I", "\\c", "\\C"];
        if differs.iter().any(|syntax| pattern.contains(syntax))
            || pattern.replace("[^", "").contains('^')
        {
            return None;
        }
        Regex::new(&format!("^(?R:{pattern})$")).ok().map(Self::Pattern)
    }

    pub fn is_crisp(&self) -> bool {
        !matches!(self, Self::Curve(curve) if !curve.is_crisp())
    }

    /// The degree of a value, unless that depends on a real.
    pub fn degree(&self, value: &Value) -> Option<f64> {
        let holds = match (self, value) {
            (Self::Curve(curve), Value::Number(number)) => return Some(curve.at(*number)),
            (Self::Real(_), Value::Number(_)) => return None,
            (Self::Real(_), _) => true,
            (Self::Space(space), _) => contains(space, value),
            (Self::Compare(op, bound), _) => {
                value.compare(bound).is_some_and(|order| op.holds(order))
            }
            (Self::Length(op, length), Value::String(text)) => {
                op.holds(text.chars().count().cmp(&(*length as usize)))
            }
            (Self::Pattern(regex), Value::String(text)) => regex.is_match(text),
            _ => false,
        };
        Some(f64::from(holds))
    }

    /// The degree at the number `x`, and just beside it, where no number is whole.
    pub fn around(&self, x: f64) -> Knot {
        let at = self.degree(&Value::Number(x)).unwrap_or(1.0);
        match self {
            Self::Curve(curve) => curve.around(x),
            Self::Space(ValueSpace::Integer) => Knot { x, before: 0.0, at, after: 0.0 },
            Self::Compare(op, Value::Number(bound)) if *bound == x => {
                let [before, after] = [-1, 1].map(|side: i32| f64::from(op.holds(side.cmp(&0))));
                Knot { x, before, at, after }
            }
            _ => Knot { x, before: at, at, after: at },
        }
    }
}

fn contains(space: &ValueSpace, value: &Value) -> bool {
    match (space, value) {
        (ValueSpace::Integer, Value::Number(number)) => number.fract() == 0.0,
        (ValueSpace::TaggedString, Value::Other(other)) => other.0.starts_with('@'),
        (ValueSpace::Other(datatype), Value::Other(other)) => **datatype == *other.0,
        (ValueSpace::Any, _)
        | (ValueSpace::Number, Value::Number(_))
        | (ValueSpace::DateTime, Value::DateTime(_))
        | (ValueSpace::Date, Value::Date(_))
        | (ValueSpace::Boolean, Value::Boolean(_))
        | (ValueSpace::String, Value::String(_)) => true,
        _ => false,
    }
}
