//! The answers to a fuzzyDL file's queries, as text, JSON and TSV.

use super::Format;
use super::escape::tsv_cell;
use super::json::JsonObject;
use super::table::write_table;
use crate::diagnostic::printable;
use crate::kb::{Entity, Value};
use crate::services::Element;
use crate::services::rounded::Rounded;
use crate::services::run::{Answer, Answers, Shown};
use anstyle::Style;
use serde_json::{Value as Json, json};
use std::io::{self, Write};

/// The value, rounded so that a bound stays one.
fn value(answer: &Answer) -> Option<Rounded> {
    let (value, bounds) = (answer.value?, answer.bounds?);
    Some(if value == bounds.lower { Rounded::lower(bounds) } else { Rounded::upper(bounds) })
}

/// The lower and the upper bound, where they are finite.
fn ends(answer: &Answer) -> [Option<Rounded>; 2] {
    let ends = [Rounded::lower, Rounded::upper].map(|end| answer.bounds.map(end));
    ends.map(|end| end.filter(|end| end.0.is_finite()))
}

fn answer_text(answer: &Answer) -> String {
    match (value(answer), ends(answer)) {
        _ if answer.bounds.is_none() => "no value".into(),
        (Some(value), _) if answer.is_exact() => value.to_string(),
        (None, _) if answer.is_exact() => "unbounded".into(),
        (None, _) | (_, [None, None]) => "unknown".into(),
        (_, [Some(lower), Some(upper)]) => format!("{lower} to {upper}"),
        (_, [Some(lower), None]) => format!("≥ {lower}"),
        (_, [None, Some(upper)]) => format!("≤ {upper}"),
    }
}

fn literal(value: &Value) -> Json {
    match value {
        Value::Number(number) => json!(Rounded::nearest(*number)),
        _ if let Some(number) = value.to_f64() => json!(number),
        Value::Boolean(truth) => json!(truth),
        Value::String(text) => json!(**text),
        // A feature with no type may hold a value of a kind that fuzzyDL cannot write.
        _ => Json::Null,
    }
}

fn element(element: Element, name: impl Fn(Entity) -> String) -> String {
    match element {
        Element::Named(individual) => name(individual.into()),
        Element::Unnamed(number) => format!("_:{number}"),
    }
}

impl Answers<'_> {
    /// Writes the answers. The formats for graphs give text.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Json => self.json(out),
            Format::Tsv => self.tsv(out),
            Format::Csv => super::comma_separated::from_tsv(out, |out| self.tsv(out)),
            _ => self.text(out),
        }
    }

    /// The logic and why it is in use, as [`Format::Text`] begins with it.
    pub fn logic_line(&self) -> String {
        super::results::logic_line(self.status.logic)
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.logic_line())?;
        if let Some(language) = &self.transcript.language {
            writeln!(out, "Language: {language}")?;
        }
        let mut rows = Vec::new();
        for answer in &self.transcript.answers {
            let individual = answer.individual.map(|a| format!(" {}", self.ontology.short_name(a)));
            rows.push([
                answer.query.clone() + &individual.unwrap_or_default(),
                answer_text(answer),
            ]);
            rows.extend(answer.shown.iter().map(|fact| self.fact_cells(fact)));
        }
        rows.iter_mut().flatten().for_each(|cell| *cell = printable(cell).into_owned());
        if !rows.is_empty() {
            writeln!(out)?;
            write_table(out, Style::new(), ["Query", "Answer"], &rows)?;
        }
        self.remarks().try_for_each(|remark| writeln!(out, "\n{remark}"))
    }

    fn remarks(&self) -> impl Iterator<Item = &'static str> {
        let answers = &self.transcript.answers;
        let consistency = match self.status.consistent {
            Some(false) => {
                Some("The knowledge base is inconsistent: no model satisfies all its axioms.")
            }
            None => Some("Whether the knowledge base is consistent was not decided."),
            _ => answers
                .is_empty()
                .then_some("The knowledge base is consistent; there is nothing to answer."),
        };
        let bounds =
            "An answer with \"to\", ≥, ≤ or \"unknown\" is not exact: only that much is proven.";
        (!answers.iter().all(Answer::is_exact)).then_some(bounds).into_iter().chain(consistency)
    }

    fn fact_cells(&self, fact: &Shown) -> [String; 2] {
        let name = |entity: Entity| self.ontology.short_name(entity).into_owned();
        let of = |entity: Entity, x: Element| format!("{}({})", name(entity), element(x, name));
        let number = |x: f64| Rounded::nearest(x).to_string();
        let (subject, value) = match *fact {
            Shown::Instance(x, class, degree) => (of(class.into(), x), number(degree)),
            Shown::Related(x, role, y, degree) => {
                let (x, y) = (element(x, name), element(y, name));
                (format!("{}({x}, {y})", name(role.into())), number(degree))
            }
            Shown::Value(x, feature, Value::Number(value)) => {
                (of(feature.into(), x), number(value))
            }
            Shown::Value(x, feature, ref value) => {
                (of(feature.into(), x), self.ontology.render_literal(&value.clone().into()))
            }
            Shown::ValueDegree(x, feature, set, degree) => {
                (format!("{}({})", name(set.into()), of(feature.into(), x)), number(degree))
            }
            Shown::Variable(variable, value) => (name(variable.into()), number(value)),
        };
        [format!("  {subject}"), value]
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut object = JsonObject::begin(out)?;
        object.status(self.status)?;
        if let Some(language) = &self.transcript.language {
            object.field("language", language)?;
        }
        object.array("results", self.transcript.answers.iter().map(|answer| self.row(answer)))?;
        object.array("unsatisfiable", [(); 0])?;
        object.end(self.ontology.diagnostics())
    }

    fn iri(&self, entity: impl Into<Entity>) -> String {
        self.ontology.knowledge_base().iri(entity).to_owned()
    }

    fn row(&self, answer: &Answer) -> Json {
        let mut row = json!({
            "query": answer.query, "value": value(answer), "exact": answer.is_exact(),
            "line": answer.line,
        });
        if let Some(individual) = answer.individual {
            row["individual"] = json!(self.iri(individual));
        }
        if !answer.is_exact() {
            let [lower, upper] = ends(answer);
            (row["lower"], row["upper"]) = (json!(lower), json!(upper));
        }
        if !answer.shown.is_empty() {
            row["shown"] = answer.shown.iter().map(|fact| self.fact(fact)).collect();
        }
        row
    }

    fn fact(&self, fact: &Shown) -> Json {
        let at = |x: Element| element(x, |entity| self.iri(entity));
        let number = Rounded::nearest;
        match *fact {
            Shown::Instance(x, class, degree) => json!({
                "kind": "instance", "subject": at(x), "object": self.iri(class),
                "degree": number(degree),
            }),
            Shown::Related(x, role, y, degree) => json!({
                "kind": "related", "subject": at(x), "property": self.iri(role), "object": at(y),
                "degree": number(degree),
            }),
            Shown::Value(x, feature, ref value) => json!({
                "kind": "value", "subject": at(x), "property": self.iri(feature),
                "value": literal(value),
            }),
            Shown::ValueDegree(x, feature, set, degree) => json!({
                "kind": "value-degree", "subject": at(x), "property": self.iri(feature),
                "object": self.iri(set), "degree": number(degree),
            }),
            Shown::Variable(variable, value) => json!({
                "kind": "variable", "subject": self.iri(variable), "value": number(value),
            }),
        }
    }

    fn tsv(&self, out: &mut dyn Write) -> io::Result<()> {
        let cell = |number: Option<Rounded>| number.map(|x| x.to_string()).unwrap_or_default();
        writeln!(out, "query\tvalue\texact\tlower\tupper\tindividual\tline")?;
        self.transcript.answers.iter().try_for_each(|answer| {
            let (query, value, exact) =
                (tsv_cell(&answer.query), cell(value(answer)), answer.is_exact());
            let ([lower, upper], line) = (ends(answer).map(cell), answer.line);
            let individual = answer.individual.map(|a| self.iri(a)).unwrap_or_default();
            writeln!(out, "{query}\t{value}\t{exact}\t{lower}\t{upper}\t{individual}\t{line}")
        })
    }
}
