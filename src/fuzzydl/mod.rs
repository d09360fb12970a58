//! The language of the fuzzyDL reasoner: its reader and its writer.

mod keywords;
mod names;
mod reader;
mod script;
mod writer;

pub(crate) use names::{NAMESPACE, name_of, write_iri};
pub(crate) use reader::read;
#[cfg(test)]
pub(crate) use reader::tests::random;
pub(crate) use script::{Ask, Defuzzifier, Extreme, Query, Script, Show};
pub(crate) use writer::{Origin, queries, write};
