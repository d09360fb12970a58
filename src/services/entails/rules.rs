//! The degree to which a rule or a key follows.
//!
//! A variable for individuals becomes a fresh name, which may be that of any element. A rule over
//! values is proven with [`Symbols`] for them, and refuted only by the values that are tried.

use super::prover::{Degree, Prover, all_of, fresh, implies, least};
use super::symbols::{Symbols, value_variables, variable};
use crate::kb::{
    Argument, Atom, Axiom, BuiltIn, Concept, DataPropertyId, DataRange, DatatypeReading,
    Implication, IndividualId, KnowledgeBase, Literal, PropertyId, Role, Rule, Value,
};
use crate::limits::work;
use crate::reasoner::{Bounds, Inconsistent, Options, Question, Reasoner};
use crate::solver::tolerance::PRECISION;
use indexmap::{IndexMap, IndexSet};
use std::sync::Arc;

/// The premise with a fresh element, the hub, from which a concept can speak of other elements
/// and of values.
struct Grounding {
    kb: KnowledgeBase,
    reading: DatatypeReading,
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
        Self {
            kb,
            reading: prover.reasoner.datatype_reading(),
            hub,
            link,
            value,
            individuals: IndexMap::new(),
        }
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
    fn known(&mut self, value: &Argument) -> DataRange {
        let value = literal(value).expect("no variable for a value is left");
        self.kb.add(Axiom::HasValue(self.hub, self.value, value.clone()));
        DataRange::value(value.clone())
    }

    /// The degree of an atom at the hub. It must have no variable for a value.
    fn atom(&mut self, atom: &Atom) -> Concept {
        match atom {
            Atom::Class(concept, x) => self.at(x, concept.clone()),
            Atom::Related(role, x, y) => {
                let y = self.individual(y);
                self.at(x, Concept::value(*role, y))
            }
            Atom::HasValue(property, x, value) => {
                let range = self.known(value);
                self.at(x, Concept::data_some(*property, range))
            }
            Atom::Range(range, value) => {
                let both = DataRange::And(vec![self.known(value), range.clone()]);
                Concept::data_some(self.value, both)
            }
            Atom::Same(x, y) | Atom::Different(x, y) => {
                let y = Concept::Nominal(self.individual(y));
                self.at(x, if matches!(atom, Atom::Same(..)) { y } else { !y })
            }
            Atom::BuiltIn(name, arguments) => match evaluate(name, arguments, self.reading) {
                Some(true) => Concept::Top,
                Some(false) => Concept::Bottom,
                None => Concept::Unsupported((**name).into()),
            },
        }
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Vec<Concept> {
        atoms.iter().map(|it| self.atom(it)).collect()
    }

    /// The reasoner, and the question of each concept's degree at the hub.
    fn finish(self, prover: &Prover, concepts: Vec<Concept>) -> (Reasoner, Vec<Question>) {
        let options = Options { unique_names: false, ..prover.reasoner.options().clone() };
        let questions = concepts.into_iter().map(|it| Question::Instance(self.hub, it));
        (prover.premise.beside(self.kb, options), questions.collect())
    }
}

fn literal(argument: &Argument) -> Option<&Literal> {
    if let Argument::Value(literal) = argument { Some(literal) } else { None }
}

/// What some arguments denote, if all are literals.
fn values_of(arguments: &[Argument], reading: DatatypeReading) -> Option<Vec<Value>> {
    arguments.iter().map(|it| Some(literal(it)?.under(reading).into_owned())).collect()
}

/// Whether a built-in holds, if that can be told.
fn evaluate(name: &str, arguments: &[Argument], reading: DatatypeReading) -> Option<bool> {
    let values = values_of(arguments, reading)?;
    BuiltIn::of(name, values.len())?.holds(&Vec::from_iter(&values)).ok()
}

fn with_value(rule: &Rule, variable: &Argument, value: &Literal) -> Rule {
    let mut rule = rule.clone();
    let arguments = rule.body.iter_mut().chain(&mut rule.head).flat_map(Atom::arguments_mut);
    arguments.filter(|it| *it == variable).for_each(|it| *it = Argument::Value(value.clone()));
    rule
}

/// A search for the instances of a rule whose built-ins hold.
struct Instances {
    reading: DatatypeReading,
    tries: usize,
    found: Vec<Rule>,
}

impl Instances {
    /// Collects those that have some of these values for the variables.
    fn collect(&mut self, rule: &Rule, values: &[Literal]) {
        let is_false = |it: &Atom| matches!(it, Atom::BuiltIn(name, all) if evaluate(name, all, self.reading) == Some(false));
        self.tries += 1;
        if self.tries > work::BINDINGS_TRIED
            || self.found.len() == work::BINDINGS_ASKED
            || rule.body.iter().any(is_false)
        {
            return;
        }
        for atom in &rule.body {
            if let Atom::BuiltIn(name, all) = atom
                && let [result @ Argument::Variable(_), rest @ ..] = &all[..]
                && let Some(function) =
                    BuiltIn::of(name, all.len()).filter(|it| it.computes_first())
                && let Some(rest) = values_of(rest, self.reading)
            {
                if let Ok(Some(value)) = function.compute(&Vec::from_iter(&rest)) {
                    self.collect(&with_value(rule, result, &value.into()), values);
                }
                return;
            }
        }
        let mut atoms: Vec<_> = rule.atoms().collect();
        atoms.sort_by_key(|it| matches!(it, Atom::BuiltIn(..)));
        match value_variables(atoms).first() {
            Some(variable) => {
                values.iter().for_each(|it| self.collect(&with_value(rule, variable, it), values))
            }
            None => self.found.push(rule.clone()),
        }
    }
}

impl Prover<'_> {
    pub fn rule(&self, rule: &Rule) -> Degree {
        if rule.ill_sorted().is_some() {
            return Ok(Bounds::UNKNOWN);
        }
        self.for_all_bindings(rule, |body, head| {
            let head = if head.is_empty() { Concept::Bottom } else { all_of(head) };
            implies(self.logic.axiom_implication(), Concept::and(body), head)
        })
    }

    /// A key is a rule whose premises count as soon as they are above 0.
    pub fn key(&self, concept: &Concept, roles: &[Role], properties: &[DataPropertyId]) -> Degree {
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
        self.for_all_bindings(&rule, |body, head| {
            implies(Implication::Inclusion, all_of(body), all_of(head))
        })
    }

    /// The least degree of the concept that `join` makes of a rule's premises and conclusions.
    fn for_all_bindings(
        &self,
        rule: &Rule,
        join: impl Fn(Vec<Concept>, Vec<Concept>) -> Concept,
    ) -> Degree {
        let prepare = |mut grounding: Grounding, rules: &[Rule]| {
            let concept = |it: &Rule| join(grounding.atoms(&it.body), grounding.atoms(&it.head));
            let concepts = rules.iter().map(concept).collect();
            grounding.finish(self, concepts)
        };
        let least_of = |rules: &[Rule]| {
            let (reasoner, questions) = prepare(Grounding::new(self), rules);
            least(questions.iter().map(|it| reasoner.degree(it)))
        };
        if value_variables(rule.atoms()).is_empty() {
            return least_of(std::slice::from_ref(rule));
        }
        let mut grounding = Grounding::new(self);
        let (general, features) =
            Symbols::introduce(&mut grounding.kb, grounding.hub, self.kb().statements(), rule);
        let (reasoner, questions) = prepare(grounding, &[general]);
        let lower = reasoner.degree(&questions[0])?.lower;
        if lower == 1.0 {
            return Ok(Bounds::at(1.0));
        }
        // The values at which the proof fell short are the likeliest to refute the rule.
        let mut guess = rule.clone();
        if let Some(model) = reasoner.model(&questions[0])? {
            for (variable, feature) in value_variables(rule.atoms()).into_iter().zip(features) {
                let own =
                    model.values.iter().find(|it| Some(it.0) == model.focus && it.1 == feature);
                guess = own
                    .map_or(guess.clone(), |it| with_value(&guess, variable, &it.2.clone().into()));
            }
        }
        let (values, mut upper) = (self.candidates(rule)?, 1.0);
        for rule in [&guess, rule] {
            let reading = self.reasoner.datatype_reading();
            let mut instances = Instances { reading, tries: 0, found: Vec::new() };
            instances.collect(rule, &values);
            // The premise need not allow the values that were tried.
            upper = least_of(&instances.found).map_or(upper, |it| it.upper.min(upper));
            if upper <= lower + PRECISION {
                return Ok(Bounds::at(lower));
            }
        }
        Ok(Bounds { lower, upper })
    }

    /// Values that may refute a rule: those of a model of each premise, those around its own
    /// literals, and the stated ones.
    fn candidates(&self, rule: &Rule) -> Result<Vec<Literal>, Inconsistent> {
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
        for own in rule.atoms().flat_map(Atom::arguments).filter_map(literal) {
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
        Ok(values.into_iter().take(work::BINDINGS_ASKED).map(Into::into).collect())
    }
}
