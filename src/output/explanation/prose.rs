//! An explanation in sentences and tables.

use super::element_name;
use crate::kb::{ClassId, Entity, Literal, Value};
use crate::output::page::{Page, count, place};
use crate::output::results::logic_line;
use crate::services::explain::{Citation, Claim, Explanation, Fact, ModelExcerpt, Reason, Step};
use crate::services::rounded::{Rounded, degree_text};
use crate::services::{Bounds, Question};
use std::io;

/// How many of the classes that depend on a root cause are named.
const MOST_DEPENDANTS: usize = 20;

pub(super) fn write(explanation: &Explanation, page: &mut Page) -> io::Result<()> {
    page.paragraph(&logic_line(explanation.status.logic))?;
    let mut prose = Prose { explanation, page };
    explanation.reasons().iter().try_for_each(|reason| prose.reason(reason))?;
    let is_empty = explanation.reasons().is_empty();
    page.paragraph(&match (explanation.status.consistent, explanation.undecided_classes) {
        (None, _) => "Whether the ontology is consistent was not decided.".into(),
        (Some(true), Some(0)) if is_empty => {
            "The ontology is consistent, and every class is satisfiable.".into()
        }
        (Some(true), Some(undecided @ 1..)) => {
            format!(
                "For {} it was not decided whether it is satisfiable.",
                count(undecided, "class")
            )
        }
        (Some(true), None) if is_empty => "There is no degree to explain.".into(),
        _ => return Ok(()),
    })
}

struct Prose<'a, 'b> {
    explanation: &'a Explanation<'a>,
    page: &'a mut Page<'b>,
}

/// A value becomes each degree in turn. Four decimals are enough to follow the steps.
fn chain(start: String, steps: &[Step]) -> String {
    steps.iter().fold(start, |text, (name, degree)| {
        let rounded = degree.exact().map(|it| Bounds::at((it * 1e4).round() / 1e4));
        format!("{text} → {name} {}", degree_text(rounded.unwrap_or(*degree)))
    })
}

impl Prose<'_, '_> {
    fn name(&self, entity: impl Into<Entity>) -> String {
        self.explanation.ontology.short_name(entity).into()
    }

    fn reason(&mut self, reason: &Reason) -> io::Result<()> {
        self.page.heading(&match &reason.claim {
            Claim::Inconsistent => "The ontology is inconsistent".into(),
            Claim::Unsatisfiable(class, _) => {
                format!("{} is unsatisfiable", self.page.code(&self.name(*class)))
            }
            claim @ Claim::Degree(_, degree) => {
                let wording = self.page.code(&self.explanation.wording(claim));
                format!("{wording}: degree {}", degree_text(*degree))
            }
        })?;
        self.axioms(reason)?;
        if !reason.fuzzifications.is_empty() {
            let fuzzifications = reason.fuzzifications.iter().map(|it| {
                let (individual, property) = (self.name(it.individual), self.name(it.property));
                let value = self.explanation.ontology.render_literal(&it.value);
                self.page.code(&chain(format!("{individual}: {property} {value}"), &it.steps))
            });
            self.page.list("From the data:", &fuzzifications.collect::<Vec<_>>())?;
        }
        match (&reason.claim, &reason.model) {
            (Claim::Unsatisfiable(_, dependants), _) => self.dependants(dependants),
            (Claim::Degree(Question::Element(_), _), Some(model)) => {
                self.model("Why not lower? It is reached in this model", model)
            }
            (_, Some(model)) => self.model("Why not higher? It is no higher in this model", model),
            (Claim::Degree(_, degree), None) if !degree.is_exact() => {
                self.page.paragraph("The degree is not exact: no model was found that settles it.")
            }
            _ => Ok(()),
        }
    }

    fn axioms(&mut self, reason: &Reason) -> io::Result<()> {
        let Some(axioms) = &reason.axioms else {
            return self.page.paragraph("The search for its axioms was stopped.");
        };
        let subject = match &reason.claim {
            Claim::Degree(Question::Element(_), it) if it.upper == 1.0 => {
                return self.page.paragraph("No axiom is proven to keep it below 1.");
            }
            Claim::Degree(Question::Element(_), _) => "That it is no higher",
            Claim::Degree(_, it) if it.lower == 0.0 => {
                return self.page.paragraph("No axiom is proven to raise it above 0.");
            }
            Claim::Degree(_, it) if !it.is_exact() => "The lower bound",
            _ => "This",
        };
        let from = match (axioms.len(), reason.minimal) {
            (0, _) => "needs no axiom".into(),
            (1, true) => "follows from 1 axiom".into(),
            (n, true) => format!("follows from {n} axioms, and not without any one of them"),
            (n, false) => {
                format!("follows from {}; it is not proven that all are needed", count(n, "axiom"))
            }
        };
        let names = if reason.needs_unique_names {
            " It needs different names to denote different individuals."
        } else {
            ""
        };
        self.page.paragraph(&format!("{subject} {from}.{names}"))?;
        self.citations(axioms, &reason.definitions)
    }

    fn citations(&mut self, axioms: &[Citation], definitions: &[Citation]) -> io::Result<()> {
        let files = self.explanation.ontology.knowledge_base().files();
        let cells = |it: &Citation| {
            let place = place(it, files.first().map_or("", String::as_str));
            let place = if place.parse::<u32>().is_ok() { place } else { self.page.code(&place) };
            (place, self.page.code(&it.text))
        };
        let graded = |(it, (line, text)): (&Citation, _)| {
            [line, Rounded::nearest(it.degree).to_string(), text]
        };
        let axioms: Vec<_> = axioms.iter().map(|it| graded((it, cells(it)))).collect();
        let definitions: Vec<[String; 2]> = definitions.iter().map(|it| cells(it).into()).collect();
        if !axioms.is_empty() {
            self.page.table(["Line", "Degree", "Axiom"], &axioms)?;
        }
        if definitions.is_empty() {
            Ok(())
        } else {
            self.page.table(["Line", "Definition"], &definitions)
        }
    }

    fn dependants(&mut self, classes: &[ClassId]) -> io::Result<()> {
        if classes.is_empty() {
            return Ok(());
        }
        let named = classes.iter().take(MOST_DEPENDANTS);
        let mut items: Vec<_> = named.map(|&class| self.page.code(&self.name(class))).collect();
        let unnamed = classes.len() - items.len();
        items.extend((unnamed > 0).then(|| format!("and {unnamed} more")));
        self.page.list("Unsatisfiable because of it:", &items)
    }

    fn model(&mut self, sentence: &str, model: &ModelExcerpt) -> io::Result<()> {
        if model.facts.is_empty() {
            return Ok(());
        }
        let part = if model.abridged { ", of which only the nearest part is shown" } else { "" };
        self.page.paragraph(&format!("{sentence}{part}."))?;
        let row = |(text, degree): (String, Option<f64>)| {
            let degree = degree.map(|it| Rounded::nearest(it).to_string());
            [degree.unwrap_or_default(), self.page.code(&text)]
        };
        let rows: Vec<_> = model.facts.iter().map(|fact| row(self.fact(fact))).collect();
        self.page.table(["Degree", "In the model"], &rows)
    }

    fn fact(&self, fact: &Fact) -> (String, Option<f64>) {
        let ontology = self.explanation.ontology;
        let element = |it| element_name(it, |entity| self.name(entity));
        let literal = |it: &Literal| match it.value {
            Value::Number(number) if number.abs() > 1e-3 => Rounded::nearest(number).to_string(),
            _ => ontology.render_literal(it),
        };
        let absent = |a, property: String| (format!("{} has no {property}", element(a)), None);
        match *fact {
            Fact::Member(a, class, degree) => {
                (format!("{} Type {}", element(a), self.name(class)), Some(degree))
            }
            Fact::Link(a, role, None, _) => absent(a, ontology.render_role(role)),
            Fact::Link(a, role, Some(b), degree) => (
                format!("{} {} {}", element(a), ontology.render_role(role), element(b)),
                Some(degree),
            ),
            Fact::Value(a, property, None, ..) => absent(a, self.name(property)),
            Fact::Value(a, property, Some(ref value), degree, ref steps) => {
                let start = format!("{} {} {}", element(a), self.name(property), literal(value));
                (chain(start, steps), Some(degree))
            }
            Fact::Datum(ref value, ref steps) => (chain(literal(value), steps), None),
            Fact::Variable(it, value) => {
                (format!("{} = {}", self.name(it), Rounded::nearest(value)), None)
            }
        }
    }
}
