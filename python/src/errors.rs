//! The library's errors and diagnostics, as the classes of `fzowl/_errors.py`.

use fzowl::{
    Cause, Diagnostic, EditError, ExpressionError, Inconsistent, Limit, NameError, ReadError,
};
use pyo3::call::PyCallArgs;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use std::io;

pub const MODULE: &str = "fzowl._errors";

/// An error that can be made without the GIL.
pub enum Error {
    Read(ReadError),
    /// With the name of the file.
    Io(io::Error, String),
    Name(NameError),
    Expression(String),
    Value(String),
    Inconsistent,
    /// A limit came before any answer.
    Timeout,
    Bug,
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error.cause {
            Cause::Io(cause) if cause.raw_os_error().is_some() => Self::Io(cause, error.file),
            _ => Self::Read(error),
        }
    }
}

impl From<NameError> for Error {
    fn from(error: NameError) -> Self {
        Self::Name(error)
    }
}

impl From<ExpressionError> for Error {
    fn from(error: ExpressionError) -> Self {
        match error {
            ExpressionError::Name(error) => Self::Name(error),
            _ => Self::Expression(error.to_string()),
        }
    }
}

impl From<EditError> for Error {
    fn from(error: EditError) -> Self {
        match error {
            EditError::Name(error) => Self::Name(error),
            _ => Self::Value(error.to_string()),
        }
    }
}

impl From<Inconsistent> for Error {
    fn from(_: Inconsistent) -> Self {
        Self::Inconsistent
    }
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        Python::attach(|py| exception(py, error).unwrap_or_else(|failure| failure))
    }
}

fn exception(py: Python, error: Error) -> PyResult<PyErr> {
    Ok(match error {
        Error::Read(error) => {
            let faults = if let Cause::Strict(faults) = &error.cause { &faults[..] } else { &[] };
            let lines =
                [error.to_string()].into_iter().chain(faults.iter().map(Diagnostic::to_string));
            let message = Vec::from_iter(lines).join("\n");
            own(py, "ReadError", (message, &error.file, error.line, error.column))?
        }
        // Python picks the subclass, such as FileNotFoundError, by the number.
        Error::Io(error, file)
            if cfg!(unix)
                && let Some(number) = error.raw_os_error() =>
        {
            let text = py.import("os")?.call_method1("strerror", (number,))?.unbind();
            PyOSError::new_err((number, text, file))
        }
        Error::Io(error, file) => io::Error::new(error.kind(), format!("{file}: {error}")).into(),
        Error::Name(error) => own(py, "UnknownNameError", (error.to_string(),))?,
        Error::Expression(message) => own(py, "ExpressionError", (message,))?,
        Error::Value(message) => PyValueError::new_err(message),
        Error::Inconsistent => {
            own(py, "InconsistentError", ("the ontology is inconsistent; explain() says why",))?
        }
        Error::Timeout => PyTimeoutError::new_err("the time limit was reached before any answer"),
        Error::Bug => PyRuntimeError::new_err(format!("{}; please report it", Limit::Bug)),
    })
}

fn own<'py>(py: Python<'py>, class: &str, arguments: impl PyCallArgs<'py>) -> PyResult<PyErr> {
    Ok(PyErr::from_value(py.import(MODULE)?.call_method1(class, arguments)?))
}

pub fn diagnostics<'py>(py: Python<'py>, all: &[Diagnostic]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let class = py.import(MODULE)?.getattr("Diagnostic")?;
    let convert = |it: &Diagnostic| {
        class.call1((it.severity.name(), it.code, &it.message, &it.file, it.line, &it.hint))
    };
    all.iter().map(convert).collect()
}

/// The one of some named values that has this name, in any letter case.
pub fn choose<T>(
    what: &str,
    name: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, Error> {
    let mut names = Vec::new();
    for (known, choice) in choices {
        if known.eq_ignore_ascii_case(name) {
            return Ok(choice);
        }
        names.push(known);
    }
    Err(Error::Value(format!("there is no {what} `{name}`; choose one of {}", names.join(", "))))
}
