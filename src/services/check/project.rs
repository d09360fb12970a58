//! The project file, `fzowl.toml`: severities, waivers, and which expectations go with which file.

use super::codes;
use crate::diagnostic::{Cause, Diagnostic, ReadError, Severity};
use crate::ontology::Ontology;
use crate::owl::iri;
use rustc_hash::FxHashSet;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use toml::Spanned;

const FILE_NAME: &str = "fzowl.toml";
const VERSION: u32 = 1;

/// The settings of [`check`](crate::check).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Project {
    /// The least severity that fails a check, by default an error; with `None` no finding does.
    pub fail_on: Option<Severity>,
    /// Whether findings in imported files are reported.
    pub imports: bool,
    /// Whether anything that reading skipped or repaired is an error.
    pub strict: bool,
    /// The files of expectations that every ontology must meet.
    pub expect: Vec<PathBuf>,
    /// Ontologies, each with a file of expectations of its own.
    pairs: Vec<(PathBuf, PathBuf)>,
    levels: BTreeMap<String, Level>,
    waivers: Vec<Waiver>,
}

impl Default for Project {
    fn default() -> Self {
        let (expect, pairs, levels, waivers) = Default::default();
        let (imports, strict) = (false, false);
        Self { fail_on: Some(Severity::Error), imports, strict, expect, pairs, levels, waivers }
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Waiver {
    code: Spanned<String>,
    entity: Option<String>,
    file: Option<PathBuf>,
    /// Those that `file` stands for.
    #[serde(skip)]
    files: Vec<PathBuf>,
    #[serde(default)]
    reason: String,
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<u32>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct ProjectFile {
    #[serde(rename = "version")]
    _version: u32,
    fail_on: FailOn,
    imports: bool,
    strict: bool,
    expect: BTreeMap<Spanned<String>, Files>,
    severity: BTreeMap<Spanned<String>, Level>,
    waive: Vec<Waiver>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum FailOn {
    #[default]
    Error,
    Warning,
    None,
}

/// What a project makes of a code.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Level {
    Error,
    Warning,
    Note,
    Off,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a file name, or a list of them")]
enum Files {
    One(PathBuf),
    Several(Vec<PathBuf>),
}

/// A message, and the bytes of the file that it is about.
type ParseError = (String, Option<Range<usize>>);

impl Project {
    /// Reads a project file. Its paths are relative to its folder.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let text = super::read_text(path)?;
        Self::parse(&text, path.parent().unwrap_or(path)).map_err(|(message, span)| {
            let error = ReadError::new(name, Cause::Syntax(message));
            let Some(before) = span.and_then(|span| text.get(..span.start)) else { return error };
            let last_line = before.rsplit('\n').next().unwrap_or_default();
            error.at(before.split('\n').count() as u32, last_line.chars().count() as u32 + 1)
        })
    }

    /// Reads the nearest `fzowl.toml` in a folder or above it, up to the root of its git
    /// repository. Without one, the settings are the default ones.
    pub fn find(folder: impl AsRef<Path>) -> Result<Self, ReadError> {
        let here = std::env::current_dir().and_then(|it| it.canonicalize()).unwrap_or_default();
        let start = here.join(folder).canonicalize().unwrap_or_default();
        for folder in start.ancestors() {
            let file = folder.join(FILE_NAME);
            if file.is_file() {
                return Self::from_path(file.strip_prefix(&here).unwrap_or(&file));
            }
            if folder.join(".git").exists() {
                break;
            }
        }
        Ok(Self::default())
    }

    fn parse(text: &str, folder: &Path) -> Result<Self, ParseError> {
        let parse_error = |error: toml::de::Error| (error.message().to_owned(), error.span());
        // A later version may have keys that are unknown here, so the version is read first.
        let version = toml::from_str::<Versioned>(text).map_err(parse_error)?.version;
        if let Some(version) = version.filter(|it| *it.get_ref() != VERSION) {
            let message = format!("this fzowl reads version {VERSION} of the project file only");
            return Err((message, Some(version.span())));
        }
        let mut written: ProjectFile = toml::from_str(text).map_err(parse_error)?;
        let waived = written.waive.iter().map(|waiver| &waiver.code);
        written.severity.keys().chain(waived).try_for_each(validate_code)?;
        for waiver in &mut written.waive {
            if waiver.entity.is_none() && waiver.file.is_none() {
                let message = "a waiver needs an `entity` or a `file`; [severity] turns a code off";
                return Err((message.into(), Some(waiver.code.span())));
            }
            if let Some(file) = &waiver.file {
                waiver.files = expand(folder, file).map_err(|it| (it, Some(waiver.code.span())))?;
            }
        }
        let levels = written.severity.into_iter();
        Ok(Self {
            fail_on: match written.fail_on {
                FailOn::Error => Some(Severity::Error),
                FailOn::Warning => Some(Severity::Warning),
                FailOn::None => None,
            },
            imports: written.imports,
            strict: written.strict,
            expect: Vec::new(),
            pairs: pairs(written.expect, folder)?,
            levels: levels.map(|(code, it)| (code.into_inner(), it)).collect(),
            waivers: written.waive,
        })
    }

    /// The files of expectations for an ontology's file.
    pub(super) fn expectations_for(&self, file: &str) -> Vec<&Path> {
        let own = self.pairs.iter().filter(|pair| is_same_file(&pair.0, file)).map(|pair| &pair.1);
        let own = own.filter(|own| !self.expect.iter().any(|given| is_same_file(given, own)));
        self.expect.iter().chain(own).map(PathBuf::as_path).collect()
    }

    /// The level that the project gives a code, if it gives one.
    pub(super) fn level(&self, code: &str) -> Option<Level> {
        self.levels.get(code).copied()
    }

    /// Why the project waives a finding, if it does.
    pub(super) fn waiver(&self, ontology: &Ontology, found: &Diagnostic) -> Option<&str> {
        let names =
            |name: &str| found.entity.as_ref().is_some_and(|iri| is_name_of(ontology, name, iri));
        let applies = |waiver: &&Waiver| {
            waiver.code.get_ref() == found.code
                && waiver.entity.as_deref().is_none_or(names)
                && (waiver.file.is_none()
                    || waiver.files.iter().any(|it| is_same_file(it, &found.file)))
        };
        self.waivers.iter().find(applies).map(|waiver| waiver.reason.as_str())
    }
}

impl Level {
    /// `None` turns the code off.
    pub fn severity(self) -> Option<Severity> {
        match self {
            Self::Error => Some(Severity::Error),
            Self::Warning => Some(Severity::Warning),
            Self::Note => Some(Severity::Note),
            Self::Off => None,
        }
    }
}

fn validate_code(code: &Spanned<String>) -> Result<(), ParseError> {
    let name = code.get_ref();
    let message = match codes::find(name) {
        Some(_) if name == codes::UNREADABLE_FILE => format!("`{name}` is always an error"),
        Some(_) => return Ok(()),
        None => {
            let nearest = codes::all().min_by_key(|code| strsim::osa_distance(name, code.name));
            let nearest = nearest.map_or("", |code| code.name);
            format!("there is no code `{name}`; the most similar is `{nearest}`")
        }
    };
    Err((message, Some(code.span())))
}

/// An ontology that was renamed must not lose its expectations in silence.
fn pairs(
    written: BTreeMap<Spanned<String>, Files>,
    folder: &Path,
) -> Result<Vec<(PathBuf, PathBuf)>, ParseError> {
    let mut pairs = Vec::new();
    for (name, files) in written {
        let located = |message| (message, Some(name.span()));
        let ontologies = expand(folder, Path::new(name.get_ref())).map_err(located)?;
        if let Some(missing) = ontologies.iter().find(|it| !it.exists()) {
            return Err(located(format!("there is no file {}", missing.display())));
        }
        let files = match files {
            Files::One(file) => vec![file],
            Files::Several(files) => files,
        };
        for pattern in files {
            for file in expand(folder, &pattern).map_err(located)? {
                let new = ontologies.iter().map(|ontology| (ontology.clone(), file.clone()));
                pairs.extend(new);
            }
        }
    }
    let mut seen = FxHashSet::default();
    pairs.retain(|pair| seen.insert(pair.clone()));
    Ok(pairs)
}

/// The files that a name or a glob stands for. One that matches nothing stands for itself.
fn expand(folder: &Path, pattern: &Path) -> Result<Vec<PathBuf>, String> {
    let literal = folder.join(pattern);
    if literal.exists() {
        return Ok(vec![literal]);
    }
    let whole = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
    let found = glob::glob(&whole.to_string_lossy())
        .map_err(|error| format!("`{}` is no glob: {}", pattern.display(), error.msg))?;
    let files: Vec<_> = found.flatten().filter(|it| it.is_file()).collect();
    Ok(if files.is_empty() { vec![literal] } else { files })
}

fn is_same_file(first: &Path, second: impl AsRef<Path>) -> bool {
    matches!((first.canonicalize(), second.as_ref().canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// A finding may be about something that the knowledge base lacks, such as a missing import.
fn is_name_of(ontology: &Ontology, name: &str, iri: &str) -> bool {
    let kb = ontology.knowledge_base();
    let meanings = || {
        [
            ontology.class(name).map(|it| kb.iri(it)),
            ontology.individual(name).map(|it| kb.iri(it)),
            ontology.property(name).map(|it| kb.iri(it)),
            ontology.data_property(name).map(|it| kb.iri(it)),
            ontology.datatype(name).map(|it| kb.iri(it)),
        ]
    };
    name == iri || name == iri::local_name(iri) || meanings().contains(&Ok(iri))
}
