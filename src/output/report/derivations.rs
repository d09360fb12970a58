//! The steps behind the memberships. Individuals share most rows, so each stands once.

use super::catalogue::Catalogue;
use crate::diagnostic::printable;
use crate::output::explanation::outline::{self, Row};
use crate::output::page::{INFERRED, graded};
use crate::services::explain::Citation;
use crate::services::report::Report;
use indexmap::IndexSet;
use serde::Serialize;

/// The depth, the degree, the subject, the arithmetic, and the axioms: each a file, a line, and
/// its text unless the row spells it out.
type JsonRow = (usize, String, String, String, Vec<(usize, Option<u32>, String)>);

#[derive(Serialize)]
pub(super) struct JsonDerivations {
    steps: Vec<JsonRow>,
    /// An individual, a class, and positions in `steps`.
    derivations: Vec<(usize, usize, Vec<usize>)>,
}

impl JsonDerivations {
    pub fn new(report: &Report, catalogue: &Catalogue) -> Self {
        let files = report.ontology.knowledge_base().files();
        let cite = |it: &Citation, text: &str| {
            let file = files.iter().position(|file| *file == it.file).unwrap_or(0);
            (file, it.line, printable(text).into_owned())
        };
        let mut steps = IndexSet::<JsonRow>::new();
        let mut position = |row: Row| {
            let stated =
                row.stated.iter().map(|it| cite(it, if it.is_inferred { INFERRED } else { "" }));
            let axioms = stated.chain(row.axioms.iter().map(|it| cite(it, &graded(it)))).collect();
            let [subject, remark] =
                [&row.subject, &row.remark].map(|it| printable(it).into_owned());
            steps.insert_full((row.depth, row.degree, subject, remark, axioms)).0
        };
        let mut derivations = Vec::new();
        for (individual, class, derivation) in &report.derivations {
            let rows = outline::of_derivation(report.ontology, derivation).into_iter();
            let rows = rows.map(&mut position).collect();
            derivations.push((catalogue.at(*individual), catalogue.at(*class), rows));
        }
        Self { steps: steps.into_iter().collect(), derivations }
    }
}
