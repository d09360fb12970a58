//! From a knowledge base to the rules that the engines apply: normal form, role closure and
//! absorption.

mod absorb;
mod cells;
mod compile;
mod definitions;
mod leaf;
mod reach;
mod roles;
mod rulebook;
mod shape;
mod statements;
mod terms;

pub(crate) use cells::DataTable;
pub(crate) use compile::Compiler;
pub(crate) use leaf::Leaf;
pub(crate) use reach::Reach;
pub(crate) use roles::{RoleId, RoleRule};
pub(crate) use rulebook::{Assertions, Rulebook, Settings, Trigger};
pub(crate) use shape::Shape;
pub(crate) use terms::{Form, Inequality, Number, Term, Terms};
