//! SWRL rules.

use super::Lowering;
use super::properties::name;
use super::stand_ins::ungraded;
use crate::diagnostic::{codes, excerpt};
use crate::kb::{Argument, Atom, Axiom, Concept, Rule};
use crate::ontology::language::{unknown_argument, unknown_built_in};
use crate::owl::log::Problem;
use crate::owl::structure::subjects::binding;
use crate::owl::{iri, xsd};
use horned_owl::model::{self as owl, ArcStr, DArgument, IArgument};

type Atoms = [owl::Atom<ArcStr>];

/// What is read, or else the text for a literal that could not be.
type Read<T> = Result<T, Box<str>>;

impl Lowering<'_> {
    pub(super) fn rule(&mut self, written: &owl::Rule<ArcStr>) -> Axiom {
        let is_used = |variable| {
            written.body.iter().chain(&written.head).any(|atom| {
                matches!(atom, owl::Atom::DataPropertyAtom { args: (DArgument::Variable(x), _), .. } if x == variable)
            })
        };
        let premises =
            written.body.iter().filter(|it| !binding(it).is_some_and(|it| is_used(it.0)));
        let body: Read<_> = premises.map(|it| self.atom(it, &written.body)).collect();
        let head: Read<_> = written.head.iter().map(|it| self.atom(it, &written.body)).collect();
        let rule = match (body, head) {
            (Ok(body), Ok(head)) => Rule::new(body, head),
            (Err(text), _) | (_, Err(text)) => return Axiom::Unsupported(text, Concept::Top),
        };
        let Some(argument) = rule.ill_sorted() else {
            if let Some(literal) = unknown_argument(&rule) {
                let (text, datatype) = xsd::lexical_form(&literal.value);
                let (text, datatype) = (excerpt(&text), excerpt(&iri::brief(&datatype)));
                self.unsupported(&format!(
                    "a rule with \"{text}\"^^{datatype}, whose datatype is unknown,"
                ));
            }
            let axiom = Axiom::Rule(rule.into());
            if let Some((name, arity)) = unknown_built_in(&axiom) {
                let arguments = if arity == 1 { "argument" } else { "arguments" };
                let name = excerpt(&iri::brief(name));
                self.unsupported(&format!("the rule's built-in {name} with {arity} {arguments}"));
            }
            return axiom;
        };
        let fault = match argument {
            Argument::Variable(name) => {
                format!(
                    "?{} stands for an individual and for a value",
                    excerpt(iri::local_name(name))
                )
            }
            Argument::Individual(_) => "an individual stands where a value belongs".into(),
            Argument::Value(_) => "a value stands where an individual belongs".into(),
        };
        let text = format!("the rule in which {fault}");
        let problem = Problem::new(codes::UNSUPPORTED_AXIOM, format!("{text} is left out"));
        self.warn(problem.hint("answers that may depend on it are marked as bounds"));
        ungraded(Axiom::Rule(rule.into()), text.into())
    }

    fn atom(&mut self, atom: &owl::Atom<ArcStr>, body: &Atoms) -> Read<Atom> {
        Ok(match atom {
            owl::Atom::ClassAtom { pred, arg } => match self.as_range(pred, false) {
                Some(range) => Atom::Range(self.range(&range), self.object_argument(arg)),
                None => Atom::Class(self.concept(pred), self.object_argument(arg)),
            },
            owl::Atom::ObjectPropertyAtom { pred, args: (x, y) } => {
                let (x, y) = (self.object_argument(x), self.object_argument(y));
                match name(pred).strip_prefix(iri::OWL) {
                    Some("sameAs") => return Ok(Atom::Same(x, y)),
                    Some("differentFrom") => return Ok(Atom::Different(x, y)),
                    _ => {}
                }
                match self.only_data(pred) {
                    Some(property) => Atom::HasValue(property, x, y),
                    None => Atom::Related(self.role(pred), x, y),
                }
            }
            owl::Atom::DataPropertyAtom { pred, args: (x, value) } => {
                let is_bound = |it: &(&_, _)| matches!(x, DArgument::Variable(x) if x == it.0);
                let subject = match body.iter().filter_map(binding).find(is_bound) {
                    Some((_, individual)) => Argument::Individual(self.individual(individual)),
                    None => self.data_argument(x)?,
                };
                Atom::HasValue(self.data_property(pred), subject, self.data_argument(value)?)
            }
            owl::Atom::DataRangeAtom { pred, arg } => {
                Atom::Range(self.range(pred), self.data_argument(arg)?)
            }
            owl::Atom::SameIndividualAtom(x, y) => {
                Atom::Same(self.object_argument(x), self.object_argument(y))
            }
            owl::Atom::DifferentIndividualsAtom(x, y) => {
                Atom::Different(self.object_argument(x), self.object_argument(y))
            }
            owl::Atom::BuiltInAtom { pred, args } => {
                let values = args.iter().map(|it| self.data_argument(it)).collect::<Read<_>>()?;
                Atom::BuiltIn(pred.underlying(), values)
            }
        })
    }

    fn object_argument(&mut self, argument: &IArgument<ArcStr>) -> Argument {
        match argument {
            IArgument::Variable(variable) => Argument::Variable(variable.0.underlying()),
            IArgument::Individual(individual) => Argument::Individual(self.individual(individual)),
        }
    }

    fn data_argument(&mut self, argument: &DArgument<ArcStr>) -> Read<Argument> {
        Ok(match argument {
            DArgument::Variable(variable) => Argument::Variable(variable.0.underlying()),
            DArgument::Literal(literal) => Argument::Value(self.literal(literal)?),
        })
    }
}
