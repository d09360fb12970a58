//! The completion rules. Those of Straccia's "Description Logics with Fuzzy Concrete Domains" keep
//! their names there: RA, RĀ, R⊓, R⊔, R∃, R∀, Rm, Rm̄, Rd and Rd̄.

mod clauses;
mod concepts;
mod connectives;
mod data;
mod existentials;
mod roles;

pub(super) use clauses::Facts;
pub(super) use data::DataValues;
pub(super) use existentials::{Neighbours, Witnessing};

use super::NodeId;
use super::counting::TypeLemma;
use crate::solver::Lit;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// What keeps a rule with several premises from being applied twice.
#[derive(Clone, Default)]
pub(super) struct Applied {
    /// Pairs of literals whose rule has been applied.
    pub pairs: FxHashSet<(Lit, Lit)>,
    /// The members of a disjointness that have been above 0 at a node.
    pub disjoint_members: FxHashMap<(NodeId, u32), SmallVec<[Lit; 2]>>,
    /// For a literal, the binary one that is 1 where it is above 0.
    pub supports: FxHashMap<Lit, Lit>,
    /// For the literal of a number restriction and a neighbour, whether that serves it or escapes it.
    pub types: FxHashMap<(Lit, NodeId), Lit>,
    /// For a neighbour and a child of one node, whether they are the same.
    pub merged_children: FxHashMap<(NodeId, NodeId), Lit>,
    /// A link, its copy, and the literal that makes their ends the same.
    pub copied_links: FxHashSet<(Lit, Lit, Lit)>,
    pub lemmas: FxHashSet<Vec<Lit>>,
    pub type_lemmas: FxHashSet<TypeLemma>,
}
