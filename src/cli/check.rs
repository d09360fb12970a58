//! `fzowl check`.

use super::exit::{Exit, Failure, Outcome};
use super::shared::{Shared, choice};
use super::terminal;
use clap::Args;
use fzowl::write::{FindingsFormat, write_findings};
use fzowl::{Checked, Project, ReadError, Reasoner, Severity, Verdict};
use std::path::{Path, PathBuf};

const FORMATS: [(&str, FindingsFormat); 7] = [
    ("text", FindingsFormat::Text),
    ("json", FindingsFormat::Json),
    ("tsv", FindingsFormat::Tsv),
    ("csv", FindingsFormat::Csv),
    ("github", FindingsFormat::Github),
    ("sarif", FindingsFormat::Sarif),
    ("junit", FindingsFormat::Junit),
];

/// The extensions by which the ontologies in a folder are known, also before `.gz`.
const EXTENSIONS: [&str; 11] =
    ["ttl", "trig", "nt", "nq", "owl", "rdf", "jsonld", "owx", "ofn", "omn", "fdl"];

#[derive(Clone, Copy)]
struct FailOn(Option<Severity>);

const FAIL_ON: [(&str, FailOn); 3] = [
    ("error", FailOn(Some(Severity::Error))),
    ("warning", FailOn(Some(Severity::Warning))),
    ("none", FailOn(None)),
];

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
    /// Ontologies in any supported syntax, or folders of them; - is standard input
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
        let mut paths = Vec::new();
        for path in &self.files {
            paths.extend(if path.is_dir() { ontologies_in(path)? } else { vec![path.clone()] });
        }
        let mut files: Vec<_> = paths.iter().map(check).collect();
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

/// The ontologies in a folder and below it, of which there must be some. Hidden entries and links
/// to folders are passed over.
fn ontologies_in(root: &Path) -> Result<Vec<PathBuf>, Failure> {
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        let unreadable =
            |error| Failure::Usage(format!("cannot read {}: {error}", folder.display()));
        for entry in folder.read_dir().map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let name = entry.file_name().to_string_lossy().to_lowercase();
            let extension = name.trim_end_matches(".gz").rsplit_once('.').map(|parts| parts.1);
            if name.starts_with('.') {
                continue;
            } else if entry.file_type().map_err(unreadable)?.is_dir() {
                folders.push(entry.path());
            } else if extension.is_some_and(|it| EXTENSIONS.contains(&it)) {
                files.push(entry.path());
            }
        }
    }
    if files.is_empty() {
        let (root, known) = (root.display(), EXTENSIONS.join(", ."));
        return Err(Failure::Usage(format!("{root} holds no file that ends in .{known}")));
    }
    files.sort();
    Ok(files)
}
