//! Fuzzy annotations. Labels of Fuzzy OWL 2 are translated into the terms of our own vocabulary,
//! so that one [`Description`] stands for both.

mod description;
mod functions;
mod grade;
mod label;
mod markup;

pub(crate) use description::{Blanks, Description, Field, malformed, vocabulary_of};
pub(crate) use grade::Grade;
