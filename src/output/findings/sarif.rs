//! Findings as SARIF 2.1.0.

use super::full_message;
use crate::services::check::codes::{self, Code};
use crate::services::check::{Checked, Finding, Verdict};
use crate::services::explain::Citation;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

pub(super) fn write(out: &mut dyn Write, files: &[Checked]) -> io::Result<()> {
    let is_done = |file: &Checked| file.limit.is_none() && file.verdict() != Verdict::Unreadable;
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "fzowl",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": codes::all().map(rule).collect::<Value>(),
            }},
            "invocations": [{"executionSuccessful": files.iter().all(is_done)}],
            "columnKind": "unicodeCodePoints",
            "results": super::all(files).map(result).collect::<Value>(),
        }],
    });
    serde_json::to_writer_pretty(&mut *out, &log)?;
    writeln!(out)
}

/// Single braces would mark a placeholder.
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}

fn rule(code: Code) -> Value {
    json!({
        "id": code.name,
        "shortDescription": message(code.summary),
        "fullDescription": message(code.summary),
        "help": message(code.hint),
        "defaultConfiguration": {"level": code.severity.name()},
    })
}

fn result(finding: &Finding) -> Value {
    let found = &finding.diagnostic;
    let mut place = location(&found.file, found.line);
    if let Some(region) = place["physicalLocation"].get_mut("region") {
        if let Some(column) = found.column {
            region["startColumn"] = column.into();
        }
        if let Some(excerpt) = &finding.excerpt {
            region["snippet"] = json!({"text": excerpt});
        }
    }
    if let Some(entity) = &found.entity {
        place["logicalLocations"] = json!([{"fullyQualifiedName": entity}]);
    }
    json!({
        "ruleId": found.code,
        "level": found.severity.name(),
        "message": message(&full_message(finding)),
        "locations": [place],
        "relatedLocations": finding.causes.iter().enumerate().map(cause).collect::<Value>(),
    })
}

fn cause((id, citation): (usize, &Citation)) -> Value {
    let mut place = location(&citation.file, citation.line);
    place["id"] = id.into();
    place["message"] = message(&citation.text);
    place
}

fn location(file: &str, line: Option<u32>) -> Value {
    let mut physical = json!({"artifactLocation": {"uri": uri(file)}});
    if let Some(line) = line {
        physical["region"] = json!({"startLine": line});
    }
    json!({"physicalLocation": physical})
}

/// A relative path stays relative, so that a viewer finds it in its own checkout.
fn uri(file: &str) -> String {
    let path = file.replace(MAIN_SEPARATOR, "/");
    let encoded =
        utf8_percent_encode(path.trim_start_matches("./").trim_start_matches('/'), ESCAPED);
    format!("{}{encoded}", if Path::new(file).is_absolute() { "file:///" } else { "" })
}
