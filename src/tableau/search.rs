//! The search for a model, and the questions that start one.

use super::Tableau;
use super::node::NodeId;
use super::optimise::Goal;
use crate::milp::{Bound, Lit, Objective, Real, Repair, Settled};
use crate::prepare::Term;
use std::sync::atomic::Ordering;

/// There is no model, under the assumptions made.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoModel;

/// What is known of a supremum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Supremum {
    /// A model has this value.
    pub reached: Option<f64>,
    /// No model has a greater one.
    pub proven: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// No constraint is violated and no rule is left to apply.
    Complete,
    Refuted,
    Stalled,
    Stopped,
}

/// Is shown each complete tableau that answers a question, which may or may not be a model.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Tableau);

impl Tableau {
    /// Finds the model that later searches start from. Returns whether the values describe one,
    /// at least where nothing is unsupported.
    pub fn satisfy(&mut self) -> Result<bool, NoModel> {
        let goal = Goal {
            objective: Objective::Nothing,
            assumptions: Vec::new(),
            focus: None,
            lasting: true,
        };
        self.optimise(&goal, &mut |_| {})?;
        // What the search added under its decisions may prove more without them.
        Ok(self.rest()? && self.trust.cuts.is_empty())
    }

    /// Whether the values are a model around `focus`, or else everywhere, given that the last
    /// search was complete.
    pub fn is_model(&self, focus: Option<NodeId>) -> bool {
        self.trust.holds(focus)
    }

    /// The supremum of a term at a node.
    pub fn maximise(
        &mut self,
        node: NodeId,
        term: Term,
        observe: Observer,
    ) -> Result<Supremum, NoModel> {
        let lit = self.lit(node, term);
        self.maximise_lit(lit, Some(node), observe)
    }

    pub fn maximise_lit(
        &mut self,
        lit: Lit,
        focus: Option<NodeId>,
        observe: Observer,
    ) -> Result<Supremum, NoModel> {
        self.ask(Objective::Degree(lit), focus, observe)
    }

    /// The supremum of `sign` times a number.
    pub fn maximise_number(&mut self, real: Real, sign: f64) -> Result<Supremum, NoModel> {
        self.ask(Objective::Number(real, sign), None, &mut |_| {})
    }

    /// Whether some model meets the demands at a node, if the search alone can tell.
    pub fn admits(&mut self, node: NodeId, demands: &[(Term, Bound)]) -> Option<bool> {
        let assumptions: Vec<(Lit, Bound)> =
            demands.iter().map(|&(term, bound)| (self.lit(node, term), bound)).collect();
        let verdict = match self.search(&assumptions) {
            Outcome::Complete if self.is_model(Some(node)) => Some(true),
            Outcome::Refuted => Some(false),
            _ => None,
        };
        self.store.retreat();
        self.rest().map_or(Some(false), |_| verdict)
    }

    /// Whether every constraint only compares degrees with each other and with 0 and 1.
    pub fn is_ordinal(&self) -> bool {
        self.store.is_ordinal()
    }

    /// Leaves out every constraint that is not ordinal, so that only refutations mean anything.
    pub fn keep_ordinal(&mut self) {
        self.store.keep_ordinal();
    }

    fn ask(
        &mut self,
        objective: Objective,
        focus: Option<NodeId>,
        observe: Observer,
    ) -> Result<Supremum, NoModel> {
        let goal = Goal { objective, assumptions: Vec::new(), focus, lasting: false };
        let supremum = self.optimise(&goal, observe);
        self.store.retreat();
        self.rest()?;
        supremum
    }

    /// Mends what the last search added, so that the next one does not have to.
    fn rest(&mut self) -> Result<bool, NoModel> {
        self.budget.next_question();
        loop {
            let outcome = self.search(&[]);
            let decided = self.store.has_decisions();
            match outcome {
                Outcome::Refuted => return Err(NoModel),
                Outcome::Complete => self.store.commit(),
                _ => self.store.retreat(),
            }
            if outcome != Outcome::Complete || !decided {
                self.budget.next_question();
                return Ok(outcome == Outcome::Complete);
            }
        }
    }

    /// Whether every search would give up at once.
    pub fn is_spent(&self) -> bool {
        self.budget.is_spent() || self.context.solvers.limits.expired()
    }

    pub(super) fn search(&mut self, assumptions: &[(Lit, Bound)]) -> Outcome {
        self.context.searches.fetch_add(1, Ordering::Relaxed);
        for step in 0u64.. {
            if step % 64 == 0 && self.is_spent() {
                break;
            }
            match self.store.settle() {
                Settled::Quiet if !self.expand() => {}
                Settled::Quiet | Settled::Learned => continue,
                Settled::Stalled => return Outcome::Stalled,
                Settled::Infeasible => return Outcome::Refuted,
            }
            match self.store.assume(assumptions).unwrap_or_else(|| self.store.repair()) {
                Repair::Stuck => return Outcome::Stalled,
                Repair::Refuted => return Outcome::Refuted,
                Repair::Satisfied if !self.review() => return Outcome::Complete,
                Repair::Satisfied | Repair::Decided => {}
            }
        }
        Outcome::Stopped
    }

    /// Takes back all decisions, and draws what follows without them.
    pub(super) fn reset(&mut self, lasting: bool) -> Result<(), NoModel> {
        if lasting {
            self.store.commit()
        } else {
            self.store.retreat()
        }
        self.draw_conclusions()
    }

    /// Propagates and applies rules until nothing more follows without a decision.
    pub(super) fn draw_conclusions(&mut self) -> Result<(), NoModel> {
        while !self.is_spent() {
            match self.store.settle() {
                Settled::Infeasible => return Err(NoModel),
                Settled::Quiet if !self.expand() => break,
                _ => {}
            }
        }
        Ok(())
    }
}
