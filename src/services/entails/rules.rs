//! The degree to which a rule or a key follows.
//!
//! A variable for individuals becomes a fresh name, which may be that of any element. Nothing
//! stands so for any value: a rule over values is proven only by what holds whatever they are, and
//! refuted only by the values that are tried.

use super::data::has_value;
use super::prover::{Degree, Prover, all_of, fresh, implies, least};
use crate::kb::{
    Argument, Atom, Axiom, BuiltIn, Concept, Connective, DataPropertyId, DataRange, Implication,
    IndividualId, KnowledgeBase, Literal, PropertyId, Role, Rule, Value,
};
use crate::limits::work;
use crate::reasoner::{Bounds, Inconsistent, Options, Question, Reasoner};
use indexmap::{IndexMap, IndexSet};
use std::sync::Arc;

/// The premise with a fresh element, the hub, from which a concept can speak of other elements
/// and of values.
struct Grounding {
    kb: KnowledgeBase,
    hub: IndividualId,
    link: PropertyId,
    value: DataPropertyId,
    individuals: IndexMap<Arc<str>, IndividualId>,
}

impl Grounding {
    fn new(prover: &Prover) -> Self {
        let mut kb = prover.kb().clone();
        // Fresh names must be free to name what the old ones do.
        kb.state_unique_names(prover.reasoner.options().unique_names);
        let (hub, link, value) = (fresh(&mut kb, "_:"), fresh(&mut kb, ""), fresh(&mut kb, ""));
        Self { kb, hub, link, value, individuals: IndexMap::new() }
    }

    fn individual(&mut self, argument: &Argument) -> IndividualId {
        match argument {
            Argument::Individual(a) => *a,
            Argument::Variable(name) => {
                *self.individuals.entry(name.clone()).or_insert_with(|| fresh(&mut self.kb, ""))
            }
            Argument::Value(_) => unreachable!("the rule is well sorted"),
        }
    }

    /// The concept that has at the hub the degree that this one has at an individual.
    fn at(&mut self, argument: &Argument, concept: Concept) -> Concept {
        let a = self.individual(argument);
        self.kb.add(Axiom::Related(self.hub, self.link.into(), a));
        Concept::some(self.link, all_of([Concept::Nominal(a), concept]))
    }

    /// The range of one value, which is known from now on.
    fn known(&mut self, value: &Literal) -> DataRange {
        self.kb.add(Axiom::HasValue(self.hub, self.value, value.clone()));
        DataRange::value(value.clone())
    }

    /// The degree of an atom at the hub; `None` if it has a variable for a value.
    fn atom(&mut self, atom: &Atom) -> Option<Concept> {
        Some(match atom {
            Atom::Class(concept, x) => self.at(x, concept.clone()),
            Atom::Related(role, x, y) => {
                let y = self.individual(y);
                self.at(x, Concept::value(*role, y))
            }
            Atom::HasValue(property, x, value) => {
                let range = self.known(literal(value)?);
                self.at(x, Concept::data_some(*property, range))
            }
            Atom::Range(range, value) => {
                let both = DataRange::And(vec![self.known(literal(value)?), range.clone()]);
                Concept::data_some(self.value, both)
            }
            Atom::Same(x, y) | Atom::Different(x, y) => {
                let y = Concept::Nominal(self.individual(y));
                self.at(x, if matches!(atom, Atom::Same(..)) { y } else { !y })
            }
            Atom::BuiltIn(name, arguments) => match evaluate(name, arguments)? {
                Some(true) => Concept::Top,
                Some(false) => Concept::Bottom,
                None => Concept::Unsupported((**name).into()),
            },
        })
    }

    /// At most the degree of a rule, whatever its values are; just that degree if it has no
    /// variable for one.
    fn rule(&mut self, rule: &Rule, by: Implication) -> Concept {
        let mut body = Vec::new();
        for atom in &rule.body {
            body.extend(self.atom(atom).or_else(|| {
                let Atom::HasValue(property, x, value) = atom else { return None };
                let is_about = |it: &&Atom| it.arguments().contains(&value);
                let about = || rule.body.iter().filter(is_about);
                if about().filter(|it| matches!(it, Atom::HasValue(..))).count() > 1 {
                    return Some(self.at(x, has_value(*property)));
                }
                let ranges = about().filter_map(|it| {
                    if let Atom::Range(range, _) = it { Some(range.clone()) } else { None }
                });
                Some(self.at(x, Concept::data_some(*property, DataRange::And(ranges.collect()))))
            }));
        }
        let head: Vec<_> =
            rule.head.iter().map(|it| self.atom(it).unwrap_or(Concept::Bottom)).collect();
        implies(
            by,
            Concept::and(body),
            if head.is_empty() { Concept::Bottom } else { all_of(head) },
        )
    }

    /// The least degree of some concepts at the hub.
    fn least(self, prover: &Prover, concepts: Vec<Concept>) -> Degree {
        let options = Options { unique_names: false, ..prover.reasoner.options().clone() };
        let reasoner: Reasoner = prover.premise.beside(self.kb, options);
        least(concepts.into_iter().map(|it| reasoner.degree(&Question::Instance(self.hub, it))))
    }
}

fn literal(argument: &Argument) -> Option<&Literal> {
    if let Argument::Value(literal) = argument { Some(literal) } else { None }
}

/// Whether a built-in holds, if that can be told; `None` if an argument is a variable.
fn evaluate(name: &str, arguments: &[Argument]) -> Option<Option<bool>> {
    let values: Vec<&Value> =
        arguments.iter().map(|it| Some(&literal(it)?.value)).collect::<Option<_>>()?;
    Some(BuiltIn::of(name, values.len()).and_then(|it| it.holds(&values).ok()))
}

/// The arguments of an atom that stand for values.
fn value_arguments(atom: &Atom) -> Vec<&Argument> {
    match atom {
        Atom::HasValue(.., value) | Atom::Range(_, value) => vec![value],
        Atom::BuiltIn(_, values) => values.iter().collect(),
        Atom::Class(..) | Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => Vec::new(),
    }
}

fn with_value(rule: &Rule, variable: &Argument, value: &Literal) -> Rule {
    let mut rule = rule.clone();
    let arguments = rule.body.iter_mut().chain(&mut rule.head).flat_map(Atom::arguments_mut);
    arguments.filter(|it| *it == variable).for_each(|it| *it = Argument::Value(value.clone()));
    rule
}

/// Collects the rules that have some of these values for the variables, and whose built-ins hold.
fn instances(rule: &Rule, values: &[Literal], tries: &mut usize, found: &mut Vec<Rule>) {
    let is_false = |it: &Atom| matches!(it, Atom::BuiltIn(name, all) if evaluate(name, all) == Some(Some(false)));
    *tries += 1;
    if *tries > work::BINDINGS_TRIED
        || found.len() == work::BINDINGS_ASKED
        || rule.body.iter().any(is_false)
    {
        return;
    }
    for atom in &rule.body {
        if let Atom::BuiltIn(name, all) = atom
            && let [result @ Argument::Variable(_), rest @ ..] = &all[..]
            && let Some(function) = BuiltIn::of(name, all.len()).filter(|it| it.computes_first())
            && let Some(rest) =
                rest.iter().map(|it| Some(&literal(it)?.value)).collect::<Option<Vec<_>>>()
        {
            if let Ok(Some(value)) = function.compute(&rest) {
                instances(&with_value(rule, result, &value.into()), values, tries, found);
            }
            return;
        }
    }
    let mut atoms: Vec<_> = rule.atoms().collect();
    atoms.sort_by_key(|it| matches!(it, Atom::BuiltIn(..)));
    match atoms.into_iter().flat_map(value_arguments).find(|it| literal(it).is_none()) {
        Some(variable) => values
            .iter()
            .for_each(|it| instances(&with_value(rule, variable, it), values, tries, found)),
        None => found.push(rule.clone()),
    }
}

impl Prover<'_> {
    pub fn rule(&self, rule: &Rule) -> Degree {
        if rule.ill_sorted().is_some() {
            return Ok(Bounds::UNKNOWN);
        }
        let by = self.logic.axiom_implication();
        let general =
            self.ground(std::slice::from_ref(rule), |grounding, it| grounding.rule(it, by))?;
        if rule.atoms().flat_map(value_arguments).all(|it| literal(it).is_some())
            || general.lower == 1.0
        {
            return Ok(general);
        }
        let tried = self.ground(&self.instances(rule)?, |grounding, it| grounding.rule(it, by));
        // The premise need not allow the values that were tried.
        let tried = tried.unwrap_or(Bounds::UNKNOWN);
        Ok(Bounds { lower: general.lower, upper: tried.upper.max(general.lower) })
    }

    /// A key is a rule whose premises count as soon as they are above 0.
    pub fn key(&self, concept: &Concept, roles: &[Role], properties: &[DataPropertyId]) -> Degree {
        let variable = |index: usize| Argument::Variable(index.to_string().into());
        let mut body = Vec::new();
        for x in [0, 1] {
            body.push(Atom::Class(concept.clone(), variable(x)));
            let links =
                roles.iter().zip(2..).map(|(&it, y)| Atom::Related(it, variable(x), variable(y)));
            let values = properties.iter().zip(2 + roles.len()..);
            body.extend(
                links.chain(values.map(|(&it, v)| Atom::HasValue(it, variable(x), variable(v)))),
            );
        }
        let rule = Rule::new(body, vec![Atom::Same(variable(0), variable(1))]);
        let concept_of = |grounding: &mut Grounding, rule: &Rule| {
            let mut degree = |atom: &Atom| match (grounding.atom(atom), atom) {
                (Some(concept), _) => concept,
                (None, Atom::HasValue(property, x, _)) => grounding.at(x, has_value(*property)),
                (None, _) => Concept::Top,
            };
            let body =
                Concept::And(Connective::Goedel, rule.body.iter().map(&mut degree).collect());
            implies(Implication::Inclusion, body, degree(&rule.head[0]))
        };
        let general = self.ground(std::slice::from_ref(&rule), |grounding, rule| {
            // The two share their values, so a stated key needs only the rest of its premises.
            let shared: IndexSet<_> = (properties.iter())
                .flat_map(|&it| {
                    self.told(it).into_iter().filter(|above| above.1 == 1.0).map(|above| above.0)
                })
                .collect();
            let pair = Concept::one_of([0, 1].map(|x| grounding.individual(&variable(x))));
            for statement in self.kb().statements() {
                if let Axiom::Key(class, roles, data) = &statement.axiom
                    && !data.is_empty()
                    && data.iter().all(|it| shared.contains(it))
                {
                    let weaker = Axiom::Key(
                        all_of([pair.clone(), class.clone()]),
                        roles.clone(),
                        Vec::new(),
                    );
                    grounding.kb.add(weaker);
                }
            }
            concept_of(grounding, rule)
        });
        // Those keys may contradict the premise, and then the two cannot share their values.
        let general = general.unwrap_or(Bounds::at(1.0));
        if properties.is_empty() || general.lower == 1.0 {
            return Ok(general);
        }
        let tried = self.ground(&self.instances(&rule)?, concept_of).unwrap_or(Bounds::UNKNOWN);
        Ok(Bounds { lower: 0.0, ..tried })
    }

    /// The least degree of the concepts that stand for some rules.
    fn ground(&self, rules: &[Rule], concept: impl Fn(&mut Grounding, &Rule) -> Concept) -> Degree {
        let mut grounding = Grounding::new(self);
        let concepts = rules.iter().map(|rule| concept(&mut grounding, rule)).collect();
        grounding.least(self, concepts)
    }

    /// The rule with values that may refute it: those of a model of each premise, those around its
    /// own literals, and the stated ones.
    fn instances(&self, rule: &Rule) -> Result<Vec<Rule>, Inconsistent> {
        let mut values = IndexSet::<Value>::new();
        for atom in &rule.body {
            let Atom::HasValue(property, _, value) = atom else { continue };
            let ranges = rule.body.iter().filter_map(|it| match it {
                Atom::Range(range, other) if other == value => Some(range.clone()),
                _ => None,
            });
            let question =
                Question::Element(Concept::data_some(*property, DataRange::And(ranges.collect())));
            if let Some(model) = self.reasoner.max_model(&question)? {
                let own = model
                    .values
                    .into_iter()
                    .filter(|it| Some(it.0) == model.focus && it.1 == *property);
                values.extend(own.map(|it| it.2));
            }
        }
        for own in rule.atoms().flat_map(value_arguments).filter_map(literal) {
            values.insert(own.value.clone());
            if let Value::Number(number) = own.value {
                values.extend([number + 1.0, number - 1.0].map(Value::Number));
            }
        }
        values.extend([1.0, 2.0].map(Value::Number));
        let is_used = |property| {
            rule.atoms().any(|it| matches!(it, Atom::HasValue(own, ..) if *own == property))
        };
        values.extend(self.kb().statements().iter().filter_map(|it| {
            let Axiom::HasValue(_, property, value) = &it.axiom else { return None };
            is_used(*property).then(|| value.value.clone())
        }));
        let values: Vec<Literal> =
            values.into_iter().take(work::BINDINGS_ASKED).map(Into::into).collect();
        let mut found = Vec::new();
        instances(rule, &values, &mut 0, &mut found);
        Ok(found)
    }
}
