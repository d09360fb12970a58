//! Adds what rows state to a knowledge base.

use super::TableOptions;
use super::records::{Record, Records};
use super::source::{Row, Table};
use crate::diagnostic::ReadError;
use crate::kb::{Axiom, IndividualId, KnowledgeBase, Source};
use crate::ontology::Ontology;
use std::ops::ControlFlow;
use std::sync::Arc;

impl Records<'_> {
    /// States the record that was read from a row, as from the file with this number. Returns the
    /// row's individual.
    pub fn state(
        &self,
        kb: &mut KnowledgeBase,
        file: u32,
        row: &Row,
        record: &Record,
    ) -> IndividualId {
        let source = Source { file, line: row.line };
        let subject =
            kb.entity(&self.iri(row).expect("a row with an ambiguous name has no record"));
        if let Some(class) = &self.class {
            kb.add_at(Axiom::Instance(subject, class.clone()), 1.0, source);
        }
        for &(class, degree) in &record.classes {
            kb.add_at(Axiom::Instance(subject, class.into()), degree, source);
        }
        for (property, literal) in &record.values {
            kb.add_at(Axiom::HasValue(subject, *property, literal.clone()), 1.0, source);
        }
        for (_, property, object) in &record.links {
            let object = kb.entity(object);
            kb.add_at(Axiom::Related(subject, (*property).into(), object), 1.0, source);
        }
        subject
    }
}

impl Ontology {
    /// Adds the rows of a table as assertions. After an error the ontology is as it was.
    ///
    /// ```
    /// use fzowl::{Ontology, Table};
    ///
    /// let mut hotels = Ontology::from_path("ontologies/hotels.ttl", &Default::default())?;
    /// let table = Table::from_rows("offers", [["id", "price"], ["ritz", "420"]]);
    /// hotels.add_table(&table, &Default::default())?;
    /// assert!(hotels.individual("ritz").is_ok());
    /// # Ok::<(), fzowl::ReadError>(())
    /// ```
    pub fn add_table(&mut self, table: &Table, options: &TableOptions) -> Result<(), ReadError> {
        let records = Records::new(self, table, options)?;
        let mut kb = KnowledgeBase::clone(&self.kb);
        let file = kb.add_file(table.name().into());
        // The new individuals, each with its line and its name as it was written.
        let (mut new, mut fault) = (Vec::new(), None);
        records.for_each(&mut |row| {
            let Ok(record) = records.read(&row).map_err(|error| fault = Some(error)) else {
                return ControlFlow::Break(());
            };
            let mut known = kb.entities::<IndividualId>().len() as u32;
            let subject = records.state(&mut kb, file, &row, &record);
            let objects =
                record.links.iter().map(|(at, _, iri)| (kb.entity(iri), Some(row.cell(*at))));
            for (individual, name) in [(subject, records.name(&row))].into_iter().chain(objects) {
                if individual.0 == known {
                    new.push((individual, row.line, name.map(String::from)));
                    known += 1;
                }
            }
            ControlFlow::Continue(())
        })?;
        fault.map_or(Ok(()), Err)?;
        let Records { diagnostics, .. } = records;
        self.diagnostics.extend(diagnostics);
        self.note_added_file(file);
        self.kb = Arc::new(kb);
        for (individual, line, name) in new {
            self.note_individual(individual, Source { file, line }, name.as_deref());
        }
        Ok(())
    }
}
