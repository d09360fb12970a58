//! XML events with their place, over quick-xml, with entities and namespaces resolved.

use super::characters::is_markup_name;
use super::entities::Entities;
use crate::diagnostic::{Cause, codes, excerpt};
use crate::owl::input::Input;
use crate::owl::log::Problem;
use crate::owl::structure::tokens::{Fault, Result};
use crate::owl::{iri, limits};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event as Raw};
use quick_xml::name::QName;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::Cow;
use std::rc::Rc;

pub(crate) enum Event<'a> {
    Start(Element<'a>),
    Text(Cow<'a, str>),
    End,
}

pub(crate) struct Element<'a> {
    /// Empty where there is none.
    pub namespace: Rc<str>,
    pub local: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub offset: usize,
}

pub(crate) struct Attribute<'a> {
    pub namespace: Rc<str>,
    pub local: &'a str,
    pub value: Cow<'a, str>,
}

impl Element<'_> {
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        let is_it = |it: &&Attribute| it.local == local && *it.namespace == *namespace;
        self.attributes.iter().find(is_it).map(|it| &*it.value)
    }
}

pub(crate) struct XmlReader<'a> {
    text: &'a str,
    reader: quick_xml::Reader<&'a [u8]>,
    entities: Entities<'a>,
    /// The bindings of each prefix, the innermost last.
    namespaces: FxHashMap<String, Vec<Rc<str>>>,
    /// The name of each open element, and the prefixes that it binds.
    open: Vec<(&'a str, Vec<String>)>,
    none: Rc<str>,
    /// The namespaces that the root element declares.
    pub prefixes: Vec<(String, String)>,
    /// Where the last event starts.
    pub offset: usize,
}

impl<'a> XmlReader<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let namespaces = [("xml".into(), vec![iri::XML.into()])].into_iter().collect();
        let (open, prefixes) = <_>::default();
        Self {
            text,
            reader,
            entities: Entities::default(),
            namespaces,
            open,
            none: "".into(),
            prefixes,
            offset: 0,
        }
    }

    pub fn error(&self, message: impl ToString) -> Fault {
        Fault(self.offset, Cause::Syntax(message.to_string()))
    }

    /// The first element.
    pub fn root(&mut self, input: &mut Input) -> Result<Element<'a>> {
        match self.next(input)? {
            Some(Event::Start(root)) => Ok(root),
            _ => Err(self.error("the XML has no root element")),
        }
    }

    /// The next event; `None` at the end of a complete document.
    pub fn next(&mut self, input: &mut Input) -> Result<Option<Event<'a>>> {
        loop {
            self.offset = self.position();
            let event = self.reader.read_event().map_err(|error| self.reader_error(&error))?;
            let raw = self.text.get(self.offset..self.position()).unwrap_or_default();
            return Ok(Some(match event {
                Raw::Start(tag) => Event::Start(self.start(&tag, raw, input)?),
                Raw::End(_) => {
                    self.close();
                    Event::End
                }
                Raw::Text(_) if self.open.is_empty() && raw.trim().is_empty() => continue,
                Raw::Text(_) | Raw::CData(_) if self.open.is_empty() => {
                    return Err(self.error("there is text outside the root element"));
                }
                Raw::Text(_) => Event::Text(self.unescape(raw)?),
                Raw::CData(_) => {
                    Event::Text(unify_line_ends(&raw["<![CDATA[".len()..raw.len() - "]]>".len()]))
                }
                Raw::DocType(_) => {
                    self.entities = Entities::declared_in(raw, self.text.len());
                    continue;
                }
                Raw::Eof => match self.open.last() {
                    None => return Ok(None),
                    Some((name, _)) => {
                        return Err(self.error(format!("the file ends inside <{}>", excerpt(name))));
                    }
                },
                _ => continue,
            }));
        }
    }

    /// What follows the last event.
    pub fn rest(&self) -> &'a str {
        self.text.get(self.position()..).unwrap_or_default()
    }

    /// Whether the element that was just opened has no end tag.
    pub fn is_empty_element(&self) -> bool {
        self.text.get(..self.position()).is_some_and(|read| read.ends_with("/>"))
    }

    /// The content of the element that was just opened, as written, and closes it.
    pub fn markup(&mut self) -> Result<String> {
        let name = self.qualified_name();
        let span = self.reader.read_to_end(QName(name.as_bytes()));
        let span = span.map_err(|error| self.reader_error(&error))?;
        self.close();
        let content = self.text.get(span.start as usize..span.end as usize).unwrap_or_default();
        Ok(unify_line_ends(content).into_owned())
    }

    fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn reader_error(&self, error: &quick_xml::Error) -> Fault {
        let offset = self.offset.max(self.reader.error_position() as usize);
        Fault(offset, Cause::Syntax(excerpt(&error.to_string())))
    }

    fn unescape<'t>(&mut self, raw: &'t str) -> Result<Cow<'t, str>> {
        if memchr::memchr2(b'\r', b'&', raw.as_bytes()).is_none() {
            return Ok(raw.into());
        }
        let text = unify_line_ends(raw);
        if !text.contains('&') {
            return Ok(text);
        }
        self.entities.expand(&text).map(Cow::Owned).map_err(|cause| Fault(self.offset, cause))
    }

    fn start(&mut self, tag: &BytesStart, raw: &'a str, input: &mut Input) -> Result<Element<'a>> {
        if self.open.len() >= limits::XML_NESTING {
            let message = format!("elements nest past the limit of {} levels", limits::XML_NESTING);
            return Err(Fault(self.offset, Cause::Limit(message)));
        }
        let (mut bound, mut plain) = (Vec::new(), SmallVec::<[_; 4]>::new());
        // Read from the text and not from `tag`, so that names and values need no copy.
        let content = raw.get(1..=tag.len()).unwrap_or_default();
        let name = content.get(..tag.name().as_ref().len()).unwrap_or_default();
        // quick-xml's own check for repeated attributes takes quadratic time.
        for attribute in Attributes::new(content, name.len()).with_checks(false) {
            let attribute =
                attribute.map_err(|error| self.error(format!("in this tag, {error}")))?;
            let key = part_of(content, attribute.key.into_inner());
            let value = self.unescape(part_of(content, &attribute.value))?;
            match split_name(key).unwrap_or((key, "")) {
                ("xmlns", prefix) => bound.push(self.bind(prefix, value.into_owned())),
                // XML reserves such names, and gives them no meaning.
                (name, local)
                    if is_reserved(name) && (local.is_empty() || self.is_unbound(name, tag)) => {}
                _ => plain.push((key, value)),
            }
        }
        plain.sort_by(|first, second| first.0.cmp(second.0));
        if let Some(pair) = plain.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(self.error(format!("the attribute `{}` stands twice", excerpt(pair[0].0))));
        }
        if let Some(broken) =
            plain.iter().map(|it| it.0).chain([name]).find(|it| !is_markup_name(it))
        {
            return Err(self.error(format!("`{}` is no XML name", excerpt(broken))));
        }
        self.open.push((name, bound));
        let mut attributes = Vec::with_capacity(plain.len());
        for (key, value) in plain {
            let (namespace, local) = match split_name(key) {
                Some((prefix, local)) => (self.namespace(prefix, input)?, local),
                None => (self.none.clone(), key),
            };
            attributes.push(Attribute { namespace, local, value });
        }
        let (prefix, local) = split_name(name).unwrap_or(("", name));
        Ok(Element {
            namespace: self.namespace(prefix, input)?,
            local,
            attributes,
            offset: self.offset,
        })
    }

    /// Whether neither this tag nor one around it declares the prefix.
    fn is_unbound(&self, prefix: &str, tag: &BytesStart) -> bool {
        self.namespaces.get(prefix).is_none_or(Vec::is_empty)
            && !matches!(tag.try_get_attribute(format!("xmlns:{prefix}")), Ok(Some(_)))
    }

    /// The name of the element that was just opened, with its prefix.
    pub(super) fn qualified_name(&self) -> &'a str {
        self.open.last().map_or("", |open| open.0)
    }

    /// A prefix that stands for the namespace here.
    pub(super) fn prefix_of(&self, namespace: &str) -> &str {
        let bound =
            self.namespaces.iter().filter(|it| it.1.last().is_some_and(|it| **it == *namespace));
        bound.map(|it| it.0.as_str()).filter(|it| !it.is_empty()).min().unwrap_or_default()
    }

    fn bind(&mut self, prefix: &str, namespace: String) -> String {
        if prefix != "xml" {
            self.namespaces.entry(prefix.into()).or_default().push(namespace.as_str().into());
            if self.open.is_empty() && !namespace.is_empty() {
                self.prefixes.push((prefix.into(), namespace));
            }
        }
        prefix.into()
    }

    fn close(&mut self) {
        for prefix in self.open.pop().into_iter().flat_map(|open| open.1) {
            self.namespaces.get_mut(&prefix).filter(|_| prefix != "xml").and_then(Vec::pop);
        }
    }

    fn namespace(&mut self, prefix: &str, input: &mut Input) -> Result<Rc<str>> {
        if let Some(namespace) = self.namespaces.get(prefix).and_then(|bindings| bindings.last()) {
            return Ok(namespace.clone());
        }
        if prefix.is_empty() {
            return Ok(self.none.clone());
        }
        let message = format!("the prefix `{}:` is not declared", excerpt(prefix));
        let namespace = iri::namespace(&[], prefix).ok_or_else(|| self.error(&message))?;
        let problem =
            Problem::new(codes::UNDECLARED_PREFIX, message + "; the usual one was assumed");
        let line = input.line(self.offset);
        input.warn(line, problem.hint(format!("add xmlns:{prefix}=\"{namespace}\"")));
        self.namespaces.insert(prefix.into(), vec![namespace.into()]);
        Ok(namespace.into())
    }
}

/// The text of bytes that quick-xml has cut from `whole`.
fn part_of<'a>(whole: &'a str, part: &[u8]) -> &'a str {
    let start = part.first().and_then(|first| whole.as_bytes().element_offset(first));
    start.and_then(|start| whole.get(start..start + part.len())).unwrap_or_default()
}

/// The prefix and the local name. Names are too short for `split_once` to pay.
fn split_name(name: &str) -> Option<(&str, &str)> {
    name.bytes().position(|byte| byte == b':').map(|colon| (&name[..colon], &name[colon + 1..]))
}

fn is_reserved(name: &str) -> bool {
    name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml"))
}

fn unify_line_ends(text: &str) -> Cow<'_, str> {
    match memchr::memrchr(b'\r', text.as_bytes()) {
        None => text.into(),
        // Such is the space between two tags in a file from Windows.
        Some(0) if text.starts_with("\r\n") => text[1..].into(),
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n").into(),
    }
}
