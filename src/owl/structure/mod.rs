//! What the syntaxes share: their tokens, and the structure of OWL. Each parser gives
//! [`Construct`](construct::Construct)s, which [`model`] turns into horned-owl's components.

pub(super) mod construct;
pub(super) mod model;
mod operands;
pub(super) mod scope;
pub(crate) mod subjects;
pub(crate) mod tokens;
