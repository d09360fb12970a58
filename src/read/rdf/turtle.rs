//! Turtle and N-Triples. oxttl is fed a line at a time, which tells the line of each triple.

use super::graph::{Builder, Graph};
use crate::read::input::{Input, Result};
use crate::read::report::excerpt;
use crate::read::{Cause, iri};
use oxrdf::Term;
use oxttl::{TurtleParser, TurtleSyntaxError};

/// oxttl scans an unfinished token again for each piece, so pieces grow with a long one.
const LONG_TOKEN: usize = 1 << 14;

pub(in crate::read) fn parse(input: &mut Input) -> Result<Graph> {
    let text = input.text.as_bytes();
    let parser = TurtleParser::new().lenient();
    let mut parser = parser.clone().with_base_iri(input.base).unwrap_or(parser).low_level();
    let mut builder = Builder::new();
    let (mut fed, mut last_triple, mut last_line) = (0, 0, 1);
    while !parser.is_end() {
        let pending = fed - last_triple;
        let from = text.len().min(fed + if pending > LONG_TOKEN { pending / 4 } else { 0 });
        let end = memchr::memchr(b'\n', &text[from..]).map_or(text.len(), |at| from + at + 1);
        if fed == text.len() {
            parser.end();
        }
        parser.extend_from_slice(&text[fed..end]);
        fed = end;
        let line = input.line(end.saturating_sub(1));
        while let Some(triple) = parser.parse_next() {
            let triple = triple.map_err(|error| located(&error, input))?;
            let spanned = match &triple.object {
                Term::Literal(literal) => literal.value().matches('\n').count() as u32,
                _ => 0,
            };
            let start = if spanned <= line - last_line { line - spanned } else { line };
            builder.add_parsed(triple.as_ref(), start, input)?;
            (last_triple, last_line) = (end, line);
        }
    }
    let prefixes = parser.prefixes().map(|(name, it)| (name.into(), iri::escape(it).into_owned()));
    let mut prefixes: Vec<_> = prefixes.collect();
    prefixes.sort();
    Ok(builder.finish(prefixes))
}

fn located(error: &TurtleSyntaxError, input: &Input) -> crate::ReadError {
    let start = error.location().start;
    input.fail_at(
        start.line as u32 + 1,
        start.column as u32 + 1,
        Cause::Syntax(excerpt(error.message())),
    )
}
