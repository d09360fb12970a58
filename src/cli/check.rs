//! `fzowl check`.

use super::exit::{Exit, Outcome};
use super::shared::{Shared, choice};
use super::terminal;
use clap::Args;
use fzowl::write::{FindingsFormat, write_findings};
use fzowl::{Checked, Project, ReadError, Reasoner, Severity, Verdict};
use std::path::{Path, PathBuf};

const FORMATS: [(&str, FindingsFormat); 6] = [
    ("text", FindingsFormat::Text),
    ("json", FindingsFormat::Json),
    ("tsv", FindingsFormat::Tsv),
    ("github", FindingsFormat::Github),
    ("sarif", FindingsFormat::Sarif),
    ("junit", FindingsFormat::Junit),
];

#[derive(Clone, Copy)]
struct FailOn(Option<Severity>);

const FAIL_ON: [(&str, FailOn); 3] = [
    ("error", FailOn(Some(Severity::Error))),
    ("warning", FailOn(Some(Severity::Warning))),
    ("none", FailOn(None)),
];

/// Find the faults of ontologies, and test them against expected degrees
#[derive(Args)]
#[command(after_help = "Examples:
  fzowl check cars.ttl people.ttl --fail-on warning
  fzowl check cars.ttl --expect cars.expect
  fzowl check *.ttl --format sarif > fzowl.sarif

A file of expectations has one on each line:
  audi_tt Type SportsCar >= 0.9
  Minor SubClassOf YoungPerson = 0.5
  mg_mgb Type SportsCar does not follow")]
pub struct Check {
    /// Ontologies in any supported syntax; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A file of expectations that each ontology must meet; may be repeated
    #[arg(long, value_name = "FILE")]
    expect: Vec<PathBuf>,
    /// The least severity that fails the check [default: the project's, or error]
    #[arg(long, value_name = "SEVERITY", value_parser = choice(FAIL_ON))]
    fail_on: Option<FailOn>,
    /// Report the findings in imported files too
    #[arg(long)]
    imports: bool,
    /// The project file [default: the nearest fzowl.toml beside or above each ontology]
    #[arg(long, value_name = "FILE")]
    project: Option<PathBuf>,
    /// The layout of the findings
    #[arg(long, value_parser = choice(FORMATS), default_value = "text")]
    format: FindingsFormat,
    #[command(flatten)]
    shared: Shared,
}

impl Check {
    pub fn run(mut self) -> Outcome {
        // Strict reading would stop at the faults that a check goes on from.
        let strict = std::mem::take(&mut self.shared.strict);
        let check = |file: &PathBuf| {
            let unreadable = |error| Checked::unreadable(&file.display().to_string(), &error);
            self.check(file, strict).unwrap_or_else(unreadable)
        };
        let mut files: Vec<_> = self.files.iter().map(check).collect();
        if self.shared.quiet && self.format == FindingsFormat::Text {
            for file in &mut files {
                file.findings = file.findings.iter().filter(|it| file.fails(it)).cloned().collect();
            }
        }
        terminal::print(|out| write_findings(out, &files, self.format, terminal::colour()))?;
        Ok(match files.iter().map(Checked::verdict).max() {
            None | Some(Verdict::Passed) => Exit::Done,
            Some(Verdict::Stopped) => Exit::Limit,
            Some(Verdict::Unreadable) => Exit::Usage,
            Some(_) => Exit::Fault,
        })
    }

    fn check(&self, file: &Path, strict: bool) -> Result<Checked, ReadError> {
        let mut project = match &self.project {
            Some(path) => Project::from_path(path)?,
            None => Project::find(file.parent().unwrap_or(file))?,
        };
        project.fail_on = self.fail_on.map_or(project.fail_on, |FailOn(severity)| severity);
        project.imports |= self.imports;
        project.strict |= strict;
        project.expect.clone_from(&self.expect);
        let ontology = self.shared.read(file)?;
        let reasoner = Reasoner::new(&ontology, self.shared.options());
        let checked = fzowl::check(&ontology, &reasoner, &project);
        self.shared.finish(&reasoner);
        Ok(checked)
    }
}
