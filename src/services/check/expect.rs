//! Tests an ontology against a file of expectations.

use super::expectation::{ExpectedDegree, Line, Words};
use super::finding::{ExpectationResult, Finding};
use super::{Checker, codes};
use crate::kb::Logic;
use crate::reasoner::{Bounds, Options, Question, Reasoner};
use crate::services::explain::{Entailment, Justifier, cite, obstacles};
use crate::services::rounded::degree_text;
use std::path::Path;
use std::sync::Arc;

impl Checker<'_> {
    pub(super) fn expect(&mut self, path: &Path) {
        let text = match super::read_text(path) {
            Ok(text) => text,
            Err(error) => return self.checked.findings.push((&error).into()),
        };
        let file = path.display().to_string();
        let (mut other_logic, before) = (None, self.checked.expectations.len());
        for (line, written) in (1..).zip(text.lines()) {
            let words = Words::new(written);
            if words.text().is_empty() {
                continue;
            }
            let reasoner = other_logic.as_ref().unwrap_or(self.reasoner);
            let (text, logic) = (words.text().to_owned(), reasoner.logic().0);
            let mut result = ExpectationResult {
                text,
                file: file.clone(),
                line,
                logic,
                degree: None,
                passed: false,
            };
            let finding = match words.parse(self.ontology) {
                Ok(Line::Version) => continue,
                Ok(Line::Logic(logic)) => {
                    other_logic = self.reasoner_for(logic);
                    continue;
                }
                Ok(Line::Expectation(question, expected)) => {
                    self.test_expectation(reasoner, question, expected, &mut result)
                }
                Err(message) => {
                    Some(Finding::new(codes::MALFORMED_EXPECTATION, message, &file, line))
                }
            };
            self.checked
                .expectations
                .push(ExpectationResult { passed: finding.is_none(), ..result });
            if let Some(mut finding) = finding {
                finding.quote(written);
                self.checked.findings.push(finding);
            }
            if words.is_other_version() {
                break;
            }
        }
        if self.checked.expectations.len() == before {
            let message = "the file holds no expectation, so it tests nothing";
            self.checked.findings.push(Finding::new(
                codes::MALFORMED_EXPECTATION,
                message,
                &file,
                0,
            ));
        }
    }

    /// A reasoner for another logic than the one in use.
    fn reasoner_for(&self, logic: Logic) -> Option<Reasoner> {
        let options = Options { logic: Some(logic), ..self.reasoner.options().clone() };
        let kb = Arc::clone(self.ontology.knowledge_base());
        (logic != self.reasoner.logic().0).then(|| Reasoner::new(kb, options))
    }

    /// Records the degree, and returns a finding unless it is proven to be as expected.
    fn test_expectation(
        &mut self,
        reasoner: &Reasoner,
        question: Question,
        expected: ExpectedDegree,
        result: &mut ExpectationResult,
    ) -> Option<Finding> {
        let is_greatest = matches!(question, Question::Element(_));
        let ask = |reasoner: &Reasoner| {
            if is_greatest { reasoner.max_degree(&question) } else { reasoner.degree(&question) }
        };
        let answer = ask(reasoner);
        self.note_limit(reasoner.limit_reached());
        result.degree = answer.ok();
        let failure = |actual: &str| {
            let message = format!("expected a degree of {expected}, but {actual}");
            Finding::new(codes::FAILED_EXPECTATION, message, &result.file, result.line)
        };
        let Ok(degree) = answer else {
            let failure =
                failure(&format!("the ontology is inconsistent under {} logic", result.logic));
            return Some(failure.hint("`fzowl explain` says why"));
        };
        let mut finding = match expected.is_met_by(degree) {
            Some(true) => return None,
            Some(false) => failure(&format!("it is {}", degree_text(degree))),
            None => Finding {
                is_undecided: true,
                causes: self.undecided_causes(reasoner, |trial| {
                    ask(trial).ok().is_none_or(|it| expected.is_met_by(it).is_some())
                }),
                ..failure(&unproven(degree))
            }
            .hint("a bound passes only what it proves; expect no more, or mend what was left out"),
        };
        if let Question::Quantified(quantifier, sub, sup) = &question {
            let proportion = reasoner.proportion(quantifier, sub, sup).ok();
            let hint = proportion.filter(|_| !finding.is_undecided).map(|it| self.count(&it, sub));
            finding.diagnostic.hint = hint.or(finding.diagnostic.hint);
            return Some(finding);
        }
        // Axioms account for too much, and what holds them back for too little.
        let (least, greatest) = expected.interval();
        let entailment = match is_greatest {
            true if degree.upper < least => Entailment::AtMost(question, degree.upper),
            false if degree.lower > greatest => Entailment::AtLeast(question, degree.lower),
            false if degree.upper < least => {
                let obstacle = obstacles(self.ontology, reasoner, &question).map(Box::new);
                return Some(Finding { obstacle, ..finding });
            }
            _ => return Some(finding),
        };
        let justifier = Justifier::new(reasoner);
        if let Some(found) = justifier.justify(&entailment) {
            finding.causes = cite::axioms(self.ontology, reasoner, &found.statements);
        }
        self.note_limit(justifier.stopped());
        Some(finding)
    }
}

fn unproven(degree: Bounds) -> String {
    match degree == Bounds::UNKNOWN {
        true => "it was not decided".into(),
        false => format!("it is only proven to be {}", degree_text(degree)),
    }
}
