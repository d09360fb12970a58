//! Why "Q C are D" has its degree. More axioms can lower it, so no subset of them proves it: what is
//! explained is the count, and the degrees of the individuals that matter most.

use super::justification::Entailment;
use super::{Claim, Explainer, Reason, cite};
use crate::kb::{Concept, DataRange};
use crate::reasoner::{Inconsistent, Question};
use std::collections::BTreeSet;

/// How many individuals are shown, with the axioms of their degrees.
pub(crate) const EXPLAINED_MEMBERS: usize = 20;

impl Explainer<'_> {
    pub(super) fn proportion(
        &self,
        quantifier: &DataRange,
        sub: &Concept,
        sup: &Concept,
    ) -> Result<Reason, Inconsistent> {
        let (ontology, reasoner) = (self.ontology, self.justifier.reasoner);
        let proportion = reasoner.proportion(quantifier, sub, sup)?;
        let mut statements = BTreeSet::new();
        for &(a, c, d) in proportion.members.iter().take(EXPLAINED_MEMBERS) {
            for (concept, degree) in [(sub, c.lower), (sup, d.lower)] {
                let membership =
                    Entailment::AtLeast(Question::Instance(a, concept.clone()), degree);
                let found = (degree > 0.0).then(|| self.justifier.justify(&membership)).flatten();
                statements.extend(found.into_iter().flat_map(|it| it.statements));
            }
        }
        let statements = Vec::from_iter(statements);
        let question = Question::Quantified(quantifier.clone(), sub.clone(), sup.clone());
        let entities = Entailment::AtLeast(question.clone(), 0.0).entities();
        let is_whole = self.justifier.stopped().is_none();
        Ok(Reason {
            claim: Claim::Degree(question, proportion.degree),
            axioms: is_whole.then(|| cite::axioms(ontology, reasoner, &statements)),
            minimal: false,
            definitions: cite::definitions(ontology, entities, &statements),
            derivation: None,
            repairs: Vec::new(),
            obstacle: None,
            ignored_degrees: Vec::new(),
            needs_unique_names: false,
            fuzzifications: Vec::new(),
            model: None,
            proportion: Some(proportion),
        })
    }
}
