//! The steps that apply a rule.

use super::{Replay, datum, link, single};
use fzowl::kb::*;
use fzowl::{Question, Side, Step};

impl Replay<'_> {
    /// Finds the binding that the premises and the conclusion share.
    pub(super) fn rule(&self) -> Option<f64> {
        let (rule, degree) = self.axioms.iter().find_map(|it| match &it.0 {
            Axiom::Rule(rule) => Some((rule, it.1)),
            _ => None,
        })?;
        let has_premise =
            |it: &&Atom| !matches!(it, Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..));
        let graded: Vec<_> = rule.body.iter().filter(has_premise).collect();
        let holds = |head: &Atom| {
            let mut binding = Binding::default();
            graded.len() == self.premises.len()
                && graded
                    .iter()
                    .zip(&self.premises)
                    .all(|(atom, premise)| binding.unify(atom, premise))
                && binding.unify(head, self.step)
                && rule.body.iter().all(|atom| self.passes(atom, &mut binding))
        };
        let body = self.and(self.premises.iter().map(|it| it.degree));
        rule.head.iter().any(holds).then(|| self.implied(None, body, degree))
    }

    /// Whether a crisp atom holds. A built-in other than a comparison of numbers is taken on trust.
    fn passes(&self, atom: &Atom, binding: &mut Binding) -> bool {
        match atom {
            Atom::Same(x, y) => match (binding.get(x), binding.get(y)) {
                (Some(a), _) => binding.bind(y, a),
                (None, Some(b)) => binding.bind(x, b),
                (None, None) => true,
            },
            Atom::Different(x, y) => match (binding.get(x), binding.get(y)) {
                (Some(Argument::Individual(a)), Some(Argument::Individual(b))) => self.differ(a, b),
                _ => false,
            },
            Atom::BuiltIn(iri, arguments) => {
                let number = |it| match binding.get(it)? {
                    Argument::Value(Literal { value: Value::Number(number), .. }) => Some(number),
                    _ => None,
                };
                let numbers: Option<Vec<f64>> = arguments.iter().map(number).collect();
                match (iri.rsplit('#').next(), numbers.as_deref()) {
                    (Some("equal"), Some([x, y])) => x == y,
                    (Some("notEqual"), Some([x, y])) => x != y,
                    (Some("lessThan"), Some([x, y])) => x < y,
                    (Some("lessThanOrEqual"), Some([x, y])) => x <= y,
                    (Some("greaterThan"), Some([x, y])) => x > y,
                    (Some("greaterThanOrEqual"), Some([x, y])) => x >= y,
                    _ => true,
                }
            }
            _ => true,
        }
    }
}

/// Variables, each with an individual or a value.
#[derive(Default)]
struct Binding(Vec<(Argument, Argument)>);

impl Binding {
    fn get(&self, argument: &Argument) -> Option<Argument> {
        match argument {
            Argument::Variable(_) => {
                self.0.iter().find(|it| it.0 == *argument).map(|it| it.1.clone())
            }
            _ => Some(argument.clone()),
        }
    }

    fn bind(&mut self, argument: &Argument, to: Argument) -> bool {
        match (self.get(argument), to) {
            (Some(Argument::Value(x)), Argument::Value(y)) => x.value == y.value,
            (Some(bound), to) => bound == to,
            (None, to) => {
                self.0.push((argument.clone(), to));
                true
            }
        }
    }

    fn unify(&mut self, atom: &Atom, step: &Step) -> bool {
        let value = |range| single(range).cloned().map(Argument::Value);
        step.side == Side::Lower
            && match (atom, &step.question) {
                (Atom::Class(c, x), Question::Instance(a, d)) => {
                    c == d && self.bind(x, Argument::Individual(*a))
                }
                (Atom::Related(role, x, y), _) => link(step, *role).is_some_and(|(a, b)| {
                    self.bind(x, Argument::Individual(a)) && self.bind(y, Argument::Individual(b))
                }),
                (Atom::HasValue(property, x, y), _) => {
                    datum(step, *property).is_some_and(|(a, range)| {
                        self.bind(x, Argument::Individual(a))
                            && value(range).is_some_and(|it| self.bind(y, it))
                    })
                }
                (Atom::Range(range, x), Question::DataSubsumption(sub, sup, _)) => {
                    range == sup && value(sub).is_some_and(|it| self.bind(x, it))
                }
                _ => false,
            }
    }
}
