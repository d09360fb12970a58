//! What follows from a fact within its context.

use super::context::{ContextId, Mode, Origin, Postponed, Saturation, Universal};
use super::loss::Loss;
use crate::kb::Logic;
use crate::milp::TOLERANCE;
use crate::prepare::{Form, RoleId, Term, Trigger};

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
    pub fn process(&mut self, id: ContextId, term: Term, origin: Origin) {
        let loss = self[id].facts[&term];
        if origin == Origin::Told {
            self.decompose(id, term, loss);
        }
        for &trigger in self.rules.triggers(term) {
            match trigger {
                Trigger::Implies(sup, slack) => {
                    self.derive(id, sup, loss + Loss::fixed(slack), Origin::Told)
                }
                Trigger::Operand(whole) => self.compose_from(id, whole, loss),
                Trigger::Conjunct(whole) => self.await_operands(id, whole, term),
                Trigger::Filler(role, target, slack) => {
                    let loss = loss + Loss::fixed(slack);
                    self.add_universal(
                        id,
                        Universal { role, target, loss, origin: Origin::Computed },
                    );
                }
                Trigger::Excludes(group) => self.exclude(id, group, term, loss),
            }
        }
        if !self[id].waiting.is_empty() {
            for whole in self[id].waiting.get(&term).cloned().unwrap_or_default() {
                self.compose(id, whole);
            }
        }
        self[id].has_negation |= !self.terms.is_quiet(term);
        if self[id].has_negation {
            self.contradict(id, term, loss);
        }
        if let Form::Nominal(_) = self.terms.form(term) {
            self.postponed.push_back((id, Postponed::Demand(term)));
        }
        for index in 0..self[id].twins.len() {
            self.derive(self[id].twins[index], term, loss, Origin::Told);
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
            _ => Combination::Other,
        }
    }

    /// C ⊓ D gives C and D; ∃R.C gives a link; ∀R.C waits for links; ⊥ goes to the parents.
    fn decompose(&mut self, id: ContextId, term: Term, loss: Loss) {
        match *self.terms.form(term) {
            Form::Class(_) | Form::Nominal(_) => {}
            _ if term == Term::BOTTOM => self.refute(id, loss),
            Form::Some(role, _) => self.add_existential(id, term, role),
            // With Kleene-Dienes implication, ∀R.C says nothing across a weak link.
            Form::All(role, filler)
                if self.mode == Mode::Model || self.rules.settings.logic != Logic::Zadeh =>
            {
                self.add_all(id, role, filler, loss);
            }
            _ => {
                let combination = self.combination(term);
                if matches!(combination, Combination::Minimum | Combination::Conjunction) {
                    let operands: smallvec::SmallVec<[Term; 8]> =
                        self.terms.operands(term).collect();
                    operands
                        .into_iter()
                        .for_each(|operand| self.derive(id, operand, loss, Origin::Told));
                    if combination == Combination::Minimum || loss.fixed == 0.0 {
                        return;
                    }
                }
                self.postponed.push_back((id, Postponed::Demand(term)));
            }
        }
    }

    pub fn add_all(&mut self, id: ContextId, role: RoleId, filler: Term, loss: Loss) {
        self.add_universal(id, Universal { role, target: filler, loss, origin: Origin::Told });
        for &(role, slack) in &self.rules.roles[role].transitive_subs {
            let target = self.terms.all_onward(role, filler, slack);
            self.add_universal(id, Universal { role, target, loss, origin: Origin::Told });
        }
    }

    fn await_operands(&mut self, id: ContextId, whole: Term, rarest: Term) {
        let may_improve = self.rules.is_lukasiewicz();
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

    /// C gives C ⊔ D.
    fn compose_from(&mut self, id: ContextId, whole: Term, loss: Loss) {
        let is_disjunction = self.combination(whole) == Combination::Disjunction;
        if is_disjunction {
            self.derive(id, whole, loss, Origin::Computed);
        }
        // A sum may be above each of its operands.
        if !is_disjunction || (loss.fixed > 0.0 && matches!(self.terms.form(whole), Form::Sum(..)))
        {
            self.postponed.push_back((id, Postponed::Tracked(whole)));
        }
    }

    /// C and D give C ⊓ D.
    fn compose(&mut self, id: ContextId, whole: Term) {
        if self[id].facts.get(&whole).is_some_and(|loss| loss.subsumption() >= 1.0) {
            return;
        }
        let combination = self.combination(whole);
        let (mut sum, mut worst) = (Loss::NONE, Loss::NONE);
        let (mut has_all, mut all_quiet) = (true, true);
        for operand in self.terms.operands(whole) {
            let is_quiet = self.terms.is_quiet(operand);
            all_quiet &= is_quiet;
            match self[id].facts.get(&operand) {
                Some(&loss) => (sum, worst) = (sum + loss, worst.max(loss)),
                None if is_quiet => return,
                None => has_all = false,
            }
        }
        let loss = match combination {
            Combination::Minimum => Some(worst),
            Combination::Conjunction if self.rules.is_lukasiewicz() || self.mode == Mode::Model => {
                Some(sum)
            }
            _ => None,
        };
        let loss = loss.filter(|_| has_all);
        if let Some(loss) = loss {
            self.derive(id, whole, loss, Origin::Computed);
        }
        // A fact is all that a quiet operand has, but any other may be above its fact.
        if !loss.is_some_and(|loss| all_quiet || loss.fixed == 0.0) {
            self.postponed.push_back((id, Postponed::Tracked(whole)));
        }
    }

    /// Two members of a disjointness give ⊥.
    fn exclude(&mut self, id: ContextId, group: u32, term: Term, loss: Loss) {
        let rival = *self[id].rivals.entry(group).or_insert(term);
        if rival != term {
            self.derive(id, Term::BOTTOM, loss.max(self[id].facts[&rival]), Origin::Told);
        }
    }

    /// C and ¬C give ⊥, but under Zadeh's logic only above one half.
    pub fn contradict(&mut self, id: ContextId, term: Term, loss: Loss) {
        let Some(&opposite) = self[id].facts.get(&!term) else { return };
        match self.mode {
            Mode::Model => self[id].tainted |= loss.fixed + opposite.fixed < 1.0 - TOLERANCE,
            Mode::Proof if self.rules.settings.logic == Logic::Zadeh => self[id].tainted = true,
            Mode::Proof => self.derive(id, Term::BOTTOM, loss + opposite, Origin::Told),
        }
    }
}
