//! Data ranges over every datatype, as text and as sets.

use super::values::{INTEGERS, STRINGS, Value, Values, is_decimal, is_integer_of, is_string_of};
use fastrand::Rng;
use std::cmp::Ordering;

const OTHERS: [&str; 15] = [
    "rdfs:Literal",
    "owl:real",
    "owl:rational",
    "xsd:decimal",
    "xsd:float",
    "xsd:double",
    "xsd:dateTime",
    "xsd:dateTimeStamp",
    "rdf:PlainLiteral",
    "xsd:anyURI",
    "xsd:hexBinary",
    "xsd:base64Binary",
    "xsd:boolean",
    "rdf:XMLLiteral",
    "xsd:duration",
];

#[derive(Clone, Debug)]
pub enum Facet {
    Bound(&'static str, Value),
    Length(&'static str, usize),
    /// At most so many of the letters a and b.
    Letters(usize),
    Language(&'static str),
}

#[derive(Clone, Debug)]
pub enum Range {
    Restricted(String, Vec<Facet>),
    OneOf(Vec<Value>),
    Not(Box<Range>),
    And(Vec<Range>),
    Or(Vec<Range>),
}

/// Whether a value, as a reading has it, is of a datatype.
fn is_of(value: &Value, datatype: &str, is_owl: bool) -> bool {
    let name = datatype.split_once(':').unwrap().1;
    match (value, name) {
        (_, "Literal") | (Value::Real(_), "real" | "rational") => true,
        (Value::Real(number), "decimal") => !is_owl || is_decimal(number),
        (Value::Real(_), "float" | "double") => !is_owl,
        (Value::Real(number), _) => {
            INTEGERS.into_iter().any(|it| it.0 == name && is_integer_of(number, it))
        }
        (Value::Time(_, zone), "dateTimeStamp") => zone.is_some(),
        (Value::Float(_), "float")
        | (Value::Double(_), "double")
        | (Value::Time(..), "dateTime")
        | (Value::Text(..), "PlainLiteral")
        | (Value::Uri(_), "anyURI")
        | (Value::Hex(_), "hexBinary")
        | (Value::Base64(_), "base64Binary")
        | (Value::Boolean(_), "boolean")
        | (Value::Xml(_), "XMLLiteral")
        | (Value::Duration(..), "duration") => true,
        (Value::Text(text, ""), _) => is_string_of(text, name),
        _ => false,
    }
}

pub fn read(value: &Value, is_owl: bool) -> Value {
    if is_owl { value.clone() } else { value.numeric() }
}

impl Facet {
    fn admits(&self, value: &Value, is_owl: bool) -> bool {
        let holds = |name: &str, order: Ordering| match name {
            "minInclusive" | "minLength" => order.is_ge(),
            "maxInclusive" | "maxLength" => order.is_le(),
            "minExclusive" => order.is_gt(),
            "maxExclusive" => order.is_lt(),
            _ => order.is_eq(),
        };
        match (self, value) {
            (Self::Bound(name, bound), _) => {
                value.compare(&read(bound, is_owl)).is_some_and(|it| holds(name, it))
            }
            (Self::Length(name, length), _) => {
                value.length().is_some_and(|it| holds(name, it.cmp(length)))
            }
            (Self::Letters(most), Value::Text(text, _) | Value::Uri(text)) => {
                text.len() <= *most && text.chars().all(|it| "ab".contains(it))
            }
            (Self::Language(range), Value::Text(_, tag)) => {
                format!("{tag}-").starts_with(&format!("{range}-"))
            }
            _ => false,
        }
    }

    fn spell(&self, rng: &mut Rng) -> String {
        match self {
            Self::Bound(name, bound) => format!("xsd:{name} {}", bound.spell(rng)),
            Self::Length(name, length) => format!("xsd:{name} \"{length}\"^^xsd:integer"),
            Self::Letters(most) => format!("xsd:pattern \"[ab]{{0,{most}}}\""),
            Self::Language(range) => format!("rdf:langRange \"{range}\""),
        }
    }
}

impl Range {
    /// Whether it has a value, which must be as the reading has it.
    pub fn contains(&self, value: &Value, is_owl: bool) -> bool {
        match self {
            Self::Restricted(datatype, facets) => {
                is_of(value, datatype, is_owl) && facets.iter().all(|it| it.admits(value, is_owl))
            }
            Self::OneOf(all) => all.iter().any(|it| read(it, is_owl) == *value),
            Self::Not(it) => !it.contains(value, is_owl),
            Self::And(all) => all.iter().all(|it| it.contains(value, is_owl)),
            Self::Or(all) => all.iter().any(|it| it.contains(value, is_owl)),
        }
    }

    pub fn spell(&self, rng: &mut Rng) -> String {
        let (keyword, parts): (_, Vec<String>) = match self {
            Self::Restricted(datatype, facets) if facets.is_empty() => return datatype.clone(),
            Self::Restricted(datatype, facets) => {
                let facets = facets.iter().map(|it| it.spell(rng));
                ("DatatypeRestriction", [datatype.clone()].into_iter().chain(facets).collect())
            }
            Self::OneOf(all) => ("DataOneOf", all.iter().map(|it| it.spell(rng)).collect()),
            Self::Not(it) => ("DataComplementOf", vec![it.spell(rng)]),
            Self::And(all) => ("DataIntersectionOf", all.iter().map(|it| it.spell(rng)).collect()),
            Self::Or(all) => ("DataUnionOf", all.iter().map(|it| it.spell(rng)).collect()),
        };
        format!("{keyword}({})", parts.join(" "))
    }
}

impl Values {
    pub fn range(&mut self, depth: usize) -> Range {
        match self.rng.u8(..if depth == 0 { 4 } else { 9 }) {
            0..3 => self.restriction(),
            3 => Range::OneOf((0..self.rng.u8(1..4)).map(|_| self.any()).collect()),
            4..7 => Range::Not(self.range(depth - 1).into()),
            7 => Range::And(vec![self.range(depth - 1), self.range(depth - 1)]),
            _ => Range::Or(vec![self.range(depth - 1), self.range(depth - 1)]),
        }
    }

    fn restriction(&mut self) -> Range {
        let datatype = match self.rng.u8(..6) {
            0 => format!("xsd:{}", self.rng.choice(INTEGERS).unwrap().0),
            1 => format!("xsd:{}", self.rng.choice(STRINGS).unwrap()),
            _ => self.rng.choice(OTHERS).unwrap().into(),
        };
        let facets = (0..self.rng.u8(..3)).filter_map(|_| self.facet(&datatype)).collect();
        Range::Restricted(datatype, facets)
    }

    fn facet(&mut self, datatype: &str) -> Option<Facet> {
        let bound = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"];
        let bound = self.rng.choice(bound)?;
        let length = self.rng.choice(["length", "minLength", "maxLength"])?;
        let length = Facet::Length(length, self.rng.usize(..4));
        Some(match datatype.split_once(':')?.1 {
            "Literal" | "boolean" | "XMLLiteral" | "duration" => return None,
            "float" => Facet::Bound(bound, self.float(false)),
            "double" => Facet::Bound(bound, self.float(true)),
            "dateTime" | "dateTimeStamp" => Facet::Bound(bound, self.time()),
            "hexBinary" | "base64Binary" => length,
            "PlainLiteral" if self.rng.bool() => Facet::Language(self.rng.choice(["en", "en-gb"])?),
            name if STRINGS.contains(&name) || ["PlainLiteral", "anyURI"].contains(&name) => {
                if self.rng.bool() { length } else { Facet::Letters(self.rng.usize(..3)) }
            }
            _ => Facet::Bound(bound, self.real()),
        })
    }

    /// A range with few values, and a list that has all of them.
    pub fn finite_range(&mut self, is_owl: bool) -> (Range, Vec<Value>) {
        let between = |datatype: &str, low, high| {
            let facets =
                vec![Facet::Bound("minInclusive", low), Facet::Bound("maxInclusive", high)];
            Range::Restricted(datatype.into(), facets)
        };
        let integer = |it: i128| Value::Real(super::values::whole(self.centre + it));
        match self.rng.u8(..if is_owl { 7 } else { 5 }) {
            0 | 1 => {
                (between("xsd:integer", integer(-2), integer(2)), (-2..=2).map(integer).collect())
            }
            2 => {
                let texts = ["", "a", "b", "aa", "ab", "ba", "bb"];
                let short = Range::Restricted("xsd:string".into(), vec![Facet::Letters(2)]);
                (short, texts.map(|it| Value::Text(it.into(), "")).into())
            }
            3 => {
                let empty =
                    Range::Restricted("xsd:hexBinary".into(), vec![Facet::Length("length", 0)]);
                let range = Range::Or(vec![empty, Range::Restricted("xsd:boolean".into(), vec![])]);
                (range, vec![Value::Hex(Vec::new()), Value::Boolean(false), Value::Boolean(true)])
            }
            4 => {
                let all: Vec<Value> = (0..5).map(|_| self.any()).collect();
                (Range::OneOf(all.clone()), all)
            }
            5 => {
                let zeros = [0f32, -0f32].map(|it| Value::Float(it.to_bits()));
                let all = (-2..=2).map(|it| self.float_at(it)).chain(zeros).collect();
                (between("xsd:float", self.float_at(-2), self.float_at(2)), all)
            }
            _ => {
                let zeros = [0f64, -0f64].map(|it| Value::Double(it.to_bits()));
                let all = (-2..=2).map(|it| self.double_at(it)).chain(zeros).collect();
                (between("xsd:double", self.double_at(-2), self.double_at(2)), all)
            }
        }
    }
}
