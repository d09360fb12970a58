//! Random data ranges, values, membership functions and modifiers.

use super::Feature::*;
use super::Generator;
use fastrand::Rng;
use fzowl::kb::*;
use std::sync::Arc;

const STRINGS: [&str; 5] = ["", "a", "ab", "b", "abc"];
const URI: &str = "http://www.w3.org/2001/XMLSchema#anyURI";
const BINARY: &str = "http://www.w3.org/2001/XMLSchema#hexBinary";
const OTHERS: [(&str, &str); 9] = [
    ("@en", "a"),
    ("@en", "b"),
    ("@en-gb", "ab"),
    ("@it", ""),
    (URI, "a"),
    (URI, "bc"),
    (BINARY, ""),
    (BINARY, "0A"),
    (BINARY, "0A0B"),
];

/// Places the steps 0 to 10, on which all parameters lie, on the number line.
#[derive(Clone, Copy)]
pub struct Scale {
    origin: f64,
    unit: f64,
}

impl Scale {
    /// Sums of features are compared within a relative slack, so they need a `modest` scale.
    pub fn pick(rng: &mut Rng, modest: bool) -> Self {
        let (origin, unit) = match rng.u8(..if modest { 8 } else { 12 }) {
            0..5 => (0.0, 1.0),
            5 => (-5.0, 1.0),
            6 => (0.0, 0.25),
            7 => (100.0, 25.0),
            8 => (0.0, 1e9),
            9 => (1e9, 1.0),
            10 => (0.0, 1e-7),
            _ => (-0.3, 0.1),
        };
        Self { origin, unit }
    }

    fn at(self, step: impl Into<f64>) -> f64 {
        let x = self.origin + self.unit * step.into();
        // As a person would write it: 0.6, not 0.6000000000000001.
        if x.abs() < 1e3 { (x * 1e12).round() / 1e12 } else { x }
    }
}

fn other((datatype, text): (&str, &str)) -> Value {
    Value::Other(Arc::new((datatype.into(), text.into())))
}

impl Generator {
    pub(super) fn data_signature(&mut self) {
        let properties = self.pick(&[1, 1, 2]);
        for property in self.case.declare("t", properties) {
            if self.has(Variables) || self.chance(0.65) {
                self.state(Axiom::DataFunctional(property));
            }
            if self.has(Variables) || self.chance(0.3) {
                self.state(Axiom::CrispDataProperty(property));
            }
        }
        // Each is declared once defined, so that no definition is cyclic.
        for count in 1..=2 {
            let range = if count == 1 { self.fuzzy_range() } else { self.range(1) };
            let id = self.case.declare("D", count)[count - 1];
            self.case.signature.define_datatype(id, range);
        }
        self.case.values = self.candidate_values();
    }

    /// The steps, values just beside and between them, and values of every other kind.
    fn candidate_values(&self) -> Vec<Value> {
        let steps = (-1..=11).flat_map(|k| [0.0, 0.01, 0.5, 0.99].map(|part| f64::from(k) + part));
        let mut numbers: Vec<_> = steps.map(|step| self.scale.at(step)).collect();
        numbers.extend((0..=10).flat_map(|k| [self.scale.at(k).floor(), self.scale.at(k).ceil()]));
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        let mut values: Vec<_> = numbers.into_iter().map(Value::Number).collect();
        values.extend([Value::Boolean(true), Value::String("ba".into())]);
        if self.has(Literals) {
            values.extend(
                STRINGS.iter().chain(&["c", "bbbb"]).map(|&text| Value::String(text.into())),
            );
            values.extend((-1..=4).map(|day| Value::Date(day.into())));
            values.extend((-1..=7).map(|half| Value::DateTime(f64::from(half) / 2.0)));
            values.extend(OTHERS.map(other));
            values.push(Value::Boolean(false));
        }
        values
    }

    fn number(&mut self) -> f64 {
        self.scale.at(self.rng.u8(..=10))
    }

    pub(super) fn literal(&mut self) -> Value {
        if !self.sometimes(Literals, 0.7) {
            return Value::Number(self.number());
        }
        match self.rng.u8(..10) {
            0..3 => Value::Boolean(self.rng.bool()),
            3..7 => Value::String(self.pick(&STRINGS).into()),
            7 => Value::Date(self.rng.u8(..4).into()),
            8 => Value::DateTime(self.rng.u8(..4).into()),
            _ => other(self.pick(&OTHERS)),
        }
    }

    /// Steps in order, which now and then coincide.
    fn steps<const N: usize>(&mut self) -> [u8; N] {
        let mut steps = [0; N].map(|_| self.rng.u8(..=10));
        steps.sort_unstable();
        steps
    }

    fn points(&mut self, place: impl Fn(u8) -> f64) -> Vec<(f64, f64)> {
        self.steps::<4>().map(|step| (place(step), self.tenths(0..=10))).into()
    }

    pub(super) fn shape(&mut self, place: impl Fn(u8) -> f64) -> MembershipFunction {
        let [a, b, c, d] = self.steps().map(&place);
        match self.rng.u8(..10) {
            0 | 1 => MembershipFunction::LeftShoulder(b, d),
            2 | 3 => MembershipFunction::RightShoulder(a, c),
            4 | 5 => MembershipFunction::Triangular(a, b, d),
            6 => MembershipFunction::Trapezoidal(a, b, c, d),
            7 => MembershipFunction::Crisp(a, c),
            8 => MembershipFunction::Linear(
                place(0),
                place(10),
                place(self.rng.u8(1..10)),
                self.tenths(0..=10),
            ),
            _ => MembershipFunction::Piecewise(self.points(place)),
        }
    }

    pub(super) fn modifier(&mut self) -> Modifier {
        let tenth = |step| f64::from(step) / 10.0;
        match self.rng.u8(..8) {
            0 | 1 => Modifier::Linear(self.pick(&[0.25, 0.5, 1.0, 3.0, 4.0])),
            2 | 3 => Modifier::Power(self.pick(&[0.5, 1.5, 2.0, 2.0, 3.0])),
            4 | 5 => {
                let [a, b, c] = self.steps().map(tenth);
                Modifier::Triangular(a, b, c)
            }
            6 => Modifier::Piecewise(vec![
                (0.0, 0.0),
                (self.tenths(1..=9), self.tenths(0..=10)),
                (1.0, 1.0),
            ]),
            _ => Modifier::Piecewise(self.points(tenth)),
        }
    }

    fn fuzzy_range(&mut self) -> DataRange {
        let scale = self.scale;
        DataRange::Fuzzy(self.shape(|step| scale.at(step)))
    }

    pub(super) fn range(&mut self, depth: usize) -> DataRange {
        if depth == 0 || self.chance(0.55) {
            return self.simple_range();
        }
        let operand = |this: &mut Self| this.range(depth - 1);
        if self.sometimes(Modifiers, 0.5) {
            return DataRange::Modified(self.any(), operand(self).into());
        }
        match self.rng.u8(..5) {
            0 => DataRange::Not(operand(self).into()),
            1 => DataRange::And(self.few(operand)),
            2 => DataRange::And(vec![DataRange::Space(ValueSpace::Integer), operand(self)]),
            _ => DataRange::Or(self.few(operand)),
        }
    }

    fn simple_range(&mut self) -> DataRange {
        if self.sometimes(Literals, 0.7) {
            return self.crisp_range();
        }
        match self.rng.u8(..10) {
            0..3 => self.fuzzy_range(),
            3..7 => DataRange::Named(self.any()),
            _ => DataRange::Compare(self.comparison(), self.number().into()),
        }
    }

    fn crisp_range(&mut self) -> DataRange {
        use ValueSpace::*;
        match self.rng.u8(..20) {
            0..6 => {
                let rare = self.pick(&[
                    Any,
                    Date,
                    DateTime,
                    DateTimeStamp,
                    TaggedString,
                    Other(URI.into()),
                    Other(BINARY.into()),
                ]);
                let numbers = self.pick(&[Number, Real, Rational, Decimal, Float, Double]);
                DataRange::Space(self.pick(&[numbers, Integer, Boolean, Boolean, String, rare]))
            }
            6..9 => DataRange::Length(self.comparison(), self.rng.u32(..4)),
            9 if self.chance(0.5) => DataRange::Pattern(self.pick(&["a.*", "ab.*"]).into()),
            10 | 11 => {
                let length = Facet::Length(self.comparison(), self.rng.u32(..3));
                let (space, facet) = self.pick(&[
                    (TaggedString, Facet::LanguageRange("en".into())),
                    (TaggedString, Facet::LanguageRange("en-gb".into())),
                    (TaggedString, length.clone()),
                    (Other(URI.into()), Facet::Pattern("a.*".into())),
                    (Other(URI.into()), length.clone()),
                    (Other(BINARY.into()), length),
                ]);
                DataRange::Facet(space, facet)
            }
            _ => match self.literal() {
                ordered @ (Value::Number(_) | Value::Date(_) | Value::DateTime(_)) => {
                    DataRange::Compare(self.comparison(), ordered.into())
                }
                value => DataRange::value(value),
            },
        }
    }

    pub(super) fn data_restriction(&mut self) -> Concept {
        if self.sometimes(Variables, 0.4) {
            let mut sum = LinearExpression::default();
            sum.terms.push((1.0, Quantity::Feature(self.any())));
            let second = [Quantity::Feature(self.any()), Quantity::Variable(self.any())];
            sum.terms.push((self.pick(&[-2.0, -1.0, 0.5, 1.0]), self.pick(&second)));
            sum.constant = -self.number();
            Concept::Compare(sum.into(), self.comparison())
        } else if self.chance(0.75) {
            Concept::data_some(self.any(), self.range(2))
        } else {
            Concept::data_all(self.any(), self.range(2))
        }
    }
}
