//! The axioms that were written back, and no longer follow from the others.

use super::{Checker, codes};
use crate::kb::{Axiom, ClassId, Concept, Entity, Implication, Logic};
use crate::reasoner::{Assertions, Options, Question, Reasoner};
use crate::services::rounded::Rounded;
use crate::solver::tolerance::PRECISION;
use rustc_hash::FxHashMap;

/// One edit can outdate thousands of degrees, and one command mends them all.
const MOST_STALE: usize = 100;

impl Checker<'_> {
    pub(super) fn stale_inferences(&mut self) {
        let (kb, inferred) = (self.ontology.knowledge_base(), self.ontology.inferred());
        // A file of results alone has nothing for them to follow from.
        if inferred.is_empty() || inferred.len() == kb.statements().len() {
            return;
        }
        let logic = self.reasoner.logic().0;
        let (options, assertions) = (self.reasoner.options().clone(), Assertions::Stated);
        let options = Options { logic: Some(logic), assertions, ..options };
        let reasoner = Reasoner::new(kb.without(inferred), options);
        let (proven, mut count) = (proven_degrees(&reasoner, logic), 0);
        for statement in inferred.iter().map(|&position| &kb.statements()[position]) {
            let known = pair(&statement.axiom).and_then(|pair| proven.get(&pair));
            if known.is_some_and(|&known| known >= statement.degree - PRECISION) {
                continue;
            }
            let Some(question) = question(&statement.axiom, logic) else { continue };
            let Ok(degree) = reasoner.degree(&question) else { break };
            if degree.upper < statement.degree - PRECISION {
                count += 1;
                let message = format!(
                    "`{}` was inferred to degree {}, but at most {} follows now{}",
                    self.ontology.render_axiom(&statement.axiom),
                    statement.degree,
                    Rounded::up(degree.upper),
                    if count == MOST_STALE { " (no more are looked for)" } else { "" },
                );
                let mut finding = self.finding(codes::STALE_INFERENCE, message, statement.source);
                if let Some(subject) = super::subject(&statement.axiom) {
                    finding = self.about(finding, subject);
                }
                self.checked.findings.push(finding);
            }
            if count == MOST_STALE || reasoner.limit_reached().is_some() {
                break;
            }
        }
        self.note_limit(reasoner.limit_reached());
    }

    /// Points to `--refresh` wherever an inferred axiom is among the causes.
    pub(super) fn blame_inferences(&mut self) {
        for finding in &mut self.checked.findings {
            if let Some(cause) = finding.causes.iter().find(|it| it.is_inferred) {
                finding.diagnostic.hint = Some(format!(
                    "`{}` is an inferred axiom, and may be out of date; --refresh drops those",
                    cause.text
                ));
            }
        }
    }
}

/// The lower bounds of a classification, which settle most axioms far sooner than a question each.
fn proven_degrees(reasoner: &Reasoner, logic: Logic) -> FxHashMap<(Entity, ClassId), f64> {
    let (Ok(hierarchy), Ok(realisation)) = (reasoner.classify(), reasoner.realisation()) else {
        return FxHashMap::default();
    };
    let as_stated = [logic.axiom_implication(), Implication::Inclusion];
    let subsumptions =
        hierarchy.subsumptions.iter().filter(|it| as_stated.contains(&it.implication));
    let subsumptions = subsumptions.map(|it| ((it.sub.into(), it.sup), it.degree.lower));
    let memberships = realisation.memberships.iter();
    let memberships = memberships.map(|it| ((it.individual.into(), it.class), it.degree.lower));
    subsumptions.chain(memberships).collect()
}

/// The individual or class that an axiom puts under a class.
fn pair(axiom: &Axiom) -> Option<(Entity, ClassId)> {
    if let Axiom::Instance(a, Concept::Class(class)) = *axiom {
        Some((a.into(), class))
    } else if let Axiom::Inclusion(Concept::Class(sub), Concept::Class(sup), None) = *axiom {
        Some((sub.into(), sup))
    } else {
        None
    }
}

/// The question whose answer an inferred axiom records.
fn question(axiom: &Axiom, logic: Logic) -> Option<Question> {
    if let Axiom::Instance(a, concept) = axiom {
        Some(Question::Instance(*a, concept.clone()))
    } else if let Axiom::Related(a, role, b) = *axiom {
        Some(Question::Related(a, role, b))
    } else if let Axiom::Inclusion(sub, sup, by) = axiom {
        let by = by.unwrap_or(logic.axiom_implication());
        Some(Question::Subsumption(sub.clone(), sup.clone(), Some(by)))
    } else {
        None
    }
}
