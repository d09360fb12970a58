//! The findings of a check, for people and for the tools of continuous integration.

mod data;
mod junit;
mod sarif;
mod text;

use super::explanation::outline;
use super::page::cited;
use crate::services::check::{Checked, Finding};
use crate::services::explain::Obstacle;
use std::io::{self, Write};

/// How findings are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingsFormat {
    /// For reading, with each finding's line and hint.
    Text,
    /// One object for all files.
    Json,
    /// A header line, and a line for each finding.
    Tsv,
    /// Commands that GitHub Actions turns into annotations.
    Github,
    /// SARIF 2.1.0.
    Sarif,
    /// JUnit XML, with a suite for each file.
    Junit,
    /// As [`Tsv`](Self::Tsv), with commas and quotes.
    Csv,
}

/// Writes what [`check`](crate::check) found in some files. `colour` lets text use ANSI colours.
pub fn write_findings(
    out: &mut dyn Write,
    files: &[Checked],
    format: FindingsFormat,
    colour: bool,
) -> io::Result<()> {
    match format {
        FindingsFormat::Text => text::write(out, files, colour),
        FindingsFormat::Json => data::write_json(out, files),
        FindingsFormat::Tsv => data::write_tsv(out, files),
        FindingsFormat::Csv => {
            super::comma_separated::from_tsv(out, |out| data::write_tsv(out, files))
        }
        FindingsFormat::Github => text::write_github(out, files),
        FindingsFormat::Sarif => sarif::write(out, files),
        FindingsFormat::Junit => junit::write(out, files),
    }
}

fn all(files: &[Checked]) -> impl Iterator<Item = &Finding> {
    files.iter().flat_map(|file| &file.findings)
}

/// The lines that follow a finding's message and excerpt: its causes and its hint.
fn details(finding: &Finding) -> Vec<String> {
    let causes =
        finding.causes.iter().map(|it| format!("  {}", cited(it, &finding.diagnostic.file)));
    let heading = (!finding.causes.is_empty()).then(|| "it follows from:".to_owned());
    let hint = finding.diagnostic.hint.iter().map(|hint| format!("hint: {hint}"));
    let obstacles = finding.obstacle.iter().flat_map(|it| held_back(it, &finding.diagnostic.file));
    heading.into_iter().chain(causes).chain(obstacles).chain(hint).collect()
}

/// What keeps a membership low, a degree to a line.
fn held_back(obstacle: &Obstacle, file: &str) -> Vec<String> {
    let rows = outline::of_obstacle(obstacle);
    let width = rows.iter().map(|row| row.degree.chars().count()).max().unwrap_or(0);
    let lines = rows.iter().zip(outline::branches(&rows)).map(|(row, branch)| {
        let by: String = row.axioms.iter().map(|it| format!("  [{}]", cited(it, file))).collect();
        format!("  {:width$}  {branch}{}{by}", row.degree, row.text())
    });
    std::iter::once("it is held back by:".to_owned()).chain(lines).collect()
}

/// The message with its details, for a tool that shows the line by itself.
fn full_message(finding: &Finding) -> String {
    let lines = std::iter::once(finding.diagnostic.message.clone()).chain(details(finding));
    lines
        .map(|line| crate::diagnostic::printable(&line).into_owned())
        .collect::<Vec<_>>()
        .join("\n")
}
