//! Results as text, JSON, TSV and graphs, and ontologies in each syntax.

mod escape;
mod file;
mod json;
mod number;
mod table;

pub use escape::printable;
pub use file::replace_file;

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
}
