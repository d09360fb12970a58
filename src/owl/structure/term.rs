//! The shape that every OWL syntax shares: the constructors of the functional syntax.

use crate::owl::iri::Iri;
use horned_owl::model::{ArcStr, Literal};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term<'a> {
    Iri(Iri),
    /// A blank node, without `_:`.
    Blank(ArcStr),
    Literal(Literal<ArcStr>),
    Number(u32),
    /// A constructor and its arguments. The lists of a key have no name.
    Call(&'a str, Vec<Term<'a>>),
}

impl<'a> Term<'a> {
    pub fn call(name: &'a str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Call(name, arguments.into_iter().collect())
    }

    /// The same axiom or annotation with these annotations.
    pub fn annotated(mut self, annotations: &[Self]) -> Self {
        if let Self::Call(_, arguments) = &mut self {
            arguments.splice(..0, annotations.iter().cloned());
        }
        self
    }

    pub fn is_call(&self, name: &str) -> bool {
        matches!(self, Self::Call(called, _) if *called == name)
    }

    /// The message for finding this term where something else belongs.
    pub fn unexpected<T>(&self, expected: &str) -> Result<T, String> {
        let found = match self {
            Self::Iri(iri) => &format!("<{iri}>"),
            Self::Blank(_) => "an anonymous individual",
            Self::Literal(_) => "a literal",
            Self::Number(_) => "a number",
            Self::Call("", _) => "a list",
            Self::Call(name, _) => name,
        };
        Err(format!("expected {expected}, found {}", crate::owl::report::excerpt(found)))
    }
}

/// The arguments of a constructor that are still to be read.
pub(in crate::owl) struct Arguments<'a> {
    name: &'a str,
    terms: std::vec::IntoIter<Term<'a>>,
}

type Reader<'a, T> = fn(Term<'a>) -> Result<T, String>;

impl<'a> Arguments<'a> {
    pub fn new(name: &'a str, terms: Vec<Term<'a>>) -> Self {
        Self { name, terms: terms.into_iter() }
    }

    pub fn peek(&self) -> Option<&Term<'a>> {
        self.terms.as_slice().first()
    }

    pub fn one<T>(&mut self, read: Reader<'a, T>) -> Result<T, String> {
        read(self.terms.next().ok_or_else(|| format!("{} lacks an argument", self.name))?)
    }

    pub fn optional<T>(&mut self, read: Reader<'a, T>) -> Result<Option<T>, String> {
        self.terms.next().map(read).transpose()
    }

    pub fn rest<T>(&mut self, read: Reader<'a, T>) -> Result<Vec<T>, String> {
        self.terms.by_ref().map(read).collect()
    }

    /// Gives `result`, unless an argument is left over.
    pub fn finish<T>(self, result: T) -> Result<T, String> {
        self.peek()
            .map_or(Ok(result), |extra| extra.unexpected(&format!("the end of {}", self.name)))
    }
}
