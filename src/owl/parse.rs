//! From the text of one file to its graph or its components.

use super::document::Document;
use super::input::{Input, Result};
use super::iri::Iri;
use super::rdf::graph::Graph;
use super::structure::tokens::Fault;
use super::xml::reader::XmlReader;
use super::{Syntax, functional, json_ld, manchester, owl_xml, rdf_xml, turtle};
use horned_owl::model::Component;

/// A file that is parsed. A graph waits for the declarations of the files that it imports.
pub(crate) enum Parsed {
    Graph(Graph),
    Document(Document),
}

/// Parses a text whose syntax was sniffed, and tells that syntax more exactly.
pub(crate) fn parse(input: &mut Input, sniffed: Syntax) -> Result<(Syntax, Parsed)> {
    Ok(match sniffed {
        Syntax::Functional => (sniffed, Parsed::Document(functional::parse(input)?)),
        Syntax::Manchester => (sniffed, Parsed::Document(manchester::parse(input)?)),
        Syntax::JsonLd => (sniffed, Parsed::Graph(json_ld::parse(input)?)),
        Syntax::RdfXml | Syntax::OwlXml => {
            let mut xml = XmlReader::new(input.text);
            let root = xml.root(input).map_err(|Fault(offset, cause)| input.fail(offset, cause))?;
            if owl_xml::is_root(&root) {
                (Syntax::OwlXml, Parsed::Document(owl_xml::parse(input, xml, &root)?))
            } else {
                (Syntax::RdfXml, Parsed::Graph(rdf_xml::parse(input, xml, &root)?))
            }
        }
        _ => {
            let graph = match turtle::parse(input) {
                Ok(graph) => graph,
                Err(error) => {
                    let (syntax, graph) = turtle::parse_family(input, error)?;
                    return Ok((syntax, Parsed::Graph(graph)));
                }
            };
            let is_triple =
                |line: &str| line.is_empty() || line.starts_with('#') || line.ends_with('.');
            let is_plain =
                graph.prefixes.is_empty() && input.text.lines().map(str::trim).all(is_triple);
            (if is_plain { Syntax::NTriples } else { Syntax::Turtle }, Parsed::Graph(graph))
        }
    })
}

impl Parsed {
    /// The ontology's IRI and its version IRI, as far as it has them.
    pub fn names(&self) -> Vec<Iri> {
        match self {
            Self::Graph(graph) => graph.names(),
            Self::Document(document) => document.names().cloned().collect(),
        }
    }

    /// What is imported, and on which line.
    pub fn imports(&self) -> Vec<(Iri, u32)> {
        match self {
            Self::Graph(graph) => graph.imports(),
            Self::Document(document) => {
                let import = |item: &super::document::Item| match &item.owl.component {
                    Component::Import(import) => Some((import.0.clone(), item.line)),
                    _ => None,
                };
                document.items.iter().filter_map(import).collect()
            }
        }
    }
}
