//! The public face of writing an ontology, perhaps with results.

use super::json::JsonObject;
use crate::diagnostic::Diagnostic;
use crate::limits::stack;
use crate::ontology::Ontology;
use crate::ontology::export::{Conversion, ExportOptions, Inference, Inferences};
use crate::services::results::{Results, Row};
use crate::services::rounded::Rounded;
use sophia_api::parser::TripleParser;
use sophia_api::source::TripleSource;
use sophia_api::term::SimpleTerm;
use sophia_turtle::parser::nt::NTriplesParser;
use std::io::{self, Write};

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
    ontology: &'a Ontology,
    conversion: Conversion<'a>,
}

impl<'a> Export<'a> {
    /// The ontology as it is, with the same meaning wherever the target can say it.
    pub fn new(ontology: &'a Ontology, options: &ExportOptions) -> Self {
        Self { ontology, conversion: stack::deep(|| Conversion::new(ontology, None, options)) }
    }

    /// The ontology with the results, which are marked as inferred.
    ///
    /// Reading the file changes no answer, provided that the reasoner took assertions with their
    /// stated degrees: it declares the logic that was in use, and rounds degrees down.
    pub fn with_results(results: &Results<'a>, options: &ExportOptions) -> Self {
        let (logic, unique_names) = (Some(results.status.logic.0), results.unique_names);
        let options =
            ExportOptions { logic, unique_names, datatypes: Some(results.datatypes), ..*options };
        let inference = |row: &Row| Inference {
            relation: row.relation,
            subject: row.subject,
            object: row.object,
            degree: Rounded::down(row.degree.lower).0,
            max_degree: row.max_degree.map(|most| Rounded::up(most.upper).0),
            exact: results.is_exact(row),
        };
        let [least, _, greatest] = results.maxima().map(|value| value.map(|value| value.0));
        let inferences = Inferences {
            operands: &results.operands,
            rows: &mut results.rows.iter().map(inference),
            unsatisfiable: &results.unsatisfiable,
            maxima: [least, greatest],
        };
        let ontology = results.ontology;
        let conversion = stack::deep(|| Conversion::new(ontology, Some(inferences), &options));
        Self { ontology, conversion }
    }

    /// What the target cannot say, as warnings, and what else a reader of the file should know.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.conversion.diagnostics()
    }

    /// Writes the file's content in many small pieces, so `out` should be buffered.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        stack::deep(|| self.conversion.write(out))
    }

    /// The content as a sophia graph. It is an error if the options name a syntax that is not RDF,
    /// or if sophia refuses an IRI.
    pub fn to_graph(&self) -> io::Result<Vec<[SimpleTerm<'static>; 3]>> {
        let mut text = Vec::new();
        stack::deep(|| self.conversion.write_triples(&mut text))?;
        let triples = NTriplesParser::new().with_preserve_bn_labels(true).parse(&text[..]);
        triples
            .collect_triples()
            .map_err(|it| io::Error::new(io::ErrorKind::InvalidData, it.to_string()))
    }

    /// Writes the logic and the diagnostics of reading and writing, as one JSON object.
    pub fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut object = JsonObject::begin(out)?;
        object.logic(self.conversion.logic())?;
        object.end(self.ontology.diagnostics().iter().chain(self.diagnostics()))
    }
}
