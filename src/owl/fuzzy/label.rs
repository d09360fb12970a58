//! From a label of Fuzzy OWL 2 to a description in the terms of our vocabulary.

use super::markup::{self, Tag, slip};
use super::{Description, Field, malformed};
use crate::diagnostic::{codes, excerpt};
use crate::owl::log::Problem;
use crate::owl::{EntityKind, Vocabulary, iri, vocab};
use horned_owl::model::{Annotation, AnnotationValue, ArcStr};

type Result<T> = std::result::Result<T, Problem>;

/// The attributes that mean the same wherever they stand.
const ATTRIBUTES: [(&str, &str); 9] = [
    ("a", vocab::A),
    ("b", vocab::B),
    ("c", vocab::C),
    ("d", vocab::D),
    ("base", vocab::BASE),
    ("modifier", vocab::MODIFIER),
    ("individual", vocab::INDIVIDUAL),
    ("quantifier", vocab::QUANTIFIER),
    ("logic", vocab::LOGIC),
];

pub(super) fn read(
    annotation: &Annotation<ArcStr>,
    repairs: &mut Vec<Problem>,
) -> Result<Description> {
    if Vocabulary::of(&annotation.ap.0).is_none() {
        let message =
            format!("the label stands in `{}`", excerpt(iri::local_name(&annotation.ap.0)));
        return Err(Problem::new(codes::MISPLACED_ANNOTATION, message)
            .hint("name the property `fuzzyLabel`"));
    }
    let AnnotationValue::Literal(literal) = &annotation.av else {
        return Err(malformed("the label is no text"));
    };
    let mut outer = markup::parse(literal.literal(), repairs)?;
    match &mut outer.children[..] {
        [root] if root.name == "fuzzyowl2" => outer.children = std::mem::take(&mut root.children),
        [_] => slip(repairs, "the label has no <fuzzyOwl2> around it"),
        _ => {}
    }
    if !outer.text.trim().is_empty() && outer.children.len() == 1 {
        slip(repairs, format!("`{}` beside the label is ignored", excerpt(&outer.text)));
    }
    match <[Tag; 1]>::try_from(outer.children) {
        Ok([element]) => translate(element, repairs),
        Err(all) if all.is_empty() => {
            Err(malformed(format!("the label `{}` says nothing", excerpt(literal.literal()))))
        }
        Err(_) => Err(malformed("the label holds several elements")),
    }
}

fn translate(tag: Tag, repairs: &mut Vec<Problem>) -> Result<Description> {
    let (kind, type_term) = match &*tag.name {
        "degree" | "fuzzylogic" => (None, None),
        "datatype" => (Some(EntityKind::Datatype), Some(vocab::SHAPE)),
        "modifier" => (Some(EntityKind::Modifier), Some(vocab::MODIFIER_SHAPE)),
        "concept" => (Some(EntityKind::Class), Some(vocab::OPERATOR)),
        "role" | "property" => (Some(EntityKind::Property), Some(vocab::OPERATOR)),
        other => {
            return Err(malformed(format!("<{}> is no element of Fuzzy OWL 2", excerpt(other))));
        }
    };
    let mut description = Description { kind, fields: Vec::new() };
    let mut needed: &[&str] = &[];
    for (key, value) in tag.attributes {
        let term = match (&*key, type_term) {
            ("value", None) => vocab::DEGREE,
            // The reference converter gives an aggregate an empty weight.
            ("value", Some(_)) if value.is_empty() && !tag.children.is_empty() => continue,
            ("value", Some(_)) => vocab::WEIGHT,
            // These types follow from the other attributes.
            ("type", Some(_)) if let Some(terms) = implied(&value) => {
                needed = terms;
                continue;
            }
            ("type", Some(term)) => term,
            _ if let Some(known) = ATTRIBUTES.iter().find(|known| known.0 == key) => known.1,
            _ => {
                slip(repairs, format!("the attribute `{}` of the label is ignored", excerpt(&key)));
                continue;
            }
        };
        description
            .fields
            .push((term, Field::Text(if key == "type" { synonym(value) } else { value })));
    }
    if let Some(term) = needed.iter().find(|term| !description.has(term)) {
        let name = if *term == vocab::WEIGHT { "value" } else { iri::local_name(term) };
        return Err(malformed(format!("`{name}` is missing")));
    }
    let has_content = match type_term {
        Some(term) => description.has(term),
        None => !description.fields.is_empty(),
    };
    if needed.is_empty() && !has_content {
        return Err(malformed(format!("<{}> lacks its `type` or its value", tag.name)));
    }
    add_operands(tag.children, &mut description, &mut 0, repairs)?;
    Ok(description)
}

/// The terms that a type needs, if it has no term of its own.
fn implied(name: &str) -> Option<&'static [&'static str]> {
    match &*name.to_ascii_lowercase() {
        "modified" => Some(&[vocab::MODIFIER, vocab::BASE]),
        "weighted" => Some(&[vocab::WEIGHT, vocab::BASE]),
        "nominal" => Some(&[vocab::INDIVIDUAL]),
        _ => None,
    }
}

fn synonym(name: String) -> String {
    match &*name.to_ascii_lowercase().replace(['-', '_', ' '], "") {
        "crisp" => "Interval".into(),
        "qowa" => "OWA".into(),
        "weightedmin" => "WeightedMinimum".into(),
        "weightedmax" => "WeightedMaximum".into(),
        "qsugeno" => "QuasiSugeno".into(),
        _ => name,
    }
}

fn add_operands(
    children: Vec<Tag>,
    to: &mut Description,
    ranks: &mut usize,
    repairs: &mut Vec<Problem>,
) -> Result<()> {
    for child in children {
        let text = Field::Text(child.text.trim().into());
        match &*child.name {
            "weights" | "names" | "concepts" => add_operands(child.children, to, ranks, repairs)?,
            "concept" => {
                to.fields.push((vocab::OPERAND, Field::Nested(translate(child, repairs)?)))
            }
            "name" if child.children.is_empty() => to.fields.push((vocab::OPERAND, text)),
            "weight" if child.children.is_empty() => {
                *ranks += 1;
                let fields =
                    vec![(vocab::POSITION, Field::Text(ranks.to_string())), (vocab::WEIGHT, text)];
                to.fields.push((vocab::RANK, Field::Nested(Description { kind: None, fields })));
            }
            other => return Err(malformed(format!("<{}> has no meaning here", excerpt(other)))),
        }
    }
    Ok(())
}
