//! The search for a model: propagating, applying rules and deciding, in turn.

use super::Tableau;
use super::graph::NodeId;

use crate::normalise::Term;
use crate::solver::{Bound, Lit, Repair, Settled};
use std::sync::atomic::Ordering;

/// There is no model, under the assumptions made.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoModel;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// No constraint is violated and no rule is left to apply.
    Complete,
    /// The assumptions hold in no model.
    Refuted,
    /// Only a MILP can go on.
    Stalled,
    /// A limit was reached.
    Stopped,
}

impl Tableau {
    /// Whether some model meets the demands at a node, if the search alone can tell.
    pub fn admits(&mut self, node: NodeId, demands: &[(Term, Bound)]) -> Option<bool> {
        let assumptions: Vec<(Lit, Bound)> =
            demands.iter().map(|&(term, bound)| (self.lit(node, term), bound)).collect();
        let verdict = match self.search(&assumptions) {
            Outcome::Complete if self.is_model(Some(node)) => Some(true),
            Outcome::Refuted => Some(false),
            _ => None,
        };
        self.store.roll_back();
        self.restore_model().map_or(Some(false), |_| verdict)
    }

    /// Mends what the last search added, so that the next one does not have to.
    pub fn restore_model(&mut self) -> Result<bool, NoModel> {
        self.budget.next_question();
        loop {
            let outcome = self.search(&[]);
            let decided = self.store.has_decisions();
            match outcome {
                Outcome::Refuted => return Err(NoModel),
                Outcome::Complete => self.store.commit(),
                _ => self.store.roll_back(),
            }
            if outcome != Outcome::Complete || !decided {
                self.budget.next_question();
                return Ok(outcome == Outcome::Complete);
            }
        }
    }

    /// Whether every search would give up at once.
    pub fn is_spent(&self) -> bool {
        self.budget.is_spent()
            || (self.completeness.stops_at_individuals && self.lacks_individuals())
            || self.environment.solvers.limits.expired()
    }

    /// Looks for a complete tableau in which the assumptions hold.
    pub fn search(&mut self, assumptions: &[(Lit, Bound)]) -> Outcome {
        self.environment.searches.fetch_add(1, Ordering::Relaxed);
        for step in 0u64.. {
            if step % 64 == 0 && self.is_spent() {
                break;
            }
            match self.settle() {
                Settled::Fixpoint if !self.expand() => {}
                Settled::Fixpoint | Settled::Learned => continue,
                Settled::Stalled => return Outcome::Stalled,
                Settled::Infeasible => return Outcome::Refuted,
            }
            match self.store.assume(assumptions).unwrap_or_else(|| self.store.repair()) {
                Repair::Stuck => return Outcome::Stalled,
                Repair::Refuted => return Outcome::Refuted,
                Repair::Satisfied if !self.update_statuses() => {
                    return if self.store.lacks_reals() {
                        Outcome::Stalled
                    } else {
                        Outcome::Complete
                    };
                }
                Repair::Satisfied | Repair::Decided => {}
            }
        }
        Outcome::Stopped
    }

    /// Propagates and applies rules until nothing more follows without a decision.
    pub fn propagate(&mut self) -> Result<(), NoModel> {
        while !self.is_spent() {
            match self.settle() {
                Settled::Infeasible => return Err(NoModel),
                Settled::Fixpoint if !self.expand() => break,
                _ => {}
            }
        }
        Ok(())
    }
}
