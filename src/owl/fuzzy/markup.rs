//! The XML of a label, read as people write it.

use super::malformed;
use crate::diagnostic::{codes, excerpt};
use crate::owl::limits;
use crate::owl::log::Problem;
use quick_xml::events::{BytesStart, Event};

/// An element; its name and those of its attributes are in lower case.
#[derive(Debug, Default)]
pub(super) struct Tag {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Tag>,
    pub text: String,
}

pub(super) fn slip(repairs: &mut Vec<Problem>, message: impl Into<String>) {
    let hint = "write the label as well-formed Fuzzy OWL 2";
    repairs.push(Problem::new(codes::LABEL_SYNTAX, message).hint(hint));
}

/// A nameless tag around the elements of a label.
pub(super) fn parse(label: &str, repairs: &mut Vec<Problem>) -> Result<Tag, Problem> {
    let tidy = tidy(label, repairs);
    let mut reader = quick_xml::Reader::from_str(&tidy);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.check_end_names) = (true, false);
    let mut open = vec![Tag::default()];
    loop {
        let event = reader.read_event().map_err(not_xml)?;
        let innermost = open.len() - 1;
        match event {
            Event::Start(_) if innermost > limits::NESTING => {
                return Err(malformed(limits::too_deep()));
            }
            Event::Start(start) => open.push(tag(&start, repairs)?),
            Event::Text(text) => open[innermost].text += &text.unescape().map_err(not_xml)?,
            Event::CData(text) => open[innermost].text += &String::from_utf8_lossy(&text),
            Event::End(end) => {
                let name = lower_case(end.local_name().as_ref());
                let position = open.iter().rposition(|tag| tag.name == name).filter(|&it| it > 0);
                let position =
                    position.ok_or_else(|| not_xml(format!("</{name}> closes nothing")))?;
                if position < innermost {
                    slip(repairs, format!("<{}> is not closed", excerpt(&open[innermost].name)));
                }
                close(&mut open, position);
            }
            // Only the root may stay open: inside anything else the label may have been cut off.
            Event::Eof if innermost > 1 || (innermost == 1 && open[1].name != "fuzzyowl2") => {
                return Err(not_xml(format!("it ends inside <{}>", open[innermost].name)));
            }
            Event::Eof => {
                if innermost == 1 {
                    slip(repairs, "<fuzzyOwl2> is not closed");
                }
                close(&mut open, 1);
                return Ok(open.remove(0));
            }
            _ => {}
        }
    }
}

/// Closes the open tag at a position above 0, and those within it.
fn close(open: &mut Vec<Tag>, position: usize) {
    while open.len() > position
        && let Some(tag) = open.pop()
        && let Some(parent) = open.last_mut()
    {
        parent.children.push(tag);
    }
}

fn not_xml(cause: impl ToString) -> Problem {
    malformed(format!("the label is not well-formed XML: {}", excerpt(&cause.to_string())))
}

fn lower_case(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_ascii_lowercase()
}

fn tag(start: &BytesStart, repairs: &mut Vec<Problem>) -> Result<Tag, Problem> {
    let mut attributes = Vec::new();
    for attribute in start.html_attributes().with_checks(false) {
        let attribute = attribute.map_err(not_xml)?;
        let (key, value) =
            (lower_case(attribute.key.as_ref()), attribute.unescape_value().map_err(not_xml)?);
        if !key.starts_with("xmlns") {
            attributes.push((key, value.trim().to_owned()));
        }
    }
    if start.attributes().with_checks(false).any(|strict| strict.is_err()) {
        slip(repairs, "an attribute of the label has no quotes");
    }
    Ok(Tag { name: lower_case(start.local_name().as_ref()), attributes, ..Tag::default() })
}

/// Undoes what word processors and repeated escaping do, and drops white space inside brackets.
fn tidy(label: &str, repairs: &mut Vec<Problem>) -> String {
    let mut label = label.trim().to_owned();
    if label.starts_with("&lt;") {
        slip(repairs, "the label is escaped twice");
        label = quick_xml::escape::unescape(&label).map_or_else(|_| label.clone(), Into::into);
    }
    if label.contains(['“', '”', '„']) || label.contains("\\\"") {
        slip(repairs, "the label has curly or escaped quotes");
        label = label.replace(['“', '”', '„'], "\"").replace("\\\"", "\"");
    }
    let mut tidy = String::with_capacity(label.len());
    for word in label.split_whitespace() {
        let joins =
            tidy.is_empty() || tidy.ends_with('<') || tidy.ends_with("</") || word.starts_with('>');
        tidy += if joins { "" } else { " " };
        tidy += word;
    }
    tidy
}
