//! Results that reasoners share, although each has limits of its own.

use crate::limits::{Limit, Limits};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A result, and whether it reached the limit on size, as it would for any other reasoner.
type Entry<T> = Option<(Arc<T>, bool)>;

/// Keeps a result only if neither a deadline nor a cancellation can have cut it short.
pub(super) struct Cache<T>(Mutex<Entry<T>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T> Cache<T> {
    /// No lock is held during the work, since waiting for it would outlast a deadline.
    pub fn get_or(&self, limits: &Limits, work: impl FnOnce() -> T) -> Arc<T> {
        if let Some((result, is_too_large)) = &*self.entry() {
            if *is_too_large {
                limits.report(Limit::Size);
            }
            return Arc::clone(result);
        }
        let result = Arc::new(work());
        let limit = limits.first();
        if !limits.may_have_stopped() && limit != Some(Limit::Bug) {
            *self.entry() = Some((Arc::clone(&result), limit.is_some()));
        }
        result
    }

    pub fn clear(&self) {
        self.entry().take();
    }

    fn entry(&self) -> MutexGuard<'_, Entry<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
