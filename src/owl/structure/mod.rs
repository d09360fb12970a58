//! What the syntaxes share: their tokens, and the structure of OWL. Each parser gives
//! [`Term`](term::Term)s, which [`model`] turns into horned-owl's components.

pub(super) mod model;
mod operands;
pub(super) mod scope;
pub(super) mod term;
pub(crate) mod tokens;
