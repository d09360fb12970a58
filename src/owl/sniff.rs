//! Tells a syntax from the content.

use super::Syntax;
use super::manchester::parser::is_frame_keyword;

/// The syntax of a text, or why it has none. Every XML file counts as [`Syntax::RdfXml`] and
/// all of Turtle's family as [`Syntax::Turtle`]; their parsers tell further.
pub(crate) fn sniff(text: &str) -> Result<Syntax, &'static str> {
    let start = skip_comments(text);
    let word = start.split(|c: char| c.is_whitespace() || "(<\"'".contains(c)).next().unwrap_or("");
    let after_word = skip_comments(&start[word.len()..]);
    let is_directive = ["@prefix", "@base", "prefix", "base", "@version", "version", "graph"]
        .iter()
        .any(|directive| word.trim_end_matches(':').eq_ignore_ascii_case(directive));
    Ok(match start.chars().next() {
        None => return Err("the file is empty, or holds only comments"),
        Some('<') if is_xml(start) => Syntax::RdfXml,
        Some('{') if is_graph_block(&start[1..]) => Syntax::Turtle,
        Some('{') => Syntax::JsonLd,
        Some('[') if is_json_array(&start[1..]) => Syntax::JsonLd,
        Some('<' | '[') => Syntax::Turtle,
        Some('(') if is_collection(start) => Syntax::Turtle,
        Some('(') => Syntax::FuzzyDl,
        _ if start.starts_with("PK\x03\x04") => return Err("this is a zip archive; unpack it"),
        _ if word == "format-version:" => return Err("the OBO format is not supported"),
        _ if matches!(word, "Prefix" | "Ontology") && after_word.starts_with('(') => {
            Syntax::Functional
        }
        _ if word.starts_with("Prefix:") || is_frame_keyword(word) => Syntax::Manchester,
        _ if is_directive => Syntax::Turtle,
        _ if text.lines().any(|line| line.trim_start().starts_with("(define-")) => Syntax::FuzzyDl,
        _ if word.contains(':') => Syntax::Turtle,
        _ if text.lines().any(|line| line.trim_start().starts_with('(')) => Syntax::FuzzyDl,
        _ => {
            return Err(
                "the content is none of RDF/XML, Turtle, TriG, N-Triples, N-Quads, JSON-LD, \
                        OWL/XML, functional syntax, Manchester syntax and fuzzyDL",
            );
        }
    })
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if !text.starts_with(['#', '%']) {
            return text;
        }
        text = text.split_once(['\n', '\r']).map_or("", |parts| parts.1);
    }
}

/// Whether the `<` opens markup, and not an IRI.
fn is_xml(start: &str) -> bool {
    let tag = start[1..].split('>').next().unwrap_or("");
    let (name, attributes) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
    let has_attributes = !name.contains(['/', '<']) && attributes.contains('=');
    tag.starts_with(['?', '!']) || matches!(name, "rdf:RDF" | "Ontology" | "html") || has_attributes
}

fn is_json_array(rest: &str) -> bool {
    rest.trim_start().starts_with('{') || rest.trim() == "]"
}

/// Whether what follows a `{` is TriG, and not the keys of a JSON object.
fn is_graph_block(rest: &str) -> bool {
    let rest = skip_comments(rest);
    match rest.strip_prefix('}') {
        Some(after) => !after.trim().is_empty(),
        None => rest.starts_with(['<', '[', '(']) || rest.starts_with("_:"),
    }
}

/// Whether the `(` opens a list that is the subject of a triple, and not a statement of fuzzyDL.
fn is_collection(start: &str) -> bool {
    let mut depth = 0_usize;
    let end = start.find(|c| {
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        depth == 0
    });
    let after = end.map_or("", |end| skip_comments(&start[end + 1..]));
    let is_verb = after.starts_with('<') || after.split_whitespace().next() == Some("a");
    let first = skip_comments(&start[1..]);
    is_verb || first.starts_with('"') || (first.starts_with('<') && !first.starts_with("<="))
}
