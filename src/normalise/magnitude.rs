//! How far from 0 to look for numbers. A solver needs bounds on every one.

use super::terms::{Form, Terms};
use super::value_set::ValueSet;
use crate::kb::Value;

/// The magnitudes that some terms and values have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Magnitude {
    largest: f64,
    /// The most that one inequality multiplies a number by; 0 if there is none.
    stretch: f64,
}

impl Magnitude {
    pub(super) fn with_value(self, value: &Value) -> Self {
        if let Value::Number(number) = value { self.with_number(*number) } else { self }
    }

    fn with_number(self, number: f64) -> Self {
        Self { largest: self.largest.max(number.abs()), ..self }
    }

    /// Takes in the terms that are not shared with others.
    pub fn with_terms(self, terms: &Terms) -> Self {
        terms.own().fold(self, |magnitude, term| match terms.form(term) {
            Form::Values(set) => match &**set {
                ValueSet::Compare(_, value) => magnitude.with_value(value),
                ValueSet::Curve(curve) => curve
                    .knots
                    .iter()
                    .fold(magnitude, |magnitude, knot| magnitude.with_number(knot.x)),
                _ => magnitude,
            },
            Form::Inequality(inequality) => {
                let features = inequality.features.iter().map(|(a, _)| a.0.abs());
                let sizes = features.chain(inequality.variables.iter().map(|(a, _)| a.0.abs()));
                let smallest = sizes.clone().filter(|&size| size > 0.0).fold(1.0, f64::min);
                let stretch = magnitude.stretch.max((1.0 + sizes.sum::<f64>()) / smallest);
                Self { stretch, ..magnitude.with_number(inequality.constant.0) }
            }
            Form::Constant(_)
            | Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Min(_)
            | Form::Max(_)
            | Form::Sum(..)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::AtMost(..)
            | Form::Function(..) => magnitude,
        })
    }

    /// Whether any number is related to another, and so needs a solver.
    pub fn has_inequalities(self) -> bool {
        self.stretch > 0.0
    }

    /// Far beyond every number that is stated, and what two inequalities in a row make of it.
    pub fn bound(self) -> f64 {
        (16.0 * self.largest.max(1.0) * self.stretch.max(1.0).powi(2)).min(1e300).ceil()
    }
}
