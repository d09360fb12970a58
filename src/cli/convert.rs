//! `fzowl convert`.

use super::exit::{Exit, Failure, Outcome};
use super::shared::{FORMATS, Shared, choice};
use super::target::Target;
use super::terminal;
use clap::Args;
use fzowl::write::{Export, Format};
use std::path::PathBuf;

#[derive(Args)]
#[command(mut_arg("output", |output| output.required(true)))]
#[command(after_help = "Examples:
  fzowl convert wine.fdl -o wine.ttl
  fzowl convert flowers.owl -o flowers.ttl --vocabulary fzowl
  fzowl convert cars.ttl -o - --syntax ofn")]
pub struct Convert {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// With json, also print the diagnostics as one object
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: Format,
    #[command(flatten)]
    shared: Shared,
    #[command(flatten)]
    target: Target,
}

impl Convert {
    pub fn run(self) -> Outcome {
        let (path, mut options) = self.target.resolve()?.expect("-o is required");
        if self.format == Format::Json && self.target.is_stdout() {
            return Err(Failure::usage("--format json and -o - cannot share standard output"));
        }
        options.logic = self.shared.logic;
        options.datatypes = self.shared.datatypes;
        options.unique_names = self.shared.unique_names;
        let ontology = self.shared.load(&self.file)?;
        options.replaces_input = self.target.replaces_input(ontology, &self.shared, true)?;
        let export = Export::new(ontology, &options);
        Target::save(path, &export, &self.shared)?;
        if self.format == Format::Json {
            terminal::print(|out| export.write_summary(out))?;
        }
        Ok(Exit::Done)
    }
}
