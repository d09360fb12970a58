//! Turtle and N-Triples.

use crate::owl::prefixes::Prefixes;
use crate::owl::rdf::graph::{Graph, Term, literal_ref};
use crate::owl::rdf::layout::{Description, Layout, Nesting, Object};
use crate::owl::rdf::words::TYPE;
use oxrdf::LiteralRef;
use oxrdf::vocab::xsd;
use std::io::{self, Write};

/// The text of each IRI and literal of a graph, by node.
struct Turtle(Vec<String>);

pub fn write_ntriples(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let turtle = Turtle::new(graph, |iri| format!("<{iri}>"), |literal| literal.to_string());
    for description in Layout::new(graph, Nesting::Nothing) {
        let subject = description.subject.as_ref().expect("nothing is nested");
        for (predicate, _, objects) in &description.properties {
            for object in objects {
                turtle.object(subject, 0, out)?;
                write!(out, " {} ", turtle.0[predicate.index()])?;
                turtle.object(object, 0, out)?;
                out.write_all(b" .\n")?;
            }
        }
    }
    Ok(())
}

pub fn write_turtle(graph: &Graph, prefixes: &Prefixes, out: &mut dyn Write) -> io::Result<()> {
    let name = |iri: &str| match prefixes.shorten(iri) {
        Some((prefix, local)) => format!("{prefix}:{local}"),
        None => format!("<{iri}>"),
    };
    let literal = |literal: LiteralRef| match literal.datatype() {
        _ if is_bare(literal) => literal.value().to_owned(),
        datatype if datatype == xsd::STRING || literal.language().is_some() => literal.to_string(),
        datatype => {
            format!(
                "{}^^{}",
                LiteralRef::new_simple_literal(literal.value()),
                name(datatype.as_str())
            )
        }
    };
    let turtle = Turtle::new(graph, name, literal);
    prefixes.iter().try_for_each(|(name, space)| writeln!(out, "@prefix {name}: <{space}> ."))?;
    for description in Layout::new(graph, Nesting::Everything) {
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

impl Turtle {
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
        Self(graph.nodes().map(text).collect())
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
            write!(out, "{} ", if is_type { "a" } else { &self.0[predicate.index()] })?;
            let depth = depth.unwrap_or(0) + usize::from(objects.len() > 1);
            let line = breaks(objects, depth);
            for (position, object) in objects.iter().enumerate() {
                if position > 0 {
                    out.write_all(b",")?;
                    go_on(line, out)?;
                }
                self.object(object, depth, out)?;
            }
        }
        Ok(())
    }

    fn object(&self, object: &Object, depth: usize, out: &mut dyn Write) -> io::Result<()> {
        match object {
            Object::Iri(node, _) | Object::Literal(node, _) => {
                out.write_all(self.0[node.index()].as_bytes())
            }
            Object::Label(label) => write!(out, "_:b{label}"),
            Object::Nested(nested) if nested.properties.is_empty() => out.write_all(b"[]"),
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
