//! Fuzzification, or how a data value becomes a degree: speed 243 → High 0.9588 → very 0.9193.

use super::Explainer;
use super::extract::Extract;
use super::justification::Entailment;
use crate::kb::{Axiom, Comparison, DataPropertyId, DataRange, Implication, IndividualId, Literal};
use crate::reasoner::{Bounds, Question};
use crate::services::data_properties::{asserted_value, restrictions_of, super_properties};

/// More modifiers than this on one datatype are shown as one stage.
const MOST_STAGES: usize = 16;

/// A datatype or a modifier, and the degree that it gives.
pub(crate) type Stage = (String, Bounds);

/// The degrees of one asserted value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fuzzification {
    pub individual: IndividualId,
    pub property: DataPropertyId,
    pub value: Literal,
    pub stages: Vec<Stage>,
}

impl Explainer<'_> {
    /// The degrees of the values that the statements assert, in each range that they or the
    /// entailment restrict the property to.
    pub(super) fn fuzzifications(
        &self,
        statements: &[usize],
        entailment: &Entailment,
    ) -> Vec<Fuzzification> {
        let all = self.ontology.knowledge_base().statements();
        let axioms: Vec<&Axiom> = statements.iter().map(|&position| &all[position].axiom).collect();
        let mut restrictions = Vec::new();
        if let Some(Question::Instance(_, concept)) = entailment.question() {
            restrictions.extend(concept.data_restrictions());
        }
        axioms.iter().for_each(|axiom| restrictions_of(axiom, &mut restrictions));
        let mut fuzzifications = Vec::new();
        for (individual, property, value) in axioms.iter().filter_map(|it| asserted_value(it)) {
            let above = super_properties(property, axioms.iter().copied());
            for (_, range) in restrictions.iter().filter(|it| above.contains(&it.0)) {
                let stages = self.stages(value, range);
                let found = Fuzzification { individual, property, value: value.clone(), stages };
                if !found.stages.is_empty() && !fuzzifications.contains(&found) {
                    fuzzifications.push(found);
                }
            }
        }
        fuzzifications
    }

    /// The degree of a value in a range, from the innermost datatype outwards. A built-in datatype
    /// or a single value has no stages.
    pub(super) fn stages(&self, value: &Literal, outermost: &DataRange) -> Vec<Stage> {
        let mut range = outermost;
        if matches!(range, DataRange::Space(_) | DataRange::Compare(Comparison::Equal, _)) {
            return Vec::new();
        }
        let (ontology, kb) = (self.ontology, self.ontology.knowledge_base());
        let mut stages = Vec::new();
        loop {
            let degree = self.degree_of(value, range);
            let body = match range {
                DataRange::Named(id) => kb.datatype(*id).map_or(range, |it| &it.body),
                _ => range,
            };
            let (name, inner) = match body {
                _ if stages.len() >= MOST_STAGES => (ontology.render_data_range(range), None),
                DataRange::Modified(by, inner) => (ontology.short_name(*by).into(), Some(inner)),
                DataRange::Not(inner) => ("not".into(), Some(inner)),
                _ => (ontology.render_data_range(range), None),
            };
            stages.insert(0, (name, degree));
            let Some(inner) = inner else { return stages };
            range = inner;
        }
    }

    /// {v} ⊑ D holds to the degree D(v).
    fn degree_of(&self, value: &Literal, range: &DataRange) -> Bounds {
        let (value, by) = (DataRange::value(value.clone()), Some(Implication::Lukasiewicz));
        self.data_degree(&Question::DataSubsumption(value, range.clone(), by))
    }

    /// The degree of a question about datatypes, which needs no axiom.
    pub(super) fn data_degree(&self, question: &Question) -> Bounds {
        let mut extract = Extract::new(self.ontology.knowledge_base());
        let question = extract.question(question);
        self.justifier.reasoner_for(extract, false).degree(&question).unwrap_or(Bounds::UNKNOWN)
    }
}
