//! A progress bar for long work, on a terminal only.

use fzowl::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(300);
const TEMPLATE: &str = "{spinner} {msg} [{bar:30}] {human_pos}/{human_len} {elapsed}";

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// The callback that draws the bar, if standard error is a terminal.
pub fn callback() -> Option<Progress> {
    let start = Instant::now();
    stderr().is_terminal().then(|| {
        Progress::new(move |task, done, total| {
            // A thread that finds another one drawing has no need to wait.
            let Ok(mut slot) = BAR.try_lock() else { return };
            if start.elapsed() >= DELAY {
                let bar = slot.get_or_insert_with(|| new_bar(start));
                bar.update(|state| {
                    state.set_len(total);
                    state.set_pos(done);
                });
                bar.set_message(task);
            }
        })
    })
}

fn new_bar(start: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
    let bar = ProgressBar::new(0).with_style(style.progress_chars("=> "));
    let bar = bar.with_elapsed(start.elapsed());
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}

/// Takes the bar off the screen, before anything else is printed.
pub fn clear() {
    if let Some(bar) = BAR.lock().ok().and_then(|mut slot| slot.take()) {
        bar.finish_and_clear();
    }
}
