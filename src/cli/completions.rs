//! `fzowl completions` and `fzowl man`, both made from the argument definitions.

use super::exit::{Exit, Failure, Outcome};
use super::{Cli, terminal};
use clap::{Args, CommandFactory};
use clap_complete::Shell;
use std::path::PathBuf;

#[derive(Args)]
#[command(after_help = "Example:
  fzowl completions bash > ~/.local/share/bash-completion/completions/fzowl")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        // The generator panics at a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "fzowl", &mut script);
        terminal::print(|out| out.write_all(&script))?;
        Ok(Exit::Done)
    }
}

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl man | man -l -
  fzowl man -o ~/.local/share/man/man1")]
pub struct Man {
    /// Write fzowl.1, fzowl-classify.1 and the others into this directory
    #[arg(short, long, value_name = "DIRECTORY")]
    output: Option<PathBuf>,
}

impl Man {
    pub fn run(self) -> Outcome {
        match &self.output {
            None => terminal::print(|out| clap_mangen::Man::new(Cli::command()).render(out))?,
            Some(directory) => std::fs::create_dir_all(directory)
                .and_then(|()| clap_mangen::generate_to(Cli::command(), directory))
                .map_err(|error| {
                    Failure::usage(format!("cannot write {}: {error}", directory.display()))
                })?,
        }
        Ok(Exit::Done)
    }
}
