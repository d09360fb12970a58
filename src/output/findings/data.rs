//! Findings for programs: JSON and TSV.

use crate::output::escape::tsv_cell;
use crate::output::explanation::JsonCitation;
use crate::output::json::{JsonDiagnostic, JsonObject};
use crate::services::check::{Checked, ExpectationResult, Finding, Verdict};
use crate::services::rounded::Rounded;
use serde::Serialize;
use serde_json::{Value, json};
use std::io::{self, Write};

#[derive(Serialize)]
struct JsonFinding<'a> {
    #[serde(flatten)]
    diagnostic: JsonDiagnostic<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entity_label: Option<&'a str>,
    excerpt: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    causes: Vec<JsonCitation<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

fn json_finding<'a>(finding: &'a Finding, reason: Option<&'a str>) -> JsonFinding<'a> {
    JsonFinding {
        diagnostic: (&finding.diagnostic).into(),
        entity_label: finding.label.as_deref(),
        excerpt: finding.excerpt.as_deref(),
        causes: finding.causes.iter().map(Into::into).collect(),
        reason,
    }
}

fn json_file(file: &Checked) -> Value {
    let verdict = match file.verdict() {
        Verdict::Passed => "passed",
        Verdict::Stopped => "stopped",
        Verdict::Failed => "failed",
        Verdict::Unreadable => "unreadable",
    };
    let logic = file.logic.map(|it| it.0.name());
    json!({"file": file.file, "logic": logic, "consistent": file.consistent, "verdict": verdict})
}

fn json_expectation(ontology: &str, result: &ExpectationResult) -> Value {
    json!({
        "kind": "expectation",
        "expectation": result.text,
        "file": result.file,
        "line": result.line,
        "ontology": ontology,
        "logic": result.logic.name(),
        "degree": result.degree.map(Rounded::lower),
        "exact": result.degree.is_some_and(|degree| degree.is_exact()),
        "passed": result.passed,
    })
}

/// The logic and the consistency at the top are those that all files share.
pub(super) fn write_json(out: &mut dyn Write, files: &[Checked]) -> io::Result<()> {
    let mut object = JsonObject::begin(out)?;
    let logics: Vec<_> = files.iter().map(|file| file.logic.map(|it| it.0.name())).collect();
    let shared = logics.first().filter(|&first| logics.iter().all(|logic| logic == first));
    object.field("logic", shared)?;
    let found = |consistent: &Option<bool>| files.iter().any(|file| file.consistent == *consistent);
    object.field("consistent", [Some(false), None, Some(true)].into_iter().find(found))?;
    object.field("passed", files.iter().all(|file| file.verdict() == Verdict::Passed))?;
    object.array("files", files.iter().map(json_file))?;
    let expectations = files
        .iter()
        .flat_map(|it| it.expectations.iter().map(|result| json_expectation(&it.file, result)));
    object.array("results", expectations)?;
    object.array("unsatisfiable", files.iter().flat_map(|file| &file.unsatisfiable))?;
    object.array("diagnostics", super::all(files).map(|finding| json_finding(finding, None)))?;
    let waived = files.iter().flat_map(|file| &file.waived);
    object.array("waived", waived.map(|(finding, reason)| json_finding(finding, Some(reason))))?;
    object.close()
}

pub(super) fn write_tsv(out: &mut dyn Write, files: &[Checked]) -> io::Result<()> {
    writeln!(out, "severity\tcode\tfile\tline\tentity\tmessage\thint\tentity_label")?;
    for Finding { diagnostic: it, label, .. } in super::all(files) {
        let line = it.line.map(|line| line.to_string()).unwrap_or_default();
        let [entity, hint, label] =
            [&it.entity, &it.hint, label].map(|text| text.as_deref().unwrap_or_default());
        let cells =
            [it.severity.name(), it.code, &it.file, &line, entity, &it.message, hint, label];
        writeln!(out, "{}", cells.map(tsv_cell).join("\t"))?;
    }
    Ok(())
}
