//! Links, and the rules that reach across them.

use crate::normalise::{Pairs, RoleId, RoleRule};
use crate::solver::Lit;
use crate::tableau::Tableau;
use crate::tableau::graph::{Link, NodeId, Universal, UniversalKind};
use crate::tableau::label::Subject;

impl Tableau {
    /// The variable for R(from, to), which is what rule RA makes of a role assertion.
    pub(in crate::tableau) fn link(&mut self, from: NodeId, role: RoleId, to: NodeId) -> Lit {
        let key = if role.is_inverse() { (to, role.inverse(), from) } else { (from, role, to) };
        if let Some(&lit) = self.graph.links.get(&key) {
            return lit;
        }
        let lit =
            self.new_variable(Subject::Link(key.0, key.1, key.2), self.rules().roles[role].crisp);
        self.graph.links.insert(key, lit);
        lit
    }

    /// R(a, b) ≤ S(a, b) + slack for each R ⊑ S, and all that either end does with a link.
    pub(in crate::tableau) fn activate_link(
        &mut self,
        from: NodeId,
        role: RoleId,
        to: NodeId,
        lit: Lit,
    ) {
        for index in 0..self.rules().roles[role].supers.len() {
            let (sup, slack) = self.rules().roles[role].supers[index];
            let sup = self.link(from, sup, to);
            self.include(lit, sup, slack);
        }
        for index in 0..self.rules().roles[role].disjoint.len() {
            let other = self.rules().roles[role].disjoint[index];
            let key =
                if other.is_inverse() { (to, other.inverse(), from) } else { (from, other, to) };
            match self.graph.links.get(&key) {
                Some(&other) if other == lit => self.store.at_most(lit, Lit::ZERO),
                Some(&other) if self.state(other).active => {
                    self.store.not_all_positive(&[lit, other])
                }
                _ => {}
            }
        }
        self.add_pair(Pairs { role, by_paths: false }, from, to, lit);
        if !to.is_value() {
            self.completeness.connect(from, to);
        }
        for (node, link) in
            [(from, Link { role, to, lit }), (to, Link { role: role.inverse(), to: from, lit })]
        {
            for index in 0..self.rules().roles[link.role].rules.len() {
                self.apply_role_rule(
                    node,
                    link,
                    self.rules().roles[link.role].rules[index].clone(),
                );
            }
            if !node.is_value() {
                self.attach(node, link);
            }
        }
    }

    fn attach(&mut self, node: NodeId, link: Link) {
        self[node].links.push(link);
        if self[node].parent() == Some(link.to) {
            self.store.at_most(link.lit, self.graph.nodes[node.index()].alive);
        }
        for index in 0..self[node].universals.len() {
            self.pass(node, self[node].universals[index], link);
        }

        for index in 0..self[node].at_most().len() {
            self.name_if_counted(node, self[node].at_most()[index], link);
        }
        if self[node].extras().is_some_and(|extras| !extras.joints.is_empty()) {
            self.mark_dirty(node);
        }
        self[node].has_functional_link |=
            self.rules().roles[link.role].functional || self.needs_nominal(node, link);
    }

    fn apply_role_rule(&mut self, node: NodeId, link: Link, rule: RoleRule) {
        match rule {
            RoleRule::Domain(term, slack) => {
                let domain = self.lit_across(link.to, node, term);
                self.include(link.lit, domain, slack);
            }
            RoleRule::Exists(term, filler, slack) => {
                let outside = self.lit_across(node, link.to, !filler);
                if outside != Lit::ONE {
                    let exists = self.variable(node, term);
                    self.at_most_either(!exists, outside, !link.lit, slack);
                }
            }
            RoleRule::SelfLoop(term) if link.to == node => self.compute(node, term),
            RoleRule::SelfLoop(_) => {}
            RoleRule::Below(function, base) => {
                self.note_arithmetic(node.max(link.to));
                let base = self.link(node, base, link.to);
                self.at_most_function(link.lit, &function, base, base);
            }
            RoleRule::Above(function, modified) => {
                self.note_arithmetic(node.max(link.to));
                let modified = self.link(node, modified, link.to);
                self.at_most_function(!modified, &function, link.lit, link.lit);
            }
        }
    }

    pub(in crate::tableau) fn add_universal(&mut self, node: NodeId, universal: Universal) {
        self[node].universals.push(universal);
        for index in 0..self[node].links.len() {
            self.pass(node, universal, self[node].links[index]);
        }
    }

    /// R∀ across one link: x ≤ R(n, m) ⇒ C(m). For the filler of an absorbed z = ∃R⁻.C, it is
    /// z(m) ≥ R(n, m) ⊗ x.
    fn pass(
        &mut self,
        node: NodeId,
        Universal { role, source, target, slack, kind }: Universal,
        link: Link,
    ) {
        if link.role != role {
            return;
        }
        match kind {
            UniversalKind::Absorbed => {
                let exists = self.variable(link.to, target);
                self.at_most_either(!exists, !source, !link.lit, slack);
            }
            UniversalKind::Dual => {
                let filler = self.lit_across(node, link.to, target);
                self.at_most_either(source, filler, !link.lit, slack);
            }
            UniversalKind::Goedel => {
                let filler = self.lit_across(node, link.to, target);
                self.all_at_most(&[link.lit, source], filler, slack);
            }
        }
    }
}
