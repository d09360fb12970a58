//! fuzzyDL names as IRIs, and back.

use percent_encoding::{percent_decode_str, percent_encode_byte};
use std::borrow::Cow;

/// Every name of a fuzzyDL file stands in this namespace.
pub(crate) const NAMESPACE: &str = "https://w3id.org/fzowl/fuzzydl#";

/// Puts the IRI of `name` into `iri`.
pub(crate) fn write_iri(name: &str, iri: &mut String) {
    let is_safe = |c: char| c.is_alphanumeric() || "_-.~!$&'*+,;=:@".contains(c);
    iri.clear();
    iri.push_str(NAMESPACE);
    // With no early exit, the test of a whole name takes a few vector instructions.
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_') | (byte == b'-');
    if name.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return iri.push_str(name);
    }
    for c in name.chars() {
        if is_safe(c) {
            iri.push(c);
        } else {
            iri.extend(c.encode_utf8(&mut [0; 4]).bytes().map(percent_encode_byte));
        }
    }
}

/// The fuzzyDL name that the IRI was made from, if it was made from one.
pub(crate) fn name_of(iri: &str) -> Option<Cow<'_, str>> {
    percent_decode_str(iri.strip_prefix(NAMESPACE)?).decode_utf8().ok()
}
