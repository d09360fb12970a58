//! From text to a knowledge base, diagnostics and the file's queries.
//!
//! `syntax` makes a tree of the text, `survey` finds out what kind of thing each name is, and a
//! `Reader` then takes the definitions and, after them, the other statements.

mod arithmetic;
mod axioms;
mod concepts;
mod definitions;
mod features;
mod lines;
mod numbers;
mod queries;
mod s_expression;
mod state;
mod survey;
mod syntax;
#[cfg(test)]
pub(crate) mod tests;

use super::Script;
use crate::diagnostic::{Diagnostic, ReadError};
use crate::kb::KnowledgeBase;

/// Reads the text of the file called `file`.
pub(crate) fn read(
    text: &str,
    file: &str,
) -> Result<(KnowledgeBase, Vec<Diagnostic>, Script), ReadError> {
    let lines = lines::Lines::new(text);
    let located = |fault: s_expression::Fault| {
        let (line, column) = lines.place(fault.at);
        ReadError::new(file, fault.cause).at(line, column)
    };
    let tree = syntax::parse(text).map_err(located)?;
    state::Reader::new(&tree, &lines, file).read(&tree).map_err(located)
}
