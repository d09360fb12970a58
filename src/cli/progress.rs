//! What long work is busy with: a progress bar on a terminal, and anywhere a hint once it is very long.

use super::terminal;
use fzowl::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar, and gets no hint.
const BAR_DELAY: Duration = Duration::from_millis(300);
const HINT_DELAY: Duration = Duration::from_secs(10);
const TICK: Duration = Duration::from_millis(100);

/// A name, the steps done and the steps in all.
type Task = (&'static str, u64, u64);

struct Shown {
    task: Option<Task>,
    bar: Option<ProgressBar>,
}

static SHOWN: Mutex<Shown> = Mutex::new(Shown { task: None, bar: None });

fn shown() -> MutexGuard<'static, Shown> {
    SHOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Since when long tasks are shown, and whether they have a timeout.
static WATCHED: OnceLock<(Instant, bool)> = OnceLock::new();

/// From now on, long tasks are shown.
pub fn watch(has_timeout: bool) {
    WATCHED.get_or_init(|| (Instant::now(), has_timeout));
}

/// Says that a task with no steps has begun.
pub fn begin(task: &'static str) {
    shown().task = Some((task, 0, 1));
}

/// The callback by which a reasoner says what it is doing.
pub fn callback() -> Progress {
    Progress::new(|task, done, total| shown().task = Some((task, done, total)))
}

/// Shows the tasks of another thread, one step of which may take any time, until that sends its
/// result or hangs up.
pub fn keep_watch<T>(worker: &Receiver<T>) -> Option<T> {
    let (mut is_hinted, is_terminal) = (false, stderr().is_terminal());
    loop {
        match worker.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) => {}
            result => return result.ok(),
        }
        let watched = WATCHED.get().filter(|(start, _)| start.elapsed() >= BAR_DELAY);
        let Some(&(start, has_timeout)) = watched else { continue };
        let task = {
            let mut now = shown();
            if let Some(task) = now.task.filter(|_| is_terminal) {
                draw(now.bar.get_or_insert_with(|| new_bar(start)), task);
            }
            now.task
        };
        if let Some(task) = task.filter(|_| !is_hinted && !has_timeout)
            && let Some(hint) = hint(task, start.elapsed())
        {
            terminal::note(hint);
            shown().task.get_or_insert(task);
            is_hinted = true;
        }
    }
}

/// No timeout stops reading or writing.
fn hint((task, done, total): Task, elapsed: Duration) -> Option<String> {
    let steps = if total > 1 { format!(", {done} of {total}") } else { String::new() };
    (elapsed >= HINT_DELAY && !["reading", "writing"].contains(&task)).then(|| {
        format!("still working ({task}{steps}); --timeout SECONDS or Ctrl-C gives what is proven")
    })
}

fn new_bar(start: Instant) -> ProgressBar {
    ProgressBar::no_length().with_elapsed(start.elapsed())
}

fn draw(bar: &ProgressBar, (task, done, total): Task) {
    if bar.length() != Some(total) {
        let template = match total {
            0 | 1 => "{spinner} {msg} {elapsed}",
            _ => "{spinner} {msg} [{bar:30}] {human_pos}/{human_len} {elapsed}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        bar.set_style(style.progress_chars("=> "));
    }
    bar.update(|state| {
        state.set_len(total);
        state.set_pos(done);
    });
    bar.set_message(task);
}

/// Takes the bar off the screen until the next task, before anything else is printed.
pub fn clear() {
    let mut now = shown();
    now.task = None;
    now.bar.take().iter().for_each(ProgressBar::finish_and_clear);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn after_ten_seconds_of_reasoning_the_timeout_is_mentioned() {
        let after = |task, seconds| hint((task, 3, 70), Duration::from_secs(seconds));
        assert_eq!(after("classify", 9), None);
        assert_eq!(after("reading", 11), None);
        let hint = after("classify", 10).unwrap();
        assert!(hint.contains("classify, 3 of 70") && hint.contains("--timeout"));
    }
}
