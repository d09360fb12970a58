//! What the writer needs to know beside the knowledge base.

use crate::fuzzydl::Script;
use crate::kb::{Axiom, Entity, KnowledgeBase, Source};
use std::borrow::Cow;

/// The ontology that is written.
pub(crate) trait Origin {
    fn kb(&self) -> &KnowledgeBase;

    /// Whether it was read from an OWL syntax.
    fn is_owl(&self) -> bool;

    /// The queries of a fuzzyDL file.
    fn script(&self) -> Option<&Script>;

    /// The queries that an earlier conversion stored in an OWL file.
    fn stored_queries(&self) -> Option<&str>;

    fn place(&self, entity: Entity) -> Option<Source>;

    /// An entity as messages name it.
    fn short_name(&self, entity: Entity) -> Cow<'_, str>;

    /// An axiom as messages show it.
    fn render_axiom(&self, axiom: &Axiom) -> String;
}
