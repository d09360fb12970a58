//! The choices that turn contexts into a model. None is ever taken back: a context that meets a
//! contradiction is insufficient, and its class is left to the tableau.

use super::context::{ContextId, Mode, Origin, Postponed, Saturation, core_of};
use super::facts::Combination;
use super::loss::Loss;
use crate::normalise::{Form, Term, Trigger};
use crate::solver::tolerance::TOLERANCE;

impl Saturation<'_> {
    /// Goes on from what is proven to a model.
    pub fn choose_from_now_on(&mut self, reversed: bool) {
        (self.mode, self.reversed) = (Mode::Model, reversed);
        // What needs no choice comes first, so that the choices can see it.
        let terms = &self.terms;
        let is_choice = |&(_, postponed): &(ContextId, Postponed)| match postponed {
            Postponed::Demand(term) => matches!(terms.form(term), Form::Max(_) | Form::Sum(..)),
            Postponed::Global(_) => false,
            Postponed::Absorbed(_) => true,
        };
        self.postponed.make_contiguous().sort_by_key(is_choice);
    }

    pub fn choose(&mut self, id: ContextId, postponed: Postponed) {
        match postponed {
            _ if self[id].insufficient => {}
            Postponed::Global(term) => self.derive(id, term, Loss::NONE, Origin::Told),
            Postponed::Demand(term) => self.satisfy(id, term),
            Postponed::Absorbed(term) => self.bound_absorbed(id, term),
        }
    }

    /// Makes a postponed fact true in the model.
    ///
    /// ```text
    /// X: C ⊔ D
    /// ──────────────────
    /// X: C, or else X: D
    /// ```
    fn satisfy(&mut self, id: ContextId, term: Term) {
        let demand = self.degree(id, term);
        // These are 0 unless a fact raises them, and `contradict` looks for that fact.
        let denies_an_atom =
            matches!(self.terms.form(!term), Form::Class(_) | Form::Nominal(_) | Form::SelfLoop(_));
        match self.terms.form(term).clone() {
            Form::Constant(degree) if degree.0 >= demand - TOLERANCE => {}
            Form::Not if denies_an_atom => {}
            Form::Nominal(nominal) => self.identify(id, nominal),
            Form::All(role, filler) => self.add_all(id, role, filler, Loss::fixed(1.0 - demand)),
            Form::GoedelNotAll(role, filler) => {
                let witnessed = self.terms.some(role, filler);
                self.derive(id, witnessed, Loss::NONE, Origin::Told);
            }
            Form::Function(..)
                if let Some(operand) = self.terms.supported(term)
                    && self.logic.caps_inclusions() =>
            {
                if !self[id].facts.contains_key(&operand) {
                    self.derive(id, operand, Loss::NONE, Origin::Told);
                }
            }
            Form::Max(operands) => {
                if operands.iter().all(|&operand| self.degree(id, operand) < demand - TOLERANCE) {
                    let chosen = operands
                        .iter()
                        .find(|&&operand| self.is_compatible(id, operand))
                        .unwrap_or(&operands[0]);
                    self.derive(id, *chosen, Loss::fixed(1.0 - demand), Origin::Told);
                }
            }
            Form::Sum(operands, offset) => {
                let mut operands: Vec<(f64, Term)> =
                    operands.iter().map(|&(weight, operand)| (weight.0, operand)).collect();
                if self.combination(term) == Combination::Conjunction {
                    self.has_split = true;
                    if self.reversed {
                        operands.reverse();
                    }
                } else {
                    operands.sort_by_key(|&(_, operand)| !self.is_compatible(id, operand));
                }
                self.fill(id, &operands, demand - offset.0);
            }
            Form::Constant(_)
            | Form::Class(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Min(_)
            | Form::Some(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::AtMost(..)
            | Form::Function(..) => self[id].insufficient = true,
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
        self[id].insufficient |= missing > TOLERANCE;
    }

    /// Whether nothing that is known to follow from a term contradicts the context.
    fn is_compatible(&self, id: ContextId, term: Term) -> bool {
        let fits = |&term: &Term| {
            let has_other_member =
                |group| self[id].disjoint_members.get(&group).is_some_and(|&other| other != term);
            let is_excluded = |trigger: &Trigger| matches!(trigger, Trigger::Excludes(group) if has_other_member(*group));
            !self[id].facts.contains_key(&!term)
                && !self.rules.triggers(term).iter().any(is_excluded)
        };
        let alone = self.by_core.get(&core_of(term));
        fits(&term)
            && alone.is_none_or(|&alone| {
                !self[alone].insufficient && self[alone].facts.keys().all(fits)
            })
    }

    /// Makes sure that an absorbed term is no higher in the model than its fact says.
    fn bound_absorbed(&mut self, id: ContextId, term: Term) {
        if self.degree(id, term) == 1.0 {
            return;
        }
        if let Form::Some(..) | Form::AtLeast(..) = self.terms.form(term) {
            return self.derive(id, !term, Loss::NONE, Origin::Told);
        }
        if let Form::Function(..) = self.terms.form(term) {
            self[id].insufficient = true;
            return;
        }
        // These operands may be above their facts.
        let open: Vec<Term> = self
            .terms
            .operands(term)
            .filter(|&operand| !self.terms.is_absorbable(operand))
            .collect();
        if matches!(self.combination(term), Combination::Minimum | Combination::Conjunction) {
            if open.iter().any(|&operand| self.degree(id, !operand) == 1.0) {
                return;
            }
            let can_be_denied = |&&operand: &&Term| {
                !self[id].facts.contains_key(&operand)
                    && !matches!(self.terms.form(operand), Form::Constant(_))
            };
            if let Some(&operand) = open.iter().find(can_be_denied) {
                return self.derive(id, !operand, Loss::NONE, Origin::Told);
            }
        }
        let at_most =
            |operand| Some(if open.contains(&operand) { 1.0 } else { self.degree(id, operand) });
        let degree = self.terms.combine(term, at_most).unwrap_or(1.0);
        let origin = if open.is_empty() { Origin::Computed } else { Origin::Told };
        self.derive(id, term, Loss::fixed(1.0 - degree), origin);
    }

    /// Makes a context and that of an individual share all their facts.
    ///
    /// ```text
    /// X: {a}   X: C    X: {a}   {a}: C
    /// ─────────────    ───────────────
    /// {a}: C           X: C
    /// ```
    fn identify(&mut self, id: ContextId, nominal: u32) {
        if self.individuals.is_empty() {
            self.add_individuals();
        }
        let individual = self.individuals[nominal as usize];
        let is_other_name = |&term: &Term| {
            let Form::Nominal(other) = *self.terms.form(term) else { return false };
            other != nominal && self.rules.is_named(other)
        };
        let is_unique = self.rules.settings.unique_names && self.rules.is_named(nominal);
        self[id].insufficient |= is_unique && self[id].facts.keys().any(is_other_name);
        if !self[id].same_individual.contains(&individual) {
            for (from, to) in [(id, individual), (individual, id)] {
                self[from].same_individual.push(to);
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
            let id = self.context(core_of(nominal));
            self[id].same_individual.push(id);
            self[id].insufficient |= rules.has_self
                || rules.has_disjoint_roles
                || !rules.assertions.values.is_empty()
                || !rules.assertions.shares.is_empty()
                || !rules.clauses.list.is_empty();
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
    pub fn has_uncounted_predecessors(&self, id: ContextId) -> bool {
        !self[id].same_individual.is_empty()
            && self[id].parents.iter().any(|parent| parent.roles.inverse_functional)
    }
}
