//! Literals, and the two readings of them.

use super::Value;
use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

/// Which values of different datatypes are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DatatypeReading {
    /// OWL 2's datatype map: floats, doubles and real numbers are disjoint, floats are discrete,
    /// the two zeros differ, and so do two time zones.
    Owl,
    /// One number line, and one time line.
    Numeric,
}

impl DatatypeReading {
    /// Both readings.
    pub const ALL: &'static [Self] = &[Self::Owl, Self::Numeric];

    /// Its name in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Owl => "owl",
            Self::Numeric => "numeric",
        }
    }
}

impl fmt::Display for DatatypeReading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A value, with the form in which it was written where that is known.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Literal {
    /// What it denotes under the [`Numeric`](DatatypeReading::Numeric) reading.
    pub value: Value,
    /// The IRI of its datatype, kept so that writing gives back the type that was read.
    pub datatype: Option<Arc<str>>,
    written: Option<Arc<Written>>,
}

/// What a file says of a literal beyond its `value`.
#[derive(Debug)]
struct Written {
    /// The lexical form, unless it needed repair.
    text: Option<Box<str>>,
    owl: Value,
    /// The `value` that this belongs to, which a program may since have replaced.
    numeric: Value,
}

impl Literal {
    /// The literal that denotes `owl` under that reading.
    pub(crate) fn new(owl: Value, text: Option<&str>, datatype: Option<Arc<str>>) -> Self {
        let value = match owl.numeric().into_owned() {
            Value::Number(number) if !number.is_finite() => Value::Double(number),
            value => value,
        };
        let written = (text.is_some() || owl != value)
            .then(|| Arc::new(Written { text: text.map(Box::from), owl, numeric: value.clone() }));
        Self { value, datatype, written }
    }

    fn written(&self) -> Option<&Written> {
        self.written.as_deref().filter(|written| written.numeric == self.value)
    }

    /// The lexical form in which it was written, unless that is the one that its value has anyway.
    pub(crate) fn text(&self) -> Option<&str> {
        self.written()?.text.as_deref()
    }

    /// What it denotes, as the engines see it.
    pub(crate) fn under(&self, reading: DatatypeReading) -> Cow<'_, Value> {
        match reading {
            DatatypeReading::Owl => Cow::Borrowed(self.written().map_or(&self.value, |it| &it.owl)),
            DatatypeReading::Numeric => self.value.numeric(),
        }
    }
}

/// Two spellings of one value of one datatype are equal.
impl PartialEq for Literal {
    fn eq(&self, other: &Self) -> bool {
        let owl = DatatypeReading::Owl;
        self.datatype == other.datatype && self.under(owl) == other.under(owl)
    }
}

impl From<Value> for Literal {
    fn from(value: Value) -> Self {
        Self { value, datatype: None, written: None }
    }
}

impl From<f64> for Literal {
    fn from(number: f64) -> Self {
        Value::Number(number).into()
    }
}
