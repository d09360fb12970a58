//! Absorption: turning inclusions into rules that wait until their left side is above 0.
//!
//! An inclusion C ≤ D holds by itself wherever C is 0. If C is *quiet* (0 at an element with no
//! class and no link), it can be tracked bottom-up and the rule can wait for it. That is sound in
//! every logic, since it rewrites nothing: it only postpones.

use super::roles::{RoleRule, Roles};
use super::rulebook::Trigger;
use super::terms::{Form, Term, Terms};
use crate::kb::Logic;
use crate::milp::TOLERANCE;
use rustc_hash::FxHashMap;

pub(super) struct Absorber {
    pub logic: Logic,
    pub absorbs: bool,
    pub terms: Terms,
    pub roles: Roles,
    pub tracked: Vec<bool>,
    pub triggers: Vec<Vec<Trigger>>,
    pub globals: Vec<(Term, f64)>,
    pub graded: bool,
    conjunctions: Vec<Term>,
    groups: u32,
}

impl Absorber {
    pub fn new(logic: Logic, absorbs: bool, terms: Terms, roles: Roles) -> Self {
        let graded =
            roles.all().any(|role| roles[role].supers.iter().any(|&(_, slack)| slack > 0.0));
        let (tracked, triggers, globals, conjunctions) = Default::default();
        Self {
            logic,
            absorbs,
            terms,
            roles,
            tracked,
            triggers,
            globals,
            graded,
            conjunctions,
            groups: 0,
        }
    }

    fn can_trigger(&self, term: Term) -> bool {
        self.terms.is_quiet(term)
            && (self.absorbs || matches!(self.terms.form(term), Form::Class(_) | Form::Nominal(_)))
    }

    /// sub ≤ sup + slack, everywhere.
    pub fn include(&mut self, sub: Term, sup: Term, slack: f64) {
        self.graded |= slack > 0.0;
        let mut inclusions = vec![(sub, sup)];
        while let Some((sub, sup)) = inclusions.pop() {
            match (self.terms.form(sub), self.terms.form(sup)) {
                _ if sub == Term::BOTTOM || sup == Term::TOP || sub == sup => {}
                (Form::Max(subs), _) if !self.can_trigger(sub) => {
                    inclusions.extend(subs.iter().map(|&sub| (sub, sup)))
                }
                (_, Form::Min(sups)) if !self.can_trigger(sub) => {
                    inclusions.extend(sups.iter().map(|&sup| (sub, sup)))
                }
                (&Form::Some(role, Term::TOP), _) => {
                    self.roles[role].rules.push(RoleRule::Domain(sup, slack))
                }
                (_, &Form::All(role, filler)) if sub == Term::TOP && self.logic != Logic::Zadeh => {
                    self.roles[role.inverse()].rules.push(RoleRule::Domain(filler, slack));
                }
                _ if self.can_trigger(sub) => self.on(sub, Trigger::Implies(sup, slack)),
                _ if self.can_trigger(!sup) => self.on(!sup, Trigger::Implies(!sub, slack)),
                _ => {
                    let holds = self.terms.sum([(1.0, !sub), (1.0, sup)], 0.0);
                    self.globals.push((holds, 1.0 - slack));
                }
            }
        }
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

    fn on(&mut self, term: Term, trigger: Trigger) {
        self.add_trigger(term, trigger);
        let mut untracked = vec![term];
        while let Some(term) = untracked.pop() {
            self.tracked.resize(self.tracked.len().max(term.index() + 1), false);
            if !std::mem::replace(&mut self.tracked[term.index()], true) {
                self.track(term, &mut untracked);
            }
        }
    }

    fn add_trigger(&mut self, term: Term, trigger: Trigger) {
        self.triggers.resize_with(self.triggers.len().max(term.index() + 1), Vec::new);
        self.triggers[term.index()].push(trigger);
    }

    /// Adds the rules that compute a quiet term from its parts, and lists the parts to track.
    fn track(&mut self, term: Term, parts: &mut Vec<Term>) {
        match *self.terms.form(term) {
            Form::SelfLoop(role) => self.roles[role].rules.push(RoleRule::SelfLoop(term)),
            Form::Some(role, filler) => {
                if self.terms.is_quiet(filler) {
                    self.add_trigger(filler, Trigger::Filler(role.inverse(), term, 0.0));
                    parts.push(filler);
                } else {
                    self.roles[role].rules.push(RoleRule::Exists(term, filler));
                }
                for (transitive, slack) in self.roles[role].transitive_subs.clone() {
                    let onward = self.terms.some(transitive, filler);
                    self.add_trigger(onward, Trigger::Filler(transitive.inverse(), term, slack));
                    parts.push(onward);
                }
            }
            Form::Shape(_, operand) => {
                let operand = if self.terms.is_quiet(operand) { operand } else { !operand };
                self.add_trigger(operand, Trigger::Operand(term));
                parts.push(operand);
            }
            _ => {
                let first = parts.len();
                parts.extend(
                    self.terms.operands(term).filter(|&operand| self.terms.is_quiet(operand)),
                );
                if self.needs_every_quiet_operand(term) {
                    self.conjunctions.push(term);
                } else {
                    parts[first..]
                        .iter()
                        .for_each(|&operand| self.add_trigger(operand, Trigger::Operand(term)));
                }
            }
        }
    }

    fn needs_every_quiet_operand(&self, term: Term) -> bool {
        match self.terms.form(term) {
            Form::Min(_) => true,
            Form::Sum(operands, offset) => {
                let greatest = offset.0 + operands.iter().map(|(weight, _)| weight.0).sum::<f64>();
                let mut quiet =
                    operands.iter().filter(|(_, operand)| self.terms.is_quiet(*operand));
                quiet.all(|(weight, _)| greatest - weight.0 <= TOLERANCE)
            }
            _ => false,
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
            let quiet = self.terms.operands(term).filter(|&operand| self.terms.is_quiet(operand));
            if let Some(rarest) = quiet.min_by_key(|operand| uses[operand]) {
                self.add_trigger(rarest, Trigger::Conjunct(term));
            }
        }
    }
}
