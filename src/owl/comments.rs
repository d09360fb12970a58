//! Finds comments, which no parser keeps.

use super::Syntax;
use regex::Regex;
use std::sync::LazyLock;

/// What may hold a `#` in the Turtle family and in OWL's own syntaxes: strings, IRIs and escapes.
/// Last come the comments.
pub(super) const LEXEMES: &str = r#"(?s)"""(?:"{0,2}(?:[^"\\]|\\.))*"""|'{3}(?:'{0,2}(?:[^'\\]|\\.))*'{3}|"(?:[^"\\]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|\\.|#[^\r\n]*"#;

/// The line of the first comment.
pub(crate) fn first_comment(text: &str, syntax: Syntax) -> Option<u32> {
    static HASH: LazyLock<Regex> = LazyLock::new(|| Regex::new(LEXEMES).expect("it is valid"));
    static FUZZYDL: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r#""[^"]*"|[#%;]|//|[^\s()"][^\s()]*"#).expect("it is valid"));
    let offset = match syntax {
        Syntax::JsonLd => return None,
        Syntax::RdfXml | Syntax::OwlXml => text.find("<!--")?,
        Syntax::FuzzyDl => {
            FUZZYDL.find_iter(text).find(|it| ["#", "%", ";", "//"].contains(&it.as_str()))?.start()
        }
        _ => HASH.find_iter(text).find(|it| it.as_str().starts_with('#'))?.start(),
    };
    Some(text[..offset].matches('\n').count() as u32 + 1)
}
