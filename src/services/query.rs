//! Queries: one degree, an individual's classes, a concept's individuals, and defuzzification.

use super::results::{Results, Row, best_first};
use super::rounded::Rounded;
use crate::kb::{Concept, DataPropertyId, EntityId, Implication, IndividualId};
use crate::ontology::export::{Operand, Relation};
use crate::reasoner::{Bounds, Inconsistent, Question, Reasoner};

impl Results<'_> {
    /// Selects from a list, and orders it best first.
    fn rank<I: EntityId>(&mut self, mut list: Vec<(I, Bounds)>) -> Vec<(I, Bounds)> {
        let kb = self.ontology.knowledge_base();
        // The degrees that are not listed, although they may be high enough.
        let mut omitted = Vec::new();
        list.retain(|&(_, degree)| {
            let mut is_decided = true;
            let is_kept = self.selection.keeps(degree, &mut is_decided);
            if !is_decided {
                omitted.push(degree);
            }
            is_kept
        });
        list.sort_by(|a, b| best_first(a.1, b.1).then_with(|| kb.iri(a.0).cmp(kb.iri(b.0))));
        // A degree that cannot beat the last place of a full list takes nothing from it.
        let mut to_beat = 0.0;
        if let Some(top) = self.selection.top
            && top <= list.len()
        {
            omitted.extend(list.drain(top..).map(|(_, degree)| degree));
            to_beat = list.last().map_or(1.0, |&(_, last)| Rounded::lower(last).0);
        }
        self.all_memberships &= omitted.iter().all(|&degree| Rounded::upper(degree).0 <= to_beat);
        list
    }

    pub(super) fn classes(
        &mut self,
        reasoner: &Reasoner,
        individual: IndividualId,
    ) -> Result<(), Inconsistent> {
        let subject = self.add_operand(Operand::entity(individual));
        for (class, degree) in self.rank(reasoner.classes_of(individual)?) {
            let object = self.add_operand(Operand::entity(class));
            let question = Question::Instance(individual, class.into());
            let max_degree = Some(greatest(reasoner, &question, degree)?);
            self.rows.push(Row {
                relation: Relation::Instance,
                subject,
                object,
                degree,
                max_degree,
            });
        }
        Ok(())
    }

    pub(super) fn instances(
        &mut self,
        reasoner: &Reasoner,
        concept: Concept,
    ) -> Result<(), Inconsistent> {
        self.has_conflicting_shares |= reasoner.has_conflicting_shares(vec![&concept]);
        let instances = reasoner.instances_of(&concept)?;
        let object = self.add_operand(concept.into());
        for (individual, degree) in self.rank(instances) {
            let subject = self.add_operand(Operand::entity(individual));
            self.rows.push(Row::new(Relation::Instance, subject, object, degree));
        }
        Ok(())
    }

    pub(super) fn degree(
        &mut self,
        reasoner: &Reasoner,
        question: Question,
    ) -> Result<(), Inconsistent> {
        self.has_conflicting_shares |= reasoner.has_conflicting_shares(question.concepts());
        let degree = match &question {
            Question::Element(_) => reasoner.max_degree(&question)?,
            Question::Quantified(quantifier, sub, sup) => {
                let proportion = reasoner.proportion(quantifier, sub, sup)?;
                self.share = proportion.share;
                proportion.degree
            }
            _ => reasoner.degree(&question)?,
        };
        let max_degree = match question {
            Question::Instance(..) | Question::Related(..) => {
                Some(greatest(reasoner, &question, degree)?)
            }
            Question::Element(_) => Some(degree),
            _ => None,
        };
        // Only by Kleene-Dienes implication can a full inclusion have a degree below 1.
        if let Question::Subsumption(sub, sup, by) = &question
            && by.unwrap_or(reasoner.logic().0.query_implication()) == Implication::KleeneDienes
            && degree.lower < 1.0
        {
            let full =
                Question::Subsumption(sub.clone(), sup.clone(), Some(Implication::Inclusion));
            self.is_full_inclusion = reasoner.degree(&full)?.lower == 1.0;
        }
        let graded = |implication: Option<Implication>| {
            Relation::Subsumption(implication.unwrap_or(reasoner.logic().0.query_implication()))
        };
        let mut quantifier = None;
        let (relation, subject, object) = match question {
            Question::Instance(a, concept) => {
                (Relation::Instance, Operand::entity(a), concept.into())
            }
            Question::Related(a, role, b) => {
                (Relation::Related(role), Operand::entity(a), Operand::entity(b))
            }
            Question::Subsumption(sub, sup, by) => (graded(by), sub.into(), sup.into()),
            Question::DataSubsumption(sub, sup, by) => (graded(by), sub.into(), sup.into()),
            Question::Element(concept) => {
                (Relation::Satisfiability, concept.clone().into(), concept.into())
            }
            // It comes after the subject and the object, which a graph draws.
            Question::Quantified(by, sub, sup) => {
                quantifier = Some(by);
                (Relation::Quantified(self.operands.len() + 2), sub.into(), sup.into())
            }
        };
        let (subject, object) = (self.add_operand(subject), self.add_operand(object));
        self.operands.extend(quantifier.map(Operand::from));
        self.rows.push(Row { relation, subject, object, degree, max_degree });
        Ok(())
    }

    pub(super) fn defuzzification(
        &mut self,
        reasoner: &Reasoner,
        individual: IndividualId,
        concept: Concept,
        feature: DataPropertyId,
    ) -> Result<(), Inconsistent> {
        self.extremes = reasoner.defuzzify(individual, &concept, feature)?;
        let degree = reasoner.max_degree(&Question::Instance(individual, concept.clone()))?;
        let (subject, object) =
            (self.add_operand(Operand::entity(individual)), self.add_operand(concept.into()));
        let relation = Relation::Defuzzification(feature);
        self.rows.push(Row { relation, subject, object, degree, max_degree: Some(degree) });
        Ok(())
    }
}

/// The greatest degree of a question whose best degree is known.
fn greatest(
    reasoner: &Reasoner,
    question: &Question,
    best: Bounds,
) -> Result<Bounds, Inconsistent> {
    if best.lower == 1.0 { Ok(best) } else { reasoner.max_degree(question) }
}
