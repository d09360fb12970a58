//! What follows from a fact within its context.

use super::context::{ContextId, Mode, Origin, Postponed, Saturation, Universal};
use super::loss::Loss;
use crate::solver::tolerance::TOLERANCE;

use crate::normalise::{DegreeFunction, Form, RoleId, Term, Trigger};
use std::sync::Arc;

/// How a term combines its operands, if in one of the ways that proofs follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Combination {
    Minimum,
    /// Łukasiewicz's conjunction.
    Conjunction,
    /// It is at least each operand.
    Disjunction,
    Other,
}

impl Saturation<'_> {
    /// Applies every rule that has the fact as a premise, and these two itself.
    ///
    /// ```text
    /// X: C   [C ⊑ D]    X: C   [∃R.C is absorbed]
    /// ──────────────    ─────────────────────────
    /// X: D              X: ∀R⁻.∃R.C
    /// ```
    pub fn process(&mut self, id: ContextId, term: Term, origin: Origin) {
        let loss = self[id].facts[&term];
        if origin == Origin::Told {
            self.decompose(id, term, loss);
        }
        for &trigger in self.rules.triggers(term) {
            match trigger {
                Trigger::Implies(sup, slack) => {
                    self.derive(id, sup, loss.with(slack, self.logic), Origin::Told)
                }
                Trigger::Operand(whole) => self.compose_from(id, whole, loss),
                Trigger::Conjunct(whole) => self.await_operands(id, whole, term),
                Trigger::Filler(role, target, slack) => {
                    let (loss, origin) = (loss.with(slack, self.logic), Origin::Computed);
                    self.add_universal(
                        id,
                        Universal { role, target, loss, origin, ignores_link: false },
                    );
                }
                Trigger::Excludes(group) => self.exclude(id, group, term, loss),
                Trigger::Joint(_) => self[id].insufficient = true,
                // A model with individuals is insufficient if there is any clause.
                Trigger::Premise | Trigger::Path(..) => {}
            }
        }
        if !self[id].waiting.is_empty() {
            for whole in self[id].waiting.get(&term).cloned().unwrap_or_default() {
                self.compose(id, whole);
            }
        }
        self[id].has_negation |= !self.terms.is_absorbable(term);
        if self[id].has_negation {
            self.contradict(id, term, loss);
        }
        if let Form::Nominal(_) = self.terms.form(term) {
            self.postponed.push_back((id, Postponed::Demand(term)));
        }
        for index in 0..self[id].same_individual.len() {
            self.derive(self[id].same_individual[index], term, loss, Origin::Told);
        }
    }

    pub fn combination(&self, term: Term) -> Combination {
        match self.terms.form(term) {
            Form::Min(_) => Combination::Minimum,
            Form::Max(_) => Combination::Disjunction,
            Form::Sum(operands, offset) if self.terms.is_unweighted(term) => match offset.0 {
                0.0 => Combination::Disjunction,
                offset if offset == 1.0 - operands.len() as f64 => Combination::Conjunction,
                _ => Combination::Other,
            },
            Form::Constant(_)
            | Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Sum(..)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..)
            | Form::Function(..) => Combination::Other,
        }
    }

    /// Makes the parts of a fact true. What needs a choice is postponed.
    ///
    /// ```text
    /// X: C ⊓ D
    /// ───────────
    /// X: C   X: D
    /// ```
    fn decompose(&mut self, id: ContextId, term: Term, loss: Loss) {
        // With Kleene-Dienes implication, ∀R.C says nothing across a weak link.
        let follows_universals = self.mode == Mode::Model || self.logic.has_exclusive_complements();
        match *self.terms.form(term) {
            Form::Class(_) | Form::Nominal(_) => {}
            Form::Constant(_) if term == Term::BOTTOM => self.refute(id, loss),
            // A proof needs no path that it has found, and a model cannot build one.
            Form::Some(state, _) if self.rules.roles.is_state(state) => {
                self[id].insufficient = true
            }
            Form::Some(role, _) => self.add_existential(id, term, role),
            Form::AtLeast(_, role, filler) => {
                self[id].counts.push(term);
                let some = self.terms.some(role, filler);
                self.derive(id, some, loss, Origin::Told);
            }
            Form::AtMost(..) => self[id].counts.push(term),
            Form::All(role, filler) if follows_universals => self.add_all(id, role, filler, loss),
            Form::GoedelAll(role, filler) => self.add_goedel_all(id, role, filler, loss),
            // Where Gödel's negation is above 0, its operand is 0.
            Form::Function(..) if let Some(operand) = self.negated(term) => {
                self.derive(id, !operand, Loss::NONE, Origin::Told)
            }
            Form::Min(_) => self.derive_operands(id, term, loss),
            Form::Sum(..) if self.combination(term) == Combination::Conjunction => {
                self.derive_operands(id, term, loss);
                // The operands cannot all take the whole loss, so a model has to share it out.
                if loss.fixed > 0.0 {
                    self.postponed.push_back((id, Postponed::Demand(term)));
                }
            }
            Form::Constant(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Max(_)
            | Form::Sum(..)
            | Form::All(..)
            | Form::GoedelNotAll(..)
            | Form::Function(..) => self.postponed.push_back((id, Postponed::Demand(term))),
        }
    }

    fn derive_operands(&mut self, id: ContextId, term: Term, loss: Loss) {
        let operands: smallvec::SmallVec<[Term; 8]> = self.terms.operands(term).collect();
        operands.into_iter().for_each(|operand| self.derive(id, operand, loss, Origin::Told));
    }

    /// Has a universal passed along the paths of its role.
    ///
    /// ```text
    /// X: ∀R.C   [R →S q]    X: ∀R.C   [R →S end]
    /// ──────────────────    ────────────────────
    /// X: ∀S.∀q.C            X: ∀S.C
    /// ```
    pub fn add_all(&mut self, id: ContextId, role: RoleId, filler: Term, loss: Loss) {
        let (origin, ignores_link) = (Origin::Told, self.logic.caps_inclusions());
        for &transition in &self.rules.roles[role].transitions {
            let target = self.terms.all_onward(transition, filler);
            let loss = if ignores_link { loss } else { loss + Loss::fixed(transition.slack) };
            self.add_universal(
                id,
                Universal { role: transition.role, target, loss, origin, ignores_link },
            );
        }
    }

    fn add_goedel_all(&mut self, id: ContextId, role: RoleId, filler: Term, loss: Loss) {
        for &transition in &self.rules.roles[role].transitions {
            let target = self.terms.goedel_all_onward(transition, filler);
            let (loss, origin) = (loss.with(transition.slack, self.logic), Origin::Told);
            self.add_universal(
                id,
                Universal { role: transition.role, target, loss, origin, ignores_link: false },
            );
        }
    }

    /// The C of Gödel's ¬C. In other logics a fact that is above 0 may still say nothing.
    fn negated(&self, term: Term) -> Option<Term> {
        self.terms.supported(!term).filter(|_| self.logic.caps_inclusions())
    }

    /// Has a conjunction composed again when one of its other operands arrives or improves.
    fn await_operands(&mut self, id: ContextId, whole: Term, rarest: Term) {
        let may_improve = self.logic.grades_inclusions();
        let operands: smallvec::SmallVec<[Term; 8]> = self.terms.operands(whole).collect();
        for operand in operands.into_iter().filter(|&operand| operand != rarest) {
            if may_improve || !self[id].facts.contains_key(&operand) {
                let waiting = self[id].waiting.entry(operand).or_default();
                if !may_improve || waiting.len() > 16 || !waiting.contains(&whole) {
                    waiting.push(whole);
                }
            }
        }
        self.compose(id, whole);
    }

    /// Composes a disjunction.
    ///
    /// ```text
    /// X: C   [C ⊔ D is absorbed]
    /// ──────────────────────────
    /// X: C ⊔ D
    /// ```
    fn compose_from(&mut self, id: ContextId, whole: Term, loss: Loss) {
        if self.negated(!whole).is_some_and(|operand| self.terms.is_absorbable(operand)) {
            return self.derive(id, whole, Loss::NONE, Origin::Computed);
        }
        let is_disjunction = self.combination(whole) == Combination::Disjunction;
        if is_disjunction {
            self.derive(id, whole, loss, Origin::Computed);
        }
        // A sum may be above each of its operands.
        if !is_disjunction || (loss.fixed > 0.0 && matches!(self.terms.form(whole), Form::Sum(..)))
        {
            self.postponed.push_back((id, Postponed::Absorbed(whole)));
        }
    }

    /// Composes a conjunction.
    ///
    /// ```text
    /// X: C   X: D   [C ⊓ D is absorbed]
    /// ─────────────────────────────────
    /// X: C ⊓ D
    /// ```
    fn compose(&mut self, id: ContextId, whole: Term) {
        if self[id].facts.get(&whole).is_some_and(|loss| loss.subsumption() >= 1.0) {
            return;
        }
        let combination = self.combination(whole);
        let (mut sum, mut worst) = (Loss::NONE, Loss::NONE);
        let (mut has_all, mut all_absorbable) = (true, true);
        for operand in self.terms.operands(whole) {
            let is_absorbable = self.terms.is_absorbable(operand);
            all_absorbable &= is_absorbable;
            match self[id].facts.get(&operand) {
                Some(&loss) => (sum, worst) = (sum + loss, worst.max(loss)),
                None if is_absorbable => return,
                None => has_all = false,
            }
        }
        let loss = match combination {
            Combination::Minimum => Some(worst),
            Combination::Conjunction if !self.logic.is_idempotent() || self.mode == Mode::Model => {
                Some(sum)
            }
            _ => None,
        };
        let loss = loss.filter(|_| has_all);
        if let Some(loss) = loss {
            self.derive(id, whole, loss, Origin::Computed);
        }
        // A fact is all that an absorbable operand has, but any other may be above its fact.
        let is_exact = loss.is_some_and(|loss| all_absorbable || loss.fixed == 0.0);
        if !is_exact {
            self.postponed.push_back((id, Postponed::Absorbed(whole)));
        }
    }

    /// Applies a disjointness.
    ///
    /// ```text
    /// X: C   X: D   [C and D are disjoint]
    /// ────────────────────────────────────
    /// X: ⊥
    /// ```
    fn exclude(&mut self, id: ContextId, group: u32, term: Term, loss: Loss) {
        let other = *self[id].disjoint_members.entry(group).or_insert(term);
        if other != term {
            self.derive(id, Term::BOTTOM, loss.max(self[id].facts[&other]), Origin::Told);
        }
    }

    /// Finds a clash. Without the law of non-contradiction that is left to the tableau.
    ///
    /// ```text
    /// X: C   X: ¬C
    /// ────────────
    /// X: ⊥
    /// ```
    pub fn contradict(&mut self, id: ContextId, term: Term, loss: Loss) {
        let Some(&opposite) = self[id].facts.get(&!term) else { return };
        match self.mode {
            Mode::Model => self[id].insufficient |= loss.fixed + opposite.fixed < 1.0 - TOLERANCE,
            Mode::Proof if self.logic.has_exclusive_complements() || self.is_negated(id, term) => {
                self.derive(id, Term::BOTTOM, loss.and(opposite, self.logic), Origin::Told)
            }
            Mode::Proof => self[id].insufficient = true,
        }
    }

    /// Whether Gödel logic makes a term or its complement 0 as soon as the other is above 0.
    fn is_negated(&self, id: ContextId, term: Term) -> bool {
        let has_negation = |term| {
            let support =
                self.terms.find(&Form::Function(Arc::clone(DegreeFunction::support()), term));
            support.is_some_and(|support| self[id].facts.contains_key(&!support))
        };
        self.logic.caps_inclusions()
            && (self.terms.is_crisp(term) || has_negation(term) || has_negation(!term))
    }
}
