//! Rules about one individual and its values, whose instances are found among a row's own values.

use super::features::Features;
use super::{Builder, Premise};
use crate::kb::{Argument, Atom, BuiltIn, DataPropertyId, Logic, Rule, Value};
use crate::normalise::{Term, Terms};

/// The position of a variable or a constant among the values of a binding.
type Slot = usize;

/// An atom of a body that is about values. It binds the slot that is next, if it names that.
enum Test {
    Has(DataPropertyId, Slot),
    Range(Term, Slot),
    BuiltIn(BuiltIn, Vec<Slot>),
}

/// The atoms of a body that are about values, in an order in which each can be evaluated.
#[derive(Default)]
pub(super) struct Join {
    /// The first slots.
    constants: Vec<Value>,
    tests: Vec<Test>,
    /// The values that the head gives the individual, to degree 1.
    pub derives: Vec<(DataPropertyId, Slot)>,
}

/// The atoms of the body in an order in which each binds at most its first value, if the rule is
/// about one individual, and each variable stands for a value of that or one computed from those.
pub(crate) fn local_order(rule: &Rule) -> Option<Vec<&Atom>> {
    let mut subject = None;
    for atom in rule.atoms() {
        match atom {
            Atom::Class(_, x) | Atom::HasValue(_, x, _) => {
                if !matches!(x, Argument::Variable(_)) || *subject.get_or_insert(x) != x {
                    return None;
                }
            }
            Atom::Range(..) | Atom::BuiltIn(..) => {}
            Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => return None,
        }
    }
    rule.ill_sorted().is_none().then_some(subject)??;
    let (mut bound, mut ordered) = (vec![subject?], Vec::new());
    let is_bound = |bound: &[&Argument], it: &Argument| {
        matches!(it, Argument::Value(_)) || bound.contains(&it)
    };
    let mut waiting: Vec<&Atom> = rule.body.iter().collect();
    while !waiting.is_empty() {
        let is_ready = |atom: &&Atom| match atom {
            Atom::BuiltIn(iri, arguments) => BuiltIn::of(iri, arguments.len()).is_some_and(|it| {
                arguments[usize::from(it.computes_first())..].iter().all(|it| is_bound(&bound, it))
            }),
            Atom::Range(_, value) => is_bound(&bound, value),
            _ => true,
        };
        // A value that the individual has comes before one that is computed and must equal it.
        let has = waiting.iter().position(|atom| matches!(atom, Atom::HasValue(..)));
        let atom = waiting.remove(has.or_else(|| waiting.iter().position(is_ready))?);
        bound.extend(atom.arguments());
        ordered.push(atom);
    }
    rule.head.iter().flat_map(Atom::arguments).all(|it| is_bound(&bound, it)).then_some(ordered)
}

impl Builder<'_> {
    pub(super) fn rule(&mut self, rule: &Rule, slack: f64) -> Option<()> {
        let (mut join, mut slots, mut classes) = (Join::default(), Vec::new(), Vec::new());
        for argument in rule.atoms().flat_map(Atom::arguments) {
            if let Argument::Value(literal) = argument {
                let value = literal.under(self.compiler.reading).into_owned();
                join.constants.push(Some(value).filter(|it| !it.is_unknown())?);
                slots.push(argument);
            }
        }
        let mut slot = |argument| {
            slots.iter().position(|&it| it == argument).unwrap_or_else(|| {
                slots.push(argument);
                slots.len() - 1
            })
        };
        for atom in local_order(rule)? {
            match atom {
                Atom::Class(concept, _) => classes.push(self.compiler.concept(concept)),
                Atom::HasValue(property, _, value) => {
                    join.tests.push(Test::Has(*property, slot(value)))
                }
                Atom::Range(range, value) => {
                    join.tests.push(Test::Range(self.compiler.range(range), slot(value)))
                }
                Atom::BuiltIn(iri, arguments) => {
                    let built_in = BuiltIn::of(iri, arguments.len())?;
                    join.tests
                        .push(Test::BuiltIn(built_in, arguments.iter().map(&mut slot).collect()));
                }
                Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => return None,
            }
        }
        let is_crisp = |test: &Test| !matches!(test, &Test::Range(range, _) if !self.compiler.terms.is_crisp(range));
        let is_full = slack == 0.0 && classes.is_empty() && join.tests.iter().all(is_crisp);
        let mut conclusions = Vec::from_iter(rule.head.is_empty().then_some(Term::BOTTOM));
        for atom in &rule.head {
            match atom {
                Atom::Class(concept, _) => conclusions.push(self.compiler.concept(concept)),
                Atom::HasValue(property, _, value) if is_full => {
                    join.derives.push((*property, slot(value)))
                }
                _ => return None,
            }
        }
        for conclusion in conclusions {
            self.add(Premise::Body(classes.clone(), self.joins.len()), conclusion, slack);
        }
        self.joins.push(join);
        Some(())
    }
}

/// One evaluation of a join.
pub(super) struct Binder<'a> {
    pub logic: Logic,
    pub terms: &'a Terms,
    pub features: &'a Features,
    pub values: &'a [(DataPropertyId, Value)],
    /// The greatest ⊗ of the tests, and the values that were derived.
    pub degree: f64,
    pub derived: Vec<(DataPropertyId, Value)>,
}

impl Join {
    /// The properties whose values it goes through.
    pub fn reads(&self) -> impl Iterator<Item = DataPropertyId> {
        self.tests.iter().filter_map(|test| {
            if let Test::Has(property, _) = test { Some(*property) } else { None }
        })
    }
}

impl Binder<'_> {
    /// `None` if the degree of some atom is not known.
    pub fn run(&mut self, join: &Join) -> Option<()> {
        self.degree = 0.0;
        self.bind(join, 0, &mut join.constants.clone(), 1.0)
    }

    fn bind(
        &mut self,
        join: &Join,
        next: usize,
        slots: &mut Vec<Value>,
        degree: f64,
    ) -> Option<()> {
        let Some(test) = join.tests.get(next) else {
            self.degree = self.degree.max(degree);
            self.derived.extend(
                join.derives.iter().map(|&(property, slot)| (property, slots[slot].clone())),
            );
            return Some(());
        };
        let bound = slots.len();
        let go_on = |this: &mut Self, slots: &mut Vec<Value>, new: Option<Value>, own: f64| {
            let degree = this.logic.t_norm(degree, own);
            slots.extend(new);
            if degree > 0.0 {
                this.bind(join, next + 1, slots, degree)?;
            }
            slots.truncate(bound);
            Some(())
        };
        match test {
            &Test::Has(property, slot) => {
                let (features, values) = (self.features, self.values);
                for (_, value) in values.iter().filter(|it| features.includes(it.0, property)) {
                    if slot == bound || slots[slot] == *value {
                        go_on(self, slots, (slot == bound).then(|| value.clone()), 1.0)?;
                    }
                }
                Some(())
            }
            &Test::Range(range, slot) => {
                let own = self.terms.degree_of(range, &slots[slot])?;
                go_on(self, slots, None, own)
            }
            Test::BuiltIn(built_in, arguments) => {
                let known: Vec<&Value> =
                    arguments.iter().filter_map(|&slot| slots.get(slot)).collect();
                let (result, holds) = if known.len() == arguments.len() {
                    (None, built_in.holds(&known).ok()?)
                } else {
                    let result = built_in.compute(&known).ok()?;
                    let holds = result.is_some();
                    (result, holds)
                };
                go_on(self, slots, result, f64::from(holds))
            }
        }
    }
}
