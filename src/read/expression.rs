//! Manchester expressions over an ontology's names.

use super::Ontology;
use crate::kb::{Concept, DataRange};

/// What an expression denotes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expression {
    /// A class expression.
    Concept(Concept),
    /// A data range.
    DataRange(DataRange),
}

/// Why an expression could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("bad expression")]
pub struct ExpressionError;

impl Ontology {
    /// Reads a class expression.
    pub fn parse_concept(&self, _text: &str) -> Result<Concept, ExpressionError> {
        unimplemented!()
    }
    /// Reads a data range.
    pub fn parse_data_range(&self, _text: &str) -> Result<DataRange, ExpressionError> {
        unimplemented!()
    }
    /// Reads a class expression or a data range, whichever its names make it.
    pub fn parse_expression(&self, _text: &str) -> Result<Expression, ExpressionError> {
        unimplemented!()
    }
}
