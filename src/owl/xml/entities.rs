//! The entities of an XML document type. None is ever fetched.

use crate::diagnostic::{Cause, excerpt};
use crate::owl::limits;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use rustc_hash::FxHashMap;

/// How deep entities may refer to one another.
const DEPTH: usize = 32;

enum Entity<'a> {
    Declared(&'a str),
    Expanded(String),
    External,
}

#[derive(Default)]
pub(in crate::owl) struct Entities<'a> {
    table: FxHashMap<&'a str, Entity<'a>>,
    /// The bytes that may still be produced.
    allowance: usize,
}

impl<'a> Entities<'a> {
    /// The general entities that the `doctype` of a document of `size` bytes declares.
    pub fn declared_in(mut doctype: &'a str, size: usize) -> Self {
        let mut table = FxHashMap::default();
        while let Some((_, markup)) = doctype.split_once("<!") {
            doctype = markup;
            if markup.starts_with("--") {
                doctype = markup.split_once("-->").map_or("", |parts| parts.1);
            } else if let Some(declaration) = markup.strip_prefix("ENTITY")
                && let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
            {
                let rest = rest.trim_start();
                let quote = rest.chars().next().filter(|c| ['"', '\''].contains(c));
                let value = quote.and_then(|quote| rest[1..].split_once(quote));
                doctype = value.map_or(rest, |parts| parts.1);
                table
                    .entry(name)
                    .or_insert(value.map_or(Entity::External, |v| Entity::Declared(v.0)));
            }
        }
        Self { table, allowance: limits::expansion(size) }
    }

    /// Replaces the references in a text.
    pub fn expand(&mut self, text: &str) -> Result<String, Cause> {
        self.expand_within(text, 0)
    }

    fn expand_within(&mut self, mut text: &str, depth: usize) -> Result<String, Cause> {
        let mut expanded = String::with_capacity(text.len());
        while let Some((before, rest)) = text.split_once('&') {
            expanded += before;
            let reference =
                rest.split_once(';').filter(|parts| !parts.0.contains(char::is_whitespace));
            let Some((name, after)) = reference else {
                return Err(Cause::Syntax("a lone `&` must be written `&amp;`".into()));
            };
            if let Some(character) = resolve_predefined_entity(name) {
                expanded += character;
            } else if name.starts_with('#') {
                let reference = &text[before.len()..text.len() - after.len()];
                expanded +=
                    &unescape(reference).map_err(|error| Cause::Syntax(error.to_string()))?;
            } else {
                self.append(name, depth, &mut expanded)?;
            }
            if depth > 0 && expanded.len() > limits::ENTITY_SIZE {
                let limit = limits::ENTITY_SIZE >> 20;
                return Err(Cause::Limit(format!(
                    "an entity expands past the limit of {limit} MiB"
                )));
            }
            text = after;
        }
        Ok(expanded + text)
    }

    fn append(&mut self, name: &str, depth: usize, to: &mut String) -> Result<(), Cause> {
        let fault = |what| format!("the entity `&{};` {what}", excerpt(name));
        match self.table.get_key_value(name) {
            None => Err(Cause::Syntax(fault("is not declared"))),
            Some((_, Entity::External)) => {
                Err(Cause::Syntax(fault("is external, and external entities are never read")))
            }
            Some((_, Entity::Declared(value))) if value.contains('<') => {
                Err(Cause::Syntax(fault("holds markup, which is not supported")))
            }
            Some(_) if depth > DEPTH => Err(Cause::Limit(fault(&format!(
                "refers to itself, or nests past the limit of {DEPTH} levels"
            )))),
            Some((&name, &Entity::Declared(value))) => {
                let value = self.expand_within(value, depth + 1)?;
                self.table.insert(name, Entity::Expanded(value));
                self.append(name, depth, to)
            }
            Some((_, Entity::Expanded(value))) => {
                let left = self.allowance.checked_sub(value.len());
                self.allowance = left
                    .ok_or_else(|| Cause::Limit(fault("takes entity expansion past its limit")))?;
                *to += value;
                Ok(())
            }
        }
    }
}
