//! Text to a tree of brackets, words and strings.

use super::s_expression::{Fault, Forms, Kind, Node, Result};
use crate::ascii;
use crate::diagnostic::Cause;
use crate::owl::limits::NESTING;

/// A whole file.
pub(crate) struct Tree<'a> {
    /// In the order of the text: each node is followed by all that it encloses.
    pub nodes: Vec<Node<'a>>,
    /// What was passed over between statements, and why.
    pub slips: Vec<(&'a str, &'static str)>,
    /// Whether `<`, `=` or `>` stands anywhere in the text.
    pub has_comparison: bool,
}

impl Tree<'_> {
    pub fn statements(&self) -> Forms<'_> {
        Forms(&self.nodes)
    }
}

pub(crate) fn parse(text: &str) -> Result<'_, Tree<'_>> {
    let has_comparison = memchr::memchr3(b'<', b'=', b'>', text.as_bytes()).is_some();
    let tree =
        Tree { nodes: Vec::with_capacity(text.len() / 12), slips: Vec::new(), has_comparison };
    let mut parser = Parser { tree, open: Vec::new() };
    let mut rest = skip_blank(text);
    while !rest.is_empty() {
        rest = skip_blank(parser.token(rest)?);
    }
    match parser.open.first() {
        None => Ok(parser.tree),
        Some(&statement) => Err(Fault::new(
            parser.tree.nodes[statement].text,
            "this statement is never closed: a `)` is missing, or the file is cut off",
        )),
    }
}

struct Parser<'a> {
    tree: Tree<'a>,
    /// The nodes whose closing bracket is still to come, outermost first.
    open: Vec<usize>,
}

impl<'a> Parser<'a> {
    /// Takes the token at the start of `rest`, and returns what follows it.
    fn token(&mut self, rest: &'a str) -> Result<'a, &'a str> {
        let Some(&inner) = self.open.last() else { return self.between_statements(rest) };
        let closer = self.tree.nodes[inner].kind.brackets().1;
        match rest.as_bytes()[0] {
            b'(' => self.begin(Kind::List, rest),
            b'{' => self.begin(Kind::Set, rest),
            b'[' if rest[1..].trim_start().starts_with(['<', '>', '=']) => {
                self.begin(Kind::Threshold, rest)
            }
            byte if byte == closer => {
                self.open.pop();
                self.tree.nodes[inner].size = (self.tree.nodes.len() - inner) as u32;
                Ok(&rest[1..])
            }
            b')' => Err(Fault::new(rest, format!("expected `{}`, found `)`", closer as char))),
            b'"' => {
                let end = closing_quote(rest)
                    .ok_or_else(|| Fault::new(rest, "this string has no closing quote"))?;
                self.push(Kind::String, &rest[1..end]);
                Ok(&rest[end + 1..])
            }
            _ => {
                let (word, rest) = rest.split_at(word_length(rest, closer));
                // A comma inside a word may belong to a name; at either end it separates.
                let is_plain = !word.starts_with(',') && !word.ends_with(',');
                let word = if is_plain { word } else { word.trim_matches(',') };
                if !word.is_empty() {
                    self.push(Kind::Word, word);
                }
                Ok(rest)
            }
        }
    }

    fn between_statements(&mut self, rest: &'a str) -> Result<'a, &'a str> {
        if rest.starts_with('(') {
            self.begin(Kind::List, rest)
        } else if let Some(after) = rest.strip_prefix(')') {
            self.tree.slips.push((rest, "this `)` closes nothing, and is passed over"));
            Ok(after)
        } else if is_foreign_comment(rest) {
            self.tree.slips.push((rest, "taken as a comment, though those start with `#` or `%`"));
            Ok(skip_line(rest))
        } else {
            let word = &rest[..word_length(rest, b')')];
            Err(Fault::new(rest, format!("expected `(` to start a statement, found `{word:.40}`")))
        }
    }

    fn begin(&mut self, kind: Kind, rest: &'a str) -> Result<'a, &'a str> {
        if self.open.len() == NESTING {
            let message = format!("brackets are nested more than {NESTING} deep");
            return Err(Fault { at: rest, cause: Cause::Limit(message) });
        }
        self.open.push(self.tree.nodes.len());
        self.push(kind, &rest[..1]);
        Ok(&rest[1..])
    }

    fn push(&mut self, kind: Kind, text: &'a str) {
        self.tree.nodes.push(Node { kind, text, size: 1 });
    }
}

/// White space, a byte-order mark left by joining files, and the end-of-file mark of DOS.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}'
}

fn skip_blank(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        if !text.as_bytes().first().is_some_and(u8::is_ascii_graphic) {
            text = text.trim_start_matches(is_blank);
        }
        if !text.starts_with(['#', '%']) {
            return text;
        }
        text = skip_line(text);
    }
}

fn skip_line(text: &str) -> &str {
    &text[memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())..]
}

fn is_foreign_comment(text: &str) -> bool {
    text.starts_with(';') || text.starts_with("//")
}

fn word_length(text: &str, closer: u8) -> usize {
    let ends = |c: char| c == '(' || c == ')' || c == closer as char || is_blank(c);
    // Most of a file is letters, digits, `-` and `_`, which need no decoding and no further test.
    let plain = ascii::span(text, |byte| (b'*'..=b'z').contains(&byte) & (byte != b']'));
    match text.as_bytes().get(plain) {
        Some(b' ' | b')') => plain,
        _ => text[plain..].find(ends).map_or(text.len(), |more| plain + more),
    }
}

/// The language has no escapes, so a quote in the middle of a word belongs to the string.
fn closing_quote(text: &str) -> Option<usize> {
    let ends = |c: char| is_blank(c) || "()},".contains(c);
    memchr::memchr_iter(b'"', text.as_bytes())
        .skip(1)
        .find(|&at| text[at + 1..].chars().next().is_none_or(ends))
}
