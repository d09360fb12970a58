//! Where the rows of a table come from. A table is read several times, and never held whole.

use super::{Cell, TableOptions, delimited, workbook};
use crate::diagnostic::{Cause, ReadError};
use csv::StringRecord;
use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use tempfile::{NamedTempFile, TempPath};
use unicode_normalization::UnicodeNormalization;

const ZIP: &[u8] = b"PK\x03\x04";
/// The container of `.xls`, and of a workbook with a password.
const COMPOUND_FILE: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];
const EXTENSIONS: [&str; 8] = ["csv", "tsv", "tab", "txt", "xlsx", "xlsm", "xls", "ods"];

/// Rows of cells under a header: CSV or TSV, perhaps gzipped, an `.xlsx` workbook, or rows in
/// memory.
#[derive(Debug)]
pub struct Table {
    name: String,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Text(Stored),
    Workbook(Stored),
    Rows(Vec<StringRecord>),
    /// The first is the header, and none is left out.
    Cells(Vec<Row>),
}

#[derive(Debug)]
enum Stored {
    File(PathBuf),
    /// A copy of a stream, which could be read only once.
    Spooled(TempPath),
}

/// One of the ways in which a table may be cut into cells.
#[derive(Clone, Debug)]
pub(super) enum Layout {
    Separator(u8),
    Sheet(String),
    Given,
}

/// The cells of a row, as they were written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The line on which it starts, or its number in a workbook; counted from 1.
    pub line: u32,
    pub cells: StringRecord,
    /// The cells that are stored as numbers, whose point is thus a decimal one.
    pub(super) numbers: Vec<usize>,
    /// Whether it was not UTF-8, and no encoding was given.
    pub(super) guessed: bool,
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(Row) -> ControlFlow<()>;

/// A cell without the padding and the invisible marks that editors leave.
pub(super) fn trim(cell: &str) -> &str {
    let is_padding =
        |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\0' | '\x1a');
    let cell = cell.trim_matches(is_padding);
    // The apostrophe that keeps a spreadsheet from running a text.
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

/// A text with its accents composed, as RDF has them and macOS does not.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfc().collect::<String>().into() }
}

impl Row {
    /// The trimmed cell, which is empty if the row ends before it.
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", trim)
    }

    /// Whether it is more than padding, or the fence around a table that was pasted from Markdown.
    fn is_filled(&self) -> bool {
        let width = self.width();
        width > 1 || (width == 1 && !self.cell(0).starts_with("```"))
    }

    /// The number of cells, without the empty ones at the end.
    pub(super) fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&at| !self.cell(at).is_empty()).map_or(0, |last| last + 1)
    }
}

impl Stored {
    fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Spooled(path) => path,
        }
    }
}

impl Table {
    /// Whether the extension of a file says that it is a table.
    pub fn is_extension_of(path: &Path) -> bool {
        let name = path.to_string_lossy().to_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        name.rsplit_once('.').is_some_and(|(_, extension)| EXTENSIONS.contains(&extension))
    }

    /// Opens a file, whose content tells its kind.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let file = File::open(path).map_err(|error| ReadError::new(&name, error))?;
        if file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            Self::stored(&name, Stored::File(path.into()))
        } else {
            Self::from_reader(&name, file)
        }
    }

    /// Copies a stream, which messages call `name`, to a temporary file.
    pub fn from_reader(name: &str, mut reader: impl Read) -> Result<Self, ReadError> {
        let copy = NamedTempFile::new()
            .and_then(|mut file| io::copy(&mut reader, &mut file).map(|_| file.into_temp_path()));
        Self::stored(name, Stored::Spooled(copy.map_err(|error| ReadError::new(name, error))?))
    }

    /// Takes rows of cells, the header first, which messages call `name`.
    pub fn from_rows<R>(name: &str, rows: impl IntoIterator<Item = R>) -> Self
    where
        R: IntoIterator<Item: AsRef<str>>,
    {
        let rows = rows.into_iter().map(StringRecord::from_iter).collect();
        Self { name: name.into(), content: Content::Rows(rows) }
    }

    /// Takes the rows of a data frame, which messages call `name`. Nothing is taken for a title, a
    /// row of empty cells is a row too, and the first has the number 1.
    pub fn from_cells<R: IntoIterator<Item = Cell>>(
        name: &str,
        header: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let header = Row { cells: header.iter().collect(), ..Row::default() };
        let row = |(line, cells): (u32, R)| {
            let mut row = Row { line, ..Row::default() };
            for (at, cell) in cells.into_iter().enumerate() {
                row.numbers
                    .extend(matches!(cell, Cell::Number(_) | Cell::Numeral(_)).then_some(at));
                row.cells.push_field(&cell.text());
            }
            row
        };
        let rows = [header].into_iter().chain((1..).zip(rows).map(row)).collect();
        Self { name: name.into(), content: Content::Cells(rows) }
    }

    /// Whether its first row is known to be the header.
    pub(super) fn is_exact(&self) -> bool {
        matches!(self.content, Content::Cells(_))
    }

    fn stored(name: &str, stored: Stored) -> Result<Self, ReadError> {
        let mut start = Vec::new();
        File::open(stored.path())
            .and_then(|file| file.take(4).read_to_end(&mut start))
            .map_err(|error| ReadError::new(name, error))?;
        let content = match &start[..] {
            ZIP => Content::Workbook(stored),
            COMPOUND_FILE => {
                let why = "the workbook is in the old .xls format, or has a password; save it as .xlsx or CSV";
                return Err(ReadError::new(name, Cause::Syntax(why.into())));
            }
            _ => Content::Text(stored),
        };
        Ok(Self { name: name.into(), content })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn error(&self, line: u32, message: impl Into<String>) -> ReadError {
        ReadError::new(&self.name, Cause::Syntax(message.into())).at(line, 0)
    }

    pub(super) fn layouts(&self, options: &TableOptions) -> Result<Vec<Layout>, ReadError> {
        match &self.content {
            Content::Text(_) => Ok(delimited::SEPARATORS.map(Layout::Separator).into()),
            Content::Rows(_) | Content::Cells(_) => Ok(vec![Layout::Given]),
            Content::Workbook(stored) => {
                let sheets = workbook::sheets(stored.path(), options.sheet.as_deref());
                let sheets = sheets.map_err(|cause| ReadError::new(&self.name, cause))?;
                Ok(sheets.into_iter().map(Layout::Sheet).collect())
            }
        }
    }

    /// Visits each row that is not empty, in order.
    pub(super) fn read(
        &self,
        layout: &Layout,
        options: &TableOptions,
        visit: Visit,
    ) -> Result<(), ReadError> {
        let mut filled =
            |row: Row| if row.is_filled() { visit(row) } else { ControlFlow::Continue(()) };
        let outcome = match (&self.content, layout) {
            (Content::Text(stored), &Layout::Separator(separator)) => {
                delimited::read(stored.path(), separator, options.encoding.as_deref(), &mut filled)
            }
            (Content::Workbook(stored), Layout::Sheet(sheet)) => {
                workbook::read(stored.path(), sheet, &mut filled).map_err(|cause| (0, cause))
            }
            (Content::Rows(rows), _) => {
                let row = |(line, cells)| Row { line, cells, ..Row::default() };
                let _ = (1..).zip(rows.iter().cloned()).map(row).try_for_each(filled);
                Ok(())
            }
            (Content::Cells(rows), _) => {
                let _ = rows.iter().cloned().try_for_each(visit);
                Ok(())
            }
            _ => unreachable!("a layout is one of its table's"),
        };
        outcome.map_err(|(line, cause)| ReadError::new(&self.name, cause).at(line, 0))
    }
}
