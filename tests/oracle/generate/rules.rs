//! Keys and rules, with assertions that come close to setting them off.

use super::Feature::*;
use super::Generator;
use crate::semantics::BUILT_INS;
use fzowl::Question;
use fzowl::kb::*;

/// Takes results away from the other values of a case, since whether a result is known depends on
/// whether its rule applies.
const OFFSET: f64 = 20.0;

fn variable(name: &str) -> Argument {
    Argument::Variable(format!("urn:rule#{name}").into())
}

fn number(value: f64) -> Argument {
    Argument::Value(value.into())
}

fn built_in<const N: usize>(name: &str, arguments: [&Argument; N]) -> Atom {
    Atom::BuiltIn(format!("{BUILT_INS}{name}").into(), arguments.map(Argument::clone).into())
}

impl Generator {
    pub(super) fn key(&mut self) {
        let class = self.pick(&[0, 0, 0, 1, 2]);
        let class = if class == 2 { Concept::Top } else { self.concept(class) };
        let data: Vec<_> = (self.has(SmallData).then(|| self.any()).into_iter()).collect();
        let roles = if data.is_empty() { self.pick(&[1, 1, 1, 2]) } else { self.pick(&[0, 0, 1]) };
        let roles: Vec<_> = (0..roles).map(|_| self.role()).collect();
        self.state(Axiom::Key(class.clone(), roles.clone(), data.clone()));
        // An individual or value may be shared for sure, by a choice, or not be named at all.
        let (pair, object, value) = (self.distinct(2), self.any(), self.small_value());
        let range = self.small_range();
        for &a in &pair {
            if self.chance(0.85) {
                self.grade(Axiom::Instance(a, class.clone()));
            }
            for &role in &roles {
                let axiom = match self.rng.u8(..8) {
                    0 => Axiom::Instance(a, Concept::some(role, self.enumeration())),
                    1 => Axiom::Instance(a, Concept::some(role, self.class())),
                    _ => Axiom::Related(a, role, object),
                };
                self.grade(axiom);
            }
            for &t in &data {
                let axiom = match self.rng.u8(..8) {
                    0 | 1 => Axiom::Instance(a, Concept::data_some(t, range.clone())),
                    2 if self.has(DataCounting) => {
                        let two = Concept::DataCardinality(
                            Comparison::AtLeast,
                            2,
                            t,
                            range.clone().into(),
                        );
                        Axiom::Instance(a, two)
                    }
                    _ => Axiom::HasValue(a, t, value.clone().into()),
                };
                self.grade(axiom);
            }
        }
        let asked = self.asserted(pair[1]).filter(|_| self.rng.bool());
        self.ask(pair[0], asked.unwrap_or(Concept::Nominal(pair[1])));
    }

    pub(super) fn rule(&mut self) {
        let count = self.pick(&[1, 2, 2, 2, 3]);
        let variables: Vec<_> = ["x", "y", "z"][..count].iter().map(|it| variable(it)).collect();
        let mut body = Vec::new();
        for pair in variables.windows(2) {
            let atom = match self.rng.u8(..8) {
                0 => {
                    body.push(Atom::Class(self.class(), pair[0].clone()));
                    Atom::Class(self.class(), pair[1].clone())
                }
                1 | 2 => Atom::Related(self.role(), pair[1].clone(), pair[0].clone()),
                _ => Atom::Related(self.role(), pair[0].clone(), pair[1].clone()),
            };
            body.push(atom);
        }
        let has_data = self.sometimes(SmallData, 0.8);
        if (body.is_empty() && !has_data) || self.chance(0.3) {
            body.push(Atom::Class(self.atom_concept(), variables[0].clone()));
        }
        if self.chance(0.3) {
            body.push(self.object_atom(&variables));
        }
        let datum = has_data.then(|| self.data_atoms(&variables, &mut body));
        let mut head: Vec<_> = datum.into_iter().filter(|_| self.rng.bool()).collect();
        while self.chance(if head.is_empty() { 0.95 } else { 0.15 }) {
            head.push(self.object_atom(&variables));
        }
        self.rng.shuffle(&mut body);
        let rule = Rule::new(body, head);
        self.instantiate(&rule, &variables);
        self.grade(Axiom::Rule(rule.into()));
    }

    fn atom_concept(&mut self) -> Concept {
        if self.chance(0.7) { self.class() } else { self.concept(1) }
    }

    fn object_atom(&mut self, variables: &[Argument]) -> Atom {
        let mut ends = variables.to_vec();
        self.rng.shuffle(&mut ends);
        if ends.len() == 1 || self.chance(0.1) {
            ends.insert(1, Argument::Individual(self.any()));
        }
        let (x, y) = (ends[0].clone(), ends[1].clone());
        match self.rng.u8(..10) {
            0..4 => Atom::Class(self.atom_concept(), x),
            4..7 => Atom::Related(self.role(), x, y),
            7 => Atom::Same(x, y),
            _ if self.chance(0.3) => Atom::Same(y, x),
            _ => Atom::Different(x, y),
        }
    }

    /// Adds atoms about values to the body, and gives one that could stand in the head.
    fn data_atoms(&mut self, variables: &[Argument], body: &mut Vec<Atom>) -> Atom {
        let [v, w, result] = ["v", "w", "u"].map(variable);
        body.push(Atom::HasValue(self.any(), variables[0].clone(), v.clone()));
        let constant = number(self.rng.u8(..4).into());
        let of_kind = |space, it: &Argument| Atom::Range(DataRange::Space(space), it.clone());
        let order = self.pick(&[
            "equal",
            "notEqual",
            "lessThan",
            "lessThanOrEqual",
            "greaterThan",
            "greaterThanOrEqual",
        ]);
        let function = self.pick(&["add", "subtract", "multiply"]);
        let mut concluded = v.clone();
        match self.rng.u8(..12) {
            0 => concluded = constant,
            1..4 => body.push(Atom::Range(self.small_range(), v)),
            4 | 5 => {
                body.extend([built_in(order, [&v, &constant]), of_kind(ValueSpace::Number, &v)])
            }
            6 | 7 => {
                body.push(Atom::HasValue(self.any(), self.pick(variables), w.clone()));
                body.extend([&v, &w].map(|it| of_kind(ValueSpace::Integer, it)));
                let tests = [built_in(order, [&v, &w]), built_in(function, [&constant, &v, &w])];
                body.push(self.pick(&tests));
            }
            8 => {
                let text = Argument::Value(Value::String(self.pick(&["a", "b"]).into()).into());
                let test =
                    built_in(self.pick(&["startsWith", "endsWith", "contains"]), [&v, &text]);
                let test = self.pick(&[test, built_in("stringLength", [&constant, &v])]);
                body.extend([test, of_kind(ValueSpace::String, &v)]);
            }
            9 | 10 => {
                // Only from 0 to 3, so that a rule that feeds itself comes to an end.
                body.extend([
                    built_in(function, [&result, &v, &number(OFFSET)]),
                    built_in("greaterThanOrEqual", [&v, &number(0.0)]),
                    built_in("lessThan", [&v, &number(4.0)]),
                    of_kind(ValueSpace::Integer, &v),
                ]);
                for x in (0..4).map(f64::from) {
                    self.offer(Value::Number(match function {
                        "add" => x + OFFSET,
                        "subtract" => x - OFFSET,
                        _ => x * OFFSET,
                    }));
                }
                concluded = result;
            }
            _ => {}
        }
        Atom::HasValue(self.any(), self.pick(variables), concluded)
    }

    /// Asserts most of the body for some individuals, and asks for the head.
    fn instantiate(&mut self, rule: &Rule, variables: &[Argument]) {
        let mut chosen = self.distinct(variables.len());
        chosen.resize(variables.len(), self.any());
        let who = |argument: &Argument| match argument {
            Argument::Individual(a) => *a,
            _ => chosen[variables.iter().position(|it| it == argument).unwrap()],
        };
        for atom in &rule.body {
            let fact = match atom {
                Atom::Class(concept, x) => Axiom::Instance(who(x), concept.clone()),
                Atom::Related(role, x, y) => Axiom::Related(who(x), *role, who(y)),
                Atom::HasValue(t, x, _) if self.chance(0.2) => {
                    Axiom::Instance(who(x), Concept::data_some(*t, self.small_range()))
                }
                Atom::HasValue(t, x, _) => Axiom::HasValue(who(x), *t, self.small_value().into()),
                Atom::Different(x, y) if who(x) != who(y) && self.rng.bool() => {
                    self.state(Axiom::Different(vec![who(x), who(y)]));
                    continue;
                }
                _ => continue,
            };
            match fact {
                Axiom::Instance(a, concept) if self.chance(0.15) => {
                    let choice = Concept::or([concept, self.class()]);
                    self.grade(Axiom::Instance(a, choice));
                }
                _ if self.chance(0.9) => self.grade(fact),
                _ => {}
            }
        }
        match rule.head.first() {
            Some(Atom::Class(concept, x)) => self.ask(who(x), concept.clone()),
            Some(Atom::Related(role, x, y)) if self.case.questions.len() < 2 => {
                self.case.questions.push(Question::Related(who(x), *role, who(y)));
            }
            Some(Atom::Same(x, y)) => self.ask(who(x), Concept::Nominal(who(y))),
            Some(Atom::Different(x, y)) => self.ask(who(x), !Concept::Nominal(who(y))),
            Some(Atom::HasValue(t, x, _)) => {
                let op = self.pick(&[Comparison::AtLeast, Comparison::AtMost]);
                let bound = self.pick(&[1.0, 2.0, OFFSET + 1.0, 1.0 - OFFSET]);
                self.ask(who(x), Concept::data_some(*t, DataRange::Compare(op, bound.into())));
            }
            _ => {}
        }
    }
}
