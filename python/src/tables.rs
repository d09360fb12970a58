//! Data frames and files as tables, and their scores.

use crate::call::Call;
use crate::cells::cell;
use crate::errors::Error;
use fzowl::{Cell, Diagnostic, Scores, Severity, Table, TableOptions};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyList;

/// By row, the lower and the upper bounds in one class. A row with a fault has none.
pub type Scored = [Vec<Option<f64>>; 2];

#[derive(FromPyObject)]
pub enum Rows<'py> {
    File(PyBackedBytes),
    /// The headers, and the columns.
    Frame(Vec<String>, Vec<Bound<'py, PyList>>),
}

/// [`Rows`] that need no GIL.
pub enum Content {
    File(Vec<u8>),
    Frame(Vec<String>, Vec<Vec<Cell>>),
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    id: Option<String>,
    #[pyo3(item("type"))]
    class: Option<String>,
    map: Vec<(String, String)>,
}

impl Rows<'_> {
    pub fn convert(self) -> PyResult<Content> {
        let column = |values: Bound<PyList>| {
            values.py().check_signals()?;
            values.iter().map(|value| cell(&value)).collect()
        };
        Ok(match self {
            Self::File(bytes) => Content::File(bytes.to_vec()),
            Self::Frame(header, columns) => {
                Content::Frame(header, columns.into_iter().map(column).collect::<PyResult<_>>()?)
            }
        })
    }
}

impl Content {
    pub fn table(self, name: &str) -> Result<Table, Error> {
        Ok(match self {
            Self::File(bytes) => Table::from_reader(name, &bytes[..])?,
            Self::Frame(header, columns) => {
                let length = columns.first().map_or(0, Vec::len);
                let mut columns = Vec::from_iter(columns.into_iter().map(Vec::into_iter));
                let row = |_| Vec::from_iter(columns.iter_mut().filter_map(Iterator::next));
                Table::from_cells(name, &header, (0..length).map(row))
            }
        })
    }
}

impl Reading {
    pub fn options(self) -> TableOptions {
        let mut options = TableOptions::default();
        (options.id, options.class, options.map) = (self.id, self.class, self.map);
        options
    }
}

/// Whether something was skipped or repaired, or a column that states nothing is spelt much like
/// one that would. Other columns just pass through.
pub fn deserves_warning(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity > Severity::Note
        || (diagnostic.code == "unmatched-column" && diagnostic.hint.is_some())
}

pub fn score(
    call: &mut Call,
    content: Content,
    reading: Reading,
    classes: &[String],
) -> Result<Vec<Scored>, Error> {
    let concepts = classes.iter().map(|text| call.ontology.parse_concept(text));
    let (concepts, options) =
        (concepts.collect::<Result<_, _>>()?, call.reasoner.options().clone());
    let (table, reading) = (content.table("<frame>")?, reading.options());
    let scores = Scores::new(call.ontology, &table, &reading, concepts, options)?;
    let mut columns = vec![Scored::default(); classes.len()];
    let summary = scores.for_each(|row| {
        for (at, [lower, upper]) in columns.iter_mut().enumerate() {
            lower.push(row.degrees().map(|degrees| degrees[at].lower));
            upper.push(row.degrees().map(|degrees| degrees[at].upper));
        }
        Ok::<(), Error>(())
    })?;
    if scores.reasoner().is_consistent() == Some(false) {
        return Err(Error::Inconsistent);
    }
    let share = |count: u64| format!("{count} of {} rows", summary.rows);
    call.unless(
        summary.inexact == 0,
        &format!("only bounds are proven for {}", share(summary.inexact)),
    );
    let found = scores.diagnostics().iter().filter(|it| deserves_warning(it));
    call.warnings.diagnostics = found.chain(&summary.diagnostics).cloned().collect();
    let untold = summary.unreadable + summary.contradictory - summary.diagnostics.len() as u64;
    if let Some(last) = call.warnings.diagnostics.last_mut().filter(|_| untold > 0) {
        last.message += &format!("; another {} have a fault too", share(untold));
    }
    call.warnings.limit = scores.reasoner().limit_reached();
    Ok(columns)
}
