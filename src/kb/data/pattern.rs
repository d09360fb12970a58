//! The regular expressions of XML Schema, and the language ranges of RFC 4647.
//!
//! A pattern is parsed here, and not just matched by a library, because reasoning needs its
//! automaton: whether two patterns share a string, and how many.

use regex_automata::meta::Regex;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Groups and subtractions within one another.
const NESTING: usize = 50;

/// The first and the further characters of an XML name, in the syntax of `regex`.
const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\U00010000-\U000EFFFF";
const NAME_REST: &str = r"\-.0-9\xB7\u0300-\u036F\u203F\u2040";

/// A regular expression in XML Schema's dialect, which matches whole strings.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    source: Arc<str>,
    pub expression: Hir,
    regex: Regex,
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.source.hash(state);
    }
}

impl Pattern {
    /// `None` if it is malformed, or its automaton is too large.
    pub fn new(source: &str) -> Option<Self> {
        let mut parser = Parser(source);
        let expression = parser.alternatives(0).filter(|_| parser.0.is_empty())?;
        let whole = vec![Hir::look(Look::Start), expression.clone(), Hir::look(Look::End)];
        let regex = Regex::builder().build_from_hir(&Hir::concat(whole)).ok()?;
        Some(Self { source: source.into(), expression, regex })
    }

    pub fn matches(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }
}

/// What is left of a pattern.
struct Parser<'a>(&'a str);

impl Parser<'_> {
    fn takes(&mut self, start: &str) -> bool {
        self.0.strip_prefix(start).map(|rest| self.0 = rest).is_some()
    }

    fn next(&mut self) -> Option<char> {
        let next = self.0.chars().next()?;
        self.0 = &self.0[next.len_utf8()..];
        Some(next)
    }

    fn alternatives(&mut self, depth: usize) -> Option<Hir> {
        let mut branches = Vec::new();
        while branches.is_empty() || self.takes("|") {
            let mut pieces = Vec::new();
            while !self.0.is_empty() && !self.0.starts_with(['|', ')']) {
                let atom = self.atom(depth)?;
                pieces.push(self.repeated(atom)?);
            }
            branches.push(Hir::concat(pieces));
        }
        Some(Hir::alternation(branches))
    }

    fn atom(&mut self, depth: usize) -> Option<Hir> {
        let class = match self.next()? {
            '(' if depth < NESTING => {
                return self.alternatives(depth + 1).filter(|_| self.takes(")"));
            }
            '[' => self.group(depth)?,
            '\\' => self.escape()?,
            '.' => class(r"[^\n\r]")?,
            '(' | '?' | '*' | '+' | '{' | ']' => return None,
            other => between(other, other),
        };
        Some(Hir::class(Class::Unicode(class)))
    }

    fn repeated(&mut self, atom: Hir) -> Option<Hir> {
        let (min, max) = match () {
            () if self.takes("?") => (0, Some(1)),
            () if self.takes("*") => (0, None),
            () if self.takes("+") => (1, None),
            () if self.takes("{") => {
                let (counts, rest) = self.0.split_once('}')?;
                self.0 = rest;
                let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
                (min.parse().ok()?, if max.is_empty() { None } else { Some(max.parse().ok()?) })
            }
            () => return Some(atom),
        };
        let repetition = Repetition { min, max, greedy: true, sub: atom.into() };
        max.is_none_or(|max| min <= max).then(|| Hir::repetition(repetition))
    }

    /// What follows `[`, up to its `]`.
    fn group(&mut self, depth: usize) -> Option<ClassUnicode> {
        let is_negated = self.takes("^");
        let mut group = self.member()?;
        while !self.0.starts_with(']') && !self.0.starts_with("-[") {
            group.union(&self.member()?);
        }
        if is_negated {
            group.negate();
        }
        if depth < NESTING && self.takes("-[") {
            group.difference(&self.group(depth + 1)?);
        }
        self.takes("]").then_some(group)
    }

    /// A character, a range or an escape in a group.
    fn member(&mut self) -> Option<ClassUnicode> {
        let first = self.character()?;
        let ends =
            self.0.starts_with("-]") || self.0.starts_with("-[") || self.0.starts_with("--[");
        match single(&first) {
            Some(low) if !ends && self.takes("-") => {
                let high = single(&self.character()?)?;
                (low <= high).then(|| between(low, high))
            }
            _ => Some(first),
        }
    }

    fn character(&mut self) -> Option<ClassUnicode> {
        match self.next()? {
            '\\' => self.escape(),
            '[' | ']' => None,
            other => Some(between(other, other)),
        }
    }

    /// What follows a backslash. A capital letter names the complement.
    fn escape(&mut self) -> Option<ClassUnicode> {
        let letter = self.next()?;
        let mut named = match letter {
            'n' => between('\n', '\n'),
            'r' => between('\r', '\r'),
            't' => between('\t', '\t'),
            's' | 'S' => class(r"[ \t\n\r]")?,
            'd' | 'D' => class(r"\p{Nd}")?,
            'w' | 'W' => class(r"[^\p{P}\p{Z}\p{C}]")?,
            'i' | 'I' => class(&format!("[{NAME_START}]"))?,
            'c' | 'C' => class(&format!("[{NAME_START}{NAME_REST}]"))?,
            'p' | 'P' => {
                let (name, rest) = self.0.strip_prefix('{')?.split_once('}')?;
                self.0 = rest;
                name.strip_prefix("Is").map_or_else(|| category(name), block)?
            }
            _ if letter.is_ascii_punctuation() => between(letter, letter),
            _ => return None,
        };
        if letter.is_ascii_uppercase() {
            named.negate();
        }
        Some(named)
    }
}

fn between(low: char, high: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(low, high)])
}

fn single(class: &ClassUnicode) -> Option<char> {
    if let [only] = class.ranges() { (only.len() == 1).then(|| only.start()) } else { None }
}

/// A class of characters in the syntax of `regex`.
fn class(text: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(text).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            str::from_utf8(&only.0).ok()?.chars().next().map(|c| between(c, c))
        }
        _ => None,
    }
}

fn category(name: &str) -> Option<ClassUnicode> {
    let is_name = name.len() <= 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    class(&format!(r"\p{{gc={name}}}")).filter(|_| is_name)
}

/// A block of Unicode, by its name without spaces. Three have had other names.
fn block(name: &str) -> Option<ClassUnicode> {
    let name = match name {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => return class(r"[\uE000-\uF8FF\U000F0000-\U0010FFFF]"),
        name => name,
    };
    // Every block starts at a multiple of 16.
    let starts = (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32);
    let mut blocks = starts.filter_map(unicode_blocks::find_unicode_block);
    let block = blocks.find(|it| it.name().chars().filter(|&c| c != ' ').eq(name.chars()))?;
    Some(between(char::from_u32(block.start())?, char::from_u32(block.end())?))
}

/// Whether a text has the form of a language tag.
pub(crate) fn is_language_tag(text: &str) -> bool {
    let is_subtag = |subtag: &str, is_allowed: fn(&u8) -> bool| {
        (1..=8).contains(&subtag.len()) && subtag.as_bytes().iter().all(is_allowed)
    };
    let mut subtags = text.split('-');
    subtags.next().is_some_and(|first| is_subtag(first, u8::is_ascii_alphabetic))
        && subtags.all(|subtag| is_subtag(subtag, u8::is_ascii_alphanumeric))
}

/// Whether a tag lies in a language range, both in lower case: by basic filtering, or by extended
/// filtering if the range has a wildcard.
pub(crate) fn is_in_language_range(tag: &str, range: &str) -> bool {
    if !range.contains('*') {
        return tag
            .strip_prefix(range)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    }
    let (mut subtags, mut wanted) = (tag.split('-'), range.split('-'));
    let (first, first_wanted) = (subtags.next(), wanted.next());
    (first_wanted == Some("*") || first == first_wanted)
        && wanted.filter(|&wanted| wanted != "*").all(|wanted| {
            subtags.find(|&subtag| subtag == wanted || subtag.len() == 1) == Some(wanted)
        })
}
