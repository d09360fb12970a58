//! The connectives of the logic, as constraints on literals.

use crate::solver::{Bound, Lit};
use crate::tableau::Tableau;

impl Tableau {
    /// x ≤ y + slack, or under Gödel logic min(x, 1 − slack) ≤ y.
    pub(in crate::tableau) fn include(&mut self, x: Lit, y: Lit, slack: f64) {
        if slack == 0.0 {
            self.store.at_most(x, y)
        } else if self.rules().logic().caps_inclusions() {
            self.all_at_most(&[x], y, slack)
        } else {
            self.store.at_most_sum(x, &[(1.0, y)], slack)
        }
    }

    /// Whether Łukasiewicz's connectives differ from Gödel's on these two.
    pub(in crate::tableau) fn are_additive(&self, a: Lit, b: Lit) -> bool {
        !self.rules().logic().is_idempotent()
            && !self.store.is_binary(a)
            && !self.store.is_binary(b)
    }

    /// x ≤ a ⊗ b. The search raises `a` first.
    pub(in crate::tableau) fn at_most_both(&mut self, x: Lit, a: Lit, b: Lit) {
        let (a, b) = (self.simplified(a), self.simplified(b));
        if self.are_additive(a, b) {
            self.store.at_most_sum(x, &[(1.0, a), (1.0, b)], -1.0);
        } else {
            self.store.at_most(x, a);
            self.store.at_most(x, b);
        }
    }

    /// x ≤ a ⊕ b ⊕ slack.
    pub(in crate::tableau) fn at_most_either(&mut self, x: Lit, a: Lit, b: Lit, slack: f64) {
        let (a, b) = (self.simplified(a), self.simplified(b));
        if slack > 0.0 && self.rules().logic().caps_inclusions() {
            let slack = self.store.constant(slack);
            self.store.at_most_max(x, &[a, b, slack]);
        } else if slack > 0.0 || self.are_additive(a, b) {
            self.store.at_most_sum(x, &[(1.0, a), (1.0, b)], slack);
        } else {
            self.store.at_most_max(x, &[a, b]);
        }
    }

    /// The ⊗ of the premises is at most the conclusion, plus a slack.
    pub(in crate::tableau) fn all_at_most(
        &mut self,
        premises: &[Lit],
        conclusion: Lit,
        slack: f64,
    ) {
        let mut options: Vec<Lit> = premises.iter().map(|&lit| !self.simplified(lit)).collect();
        let graded = options.iter().filter(|&&lit| !self.store.is_binary(lit)).count();
        if self.rules().logic().caps_inclusions() {
            options.push(self.store.constant(slack));
            self.store.at_most_max(!conclusion, &options);
        } else if slack == 0.0 && (graded <= 1 || self.rules().logic().is_idempotent()) {
            self.store.at_most_max(!conclusion, &options);
        } else {
            let terms: Vec<(f64, Lit)> = options.into_iter().map(|lit| (1.0, lit)).collect();
            self.store.at_most_sum(!conclusion, &terms, slack);
        }
    }

    /// x ≤ 1 − (link ⇒ 1 − filler), by Gödel implication: x ≤ filler, and x = 0 or link > 1 − filler.
    pub(in crate::tableau) fn at_most_counterexample(&mut self, x: Lit, filler: Lit, link: Lit) {
        self.store.at_most(x, filler);
        let is_positive = self.support(x);
        self.store.exceeds(is_positive, link, !filler);
    }

    fn simplified(&mut self, lit: Lit) -> Lit {
        if self.store.root_bound(lit).implies(Bound::ONE) {
            self.store.rely_on(lit);
            Lit::ONE
        } else if self.store.root_bound(!lit).implies(Bound::ONE) {
            self.store.rely_on(!lit);
            Lit::ZERO
        } else {
            lit
        }
    }

    /// A binary literal that is 1 wherever this one is above 0.
    pub(in crate::tableau) fn support(&mut self, lit: Lit) -> Lit {
        if self.store.root_bound(lit).implies(Bound::POSITIVE) {
            self.store.rely_on(lit);
            return Lit::ONE;
        }
        if self.store.is_binary(lit) {
            return lit;
        }
        *self.applied.supports.entry(lit).or_insert_with(|| {
            let support = self.store.variable(true);
            self.store.at_most(lit, support);
            support
        })
    }
}
