//! Telling a question about this knowledge base from one with the ids of another.

use super::{Question, Reasoner};
use crate::kb::DataRange;

impl Reasoner {
    /// Whether the knowledge base has every id of a question.
    pub(crate) fn knows(&self, question: &Question) -> bool {
        let kb = &self.kb;
        let has_range = |range: &DataRange| kb.contains_all(|visit| range.for_each_entity(visit));
        match question {
            Question::Instance(a, concept) => kb.contains(*a) && kb.has_names_of(concept),
            Question::Related(a, role, b) => {
                kb.contains(*a) && kb.contains(role.property) && kb.contains(*b)
            }
            Question::Subsumption(sub, sup, _) => kb.has_names_of(sub) && kb.has_names_of(sup),
            Question::DataSubsumption(sub, sup, _) => has_range(sub) && has_range(sup),
            Question::Quantified(quantifier, sub, sup) => {
                has_range(quantifier) && kb.has_names_of(sub) && kb.has_names_of(sup)
            }
            Question::Element(concept) => kb.has_names_of(concept),
        }
    }
}
