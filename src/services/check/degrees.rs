//! Lints of the logic and of the degrees that it ignores.

use super::{Checker, codes};
use crate::diagnostic::codes::{CONFLICTING_LOGICS, UNKNOWN_LOGIC};
use crate::kb::{Axiom, Implication, Logic, LogicReason};
use crate::owl::Syntax;

impl Checker<'_> {
    /// Whether there is a logic to reason in. An unknown one is a fault only if none is chosen.
    pub(super) fn has_logic(&mut self) -> bool {
        if self.reasoner.logic().1 == LogicReason::Requested {
            self.checked.findings.retain(|it| it.diagnostic.code != UNKNOWN_LOGIC);
        } else if self.ontology.require_known_logic().is_err() {
            self.checked.logic = None;
        }
        self.checked.logic.is_some()
    }

    pub(super) fn undeclared_logic(&mut self) {
        let mut codes = self.ontology.diagnostics().iter().map(|it| it.code);
        let is_misdeclared = codes.any(|code| code == CONFLICTING_LOGICS);
        if self.reasoner.logic().1 != LogicReason::FuzzyDefault || is_misdeclared {
            return;
        }
        let message = "no logic is declared, so Łukasiewicz logic is used";
        let mut finding = self.finding(codes::NO_DECLARED_LOGIC, message, self.header());
        if self.ontology.syntax() == Some(Syntax::FuzzyDl) {
            finding =
                finding.hint("add (define-fuzzy-logic lukasiewicz) or (define-fuzzy-logic zadeh)");
        } else if self.ontology.label_property().is_some() {
            finding = finding.hint(
                r#"give the ontology the label <fuzzyOwl2 fuzzyType="ontology"><FuzzyLogic logic="lukasiewicz"/></fuzzyOwl2>"#,
            );
        }
        self.checked.findings.push(finding);
    }

    pub(super) fn ineffective_degrees(&mut self) {
        let logic = self.reasoner.logic().0;
        let statements = self.ontology.knowledge_base().statements().iter();
        for statement in statements.filter(|it| 0.0 < it.degree && it.degree < 1.0) {
            let Some(why) = why_full(&statement.axiom, logic) else { continue };
            let (degree, axiom) = (statement.degree, self.ontology.render_axiom(&statement.axiom));
            let message = format!("the degree {degree} of `{axiom}` has no effect: {why}");
            let mut finding = self.finding(codes::INEFFECTIVE_DEGREE, message, statement.source);
            if let Some(subject) = super::subject(&statement.axiom) {
                finding = self.about(finding, subject);
            }
            if matches!(statement.axiom, Axiom::Inclusion(.., Some(Implication::Inclusion))) {
                finding = finding.hint("remove the degree, or choose another implication");
            }
            self.checked.findings.push(finding);
        }
    }
}

/// Why an axiom with a degree between 0 and 1 holds in full, if it does.
fn why_full(axiom: &Axiom, logic: Logic) -> Option<&'static str> {
    let of_inclusions = match logic {
        Logic::Classical => return Some("under classical logic every axiom holds in full"),
        Logic::Zadeh => Some("under Zadeh logic an inclusion holds in full"),
        Logic::Lukasiewicz | Logic::Goedel => None,
    };
    match axiom {
        Axiom::Inclusion(.., Some(Implication::Inclusion)) => {
            Some("a set inclusion holds in full or not at all")
        }
        Axiom::Inclusion(.., None)
        | Axiom::Equivalence(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::Chain(..)
        | Axiom::Rule(_)
        | Axiom::DataRange(..) => of_inclusions,
        Axiom::Inclusion(.., Some(_))
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::ModifiedRole(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => None,
    }
}
