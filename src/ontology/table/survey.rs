//! A first pass over a table, for what no single row shows: its conventions for numbers and dates,
//! and the rows that share an individual with something else.

use super::columns::{Column, loose};
use super::datatypes::Spelling;
use super::dates;
use super::numbers::{self, Fault};
use super::records::{Records, is_unknown};
use super::source::{Layout, Row, trim};
use crate::diagnostic::{Diagnostic, ReadError, Severity, codes, excerpt};
use rustc_hash::FxHashSet;
use std::hash::{DefaultHasher, Hasher};
use std::ops::ControlFlow;

/// The hashes of this many names are held at a time: 64 MB.
const HELD_NAMES: usize = 1 << 23;

/// How spreadsheets head a row that sums up the others, without letter case and spaces.
const TOTALS: [&str; 12] = [
    "total",
    "totals",
    "grandtotal",
    "subtotal",
    "sum",
    "average",
    "mean",
    "summe",
    "gesamt",
    "gesamtergebnis",
    "totale",
    "totaal",
];

/// Which of two conventions were seen: without and with a decimal comma, or the day first.
#[derive(Clone, Copy, Default)]
struct Seen([bool; 2]);

impl Seen {
    fn note(&mut self, convention: Option<bool>) {
        convention.into_iter().for_each(|it| self.0[usize::from(it)] = true);
    }

    fn or(self, other: Self) -> Self {
        if self.0 == [false; 2] { other } else { self }
    }

    fn only(self) -> Option<bool> {
        (self.0[0] != self.0[1]).then_some(self.0[1])
    }
}

#[derive(Default)]
struct Survey {
    /// By column.
    conventions: Vec<Seen>,
    commas: Seen,
    days: Seen,
    /// The marks of the numbers that show no convention.
    open_marks: Seen,
    names: Vec<u64>,
    lacks_name: bool,
    /// The rows' own names that the ontology has too.
    known: FxHashSet<u64>,
    guessed: Option<u32>,
    short: Option<u32>,
    unknown: Option<(u32, String)>,
    last: Option<Row>,
}

pub(super) fn hash(iri: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(iri.as_bytes());
    hasher.finish()
}

fn repeated(mut names: Vec<u64>) -> impl Iterator<Item = u64> {
    names.sort_unstable();
    (1..names.len()).filter_map(move |at| (names[at - 1] == names[at]).then_some(names[at]))
}

impl Records<'_> {
    pub(super) fn survey(&mut self) -> Result<(), ReadError> {
        let conventions = vec![Seen::default(); self.header.columns.len()];
        let mut survey = Survey { conventions, ..Survey::default() };
        let (table, layout, first) = (self.table, self.header.layout.clone(), self.header.row.line);
        table.read(&layout, self.options, &mut |row| {
            survey.guessed = survey.guessed.or(row.guessed.then_some(row.line));
            if row.line > first {
                self.observe(&row, &mut survey);
                survey.last = Some(row);
            }
            ControlFlow::Continue(())
        })?;
        self.settle_names(&mut survey)?;
        self.settle_conventions(&survey);
        self.note_repairs(survey);
        Ok(())
    }

    fn observe(&mut self, row: &Row, survey: &mut Survey) {
        self.len += 1;
        let is_text = matches!(self.header.layout, Layout::Separator(_));
        // In a text, a cell beyond the header means that the others may be out of place.
        self.width = self.width.max(row.width().min(if is_text {
            self.header.columns.len()
        } else {
            usize::MAX
        }));
        if is_text && row.cells.len() < self.header.row.width() {
            survey.short.get_or_insert(row.line);
        }
        match self.name(row).and_then(|name| self.individuals.iri(name)) {
            Some(iri) => {
                survey.known.extend(self.individuals.is_known(&iri).then(|| hash(&iri)));
                survey.names.extend((survey.names.len() < HELD_NAMES).then(|| hash(&iri)));
            }
            None => survey.lacks_name = true,
        }
        for (at, column) in self.header.columns.iter().enumerate() {
            let cell = row.cell(at);
            match column {
                Column::Other | Column::Values(_, Spelling::Text, _) => {}
                _ if cell.is_empty() => {}
                _ if self.is_blank(column, cell) => {
                    survey.unknown.get_or_insert_with(|| (row.line, cell.into()));
                }
                Column::Degrees(_) => {
                    self.graded |= numbers::degree(cell).is_some_and(|it| it > 0.0 && it < 1.0);
                }
                Column::Links(_) => {
                    self.shared.extend(self.individuals.iri(cell).map(|it| hash(&it)))
                }
                Column::Values(_, Spelling::Date | Spelling::DateTime, _) => {
                    let shown = dates::read(cell, Some(true)).ok().and_then(|it| it.day_first);
                    survey.conventions[at].note(shown);
                    survey.days.note(shown);
                }
                Column::Values(_, Spelling::Truth | Spelling::Lexical, _) => {}
                Column::Values(..) if row.numbers.contains(&at) => {}
                Column::Values(..) => match numbers::read(cell, None) {
                    Ok((_, shown)) => {
                        survey.conventions[at].note(shown);
                        survey.commas.note(shown);
                    }
                    Err(Fault::Ambiguous { comma }) => survey.open_marks.note(Some(comma)),
                    Err(Fault::NoNumber) => {}
                },
            }
        }
    }

    /// Whether a cell of this column says that its value is unknown.
    pub(super) fn is_blank(&self, column: &Column, cell: &str) -> bool {
        let is_individual =
            || self.individuals.iri(cell).is_none_or(|it| self.individuals.is_known(&it));
        match column {
            Column::Values(_, Spelling::Text, _) => cell.is_empty(),
            Column::Links(_) => cell.is_empty() || (is_unknown(cell) && !is_individual()),
            _ => is_unknown(cell),
        }
    }

    fn settle_names(&mut self, survey: &mut Survey) -> Result<(), ReadError> {
        let Some((column, is_sure)) = self.header.id else { return Ok(()) };
        let mut repeats: FxHashSet<u64> = repeated(std::mem::take(&mut survey.names)).collect();
        // A longer table is read again for each share of the hashes.
        let shares =
            if self.len > HELD_NAMES as u64 { self.len.div_ceil(HELD_NAMES as u64 / 2) } else { 0 };
        for share in 0..shares {
            if !is_sure && (survey.lacks_name || !repeats.is_empty()) {
                break;
            }
            let mut names = Vec::new();
            self.for_each(&mut |row| {
                let name = self.name(&row).and_then(|name| self.individuals.iri(name));
                names.extend(name.map(|it| hash(&it)).filter(|it| it % shares == share));
                ControlFlow::Continue(())
            })?;
            repeats.extend(repeated(names));
        }
        let header = excerpt(self.header.row.cell(column));
        if !is_sure && (survey.lacks_name || !repeats.is_empty()) {
            self.header.id = None;
            return Ok(());
        }
        for (count, what) in [
            (repeats.len(), "stand in several rows, which then describe one individual"),
            (survey.known.len(), "are individuals of the ontology, whose assertions count too"),
        ] {
            if count > 0 {
                let message = format!("of the names in column `{header}`, {count} {what}");
                self.note(
                    Severity::Note,
                    codes::SHARED_INDIVIDUAL,
                    self.header.row.line,
                    message,
                    None,
                );
            }
        }
        self.shared.extend(repeats.into_iter().chain(survey.known.drain()));
        Ok(())
    }

    /// A column follows its own plain cells, and else those of the other columns.
    fn settle_conventions(&mut self, survey: &Survey) {
        // Semicolons are for countries with a decimal comma. Elsewhere `1.234` is as programs write it.
        let has_semicolons = matches!(self.header.layout, Layout::Separator(b';'));
        let usual = Seen([!has_semicolons && survey.open_marks.only() == Some(false), false]);
        let convention = |(column, seen): (&Column, &Seen)| match column {
            Column::Values(_, Spelling::Date | Spelling::DateTime, _) => {
                self.options.day_first.or(seen.or(survey.days).only())
            }
            _ => self.options.decimal_comma.or(seen.or(survey.commas).or(usual).only()),
        };
        self.conventions =
            self.header.columns.iter().zip(&survey.conventions).map(convention).collect();
    }

    fn note_repairs(&mut self, survey: Survey) {
        if let Some(line) = survey.guessed {
            let message = "the table is not UTF-8, and was read as Windows-1252 (Latin-1)";
            let hint = "save it as UTF-8, or name its encoding with --encoding";
            self.note(
                Severity::Warning,
                codes::GUESSED_ENCODING,
                line,
                message.into(),
                Some(hint.into()),
            );
        }
        if let Some(line) = survey.short {
            let message = "this is the first row with fewer cells than the header; the last ones count as empty";
            self.note(Severity::Warning, codes::SHORT_ROW, line, message.into(), None);
        }
        if let Some(row) = survey.last.filter(|_| self.len > 1)
            && let Some(first) = row.cells.iter().map(trim).find(|cell| !cell.is_empty())
            && TOTALS.contains(&&*loose(first))
        {
            let message =
                format!("the last row, `{}`, is read as one more individual", excerpt(first));
            let hint = "if it sums up the rows above it, delete it".into();
            self.note(Severity::Warning, codes::TOTAL_ROW, row.line, message, Some(hint));
        }
        if let Some((line, cell)) = survey.unknown {
            let message =
                format!("`{cell}` is read as an empty cell, here and wherever it can be no text");
            self.note(Severity::Note, codes::UNKNOWN_CELL, line, message, None);
        }
    }

    pub(super) fn note(
        &mut self,
        severity: Severity,
        code: &'static str,
        line: u32,
        message: String,
        hint: Option<String>,
    ) {
        let plain = Diagnostic::new(severity, code, message, self.table.name(), line);
        self.diagnostics.push(Diagnostic { hint, ..plain });
    }
}
