//! The results of a classification or a query, in each format.

mod data;
mod graph;
mod taxonomy;
mod text;
mod tree;

pub(super) use text::{implication_name, logic_line};

use super::Format;
use crate::diagnostic::Diagnostic;
use crate::kb::{ClassId, Concept, Entity, EntityId, IndividualId};
use crate::ontology::export::{Operand, Relation};
use crate::owl::iri::{NOTHING, THING};
use crate::services::results::Results;
use std::borrow::Cow;
use std::io::{self, Write};

impl Results<'_> {
    /// Lets [`Format::Text`] use ANSI colours.
    pub fn set_colour(&mut self, colour: bool) {
        self.colour = colour;
    }

    /// Lists these in [`Format::Json`], after the ontology's own diagnostics.
    pub fn add_diagnostics(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
    }

    /// Writes the results in many small pieces, so `out` should be buffered.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text => text::write(self, out),
            Format::Json => data::write_json(self, out),
            Format::Tsv => data::write_tsv(self, out),
            Format::Csv => super::comma_separated::from_tsv(out, |out| data::write_tsv(self, out)),
            Format::Dot => graph::write_dot(self, out),
            Format::Mermaid => graph::write_mermaid(self, out),
        }
    }

    /// The logic and why it is in use, as [`Format::Text`] begins with it.
    pub fn logic_line(&self) -> String {
        text::logic_line(self.status.logic)
    }

    /// Says that indirect results were left out, if any were, as [`Format::Text`] does.
    pub fn omission(&self) -> Option<String> {
        let more = self.indirect;
        (more > 0).then(|| format!("Only direct results are listed; --all adds {more} more."))
    }

    /// What is not proven about the results as a whole, as [`Format::Text`] ends with it.
    pub fn caveats(&self) -> Vec<&'static str> {
        let caveats = [
            (
                self.status.consistent.is_none(),
                "Whether the ontology is consistent was not decided.",
            ),
            (!self.all_subsumptions, "Not every pair of classes was decided: more may hold."),
            (
                self.too_deep,
                "The hierarchy is too deep to list its indirect pairs: they are left out.",
            ),
            (!self.all_memberships, "Not every membership was decided: more may hold."),
            (!self.all_relations, "Not every pair of individuals was decided: more may hold."),
            (
                self.quantifier().is_some() && self.share.is_none(),
                "No named individual is known to be in the subclass, so there is no share to grade.",
            ),
            (
                self.has_conflicting_shares,
                "Names with different shares must denote one individual. State that they are the same, to count their links together.",
            ),
        ];
        caveats.into_iter().filter_map(|(holds, text)| holds.then_some(text)).collect()
    }

    /// The position of the quantifier among the operands, if the question has one.
    fn quantifier(&self) -> Option<usize> {
        if let Relation::Quantified(at) = self.rows.first()?.relation { Some(at) } else { None }
    }

    /// The IRI of an operand, if it has one.
    pub(super) fn iri(&self, operand: &Operand) -> Option<&str> {
        match operand {
            Operand::Entity(entity) => Some(self.ontology.knowledge_base().iri(*entity)),
            Operand::Concept(concept) if *concept == Concept::Top => Some(THING),
            Operand::Concept(concept) if *concept == Concept::Bottom => Some(NOTHING),
            Operand::Concept(_) | Operand::Range(_) => None,
        }
    }

    /// A short name, or an expression over short names.
    pub(super) fn short(&self, operand: &Operand) -> Cow<'_, str> {
        operand.render(self.ontology)
    }

    /// The name of a relation between two individuals, or of a quantifier, as a person sees it.
    fn link_name(&self, relation: Relation) -> Option<String> {
        match relation {
            Relation::Related(role) => {
                Some(crate::diagnostic::printable(&self.ontology.render_role(role)).into_owned())
            }
            Relation::Quantified(by) => {
                Some(crate::diagnostic::printable(&self.short(&self.operands[by])).into_owned())
            }
            Relation::Same => Some("SameAs".into()),
            _ => None,
        }
    }

    /// Each operand as a person sees it. Where some classes or some individuals are named by serial
    /// numbers, all of that kind come with their labels.
    fn names(&self) -> Vec<String> {
        let (classes, individuals) =
            (self.has_serials::<ClassId>(), self.has_serials::<IndividualId>());
        let name = |operand| {
            let name = self.short(operand);
            let label = match *operand {
                Operand::Entity(entity @ Entity::Class(_)) if classes => {
                    self.ontology.label(entity)
                }
                Operand::Entity(entity @ Entity::Individual(_)) if individuals => {
                    self.ontology.label(entity)
                }
                _ => None,
            };
            match label.filter(|label| !same_words(label, &name)) {
                Some(label) => {
                    crate::diagnostic::printable(&format!("{name} ({label})")).into_owned()
                }
                None => crate::diagnostic::printable(&name).into_owned(),
            }
        };
        self.operands.iter().map(name).collect()
    }

    fn has_serials<I: EntityId>(&self) -> bool {
        let is_serial =
            |name: &str| name.as_bytes().windows(4).any(|run| run.iter().all(u8::is_ascii_digit));
        let mut all = self.ontology.knowledge_base().entities::<I>();
        all.any(|id| self.ontology.label(id).is_some() && is_serial(&self.ontology.short_name(id)))
    }
}

fn same_words(first: &str, second: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(first).eq(letters(second))
}
