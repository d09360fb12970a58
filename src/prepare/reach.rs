//! How far from 0 to look for numbers. A solver needs bounds on every one.

use super::leaf::Leaf;
use super::terms::{Form, Terms};
use crate::kb::Value;

/// The magnitudes that some terms and values have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Reach {
    largest: f64,
    /// The most that one inequality multiplies a number by; 0 if there is none.
    stretch: f64,
}

impl Reach {
    pub(super) fn with_value(self, value: &Value) -> Self {
        if let Value::Number(number) = value { self.with_number(*number) } else { self }
    }

    fn with_number(self, number: f64) -> Self {
        Self { largest: self.largest.max(number.abs()), ..self }
    }

    /// Takes in the terms that are not shared with others.
    pub fn with_terms(self, terms: &Terms) -> Self {
        terms.own().fold(self, |reach, term| match terms.form(term) {
            Form::Leaf(leaf) => match &**leaf {
                Leaf::Compare(_, value) => reach.with_value(value),
                Leaf::Curve(curve) => {
                    curve.knots.iter().fold(reach, |reach, knot| reach.with_number(knot.x))
                }
                _ => reach,
            },
            Form::Inequality(inequality) => {
                let features = inequality.features.iter().map(|(a, _)| a.0.abs());
                let sizes = features.chain(inequality.variables.iter().map(|(a, _)| a.0.abs()));
                let smallest = sizes.clone().filter(|&size| size > 0.0).fold(1.0, f64::min);
                let stretch = reach.stretch.max((1.0 + sizes.sum::<f64>()) / smallest);
                Self { stretch, ..reach.with_number(inequality.constant.0) }
            }
            _ => reach,
        })
    }

    /// Whether any number is related to another, and so needs a solver.
    pub fn has_inequalities(self) -> bool {
        self.stretch > 0.0
    }

    /// Far beyond every number that is stated, and what two inequalities in a row make of it.
    pub fn magnitude(self) -> f64 {
        (16.0 * self.largest.max(1.0) * self.stretch.max(1.0).powi(2)).min(1e300).ceil()
    }
}
