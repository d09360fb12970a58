//! The services' data as text, JSON, tables, graphs and HTML. Nothing here reasons.

mod answers;
mod changes;
mod comma_separated;
mod entailments;
mod escape;
mod explanation;
mod export;
mod file;
mod findings;
mod json;
mod page;
mod report;
mod results;
mod scores;
mod solutions;
mod styles;
mod table;

pub use export::Export;
pub use file::replace_file;
pub use findings::{FindingsFormat, write_findings};
pub use page::PageFormat;

/// How results are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For reading, with short names.
    Text,
    /// One object, with full IRIs.
    Json,
    /// A header line, and a line for each result.
    Tsv,
    /// A graph for Graphviz.
    Dot,
    /// A graph for Mermaid.
    Mermaid,
    /// As [`Tsv`](Self::Tsv), with commas and quotes.
    Csv,
}
