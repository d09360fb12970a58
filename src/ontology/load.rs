//! From bytes to an [`Ontology`].

use super::imports::{self, Finder};
use super::sources::{Origin, Sources};
use super::table::{Table, TableOptions};
use super::{Ontology, lower, refresh, texts};
use crate::diagnostic::{Cause, Diagnostic, ReadError, Severity, codes, excerpt};
use crate::fuzzydl;
use crate::kb::{KnowledgeBase, Logic, Source};
use crate::limits::stack;
use crate::owl::document::Document;
use crate::owl::horned::Components;
use crate::owl::input::{Input, Result};
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::log::{Log, Problem};
use crate::owl::parse::{Parsed, parse};
use crate::owl::rdf::graph::Graph;
use crate::owl::{Syntax, decode, rdf, sniff};
use horned_owl::model::{AnnotatedComponent, ForIRI};
use rustc_hash::FxHashMap;
use sophia_api::serializer::TripleSerializer;
use sophia_turtle::serializer::nt::NTriplesSerializer;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// An XML catalog that maps imported IRIs to files. It is tried before `catalog-v001.xml`.
    pub catalog: Option<PathBuf>,
    /// Whether anything that is skipped or repaired is an error.
    pub strict: bool,
    /// Whether all that is marked as inferred is dropped, in the imports too.
    pub refresh: bool,
    /// Further files to read with it: tables, as their extension tells, and OWL ontologies.
    pub with: Vec<PathBuf>,
    /// How to read those tables.
    pub tables: TableOptions,
    /// Reads the file as a conclusion for [`entails`](crate::entails): it may use the properties
    /// and datatypes of this premise without declaring them.
    pub premise: Option<Arc<KnowledgeBase>>,
}

impl Ontology {
    /// Reads a file in any supported syntax, and its imports.
    ///
    /// ```
    /// use fzowl::{Ontology, ReadOptions};
    ///
    /// let cars = Ontology::from_path("ontologies/cars.ttl", &ReadOptions::default())?;
    /// assert!(cars.individual("audi_tt").is_ok());
    /// # Ok::<(), fzowl::ReadError>(())
    /// ```
    pub fn from_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        load(File::open(path.as_ref())?, options)
    }

    /// Refuses an ontology that declares a logic which fzowl does not have, such as product logic.
    /// A reasoner proves nothing about it unless its options choose another.
    pub fn require_known_logic(&self) -> Result<()> {
        let Some(found) = self.diagnostics.iter().find(|it| it.code == codes::UNKNOWN_LOGIC) else {
            return Ok(());
        };
        let message = format!("{}; choose {} logic instead", found.message, Logic::choices());
        let error = ReadError::new(&found.file, Cause::Syntax(message));
        Err(error.at(found.line.unwrap_or(0), found.column.unwrap_or(0)))
    }

    /// Reads a string or bytes, which messages call `name`. Only the catalog of the options can
    /// supply its imports.
    ///
    /// ```
    /// use fzowl::{Ontology, ReadOptions};
    ///
    /// let text = "Prefix(:=<http://example.org/>) Ontology(SubClassOf(:Rose :Flower))";
    /// let flowers = Ontology::from_bytes("flowers", text, &ReadOptions::default())?;
    /// assert_eq!(flowers.knowledge_base().statements().len(), 1);
    /// # Ok::<(), fzowl::ReadError>(())
    /// ```
    pub fn from_bytes(
        name: &str,
        content: impl AsRef<[u8]>,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::from_reader(name, content.as_ref(), options)
    }

    /// Reads a stream, such as standard input, as [`from_bytes`](Self::from_bytes) reads bytes.
    pub fn from_reader(name: &str, reader: impl Read, options: &ReadOptions) -> Result<Self> {
        load(File::new(name.into(), None, decode::read_stream(reader, 0))?, options)
    }

    /// Takes a horned-owl ontology, or any of its components, which messages call `name`. Their
    /// lines are those of a document in the functional syntax with one component on each.
    pub fn from_horned<A: ForIRI>(
        name: &str,
        components: impl IntoIterator<Item = AnnotatedComponent<A>>,
        options: &ReadOptions,
    ) -> Result<Self> {
        stack::deep(|| {
            let (components, text) = Components::new(components);
            let (base, syntax) = (iri::of_path(Path::new(name)), Syntax::Functional);
            let main = File { name: name.into(), path: None, base, text, syntax, guess: None };
            let mut closure = Closure::new(options)?;
            closure.add_with(main, |input| {
                Ok((syntax, Parsed::Document(components.document(input)?)))
            })?;
            closure.add_further(options)?;
            accept(closure.load()?, name, options)
        })
    }

    /// Reads the [`sources`](Self::sources) of an ontology again, and opens no file for that.
    pub fn from_sources(Sources { files, origin }: Sources) -> Result<Self> {
        let settled = origin.settled.iter().map(|it| iri::new(it)).collect();
        let mut closure =
            Closure { settled, refresh: origin.refresh, is_whole: true, ..Closure::default() };
        stack::deep(|| {
            for ((name, text), base) in files.into_iter().zip(origin.bases) {
                let file = File { base, ..File::of_text(name, None, text)? };
                if file.syntax == Syntax::FuzzyDl {
                    return load_fuzzydl(file);
                }
                closure.add(file)?;
            }
            if closure.files.is_empty() {
                return Err(ReadError::new("<sources>", Cause::Syntax("there is no file".into())));
            }
            closure.has_further = origin.has_further;
            closure.load()
        })
    }

    /// Takes any sophia graph, which messages call `name`. Their lines are those of a document in
    /// N-Triples with the triples in the graph's order.
    ///
    /// ```
    /// use fzowl::Ontology;
    /// use fzowl::sophia_api::ns::{Namespace, rdfs};
    ///
    /// let ex = Namespace::new("http://example.org/")?;
    /// let graph = vec![[ex.get("Rose")?, rdfs::subClassOf, ex.get("Flower")?]];
    /// let flowers = Ontology::from_graph("flowers", &graph, &Default::default())?;
    /// assert_eq!(flowers.knowledge_base().statements().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_graph(
        name: &str,
        graph: &impl sophia_api::graph::Graph,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut bytes = Vec::new();
        let written = NTriplesSerializer::new(&mut bytes).serialize_graph(graph).map(drop);
        written.map_err(|error| ReadError::new(name, io::Error::other(error.to_string())))?;
        let (base, text) = (iri::of_path(Path::new(name)), String::from_utf8_lossy(&bytes).into());
        let syntax = Syntax::NTriples;
        load(File { name: name.into(), path: None, base, text, syntax, guess: None }, options)
    }

    /// The graph of the main file, if it is RDF and nothing was dropped from it. It is parsed anew, since few callers need it.
    pub(crate) fn graph(&self) -> Option<Graph> {
        use Syntax::{JsonLd, NQuads, NTriples, RdfXml, TriG, Turtle};
        let is_rdf = |it: &_| matches!(it, RdfXml | Turtle | NTriples | JsonLd | TriG | NQuads);
        let syntax = self.syntax.filter(|it| is_rdf(it) && !self.has_lost_items)?;
        let mut heard_before = Log::default();
        let mut input = Input::new("", self.texts.first()?, self.base(), 0, &mut heard_before);
        match parse(&mut input, syntax).ok()?.1 {
            Parsed::Graph(graph) => Some(graph),
            Parsed::Document(_) => None,
        }
    }
}

/// The text of a file.
struct File {
    name: String,
    path: Option<PathBuf>,
    base: String,
    text: String,
    syntax: Syntax,
    guess: Option<(u32, Problem)>,
}

impl File {
    fn open(path: &Path) -> Result<Self> {
        Self::new(path.display().to_string(), Some(path), decode::read_file(path))
    }

    fn new(
        name: String,
        path: Option<&Path>,
        bytes: std::result::Result<Vec<u8>, Cause>,
    ) -> Result<Self> {
        let fail = |cause| ReadError::new(&name, cause);
        let decode::Decoded { text, guess } = bytes.and_then(decode::decode).map_err(fail)?;
        Ok(Self { guess, ..Self::of_text(name, path, text)? })
    }

    fn of_text(name: String, path: Option<&Path>, text: String) -> Result<Self> {
        let unknown = |why| ReadError::new(&name, Cause::Syntax(why)).at(1, 0);
        let syntax = sniff::sniff(&text).map_err(|why| unknown(why.into()))?;
        let location = path.and_then(|path| std::path::absolute(path).ok());
        let base = iri::of_path(location.as_deref().unwrap_or(Path::new(&name)));
        Ok(Self { name, path: path.map(Into::into), base, text, syntax, guess: None })
    }

    fn folder(&self) -> Option<&Path> {
        self.path.as_deref()?.parent()
    }

    fn is_at(&self, path: &Path) -> bool {
        self.path.as_ref().is_some_and(|own| own.canonicalize().ok() == path.canonicalize().ok())
    }
}

fn load(main: File, options: &ReadOptions) -> Result<Ontology> {
    stack::deep(|| {
        let (name, mut closure) = (main.name.clone(), Closure::new(options)?);
        let ontology = if main.syntax == Syntax::FuzzyDl {
            if let Some(other) = options.with.iter().find(|path| !Table::is_extension_of(path)) {
                let message =
                    "only a table can be read with a fuzzyDL file; convert that to OWL first";
                return Err(ReadError::new(
                    other.display().to_string(),
                    Cause::Syntax(message.into()),
                ));
            }
            load_fuzzydl(main)?
        } else {
            closure.add(main)?;
            closure.add_further(options)?;
            closure.load()?
        };
        accept(ontology, &name, options)
    })
}

/// The ontology with its tables, unless reading is strict and something was skipped or repaired.
fn accept(mut ontology: Ontology, name: &str, options: &ReadOptions) -> Result<Ontology> {
    for path in options.with.iter().filter(|path| Table::is_extension_of(path)) {
        ontology.add_table(&Table::from_path(path)?, &options.tables)?;
    }
    let is_fault = |it: &&Diagnostic| {
        codes::is_fault(it.code) || [codes::SHORT_ROW, codes::TOTAL_ROW].contains(&it.code)
    };
    let as_error = |it: &Diagnostic| Diagnostic { severity: Severity::Error, ..it.clone() };
    let faults: Vec<_> = ontology.diagnostics.iter().filter(is_fault).map(as_error).collect();
    if options.strict && !faults.is_empty() {
        return Err(ReadError::new(name, Cause::Strict(faults)));
    }
    Ok(ontology)
}

fn load_fuzzydl(File { name, base, text, guess, .. }: File) -> Result<Ontology> {
    let (kb, found, script) = fuzzydl::read(&text, &name)?;
    let mut log = Log::default();
    texts::report(&kb, &mut log);
    if let Some((line, problem)) = guess {
        log.add(Source { file: 0, line }, problem);
    }
    let mut diagnostics = [log.finish(&[name]), found].concat();
    diagnostics.sort_by_key(|it| it.line);
    let (syntax, script) = (Some(Syntax::FuzzyDl), Some(script));
    let origin = Origin { bases: vec![base], ..Origin::default() };
    Ok(Ontology { diagnostics, syntax, script, origin, texts: vec![text], ..kb.into() })
}

/// An OWL file and all that it imports.
#[derive(Default)]
struct Closure {
    finder: Finder,
    log: Log,
    files: Vec<File>,
    parsed: Vec<Parsed>,
    /// The IRIs that need not be looked for any more.
    settled: Vec<Iri>,
    missing: Vec<(Iri, Source)>,
    /// Whether some file was read beside the main one, and not imported.
    has_further: bool,
    /// Whether it has all its files, so that no import is looked for.
    is_whole: bool,
    refresh: bool,
    premise: Option<Arc<KnowledgeBase>>,
}

impl Closure {
    fn new(options: &ReadOptions) -> Result<Self> {
        Ok(Self {
            finder: Finder::new(options.catalog.as_deref())?,
            refresh: options.refresh,
            premise: options.premise.clone(),
            ..Self::default()
        })
    }

    /// Adds the ontologies that are to be read with the main file.
    fn add_further(&mut self, options: &ReadOptions) -> Result<()> {
        for path in options.with.iter().filter(|path| !Table::is_extension_of(path)) {
            if !self.files.iter().any(|file| file.is_at(path)) {
                self.add(File::open(path)?)?;
                self.has_further = true;
            }
        }
        Ok(())
    }

    /// Follows the imports of the main file, which was added, and lowers them all.
    fn load(mut self) -> Result<Ontology> {
        let (mut next, first_added) = (0, self.has_further.then_some(1));
        while let Some(parsed) = self.parsed.get(next) {
            for (import, line) in parsed.imports() {
                self.import(import, Source { file: next as u32, line })?;
            }
            next += 1;
        }
        self.log_missing();
        let mut documents = self.documents()?;
        let dropped: Vec<_> =
            documents.iter_mut().map(|it| self.refresh && refresh::drop_inferred(it)).collect();
        let mut kb = KnowledgeBase::new();
        for file in &self.files {
            kb.add_file(file.name.clone());
        }
        let premise = self.premise.as_deref();
        let ontology = lower::lower(&documents, kb, &self.missing, premise, &mut self.log);
        texts::report(&ontology.kb, &mut self.log);
        let ontology = Ontology {
            has_lost_items: dropped[0],
            syntax: Some(self.files[0].syntax),
            origin: Origin {
                bases: self.files.iter().map(|file| file.base.clone()).collect(),
                settled: self.settled.iter().map(|it| it.to_string()).collect(),
                has_further: self.has_further,
                refresh: self.refresh,
            },
            first_added,
            document: documents.swap_remove(0),
            texts: self.files.into_iter().map(|file| file.text).collect(),
            ..ontology
        };
        ontology.log_breaches(&mut self.log);
        Ok(Ontology { diagnostics: self.log.finish(ontology.kb.files()), ..ontology })
    }

    fn add(&mut self, file: File) -> Result<()> {
        if file.syntax == Syntax::FuzzyDl {
            let message = "an OWL file cannot import a fuzzyDL file; convert it first";
            return Err(ReadError::new(file.name, Cause::Syntax(message.into())));
        }
        let sniffed = file.syntax;
        self.add_with(file, |input| parse(input, sniffed))
    }

    /// Adds a file, whose exact syntax and content `read` gives.
    fn add_with(
        &mut self,
        mut file: File,
        read: impl FnOnce(&mut Input) -> Result<(Syntax, Parsed)>,
    ) -> Result<()> {
        let mut input =
            Input::new(&file.name, &file.text, &file.base, self.files.len() as u32, &mut self.log);
        if let Some((line, problem)) = file.guess.take() {
            input.warn(line, problem);
        }
        let (syntax, parsed) = read(&mut input)?;
        self.settled.extend(parsed.names());
        self.parsed.push(parsed);
        self.files.push(File { syntax, ..file });
        Ok(())
    }

    fn is_settled(&self, import: &str) -> bool {
        imports::is_builtin(import) || self.settled.iter().any(|name| imports::same(name, import))
    }

    fn import(&mut self, import: Iri, source: Source) -> Result<()> {
        if self.is_settled(&import) {
            return Ok(());
        }
        let mut folders: Vec<_> =
            [source.file as usize, 0].iter().filter_map(|&it| self.files[it].folder()).collect();
        folders.dedup();
        let found = if self.is_whole { None } else { self.finder.find(&import, &folders)? };
        let Some(path) = found else {
            self.missing.push((import, source));
            return Ok(());
        };
        self.settled.push(import);
        if self.files.iter().any(|file| file.is_at(&path)) {
            Ok(())
        } else {
            self.add(File::open(&path)?)
        }
    }

    /// Reports the imports that no file, not even one that was read later, supplies.
    fn log_missing(&mut self) {
        let unfound = std::mem::take(&mut self.missing);
        self.missing = unfound.into_iter().filter(|it| !self.is_settled(&it.0)).collect();
        for (import, source) in &self.missing {
            let message = format!(
                "the import <{}> was not found, and the network is never used",
                excerpt(import)
            );
            let hint = format!(
                "save it beside this file, or map it with <uri name=\"{import}\" uri=\"FILE\"/> in {} or in the file given to --catalog",
                imports::CATALOG
            );
            self.log.add(
                *source,
                Problem::new(codes::MISSING_IMPORT, message).hint(hint).about(import),
            );
        }
    }

    /// Maps each graph to OWL, knowing what all the files declare.
    fn documents(&mut self) -> Result<Vec<Document>> {
        let mut declared = FxHashMap::<Iri, Kinds>::default();
        let mut declare =
            |(iri, kind): (&Iri, Kinds)| *declared.entry(iri.clone()).or_default() |= kind;
        let known = self.premise.iter().flat_map(|premise| lower::declarations(premise));
        known.for_each(|(iri, kind)| declare((&iri, kind)));
        // A lone graph finds its own declarations.
        let sources = if self.files.len() > 1 { &self.parsed[..] } else { &[] };
        for parsed in sources {
            match parsed {
                Parsed::Graph(graph) => rdf::declarations(graph).for_each(&mut declare),
                Parsed::Document(it) => it
                    .items
                    .iter()
                    .filter_map(|it| Kinds::declared_by(&it.owl.component))
                    .for_each(&mut declare),
            }
        }
        let document = |(file, parsed)| match parsed {
            Parsed::Document(document) => Ok(document),
            Parsed::Graph(graph) => {
                rdf::to_owl(&graph, &declared, file, &mut self.log).map_err(|(line, limit)| {
                    ReadError::new(&self.files[file as usize].name, Cause::Limit(limit)).at(line, 0)
                })
            }
        };
        (0..).zip(self.parsed.drain(..)).map(document).collect()
    }
}
