//! Composite roles whose links themselves matter.
//!
//! Automata carry quantifiers along paths, and never build the link from one end to the other. So
//! they miss what that link would set off in a functional, counted, disjoint, irreflexive, crisp or
//! modified role. OWL 2 DL forbids most of that, and irregular chains. Between individuals such
//! links are built all the same. A model with such a path through any other element proves nothing.

use super::axioms::Builder;
use super::clauses::{Clause, ClauseAtom, ClauseKind, Operand, Pairs};
use super::roles::{Chain, RoleId, Roles};
use super::rulebook::Trigger;
use super::terms::Term;
use crate::kb::{Axiom, Comparison, Concept, KnowledgeBase};

impl Roles {
    /// Marks the composite roles whose links matter, and all that they are made of.
    pub(super) fn choose_materialised(&mut self, kb: &KnowledgeBase, mut open: Vec<RoleId>) {
        if self.chains.is_empty() {
            return;
        }
        let rounds_paths = |role: RoleId| self[role].crisp && !self.has_crisp_paths(role);
        open.extend(self.all().filter(|&role| {
            self[role].functional || !self[role].disjoint.is_empty() || rounds_paths(role)
        }));
        for statement in kb.statements() {
            if let Axiom::ModifiedRole(role, _, base) = statement.axiom {
                open.extend([role, base].map(|it| self.object(it.into())));
            } else if let Axiom::Inclusion(Concept::HasSelf(role), ..) = statement.axiom {
                open.push(self.object(role));
            }
            statement.axiom.for_each_concept(&mut |concept| {
                for part in concept.subconcepts() {
                    if let Concept::Cardinality(op, 1.., role, _) = *part
                        && matches!(op, Comparison::AtMost | Comparison::Equal)
                    {
                        open.push(self.object(role));
                    }
                }
            });
        }
        while let Some(role) = open.pop() {
            if self[role].composite.is_some()
                && !std::mem::replace(&mut self[role].materialised, true)
            {
                open.push(role.inverse());
                open.extend(&self[role].subs);
                open.extend(
                    self.chains.iter().filter(|it| it.sup == role).flat_map(|it| &it.links),
                );
            }
        }
    }

    /// Whether every path of a role has degree 0 or 1.
    fn has_crisp_paths(&self, role: RoleId) -> bool {
        let (mut open, mut seen) = (vec![role], std::collections::BTreeSet::from([role]));
        while let Some(state) = open.pop() {
            for transition in &self[state].transitions {
                if transition.slack > 0.0 || !self[transition.role].crisp {
                    return false;
                }
                open.extend(transition.next.filter(|&next| seen.insert(next)));
            }
        }
        true
    }
}

impl Builder<'_> {
    pub(super) fn materialise_chains(&mut self) {
        let roles = &self.rules.roles;
        // Each chain is there for its inverse too.
        let is_needed = |it: &&Chain| roles[it.sup].materialised && !it.sup.is_inverse();
        for Chain { links, sup, slack } in
            roles.chains.iter().filter(is_needed).cloned().collect::<Vec<_>>()
        {
            let link = |role, from, to| {
                ClauseAtom::Pair(
                    Pairs { role, by_paths: false },
                    Operand::Variable(from),
                    Operand::Variable(to),
                )
            };
            self.clauses.add(Clause {
                body: links.iter().enumerate().map(|(at, &role)| link(role, at, at + 1)).collect(),
                head: vec![link(sup, 0, links.len())],
                is_value: vec![false; links.len() + 1],
                kind: ClauseKind::Chain(slack),
            });
            for pair in links.windows(2) {
                let sides = [pair[0].inverse(), pair[1]];
                let ends = sides.map(|side| self.rules.terms.some(side, Term::TOP));
                let middle = self.rules.terms.min(ends);
                self.rules.once(middle, Trigger::Joint(sides));
            }
        }
    }
}
