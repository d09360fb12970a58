//! The one JSON object that a command prints, written as a stream with a line for each row.

use crate::diagnostic::Diagnostic;
use crate::kb::{Logic, LogicReason};
use crate::services::{Limit, Status};
use serde::Serialize;
use std::io::{self, Write};

/// An object that is being written.
pub(crate) struct JsonObject<'a> {
    out: &'a mut dyn Write,
}

impl<'a> JsonObject<'a> {
    /// Opens the object, with its `schema`.
    pub fn begin(out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all(b"{\n  \"schema\": 1")?;
        Ok(Self { out })
    }

    /// Writes `logic` and `logic_reason`.
    pub fn logic(&mut self, (logic, reason): (Logic, LogicReason)) -> io::Result<()> {
        self.field("logic", logic.name())?;
        let reason = match reason {
            LogicReason::Requested => "requested",
            LogicReason::Declared => "declared",
            LogicReason::FuzzyDefault => "fuzzy-default",
            LogicReason::Plain => "plain",
        };
        self.field("logic_reason", reason)
    }

    /// Writes the logic, `consistent`, and `limit` if one was reached.
    pub fn status(&mut self, status: Status) -> io::Result<()> {
        self.logic(status.logic)?;
        self.field("consistent", status.consistent)?;
        match status.limit {
            Some(Limit::Time) => self.field("limit", "time"),
            Some(Limit::Size) => self.field("limit", "size"),
            Some(Limit::Cancelled) => self.field("limit", "interrupted"),
            Some(Limit::Bug) => self.field("limit", "bug"),
            Some(Limit::Logic) => self.field("limit", "logic"),
            None => Ok(()),
        }
    }

    pub fn field(&mut self, name: &str, value: impl Serialize) -> io::Result<()> {
        write!(self.out, ",\n  \"{name}\": ")?;
        Ok(serde_json::to_writer(&mut *self.out, &value)?)
    }

    pub fn array(
        &mut self,
        name: &str,
        rows: impl IntoIterator<Item = impl Serialize>,
    ) -> io::Result<()> {
        self.array_with(name, rows, |line, row| Ok(serde_json::to_writer(line, &row)?))
    }

    /// As [`array`](Self::array), where `encode` appends a row's JSON to a buffer.
    pub fn array_with<T>(
        &mut self,
        name: &str,
        rows: impl IntoIterator<Item = T>,
        mut encode: impl FnMut(&mut Vec<u8>, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut line = Vec::new();
        self.array_from(name, |push| {
            rows.into_iter().try_for_each(|row| {
                line.clear();
                encode(&mut line, row)?;
                push(&line)
            })
        })
    }

    /// As [`array`](Self::array), where `fill` pushes the JSON of each row.
    pub fn array_from<T>(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut dyn FnMut(&[u8]) -> io::Result<()>) -> io::Result<T>,
    ) -> io::Result<T> {
        write!(self.out, ",\n  \"{name}\": [")?;
        let mut is_empty = true;
        let filled = fill(&mut |row| {
            self.out.write_all(if std::mem::take(&mut is_empty) {
                b"\n    "
            } else {
                b",\n    "
            })?;
            self.out.write_all(row)
        })?;
        self.out.write_all(if is_empty { b"]" } else { b"\n  ]" })?;
        Ok(filled)
    }

    /// Writes `diagnostics`, and closes the object.
    pub fn end<'d>(
        mut self,
        diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
    ) -> io::Result<()> {
        self.array("diagnostics", diagnostics.into_iter().map(JsonDiagnostic::from))?;
        self.close()
    }

    pub fn close(self) -> io::Result<()> {
        self.out.write_all(b"\n}\n")
    }
}

#[derive(Serialize)]
pub(super) struct JsonDiagnostic<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    file: &'a str,
    line: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entity: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<&'a str>,
}

impl<'a> From<&'a Diagnostic> for JsonDiagnostic<'a> {
    fn from(diagnostic: &'a Diagnostic) -> Self {
        Self {
            severity: diagnostic.severity.name(),
            code: diagnostic.code,
            message: &diagnostic.message,
            file: &diagnostic.file,
            line: diagnostic.line,
            column: diagnostic.column,
            entity: diagnostic.entity.as_deref(),
            hint: diagnostic.hint.as_deref(),
        }
    }
}
