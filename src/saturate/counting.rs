//! Whether the model that the contexts describe meets its number restrictions.
//!
//! Saturation merges nothing for them. A lower bound is met by copies of one successor, and an
//! upper one only if there are few enough neighbours as it is.

use super::context::{ContextId, Saturation};
use super::links::{Link, Parent};
use crate::normalise::{Form, Term};

impl Saturation<'_> {
    /// The contexts that are no model because of a number restriction of this one: itself, or the
    /// parents that it has no room for.
    pub fn miscounted(&self, id: ContextId) -> Vec<ContextId> {
        let mut failed = Vec::new();
        for &term in &self[id].counts {
            let Form::AtMost(most, role, filler) = *self.terms.form(term) else { continue };
            let is_counted = |link: &&Link| {
                link.roles.slack(role).is_some()
                    && link.child.is_some_and(|child| self.may_have(child, filler))
            };
            let children: u64 =
                self[id].links.iter().filter(is_counted).map(|link| self.copies(id, link)).sum();
            // An individual has any number of parents at once.
            if children > u64::from(most) || !self[id].same_individual.is_empty() {
                return vec![id];
            }
            let overflows = |parent: &&Parent| {
                children == u64::from(most)
                    && self[parent.context].links[parent.link].child == Some(id)
                    && parent.roles.slack(role.inverse()).is_some()
                    && self.may_have(parent.context, filler)
            };
            failed.extend(self[id].parents.iter().filter(overflows).map(|parent| parent.context));
        }
        let is_single = |link: &Link| {
            !link.roles.functional.is_empty()
                || link.child.is_some_and(|child| !self[child].same_individual.is_empty())
        };
        if !self[id].counts.is_empty() && !self.has_links_for_lower_bounds(id, is_single) {
            failed.push(id);
        }
        failed
    }

    /// Whether each ≥n R.C has a link of its own, whose successor can be copied.
    fn has_links_for_lower_bounds(&self, id: ContextId, is_single: impl Fn(&Link) -> bool) -> bool {
        self[id].counts.iter().filter_map(|&term| self.lower_bound(term)).all(|(_, some)| {
            self[id].links.iter().any(|link| link.existentials.contains(&some) && !is_single(link))
        })
    }

    /// The n and the ∃R.C of ≥n R.C.
    fn lower_bound(&self, term: Term) -> Option<(u32, Term)> {
        let Form::AtLeast(count, role, filler) = *self.terms.form(term) else { return None };
        Some((count, self.terms.find(&Form::Some(role, filler))?))
    }

    fn copies(&self, id: ContextId, link: &Link) -> u64 {
        let bounds = self[id].counts.iter().filter_map(|&term| self.lower_bound(term));
        bounds
            .filter(|(_, some)| link.existentials.contains(some))
            .map(|(count, _)| count.into())
            .max()
            .unwrap_or(1)
    }

    /// Whether the term may be above 0 at a context.
    fn may_have(&self, id: ContextId, term: Term) -> bool {
        let is_computed =
            self.rules.is_absorbed(term) || matches!(self.terms.form(term), Form::Class(_));
        if is_computed { self[id].facts.contains_key(&term) } else { self.degree(id, !term) < 1.0 }
    }
}
