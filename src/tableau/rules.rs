//! The rule for each form of term. Each makes a literal x at most the term's degree at a node.

use super::Tableau;
use super::node::{Existential, NodeId, Universal};
use crate::kb::Comparison;
use crate::milp::{Bound, Lit};
use crate::prepare::{Form, Leaf, Number, RoleId, Shape, Term};
use smallvec::SmallVec;
use std::sync::Arc;

impl Tableau {
    pub(super) fn unfold(&mut self, node: NodeId, term: Term, x: Lit) {
        match self.terms.form(term).clone() {
            Form::Min(operands) => self.rule_min(node, &operands, x),
            Form::Max(operands) => self.rule_max(node, &operands, x),
            Form::Sum(operands, offset) => self.rule_sum(node, &operands, offset.0, x),
            Form::Shape(shape, operand) => self.rule_shape(node, &shape, operand, x),
            Form::Some(role, filler) => self.rule_some(node, term, role, filler, x),
            Form::All(role, filler) => self.rule_all(node, role, filler, x),
            Form::Not => self.rule_simple(node, !term, true, x),
            _ => self.rule_simple(node, term, false, x),
        }
    }

    /// x ≤ min(C, D) gives x ≤ C and x ≤ D.
    fn rule_min(&mut self, node: NodeId, operands: &[Term], x: Lit) {
        for &operand in operands {
            let operand = self.lit(node, operand);
            self.store.at_most(x, operand);
        }
    }

    /// x ≤ max(C, D) gives x ≤ C or x ≤ D.
    fn rule_max(&mut self, node: NodeId, operands: &[Term], x: Lit) {
        let options: SmallVec<[Lit; 8]> =
            operands.iter().map(|&operand| self.lit(node, operand)).collect();
        self.store.at_most_max(x, &options);
    }

    /// x ≤ max(0, Σ wC + k) gives x = 0 or x ≤ Σ wC + k.
    fn rule_sum(&mut self, node: NodeId, operands: &[(Number, Term)], offset: f64, x: Lit) {
        let terms: SmallVec<[(f64, Lit); 8]> =
            operands.iter().map(|&(weight, operand)| (weight.0, self.lit(node, operand))).collect();
        self.store.at_most_sum(x, &terms, offset);
    }

    /// x ≤ f(C) gives x ≤ f(v), with C ≥ v if f rises anywhere and C ≤ v if it falls anywhere.
    fn rule_shape(&mut self, node: NodeId, shape: &Shape, operand: Term, x: Lit) {
        let at_least = if shape.rises { self.lit(node, operand) } else { Lit::ZERO };
        let at_most = if shape.falls { !self.lit(node, !operand) } else { Lit::ONE };
        self.at_most_shape(x, shape, at_least, at_most);
    }

    /// x ≤ f(v) for some v that is at most `below` and at least `above`.
    pub(super) fn at_most_shape(&mut self, x: Lit, shape: &Shape, below: Lit, above: Lit) {
        let lits = [Some(x), shape.rises.then_some(!below), shape.falls.then_some(above)];
        let lits: SmallVec<[Lit; 3]> = lits.into_iter().flatten().collect();
        self.store.at_one_point(&lits, Arc::clone(&shape.table), None);
    }

    /// x ≤ ∃R.C gives x ≤ R(n, m) ⊗ C(m) for some m. If C does not say which, finding one waits
    /// until all else is settled.
    fn rule_some(&mut self, node: NodeId, term: Term, role: RoleId, filler: Term, x: Lit) {
        let target = match self.terms.form(filler).clone() {
            Form::Nominal(nominal) => self.nominal_node(nominal),
            Form::Leaf(ref leaf) if let Leaf::Compare(Comparison::Equal, value) = &**leaf => {
                Some(self.known_value(value))
            }
            _ => {
                let holders = SmallVec::new();
                self[node].existentials.push(Existential {
                    term,
                    lit: x,
                    role,
                    filler,
                    settled: 0.0,
                    holders,
                });
                return self.mark_dirty(node);
            }
        };
        if let Some(target) = target {
            let link = self.link(node, role, target);
            self.store.at_most(x, link);
        }
    }

    /// x ≤ ∀R.C gives x ≤ R(n, m) ⇒ C(m) for every m, and x ≤ T(n, m) ⇒ ∀T.C(m) for every
    /// transitive T ⊑ R.
    fn rule_all(&mut self, node: NodeId, role: RoleId, filler: Term, x: Lit) {
        self.add_universal(node, Universal { role, source: x, target: filler, raises: None });
        for index in 0..self.rules().roles[role].transitive_subs.len() {
            let (role, slack) = self.rules().roles[role].transitive_subs[index];
            let target = self.terms.all_onward(role, filler, slack);
            self.add_universal(node, Universal { role, source: x, target, raises: None });
        }
    }

    /// The rules for a term with no operands, or for its complement.
    fn rule_simple(&mut self, node: NodeId, term: Term, negated: bool, x: Lit) {
        match self.terms.form(term).clone() {
            Form::SelfLoop(role) => {
                let link = self.link(node, role, node);
                self.store.at_most(x, if negated { !link } else { link });
            }
            Form::Leaf(leaf) => match *leaf {
                Leaf::Tie(real) => self.rule_tie(node, real, x),
                _ => self.rule_leaf(node, if negated { !term } else { term }, x),
            },
            Form::Inequality(inequality) => self.rule_inequality(node, &inequality, negated, x),
            Form::Opaque(_) => {
                self[node].rare_mut().doubts.push(x);
                self.mark_dirty(node);
            }
            _ => {}
        }
    }

    /// x ≤ y + slack.
    pub(super) fn include(&mut self, x: Lit, y: Lit, slack: f64) {
        if slack == 0.0 {
            self.store.at_most(x, y)
        } else {
            self.store.at_most_sum(x, &[(1.0, y)], slack)
        }
    }

    /// Whether Łukasiewicz's connectives differ from Gödel's on these two.
    fn are_additive(&self, a: Lit, b: Lit) -> bool {
        self.rules().is_lukasiewicz() && !self.store.is_binary(a) && !self.store.is_binary(b)
    }

    /// x ≤ a ⊗ b. The search raises `a` first.
    pub(super) fn at_most_both(&mut self, x: Lit, a: Lit, b: Lit) {
        let (a, b) = (self.simplified(a), self.simplified(b));
        if self.are_additive(a, b) {
            self.store.at_most_sum(x, &[(1.0, a), (1.0, b)], -1.0);
        } else {
            self.store.at_most(x, a);
            self.store.at_most(x, b);
        }
    }

    /// x ≤ a ⊕ b + slack.
    pub(super) fn at_most_either(&mut self, x: Lit, a: Lit, b: Lit, slack: f64) {
        let (a, b) = (self.simplified(a), self.simplified(b));
        if slack > 0.0 || self.are_additive(a, b) {
            self.store.at_most_sum(x, &[(1.0, a), (1.0, b)], slack);
        } else {
            self.store.at_most_max(x, &[a, b]);
        }
    }

    fn simplified(&self, lit: Lit) -> Lit {
        match () {
            _ if self.store.root_bound(lit).implies(Bound::ONE) => Lit::ONE,
            _ if self.store.root_bound(!lit).implies(Bound::ONE) => Lit::ZERO,
            _ => lit,
        }
    }

    /// A binary literal that is 1 wherever this one is above 0.
    pub(super) fn support(&mut self, lit: Lit) -> Lit {
        if self.store.root_bound(lit).implies(Bound::POSITIVE) {
            return Lit::ONE;
        }
        if self.store.is_binary(lit) {
            return lit;
        }
        *self.supports.entry(lit).or_insert_with(|| {
            let support = self.store.variable(true);
            self.store.at_most(lit, support);
            support
        })
    }
}
