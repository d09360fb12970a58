//! Parses a query with the ontology's prefixes, and refuses what would reach outside it.

use crate::diagnostic::{Cause, ReadError, excerpt};
use crate::ontology::Ontology;
use crate::owl::iri::STANDARD_PREFIXES;
use crate::owl::{limits, vocab};
use regex::Regex;
use spargebra::{Query, SparqlParser};

/// A query that is yet to be parsed.
pub(super) struct Parser {
    name: String,
    text: String,
    prefixes: SparqlParser,
}

impl Parser {
    pub fn new(ontology: &Ontology, name: &str, text: &str) -> Self {
        let own = ontology.prefixes().iter().map(|(prefix, namespace)| (&**prefix, &**namespace));
        let defaults = [("", ontology.namespace()), (vocab::PREFIX, vocab::NAMESPACE)];
        let mut prefixes = SparqlParser::new();
        for (prefix, namespace) in STANDARD_PREFIXES.into_iter().chain(defaults).chain(own) {
            // A query that uses a prefix whose namespace is no IRI gets the error.
            prefixes = prefixes.clone().with_prefix(prefix, namespace).unwrap_or(prefixes);
        }
        Self { name: name.into(), text: text.into(), prefixes }
    }

    pub fn error(&self, message: &str) -> ReadError {
        ReadError::new(&self.name, Cause::Syntax(message.into()))
    }

    pub fn parse(&self) -> Result<Query, ReadError> {
        let Self { name, text, prefixes } = self;
        if text.len() > limits::QUERY_SIZE {
            let message =
                format!("the query is larger than the limit of {} KiB", limits::QUERY_SIZE >> 10);
            return Err(ReadError::new(name, Cause::Limit(message)));
        }
        let query = prefixes.clone().parse_query(text).map_err(|fault| {
            match prefixes.clone().parse_update(text) {
                Ok(update) if !update.operations.is_empty() => {
                    self.error("an update is refused: only queries are run")
                }
                _ => located(name, text, &fault.to_string()),
            }
        })?;
        // In the algebra only a string can look like an operator.
        let strings = Regex::new(r#""(?:\\.|[^"\\])*""#).expect("the pattern is valid");
        if strings.replace_all(&query.to_sse(), "").contains("(service ") {
            Err(self.error(
                "SERVICE is refused: the network is never used; add a local file with --with",
            ))
        } else if query.dataset().is_some() {
            Err(self
                .error("FROM is refused: the ontology is the only graph; add a file with --with"))
        } else {
            Ok(query)
        }
    }
}

/// The parser tells its place only in words, and then lists every token that it could take.
fn located(name: &str, text: &str, fault: &str) -> ReadError {
    let place = || {
        let (line, rest) = fault.strip_prefix("error at ")?.split_once(':')?;
        let (column, expected) = rest.split_once(": ")?;
        Some((line.parse::<u32>().ok()?, column.parse::<u32>().ok()?, expected))
    };
    let Some((line, column, expected)) = place() else {
        return ReadError::new(name, Cause::Syntax(fault.into()));
    };
    let source = text.lines().nth((line as usize).saturating_sub(1)).unwrap_or_default();
    let cause = match expected.contains("Prefix not found") {
        true => "a prefix is not declared".into(),
        false => excerpt(expected),
    };
    let message = format!("this is not SPARQL 1.1, in `{}`: {cause}", excerpt(source));
    ReadError::new(name, Cause::Syntax(message)).at(line, column)
}
