//! Rules as SWRL.

use super::draft::Draft;
use super::expressions::range_obstacle;
use crate::kb::{Argument, Atom, Rule};
use crate::owl::iri;
use crate::owl::structure::subjects::Subjects;
use horned_owl::model::{self as owl, ArcStr, DArgument, IArgument};

/// What keeps a rule from being said in OWL, its concepts aside.
pub fn obstacle(rule: &Rule) -> Option<&'static str> {
    if rule.ill_sorted().is_some() {
        return Some("a rule that confuses individuals and values");
    }
    rule.atoms()
        .find_map(|it| if let Atom::Range(range, _) = it { range_obstacle(range) } else { None })
}

impl Draft<'_> {
    /// The rule must have no [`obstacle`].
    pub fn rule(&mut self, rule: &Rule) -> owl::Rule<ArcStr> {
        let mut subjects = Subjects::default();
        let [body, head] = [&rule.body, &rule.head]
            .map(|atoms| atoms.iter().filter_map(|it| self.atom(it, &mut subjects)).collect());
        subjects.rule(body, head)
    }

    fn atom(&mut self, atom: &Atom, subjects: &mut Subjects) -> Option<owl::Atom<ArcStr>> {
        Some(match atom {
            Atom::Class(concept, x) => {
                owl::Atom::ClassAtom { pred: self.class(concept), arg: self.object_argument(x)? }
            }
            Atom::Related(role, x, y) => owl::Atom::ObjectPropertyAtom {
                pred: self.role(*role),
                args: (self.object_argument(x)?, self.object_argument(y)?),
            },
            Atom::HasValue(property, x, value) => owl::Atom::DataPropertyAtom {
                pred: self.name(*property).into(),
                args: (subjects.variable(self.object_argument(x)?), self.data_argument(value)?),
            },
            Atom::Range(range, value) => owl::Atom::DataRangeAtom {
                pred: self.range(range),
                arg: self.data_argument(value)?,
            },
            Atom::Same(x, y) => {
                owl::Atom::SameIndividualAtom(self.object_argument(x)?, self.object_argument(y)?)
            }
            Atom::Different(x, y) => owl::Atom::DifferentIndividualsAtom(
                self.object_argument(x)?,
                self.object_argument(y)?,
            ),
            Atom::BuiltIn(name, values) => owl::Atom::BuiltInAtom {
                pred: iri::new(name),
                args: values.iter().map(|it| self.data_argument(it)).collect::<Option<_>>()?,
            },
        })
    }

    fn object_argument(&self, argument: &Argument) -> Option<IArgument<ArcStr>> {
        match argument {
            Argument::Variable(name) => Some(IArgument::Variable(iri::new(name).into())),
            Argument::Individual(a) => Some(IArgument::Individual(self.individual(*a))),
            Argument::Value(_) => None,
        }
    }

    fn data_argument(&self, argument: &Argument) -> Option<DArgument<ArcStr>> {
        match argument {
            Argument::Variable(name) => Some(DArgument::Variable(iri::new(name).into())),
            Argument::Value(value) => Some(DArgument::Literal(self.literal(value))),
            Argument::Individual(_) => None,
        }
    }
}
