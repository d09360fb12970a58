//! Arguments and exit codes, with a file for each command. The Python package compiles it too.

mod check;
mod classify;
mod completions;
mod convert;
mod diff;
mod entails;
mod exit;
mod explain;
mod interrupt;
mod output;
mod progress;
mod query;
mod question;
mod report;
mod run;
mod score;
mod shared;
mod sparql;
mod tables;
mod target;
mod terminal;
mod vocabulary;

use clap::{Parser, Subcommand};
use exit::{Exit, Outcome};
use std::ffi::OsString;
use std::sync::mpsc;
use std::{panic, thread};

/// Expressions are read and written recursively. Only the pages that are used cost memory.
const STACK_BYTES: usize = 256 << 20;

const EXIT_CODES: &str = "\
Exit codes:
  0  done
  1  the ontology is at fault: it is inconsistent, check or entails failed, or diff found changes
  2  wrong usage, or input that cannot be read
  3  a limit stopped the work; what was proven until then is still printed";

/// A reasoner, linter and converter for fuzzy OWL ontologies and fuzzyDL files.
#[derive(Parser)]
#[command(name = "fzowl", version, max_term_width = 100, after_help = EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Only the command that is run builds its arguments.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Show the graded class hierarchy, then each individual's classes
    Classify(classify::Classify),
    /// Ask for one degree, an individual's classes, or a class's individuals
    Query(Box<query::Query>),
    /// Write a table back with a column of degrees for each class
    Score(score::Score),
    /// Run a SPARQL 1.1 query on the ontology with its entailed memberships and links
    Sparql(sparql::Sparql),
    /// Find the faults of ontologies, and test them against expected degrees
    Check(check::Check),
    /// Show the axioms behind a degree, an inconsistency or an unsatisfiable class
    Explain(Box<explain::Explain>),
    /// List the inferred degrees that came, went or changed between two versions
    Diff(diff::Diff),
    /// Say whether each axiom of a second file follows from the first, to its degree
    Entails(entails::Entails),
    /// Answer the queries inside a fuzzyDL file
    Run(run::Run),
    /// Write an ontology in another syntax or vocabulary, with the same meaning
    Convert(convert::Convert),
    /// Write one HTML page with plots of the fuzzy sets, all degrees, and the findings of check
    Report(report::Report),
    /// Print the definition of fzowl's annotation properties, in Turtle
    Vocabulary(vocabulary::Vocabulary),
    /// Print the completion script for a shell
    Completions(completions::Completions),
    /// Print the man page, or write one for each command
    Man(completions::Man),
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Classify(command) => command.run(),
            Self::Query(command) => command.run(),
            Self::Score(command) => command.run(),
            Self::Sparql(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Entails(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Vocabulary(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}

/// Runs the command that the arguments name after the program, and returns its exit code.
pub fn main(arguments: Vec<OsString>) -> u8 {
    let (copy, (sender, receiver)) = (arguments.clone(), mpsc::channel());
    let work = move || {
        let code = run(copy);
        _ = sender.send(code);
        code
    };
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        // Only a panic is waited for: a thread that ends gives its memory back, which takes time.
        Ok(worker) => progress::keep_watch(&receiver)
            .unwrap_or_else(|| worker.join().unwrap_or_else(|panic| panic::resume_unwind(panic))),
        // A tight cap on address space refuses the large stack; ordinary files do without it.
        Err(_) => run(arguments),
    }
}

fn run(arguments: Vec<OsString>) -> u8 {
    let command = Cli::parse_from(arguments).command;
    interrupt::install();
    let exit = command.run().unwrap_or_else(|failure| {
        failure.print();
        failure.exit()
    });
    progress::clear();
    exit as u8
}
