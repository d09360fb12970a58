//! Turtle 1.2, TriG and N-Quads, which sophia parses. It gets only what oxttl refuses, since oxttl
//! is quicker, and lets an invalid IRI through to be repaired.

use crate::diagnostic::{Cause, ReadError, codes, excerpt};
use crate::owl::comments::LEXEMES;
use crate::owl::input::{Input, Result};
use crate::owl::log::Problem;
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::graph::Graph;
use crate::owl::rdf::reifiers::Reifiers;
use crate::owl::rdf::words::Node;
use crate::owl::{Syntax, iri, limits};
use regex::Regex;
use sophia_api::parser::QuadParser;
use sophia_api::quad::Quad;
use sophia_api::source::{QuadSource, Source, StreamError};
use sophia_api::term::{IriRef, SimpleTerm, Term};
use sophia_turtle::parser::nq::NQuadsParser;
use sophia_turtle::parser::trig::TriGParser;
use sophia_turtle::parser::{Error, ErrorKind};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

/// Parses a text for which Turtle 1.1 has this error. If no syntax fits, the error is that of the
/// one that got furthest.
pub(crate) fn parse_family(input: &mut Input, mut error: ReadError) -> Result<(Syntax, Graph)> {
    if !matches!(error.cause, Cause::Syntax(_)) {
        return Err(error);
    }
    let prefixes = survey(input)?;
    let text = &*super::pitfalls::avoided(input.text);
    let base = IriRef::new(Box::<str>::from(input.base)).ok().map(IriRef::to_base);
    let trig = TriGParser::new().with_base(base).with_preserve_bn_labels(true);
    let quads = NQuadsParser::new().with_preserve_bn_labels(true);
    for syntax in [Syntax::TriG, Syntax::NQuads] {
        input.restart();
        let read = match syntax {
            Syntax::TriG => read(trig.parse(text), input),
            _ => read(quads.parse(text), input),
        };
        match read {
            Ok((builder, has_graphs)) => {
                let syntax = if has_graphs { syntax } else { Syntax::Turtle };
                return Ok((syntax, builder.finish(prefixes)));
            }
            Err(other) if !matches!(other.cause, Cause::Syntax(_)) => return Err(other),
            Err(other) if (other.line, other.column) > (error.line, error.column) => {
                // Parsers place the same fault a few columns apart.
                if other.line > error.line || may_be_family(input.text, &error) {
                    error = other;
                }
            }
            Err(_) => {}
        }
    }
    Err(error)
}

/// Whether Turtle 1.1 stopped at something that others of its family have.
fn may_be_family(text: &str, error: &ReadError) -> bool {
    let line = text.lines().nth(error.line.unwrap_or(1) as usize - 1).unwrap_or_default();
    line.contains(['{', '~']) || line.contains("<<")
}

/// The prefixes, which sophia keeps to itself. It also has no limit on nested triples.
fn survey(input: &mut Input) -> Result<Vec<(String, String)>> {
    static TOKENS: LazyLock<Regex> = LazyLock::new(|| {
        let directive = r"(?:^|[\s.}@])(?i:prefix\s*[^\s:<]*:|base)\s*<[^<>\s]*>";
        Regex::new(&format!("<<|>>|{LEXEMES}|{directive}")).expect("it is valid")
    });
    let (mut base, mut prefixes, mut depth) = (input.base.to_owned(), BTreeMap::new(), 0_usize);
    for token in TOKENS.find_iter(input.text) {
        match token.as_str() {
            "<<" if depth == limits::NESTING => {
                return Err(input.fail(token.start(), Cause::Limit(limits::too_deep())));
            }
            "<<" => depth += 1,
            ">>" => depth = depth.saturating_sub(1),
            lexeme if lexeme.starts_with(['"', '\'', '<', '\\', '#']) => {}
            directive => {
                let Some((head, reference)) = directive.split_once('<') else { continue };
                let target = iri::resolve_namespace(&base, reference.trim_end_matches('>'));
                input.spend(target.len())?;
                let head = head.trim_start_matches(|c: char| !c.is_alphabetic()).trim_end();
                match head.strip_suffix(':').and_then(|it| it.get("prefix".len()..)) {
                    Some(name) => _ = prefixes.insert(name.trim().to_owned(), target),
                    None => base = target,
                }
            }
        }
    }
    Ok(prefixes.into_iter().collect())
}

/// The triples of all graphs, and whether any graph has a name.
fn read<S>(mut source: S, input: &mut Input) -> Result<(Builder, bool)>
where
    S: QuadSource + Source<Error = Error>,
{
    let mut reader =
        Reader { input, graph: Builder::new(), reifiers: Reifiers::default(), line: 0 };
    let mut has_graphs = false;
    loop {
        // Each step takes one line.
        reader.line += 1;
        reader.input.near = reader.line;
        let step = catch_unwind(AssertUnwindSafe(|| {
            source.try_for_some_quad(|quad| {
                has_graphs |= quad.g().is_some();
                reader.add([quad.s(), quad.p(), quad.o()])
            })
        }));
        // Some malformed statement that `pitfalls` does not know may still make sophia panic.
        let Ok(step) = step else {
            let cause = Cause::Syntax("the parser cannot read this statement".into());
            return Err(reader.input.fail_at(reader.line, 0, cause));
        };
        match step {
            Ok(true) => {}
            Ok(false) => break,
            Err(StreamError::SinkError(error)) => return Err(error),
            Err(StreamError::SourceError(error)) => return Err(located(&error, reader.input)),
        }
    }
    reader.reifiers.finish(&mut reader.graph, reader.input)?;
    Ok((reader.graph, has_graphs))
}

fn located(error: &Error, input: &mut Input) -> ReadError {
    if let ErrorKind::EOF(_) = error.kind() {
        return input.syntax_error(input.text.len(), "the file ends inside a statement");
    }
    let (line, column) = error.position();
    let start: usize = input.text.split_inclusive('\n').take(line).map(str::len).sum();
    input.syntax_error((start + column).min(input.text.len()), excerpt(&error.kind().to_string()))
}

struct Reader<'i, 'a> {
    input: &'i mut Input<'a>,
    graph: Builder,
    reifiers: Reifiers,
    line: u32,
}

impl Reader<'_, '_> {
    fn add<T: Term>(&mut self, [subject, predicate, object]: [T; 3]) -> Result<()> {
        let subject = self.node(&subject.as_simple())?;
        let is_reification =
            predicate.iri().is_some_and(|it| it.as_str().strip_prefix(iri::RDF) == Some("reifies"));
        match object.as_simple() {
            SimpleTerm::Triple(triple) if is_reification => {
                let triple = self.nodes(&triple)?;
                self.reifiers.add(subject, triple, self.line);
            }
            object => {
                let (predicate, object) = (self.node(&predicate.as_simple())?, self.node(&object)?);
                self.graph.add(subject, predicate, object, self.line);
            }
        }
        Ok(())
    }

    fn nodes(&mut self, [subject, predicate, object]: &[SimpleTerm; 3]) -> Result<[Node; 3]> {
        Ok([self.node(subject)?, self.node(predicate)?, self.node(object)?])
    }

    fn node(&mut self, term: &SimpleTerm) -> Result<Node> {
        match term {
            SimpleTerm::Iri(iri) => self.graph.read_iri(iri.as_str(), self.input),
            SimpleTerm::BlankNode(label) => Ok(self.graph.labelled(label.as_str())),
            SimpleTerm::LiteralDatatype(text, datatype) => {
                self.graph.read_literal(text.to_string(), "", Some(datatype.as_str()), self.input)
            }
            SimpleTerm::LiteralLanguage(text, language, direction) => {
                if direction.is_some() {
                    let message = "OWL has no base direction, so a text is read without its own";
                    self.input.warn(self.line, Problem::new(codes::REPAIRED_LITERAL, message));
                }
                let language = language.as_str().to_ascii_lowercase();
                self.graph.read_literal(text.to_string(), &language, None, self.input)
            }
            SimpleTerm::Triple(triple) => {
                let (triple, node) = (self.nodes(triple)?, self.graph.blank());
                self.graph.reify(node, triple, self.line);
                Ok(node)
            }
            SimpleTerm::Variable(_) => {
                Err(self.input.fail_at(self.line, 0, Cause::Syntax("RDF has no variables".into())))
            }
        }
    }
}
