//! The findings that take reasoning: inconsistency, and classes that are empty or never full.

use super::finding::Finding;
use super::{Checker, codes};
use crate::kb::{ClassId, Entity, Source, Statement};
use crate::limits::Limit;
use crate::number::Number;
use crate::reasoner::Bounds;
use crate::services::explain::{
    self, Ceilings, Goal, Justification, Root, Search, TOLERANCE, cite,
};

impl Checker<'_> {
    pub(super) fn reason(&mut self) {
        let heights = explain::heights(self.reasoner);
        self.checked.consistent = self.reasoner.is_consistent();
        self.note_limit(self.reasoner.limit_reached());
        let (Ok(heights), None | Some(true)) = (heights, self.checked.consistent) else {
            return self.inconsistency();
        };
        let low = heights.iter().filter(|it| it.1.upper < 1.0 - TOLERANCE);
        let (empty, partial): (Ceilings, Ceilings) =
            low.map(|&(class, height)| (class, height.upper)).partition(|it| it.1 == 0.0);
        let kb = self.ontology.knowledge_base();
        self.checked.unsatisfiable = empty.keys().map(|&class| kb.iri(class).into()).collect();
        self.checked.unsatisfiable.sort_unstable();
        self.ceilings(&empty);
        self.ceilings(&partial);
        self.open_questions(&heights);
    }

    fn inconsistency(&mut self) {
        let search = Search::new(self.reasoner);
        let found = search.justify(&Goal::Inconsistency);
        self.note_limit(search.stopped());
        self.checked.consistent = Some(false);
        // Facts are more often wrong than the terminology. Whichever file has them, this one fails.
        let own = self.statements(&found).filter(|it| it.source.file == 0);
        let culprit = own.max_by_key(|it| (it.axiom.is_assertion(), it.source));
        let mut finding = self.finding(
            codes::INCONSISTENT,
            "the ontology is inconsistent: no model satisfies all its axioms",
            culprit.map_or_else(|| self.header(), |it| it.source),
        );
        if let Some(subject) = culprit.and_then(|it| super::subject(&it.axiom)) {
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
    fn ceilings(&mut self, ceilings: &Ceilings) {
        if ceilings.is_empty() {
            return;
        }
        let search = Search::new(self.reasoner);
        for Root { class, justification, dependants } in search.roots(ceilings) {
            let source = self.culprit(class, &justification).unwrap_or_else(|| self.place(class));
            let consequences = match dependants.len() {
                0 => String::new(),
                1 => "; 1 other class inherits this".into(),
                count => format!("; {count} other classes inherit this"),
            };
            let finding = self.ceiling(class, ceilings[&class], &consequences, source);
            self.add_with_causes(finding, &justification);
            let root = self.ontology.short_name(class);
            for other in dependants {
                let cause = format!(", because of `{root}`");
                let finding = self.ceiling(other, ceilings[&other], &cause, self.place(other));
                let finding = finding.hint(format!("mend `{root}` first"));
                self.checked.findings.push(Finding { is_derived: true, ..finding });
            }
        }
        self.note_limit(search.stopped());
    }

    /// The place of the axiom that is most likely at fault: one of the main file, about the class.
    fn culprit(&self, class: ClassId, found: &Option<Justification>) -> Option<Source> {
        let is_about = |it: &Statement| super::subject(&it.axiom) == Some(Entity::Class(class));
        let culprit =
            self.statements(found).max_by_key(|it| (it.source.file == 0, is_about(it), it.source));
        culprit.map(|it| it.source)
    }

    fn ceiling(&self, class: ClassId, ceiling: f64, ending: &str, source: Source) -> Finding {
        let name = self.ontology.short_name(class);
        let (code, message) = if ceiling == 0.0 {
            (codes::UNSATISFIABLE_CLASS, format!("`{name}` is unsatisfiable{ending}"))
        } else {
            let ceiling = Number::up(ceiling);
            (
                codes::SUBNORMAL_CLASS,
                format!("nothing can be in `{name}` to more than {ceiling}{ending}"),
            )
        };
        self.about(self.finding(code, message, source), class)
    }

    /// What was not decided has the severity of the fault that it may hide.
    fn open_questions(&mut self, heights: &[(ClassId, Bounds)]) {
        if self.checked.consistent.is_none() {
            let message =
                "whether the ontology is consistent, and its classes satisfiable, was not decided";
            return self.add_open(self.finding(codes::UNDECIDED, message, self.header()));
        }
        for &(class, height) in heights {
            let (code, question) = match height {
                Bounds { lower: 0.0, upper } if upper > 0.0 => (codes::UNDECIDED, "is satisfiable"),
                _ if height.lower < 1.0 - TOLERANCE && height.upper >= 1.0 - TOLERANCE => {
                    (codes::SUBNORMAL_CLASS, "can reach degree 1")
                }
                _ => continue,
            };
            let message =
                format!("whether `{}` {question} was not decided", self.ontology.short_name(class));
            self.add_open(self.about(self.finding(code, message, self.place(class)), class));
        }
    }

    fn add_open(&mut self, finding: Finding) {
        let hint = match self.reasoner.limit_reached() {
            Some(limit @ Limit::Time) => Some(format!("{limit}; raise --timeout")),
            Some(limit @ Limit::Size) => Some(format!("{limit}; raise --max-nodes")),
            Some(limit) => Some(limit.to_string()),
            None => codes::find(codes::UNDECIDED).map(|code| code.hint.into()),
        };
        let mut finding = Finding { is_open: true, is_derived: true, ..finding };
        finding.diagnostic.hint = hint;
        self.checked.findings.push(finding);
    }
}
