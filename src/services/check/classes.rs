//! The findings that take reasoning: inconsistency, and classes that are empty or never full.

use super::finding::Finding;
use super::{Checker, codes};
use crate::kb::{ClassId, Entity, Source, Statement};
use crate::limits::Limit;
use crate::reasoner::{Bounds, Inconsistent, Question};
use crate::services::explain::{self, Entailment, Heights, Justification, Justifier, Root, cite};
use crate::services::rounded::Rounded;
use crate::solver::tolerance::PRECISION;

impl Checker<'_> {
    pub(super) fn reason(&mut self) {
        let heights = explain::heights(self.reasoner);
        self.checked.consistent = self.reasoner.is_consistent();
        self.note_limit(self.reasoner.limit_reached());
        let heights = match heights {
            Ok(heights) if self.checked.consistent != Some(false) => heights,
            Ok(_) | Err(Inconsistent) => return self.inconsistency(),
        };
        let low = heights.iter().filter(|it| it.1.upper < 1.0 - PRECISION);
        let (unsatisfiable, subnormal): (Heights, Heights) =
            low.map(|&(class, height)| (class, height.upper)).partition(|it| it.1 == 0.0);
        let kb = self.ontology.knowledge_base();
        self.checked.unsatisfiable =
            unsatisfiable.keys().map(|&class| kb.iri(class).into()).collect();
        self.checked.unsatisfiable.sort_unstable();
        self.low_classes(&unsatisfiable);
        self.low_classes(&subnormal);
        self.undecided_classes(&heights);
    }

    fn inconsistency(&mut self) {
        let justifier = Justifier::new(self.reasoner);
        let found = justifier.justify(&Entailment::Inconsistency);
        self.note_limit(justifier.stopped());
        self.checked.consistent = Some(false);
        // Facts are more often wrong than the terminology. Whichever file has them, this one fails.
        let own = self.statements(&found).filter(|it| it.source.file == 0);
        let likeliest_fault = own.max_by_key(|it| (it.axiom.is_assertion(), it.source));
        let mut finding = self.finding(
            codes::INCONSISTENT,
            "the ontology is inconsistent: no model satisfies all its axioms",
            likeliest_fault.map_or_else(|| self.header(), |it| it.source),
        );
        if let Some(subject) = likeliest_fault.and_then(|it| super::subject(&it.axiom)) {
            finding = self.about(finding, subject);
        }
        self.add_with_causes(finding, &found);
    }

    fn statements(&self, found: &Option<Justification>) -> impl Iterator<Item = &Statement> {
        let positions = found.iter().flat_map(|it| &it.statements);
        positions.map(|&position| &self.ontology.knowledge_base().statements()[position])
    }

    fn add_with_causes(&mut self, mut finding: Finding, found: &Option<Justification>) {
        match found {
            Some(found) => {
                finding.causes = cite::axioms(self.ontology, self.reasoner, &found.statements)
            }
            None => finding = finding.hint("with more time, `fzowl explain` says why"),
        }
        self.checked.findings.push(finding);
    }

    /// Reports classes that are all unsatisfiable, or all satisfiable but below 1.
    fn low_classes(&mut self, heights: &Heights) {
        if heights.is_empty() {
            return;
        }
        let justifier = Justifier::new(self.reasoner);
        for Root { class, justification, dependants } in justifier.roots(heights) {
            let source =
                self.likeliest_fault(class, &justification).unwrap_or_else(|| self.place(class));
            let consequences = match dependants.len() {
                0 => String::new(),
                1 => "; 1 other class inherits this".into(),
                count => format!("; {count} other classes inherit this"),
            };
            let finding = self.low_class(class, heights[&class], &consequences, source);
            self.add_with_causes(finding, &justification);
            let root = self.ontology.short_name(class);
            for other in dependants {
                let cause = format!(", because of `{root}`");
                let finding = self.low_class(other, heights[&other], &cause, self.place(other));
                let finding = finding.hint(format!("mend `{root}` first"));
                self.checked.findings.push(Finding { is_derived: true, ..finding });
            }
        }
        self.note_limit(justifier.stopped());
    }

    /// The place of the axiom that is most likely at fault: one of the main file, about the class.
    fn likeliest_fault(&self, class: ClassId, found: &Option<Justification>) -> Option<Source> {
        let is_about = |it: &Statement| super::subject(&it.axiom) == Some(Entity::Class(class));
        let likeliest_fault =
            self.statements(found).max_by_key(|it| (it.source.file == 0, is_about(it), it.source));
        likeliest_fault.map(|it| it.source)
    }

    fn low_class(&self, class: ClassId, height: f64, ending: &str, source: Source) -> Finding {
        let name = self.ontology.short_name(class);
        let (code, message) = if height == 0.0 {
            (codes::UNSATISFIABLE_CLASS, format!("`{name}` is unsatisfiable{ending}"))
        } else {
            let height = Rounded::up(height);
            (
                codes::SUBNORMAL_CLASS,
                format!("nothing can be in `{name}` to more than {height}{ending}"),
            )
        };
        self.about(self.finding(code, message, source), class)
    }

    /// What was not decided has the severity of the fault that it may hide.
    fn undecided_classes(&mut self, heights: &[(ClassId, Bounds)]) {
        if self.checked.consistent.is_none() {
            let message =
                "whether the ontology is consistent, and its classes satisfiable, was not decided";
            return self.add_undecided(self.finding(codes::UNDECIDED, message, self.header()));
        }
        for &(class, height) in heights {
            let Some((code, question)) = open_question(height) else { continue };
            let message =
                format!("whether `{}` {question} was not decided", self.ontology.short_name(class));
            self.add_undecided(self.about(self.finding(code, message, self.place(class)), class));
        }
    }

    fn add_undecided(&mut self, finding: Finding) {
        let hint = match self.reasoner.limit_reached() {
            Some(limit @ Limit::Time) => Some(format!("{limit}; raise --timeout")),
            Some(limit @ Limit::Size) => Some(format!("{limit}; raise --max-nodes")),
            Some(limit) => Some(limit.to_string()),
            None => codes::find(codes::UNDECIDED).map(|code| code.hint.into()),
        };
        let mut finding = Finding { is_undecided: true, is_derived: true, ..finding };
        finding.diagnostic.hint = hint;
        self.checked.findings.push(finding);
    }

    /// Gives those findings their causes. That takes trials, so it waits until few are left.
    pub(super) fn blame_undecided_classes(&mut self) {
        let mut findings = std::mem::take(&mut self.checked.findings);
        for finding in findings.iter_mut().filter(|it| it.is_undecided && it.is_derived) {
            let (kb, code) = (self.ontology.knowledge_base(), finding.diagnostic.code);
            let class = finding.diagnostic.entity.as_ref().and_then(|iri| kb.find::<ClassId>(iri));
            finding.causes = self.undecided_causes(self.reasoner, |trial| match class {
                Some(class) => {
                    let height = trial.max_degree(&Question::Element(class.into()));
                    height.ok().and_then(open_question).is_none_or(|open| open.0 != code)
                }
                None => trial.is_consistent().is_some(),
            });
        }
        self.checked.findings = findings;
    }
}

/// What the bounds on a class's greatest degree leave open, with the code of that finding.
fn open_question(height: Bounds) -> Option<(&'static str, &'static str)> {
    if height.lower == 0.0 && height.upper > 0.0 {
        Some((codes::UNDECIDED, "is satisfiable"))
    } else if height.lower < 1.0 - PRECISION && height.upper >= 1.0 - PRECISION {
        Some((codes::SUBNORMAL_CLASS, "can reach degree 1"))
    } else {
        None
    }
}
