//! XML literals in exclusive canonical form, so that equal markup is one value, and keeps the
//! namespaces that it inherits.

use super::characters::is_xml_char;
use super::reader::{Element, Event, XmlReader};
use crate::owl::input::Input;
use crate::owl::log::Log;
use crate::owl::structure::tokens::{Fault, Result};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

#[derive(Default)]
struct Canonical<'a> {
    text: String,
    /// The name of each open element, and the prefixes that were declared on it.
    open: Vec<(&'a str, Vec<String>)>,
    /// The declarations that were written for each prefix, the innermost last.
    declared: FxHashMap<String, Vec<String>>,
}

impl XmlReader<'_> {
    /// The content of the element that was just opened, and closes it.
    pub fn canonical_markup(&mut self, input: &mut Input) -> Result<String> {
        let (mut markup, mut is_empty) = (Canonical::default(), self.is_empty_element());
        loop {
            let length = markup.text.len();
            if !is_empty {
                markup.text += remarks(self.rest());
            }
            is_empty = false;
            match self.next(input)? {
                Some(Event::Start(element)) => {
                    markup.start(self, &element);
                    is_empty = self.is_empty_element();
                }
                Some(Event::Text(text)) => markup.escape(&text, &['&', '<', '>', '\r']),
                Some(Event::End) | None => {
                    let Some((name, prefixes)) = markup.open.pop() else { return Ok(markup.text) };
                    markup.text += &format!("</{name}>");
                    for prefix in prefixes {
                        markup.declared.entry(prefix).or_default().pop();
                    }
                }
            }
            input.spend(markup.text.len() - length).map_err(|it| Fault(self.offset, it.cause))?;
        }
    }
}

/// Whether a text, as the content of an element, is read back as it is.
pub(crate) fn is_canonical(markup: &str) -> bool {
    let (text, mut log) = (format!("<a>{markup}</a>"), Log::default());
    let (mut xml, mut input) = (XmlReader::new(&text), Input::new("", &text, "", 0, &mut log));
    markup.chars().all(is_xml_char)
        && xml.root(&mut input).is_ok()
        && xml.canonical_markup(&mut input).is_ok_and(|read| read == markup)
}

/// The comments and processing instructions at the start of a text, which the reader passes over.
fn remarks(text: &str) -> &str {
    let length = |rest: &str, [open, close]: [&str; 2]| {
        Some(open.len() + rest.strip_prefix(open)?.find(close)? + close.len())
    };
    let mut end = 0;
    while let Some(more) =
        length(&text[end..], ["<!--", "-->"]).or(length(&text[end..], ["<?", "?>"]))
    {
        end += more;
    }
    &text[..end]
}

impl<'a> Canonical<'a> {
    fn start(&mut self, xml: &XmlReader<'a>, element: &Element) {
        let name = xml.qualified_name();
        let own = name.split_once(':').map_or("", |parts| parts.0);
        let mut used = BTreeMap::from([(own, &*element.namespace)]);
        let mut attributes = BTreeMap::new();
        for attribute in &element.attributes {
            let (namespace, mut key) = (&*attribute.namespace, attribute.local.to_owned());
            if !namespace.is_empty() {
                let prefix = xml.prefix_of(namespace);
                used.insert(prefix, namespace);
                key = format!("{prefix}:{key}");
            }
            attributes.insert((namespace, &attribute.local), (key, &attribute.value));
        }
        self.text += &format!("<{name}");
        let mut prefixes = Vec::new();
        for (prefix, namespace) in used.into_iter().filter(|it| it.0 != "xml") {
            let declared = self.declared.entry(prefix.into()).or_default();
            if declared.last().map_or("", String::as_str) != namespace {
                declared.push(namespace.into());
                prefixes.push(prefix.into());
                self.attribute(format!("xmlns:{prefix}").trim_end_matches(':'), namespace);
            }
        }
        attributes.into_values().for_each(|(key, value)| self.attribute(&key, value));
        self.text.push('>');
        self.open.push((name, prefixes));
    }

    fn attribute(&mut self, key: &str, value: &str) {
        self.text += &format!(" {key}=\"");
        self.escape(value, &['&', '<', '"', '\t', '\n', '\r']);
        self.text.push('"');
    }

    fn escape(&mut self, text: &str, special: &[char]) {
        for c in text.chars() {
            match c {
                _ if !special.contains(&c) => self.text.push(c),
                '&' => self.text += "&amp;",
                '<' => self.text += "&lt;",
                '>' => self.text += "&gt;",
                '"' => self.text += "&quot;",
                _ => self.text += &format!("&#x{:X};", u32::from(c)),
            }
        }
    }
}
