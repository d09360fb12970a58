//! The answer to a SPARQL query, in SPARQL's own result formats or for reading.

use super::comma_separated::{end_line, push_cell};
use super::escape::text_cell;
use super::table::write_columns;
use super::{Format, results};
use crate::diagnostic::printable;
use crate::owl::iri::{STANDARD_PREFIXES, XSD};
use crate::services::sparql::{Answer, Solutions};
use oxrdf::{Term, Triple, Variable};
use sparesults::{QueryResultsFormat, QueryResultsSerializer};
use std::io::{self, Write};

type Rows<'a> = &'a [Vec<Option<Term>>];

impl Solutions<'_> {
    /// Writes the answer, if there is one. JSON, TSV and CSV are SPARQL's result formats, in which
    /// a graph has the variables `subject`, `predicate` and `object`. As text a graph is N-Triples.
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match (&self.answer, format) {
            (None, _) => Ok(()),
            (Some(Answer::Table(variables, rows)), _) => self.table(out, format, variables, rows),
            (&Some(Answer::Truth(truth)), Format::Json) => {
                let serializer = QueryResultsSerializer::from_format(QueryResultsFormat::Json);
                writeln!(serializer.serialize_boolean_to_writer(out, truth)?)
            }
            (Some(Answer::Truth(truth)), _) => writeln!(out, "{truth}"),
            (Some(Answer::Graph(triples)), Format::Json | Format::Tsv | Format::Csv) => {
                let variables = ["subject", "predicate", "object"].map(Variable::new_unchecked);
                let row = |Triple { subject, predicate, object }: Triple| {
                    vec![Some(subject.into()), Some(predicate.into()), Some(object)]
                };
                self.table(
                    out,
                    format,
                    &variables,
                    &Vec::from_iter(triples.iter().cloned().map(row)),
                )
            }
            (Some(Answer::Graph(triples)), _) => {
                triples.iter().try_for_each(|triple| writeln!(out, "{triple} ."))
            }
        }
    }

    /// The logic and why it is in use.
    pub fn logic_line(&self) -> String {
        results::logic_line(self.status.logic)
    }

    fn table(
        &self,
        out: &mut dyn Write,
        format: Format,
        variables: &[Variable],
        rows: Rows,
    ) -> io::Result<()> {
        let header: Vec<&str> = variables.iter().map(Variable::as_str).collect();
        let cells = |show: &dyn Fn(&Term) -> String| -> Vec<Vec<String>> {
            let cell = |row: &[Option<Term>], at| {
                row.get(at).and_then(Option::as_ref).map(show).unwrap_or_default()
            };
            rows.iter().map(|row| (0..header.len()).map(|at| cell(row, at)).collect()).collect()
        };
        match format {
            Format::Json => writeln!(standard(out, QueryResultsFormat::Json, variables, rows)?),
            Format::Tsv => standard(out, QueryResultsFormat::Tsv, variables, rows).map(drop),
            Format::Csv => {
                let (header, mut line) =
                    (header.iter().map(|it| it.to_string()).collect(), Vec::new());
                [header].into_iter().chain(cells(&plain)).try_for_each(|row| {
                    row.iter().for_each(|cell| push_cell(&mut line, cell.as_bytes(), b','));
                    end_line(&mut line, out)
                })
            }
            _ => {
                let rows = cells(&|term| printable(&self.brief(term)).into_owned());
                write_columns(out, anstyle::Style::new(), &header, &rows)
            }
        }
    }

    /// A prefixed name, a number, or a literal's text.
    fn brief(&self, term: &Term) -> String {
        let own =
            self.ontology.prefixes().iter().map(|(prefix, namespace)| (&**prefix, &**namespace));
        let prefixes = own.chain(STANDARD_PREFIXES);
        match term {
            Term::NamedNode(node) => prefixes
                .filter_map(|(prefix, namespace)| {
                    Some(format!("{prefix}:{}", node.as_str().strip_prefix(namespace)?))
                })
                .min_by_key(String::len)
                .unwrap_or_else(|| node.to_string()),
            Term::Literal(literal) if literal.datatype().as_str().starts_with(XSD) => {
                literal.value().into()
            }
            _ => term.to_string(),
        }
    }
}

/// A term as SPARQL's CSV has it, and no formula.
fn plain(term: &Term) -> String {
    match term {
        Term::NamedNode(node) => text_cell(node.as_str()).into(),
        Term::Literal(literal) => text_cell(literal.value()).into(),
        Term::BlankNode(_) => term.to_string(),
    }
}

fn standard<W: Write>(
    out: W,
    format: QueryResultsFormat,
    variables: &[Variable],
    rows: Rows,
) -> io::Result<W> {
    let serializer = QueryResultsSerializer::from_format(format);
    let mut writer = serializer.serialize_solutions_to_writer(out, variables.to_vec())?;
    for row in rows {
        writer.serialize(
            variables
                .iter()
                .zip(row)
                .filter_map(|(variable, term)| Some((variable, term.as_ref()?))),
        )?;
    }
    writer.finish()
}
