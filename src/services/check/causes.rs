//! Which of the axioms outside the language leave a question undecided.

use super::Checker;
use crate::ontology::Outlier;
use crate::reasoner::{Options, Reasoner};
use crate::services::explain::{Citation, cite};
use std::collections::BTreeSet;

/// How many such axioms a finding names.
const MOST_CAUSES: usize = 10;

impl Checker<'_> {
    /// A minimal set of them without which `is_decided` holds, or its first members. It is empty
    /// where the cause lies elsewhere: in a limit, or in a cycle with no finite model.
    pub(super) fn undecided_causes(
        &self,
        reasoner: &Reasoner,
        is_decided: impl Fn(&Reasoner) -> bool,
    ) -> Vec<Citation> {
        let all = self.outside_language.get_or_init(|| self.ontology.outside_language());
        let is_decided_without = |positions: &BTreeSet<usize>| {
            let kb = reasoner.knowledge_base().without(&Vec::from_iter(positions.iter().copied()));
            let options = Options { progress: None, ..reasoner.options().clone() };
            is_decided(&Reasoner::new(kb, options))
        };
        let mut left_out: BTreeSet<_> = all.iter().map(|it| it.statement).collect();
        if all.is_empty() || reasoner.limit_reached().is_some() || !is_decided_without(&left_out) {
            return Vec::new();
        }
        // Chunks are put back for as long as the question stays decided. All of them cannot be.
        let (mut causes, mut chunks) = (Vec::<&Outlier>::new(), vec![&all[..]]);
        while causes.len() < MOST_CAUSES
            && let Some(chunk) = chunks.pop()
        {
            let rest = &left_out - &chunk.iter().map(|it| it.statement).collect();
            if !rest.is_empty() && is_decided_without(&rest) {
                left_out = rest;
            } else if reasoner.limits().expired() {
                break;
            } else if let [only] = chunk {
                causes.push(only);
            } else {
                let (first, second) = chunk.split_at(chunk.len() / 2);
                chunks.extend([second, first]);
            }
        }
        let positions = causes.iter().flat_map(|it| it.others.iter().chain([&it.statement]));
        let positions: BTreeSet<_> = positions.copied().collect();
        cite::axioms(self.ontology, reasoner, &Vec::from_iter(positions))
    }
}
