//! What can be asked of an ontology and its reasoner. Each service returns plain data, which
//! `output` lays out.

pub(crate) mod check;
mod classify;
pub(crate) mod data_properties;
pub(crate) mod diff;
pub(crate) mod edit;
mod element;
pub(crate) mod entails;
pub(crate) mod explain;
mod query;
pub(crate) mod report;
pub(crate) mod results;
pub(crate) mod rounded;
pub(crate) mod run;
pub(crate) mod score;
pub(crate) mod sparql;
mod status;
mod told;

pub use element::Element;
pub(crate) use status::Status;

// The plain values that results hold, so that `output` needs nothing from `reasoner`.
pub(crate) use crate::limits::Limit;
pub(crate) use crate::reasoner::{Bounds, Question};
pub(crate) use crate::solver::tolerance::PLOT_ERROR;
