//! Turtle and N-Triples. oxttl is fed a line at a time, which tells the line of each triple.

use crate::diagnostic::{Cause, excerpt};
use crate::owl::input::{Input, Result};
use crate::owl::iri;
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::graph::Graph;
use oxrdf::{Term, TermRef, Triple};
use oxttl::{TurtleParser, TurtleSyntaxError};
use std::sync::mpsc;
use std::thread;

/// oxttl scans an unfinished token again for each piece, so pieces grow with a long one.
const LONG_TOKEN: usize = 1 << 14;

/// From this size on, a second thread parses while the first one interns.
const LARGE_TEXT: usize = 1 << 20;

/// The bytes of terms that are handed over at once.
const BATCH_BYTES: usize = 1 << 17;

/// Triples with their lines; an error is the last.
type Batch = Vec<std::result::Result<(Triple, u32), TurtleSyntaxError>>;

type Prefixes = Vec<(String, String)>;

pub(crate) fn parse(input: &mut Input) -> Result<Graph> {
    let (text, base) = (input.text.as_bytes(), input.base);
    let mut builder = Builder::new();
    let mut add = |batch: Batch| {
        batch.into_iter().try_for_each(|parsed| {
            let (triple, line) = parsed.map_err(|error| located(&error, input))?;
            builder.read_triple(triple.as_ref(), line, input)
        })
    };
    let prefixes = thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(16);
        let parse = move || batches(text, base, |batch| sender.send(batch));
        match (text.len() >= LARGE_TEXT).then(|| thread::Builder::new().spawn_scoped(scope, parse))
        {
            Some(Ok(parser)) => {
                receiver.into_iter().try_for_each(&mut add)?;
                let parsed = parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                Ok(parsed.unwrap_or_default())
            }
            _ => batches(text, base, add),
        }
    })?;
    Ok(builder.finish(prefixes))
}

/// Hands the triples to `take` until that fails, and returns the prefixes.
fn batches<E>(
    text: &[u8],
    base: &str,
    mut take: impl FnMut(Batch) -> std::result::Result<(), E>,
) -> std::result::Result<Prefixes, E> {
    let parser = TurtleParser::new().lenient();
    let mut parser = parser.clone().with_base_iri(base).unwrap_or(parser).low_level();
    let (mut batch, mut bytes) = (Batch::new(), 0);
    let (mut fed, mut last_triple, mut last_line, mut line) = (0usize, 0, 1, 1);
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
    let prefixes = parser.prefixes().map(|(name, it)| (name.into(), iri::escape(it).into_owned()));
    let mut prefixes: Prefixes = prefixes.collect();
    prefixes.sort();
    Ok(prefixes)
}

/// The bytes of a triple's terms, which prefixes can make far more than its text.
fn length(triple: &Triple) -> usize {
    let of = |term: TermRef| match term {
        TermRef::NamedNode(iri) => iri.as_str().len(),
        TermRef::BlankNode(blank) => blank.as_str().len(),
        TermRef::Literal(literal) => literal.value().len() + literal.datatype().as_str().len(),
    };
    of(triple.subject.as_ref().into())
        + triple.predicate.as_str().len()
        + of(triple.object.as_ref())
}

fn located(error: &TurtleSyntaxError, input: &Input) -> crate::diagnostic::ReadError {
    let start = error.location().start;
    input.fail_at(
        start.line as u32 + 1,
        start.column as u32 + 1,
        Cause::Syntax(excerpt(error.message())),
    )
}
