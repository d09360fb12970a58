//! A reasoner for fuzzy OWL ontologies and fuzzyDL files.
//!
//! Start with [`Ontology`] to load a file, [`Reasoner`] to ask about it, and [`mod@write`] for the
//! results. [`kb`] builds a knowledge base in code.
//!
#![doc = include_str!("../docs/library.md")]

mod check;
mod diagnostic;
mod diff;
mod explain;
pub mod kb;
mod limits;
mod milp;
mod number;
mod prepare;
mod read;
mod reasoner;
mod run;
mod saturate;
mod tableau;
pub mod write;

pub use check::{Checked, Finding, Project, Verdict, check};
pub use diagnostic::{Diagnostic, Severity};
pub use diff::{Change, ChangeKind, Diff, DiffOptions, diff};
pub use explain::{Citation, Claim, Explanation, Reason, explain, explain_faults};
pub use limits::Limit;
pub use read::{
    Cause, EntityKind, Expression, ExpressionError, NameError, Ontology, ReadError, ReadOptions,
    Syntax, VOCABULARY, Vocabulary,
};
pub use reasoner::{
    Assertions, Bounds, Extremes, Hierarchy, Inconsistent, Membership, Model, Options, Progress,
    Question, Realisation, Reasoner, Solver, Statistics, Subsumption,
};
pub use run::{Answer, Element, Shown, Transcript, run};
