//! How a reasoner should work.

use crate::kb::{DatatypeReading, KnowledgeBase, Logic};
use crate::normalise::Settings;
use crate::solver::Solver;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

/// How the degrees of assertions are read: the paper's three best degree bounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assertions {
    /// Each has the degree that it is stated with.
    #[default]
    Stated,
    /// Each has degree 1.
    Certain,
    /// The answer is the greatest n such that, with each assertion at degree n, the knowledge
    /// base has a model and the query holds to degree n.
    Uniform,
}

/// Is told, from any thread, the name of a task, the steps done and the steps in all. A task that
/// has no steps begins with 0 of 1.
#[derive(Clone)]
pub struct Progress(pub(crate) Arc<dyn Fn(&'static str, u64, u64) + Send + Sync>);

impl Progress {
    /// Wraps a callback.
    pub fn new(callback: impl Fn(&'static str, u64, u64) + Send + Sync + 'static) -> Self {
        Self(Arc::new(callback))
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Progress")
    }
}

/// The settings of a [`Reasoner`](super::Reasoner).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Overrides the logic of the knowledge base.
    pub logic: Option<Logic>,
    /// Overrides how the knowledge base has its data values read.
    pub datatypes: Option<DatatypeReading>,
    /// Assumes unique names, even if the knowledge base does not.
    pub unique_names: bool,
    /// How the degrees of assertions are read.
    pub assertions: Assertions,
    /// After this moment every question gets the bounds that are already proven.
    /// [`Reasoner::with_limits`](super::Reasoner::with_limits) sets one for a single call.
    pub deadline: Option<Instant>,
    /// Setting this flag acts as a deadline that has passed.
    pub cancel: Option<Arc<AtomicBool>>,
    /// The most nodes that one tableau may generate; by default 200,000 and 20 for each individual.
    pub max_nodes: Option<usize>,
    /// The number of threads; by default one for each core. It changes no result.
    pub threads: Option<usize>,
    /// Turns the fast path off, so that the plain calculus answers every question.
    pub plain: bool,
    /// Lifts the fixed amounts of work after which, under Łukasiewicz logic, the graded
    /// subsumptions of a classification and the answers about cycles are left as bounds.
    pub exhaustive: bool,
    /// Which solver takes the linear models.
    pub solver: Solver,
    /// Is told how far long work has come.
    pub progress: Option<Progress>,
}

impl Options {
    /// How a knowledge base is read. The uniform reading tries other degrees of assertions too.
    pub(super) fn settings(&self, kb: &KnowledgeBase) -> Settings {
        Settings {
            logic: self.logic.unwrap_or(kb.logic().0),
            reading: self.datatypes.unwrap_or(kb.datatype_reading()),
            unique_names: self.unique_names || kb.has_unique_names(),
            assertion_degree: (self.assertions == Assertions::Certain).then_some(1.0),
            absorbs: !self.plain,
        }
    }
}
