//! Views of the syntax tree, and the faults that stop reading.

use crate::diagnostic::Cause;
use std::borrow::Cow;
use std::fmt;

/// Why reading stopped.
pub(crate) struct Fault<'a> {
    /// A slice of the file's text, which gives the place.
    pub at: &'a str,
    pub cause: Cause,
}

pub(crate) type Result<'a, T> = std::result::Result<T, Fault<'a>>;

impl<'a> Fault<'a> {
    pub fn new(at: &'a str, message: impl Into<String>) -> Self {
        Self { at, cause: Cause::Syntax(message.into()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    /// `"…"`
    String,
    /// `(…)`
    List,
    /// `{…}`
    Set,
    /// `[>= …]`
    Threshold,
}

impl Kind {
    pub fn brackets(self) -> (u8, u8) {
        match self {
            Self::Set => (b'{', b'}'),
            Self::Threshold => (b'[', b']'),
            Self::List | Self::Word => (b'(', b')'),
            Self::String => (b'"', b'"'),
        }
    }
}

pub(crate) struct Node<'a> {
    pub kind: Kind,
    /// The word, the string without its quotes, or the opening bracket.
    pub text: &'a str,
    /// The number of nodes in the subtree.
    pub size: u32,
}

/// A node with all that it encloses.
#[derive(Clone, Copy)]
pub(crate) struct SExpression<'a>(&'a [Node<'a>]);

/// Forms that stand side by side.
#[derive(Clone)]
pub(crate) struct Forms<'a>(pub &'a [Node<'a>]);

impl<'a> Iterator for Forms<'a> {
    type Item = SExpression<'a>;

    fn next(&mut self) -> Option<SExpression<'a>> {
        let (form, rest) = self.0.split_at(self.0.first()?.size as usize);
        self.0 = rest;
        Some(SExpression(form))
    }
}

impl<'a> SExpression<'a> {
    pub fn kind(self) -> Kind {
        self.0[0].kind
    }

    pub fn text(self) -> &'a str {
        self.0[0].text
    }

    pub fn items(self) -> Forms<'a> {
        Forms(&self.0[1..])
    }

    /// This form and every form inside it.
    pub fn descendants(self) -> impl Iterator<Item = SExpression<'a>> {
        (0..self.0.len()).filter_map(move |start| Forms(&self.0[start..]).next())
    }

    pub fn word(self) -> Option<&'a str> {
        (self.kind() == Kind::Word).then(|| self.text())
    }

    /// The text of a word, or of a quoted name.
    pub fn atom(self) -> Option<&'a str> {
        matches!(self.kind(), Kind::Word | Kind::String).then(|| self.text())
    }

    pub fn name(self, what: &str) -> Result<'a, &'a str> {
        self.atom().filter(|name| !name.is_empty()).ok_or_else(|| self.is_not(what))
    }

    pub fn number(self) -> Option<f64> {
        self.word().and_then(parse_number)
    }

    /// The first word of a list, and what follows it.
    pub fn call(self) -> Option<(&'a str, Arguments<'a>)> {
        let mut rest = self.items();
        let head = rest.next().filter(|_| self.kind() == Kind::List)?.word()?;
        Some((head, Arguments { owner: head, rest }))
    }

    /// The items of a list, to be taken one by one.
    pub fn arguments(self, what: &str) -> Result<'a, Arguments<'a>> {
        match self.kind() {
            Kind::List => Ok(Arguments { owner: self.text(), rest: self.items() }),
            _ => Err(self.is_not(what)),
        }
    }

    /// The words of a list that commas may separate, such as `(0,10, 2)` or `{a,b}`.
    pub fn separated(self, what: &str) -> Result<'a, Vec<&'a str>> {
        let mut words = Vec::new();
        for item in self.items() {
            match item.word() {
                Some(word) => words.extend(word.split(',').filter(|part| !part.is_empty())),
                None => words.push(item.name(what)?),
            }
        }
        Ok(words)
    }

    pub fn is_not(self, what: &str) -> Fault<'a> {
        Fault::new(self.text(), format!("expected {what}, found `{:.60}`", self.to_string()))
    }
}

impl fmt::Display for SExpression<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Word => f.write_str(self.text()),
            Kind::String => write!(f, "\"{}\"", self.text()),
            kind => {
                f.write_str(self.text())?;
                for (position, item) in self.items().enumerate() {
                    write!(f, "{}{item}", if position == 0 { "" } else { " " })?;
                }
                write!(f, "{}", kind.brackets().1 as char)
            }
        }
    }
}

/// What is left of a list.
#[derive(Clone)]
pub(crate) struct Arguments<'a> {
    /// The keyword of the list, or else its opening bracket.
    pub owner: &'a str,
    pub rest: Forms<'a>,
}

impl<'a> Arguments<'a> {
    pub fn next(&mut self, what: &str) -> Result<'a, SExpression<'a>> {
        self.rest.next().ok_or_else(|| {
            Fault::new(self.owner, format!("{} ends where {what} is expected", self.subject()))
        })
    }

    pub fn name(&mut self, what: &str) -> Result<'a, &'a str> {
        self.next(what)?.name(what)
    }

    /// Takes the remaining items, which are one or more names.
    pub fn names(&mut self, what: &str) -> Result<'a, Vec<&'a str>> {
        let first = self.name(what);
        std::iter::once(first).chain(self.rest.by_ref().map(|form| form.name(what))).collect()
    }

    pub fn peek(&self) -> Option<SExpression<'a>> {
        self.rest.clone().next()
    }

    pub fn end(&self) -> Result<'a, ()> {
        self.peek()
            .map_or(Ok(()), |extra| Err(extra.is_not(&format!("the end of {}", self.subject()))))
    }

    fn subject(&self) -> String {
        if self.owner == "(" { "this list".into() } else { format!("`{}`", self.owner) }
    }
}

/// A finite decimal number; words such as `inf` and `nan` are names.
pub(crate) fn parse_number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Keywords are taken in any letter case.
pub(crate) fn lowercase(word: &str) -> Cow<'_, str> {
    if word.bytes().fold(false, |found, byte| found | byte.is_ascii_uppercase()) {
        word.to_ascii_lowercase().into()
    } else {
        word.into()
    }
}
