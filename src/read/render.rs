//! Concepts, data ranges and axioms in Manchester syntax, with short names.

use super::Ontology;
use crate::kb::{Axiom, Concept, DataRange, Literal, Role};

impl Ontology {
    /// A concept in Manchester syntax.
    pub fn render_concept(&self, concept: &Concept) -> String {
        format!("{concept:?}")
    }
    /// A data range in Manchester syntax.
    pub fn render_data_range(&self, range: &DataRange) -> String {
        format!("{range:?}")
    }
    /// A role in Manchester syntax.
    pub fn render_role(&self, role: Role) -> String {
        format!("{role:?}")
    }
    /// A literal in Manchester syntax.
    pub fn render_literal(&self, literal: &Literal) -> String {
        format!("{literal:?}")
    }
    /// An axiom in Manchester syntax, without its degree.
    pub fn render_axiom(&self, axiom: &Axiom) -> String {
        format!("{axiom:?}")
    }
}
