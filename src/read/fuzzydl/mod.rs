//! The fuzzyDL language: text to a knowledge base, diagnostics and the file's queries.
//!
//! `syntax` makes a tree of the text, `survey` finds out what kind of thing each name is, and a
//! `Reader` then takes the definitions and, after them, the other statements.

mod arithmetic;
mod axioms;
mod concepts;
mod definitions;
mod features;
mod form;
pub(crate) mod keywords;
mod lines;
mod names;
mod numbers;
mod queries;
mod reader;
mod script;
mod survey;
mod syntax;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use names::{NAMESPACE, name_of, write_iri};
pub(crate) use script::{Ask, Defuzzifier, Extreme, Query, Script, Show};

use super::ReadError;
use crate::Diagnostic;
use crate::kb::KnowledgeBase;

/// Reads the text of the file called `file`.
pub(crate) fn read(
    text: &str,
    file: &str,
) -> Result<(KnowledgeBase, Vec<Diagnostic>, Script), ReadError> {
    let lines = lines::Lines::new(text);
    let located = |fault: form::Fault| {
        let (line, column) = lines.place(fault.at);
        ReadError::new(file, fault.cause).at(line, column)
    };
    let tree = syntax::parse(text).map_err(located)?;
    reader::Reader::new(&tree, &lines, file).read(&tree).map_err(located)
}
