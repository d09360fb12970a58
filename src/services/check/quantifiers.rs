//! What `check` says of fuzzy quantifiers.

use super::{Checker, codes};
use crate::kb::usage::Usage;
use crate::kb::{Concept, DataRange, KnowledgeBase, Source};
use crate::reasoner::Proportion;
use crate::services::rounded::{Rounded, degree_text};

/// How many individuals a failed expectation names.
const MOST_NAMED: usize = 5;

impl Checker<'_> {
    pub(super) fn quantifiers(&mut self) {
        let (kb, mut seen) = (self.ontology.knowledge_base(), Vec::new());
        for statement in kb.statements() {
            statement.axiom.for_each_concept(&mut |concept| {
                for part in concept.subconcepts() {
                    if let Concept::Quantified(quantifier, ..) = part
                        && !seen.contains(&quantifier)
                    {
                        seen.push(quantifier);
                        self.quantifier(quantifier, statement.source);
                    }
                }
            });
        }
    }

    /// What "Q C are D" has counted, with the individuals that lower the share most.
    pub(super) fn count(&self, proportion: &Proportion, sub: &Concept) -> String {
        let Some(share) = proportion.share else {
            let sub = self.ontology.render_concept(sub);
            return format!("no named individual is known to be in `{sub}`");
        };
        let short: Vec<_> =
            proportion.members.iter().filter(|it| it.2.upper < it.1.lower).collect();
        let named = short.iter().take(MOST_NAMED);
        let mut names: Vec<_> =
            named.map(|it| format!("`{}`", self.ontology.short_name(it.0))).collect();
        names.extend(
            (short.len() > MOST_NAMED).then(|| format!("{} more", short.len() - MOST_NAMED)),
        );
        match &names[..] {
            [] => format!("the share is {}", degree_text(share)),
            _ => format!("the share is {}, lowered by {}", degree_text(share), names.join(", ")),
        }
    }

    fn quantifier(&mut self, quantifier: &DataRange, used_at: Source) {
        let kb = self.ontology.knowledge_base();
        let Some(parameter) = beyond_shares(kb, quantifier) else { return };
        let (name, parameter) =
            (self.ontology.render_data_range(quantifier), Rounded::nearest(parameter));
        let message = format!(
            "the quantifier `{name}` has the parameter {parameter}, but a share lies in [0, 1]"
        );
        let finding = |source| self.finding(codes::QUANTIFIER_RANGE, &message, source);
        self.checked.findings.push(match *quantifier {
            DataRange::Named(id) => {
                self.about(finding(kb.datatype(id).map_or(used_at, |it| it.source)), id)
            }
            _ => finding(used_at),
        });
    }
}

/// A parameter of the quantifier that no share can have.
fn beyond_shares(kb: &KnowledgeBase, quantifier: &DataRange) -> Option<f64> {
    let mut usage = Usage::default();
    usage.restrict(kb, quantifier);
    usage.numbers().find(|number| !(0.0..=1.0).contains(number))
}
