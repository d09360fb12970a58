//! Why an input could not be read.

use super::{Diagnostic, write_place};
use std::{fmt, io};

/// An input that could not be read, with the place and the cause.
#[derive(Debug)]
#[non_exhaustive]
pub struct ReadError {
    /// The file, named as it was given.
    pub file: String,
    /// Counted from 1.
    pub line: Option<u32>,
    /// In characters, counted from 1.
    pub column: Option<u32>,
    /// What went wrong.
    pub cause: Cause,
}

/// What went wrong in reading.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The file could not be opened, read or decompressed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The content is in no supported syntax, or breaks the rules of its own.
    #[error("{0}")]
    Syntax(String),
    /// The input is past a limit on size, nesting or expansion.
    #[error("{0}")]
    Limit(String),
    /// Reading was strict, and these things would have been skipped or repaired.
    #[error("strict reading allows nothing to be skipped or repaired")]
    Strict(Vec<Diagnostic>),
}

impl ReadError {
    /// An error about the whole file.
    pub(crate) fn new(file: impl Into<String>, cause: impl Into<Cause>) -> Self {
        Self { file: file.into(), line: None, column: None, cause: cause.into() }
    }

    /// The same error at a place; 0 stands for an unknown line or column.
    pub(crate) fn at(self, line: u32, column: u32) -> Self {
        Self { line: (line > 0).then_some(line), column: (column > 0).then_some(column), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, &self.file, [self.line, self.column])?;
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for ReadError {}
