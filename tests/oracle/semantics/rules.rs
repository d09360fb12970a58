//! The bindings of a rule's variables, and the degrees of its atoms under them.

use super::{Place, Semantics, truth};
use crate::walk::{arguments, atoms, concepts, subconcepts};
use fzowl::kb::*;
use std::cmp::Ordering;

/// The namespace of SWRL's built-ins.
pub const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";

/// What an argument stands for.
#[derive(Clone, PartialEq)]
enum Bound {
    Individual(IndividualId),
    Value(Value),
}

/// A binding of the variables of a rule.
#[derive(Default)]
pub(super) struct Binding<'a>(Vec<(&'a str, Bound)>);

impl Binding<'_> {
    fn get(&self, argument: &Argument) -> Option<Bound> {
        match argument {
            Argument::Individual(a) => Some(Bound::Individual(*a)),
            Argument::Value(literal) => Some(Bound::Value(literal.value.clone())),
            Argument::Variable(name) => {
                self.0.iter().find(|(known, _)| *known == &**name).map(|(_, bound)| bound.clone())
            }
            _ => panic!("no meaning for {argument:?}"),
        }
    }

    fn individual(&self, argument: &Argument) -> IndividualId {
        let Some(Bound::Individual(a)) = self.get(argument) else {
            panic!("{argument:?} stands for no individual")
        };
        a
    }

    fn value(&self, argument: &Argument) -> Value {
        let Some(Bound::Value(value)) = self.get(argument) else {
            panic!("{argument:?} stands for no value")
        };
        value
    }

    fn values(&self, arguments: &[Argument]) -> Vec<Value> {
        arguments.iter().map(|argument| self.value(argument)).collect()
    }
}

/// Takes a binding with the degree of the body and the place of its weakest atom.
type Visit<'a, 'v> = &'v mut dyn FnMut(&Binding<'a>, f64, Place<'a>);

impl<'a> Semantics<'a> {
    /// Visits each binding under which the body is above 0.
    pub(super) fn bindings(&self, rule: &'a Rule, known: &[Value], visit: Visit<'a, '_>) {
        // A built-in computes from what the other atoms bind, and a range may test the result.
        let mut body: Vec<_> = rule.body.iter().collect();
        body.sort_by_key(|atom| match atom {
            Atom::BuiltIn(..) => 1,
            Atom::Range(..) => 2,
            _ => 0,
        });
        let mut join = Join { of: *self, known, binding: Binding::default(), visit };
        join.extend(&body, 1.0, (f64::MAX, Place::Fixed));
    }

    /// The degree of an atom whose variables are all bound, and what decides it.
    pub(super) fn atom(&self, atom: &'a Atom, binding: &Binding) -> (f64, Place<'a>) {
        let element = |argument| self.world.element(binding.individual(argument));
        let place = match atom {
            Atom::Class(concept, x) => Place::Concept(concept, element(x)),
            Atom::Related(role, x, y) => Place::Link(*role, element(x), element(y)),
            Atom::HasValue(t, x, v) => {
                let (x, value) = (element(x), binding.value(v));
                let present = self.world.values(*t, x).iter().map(|(value, _)| value);
                let found = present.chain(&self.case.values).find(|it| **it == value);
                found.map_or(Place::Fixed, |value| Place::Datum(*t, x, value))
            }
            Atom::Same(x, y) => Place::Same(binding.individual(x), binding.individual(y)),
            Atom::Different(x, y) => Place::Different(binding.individual(x), binding.individual(y)),
            Atom::Range(range, v) => return (self.range(range, &binding.value(v)), Place::Fixed),
            Atom::BuiltIn(name, all) => {
                return (truth(holds(name, &binding.values(all))), Place::Fixed);
            }
            _ => panic!("no meaning for {atom:?}"),
        };
        (self.at(place), place)
    }

    /// The values that the axioms name, and those that built-ins compute from known ones. A value
    /// that nothing has makes no body true, so it is left out, which keeps the list finite.
    pub(super) fn known_values(&self) -> Vec<Value> {
        if self.world.data.is_empty() {
            return Vec::new();
        }
        let mut known = self.named_values();
        let is_present = |value: &Value| self.world.data.iter().flatten().any(|it| it.0 == *value);
        loop {
            let mut computed = Vec::new();
            for (axiom, _) in &self.case.axioms {
                let Axiom::Rule(rule) = axiom else { continue };
                if rule.body.iter().any(|atom| matches!(atom, Atom::BuiltIn(..))) {
                    self.bindings(rule, &known, &mut |binding, _, _| {
                        computed.extend(binding.0.iter().filter_map(|(_, bound)| match bound {
                            Bound::Value(value) => Some(value.clone()),
                            Bound::Individual(_) => None,
                        }));
                    });
                }
            }
            match computed.into_iter().find(|value| !known.contains(value) && is_present(value)) {
                Some(value) => known.push(value),
                None => return known,
            }
        }
    }

    fn named_values(&self) -> Vec<Value> {
        let (mut values, mut ranges) = (Vec::new(), Vec::new());
        for (axiom, _) in &self.case.axioms {
            match axiom {
                Axiom::HasValue(.., literal) => values.push(&literal.value),
                Axiom::DataRange(_, range) => ranges.push(range),
                Axiom::Rule(rule) => atoms(rule).for_each(|atom| {
                    if let Atom::Range(range, _) = atom {
                        ranges.push(range);
                    }
                    values.extend(arguments(atom).into_iter().filter_map(|(it, _)| match it {
                        Argument::Value(literal) => Some(&literal.value),
                        _ => None,
                    }));
                }),
                _ => {}
            }
            ranges.extend(subconcepts(concepts(axiom)).into_iter().filter_map(|it| match it {
                Concept::DataSome(_, range)
                | Concept::DataAll(_, range)
                | Concept::DataCardinality(.., range) => Some(&**range),
                _ => None,
            }));
        }
        while let Some(range) = ranges.pop() {
            match range {
                DataRange::Compare(Comparison::Equal, literal) => values.push(&literal.value),
                DataRange::Named(id) => {
                    ranges.push(&self.case.signature.datatype(*id).unwrap().body)
                }
                DataRange::Not(operand) | DataRange::Modified(_, operand) => ranges.push(operand),
                DataRange::And(all) | DataRange::Or(all) => ranges.extend(all),
                _ => {}
            }
        }
        let is_first = |&(index, value): &(usize, &&Value)| !values[..index].contains(value);
        values.iter().enumerate().filter(is_first).map(|(_, &value)| value.clone()).collect()
    }
}

struct Join<'a, 'v> {
    of: Semantics<'a>,
    known: &'v [Value],
    binding: Binding<'a>,
    visit: Visit<'a, 'v>,
}

impl<'a> Join<'a, '_> {
    /// Goes on with `rest`, after atoms whose conjunction has this degree.
    fn extend(&mut self, rest: &[&'a Atom], degree: f64, weakest: (f64, Place<'a>)) {
        let Some((&atom, later)) = rest.split_first() else {
            return (self.visit)(&self.binding, degree, weakest.1);
        };
        // From the last, since a built-in's first argument is the result.
        let all = arguments(atom);
        let Some(open) = all.iter().rposition(|(it, _)| self.binding.get(it).is_none()) else {
            let here = self.of.atom(atom, &self.binding);
            let degree = self.of.and(Connective::Logic, degree, here.0);
            let is_weaker = here.0 <= weakest.0 && !matches!(here.1, Place::Fixed);
            if degree > 0.0 {
                self.extend(later, degree, if is_weaker { here } else { weakest });
            }
            return;
        };
        let (Argument::Variable(name), is_value) = all[open] else { unreachable!() };
        let choices: Vec<_> = match atom {
            Atom::BuiltIn(function, all) if open == 0 => {
                let result = compute(function, &self.binding.values(&all[1..]));
                result.into_iter().map(Bound::Value).collect()
            }
            _ if is_value => self.known.iter().cloned().map(Bound::Value).collect(),
            _ => self.of.case.signature.entities().map(Bound::Individual).collect(),
        };
        for bound in choices {
            self.binding.0.push((name, bound));
            self.extend(rest, degree, weakest);
            self.binding.0.pop();
        }
    }
}

fn local_name(built_in: &str) -> &str {
    built_in.strip_prefix(BUILT_INS).expect("a built-in of SWRL")
}

fn holds(built_in: &str, values: &[Value]) -> bool {
    use Ordering::{Equal, Greater, Less};
    let order = || match values {
        [Value::Number(x), Value::Number(y)] => x.partial_cmp(y),
        _ => None,
    };
    match (local_name(built_in), values) {
        ("equal", [x, y]) => x == y,
        ("notEqual", [x, y]) => x != y,
        ("lessThan", _) => order() == Some(Less),
        ("lessThanOrEqual", _) => matches!(order(), Some(Less | Equal)),
        ("greaterThan", _) => order() == Some(Greater),
        ("greaterThanOrEqual", _) => matches!(order(), Some(Greater | Equal)),
        ("startsWith", [Value::String(x), Value::String(y)]) => x.starts_with(&**y),
        ("endsWith", [Value::String(x), Value::String(y)]) => x.ends_with(&**y),
        ("contains", [Value::String(x), Value::String(y)]) => x.contains(&**y),
        ("startsWith" | "endsWith" | "contains", _) => false,
        _ => compute(built_in, &values[1..]).as_ref() == Some(&values[0]),
    }
}

/// The first argument of a built-in, given the others, unless they are of the wrong kind.
fn compute(built_in: &str, operands: &[Value]) -> Option<Value> {
    use Value::{Number, String};
    Some(match (local_name(built_in), operands) {
        ("add", [Number(x), Number(y)]) => Number(x + y),
        ("subtract", [Number(x), Number(y)]) => Number(x - y),
        ("multiply", [Number(x), Number(y)]) => Number(x * y),
        ("stringLength", [String(text)]) => Number(text.chars().count() as f64),
        ("stringConcat", [String(x), String(y)]) => String(format!("{x}{y}").into()),
        ("add" | "subtract" | "multiply" | "stringLength" | "stringConcat", _) => return None,
        _ => panic!("no meaning for {built_in}"),
    })
}
