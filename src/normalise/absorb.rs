//! Absorption: turning inclusions into rules that wait until their left side is above 0.
//!
//! An inclusion C ≤ D holds by itself wherever C is 0. If C is *absorbable* (0 at an element with
//! no class and no link), it is computed bottom-up from its parts, and the rule waits for it: C is
//! then *absorbed*. That is sound in every logic, since it rewrites nothing: it only postpones.

use super::automata::Transition;
use super::roles::{RoleId, RoleRule, Roles};
use super::rulebook::Trigger;
use super::terms::{Form, Term, Terms};
use crate::kb::Logic;
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Absorber {
    pub logic: Logic,
    pub absorbs: bool,
    pub terms: Terms,
    pub roles: Roles,
    pub absorbed: Vec<bool>,
    pub triggers: Vec<Vec<Trigger>>,
    pub globals: Vec<(Term, f64)>,
    pub graded: bool,
    conjunctions: Vec<Term>,
    groups: u32,
}

impl Absorber {
    pub fn new(logic: Logic, absorbs: bool, terms: Terms, roles: Roles) -> Self {
        let graded =
            roles.all().any(|role| roles[role].supers.iter().any(|&(_, slack)| slack > 0.0))
                || roles.chains.iter().any(|chain| chain.slack > 0.0);
        let (absorbed, triggers, globals, conjunctions) = Default::default();
        Self {
            logic,
            absorbs,
            terms,
            roles,
            absorbed,
            triggers,
            globals,
            graded,
            conjunctions,
            groups: 0,
        }
    }

    fn can_trigger(&self, term: Term) -> bool {
        self.terms.is_absorbable(term)
            && (self.absorbs || matches!(self.terms.form(term), Form::Class(_) | Form::Nominal(_)))
    }

    /// Whether absorbing a term would leave alone the elements that have none of its parts. ∃R.¬A is
    /// absorbable too, but puts a choice on every link of R.
    pub fn waits_for_a_fact(&self, term: Term) -> bool {
        let (mut open, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = open.pop() {
            if !self.terms.is_absorbable(term) {
                return false;
            } else if let Form::Some(role, filler) = *self.terms.form(term) {
                let is_chosen = filler != Term::TOP && !self.roles.is_data(role);
                open.extend(Some(filler).filter(|&it| is_chosen && seen.insert(it)));
            } else if let Form::Max(operands) = self.terms.form(term) {
                open.extend(operands.iter().filter(|&&it| seen.insert(it)));
            }
        }
        true
    }

    /// sub ≤ sup with a slack, everywhere: by role absorption, by absorption of either side, or else
    /// internalised as a term that holds at every element.
    pub fn include(&mut self, sub: Term, sup: Term, slack: f64) {
        debug_assert!((0.0..=1.0).contains(&slack), "a slack is 1 minus a degree");
        self.graded |= slack > 0.0;
        let mut inclusions = vec![(sub, sup)];
        while let Some((sub, sup)) = inclusions.pop() {
            if sub == Term::BOTTOM || sup == Term::TOP || sub == sup {
                continue;
            }
            let is_trigger = self.can_trigger(sub);
            if !is_trigger && let Form::Max(subs) = self.terms.form(sub) {
                inclusions.extend(subs.iter().map(|&sub| (sub, sup)));
            } else if !is_trigger && let Form::Min(sups) = self.terms.form(sup) {
                inclusions.extend(sups.iter().map(|&sup| (sub, sup)));
            } else if let Form::Some(role, Term::TOP) = *self.terms.form(sub) {
                self.domain(role, sup, slack);
            } else if sub == Term::TOP
                && let Some((role, filler)) = self.residuated_universal(sup)
            {
                self.domain(role.inverse(), filler, slack);
            } else if is_trigger {
                self.on(sub, Trigger::Implies(sup, slack));
            } else if slack > 0.0 && self.logic.caps_inclusions() && sub != Term::TOP {
                // A cap does not survive contraposition, so it becomes part of the left side.
                let degree = self.terms.constant(1.0 - slack);
                let capped = self.terms.min([sub, degree]);
                self.include(capped, sup, 0.0);
            } else if self.can_trigger(!sup) && (slack == 0.0 || !self.logic.caps_inclusions()) {
                self.on(!sup, Trigger::Implies(!sub, slack));
            } else {
                let holds = self.terms.sum([(1.0, !sub), (1.0, sup)], 0.0);
                self.globals.push((holds, 1.0 - slack));
            }
        }
    }

    /// The R and C of a universal that has R(x, y) ⊗ (∀R.C)(x) ≤ C(y).
    fn residuated_universal(&self, term: Term) -> Option<(RoleId, Term)> {
        let is_dual = self.logic.has_exclusive_complements();
        if let Form::GoedelAll(role, filler) = *self.terms.form(term) {
            Some((role, filler))
        } else if let Form::All(role, filler) = *self.terms.form(term) {
            let is_crisp = self.logic.caps_inclusions() && self.roles[role].crisp;
            (is_dual || is_crisp).then_some((role, filler))
        } else {
            None
        }
    }

    /// R(x, y) ≤ C(x) with a slack, for the paths of R too.
    pub fn domain(&mut self, role: RoleId, term: Term, slack: f64) {
        self.graded |= slack > 0.0;
        if self.first_transitions(role).len() == 1 {
            self.roles[role].rules.push(RoleRule::Domain(term, slack));
        } else {
            let has_path = self.terms.some(role, Term::TOP);
            self.on(has_path, Trigger::Implies(term, slack));
        }
    }

    /// The transitions that matter where any path will do: a longer one is no better than a single
    /// link that its first link implies.
    fn first_transitions(&self, role: RoleId) -> Vec<Transition> {
        let all = &self.roles[role].transitions;
        let is_implied = |long: &Transition| {
            let mut ends = all.iter().filter(|end| end.next.is_none());
            ends.any(|end| {
                self.roles
                    .slack(long.role, end.role)
                    .is_some_and(|it| self.logic.chained(it, end.slack) <= long.slack)
            })
        };
        all.iter().filter(|it| it.next.is_none() || !is_implied(it)).copied().collect()
    }

    /// No two of the members are above 0 together.
    pub fn exclude(&mut self, members: &[Term]) {
        let (mut grouped, others): (Vec<Term>, Vec<Term>) =
            members.iter().partition(|&&member| self.can_trigger(member));
        for (index, &member) in others.iter().enumerate() {
            for &other in others[index + 1..].iter().chain(&grouped) {
                let both = self.terms.min([member, other]);
                self.include(both, Term::BOTTOM, 0.0);
            }
        }
        grouped.sort();
        for repeats in grouped.chunk_by(Term::eq) {
            self.on(
                repeats[0],
                if repeats.len() > 1 {
                    Trigger::Implies(Term::BOTTOM, 0.0)
                } else {
                    Trigger::Excludes(self.groups)
                },
            );
        }
        self.groups += 1;
    }

    /// As [`Self::on`], unless the term has this trigger already.
    pub fn once(&mut self, term: Term, trigger: Trigger) {
        if !self.triggers.get(term.index()).is_some_and(|known| known.contains(&trigger)) {
            self.on(term, trigger);
        }
    }

    /// Absorbs a term, and has it set off a rule.
    fn on(&mut self, term: Term, trigger: Trigger) {
        self.add_trigger(term, trigger);
        let mut unabsorbed = vec![term];
        while let Some(term) = unabsorbed.pop() {
            self.absorbed.resize(self.absorbed.len().max(term.index() + 1), false);
            if !std::mem::replace(&mut self.absorbed[term.index()], true) {
                self.absorb(term, &mut unabsorbed);
            }
        }
    }

    fn add_trigger(&mut self, term: Term, trigger: Trigger) {
        self.triggers.resize_with(self.triggers.len().max(term.index() + 1), Vec::new);
        self.triggers[term.index()].push(trigger);
    }

    /// Adds the rules that compute an absorbable term from its parts, and lists the parts to absorb.
    fn absorb(&mut self, term: Term, parts: &mut Vec<Term>) {
        debug_assert!(self.terms.is_absorbable(term), "only such a term can wait for its parts");
        match *self.terms.form(term) {
            Form::SelfLoop(role) => self.roles[role].rules.push(RoleRule::SelfLoop(term)),
            Form::Some(role, filler) => {
                let transitions = if filler == Term::TOP {
                    self.first_transitions(role)
                } else {
                    self.roles[role].transitions.clone()
                };
                for Transition { role, next, slack } in transitions {
                    let onward = next.map_or(filler, |state| self.terms.some(state, filler));
                    if self.terms.is_absorbable(onward) {
                        self.add_trigger(onward, Trigger::Filler(role.inverse(), term, slack));
                        parts.push(onward);
                    } else {
                        self.roles[role].rules.push(RoleRule::Exists(term, filler, slack));
                    }
                }
            }
            // Partial absorption: counting starts where there is one such neighbour.
            Form::AtLeast(_, role, filler) => {
                let some = self.terms.some(role, filler);
                self.add_trigger(some, Trigger::Operand(term));
                parts.push(some);
            }
            Form::Function(_, operand) => {
                let operand = if self.terms.is_absorbable(operand) { operand } else { !operand };
                self.add_trigger(operand, Trigger::Operand(term));
                parts.push(operand);
            }
            Form::Class(_) | Form::Nominal(_) => {}
            Form::Constant(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::All(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..) => unreachable!("not absorbable"),
            Form::Min(_) | Form::Max(_) | Form::Sum(..) => {
                let first = parts.len();
                parts.extend(
                    self.terms.operands(term).filter(|&operand| self.terms.is_absorbable(operand)),
                );
                if self.needs_every_absorbable_operand(term) {
                    self.conjunctions.push(term);
                } else {
                    parts[first..]
                        .iter()
                        .for_each(|&operand| self.add_trigger(operand, Trigger::Operand(term)));
                }
            }
        }
    }

    fn needs_every_absorbable_operand(&self, term: Term) -> bool {
        match self.terms.form(term) {
            Form::Min(_) => true,
            Form::Sum(operands, offset) => {
                let greatest = offset.0 + operands.iter().map(|(weight, _)| weight.0).sum::<f64>();
                let mut absorbable =
                    operands.iter().filter(|(_, operand)| self.terms.is_absorbable(*operand));
                absorbable.all(|(weight, _)| greatest - weight.0 <= TOLERANCE)
            }
            Form::Constant(_)
            | Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Max(_)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..)
            | Form::Function(..) => false,
        }
    }

    /// Lets each conjunction wait for its rarest operand, so that a common class wakes few.
    pub fn finish(&mut self) {
        let conjunctions = std::mem::take(&mut self.conjunctions);
        let mut uses: FxHashMap<Term, u32> = FxHashMap::default();
        for operand in conjunctions.iter().flat_map(|&term| self.terms.operands(term)) {
            *uses.entry(operand).or_default() += 1;
        }
        for term in conjunctions {
            let absorbable =
                self.terms.operands(term).filter(|&operand| self.terms.is_absorbable(operand));
            if let Some(rarest) = absorbable.min_by_key(|operand| uses[operand]) {
                self.add_trigger(rarest, Trigger::Conjunct(term));
            }
        }
    }
}
