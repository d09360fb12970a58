//! Work without the GIL, which Ctrl-C stops, and the warnings that it leaves.

use crate::errors::{self, Error};
use fzowl::{Bounds, Diagnostic, Limit, Ontology, Reasoner};
use pyo3::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{panic, thread};

/// How often Python's signal handlers get to run.
const WATCH: Duration = Duration::from_millis(50);
/// With this much, the library need not make a stack for each step. Only used pages cost memory.
const STACK_BYTES: usize = 64 << 20;

/// Does work on another thread, since Python handles signals only on the main one. If a handler
/// raises, the work is told so by its flag, and is left to wind up by itself.
pub fn interruptible<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(Arc<AtomicBool>) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (cancel, (sender, mut receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let flag = Arc::clone(&cancel);
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    let worker = builder.spawn(move || _ = sender.send(work(flag)))?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(WATCH)) {
            Ok(result) => return Ok(result?),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| cancel.store(true, Ordering::Relaxed))?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}

/// `None` if there is no limit, or it is too far away to count.
pub fn deadline(timeout: Option<f64>) -> Result<Option<Instant>, Error> {
    let Some(seconds) = timeout else { return Ok(None) };
    if seconds.is_nan() || seconds < 0.0 {
        return Err(Error::Value(format!("a timeout is a number of seconds, not {seconds}")));
    }
    Ok(Duration::try_from_secs_f64(seconds).ok().and_then(|it| Instant::now().checked_add(it)))
}

/// One question to an ontology, by a reasoner with the limits of this call.
pub struct Call<'a> {
    pub ontology: &'a Ontology,
    pub reasoner: &'a Reasoner,
    pub warnings: Warnings,
}

#[derive(Default)]
pub struct Warnings {
    /// What was skipped, repaired or lost.
    pub diagnostics: Vec<Diagnostic>,
    /// What is not proven.
    pub caveats: Vec<String>,
    /// One that another reasoner than the call's has reached.
    pub limit: Option<Limit>,
}

impl Call<'_> {
    /// The two bounds, of which the user is warned unless they meet.
    pub fn degree(&mut self, bounds: Bounds) -> (f64, f64) {
        self.unless(bounds.is_exact(), "only bounds are proven for some degree");
        (bounds.lower, bounds.upper)
    }

    pub fn unless(&mut self, is_proven: bool, caveat: &str) {
        if !is_proven && !self.warnings.caveats.iter().any(|it| it == caveat) {
            self.warnings.caveats.push(caveat.into());
        }
    }

    pub fn finish(mut self) -> Result<Warnings, Error> {
        let limits = [self.reasoner.limit_reached(), self.warnings.limit];
        if limits.contains(&Some(Limit::Bug)) {
            return Err(Error::Bug);
        }
        if let Some(limit) = limits.into_iter().flatten().next() {
            self.warnings.caveats.insert(0, limit.to_string());
        }
        Ok(self.warnings)
    }
}

impl Warnings {
    pub fn emit(self, py: Python) -> PyResult<()> {
        if self.diagnostics.is_empty() && self.caveats.is_empty() {
            return Ok(());
        }
        let diagnostics = errors::diagnostics(py, &self.diagnostics)?;
        py.import(errors::MODULE)?.call_method1("warn", (diagnostics, self.caveats)).map(drop)
    }
}
