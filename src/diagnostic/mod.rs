//! What was skipped, repaired or found wrong in the input.

pub(crate) mod codes;
mod error;
mod printable;
mod similar;

pub use error::{Cause, ReadError};
pub(crate) use printable::excerpt;
pub use printable::printable;
pub(crate) use similar::similar;

use std::fmt;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing was skipped or repaired.
    Note,
    /// Something was skipped or repaired, or is probably not what the author meant.
    Warning,
    /// The input is at fault.
    Error,
}

impl Severity {
    /// The name in JSON and in messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// A message about one place in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for this kind of message, such as `unsupported-axiom`.
    pub code: &'static str,
    /// The entity and the cause.
    pub message: String,
    /// The file, named as it was given.
    pub file: String,
    /// Counted from 1.
    pub line: Option<u32>,
    /// In characters, counted from 1.
    pub column: Option<u32>,
    /// The IRI of the entity that it is about.
    pub entity: Option<String>,
    /// What the author can do about it.
    pub hint: Option<String>,
}

impl Diagnostic {
    /// A diagnostic about `line` of `file`; line 0 means the whole file.
    pub(crate) fn new(
        severity: Severity,
        code: &'static str,
        message: impl Into<String>,
        file: impl Into<String>,
        line: u32,
    ) -> Self {
        Self {
            severity,
            code,
            message: message.into(),
            file: file.into(),
            line: (line > 0).then_some(line),
            column: None,
            entity: None,
            hint: None,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, &self.file, [self.line, self.column])?;
        write!(f, ": {}[{}]: {}", self.severity.name(), self.code, self.message)
    }
}

/// Writes `file:line:column`, as far as the numbers are known.
fn write_place(f: &mut fmt::Formatter<'_>, file: &str, numbers: [Option<u32>; 2]) -> fmt::Result {
    f.write_str(file)?;
    numbers.into_iter().flatten().try_for_each(|number| write!(f, ":{number}"))
}
