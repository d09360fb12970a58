//! Results as text, JSON, TSV and graphs, and ontologies in each syntax.

pub use crate::diagnostic::printable;
pub use crate::ontology::export::ExportOptions;
pub use crate::output::{
    Answers, Export, FindingsFormat, Format, PageFormat, Report, Request, Results, Selection,
    replace_file, write_findings,
};
