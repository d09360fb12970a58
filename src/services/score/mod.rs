//! The degrees of each row of a table in some classes.

mod solve;
mod stream;

pub use stream::ScoreSummary;

use super::Status;
use crate::diagnostic::{Diagnostic, ReadError, Severity, codes};
use crate::kb::{Concept, KnowledgeBase, Source};
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::ontology::table::{Records, Row, Table, TableOptions};
use crate::reasoner::independence::{self, Reach};
use crate::reasoner::{Assertions, Bounds, Compiled, Options, Reasoner, Verdict};
use rustc_hash::FxHashMap;
use solve::Outcome;
use std::ops::ControlFlow;

/// A table that is ready to be scored. Each row gets the degrees that it would have if the rows
/// were assertions of the ontology, without those that contradict it.
///
/// ```
/// use fzowl::{Ontology, ReadError, Scores, Table, TableOptions};
///
/// let hotels = Ontology::from_path("ontologies/hotels.ttl", &Default::default())?;
/// let table = Table::from_rows("offers", [["id", "price"], ["ritz", "420"], ["ibis", "90"]]);
/// let (reading, classes) = (TableOptions::default(), vec![hotels.parse_concept("Affordable")?]);
/// let scores = Scores::new(&hotels, &table, &reading, classes, Default::default())?;
/// let mut degrees = Vec::new();
/// scores.for_each(|row| {
///     degrees.push(row.degrees().and_then(|degrees| degrees[0].exact()));
///     Ok::<(), ReadError>(())
/// })?;
/// assert_eq!(degrees, [Some(0.0), Some(0.7)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Scores<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) concepts: Vec<Concept>,
    records: Records<'a>,
    options: Options,
    /// That of the ontology alone. It shows no progress, and is told of each limit that is reached.
    reasoner: Reasoner,
    compiled: Option<Compiled>,
    /// By line, the rows that were scored together.
    joint: FxHashMap<u32, Outcome>,
}

/// A row of a table, and its degrees.
#[derive(Clone, Copy)]
pub struct ScoredRow<'a> {
    records: &'a Records<'a>,
    row: &'a Row,
    degrees: Option<&'a [Bounds]>,
}

impl<'a> ScoredRow<'a> {
    /// The line of a text on which it starts, or else its number; counted from 1.
    pub fn line(&self) -> u32 {
        self.row.line
    }

    /// The cells as they were written. There may be fewer or more than headers.
    pub fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.row.cells.iter()
    }

    /// The IRI of its individual, unless its name is ambiguous.
    pub fn individual(&self) -> Option<String> {
        self.records.iri(self.row)
    }

    /// One for each class; `None` if the row cannot be read, or contradicts the ontology.
    pub fn degrees(&self) -> Option<&'a [Bounds]> {
        self.degrees
    }
}

impl<'a> Scores<'a> {
    /// Matches the header, compiles the ontology, and scores the rows that may affect one another.
    /// A bad cell in one of those is an error, since no degree of the others would be sure.
    pub fn new(
        ontology: &'a Ontology,
        table: &'a Table,
        reading: &'a TableOptions,
        classes: Vec<Concept>,
        options: Options,
    ) -> Result<Self, ReadError> {
        stack::deep(|| Self::open(ontology, table, reading, classes, options))
    }

    fn open(
        ontology: &'a Ontology,
        table: &'a Table,
        reading: &'a TableOptions,
        classes: Vec<Concept>,
        options: Options,
    ) -> Result<Self, ReadError> {
        let records = Records::new(ontology, table, reading)?;
        let mut kb = KnowledgeBase::clone(ontology.knowledge_base());
        // The logic must not depend on which rows a tableau has.
        if records.graded {
            kb.mark_fuzzy();
        }
        let reach = match options.assertions {
            Assertions::Uniform => Reach::Anywhere("the uniform reading of assertions", None),
            _ => independence::reach(&kb, classes.iter().chain(&records.class)),
        };
        let reasoner = Reasoner::new(kb, Options { progress: None, ..options.clone() });
        let mut scores = Self {
            ontology,
            concepts: classes,
            records,
            options,
            reasoner,
            compiled: None,
            joint: <_>::default(),
        };
        if scores.reasoner.is_consistent() != Some(false) {
            scores.prepare(reach)?;
        }
        Ok(scores)
    }

    fn prepare(&mut self, reach: Reach) -> Result<(), ReadError> {
        if !matches!(reach, Reach::Anywhere(..)) {
            let given = self.records.class.as_ref().unwrap_or(&Concept::Top);
            self.compiled = self.reasoner.compile(self.records.classes(), given, &self.concepts);
        }
        let reason = match reach {
            Reach::Anywhere(reason, source) => Some((reason, source)),
            Reach::KnownValues(source) if !self.needs_no_unknown_value()? => {
                Some(("the values that it makes known to a rule", Some(source)))
            }
            Reach::KnownValues(_) | Reach::Nowhere => None,
        };
        let is_whole = reason.is_some();
        if let Some((reason, source)) = reason {
            self.note_joint_rows(reason, source);
        }
        if !is_whole && !self.records.has_shared() {
            return Ok(());
        }
        let mut rows = Vec::new();
        self.records.for_each(&mut |row| {
            rows.extend((is_whole || self.records.is_shared(&row)).then_some(row));
            ControlFlow::Continue(())
        })?;
        let records =
            rows.iter().map(|row| self.records.read(row)).collect::<Result<Vec<_>, _>>()?;
        let outcomes = self.jointly(&Vec::from_iter(rows.iter().zip(&records)));
        self.joint = rows.iter().map(|row| row.line).zip(outcomes).collect();
        Ok(())
    }

    /// Whether the ontology and each row have a model with no value but those that they make known.
    fn needs_no_unknown_value(&self) -> Result<bool, ReadError> {
        let Some(compiled) = self.compiled.as_ref().filter(|_| !self.records.has_shared()) else {
            return Ok(false);
        };
        let (mut evaluation, mut is_decided) = (compiled.evaluation(), true);
        self.records.for_each(&mut |row| {
            let verdict =
                self.records.read(&row).map(|it| evaluation.answer(&it.classes, &it.values));
            is_decided = !matches!(verdict, Ok(Verdict::Undecided));
            // After a limit no row gets a degree.
            if is_decided && !self.reasoner.limits().expired() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        Ok(is_decided && independence::has_only_known_values(&self.reasoner))
    }

    fn note_joint_rows(&mut self, reason: &str, source: Option<Source>) {
        let files = self.ontology.knowledge_base().files();
        let place =
            source.and_then(|it| Some(format!(" ({}:{})", files.get(it.file as usize)?, it.line)));
        let place = place.unwrap_or_default();
        let message = format!(
            "one row may affect another through {reason}{place}, so all are held in memory"
        );
        let note =
            Diagnostic::new(Severity::Note, codes::JOINT_ROWS, message, self.records.file(), 0);
        self.records.diagnostics.push(note);
    }

    /// The headers of the table's own columns.
    pub fn headers(&self) -> impl Iterator<Item = &str> {
        self.records.headers()
    }

    /// What was repaired or passed over in the table as a whole.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.records.diagnostics
    }

    /// The reasoner of the ontology alone, for the logic, its consistency and any limit that
    /// scoring has reached.
    pub fn reasoner(&self) -> &Reasoner {
        &self.reasoner
    }

    pub(crate) fn status(&self) -> Status {
        Status::of(&self.reasoner)
    }
}
