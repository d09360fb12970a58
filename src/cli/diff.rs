//! `fzowl diff`.

use super::exit::{Exit, Failure, Outcome};
use super::explain::PAGE_FORMATS;
use super::shared::{Shared, choice, degree};
use super::terminal;
use clap::Args;
use fzowl::DiffOptions;
use fzowl::write::PageFormat;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl diff old.ttl new.ttl --tolerance 0.01
  git show main:cars.ttl | fzowl diff - cars.ttl --format markdown")]
pub struct Diff {
    /// The old version, in any supported syntax; - is standard input
    old: PathBuf,
    /// The new version
    new: PathBuf,
    /// List a degree only if it moved by more than this [default: 0.00001]
    #[arg(long, value_name = "D", value_parser = degree)]
    tolerance: Option<f64>,
    /// Also compare the entailed links between named individuals, and which are the same
    #[arg(long)]
    relations: bool,
    /// The layout of the changes
    #[arg(long, value_parser = choice(PAGE_FORMATS), default_value = "text")]
    format: PageFormat,
    #[command(flatten)]
    shared: Shared,
}

impl Diff {
    pub fn run(self) -> Outcome {
        if self.old == Path::new("-") && self.new == self.old {
            return Err(Failure::usage("only one of the versions can be standard input"));
        }
        let ontologies = [self.shared.load(&self.old)?, self.shared.load(&self.new)?];
        let [old, new] = ontologies.map(|ontology| (ontology, self.shared.reasoner(ontology)));
        let mut options = DiffOptions::default();
        options.tolerance = self.tolerance.unwrap_or(options.tolerance);
        options.min_degree = self.shared.min_degree;
        options.relations = self.relations;
        let diff = fzowl::diff(old, new, &options);
        terminal::print(|out| diff.write(out, self.format, terminal::colour()))?;
        let mut exit = self.shared.finish(old.1);
        if exit == Exit::Done {
            exit = self.shared.finish(new.1);
        }
        if [old, new].iter().any(|(_, reasoner)| reasoner.is_consistent() == Some(false)) {
            terminal::error("a version is inconsistent; `fzowl explain` says why");
            return Ok(Exit::Fault);
        }
        if matches!(self.format, PageFormat::Tsv | PageFormat::Csv)
            && !diff.is_complete()
            && !self.shared.quiet
        {
            terminal::warning("not every degree was decided: more may have changed");
        }
        Ok(if diff.changes().is_empty() { exit } else { Exit::Fault })
    }
}
