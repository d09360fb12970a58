//! What can be asked of an ontology and its reasoner. Each service returns plain data.

pub(crate) mod check;
pub(crate) mod diff;
pub(crate) mod explain;
pub(crate) mod run;
