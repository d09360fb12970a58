//! The bounds that axioms, and the concepts of which it is an operand, give a membership.

use super::agenda::{Agenda, Draft, Goal};
use super::formula::Formula;
use super::sources::{Node, Origin};
use super::{Inference, Side};
use crate::kb::{Atom, Concept, Implication, IndividualId, Negation};

impl Agenda<'_> {
    pub(super) fn find_member(&mut self, a: IndividualId, node: Node, side: Side) {
        let sources = self.sources;
        if side == Side::Lower {
            for &position in sources.members.of((a, node)) {
                self.offer(
                    Draft::new(Inference::Assertion, self.degree(position), &[]).by([position]),
                );
            }
        }
        self.evaluate(a, sources.concepts[node], side);
        for &origin in sources.origins.of(node) {
            match side {
                Side::Lower => self.raise(a, node, origin),
                Side::Upper => self.limit(a, node, origin),
            }
        }
        self.offer_of_same(a, |other| Goal::Member(other, node, side));
    }

    fn raise(&mut self, a: IndividualId, node: Node, origin: Origin) {
        let sources = self.sources;
        match origin {
            Origin::Subconcepts(position, all, by) => {
                let by = by.unwrap_or(self.logic.axiom_implication());
                for sub in all.iter().filter(|it| sources.node(it) != node) {
                    let premise = self.member(a, sub, Side::Lower);
                    let implied = Formula::from(premise).implied(by, self.degree(position));
                    self.offer(
                        Draft::new(Inference::Inclusion, implied, &[premise]).by([position]),
                    );
                }
            }
            Origin::Domain(position, role) => {
                for (_, link) in self.links(a, role) {
                    self.offer(self.included(Inference::Inclusion, position, &[link]));
                }
            }
            Origin::DataDomain(position, property) => {
                for (_, value) in self.values(a, property) {
                    self.offer(self.included(Inference::Inclusion, position, &[value]));
                }
                for (_, restriction) in self.data_restrictions(a, property) {
                    self.offer(self.included(Inference::Inclusion, position, &[restriction]));
                }
            }
            Origin::Rule(position, rule, Atom::Class(_, x)) => {
                self.apply_rule(position, rule, (x, a), None);
            }
            Origin::Whole(whole) => self.decompose(a, whole, Side::Lower),
            Origin::Rule(..) | Origin::Superconcepts(..) | Origin::Disjoint(..) => {}
        }
    }

    fn limit(&mut self, a: IndividualId, node: Node, origin: Origin) {
        let sources = self.sources;
        match origin {
            Origin::Superconcepts(position, all, by) => {
                let by = by.unwrap_or(self.logic.axiom_implication());
                for sup in all.iter().filter(|it| sources.node(it) != node) {
                    let premise = self.member(a, sup, Side::Upper);
                    let most = Formula::implying(premise.degree, by, self.degree(position));
                    self.offer(Draft::new(Inference::Inclusion, most, &[premise]).by([position]));
                }
            }
            Origin::Disjoint(position, all) => {
                for other in all.iter().filter(|it| sources.node(it) != node) {
                    let premise = self.member(a, other, Side::Lower);
                    if premise.degree > 0.0 {
                        self.offer(
                            Draft::new(Inference::Disjointness, 0.0, &[premise]).by([position]),
                        );
                    }
                }
            }
            Origin::Whole(whole) => self.decompose(a, whole, Side::Upper),
            Origin::Subconcepts(..)
            | Origin::Domain(..)
            | Origin::DataDomain(..)
            | Origin::Rule(..) => {}
        }
    }

    /// Bounds an operand by the concept in which it stands.
    fn decompose(&mut self, a: IndividualId, whole: &Concept, side: Side) {
        let step = |formula: Formula, premises: &[_]| {
            Draft::new(Inference::Decomposition, formula, premises)
        };
        if let (Concept::And(..), Side::Lower) | (Concept::Or(..), Side::Upper) = (whole, side) {
            let premise = self.member(a, whole, side);
            self.offer(step(premise.into(), &[premise]));
        } else if let Concept::Not(_) = whole {
            // Where Gödel's negation is 0, its operand may be anything above 0.
            if side == Side::Lower && self.logic.negation() == Negation::Goedel {
                return;
            }
            let premise = self.member(a, whole, side.opposite());
            self.offer(step(Formula::from(premise).negated(self.logic.negation()), &[premise]));
        } else if let (Concept::All(role, _), Side::Lower) = (whole, side) {
            for (subject, link) in self.links(a, role.inverse()) {
                let all = self.member(subject, whole, Side::Lower);
                let formula = if self.logic.has_residuated_universal() {
                    self.and(&[link, all])
                } else {
                    Formula::from(link).implied(Implication::KleeneDienes, all.degree)
                };
                self.offer(step(formula, &[link, all]));
            }
        }
    }
}
