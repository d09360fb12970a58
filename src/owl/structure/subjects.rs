//! An individual as the subject of a data property atom. horned-owl has room there only for a
//! variable, so the atom gets a variable of its own, which the body says is that individual.

use crate::owl::iri;
use horned_owl::model::{ArcStr, Atom, DArgument, IArgument, Individual, Rule, Variable};

const NAMESPACE: &str = "urn:swrl:individual#";

/// The individuals of one rule that variables stand for.
#[derive(Default)]
pub(crate) struct Subjects(Vec<(Variable<ArcStr>, Individual<ArcStr>)>);

impl Subjects {
    /// The variable that stands for a subject.
    pub fn variable(&mut self, subject: IArgument<ArcStr>) -> DArgument<ArcStr> {
        DArgument::Variable(match subject {
            IArgument::Variable(variable) => variable,
            IArgument::Individual(individual) => {
                let name = format!("{NAMESPACE}subject{}", self.0.len() + 1);
                let variable = Variable::from(iri::new(&name));
                self.0.push((variable.clone(), individual));
                variable
            }
        })
    }

    /// The rule, with what these variables stand for.
    pub fn rule(self, mut body: Vec<Atom<ArcStr>>, head: Vec<Atom<ArcStr>>) -> Rule<ArcStr> {
        body.extend(self.0.into_iter().map(|(variable, individual)| {
            Atom::SameIndividualAtom(
                IArgument::Variable(variable),
                IArgument::Individual(individual),
            )
        }));
        Rule { body, head }
    }
}

/// The variable and its individual, if the atom is one that [`Subjects::rule`] adds.
pub(crate) fn binding(atom: &Atom<ArcStr>) -> Option<(&Variable<ArcStr>, &Individual<ArcStr>)> {
    match atom {
        Atom::SameIndividualAtom(IArgument::Variable(x), IArgument::Individual(a))
        | Atom::SameIndividualAtom(IArgument::Individual(a), IArgument::Variable(x)) => {
            x.0.starts_with(NAMESPACE).then_some((x, a))
        }
        _ => None,
    }
}
