//! The axioms that were written back, and no longer follow from the others.

use super::{Checker, codes};
use crate::kb::{Axiom, Logic};
use crate::reasoner::{Assertions, Options, Question, Reasoner};
use crate::services::rounded::Rounded;
use crate::solver::tolerance::PRECISION;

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
        let mut count = 0;
        for statement in inferred.iter().map(|&position| &kb.statements()[position]) {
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
