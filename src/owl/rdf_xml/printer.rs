//! RDF/XML, nested as ontology editors write it.

use crate::owl::iri::{OWL, RDF, RDFS, XML};
use crate::owl::prefixes::Prefixes;
use crate::owl::rdf::graph::{Graph, literal_ref};
use crate::owl::rdf::layout::{Description, Layout, Nesting, Object};
use crate::owl::rdf::words::TYPE;
use crate::owl::xml::canonical::is_canonical;
use crate::owl::xml::characters::{self, is_name_char, is_name_start};
use oxrdf::LiteralRef;
use oxrdf::vocab::{rdf, xsd};
use std::io::{self, Write};

/// The names of RDF/XML's own grammar, which no property can have.
const RESERVED: [&str; 12] = [
    "RDF",
    "ID",
    "about",
    "parseType",
    "resource",
    "nodeID",
    "datatype",
    "Description",
    "li",
    "aboutEach",
    "aboutEachPrefix",
    "bagID",
];

/// The namespace and the longest local name of an IRI that can name an element.
fn split(iri: &str) -> Option<(&str, &str)> {
    let tail = &iri[iri.trim_end_matches(is_name_char).len()..];
    let local = tail.trim_start_matches(|c| !is_name_start(c));
    let namespace = &iri[..iri.len() - local.len()];
    let reserved = namespace == RDF && RESERVED.contains(&local);
    (!local.is_empty() && !reserved).then_some((namespace, local))
}

/// The predicates that can name no element, so that their triples are left out.
pub fn unwritable_predicates(graph: &Graph) -> impl Iterator<Item = &str> {
    graph.predicates().map(|(_, iri)| iri).filter(|iri| split(iri).is_none())
}

/// Whether it is an XML literal that can stand as markup. The OWL API misreads one that is escaped.
fn is_markup(literal: LiteralRef) -> bool {
    literal.datatype() == rdf::XML_LITERAL && is_canonical(literal.value())
}

struct RdfXml<'a> {
    /// The element name of each IRI that is a predicate or a standard type, by node.
    elements: Vec<Option<String>>,
    rdf: &'a str,
}

pub fn write_rdf_xml(graph: &Graph, prefixes: &Prefixes, out: &mut dyn Write) -> io::Result<()> {
    // Markup would inherit a default namespace.
    let has_markup = graph.literals().map(literal_ref).any(is_markup);
    let mut prefixes = prefixes.filtered(|name, namespace| {
        !(matches!(name, "xml" | "xmlns") || namespace == XML || (has_markup && name.is_empty()))
    });
    let mut elements = vec![None; graph.nodes().count()];
    let types = graph.iris().filter(|(_, iri)| iri.starts_with(OWL) || iri.starts_with(RDFS));
    for (node, iri) in graph.predicates().chain(types) {
        let Some((namespace, local)) = split(iri) else { continue };
        if prefixes.iter().all(|known| known.1 != namespace) {
            prefixes.ensure("ns", namespace);
        }
        let prefix = prefixes.iter().find(|known| known.1 == namespace).map_or("", |known| known.0);
        let colon = if prefix.is_empty() { "" } else { ":" };
        elements[node.index()] = Some(format!("{prefix}{colon}{local}"));
    }
    let rdf = prefixes.iter().find(|&(name, namespace)| namespace == RDF && !name.is_empty());
    let rdf = rdf.map_or("rdf", |(name, _)| name);
    write!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{rdf}:RDF")?;
    for (name, namespace) in prefixes.iter() {
        let colon = if name.is_empty() { "" } else { ":" };
        write!(out, "\n    xmlns{colon}{name}=\"{}\"", characters::attribute(namespace))?;
    }
    writeln!(out, ">")?;
    let writer = RdfXml { elements, rdf };
    for description in Layout::new(graph, Nesting::Resources) {
        writeln!(out)?;
        writer.description(description, 2, out)?;
    }
    writeln!(out, "\n</{rdf}:RDF>")
}

impl RdfXml<'_> {
    /// The attribute that refers to a node.
    fn reference(&self, by: &str, node: Option<&Object>) -> String {
        match node {
            Some(Object::Iri(_, iri)) => {
                format!(" {}:{by}=\"{}\"", self.rdf, characters::attribute(iri))
            }
            Some(Object::Label(label)) => format!(" {}:nodeID=\"b{label}\"", self.rdf),
            _ => String::new(),
        }
    }

    /// Takes the first type out of a description, if it can name the element.
    fn take_type(&self, description: &mut Description) -> Option<&str> {
        let (.., types) = description.properties.first_mut().filter(|it| it.0 == TYPE)?;
        let Object::Iri(first, _) = types[0] else { return None };
        let element = self.elements[first.index()].as_deref()?;
        types.remove(0);
        Some(element)
    }

    fn description(
        &self,
        mut node: Description,
        indent: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let untyped = || format!("{}:Description", self.rdf);
        let element = self.take_type(&mut node).map_or_else(untyped, str::to_owned);
        write!(out, "{:indent$}<{element}{}", "", self.reference("about", node.subject.as_ref()))?;
        if node.properties.iter().all(|(.., objects)| objects.is_empty()) {
            return writeln!(out, "/>");
        }
        writeln!(out, ">")?;
        for (predicate, _, objects) in node.properties {
            // The export has named each predicate that can be no element.
            let Some(property) = &self.elements[predicate.index()] else { continue };
            objects.into_iter().try_for_each(|it| self.property(property, it, indent + 2, out))?;
        }
        writeln!(out, "{:indent$}</{element}>", "")
    }

    fn property(
        &self,
        name: &str,
        object: Object,
        indent: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        write!(out, "{:indent$}<{name}", "")?;
        match object {
            Object::Iri(..) | Object::Label(_) => {
                return writeln!(out, "{}/>", self.reference("resource", Some(&object)));
            }
            Object::Literal(_, literal) => {
                let literal = literal_ref(literal);
                if is_markup(literal) {
                    let markup = literal.value();
                    return writeln!(out, " {}:parseType=\"Literal\">{markup}</{name}>", self.rdf);
                } else if let Some(language) = literal.language() {
                    write!(out, " xml:lang=\"{}\"", characters::attribute(language))?;
                } else if literal.datatype() != xsd::STRING {
                    let datatype = characters::attribute(literal.datatype().as_str());
                    write!(out, " {}:datatype=\"{datatype}\"", self.rdf)?;
                }
                return writeln!(out, ">{}</{name}>", characters::text(literal.value()));
            }
            Object::Nested(nested) => {
                writeln!(out, ">")?;
                self.description(*nested, indent + 2, out)?;
            }
            Object::List(members) => {
                writeln!(out, " {}:parseType=\"Collection\">", self.rdf)?;
                for member in members {
                    let member = match member {
                        Object::Nested(nested) => *nested,
                        _ => Description { subject: Some(member), properties: Vec::new() },
                    };
                    self.description(member, indent + 2, out)?;
                }
            }
        }
        writeln!(out, "{:indent$}</{name}>", "")
    }
}
