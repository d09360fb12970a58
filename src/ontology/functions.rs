//! The names that queries and messages give to the fuzzy constructors, which Manchester syntax lacks.

use crate::kb::{Aggregation, Comparison, Connective, Implication};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    And(Connective),
    Or(Connective),
    Implies(Option<Implication>),
    Aggregate(Aggregation),
    Threshold(Comparison),
    SigmaCount,
    Quantified,
}

const FUNCTIONS: [(&str, Function); 26] = [
    ("goedelAnd", Function::And(Connective::Goedel)),
    ("goedelOr", Function::Or(Connective::Goedel)),
    ("lukasiewiczAnd", Function::And(Connective::Lukasiewicz)),
    ("lukasiewiczOr", Function::Or(Connective::Lukasiewicz)),
    ("implies", Function::Implies(None)),
    ("goedelImplies", Function::Implies(Some(Implication::Goedel))),
    ("lukasiewiczImplies", Function::Implies(Some(Implication::Lukasiewicz))),
    ("kleeneDienesImplies", Function::Implies(Some(Implication::KleeneDienes))),
    ("zadehImplies", Function::Implies(Some(Implication::Inclusion))),
    ("weightedSum", Function::Aggregate(Aggregation::WeightedSum)),
    ("weightedSumZero", Function::Aggregate(Aggregation::WeightedSumZero)),
    ("weightedMinimum", Function::Aggregate(Aggregation::WeightedMinimum)),
    ("weightedMaximum", Function::Aggregate(Aggregation::WeightedMaximum)),
    ("owa", Function::Aggregate(Aggregation::Owa)),
    ("choquet", Function::Aggregate(Aggregation::Choquet)),
    ("sugeno", Function::Aggregate(Aggregation::Sugeno)),
    ("quasiSugeno", Function::Aggregate(Aggregation::QuasiSugeno)),
    ("sugenoIntegral", Function::Aggregate(Aggregation::SugenoIntegral)),
    ("quasiSugenoIntegral", Function::Aggregate(Aggregation::QuasiSugenoIntegral)),
    ("below", Function::Threshold(Comparison::Less)),
    ("atMost", Function::Threshold(Comparison::AtMost)),
    ("equalTo", Function::Threshold(Comparison::Equal)),
    ("atLeast", Function::Threshold(Comparison::AtLeast)),
    ("above", Function::Threshold(Comparison::Greater)),
    ("sigmaCount", Function::SigmaCount),
    ("quantified", Function::Quantified),
];

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        FUNCTIONS.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// Empty for the connectives of the logic, which are written between their operands.
    pub fn name(self) -> &'static str {
        FUNCTIONS.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }
}

/// Whether the weights of an aggregate belong to ranks, and not to operands.
pub(super) fn is_ranked(aggregation: Aggregation) -> bool {
    use Aggregation::{Choquet, Owa, QuasiSugeno, Sugeno};
    matches!(aggregation, Owa | Choquet | Sugeno | QuasiSugeno)
}

/// Whether it is a Sugeno integral whose weights belong to its operands.
pub(super) fn is_integral(aggregation: Aggregation) -> bool {
    matches!(aggregation, Aggregation::SugenoIntegral | Aggregation::QuasiSugenoIntegral)
}
