//! Turtle and N-Triples. oxttl is fed a line at a time, which tells the line of each triple.

use super::chunks;
use crate::diagnostic::{Cause, excerpt};
use crate::owl::input::{Input, Result};
use crate::owl::iri;
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::graph::Graph;
use oxrdf::{Term, TermRef, Triple};
use oxttl::TurtleParser;
use std::collections::BTreeMap;

/// oxttl scans an unfinished token again for each piece, so pieces grow with a long one.
const LONG_TOKEN: usize = 1 << 14;

/// The bytes of terms that are handed over at once.
const BATCH_BYTES: usize = 1 << 17;

/// Triples with their lines; an error is the last.
pub(super) type Batch = Vec<std::result::Result<(Triple, u32), SyntaxError>>;

pub(super) struct SyntaxError {
    line: u32,
    column: u32,
    message: String,
}

/// All that a statement inherits from those before it.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Directives {
    base: Option<String>,
    prefixes: BTreeMap<String, String>,
}

impl Directives {
    /// A parser that has read them. `None` for an invalid IRI, which only a text can give it.
    pub fn parser(&self) -> Option<TurtleParser> {
        let parser = TurtleParser::new().lenient();
        let parser = self.base.iter().try_fold(parser, TurtleParser::with_base_iri).ok()?;
        self.prefixes.iter().try_fold(parser, |it, (name, iri)| it.with_prefix(name, iri)).ok()
    }

    pub fn bytes(&self) -> usize {
        let prefixes = self.prefixes.iter().flat_map(|(name, iri)| [name, iri]);
        prefixes.chain(&self.base).map(String::len).sum()
    }
}

/// The start of a line at which no statement is open.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    pub offset: usize,
    pub line: u32,
}

pub(crate) fn parse(input: &mut Input) -> Result<Graph> {
    let text = input.text.as_bytes();
    let directives = Directives { base: Some(input.base.into()), ..Directives::default() };
    let mut builder = Builder::new();
    let mut add = |batch: Batch| {
        batch.into_iter().try_for_each(|parsed| match parsed {
            Ok((triple, line)) => builder.read_triple(triple.as_ref(), line, input),
            Err(SyntaxError { line, column, message }) => {
                Err(input.fail_at(line, column, Cause::Syntax(message)))
            }
        })
    };
    let parser = directives.parser().unwrap_or_else(|| TurtleParser::new().lenient());
    let (rest, parser) = chunks::parse_ahead(text, parser, &mut add)?;
    let Directives { prefixes, .. } = batches(&text[rest.offset..], rest.line, parser, add)?;
    let prefixes = prefixes.into_iter().map(|(name, it)| (name, iri::escape(&it).into_owned()));
    Ok(builder.finish(prefixes.collect()))
}

/// Hands the triples to `take` until that fails, and returns what is in force at the end.
pub(super) fn batches<E>(
    text: &[u8],
    first_line: u32,
    parser: TurtleParser,
    mut take: impl FnMut(Batch) -> std::result::Result<(), E>,
) -> std::result::Result<Directives, E> {
    let mut parser = parser.low_level();
    let (mut batch, mut bytes) = (Batch::new(), 0);
    let (mut fed, mut last_triple, mut last_line, mut line) = (0usize, 0, first_line, first_line);
    while !parser.is_end() {
        let pending = fed - last_triple;
        let from = text.len().min(fed + if pending > LONG_TOKEN { pending / 4 } else { 0 });
        let end = memchr::memchr(b'\n', &text[from..]).map_or(text.len(), |at| from + at + 1);
        if fed == text.len() {
            parser.end();
        }
        parser.extend_from_slice(&text[fed..end]);
        line += memchr::memchr_iter(b'\n', &text[fed.saturating_sub(1)..end.saturating_sub(1)])
            .count() as u32;
        fed = end;
        while let Some(parsed) = parser.parse_next() {
            bytes += parsed.as_ref().map_or(BATCH_BYTES, length);
            let parsed = parsed.map_err(|error| SyntaxError {
                line: error.location().start.line as u32 + first_line,
                column: error.location().start.column as u32 + 1,
                message: excerpt(error.message()),
            });
            batch.push(parsed.map(|triple| {
                let spanned = match &triple.object {
                    Term::Literal(literal) => literal.value().matches('\n').count() as u32,
                    _ => 0,
                };
                (triple, if spanned <= line - last_line { line - spanned } else { line })
            }));
            (last_triple, last_line) = (end, line);
            if bytes >= BATCH_BYTES {
                bytes = 0;
                take(std::mem::take(&mut batch))?;
            }
        }
    }
    take(batch)?;
    let prefixes = parser.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect();
    Ok(Directives { base: parser.base_iri().map(String::from), prefixes })
}

/// The bytes of a triple's terms, which prefixes can make far more than its text.
pub(super) fn length(triple: &Triple) -> usize {
    let of = |term: TermRef| match term {
        TermRef::NamedNode(iri) => iri.as_str().len(),
        TermRef::BlankNode(blank) => blank.as_str().len(),
        TermRef::Literal(literal) => literal.value().len() + literal.datatype().as_str().len(),
    };
    of(triple.subject.as_ref().into())
        + triple.predicate.as_str().len()
        + of(triple.object.as_ref())
}
