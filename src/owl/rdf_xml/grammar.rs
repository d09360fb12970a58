//! The names and attributes that the grammar of RDF/XML allows an element.

use crate::diagnostic::excerpt;
use crate::owl::iri::{RDF, XML};
use crate::owl::xml::characters::{is_name_char, is_name_start};
use crate::owl::xml::reader::{Attribute, Element};

/// The attributes of the syntax itself, which old files write without a namespace.
const SYNTAX: [&str; 7] = ["about", "ID", "nodeID", "resource", "datatype", "parseType", "bagID"];
/// The other names in RDF's namespace that are neither a class nor a property.
const RESERVED: [&str; 3] = ["RDF", "aboutEach", "aboutEachPrefix"];

/// The pairs of attributes of which an element could keep only one.
const EXCLUSIVE: [[&str; 2]; 8] = [
    ["about", "ID"],
    ["about", "nodeID"],
    ["resource", "nodeID"],
    ["parseType", "resource"],
    ["parseType", "nodeID"],
    ["parseType", "datatype"],
    ["datatype", "resource"],
    ["datatype", "nodeID"],
];

pub(super) fn syntax_attribute<'e>(element: &'e Element, name: &str) -> Option<&'e str> {
    element.attribute(RDF, name).or_else(|| element.attribute("", name))
}

pub(super) fn is_property(attribute: &&Attribute) -> bool {
    match &*attribute.namespace {
        XML | "http://www.w3.org/2001/XMLSchema-instance" => false,
        RDF if attribute.local == "version" => false,
        "" | RDF => !SYNTAX.contains(&attribute.local),
        _ => true,
    }
}

/// Why a node element, or else a property element, has no plain meaning.
pub(super) fn fault(element: &Element, is_node: bool) -> Option<String> {
    let (what, foreign) = if is_node { ("node", "li") } else { ("property", "Description") };
    let name = element.local;
    if *element.namespace == *RDF
        && (name == foreign || SYNTAX.contains(&name) || RESERVED.contains(&name))
    {
        return Some(format!("rdf:{name} cannot be the name of a {what}"));
    }
    let mut given = [false; SYNTAX.len()];
    for attribute in element.attributes.iter().filter(|it| matches!(&*it.namespace, "" | RDF)) {
        let name = attribute.local;
        match SYNTAX.iter().position(|it| *it == name) {
            Some(at) if given[at] => return Some(format!("rdf:{name} stands twice")),
            Some(at) => given[at] = true,
            None if attribute.namespace.is_empty() => {}
            None if RESERVED.contains(&name) || matches!(name, "li" | "Description") => {
                return Some(format!("rdf:{name} cannot be an attribute"));
            }
            None => {}
        }
    }
    let has = |name: &str| SYNTAX.iter().zip(given).any(|(it, is_given)| is_given && *it == name);
    let both =
        |[first, second]: [&str; 2]| format!("rdf:{first} and rdf:{second} cannot stand together");
    if is_node {
        if let Some(name) = ["resource", "datatype", "parseType"].into_iter().find(|it| has(it)) {
            return Some(format!("rdf:{name} stands on a node; it belongs on a property"));
        } else if has("ID") && has("nodeID") {
            return Some(both(["ID", "nodeID"]));
        }
    } else if has("about") {
        return Some("rdf:about stands on a property; it takes rdf:resource".into());
    } else if let Some(name) = ["parseType", "datatype"].into_iter().find(|it| has(it))
        && let Some(other) = element.attributes.iter().find(is_property)
    {
        return Some(format!("`{}` cannot stand beside rdf:{name}", excerpt(other.local)));
    }
    let may_clash = given.iter().filter(|&&it| it).count() > 1;
    EXCLUSIVE.into_iter().find(|pair| may_clash && has(pair[0]) && has(pair[1])).map(both)
}

/// What breaks the grammar without a loss of data.
pub(super) fn slip(attribute: &Attribute) -> Option<String> {
    let Attribute { namespace, local, value } = attribute;
    let is_name = || value.starts_with(is_name_start) && value.chars().all(is_name_char);
    match (&**namespace, *local) {
        ("" | RDF, "bagID") => Some("rdf:bagID is no longer part of RDF, and is ignored".into()),
        ("" | RDF, "ID" | "nodeID") if !is_name() => {
            Some(format!("the rdf:{local} `{}` is no XML name", excerpt(value)))
        }
        _ => None,
    }
}
