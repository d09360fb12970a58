//! Modifiers, and fuzzy sets of numbers.

use super::names::Scope;
use super::{Text, Writer, junction, list, unsupported};
use crate::kb::{
    Comparison, DataPropertyId, DataRange, DatatypeId, Definition, KnowledgeBase,
    MembershipFunction, Modifier, ModifierId, Value, ValueSpace,
};
use crate::solver::tolerance::POINT_NOISE;

/// A datatype that fuzzyDL cannot name is written out where it is used. These limits keep such
/// definitions from overflowing the stack, and from multiplying without end.
pub(super) const MAX_UNFOLDINGS: usize = 10_000;
const MAX_UNFOLDING_DEPTH: usize = 64;

/// The values of one type, and for numbers only those between two bounds, which may be infinite.
pub(super) struct Interval {
    pub space: ValueSpace,
    least: f64,
    greatest: f64,
}

impl Interval {
    /// The interval that a range is, if it is one.
    pub fn of(kb: &KnowledgeBase, range: &DataRange) -> Option<Self> {
        let range = match range {
            DataRange::Named(datatype) => &kb.datatype(*datatype)?.body,
            _ => range,
        };
        let mut parts = Vec::new();
        conjuncts(range, &mut parts);
        let mut found = Self::all(ValueSpace::Number);
        if let [DataRange::Space(space @ (ValueSpace::String | ValueSpace::Boolean))] = parts[..] {
            return Some(Self { space: space.clone(), ..found });
        }
        if parts.contains(&&DataRange::Space(ValueSpace::Integer)) {
            found.space = ValueSpace::Integer;
        }
        for part in &parts {
            match part {
                DataRange::Space(space)
                    if matches!(space.numeric(), ValueSpace::Number | ValueSpace::Integer) => {}
                DataRange::Compare(op, to) => found.narrow(*op, &to.value)?,
                _ => return None,
            }
        }
        (!parts.is_empty() && found.least <= found.greatest).then_some(found)
    }

    fn narrow(&mut self, op: Comparison, to: &Value) -> Option<()> {
        let x = match *to {
            Value::Number(x) => x,
            Value::Double(x) if x.is_infinite() && op.holds(0f64.total_cmp(&x)) => return Some(()),
            // The bounds of xsd:long are far beyond what fuzzyDL can tell apart.
            Value::Long(ref long)
                if op != Comparison::Equal && long.to_f64().abs() >= i64::MAX as f64 =>
            {
                long.to_f64()
            }
            _ => return None,
        };
        let is_whole = self.space == ValueSpace::Integer;
        let (up, down) = if is_whole { (x.ceil(), x.floor()) } else { (x, x) };
        let (least, greatest) = match op {
            Comparison::Equal => (up, down),
            Comparison::AtLeast => (up, f64::INFINITY),
            Comparison::AtMost => (f64::NEG_INFINITY, down),
            Comparison::Greater if is_whole => (down + 1.0, f64::INFINITY),
            Comparison::Less if is_whole => (f64::NEG_INFINITY, up - 1.0),
            Comparison::Greater | Comparison::Less => return None,
        };
        (self.least, self.greatest) = (self.least.max(least), self.greatest.min(greatest));
        Some(())
    }

    /// All values of a type.
    pub fn all(space: ValueSpace) -> Self {
        Self { space, least: f64::NEG_INFINITY, greatest: f64::INFINITY }
    }

    /// Gives an interval of numbers the bounds that it lacks, and tells whether it lacked any.
    pub fn bound(&mut self, (least, greatest): (f64, f64)) -> bool {
        let is_open = matches!(self.space, ValueSpace::Number | ValueSpace::Integer)
            && !(self.least.is_finite() && self.greatest.is_finite());
        if is_open {
            self.least = if self.least.is_finite() { self.least } else { least };
            self.greatest = if self.greatest.is_finite() { self.greatest } else { greatest };
        }
        is_open
    }

    /// Such as `*integer* 0 9`. A missing bound is written as the greatest finite number.
    pub fn declaration(&self) -> Option<String> {
        let name = match self.space {
            ValueSpace::Integer => "*integer*",
            ValueSpace::Number => "*real*",
            ValueSpace::String => "*string*",
            ValueSpace::Boolean => "*boolean*",
            _ => return None,
        };
        let bound = |x: f64| {
            if x.is_finite() { x.to_string() } else { format!("{:e}", f64::MAX.copysign(x)) }
        };
        Some(match self.least.is_finite() || self.greatest.is_finite() {
            true => format!("{name} {} {}", bound(self.least), bound(self.greatest)),
            false => name.into(),
        })
    }

    fn function(&self) -> Option<MembershipFunction> {
        let (a, b) = (self.least, self.greatest);
        match (a.is_finite(), b.is_finite()) {
            (true, true) => Some(MembershipFunction::Crisp(a, b)),
            (true, false) => Some(MembershipFunction::RightShoulder(a, a)),
            (false, true) => Some(MembershipFunction::LeftShoulder(b, b)),
            (false, false) => None,
        }
    }
}

fn conjuncts<'a>(range: &'a DataRange, parts: &mut Vec<&'a DataRange>) {
    match range {
        DataRange::And(ranges) => ranges.iter().for_each(|range| conjuncts(range, parts)),
        _ => parts.push(range),
    }
}

pub(super) fn describe(space: &ValueSpace) -> String {
    match space.numeric() {
        ValueSpace::Integer => "that a value is whole, unless all values of its feature are",
        ValueSpace::Date | ValueSpace::DateTime => "a date",
        _ => "a set of values that are not numbers",
    }
    .into()
}

/// The name and the parameters of the shape that goes through a function's points.
fn shape(function: &MembershipFunction) -> Result<(&'static str, Vec<f64>), String> {
    let (xs, degrees): (Vec<_>, Vec<_>) = function.points().into_iter().unzip();
    Ok(match degrees[..] {
        _ if function.validate().is_err() => return Err("an invalid membership function".into()),
        [1.0, 0.0] => ("left-shoulder", xs),
        [0.0, 1.0] => ("right-shoulder", xs),
        [0.0, 1.0, 0.0] => ("triangular", xs),
        [0.0, 1.0, 1.0, 0.0] if xs[0] == xs[1] && xs[2] == xs[3] => ("crisp", xs[1..3].into()),
        [0.0, 1.0, 1.0, 0.0] => ("trapezoidal", xs),
        [0.0, b, 1.0] => ("linear", vec![xs[0], xs[2], xs[1], b]),
        _ => return Err("a piecewise-linear membership function".into()),
    })
}

fn call(name: &str, parameters: &[f64]) -> String {
    let parameters: Vec<_> = parameters.iter().map(f64::to_string).collect();
    format!("{name}({})", parameters.join(", "))
}

/// Such as `crisp(0, 9, 1, 2)`. The range must hold the parameters.
fn function_text(function: &MembershipFunction, (k1, k2): (f64, f64)) -> Text {
    let (name, mut parameters) = shape(function)?;
    if name != "linear" {
        let (first, last) = (parameters[0], parameters[parameters.len() - 1]);
        parameters.splice(..0, [k1.max(f64::MIN).min(first), k2.min(f64::MAX).max(last)]);
    }
    Ok(call(name, &parameters))
}

impl Writer<'_> {
    /// Adds the statement `(keyword name body)` to the definitions, and returns the name.
    pub(super) fn define(&mut self, keyword: &str, name: &str, body: &str) -> String {
        self.definitions
            .entry(format!("{keyword} {name}"))
            .or_insert_with(|| list(keyword, [name, body]));
        name.into()
    }

    pub(super) fn modifier(&mut self, id: ModifierId) -> Text {
        let modifier = self.kb.modifier(id).map(|definition| &definition.body);
        let modifier =
            modifier.filter(|body| body.validate().is_ok()).ok_or("an undefined modifier")?;
        let body = match (modifier, &modifier.points()[..]) {
            (&Modifier::Linear(c), _) => call("linear-modifier", &[c]),
            (&Modifier::Power(exponent), _) if exponent != 1.0 => {
                return Err(format!("the power modifier x^{exponent}"));
            }
            (_, [(0.0, 0.0), (1.0, 1.0)]) => call("linear-modifier", &[1.0]),
            (_, &[(a, 0.0), (b, 1.0), (c, 0.0)]) => call("triangular-modifier", &[a, b, c]),
            (_, &[(a, 0.0), (1.0, 1.0)]) => call("triangular-modifier", &[a, 1.0, 1.0]),
            (_, &[(0.0, 0.0), (x, y), (1.0, 1.0)])
                if (x + y - 1.0).abs() < POINT_NOISE && x * y > 0.0 =>
            {
                call("linear-modifier", &[x / y])
            }
            _ => return Err("a piecewise-linear modifier".into()),
        };
        let name = self.name(id).to_owned();
        Ok(self.define("define-modifier", &name, &body))
    }

    /// A fuzzy concept with the degrees of the range, at least on the values of `feature`.
    pub(super) fn set(&mut self, range: &DataRange, feature: Option<DataPropertyId>) -> Text {
        if !matches!(range, DataRange::Named(_))
            && let Some(function) = self.interval_function(range, feature)
        {
            return self.unnamed(&function);
        }
        let is_of_numbers = feature.is_some_and(|it| self.features.is_numeric(it));
        Ok(match range {
            DataRange::Named(datatype) => self.datatype(*datatype, feature)?,
            DataRange::Fuzzy(function) => self.unnamed(function)?,
            DataRange::Space(ValueSpace::Any) => "*top*".into(),
            DataRange::Space(space) if self.is_numeric(space, feature) => {
                let half = |op| DataRange::Compare(op, 0.0.into());
                self.set(
                    &DataRange::Or(vec![half(Comparison::AtMost), half(Comparison::AtLeast)]),
                    feature,
                )?
            }
            DataRange::Space(space) => return Err(describe(space)),
            // Other reasoners know `not` on a fuzzy concept, but no other connective.
            DataRange::Compare(op @ (Comparison::Less | Comparison::Greater), to)
                if is_of_numbers && matches!(to.value, Value::Number(_)) =>
            {
                let opposite =
                    if *op == Comparison::Less { Comparison::AtLeast } else { Comparison::AtMost };
                list("not", [self.set(&DataRange::Compare(opposite, to.clone()), feature)?])
            }
            DataRange::And(ranges)
                if is_of_numbers
                    && let [DataRange::Space(space), only] = &ranges[..]
                    && *space.numeric() == ValueSpace::Number =>
            {
                self.set(only, feature)?
            }
            DataRange::Compare(op, to) if matches!(to.value, Value::Number(_)) => {
                let weak =
                    if *op == Comparison::Less { Comparison::AtMost } else { Comparison::AtLeast };
                let not_at = DataRange::Not(DataRange::value(to.clone()).into());
                list("and", self.sets(&[DataRange::Compare(weak, to.clone()), not_at], feature)?)
            }
            DataRange::Not(operand) => match self.set(operand, feature)?.as_str() {
                "*top*" => "*bottom*".into(),
                "*bottom*" => "*top*".into(),
                operand => list("not", [operand]),
            },
            DataRange::And(ranges) => {
                simplified("and", "*top*", "*bottom*", self.sets(ranges, feature)?)
            }
            DataRange::Or(ranges) => {
                simplified("or", "*bottom*", "*top*", self.sets(ranges, feature)?)
            }
            DataRange::Modified(modifier, operand) => match self.set(operand, feature)? {
                constant if constant.starts_with('*') => return Err("a modified constant".into()),
                operand => list(&self.modifier(*modifier)?, [operand]),
            },
            DataRange::Compare(..) => return Err(describe(&ValueSpace::String)),
            DataRange::Length(..) | DataRange::Pattern(_) | DataRange::Facet(..) => {
                return Err("the length or the pattern of a string".into());
            }
            DataRange::Unsupported(what) => return Err(unsupported(what)),
        })
    }

    fn sets(
        &mut self,
        ranges: &[DataRange],
        feature: Option<DataPropertyId>,
    ) -> Result<Vec<String>, String> {
        ranges.iter().map(|range| self.set(range, feature)).collect()
    }

    /// Whether the space holds just the numbers among the values of the feature.
    fn is_numeric(&self, space: &ValueSpace, feature: Option<DataPropertyId>) -> bool {
        let is_whole = feature.is_some_and(|feature| self.features.is_integer(feature));
        *space.numeric() == ValueSpace::Number || (*space == ValueSpace::Integer && is_whole)
    }

    fn interval_function(
        &self,
        range: &DataRange,
        feature: Option<DataPropertyId>,
    ) -> Option<MembershipFunction> {
        Interval::of(self.kb, range)
            .filter(|found| self.is_numeric(&found.space, feature))?
            .function()
    }

    fn unnamed(&mut self, function: &MembershipFunction) -> Text {
        let (shape, parameters) = shape(function)?;
        let description = match (shape, &parameters[..]) {
            ("crisp", [a, b]) if a == b => format!("exactly_{a}"),
            ("left-shoulder", [a, b]) if a == b => format!("at-most_{a}"),
            ("right-shoulder", [a, b]) if a == b => format!("at-least_{a}"),
            _ => parameters.iter().fold(shape.to_owned(), |name, x| format!("{name}_{x}")),
        };
        let name = self.names.invent(Scope::Concept, &description);
        Ok(self.define("define-fuzzy-concept", &name, &function_text(function, self.spans.whole)?))
    }

    /// The name of a datatype if fuzzyDL can define it, and else its meaning for the feature.
    pub(super) fn datatype(&mut self, id: DatatypeId, feature: Option<DataPropertyId>) -> Text {
        let name = self.name(id).to_owned();
        if !self.datatypes.contains_key(&id) {
            let defined =
                self.unfold(id, |writer, definition| writer.define_datatype(id, &name, definition));
            self.datatypes.insert(id, defined.is_ok());
        }
        match self.datatypes[&id] {
            true => Ok(name),
            false => self.unfold(id, |writer, definition| writer.set(&definition.body, feature)),
        }
    }

    fn define_datatype(
        &mut self,
        id: DatatypeId,
        name: &str,
        definition: &Definition<DataRange>,
    ) -> Text {
        let range = self.spans.of(id, definition.range);
        let body = match (&definition.body, self.interval_function(&definition.body, None)) {
            (DataRange::Fuzzy(function), _) => function_text(function, range)?,
            (_, Some(function)) => function_text(&function, range)?,
            (body, None) => match (body, self.set(body, None)?) {
                (_, text) if text.starts_with('*') => {
                    return Err("a datatype of all values or none".into());
                }
                (DataRange::Modified(..), text) if text.matches('(').count() == 1 => {
                    format!("modified{}", text.replacen(' ', ", ", 1))
                }
                (_, text) => return Ok(self.define("define-concept", name, &text)),
            },
        };
        Ok(self.define("define-fuzzy-concept", name, &body))
    }

    /// Lets `write` work on the definition of a datatype.
    pub(super) fn unfold(
        &mut self,
        id: DatatypeId,
        write: impl FnOnce(&mut Self, &Definition<DataRange>) -> Text,
    ) -> Text {
        let definition = self.kb.datatype(id).filter(|_| !self.unfolding.contains(&id));
        let definition = definition.ok_or("a datatype that is undefined, or defined by itself")?;
        if self.budget == 0 || self.unfolding.len() == MAX_UNFOLDING_DEPTH {
            return Err("a datatype that is defined through so many others".into());
        }
        self.budget -= 1;
        self.unfolding.push(id);
        let text = write(self, definition);
        self.unfolding.pop();
        text
    }
}

/// A junction of sets with no constant in it: one of constants alone would be read as a class.
fn simplified(head: &str, unit: &str, zero: &str, mut operands: Vec<String>) -> String {
    operands.retain(|operand| operand != unit);
    if operands.iter().any(|operand| operand == zero) {
        zero.into()
    } else {
        junction(head, unit, operands)
    }
}
