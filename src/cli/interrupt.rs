//! Ctrl-C: the first one asks the work to wind up, and the second ends the process.

use super::{Exit, terminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

static CANCEL: OnceLock<Arc<AtomicBool>> = OnceLock::new();

pub fn install() {
    // Without a handler Ctrl-C still ends the process, and files are still replaced atomically.
    let _ = ctrlc::set_handler(|| {
        // While nothing watches the flag, nothing is proven or half written.
        if CANCEL.get().is_none_or(|flag| flag.swap(true, Ordering::Relaxed)) {
            terminal::error("interrupted");
            std::process::exit(Exit::Limit as i32);
        }
    });
}

/// The flag that Ctrl-C sets from now on. The caller must watch it.
pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(CANCEL.get_or_init(Arc::default))
}
