//! The tokens of the functional and Manchester syntaxes.

use crate::ascii;
use crate::diagnostic::{Cause, excerpt};
use crate::kb::Comparison;
use crate::owl::limits;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Functional,
    Manchester,
    /// Manchester syntax with quoted names and functions, and without comments.
    Query,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    /// A keyword, a number, or a name with or without a prefix.
    Word(&'a str),
    /// What stands between `<` and `>`.
    Iri(&'a str),
    /// What stands between single quotes.
    Quoted(Cow<'a, str>),
    /// What stands between double quotes, and the language tag if there is one.
    Text(Cow<'a, str>, &'a str),
    /// `^^`
    Typed,
    Compare(Comparison),
    /// A bracket or a comma.
    Sign(char),
    End,
}

/// An error at a byte offset.
#[derive(Debug)]
pub(crate) struct Fault(pub usize, pub Cause);

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// A text, seen one token ahead.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    text: &'a str,
    pub dialect: Dialect,
    pub next: Token<'a>,
    /// Where the next token starts.
    pub offset: usize,
    end: usize,
    depth: usize,
    in_facets: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Result<Self> {
        let mut tokens =
            Self { text, dialect, next: Token::End, offset: 0, end: 0, depth: 0, in_facets: false };
        tokens.take()?;
        Ok(tokens)
    }

    pub fn take(&mut self) -> Result<Token<'a>> {
        let mut rest = ascii::trim_start(&self.text[self.end..]);
        while rest.starts_with('#') && self.dialect != Dialect::Query {
            rest = rest.split_once(['\n', '\r']).map_or("", |parts| parts.1).trim_start();
        }
        self.offset = self.text.len() - rest.len();
        let (token, length) = self.scan(rest)?;
        self.end = self.offset + length;
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Takes the next token if it is this one.
    pub fn accept(&mut self, token: &Token) -> Result<bool> {
        let found = self.next == *token;
        if found {
            self.take()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, sign: char) -> Result<()> {
        if self.accept(&Token::Sign(sign))? {
            Ok(())
        } else {
            self.unexpected(&format!("`{sign}`"))
        }
    }

    pub fn unexpected<T>(&self, expected: &str) -> Result<T> {
        self.fail(match self.next {
            Token::End => format!("expected {expected}, but the text ends"),
            _ => format!(
                "expected {expected}, found `{}`",
                excerpt(&self.text[self.offset..self.end])
            ),
        })
    }

    fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(Fault(self.offset, Cause::Syntax(message.into())))
    }

    /// Goes one level deeper, until [`leave`](Self::leave).
    pub fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(Fault(self.offset, Cause::Limit(limits::too_deep())));
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    fn scan(&mut self, rest: &'a str) -> Result<(Token<'a>, usize)> {
        let compare = |comparison, length| Ok((Token::Compare(comparison), length));
        let functional = self.dialect == Dialect::Functional;
        let in_query = self.dialect == Dialect::Query;
        let is_number = |word: &str| word.parse::<f64>().is_ok_and(f64::is_finite);
        match *rest.as_bytes() {
            [] => Ok((Token::End, 0)),
            [b'<', b'=', ..] => compare(Comparison::AtMost, 2),
            [b'>', b'=', ..] => compare(Comparison::AtLeast, 2),
            [b'<', next, ..] if self.in_facets && !next.is_ascii_alphabetic() => {
                compare(Comparison::Less, 1)
            }
            [b'<', b' ' | b'"' | b'+' | b'-' | b'0'..=b'9', ..] if in_query => {
                compare(Comparison::Less, 1)
            }
            // A weight needs no spaces around its `*`.
            [b'*', ..] if in_query && matches!(self.next, Token::Word(word) if is_number(word)) => {
                Ok((Token::Word("*"), 1))
            }
            [b'<', ..] => match memchr::memchr2(b'>', b'\n', rest.as_bytes()) {
                Some(end) if rest.as_bytes()[end] == b'>' => {
                    Ok((Token::Iri(&rest[1..end]), end + 1))
                }
                _ => self.fail("this IRI has no closing `>`"),
            },
            [..b' ' | 0x7f, ..] => self.fail("a control character stands here"),
            [b'>', ..] => compare(Comparison::Greater, 1),
            [b'=', ..] => compare(Comparison::Equal, 1),
            [b'^', b'^', ..] => Ok((Token::Typed, 2)),
            [b'"', ..] => {
                let (text, length) = self.quoted(rest)?;
                let Some(tail) = rest[length..].strip_prefix('@') else {
                    return Ok((Token::Text(text, ""), length));
                };
                let tag = tail
                    .split(|c: char| !c.is_ascii_alphanumeric() && c != '-')
                    .next()
                    .unwrap_or("");
                Ok((Token::Text(text, tag), length + 1 + tag.len()))
            }
            [b'\'', ..] if self.dialect == Dialect::Query => {
                self.quoted(rest).map(|(name, length)| (Token::Quoted(name), length))
            }
            [sign @ (b'(' | b')'), ..] => Ok((Token::Sign(sign.into()), 1)),
            [sign @ (b'[' | b']' | b'{' | b'}' | b','), ..] if !functional => {
                self.in_facets = sign == b'[' || (self.in_facets && sign == b',');
                Ok((Token::Sign(sign.into()), 1))
            }
            _ if (self.in_facets || in_query) && rest.starts_with('≤') => {
                compare(Comparison::AtMost, '≤'.len_utf8())
            }
            _ if (self.in_facets || in_query) && rest.starts_with('≥') => {
                compare(Comparison::AtLeast, '≥'.len_utf8())
            }
            _ => {
                let word = word(rest, functional);
                let weight = || word.split('*').next().filter(|it| is_number(it));
                let word = in_query.then(weight).flatten().unwrap_or(word);
                Ok((Token::Word(word), word.len()))
            }
        }
    }

    /// The content of a quotation, and its length with the quotes.
    fn quoted(&self, rest: &'a str) -> Result<(Cow<'a, str>, usize)> {
        let (bytes, mut position) = (rest.as_bytes(), 1);
        while let Some(step) =
            bytes.get(position..).and_then(|tail| memchr::memchr2(bytes[0], b'\\', tail))
        {
            position += step;
            if bytes[position] == bytes[0] {
                let escaped = |c| c == '\\' || c == char::from(bytes[0]);
                return Ok((unescape(&rest[1..position], escaped), position + 1));
            }
            position += 2;
        }
        self.fail("this quotation is never closed")
    }
}

/// The word at the start of a text that is not empty.
fn word(text: &str, functional: bool) -> &str {
    let is_plain =
        |byte: u8| byte.is_ascii_alphabetic() | (b'-'..=b':').contains(&byte) | (byte == b'_');
    let plain = ascii::span(text, is_plain);
    let mut escaped = false;
    let is_end = |&(offset, c): &(usize, char)| {
        let ends = c.is_whitespace()
            || c.is_ascii_control()
            || matches!(c, '(' | ')' | '<' | '>' | '"' | '=')
            || (!functional && matches!(c, '[' | ']' | '{' | '}' | ','));
        let ends = ends && !escaped && plain + offset > 0;
        escaped = !escaped && c == '\\';
        ends
    };
    text[plain..].char_indices().find(is_end).map_or(text, |(end, _)| &text[..plain + end])
}

/// Whether a name is one token in a query.
pub(crate) fn is_word(name: &str) -> bool {
    let tokens = Tokens::new(name, Dialect::Query);
    !name.contains('\\') && tokens.is_ok_and(|tokens| tokens.next == Token::Word(name))
}

/// Drops the backslash before each character that is `escaped`.
pub(in crate::owl) fn unescape(text: &str, escaped: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut plain, mut chars) = (String::new(), text.chars().peekable());
    while let Some(c) = chars.next() {
        plain.push(chars.next_if(|&next| c == '\\' && escaped(next)).unwrap_or(c));
    }
    plain.into()
}
