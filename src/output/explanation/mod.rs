//! Explanations for people and for programs.

mod arithmetic;
mod data;
pub(super) mod outline;
mod prose;
mod trees;

pub(super) use data::JsonCitation;

use super::page::{Page, PageFormat};
use crate::kb::{Axiom, Entity};
use crate::limits::stack;
use crate::services::explain::{Claim, Explanation};
use crate::services::{Element, Question};
use std::io::{self, Write};

impl Explanation<'_> {
    /// Writes the explanation. `colour` lets text use ANSI styles.
    pub fn write(&self, out: &mut dyn Write, format: PageFormat, colour: bool) -> io::Result<()> {
        stack::deep(|| match format {
            PageFormat::Json => data::write_json(self, out),
            PageFormat::Tsv => data::write_tsv(self, out),
            PageFormat::Csv => {
                super::comma_separated::from_tsv(out, |out| data::write_tsv(self, out))
            }
            _ => prose::write(self, &mut Page::new(out, format, colour)),
        })
    }

    /// What is explained, worded as an expectation would be.
    fn wording(&self, claim: &Claim) -> String {
        let ontology = self.ontology;
        let question = match claim {
            Claim::Inconsistent => return "inconsistent".into(),
            Claim::Unsatisfiable(class, _) => &Question::Element((*class).into()),
            Claim::Degree(question, _) => question,
        };
        let (sub, sup, by) = match question {
            Question::Instance(a, it) => {
                return ontology.render_axiom(&Axiom::Instance(*a, it.clone()));
            }
            &Question::Related(a, role, b) => {
                return ontology.render_axiom(&Axiom::Related(a, role, b));
            }
            Question::Element(it) => {
                return format!("Satisfiable: {}", ontology.render_concept(it));
            }
            Question::Quantified(quantifier, sub, sup) => {
                let subsumption = ontology.render_axiom(&Axiom::subclass(sub.clone(), sup.clone()));
                return format!("{subsumption} by {}", ontology.render_data_range(quantifier));
            }
            Question::Subsumption(sub, sup, by) => {
                (ontology.render_concept(sub), ontology.render_concept(sup), by)
            }
            Question::DataSubsumption(sub, sup, by) => {
                (ontology.render_data_range(sub), ontology.render_data_range(sup), by)
            }
        };
        let by = by.unwrap_or(self.status.logic.0.query_implication());
        format!("{sub} SubClassOf {sup} by {}", by.name())
    }
}

/// The name of an element of a model, where `name` gives that of an entity.
fn element_name(element: Element, name: impl Fn(Entity) -> String) -> String {
    match element {
        Element::Named(individual) => name(individual.into()),
        Element::Unnamed(number) => format!("?x{number}"),
    }
}
