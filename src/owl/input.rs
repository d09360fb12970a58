//! What every parser needs of the file that it reads: places, errors and shared IRIs.

use super::iri::{self, Iri};
use super::limits;
use super::log::{Log, Problem};
use crate::diagnostic::{Cause, ReadError, codes, excerpt};
use crate::kb::Source;
use horned_owl::model::{ArcStr, Literal};
use rustc_hash::FxHashSet;

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

pub(crate) struct Input<'a> {
    pub text: &'a str,
    /// The IRI that relative ones are resolved against, until the text gives another.
    pub base: &'a str,
    name: &'a str,
    file: u32,
    log: &'a mut Log,
    iris: FxHashSet<Iri>,
    /// The bytes that entities and prefixes may still expand to.
    allowance: usize,
    /// The offset that was last asked about, and its line.
    cursor: (usize, u32),
    /// The line that is being read: the one last asked about, unless the parser sets it.
    pub near: u32,
}

impl<'a> Input<'a> {
    pub fn new(name: &'a str, text: &'a str, base: &'a str, file: u32, log: &'a mut Log) -> Self {
        let allowance = limits::expansion(text.len());
        Self {
            text,
            base,
            name,
            file,
            log,
            iris: <_>::default(),
            allowance,
            cursor: (0, 1),
            near: 1,
        }
    }

    /// The line of a byte offset. It is quick for an offset near the previous one.
    pub fn line(&mut self, offset: usize) -> u32 {
        let (from, line) = self.cursor;
        let offset = offset.min(self.text.len());
        let between = &self.text.as_bytes()[from.min(offset)..from.max(offset)];
        let breaks = memchr::memchr_iter(b'\n', between).count() as u32;
        self.cursor = (offset, if offset < from { line - breaks } else { line + breaks });
        self.near = self.cursor.1;
        self.near
    }

    /// An error at a byte offset.
    pub fn fail(&mut self, offset: usize, cause: Cause) -> ReadError {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() as u32 + 1;
        let line = self.line(offset);
        self.fail_at(line, column, cause)
    }

    pub fn fail_at(&self, line: u32, column: u32, cause: Cause) -> ReadError {
        ReadError::new(self.name, cause).at(line, column)
    }

    pub fn syntax_error(&mut self, offset: usize, message: impl Into<String>) -> ReadError {
        self.fail(offset, Cause::Syntax(message.into()))
    }

    pub fn warn(&mut self, line: u32, problem: Problem) {
        self.log.add(Source { file: self.file, line }, problem);
    }

    /// Counts bytes that an abbreviation, near the place last asked about, expanded to.
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.allowance = self.allowance.checked_sub(bytes).ok_or_else(|| {
            let limit = limits::expansion(self.text.len()) >> 20;
            let message = format!("entities and prefixes expand past the limit of {limit} MiB");
            self.fail_at(self.near, 0, Cause::Limit(message))
        })?;
        Ok(())
    }

    /// Forgets what was spent, before the text is parsed once more.
    pub fn restart(&mut self) {
        self.allowance = limits::expansion(self.text.len());
    }

    /// The shared form of an absolute IRI, which stands near the place last asked about.
    pub fn iri(&mut self, text: &str) -> Result<Iri> {
        self.spend(text.len())?;
        if let Some(known) = self.iris.get(text) {
            return Ok(known.clone());
        }
        let iri = self.repaired_iri(text);
        self.iris.insert(iri.clone());
        Ok(iri)
    }

    /// The IRI that a text was meant to be. A repair is reported.
    pub fn repaired_iri(&mut self, text: &str) -> Iri {
        let expanded = iri::expand(&[], text);
        if expanded.is_some() {
            let message =
                format!("`{}` stands where an IRI belongs, and was expanded", excerpt(text));
            let problem =
                Problem::new(codes::UNDECLARED_PREFIX, message).hint("write the IRI in full");
            self.warn(self.near, problem);
        }
        let text = expanded.as_deref().unwrap_or(text);
        let escaped = iri::escape(text);
        if escaped != text {
            let message =
                format!("the IRI <{}> was read as <{}>", excerpt(text), excerpt(&escaped));
            let hint = "percent-encode spaces and other characters that an IRI cannot hold";
            self.warn(self.near, Problem::new(codes::INVALID_IRI, message).hint(hint));
        }
        iri::new(&escaped)
    }

    /// A literal. A language tag outweighs a datatype, and `xsd:string` is left implicit.
    pub fn literal(
        &mut self,
        literal: String,
        language: &str,
        datatype: Option<&str>,
    ) -> Result<Literal<ArcStr>> {
        let needs_tag =
            |it: &str| matches!(it.strip_prefix(iri::RDF), Some("langString" | "dirLangString"));
        if language.split('-').any(|subtag| subtag.len() > 8) {
            let message = format!("`{}` is no language tag", excerpt(language));
            self.warn(self.near, Problem::new(codes::RDF_SYNTAX, message));
        } else if language.is_empty() && datatype.is_some_and(needs_tag) {
            let message = "a literal has the datatype of texts with a language, but no language";
            self.warn(self.near, Problem::new(codes::RDF_SYNTAX, message));
        }
        let is_string = |datatype: &str| datatype.strip_prefix(iri::XSD) == Some("string");
        Ok(match datatype {
            _ if !language.is_empty() => Literal::Language { literal, lang: language.into() },
            Some(datatype) if !is_string(datatype) => {
                Literal::Datatype { literal, datatype_iri: self.iri(datatype)? }
            }
            _ => Literal::Simple { literal },
        })
    }

    /// The namespace of names with no prefix, where none is declared.
    pub fn assume_namespace(&mut self, document: &str) -> String {
        let namespace = iri::default_namespace(document);
        let message = format!("no default namespace is declared; <{namespace}> was assumed");
        let problem = Problem::new(codes::UNDECLARED_PREFIX, message).hint("declare it");
        self.warn(self.near, problem);
        namespace
    }
}
