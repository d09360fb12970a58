//! The condition on the weights of an aggregate, which every syntax reports alike.

use crate::kb::{Aggregation, Concept};
use crate::solver::tolerance::WEIGHT_ROUNDING;

/// What is wrong with the sum or the greatest of the weights, if anything.
pub(crate) fn misfit(aggregation: Aggregation, operands: &[(f64, Concept)]) -> Option<String> {
    let weights = operands.iter().map(|(weight, _)| *weight);
    let (measure, value) = match aggregation {
        Aggregation::WeightedSum | Aggregation::WeightedSumZero | Aggregation::Owa => {
            ("sum", weights.sum())
        }
        Aggregation::WeightedMinimum | Aggregation::WeightedMaximum | Aggregation::Choquet => {
            ("greatest", weights.fold(0.0, f64::max))
        }
        _ => return None,
    };
    let shown = (value * 1e6).round() / 1e6;
    ((value - 1.0).abs() > WEIGHT_ROUNDING)
        .then(|| format!("the {measure} of the weights is {shown}, not 1"))
}
