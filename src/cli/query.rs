//! `fzowl query`.

use super::exit::Outcome;
use super::output::Output;
use super::question::QuestionFlags;
use super::shared::{FORMATS, Shared, choice};
use clap::{ArgGroup, Args, value_parser};
use fzowl::write::{Format, Selection};
use std::path::PathBuf;

#[derive(Args)]
#[command(override_usage = "fzowl query FILE --individual NAME... [--class EXPR]...
       fzowl query FILE --class EXPR... [--top K]
       fzowl query FILE --sub EXPR --super EXPR [--implication NAME]
       fzowl query FILE --sub EXPR --super EXPR --quantifier NAME
       fzowl query FILE --individual NAME --property NAME --object NAME
       fzowl query FILE --satisfiable EXPR
       fzowl query FILE --individual NAME --class EXPR --defuzzify PROPERTY")]
#[command(after_help = "Examples:
  fzowl query cars.ttl --individual audi_tt
  fzowl query cars.ttl --class 'Car and (speed some High)' --top 3
  fzowl query people.ttl --sub Minor --super YoungPerson --logic lukasiewicz")]
#[command(group = ArgGroup::new("question").required(true).multiple(true)
    .args(["individual", "class", "sub", "satisfiable"]))]
pub struct Query {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// List only the best K
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..))]
    top: Option<u32>,
    /// The layout of the results
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: Format,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    shared: Shared,
    #[command(flatten)]
    output: Output,
}

impl Query {
    pub fn run(self) -> Outcome {
        self.output.validate(&self.shared)?;
        let ontology = self.shared.load(&self.file)?;
        let request = self.question.request(ontology)?.expect("a question is required");
        let mut selection = Selection::default();
        selection.top = self.top.map(|top| top as usize);
        self.output.answer(&self.shared, ontology, (request, selection), self.format)
    }
}
