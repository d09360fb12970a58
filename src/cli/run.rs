//! `fzowl run`.

use super::exit::{Exit, Failure, Outcome};
use super::shared::{FORMATS, Shared, choice};
use super::terminal;
use clap::Args;
use fzowl::write::{Answers, Format};
use fzowl::{Answer, Syntax};
use std::path::PathBuf;

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl run hotels.fdl
  fzowl run hotels.fdl --logic zadeh --format json")]
pub struct Run {
    /// A fuzzyDL file; - is standard input
    file: PathBuf,
    /// The layout of the answers
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: Format,
    #[command(flatten)]
    shared: Shared,
}

impl Run {
    pub fn run(self) -> Outcome {
        let ontology = self.shared.load(&self.file)?;
        if ontology.syntax() != Some(Syntax::FuzzyDl) {
            return Err(Failure::usage(format!(
                "{} is no fuzzyDL file; `fzowl query` asks questions of any ontology",
                self.file.display()
            )));
        }
        let reasoner = self.shared.reasoner(ontology);
        let mut transcript = fzowl::run(ontology, reasoner);
        // --min-degree shortens the lists of `all-instances?`; a single answer always stays.
        let is_high = |answer: &Answer| answer.value >= Some(self.shared.min_degree - 1e-9);
        transcript.answers.retain(|answer| answer.individual.is_none() || is_high(answer));
        let answers = Answers::new(&transcript, ontology, reasoner);
        terminal::print(|out| answers.write(out, self.format))?;
        if matches!(self.format, Format::Tsv | Format::Csv) && !self.shared.quiet {
            terminal::note(answers.logic_line());
        }
        let exit = self.shared.finish(reasoner);
        if reasoner.is_consistent() == Some(false) {
            terminal::error("the knowledge base is inconsistent; `fzowl explain` says why");
            return Ok(Exit::Fault);
        }
        Ok(if transcript.limit.is_some() { Exit::Limit } else { exit })
    }
}
