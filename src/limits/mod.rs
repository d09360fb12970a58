//! When to stop: the clock, the size of a tableau, and the caller's wish.

pub(crate) mod work;

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

/// Why work stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The deadline passed.
    Time,
    /// A tableau grew past its greatest size.
    Size,
    /// The caller cancelled.
    Cancelled,
    /// A model contradicted a proof, so one of them is wrong. That is a bug in this library. The
    /// answer in which it showed claims nothing.
    Bug,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Size => "the limit on tableau size was reached",
            Self::Cancelled => "interrupted",
            Self::Bug => "a model contradicts a proof, which is a bug in fzowl",
        })
    }
}

/// The limits of one reasoner, and the first of them that was reached.
#[derive(Debug, Default)]
pub(crate) struct Limits {
    pub deadline: Option<Instant>,
    pub cancel: Option<Arc<AtomicBool>>,
    pub reached: OnceLock<Limit>,
    /// Kept apart, so that no limit that came first hides it.
    pub has_met_bug: AtomicBool,
}

impl Limits {
    /// Whether all work should stop now.
    pub fn expired(&self) -> bool {
        let limit = if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Limit::Cancelled
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Limit::Time
        } else {
            return false;
        };
        self.report(limit);
        true
    }

    pub fn report(&self, limit: Limit) {
        self.reached.get_or_init(|| limit);
        if limit == Limit::Bug {
            self.has_met_bug.store(true, Ordering::Relaxed);
        }
    }
}
