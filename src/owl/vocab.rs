//! The IRIs of our vocabulary. `vocab/fzowl.ttl` says what each means.

use crate::kb::{Aggregation, Comparison, Implication, Logic};

/// The definition of fzowl's vocabulary, in Turtle.
pub const VOCABULARY: &str = include_str!("../../vocab/fzowl.ttl");

pub(crate) const NAMESPACE: &str = "https://w3id.org/fzowl#";
/// The usual prefix of [`NAMESPACE`].
pub(crate) const PREFIX: &str = "fz";
/// The value of [`FORMAT_VERSION`] that this release reads and writes.
pub(crate) const VERSION: u32 = 1;

/// The local name of an IRI in our namespace or in a near miss of it, which counts so that it is
/// reported as a misspelt term.
pub(crate) fn term_meant(iri: &str) -> Option<&str> {
    const PATH: &str = "w3id.org/fzowl";
    let address = iri.strip_prefix("https://").or(iri.strip_prefix("http://"));
    let Some(address) = address.map(|it| it.strip_prefix("www.").unwrap_or(it)) else {
        return iri.strip_prefix("fz:").filter(|term| !term.contains(['#', '/']));
    };
    let (_, rest) =
        address.split_at_checked(PATH.len()).filter(|it| it.0.eq_ignore_ascii_case(PATH))?;
    let term = rest.trim_start_matches(['#', '/']);
    let is_term = match term.len() < rest.len() {
        true => !term.contains(['#', '/']),
        false => !term.is_empty() && term.bytes().all(|byte| byte.is_ascii_alphabetic()),
    };
    is_term.then_some(term)
}

macro_rules! terms {
    ($($name:ident $local:literal,)*) => {
        $(pub(crate) const $name: &str = concat!("https://w3id.org/fzowl#", $local);)*
    };
    ($(#[$doc:meta])* $all:ident: $($name:ident $local:literal,)*) => {
        terms!($($name $local,)*);
        $(#[$doc])*
        pub(crate) const $all: &[&str] = &[$($name),*];
    };
}

terms! {
    /// Every annotation property.
    PROPERTIES:
    LOGIC "logic",
    UNIQUE_NAMES "uniqueNames",
    DATATYPES "datatypes",
    FORMAT_VERSION "formatVersion",
    FUZZYDL_QUERIES "fuzzyDLQueries",
    DEGREE "degree",
    IMPLICATION "implication",
    INFERRED "inferred",
    EXACT "exact",
    SHAPE "shape",
    MODIFIER_SHAPE "modifierShape",
    A "a",
    B "b",
    C "c",
    D "d",
    EXPONENT "exponent",
    POINT "point",
    X "x",
    Y "y",
    POSITION "position",
    BASE "base",
    MODIFIER "modifier",
    WEIGHT "weight",
    CONSTANT "constant",
    INDIVIDUAL "individual",
    OPERATOR "operator",
    OPERAND "operand",
    RANK "rank",
    QUANTIFIER "quantifier",
    ANTECEDENT "antecedent",
    CONSEQUENT "consequent",
    PROPERTY "property",
    INVERSE_PROPERTY "inverseProperty",
    AT_LEAST "atLeast",
    AT_MOST "atMost",
    ABOVE "above",
    BELOW "below",
    EXACTLY "exactly",
    CRISP "crisp",
    AUXILIARY "auxiliary",
    RESULT "result",
    SUPER_CLASS "superClass",
    CLASS "class",
    OBJECT "object",
    QUESTION "question",
    MAX_DEGREE "maxDegree",
}

// The values of those properties.
terms! {
    ZADEH "Zadeh",
    LUKASIEWICZ "Lukasiewicz",
    CLASSICAL "Classical",
    KLEENE_DIENES "KleeneDienes",
    GOEDEL "Goedel",
    INCLUSION "Inclusion",
    LEFT_SHOULDER "LeftShoulder",
    RIGHT_SHOULDER "RightShoulder",
    TRIANGULAR "Triangular",
    TRAPEZOIDAL "Trapezoidal",
    INTERVAL "Interval",
    LINEAR "Linear",
    PIECEWISE "Piecewise",
    POWER "Power",
    AND "And",
    OR "Or",
    NOT "Not",
    GOEDEL_AND "GoedelAnd",
    GOEDEL_OR "GoedelOr",
    LUKASIEWICZ_AND "LukasiewiczAnd",
    LUKASIEWICZ_OR "LukasiewiczOr",
    IMPLIES "Implies",
    WEIGHTED_SUM "WeightedSum",
    WEIGHTED_SUM_ZERO "WeightedSumZero",
    WEIGHTED_MINIMUM "WeightedMinimum",
    WEIGHTED_MAXIMUM "WeightedMaximum",
    OWA "OWA",
    CHOQUET "Choquet",
    SUGENO "Sugeno",
    QUASI_SUGENO "QuasiSugeno",
    SIGMA_COUNT "SigmaCount",
    QUANTIFIED "Quantified",
}

pub(crate) const LOGICS: [(&str, Logic); Logic::ALL.len()] = [
    (ZADEH, Logic::Zadeh),
    (LUKASIEWICZ, Logic::Lukasiewicz),
    (CLASSICAL, Logic::Classical),
    (GOEDEL, Logic::Goedel),
];

pub(crate) const IMPLICATIONS: [(&str, Implication); 4] = [
    (INCLUSION, Implication::Inclusion),
    (KLEENE_DIENES, Implication::KleeneDienes),
    (LUKASIEWICZ, Implication::Lukasiewicz),
    (GOEDEL, Implication::Goedel),
];

pub(crate) const AGGREGATIONS: [(&str, Aggregation); 10] = [
    (WEIGHTED_SUM, Aggregation::WeightedSum),
    (WEIGHTED_SUM_ZERO, Aggregation::WeightedSumZero),
    (WEIGHTED_MINIMUM, Aggregation::WeightedMinimum),
    (WEIGHTED_MAXIMUM, Aggregation::WeightedMaximum),
    (OWA, Aggregation::Owa),
    (CHOQUET, Aggregation::Choquet),
    (SUGENO, Aggregation::Sugeno),
    (QUASI_SUGENO, Aggregation::QuasiSugeno),
    // The same terms, with weighted operands in place of ranks.
    (SUGENO, Aggregation::SugenoIntegral),
    (QUASI_SUGENO, Aggregation::QuasiSugenoIntegral),
];

pub(crate) const THRESHOLDS: [(&str, Comparison); 5] = [
    (BELOW, Comparison::Less),
    (AT_MOST, Comparison::AtMost),
    (EXACTLY, Comparison::Equal),
    (AT_LEAST, Comparison::AtLeast),
    (ABOVE, Comparison::Greater),
];
