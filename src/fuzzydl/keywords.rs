//! The words of the language, for reading and for writing.

use super::{Defuzzifier, Extreme};
use crate::kb::{Aggregation, Comparison, Connective, Implication};
use rustc_hash::FxHashSet;
use std::sync::LazyLock;

pub(crate) const CONJUNCTIONS: [(&str, Connective); 3] =
    [("and", Connective::Logic), ("g-and", Connective::Goedel), ("l-and", Connective::Lukasiewicz)];

pub(crate) const DISJUNCTIONS: [(&str, Connective); 3] =
    [("or", Connective::Logic), ("g-or", Connective::Goedel), ("l-or", Connective::Lukasiewicz)];

/// What stands before `implies` and `subs?`.
pub(crate) const IMPLICATION_PREFIXES: [(&str, Option<Implication>); 5] = [
    ("", None),
    ("g-", Some(Implication::Goedel)),
    ("l-", Some(Implication::Lukasiewicz)),
    ("kd-", Some(Implication::KleeneDienes)),
    ("z-", Some(Implication::Inclusion)),
];

/// The aggregates that pair each weight with an operand.
pub(crate) const PAIRED_AGGREGATES: [(&str, Aggregation); 4] = [
    ("w-sum", Aggregation::WeightedSum),
    ("w-sum-zero", Aggregation::WeightedSumZero),
    ("w-min", Aggregation::WeightedMinimum),
    ("w-max", Aggregation::WeightedMaximum),
];

/// The aggregates that take a list of weights and a list of operands.
pub(crate) const ORDERED_AGGREGATES: [(&str, Aggregation); 4] = [
    ("owa", Aggregation::Owa),
    ("choquet", Aggregation::Choquet),
    ("sugeno", Aggregation::SugenoIntegral),
    ("q-sugeno", Aggregation::QuasiSugenoIntegral),
];

pub(crate) const COMPARISONS: [(&str, Comparison); 5] = [
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("=", Comparison::Equal),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
];

pub(crate) const EXTREMES: [(&str, Extreme); 2] = [("min", Extreme::Min), ("max", Extreme::Max)];

pub(crate) const DEFUZZIFIERS: [(&str, Defuzzifier); 3] =
    [("som", Defuzzifier::Smallest), ("mom", Defuzzifier::Middle), ("lom", Defuzzifier::Largest)];

/// What ends a name in an expression. A `-` inside a word belongs to the name.
pub(super) const OPERATORS: [char; 5] = ['*', '+', '<', '>', '='];

/// The words that can start a concept, and that the tables above do not hold.
const OTHER_OPERATORS: &str = "not implies g-implies l-implies kd-implies z-implies some all \
    b-some has-value self ua la tua lua tla lla q-owa sigma-count";

/// The words that can start a statement.
pub(super) const STATEMENTS: &str = "define-fuzzy-logic define-truth-constant define-modifier \
    define-fuzzy-concept define-fuzzy-number-range define-fuzzy-number define-concrete-feature \
    define-fuzzy-similarity define-fuzzy-equivalence define-concept define-primitive-concept \
    instance related implies g-implies l-implies kd-implies z-implies equivalent-concepts \
    disjoint disjoint-union crisp-concept crisp-role domain range functional inverse-functional \
    inverse implies-role reflexive symmetric transitive constraints sat? classify? \
    all-instances? bnp? \
    min-instance? max-instance? min-related? max-related? min-subs? max-subs? min-g-subs? \
    max-g-subs? min-l-subs? max-l-subs? min-kd-subs? max-kd-subs? min-sat? max-sat? min-var? \
    max-var? defuzzify-lom? defuzzify-mom? defuzzify-som? show-concepts show-instances \
    show-concrete-fillers show-concrete-fillers-for show-concrete-instance-for \
    show-abstract-fillers show-abstract-fillers-for show-variables show-language";

/// The words that can start a concept.
pub(crate) fn operators() -> impl Iterator<Item = &'static str> {
    let connectives = CONJUNCTIONS.iter().chain(&DISJUNCTIONS).map(|entry| entry.0);
    let aggregates = PAIRED_AGGREGATES.iter().chain(&ORDERED_AGGREGATES).map(|entry| entry.0);
    connectives.chain(aggregates).chain(OTHER_OPERATORS.split(' '))
}

/// The words that stand inside statements, and start neither one nor a concept.
const OTHER_WORDS: &str = "lukasiewicz zadeh classical linear-modifier triangular-modifier crisp \
    left-shoulder right-shoulder triangular trapezoidal linear modified binary free true false";

/// Whether fuzzyDL itself takes the word for a keyword wherever it stands.
pub(super) fn is_reserved(word: &str) -> bool {
    static RESERVED: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        operators()
            .chain(STATEMENTS.split(' '))
            .chain(OTHER_WORDS.split(' '))
            .chain(["f-", "f/"])
            .collect()
    });
    RESERVED.contains(word)
}

pub(super) fn meaning<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == word).map(|entry| entry.1)
}

/// The implication of a word such as `g-implies`, whose `stem` is `implies`.
pub(super) fn implication(word: &str, stem: &str) -> Option<Option<Implication>> {
    meaning(&IMPLICATION_PREFIXES, word.strip_suffix(stem)?)
}

/// A question that offers the candidate nearest to a misspelt word, if one is near.
pub(super) fn suggestion<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> String {
    let scored = candidates
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 3)
        .map(|candidate| (strsim::osa_distance(word, candidate), candidate));
    match scored.min() {
        Some((distance, near)) if distance <= 1 + word.len() / 6 => {
            format!("; did you mean `{near}`?")
        }
        _ => String::new(),
    }
}
