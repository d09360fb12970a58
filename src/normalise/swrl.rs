//! Rules and keys, as clauses.

use super::axioms::Builder;
use super::clauses::{Clause, ClauseAtom, ClauseKind, Operand, Pairs};
use super::roles::{RoleId, slack};
use super::rulebook::Trigger;
use super::terms::{Form, Term};
use crate::kb::{Argument, Atom, BuiltIn, Concept, DataPropertyId, IndividualId, Role, Rule};
use rustc_hash::FxHashMap;

/// The variables of one rule.
#[derive(Default)]
struct Scope<'a> {
    operands: FxHashMap<&'a str, Operand>,
    /// Variables that the body says are the same as something else.
    aliases: FxHashMap<&'a str, &'a Argument>,
    is_value: Vec<bool>,
}

impl<'a> Scope<'a> {
    fn resolve(&self, mut argument: &'a Argument) -> &'a Argument {
        while let Argument::Variable(name) = argument
            && let Some(alias) = self.aliases.get(&**name)
        {
            argument = alias;
        }
        argument
    }
}

impl Builder<'_> {
    pub(super) fn rule(&mut self, rule: &Rule, degree: f64) {
        let slack = slack(self.settings.logic, degree);
        self.rules.graded |= slack > 0.0;
        match self.clause(rule, slack) {
            Some(clause) => self.clauses.add(clause),
            None => self.mark_unsupported(Term::TOP),
        }
    }

    /// `None` if something stands both for an individual and for a value, or a value is unknown.
    fn clause(&mut self, rule: &Rule, slack: f64) -> Option<Clause> {
        let mut scope = Scope::default();
        // Individuals that are the same share all facts, so one variable does for both.
        for atom in &rule.body {
            let Atom::Same(x, y) = atom else { continue };
            let (x, y) = (scope.resolve(x), scope.resolve(y));
            let is_named =
                |it: &Argument| !matches!(*it, Argument::Individual(a) if self.kb.is_anonymous(a));
            if let (Argument::Variable(name), other) | (other, Argument::Variable(name)) = (x, y)
                && x != y
                && is_named(other)
            {
                scope.aliases.insert(name, other);
            }
        }
        let body = rule
            .body
            .iter()
            .map(|atom| self.atom(atom, true, &mut scope))
            .collect::<Option<_>>()?;
        let head = rule
            .head
            .iter()
            .map(|atom| self.atom(atom, false, &mut scope))
            .collect::<Option<_>>()?;
        Some(Clause { body, head, is_value: scope.is_value, kind: ClauseKind::Rule(slack) })
    }

    fn atom<'r>(
        &mut self,
        atom: &'r Atom,
        is_premise: bool,
        scope: &mut Scope<'r>,
    ) -> Option<ClauseAtom> {
        let mut operand = |argument, is_value| self.operand(argument, is_value, scope);
        Some(match atom {
            Atom::Class(concept, x) => {
                let (x, term) = (operand(x, false)?, self.concept(concept));
                if is_premise { self.member(term, x) } else { ClauseAtom::Term(term, x) }
            }
            Atom::Range(range, v) => {
                let v = operand(v, true)?;
                ClauseAtom::Term(self.compiler().range(range), v)
            }
            Atom::Related(role, x, y) => {
                let (x, y) = (operand(x, false)?, operand(y, false)?);
                ClauseAtom::Pair(self.pairs(self.rules.roles.object(*role), is_premise), x, y)
            }
            Atom::HasValue(property, x, v) => {
                let (x, v) = (operand(x, false)?, operand(v, true)?);
                ClauseAtom::Pair(self.pairs(self.rules.roles.data(*property), is_premise), x, v)
            }
            Atom::Same(x, y) => ClauseAtom::Same(true, operand(x, false)?, operand(y, false)?),
            Atom::Different(x, y) => {
                ClauseAtom::Same(false, operand(x, false)?, operand(y, false)?)
            }
            Atom::BuiltIn(iri, arguments) => {
                let operands =
                    arguments.iter().map(|it| operand(it, true)).collect::<Option<_>>()?;
                ClauseAtom::BuiltIn(BuiltIn::of(iri, arguments.len()), operands)
            }
        })
    }

    fn operand<'r>(
        &mut self,
        argument: &'r Argument,
        is_value: bool,
        scope: &mut Scope<'r>,
    ) -> Option<Operand> {
        let operand = match scope.resolve(argument) {
            Argument::Individual(a) => Operand::Individual(self.representatives[a.0 as usize].0),
            Argument::Value(literal) if literal.value.is_unknown() => return None,
            Argument::Value(literal) => Operand::Value(self.value(literal)),
            Argument::Variable(name) => *scope.operands.entry(name).or_insert_with(|| {
                scope.is_value.push(is_value);
                Operand::Variable(scope.is_value.len() - 1)
            }),
        };
        let stands_for_value = match operand {
            Operand::Variable(variable) => scope.is_value[variable],
            Operand::Individual(_) => false,
            Operand::Value(_) => true,
        };
        (stands_for_value == is_value).then_some(operand)
    }

    fn member(&mut self, term: Term, x: Operand) -> ClauseAtom {
        if !self.rules.terms.is_absorbable(term) {
            return ClauseAtom::Term(term, x);
        }
        self.rules.once(term, Trigger::Premise);
        ClauseAtom::Member(term, x)
    }

    /// A premise on a composite role has to see its paths, which ∃R.{b} follows back from each b.
    fn pairs(&mut self, role: RoleId, is_premise: bool) -> Pairs {
        let by_paths = is_premise && self.rules.roles[role].composite.is_some();
        if is_premise && self.rules.roles.is_data(role) {
            self.rules.roles.mark_below(role, |info| info.has_shared_values = true);
        }
        let forward = role.min(role.inverse());
        for b in self.kb.entities::<IndividualId>().filter(|_| by_paths) {
            if self.representatives[b.0 as usize] == b {
                let nominal = self.rules.terms.simple(Form::Nominal(b.0));
                let path = self.rules.terms.some(forward, nominal);
                self.rules.once(path, Trigger::Path(forward, b.0));
            }
        }
        Pairs { role, by_paths }
    }

    /// C(x), C(y), and P(x, z), P(y, z) for each property, give x = y.
    pub(super) fn key(&mut self, concept: &Concept, roles: &[Role], properties: &[DataPropertyId]) {
        let (term, both) = (self.concept(concept), [0, 1].map(Operand::Variable));
        let mut body: Vec<ClauseAtom> = both.map(|x| self.member(term, x)).into();
        let mut is_value = vec![false; 2];
        let objects = roles.iter().map(|&role| self.rules.roles.object(role));
        let all: Vec<RoleId> =
            objects.chain(properties.iter().map(|&it| self.rules.roles.data(it))).collect();
        for role in all {
            let (pairs, shared) = (self.pairs(role, true), Operand::Variable(is_value.len()));
            body.extend(both.map(|x| ClauseAtom::Pair(pairs, x, shared)));
            is_value.push(self.rules.roles.is_data(role));
        }
        let head = vec![ClauseAtom::Same(true, both[0], both[1])];
        self.clauses.add(Clause { body, head, is_value, kind: ClauseKind::Key });
    }
}
