//! Findings for a terminal, and for the log of a GitHub workflow.

use super::{details, full_message};
use crate::diagnostic::{Severity, printable};
use crate::output::page::count;
use crate::services::check::{Checked, Finding, Verdict};
use anstyle::{AnsiColor, Style};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

pub(super) fn write(out: &mut dyn Write, files: &[Checked], colour: bool) -> io::Result<()> {
    for finding in super::all(files) {
        let hue = match finding.diagnostic.severity {
            Severity::Error => AnsiColor::Red,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Note => AnsiColor::Cyan,
        };
        write_finding(out, finding, if colour { hue.on_default().bold() } else { Style::new() })?;
        writeln!(out)?;
    }
    files.iter().try_for_each(|file| writeln!(out, "{}", summary(file)))
}

pub(super) fn write_finding(
    out: &mut dyn Write,
    finding: &Finding,
    style: Style,
) -> io::Result<()> {
    let (found, name) = (&finding.diagnostic, finding.diagnostic.severity.name());
    let (plain, styled) = (format!(": {name}["), format!(": {style}{name}{style:#}["));
    writeln!(out, "{}", printable(&found.to_string()).replacen(&plain, &styled, 1))?;
    if let Some((line, excerpt)) = found.line.zip(finding.excerpt.as_ref()) {
        writeln!(out, "  {line} | {}", printable(excerpt))?;
        if let Some(caret) = finding.caret {
            let before: String = excerpt.chars().take(caret).collect();
            let (gutter, indent) = (line.to_string().len(), printable(&before).width());
            writeln!(out, "  {:gutter$} | {:indent$}{style}^{style:#}", "", "")?;
        }
    }
    details(finding).iter().try_for_each(|line| writeln!(out, "  {}", printable(line)))
}

/// One line on a file: its verdict, its logic, and how much was found.
pub(super) fn summary(file: &Checked) -> String {
    let verdict = match file.verdict() {
        Verdict::Passed => "passed",
        Verdict::Stopped => "not decided",
        Verdict::Failed | Verdict::Unreadable => "failed",
    };
    let mut parts: Vec<_> = file.logic.iter().map(|it| format!("{} logic", it.0)).collect();
    for severity in [Severity::Error, Severity::Warning, Severity::Note] {
        let found = file.findings.iter().filter(|it| it.diagnostic.severity == severity).count();
        parts.extend((found > 0).then(|| count(found, severity.name())));
    }
    parts.extend((!file.waived.is_empty()).then(|| format!("{} waived", file.waived.len())));
    if !file.expectations.is_empty() {
        let met = file.expectations.iter().filter(|it| it.passed).count();
        parts.push(format!("{met} of {} met", count(file.expectations.len(), "expectation")));
    }
    parts.extend(file.limit.map(|limit| limit.to_string()));
    format!("{}: {verdict} ({})", printable(&file.file), parts.join(", "))
}

pub(super) fn write_github(out: &mut dyn Write, files: &[Checked]) -> io::Result<()> {
    let data = |text: &str| text.replace('%', "%25").replace('\n', "%0A");
    for finding in super::all(files) {
        let found = &finding.diagnostic;
        let command =
            if found.severity == Severity::Note { "notice" } else { found.severity.name() };
        let file = printable(found.file.strip_prefix("./").unwrap_or(&found.file));
        write!(out, "::{command} file={}", data(&file).replace(':', "%3A").replace(',', "%2C"))?;
        for (key, number) in [("line", found.line), ("col", found.column)] {
            number.map(|number| write!(out, ",{key}={number}")).transpose()?;
        }
        writeln!(out, ",title={}::{}", found.code, data(&full_message(finding)))?;
    }
    // A line that began with a file's name could be taken for a command.
    files.iter().try_for_each(|file| writeln!(out, "Checked {}", summary(file)))
}
