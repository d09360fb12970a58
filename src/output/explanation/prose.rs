//! An explanation in sentences and tables.

use super::arithmetic::{brief_bounds, brief_range, chain};
use super::element_name;
use super::outline::{self, Row};
use crate::kb::{ClassId, Concept, DataRange, Entity, Literal, Value};
use crate::output::page::{INFERRED, Page, count, graded, marked, place};
use crate::output::results::logic_line;
use crate::output::table::WIDEST_PADDING;
use crate::services::explain::{
    Citation, Claim, Derivation, EXPLAINED_MEMBERS, Explanation, Fact, Inference, ModelExcerpt,
    Proportion, Reason, Repair, Stage,
};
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
        if let (Claim::Degree(Question::Quantified(quantifier, sub, sup), _), Some(proportion)) =
            (&reason.claim, &reason.proportion)
        {
            self.proportion(proportion, quantifier, [sub, sup])?;
            return self.members_axioms(reason);
        }
        // A derivation that is one step by the reasoner is no more than the list of its axioms.
        let is_worked_out =
            |it: &&Derivation| it.steps.iter().any(|it| it.inference != Inference::Solver);
        let derivation = reason.derivation.as_ref().filter(is_worked_out);
        if self.introduction(reason, derivation.is_some())? {
            match derivation {
                Some(derivation) => self.derivation(derivation, &reason.definitions)?,
                None => self.axioms(reason)?,
            }
            self.ignored_degrees(&reason.ignored_degrees)?;
        }
        match &reason.claim {
            Claim::Degree(question, degree) => {
                self.why_not(reason, question, derivation)?;
                if reason.model.is_some() || degree.is_exact() {
                    return Ok(());
                }
                self.page.paragraph("The degree is not exact: no model was found that settles it.")
            }
            Claim::Unsatisfiable(_, dependants) => {
                self.dependants(dependants)?;
                self.repairs(reason, "lets the class rise above 0")
            }
            Claim::Inconsistent => self.repairs(reason, "makes the ontology consistent"),
        }
    }

    fn proportion(
        &mut self,
        proportion: &Proportion,
        quantifier: &DataRange,
        classes: [&Concept; 2],
    ) -> io::Result<()> {
        let ontology = self.explanation.ontology;
        let [sub, sup] = classes.map(|it| self.page.code(&ontology.render_concept(it)));
        let Some(share) = proportion.share else {
            return self.page.paragraph(&format!(
                "No named individual is known to be in {sub}, so there is no share to grade."
            ));
        };
        let [part, whole, share, degree] =
            [proportion.part(), proportion.whole(), share, proportion.degree].map(brief_range);
        let quantifier = self.page.code(&ontology.render_data_range(quantifier));
        self.page.paragraph(&format!(
            "The share is {part} / {whole} = {share}, which {quantifier} grades {degree}. Those that lower it most come first."
        ))?;
        let row = |&(a, c, d): &(_, Bounds, Bounds)| {
            let both = Bounds { lower: c.lower.min(d.lower), upper: c.upper.min(d.upper) };
            [self.page.code(&self.name(a)), brief_bounds(c), brief_bounds(d), brief_bounds(both)]
        };
        let mut rows: Vec<_> = proportion.members.iter().take(EXPLAINED_MEMBERS).map(row).collect();
        let (more, blank) = (proportion.members.len() - rows.len(), String::new);
        rows.extend((more > 0).then(|| [format!("and {more} more"), blank(), blank(), blank()]));
        rows.push(["Sum".into(), whole, blank(), part]);
        self.page.table(["Individual", &sub, &sup, "Both"], &rows)
    }

    fn members_axioms(&mut self, reason: &Reason) -> io::Result<()> {
        match reason.axioms.as_deref() {
            None => self.page.paragraph("The search for their axioms was stopped.")?,
            Some([]) => {}
            Some(_) => {
                self.page.paragraph("The degrees that are shown follow from these axioms.")?
            }
        }
        self.axioms(reason)
    }

    fn why_not(
        &mut self,
        reason: &Reason,
        question: &Question,
        derivation: Option<&Derivation>,
    ) -> io::Result<()> {
        if let Some(obstacle) = &reason.obstacle {
            let mut rows = Vec::new();
            match derivation {
                Some(derivation) => outline::beside(obstacle, derivation, &mut rows),
                None => rows = outline::of_obstacle(obstacle),
            }
            if !rows.is_empty() {
                self.page.paragraph(match (derivation, &rows[..]) {
                    (Some(_), _) => "Why not higher? These could also raise it, but are held back.",
                    (None, [only]) if only.axioms.is_empty() => "Why not higher?",
                    (None, _) => "Why not higher? These axioms could raise it, but are held back.",
                })?;
                self.outline("Held back", &rows)?;
            }
            // The model would only repeat these degrees, unless the reasoner had to find them.
            if derivation.is_some() || reason.derivation.is_none() {
                return Ok(());
            }
        }
        let Some(model) = &reason.model else { return Ok(()) };
        match question {
            Question::Element(_) => self.model("Why not lower? It is reached in this model", model),
            _ => self.model("Why not higher? It is no higher in this model", model),
        }
    }

    fn derivation(&mut self, derivation: &Derivation, definitions: &[Citation]) -> io::Result<()> {
        self.outline("Step", &outline::of_derivation(self.explanation.ontology, derivation))?;
        if derivation.steps.iter().all(|step| step.inference != Inference::Solver) {
            return Ok(());
        }
        // The other steps cite the datatypes that they use.
        let is_left =
            |it: &&Citation| !derivation.steps.iter().any(|step| step.axioms.contains(it));
        self.citations(&[], &definitions.iter().filter(is_left).cloned().collect::<Vec<_>>())
    }

    fn place(&self, citation: &Citation) -> String {
        let files = self.explanation.ontology.knowledge_base().files();
        let place = place(citation, files.first().map_or("", String::as_str));
        if place.parse::<u32>().is_ok() { place } else { self.page.code(&place) }
    }

    /// A nested list in Markdown, and else a table with a line for each axiom.
    fn outline(&mut self, header: &str, rows: &[Row]) -> io::Result<()> {
        if self.page.is_markdown {
            let items: Vec<_> = rows.iter().map(|row| self.item(row)).collect();
            return self.page.paragraph(&items.join("\n"));
        }
        let (mut lines, branches) = (Vec::new(), outline::branches(rows));
        for (at, (row, branch)) in rows.iter().zip(&branches).enumerate() {
            let mut axioms =
                row.axioms.iter().map(|it| (self.place(it), self.page.code(&graded(it))));
            let (place, axiom) = axioms.next().unzip();
            let mut places: Vec<_> =
                row.stated.iter().map(|it| self.place(it)).chain(place).collect();
            places.dedup();
            let axiom = axiom.or_else(|| row.stated.first().map(|it| origin(it).into()));
            let rails =
                branches.get(at + 1).map_or(String::new(), |it| it.replace(['├', '└'], "│"));
            let mut text = format!("{branch}{}", self.page.code(&row.text()));
            let mut remark = None;
            if text.chars().count() > WIDEST_PADDING && !row.remark.is_empty() {
                text = format!("{branch}{}:", self.page.code(&row.subject));
                let width = branch.chars().count() + 2;
                remark = Some(format!("{rails:width$}{}", self.page.code(&row.remark)));
            }
            lines.push([row.degree.clone(), text, places.join(", "), axiom.unwrap_or_default()]);
            lines.extend(remark.map(|it| [String::new(), it, String::new(), String::new()]));
            lines.extend(axioms.map(|(place, axiom)| [String::new(), rails.clone(), place, axiom]));
        }
        self.page.table(["Degree", header, "Line", "Axiom"], &lines)
    }

    fn item(&self, row: &Row) -> String {
        let stated =
            row.stated.iter().map(|it| format!("{} on line {}", origin(it), self.place(it)));
        let by =
            |it: &&Citation| format!("line {}: {}", self.place(it), self.page.code(&graded(it)));
        let sources = stated.chain(row.axioms.iter().map(by)).collect::<Vec<_>>().join("; ");
        let sources = if sources.is_empty() { sources } else { format!(" ({sources})") };
        let degree =
            if row.degree.is_empty() { String::new() } else { format!("**{}** ", row.degree) };
        format!("{}- {degree}{}{sources}", "  ".repeat(row.depth), self.page.code(&row.text()))
    }

    fn ignored_degrees(&mut self, axioms: &[Citation]) -> io::Result<()> {
        if axioms.is_empty() {
            return Ok(());
        }
        let logic = self.explanation.status.logic.0;
        let item =
            |it: &Citation| format!("line {}: {}", self.place(it), self.page.code(&graded(it)));
        let items: Vec<_> = axioms.iter().map(item).collect();
        self.page.list(
            &format!("Under {logic} logic these hold in full, and their degree is ignored:"),
            &items,
        )
    }

    fn repairs(&mut self, reason: &Reason, effect: &str) -> io::Result<()> {
        let Some(first) = reason.repairs.first() else {
            let is_due = reason.axioms.is_some();
            return if is_due {
                self.page.paragraph("No repair is given: none was verified.")
            } else {
                Ok(())
            };
        };
        let doubt = if first.fewest { "" } else { " A smaller one may exist." };
        self.page.paragraph(&format!(
            "Each of these repairs {effect}, as the reasoner has verified.{doubt}"
        ))?;
        let rows = |repair: &Repair| {
            let action = match repair.lower_to {
                Some(degree) => format!("lower to {}, or remove", Rounded::nearest(degree)),
                None => "remove".into(),
            };
            let actions = std::iter::once(action).chain(std::iter::repeat("  and".into()));
            let row = |(action, it)| [action, self.place(it), self.page.code(&graded(it))];
            actions.zip(&repair.axioms).map(row).collect::<Vec<_>>()
        };
        let rows: Vec<_> = reason.repairs.iter().flat_map(rows).collect();
        self.page.table(["Repair", "Line", "Axiom"], &rows)
    }

    fn axioms(&mut self, reason: &Reason) -> io::Result<()> {
        self.citations(reason.axioms.as_deref().unwrap_or_default(), &reason.definitions)?;
        if reason.fuzzifications.is_empty() {
            return Ok(());
        }
        let fuzzifications = reason.fuzzifications.iter().map(|it| {
            let (individual, property) = (self.name(it.individual), self.name(it.property));
            let value = self.explanation.ontology.render_literal(&it.value);
            self.page.code(&chain(format!("{individual}: {property} {value}"), &it.stages))
        });
        self.page.list("From the data:", &fuzzifications.collect::<Vec<_>>())
    }

    /// Says what follows from how many axioms, and returns whether there is any of that to show.
    fn introduction(&mut self, reason: &Reason, is_worked_out: bool) -> io::Result<bool> {
        let Some(axioms) = &reason.axioms else {
            return self.page.paragraph("The search for its axioms was stopped.").map(|()| false);
        };
        let subject = match &reason.claim {
            Claim::Degree(Question::Element(_), it) if it.upper == 1.0 => {
                return self
                    .page
                    .paragraph("No axiom is proven to keep it below 1.")
                    .map(|()| false);
            }
            Claim::Degree(Question::Element(_), _) => "That it is no higher",
            Claim::Degree(_, it) if it.lower == 0.0 => {
                return self
                    .page
                    .paragraph("No axiom is proven to raise it above 0.")
                    .map(|()| false);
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
        let is_solved = reason.derivation.is_some() && !is_worked_out;
        let how = if is_solved { " The proof is by cases or by a solver." } else { "" };
        self.page.paragraph(&format!("{subject} {from}.{how}{names}")).map(|()| true)
    }

    fn citations(&mut self, axioms: &[Citation], definitions: &[Citation]) -> io::Result<()> {
        let cells = |it: &Citation| (self.place(it), self.page.code(&marked(it)));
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
        let mut rows = Vec::new();
        for (degree, text) in model.facts.iter().flat_map(|fact| self.fact(fact)) {
            let row = [degree, self.page.code(&text)];
            rows.extend((!rows.contains(&row)).then_some(row));
        }
        self.page.table(["Degree", "In the model"], &rows)
    }

    /// The rows of a fact, each with at most one degree.
    fn fact(&self, fact: &Fact) -> Vec<(String, String)> {
        let ontology = self.explanation.ontology;
        let element = |it| element_name(it, |entity| self.name(entity));
        let literal = |it: &Literal| match it.value {
            // A value that no file wrote was chosen for a model.
            Value::Number(number)
                if it.datatype.is_none() && it.text().is_none() && number.abs() > 1e-3 =>
            {
                Rounded::nearest(number).to_string()
            }
            _ => ontology.render_literal(it),
        };
        let row = |degree: f64, text: String| vec![(Rounded::nearest(degree).to_string(), text)];
        let absent = |a, property: String| {
            vec![(String::new(), format!("{} has no {property}", element(a)))]
        };
        let memberships = |value: &Literal, stages: &[Stage]| {
            let mut path = literal(value);
            let row = |(name, degree): &Stage| {
                path += &format!(" → {name}");
                (brief_bounds(*degree), path.clone())
            };
            stages.iter().map(row).collect::<Vec<_>>()
        };
        match *fact {
            Fact::Member(a, class, degree) => {
                row(degree, format!("{} Type {}", element(a), self.name(class)))
            }
            Fact::Link(a, role, None, _) => absent(a, ontology.render_role(role)),
            Fact::Link(a, role, Some(b), degree) => {
                row(degree, format!("{} {} {}", element(a), ontology.render_role(role), element(b)))
            }
            Fact::Value(a, property, None, ..) => absent(a, self.name(property)),
            Fact::Value(a, property, Some(ref value), degree, ref stages) => {
                let text = format!("{} {} {}", element(a), self.name(property), literal(value));
                [row(degree, text), memberships(value, stages)].concat()
            }
            Fact::Datum(ref value, ref stages) => memberships(value, stages),
            Fact::Variable(it, value) => {
                vec![(String::new(), format!("{} = {}", self.name(it), Rounded::nearest(value)))]
            }
        }
    }
}

/// Where an assertion comes from.
fn origin(assertion: &Citation) -> &'static str {
    if assertion.is_inferred { INFERRED } else { "stated" }
}
