//! The HTML report: one file that holds the results as JSON, and the script that shows them.
//!
//! The script builds only what is on screen, so the page opens quickly whatever its size. It makes
//! every text a text node, and the page's security policy forbids markup from strings and all
//! network use.

mod axioms;
mod catalogue;
mod degrees;
mod derivations;
mod findings;
mod plots;
mod trace;

use super::json::JsonObject;
use super::results::{implication_name, logic_line};
use crate::diagnostic::printable;
use crate::limits::stack;
use crate::services::report::Report;
use catalogue::Catalogue;
use serde::Serialize;
use std::io::{self, Write};
use std::path::Path;

const STYLE: &str = concat!(
    include_str!("page/page.css"),
    include_str!("page/parts.css"),
    include_str!("page/tree.css"),
    include_str!("page/plot.css"),
);
/// The files share one scope, and each uses only those before it.
const SCRIPT: &str = concat!(
    include_str!("page/model.js"),
    include_str!("page/parts.js"),
    include_str!("page/scale.js"),
    include_str!("page/chart.js"),
    include_str!("page/plot.js"),
    include_str!("page/tree.js"),
    include_str!("page/derivation.js"),
    include_str!("page/entities.js"),
    include_str!("page/overview.js"),
    include_str!("page/search.js"),
    include_str!("page/navigation.js"),
);

/// What the script reads. Entities, axioms and degrees are referred to by their positions.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageData<'a> {
    about: About<'a>,
    #[serde(flatten)]
    catalogue: Catalogue<'a>,
    axioms: Vec<axioms::Stated>,
    #[serde(flatten)]
    degrees: degrees::JsonDegrees,
    #[serde(flatten)]
    derivations: derivations::JsonDerivations,
    plots: Vec<plots::Plot>,
    findings: Vec<findings::JsonFinding<'a>>,
    waived: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct About<'a> {
    title: String,
    iri: Option<&'a str>,
    files: &'a [String],
    syntax: Option<String>,
    logic: String,
    /// The implication that grades subsumptions.
    implication: Option<&'static str>,
    consistent: Option<bool>,
    limit: Option<String>,
    min_degree: f64,
    version: &'static str,
}

impl<'a> PageData<'a> {
    fn new(report: &'a Report) -> Self {
        let Report { ontology, status, checked, .. } = report;
        let (kb, logic) = (ontology.knowledge_base(), status.logic.0);
        let catalogue = Catalogue::new(ontology);
        let file = kb.files().first().and_then(|file| Path::new(file).file_name()?.to_str());
        let about = About {
            title: printable(file.unwrap_or("Ontology")).into_owned(),
            iri: ontology.iri(),
            files: kb.files(),
            syntax: ontology.syntax().map(|syntax| syntax.to_string()),
            logic: logic_line(status.logic),
            implication: (!logic.is_two_valued())
                .then(|| implication_name(logic.query_implication())),
            consistent: status.consistent,
            limit: status.limit.or(checked.limit).map(|limit| limit.to_string()),
            min_degree: report.min_degree,
            version: env!("CARGO_PKG_VERSION"),
        };
        Self {
            about,
            axioms: axioms::list(ontology, &catalogue),
            degrees: degrees::JsonDegrees::new(&report.degrees, &catalogue),
            derivations: derivations::JsonDerivations::new(report, &catalogue),
            plots: plots::list(ontology, logic, &catalogue),
            catalogue,
            findings: findings::list(checked),
            waived: checked.waived.len(),
        }
    }
}

impl Report<'_> {
    /// Writes the page in many small pieces, so `out` should be buffered.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        stack::deep(|| self.write_page(out))
    }

    fn write_page(&self, out: &mut dyn Write) -> io::Result<()> {
        let page = PageData::new(self);
        for (position, piece) in include_str!("page/page.html").split("@@").enumerate() {
            match piece {
                _ if position % 2 == 0 => out.write_all(piece.as_bytes())?,
                "title" => write!(out, "{}", quick_xml::escape::escape(&page.about.title))?,
                "style" => out.write_all(STYLE.as_bytes())?,
                "script" => out.write_all(SCRIPT.as_bytes())?,
                _ => serde_json::to_writer(InScript(out), &page)?,
            }
        }
        Ok(())
    }

    /// Writes the logic, the consistency and the findings as one JSON object.
    pub fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut object = JsonObject::begin(out)?;
        object.status(self.status)?;
        object.end(self.checked.findings.iter().map(|finding| &finding.diagnostic))
    }
}

/// Passes JSON on with each `<` escaped, so that no string ends the script element or opens a
/// comment in it.
struct InScript<'a>(&'a mut dyn Write);

impl Write for InScript<'_> {
    fn write(&mut self, json: &[u8]) -> io::Result<usize> {
        for (position, piece) in json.split(|&byte| byte == b'<').enumerate() {
            if position > 0 {
                self.0.write_all(br"\u003c")?;
            }
            self.0.write_all(piece)?;
        }
        Ok(json.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
