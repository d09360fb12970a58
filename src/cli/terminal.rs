//! Where output goes: results to standard output or a file, all else to standard error.

use super::exit::Failure;
use super::{interrupt, progress};
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use fzowl::write::{printable, replace_file};
use fzowl::{Diagnostic, Severity, Statistics};
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::sync::atomic::Ordering;

/// Whether results may be coloured: on a terminal, unless `NO_COLOR` is set.
pub fn colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Lets `write` fill standard output. Once a reader has closed the pipe, the rest is dropped, so
/// that the command still writes its files and ends with its own exit code.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    progress::clear();
    let mut out = BufWriter::with_capacity(1 << 16, AutoStream::always(io::stdout().lock()));
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Lets `write` fill the file, or standard output for `-`. After an error or Ctrl-C the old file
/// is still whole.
pub fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if path == Path::new("-") {
        return print(write);
    }
    progress::begin("writing");
    // A limit on file size is then an error of the write, and leaves no temporary file behind.
    #[cfg(unix)]
    let _ = nix::sys::signal::SigSet::from(nix::sys::signal::Signal::SIGXFSZ).thread_block();
    let cancel = interrupt::flag();
    let go_on = || match cancel.load(Ordering::Relaxed) {
        true => Err(io::Error::from(ErrorKind::Interrupted)),
        false => Ok(()),
    };
    let saved = go_on().and_then(|()| replace_file(path, |out| write(out).and_then(|()| go_on())));
    saved.map_err(|error| match error.kind() {
        ErrorKind::Interrupted => {
            Failure::Interrupted(format!("interrupted; {} is left as it was", path.display()))
        }
        _ => Failure::Usage(format!("cannot write {}: {error}", path.display())),
    })
}

/// Writes to standard error, where a failure has nobody left to be told to.
fn tell(text: &str) {
    progress::clear();
    let _ = anstream::stderr().write_all(text.as_bytes());
}

fn style_of(severity: Severity) -> Style {
    let colour = match severity {
        Severity::Error => AnsiColor::Red,
        Severity::Warning => AnsiColor::Yellow,
        _ => AnsiColor::Cyan,
    };
    colour.on_default().bold()
}

fn message(severity: Severity, text: &str) {
    let style = style_of(severity);
    let lines: Vec<_> = text.lines().map(printable).collect();
    tell(&format!("{style}{}{style:#}: {}\n", severity.name(), lines.join("\n")));
}

pub fn error(text: impl Display) {
    message(Severity::Error, &text.to_string());
}

pub fn warning(text: impl Display) {
    message(Severity::Warning, &text.to_string());
}

pub fn note(text: impl Display) {
    message(Severity::Note, &text.to_string());
}

pub fn diagnostics<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
    let mut text = String::new();
    for diagnostic in diagnostics {
        let (style, name) = (style_of(diagnostic.severity), diagnostic.severity.name());
        let (plain, styled) = (format!(": {name}["), format!(": {style}{name}{style:#}["));
        text += &printable(&diagnostic.to_string()).replacen(&plain, &styled, 1);
        text.push('\n');
        if let Some(hint) = &diagnostic.hint {
            text += &format!("  hint: {}\n", printable(hint));
        }
    }
    tell(&text);
}

pub fn statistics(statistics: &Statistics) {
    let phases = statistics.phases.iter();
    let phases = phases.map(|(phase, time)| format!("{phase:<32}{:>12.3} s\n", time.as_secs_f64()));
    let counts = statistics.counts.iter().map(|(step, count)| format!("{step:<32}{count:>12}\n"));
    tell(&phases.chain(counts).collect::<String>());
}
