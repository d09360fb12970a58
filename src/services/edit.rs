//! An ontology whose assertions change between questions.

use crate::diagnostic::ReadError;
use crate::kb::{IndividualId, Statement};
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::ontology::table::{EditError, Fact, FactReader, Named, Said, Table, TableOptions};
use crate::reasoner::{Incremental, Options, Reasoner};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// An ontology with its reasoner, to which assertions are added, and from which they are removed,
/// without preparing the terminology again. After an error it is as it was.
///
/// ```
/// use fzowl::{EditableOntology, Fact, Ontology, Question};
///
/// let hotels = Ontology::from_path("ontologies/hotels.ttl", &Default::default())?;
/// let affordable = hotels.parse_concept("Affordable")?;
/// let mut hotels = EditableOntology::new(hotels, Default::default());
/// let ibis = hotels.add("ibis", &[Fact::new("price", 90.0)])?;
/// let degree = hotels.reasoner().degree(&Question::Instance(ibis, affordable))?;
/// assert_eq!(degree.exact(), Some(0.7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct EditableOntology {
    ontology: Ontology,
    options: Options,
    reader: FactReader,
    incremental: Option<Arc<Incremental>>,
    /// It is dropped before each change, which then finds nothing shared and copies nothing.
    reasoner: OnceLock<Reasoner>,
}

impl fmt::Debug for EditableOntology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EditableOntology").field("options", &self.options).finish_non_exhaustive()
    }
}

impl EditableOntology {
    /// Each of its reasoners gets these options.
    pub fn new(ontology: Ontology, options: Options) -> Self {
        let (reader, reasoner) = Default::default();
        let mut editable = Self { ontology, options, reader, incremental: None, reasoner };
        editable.start_again();
        editable
    }

    /// The ontology as it is now. Ids stay valid through all changes.
    pub fn ontology(&self) -> &Ontology {
        &self.ontology
    }

    /// Its reasoner. One that was made from this by [`Reasoner::with_limits`] keeps answering for
    /// the ontology as it was, at the price of a copy at the next change.
    pub fn reasoner(&self) -> &Reasoner {
        self.reasoner.get_or_init(|| {
            let kb = Arc::clone(self.ontology.knowledge_base());
            Reasoner::resuming(kb, self.options.clone(), self.incremental.clone())
        })
    }

    /// States facts about the individual with this name. An unknown name makes a new individual,
    /// here and at the other end of a link. An empty cell states nothing.
    pub fn add(&mut self, individual: &str, facts: &[Fact]) -> Result<IndividualId, EditError> {
        let subject = Named::new(&self.ontology, individual)?;
        let record = self.read(facts)?.into_iter().zip(facts.iter().map(|fact| fact.degree));
        Ok(self.extend(|ontology| ontology.add_record(&subject, record.collect())))
    }

    /// As [`Ontology::add_table`].
    pub fn add_table(&mut self, table: &Table, options: &TableOptions) -> Result<(), ReadError> {
        self.extend(|ontology| ontology.add_table(table, options))
    }

    /// Removes the individual's assertions that match a fact, to whatever degree, and counts them.
    /// An empty cell matches any value. With no facts, it removes all the individual's memberships,
    /// values and links, and the links to it. The individual itself stays.
    pub fn remove(&mut self, individual: &str, facts: &[Fact]) -> Result<usize, EditError> {
        let (individual, record) = (self.ontology.individual(individual)?, self.read(facts)?);
        let matching = stack::nested(|| self.ontology.matching(individual, &record));
        let positions = self.ontology.whole_axioms(&matching)?;
        if !positions.is_empty() {
            self.reasoner.take();
            let removed = stack::nested(|| self.ontology.remove(&positions));
            match self.survives(&removed) {
                true => {
                    self.incremental.iter_mut().for_each(|it| Arc::make_mut(it).remove(&removed))
                }
                false => self.start_again(),
            }
        }
        Ok(matching.len())
    }

    fn read(&mut self, facts: &[Fact]) -> Result<Vec<Said>, EditError> {
        stack::nested(|| facts.iter().map(|it| self.reader.read(&self.ontology, it)).collect())
    }

    fn extend<T>(&mut self, change: impl FnOnce(&mut Ontology) -> T) -> T {
        self.reasoner.take();
        let before = self.ontology.knowledge_base().statements().len();
        let result = stack::nested(|| change(&mut self.ontology));
        let kb = self.ontology.knowledge_base();
        let added = &kb.statements()[before..];
        match self.survives(added) {
            true => self.incremental.iter_mut().for_each(|it| Arc::make_mut(it).add(kb, added)),
            false => self.start_again(),
        }
        result
    }

    fn survives(&self, changed: &[Statement]) -> bool {
        let kb = self.ontology.knowledge_base();
        self.incremental.as_ref().is_none_or(|it| it.survives(kb, &self.options, changed))
    }

    fn start_again(&mut self) {
        let kb = self.ontology.knowledge_base();
        self.incremental = stack::nested(|| Incremental::new(kb, &self.options)).map(Arc::new);
    }
}
