//! When to stop: the clock, the size of a tableau, and the caller's wish.

pub(crate) mod stack;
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
    /// The ontology declares a logic that this library does not have, and no other was chosen.
    Logic,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Time => "the time limit was reached",
            Self::Size => "the limit on tableau size was reached",
            Self::Cancelled => "interrupted",
            Self::Bug => "a model contradicts a proof, which is a bug in fzowl",
            Self::Logic => "the declared logic is not supported",
        })
    }
}

/// The limits of one reasoner, and the first of them that was reached.
#[derive(Debug, Default)]
pub(crate) struct Limits {
    pub deadline: Option<Instant>,
    pub cancel: Option<Arc<AtomicBool>>,
    /// Whether there is no logic to reason in, so that no work may start.
    pub lacks_logic: bool,
    reached: OnceLock<Limit>,
    /// Kept apart, so that no limit that came first hides it.
    has_met_bug: AtomicBool,
    /// Whether some work has stopped early. The flag that cancelled it may since have been cleared.
    has_stopped: AtomicBool,
}

impl Limits {
    pub fn new(deadline: Option<Instant>, cancel: Option<Arc<AtomicBool>>) -> Self {
        Self { deadline, cancel, ..Self::default() }
    }

    /// Whether all work should stop now.
    pub fn expired(&self) -> bool {
        let Some(limit) = self.due() else { return false };
        self.has_stopped.store(true, Ordering::Relaxed);
        self.report(limit);
        true
    }

    /// Whether the clock or the caller can have cut any work short. A solver has its own clock.
    pub fn may_have_stopped(&self) -> bool {
        self.has_stopped.load(Ordering::Relaxed) || self.due().is_some()
    }

    fn due(&self) -> Option<Limit> {
        if self.lacks_logic {
            return Some(Limit::Logic);
        } else if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(Limit::Cancelled);
        }
        self.deadline.filter(|&deadline| Instant::now() >= deadline).map(|_| Limit::Time)
    }

    /// The first limit that was reached, or [`Limit::Bug`] if that was met.
    pub fn first(&self) -> Option<Limit> {
        let has_met_bug = self.has_met_bug.load(Ordering::Relaxed);
        if has_met_bug { Some(Limit::Bug) } else { self.reached.get().copied() }
    }

    pub fn report(&self, limit: Limit) {
        self.reached.get_or_init(|| limit);
        if limit == Limit::Bug {
            self.has_met_bug.store(true, Ordering::Relaxed);
        }
    }
}
