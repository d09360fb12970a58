//! An ontology, perhaps with what was inferred from it, in any syntax and either vocabulary.

mod added;
mod axioms;
mod declare;
mod describe;
mod draft;
mod expressions;
mod header;
mod inferences;
mod inferred;
mod labels;
mod losses;
mod origin;
mod ranges;
mod rules;
mod shapes;
mod translate;

pub(super) use expressions::{is_unsupported, range_obstacle};
pub(crate) use inferences::{Inference, Inferences, Operand, Relation};

use super::Ontology;
use crate::diagnostic::Diagnostic;
use crate::fuzzydl;
use crate::kb::{DatatypeReading, Logic, LogicReason};
use crate::owl::rdf::builder::Builder;
use crate::owl::rdf::from_owl::Mapper;
use crate::owl::rdf::graph::Graph;
use crate::owl::{Syntax, Vocabulary, functional, json_ld, manchester, owl_xml, rdf_xml, turtle};
use draft::Draft;
use std::io::{self, Write};

/// How to write an ontology.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The syntax.
    pub syntax: Syntax,
    /// The annotations for fuzzy content; by default those that the ontology uses, or else
    /// fzowl's. [`Export::new`](crate::write::Export::new) also translates the ontology's own
    /// annotations into it.
    pub vocabulary: Option<Vocabulary>,
    /// Declares this logic in place of the ontology's. Results bring their reasoner's.
    pub logic: Option<Logic>,
    /// Declares that names are unique. Results bring their reasoner's setting.
    pub unique_names: bool,
    /// Declares this reading of data values in place of the ontology's. Results bring their
    /// reasoner's.
    pub datatypes: Option<DatatypeReading>,
    /// Leaves out the ontology, and writes the results alone.
    pub inferred_only: bool,
    /// In Turtle, writes a degree after its triple, as `{| fz:degree 0.8 |}`. That needs a reader
    /// of Turtle 1.2.
    pub annotation_syntax: bool,
    /// Says that the output takes the place of the main file, so that its comments would be lost.
    pub replaces_input: bool,
    /// Writes what the imports say too.
    pub(crate) imports: bool,
}

impl ExportOptions {
    /// The defaults for a syntax.
    pub fn new(syntax: Syntax) -> Self {
        Self {
            syntax,
            vocabulary: None,
            logic: None,
            unique_names: false,
            inferred_only: false,
            annotation_syntax: false,
            replaces_input: false,
            datatypes: None,
            imports: false,
        }
    }
}

/// An ontology that is ready to be written in one syntax.
pub(crate) struct Conversion<'a> {
    draft: Draft<'a>,
    syntax: Syntax,
    logic: (Logic, LogicReason),
    content: Content,
    annotation_syntax: bool,
}

enum Content {
    Triples(Box<Graph>),
    /// Those of the draft.
    Components,
    Text(String),
}

impl<'a> Conversion<'a> {
    /// The ontology, with the same meaning wherever the target can say it, and with any results,
    /// which are marked as inferred.
    pub fn new(
        ontology: &'a Ontology,
        results: Option<Inferences>,
        options: &ExportOptions,
    ) -> Self {
        let requested = options.logic.map(|logic| (logic, LogicReason::Requested));
        let logic = requested.unwrap_or(ontology.knowledge_base().logic());
        let vocabulary = options.vocabulary.or(ontology.vocabulary()).unwrap_or(Vocabulary::Fzowl);
        let mut draft = Draft::new(ontology, vocabulary, logic.0);
        let (syntax, annotation_syntax) = (options.syntax, options.annotation_syntax);
        if options.replaces_input {
            draft.note_comments();
        }
        if syntax == Syntax::FuzzyDl {
            let text = draft.fuzzydl(options, results.is_some());
            return Self { draft, syntax, logic, content: Content::Text(text), annotation_syntax };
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
            if let Some(first) = if options.imports { Some(1) } else { ontology.first_added } {
                draft.add_files_from(first);
            }
        } else if !options.inferred_only {
            draft.add_knowledge_base();
        }
        let replaced = draft.add_header(options, keeps_input);
        results.into_iter().for_each(|mut results| draft.add_results(&mut results));

        // The input's own triples say more than its components do, such as how a list is typed.
        let is_rdf = !matches!(syntax, Syntax::OwlXml | Syntax::Functional | Syntax::Manchester);
        let triples = if is_rdf && keeps_input && !translated { ontology.graph() } else { None };
        draft.add_declarations(triples.is_some());
        if is_rdf && triples.is_none() {
            draft.note_punned_annotations();
        }
        let content = match is_rdf {
            true => Content::Triples(Box::new(graph(&draft, triples, &replaced))),
            false => Content::Components,
        };
        draft.note_losses(syntax, &content);
        Self { draft, syntax, logic, content, annotation_syntax }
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
            (Content::Triples(graph), Syntax::Turtle | Syntax::TriG) => {
                turtle::write_turtle(graph, prefixes, self.annotation_syntax, out)
            }
            (Content::Triples(graph), Syntax::JsonLd) => {
                json_ld::write_jsonld(graph, prefixes, out)
            }
            (Content::Triples(graph), Syntax::NTriples | Syntax::NQuads) => {
                turtle::write_ntriples(graph, out)
            }
            (Content::Triples(graph), _) => rdf_xml::write_rdf_xml(graph, prefixes, out),
            (Content::Components, Syntax::OwlXml) => {
                owl_xml::write_owl_xml(components, prefixes, out)
            }
            (Content::Components, Syntax::Manchester) => {
                manchester::write_manchester(components, prefixes, out)
            }
            (Content::Components, _) => functional::write_functional(components, prefixes, out),
        }
    }

    /// Writes the triples as N-Triples, whichever RDF syntax was asked for.
    pub fn write_triples(&self, out: &mut dyn Write) -> io::Result<()> {
        match &self.content {
            Content::Triples(graph) => turtle::write_ntriples(graph, out),
            Content::Components | Content::Text(_) => Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                format!("{} is not RDF", self.syntax),
            )),
        }
    }

    /// The logic that the file declares or implies, and why.
    pub fn logic(&self) -> (Logic, LogicReason) {
        self.logic
    }
}

/// The draft as triples. Given those of the input, it keeps all but the `replaced` ones.
fn graph(draft: &Draft, input: Option<Graph>, replaced: &[(&str, &str)]) -> Graph {
    // The input's triples alone do not say which of them is an axiom with no degree.
    let (mut builder, input) = (Builder::new(), input.filter(|_| !draft.regrades_input()));
    let is_verbatim = input.is_some();
    input.into_iter().for_each(|input| builder.add_graph(&input, replaced));
    let mut entries = draft.entries().filter(|entry| !(is_verbatim && entry.is_input())).peekable();
    if is_verbatim && entries.peek().is_none() {
        return builder.finish(Vec::new());
    }
    let mut mapper = Mapper::new(builder, draft.iri());
    entries.for_each(|entry| mapper.add(&entry.owl, entry.graded));
    if !is_verbatim {
        draft.unmapped.iter().for_each(|(triple, line)| mapper.graph.add_detached(triple, *line));
    }
    mapper.graph.finish(Vec::new())
}

impl Draft<'_> {
    fn fuzzydl(&mut self, options: &ExportOptions, has_results: bool) -> String {
        let (text, diagnostics) = fuzzydl::write(self.ontology, self.logic, options.unique_names);
        self.diagnostics.extend(diagnostics);
        let reading = options.datatypes.unwrap_or(self.kb.datatype_reading());
        if reading == DatatypeReading::Owl && self.kb.reading_matters() {
            self.cannot_say(
                "fuzzyDL has one number line, and cannot keep floats, doubles and decimals apart",
            );
        }
        if has_results {
            self.cannot_say(
                "fuzzyDL cannot mark a degree as inferred, so the results are left out",
            );
        }
        text
    }
}
