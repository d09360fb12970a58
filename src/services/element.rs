//! The elements of a model, as a reader sees them.

use crate::kb::IndividualId;

/// An element of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Element {
    /// The one that an individual denotes.
    Named(IndividualId),
    /// One that no name denotes. These are numbered from 1.
    Unnamed(usize),
}
