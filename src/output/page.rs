//! Headings, sentences and tables, written as text or as Markdown.

use super::styles::Styles;
use super::table::write_table;
use crate::diagnostic::printable;
use crate::services::explain::Citation;
use crate::services::rounded::Rounded;
use anstyle::Style;
use std::io::{self, Write};

/// How an explanation, a diff or a list of entailments is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PageFormat {
    /// For reading, with short names.
    Text,
    /// The same as GitHub-flavoured Markdown, as for a comment on a pull request.
    Markdown,
    /// One object, with full IRIs.
    Json,
    /// A header line, and a line for each axiom or change.
    Tsv,
    /// As [`Tsv`](Self::Tsv), with commas and quotes.
    Csv,
}

/// What can be written in each [`PageFormat`].
pub(super) trait Layouts {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()>;
    fn write_tsv(&self, out: &mut dyn Write) -> io::Result<()>;
    fn write_page(&self, page: &mut Page) -> io::Result<()>;

    fn write_as(&self, out: &mut dyn Write, format: PageFormat, colour: bool) -> io::Result<()> {
        match format {
            PageFormat::Json => self.write_json(out),
            PageFormat::Tsv => self.write_tsv(out),
            PageFormat::Csv => super::comma_separated::from_tsv(out, |out| self.write_tsv(out)),
            PageFormat::Text | PageFormat::Markdown => {
                self.write_page(&mut Page::new(out, format, colour))
            }
        }
    }
}

/// Blocks with an empty line between them. Whatever comes from an ontology must pass through
/// [`code`](Self::code).
pub(super) struct Page<'a> {
    out: &'a mut dyn Write,
    pub is_markdown: bool,
    heading: Style,
    is_empty: bool,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut dyn Write, format: PageFormat, colour: bool) -> Self {
        let is_markdown = format == PageFormat::Markdown;
        let heading = Styles(colour && !is_markdown).heading();
        Self { out, is_markdown, heading, is_empty: true }
    }

    /// A name or an axiom, in a form in which it stays text.
    pub fn code(&self, text: &str) -> String {
        let text = printable(text);
        if !self.is_markdown || text.is_empty() {
            return text.into();
        }
        let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
        format!("{fence}{space}{text}{space}{fence}")
    }

    fn separate(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.is_empty) { Ok(()) } else { writeln!(self.out) }
    }

    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        let (style, marker) = (self.heading, if self.is_markdown { "### " } else { "" });
        self.paragraph(&format!("{style}{marker}{text}{style:#}"))
    }

    pub fn paragraph(&mut self, text: &str) -> io::Result<()> {
        self.separate()?;
        writeln!(self.out, "{text}")
    }

    /// A sentence and its items.
    pub fn list(&mut self, sentence: &str, items: &[String]) -> io::Result<()> {
        self.paragraph(sentence)?;
        let marker = if self.is_markdown { "- " } else { "  " };
        items.iter().try_for_each(|item| writeln!(self.out, "{marker}{item}"))
    }

    pub fn table<const N: usize>(
        &mut self,
        header: [&str; N],
        rows: &[[String; N]],
    ) -> io::Result<()> {
        self.separate()?;
        if !self.is_markdown {
            return write_table(self.out, self.heading, header, rows);
        }
        writeln!(self.out, "| {} |\n{}|", header.join(" | "), "|---".repeat(N))?;
        let line =
            |row: &[String; N]| row.each_ref().map(|cell| cell.replace('|', "\\|")).join(" | ");
        rows.iter().try_for_each(|row| writeln!(self.out, "| {} |", line(row)))
    }
}

/// A number of things, as in `1 error` and `2 errors`.
pub(super) fn count(number: usize, thing: &str) -> String {
    let plural = if thing.ends_with('s') { "es" } else { "s" };
    format!("{number} {thing}{}", if number == 1 { "" } else { plural })
}

/// The line of a citation, with its file unless that is the one in hand.
pub(super) fn place(citation: &Citation, file: &str) -> String {
    let other = (citation.file != file).then(|| citation.file.clone());
    other
        .into_iter()
        .chain(citation.line.map(|line| line.to_string()))
        .collect::<Vec<_>>()
        .join(":")
}

/// What is said of an axiom that was written back, and so may be out of date.
pub(super) const INFERRED: &str = "inferred by an earlier run";

/// The text of a citation, with a note if it was written back.
pub(super) fn marked(citation: &Citation) -> String {
    let text = &citation.text;
    if citation.is_inferred { format!("{text} ({INFERRED})") } else { text.clone() }
}

/// The same, with its degree unless that is 1.
pub(super) fn graded(citation: &Citation) -> String {
    let degree =
        (citation.degree < 1.0).then(|| format!(" (degree {})", Rounded::nearest(citation.degree)));
    format!("{}{}", marked(citation), degree.unwrap_or_default())
}

/// A citation on one line.
pub(super) fn cited(citation: &Citation, file: &str) -> String {
    let word = if citation.file == file { "line " } else { "" };
    format!("{word}{}: {}", place(citation, file), graded(citation))
}
