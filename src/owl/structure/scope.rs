//! The prefixes and the ontology IRI that give the names of a document their meaning.

use super::construct::Construct;
use super::model;
use super::tokens::{Fault, Result, Token, Tokens, unescape};
use crate::diagnostic::{Cause, excerpt};
use crate::owl::document::{Document, Item};
use crate::owl::input::Input;
use crate::owl::iri::{self, Iri};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A document in the functional or Manchester syntax, or in OWL/XML, while it is read.
pub(in crate::owl) struct Scope<'i, 'a> {
    pub input: &'i mut Input<'a>,
    items: Vec<Item>,
    /// The ontology's IRI, once it is known.
    pub base: String,
    namespaces: IndexMap<String, String, FxBuildHasher>,
}

impl<'i, 'a> Scope<'i, 'a> {
    pub fn new(input: &'i mut Input<'a>) -> Self {
        Self { base: input.base.into(), input, items: Vec::new(), namespaces: IndexMap::default() }
    }

    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        self.namespaces.insert(prefix.into(), iri::resolve_namespace(&self.base, namespace));
    }

    /// Reads `name: <namespace>`, with or without an `=` between them.
    pub fn prefix_declaration(&mut self, tokens: &mut Tokens) -> Result<()> {
        let Token::Word(name) = tokens.next else { return tokens.unexpected("a prefix") };
        tokens.take()?;
        tokens.accept(&Token::Compare(crate::kb::Comparison::Equal))?;
        let Token::Iri(namespace) = tokens.next else { return tokens.unexpected("an IRI in `<>`") };
        self.declare(name.trim_end_matches(':'), namespace);
        tokens.take().map(drop)
    }

    pub fn name_ontology(&mut self, iri: Option<Iri>, version: Option<Iri>, offset: usize) {
        if let Some(iri) = &iri {
            self.base = iri.to_string();
        }
        self.items.push(model::header(iri, version, self.input.line(offset)));
    }

    /// An IRI that was written in full, or relative to the base.
    pub fn full(&mut self, text: &str, offset: usize) -> Result<Iri> {
        self.input.line(offset);
        self.input.iri(&iri::resolve(&self.base, text)).map_err(|error| Fault(offset, error.cause))
    }

    /// A prefixed name, a bare name or a blank node.
    pub fn abbreviated(&mut self, name: &str, offset: usize) -> Result<Construct<'static>> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        if prefix == "_" {
            return Ok(Construct::Blank(local.into()));
        }
        if prefix.is_empty() && !self.namespaces.contains_key("") {
            self.input.line(offset);
            let namespace = self.input.assume_namespace(&self.base);
            self.declare("", &namespace);
        }
        let declared = self.namespaces.get(prefix).map(String::as_str);
        let Some(namespace) = declared.or_else(|| iri::namespace(&[], prefix)) else {
            let message = format!("the prefix `{}:` is not declared", excerpt(prefix));
            return Err(Fault(offset, Cause::Syntax(message)));
        };
        let text = [namespace, &*unescape(local, |c| c.is_ascii_punctuation())].concat();
        self.full(&text, offset).map(Construct::Iri)
    }

    pub fn literal(
        &mut self,
        text: String,
        language: &str,
        datatype: Option<Construct>,
        offset: usize,
    ) -> Result<Construct<'static>> {
        let datatype = match &datatype {
            None => None,
            Some(Construct::Iri(iri)) => Some(&**iri),
            Some(other) => return other.unexpected("a datatype").map_err(syntax(offset)),
        };
        let literal = self.input.literal(text, language, datatype);
        literal.map(Construct::Literal).map_err(|error| Fault(offset, error.cause))
    }

    /// Adds the axiom that starts at `offset`.
    pub fn add(&mut self, axiom: Construct, offset: usize) -> Result<()> {
        let item = model::item(axiom, self.input.line(offset)).map_err(syntax(offset))?;
        self.items.push(item);
        Ok(())
    }

    /// The document that `read` fills.
    pub fn read(
        mut self,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> crate::owl::input::Result<Document> {
        match read(&mut self) {
            Ok(()) => {
                let prefixes = self.namespaces.into_iter().collect();
                Ok(Document { prefixes, items: self.items, ..Document::default() })
            }
            Err(Fault(offset, cause)) => Err(self.input.fail(offset, cause)),
        }
    }
}

pub(in crate::owl) fn syntax(offset: usize) -> impl Fn(String) -> Fault {
    move |message| Fault(offset, Cause::Syntax(message))
}
