//! Turtle and N-Triples.

use crate::owl::Vocabulary;
use crate::owl::prefixes::Prefixes;
use crate::owl::rdf::graph::{Graph, Term, literal_ref};
use crate::owl::rdf::layout::{Description, Layout, Nesting, Object};
use crate::owl::rdf::reifiers::ANNOTATED;
use crate::owl::rdf::words::{AXIOM, Node, TYPE};
use oxrdf::LiteralRef;
use oxrdf::vocab::xsd;
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{self, Write};

struct Turtle<'g> {
    /// The text of each IRI and literal of a graph, by node.
    terms: Vec<String>,
    /// What stands in `{| |}` after a triple.
    annotations: FxHashMap<[Node; 3], Vec<Description<'g>>>,
}

pub fn write_ntriples(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let turtle = Turtle::new(graph, |iri| format!("<{iri}>"), |literal| literal.to_string());
    for description in Layout::new(graph, Nesting::Nothing) {
        let subject = description.subject.as_ref().expect("nothing is nested");
        for (predicate, _, objects) in &description.properties {
            for object in objects {
                turtle.object(subject, 0, out)?;
                write!(out, " {} ", turtle.terms[predicate.index()])?;
                turtle.object(object, 0, out)?;
                out.write_all(b" .\n")?;
            }
        }
    }
    Ok(())
}

/// With `annotates`, degrees are written in the annotation syntax of Turtle 1.2.
pub fn write_turtle(
    graph: &Graph,
    prefixes: &Prefixes,
    annotates: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let name = |iri: &str| match prefixes.shorten(iri) {
        Some((prefix, local)) => format!("{prefix}:{local}"),
        None => format!("<{iri}>"),
    };
    let literal = |literal: LiteralRef| match literal.datatype() {
        _ if is_bare(literal) => literal.value().to_owned(),
        _ if let Some(language) = literal.language() => {
            format!("{}@{language}", quoted(literal.value()))
        }
        xsd::STRING => quoted(literal.value()),
        datatype => format!("{}^^{}", quoted(literal.value()), name(datatype.as_str())),
    };
    let mut turtle = Turtle::new(graph, name, literal);
    let mut descriptions: Box<dyn Iterator<Item = _>> =
        Box::new(Layout::new(graph, Nesting::Everything));
    if annotates {
        descriptions = Box::new(turtle.take_annotations(graph, descriptions).into_iter());
    }
    prefixes.iter().try_for_each(|(name, space)| writeln!(out, "@prefix {name}: <{space}> ."))?;
    for description in descriptions {
        out.write_all(b"\n")?;
        match &description.subject {
            Some(subject) => turtle.object(subject, 0, out)?,
            None => out.write_all(b"[]")?,
        }
        out.write_all(b" ")?;
        turtle.properties(&description, Some(1), out)?;
        out.write_all(b" .\n")?;
    }
    Ok(())
}

/// Line feeds and tabs stand as they are, in long quotes, since the OWL API misreads their escapes.
/// A text with any other control character needs escapes anyway.
fn quoted(text: &str) -> String {
    let is_layout = |c| matches!(c, '\n' | '\t');
    if text.contains(is_layout) && !text.contains(|c: char| c.is_control() && !is_layout(c)) {
        format!("\"\"\"{}\"\"\"", text.replace('\\', r"\\").replace('"', "\\\""))
    } else {
        LiteralRef::new_simple_literal(text).to_string()
    }
}

/// Whether Turtle reads the bare lexical form as this very literal.
fn is_bare(literal: LiteralRef) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = literal.value().strip_prefix('-').unwrap_or(literal.value());
    match literal.datatype() {
        xsd::BOOLEAN => matches!(literal.value(), "true" | "false"),
        xsd::INTEGER => digits(unsigned),
        xsd::DECIMAL => unsigned.split_once('.').is_some_and(|(a, b)| digits(a) && digits(b)),
        _ => false,
    }
}

fn is_simple(object: &Object) -> bool {
    !matches!(object, Object::Nested(_) | Object::List(_))
}

/// Goes on in a new line at this depth or, without one, in the same line.
fn go_on(depth: Option<usize>, out: &mut dyn Write) -> io::Result<()> {
    let Some(depth) = depth else { return out.write_all(b" ") };
    out.write_all(b"\n")?;
    (0..depth).try_for_each(|_| out.write_all(b"    "))
}

/// The depth at which a run of objects breaks lines: only a few simple ones share a line.
fn breaks(objects: &[Object], depth: usize) -> Option<usize> {
    (objects.len() > 4 || !objects.iter().all(is_simple)).then_some(depth)
}

/// The node of an IRI or a literal.
fn node_of(object: &Object) -> Option<Node> {
    match *object {
        Object::Iri(node, _) | Object::Literal(node, _) => Some(node),
        Object::Label(_) | Object::Nested(_) | Object::List(_) => None,
    }
}

/// The triple of an `owl:Axiom` node with fuzzy annotations, unless it has a blank node.
fn graded_triple(description: &Description) -> Option<[Node; 3]> {
    let only = |predicate| match &description.properties.iter().find(|it| it.0 == predicate)?.2[..]
    {
        [object] => node_of(object),
        _ => None,
    };
    let is_fuzzy = description.properties.iter().any(|it| Vocabulary::of(it.1).is_some());
    let [subject, predicate, object] = ANNOTATED.map(only);
    (description.subject.is_none() && is_fuzzy && only(TYPE)? == AXIOM)
        .then_some([subject?, predicate?, object?])
}

impl<'g> Turtle<'g> {
    /// Keeps the descriptions that can follow their triple, and returns the others.
    fn take_annotations(
        &mut self,
        graph: &Graph,
        descriptions: impl Iterator<Item = Description<'g>>,
    ) -> Vec<Description<'g>> {
        let stated: FxHashSet<_> =
            graph.triples.iter().map(|it| [it.subject, it.predicate, it.object]).collect();
        let mut others = Vec::new();
        for mut description in descriptions {
            match graded_triple(&description).filter(|triple| stated.contains(triple)) {
                Some(triple) => {
                    description.properties.retain(|it| it.0 != TYPE && !ANNOTATED.contains(&it.0));
                    self.annotations.entry(triple).or_default().push(description);
                }
                None => others.push(description),
            }
        }
        others
    }

    fn new(
        graph: &Graph,
        name: impl Fn(&str) -> String,
        literal: impl Fn(LiteralRef) -> String,
    ) -> Self {
        let text = |(_, term): (_, &Term)| match term {
            Term::Iri(iri) => name(iri),
            Term::Literal(it) => literal(literal_ref(it)),
            Term::Blank(_) => String::new(),
        };
        Self { terms: graph.nodes().map(text).collect(), annotations: FxHashMap::default() }
    }

    fn properties(
        &self,
        description: &Description,
        depth: Option<usize>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        for (position, (predicate, _, objects)) in description.properties.iter().enumerate() {
            if position > 0 {
                out.write_all(b" ;")?;
                go_on(depth, out)?;
            }
            let is_type = *predicate == TYPE;
            write!(out, "{} ", if is_type { "a" } else { &self.terms[predicate.index()] })?;
            let depth = depth.unwrap_or(0) + usize::from(objects.len() > 1);
            let subject = description.subject.as_ref().and_then(node_of);
            let annotations =
                |object: &Object| self.annotations.get(&[subject?, *predicate, node_of(object)?]);
            let is_annotated = objects.iter().any(|object| annotations(object).is_some());
            let line = breaks(objects, depth).or(is_annotated.then_some(depth));
            for (position, object) in objects.iter().enumerate() {
                if position > 0 {
                    out.write_all(b",")?;
                    go_on(line, out)?;
                }
                self.object(object, depth, out)?;
                for annotation in annotations(object).into_iter().flatten() {
                    out.write_all(b" {| ")?;
                    self.properties(annotation, None, out)?;
                    out.write_all(b" |}")?;
                }
            }
        }
        Ok(())
    }

    fn object(&self, object: &Object, depth: usize, out: &mut dyn Write) -> io::Result<()> {
        match object {
            Object::Iri(node, _) | Object::Literal(node, _) => {
                out.write_all(self.terms[node.index()].as_bytes())
            }
            Object::Label(label) => write!(out, "_:b{label}"),
            // The OWL API refuses an object `[]` without the space.
            Object::Nested(nested) if nested.properties.is_empty() => out.write_all(b"[ ]"),
            Object::Nested(nested) => {
                let single =
                    |(.., objects): &(_, _, Vec<_>)| objects.len() == 1 && is_simple(&objects[0]);
                let short = nested.properties.len() <= 3 && nested.properties.iter().all(single);
                let inside = (!short).then_some(depth + 1);
                out.write_all(b"[")?;
                go_on(inside, out)?;
                self.properties(nested, inside, out)?;
                go_on(inside.map(|_| depth), out)?;
                out.write_all(b"]")
            }
            Object::List(members) => {
                let inside = breaks(members, depth + 1);
                out.write_all(b"(")?;
                for member in members {
                    go_on(inside, out)?;
                    self.object(member, depth + 1, out)?;
                }
                go_on(inside.map(|_| depth), out)?;
                out.write_all(b")")
            }
        }
    }
}
