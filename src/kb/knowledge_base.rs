//! The container: names, statements and definitions.

use super::names::Names;
use super::{
    Axiom, Concept, DataRange, DatatypeId, DatatypeReading, Entity, EntityId, IndividualId, Logic,
    LogicReason, Modifier, ModifierId, Role, Source, Statement, VariableId, VariableKind,
};
use crate::limits::stack;
use std::collections::BTreeMap;

const FOREIGN: &str = "an axiom with an id of another knowledge base";

/// What a datatype or modifier name stands for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Definition<T> {
    /// The meaning.
    pub body: T,
    /// The [k1, k2] that the author gave a fuzzy datatype. It does not restrict the datatype.
    pub range: Option<(f64, f64)>,
    /// Where it is defined.
    pub source: Source,
}

impl<T> From<T> for Definition<T> {
    fn from(body: T) -> Self {
        Self { body, range: None, source: Source::default() }
    }
}

/// A fuzzy knowledge base, read from a file or built in code.
///
/// An id is a position in the knowledge base that made it, and in its clones. In any other it names
/// what has that position, or [nothing](Self::contains).
#[derive(Clone, Debug, Default)]
pub struct KnowledgeBase {
    names: Names,
    statements: Vec<Statement>,
    datatypes: BTreeMap<DatatypeId, Definition<DataRange>>,
    modifiers: BTreeMap<ModifierId, Definition<Modifier>>,
    variables: BTreeMap<VariableId, VariableKind>,
    files: Vec<String>,
    logic: Option<Logic>,
    /// Whether a logic is declared that there is no [`Logic`] for.
    has_unknown_logic: bool,
    fuzzy: bool,
    unique_names: bool,
    reading: Option<DatatypeReading>,
    is_owl: bool,
    reading_matters: bool,
    /// The individuals whose links by a role no quantifier counts.
    left_open: Vec<(IndividualId, Role)>,
}

impl KnowledgeBase {
    /// An empty knowledge base.
    pub fn new() -> Self {
        Self::default()
    }

    /// The entity with this IRI, made on first mention. An individual whose name starts with
    /// `_:` is anonymous.
    pub fn entity<I: EntityId>(&mut self, iri: &str) -> I {
        self.names.intern(iri)
    }

    /// The entity with this IRI, if it was mentioned.
    pub fn find<I: EntityId>(&self, iri: &str) -> Option<I> {
        self.names.find(iri)
    }

    /// Every entity of one kind, in the order of first mention.
    pub fn entities<I: EntityId>(&self) -> impl ExactSizeIterator<Item = I> + Clone + use<I> {
        self.names.all()
    }

    /// Whether an id names an entity here, as one from another knowledge base need not.
    pub fn contains(&self, entity: impl Into<Entity>) -> bool {
        self.names.iri(entity.into()).is_some()
    }

    pub(crate) fn has_names_of(&self, concept: &Concept) -> bool {
        self.contains_all(|visit| concept.for_each_entity(visit))
    }

    pub(crate) fn contains_all(&self, for_each: impl FnOnce(&mut dyn FnMut(Entity))) -> bool {
        let mut is_known = true;
        stack::nested(|| for_each(&mut |entity| is_known &= self.contains(entity)));
        is_known
    }

    /// The full name of an entity. It is empty for an id that names nothing here.
    pub fn iri(&self, entity: impl Into<Entity>) -> &str {
        self.names.iri(entity.into()).unwrap_or_default()
    }

    /// Whether the individual is a blank node. It stands in no result, and is never assumed to
    /// differ from others.
    pub fn is_anonymous(&self, individual: IndividualId) -> bool {
        self.iri(individual).starts_with("_:")
    }

    /// States an axiom with degree 1.
    pub fn add(&mut self, axiom: Axiom) {
        self.add_graded(axiom, 1.0);
    }

    /// States an axiom with a degree. One with an id that names nothing here becomes
    /// [`Axiom::Unsupported`], so that the answers are bounds.
    ///
    /// # Panics
    /// If the degree lies outside [0, 1].
    pub fn add_graded(&mut self, axiom: Axiom, degree: f64) {
        let axiom = match self.contains_all(|visit| axiom.for_each_entity(visit)) {
            true => axiom,
            false => Axiom::Unsupported(FOREIGN.into(), Concept::Top),
        };
        self.add_at(axiom, degree, Source::default());
    }

    /// Makes room for more statements. It costs nothing until it is written, and growing would copy.
    pub(crate) fn reserve(&mut self, statements: usize) {
        self.statements.reserve(statements);
    }

    pub(crate) fn add_at(&mut self, axiom: Axiom, degree: f64, source: Source) {
        assert!((0.0..=1.0).contains(&degree), "the degree {degree} lies outside [0, 1]");
        self.fuzzy |= degree < 1.0;
        self.statements.push(Statement { axiom, degree, source, is_inferred: false });
    }

    /// Notes that an earlier run wrote the last statement back.
    pub(crate) fn mark_last_inferred(&mut self) {
        self.statements.last_mut().into_iter().for_each(|last| last.is_inferred = true);
    }

    /// Keeps quantifiers from counting an individual's links, since only some of them are here.
    pub(crate) fn leave_open(&mut self, individual: IndividualId, role: Role) {
        self.left_open.push((individual, role));
    }

    pub(crate) fn left_open(&self, role: Role) -> impl Iterator<Item = IndividualId> {
        self.left_open.iter().filter(move |it| it.1 == role).map(|it| it.0)
    }

    /// The axioms, in the order in which they were stated.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// A copy without the statements at these positions, which ascend.
    pub(crate) fn without(&self, positions: &[usize]) -> Self {
        self.retaining(|position| positions.binary_search(&position).is_err())
    }

    /// A copy with only the statements at some positions. The others are never copied.
    pub(crate) fn retaining(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let kept = self.statements.iter().enumerate().filter(|&(position, _)| is_kept(position));
        Self {
            statements: kept.map(|(_, statement)| statement.clone()).collect(),
            names: self.names.clone(),
            datatypes: self.datatypes.clone(),
            modifiers: self.modifiers.clone(),
            variables: self.variables.clone(),
            files: self.files.clone(),
            left_open: self.left_open.clone(),
            ..*self
        }
    }

    /// Takes out the statements at these positions, which ascend.
    pub(crate) fn remove(&mut self, positions: &[usize]) -> Vec<Statement> {
        let first = positions.first().copied().unwrap_or(self.statements.len());
        let mut all = first..;
        let is_gone = |_: &mut _| all.next().is_some_and(|at| positions.binary_search(&at).is_ok());
        self.statements.extract_if(first.., is_gone).collect()
    }

    /// A copy in which the statement at a position has another degree.
    pub(crate) fn regraded(&self, position: usize, degree: f64) -> Self {
        let mut copy = self.clone();
        copy.statements[position].degree = degree;
        copy
    }

    /// Says what a datatype stands for. A datatype on a cycle of definitions counts as undefined.
    pub fn define_datatype(
        &mut self,
        id: DatatypeId,
        definition: impl Into<Definition<DataRange>>,
    ) {
        let definition = definition.into();
        if !self.contains(id) || !self.contains_all(|visit| definition.body.for_each_entity(visit))
        {
            return self.add(Axiom::Unsupported(FOREIGN.into(), Concept::Top));
        }
        self.fuzzy |= matches!(definition.body, DataRange::Fuzzy(_));
        self.datatypes.insert(id, definition);
    }

    /// The definition of a datatype.
    pub fn datatype(&self, id: DatatypeId) -> Option<&Definition<DataRange>> {
        self.datatypes.get(&id)
    }

    /// Says what a modifier stands for. What an undefined or invalid modifier is applied to
    /// counts as unsupported.
    pub fn define_modifier(&mut self, id: ModifierId, definition: impl Into<Definition<Modifier>>) {
        self.fuzzy = true;
        self.modifiers.insert(id, definition.into());
    }

    /// The definition of a modifier.
    pub fn modifier(&self, id: ModifierId) -> Option<&Definition<Modifier>> {
        self.modifiers.get(&id)
    }

    /// Says which values a variable can take.
    pub fn declare_variable(&mut self, id: VariableId, kind: VariableKind) {
        self.variables.insert(id, kind);
    }

    /// Which values a variable can take.
    pub fn variable_kind(&self, id: VariableId) -> VariableKind {
        self.variables.get(&id).copied().unwrap_or_default()
    }

    /// Declares the logic.
    pub fn declare_logic(&mut self, logic: Logic) {
        self.logic = Some(logic);
    }

    pub(crate) fn declare_unknown_logic(&mut self) {
        (self.has_unknown_logic, self.fuzzy) = (true, true);
    }

    /// Whether the only logic that is declared is an unknown one.
    pub(crate) fn lacks_logic(&self) -> bool {
        self.has_unknown_logic && self.logic.is_none()
    }

    /// The logic of the knowledge base, and why it is that one.
    pub fn logic(&self) -> (Logic, LogicReason) {
        match self.logic {
            Some(logic) => (logic, LogicReason::Declared),
            None if self.fuzzy => (Logic::Lukasiewicz, LogicReason::FuzzyDefault),
            None => (Logic::Classical, LogicReason::Plain),
        }
    }

    /// Notes fuzzy content that no degree, membership function or modifier shows.
    pub(crate) fn mark_fuzzy(&mut self) {
        self.fuzzy = true;
    }

    /// Lets the defaults that depend on fuzzy content be those of another knowledge base.
    pub(crate) fn take_defaults_from(&mut self, other: &Self) {
        self.fuzzy = other.fuzzy;
        self.reading = Some(other.datatype_reading());
    }

    /// States unique names as an axiom, if it assumes them or is `told` to, so that they do not
    /// extend to names that are added later.
    pub(crate) fn state_unique_names(&mut self, told: bool) {
        if std::mem::take(&mut self.unique_names) || told {
            let named = self.entities().filter(|&a| !self.is_anonymous(a)).collect();
            self.add(Axiom::Different(named));
        }
    }

    /// Declares how data values are read.
    pub fn declare_datatype_reading(&mut self, reading: DatatypeReading) {
        self.reading = Some(reading);
    }

    /// How data values are read: as declared, else as in OWL 2 if it was read from OWL files with
    /// nothing fuzzy, else on one number line.
    pub fn datatype_reading(&self) -> DatatypeReading {
        let is_plain = self.is_owl && !self.fuzzy && self.logic().0 == Logic::Classical;
        self.reading.unwrap_or(if is_plain {
            DatatypeReading::Owl
        } else {
            DatatypeReading::Numeric
        })
    }

    pub(crate) fn declares_datatype_reading(&self) -> bool {
        self.reading.is_some()
    }

    /// Notes that it is read from OWL files.
    pub(crate) fn mark_owl(&mut self) {
        self.is_owl = true;
    }

    /// Notes a datatype on whose values the two readings differ.
    pub(crate) fn mark_reading_matters(&mut self) {
        self.reading_matters = true;
    }

    pub(crate) fn reading_matters(&self) -> bool {
        self.reading_matters
    }

    /// Makes different names denote different individuals, as fuzzyDL files do.
    pub fn assume_unique_names(&mut self) {
        self.unique_names = true;
    }

    /// Whether different names denote different individuals.
    pub fn has_unique_names(&self) -> bool {
        self.unique_names
    }

    /// The files that were read, the main one first.
    pub fn files(&self) -> &[String] {
        &self.files
    }

    /// Registers a file, and returns its number for [`Source::file`].
    pub(crate) fn add_file(&mut self, name: String) -> u32 {
        self.files.push(name);
        self.files.len() as u32 - 1
    }
}
