//! `fzowl sparql`.

use super::exit::{Exit, Failure, Outcome};
use super::shared::{FORMATS, Shared, choice};
use super::terminal;
use clap::Args;
use fzowl::write::Format;
use std::path::{Path, PathBuf};
use std::{fs, io};

#[derive(Args)]
#[command(after_help = "Examples:
  fzowl sparql cars.ttl 'SELECT ?car (fz:degree(?car, :SportsCar) AS ?d) { ?car a :Car } ORDER BY DESC(?d)'
  fzowl sparql hotels.ttl best.rq --with hotels.csv --format csv

fz:degree(?x, :Class) and fz:degree(?x, :property, ?y) give degrees. The file's prefixes are known.")]
pub struct Sparql {
    /// An ontology in any supported syntax; - is standard input
    file: PathBuf,
    /// The text of the query, or a file that holds it; - is standard input
    query: String,
    /// The layout of the results; all but text are SPARQL's own
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: Format,
    #[command(flatten)]
    shared: Shared,
}

impl Sparql {
    pub fn run(self) -> Outcome {
        let (name, text) = self.query()?;
        let ontology = self.shared.load(&self.file)?;
        let reasoner = self.shared.reasoner(ontology);
        let query = (name, text.trim_start_matches('\u{feff}'));
        let solutions = fzowl::sparql(ontology, reasoner, query, self.shared.min_degree)?;
        terminal::print(|out| solutions.write(out, self.format))?;
        if !self.shared.quiet {
            terminal::note(solutions.logic_line());
            solutions.caveats().iter().for_each(terminal::warning);
        }
        let exit = self.shared.finish(reasoner);
        if solutions.is_consistent() == Some(false) {
            terminal::error("the ontology is inconsistent; `fzowl explain` says why");
            return Ok(Exit::Fault);
        }
        Ok(exit)
    }

    /// What messages call the query, and its text.
    fn query(&self) -> Result<(&str, String), Failure> {
        // Every query has a brace or a space.
        let is_text = self.query.contains(['{', ' ', '\n']) && !Path::new(&self.query).exists();
        let (name, text) = match &*self.query {
            "-" if self.file == Path::new("-") => {
                return Err(Failure::usage(
                    "only one of the ontology and the query can be standard input",
                ));
            }
            "-" => ("<stdin>", io::read_to_string(io::stdin())),
            text if is_text => ("<query>", Ok(text.into())),
            path => (path, fs::read_to_string(path)),
        };
        Ok((name, text.map_err(|error| Failure::Usage(format!("{name}: {error}")))?))
    }
}
