//! Concepts.

use super::arithmetic::Infix;
use super::s_expression::{Arguments, Fault, Kind, Result, SExpression, lowercase};
use super::state::Reader;
use super::survey::truth_value;
use crate::diagnostic::codes;
use crate::fuzzydl::keywords::{
    self, COMPARISONS, CONJUNCTIONS, DISJUNCTIONS, ORDERED_AGGREGATES, PAIRED_AGGREGATES, meaning,
};
use crate::kb::{
    Aggregation, Axiom, Comparison, Concept, Connective, DataRange, LinearExpression, PropertyId,
    Quantity, ValueSpace,
};
use crate::owl::weights::misfit;

const A_CONCEPT: &str = "a concept";

impl<'a> Reader<'a> {
    /// Takes the next argument as a concept.
    pub fn concept(&mut self, from: &mut Arguments<'a>) -> Result<'a, Concept> {
        self.concept_of(from.next(A_CONCEPT)?)
    }

    /// Takes the remaining arguments, which are one or more concepts.
    pub fn concepts(&mut self, from: &mut Arguments<'a>) -> Result<'a, Vec<Concept>> {
        let mut concepts = vec![self.concept(from)?];
        for form in from.rest.by_ref() {
            concepts.push(self.concept_of(form)?);
        }
        Ok(concepts)
    }

    /// Takes the remaining arguments of an operator that has a meaning even without any.
    pub fn operands(&mut self, from: &mut Arguments<'a>) -> Result<'a, Vec<Concept>> {
        if from.peek().is_some() {
            return self.concepts(from);
        }
        self.repair(from.owner, format!("`{}` has no operands", from.owner));
        Ok(Vec::new())
    }

    pub fn concept_of(&mut self, form: SExpression<'a>) -> Result<'a, Concept> {
        match form.kind() {
            Kind::Word | Kind::String => self.named_concept(form),
            Kind::Set => match form.separated("an individual")?[..] {
                [individual] => Ok(Concept::Nominal(self.entity(individual))),
                ref names => Ok(self.enumeration(form.text(), names)),
            },
            Kind::Threshold => Err(form.is_not(A_CONCEPT)),
            Kind::List => {
                let mut arguments = form.arguments(A_CONCEPT)?;
                let concept = self.compound(&mut arguments)?;
                arguments.end().map(|()| concept)
            }
        }
    }

    fn named_concept(&mut self, form: SExpression<'a>) -> Result<'a, Concept> {
        if let Some(&class) = form.word().and_then(|word| self.classes.get(word)) {
            return Ok(Concept::Class(class));
        }
        if let Some(truth) = truth_value(form) {
            return Ok(if truth { Concept::Top } else { Concept::Bottom });
        }
        let name = form.name(A_CONCEPT)?;
        if form.kind() == Kind::Word && name.starts_with('*') && name.ends_with('*') {
            return Err(form.is_not(A_CONCEPT));
        }
        if self.survey.datatypes.contains(name) {
            let message = format!(
                "`{name}` is a fuzzy set of values, but stands for one of individuals here; it is \
                 read as a class of the same name"
            );
            self.warn_about(codes::FUZZYDL_SLIP, name, message);
            return Ok(Concept::Class(self.entity(name)));
        }
        if let Some(degree) = form.number().filter(|x| 0.0 < *x && *x < 1.0) {
            // A whole number may well be the name of a class, but a fraction is a degree.
            return Ok(Concept::Constant(degree));
        }
        let class = self.entity(name);
        self.classes.extend(form.word().map(|word| (word, class)));
        Ok(Concept::Class(class))
    }

    fn compound(&mut self, arguments: &mut Arguments<'a>) -> Result<'a, Concept> {
        let first = arguments.next(A_CONCEPT)?;
        if first.kind() == Kind::Threshold {
            return self.threshold(first, arguments);
        }
        let is_operator = |word| keywords::operators().any(|operator| operator == word);
        if arguments.peek().is_none() && !first.word().is_some_and(is_operator) {
            self.repair(arguments.owner, "these brackets are needless, and are passed over");
            return self.concept_of(first);
        }
        let head = first.name("an operator, such as `and` or `some`")?;
        arguments.owner = head;
        if !self.survey.modifiers.contains(head) {
            if let Some(concept) = self.operation(&lowercase(head), arguments)? {
                self.keyword(head);
                return Ok(concept);
            }
            if let Some(weight) = self.constant(head) {
                let operand = Box::new(self.concept(arguments)?);
                return Ok(self.weighted(head, &[weight], Concept::Weighted(weight, operand)));
            }
            if arguments.rest.clone().count() > 1 {
                let offer = keywords::suggestion(head, keywords::operators());
                return Err(Fault::new(
                    head,
                    format!("`{head:.60}` is no operator of fuzzyDL{offer}"),
                ));
            }
        }
        Ok(Concept::Modified(self.modifier(head), self.concept(arguments)?.into()))
    }

    /// The concept that an operator builds; `None` if the word is no operator.
    fn operation(&mut self, word: &str, from: &mut Arguments<'a>) -> Result<'a, Option<Concept>> {
        Ok(Some(match word {
            "some" | "all" => self.restriction(word == "some", from)?,
            "not" => !self.concept(from)?,
            "b-some" | "has-value" => {
                let name = from.name("a role")?;
                self.has_value(name, from.next("an individual")?)?
            }
            "self" => Concept::HasSelf(self.role(from)?),
            "ua" | "la" | "tua" | "lua" | "tla" | "lla" => self.approximation(word, from)?,
            "q-owa" => self.quantified_owa(from)?,
            "sigma-count" => self.sigma_count(from)?,
            _ => return self.operation_of_family(word, from),
        }))
    }

    fn operation_of_family(
        &mut self,
        word: &str,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Option<Concept>> {
        Ok(Some(if let Some(family) = meaning(&CONJUNCTIONS, word) {
            Concept::And(family, self.operands(from)?)
        } else if let Some(family) = meaning(&DISJUNCTIONS, word) {
            Concept::Or(family, self.operands(from)?)
        } else if let Some(comparison) = meaning(&COMPARISONS, word) {
            self.comparison(comparison, from)?
        } else if let Some(implication) = keywords::implication(word, "implies") {
            Concept::Implies(implication, self.concept(from)?.into(), self.concept(from)?.into())
        } else if let Some(aggregation) = meaning(&PAIRED_AGGREGATES, word) {
            self.paired_aggregate(aggregation, from)?
        } else if let Some(aggregation) = meaning(&ORDERED_AGGREGATES, word) {
            self.ordered_aggregate(aggregation, from)?
        } else {
            return Ok(None);
        }))
    }

    fn restriction(&mut self, is_some: bool, from: &mut Arguments<'a>) -> Result<'a, Concept> {
        let (name, filler) = (from.name("a role")?, from.next(A_CONCEPT)?);
        if filler.kind() == Kind::Threshold {
            let some = self.facet(name, filler)?;
            let nothing = DataRange::Not(DataRange::Space(ValueSpace::Any).into());
            // The feature has one value at most, so all its values fit if it has none or that does.
            let none = Concept::DataAll(self.entity(name), nothing.into());
            return Ok(if is_some {
                some
            } else {
                Concept::Or(Connective::Goedel, vec![none, some])
            });
        }
        Ok(if filler.kind() == Kind::Set && !self.survey.is_role(name) {
            let build = if is_some { Concept::DataSome } else { Concept::DataAll };
            build(self.crisp_feature(name), self.enumerated_values(name, filler)?.into())
        } else if self.survey.restricts_feature(name, filler) {
            let build = if is_some { Concept::DataSome } else { Concept::DataAll };
            build(self.entity(name), self.data_range(filler)?.into())
        } else {
            let build = if is_some { Concept::Some } else { Concept::All };
            build(self.entity::<PropertyId>(name).into(), self.concept_of(filler)?.into())
        })
    }

    /// `name value object`, for a role or a feature.
    pub fn has_value(&mut self, name: &'a str, object: SExpression<'a>) -> Result<'a, Concept> {
        if self.survey.is_value_of(name, object)
            && let Some(concept) = self.compare_with(Comparison::Equal, name, object)?
        {
            self.repair(
                name,
                format!("`{name}` is a feature, so this is read as `(= {name} {object})`"),
            );
            return Ok(concept);
        }
        let role: PropertyId = self.entity(name);
        Ok(Concept::value(role, self.entity(object.name("an individual")?)))
    }

    /// An upper or lower approximation. A tight one holds for all neighbours, a loose one for some.
    fn approximation(&mut self, word: &str, from: &mut Arguments<'a>) -> Result<'a, Concept> {
        let (role, concept) = (self.role(from)?, self.concept(from)?);
        let plain = if word.ends_with("ua") {
            Concept::some(role, concept)
        } else {
            Concept::all(role, concept)
        };
        Ok(match word {
            "tua" | "tla" => Concept::all(role, plain),
            "lua" | "lla" => Concept::some(role, plain),
            _ => plain,
        })
    }

    fn threshold(
        &mut self,
        bracket: SExpression<'a>,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Concept> {
        let mut infix = Infix::new(bracket.items(), bracket.text(), false)?;
        let comparison = infix.comparison()?;
        let expression = self.expression(infix)?;
        let level = self.level(expression, Comparison::Equal);
        let weights = if let Concept::Constant(weight) = level { vec![weight] } else { Vec::new() };
        let concept = Concept::Threshold(comparison, level.into(), self.concept(from)?.into());
        Ok(self.weighted(bracket.text(), &weights, concept))
    }

    /// A concept that is the same everywhere, and that compares so with the expression.
    pub fn level(&mut self, mut expression: LinearExpression, comparison: Comparison) -> Concept {
        match expression.terms[..] {
            [] => Concept::Constant(expression.constant),
            [(1.0, Quantity::Variable(x))] if expression.constant == 0.0 => Concept::Variable(x),
            _ => {
                let variable = self.fresh_variable();
                expression.constant = -expression.constant;
                expression.terms.iter_mut().for_each(|term| term.0 = -term.0);
                expression.terms.push((1.0, Quantity::Variable(variable)));
                self.state(Axiom::Constraint(expression, comparison));
                Concept::Variable(variable)
            }
        }
    }

    fn paired_aggregate(
        &mut self,
        kind: Aggregation,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Concept> {
        const A_PAIR: &str = "a weight with its concept, such as `(0.5 A)`";
        let mut operands = Vec::new();
        while operands.is_empty() || from.peek().is_some() {
            let mut pair = from.next(A_PAIR)?.arguments(A_PAIR)?;
            operands.push((self.number(pair.name("a weight")?)?, self.concept(&mut pair)?));
            pair.end()?;
        }
        let (weights, concepts) = operands.into_iter().unzip();
        self.aggregate(from.owner, kind, weights, concepts)
    }

    fn ordered_aggregate(
        &mut self,
        kind: Aggregation,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Concept> {
        let words = from.next("a list of weights")?.separated("a weight")?;
        let weights = words.into_iter().map(|word| self.number(word)).collect::<Result<_>>()?;
        let mut list = from.next("a list of concepts")?.arguments("a list of concepts")?;
        let concepts = self.concepts(&mut list)?;
        self.aggregate(from.owner, kind, weights, concepts)
    }

    fn quantified_owa(&mut self, from: &mut Arguments<'a>) -> Result<'a, Concept> {
        let name = from.name("a quantifier")?;
        let (datatype, concepts) = (self.entity(name), self.concepts(from)?);
        let Some(DataRange::Fuzzy(quantifier)) = self.kb.datatype(datatype).map(|d| &d.body) else {
            let message =
                format!("`{name}` is no membership function, so the OWA has no known degree");
            self.warn_about(codes::UNKNOWN_BASE, name, message);
            return Ok(self.stand_in(format!("an OWA with the quantifier {name}"), &concepts));
        };
        let share = |i: usize| quantifier.degree(i as f64 / concepts.len() as f64);
        let weights = (0..concepts.len()).map(|i| share(i + 1) - share(i)).collect();
        self.aggregate(name, Aggregation::Owa, weights, concepts)
    }

    fn aggregate(
        &mut self,
        at: &'a str,
        kind: Aggregation,
        weights: Vec<f64>,
        concepts: Vec<Concept>,
    ) -> Result<'a, Concept> {
        if weights.len() != concepts.len() {
            let message =
                format!("`{at}` has {} weights for {} concepts", weights.len(), concepts.len());
            return Err(Fault::new(at, message));
        }
        let operands: Vec<_> = weights.iter().copied().zip(concepts).collect();
        if let Some(message) = misfit(kind, &operands) {
            self.warn(codes::WEIGHT_SUM, at, message + "; they are used as written");
        }
        Ok(self.weighted(at, &weights, Concept::Aggregate(kind, operands)))
    }

    /// The concept, if its weights are degrees.
    fn weighted(&mut self, at: &'a str, weights: &[f64], concept: Concept) -> Concept {
        let Some(weight) = weights.iter().find(|weight| !(0.0..=1.0).contains(*weight)) else {
            return concept;
        };
        let message = format!("{weight} lies outside [0, 1], so this concept has no known degree");
        self.warn(codes::DEGREE_OUT_OF_RANGE, at, message);
        self.stand_in(format!("a concept with the weight {weight}"), &[concept])
    }

    /// What replaces a concept of unknown degree. It may bear on the individuals in what is dropped.
    fn stand_in(&mut self, text: String, dropped: &[Concept]) -> Concept {
        let guard = Concept::Bottom.or_individuals(|visit| {
            dropped.iter().for_each(|concept| concept.for_each_entity(visit));
        });
        if guard != Concept::Bottom {
            self.state(Axiom::Unsupported(text.as_str().into(), guard));
        }
        Concept::Unsupported(text.into())
    }

    fn sigma_count(&mut self, from: &mut Arguments<'a>) -> Result<'a, Concept> {
        const A_SET: &str = "a set of individuals, such as `{a b}`";
        let (role, concept) = (self.role(from)?, self.concept(from)?);
        let has_set =
            from.rest.clone().count() > 1 || from.peek().is_some_and(|it| it.kind() == Kind::Set);
        let individuals: Vec<_> = if has_set {
            let set = from.next(A_SET)?;
            if set.atom().is_some() {
                return Err(set.is_not(A_SET));
            }
            set.separated("an individual")?.into_iter().map(|name| self.entity(name)).collect()
        } else {
            let all: Vec<_> = self.kb.entities().collect();
            self.counted.get_or_insert(all.len());
            all
        };
        let range = self.data_range(from.next("a fuzzy concept")?)?;
        Ok(Concept::SigmaCount(role, concept.into(), individuals, range.into()))
    }

    fn enumeration(&mut self, at: &'a str, names: &[&str]) -> Concept {
        const WHAT: &str = "an enumeration of individuals";
        self.warn(codes::UNSUPPORTED_AXIOM, at, format!("{WHAT} is not supported"));
        let members = Vec::from_iter(names.iter().map(|it| Concept::Nominal(self.entity(it))));
        self.stand_in(WHAT.into(), &members)
    }
}
