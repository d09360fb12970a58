//! Parsing a large Turtle text on several threads, by speculation.
//!
//! A line that ends in a full stop mostly ends a statement, and few statements are directives. A
//! chunk counts only once the one before it has ended cleanly, with the directives that were assumed.
//! Whatever fails is left to one parser, which gives the error.

use super::parser::{Batch, Boundary, Directives, batches, length};
use oxttl::TurtleParser;
use std::num::NonZero;
use std::sync::mpsc;
use std::thread;

/// Below this size, starting threads does not pay.
const LARGE_TEXT: usize = 1 << 20;

/// The least text in a chunk, and the most bytes of terms that it may expand to.
const CHUNK_BYTES: usize = 1 << 16;
const EXPANDED_BYTES: usize = 1 << 24;

/// One thread takes all the triples, and cannot keep up with more parsers.
const PARSERS: usize = 4;

/// How often in a row a chunk that fails is joined to the next. It may have ended inside a string.
const JOINS: usize = 3;

/// Hands the triples of most of the text to `take`, and returns where the rest begins and a parser for it.
pub(super) fn parse_ahead<E>(
    text: &[u8],
    mut parser: TurtleParser,
    take: &mut impl FnMut(Batch) -> Result<(), E>,
) -> Result<(Boundary, TurtleParser), E> {
    let (mut guesses, mut directives) = (guessed_boundaries(text), None);
    let (mut done, mut joins) = (0, 0);
    while done + 1 < guesses.len() && joins <= JOINS {
        let mut next = None;
        let before = done;
        in_order(text, &guesses[done..], &parser, |(triples, after)| {
            if directives.as_ref() != Some(&after) {
                // Each chunk gets a copy of them.
                let changed = after.parser().filter(|_| after.bytes() <= CHUNK_BYTES);
                let Some(changed) = changed else { return Ok(false) };
                (next, directives) = (Some(changed), Some(after));
            }
            done += 1;
            take(triples).map(|()| next.is_none())
        })?;
        joins = if done > before { 0 } else { joins + 1 };
        match next {
            Some(changed) => parser = changed,
            None if done + 1 < guesses.len() => _ = guesses.remove(done + 1),
            None => {}
        }
    }
    Ok((guesses[done], parser))
}

/// The start of the text, and of further lines that follow a full stop.
fn guessed_boundaries(text: &[u8]) -> Vec<Boundary> {
    let mut guesses = vec![Boundary { offset: 0, line: 1 }];
    let line_ends = memchr::memchr_iter(b'\n', if text.len() < LARGE_TEXT { &[] } else { text });
    let mut last = 0;
    for (end, line) in line_ends.zip(2..) {
        if end - last >= CHUNK_BYTES && matches!(text[..end], [.., b'.'] | [.., b'.', b'\r']) {
            guesses.push(Boundary { offset: end + 1, line });
            last = end;
        }
    }
    guesses
}

/// Hands over the chunks between the guesses, until one fails or `accept` wants no more.
fn in_order<E>(
    text: &[u8],
    guesses: &[Boundary],
    parser: &TurtleParser,
    mut accept: impl FnMut((Batch, Directives)) -> Result<bool, E>,
) -> Result<(), E> {
    let count = thread::available_parallelism().map_or(1, NonZero::get).min(PARSERS);
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = mpsc::sync_channel(2);
            let chunks = guesses.windows(2).skip(first).step_by(count);
            let mut parsed = chunks.map_while(|it| parse_chunk(text, it[0], it[1], parser.clone()));
            // A thread that cannot start has failed on its first chunk.
            _ = thread::Builder::new()
                .spawn_scoped(scope, move || parsed.all(|chunk| sender.send(chunk).is_ok()));
            receiver
        };
        let receivers = Vec::from_iter((0..count).map(start));
        for chunk in receivers.iter().cycle().map_while(|receiver| receiver.recv().ok()) {
            if !accept(chunk)? {
                break;
            }
        }
        Ok(())
    })
}

fn parse_chunk(
    text: &[u8],
    from: Boundary,
    to: Boundary,
    parser: TurtleParser,
) -> Option<(Batch, Directives)> {
    let (mut triples, mut bytes) = (Batch::new(), 0);
    let keep = |batch: Batch| {
        for parsed in &batch {
            bytes += length(&parsed.as_ref().map_err(|_| ())?.0);
        }
        triples.extend(batch);
        if bytes <= EXPANDED_BYTES { Ok(()) } else { Err(()) }
    };
    let directives = batches(&text[from.offset..to.offset], from.line, parser, keep).ok()?;
    Some((triples, directives))
}
