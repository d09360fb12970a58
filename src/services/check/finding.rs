//! What a check found, and whether the file passes.

use super::codes;
use crate::diagnostic::{Diagnostic, ReadError, Severity};
use crate::kb::{Logic, LogicReason};
use crate::limits::Limit;
use crate::reasoner::Bounds;
use crate::services::explain::{Citation, Obstacle};
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

/// How many characters of a line an excerpt holds, and how many of them precede the column.
const EXCERPT: usize = 160;
const LEAD: usize = 60;
/// How far into a file that cannot be read its faulty line is looked for.
const SEARCHED_BYTES: u64 = 1 << 28;

/// Something that [`check`](crate::check) found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its code, severity, place, message and hint.
    pub diagnostic: Diagnostic,
    /// The line at its place, without its indentation, and cut if it is long.
    pub excerpt: Option<String>,
    /// A minimal set of axioms from which it follows, if it took reasoning.
    pub causes: Vec<Citation>,
    /// The label of the entity that it is about.
    pub(crate) label: Option<String>,
    /// What keeps a membership below the degree that was expected.
    pub(crate) obstacle: Option<Box<Obstacle>>,
    /// How many characters of the excerpt precede the column.
    pub(crate) caret: Option<usize>,
    /// Whether it only says that something was not decided.
    pub(super) is_undecided: bool,
    /// Whether it merely follows from another finding.
    pub(super) is_derived: bool,
}

impl From<Diagnostic> for Finding {
    fn from(diagnostic: Diagnostic) -> Self {
        let (excerpt, causes, label, obstacle, caret) = Default::default();
        Self {
            diagnostic,
            excerpt,
            causes,
            label,
            obstacle,
            caret,
            is_undecided: false,
            is_derived: false,
        }
    }
}

impl Finding {
    /// A finding with the severity and the hint of its code; line 0 means the whole file.
    pub(super) fn new(
        code: &'static str,
        message: impl Into<String>,
        file: &str,
        line: u32,
    ) -> Self {
        Self::from(Diagnostic::new(Severity::Warning, code, message, file, line))
            .with_defaults_of_code()
    }

    /// Gives it the severity of its code, and that code's hint unless it has one.
    pub(super) fn with_defaults_of_code(mut self) -> Self {
        if let Some(code) = codes::find(self.diagnostic.code) {
            self.diagnostic.severity = code.severity;
            self.diagnostic.hint.get_or_insert_with(|| code.hint.into());
        }
        self
    }

    pub(super) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.diagnostic.hint = Some(hint.into());
        self
    }

    /// Takes the excerpt from the text of its line.
    pub(super) fn quote(&mut self, line: &str) {
        let indent = line.chars().take_while(|c| c.is_whitespace()).count();
        let column = self.diagnostic.column.map(|column| column.saturating_sub(1) as usize);
        let is_long = line.chars().nth(indent + EXCERPT).is_some();
        let start = column.filter(|_| is_long).map_or(0, |it| it.saturating_sub(LEAD)).max(indent);
        let mut rest = line.trim_end().chars().skip(start).map(|c| if c == '\t' { ' ' } else { c });
        let shown: String = rest.by_ref().take(EXCERPT).collect();
        let ellipsis = |is_cut| if is_cut { "…" } else { "" };
        let (before, after) = (ellipsis(start > indent), ellipsis(rest.next().is_some()));
        self.caret = column.map(|it| it.saturating_sub(start) + usize::from(start > indent));
        self.excerpt = (!shown.is_empty()).then(|| format!("{before}{shown}{after}"));
    }
}

/// One expectation, and how it fared.
#[derive(Clone, Debug)]
pub(crate) struct ExpectationResult {
    /// As it was written.
    pub text: String,
    pub file: String,
    pub line: u32,
    pub logic: Logic,
    /// `None` if it is malformed, or the ontology inconsistent.
    pub degree: Option<Bounds>,
    pub passed: bool,
}

/// How a check ended, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// No finding is severe enough to fail it.
    Passed,
    /// A limit stopped the work before any such fault was proven.
    Stopped,
    /// A finding is severe enough.
    Failed,
    /// The file, or one that its check needs, cannot be read.
    Unreadable,
}

/// The outcome of [`check`](crate::check) for one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Checked {
    /// The file, named as it was given.
    pub file: String,
    /// By file and line, except that what merely follows from another finding comes later.
    pub findings: Vec<Finding>,
    /// The findings that the project waives, each with the reason that it gives.
    pub waived: Vec<(Finding, String)>,
    /// The first limit that stopped any of the work.
    pub limit: Option<Limit>,
    pub(crate) logic: Option<(Logic, LogicReason)>,
    pub(crate) consistent: Option<bool>,
    /// The IRIs of the unsatisfiable classes.
    pub(crate) unsatisfiable: Vec<String>,
    pub(crate) expectations: Vec<ExpectationResult>,
    pub(super) fail_on: Option<Severity>,
}

impl Checked {
    /// Whether a finding is severe enough to fail the check.
    pub fn fails(&self, finding: &Finding) -> bool {
        finding.diagnostic.code == codes::UNREADABLE_FILE
            || self.fail_on.is_some_and(|least| finding.diagnostic.severity >= least)
    }

    /// How the check ended.
    pub fn verdict(&self) -> Verdict {
        let verdict = |finding: &Finding| match finding.diagnostic.code {
            codes::UNREADABLE_FILE => Verdict::Unreadable,
            _ if finding.is_undecided && self.limit.is_some() => Verdict::Stopped,
            _ => Verdict::Failed,
        };
        let best = if self.limit.is_some() { Verdict::Stopped } else { Verdict::Passed };
        self.findings.iter().filter(|it| self.fails(it)).map(verdict).fold(best, Verdict::max)
    }

    /// The outcome for a file whose check cannot begin. The error may be about another file that
    /// it needs; its line is read once more, for the excerpt.
    pub fn unreadable(file: &str, error: &ReadError) -> Self {
        Self { file: file.into(), findings: vec![error.into()], ..Self::default() }
    }
}

impl From<&ReadError> for Finding {
    fn from(error: &ReadError) -> Self {
        let line = error.line.unwrap_or(0);
        let mut finding =
            Self::new(codes::UNREADABLE_FILE, error.cause.to_string(), &error.file, line);
        finding.diagnostic.column = error.column;
        if let Some(text) = line_of(Path::new(&error.file), line) {
            finding.quote(&text);
        }
        finding
    }
}

/// A line of a regular file, if it is UTF-8 text.
fn line_of(path: &Path, line: u32) -> Option<String> {
    let file = path.is_file().then(|| std::fs::File::open(path))?.ok()?;
    let mut lines = BufReader::new(file.take(SEARCHED_BYTES)).split(b'\n');
    let bytes = lines.nth(line.checked_sub(1)? as usize)?.ok()?;
    String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_cut_around_the_column() {
        let mut finding = Finding::new(codes::INCONSISTENT, "", "", 1);
        finding.diagnostic.column = Some(501);
        finding.quote(&format!("{}!{}", "é".repeat(500), "x".repeat(500)));
        let excerpt = finding.excerpt.unwrap();
        assert_eq!(excerpt.chars().nth(finding.caret.unwrap()), Some('!'));
        assert!(excerpt.starts_with('…') && excerpt.ends_with('…'));
    }
}
