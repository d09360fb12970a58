//! Which terms are *generating*: making them true takes a further node, or a merge.

use super::rulebook::{Rulebook, Trigger};
use super::terms::{Form, Term};

impl Rulebook {
    /// A guide for the search, which need not be right.
    pub fn is_generating(&self, term: Term) -> bool {
        self.generating
            .get_or_init(|| self.find_generating())
            .get(term.index())
            .copied()
            .unwrap_or(false)
    }

    fn find_generating(&self) -> Vec<bool> {
        let terms = &self.terms;
        // By term, those that it helps to make generating, and by how much of what they lack.
        let mut users: Vec<Vec<(Term, u32)>> = vec![Vec::new(); terms.len()];
        let mut lacking = vec![1; terms.len()];
        let mut found = Vec::new();
        for term in terms.own() {
            let form = terms.form(term);
            let is_choice = matches!(form, Form::Max(_))
                || matches!(form, Form::Sum(_, offset) if offset.0 >= 0.0);
            if is_choice {
                lacking[term.index()] = terms.operands(term).count() as u32;
            } else if matches!(form, Form::Some(..) | Form::AtLeast(..) | Form::Nominal(_)) {
                lacking[term.index()] = 0;
                found.push(term);
            }
            terms.operands(term).for_each(|operand| users[operand.index()].push((term, 1)));
            for trigger in self.triggers(term) {
                if let Trigger::Implies(sup, _) = trigger {
                    users[sup.index()].push((term, u32::MAX));
                }
            }
        }
        while let Some(term) = found.pop() {
            for &(user, share) in &users[term.index()] {
                let lacks = &mut lacking[user.index()];
                found.extend((1..=share).contains(lacks).then_some(user));
                *lacks = lacks.saturating_sub(share);
            }
        }
        lacking.into_iter().map(|lacks| lacks == 0).collect()
    }
}
