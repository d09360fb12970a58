//! The language of the fuzzyDL reasoner: its reader and its writer.

mod keywords;
mod names;
mod reader;
mod script;
mod writer;

pub(crate) use names::{NAMESPACE, name_of, write_iri};
pub(crate) use reader::read;
pub(crate) use script::{Ask, Defuzzifier, Extreme, Query, Script, Show};
pub(crate) use writer::{queries, write};
