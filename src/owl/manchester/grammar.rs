//! The expressions of the Manchester syntax. Class expressions and data ranges look alike, so one
//! tree holds both until their names are known.

use super::parser::is_keyword;
use super::phrase::sign;
use crate::kb::Comparison;
use crate::owl::structure::tokens::{Dialect, Result, Token, Tokens};
use horned_owl::vocab::Facet;
use std::borrow::Cow;
use std::fmt;

/// The words that cannot be names without quotes.
pub(crate) const RESERVED: [&str; 12] = [
    "and", "or", "not", "that", "some", "only", "value", "min", "max", "exactly", "inverse", "Self",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// A name or a number.
    Word,
    Iri,
    /// In single quotes.
    Quoted,
    /// In double quotes.
    Text,
}

/// A name or a literal.
#[derive(Clone, Debug)]
pub(crate) struct Atom<'a> {
    pub text: Cow<'a, str>,
    pub notation: Notation,
    pub language: &'a str,
    pub datatype: Option<Box<Atom<'a>>>,
    pub offset: usize,
}

impl Atom<'_> {
    /// The lexical form and the XML Schema type of a number or truth value without quotes.
    pub fn bare_literal(&self) -> Option<(&str, &'static str)> {
        let text = Some(&*self.text).filter(|_| self.notation == Notation::Word)?;
        let number = text.strip_suffix(['f', 'F']).unwrap_or(text);
        if matches!(text, "true" | "false") {
            return Some((text, "boolean"));
        }
        // A number may be too large for a double, and Rust also reads `inf` and `nan`.
        number.parse::<f64>().ok().filter(|_| !number.contains(['n', 'N']))?;
        Some(match number {
            _ if number != text => (number, "float"),
            _ if number.contains(['e', 'E']) => (number, "double"),
            _ if number.contains('.') => (number, "decimal"),
            _ => (number, "integer"),
        })
    }

    pub fn is_literal(&self) -> bool {
        self.notation == Notation::Text || self.bare_literal().is_some()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Property<'a> {
    pub name: Atom<'a>,
    pub inverted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Some,
    Only,
    Min(u32),
    Max(u32),
    Exactly(u32),
}

#[derive(Clone, Debug)]
pub(crate) enum Expr<'a> {
    Atom(Atom<'a>),
    Not(Box<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
    OneOf(Vec<Atom<'a>>),
    /// A datatype with facets.
    Restricted(Atom<'a>, Vec<(Facet, Atom<'a>)>),
    Quantified(Box<Property<'a>>, Quantifier, Option<Box<Self>>),
    HasValue(Box<Property<'a>>, Atom<'a>),
    HasSelf(Box<Property<'a>>),
    /// `inverse p` as an argument, in queries.
    Inverse(Box<Property<'a>>),
    /// `name(arguments)`, in queries. `w * C` is the function `*`, and `p >= v` the function `>=`.
    Call(Atom<'a>, Vec<Self>),
}

impl Quantifier {
    /// The quantifier that compares the count with `n`. No count is less than 0.
    pub fn counting(comparison: Comparison, n: u32) -> Option<Self> {
        Some(match comparison {
            Comparison::Less => Self::Max(n.checked_sub(1)?),
            Comparison::AtMost => Self::Max(n),
            Comparison::Equal => Self::Exactly(n),
            Comparison::AtLeast => Self::Min(n),
            Comparison::Greater => Self::Min(n.saturating_add(1)),
        })
    }
}

impl fmt::Display for Quantifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Some => f.write_str("some"),
            Self::Only => f.write_str("only"),
            Self::Min(count) => write!(f, "min {count}"),
            Self::Max(count) => write!(f, "max {count}"),
            Self::Exactly(count) => write!(f, "exactly {count}"),
        }
    }
}

impl Expr<'_> {
    /// Where its first name stands.
    pub fn offset(&self) -> usize {
        match self {
            Self::Atom(name) | Self::Restricted(name, _) | Self::Call(name, _) => name.offset,
            Self::Not(inner) => inner.offset(),
            Self::And(parts) | Self::Or(parts) => parts.first().map_or(0, Self::offset),
            Self::OneOf(members) => members.first().map_or(0, |first| first.offset),
            Self::Quantified(it, ..)
            | Self::HasValue(it, _)
            | Self::HasSelf(it)
            | Self::Inverse(it) => it.name.offset,
        }
    }
}

/// The facets that are written as words.
const FACETS: [(&str, Facet); 7] = [
    ("length", Facet::Length),
    ("minLength", Facet::MinLength),
    ("maxLength", Facet::MaxLength),
    ("pattern", Facet::Pattern),
    ("langRange", Facet::LangRange),
    ("totalDigits", Facet::TotalDigits),
    ("fractionDigits", Facet::FractionDigits),
];

impl<'a> Tokens<'a> {
    pub fn expression(&mut self) -> Result<Expr<'a>> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![self.primary()?];
            while self.keyword("and")? || self.keyword("that")? {
                parts.push(self.primary()?);
            }
            alternatives.push(joined(parts, Expr::And));
            if !self.keyword("or")? {
                return Ok(joined(alternatives, Expr::Or));
            }
        }
    }

    /// One or more of what `read` reads, with commas between them.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut all = vec![read(self)?];
        while self.accept(&Token::Sign(','))? {
            all.push(read(self)?);
        }
        Ok(all)
    }

    pub fn keyword(&mut self, keyword: &str) -> Result<bool> {
        self.accept(&Token::Word(keyword))
    }

    pub fn at_atom(&self) -> bool {
        match self.next {
            Token::Word(word) => self.dialect == Dialect::Query || !is_keyword(word),
            Token::Iri(_) | Token::Quoted(_) | Token::Text(..) => true,
            _ => false,
        }
    }

    pub fn atom(&mut self) -> Result<Atom<'a>> {
        let mut atom = self.untyped_atom()?;
        if atom.notation == Notation::Text && self.accept(&Token::Typed)? {
            atom.datatype = Some(self.untyped_atom()?.into());
        }
        Ok(atom)
    }

    fn untyped_atom(&mut self) -> Result<Atom<'a>> {
        let (text, notation, language) = match &self.next {
            Token::Word(word) if self.at_atom() => ((*word).into(), Notation::Word, ""),
            Token::Iri(iri) => ((*iri).into(), Notation::Iri, ""),
            Token::Quoted(name) => (name.clone(), Notation::Quoted, ""),
            Token::Text(text, language) => (text.clone(), Notation::Text, *language),
            _ => return self.unexpected("a name or a value"),
        };
        let atom = Atom { text, notation, language, datatype: None, offset: self.offset };
        self.take().map(|_| atom)
    }

    pub fn property(&mut self) -> Result<Property<'a>> {
        let inverted = self.keyword("inverse")?;
        let enclosed = inverted && self.accept(&Token::Sign('('))?;
        let name = self.atom()?;
        if enclosed {
            self.expect(')')?;
        }
        Ok(Property { name, inverted })
    }

    fn at_primary(&self) -> bool {
        match self.next {
            Token::Word(word) if RESERVED.contains(&word) => {
                !matches!(word, "and" | "or" | "that" | "some" | "only")
            }
            Token::Sign(sign) => matches!(sign, '(' | '{'),
            _ => self.at_atom(),
        }
    }

    fn primary(&mut self) -> Result<Expr<'a>> {
        if !self.at_primary() {
            return self.unexpected("a name, `not`, `(` or `{`");
        }
        self.enter()?;
        let expression = if self.keyword("not")? {
            Expr::Not(self.operand()?.into())
        } else if self.accept(&Token::Sign('('))? {
            let inner = self.expression()?;
            self.expect(')').map(|()| inner)?
        } else if self.accept(&Token::Sign('{'))? {
            let members =
                if self.next == Token::Sign('}') { Vec::new() } else { self.list(Self::atom)? };
            self.expect('}').map(|()| Expr::OneOf(members))?
        } else {
            let head = self.property()?.into();
            self.restriction(head)?
        };
        self.leave();
        Ok(expression)
    }

    /// What follows `not` or a quantifier. Its brackets are no level of nesting of their own.
    fn operand(&mut self) -> Result<Expr<'a>> {
        if !self.accept(&Token::Sign('('))? {
            return self.primary();
        }
        let inner = self.expression()?;
        self.expect(')').map(|()| inner)
    }

    /// What follows a name that may be a property.
    fn restriction(&mut self, head: Box<Property<'a>>) -> Result<Expr<'a>> {
        let quantifier = if self.keyword("some")? {
            Quantifier::Some
        } else if self.keyword("only")? {
            Quantifier::Only
        } else if self.keyword("min")? {
            Quantifier::Min(self.cardinality()?)
        } else if self.keyword("max")? {
            Quantifier::Max(self.cardinality()?)
        } else if self.keyword("exactly")? {
            Quantifier::Exactly(self.cardinality()?)
        } else if self.keyword("value")? {
            return Ok(Expr::HasValue(head, self.atom()?));
        } else if self.keyword("Self")? {
            return Ok(Expr::HasSelf(head));
        } else if head.inverted && self.dialect == Dialect::Query && self.next == Token::Sign(',') {
            return Ok(Expr::Inverse(head));
        } else if head.inverted {
            return self.unexpected("a restriction such as `some`");
        } else {
            return self.named(head.name);
        };
        if quantifier == Quantifier::Some && self.keyword("Self")? {
            return Ok(Expr::HasSelf(head));
        }
        let has_filler =
            matches!(quantifier, Quantifier::Some | Quantifier::Only) || self.at_primary();
        let filler = if has_filler { Some(self.operand()?.into()) } else { None };
        Ok(Expr::Quantified(head, quantifier, filler))
    }

    fn named(&mut self, name: Atom<'a>) -> Result<Expr<'a>> {
        let in_query = self.dialect == Dialect::Query;
        if self.accept(&Token::Sign('['))? {
            let facets = self.list(Self::facet)?.concat();
            self.expect(']').map(|()| Expr::Restricted(name, facets))
        } else if in_query && self.accept(&Token::Sign('('))? {
            let arguments = self.list(Self::expression)?;
            self.expect(')').map(|()| Expr::Call(name, arguments))
        } else if in_query && self.next == Token::Word("*") {
            Ok(Expr::Call(self.atom()?, vec![Expr::Atom(name), self.primary()?]))
        } else if in_query && let Token::Compare(comparison) = self.next {
            let function =
                Atom { text: sign(comparison).into(), notation: Notation::Word, ..name.clone() };
            self.take()?;
            Ok(Expr::Call(function, vec![Expr::Atom(name), Expr::Atom(self.atom()?)]))
        } else {
            Ok(Expr::Atom(name))
        }
    }

    fn cardinality(&mut self) -> Result<u32> {
        match self.next {
            Token::Word(word) if let Ok(number) = word.parse() => self.take().map(|_| number),
            _ => self.unexpected("a cardinality"),
        }
    }

    fn facet(&mut self) -> Result<Vec<(Facet, Atom<'a>)>> {
        let facets = match self.next {
            Token::Compare(Comparison::Less) => vec![Facet::MaxExclusive],
            Token::Compare(Comparison::AtMost) => vec![Facet::MaxInclusive],
            Token::Compare(Comparison::Equal) => vec![Facet::MinInclusive, Facet::MaxInclusive],
            Token::Compare(Comparison::AtLeast) => vec![Facet::MinInclusive],
            Token::Compare(Comparison::Greater) => vec![Facet::MinExclusive],
            Token::Word(word) if let Some(facet) = FACETS.iter().find(|facet| facet.0 == word) => {
                vec![facet.1.clone()]
            }
            _ => return self.unexpected("a facet such as `>=` or `length`"),
        };
        self.take()?;
        let value = self.atom()?;
        Ok(facets.into_iter().map(|facet| (facet, value.clone())).collect())
    }
}

fn joined<'a>(mut parts: Vec<Expr<'a>>, join: fn(Vec<Expr<'a>>) -> Expr<'a>) -> Expr<'a> {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}
