//! Collects diagnostics, and folds those that repeat.

use crate::diagnostic::codes::{self, Outcome};
use crate::diagnostic::{Diagnostic, Severity};
use crate::kb::Source;
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// How many different messages of one code a file gets.
const SHOWN: usize = 100;
const SHOWN_REPAIRS: usize = 5;
/// How many lines a folded message names.
const LINES: usize = 10;

/// A diagnostic that has no place yet.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub code: &'static str,
    pub message: String,
    entity: Option<String>,
    hint: Option<String>,
}

impl Problem {
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), entity: None, hint: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub fn about(self, iri: &str) -> Self {
        Self { entity: Some(iri.into()), ..self }
    }

    /// Puts what the problem is about before its message.
    pub fn within(self, subject: &str) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }
}

struct Entry {
    source: Source,
    column: Option<u32>,
    problem: Problem,
    /// The lines of the problems that were folded into this one.
    more: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct Log {
    entries: Vec<Entry>,
    /// The entries of each file and code.
    groups: FxHashMap<(u32, &'static str), Vec<usize>>,
}

impl Log {
    pub fn add(&mut self, source: Source, problem: Problem) {
        self.add_at(source, None, problem);
    }

    pub fn add_at(&mut self, source: Source, column: Option<u32>, problem: Problem) {
        let group = self.groups.entry((source.file, problem.code)).or_default();
        let is_repair = codes::outcome(problem.code) == Some(Outcome::Repaired);
        let shown = if is_repair { SHOWN_REPAIRS } else { SHOWN };
        let same = group.iter().find(|&&entry| self.entries[entry].problem == problem);
        if same.is_some_and(|&entry| self.entries[entry].source == source) {
            return;
        }
        // Once the group is full, its last entry takes all the rest.
        match same.or(group.get(shown - 1)) {
            Some(&entry) => self.entries[entry].more.push(source.line),
            None => {
                group.push(self.entries.len());
                self.entries.push(Entry { source, column, problem, more: Vec::new() });
            }
        }
    }

    /// The diagnostics by file and line.
    pub fn finish(mut self, files: &[String]) -> Vec<Diagnostic> {
        self.entries.sort_by_key(|entry| (entry.source, entry.column));
        let diagnostic = |Entry { source, column, problem, more }| {
            let noted = codes::outcome(problem.code) == Some(Outcome::Noted);
            let severity = if noted { Severity::Note } else { Severity::Warning };
            let message = problem.message + &tally(more);
            let file = &files[source.file as usize];
            let plain = Diagnostic::new(severity, problem.code, message, file, source.line);
            Diagnostic { column, entity: problem.entity, hint: problem.hint, ..plain }
        };
        self.entries.into_iter().map(diagnostic).collect()
    }
}

fn tally(mut lines: Vec<u32>) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let mut text = format!(" (and {} more like it", lines.len());
    lines.sort_unstable();
    lines.dedup();
    text += if lines.len() == 1 { ", on line" } else { ", on lines" };
    for (position, line) in lines.iter().take(LINES).enumerate() {
        let _ = write!(text, "{} {line}", if position == 0 { "" } else { "," });
    }
    text + if lines.len() > LINES { ", …)" } else { ")" }
}
