//! The findings of `check`, as the page lists them.

use crate::output::json::JsonDiagnostic;
use crate::services::check::Checked;
use crate::services::explain::Citation;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct JsonFinding<'a> {
    #[serde(flatten)]
    diagnostic: JsonDiagnostic<'a>,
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
    let findings = checked.findings.iter().map(|finding| JsonFinding {
        diagnostic: (&finding.diagnostic).into(),
        excerpt: finding.excerpt.as_deref(),
        causes: finding.causes.iter().map(JsonCause::from).collect(),
    });
    findings.collect()
}
