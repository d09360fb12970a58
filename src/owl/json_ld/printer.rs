//! JSON-LD, with the prefixes as its context.

use crate::owl::prefixes::Prefixes;
use crate::owl::rdf::graph::{Graph, literal_ref};
use crate::owl::rdf::layout::{Description, Layout, Nesting, Object};
use crate::owl::rdf::words::TYPE;
use oxrdf::vocab::xsd;
use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};
use std::io::{self, Write};

struct JsonLd {
    /// Those that JSON-LD takes as prefixes of compact IRIs.
    prefixes: Prefixes,
}

pub fn write_jsonld(graph: &Graph, prefixes: &Prefixes, out: &mut dyn Write) -> io::Result<()> {
    // With a prefix `urn`, the IRI `urn:x` would be read as a compact one.
    let iris = graph.iris().map(|(_, iri)| iri).chain(prefixes.iter().map(|prefix| prefix.1));
    let iris = iris.chain(graph.literals().map(|literal| literal_ref(literal).datatype().as_str()));
    let split = iris.filter_map(|iri| iri.split_once(':'));
    let schemes: FxHashSet<_> = split.filter(|it| !it.1.starts_with("//")).map(|it| it.0).collect();
    let declared = prefixes.filtered(|name, _| !schemes.contains(name));
    let definition = |(name, space): (&str, &str)| match name {
        "" => ("@vocab".into(), json!(space)),
        _ if space.ends_with(['#', '/']) => (name.into(), json!(space)),
        // Without a delimiter at its end, it would count as a mere term.
        _ => (name.into(), json!({"@id": space, "@prefix": true})),
    };
    let context: Map<_, _> = declared.iter().map(definition).collect();
    let prefixes = declared.filtered(|name, space| !name.is_empty() && space.ends_with(['#', '/']));
    let writer = JsonLd { prefixes };

    let indented = |value: Value, margin: &str| format!("{value:#}").replace('\n', margin);
    write!(out, "{{\n  \"@context\": {},\n  \"@graph\": [", indented(context.into(), "\n  "))?;
    for (position, description) in Layout::new(graph, Nesting::Everything).enumerate() {
        let comma = if position > 0 { "," } else { "" };
        write!(out, "{comma}\n    {}", indented(writer.description(&description), "\n    "))?;
    }
    writeln!(out, "\n  ]\n}}")
}

fn one_or_all(mut values: Vec<Value>) -> Value {
    if values.len() == 1 { values.remove(0) } else { values.into() }
}

impl JsonLd {
    fn compact(&self, iri: &str) -> String {
        let short = self.prefixes.shorten(iri);
        short.map_or_else(|| iri.into(), |(prefix, local)| format!("{prefix}:{local}"))
    }

    fn description(&self, description: &Description) -> Value {
        let mut node =
            description.subject.as_ref().map_or(json!({}), |subject| self.object(subject));
        for (predicate, iri, objects) in &description.properties {
            let (mut types, mut values) = (Vec::new(), Vec::new());
            for object in objects {
                match object {
                    Object::Iri(_, class) if *predicate == TYPE => {
                        types.push(self.compact(class).into());
                    }
                    _ => values.push(self.object(object)),
                }
            }
            // A parser may reorder types, and writing what was read must give the same bytes.
            types.sort_by(|a: &Value, b| a.as_str().cmp(&b.as_str()));
            for (key, values) in [("@type".into(), types), (self.compact(iri), values)] {
                if !values.is_empty() {
                    node[key] = one_or_all(values);
                }
            }
        }
        node
    }

    fn object(&self, object: &Object) -> Value {
        match object {
            Object::Iri(_, iri) => json!({"@id": self.compact(iri)}),
            Object::Label(label) => json!({"@id": format!("_:b{label}")}),
            Object::Nested(nested) => self.description(nested),
            Object::List(members) => {
                json!({"@list": members.iter().map(|it| self.object(it)).collect::<Vec<_>>()})
            }
            Object::Literal(_, literal) => {
                let literal = literal_ref(literal);
                match (literal.value(), literal.language(), literal.datatype()) {
                    (value, Some(language), _) => json!({"@value": value, "@language": language}),
                    (value, _, xsd::STRING) => value.into(),
                    (value, _, of) => json!({"@value": value, "@type": self.compact(of.as_str())}),
                }
            }
        }
    }
}
