//! An ontology, perhaps with what was inferred from it, in any syntax and either vocabulary.

mod axioms;
mod declare;
mod describe;
mod draft;
mod expressions;
mod header;
mod inferred;
mod labels;
mod losses;
mod ranges;
mod shapes;
mod translate;

use super::json::JsonObject;
use super::syntax::{self, Graph, Mapper};
use super::{Results, fuzzydl};
use crate::kb::{Logic, LogicReason};
use crate::{Diagnostic, Ontology, Syntax, Vocabulary};
use draft::Draft;
use std::io::{self, Write};

/// The codes of the diagnostics that writing gives.
pub(super) mod codes {
    pub const NOT_EXPRESSIBLE: &str = "not-expressible";
    pub const MIXED_VOCABULARIES: &str = "mixed-vocabularies";
    pub const REPLACED_LOGIC: &str = "replaced-logic";
    pub const KEPT_IMPORTS: &str = "kept-imports";
}

/// How to write an ontology.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The syntax.
    pub syntax: Syntax,
    /// The annotations for fuzzy content; by default those that the ontology uses, or else
    /// fzowl's. [`Export::new`] also translates the ontology's own annotations into it.
    pub vocabulary: Option<Vocabulary>,
    /// Declares this logic in place of the ontology's. Results bring their reasoner's.
    pub logic: Option<Logic>,
    /// Declares that names are unique. Results bring their reasoner's setting.
    pub unique_names: bool,
    /// Leaves out the ontology, and writes the results alone.
    pub inferred_only: bool,
}

impl ExportOptions {
    /// The defaults for a syntax.
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, vocabulary: None, logic: None, unique_names: false, inferred_only: false }
    }
}

/// An ontology that is ready to be written. The same input always gives the same bytes.
///
/// ```
/// use fzowl::write::{Export, ExportOptions};
/// use fzowl::{Ontology, Syntax};
///
/// let ontology = Ontology::from_bytes("tom.fdl", "(instance tom Tall 0.8)", &Default::default())?;
/// let export = Export::new(&ontology, &ExportOptions::new(Syntax::Turtle));
/// assert!(export.diagnostics().is_empty());
/// let mut turtle = Vec::new();
/// export.write(&mut turtle)?;
/// assert!(String::from_utf8(turtle)?.contains("fz:degree 0.8"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Export<'a> {
    draft: Draft<'a>,
    syntax: Syntax,
    logic: (Logic, LogicReason),
    content: Content,
}

enum Content {
    Triples(Box<Graph>),
    /// Those of the draft.
    Components,
    Text(String),
}

impl<'a> Export<'a> {
    /// The ontology as it is, with the same meaning wherever the target can say it.
    pub fn new(ontology: &'a Ontology, options: &ExportOptions) -> Self {
        Self::prepare(ontology, None, options)
    }

    /// The ontology with the results, which are marked as inferred.
    ///
    /// Reading the file changes no answer, provided that the reasoner took assertions with their
    /// stated degrees: it declares the logic that was in use, and rounds degrees down.
    pub fn with_results(results: &Results<'a>, options: &ExportOptions) -> Self {
        let (logic, unique) = (results.reasoner.logic().0, results.reasoner.options().unique_names);
        let options = ExportOptions { logic: Some(logic), unique_names: unique, ..*options };
        Self::prepare(results.ontology, Some(results), &options)
    }

    fn prepare(ontology: &'a Ontology, results: Option<&Results>, options: &ExportOptions) -> Self {
        let requested = options.logic.map(|logic| (logic, LogicReason::Requested));
        let logic = requested.unwrap_or(ontology.knowledge_base().logic());
        let vocabulary = options.vocabulary.or(ontology.vocabulary()).unwrap_or(Vocabulary::Fzowl);
        let mut draft = Draft::new(ontology, vocabulary, logic.0);
        let syntax = options.syntax;
        if syntax == Syntax::FuzzyDl {
            let text = draft.fuzzydl(options, results.is_some());
            return Self { draft, syntax, logic, content: Content::Text(text) };
        }
        let is_owl = match ontology.syntax() {
            Some(syntax) => syntax != Syntax::FuzzyDl,
            None => !ontology.document().items.is_empty(),
        };
        let keeps_input = is_owl && !options.inferred_only;
        let mut translated = false;
        if keeps_input {
            draft.keep_input();
            translated = results.is_none() && options.vocabulary.is_some() && draft.translate();
        } else if !options.inferred_only {
            draft.add_knowledge_base();
        }
        let replaced = draft.add_header(options, keeps_input);
        results.into_iter().for_each(|results| draft.add_results(results));

        // The input's own triples say more than its components do, such as how a list is typed.
        let is_rdf = !matches!(syntax, Syntax::OwlXml | Syntax::Functional | Syntax::Manchester);
        let triples = (is_rdf && keeps_input && !translated).then(|| ontology.triples()).flatten();
        draft.add_declarations(triples.is_some());
        let content = match is_rdf {
            true => Content::Triples(Box::new(graph(&draft, triples, &replaced))),
            false => Content::Components,
        };
        draft.note_losses(syntax, &content);
        Self { draft, syntax, logic, content }
    }

    /// What the target cannot say, as warnings, and what else a reader of the file should know.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.draft.diagnostics
    }

    /// Writes the file's content in many small pieces, so `out` should be buffered.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (prefixes, components) = (&self.draft.prefixes(), self.draft.components());
        match (&self.content, self.syntax) {
            (Content::Text(text), _) => out.write_all(text.as_bytes()),
            (Content::Triples(graph), Syntax::Turtle) => syntax::write_turtle(graph, prefixes, out),
            (Content::Triples(graph), Syntax::JsonLd) => syntax::write_jsonld(graph, prefixes, out),
            (Content::Triples(graph), Syntax::NTriples) => syntax::write_ntriples(graph, out),
            (Content::Triples(graph), _) => syntax::write_rdf_xml(graph, prefixes, out),
            (Content::Components, Syntax::OwlXml) => {
                syntax::write_owl_xml(components, prefixes, out)
            }
            (Content::Components, Syntax::Manchester) => {
                syntax::write_manchester(components, prefixes, out)
            }
            (Content::Components, _) => syntax::write_functional(components, prefixes, out),
        }
    }

    /// Writes the logic and the diagnostics of reading and writing, as one JSON object.
    pub fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut object = JsonObject::begin(out)?;
        object.logic(self.logic)?;
        object.end(self.draft.ontology.diagnostics().iter().chain(self.diagnostics()))
    }
}

/// The draft as triples. Given those of the input, it keeps all but the `replaced` ones.
fn graph(draft: &Draft, input: Option<Vec<oxrdf::Triple>>, replaced: &[(&str, &str)]) -> Graph {
    let mut graph = Graph::default();
    let is_replaced = |triple: &&oxrdf::Triple| {
        let value = match &triple.object {
            oxrdf::Term::Literal(literal) => literal.value(),
            oxrdf::Term::NamedNode(iri) => iri.as_str(),
            oxrdf::Term::BlankNode(_) => return false,
        };
        replaced.contains(&(triple.predicate.as_str(), value))
    };
    input.iter().flatten().filter(|it| !is_replaced(it)).for_each(|triple| graph.add_rdf(triple));
    let mut entries =
        draft.entries().filter(|entry| input.is_none() || !entry.is_input()).peekable();
    if input.is_some() && entries.peek().is_none() {
        return graph;
    }
    let mut mapper = Mapper::new(graph, draft.iri());
    entries.for_each(|entry| mapper.add(&entry.owl, entry.graded));
    if input.is_none() {
        draft.unmapped.iter().for_each(|(triple, _)| mapper.graph.add_rdf(triple));
    }
    mapper.graph
}

impl Draft<'_> {
    fn fuzzydl(&mut self, options: &ExportOptions, has_results: bool) -> String {
        let (text, diagnostics) = fuzzydl::write(self.ontology, self.logic, options.unique_names);
        self.diagnostics = diagnostics;
        if has_results {
            self.cannot_say(
                "fuzzyDL cannot mark a degree as inferred, so the results are left out",
            );
        }
        text
    }
}
