//! The characters of XML 1.0. Turtle's names are made of the same ones.

use std::borrow::Cow;

pub fn is_name_start(c: char) -> bool {
    matches!(c, 'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}'
        | '\u{3001}'..='\u{d7ff}')
}

pub fn is_name_char(c: char) -> bool {
    is_name_start(c) || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}')
}

/// Whether a text can be taken for the name of an element or attribute. quick-xml takes anything,
/// and real files are lax, so only what shows broken markup is refused.
pub fn is_markup_name(text: &str) -> bool {
    let is_markup = |byte| matches!(byte, b'/' | b'<' | b'>' | b'&' | b'"' | b'\'' | b'=');
    !text.is_empty() && !text.bytes().any(is_markup)
}

/// Whether an XML document can hold the character at all.
pub fn is_xml_char(c: char) -> bool {
    !matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// Makes XML that is already escaped safe: a parser would turn a bare carriage return into a line
/// feed, and refuse a control character.
pub fn protect(xml: Cow<'_, str>) -> Cow<'_, str> {
    match xml.contains(|c| c == '\r' || !is_xml_char(c)) {
        true => xml.replace(|c| !is_xml_char(c), "\u{fffd}").replace('\r', "&#13;").into(),
        false => xml,
    }
}

pub fn text(text: &str) -> Cow<'_, str> {
    protect(quick_xml::escape::partial_escape(text))
}

pub fn attribute(text: &str) -> Cow<'_, str> {
    protect(quick_xml::escape::escape(text))
}
