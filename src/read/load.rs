//! From bytes to an [`Ontology`].

use super::{Ontology, ReadError, Syntax, fuzzydl};
use horned_owl::model::{AnnotatedComponent, ForIRI};
use std::io::Read;
use std::path::{Path, PathBuf};

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// An XML catalog that maps imported IRIs to files. It is tried before `catalog-v001.xml`.
    pub catalog: Option<PathBuf>,
    /// Whether anything that is skipped or repaired is an error.
    pub strict: bool,
}

impl Ontology {
    /// Reads a file in any supported syntax, and its imports.
    pub fn from_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        let bytes = std::fs::read(path).map_err(|error| ReadError::new(&name, error))?;
        Self::from_bytes(&name, bytes, options)
    }

    /// Reads a string or bytes, which messages call `name`.
    pub fn from_bytes(
        name: &str,
        content: impl AsRef<[u8]>,
        _options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let text = String::from_utf8_lossy(content.as_ref()).into_owned();
        let (kb, diagnostics, script) = fuzzydl::read(&text, name)?;
        let (syntax, script) = (Some(Syntax::FuzzyDl), Some(script));
        Ok(Self { diagnostics, syntax, script, texts: vec![text], ..kb.into() })
    }

    /// Reads a stream, such as standard input, which messages call `name`.
    pub fn from_reader(
        name: &str,
        mut reader: impl Read,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).map_err(|error| ReadError::new(name, error))?;
        Self::from_bytes(name, bytes, options)
    }

    /// Takes a horned-owl ontology, or any of its components, which messages call `name`.
    pub fn from_horned<A: ForIRI>(
        _name: &str,
        _components: impl IntoIterator<Item = AnnotatedComponent<A>>,
        _options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        unimplemented!()
    }
}
