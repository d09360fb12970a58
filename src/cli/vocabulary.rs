//! `fzowl vocabulary`.

use super::exit::{Exit, Outcome};
use super::terminal;
use clap::Args;

#[derive(Args)]
#[command(after_help = "Example:\n  fzowl vocabulary > fzowl.ttl")]
pub struct Vocabulary;

impl Vocabulary {
    pub fn run(self) -> Outcome {
        terminal::print(|out| out.write_all(fzowl::VOCABULARY.as_bytes()))?;
        Ok(Exit::Done)
    }
}
