//! The expressions of the Manchester syntax as text: its keywords, brackets and quotes. Documents
//! and the concepts in messages are both put together from these phrases.

use crate::kb::Comparison;
use crate::owl::manchester::grammar::Quantifier;

/// A printed class expression or data range.
pub(crate) struct Phrase {
    pub text: String,
    /// Whether it needs brackets as an operand.
    is_compound: bool,
}

impl Phrase {
    /// A name or a number.
    pub fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_compound: false }
    }

    fn compound(text: String) -> Self {
        Self { text, is_compound: true }
    }

    pub fn operand(self) -> String {
        if self.is_compound { format!("({})", self.text) } else { self.text }
    }

    pub fn complement(self) -> Self {
        Self::compound(format!("not {}", self.operand()))
    }

    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::compound(join(parts, " and ", Self::operand))
    }

    pub fn or(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::compound(join(parts, " or ", Self::operand))
    }

    pub fn one_of(members: impl IntoIterator<Item = String>) -> Self {
        Self::atom(format!("{{{}}}", join(members, ", ", |it| it)))
    }

    pub fn restriction(property: String, quantifier: Quantifier, filler: Self) -> Self {
        Self::compound(format!("{property} {quantifier} {}", filler.operand()))
    }

    pub fn has_value(property: String, value: String) -> Self {
        Self::compound(format!("{property} value {value}"))
    }

    pub fn has_self(role: String) -> Self {
        Self::compound(format!("{role} Self"))
    }

    /// A datatype with the name and the value of each facet.
    pub fn restricted<'a>(
        base: String,
        facets: impl IntoIterator<Item = (&'a str, String)>,
    ) -> Self {
        let facets = join(facets, ", ", |(name, value)| format!("{name} {value}"));
        Self::atom(format!("{base}[{facets}]"))
    }

    // Queries and messages extend the syntax with the three below.

    pub fn call(name: &str, arguments: impl IntoIterator<Item = String>) -> Self {
        Self::atom(format!("{name}({})", join(arguments, ", ", |it| it)))
    }

    pub fn weighted(weight: f64, operand: Self) -> Self {
        Self::compound(format!("{weight} * {}", operand.operand()))
    }

    pub fn inequality(left: String, comparison: Comparison, right: f64) -> Self {
        Self::compound(format!("{left} {} {right}", sign(comparison)))
    }
}

pub(crate) fn join<T>(
    parts: impl IntoIterator<Item = T>,
    separator: &str,
    text: impl FnMut(T) -> String,
) -> String {
    parts.into_iter().map(text).collect::<Vec<_>>().join(separator)
}

pub(crate) fn role(property: String, inverted: bool) -> String {
    if inverted { format!("inverse {property}") } else { property }
}

pub(crate) fn quote(text: &str, mark: char) -> String {
    format!("{mark}{}{mark}", text.replace('\\', r"\\").replace(mark, &format!("\\{mark}")))
}

pub(crate) fn typed_literal(text: &str, datatype: &str) -> String {
    format!("{}^^{datatype}", quote(text, '"'))
}

pub(crate) fn tagged_literal(text: &str, language: &str) -> String {
    format!("{}@{language}", quote(text, '"'))
}

pub(crate) fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "<",
        Comparison::AtMost => "<=",
        Comparison::Equal => "=",
        Comparison::AtLeast => ">=",
        Comparison::Greater => ">",
    }
}
