//! The sets of data values from which all data ranges are built.

use crate::kb::{Comparison, Curve, Knot, Pattern, Value, ValueSpace, is_in_language_range};
use crate::solver::Real;
use crate::solver::tolerance::STEEP_NOISE;
use num_traits::ToPrimitive;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::sync::Arc;

/// A set of values, all as the reading in force has them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ValueSet {
    Space(ValueSpace),
    Compare(Comparison, Value),
    Length(ValueSpace, Comparison, u32),
    Pattern(ValueSpace, Arc<Pattern>),
    /// The strings whose tag lies in this language range.
    Language(Arc<str>),
    Curve(Curve),
    /// The values that are no number, and the number that this real stands for.
    Real(Real),
    /// Whatever this literal of an unknown datatype denotes. No value is proven to be in it or not.
    Unknown(Value),
}

impl Eq for ValueSet {}

impl Hash for ValueSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        match self {
            Self::Space(space) => space.hash(state),
            Self::Compare(op, value) => (op, value).hash(state),
            Self::Length(space, op, length) => (space, op, length).hash(state),
            Self::Pattern(space, pattern) => (space, pattern).hash(state),
            Self::Language(range) => range.hash(state),
            Self::Curve(curve) => {
                curve.knots.iter().for_each(|knot| Value::Number(knot.x).hash(state))
            }
            Self::Real(real) => real.hash(state),
            Self::Unknown(value) => value.hash(state),
        }
    }
}

impl ValueSet {
    pub fn is_crisp(&self) -> bool {
        !matches!(self, Self::Curve(curve) if !curve.is_crisp())
    }

    /// The degree of a value, unless that depends on a real or on an unknown datatype.
    pub fn degree(&self, value: &Value) -> Option<f64> {
        let holds = match (self, value) {
            (Self::Curve(curve), Value::Number(x)) if x.is_finite() => {
                return Some(on_steep_piece(curve, value, *x).unwrap_or_else(|| curve.at(*x)));
            }
            (Self::Compare(Comparison::Equal, only) | Self::Unknown(only), _) if only == value => {
                true
            }
            (Self::Space(space), _) if space.contains(value) => true,
            (Self::Unknown(_), _) => return None,
            _ if value.is_unknown() => return None,
            (Self::Space(_) | Self::Compare(Comparison::Equal, _), _) => false,
            (Self::Curve(curve), _) => return Some(on_curve(curve, value).map_or(0.0, |it| it.at)),
            (Self::Real(_), _) if ValueSpace::Number.contains(value) => return None,
            (Self::Real(_), _) => true,
            (Self::Compare(op, bound), _) => {
                value.compare(bound).is_some_and(|order| op.holds(order))
            }
            (Self::Length(space, op, length), _) => {
                let is_met = |own: usize| op.holds(own.cmp(&(*length as usize)));
                space.contains(value) && value.length().is_some_and(is_met)
            }
            (Self::Pattern(space, pattern), _) => {
                space.contains(value) && value.text().is_some_and(|text| pattern.matches(text))
            }
            (Self::Language(range), Value::Other(other)) => {
                other.0.strip_prefix('@').is_some_and(|tag| is_in_language_range(tag, range))
            }
            (Self::Language(_), _) => false,
        };
        Some(f64::from(holds))
    }

    /// The degree at the number `x`, and just beside it, where no number is whole.
    pub fn around(&self, x: f64) -> Knot {
        self.beside(&Value::Number(x), &Value::Number(0.5))
    }

    /// The degree at a number, and just beside it at the numbers of the same datatypes as `kind`.
    pub(super) fn beside(&self, number: &Value, kind: &Value) -> Knot {
        let (x, at) = (number.to_f64().unwrap_or_default(), self.degree(number).unwrap_or(1.0));
        let [before, after] = match self {
            Self::Curve(curve) if let Some(knot) = on_curve(curve, number) => return knot,
            Self::Space(space) => [f64::from(space.contains(kind)); 2],
            Self::Compare(op, bound) if number.compare(bound) == Some(Ordering::Equal) => {
                [Ordering::Less, Ordering::Greater].map(|side| f64::from(op.holds(side)))
            }
            _ => [at; 2],
        };
        Knot { x, before, at, after }
    }
}

/// A curve around a number of any type, which may lie beside the knot that it rounds to.
fn on_curve(curve: &Curve, number: &Value) -> Option<Knot> {
    let x = number.to_f64()?.clamp(f64::MIN, f64::MAX);
    let side = number.compare(&Value::Number(x))?;
    let knot = curve.around(x);
    let y = match side {
        _ if let Some(y) = on_steep_piece(curve, number, x) => y,
        Ordering::Less => knot.before,
        Ordering::Equal => return Some(knot),
        Ordering::Greater => knot.after,
    };
    Some(Knot { x, before: y, at: y, after: y })
}

/// The degree of a number that rounds to `x`, in exact fractions, if it lies inside a piece that is so
/// steep for its magnitude that the rounding would show.
fn on_steep_piece(curve: &Curve, number: &Value, x: f64) -> Option<f64> {
    // A number that rounds to a knot may lie on either side of it.
    let first = curve.knots.partition_point(|knot| knot.x < x).saturating_sub(1);
    let near = curve.knots[first..].array_windows().take_while(|[left, _]| left.x <= x);
    let mut pieces = near.filter(|[left, right]| {
        let error = x.abs() * f64::EPSILON * (right.before - left.after).abs();
        error > STEEP_NOISE * (right.x - left.x)
    });
    pieces.find_map(|[left, right]| {
        let (from, to) = (Value::Number(left.x).ratio()?, Value::Number(right.x).ratio()?);
        let inside = number.ratio().filter(|it| from < *it && *it < to)?;
        Some(left.after + ((inside - &from) / (to - from)).to_f64()? * (right.before - left.after))
    })
}
