//! OWL/XML, which horned-owl writes. Components come with the header first.

use crate::owl::prefixes::Prefixes;
use crate::owl::xml::characters;
use horned_owl::io::{StreamComponent, owx};
use horned_owl::model::{AnnotatedComponent, ArcStr};
use std::borrow::Cow;
use std::io::{self, Write};

type Owl = AnnotatedComponent<ArcStr>;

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
    let text = characters::protect(text.into());
    // The XML declaration and the root's start tag end at the first two of these.
    let root = text.match_indices('>').nth(1).map_or(0, |(at, _)| at + 1);
    out.write_all(text[..root].as_bytes())?;
    for (name, namespace) in prefixes.iter() {
        write!(
            out,
            "\n    <Prefix name=\"{name}\" IRI=\"{}\"/>",
            characters::attribute(namespace)
        )?;
    }
    writeln!(out, "{}", &text[root..])
}
