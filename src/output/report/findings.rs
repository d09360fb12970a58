//! The findings of `check`, as the page lists them.

use crate::services::check::Checked;
use crate::services::explain::Citation;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Shown<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    file: &'a str,
    line: Option<u32>,
    /// The IRI of the entity that it is about.
    iri: Option<&'a str>,
    hint: Option<&'a str>,
    excerpt: Option<&'a str>,
    causes: Vec<Cause<'a>>,
}

#[derive(Serialize)]
struct Cause<'a> {
    text: &'a str,
    degree: f64,
    file: &'a str,
    line: Option<u32>,
}

impl<'a> From<&'a Citation> for Cause<'a> {
    fn from(Citation { text, degree, file, line, .. }: &'a Citation) -> Self {
        Self { text, degree: *degree, file, line: *line }
    }
}

pub(super) fn list(checked: &Checked) -> Vec<Shown<'_>> {
    let findings = checked.findings.iter().map(|finding| {
        let diagnostic = &finding.diagnostic;
        Shown {
            severity: diagnostic.severity.name(),
            code: diagnostic.code,
            message: &diagnostic.message,
            file: &diagnostic.file,
            line: diagnostic.line,
            iri: diagnostic.entity.as_deref(),
            hint: diagnostic.hint.as_deref(),
            excerpt: finding.excerpt.as_deref(),
            causes: finding.causes.iter().map(Cause::from).collect(),
        }
    });
    findings.collect()
}
