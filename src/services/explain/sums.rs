//! How a data value becomes a degree: speed 243 → High 0.9588 → very 0.9193.

use super::Explainer;
use super::extract::Extract;
use super::search::Goal;
use crate::kb::{
    Axiom, Comparison, Concept, DataPropertyId, DataRange, Implication, IndividualId, Literal,
};
use crate::reasoner::{Bounds, Question};

/// More modifiers than this on one datatype are shown as one step.
const MOST_STEPS: usize = 16;

/// A datatype or a modifier, and the degree that it gives.
pub(crate) type Step = (String, Bounds);

/// The degrees of one asserted value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sum {
    pub individual: IndividualId,
    pub property: DataPropertyId,
    pub value: Literal,
    pub steps: Vec<Step>,
}

impl Explainer<'_> {
    /// The sums for the values that the statements assert, in each range that they or the goal
    /// restrict the property to.
    pub(super) fn sums(&self, statements: &[usize], goal: &Goal) -> Vec<Sum> {
        let all = self.ontology.knowledge_base().statements();
        let axioms: Vec<&Axiom> = statements.iter().map(|&position| &all[position].axiom).collect();
        let mut restrictions = Vec::new();
        if let Some(Question::Instance(_, concept)) = goal.question() {
            data_restrictions(concept, &mut restrictions);
        }
        axioms.iter().for_each(|axiom| restrictions_of(axiom, &mut restrictions));
        let mut sums = Vec::new();
        for (individual, property, value) in axioms.iter().filter_map(|it| asserted_value(it)) {
            let above = super_properties(property, axioms.iter().copied());
            for (_, range) in restrictions.iter().filter(|it| above.contains(&it.0)) {
                let steps = self.steps(value, range);
                let sum = Sum { individual, property, value: value.clone(), steps };
                if !sum.steps.is_empty() && !sums.contains(&sum) {
                    sums.push(sum);
                }
            }
        }
        sums
    }

    /// The degree of a value in a range, from the innermost datatype outwards. A built-in datatype
    /// or a single value needs no sum, and has no steps.
    pub(super) fn steps(&self, value: &Literal, outermost: &DataRange) -> Vec<Step> {
        let mut range = outermost;
        if matches!(range, DataRange::Space(_) | DataRange::Compare(Comparison::Equal, _)) {
            return Vec::new();
        }
        let (ontology, kb) = (self.ontology, self.ontology.knowledge_base());
        let mut steps = Vec::new();
        loop {
            let degree = self.degree_of(value, range);
            let body = match range {
                DataRange::Named(id) => kb.datatype(*id).map_or(range, |it| &it.body),
                _ => range,
            };
            let (name, inner) = match body {
                _ if steps.len() >= MOST_STEPS => (ontology.render_data_range(range), None),
                DataRange::Modified(by, inner) => (ontology.short_name(*by).into(), Some(inner)),
                DataRange::Not(inner) => ("not".into(), Some(inner)),
                _ => (ontology.render_data_range(range), None),
            };
            steps.insert(0, (name, degree));
            let Some(inner) = inner else { return steps };
            range = inner;
        }
    }

    /// {v} ⊑ D holds to the degree D(v).
    fn degree_of(&self, value: &Literal, range: &DataRange) -> Bounds {
        let (value, by) = (DataRange::value(value.clone()), Some(Implication::Lukasiewicz));
        let mut extract = Extract::new(self.ontology.knowledge_base());
        let question = extract.question(&Question::DataSubsumption(value, range.clone(), by));
        self.search.reasoner_for(extract, false).degree(&question).unwrap_or(Bounds::UNKNOWN)
    }
}

/// The value that an axiom gives an individual.
pub(crate) fn asserted_value(axiom: &Axiom) -> Option<(IndividualId, DataPropertyId, &Literal)> {
    match axiom {
        Axiom::HasValue(a, property, value) => Some((*a, *property, value)),
        Axiom::Instance(a, Concept::DataSome(property, range)) => match &**range {
            DataRange::Compare(Comparison::Equal, value) => Some((*a, *property, value)),
            _ => None,
        },
        _ => None,
    }
}

/// The property, and those that the axioms put above it.
pub(crate) fn super_properties<'a>(
    property: DataPropertyId,
    axioms: impl Iterator<Item = &'a Axiom> + Clone,
) -> Vec<DataPropertyId> {
    let (mut above, mut next) = (vec![property], 0);
    while let Some(&current) = above.get(next) {
        next += 1;
        for axiom in axioms.clone() {
            match *axiom {
                Axiom::DataInclusion(sub, sup) if sub == current && !above.contains(&sup) => {
                    above.push(sup);
                }
                _ => {}
            }
        }
    }
    above
}

/// Collects each data property of an axiom with the range that it is restricted to.
pub(crate) fn restrictions_of<'a>(
    axiom: &'a Axiom,
    found: &mut Vec<(DataPropertyId, &'a DataRange)>,
) {
    if let Axiom::DataRange(property, range) = axiom {
        found.push((*property, range));
    }
    axiom.for_each_concept(&mut |concept| data_restrictions(concept, found));
}

fn data_restrictions<'a>(concept: &'a Concept, found: &mut Vec<(DataPropertyId, &'a DataRange)>) {
    if let Concept::DataSome(property, range) | Concept::DataAll(property, range) = concept {
        found.push((*property, range));
    }
    concept.for_each_operand(&mut |operand| data_restrictions(operand, found));
}
