//! Ctrl-C: the first one asks the work to wind up, and a later one ends the process.

use super::{Exit, terminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// A wrapper such as `timeout` passes on a signal that the whole process group also gets. What
/// follows this soon is that echo, and no second Ctrl-C.
const ECHO: Duration = Duration::from_millis(500);

static CANCEL: OnceLock<Arc<AtomicBool>> = OnceLock::new();

pub fn install() {
    let mut first = None;
    // Without a handler Ctrl-C still ends the process, and files are still replaced atomically.
    let _ = ctrlc::set_handler(move || match CANCEL.get() {
        Some(flag) if first.get_or_insert_with(Instant::now).elapsed() < ECHO => {
            flag.store(true, Ordering::Relaxed);
        }
        // While nothing watches the flag, nothing is proven or half written.
        _ => {
            terminal::error("interrupted");
            std::process::exit(Exit::Limit as i32);
        }
    });
}

/// The flag that Ctrl-C sets from now on. The caller must watch it.
pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(CANCEL.get_or_init(Arc::default))
}
