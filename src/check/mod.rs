//! Lints and expectations.

use crate::{Diagnostic, Ontology, Reasoner};

/// The settings of [`check`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Project {}

/// Something that [`check`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its code, severity, place, message and hint.
    pub diagnostic: Diagnostic,
    /// The text at its place.
    pub excerpt: Option<String>,
}

/// The outcome of [`check`] for one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Checked {
    /// What was found.
    pub findings: Vec<Finding>,
}

/// Looks for faults in an ontology. The reasoner must be the ontology's.
pub fn check(ontology: &Ontology, _reasoner: &Reasoner, _project: &Project) -> Checked {
    let finding = |it: &Diagnostic| {
        let line = it.line.and_then(|line| ontology.source_line(&it.file, line));
        Finding { diagnostic: it.clone(), excerpt: line.map(Into::into) }
    };
    Checked { findings: ontology.diagnostics().iter().map(finding).collect() }
}
