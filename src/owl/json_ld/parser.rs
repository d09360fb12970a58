//! JSON-LD. oxjsonld holds a whole object back unless its keys come in streaming order, which
//! would lose the lines. So the keys are put in that order, and fed one piece at a time.

use super::expansion::Expansion;
use crate::diagnostic::{Cause, codes, excerpt};
use crate::owl::input::{Input, Result};
use crate::owl::log::Problem;
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::graph::Graph;
use crate::owl::{iri, limits};
use json_event_parser::{JsonEvent, LowLevelJsonParser};
use oxjsonld::{JsonLdErrorCode, JsonLdParseError, JsonLdParser, JsonLdProfile, JsonLdProfileSet};
use std::cell::Cell;
use std::io;

/// A piece of JSON text, and the offset in the file where it ends.
type Piece = (String, usize);

pub(crate) fn parse(input: &mut Input) -> Result<Graph> {
    let mut expansion = Expansion::default();
    let pieces = reorder(input, &mut expansion)?;
    input.spend(expansion.bytes())?;
    let mut convert = |profile| {
        input.restart();
        convert(&pieces, profile, expansion.has_context, input)
    };
    match convert(JsonLdProfile::Streaming.into()) {
        // An alias of a keyword may still break the order; the lines are then those of whole objects.
        Err(error) if matches!(error.cause, Cause::Syntax(_)) => convert(JsonLdProfileSet::empty()),
        converted => converted,
    }
}

fn convert(
    pieces: &[Piece],
    profile: JsonLdProfileSet,
    has_context: bool,
    input: &mut Input,
) -> Result<Graph> {
    let offset = Cell::new(0);
    let parser = JsonLdParser::new().lenient().with_profile(profile);
    let parser = parser.clone().with_base_iri(input.base).unwrap_or(parser);
    let mut quads = parser.for_reader(Feed { pieces: pieces.iter(), rest: &[], offset: &offset });
    let mut builder = Builder::new();
    let (mut has_types, mut has_iris, mut has_plain_keys) = (false, false, false);
    for quad in &mut quads {
        let line = input.line(offset.get());
        let quad = quad.map_err(|error| input.fail_at(line, 0, Cause::Syntax(explain(&error))))?;
        has_iris |= quad.subject.is_named_node();
        if quad.predicate == oxrdf::vocab::rdf::TYPE {
            has_types = true;
        } else if iri::is_absolute(quad.predicate.as_str()) {
            has_iris = true;
        } else {
            has_plain_keys = true;
            let message = format!(
                "the context does not define the key `{}`",
                excerpt(quad.predicate.as_str())
            );
            let problem =
                Problem::new(codes::UNDECLARED_PREFIX, message + "; it was read as a relative IRI");
            input.warn(line, problem.hint("add it to `@context`"));
        }
        builder.read_triple(quad.as_ref().into(), line, input)?;
    }
    if !has_context && !has_iris && (has_plain_keys || !has_types) {
        let message =
            "the JSON is no ontology: it has no `@context`, no `@id`, and no key that is an IRI";
        return Err(input.fail_at(1, 0, Cause::Syntax(message.into())));
    }
    let prefixes = quads.prefixes().map(|(name, it)| (name.into(), iri::escape(it).into_owned()));
    let mut prefixes: Vec<_> = prefixes.chain(default_prefix(pieces)).collect();
    prefixes.sort();
    Ok(builder.finish(prefixes))
}

/// JSON-LD has no empty prefix; an absolute `@vocab` does its job.
fn default_prefix(pieces: &[Piece]) -> Option<(String, String)> {
    let [_, (value, _)] = pieces.array_windows().find(|[key, _]| key.0 == r#""@vocab":"#)?;
    let namespace = value.split('"').nth(1).filter(|namespace| iri::is_absolute(namespace))?;
    Some((String::new(), iri::escape(namespace).into_owned()))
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

/// An array or object that is being read, or the whole text.
#[derive(Default)]
struct Container {
    start: usize,
    /// The pieces of each member, and how early it must come.
    members: Vec<(usize, Vec<Piece>)>,
    /// Whether the last member is a key that waits for its value.
    has_key: bool,
}

impl Container {
    fn add(&mut self, value: Vec<Piece>) {
        match self.members.last_mut().filter(|_| std::mem::take(&mut self.has_key)) {
            Some(member) => member.1.extend(value),
            None => self.members.push((0, value)),
        }
    }

    fn close(mut self, [open, close]: [char; 2]) -> Vec<Piece> {
        self.members.sort_by_key(|member| member.0);
        let mut pieces = vec![(String::from(open), self.start)];
        for (position, (_, member)) in self.members.into_iter().enumerate() {
            let last = pieces.len() - 1;
            pieces[last].0 += if position == 0 { "" } else { "," };
            pieces.extend(member);
        }
        let last = pieces.len() - 1;
        pieces[last].0.push(close);
        pieces
    }
}

/// The text in pieces, with the keys of each object in streaming order.
fn reorder(input: &mut Input, expansion: &mut Expansion) -> Result<Vec<Piece>> {
    const FIRST_KEYS: [&str; 5] = ["@context", "@type", "type", "@id", "id"];
    let (text, mut parser, mut offset) = (input.text.as_bytes(), LowLevelJsonParser::new(), 0);
    let (mut current, mut outer) = (Container::default(), Vec::new());
    loop {
        let step = parser.parse_next(&text[offset..], true);
        offset += step.consumed_bytes;
        let event = step.event.unwrap_or(Ok(JsonEvent::Eof)).map_err(|error| {
            input.syntax_error(error.location().start.offset as usize, excerpt(error.message()))
        })?;
        expansion.note(&event);
        let piece = |text: String| vec![(text, offset)];
        match event {
            JsonEvent::StartArray | JsonEvent::StartObject
                if outer.len() >= limits::JSON_NESTING =>
            {
                let message =
                    format!("JSON nests past the limit of {} levels", limits::JSON_NESTING);
                return Err(input.fail(offset, Cause::Limit(message)));
            }
            JsonEvent::StartArray | JsonEvent::StartObject => {
                outer.push(std::mem::replace(
                    &mut current,
                    Container { start: offset, ..<_>::default() },
                ));
            }
            JsonEvent::EndArray | JsonEvent::EndObject => {
                let inner = std::mem::replace(&mut current, outer.pop().unwrap_or_default());
                current.add(inner.close(if event == JsonEvent::EndArray {
                    ['[', ']']
                } else {
                    ['{', '}']
                }));
            }
            JsonEvent::ObjectKey(key) => {
                let rank = FIRST_KEYS.iter().position(|first| *first == key).unwrap_or(usize::MAX);
                current.members.push((rank, piece(format!("{}:", serde_json::Value::from(key)))));
                current.has_key = true;
            }
            JsonEvent::String(text) => {
                current.add(piece(serde_json::Value::from(text).to_string()))
            }
            JsonEvent::Number(number) => current.add(piece(number.into())),
            JsonEvent::Boolean(truth) => current.add(piece(truth.to_string())),
            JsonEvent::Null => current.add(piece("null".into())),
            JsonEvent::Eof => return Ok(current.members.pop().unwrap_or_default().1),
        }
    }
}
