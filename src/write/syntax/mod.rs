//! OWL components and RDF triples as the text of each syntax. Nothing here knows about degrees.

mod graph;
mod jsonld;
mod layout;
mod manchester;
mod mapping;
mod owl;
mod prefixes;
mod rdfxml;
mod terms;
mod turtle;
pub(super) mod xml;

use crate::read::iri::{OWL, RDF, RDFS, XSD};

pub(super) use graph::{Graph, Node};
pub(super) use jsonld::write_jsonld;
pub(super) use manchester::{declaration, write_manchester};
pub(super) use mapping::Mapper;
pub(super) use owl::{write_functional, write_owl_xml};
pub(super) use prefixes::Prefixes;
pub(super) use rdfxml::{is_xml_property, write_rdf_xml};
pub(super) use turtle::{write_ntriples, write_turtle};
pub(super) use xml::is_xml_char;
