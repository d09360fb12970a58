//! A knowledge base with questions, in a form that is easy to vary.

use crate::settings::{setting, time_limit};
use fzowl::kb::*;
use fzowl::{Options, Question, Reasoner, Solver};
use std::time::Instant;

#[derive(Clone)]
pub struct Case {
    /// Seeds every random choice that a property makes.
    pub seed: u64,
    pub logic: Logic,
    pub unique_names: bool,
    /// The names and definitions, with no axioms.
    pub signature: KnowledgeBase,
    pub axioms: Vec<(Axiom, f64)>,
    pub questions: Vec<Question>,
    /// The data values that the search tries.
    pub values: Vec<Value>,
}

impl Case {
    pub fn new(seed: u64, logic: Logic) -> Self {
        let (axioms, questions, values) = Default::default();
        let signature = KnowledgeBase::new();
        Self { seed, logic, unique_names: false, signature, axioms, questions, values }
    }

    /// Makes the entities `prefix0`, `prefix1` and so on.
    pub fn declare<I: EntityId>(&mut self, prefix: &str, count: usize) -> Vec<I> {
        let iri = |index| format!("http://example.org/case#{prefix}{index}");
        (0..count).map(|index| self.signature.entity(&iri(index))).collect()
    }

    pub fn all<I: EntityId>(&self) -> Vec<I> {
        self.signature.entities().collect()
    }

    pub fn count<I: EntityId>(&self) -> usize {
        self.signature.entities::<I>().len()
    }

    pub fn knowledge_base(&self) -> KnowledgeBase {
        let mut kb = self.signature.clone();
        kb.declare_logic(self.logic);
        if self.unique_names {
            kb.assume_unique_names();
        }
        for (axiom, degree) in &self.axioms {
            kb.add_graded(axiom.clone(), *degree);
        }
        kb
    }

    pub fn reasoner(&self) -> Reasoner {
        self.reasoner_with(|_| {})
    }

    /// The plain calculus solves the whole tableau again and again, so it gets few nodes and little
    /// time. Where it needs more it gives bounds, which must still hold.
    pub fn plain_reasoner(&self, solver: Solver) -> Reasoner {
        self.reasoner_with(|options| {
            (options.plain, options.solver, options.max_nodes) = (true, solver, Some(8));
            options.deadline = Some(Instant::now() + std::time::Duration::from_millis(500));
        })
    }

    pub fn reasoner_with(&self, adjust: impl FnOnce(&mut Options)) -> Reasoner {
        let mut options = options();
        adjust(&mut options);
        Reasoner::new(self.knowledge_base(), options)
    }
}

/// The default settings, on one thread and with a deadline.
pub fn options() -> Options {
    let mut options = Options::default();
    options.threads = Some(1);
    options.solver = match setting("SOLVER").as_deref() {
        None => Solver::Automatic,
        Some("microlp") => Solver::Microlp,
        Some("highs") => Solver::Highs,
        Some(other) => panic!("no solver is called {other}"),
    };
    options.deadline = Some(Instant::now() + time_limit());
    options
}
