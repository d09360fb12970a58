//! What the fuzzy annotations of one entity, axiom or ontology say.

use super::label;
use crate::diagnostic::{codes, excerpt, similar};
use crate::owl::iri::{self, Iri};
use crate::owl::log::Problem;
use crate::owl::{EntityKind, Vocabulary, limits, vocab, xsd};
use horned_owl::model::{Annotation, AnnotationValue, ArcStr};
use rustc_hash::{FxHashMap, FxHashSet};

type Result<T> = std::result::Result<T, Problem>;

pub(crate) fn malformed(message: impl Into<String>) -> Problem {
    Problem::new(codes::MALFORMED_LABEL, message).hint("docs/vocabulary.md lists the valid forms")
}

/// The vocabulary of an annotation. A label under a misspelt property counts, to be reported.
pub(crate) fn vocabulary_of(annotation: &Annotation<ArcStr>) -> Option<Vocabulary> {
    let is_label = |text: &str| {
        text.trim_start().get(..10).is_some_and(|it| it.eq_ignore_ascii_case("<fuzzyOwl2"))
    };
    Vocabulary::of(&annotation.ap.0).or(match &annotation.av {
        AnnotationValue::Literal(it)
            if is_label(it.literal()) && !annotation.ap.0.starts_with(iri::RDFS) =>
        {
            Some(Vocabulary::FuzzyOwl2)
        }
        _ => None,
    })
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Field {
    Iri(Iri),
    /// A number, a keyword or a name.
    Text(String),
    Nested(Description),
}

impl Field {
    /// How a message shows it.
    pub fn shown(&self) -> String {
        match self {
            Self::Iri(iri) => excerpt(iri::local_name(iri)),
            Self::Text(text) => excerpt(text),
            Self::Nested(_) => "[…]".into(),
        }
    }

    /// The entry of a table of terms that the field names, in any letter case.
    pub fn keyword<T: Copy>(&self, table: &[(&str, T)]) -> Option<T> {
        let plain = |word: &str| {
            let word = word.to_lowercase().replace('ł', "l").replace('ö', "oe");
            word.replace(|c: char| !c.is_alphanumeric(), "")
        };
        let word = plain(&self.shown());
        table.iter().find(|entry| plain(iri::local_name(entry.0)) == word).map(|entry| entry.1)
    }
}

/// Terms of our vocabulary with their values. Reading takes them out, so none goes unnoticed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Description {
    /// The kind of entity that a label says it describes; our own terms leave that open.
    pub kind: Option<EntityKind>,
    pub fields: Vec<(&'static str, Field)>,
}

fn name(term: &str) -> &str {
    iri::local_name(term)
}

impl Description {
    pub fn has(&self, term: &str) -> bool {
        self.fields.iter().any(|field| field.0 == term)
    }

    pub fn all(&mut self, term: &str) -> Vec<Field> {
        self.fields.extract_if(.., |field| field.0 == term).map(|field| field.1).collect()
    }

    pub fn optional(&mut self, term: &str) -> Result<Option<Field>> {
        let mut all = self.all(term);
        all.dedup();
        if all.len() > 1 {
            let hint = "give one; in Turtle, `1,5` is the two values 1 and 5";
            return Err(malformed(format!("`{}` has several values", name(term))).hint(hint));
        }
        Ok(all.pop())
    }

    pub fn one(&mut self, term: &str) -> Result<Field> {
        self.optional(term)?.ok_or_else(|| malformed(format!("`{}` is missing", name(term))))
    }

    pub fn number(&mut self, term: &str, repairs: &mut Vec<Problem>) -> Result<f64> {
        number(term, &self.one(term)?, repairs)
    }

    /// A number in [0, 1].
    pub fn degree(&mut self, term: &str, repairs: &mut Vec<Problem>) -> Result<f64> {
        degree(term, &self.one(term)?, repairs)
    }

    /// A truth value; false if there is none.
    pub fn flag(&mut self, term: &str) -> Result<bool> {
        let Some(field) = self.optional(term)? else { return Ok(false) };
        let invalid =
            || malformed(format!("`{}` is `{}`, not true or false", name(term), field.shown()));
        xsd::truth(&field.shown()).ok_or_else(invalid)
    }

    /// The entry of `table` that the value of `term` names.
    pub fn choice<T: Copy>(&mut self, term: &str, what: &str, table: &[(&str, T)]) -> Result<T> {
        let field = self.one(term)?;
        field.keyword(table).ok_or_else(|| {
            let code = if matches!(field, Field::Iri(_)) {
                codes::UNKNOWN_TERM
            } else {
                codes::MALFORMED_LABEL
            };
            let names: Vec<_> = table.iter().map(|entry| name(entry.0)).collect();
            let prefix = if matches!(field, Field::Iri(_)) { "fz:" } else { "" };
            let hint = match similar(&field.shown(), names.iter().copied()).first() {
                Some(close) => format!("did you mean `{prefix}{close}`?"),
                None => format!("use one of {prefix}{}", names.join(&format!(", {prefix}"))),
            };
            Problem::new(code, format!("`{}` is no {what}", field.shown())).hint(hint)
        })
    }

    /// The blank nodes that are values of `term`, in the order of their positions.
    pub fn sequence(
        &mut self,
        term: &str,
        repairs: &mut Vec<Problem>,
    ) -> Result<Vec<(Option<f64>, Self)>> {
        let entry = |field| match field {
            Field::Nested(mut it) => {
                let position = it.has(vocab::POSITION).then(|| it.number(vocab::POSITION, repairs));
                Ok((position.transpose()?, it))
            }
            _ => Err(malformed(format!("`{}` takes a blank node", name(term)))),
        };
        let mut entries = self.all(term).into_iter().map(entry).collect::<Result<Vec<_>>>()?;
        entries.sort_by(|first, second| first.0.unwrap_or(0.0).total_cmp(&second.0.unwrap_or(0.0)));
        Ok(entries)
    }

    /// Gives `result`, unless something is left unread.
    pub fn finish<T>(self, result: T) -> Result<T> {
        match self.fields.first() {
            Some((term, _)) => Err(malformed(format!("`{}` has no meaning here", name(term)))),
            None => Ok(result),
        }
    }
}

fn number(term: &str, field: &Field, repairs: &mut Vec<Problem>) -> Result<f64> {
    let parsed = if let Field::Text(text) = field { xsd::number(text, repairs) } else { None };
    parsed.ok_or_else(|| {
        let shown = field.shown();
        let cause =
            if shown.contains(',') { "whose comma is ambiguous" } else { "not a finite number" };
        malformed(format!("`{}` is `{shown}`, {cause}", name(term)))
            .hint("write a number such as 0.75")
    })
}

pub(super) fn degree(term: &str, field: &Field, repairs: &mut Vec<Problem>) -> Result<f64> {
    let degree = number(term, field, repairs)?;
    if (0.0..=1.0).contains(&degree) {
        return Ok(degree + 0.0);
    }
    let message = format!("the {} {} lies outside [0, 1]", name(term), field.shown());
    Err(Problem::new(codes::DEGREE_OUT_OF_RANGE, message).hint("write a number from 0 to 1"))
}

/// The annotations in our vocabulary of the blank nodes of one file.
#[derive(Default)]
pub(crate) struct Blanks<'d> {
    /// With the line of the first.
    nodes: FxHashMap<&'d str, (u32, Vec<&'d Annotation<ArcStr>>)>,
    reached: FxHashSet<&'d str>,
    unfolded: usize,
}

impl<'d> Blanks<'d> {
    pub fn add(&mut self, node: &'d str, annotation: &'d Annotation<ArcStr>, line: u32) {
        self.nodes.entry(node).or_insert((line, Vec::new())).1.push(annotation);
    }

    /// The lines of the nodes that no description refers to.
    pub fn unreached(&self) -> Vec<u32> {
        let lost = self.nodes.iter().filter(|node| !self.reached.contains(node.0));
        let mut lines: Vec<_> = lost.map(|node| node.1.0).collect();
        lines.sort_unstable();
        lines
    }

    /// What annotations of one subject say: a description for each label, and one for all those
    /// in our vocabulary. Each comes with the position of its first annotation.
    pub fn describe(
        &mut self,
        annotations: &[&'d Annotation<ArcStr>],
        repairs: &mut Vec<Problem>,
    ) -> Vec<(usize, Result<Description>)> {
        let (mut all, mut ours) = (Vec::new(), Vec::new());
        for (position, &annotation) in annotations.iter().enumerate() {
            match vocabulary_of(annotation) {
                Some(Vocabulary::FuzzyOwl2) => {
                    all.push((position, label::read(annotation, repairs)))
                }
                Some(Vocabulary::Fzowl) if annotation.ap.is_as(vocab::RESULT) => {
                    self.reach(&annotation.av)
                }
                Some(Vocabulary::Fzowl) => ours.push((position, annotation)),
                None => {}
            }
        }
        if let Some(&(first, _)) = ours.first() {
            let ours: Vec<_> = ours.into_iter().map(|it| it.1).collect();
            let description = self.unfold(&ours, 0);
            ours.iter().for_each(|annotation| self.reach(&annotation.av));
            all.push((first, description));
        }
        all
    }

    fn reach(&mut self, value: &'d AnnotationValue<ArcStr>) {
        let mut pending = vec![value];
        while let Some(value) = pending.pop() {
            if let AnnotationValue::AnonymousIndividual(node) = value
                && self.reached.insert(&node.0)
                && let Some((_, annotations)) = self.nodes.get(&*node.0)
            {
                pending.extend(annotations.iter().map(|annotation| &annotation.av));
            }
        }
    }

    fn unfold(
        &mut self,
        annotations: &[&'d Annotation<ArcStr>],
        depth: usize,
    ) -> Result<Description> {
        self.unfolded += if depth > 0 { annotations.len() + 1 } else { 0 };
        if depth > limits::NESTING || self.unfolded > limits::unfolding(self.nodes.len()) {
            return Err(malformed("its blank nodes form a cycle, or unfold past the limit"));
        }
        let mut fields = Vec::new();
        for annotation in annotations {
            let field = match &annotation.av {
                AnnotationValue::IRI(iri) => Field::Iri(iri.clone()),
                AnnotationValue::Literal(literal) => Field::Text(literal.literal().clone()),
                AnnotationValue::AnonymousIndividual(node) => {
                    let nested =
                        self.nodes.get(&*node.0).map(|it| it.1.clone()).unwrap_or_default();
                    Field::Nested(self.unfold(&nested, depth + 1)?)
                }
            };
            fields.push((term(&annotation.ap.0)?, field));
        }
        Ok(Description { kind: None, fields })
    }
}

fn term(property: &str) -> Result<&'static str> {
    vocab::PROPERTIES.iter().copied().find(|term| *term == property).ok_or_else(|| {
        let local = vocab::term_meant(property).unwrap_or(property);
        let hint = match similar(local, vocab::PROPERTIES.iter().map(|term| name(term))).first() {
            Some(close) if *close == local => format!("the namespace is <{}>", vocab::NAMESPACE),
            Some(close) => format!("did you mean `{}:{close}`?", vocab::PREFIX),
            None => "docs/vocabulary.md lists the terms".into(),
        };
        let message = format!("<{}> is not a property of fzowl's vocabulary", excerpt(property));
        Problem::new(codes::UNKNOWN_TERM, message).hint(hint)
    })
}
