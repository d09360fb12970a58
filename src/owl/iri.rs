//! IRIs as text: namespaces, local names, escaping and resolution.

use crate::ascii;
use horned_owl::model::{ArcStr, Build, IRI};
use percent_encoding::{AsciiSet, CONTROLS, percent_encode};
use std::borrow::Cow;
use std::path::Path;

pub(crate) type Iri = IRI<ArcStr>;

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const XML: &str = "http://www.w3.org/XML/1998/namespace";
pub(crate) const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub(crate) const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
pub(crate) const TOP_OBJECT_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";
pub(crate) const TOP_DATA_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topDataProperty";
pub(crate) const LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";

/// The prefixes that need no declaration.
pub(crate) const STANDARD_PREFIXES: [(&str, &str); 5] =
    [("rdf", RDF), ("rdfs", RDFS), ("owl", OWL), ("xsd", XSD), ("xml", XML)];

pub(crate) fn new(text: &str) -> Iri {
    // horned-owl makes IRIs only through a `Build`, whose ordered cache is slower than ours.
    Build::new_arc().iri(text)
}

/// The namespace of a prefix: the last one declared, or else a standard one.
pub(crate) fn namespace<'a>(prefixes: &'a [(String, String)], prefix: &str) -> Option<&'a str> {
    let declared = prefixes.iter().rev().map(|(name, namespace)| (&**name, &**namespace));
    declared.chain(STANDARD_PREFIXES).find(|entry| entry.0 == prefix).map(|entry| entry.1)
}

/// The IRI of a prefixed name.
pub(crate) fn expand(prefixes: &[(String, String)], name: &str) -> Option<String> {
    let (prefix, local) = name.split_once(':')?;
    Some([namespace(prefixes, prefix)?, local].concat())
}

/// An IRI in a standard namespace as a prefixed name, and any other as its local name.
pub(crate) fn brief(iri: &str) -> Cow<'_, str> {
    let standard = |(prefix, namespace)| Some(format!("{prefix}:{}", iri.strip_prefix(namespace)?));
    STANDARD_PREFIXES.into_iter().find_map(standard).map_or(local_name(iri).into(), Cow::Owned)
}

/// What follows the `#`, or else the last `/` or `:`. A name that is no IRI is its own local name.
pub(crate) fn local_name(iri: &str) -> &str {
    let (scheme, rest) = iri.split_once(':').unwrap_or_default();
    if !rest.starts_with('/') && !matches!(scheme, "urn" | "tag") {
        return iri.split_once('#').filter(|_| is_absolute(iri)).map_or(iri, |parts| parts.1);
    }
    let cut = iri.find('#').or_else(|| iri.rfind('/')).or_else(|| iri.rfind(':'));
    cut.map(|cut| &iri[cut + 1..]).filter(|local| !local.is_empty()).unwrap_or(iri)
}

pub(crate) fn is_absolute(iri: &str) -> bool {
    let in_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
    iri.starts_with("http:")
        || (iri.starts_with(|c: char| c.is_ascii_alphabetic())
            && iri.bytes().find(|byte| !in_scheme(byte)) == Some(b':'))
}

/// Percent-encodes the characters that no syntax allows in an IRI.
pub(crate) fn escape(iri: &str) -> Cow<'_, str> {
    let forbidden = |c: char| {
        c.is_control() || matches!(c, ' ' | '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\')
    };
    let is_plain =
        |byte: u8| byte.is_ascii_alphabetic() | (b'#'..=b';').contains(&byte) | (byte == b'_');
    if !iri[ascii::span(iri, is_plain)..].contains(forbidden) {
        return iri.into();
    }
    let mut escaped = String::new();
    for c in iri.trim().chars() {
        if forbidden(c) {
            escaped.extend(c.to_string().bytes().map(percent_encoding::percent_encode_byte));
        } else {
            escaped.push(c);
        }
    }
    escaped.into()
}

/// Resolves a reference against an absolute base. Neither has to be a valid IRI.
pub(crate) fn resolve<'a>(base: &str, reference: &'a str) -> Cow<'a, str> {
    if is_absolute(reference) {
        return reference.into();
    }
    let base = &base[..memchr::memchr(b'#', base.as_bytes()).unwrap_or(base.len())];
    if reference.is_empty() || reference.starts_with('#') {
        return [base, reference].concat().into();
    }
    oxiri::Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner().into()
}

/// Resolves a namespace, and escapes it as the IRIs in it will be.
pub(crate) fn resolve_namespace(base: &str, namespace: &str) -> String {
    escape(&resolve(base, namespace)).into_owned()
}

/// The namespace for the bare names of the document with this IRI.
pub(crate) fn default_namespace(document: &str) -> String {
    if document.ends_with(['#', '/']) { document.into() } else { format!("{document}#") }
}

/// The `file:` IRI of a path.
pub(crate) fn of_path(path: &Path) -> String {
    const RESERVED: &AsciiSet = &CONTROLS.add(b'%').add(b'#').add(b'?').add(b'[').add(b']');
    let path = path.to_string_lossy().replace('\\', "/");
    let encoded = percent_encode(path.trim_start_matches('/').as_bytes(), RESERVED).to_string();
    format!("file:///{}", escape(&encoded))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_local_name_may_hold_a_slash() {
        let iris = ["http://x/o#km/h", "http://x/o/Car", "urn:x:Car", "a/b", "http://x/", "x:y#z"];
        assert_eq!(iris.map(local_name), ["km/h", "Car", "Car", "a/b", "http://x/", "z"]);
    }

    #[test]
    fn resolution_tolerates_spaces() {
        assert_eq!(resolve("file:/my files/é.owl#", "#A"), "file:/my files/é.owl#A");
        assert_eq!(resolve("http://x/a/b", "../c d"), "http://x/c d");
        assert_eq!(escape("file:/my files/é"), "file:/my%20files/é");
    }
}
