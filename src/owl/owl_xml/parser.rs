//! OWL/XML.

use crate::ascii;
use crate::diagnostic::{Cause, codes, excerpt};
use crate::owl::document::Document;
use crate::owl::input::{self, Input};
use crate::owl::log::Problem;
use crate::owl::structure::construct::Construct;
use crate::owl::structure::scope::{Scope, syntax};
use crate::owl::structure::tokens::{Fault, Result};
use crate::owl::xml::reader::{Element, Event, XmlReader};
use crate::owl::{iri, limits};

/// Whether the root element is that of OWL/XML, and not a lone node of RDF/XML.
pub(crate) fn is_root(root: &Element) -> bool {
    root.local == "Ontology" && root.attribute(iri::RDF, "about").is_none()
}

pub(crate) fn parse<'a>(
    input: &mut Input<'a>,
    mut xml: XmlReader<'a>,
    root: &Element,
) -> input::Result<Document> {
    Scope::new(input).read(|scope| {
        header(scope, root)?;
        while let Some(event) = xml.next(scope.input)? {
            match event {
                Event::Start(element) => child(scope, &mut xml, &element)?,
                Event::Text(text) if !is_blank(&text) => return Err(stray(&xml, &text)),
                Event::Text(_) | Event::End => {}
            }
        }
        Ok(())
    })
}

fn header(scope: &mut Scope, root: &Element) -> Result<()> {
    let base =
        root.attribute(iri::XML, "base").map(|base| iri::resolve(&scope.base, base).into_owned());
    if let Some(base) = &base {
        scope.base.clone_from(base);
    }
    let mut name = |attribute| {
        root.attribute("", attribute).map(|iri| scope.full(iri, root.offset)).transpose()
    };
    let (iri, version) = (name("ontologyIRI")?, name("versionIRI")?);
    scope.name_ontology(iri, version, root.offset);
    if let Some(base) = base {
        scope.base = base;
    }
    Ok(())
}

fn child<'a>(scope: &mut Scope, xml: &mut XmlReader<'a>, element: &Element<'a>) -> Result<()> {
    if element.local != "Prefix" {
        let mut constructs = Vec::new();
        read(scope, xml, element, 0, &mut constructs)?;
        return constructs.into_iter().try_for_each(|axiom| scope.add(axiom, element.offset));
    }
    let namespace =
        element.attribute("", "IRI").ok_or_else(|| xml.error("<Prefix> lacks `IRI`"))?;
    scope.declare(element.attribute("", "name").unwrap_or("").trim_end_matches(':'), namespace);
    xml.markup().map(drop)
}

/// Reads an element to its end, and adds what it stands for to `constructs`.
fn read<'a>(
    scope: &mut Scope,
    xml: &mut XmlReader<'a>,
    element: &Element<'a>,
    depth: usize,
    constructs: &mut Vec<Construct<'a>>,
) -> Result<()> {
    if depth >= limits::NESTING {
        return Err(Fault(element.offset, Cause::Limit(limits::too_deep())));
    }
    let Some(base) = element.attribute(iri::XML, "base") else {
        return read_content(scope, xml, element, depth, constructs);
    };
    let base = scope.full(base, element.offset)?.to_string();
    let outer = std::mem::replace(&mut scope.base, base);
    read_content(scope, xml, element, depth, constructs)?;
    scope.base = outer;
    Ok(())
}

fn read_content<'a>(
    scope: &mut Scope,
    xml: &mut XmlReader<'a>,
    element: &Element<'a>,
    depth: usize,
    constructs: &mut Vec<Construct<'a>>,
) -> Result<()> {
    let (mut children, mut text) = (leading_arguments(scope, element)?, String::new());
    let keeps_space = element.local == "Literal";
    while let Some(event) = xml.next(scope.input)? {
        match event {
            Event::Start(child) => read(scope, xml, &child, depth + 1, &mut children)?,
            Event::Text(piece) if !keeps_space && text.is_empty() && is_blank(&piece) => {}
            Event::Text(piece) => text += &piece,
            Event::End => break,
        }
    }
    let offset = element.offset;
    let construct = match (element.local, children.len()) {
        ("Literal", 0) => {
            let datatype = element.attribute("", "datatypeIRI").map(|iri| scope.full(iri, offset));
            let language = element.attribute(iri::XML, "lang").unwrap_or("");
            scope.literal(text, language, datatype.transpose()?.map(Construct::Iri), offset)?
        }
        ("IRI", 0) => relative(scope, text.trim(), offset)?,
        ("AbbreviatedIRI", 0) => scope.abbreviated(text.trim(), offset)?,
        ("Import", 0) => {
            Construct::call("Import", [Construct::Iri(scope.full(text.trim(), offset)?)])
        }
        _ if !is_blank(&text) => return Err(Fault(offset, stray(xml, &text).1)),
        ("AnonymousIndividual" | "FacetRestriction", _) => {
            constructs.append(&mut children);
            return Ok(());
        }
        (name, _) => Construct::Call(name, children),
    };
    constructs.push(construct);
    Ok(())
}

/// The arguments that OWL/XML writes as attributes.
fn leading_arguments(scope: &mut Scope, element: &Element) -> Result<Vec<Construct<'static>>> {
    let (mut constructs, offset) = (Vec::new(), element.offset);
    for attribute in &element.attributes {
        let value = attribute.value.trim();
        constructs.push(match attribute.local {
            "IRI" | "facet" => relative(scope, value, offset)?,
            "abbreviatedIRI" => scope.abbreviated(value, offset)?,
            "nodeID" => Construct::Blank(value.trim_start_matches("_:").into()),
            "cardinality" => {
                let invalid = |_| syntax(offset)(format!("`{}` is no cardinality", excerpt(value)));
                Construct::Cardinality(value.parse().map_err(invalid)?)
            }
            _ => continue,
        });
    }
    Ok(constructs)
}

/// Protégé shortens an IRI by cutting the base off its front, wherever that ends.
fn relative(scope: &mut Scope, reference: &str, offset: usize) -> Result<Construct<'static>> {
    let was_cut = !iri::is_absolute(reference)
        && !reference.starts_with('#')
        && scope.base.ends_with('#') != reference.starts_with('/');
    if !was_cut {
        return scope.full(reference, offset).map(Construct::Iri);
    }
    let (joined, resolved) =
        ([&*scope.base, reference].concat(), iri::resolve(&scope.base, reference));
    if joined != resolved {
        let [reference, joined, resolved] = [reference, &joined, &resolved].map(excerpt);
        let message = format!(
            "`{reference}` is read as <{joined}>, as Protégé means it; RFC 3986 gives <{resolved}>"
        );
        let line = scope.input.line(offset);
        scope
            .input
            .warn(line, Problem::new(codes::RELATIVE_IRI, message).hint("write the IRI in full"));
    }
    scope.full(&joined, offset).map(Construct::Iri)
}

fn is_blank(text: &str) -> bool {
    ascii::trim_start(text).is_empty()
}

fn stray(xml: &XmlReader, text: &str) -> Fault {
    xml.error(format!("the text `{}` stands where only elements may", excerpt(text)))
}
