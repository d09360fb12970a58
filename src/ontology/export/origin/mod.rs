//! An ontology as the fuzzyDL writer sees it.

#[cfg(test)]
mod tests;

use crate::fuzzydl::{Origin, Script};
use crate::kb::{Axiom, Entity, KnowledgeBase, Source};
use crate::ontology::Ontology;
use crate::owl::Syntax;
use std::borrow::Cow;

impl Origin for Ontology {
    fn kb(&self) -> &KnowledgeBase {
        &self.kb
    }

    fn is_owl(&self) -> bool {
        self.syntax.is_some_and(|syntax| syntax != Syntax::FuzzyDl)
    }

    fn script(&self) -> Option<&Script> {
        self.script.as_ref()
    }

    fn stored_queries(&self) -> Option<&str> {
        self.fuzzydl_queries.as_deref()
    }

    fn place(&self, entity: Entity) -> Option<Source> {
        Ontology::place(self, entity)
    }

    fn short_name(&self, entity: Entity) -> Cow<'_, str> {
        Ontology::short_name(self, entity)
    }

    fn render_axiom(&self, axiom: &Axiom) -> String {
        Ontology::render_axiom(self, axiom)
    }
}
