//! `fzowl entails`.

use super::exit::{Exit, Failure, Outcome};
use super::explain::PAGE_FORMATS;
use super::shared::{Shared, choice};
use super::terminal;
use clap::Args;
use fzowl::Assertions;
use fzowl::write::PageFormat;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl entails cars.ttl promises.ofn
  git show v1.0:cars.ttl | fzowl entails cars.ttl - --format markdown")]
pub struct Entails {
    /// The premise, in any supported syntax; - is standard input
    file: PathBuf,
    /// The axioms that should follow from it
    conclusion: PathBuf,
    /// The layout of the results
    #[arg(long, value_parser = choice(PAGE_FORMATS), default_value = "text")]
    format: PageFormat,
    #[command(flatten)]
    shared: Shared,
}

impl Entails {
    pub fn run(self) -> Outcome {
        if self.file == Path::new("-") && self.conclusion == self.file {
            return Err(Failure::usage("only one of the files can be standard input"));
        }
        if self.shared.assertions != Assertions::Stated {
            return Err(Failure::usage(
                "entails needs --assertions stated: other degrees do not follow from the ontology",
            ));
        }
        let premise = self.shared.load(&self.file)?;
        let conclusion = self.shared.load_conclusion(&self.conclusion, premise)?;
        let reasoner = self.shared.reasoner(premise);
        let found = fzowl::entails(premise, reasoner, &conclusion);
        terminal::print(|out| found.write(out, self.format, terminal::colour()))?;
        let exit = self.shared.finish(reasoner);
        Ok(match (found.is_consistent(), found.is_entailed()) {
            (Some(false), _) => {
                terminal::error("the premise is inconsistent; `fzowl explain` says why");
                Exit::Fault
            }
            (Some(true), Some(true)) => Exit::Done,
            (_, Some(false)) => Exit::Fault,
            _ if exit == Exit::Done => Exit::Fault,
            _ => exit,
        })
    }
}
