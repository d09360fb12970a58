//! Data values, their degrees in datatypes, and the restrictions and counts over them.

use super::agenda::{Agenda, Draft, Goal, Known, Object};
use super::formula::Formula;
use super::links::Sought;
use super::sources::PropertyOrigin;
use super::{Inference, Side, Step};
use crate::kb::{
    Atom, Axiom, Comparison, Concept, Connective, DataPropertyId, DataRange, Implication,
    IndividualId, Literal, TNorm,
};
use crate::limits::work::DERIVATION_STEPS_PER_RUN;
use crate::reasoner::Question;

impl<'a> Agenda<'a> {
    pub(super) fn find_values(&mut self, a: IndividualId, property: DataPropertyId) {
        let sources = self.sources;
        for &(position, value) in sources.values.of((a, property)) {
            let draft = Draft::new(Inference::Assertion, self.degree(position), &[]);
            self.offer(draft.by([position]).to(Object::Value(value.clone())));
        }
        for &origin in sources.properties.of(property.into()) {
            match origin {
                PropertyOrigin::Axiom(position, &Axiom::DataInclusion(sub, _)) => {
                    for (value, known) in self.values(a, sub) {
                        let draft = self.included(Inference::Inclusion, position, &[known]);
                        self.offer(draft.to(Object::Value(value)));
                    }
                }
                PropertyOrigin::Rule(position, rule, Atom::HasValue(_, x, value)) => {
                    self.apply_rule(position, rule, (x, a), Some(value));
                }
                PropertyOrigin::Axiom(..)
                | PropertyOrigin::Rule(..)
                | PropertyOrigin::Restriction(_) => {}
            }
        }
        self.offer_of_same(a, |other| Goal::Values(other, property));
    }

    /// The ranges in which the individual is known to have some value.
    pub(super) fn data_restrictions(
        &mut self,
        a: IndividualId,
        property: DataPropertyId,
    ) -> Vec<(&'a DataRange, Known)> {
        let mut found = Vec::new();
        for origin in self.sources.properties.of(property.into()) {
            if let PropertyOrigin::Restriction(concept) = *origin
                && let Concept::DataSome(_, range) = concept
            {
                let known = self.member(a, concept, Side::Lower);
                // One that was worked out from another value or range says nothing more.
                let is_new = |step: usize| self.steps[step].inference != Inference::Evaluation;
                found.extend(known.step.is_some_and(is_new).then_some((&**range, known)));
            }
        }
        found
    }

    /// The degree of a value in a range, which is exact and so serves for either side.
    pub(super) fn membership(&mut self, value: &Literal, range: &DataRange, side: Side) -> Known {
        let single = DataRange::value(value.clone());
        let by = Some(Implication::Lukasiewicz);
        self.data_step(Question::DataSubsumption(single, range.clone(), by), side)
    }

    /// The degree of a subsumption between ranges, by the residuum of the logic's t-norm.
    pub(super) fn inclusion(&mut self, sub: &DataRange, sup: &DataRange) -> Known {
        let by = match self.logic.conjunction(Connective::Logic) {
            TNorm::Minimum => Implication::Goedel,
            TNorm::Lukasiewicz => Implication::Lukasiewicz,
        };
        self.data_step(Question::DataSubsumption(sub.clone(), sup.clone(), Some(by)), Side::Lower)
    }

    fn data_step(&mut self, question: Question, side: Side) -> Known {
        let key = format!("{question:?}{side:?}");
        if let Some(&known) = self.memberships.get(&key) {
            return known;
        }
        self.budget = self.budget.saturating_sub(DERIVATION_STEPS_PER_RUN);
        let bounds = self.explainer.data_degree(&question);
        let degree = if side == Side::Lower { bounds.lower } else { bounds.upper };
        let known =
            self.push(Step { side, ..Step::new(question, Inference::Datatype, degree.into()) });
        self.memberships.insert(key, known);
        known
    }

    pub(super) fn quantify_data(
        &mut self,
        a: IndividualId,
        property: DataPropertyId,
        range: &DataRange,
        sought: Sought,
    ) {
        let functional = self.stated(property, &Axiom::DataFunctional(property));
        if functional.is_none() && sought.0 != (sought.1 == Side::Lower) {
            return;
        }
        for (value, link) in self.values(a, property) {
            let known = self.membership(&value, range, sought.1);
            self.offer_witness(sought, (link, known), (known.into(), functional));
        }
        for (known_range, link) in self.data_restrictions(a, property) {
            let (known, degree) = match (known_range, sought) {
                (DataRange::Compare(Comparison::Equal, value), _) => {
                    let known = self.membership(value, range, sought.1);
                    (known, known.into())
                }
                // Below degree 1, the value may lie anywhere on the slopes of the range.
                _ if link.degree < 1.0 && sought != (true, Side::Lower) => continue,
                (_, (_, Side::Lower)) => {
                    let known = self.inclusion(known_range, range);
                    (known, known.into())
                }
                (_, (_, Side::Upper)) => {
                    let known = self.inclusion(known_range, &DataRange::Not(range.clone().into()));
                    (known, Formula::from(known).negated(self.logic.negation()))
                }
            };
            self.offer_witness(sought, (link, known), (degree, functional));
        }
    }

    pub(super) fn count_data(
        &mut self,
        a: IndividualId,
        count: usize,
        property: DataPropertyId,
        range: &DataRange,
    ) {
        let mut all = Vec::new();
        for (value, link) in self.values(a, property) {
            let known = self.membership(&value, range, Side::Lower);
            all.push((value, [link, known]));
        }
        let reading = self.explainer.justifier.reasoner.datatype_reading();
        self.offer_count(count, all, |_, first, second| {
            let [first, second] = [first, second].map(|it| it.under(reading));
            (first != second && !first.is_unknown() && !second.is_unknown()).then_some(None)
        });
    }
}
