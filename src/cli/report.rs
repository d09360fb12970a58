//! `fzowl report`.

use super::exit::{Exit, Failure, Outcome};
use super::shared::{FORMATS, Shared, choice};
use super::target::spare_inputs;
use super::terminal;
use clap::Args;
use fzowl::Project;
use fzowl::write::{self, Format};
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl report flowers.owl -o flowers.html
  fzowl report wine.owl -o wine.html --min-degree 0.5 --timeout 60")]
pub struct Report {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// The page to write; - is standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// With json, also print the consistency and the findings as one object
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: Format,
    #[command(flatten)]
    shared: Shared,
}

impl Report {
    pub fn run(self) -> Outcome {
        self.validate()?;
        let project = Project::find(self.file.parent().unwrap_or(&self.file))?;
        let ontology = self.shared.load(&self.file)?;
        spare_inputs(&self.output, ontology, &self.shared)?;
        let reasoner = self.shared.reasoner(ontology);
        let report = write::Report::new(ontology, reasoner, &project, self.shared.min_degree);
        let start = Instant::now();
        terminal::save(&self.output, |out| report.write(out))?;
        if self.format == Format::Json {
            terminal::print(|out| report.write_summary(out))?;
        }
        let exit = self.shared.finish(reasoner);
        self.shared.timed("writing", start);
        if reasoner.is_consistent() == Some(false) {
            terminal::error("the ontology is inconsistent, so the page shows only what is stated");
            return Ok(Exit::Fault);
        }
        Ok(if report.checked().limit.is_some() { Exit::Limit } else { exit })
    }

    fn validate(&self) -> Result<(), Failure> {
        if self.format == Format::Json && self.output == Path::new("-") {
            return Err(Failure::usage("--format json and -o - cannot share standard output"));
        }
        Ok(())
    }
}
