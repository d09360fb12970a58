//! Features: their types, their comparisons with values, and the fuzzy sets of values.

use super::arithmetic::{Infix, add, single};
use super::s_expression::{Arguments, Fault, Kind, Result, SExpression, lowercase};
use super::state::Reader;
use super::survey::{Feature, truth_value, value_space};
use crate::diagnostic::codes;
use crate::fuzzydl::keywords::{
    COMPARISONS, CONJUNCTIONS, DISJUNCTIONS, OPERATORS, meaning, suggestion,
};
use crate::kb::{
    Axiom, Comparison, Concept, Connective, DataPropertyId, DataRange, MembershipFunction,
    ModifierId, Quantity, Value, ValueSpace,
};

impl<'a> Reader<'a> {
    /// Takes a type such as `*integer* 0 9`, and makes it the range of the feature.
    pub fn declare_type(&mut self, name: &'a str, from: &mut Arguments<'a>) -> Result<'a, ()> {
        const A_TYPE: &str = "`*integer*`, `*real*`, `*string*` or `*boolean*`";
        let form = from.next(A_TYPE)?;
        let mut space = form.word().and_then(value_space).ok_or_else(|| form.is_not(A_TYPE))?;
        if !form.text().starts_with('*') {
            self.repair(form.text(), format!("`{form}` is read as the type `*{form}*`"));
        }
        if space == ValueSpace::Any {
            self.repair(
                form.text(),
                format!("`{form}` is no type; values are taken as they are written"),
            );
            from.rest.by_ref().for_each(drop);
        }
        let mut facets = Vec::new();
        if matches!(space, ValueSpace::Integer | ValueSpace::Number) && from.peek().is_some() {
            let (k1, k2) = (from.name("a number")?, from.name("the upper bound")?);
            facets.extend(self.bound(Comparison::AtLeast, k1)?);
            facets.extend(self.bound(Comparison::AtMost, k2)?);
            if self.survey.features.get(name).is_some_and(|feature| feature.is_widened) {
                let message = format!(
                    "`{name}` is read as `*real*`: its bounds are decimals, and so are its values"
                );
                self.warn_about(codes::FUZZYDL_SLIP, name, message);
                space = ValueSpace::Number;
            }
        }
        let space = DataRange::Space(space);
        let range = if facets.is_empty() {
            space
        } else {
            DataRange::And(std::iter::once(space).chain(facets).collect())
        };
        let feature = self.entity(name);
        self.state(Axiom::DataRange(feature, range));
        Ok(())
    }

    /// The facet for a bound. Converters write "none" as infinity, or as the greatest number.
    fn bound(&mut self, op: Comparison, word: &'a str) -> Result<'a, Option<DataRange>> {
        let outwards = if op == Comparison::AtMost { 1.0 } else { -1.0 };
        if word.parse().is_ok_and(|bound: f64| bound * outwards >= f64::MAX) {
            return Ok(None);
        }
        let nearest = self.number(word)?;
        Ok(Some(DataRange::Compare(op, exact(word, nearest).into())))
    }

    /// A feature that is compared with a value, which makes it crisp.
    pub fn crisp_feature(&mut self, name: &str) -> DataPropertyId {
        let feature = self.entity(name);
        if self.crisp_features.insert(feature) {
            self.state(Axiom::CrispDataProperty(feature));
        }
        feature
    }

    pub fn functional_feature(&mut self, name: &str) {
        let feature = self.entity(name);
        if self.functional_features.insert(feature) {
            self.state(Axiom::DataFunctional(feature));
        }
    }

    /// Every feature is functional, whether the file says so or not.
    pub fn finish_features(&mut self) {
        for name in std::mem::take(&mut self.survey.features).into_keys() {
            self.move_to(name);
            self.functional_feature(name);
            if let Some(&as_role) = self.survey.roles.get(name) {
                let message = format!(
                    "`{name}` is a feature on line {}, but here it leads to individuals and not \
                     to values or a fuzzy concept; it is read as a role of the same name",
                    self.source.line
                );
                self.warn_about(codes::WRONG_PROPERTY_KIND, as_role, message);
            }
        }
    }

    /// The concept `(op feature value)`.
    pub fn comparison(&mut self, op: Comparison, from: &mut Arguments<'a>) -> Result<'a, Concept> {
        let name = from.name("a feature")?;
        self.compare(op, name, from)
    }

    /// The concept `(some feature [op value])`.
    pub fn facet(&mut self, name: &'a str, bracket: SExpression<'a>) -> Result<'a, Concept> {
        let mut from = Arguments { owner: bracket.text(), rest: bracket.items() };
        if let Some(op) = from.peek().and_then(|it| meaning(&COMPARISONS, it.word()?)) {
            from.rest.next();
            return self.compare(op, name, &mut from);
        }
        // The sign and the value make one word.
        let mut infix = Infix::new(from.rest, from.owner, true)?;
        let op = infix.comparison()?;
        let other = self.expression(infix)?;
        let feature = self.crisp_feature(name);
        if other.terms.is_empty() {
            return Ok(Concept::data_some(feature, DataRange::Compare(op, other.constant.into())));
        }
        let mut difference = single(Quantity::Feature(feature));
        add(&mut difference, -1.0, other);
        Ok(Concept::Compare(Box::new(difference), op))
    }

    fn compare(
        &mut self,
        op: Comparison,
        name: &'a str,
        from: &mut Arguments<'a>,
    ) -> Result<'a, Concept> {
        let value = from.peek().filter(|_| from.rest.clone().count() == 1);
        if let Some(value) = value
            && let Some(concept) = self.compare_with(op, name, value)?
        {
            from.rest.next();
            return Ok(concept);
        }
        let mut difference = single(Quantity::Feature(self.crisp_feature(name)));
        let other = self.expression(Infix::new(from.rest.by_ref(), from.owner, true)?)?;
        add(&mut difference, -1.0, other);
        Ok(Concept::Compare(Box::new(difference), op))
    }

    /// The comparison of a feature with a literal or a fuzzy number; `None` for anything else.
    pub fn compare_with(
        &mut self,
        op: Comparison,
        name: &'a str,
        value: SExpression<'a>,
    ) -> Result<'a, Option<Concept>> {
        if value.kind() == Kind::Set {
            let message = format!("expected a value, found `{value}`: a template's placeholder?");
            return Err(Fault::new(value.text(), message));
        }
        let is_named = value.word().is_some_and(|word| self.survey.datatypes.contains(word));
        if is_named || Self::is_number_literal(value) {
            let range = self.around_number(op, value, is_named)?;
            return Ok(Some(Concept::data_some(self.entity(name), range)));
        }
        Ok(self.literal(name, value).map(|value| {
            Concept::data_some(self.crisp_feature(name), DataRange::Compare(op, value.into()))
        }))
    }

    /// The values that are possibly equal to a fuzzy number, or at least or at most it.
    fn around_number(
        &mut self,
        op: Comparison,
        form: SExpression<'a>,
        is_named: bool,
    ) -> Result<'a, DataRange> {
        if is_named && op == Comparison::Equal {
            return Ok(self.datatype(form.text()));
        }
        let [a, b, c] = self.evaluate(form, 0)?;
        let function = match op {
            Comparison::Equal => MembershipFunction::Triangular(a, b, c),
            Comparison::AtLeast => MembershipFunction::RightShoulder(a, b),
            Comparison::AtMost => MembershipFunction::LeftShoulder(b, c),
            _ => return Err(form.is_not("a plain value after a strict comparison")),
        };
        Ok(self.function(form.text(), function))
    }

    fn literal(&mut self, name: &str, form: SExpression<'a>) -> Option<Value> {
        self.value(name, form.atom()?, form.kind() == Kind::String)
    }

    fn value(&mut self, name: &str, text: &'a str, quoted: bool) -> Option<Value> {
        let space = self.survey.features.get(name).and_then(|feature| feature.space.clone());
        let is_untyped = matches!(space, None | Some(ValueSpace::Any));
        let is_text = space == Some(ValueSpace::String);
        if quoted && (is_text || is_untyped) {
            return Some(Value::String(text.into()));
        } else if !quoted && self.survey.is_feature(text) && !is_text {
            return None;
        }
        let bare = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')).unwrap_or(text);
        if is_text {
            return Some(Value::String(bare.into()));
        }
        let truth = lowercase(text).parse().ok().map(Value::Boolean);
        let value = truth.or_else(|| self.constant(text).map(|nearest| exact(text, nearest)));
        let is_unknown = !self.survey.variables.contains(text) && !text.contains(OPERATORS);
        match value {
            Some(_) if quoted => {
                self.warn(codes::REPAIRED_LITERAL, text, format!("\"{text}\" is read as {text}"));
                value
            }
            None if quoted => Some(Value::String(text.into())),
            None if is_untyped && is_unknown => {
                self.warn(codes::REPAIRED_LITERAL, text, format!("{text} is read as \"{bare}\""));
                Some(Value::String(bare.into()))
            }
            _ => value,
        }
    }

    /// Says why an asserted value makes the knowledge base inconsistent, if its type does.
    pub fn check_value(&mut self, feature: DataPropertyId, value: &Value, at: &'a str) {
        let name = crate::fuzzydl::name_of(self.kb.iri(feature)).unwrap_or_default();
        let Some(Feature { space, bounds, .. }) = self.survey.features.get(&*name) else { return };
        let cause = match (value, space, *bounds) {
            (Value::Number(x), Some(ValueSpace::Integer | ValueSpace::Number), Some((k1, k2)))
                if !(k1..=k2).contains(x) =>
            {
                format!("{x} lies outside [{k1}, {k2}]")
            }
            (Value::Number(x), Some(ValueSpace::Integer), _) if x.fract() != 0.0 => {
                format!("{x} is no integer")
            }
            (_, None | Some(ValueSpace::Any | ValueSpace::String), _)
            | (
                Value::Number(_) | Value::Long(_),
                Some(ValueSpace::Integer | ValueSpace::Number),
                _,
            )
            | (Value::Boolean(_), Some(ValueSpace::Boolean), _) => return,
            _ => "it has another type".into(),
        };
        let message = format!("this value contradicts the declared range of `{name}`: {cause}");
        self.warn(codes::VALUE_OUTSIDE_RANGE, at, message);
    }

    /// `(some f {30})` or `(all f {30 31})`: on a feature, braces hold values.
    pub fn enumerated_values(
        &mut self,
        name: &'a str,
        set: SExpression<'a>,
    ) -> Result<'a, DataRange> {
        let mut values = Vec::new();
        for word in set.separated("a value")? {
            let is_quoted =
                set.items().any(|it| it.kind() == Kind::String && it.atom() == Some(word));
            let value = self.value(name, word, is_quoted);
            let not_one = || Fault::new(word, format!("expected a value, found `{word:.60}`"));
            values.push(DataRange::value(value.ok_or_else(not_one)?));
        }
        Ok(if values.len() == 1 { values.remove(0) } else { DataRange::Or(values) })
    }

    /// A form that [`is_concrete`](super::survey::Survey::is_concrete), `*top*` or `*bottom*`.
    pub fn data_range(&mut self, form: SExpression<'a>) -> Result<'a, DataRange> {
        let any = DataRange::Space(ValueSpace::Any);
        let Some((head, mut arguments)) = form.call() else {
            return Ok(match truth_value(form) {
                Some(true) => any,
                Some(false) => DataRange::Not(any.into()),
                None => self.datatype(form.name("a fuzzy concept")?),
            });
        };
        let keyword =
            if self.survey.modifiers.contains(head) { "".into() } else { lowercase(head) };
        let (and, or) = (meaning(&CONJUNCTIONS, &keyword), meaning(&DISJUNCTIONS, &keyword));
        if let Some(family) = and.or(or) {
            let operands =
                arguments.rest.map(|form| self.data_range(form)).collect::<Result<_>>()?;
            return Ok(match self.is_own_family(family) {
                true if and.is_some() => DataRange::And(operands),
                true => DataRange::Or(operands),
                false => self.unsupported_range(head),
            });
        }
        let operand = Box::new(self.data_range(arguments.next("a fuzzy concept")?)?);
        Ok(match &*keyword {
            "not" => DataRange::Not(operand),
            _ if form.items().next().and_then(SExpression::number).is_some() => {
                self.unsupported_range(head)
            }
            _ => DataRange::Modified(self.modifier(head), operand),
        })
    }

    fn is_own_family(&self, family: Connective) -> bool {
        let logic = self.kb.logic().0;
        logic.conjunction(family) == logic.conjunction(Connective::Logic)
    }

    fn unsupported_range(&mut self, head: &'a str) -> DataRange {
        let what = format!("`({head} …)` over fuzzy sets of values");
        self.warn(codes::UNSUPPORTED_AXIOM, head, format!("{what} is not supported"));
        DataRange::Unsupported(what.into())
    }

    pub fn datatype(&mut self, name: &'a str) -> DataRange {
        if !self.survey.datatypes.contains(name) {
            let message =
                format!("`{name}` is no fuzzy concept, so what uses it has no known degree");
            self.warn_about(codes::UNKNOWN_BASE, name, message);
        }
        DataRange::Named(self.entity(name))
    }

    pub fn modifier(&mut self, name: &'a str) -> ModifierId {
        if !self.survey.modifiers.contains(name) {
            let offer = suggestion(name, crate::fuzzydl::keywords::operators());
            let message =
                format!("`{name}` is no modifier, so its result has no known degree{offer}");
            self.warn_about(codes::UNKNOWN_MODIFIER, name, message);
        }
        self.entity(name)
    }
}

/// The number as it is written, given the nearest `f64`, which is all that a constant's name has.
fn exact(word: &str, nearest: f64) -> Value {
    Value::decimal(word).unwrap_or(Value::Number(nearest))
}
