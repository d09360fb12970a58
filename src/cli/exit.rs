//! How a command ends.

use super::terminal;
use fzowl::{Cause, Diagnostic, ExpressionError, NameError, ReadError};
use std::fmt::Display;
use std::io;

/// The exit codes, on which scripts rely.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// The ontology is inconsistent, fails a check or has changed.
    Fault = 1,
    /// Wrong usage, or input that cannot be read.
    Usage = 2,
    /// A limit stopped the work.
    Limit = 3,
}

/// Why a command has no results to print.
#[derive(Debug)]
pub enum Failure {
    Usage(String),
    /// `--strict` forbids what these diagnostics tell of.
    Strict(Vec<Diagnostic>),
    Interrupted(String),
}

pub type Outcome = Result<Exit, Failure>;

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn exit(&self) -> Exit {
        match self {
            Self::Usage(_) | Self::Strict(_) => Exit::Usage,
            Self::Interrupted(_) => Exit::Limit,
        }
    }

    pub fn print(&self) {
        match self {
            Self::Usage(message) | Self::Interrupted(message) => terminal::error(message),
            Self::Strict(diagnostics) => {
                terminal::diagnostics(diagnostics);
                terminal::error("--strict allows nothing to be skipped or repaired");
            }
        }
    }
}

/// Files are written through `terminal::save`, so a bare I/O error is one of standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Usage(format!("cannot write to standard output: {error}"))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error.cause {
            Cause::Strict(diagnostics) => Self::Strict(diagnostics),
            _ => Self::usage(error),
        }
    }
}

impl From<NameError> for Failure {
    fn from(error: NameError) -> Self {
        Self::usage(error)
    }
}

impl From<ExpressionError> for Failure {
    fn from(error: ExpressionError) -> Self {
        Self::usage(error)
    }
}
