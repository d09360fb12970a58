//! The fuzzyDL language.

use super::ReadError;
use crate::Diagnostic;
use crate::kb::KnowledgeBase;

/// The queries of a file.
#[derive(Debug)]
pub(crate) struct Script;

/// Reads the text of the file called `file`.
pub(crate) fn read(
    _text: &str,
    _file: &str,
) -> Result<(KnowledgeBase, Vec<Diagnostic>, Script), ReadError> {
    unimplemented!()
}
