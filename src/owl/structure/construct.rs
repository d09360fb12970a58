//! The shape that every OWL syntax shares: the constructors of the functional syntax.

use crate::diagnostic::excerpt;
use crate::owl::iri::Iri;
use horned_owl::model::{ArcStr, Literal};

/// An axiom or a part of one, before its arguments are checked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Construct<'a> {
    Iri(Iri),
    /// A blank node, without `_:`.
    Blank(ArcStr),
    Literal(Literal<ArcStr>),
    Cardinality(u32),
    /// A constructor and its arguments. The lists of a key have no name.
    Call(&'a str, Vec<Construct<'a>>),
}

impl<'a> Construct<'a> {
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

    /// The message for finding this construct where something else belongs.
    pub fn unexpected<T>(&self, expected: &str) -> Result<T, String> {
        let found = match self {
            Self::Iri(iri) => &format!("<{iri}>"),
            Self::Blank(_) => "an anonymous individual",
            Self::Literal(_) => "a literal",
            Self::Cardinality(_) => "a number",
            Self::Call("", _) => "a list",
            Self::Call(name, _) => name,
        };
        Err(format!("expected {expected}, found {}", excerpt(found)))
    }
}

/// The arguments of a constructor that are still to be read.
pub(in crate::owl) struct Arguments<'a> {
    name: &'a str,
    constructs: std::vec::IntoIter<Construct<'a>>,
}

type Reader<'a, T> = fn(Construct<'a>) -> Result<T, String>;

impl<'a> Arguments<'a> {
    pub fn new(name: &'a str, constructs: Vec<Construct<'a>>) -> Self {
        Self { name, constructs: constructs.into_iter() }
    }

    pub fn peek(&self) -> Option<&Construct<'a>> {
        self.constructs.as_slice().first()
    }

    pub fn one<T>(&mut self, read: Reader<'a, T>) -> Result<T, String> {
        read(self.constructs.next().ok_or_else(|| format!("{} lacks an argument", self.name))?)
    }

    pub fn optional<T>(&mut self, read: Reader<'a, T>) -> Result<Option<T>, String> {
        self.constructs.next().map(read).transpose()
    }

    pub fn rest<T>(&mut self, read: Reader<'a, T>) -> Result<Vec<T>, String> {
        self.constructs.by_ref().map(read).collect()
    }

    /// Gives `result`, unless an argument is left over.
    pub fn finish<T>(self, result: T) -> Result<T, String> {
        self.peek()
            .map_or(Ok(result), |extra| extra.unexpected(&format!("the end of {}", self.name)))
    }
}
