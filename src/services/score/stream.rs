//! Reads, scores and hands on a table piece by piece, and counts what became of its rows.

use super::solve::Outcome;
use super::{ScoredRow, Scores};
use crate::diagnostic::{Diagnostic, ReadError, Severity, codes, excerpt};
use crate::limits::{Limit, stack};
use crate::ontology::table::Row;
use std::ops::ControlFlow;
use std::sync::mpsc;
use std::{mem, thread};

/// The rows that one thread takes at a time, and at most one tableau. It is fixed, so that no
/// result depends on the number of threads.
const BATCH: usize = 512;
/// A piece ends after this many rows or bytes. Three are held at a time.
const PIECE: (usize, usize) = (64 * BATCH, 8 << 20);
/// The rows with a fault that get a diagnostic of their own.
const REPORTED: u64 = 100;

/// What became of the rows of a table.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ScoreSummary {
    /// The rows that were scored, or found to be at fault.
    pub rows: u64,
    /// Those whose degrees needed no tableau.
    pub compiled: u64,
    /// Those with a degree that is only bounded.
    pub inexact: u64,
    /// Those that contradict the ontology.
    pub contradictory: u64,
    /// Those with a cell that cannot be read.
    pub unreadable: u64,
    /// The place and the cause, for the first hundred rows with a fault.
    pub diagnostics: Vec<Diagnostic>,
}

impl Scores<'_> {
    /// Scores the rows, and visits each in the order of the table. Cancelling ends the visits, and
    /// after a deadline every degree is unknown. An inconsistent ontology has no rows.
    pub fn for_each<E: From<ReadError>>(
        &self,
        mut visit: impl FnMut(ScoredRow) -> Result<(), E>,
    ) -> Result<ScoreSummary, E> {
        let mut summary = ScoreSummary::default();
        if self.reasoner.is_consistent() == Some(false) {
            return Ok(summary);
        }
        thread::scope(|scope| {
            let (sender, pieces) = mpsc::sync_channel(1);
            let reader = scope.spawn(move || self.send_pieces(&sender));
            for piece in pieces {
                let batches: Vec<&[Row]> = piece.chunks(BATCH).collect();
                let outcomes = self
                    .reasoner
                    .map("rows", &batches, true, |rows| Ok(stack::deep(|| self.separately(rows))));
                if self.reasoner.limit_reached() == Some(Limit::Cancelled) {
                    break;
                }
                for (row, outcome) in piece.iter().zip(outcomes.iter().flatten().flatten()) {
                    let outcome =
                        if let Outcome::Joint = outcome { &self.joint[&row.line] } else { outcome };
                    self.count(row, outcome, &mut summary);
                    let degrees = if let Outcome::Degrees(degrees, _) = outcome {
                        Some(&degrees[..])
                    } else {
                        None
                    };
                    visit(ScoredRow { records: &self.records, row, degrees })?;
                }
                if let Some(progress) = &self.options.progress {
                    (progress.0)("rows", summary.rows, self.records.len);
                }
            }
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(E::from)
        })?;
        Ok(summary)
    }

    fn send_pieces(&self, sender: &mpsc::SyncSender<Vec<Row>>) -> Result<(), ReadError> {
        let (mut piece, mut bytes) = (Vec::new(), 0);
        self.records.for_each(&mut |row| {
            bytes += row.cells.as_slice().len() + row.cells.len() * size_of::<usize>();
            piece.push(row);
            if piece.len() < PIECE.0 && bytes < PIECE.1 {
                return ControlFlow::Continue(());
            }
            bytes = 0;
            sender.send(mem::take(&mut piece)).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        })?;
        // Nobody listens after a failed visit.
        let _ = sender.send(piece);
        Ok(())
    }

    fn count(&self, row: &Row, outcome: &Outcome, summary: &mut ScoreSummary) {
        summary.rows += 1;
        match outcome {
            Outcome::Degrees(degrees, is_compiled) => {
                summary.compiled += u64::from(*is_compiled);
                summary.inexact += u64::from(degrees.iter().any(|degree| !degree.is_exact()));
                return;
            }
            Outcome::Unreadable(_) => summary.unreadable += 1,
            Outcome::Contradiction(_) | Outcome::Conflict | Outcome::Joint => {
                summary.contradictory += 1
            }
        }
        if summary.unreadable + summary.contradictory <= REPORTED {
            summary.diagnostics.push(self.diagnose(row, outcome));
        }
    }

    fn diagnose(&self, row: &Row, outcome: &Outcome) -> Diagnostic {
        let error = |code, message| {
            Diagnostic::new(Severity::Error, code, message, self.records.file(), row.line)
        };
        if let Outcome::Unreadable(fault) = outcome {
            return Diagnostic {
                column: fault.column,
                ..error(codes::BAD_CELL, fault.cause.to_string())
            };
        }
        let kb = self.ontology.knowledge_base();
        let name = self.records.name(row).map(|name| format!(" (`{}`)", excerpt(name)));
        let mut message =
            format!("row {}{} contradicts the ontology", row.line, name.unwrap_or_default());
        if let &Outcome::Contradiction(Some(position)) = outcome {
            let statement = &kb.statements()[position];
            message +=
                &format!(", at `{}`", excerpt(&self.ontology.render_axiom(&statement.axiom)));
            if let Some(file) = kb.files().get(statement.source.file as usize) {
                message += &format!(" ({file}:{})", statement.source.line);
            }
        } else if let Outcome::Conflict = outcome {
            message += " together with the rows above it";
        }
        error(codes::CONTRADICTORY_ROW, message)
    }
}
