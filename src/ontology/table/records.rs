//! A table as one ontology reads it: what each row states.

use super::columns::{Column, Header, Matcher};
use super::individuals::Individuals;
use super::literals::Literals;
use super::numbers;
use super::source::{Layout, Row, Table, Visit};
use super::{TableOptions, survey};
use crate::diagnostic::{Cause, Diagnostic, ReadError, Severity, codes, excerpt};
use crate::kb::{ClassId, Concept, DataPropertyId, Literal, PropertyId};
use crate::ontology::Ontology;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::ops::ControlFlow;

const UNKNOWN: [&str; 12] =
    ["", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "–", "—", "?"];

/// Whether a cell is empty, or has one of the usual marks for that.
pub(super) fn is_unknown(cell: &str) -> bool {
    !cell.starts_with(|c: char| c.is_ascii_digit())
        && UNKNOWN.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// What a row states about its individual.
#[derive(Debug, Default)]
pub(crate) struct Record {
    /// Each degree is above 0.
    pub classes: SmallVec<[(ClassId, f64); 4]>,
    pub values: SmallVec<[(DataPropertyId, Literal); 4]>,
    /// Each with its column, and the IRI at the other end.
    pub links: Vec<(usize, PropertyId, String)>,
}

pub(crate) struct Records<'a> {
    pub(super) table: &'a Table,
    pub(super) options: &'a TableOptions,
    pub(super) header: Header,
    pub(super) individuals: Individuals<'a>,
    /// By column, whether it has a decimal comma or the day first, where that is known.
    pub(super) conventions: Vec<Option<bool>>,
    /// The hashes of the individuals that the ontology, a link or several rows name.
    pub(super) shared: FxHashSet<u64>,
    literals: Literals,
    /// What holds of every row.
    pub class: Option<Concept>,
    /// The number of rows and of columns.
    pub len: u64,
    pub width: usize,
    /// Whether some cell has a degree between 0 and 1.
    pub graded: bool,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Records<'a> {
    /// Matches the header, and reads the table once for its conventions.
    pub fn new(
        ontology: &'a Ontology,
        table: &'a Table,
        options: &'a TableOptions,
    ) -> Result<Self, ReadError> {
        let class = options.class.as_deref().map(|text| ontology.parse_concept(text)).transpose();
        let class =
            class.map_err(|error| table.error(0, format!("the class of its rows: {error}")))?;
        let matcher = Matcher::new(ontology, table, options);
        let header = matcher.header()?;
        let mut records = Self {
            table,
            options,
            width: header.row.width(),
            header,
            individuals: Individuals::new(ontology, table.name()),
            conventions: Vec::new(),
            shared: FxHashSet::default(),
            literals: Literals::default(),
            class,
            len: 0,
            graded: false,
            diagnostics: Vec::new(),
        };
        records.survey()?;
        records.note_unread(&matcher);
        records.diagnostics.sort_by_key(|diagnostic| diagnostic.line);
        Ok(records)
    }

    fn note_unread(&mut self, matcher: &Matcher) {
        let line = self.header.row.line;
        if let (Layout::Sheet(sheet), [_, ..]) = (&self.header.layout, &self.header.unread[..]) {
            let message = format!(
                "the sheet `{sheet}` is read, and not `{}`",
                self.header.unread.join("`, `")
            );
            let hint = "choose another with --sheet".into();
            self.note(Severity::Note, codes::UNREAD_SHEET, line, message, Some(hint));
        }
        for at in 0..self.header.columns.len() {
            let name = self.header.row.cell(at);
            let is_mapped =
                self.options.map.iter().any(|it| it.0.trim().to_lowercase() == name.to_lowercase());
            let is_id = self.header.id.is_some_and(|id| id.0 == at);
            if matches!(self.header.columns[at], Column::Other)
                && !(name.is_empty() || is_id || is_mapped)
            {
                let message = format!(
                    "column `{}` states nothing: it is no property, nor a class with degrees",
                    excerpt(name)
                );
                let hint = matcher
                    .headers
                    .suggestion(name)
                    .filter(|like| !like.eq_ignore_ascii_case(name));
                let hint =
                    hint.map(|like| format!("if it is `{like}`, give --map '{name}={like}'"));
                self.note(Severity::Note, codes::UNMATCHED_COLUMN, line, message, hint);
            }
        }
    }

    pub fn file(&self) -> &str {
        self.table.name()
    }

    /// The header of each column.
    pub fn headers(&self) -> impl Iterator<Item = &str> {
        (0..self.width).map(|at| self.header.row.cell(at))
    }

    /// The classes that columns give degrees in.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> {
        let class =
            |column: &Column| if let Column::Degrees(class) = column { Some(*class) } else { None };
        self.header.columns.iter().filter_map(class)
    }

    /// Visits each row below the header.
    pub fn for_each(&self, visit: Visit) -> Result<(), ReadError> {
        self.table.read(&self.header.layout, self.options, &mut |row| {
            if row.line > self.header.row.line { visit(row) } else { ControlFlow::Continue(()) }
        })
    }

    /// The name that a row gives its individual.
    pub fn name<'r>(&self, row: &'r Row) -> Option<&'r str> {
        Some(row.cell(self.header.id?.0)).filter(|name| !name.is_empty())
    }

    /// The IRI of a row's individual; `None` if its name is ambiguous.
    pub fn iri(&self, row: &Row) -> Option<String> {
        match self.name(row) {
            Some(name) => self.individuals.iri(name),
            None => Some(self.individuals.of_line(row.line)),
        }
    }

    /// Whether any row may share an individual with the ontology or with another row.
    pub fn has_shared(&self) -> bool {
        !self.shared.is_empty()
    }

    /// Whether a row has a link, or an individual that the ontology, a link or another row names.
    /// A collision of hashes errs towards yes.
    pub fn is_shared(&self, row: &Row) -> bool {
        let is_link = |(at, column): (usize, &Column)| {
            matches!(column, Column::Links(_)) && !self.is_blank(column, row.cell(at))
        };
        self.has_shared()
            && (self.header.columns.iter().enumerate().any(is_link)
                || self.iri(row).is_some_and(|iri| self.shared.contains(&survey::hash(&iri))))
    }

    /// What a row states, or the error at its first bad cell.
    pub fn read(&self, row: &Row) -> Result<Record, ReadError> {
        const AMBIGUOUS: &str = "names several individuals; write a prefixed name or an IRI";
        if row.width() > self.width {
            let why =
                "stands beyond the last column; put a cell that holds the separator in quotes";
            return Err(self.bad_cell(row, row.width() - 1, why));
        }
        if let Some((at, _)) = self.header.id
            && self.individuals.is_ambiguous(row.cell(at))
        {
            return Err(self.bad_cell(row, at, AMBIGUOUS));
        }
        let mut record = Record::default();
        for (at, column) in self.header.columns.iter().enumerate() {
            let (cell, bad) = (row.cell(at), |why: &str| self.bad_cell(row, at, why));
            match column {
                Column::Other => {}
                _ if self.is_blank(column, cell) => {}
                &Column::Degrees(class) => {
                    let degree = numbers::degree(cell).ok_or_else(|| bad(numbers::NO_DEGREE))?;
                    record.classes.extend((degree > 0.0).then_some((class, degree)));
                }
                &Column::Links(property) => {
                    let iri = self.individuals.iri(cell).ok_or_else(|| bad(AMBIGUOUS))?;
                    record.links.push((at, property, iri));
                }
                Column::Values(property, spelling, datatype) => {
                    let convention =
                        if row.numbers.contains(&at) { Some(false) } else { self.conventions[at] };
                    let literal =
                        self.literals.read(cell, *spelling, datatype, convention).map_err(bad)?;
                    record.values.push((*property, literal));
                }
            }
        }
        Ok(record)
    }

    fn bad_cell(&self, row: &Row, at: usize, why: &str) -> ReadError {
        let column = match self.header.row.cell(at) {
            "" => (at + 1).to_string(),
            header => format!("`{}`", excerpt(header)),
        };
        let message =
            format!("row {}, column {column}: `{}` {why}", row.line, excerpt(row.cell(at)));
        ReadError::new(self.file(), Cause::Syntax(message)).at(row.line, at as u32 + 1)
    }
}
