//! Functional syntax and OWL/XML, which horned-owl writes. Components come with the header first.

use super::{Prefixes, xml};
use curie::PrefixMapping;
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::io::{StreamComponent, owx};
use horned_owl::model::{AnnotatedComponent, ArcStr, Component};
use std::borrow::Cow;
use std::io::{self, Write};

type Owl = AnnotatedComponent<ArcStr>;

fn mapping(prefixes: &Prefixes) -> PrefixMapping {
    let mut mapping = PrefixMapping::default();
    // Only the name `_` is refused, and no prefix has it.
    prefixes.iter().for_each(|(name, namespace)| _ = mapping.add_prefix(name, namespace));
    mapping
}

pub fn write_functional<'a>(
    components: impl Iterator<Item = Cow<'a, Owl>>,
    prefixes: &Prefixes,
    out: &mut dyn Write,
) -> io::Result<()> {
    prefixes.iter().try_for_each(|(name, space)| writeln!(out, "Prefix({name}:=<{space}>)"))?;
    let mapping = mapping(prefixes);
    write!(out, "\nOntology(")?;
    for component in components {
        match &component.component {
            Component::OntologyID(id) => {
                let iris = id.iri.iter().chain(id.iri.as_ref().and(id.viri.as_ref()));
                write!(
                    out,
                    "{}",
                    iris.map(|iri| format!("<{iri}>")).collect::<Vec<_>>().join(" ")
                )?;
            }
            _ => write!(out, "\n{}", component.as_functional_with_prefixes(&mapping))?,
        }
    }
    writeln!(out, "\n)")
}

pub fn write_owl_xml<'a>(
    components: impl Iterator<Item = Cow<'a, Owl>>,
    prefixes: &Prefixes,
    out: &mut dyn Write,
) -> io::Result<()> {
    // Given prefixes, horned-owl would put prefixed names where other parsers expect full IRIs.
    let stream = components.map(|component| Ok(StreamComponent::Component(component.into_owned())));
    let bytes = owx::writer::write_stream::<ArcStr, Owl, _>(Vec::new(), stream);
    let bytes = bytes.map_err(|error| io::Error::other(error.to_string()))?;
    let text = String::from_utf8(bytes).map_err(io::Error::other)?;
    let text = xml::protect(text.into());
    // The XML declaration and the root's start tag end at the first two of these.
    let root = text.match_indices('>').nth(1).map_or(0, |(at, _)| at + 1);
    out.write_all(text[..root].as_bytes())?;
    for (name, namespace) in prefixes.iter() {
        write!(out, "\n    <Prefix name=\"{name}\" IRI=\"{}\"/>", xml::attribute(namespace))?;
    }
    writeln!(out, "{}", &text[root..])
}
