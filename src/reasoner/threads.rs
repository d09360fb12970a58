//! Spreading work over threads, and accounting for it.

use super::Reasoner;
use super::answer::{Inconsistent, Statistics};
use crate::limits::stack;
use rayon::prelude::*;
use std::sync::PoisonError;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

impl Reasoner {
    /// Maps items in their order, on several threads if that is allowed.
    pub(crate) fn map<I: Sync, T: Send>(
        &self,
        task: &'static str,
        items: &[I],
        parallel: bool,
        work: impl Fn(&I) -> Result<T, Inconsistent> + Sync,
    ) -> Result<Vec<T>, Inconsistent> {
        let (done, total) = (AtomicU64::new(0), items.len() as u64);
        let work = |item: &I| {
            let result = work(item);
            self.report_progress(task, done.fetch_add(1, Ordering::Relaxed) + 1, total);
            result
        };
        let build = || {
            rayon::ThreadPoolBuilder::new()
                .num_threads(self.options.threads.unwrap_or(0))
                .stack_size(stack::THREAD)
                .build()
                .ok()
                .map(|pool| (pool, std::process::id()))
        };
        let is_parallel = parallel && items.len() > 1 && self.options.threads != Some(1);
        // A process that was forked has the pool, but not its threads.
        if is_parallel
            && let Some((pool, process)) = self.shared.pool.get_or_init(build)
            && *process == std::process::id()
        {
            pool.install(|| {
                items.par_iter().with_max_len(1 + items.len() / 256).map(work).collect()
            })
        } else {
            items.iter().map(work).collect()
        }
    }

    pub(crate) fn report_progress(&self, task: &'static str, done: u64, total: u64) {
        if let Some(progress) = &self.options.progress {
            (progress.0)(task, done, total);
        }
    }

    /// Adds the time of some work to a phase.
    pub(super) fn timed<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        self.report_progress(phase, 0, 1);
        let start = Instant::now();
        let result = work();
        let mut phases = self.phases.lock().unwrap_or_else(PoisonError::into_inner);
        match phases.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, time)) => *time += start.elapsed(),
            None => phases.push((phase, start.elapsed())),
        }
        result
    }

    /// Where the work went so far.
    pub fn statistics(&self) -> Statistics {
        let engines = [self.engine.get(), self.unfolding.get().and_then(Option::as_ref)];
        let searches = engines
            .into_iter()
            .flatten()
            .map(|engine| engine.environment.searches.load(Ordering::Relaxed));
        Statistics {
            phases: self.phases.lock().unwrap_or_else(PoisonError::into_inner).clone(),
            counts: vec![
                (
                    "terms",
                    self.engine.get().map_or(0, |engine| engine.rules().terms.len() as u64 / 2),
                ),
                ("searches", searches.sum()),
                ("branch-and-bound calls", self.solvers.own_calls.load(Ordering::Relaxed)),
                ("microlp calls", self.solvers.microlp_calls.load(Ordering::Relaxed)),
                ("HiGHS calls", self.solvers.highs_calls.load(Ordering::Relaxed)),
            ],
        }
    }
}
