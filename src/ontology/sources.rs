//! The texts of an ontology's files, from which another process reads the same ontology.

use super::Ontology;
use serde::{Deserialize, Serialize};

/// The files that an [`Ontology`] was read from, with its imports, in a form that serde stores.
/// It has no table and no later change. Only the same version of this crate need read it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sources {
    /// The name and the text of each file.
    pub(super) files: Vec<(String, String)>,
    pub(super) origin: Origin,
}

/// What decided how the texts were read.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Origin {
    /// By file, the IRI that its relative ones are resolved against.
    pub bases: Vec<String>,
    /// The imports that some file supplies.
    pub settled: Vec<String>,
    /// Whether the second file was read beside the first, and not imported.
    pub has_further: bool,
    pub refresh: bool,
}

impl Ontology {
    /// What [`from_sources`](Self::from_sources) needs to read it again without its files. `None`
    /// if it was built in code.
    pub fn sources(&self) -> Option<Sources> {
        let files = self.kb.files().iter().cloned().zip(self.texts.iter().cloned());
        let files = Vec::from_iter(files.take(self.origin.bases.len()));
        (!files.is_empty()).then(|| Sources { files, origin: self.origin.clone() })
    }
}
