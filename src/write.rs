//! Results as text, JSON, TSV and graphs, and ontologies in each syntax.

pub use crate::diagnostic::printable;
pub use crate::ontology::export::ExportOptions;
pub use crate::output::{Export, FindingsFormat, Format, PageFormat, replace_file, write_findings};
pub use crate::services::report::Report;
pub use crate::services::results::{Request, Results, Selection};
pub use crate::services::run::Answers;
