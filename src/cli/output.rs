//! What `classify` and `query` do once they know their request.

use super::exit::{Exit, Failure, Outcome};
use super::shared::Shared;
use super::target::Target;
use super::terminal;
use clap::Args;
use fzowl::write::{Export, Format, Request, Results, Selection};
use fzowl::{Assertions, Ontology, Syntax};
use std::time::Instant;

#[derive(Args)]
pub struct Output {
    #[command(flatten)]
    target: Target,
    /// Write only the inferred degrees, without the input
    #[arg(long, requires = "output", help_heading = super::target::HEADING)]
    inferred_only: bool,
}

impl Output {
    /// Refuses what cannot be written, before any work is done.
    pub fn validate(&self, shared: &Shared) -> Result<(), Failure> {
        let Some((_, options)) = self.target.resolve()? else { return Ok(()) };
        if options.syntax == Syntax::FuzzyDl {
            return Err(Failure::usage(
                "fuzzyDL cannot mark a degree as inferred: write an OWL syntax, and `fzowl convert` that",
            ));
        }
        if shared.assertions != Assertions::Stated {
            return Err(Failure::usage(
                "-o needs --assertions stated: other degrees do not follow from the ontology",
            ));
        }
        Ok(())
    }

    pub fn answer(
        &self,
        shared: &Shared,
        ontology: &Ontology,
        (request, mut selection): (Request, Selection),
        format: Format,
    ) -> Outcome {
        let replaces_input = self.target.replaces_input(ontology, shared, !self.inferred_only)?;
        selection.min_degree = shared.min_degree;
        shared.report(&request.diagnostics(ontology));
        let reasoner = shared.reasoner(ontology);
        let mut results = Results::new(ontology, reasoner, request, &selection);
        let start = Instant::now();
        let inconsistent = results.is_consistent() == Some(false);
        // A file that cannot be written is no reason to withhold the results.
        let saved =
            if inconsistent { Ok(()) } else { self.save(shared, &mut results, replaces_input) };
        if !self.target.is_stdout() {
            results.set_colour(terminal::colour());
            terminal::print(|out| results.write(out, format))?;
        }
        if !shared.quiet
            && (self.target.is_stdout() || !matches!(format, Format::Text | Format::Json))
        {
            terminal::note(results.logic_line());
            results.omission().into_iter().for_each(terminal::note);
            results.caveats().into_iter().for_each(terminal::warning);
        }
        let exit = shared.finish(reasoner);
        shared.timed("writing", start);
        if inconsistent {
            let unwritten =
                if self.target.path().is_some() { ", so no file is written" } else { "" };
            terminal::error(format!(
                "the ontology is inconsistent{unwritten}; `fzowl explain` says why"
            ));
            return Ok(Exit::Fault);
        }
        saved.map(|()| if results.is_too_deep() { Exit::Limit } else { exit })
    }

    fn save(
        &self,
        shared: &Shared,
        results: &mut Results,
        replaces_input: bool,
    ) -> Result<(), Failure> {
        let Some((path, mut options)) = self.target.resolve()? else { return Ok(()) };
        options.inferred_only = self.inferred_only;
        options.replaces_input = replaces_input;
        let export = Export::with_results(results, &options);
        let saved = Target::save(path, &export, shared);
        let diagnostics = export.diagnostics().to_vec();
        drop(export);
        results.add_diagnostics(diagnostics);
        saved
    }
}
