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
pub(crate) struct Finding {
    pub code: &'static str,
    pub message: String,
    entity: Option<String>,
    hint: Option<String>,
}

impl Finding {
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), entity: None, hint: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub fn about(self, iri: &str) -> Self {
        Self { entity: Some(iri.into()), ..self }
    }

    /// Puts what the finding is about before its message.
    pub fn within(self, context: &str) -> Self {
        Self { message: format!("{context}: {}", self.message), ..self }
    }
}

struct Entry {
    source: Source,
    finding: Finding,
    /// The lines of the findings that were folded into this one.
    more: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct Report {
    entries: Vec<Entry>,
    /// The entries of each file and code.
    groups: FxHashMap<(u32, &'static str), Vec<usize>>,
}

impl Report {
    pub fn add(&mut self, source: Source, finding: Finding) {
        let group = self.groups.entry((source.file, finding.code)).or_default();
        let skipped = codes::outcome(finding.code) != Some(Outcome::Repaired);
        let full = group.len() >= if skipped { SHOWN } else { SHOWN_REPAIRS };
        let same = group.iter().find(|&&entry| self.entries[entry].finding == finding);
        match same.or(group.last().filter(|_| full)) {
            Some(&entry) if same.is_some() && self.entries[entry].source == source => {}
            Some(&entry) => self.entries[entry].more.push(source.line),
            None => {
                group.push(self.entries.len());
                self.entries.push(Entry { source, finding, more: Vec::new() });
            }
        }
    }

    /// The diagnostics by file and line.
    pub fn finish(mut self, files: &[String]) -> Vec<Diagnostic> {
        self.entries.sort_by_key(|entry| entry.source);
        let diagnostic = |Entry { source, finding, more }| {
            let noted = codes::outcome(finding.code) == Some(Outcome::Noted);
            let severity = if noted { Severity::Note } else { Severity::Warning };
            let message = finding.message + &tally(more);
            let file = &files[source.file as usize];
            let plain = Diagnostic::new(severity, finding.code, message, file, source.line);
            Diagnostic { entity: finding.entity, hint: finding.hint, ..plain }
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

/// A piece of the input for a message: on one line, and cut if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 100;
    let mut chars = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = chars.by_ref().take(LENGTH).collect();
    if chars.next().is_some() { shown + "…" } else { shown }
}

/// Up to three of the candidates that are spelt most like `name`, the closest first.
pub(crate) fn similar<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let name = name.to_lowercase();
    let length = name.chars().count();
    if length > 200 {
        return Vec::new();
    }
    let tolerance = (length / 3).clamp(1, 4);
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let near = candidate.chars().count().abs_diff(length) <= tolerance;
        let distance = near.then(|| strsim::osa_distance(&name, &candidate));
        let part = length >= 3 && candidate.contains(&name);
        distance.filter(|&distance| distance <= tolerance).or(part.then_some(tolerance + 1))
    };
    let mut close: Vec<_> = candidates.filter_map(|c| Some((distance(c)?, c.len(), c))).collect();
    close.sort_unstable();
    close.dedup();
    close.into_iter().take(3).map(|(.., candidate)| candidate).collect()
}
