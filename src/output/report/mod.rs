//! The HTML report: one file that holds the results as JSON, and the script that shows them.
//!
//! The script builds only what is on screen, so the page opens quickly whatever its size. It makes
//! every text a text node, and the page's security policy forbids markup from strings and all
//! network use.

mod axioms;
mod catalogue;
mod degrees;
mod findings;
mod plots;
mod trace;

use super::json::JsonObject;
use super::results::logic_line;
use crate::kb::Logic;
use crate::ontology::Ontology;
use crate::reasoner::Reasoner;
use crate::services::check::{Checked, Project};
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
    include_str!("page/entities.js"),
    include_str!("page/overview.js"),
    include_str!("page/search.js"),
    include_str!("page/navigation.js"),
);

/// A self-contained HTML page about an ontology: plots of its fuzzy sets and modifiers, its
/// hierarchy, classes and individuals, and the findings of [`check`](crate::check).
///
/// ```
/// use fzowl::write::Report;
/// use fzowl::{Ontology, Project, Reasoner};
///
/// let cars = Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
/// let reasoner = Reasoner::new(&cars, Default::default());
/// let mut page = Vec::new();
/// Report::new(&cars, &reasoner, &Project::default(), 0.0).write(&mut page)?;
/// assert!(page.starts_with(b"<!DOCTYPE html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Report<'a> {
    reasoner: &'a Reasoner,
    checked: Checked,
    content: Content<'a>,
}

/// What the script reads. Entities, axioms and degrees are referred to by their positions.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Content<'a> {
    about: About<'a>,
    #[serde(flatten)]
    catalogue: Catalogue<'a>,
    axioms: Vec<axioms::Stated>,
    #[serde(flatten)]
    degrees: degrees::Degrees,
    plots: Vec<plots::Plot>,
}

#[derive(Serialize)]
struct Page<'a> {
    #[serde(flatten)]
    content: &'a Content<'a>,
    findings: Vec<findings::Shown<'a>>,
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

impl<'a> Report<'a> {
    /// Classifies the ontology and its individuals, leaving out results below `min_degree`, and
    /// checks it as the project says. The reasoner must be the ontology's. Of an inconsistent
    /// ontology the page shows what is stated.
    pub fn new(
        ontology: &'a Ontology,
        reasoner: &'a Reasoner,
        project: &Project,
        min_degree: f64,
    ) -> Self {
        let (kb, logic) = (ontology.knowledge_base(), reasoner.logic().0);
        let catalogue = Catalogue::new(ontology);
        let degrees = degrees::Degrees::new(reasoner, &catalogue, min_degree);
        // The degrees come first, since explaining the faults may take all the time that is left.
        let checked = crate::services::check::check(ontology, reasoner, project);
        let file = kb.files().first().and_then(|file| Path::new(file).file_name()?.to_str());
        let about = About {
            title: crate::diagnostic::printable(file.unwrap_or("Ontology")).into_owned(),
            iri: ontology.iri(),
            files: kb.files(),
            syntax: ontology.syntax().map(|syntax| syntax.to_string()),
            logic: logic_line(reasoner.logic()),
            implication: (logic != Logic::Classical)
                .then(|| super::results::implication_name(logic.query_implication())),
            consistent: reasoner.is_consistent(),
            limit: reasoner.limit_reached().or(checked.limit).map(|limit| limit.to_string()),
            min_degree,
            version: env!("CARGO_PKG_VERSION"),
        };
        let content = Content {
            about,
            axioms: axioms::list(ontology, &catalogue),
            plots: plots::list(ontology, logic, &catalogue),
            catalogue,
            degrees,
        };
        Self { reasoner, checked, content }
    }

    /// The outcome of the check.
    pub fn checked(&self) -> &Checked {
        &self.checked
    }

    /// Writes the page in many small pieces, so `out` should be buffered.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (findings, waived) = (findings::list(&self.checked), self.checked.waived.len());
        let page = Page { content: &self.content, findings, waived };
        for (position, piece) in include_str!("page/page.html").split("@@").enumerate() {
            match piece {
                _ if position % 2 == 0 => out.write_all(piece.as_bytes())?,
                "title" => write!(out, "{}", quick_xml::escape::escape(&self.content.about.title))?,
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
        object.verdict(self.reasoner)?;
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
