//! Finds the file of an imported ontology. The network is never used.

use crate::diagnostic::{Cause, ReadError};
use crate::owl::input::Input;
use crate::owl::iri::{self, Iri};
use crate::owl::log::Log;
use crate::owl::{Syntax, decode, parse, sniff, vocab};
use horned_catalog::{Catalog, CatalogError};
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;
use std::io::Read;
use std::path::{Path, PathBuf};

/// The catalog that Protégé keeps beside an ontology.
pub(super) const CATALOG: &str = "catalog-v001.xml";

/// Whether two IRIs name one ontology.
pub(super) fn same(first: &str, second: &str) -> bool {
    first.trim_end_matches(['#', '/']) == second.trim_end_matches(['#', '/'])
}

/// Whether an import needs no file.
pub(super) fn is_builtin(import: &str) -> bool {
    [vocab::NAMESPACE, iri::OWL, iri::RDF, iri::RDFS, iri::XSD].iter().any(|it| same(it, import))
}

#[derive(Default)]
pub(super) struct Finder {
    given: Option<Catalog>,
    /// The ontology and version IRIs of the files that were looked into.
    names: FxHashMap<PathBuf, Vec<Iri>>,
}

impl Finder {
    pub fn new(catalog: Option<&Path>) -> Result<Self, ReadError> {
        Ok(Self { given: catalog.map(read_catalog).transpose()?, ..Self::default() })
    }

    /// The file for an import, where the importing files lie in `folders`.
    pub fn find(&mut self, import: &str, folders: &[&Path]) -> Result<Option<PathBuf>, ReadError> {
        if let Some(path) = self.given.as_ref().and_then(|catalog| look_up(catalog, import)) {
            return Ok(Some(path));
        }
        for catalog in folders.iter().map(|folder| folder.join(CATALOG)).filter(|it| it.is_file()) {
            if let Some(path) = look_up(&read_catalog(&catalog)?, import) {
                return Ok(Some(path));
            }
        }
        let is_local = import.starts_with("file:") && !folders.is_empty();
        let direct = if is_local { local_file(import) } else { None };
        Ok(direct.or_else(|| folders.iter().find_map(|folder| self.neighbour(import, folder))))
    }

    fn neighbour(&mut self, import: &str, folder: &Path) -> Option<PathBuf> {
        let last = import.trim_end_matches(['#', '/']).rsplit(['/', ':']).next()?;
        let file_name = percent_decode_str(last).decode_utf8_lossy();
        let entries = std::fs::read_dir(Path::new(".").join(folder)).ok()?.flatten();
        let mut paths: Vec<_> =
            entries.map(|it| folder.join(it.file_name())).filter(|it| it.is_file()).collect();
        // A file that is named like the import comes first.
        paths.sort_by_cached_key(|path| {
            (path.file_stem() != Path::new(&*file_name).file_stem(), path.clone())
        });
        let found = paths
            .into_iter()
            .find(|path| self.names_of(path).iter().any(|name| same(name, import)));
        // A `file:` import from another machine still tells the name of the file.
        found.or_else(|| {
            Some(folder.join(&*file_name)).filter(|it| import.starts_with("file:") && it.is_file())
        })
    }

    fn names_of(&mut self, path: &Path) -> &[Iri] {
        self.names.entry(path.into()).or_insert_with(|| read_names(path).unwrap_or_default())
    }
}

/// The names of the ontology in a file, if it holds one that can be read.
fn read_names(path: &Path) -> Option<Vec<Iri>> {
    let mut start = Vec::new();
    std::fs::File::open(path).ok()?.take(1 << 16).read_to_end(&mut start).ok()?;
    if !start.starts_with(decode::GZIP) {
        let start = String::from_utf8_lossy(&start).replace(['\0', '\u{feff}', '\u{fffd}'], "");
        sniff::sniff(&start).ok().filter(|&syntax| syntax != Syntax::FuzzyDl)?;
    }
    let text = decode::decode(decode::read_file(path).ok()?).ok()?.text;
    let syntax = sniff::sniff(&text).ok().filter(|_| text.contains("Ontology"))?;
    let (base, mut unheard) = (iri::of_path(&std::path::absolute(path).ok()?), Log::default());
    let parsed = parse::parse(&mut Input::new("", &text, &base, 0, &mut unheard), syntax).ok()?;
    Some(parsed.1.names())
}

fn read_catalog(path: &Path) -> Result<Catalog, ReadError> {
    let fail = |cause| ReadError::new(path.display().to_string(), cause);
    let text = decode::read_file(path).and_then(decode::decode).map_err(fail)?.text;
    let invalid = |error: CatalogError| fail(Cause::Syntax(error.to_string()));
    Catalog::from_str(&text, path.parent().unwrap_or(Path::new(""))).map_err(invalid)
}

fn look_up(catalog: &Catalog, import: &str) -> Option<PathBuf> {
    let spellings = [
        import,
        import.trim_end_matches(['#', '/']),
        &percent_decode_str(import).decode_utf8_lossy(),
    ];
    let target = spellings.iter().find_map(|name| catalog.resolve(name))?;
    // The target is an IRI, which the catalog has taken for a path.
    let text = target.to_string_lossy().into_owned();
    Some(target).filter(|path| path.is_file()).or_else(|| local_file(&text))
}

/// The existing file that a percent-encoded path, or a `file:` IRI within it, stands for.
fn local_file(reference: &str) -> Option<PathBuf> {
    let path = reference.rsplit_once("file:").map_or(reference, |parts| parts.1);
    let path = path
        .strip_prefix("//localhost")
        .or(path.strip_prefix("//").filter(|it| it.starts_with('/')))
        .unwrap_or(path);
    if path.starts_with("//") {
        return None;
    }
    let path = percent_decode_str(path.split('#').next()?).decode_utf8_lossy();
    let path = if cfg!(windows) { path.trim_start_matches('/') } else { &path };
    Some(PathBuf::from(path)).filter(|path| path.is_file())
}
