//! Symbols that stand for any values, so that a rule is proven whatever its values are.
//!
//! A symbol is the one value of a fresh feature at the hub, and each atom about it becomes a class
//! atom. The premise's rules, keys and axioms about data properties are instantiated for the symbols.
//! All that is added holds for any choice of values, but it is not all that holds: so this gives
//! proofs, and no counterexamples.

use super::prover::{all_of, fresh, pairs};
use crate::kb::{
    Argument, Atom, Axiom, BuiltIn, ClassId, Comparison, Concept, DataPropertyId, DataRange,
    IndividualId, KnowledgeBase, Rule, Statement, Value,
};
use crate::limits::work;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// Some variables, each with the number of its symbol.
type Binding<'a> = [(&'a Argument, usize)];

pub(super) struct Symbols<'a> {
    kb: &'a mut KnowledgeBase,
    hub: IndividualId,
    features: Vec<DataPropertyId>,
    /// For a property and a symbol, the class of what has that value.
    holders: IndexMap<(DataPropertyId, usize), ClassId>,
    /// For a built-in and its arguments, the class that holds of the hub if the built-in does.
    built_ins: FxHashMap<String, ClassId>,
}

/// The variables of some atoms that stand for values.
pub(super) fn value_variables<'a>(atoms: impl IntoIterator<Item = &'a Atom>) -> Vec<&'a Argument> {
    let (mut variables, mut names) = (Vec::new(), FxHashSet::default());
    for atom in atoms {
        let values = match atom {
            Atom::HasValue(.., value) | Atom::Range(_, value) => std::slice::from_ref(value),
            Atom::BuiltIn(_, values) => values,
            Atom::Class(..) | Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => &[],
        };
        let is_new =
            |it: &&'a Argument| matches!(it, Argument::Variable(name) if names.insert(name));
        variables.extend(values.iter().filter(is_new));
    }
    variables
}

pub(super) fn variable(number: usize) -> Argument {
    Argument::Variable(number.to_string().into())
}

/// An atom as a range of its one variable: a data range, or a comparison with a literal.
fn as_range(atom: &Atom) -> Option<(DataRange, &Argument)> {
    use Comparison::{AtLeast, AtMost, Greater, Less};
    if let Atom::Range(range, value) = atom {
        return Some((range.clone(), value));
    }
    let Atom::BuiltIn(name, arguments) = atom else { return None };
    let (value, bound, side) = match &arguments[..] {
        [value @ Argument::Variable(_), Argument::Value(bound)] => (value, bound, 0),
        [Argument::Value(bound), value @ Argument::Variable(_)] => (value, bound, 1),
        _ => return None,
    };
    let compare = |op| bound.value.is_ordered().then(|| DataRange::Compare(op, bound.clone()));
    // Numbers of different types can be equal without being one value, and so can times.
    let equal = || match compare(AtLeast).zip(compare(AtMost)) {
        Some(both) if !matches!(bound.value, Value::String(_)) => {
            DataRange::And(vec![both.0, both.1])
        }
        _ => DataRange::value(bound.clone()),
    };
    let range = match BuiltIn::of(name, 2).filter(|_| !bound.value.is_unknown())? {
        BuiltIn::Equal => equal(),
        BuiltIn::NotEqual => DataRange::Not(equal().into()),
        BuiltIn::LessThan => compare([Less, Greater][side])?,
        BuiltIn::LessThanOrEqual => compare([AtMost, AtLeast][side])?,
        BuiltIn::GreaterThan => compare([Greater, Less][side])?,
        BuiltIn::GreaterThanOrEqual => compare([AtLeast, AtMost][side])?,
        _ => return None,
    };
    Some((range, value))
}

/// Rules that follow from an axiom, and speak of its values. For a key, the premises on values.
fn as_rules(axiom: &Axiom) -> Vec<Rule> {
    let has = |property, value| Atom::HasValue(property, variable(0), variable(value));
    if let Axiom::Rule(rule) = axiom {
        rule.ill_sorted().is_none().then(|| Rule::clone(rule)).into_iter().collect()
    } else if let Axiom::DataInclusion(sub, sup) = *axiom {
        vec![Rule::new(vec![has(sub, 1)], vec![has(sup, 1)])]
    } else if let Axiom::DataRange(property, range) = axiom {
        vec![Rule::new(vec![has(*property, 1)], vec![Atom::Range(range.clone(), variable(1))])]
    } else if let Axiom::DisjointDataProperties(all) = axiom {
        pairs(all).map(|pair| Rule::new(pair.map(|it| has(it, 1)).into(), Vec::new())).collect()
    } else if let Axiom::Key(.., properties) = axiom {
        vec![Rule::new(properties.iter().zip(1..).map(|(&it, n)| has(it, n)).collect(), Vec::new())]
    } else {
        Vec::new()
    }
}

impl<'a> Symbols<'a> {
    /// The rule with a symbol for each of its [`value_variables`], and the symbols' features.
    /// `kb` gains what the `premise` says of them.
    pub fn introduce(
        kb: &'a mut KnowledgeBase,
        hub: IndividualId,
        premise: &[Statement],
        rule: &Rule,
    ) -> (Rule, Vec<DataPropertyId>) {
        let binding: Vec<_> = value_variables(rule.atoms()).into_iter().zip(0..).collect();
        let features: Vec<_> = binding.iter().map(|_| fresh(kb, "")).collect();
        for &feature in &features {
            kb.add(Axiom::DataFunctional(feature));
            kb.add(Axiom::Instance(hub, Concept::has_value(feature)));
        }
        let (holders, built_ins) = Default::default();
        let mut symbols = Self { kb, hub, features, holders, built_ins };
        let lifted = symbols.rule(rule, &binding).expect("each variable has a symbol");
        symbols.instantiate(premise);
        symbols.link_to_restrictions(rule, &binding);
        (lifted, symbols.features)
    }

    fn at_hub(&self, concept: Concept) -> Atom {
        Atom::Class(concept, Argument::Individual(self.hub))
    }

    fn in_range(&self, symbol: usize, range: DataRange) -> Atom {
        self.at_hub(Concept::data_some(self.features[symbol], range))
    }

    /// `None` for a built-in that has both a symbol and a variable.
    fn atom(&mut self, atom: &Atom, binding: &Binding) -> Option<Atom> {
        let symbol = |argument: &Argument| Some(binding.iter().find(|it| it.0 == argument)?.1);
        if let Some((range, value)) = as_range(atom)
            && let Some(symbol) = symbol(value)
        {
            Some(self.in_range(symbol, range))
        } else if let Atom::HasValue(property, x, value) = atom
            && let Some(symbol) = symbol(value)
        {
            let holder = self.holders.entry((*property, symbol));
            Some(Atom::Class((*holder.or_insert_with(|| fresh(self.kb, ""))).into(), x.clone()))
        } else if let Atom::BuiltIn(name, arguments) = atom
            && arguments.iter().any(|it| symbol(it).is_some())
        {
            let constant = |it: &Argument| match it {
                Argument::Value(_) => Some(it.clone()),
                _ => symbol(it).map(variable),
            };
            let arguments: Vec<_> = arguments.iter().map(constant).collect::<Option<_>>()?;
            let class =
                *self.built_ins.entry(format!("{name} {arguments:?}")).or_insert_with(|| {
                    let class = fresh(self.kb, "");
                    self.kb.add(Axiom::CrispClass(class));
                    class
                });
            Some(self.at_hub(class.into()))
        } else {
            Some(atom.clone())
        }
    }

    fn rule(&mut self, rule: &Rule, binding: &Binding) -> Option<Rule> {
        let [body, head] = [&rule.body, &rule.head]
            .map(|atoms| atoms.iter().map(|it| self.atom(it, binding)).collect::<Option<_>>());
        Some(Rule::new(body?, head?))
    }

    /// The ways to bind some of a rule's variables to symbols that its premises can have.
    fn bindings<'r>(&self, rule: &'r Rule) -> Vec<Vec<(&'r Argument, usize)>> {
        let mut all = vec![Vec::new()];
        for value in value_variables(rule.atoms()) {
            let is_held = |&symbol: &usize| {
                rule.body.iter().all(|atom| match atom {
                    Atom::HasValue(property, _, own) if own == value => {
                        self.holders.contains_key(&(*property, symbol))
                    }
                    _ => true,
                })
            };
            let symbols = (0..self.features.len()).filter(is_held);
            let longer = symbols.flat_map(|symbol| {
                all.iter().map(move |known| [known, &[(value, symbol)][..]].concat())
            });
            let longer: Vec<_> = longer.take(work::BINDINGS_TRIED - all.len()).collect();
            all.extend(longer);
        }
        all.split_off(1)
    }

    /// Adds the instances of the statements, and then those that their conclusions set off.
    fn instantiate(&mut self, premise: &[Statement]) {
        let rules: Vec<_> = (premise.iter())
            .flat_map(|stated| as_rules(&stated.axiom).into_iter().map(move |rule| (stated, rule)))
            .collect();
        let (mut done, mut holders) = (FxHashSet::default(), None);
        while holders.replace(self.holders.len()) != Some(self.holders.len()) {
            for (number, (stated, rule)) in rules.iter().enumerate() {
                for binding in self.bindings(rule) {
                    if done.len() < work::BINDINGS_TRIED
                        && done.insert((number, format!("{binding:?}")))
                        && let Some(axiom) = self.instance(&stated.axiom, rule, &binding)
                    {
                        self.kb.add_graded(axiom, super::asked(stated));
                    }
                }
            }
        }
    }

    fn instance(&mut self, axiom: &Axiom, rule: &Rule, binding: &Binding) -> Option<Axiom> {
        let instance = self.rule(rule, binding)?;
        let Axiom::Key(class, roles, _) = axiom else { return Some(Axiom::Rule(instance.into())) };
        // Two that hold a symbol share that value.
        let (mut classes, mut properties) = (vec![class.clone()], Vec::new());
        for atom in instance.body {
            if let Atom::Class(holder, _) = atom {
                classes.push(holder);
            } else if let Atom::HasValue(property, ..) = atom {
                properties.push(property);
            }
        }
        Some(Axiom::Key(all_of(classes), roles.clone(), properties))
    }

    /// P(x, v) ⊗ D(v) ≤ (∃P.D)(x), for what the rule assumes of v, and what it would fail by.
    fn link_to_restrictions(&mut self, rule: &Rule, binding: &Binding) {
        for ((property, symbol), holder) in self.holders.clone() {
            let ranges = |atoms: &[Atom]| -> Vec<_> {
                let own = atoms.iter().filter_map(as_range).filter(|it| it.1 == binding[symbol].0);
                own.map(|it| it.0).collect()
            };
            let assumed = DataRange::And(ranges(&rule.body));
            let failed = (ranges(&rule.head).into_iter())
                .map(|it| DataRange::And(vec![assumed.clone(), DataRange::Not(it.into())]));
            for range in failed.chain([assumed.clone()]) {
                let body = vec![
                    Atom::Class(holder.into(), variable(0)),
                    self.in_range(symbol, range.clone()),
                ];
                let head = Atom::Class(Concept::data_some(property, range), variable(0));
                self.kb.add(Axiom::Rule(Rule::new(body, vec![head]).into()));
            }
            self.kb.add(Axiom::subclass(Concept::Class(holder), Concept::has_value(property)));
        }
    }
}
