//! The syntaxes that follow the structure of OWL, and the tokens and XML events they are made of.
//! Each gives [`Term`](term::Term)s, which [`model`] turns into horned-owl's components.

mod entities;
pub(super) mod functional;
pub(super) mod grammar;
pub(super) mod manchester;
pub(super) mod model;
mod operands;
pub(super) mod owl_xml;
mod scope;
pub(super) mod term;
pub(super) mod tokens;
pub(super) mod xml;
