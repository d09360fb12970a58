//! The choices that turn contexts into a model. None is ever taken back: a context that meets a
//! contradiction is tainted, and its class is left to the tableau.

use super::context::{ContextId, Core, Mode, Origin, Postponed, Saturation};
use super::facts::Combination;
use super::loss::Loss;
use crate::milp::TOLERANCE;
use crate::prepare::{Form, Term, Trigger};

impl Saturation<'_> {
    /// Goes on from what is proven to a model.
    pub fn choose_from_now_on(&mut self, reversed: bool) {
        (self.mode, self.reversed) = (Mode::Model, reversed);
        // What needs no choice comes first, so that the choices can see it.
        let terms = &self.terms;
        let is_choice = |&(_, postponed): &(ContextId, Postponed)| match postponed {
            Postponed::Demand(term) => matches!(terms.form(term), Form::Max(_) | Form::Sum(..)),
            Postponed::Global(_) => false,
            Postponed::Tracked(_) => true,
        };
        self.postponed.make_contiguous().sort_by_key(is_choice);
    }

    pub fn choose(&mut self, id: ContextId, postponed: Postponed) {
        match postponed {
            _ if self[id].tainted => {}
            Postponed::Global(term) => self.derive(id, term, Loss::NONE, Origin::Told),
            Postponed::Demand(term) => self.satisfy(id, term),
            Postponed::Tracked(term) => self.account_for(id, term),
        }
    }

    fn satisfy(&mut self, id: ContextId, term: Term) {
        let demand = self.degree(id, term);
        match (self.terms.form(term).clone(), self.terms.form(!term)) {
            (Form::Constant(degree), _) if degree.0 >= demand - TOLERANCE => {}
            (Form::Not, Form::Class(_) | Form::Nominal(_) | Form::SelfLoop(_)) => {}
            (Form::Nominal(nominal), _) => self.identify(id, nominal),
            (Form::All(role, filler), _) => {
                self.add_all(id, role, filler, Loss::fixed(1.0 - demand))
            }
            (Form::Max(operands), _) => {
                if operands.iter().all(|&operand| self.degree(id, operand) < demand - TOLERANCE) {
                    let chosen = operands
                        .iter()
                        .find(|&&operand| self.is_promising(id, operand))
                        .unwrap_or(&operands[0]);
                    self.derive(id, *chosen, Loss::fixed(1.0 - demand), Origin::Told);
                }
            }
            (Form::Sum(operands, offset), _) => {
                let mut operands: Vec<(f64, Term)> =
                    operands.iter().map(|&(weight, operand)| (weight.0, operand)).collect();
                if self.combination(term) == Combination::Conjunction {
                    self.has_split = true;
                    if self.reversed {
                        operands.reverse();
                    }
                } else {
                    operands.sort_by_key(|&(_, operand)| !self.is_promising(id, operand));
                }
                self.fill(id, &operands, demand - offset.0);
            }
            _ => self[id].tainted = true,
        }
    }

    /// Raises one operand after the other until their weighted sum is enough.
    fn fill(&mut self, id: ContextId, operands: &[(f64, Term)], total: f64) {
        let mut missing = total
            - operands
                .iter()
                .map(|&(weight, operand)| weight * self.degree(id, operand))
                .sum::<f64>();
        for &(weight, operand) in operands {
            if missing > TOLERANCE {
                let degree = self.degree(id, operand);
                let raised = (degree + missing / weight).min(1.0);
                missing -= weight * (raised - degree);
                self.derive(
                    id,
                    operand,
                    Loss::fixed(if raised > 1.0 - TOLERANCE { 0.0 } else { 1.0 - raised }),
                    Origin::Told,
                );
            }
        }
        self[id].tainted |= missing > TOLERANCE;
    }

    /// Whether nothing that is known to follow from a term contradicts the context.
    fn is_promising(&self, id: ContextId, term: Term) -> bool {
        let fits = |&term: &Term| {
            let is_excluded = |trigger: &Trigger| matches!(trigger, Trigger::Excludes(group) if self[id].rivals.get(group).is_some_and(|&rival| rival != term));
            !self[id].facts.contains_key(&!term)
                && !self.rules.triggers(term).iter().any(is_excluded)
        };
        let alone = self.by_core.get(&Core::from_slice(&[(term, Origin::Told)]));
        fits(&term)
            && alone.is_none_or(|&alone| !self[alone].tainted && self[alone].facts.keys().all(fits))
    }

    /// Makes sure that a tracked term is no higher in the model than its fact says.
    fn account_for(&mut self, id: ContextId, term: Term) {
        if self.degree(id, term) == 1.0 {
            return;
        }
        let loud: Vec<Term> =
            self.terms.operands(term).filter(|&operand| !self.terms.is_quiet(operand)).collect();
        let is_conjunction =
            matches!(self.combination(term), Combination::Minimum | Combination::Conjunction);
        let deniable = |&&operand: &&Term| {
            !self[id].facts.contains_key(&operand)
                && !matches!(self.terms.form(operand), Form::Constant(_))
        };
        match self.terms.form(term) {
            Form::Some(..) => self.derive(id, !term, Loss::NONE, Origin::Told),
            Form::Shape(..) => self[id].tainted = true,
            _ if is_conjunction && loud.iter().any(|&operand| self.degree(id, !operand) == 1.0) => {
            }
            _ if let Some(&operand) = loud.iter().find(deniable).filter(|_| is_conjunction) => {
                self.derive(id, !operand, Loss::NONE, Origin::Told);
            }
            _ => {
                let at_most = |operand| {
                    Some(if loud.contains(&operand) { 1.0 } else { self.degree(id, operand) })
                };
                let degree = self.terms.combine(term, at_most).unwrap_or(1.0);
                self.derive(
                    id,
                    term,
                    Loss::fixed(1.0 - degree),
                    if loud.is_empty() { Origin::Computed } else { Origin::Told },
                );
            }
        }
    }

    /// Makes a context and that of an individual share all their facts.
    fn identify(&mut self, id: ContextId, nominal: u32) {
        if self.individuals.is_empty() {
            self.add_individuals();
        }
        let individual = self.individuals[nominal as usize];
        let is_other_name = |&term: &Term| matches!(*self.terms.form(term), Form::Nominal(other) if other != nominal && self.rules.differ_by_name(other, nominal));
        self[id].tainted |= self[id].facts.keys().any(is_other_name);
        if !self[id].twins.contains(&individual) {
            for (from, to) in [(id, individual), (individual, id)] {
                self[from].twins.push(to);
                let facts: Vec<(Term, Loss)> =
                    self[from].facts.iter().map(|(&term, &loss)| (term, loss)).collect();
                facts
                    .into_iter()
                    .for_each(|(term, loss)| self.derive(to, term, loss, Origin::Told));
            }
        }
    }

    fn add_individuals(&mut self) {
        let rules = self.rules;
        let nominals: Vec<Term> = (0..rules.individuals())
            .map(|nominal| self.terms.simple(Form::Nominal(nominal)))
            .collect();
        for &nominal in &nominals {
            let id = self.context(Core::from_slice(&[(nominal, Origin::Told)]));
            self[id].twins.push(id);
            self[id].tainted |= rules.has_self || !rules.assertions.values.is_empty();
            self.individuals.push(id);
        }
        for &(individual, term, _) in &rules.assertions.concepts {
            self.derive(self.individuals[individual.0 as usize], term, Loss::NONE, Origin::Told);
        }
        for &(subject, role, object, _) in &rules.assertions.links {
            let link = self.terms.some(role, nominals[object.0 as usize]);
            self.derive(self.individuals[subject.0 as usize], link, Loss::NONE, Origin::Told);
        }
    }

    /// Whether it is an individual that can have one predecessor only, which contexts cannot count.
    pub fn has_unsure_name(&self, id: ContextId) -> bool {
        !self[id].twins.is_empty()
            && self[id].parents.iter().any(|parent| parent.roles.inverse_functional)
    }
}
