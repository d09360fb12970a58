//! One form for all spellings of an `rdf:XMLLiteral`, after Exclusive XML Canonicalization.

use crate::owl::xml::characters::is_markup_name;
use quick_xml::Reader;
use quick_xml::escape::{escape, partial_escape};
use quick_xml::events::{BytesStart, Event};
use std::collections::BTreeMap;

/// Namespaces by their prefix, which is empty for the default one.
type Namespaces = BTreeMap<String, String>;

/// The namespaces that the input has declared at an element, and those that the output has.
#[derive(Clone, Default)]
struct Scope {
    declared: Namespaces,
    written: Namespaces,
}

/// `None` unless it is well-formed content.
pub(super) fn canonical(text: &str) -> Option<String> {
    let text = text.replace("\r\n", "\n");
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let (mut out, mut scopes) = (String::new(), Vec::<Scope>::new());
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                let mut scope = scopes.last().cloned().unwrap_or_default();
                out += &start_tag(&tag, &mut scope)?;
                scopes.push(scope);
            }
            Event::End(tag) => {
                scopes.pop()?;
                out += &format!("</{}>", str::from_utf8(tag.name().0).ok()?);
            }
            Event::Text(text) => out += &partial_escape(text.unescape().ok()?),
            Event::CData(text) => out += &partial_escape(str::from_utf8(&text).ok()?),
            Event::Comment(text) => out += &format!("<!--{}-->", str::from_utf8(&text).ok()?),
            Event::PI(text) => out += &format!("<?{}?>", str::from_utf8(&text).ok()?),
            Event::Eof => return scopes.is_empty().then_some(out),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
        }
    }
}

/// The attributes are sorted, and a namespace is declared just where it is first used.
fn start_tag(tag: &BytesStart, scope: &mut Scope) -> Option<String> {
    let name = str::from_utf8(tag.name().0).ok().filter(|it| is_markup_name(it))?;
    let mut attributes = BTreeMap::new();
    for attribute in tag.attributes() {
        let attribute = attribute.ok()?;
        let key = str::from_utf8(attribute.key.0).ok().filter(|it| is_markup_name(it))?;
        let value = attribute.unescape_value().ok()?.into_owned();
        match key.strip_prefix("xmlns:").or((key == "xmlns").then_some("")) {
            Some(prefix) => scope.declared.insert(prefix.into(), value),
            None => attributes.insert(key, value),
        };
    }
    let prefixes = attributes.keys().filter_map(|key| Some(key.split_once(':')?.0));
    let mut used: Vec<_> = prefixes.chain([name.split_once(':').map_or("", |it| it.0)]).collect();
    used.sort_unstable();
    let mut out = format!("<{name}");
    for prefix in used {
        let [declared, written] =
            [&scope.declared, &scope.written].map(|it| it.get(prefix).cloned().unwrap_or_default());
        if declared != written {
            let colon = if prefix.is_empty() { "" } else { ":" };
            out += &format!(" xmlns{colon}{prefix}=\"{}\"", escape(&declared));
            scope.written.insert(prefix.into(), declared);
        }
    }
    for (key, value) in &attributes {
        out += &format!(" {key}=\"{}\"", escape(value));
    }
    Some(out + ">")
}
