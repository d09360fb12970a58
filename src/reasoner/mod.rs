//! The services: degrees, classification, realisation and retrieval.
#![allow(unused_variables)]

mod answer;
mod options;

pub use answer::*;
pub use options::*;

use crate::kb::*;
use crate::limits::Limit;
use std::sync::Arc;

/// Answers questions about one knowledge base, from any number of threads.
pub struct Reasoner {
    kb: Arc<KnowledgeBase>,
    options: Options,
}

impl Reasoner {
    /// A reasoner for `kb`. The work starts with the first question.
    pub fn new(kb: impl Into<Arc<KnowledgeBase>>, options: Options) -> Self {
        Self { kb: kb.into(), options }
    }
    /// The knowledge base.
    pub fn knowledge_base(&self) -> &KnowledgeBase {
        &self.kb
    }
    /// The settings.
    pub fn options(&self) -> &Options {
        &self.options
    }
    /// The logic in use, and why it is that one.
    pub fn logic(&self) -> (Logic, LogicReason) {
        self.options.logic.map_or(self.kb.logic(), |logic| (logic, LogicReason::Requested))
    }
    /// Whether there is a model; `None` if neither was shown.
    pub fn is_consistent(&self) -> Option<bool> {
        unimplemented!()
    }
    /// The best degree: the greatest lower bound over all models.
    pub fn degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        unimplemented!()
    }
    /// The least upper bound over all models.
    pub fn max_degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        unimplemented!()
    }
    /// A finite model in which the question has its best degree, if one is found.
    pub fn model(&self, question: &Question) -> Result<Option<Model>, Inconsistent> {
        unimplemented!()
    }
    /// A finite model in which the question has its greatest degree, if one is found.
    pub fn max_model(&self, question: &Question) -> Result<Option<Model>, Inconsistent> {
        unimplemented!()
    }
    /// The graded class hierarchy. It is computed once.
    pub fn classify(&self) -> Result<&Hierarchy, Inconsistent> {
        unimplemented!()
    }
    /// The degree of every named individual in every class. It classifies first.
    pub fn realise(&self) -> Result<Realisation, Inconsistent> {
        unimplemented!()
    }
    /// The classes in which the individual has a degree above 0 or an undecided one, best first.
    pub fn classes_of(
        &self,
        individual: IndividualId,
    ) -> Result<Vec<(ClassId, Bounds)>, Inconsistent> {
        unimplemented!()
    }
    /// Every named individual with its degree in the concept, best first and then in order of id.
    pub fn instances_of(
        &self,
        concept: &Concept,
    ) -> Result<Vec<(IndividualId, Bounds)>, Inconsistent> {
        unimplemented!()
    }
    /// The values of a feature of the individual, over the models in which the individual has its
    /// greatest degree in the concept. `None` if it has no numeric value in any of them.
    pub fn defuzzify(
        &self,
        individual: IndividualId,
        concept: &Concept,
        feature: DataPropertyId,
    ) -> Result<Option<Extremes>, Inconsistent> {
        unimplemented!()
    }
    /// The values of a variable over all models.
    pub fn variable(&self, variable: VariableId) -> Result<Extremes, Inconsistent> {
        unimplemented!()
    }
    /// The first limit that stopped any work so far.
    pub fn limit_reached(&self) -> Option<Limit> {
        None
    }
    /// Where the work went so far.
    pub fn statistics(&self) -> Statistics {
        Statistics::default()
    }
}
