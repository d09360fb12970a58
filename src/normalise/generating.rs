//! What it takes to make a term true: a guide for the search, which need not be right.

use super::rulebook::{Rulebook, Trigger};
use super::terms::{Form, Term};

impl Rulebook {
    /// Whether it takes a further node, or a merge.
    pub fn is_generating(&self, term: Term) -> bool {
        let is_source = |form: &Form| {
            // A data value has no rules of its own, and one witness of ⊤ mostly serves everywhere,
            // unless a functional role makes it the witness of all else too.
            let is_slight = |role, filler| {
                self.roles.is_data(role) || (filler == Term::TOP && !self.roles[role].functional)
            };
            matches!(form, Form::GoedelNotAll(..) | Form::AtLeast(..) | Form::Nominal(_))
                || matches!(*form, Form::Some(role, filler) if !is_slight(role, filler))
        };
        self.generating.get_or_init(|| self.leading_to(is_source)).get(term.index()) == Some(&true)
    }

    /// Whether it takes a merge of its own node.
    pub fn is_merging(&self, term: Term) -> bool {
        let is_source = |form: &Form| matches!(form, Form::Nominal(_));
        self.mentions_individuals
            && self.merging.get_or_init(|| self.leading_to(is_source)).get(term.index())
                == Some(&true)
    }

    /// By term, whether it cannot be true without one of some forms.
    fn leading_to(&self, is_source: impl Fn(&Form) -> bool) -> Vec<bool> {
        let terms = &self.terms;
        // By term, those that it counts for, and for how much of what they lack.
        let mut users: Vec<Vec<(Term, u32)>> = vec![Vec::new(); terms.len()];
        let mut lacking = vec![1; terms.len()];
        let mut found = Vec::new();
        for term in terms.own() {
            let form = terms.form(term);
            let is_choice = matches!(form, Form::Max(_))
                || matches!(form, Form::Sum(_, offset) if offset.0 >= 0.0);
            if is_choice {
                lacking[term.index()] = terms.operands(term).count() as u32;
            } else if is_source(form) {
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
