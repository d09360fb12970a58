//! From a knowledge base to the rules that the engines apply: normal form, role closure and
//! absorption.

mod absorb;
mod assertions;
mod automata;
mod axioms;
mod cells;
mod clauses;
mod compile;
mod definitions;
mod function;
mod generating;
mod materialise;
mod quantified;
mod ranges;
mod roles;
mod rulebook;
mod swrl;
mod terms;
#[cfg(test)]
pub(crate) mod tests;
mod value_set;

pub(crate) use assertions::Atomic;
pub(crate) use automata::Transition;
pub(crate) use cells::DataTable;
pub(crate) use clauses::{Clause, ClauseAtom, ClauseKind, JoinPlan, JoinStep, Operand, Pairs};
pub(crate) use compile::Compiler;
pub(crate) use function::DegreeFunction;
pub(crate) use quantified::Share;
pub(crate) use roles::{Chain, RoleId, RoleRule};
pub(crate) use rulebook::{Abox, Rulebook, Settings, Trigger};
pub(crate) use terms::{Float, Form, Inequality, Term, Terms};
pub(crate) use value_set::ValueSet;
