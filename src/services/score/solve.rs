//! The degrees of some rows: each alone from the compiled terminology, or several in one tableau.

use super::Scores;
use crate::diagnostic::ReadError;
use crate::kb::{EntityId, IndividualId};
use crate::ontology::table::{Record, Row};
use crate::reasoner::{Bounds, Degrees, Inconsistent, Options, Reasoner, Verdict};

/// So many rows at a time are searched for those that contradict the ontology on their own.
const SIFTED: usize = 256;

#[derive(Debug)]
pub(super) enum Outcome {
    /// And whether they needed no tableau.
    Degrees(Degrees, bool),
    /// On its own, and perhaps with the position of a statement that takes part.
    Contradiction(Option<usize>),
    /// Only together with rows above it.
    Conflict,
    Unreadable(Box<ReadError>),
    /// It is among those that were scored together.
    Joint,
}

pub(super) type Stated<'a> = (&'a Row, &'a Record);

impl Scores<'_> {
    /// Scores rows, as far as they cannot affect any other.
    pub(super) fn separately(&self, rows: &[Row]) -> Vec<Outcome> {
        let mut evaluation = self.compiled.as_ref().map(|compiled| compiled.evaluation());
        let is_late = self.reasoner.limits().expired();
        let mut open = Vec::new();
        let outcome = |(at, row): (usize, &Row)| {
            if self.joint.contains_key(&row.line) {
                return Outcome::Joint;
            }
            let record = match self.records.read(row) {
                Ok(_) if is_late => return self.unknown(),
                Ok(record) => record,
                Err(error) => return Outcome::Unreadable(error.into()),
            };
            match evaluation
                .as_mut()
                .map(|evaluation| evaluation.answer(&record.classes, &record.values))
            {
                Some(Verdict::Degrees(degrees)) => Outcome::Degrees(degrees, true),
                Some(Verdict::Contradiction(statement)) => Outcome::Contradiction(statement),
                Some(Verdict::Undecided) | None => {
                    open.push((at, record));
                    self.unknown()
                }
            }
        };
        let mut outcomes: Vec<Outcome> = rows.iter().enumerate().map(outcome).collect();
        let stated: Vec<Stated> = open.iter().map(|(at, record)| (&rows[*at], record)).collect();
        for ((at, _), outcome) in open.iter().zip(self.bisect(&stated)) {
            outcomes[*at] = outcome;
        }
        outcomes
    }

    fn unknown(&self) -> Outcome {
        Outcome::Degrees(self.concepts.iter().map(|_| Bounds::UNKNOWN).collect(), false)
    }

    /// Halves the rows until those that contradict the ontology stand alone.
    fn bisect(&self, rows: &[Stated]) -> Vec<Outcome> {
        let options = Options { threads: Some(1), ..self.reasoner.options().clone() };
        match (rows.len(), self.ask(rows, options)) {
            (_, Ok(degrees)) => degrees.into_iter().map(|it| Outcome::Degrees(it, false)).collect(),
            (1, Err(Inconsistent)) => vec![Outcome::Contradiction(None)],
            (count, Err(Inconsistent)) => {
                rows.chunks(count.div_ceil(2)).flat_map(|half| self.bisect(half)).collect()
            }
        }
    }

    /// Scores rows that may affect one another. Each that contradicts the ontology and the rows
    /// kept above it is left out.
    pub(super) fn jointly(&self, rows: &[Stated]) -> Vec<Outcome> {
        if let Ok(degrees) = self.ask(rows, self.options.clone()) {
            return degrees.into_iter().map(|it| Outcome::Degrees(it, false)).collect();
        }
        let mut outcomes: Vec<Outcome> =
            rows.chunks(SIFTED).flat_map(|some| self.bisect(some)).collect();
        let possible: Vec<usize> =
            (0..rows.len()).filter(|&at| matches!(outcomes[at], Outcome::Degrees(..))).collect();
        let (mut kept, mut degrees, mut untried) = (Vec::new(), Vec::new(), vec![&possible[..]]);
        while let Some(next) = untried.pop() {
            let stated: Vec<Stated> = kept.iter().chain(next).map(|&at| rows[at]).collect();
            match (next, self.ask(&stated, self.options.clone())) {
                (_, Ok(found)) => {
                    kept.extend(next);
                    degrees = found;
                }
                (&[only], Err(Inconsistent)) => outcomes[only] = Outcome::Conflict,
                (_, Err(Inconsistent)) => untried.extend(next.chunks(next.len().div_ceil(2)).rev()),
            }
        }
        for (at, degrees) in kept.into_iter().zip(degrees) {
            outcomes[at] = Outcome::Degrees(degrees, false);
        }
        outcomes
    }

    /// The degrees of the rows, as assertions beside the ontology's.
    fn ask(&self, rows: &[Stated], options: Options) -> Result<Vec<Degrees>, Inconsistent> {
        if rows.is_empty() {
            return Ok(Vec::new());
        }
        let mut kb = self.reasoner.knowledge_base().clone();
        let file = kb.add_file(self.records.file().into());
        let individuals: Vec<_> = rows
            .iter()
            .map(|(row, record)| self.records.state(&mut kb, file, row, record))
            .collect();
        let mut by_individual = vec![Bounds::UNKNOWN; kb.entities::<IndividualId>().len()];
        let reasoner = Reasoner::new(kb, options);
        if reasoner.is_consistent() == Some(false) {
            return Err(Inconsistent);
        }
        let mut degrees = vec![Degrees::new(); rows.len()];
        for concept in &self.concepts {
            for (individual, degree) in reasoner.instances_of(concept)? {
                by_individual[individual.index()] = degree;
            }
            for (row, individual) in degrees.iter_mut().zip(&individuals) {
                row.push(by_individual[individual.index()]);
            }
        }
        reasoner.limit_reached().into_iter().for_each(|limit| self.reasoner.limits().report(limit));
        Ok(degrees)
    }
}
