//! The findings of `check`, as the page lists them.

use crate::services::check::Checked;
use crate::services::explain::Citation;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct JsonFinding<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    file: &'a str,
    line: Option<u32>,
    /// The IRI of the entity that it is about.
    iri: Option<&'a str>,
    hint: Option<&'a str>,
    excerpt: Option<&'a str>,
    causes: Vec<JsonCause<'a>>,
}

#[derive(Serialize)]
struct JsonCause<'a> {
    text: &'a str,
    degree: f64,
    file: &'a str,
    line: Option<u32>,
}

impl<'a> From<&'a Citation> for JsonCause<'a> {
    fn from(Citation { text, degree, file, line, .. }: &'a Citation) -> Self {
        Self { text, degree: *degree, file, line: *line }
    }
}

pub(super) fn list(checked: &Checked) -> Vec<JsonFinding<'_>> {
    let findings = checked.findings.iter().map(|finding| {
        let diagnostic = &finding.diagnostic;
        JsonFinding {
            severity: diagnostic.severity.name(),
            code: diagnostic.code,
            message: &diagnostic.message,
            file: &diagnostic.file,
            line: diagnostic.line,
            iri: diagnostic.entity.as_deref(),
            hint: diagnostic.hint.as_deref(),
            excerpt: finding.excerpt.as_deref(),
            causes: finding.causes.iter().map(JsonCause::from).collect(),
        }
    });
    findings.collect()
}
