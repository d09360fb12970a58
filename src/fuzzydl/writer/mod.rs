//! A knowledge base as fuzzyDL text with the same answers, and what that text cannot say.

mod axioms;
mod concepts;
mod features;
mod names;
mod origin;
mod queries;
mod sets;

pub(crate) use origin::Origin;

use crate::diagnostic::{Diagnostic, Severity, codes, printable};
use crate::kb::usage::Spans;
use crate::kb::{
    Axiom, ClassId, DataPropertyId, DatatypeId, Entity, IndividualId, KnowledgeBase, Logic,
    ModifierId, PropertyId, Source, Statement, VariableId, VariableKind,
};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// Text, or else the construct that fuzzyDL lacks.
type Text = Result<String, String>;

/// The whole ontology, under `logic`. `unique_names` is the caller's wish to assume them.
pub(crate) fn write(
    ontology: &dyn Origin,
    logic: Logic,
    unique_names: bool,
) -> (String, Vec<Diagnostic>) {
    let mut writer = Writer::new(ontology, logic);
    writer.diagnose_names(unique_names);
    writer.define_all();
    // fuzzyDL itself wants the type of a feature before the feature's first use.
    let mut statements: Vec<_> = writer.kb.statements().iter().collect();
    statements.sort_by_key(|statement| !matches!(statement.axiom, Axiom::DataRange(..)));
    let axioms = statements.into_iter().flat_map(|statement| writer.statement(statement)).collect();
    let queries = writer.script();
    let sections = [
        vec![format!("(define-fuzzy-logic {})", logic.name())],
        writer.definitions(),
        writer.declarations(),
        axioms,
        queries,
    ];
    let sections = sections.iter().filter(|lines| !lines.is_empty());
    let text = sections.map(|lines| lines.join("\n") + "\n").collect::<Vec<_>>().join("\n");
    writer.diagnostics.sort_by_key(|diagnostic| diagnostic.line);
    (text, writer.diagnostics)
}

/// The queries and `show-` statements of a fuzzyDL file, as text that can follow the output of
/// [`write`] for the same axioms. It is empty if there are none.
pub(crate) fn queries(ontology: &dyn Origin) -> String {
    let mut writer = Writer::new(ontology, ontology.kb().logic().0);
    writer.define_all();
    writer.definitions.clear();
    let queries = writer.script();
    [writer.definitions(), queries].concat().join("\n")
}

struct Writer<'a> {
    ontology: &'a dyn Origin,
    kb: &'a KnowledgeBase,
    logic: Logic,
    names: names::Names,
    features: features::Features,
    spans: Spans,
    /// The statement that defines each modifier, fuzzy concept and inverse role, by its name.
    definitions: IndexMap<String, String>,
    /// Whether each datatype that was looked at has a definition under its name.
    datatypes: FxHashMap<DatatypeId, bool>,
    /// The datatypes whose definitions are being written, outermost first.
    unfolding: Vec<DatatypeId>,
    /// How many more definitions the current statement may unfold.
    budget: usize,
    /// The entities that the axioms written so far mention.
    mentioned: FxHashSet<Entity>,
    /// The place of the current statement.
    source: Source,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Writer<'a> {
    fn new(ontology: &'a dyn Origin, logic: Logic) -> Self {
        let kb = ontology.kb();
        Self {
            ontology,
            kb,
            logic,
            names: names::Names::new(kb),
            features: features::Features::new(kb),
            spans: Spans::new(kb),
            definitions: IndexMap::new(),
            datatypes: FxHashMap::default(),
            unfolding: Vec::new(),
            budget: 0,
            mentioned: FxHashSet::default(),
            source: Source::default(),
            diagnostics: Vec::new(),
        }
    }

    fn name(&self, entity: impl Into<Entity>) -> &str {
        self.names.of(entity.into())
    }

    /// Starts on the statement at `source`.
    fn begin(&mut self, source: Source) {
        self.source = source;
        self.budget = sets::MAX_UNFOLDINGS;
        self.features.pending.clear();
    }

    /// The lines of a statement, or a comment in its place.
    fn statement(&mut self, statement: &Statement) -> Vec<String> {
        self.begin(statement.source);
        match self.axiom(&statement.axiom, statement.degree) {
            Ok(lines) => {
                self.keep_uses();
                statement.axiom.for_each_entity(&mut |entity| _ = self.mentioned.insert(entity));
                lines
            }
            Err(lacking) => {
                vec![self.leave_out(&self.ontology.render_axiom(&statement.axiom), &lacking)]
            }
        }
    }

    /// Reports what is left out, and returns a comment that says the same.
    fn leave_out(&mut self, what: &str, lacking: &str) -> String {
        let message = format!("`{what}` is left out: fuzzyDL cannot say {lacking}");
        let comment = format!("# {}", printable(&message));
        self.diagnose(Severity::Warning, message);
        comment
    }

    fn diagnose(&mut self, severity: Severity, message: String) {
        let file = self.kb.files().get(self.source.file as usize).cloned().unwrap_or_default();
        let line = self.source.line;
        self.diagnostics.push(Diagnostic::new(
            severity,
            codes::NOT_EXPRESSIBLE,
            message,
            file,
            line,
        ));
    }

    fn diagnose_entity(
        &mut self,
        entity: impl Into<Entity> + Copy,
        severity: Severity,
        message: String,
    ) {
        self.source = self.ontology.place(entity.into()).unwrap_or_default();
        self.diagnose(severity, message);
        if let Some(diagnostic) = self.diagnostics.last_mut() {
            diagnostic.entity = Some(self.kb.iri(entity).to_owned());
        }
    }

    fn diagnose_names(&mut self, unique_names: bool) {
        if self.ontology.is_owl() {
            let message = "fuzzyDL has no IRIs, imports or annotations: local names and the \
                           axioms of all files are written";
            self.diagnose(Severity::Note, message.into());
        }
        if !unique_names && !self.kb.has_unique_names() && names::can_merge_individuals(self.kb) {
            let message = "fuzzyDL assumes unique names and the ontology does not: individuals \
                           that it would merge make the written file inconsistent";
            self.diagnose(Severity::Warning, message.into());
        }
        for entity in std::mem::take(&mut self.names.changed) {
            let message =
                format!("<{}> is written as `{}`", self.kb.iri(entity), self.name(entity));
            self.diagnose_entity(entity, Severity::Note, message);
        }
    }

    /// Defines every modifier and datatype, also those that no axiom uses: a query may.
    fn define_all(&mut self) {
        for modifier in self.kb.entities::<ModifierId>() {
            if let (Some(definition), Err(lacking)) =
                (self.kb.modifier(modifier), self.modifier(modifier))
            {
                self.begin(definition.source);
                self.leave_out(&self.ontology.short_name(modifier.into()), &lacking);
            }
        }
        for datatype in self.kb.entities::<DatatypeId>() {
            let Some(definition) = self.kb.datatype(datatype) else { continue };
            self.begin(definition.source);
            if let Err(lacking) = self.datatype(datatype, None) {
                let name = self.name(datatype);
                let message =
                    format!("the datatype `{name}` is not defined: fuzzyDL cannot say {lacking}");
                self.diagnose(Severity::Note, message);
            }
        }
    }

    fn definitions(&self) -> Vec<String> {
        self.definitions.values().cloned().collect()
    }

    /// Declares the features and variables, and keeps the names that no axiom mentions.
    fn declarations(&mut self) -> Vec<String> {
        let kb = self.kb;
        let mut lines: Vec<_> =
            kb.entities::<DataPropertyId>().flat_map(|f| self.declare(f)).collect();
        for variable in kb.entities::<VariableId>() {
            let kind = match kb.variable_kind(variable) {
                VariableKind::Degree => continue,
                VariableKind::Binary => "binary",
                VariableKind::Free => "free",
            };
            lines.push(format!("(constraints ({kind} {}))", self.name(variable)));
        }
        let classes = kb.entities::<ClassId>().map(|id| ("define-primitive-concept", id.into()));
        let roles = kb.entities::<PropertyId>().map(|id| ("domain", id.into()));
        let individuals = kb.entities::<IndividualId>().map(|id| ("instance", id.into()));
        for (keyword, entity) in classes.chain(roles).chain(individuals) {
            if !self.mentioned.contains(&entity) {
                lines.push(format!("({keyword} {} *top*)", self.name(entity)));
            }
        }
        lines
    }
}

/// The word of a table of keywords for a meaning.
fn word<T: PartialEq>(table: &[(&'static str, T)], meaning: T) -> Option<&'static str> {
    table.iter().find(|entry| entry.1 == meaning).map(|entry| entry.0)
}

/// What fuzzyDL lacks, for a construct that the knowledge base lacks too.
fn unsupported(what: &str) -> String {
    format!("{what}, which is unsupported or could not be read")
}

/// `(head item …)`
fn list(head: &str, items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut text = format!("({head}");
    for item in items {
        text.push(' ');
        text.push_str(item.as_ref());
    }
    text + ")"
}

/// A conjunction or disjunction, which is `unit` if it has no operands.
fn junction(head: &str, unit: &str, mut operands: Vec<String>) -> String {
    match operands.len() {
        0 | 1 => operands.pop().unwrap_or_else(|| unit.into()),
        _ => list(head, operands),
    }
}
