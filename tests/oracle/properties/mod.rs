//! What must hold of the reasoner on every case.

mod agreement;
mod explanations;
mod extremes;
mod files;
mod readings;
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
    pub check: fn(&Case, &mut Trial) -> Verdict,
}

pub static PROPERTIES: [Property; 12] = [
    Property { name: "semantics", period: 1, check: soundness::answers_match_the_semantics },
    Property { name: "plain", period: 1, check: agreement::plain_calculus },
    Property { name: "solvers", period: 4, check: agreement::solvers },
    Property { name: "order", period: 3, check: agreement::axiom_order },
    Property { name: "threads", period: 7, check: agreement::threads },
    Property { name: "bounds", period: 5, check: agreement::partial_knowledge },
    Property { name: "services", period: 2, check: services::against_single_questions },
    Property { name: "plain-services", period: 9, check: services::against_the_plain_calculus },
    Property { name: "readings", period: 11, check: readings::follow_their_definitions },
    Property { name: "extremes", period: 3, check: extremes::enclose_just_the_possible_values },
    Property { name: "files", period: 5, check: files::change_no_answer },
    Property { name: "explanations", period: 4, check: explanations::suffice_and_are_minimal },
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
    ensure!(
        reasoner.options().plain || reasoner.limit_reached() != Some(Limit::Time),
        "slow",
        "the deadline passed"
    );
    Ok(())
}
