//! The state of reading one file: the knowledge base so far, and what there is to report.

use super::lines::Lines;
use super::numbers::Triangle;
use super::s_expression::{Arguments, Fault, Result, SExpression, lowercase, parse_number};
use super::survey::Survey;
use super::syntax::Tree;
use crate::diagnostic::{Diagnostic, codes};
use crate::fuzzydl::keywords::{STATEMENTS, suggestion};
use crate::fuzzydl::{Script, names};
use crate::kb::{
    Axiom, ClassId, DataPropertyId, EntityId, IndividualId, KnowledgeBase, PropertyId, Role,
    Source, VariableId,
};
use crate::owl::log::{Log, Problem};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

pub(crate) struct Reader<'a> {
    pub kb: KnowledgeBase,
    pub script: Script,
    pub survey: Survey<'a>,
    /// The statement that is being read.
    pub source: Source,
    /// The `define-fuzzy-number-range`.
    pub number_range: Option<(f64, f64)>,
    /// What defines each fuzzy number.
    pub number_definitions: FxHashMap<&'a str, Arguments<'a>>,
    /// The fuzzy numbers that have been worked out.
    pub numbers: FxHashMap<&'a str, Triangle>,
    /// The words that have been read as classes, and need no second look.
    pub classes: FxHashMap<&'a str, ClassId>,
    pub functional_features: FxHashSet<DataPropertyId>,
    pub crisp_features: FxHashSet<DataPropertyId>,
    /// How many individuals the first sigma-count without a set took for all.
    pub counted: Option<usize>,
    log: Log,
    lines: &'a Lines<'a>,
    /// A buffer, which saves an allocation for each name.
    iri: String,
}

impl<'a> Reader<'a> {
    pub fn new(tree: &'a Tree<'a>, lines: &'a Lines<'a>, file: &str) -> Self {
        let mut kb = KnowledgeBase::new();
        kb.add_file(file.into());
        kb.mark_fuzzy();
        kb.assume_unique_names();
        let survey = Survey::new(tree);
        kb.reserve(survey.statements);
        Self {
            kb,
            script: Script::default(),
            survey,
            source: Source::default(),
            number_range: None,
            number_definitions: FxHashMap::default(),
            numbers: FxHashMap::default(),
            classes: FxHashMap::default(),
            functional_features: FxHashSet::default(),
            crisp_features: FxHashSet::default(),
            counted: None,
            log: Log::default(),
            lines,
            iri: String::new(),
        }
    }

    pub fn read(
        mut self,
        tree: &'a Tree<'a>,
    ) -> Result<'a, (KnowledgeBase, Vec<Diagnostic>, Script)> {
        for &(at, message) in &tree.slips {
            self.repair(at, message);
        }
        let statements = self.read_definitions(tree)?;
        for statement in statements {
            if self.survey.is_bare_constraint(statement) {
                self.constraint_statement(statement)?;
                continue;
            }
            let (keyword, mut arguments) = self.enter(statement)?;
            if !self.axiom(&keyword, &mut arguments)?
                && !self.show(&keyword, &mut arguments)?
                && !self.query(&keyword, statement, &mut arguments)?
            {
                let offer = suggestion(&keyword, STATEMENTS.split(' '));
                let message = format!("`{keyword:.60}` is no statement of fuzzyDL{offer}");
                return Err(Fault::new(arguments.owner, message));
            }
            arguments.end()?;
        }
        self.finish_features();
        let individuals = self.kb.entities::<IndividualId>();
        if self.counted.is_some_and(|count| count < individuals.len()) {
            // It must count those that the file names later too, so they are named first.
            let mut again = Reader::new(tree, self.lines, &self.kb.files()[0]);
            individuals.for_each(|it| _ = again.kb.entity::<IndividualId>(self.kb.iri(it)));
            return again.read(tree);
        }
        let diagnostics = self.log.finish(self.kb.files());
        Ok((self.kb, diagnostics, self.script))
    }

    /// Makes a statement the current one, and returns its keyword and arguments.
    pub fn enter(
        &mut self,
        statement: SExpression<'a>,
    ) -> Result<'a, (Cow<'a, str>, Arguments<'a>)> {
        self.move_to(statement.text());
        let (head, arguments) = statement.call().ok_or_else(|| statement.is_not("a statement"))?;
        Ok((self.keyword(head), arguments))
    }

    pub fn move_to(&mut self, at: &str) {
        self.source.line = self.lines.line(at);
    }

    pub fn keyword(&mut self, word: &'a str) -> Cow<'a, str> {
        let keyword = lowercase(word);
        if matches!(keyword, Cow::Owned(_)) {
            self.repair(word, format!("`{word}` is read as `{keyword}`"));
        }
        keyword
    }

    pub fn state(&mut self, axiom: Axiom) {
        self.kb.add_at(axiom, 1.0, self.source);
    }

    pub fn entity<I: EntityId>(&mut self, name: &str) -> I {
        names::write_iri(name, &mut self.iri);
        self.kb.entity(&self.iri)
    }

    /// The entity that the next argument names.
    pub fn named<I: EntityId>(&mut self, from: &mut Arguments<'a>, what: &str) -> Result<'a, I> {
        Ok(self.entity(from.name(what)?))
    }

    pub fn role(&mut self, from: &mut Arguments<'a>) -> Result<'a, Role> {
        Ok(self.named::<PropertyId>(from, "a role")?.into())
    }

    /// Any unknown word in the place of a number is a variable, a misspelt constant too.
    pub fn variable(&mut self, name: &'a str) -> VariableId {
        if self.survey.variables.insert(name) {
            let message =
                format!("`{name}` is read as a variable, but no constraint or query mentions it");
            self.warn_about(codes::LONE_VARIABLE, name, message);
        }
        self.entity(name)
    }

    /// A variable that the text does not name. No word has a space in it, so the name is new.
    pub fn fresh_variable(&mut self) -> VariableId {
        self.entity(&format!("degree {}", self.kb.entities::<VariableId>().len()))
    }

    /// A number, also one with a decimal comma, or a truth constant.
    pub fn constant(&mut self, word: &'a str) -> Option<f64> {
        parse_number(word).or_else(|| self.survey.constants.get(word).copied()).or_else(|| {
            let number = parse_number(&word.replacen(',', ".", 1))?;
            self.warn(codes::DECIMAL_COMMA, word, format!("`{word}` is read as {number}"));
            Some(number)
        })
    }

    pub fn number(&mut self, word: &'a str) -> Result<'a, f64> {
        self.constant(word)
            .ok_or_else(|| Fault::new(word, format!("expected a number, found `{word:.60}`")))
    }

    pub fn repair(&mut self, at: &str, message: impl Into<String>) {
        self.warn(codes::FUZZYDL_SLIP, at, message);
    }

    pub fn warn(&mut self, code: &'static str, at: &str, message: impl Into<String>) {
        self.report(at, Problem::new(code, message));
    }

    /// Warns about the entity called `name`, where that slice of the text stands.
    pub fn warn_about(&mut self, code: &'static str, name: &str, message: impl Into<String>) {
        names::write_iri(name, &mut self.iri);
        self.report(name, Problem::new(code, message).about(&self.iri));
    }

    fn report(&mut self, at: &str, problem: Problem) {
        let (line, column) = self.lines.place(at);
        self.log.add_at(Source { file: 0, line }, Some(column), problem);
    }
}
