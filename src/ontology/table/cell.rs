//! Cells that a program gives, with their types.

use super::source::trim;
use std::borrow::Cow;

/// A value of a [`Table`](super::Table) or a [`Fact`](super::Fact). The ontology says what datatype
/// it has.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// Unknown.
    #[default]
    Empty,
    /// A number. NaN is unknown.
    Number(f64),
    /// A number as programs write it, for those with more digits than an `f64` holds.
    Numeral(String),
    /// A text, a name, or any other value as people write it.
    Text(String),
}

impl Cell {
    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        trim(&self.text()).is_empty()
    }

    pub(super) fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Number(number) if !number.is_nan() => number.to_string().into(),
            Self::Numeral(text) if !text.eq_ignore_ascii_case("nan") => text.into(),
            Self::Text(text) => text.into(),
            Self::Empty | Self::Number(_) | Self::Numeral(_) => "".into(),
        }
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}
