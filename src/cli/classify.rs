//! `fzowl classify`.

use super::exit::Outcome;
use super::output::Output;
use super::shared::{FORMATS, Shared, choice};
use clap::Args;
use fzowl::write::{Format, Request, Selection};
use std::path::PathBuf;

const GRAPHS: [(&str, Format); 2] = [("dot", Format::Dot), ("mermaid", Format::Mermaid)];

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl classify flowers.owl
  fzowl classify cars.ttl --all --format tsv
  fzowl classify cars.ttl -o inferred.ttl
  fzowl classify flowers.owl --no-individuals --format dot | dot -Tsvg > flowers.svg")]
pub struct Classify {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// List every entailed pair, and not only the direct ones
    #[arg(long)]
    all: bool,
    /// Stop after the hierarchy
    #[arg(long)]
    no_individuals: bool,
    /// Add the entailed links between named individuals, and which are the same
    #[arg(long, conflicts_with = "no_individuals")]
    relations: bool,
    /// The layout of the results
    #[arg(long, value_parser = choice(FORMATS.into_iter().chain(GRAPHS)), default_value = "text")]
    format: Format,
    #[command(flatten)]
    shared: Shared,
    #[command(flatten)]
    output: Output,
}

impl Classify {
    pub fn run(self) -> Outcome {
        self.output.validate(&self.shared)?;
        let ontology = self.shared.load(&self.file)?;
        let request =
            if self.no_individuals { Request::Hierarchy } else { Request::Classification };
        let mut selection = Selection::default();
        selection.all = self.all;
        selection.relations = self.relations;
        self.output.answer(&self.shared, ontology, (request, selection), self.format)
    }
}
