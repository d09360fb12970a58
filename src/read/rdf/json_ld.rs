//! JSON-LD. oxjsonld holds a whole object back unless its keys come in streaming order, which
//! would lose the lines. So the keys are put in that order, and fed one piece at a time.

use super::graph::{Builder, Graph};
use crate::read::input::{Input, Result};
use crate::read::report::{Finding, excerpt};
use crate::read::{Cause, codes, iri, limits};
use json_event_parser::{JsonEvent, LowLevelJsonParser};
use oxjsonld::{JsonLdErrorCode, JsonLdParseError, JsonLdParser, JsonLdProfile, JsonLdProfileSet};
use std::cell::Cell;
use std::io;

/// A piece of JSON text, and the offset in the file where it ends.
type Piece = (String, usize);

pub(in crate::read) fn parse(input: &mut Input) -> Result<Graph> {
    let mut scanner = Scanner { parser: LowLevelJsonParser::new(), offset: 0, input };
    let first = scanner.next()?;
    let mut pieces = Vec::new();
    scanner.value(first, 0, &mut pieces)?;
    scanner.next()?;
    // An alias of a keyword may still break the order; the lines are then those of whole objects.
    convert(&pieces, JsonLdProfile::Streaming.into(), input)
        .or_else(|_| convert(&pieces, JsonLdProfileSet::empty(), input))
}

fn convert(pieces: &[Piece], profile: JsonLdProfileSet, input: &mut Input) -> Result<Graph> {
    let offset = Cell::new(0);
    let parser = JsonLdParser::new().lenient().with_profile(profile);
    let parser = parser.clone().with_base_iri(input.base).unwrap_or(parser);
    let mut quads = parser.for_reader(Feed { pieces: pieces.iter(), rest: &[], offset: &offset });
    let mut builder = Builder::new();
    for quad in &mut quads {
        let line = input.line(offset.get());
        let quad = quad.map_err(|error| input.fail_at(line, 0, Cause::Syntax(explain(&error))))?;
        if !iri::is_absolute(quad.predicate.as_str()) {
            let message = format!(
                "the context does not define the key `{}`",
                excerpt(quad.predicate.as_str())
            );
            let finding =
                Finding::new(codes::UNDECLARED_PREFIX, message + "; it was read as a relative IRI");
            input.warn(line, finding.hint("add it to `@context`"));
        }
        builder.add_parsed(quad.as_ref().into(), line, input)?;
    }
    let prefixes = quads.prefixes().map(|(name, it)| (name.into(), iri::escape(it).into_owned()));
    let mut prefixes: Vec<_> = prefixes.collect();
    prefixes.sort();
    Ok(builder.finish(prefixes))
}

fn explain(error: &JsonLdParseError) -> String {
    match error {
        JsonLdParseError::Syntax(error) if matches!(error.code(), Some(JsonLdErrorCode::LoadingRemoteContextFailed)) => {
            "the JSON-LD context is another document, and none is ever fetched; copy it into `@context`".into()
        }
        _ => excerpt(&error.to_string()),
    }
}

struct Feed<'a> {
    pieces: std::slice::Iter<'a, Piece>,
    rest: &'a [u8],
    offset: &'a Cell<usize>,
}

impl io::Read for Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty()
            && let Some((text, offset)) = self.pieces.next()
        {
            self.rest = text.as_bytes();
            self.offset.set(*offset);
        }
        self.rest.read(buffer)
    }
}

struct Scanner<'i, 'a> {
    parser: LowLevelJsonParser,
    offset: usize,
    input: &'i mut Input<'a>,
}

impl<'a> Scanner<'_, 'a> {
    fn next(&mut self) -> Result<JsonEvent<'a>> {
        let step = self.parser.parse_next(&self.input.text.as_bytes()[self.offset..], true);
        self.offset += step.consumed_bytes;
        let event = step.event.unwrap_or(Ok(JsonEvent::Eof));
        event.map_err(|error| {
            self.input.syntax_error(error.location().start.offset as usize, error.message())
        })
    }

    fn value(&mut self, first: JsonEvent, depth: usize, pieces: &mut Vec<Piece>) -> Result<()> {
        // An expression takes an object and an array or two for each of its levels.
        if depth > 4 * limits::NESTING {
            return Err(self.input.too_deep(self.offset));
        }
        let text = match first {
            JsonEvent::StartObject => return self.object(depth, pieces),
            JsonEvent::StartArray => return self.array(depth, pieces),
            JsonEvent::String(text) => serde_json::Value::from(text).to_string(),
            JsonEvent::Number(number) => format!("{number} "),
            JsonEvent::Boolean(truth) => format!("{truth} "),
            JsonEvent::Null => "null ".into(),
            _ => return Err(self.input.syntax_error(self.offset, "expected a JSON value")),
        };
        pieces.push((text, self.offset));
        Ok(())
    }

    fn array(&mut self, depth: usize, pieces: &mut Vec<Piece>) -> Result<()> {
        pieces.push(("[".into(), self.offset));
        loop {
            match self.next()? {
                JsonEvent::EndArray => break,
                first => self.value(first, depth + 1, pieces)?,
            }
            append(pieces, ',');
        }
        close(pieces, ']');
        Ok(())
    }

    fn object(&mut self, depth: usize, pieces: &mut Vec<Piece>) -> Result<()> {
        pieces.push(("{".into(), self.offset));
        let mut members = Vec::new();
        while let JsonEvent::ObjectKey(key) = self.next()? {
            let rank =
                ["@context", "@type", "type", "@id", "id"].iter().position(|first| *first == key);
            let mut member = vec![(format!("{}:", serde_json::Value::from(key)), self.offset)];
            let first = self.next()?;
            self.value(first, depth + 1, &mut member)?;
            append(&mut member, ',');
            members.push((rank.unwrap_or(usize::MAX), member));
        }
        members.sort_by_key(|member| member.0);
        pieces.extend(members.into_iter().flat_map(|member| member.1));
        close(pieces, '}');
        Ok(())
    }
}

fn append(pieces: &mut [Piece], sign: char) {
    if let Some((text, _)) = pieces.last_mut() {
        text.push(sign);
    }
}

/// Ends an array or object, in place of the comma after its last member.
fn close(pieces: &mut [Piece], bracket: char) {
    if let Some((text, _)) = pieces.last_mut().filter(|piece| piece.0.ends_with(',')) {
        text.pop();
    }
    append(pieces, bracket);
}
