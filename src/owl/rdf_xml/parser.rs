//! RDF/XML. The open elements are kept on the heap, since a long list nests deeply.

use super::grammar::{self, is_property, syntax_attribute};
use crate::diagnostic::{ReadError, codes, excerpt};
use crate::owl::Vocabulary;
use crate::owl::input::{self, Input};
use crate::owl::iri::{self, RDF, XML};
use crate::owl::log::Problem;
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::graph::Graph;
use crate::owl::rdf::words::{self, Node};
use crate::owl::structure::tokens::{Fault, Result};
use crate::owl::xml::characters::is_name_start;
use crate::owl::xml::reader::{Attribute, Element, Event, XmlReader};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A triple that waits for its object.
#[derive(Clone, Copy)]
struct Edge {
    subject: Node,
    predicate: Node,
    /// The name that `rdf:ID` gives the triple.
    name: Option<Node>,
    line: u32,
}

enum Content {
    /// Node elements that belong to no property.
    Nodes,
    /// The properties of a node, and how many `rdf:li` it has had.
    Properties(Node, u32),
    /// The text or the one node of a property, and the datatype.
    Value(Edge, String, Option<String>),
    /// The members of a list; the edge leads to what is still to come.
    Members(Edge),
    Nothing,
}

/// The `xml:base` and `xml:lang` that an element hands down.
#[derive(Clone)]
struct Inherited {
    base: Rc<str>,
    language: Rc<str>,
}

struct Parser<'i, 'a> {
    input: &'i mut Input<'a>,
    xml: XmlReader<'a>,
    graph: Builder,
    open: Vec<(Content, Inherited)>,
    /// That of the element being read.
    inherited: Inherited,
    /// The nodes that an `rdf:ID` has named.
    identified: FxHashSet<Node>,
}

pub(crate) fn parse<'a>(
    input: &mut Input<'a>,
    xml: XmlReader<'a>,
    root: &Element,
) -> input::Result<Graph> {
    let inherited = Inherited { base: input.base.into(), language: "".into() };
    let open = vec![(Content::Nodes, inherited.clone())];
    let mut parser =
        Parser { input, xml, graph: Builder::new(), open, inherited, identified: <_>::default() };
    match parser.document(root) {
        Ok(prefixes) => Ok(parser.graph.finish(prefixes)),
        Err(Fault(offset, cause)) => Err(parser.input.fail(offset, cause)),
    }
}

impl Parser<'_, '_> {
    /// Reads everything, and gives the prefixes.
    fn document(&mut self, root: &Element) -> Result<Vec<(String, String)>> {
        let is_described = root.attributes.iter().any(|it| *it.namespace == *RDF);
        let knows_rdf = is_described || self.xml.prefixes.iter().any(|it| it.1 == RDF);
        // A lone node needs no `rdf:RDF`, but its name must make an IRI.
        let is_node = root.namespace.ends_with(['/', '#', ':']);
        if root.local != "RDF" && !knows_rdf && !is_node {
            let message = format!("the XML is no ontology: its root is <{}>", excerpt(root.local));
            return Err(self.xml.error(message));
        }
        self.start(root)?;
        let resolve = |(name, it): &(String, String)| {
            (name.clone(), iri::resolve_namespace(&self.inherited.base, it))
        };
        let prefixes = self.xml.prefixes.iter().map(resolve).collect();
        while let Some(event) = self.xml.next(self.input)? {
            match (event, self.open.last_mut()) {
                (Event::Start(element), _) => self.start(&element)?,
                (Event::End, _) => self.end()?,
                (Event::Text(piece), Some((Content::Value(_, text, _), _))) => *text += &piece,
                (Event::Text(text), _) => self.refuse_text(&text)?,
            }
        }
        Ok(prefixes)
    }

    fn refuse_text(&self, text: &str) -> Result<()> {
        if text.trim().is_empty() {
            return Ok(());
        }
        Err(self.xml.error(format!("the text `{}` is the value of no property", excerpt(text))))
    }

    fn start(&mut self, element: &Element) -> Result<()> {
        let line = self.input.line(element.offset);
        let Some((parent, outer)) = self.open.pop() else { return Ok(()) };
        self.inherited = outer.clone();
        if let Some(base) = element.attribute(XML, "base") {
            self.inherited.base = iri::resolve(&outer.base, base).into();
            self.input.spend(self.inherited.base.len()).map_err(self.fault())?;
        }
        if let Some(language) = element.attribute(XML, "lang") {
            self.inherited.language = language.into();
        }
        let is_wrapper = self.open.is_empty() && element.local == "RDF";
        let is_node = !matches!(parent, Content::Properties(..));
        if !is_wrapper && let Some(fault) = grammar::fault(element, is_node) {
            return Err(self.xml.error(fault));
        }
        for slip in element.attributes.iter().filter_map(grammar::slip) {
            self.slip(line, slip);
        }
        let (parent, content) = match parent {
            _ if is_wrapper => {
                for stray in element.attributes.iter().filter(is_property) {
                    self.slip(line, format!("`{}` on rdf:RDF is ignored", excerpt(stray.local)));
                }
                (parent, Some(Content::Nodes))
            }
            Content::Properties(subject, mut count) => {
                let content = self.property(element, subject, &mut count, line)?;
                (Content::Properties(subject, count), content)
            }
            _ => {
                let node = self.node(element, line)?;
                (self.adopt(parent, node, line)?, Some(Content::Properties(node, 0)))
            }
        };
        self.open.push((parent, outer));
        self.open.extend(content.map(|content| (content, self.inherited.clone())));
        Ok(())
    }

    fn slip(&mut self, line: u32, message: String) {
        self.input.warn(line, Problem::new(codes::RDF_SYNTAX, message));
    }

    /// What is still expected of an element, once `node` stands in it.
    fn adopt(&mut self, parent: Content, node: Node, line: u32) -> Result<Content> {
        Ok(match parent {
            Content::Value(.., Some(_)) => {
                return Err(self.xml.error("a property with rdf:datatype takes text, not a node"));
            }
            Content::Value(edge, text, None) => {
                self.refuse_text(&text)?;
                self.complete(edge, node);
                Content::Nothing
            }
            Content::Members(edge) => {
                let cell = self.graph.blank();
                self.complete(edge, cell);
                self.graph.add(cell, words::FIRST, node, line);
                Content::Members(Edge { subject: cell, predicate: words::REST, name: None, line })
            }
            Content::Nothing => {
                return Err(self.xml.error(
                    "this property has a value already; a list needs rdf:parseType=\"Collection\"",
                ));
            }
            _ => parent,
        })
    }

    fn end(&mut self) -> Result<()> {
        match self.open.pop() {
            Some((Content::Value(edge, text, datatype), inherited)) => {
                let language = if datatype.is_some() { "" } else { &inherited.language };
                let literal =
                    self.graph.read_literal(text, language, datatype.as_deref(), self.input);
                self.complete(edge, literal.map_err(self.fault())?);
            }
            Some((Content::Members(edge), _)) => self.complete(edge, words::NIL),
            _ => {}
        }
        Ok(())
    }

    fn node(&mut self, element: &Element, line: u32) -> Result<Node> {
        let node = match self.reference(element, "about")? {
            Some(node) => node,
            None => self.identifier(element)?.unwrap_or_else(|| self.graph.blank()),
        };
        if (&*element.namespace, element.local) != (RDF, "Description") {
            let class = self.name(&element.namespace, element.local)?;
            self.graph.add(node, words::TYPE, class, line);
        }
        self.attributes(element, node, line).map(|()| node)
    }

    /// What a property element holds; `None` if it was read to its end.
    fn property(
        &mut self,
        element: &Element,
        subject: Node,
        count: &mut u32,
        line: u32,
    ) -> Result<Option<Content>> {
        let predicate = if (&*element.namespace, element.local) == (RDF, "li") {
            *count += 1;
            self.name(RDF, &format!("_{count}"))?
        } else {
            self.name(&element.namespace, element.local)?
        };
        let edge = Edge { subject, predicate, name: self.identifier(element)?, line };
        let is_bare_label = Vocabulary::of(element.local).is_some()
            && self
                .xml
                .rest()
                .trim_start()
                .get(..6)
                .is_some_and(|it| it.eq_ignore_ascii_case("<fuzzy"))
            && !self.xml.is_empty_element();
        let datatype = syntax_attribute(element, "datatype");
        let is_typed_markup = datatype
            .is_some_and(|it| iri::local_name(it).eq_ignore_ascii_case("XMLLiteral"))
            && !self.xml.is_empty_element()
            && self
                .xml
                .rest()
                .trim_start()
                .strip_prefix('<')
                .is_some_and(|it| it.starts_with(is_name_start));
        if is_typed_markup {
            self.slip(
                line,
                "markup needs rdf:parseType=\"Literal\" in place of rdf:datatype".into(),
            );
        }
        let parse_type = syntax_attribute(element, "parseType")
            .or((is_bare_label || is_typed_markup).then_some("Literal"));
        let (object, content) = match (parse_type, self.reference(element, "resource")?) {
            (Some("Collection"), _) => return Ok(Some(Content::Members(edge))),
            (Some("Resource"), _) => {
                let node = self.graph.blank();
                (node, Some(Content::Properties(node, 0)))
            }
            (Some(_), _) => {
                let datatype = [RDF, "XMLLiteral"].concat();
                // A label is kept as it was written, with whatever slips it has.
                let markup = match Vocabulary::of(element.local) {
                    Some(_) => self.xml.markup()?,
                    None => self.xml.canonical_markup(self.input)?,
                };
                let literal = self.graph.read_literal(markup, "", Some(&datatype), self.input);
                (literal.map_err(self.fault())?, None)
            }
            (None, None) if !element.attributes.iter().any(|it| is_property(&it)) => {
                let datatype =
                    datatype.map(|it| iri::resolve(&self.inherited.base, it).into_owned());
                return Ok(Some(Content::Value(edge, String::new(), datatype)));
            }
            (None, node) => {
                let node = node.unwrap_or_else(|| self.graph.blank());
                self.attributes(element, node, line)?;
                (node, Some(Content::Nothing))
            }
        };
        self.complete(edge, object);
        Ok(content)
    }

    /// Adds the properties that are written as attributes.
    fn attributes(&mut self, element: &Element, subject: Node, line: u32) -> Result<()> {
        for Attribute { namespace, local, value } in element.attributes.iter().filter(is_property) {
            let predicate = self.name(namespace, local)?;
            let object = if predicate == words::TYPE {
                self.iri(value)?
            } else {
                let literal = self.graph.read_literal(
                    value.to_string(),
                    &self.inherited.language,
                    None,
                    self.input,
                );
                literal.map_err(self.fault())?
            };
            self.graph.add(subject, predicate, object, line);
        }
        Ok(())
    }

    fn complete(&mut self, Edge { subject, predicate, name, line }: Edge, object: Node) {
        self.graph.add(subject, predicate, object, line);
        if let Some(name) = name {
            self.graph.reify(name, [subject, predicate, object], line);
        }
    }

    /// The node that `rdf:nodeID` or the given attribute refers to.
    fn reference(&mut self, element: &Element, attribute: &str) -> Result<Option<Node>> {
        match syntax_attribute(element, attribute) {
            Some(reference) => self.iri(reference).map(Some),
            None => Ok(syntax_attribute(element, "nodeID").map(|label| self.graph.labelled(label))),
        }
    }

    fn identifier(&mut self, element: &Element) -> Result<Option<Node>> {
        let Some(id) = syntax_attribute(element, "ID") else { return Ok(None) };
        let node = self.iri(&format!("#{id}"))?;
        if !self.identified.insert(node) {
            let line = self.input.line(element.offset);
            self.slip(line, format!("the rdf:ID `{}` stands twice", excerpt(id)));
        }
        Ok(Some(node))
    }

    fn name(&mut self, namespace: &str, local: &str) -> Result<Node> {
        match namespace {
            "" => {
                let assumed = self.input.assume_namespace(&self.inherited.base);
                self.iri(&(assumed + local))
            }
            _ => self.iri(&[namespace, local].concat()),
        }
    }

    fn iri(&mut self, reference: &str) -> Result<Node> {
        let absolute = iri::resolve(&self.inherited.base, reference.trim());
        self.graph.read_iri(&absolute, self.input).map_err(self.fault())
    }

    fn fault(&self) -> impl Fn(ReadError) -> Fault + use<> {
        let offset = self.xml.offset;
        move |error| Fault(offset, error.cause)
    }
}
