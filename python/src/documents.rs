//! The answers that the library writes out: explanations, checks, reports, solutions, ontologies.

use crate::call::Call;
use crate::errors::{Error, choose};
use crate::questions::Asked;
use fzowl::write::{
    Export, ExportOptions, FindingsFormat, Format, PageFormat, Report, Request, Results, Selection,
    replace_file, write_findings,
};
use fzowl::{Diagnostic, Limit, Ontology, Project, Severity, Syntax, Verdict};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

fn text(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<String, Error> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|error| Error::Value(error.to_string()))?;
    String::from_utf8(bytes).map_err(|error| Error::Value(error.to_string()))
}

/// As text, Markdown and JSON.
pub fn explain(call: &mut Call, asked: Option<Asked>) -> Result<[String; 3], Error> {
    let Call { ontology, reasoner, .. } = *call;
    let explanation = match asked {
        Some(asked) => fzowl::explain(ontology, reasoner, &[asked.question(ontology)?]),
        None => fzowl::explain_faults(ontology, reasoner),
    };
    call.warnings.limit = explanation.limit_reached();
    let page = |format| text(|out| explanation.write(out, format, false));
    Ok([page(PageFormat::Text)?, page(PageFormat::Markdown)?, page(PageFormat::Json)?])
}

fn project(folder: Option<PathBuf>) -> Result<Project, Error> {
    Ok(folder.map(Project::find).transpose()?.unwrap_or_default())
}

/// Whether it passed, the findings, and the text that the command prints.
pub fn check(
    call: &mut Call,
    folder: Option<PathBuf>,
    expect: Vec<PathBuf>,
) -> Result<(bool, Vec<Diagnostic>, String), Error> {
    let mut project = project(folder)?;
    project.expect = expect;
    let checked = fzowl::check(call.ontology, call.reasoner, &project);
    call.warnings.limit = checked.limit;
    let findings = checked.findings.iter().map(|it| it.diagnostic.clone()).collect();
    let passed = checked.verdict() == Verdict::Passed;
    Ok((
        passed,
        findings,
        text(|out| write_findings(out, &[checked], FindingsFormat::Text, false))?,
    ))
}

pub fn report(call: &mut Call, folder: Option<PathBuf>) -> Result<String, Error> {
    let report = Report::new(call.ontology, call.reasoner, &project(folder)?, 0.0);
    call.warnings.limit = report.checked().limit;
    text(|out| report.write(out))
}

/// In SPARQL's JSON.
pub fn sparql(call: &mut Call, query: &str, min_degree: f64) -> Result<String, Error> {
    let solutions = fzowl::sparql(call.ontology, call.reasoner, ("<query>", query), min_degree)?;
    if solutions.is_consistent() == Some(false) {
        return Err(Error::Inconsistent);
    }
    call.warnings.caveats.extend_from_slice(solutions.caveats());
    Some(text(|out| solutions.write(out, Format::Json))?)
        .filter(|it| !it.is_empty())
        .ok_or(Error::Timeout)
}

/// Whether the path is that of the main file. No other input may be replaced.
fn replaces_input(ontology: &Ontology, path: &Path) -> Result<bool, Error> {
    // Opening anything but a regular file could block.
    let is_same = |file: &String| {
        path.is_file()
            && Path::new(file).is_file()
            && same_file::is_same_file(file, path).unwrap_or(false)
    };
    match ontology.knowledge_base().files().iter().position(is_same) {
        Some(1..) => Err(Error::Value(format!("that would replace the input {}", path.display()))),
        position => Ok(position.is_some()),
    }
}

pub fn export(
    call: &mut Call,
    path: Option<PathBuf>,
    syntax: &str,
    inferred: bool,
) -> Result<String, Error> {
    let Call { ontology, reasoner, .. } = *call;
    let mut options =
        ExportOptions::new(choose("syntax", syntax, Syntax::EXTENSIONS.iter().copied())?);
    let reasoning = reasoner.options();
    (options.logic, options.datatypes) = (reasoning.logic, reasoning.datatypes);
    options.unique_names = reasoning.unique_names;
    options.replaces_input =
        path.as_ref().map_or(Ok(false), |path| replaces_input(ontology, path))?;
    let results = inferred
        .then(|| Results::new(ontology, reasoner, Request::Classification, &Selection::default()));
    let export = match &results {
        Some(results) if results.is_consistent() == Some(false) => return Err(Error::Inconsistent),
        Some(results) => {
            call.warnings.caveats.extend(results.caveats().into_iter().map(String::from));
            Export::with_results(results, &options)
        }
        None => Export::new(ontology, &options),
    };
    let losses = export.diagnostics().iter().filter(|it| it.severity > Severity::Note);
    call.warnings.diagnostics.extend(losses.cloned());
    let Some(path) = path else { return text(|out| export.write(out)) };
    // After Ctrl-C the caller has gone on, and expects no file.
    let is_cancelled = reasoning.cancel.as_ref().is_some_and(|it| it.load(Ordering::Relaxed));
    if !is_cancelled && reasoner.limit_reached() != Some(Limit::Bug) {
        replace_file(&path, |out| export.write(out))
            .map_err(|error| Error::Io(error, path.display().to_string()))?;
    }
    Ok(String::new())
}
