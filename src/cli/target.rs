//! The flags that say where and how an ontology is written.

use super::exit::Failure;
use super::shared::{STDIN, Shared, choice};
use super::terminal;
use clap::Args;
use fzowl::write::{Export, ExportOptions};
use fzowl::{Ontology, Severity, Syntax, Vocabulary};
use same_file::Handle;
use std::path::{Path, PathBuf};

pub const HEADING: &str = "Writing an ontology";

const VOCABULARIES: [(&str, Vocabulary); 2] =
    [("fzowl", Vocabulary::Fzowl), ("fuzzy-owl2", Vocabulary::FuzzyOwl2)];

#[derive(Args)]
#[command(next_help_heading = HEADING)]
pub struct Target {
    /// The file to write, in the syntax of its extension; - is standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The syntax to write, whatever the extension [default for -: ttl]
    #[arg(long, value_parser = choice(Syntax::EXTENSIONS.iter().copied()), requires = "output")]
    syntax: Option<Syntax>,
    /// The annotations for fuzzy content [default: those of the input, or else fzowl]
    #[arg(long, value_parser = choice(VOCABULARIES), requires = "output")]
    vocabulary: Option<Vocabulary>,
    /// Write degrees as Turtle 1.2 does: :tom a :Tall {| fz:degree 0.8 |}
    #[arg(long, requires = "output")]
    annotation_syntax: bool,
}

impl Target {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub fn is_stdout(&self) -> bool {
        self.path() == Some(Path::new("-"))
    }

    /// Where and how to write, if anything is to be written.
    pub fn resolve(&self) -> Result<Option<(&Path, ExportOptions)>, Failure> {
        let Some(path) = self.path() else { return Ok(None) };
        let extension = path.extension().unwrap_or_default();
        let by_extension =
            Syntax::EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
        let syntax = self.syntax.or(by_extension.map(|&(_, syntax)| syntax));
        let Some(syntax) = syntax.or(self.is_stdout().then_some(Syntax::Turtle)) else {
            let known =
                Vec::from_iter(Syntax::EXTENSIONS.iter().map(|it| format!(".{}", it.0))).join(", ");
            return Err(Failure::Usage(format!(
                "cannot tell a syntax from the name {}: end it in one of {known}, or give --syntax",
                path.display()
            )));
        };
        if self.annotation_syntax && syntax != Syntax::Turtle {
            return Err(Failure::Usage(format!("--annotation-syntax needs Turtle, not {syntax}")));
        }
        let mut options = ExportOptions::new(syntax);
        options.annotation_syntax = self.annotation_syntax;
        options.vocabulary = self.vocabulary;
        Ok(Some((path, options)))
    }

    /// Whether the file that is written is the ontology's own. That is refused unless it `keeps` the
    /// ontology, and any other input is refused always.
    pub fn replaces_input(
        &self,
        ontology: &Ontology,
        shared: &Shared,
        keeps: bool,
    ) -> Result<bool, Failure> {
        match self.path().and_then(|path| input_at(path, ontology, shared)) {
            None => Ok(false),
            Some((0, _)) if keeps => Ok(true),
            Some((0, input)) => Err(replacement("--inferred-only", input)),
            Some((_, input)) => Err(replacement("-o", input)),
        }
    }

    /// Says what the file cannot hold, and writes it unless `--strict` forbids the loss.
    pub fn save(path: &Path, export: &Export, shared: &Shared) -> Result<(), Failure> {
        let losses = export.diagnostics().iter().filter(|found| found.severity > Severity::Note);
        let mut losses: Vec<_> = losses.cloned().collect();
        if shared.strict && !losses.is_empty() {
            losses.iter_mut().for_each(|loss| loss.severity = Severity::Error);
            return Err(Failure::Strict(losses));
        }
        shared.report(export.diagnostics());
        terminal::save(path, |out| export.write(out))
    }
}

/// The file of the ontology, or the catalog, that an output's path leads to, with its position.
fn input_at<'a>(
    output: &Path,
    ontology: &'a Ontology,
    shared: &'a Shared,
) -> Option<(usize, &'a Path)> {
    // Opening anything but a regular file could block.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let target = open(output).filter(|_| output != Path::new("-"))?;
    let files = ontology.knowledge_base().files().iter().map(Path::new);
    files.chain(shared.catalog.as_deref()).enumerate().find(|&(_, input)| {
        let handle = if input == Path::new(STDIN) { Handle::stdin().ok() } else { open(input) };
        handle.is_some_and(|it| it == target)
    })
}

fn replacement(what: &str, input: &Path) -> Failure {
    let input = input.display();
    Failure::Usage(format!("{what} would replace the input {input}: give -o another name"))
}

/// Refuses to write something that is no ontology onto any file that this one was read from.
pub fn spare_inputs(output: &Path, ontology: &Ontology, shared: &Shared) -> Result<(), Failure> {
    input_at(output, ontology, shared).map_or(Ok(()), |(_, input)| Err(replacement("-o", input)))
}
