//! A reasoner for fuzzy OWL ontologies and fuzzyDL files.
//!
//! Start with [`Ontology`] to load a file, [`Reasoner`] to ask about it, and [`mod@write`] for the
//! results. [`kb`] builds a knowledge base in code.
//!
#![doc = include_str!("../docs/library.md")]

mod ascii;
mod diagnostic;
mod fuzzydl;
pub mod kb;
mod limits;
mod normalise;
mod ontology;
mod output;
mod owl;
mod reasoner;
mod saturate;
mod services;
mod solver;
mod tableau;
pub mod write;

pub use diagnostic::{Cause, Diagnostic, ReadError, Severity};
pub use limits::Limit;
pub use ontology::table::{Cell, EditError, Fact, Table, TableOptions};
pub use ontology::{Expression, ExpressionError, NameError, Ontology, ReadOptions, Sources};
pub use owl::{EntityKind, Syntax, VOCABULARY, Vocabulary};
pub use reasoner::{
    Assertions, Bounds, Extremes, Hierarchy, Inconsistent, Link, Membership, Model, Options,
    Progress, Question, Realisation, Reasoner, Relations, Solver, Statistics, Subsumption,
};
pub use services::Element;
pub use services::check::{Checked, Finding, Project, Verdict, check};
pub use services::diff::{Change, ChangeKind, Diff, DiffOptions, diff};
pub use services::edit::EditableOntology;
pub use services::entails::{Consequence, Entailments, entails};
pub use services::explain::{
    Citation, Claim, Derivation, Explanation, Inference, Reason, Repair, Side, Step, explain,
    explain_faults,
};
pub use services::run::{Answer, Shown, Transcript, run};
pub use services::score::{ScoreSummary, ScoredRow, Scores};
pub use services::sparql::{Solutions, sparql};
/// The RDF library whose graphs [`Ontology::from_graph`] takes and [`write::Export`] gives.
pub use sophia_api;
