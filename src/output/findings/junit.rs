//! Findings as JUnit XML: a suite for each file, and a case for each finding and expectation.

use super::text::{summary, write_finding};
use crate::diagnostic::printable;
use crate::owl::xml::characters::{attribute, text};
use crate::services::check::{Checked, Finding, codes};
use anstyle::Style;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Passed,
    Failure,
    Error,
    Skipped,
}

struct Case<'a> {
    name: String,
    file: &'a str,
    line: Option<u32>,
    status: Status,
    code: &'a str,
    message: String,
    body: String,
}

impl<'a> Case<'a> {
    fn passed(name: String, file: &'a str, line: Option<u32>) -> Self {
        let (code, message, body) = Default::default();
        Self { name, file, line, status: Status::Passed, code, message, body }
    }

    /// An expectation keeps its name whether it is met or not, so that its history can be followed.
    fn of(file: &Checked, finding: &'a Finding, status: Status) -> io::Result<Self> {
        let found = &finding.diagnostic;
        let mut failed = file.expectations.iter().filter(|it| !it.passed);
        let result = failed.find(|it| it.file == found.file && Some(it.line) == found.line);
        let name = result
            .map_or_else(|| format!("{}: {}", found.code, found.message), |it| it.text.clone());
        let mut body = Vec::new();
        write_finding(&mut body, finding, Style::new())?;
        let (message, body) = (found.message.clone(), String::from_utf8_lossy(&body).into());
        Ok(Self {
            status,
            code: found.code,
            message,
            body,
            ..Self::passed(name, &found.file, found.line)
        })
    }

    fn write(&self, out: &mut dyn Write, suite: &str) -> io::Result<()> {
        let [name, file, message] = [&self.name, self.file, &self.message].map(quoted);
        write!(out, r#"    <testcase classname="{suite}" name="{name}" file="{file}""#)?;
        self.line.map(|line| write!(out, r#" line="{line}""#)).transpose()?;
        let (code, body) = (self.code, text(&self.body));
        let fault = |tag| format!(r#"<{tag} type="{code}" message="{message}">{body}</{tag}>"#);
        let content = match self.status {
            Status::Passed if body.is_empty() => return writeln!(out, "/>"),
            Status::Passed => format!("<system-out>{body}</system-out>"),
            Status::Skipped => format!(r#"<skipped message="{message}"/>"#),
            Status::Failure => fault("failure"),
            Status::Error => fault("error"),
        };
        writeln!(out, ">\n      {content}\n    </testcase>")
    }
}

fn quoted(value: &str) -> String {
    attribute(&printable(value)).into_owned()
}

/// The first case is the run itself, so that no suite is empty and a stopped run never passes.
fn cases(file: &Checked) -> io::Result<Vec<Case<'_>>> {
    let mut run = Case { body: summary(file), ..Case::passed("check".into(), &file.file, None) };
    if let Some(limit) = file.limit {
        (run.status, run.code, run.message) = (Status::Error, codes::UNDECIDED, limit.to_string());
    }
    let mut cases = vec![run];
    for finding in &file.findings {
        let status = match file.fails(finding) {
            true if finding.diagnostic.code == codes::UNREADABLE_FILE => Status::Error,
            true => Status::Failure,
            false => Status::Passed,
        };
        cases.push(Case::of(file, finding, status)?);
    }
    for (finding, reason) in &file.waived {
        cases.push(Case { message: reason.clone(), ..Case::of(file, finding, Status::Skipped)? });
    }
    let met = file.expectations.iter().filter(|result| result.passed);
    cases.extend(met.map(|it| Case::passed(it.text.clone(), &it.file, Some(it.line))));
    Ok(cases)
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case<'a>> + Clone) -> String {
    let count = |status| cases.clone().filter(|case| case.status == status).count();
    let (tests, failures, errors) =
        (cases.clone().count(), count(Status::Failure), count(Status::Error));
    format!(r#"tests="{tests}" failures="{failures}" errors="{errors}""#)
}

pub(super) fn write(out: &mut dyn Write, files: &[Checked]) -> io::Result<()> {
    let suites = files.iter().map(cases).collect::<io::Result<Vec<_>>>()?;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<testsuites name="fzowl" {}>"#, counts(suites.iter().flatten()))?;
    for (file, cases) in files.iter().zip(&suites) {
        let (name, counts, skipped) = (quoted(&file.file), counts(cases.iter()), file.waived.len());
        writeln!(out, r#"  <testsuite name="{name}" {counts} skipped="{skipped}">"#)?;
        cases.iter().try_for_each(|case| case.write(out, &name))?;
        writeln!(out, "  </testsuite>")?;
    }
    writeln!(out, "</testsuites>")
}
