//! What must hold of the reasoner on every case.

mod agreement;
mod explanations;
mod extremes;
mod files;
mod readings;
mod replay;
mod services;
mod soundness;

use crate::case::Case;
use fzowl::{Bounds, Limit, Reasoner};
use std::collections::BTreeMap;

/// Two numbers that are each right within 10⁻⁶ differ by no more than this.
const TOLERANCE: f64 = 2.1e-6;

pub struct Property {
    pub name: &'static str,
    /// Unless it is asked for by name, it is tried on one seed in this many.
    pub period: u64,
    /// The least percentage of its cases that it must [decide](Trial::decided).
    pub least_decided: usize,
    pub check: Check,
}

impl Property {
    const fn new(name: &'static str, period: u64, least_decided: usize, check: Check) -> Self {
        Self { name, period, least_decided, check }
    }
}

type Check = fn(&Case, &mut Trial) -> Verdict;

/// The shares leave room for a slow machine. Few cases have a variable or a feature, for `extremes`.
pub static PROPERTIES: &[Property] = &[
    Property::new("semantics", 1, 90, soundness::answers_match_the_semantics),
    Property::new("plain", 1, 80, agreement::plain_calculus),
    // Without HiGHS, asking for it gives microlp.
    #[cfg(feature = "highs")]
    Property::new("solvers", 4, 70, agreement::solvers),
    Property::new("order", 3, 90, agreement::axiom_order),
    Property::new("threads", 7, 85, agreement::threads),
    Property::new("bounds", 5, 90, agreement::partial_knowledge),
    Property::new("services", 2, 75, services::against_single_questions),
    Property::new("plain-services", 9, 55, services::against_the_plain_calculus),
    Property::new("readings", 11, 85, readings::follow_their_definitions),
    Property::new("extremes", 3, 5, extremes::enclose_just_the_possible_values),
    Property::new("files", 5, 60, files::change_no_answer),
    Property::new("explanations", 4, 75, explanations::suffice_and_are_minimal),
];

pub type Verdict = Result<(), Failure>;

#[derive(Debug)]
pub struct Failure {
    /// Failures of one kind count as the same while shrinking.
    pub kind: &'static str,
    pub detail: String,
}

/// Returns a [`Failure`] of the given kind unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $kind:expr, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::properties::Failure { kind: $kind, detail: format!($($detail)+) });
        }
    };
}
use ensure;

/// The effort that a property may spend, and what it saw.
#[derive(Default)]
pub struct Trial {
    pub effort: usize,
    /// Whether the property got answers on the current case that a fault would have changed, and
    /// not just bounds that agree with anything.
    pub decided: bool,
    /// For each observation, how often it was true and how often it was made.
    pub shares: BTreeMap<&'static str, (usize, usize)>,
}

impl Trial {
    fn observe(&mut self, name: &'static str, holds: bool) {
        let share = self.shares.entry(name).or_default();
        *share = (share.0 + usize::from(holds), share.1 + 1);
    }
}

fn overlap(first: Bounds, second: Bounds) -> bool {
    first.lower <= second.upper + TOLERANCE && second.lower <= first.upper + TOLERANCE
}

fn in_time(reasoner: &Reasoner) -> Verdict {
    ensure!(reasoner.limit_reached() != Some(Limit::Bug), "self-contradiction", "{}", Limit::Bug);
    ensure!(
        reasoner.options().plain || reasoner.limit_reached() != Some(Limit::Time),
        "slow",
        "the deadline passed"
    );
    Ok(())
}
