//! Rules: the bindings of a body to named individuals and known values, found by a join.

use super::agenda::{Agenda, Known, Object};
use super::{Inference, Side};
use crate::kb::{Argument, Atom, BuiltIn, DatatypeReading, IndividualId, Rule, Value};

/// A binding of some variables, with the atoms of the body that hold under it.
#[derive(Clone, Default)]
struct Binding<'r> {
    variables: Vec<(&'r str, Object)>,
    /// By the position of the atom in the body.
    premises: Vec<(usize, Known)>,
    statements: Vec<usize>,
}

impl<'r> Binding<'r> {
    fn get(&self, argument: &Argument) -> Option<Object> {
        match argument {
            Argument::Variable(name) => {
                self.variables.iter().find(|it| *it.0 == **name).map(|it| it.1.clone())
            }
            Argument::Individual(individual) => Some(Object::Individual(*individual)),
            Argument::Value(value) => Some(Object::Value(value.clone())),
        }
    }

    fn individual(&self, argument: &Argument) -> Option<IndividualId> {
        if let Object::Individual(individual) = self.get(argument)? {
            Some(individual)
        } else {
            None
        }
    }

    fn with(&self, argument: &'r Argument, object: Object) -> Option<Self> {
        let mut extended = self.clone();
        match (self.get(argument), argument) {
            (None, Argument::Variable(name)) => extended.variables.push((name, object)),
            (bound, _) if bound == Some(object) => {}
            _ => return None,
        }
        Some(extended)
    }

    fn given(mut self, atom: usize, premise: Known) -> Option<Self> {
        self.premises.push((atom, premise));
        (premise.degree > 0.0).then_some(self)
    }
}

impl Agenda<'_> {
    /// Offers an atom of the head, with one argument bound, for each binding of the other.
    pub(super) fn apply_rule(
        &mut self,
        position: usize,
        rule: &Rule,
        (argument, a): (&Argument, IndividualId),
        other: Option<&Argument>,
    ) {
        let mut bindings = Vec::from_iter(self.bind(&Binding::default(), argument, a));
        let mut left: Vec<_> = rule.body.iter().enumerate().collect();
        while let Some(first) = bindings.first()
            && let Some(next) = (0..left.len()).min_by_key(|&at| cost(left[at].1, first))
        {
            let (at, atom) = left.remove(next);
            bindings = bindings.iter().flat_map(|it| self.extend(it, at, atom)).collect();
        }
        for mut binding in bindings {
            let Some(object) = other.map_or(Some(Object::None), |it| binding.get(it)) else {
                continue;
            };
            binding.premises.sort_by_key(|it| it.0);
            let premises: Vec<_> = binding.premises.iter().map(|it| it.1).collect();
            let draft = self.included(Inference::Rule, position, &premises);
            self.offer(draft.by(binding.statements).to(object));
        }
    }

    fn bind<'r>(
        &self,
        binding: &Binding<'r>,
        argument: &'r Argument,
        a: IndividualId,
    ) -> Option<Binding<'r>> {
        let is_named = !self.explainer.ontology.knowledge_base().is_anonymous(a);
        binding.with(argument, Object::Individual(a)).filter(|_| is_named)
    }

    fn extend<'r>(&mut self, binding: &Binding<'r>, at: usize, atom: &'r Atom) -> Vec<Binding<'r>> {
        let mut found = Vec::new();
        if self.budget == 0 {
            return found;
        }
        match atom {
            Atom::Class(concept, x) => {
                for (a, bound) in self.each(binding, x) {
                    found.extend(bound.given(at, self.member(a, concept, Side::Lower)));
                }
            }
            Atom::Related(role, x, y) => {
                let is_forward = binding.get(x).is_some() || binding.get(y).is_none();
                let (role, x, y) = if is_forward { (*role, x, y) } else { (role.inverse(), y, x) };
                for (a, bound) in self.each(binding, x) {
                    for (b, link) in self.links(a, role) {
                        found.extend(self.bind(&bound, y, b).and_then(|it| it.given(at, link)));
                    }
                }
            }
            Atom::HasValue(property, x, y) => {
                for (a, bound) in self.each(binding, x) {
                    for (value, link) in self.values(a, *property) {
                        let bound = bound.with(y, Object::Value(value));
                        found.extend(bound.and_then(|it| it.given(at, link)));
                    }
                }
            }
            Atom::Range(range, x) => {
                if let Some(Object::Value(value)) = binding.get(x) {
                    let degree = self.membership(&value, range, Side::Lower);
                    found.extend(binding.clone().given(at, degree));
                }
            }
            Atom::Same(x, y) => {
                let all = self.each(binding, x).into_iter();
                found.extend(all.filter_map(|(a, bound)| self.bind(&bound, y, a)));
            }
            Atom::Different(x, y) => {
                if let Some((a, b)) = binding.individual(x).zip(binding.individual(y))
                    && let Some(statement) = self.difference(a, b)
                {
                    let mut binding = binding.clone();
                    binding.statements.extend(statement);
                    found.push(binding);
                }
            }
            Atom::BuiltIn(iri, arguments) => {
                found.extend(built_in(
                    iri,
                    arguments,
                    binding,
                    self.explainer.justifier.reasoner.datatype_reading(),
                ));
            }
        }
        found
    }

    /// The individuals that an argument can stand for.
    fn each<'r>(&self, binding: &Binding<'r>, x: &'r Argument) -> Vec<(IndividualId, Binding<'r>)> {
        if let Some(a) = binding.individual(x) {
            return vec![(a, binding.clone())];
        }
        let all = self.sources.individuals.iter().take(self.budget);
        all.filter_map(|&a| Some((a, self.bind(binding, x, a)?))).collect()
    }
}

/// Tests come first, then the atoms that follow a link, and last those that range over everything.
fn cost(atom: &Atom, binding: &Binding) -> u8 {
    let arguments = atom.arguments();
    let bound = arguments.iter().filter(|it| binding.get(it).is_some()).count();
    match atom {
        _ if bound == arguments.len() => 0,
        Atom::Related(..) | Atom::HasValue(..) if bound > 0 => 1,
        Atom::Class(..) | Atom::Related(..) | Atom::HasValue(..) => 2,
        Atom::Same(..) => 3,
        Atom::BuiltIn(..) if arguments[1..].iter().all(|it| binding.get(it).is_some()) => 4,
        Atom::Range(..) | Atom::Different(..) | Atom::BuiltIn(..) => 5,
    }
}

/// The binding, if a built-in holds under it, with the first argument computed where that is open.
fn built_in<'r>(
    iri: &str,
    arguments: &'r [Argument],
    binding: &Binding<'r>,
    reading: DatatypeReading,
) -> Option<Binding<'r>> {
    let built_in = BuiltIn::of(iri, arguments.len())?;
    let is_open = built_in.computes_first() && binding.get(&arguments[0]).is_none();
    let value = |it| {
        if let Object::Value(literal) = binding.get(it)? {
            Some(literal.under(reading).into_owned())
        } else {
            None
        }
    };
    let values: Vec<Value> =
        arguments[usize::from(is_open)..].iter().map(value).collect::<Option<_>>()?;
    let values: Vec<_> = values.iter().collect();
    if is_open {
        binding.with(&arguments[0], Object::Value(built_in.compute(&values).ok()??.into()))
    } else {
        built_in.holds(&values).ok()?.then(|| binding.clone())
    }
}
