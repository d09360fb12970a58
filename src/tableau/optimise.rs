//! The search for a model in which a degree is as high as it can be.
//!
//! Propagation bounds the degree from above, and a search by repair tries to reach that bound. If
//! it cannot and learns no better one, a solver bounds the tableau as it stands. Its solution
//! guides the next search, which grows the tableau where the solution needs that.

use super::Tableau;
use super::node::NodeId;
use super::search::{NoModel, Observer, Outcome, Supremum};
use crate::milp::{Bound, Knots, Lit, NUDGE, Objective, Relaxation, Request, Scope, TOLERANCE};

/// How often the search may lower the bound before a solver is asked: under Łukasiewicz logic,
/// where it may only creep, and else.
const ATTEMPTS: (usize, usize) = (6, 48);

/// How often a solver is asked for one answer, on the fast path and in the plain calculus.
const ROUNDS: (usize, usize) = (40, 400);

/// If the solver's solutions need new nodes more often than this, the degrees are drifting.
const GROWTHS: usize = 8;

/// With no model at the proven bound, these shortfalls are tried for one near it.
const SHORTFALLS: [f64; 4] = [9e-7, 1e-3, 0.1, 1.0];

/// How often cut branches are closed into loops for one answer.
const CLOSURES: usize = 2;

/// A solver's optimum may be this much too high.
const SOLVER_NOISE: f64 = 4e-7;

/// One question to the search.
#[derive(Clone)]
pub(super) struct Goal {
    pub objective: Objective,
    pub assumptions: Vec<(Lit, Bound)>,
    /// The node whose part of the model must be sound; `None` for all of it.
    pub focus: Option<NodeId>,
    /// Whether what is found becomes the state that later searches start from.
    pub lasting: bool,
}

impl Tableau {
    /// Searches for a model in which the objective is within `slack` of what is proven.
    fn search_for(&mut self, goal: &Goal, proven: &mut f64, slack: f64) -> Outcome {
        let mut assumptions = goal.assumptions.clone();
        if let Objective::Degree(lit) = goal.objective {
            *proven = proven.min(self.store.ceiling(lit));
            // A bound that is only approached is as good as reached just below it.
            let highest = 1.0 - self.store.bound(!lit).least();
            assumptions.push((lit, Bound::at_least((*proven - slack).min(highest).max(0.0))));
        }
        self.search(&assumptions)
    }

    /// Whether the present values become a model at the bound when nothing holds the objective up.
    /// Propagating an optimum can creep towards it, even with the values already there.
    fn stands_as_it_is(&mut self, goal: &Goal, proven: f64) -> bool {
        let Objective::Degree(lit) = goal.objective else { return false };
        let stands = self.search(&goal.assumptions) == Outcome::Complete
            && self.store.value(lit) >= proven - SOLVER_NOISE;
        if !stands {
            self.store.restart();
        }
        stands
    }

    pub(super) fn optimise(&mut self, goal: &Goal, observe: Observer) -> Result<Supremum, NoModel> {
        self.optimise_closing(goal, CLOSURES, observe)
    }

    /// As [`Self::optimise`], closing cut branches into loops at most so many times.
    fn optimise_closing(
        &mut self,
        goal: &Goal,
        closures: usize,
        observe: Observer,
    ) -> Result<Supremum, NoModel> {
        let mut proven = f64::INFINITY;
        let mut outcome = self.by_search(goal, &mut proven)?;
        if matches!(outcome, Outcome::Stalled | Outcome::Refuted) {
            outcome = self.by_solver(goal, &mut proven)?;
        }
        for shortfall in
            SHORTFALLS.into_iter().filter(|_| matches!(goal.objective, Objective::Degree(_)))
        {
            if outcome != Outcome::Complete {
                self.budget.next_question();
                self.reset(goal.lasting)?;
                outcome = self.search_for(goal, &mut proven, shortfall);
            }
        }
        let mut reached = None;
        if outcome == Outcome::Complete {
            observe(self);
        }
        if outcome == Outcome::Complete && self.is_model(goal.focus) {
            reached = Some(match goal.objective {
                Objective::Nothing => 0.0,
                Objective::Degree(lit) => self.store.value(lit),
                Objective::Number(real, sign) => sign * self.store.real_value(real),
            });
        } else if outcome == Outcome::Complete
            && closures > 0
            && !self.is_full()
            && !self.trust.cuts.is_empty()
            && let Some(closed) = self.closure()
        {
            let mut closed_goal = goal.clone();
            closed_goal.assumptions.push((closed, Bound::ONE));
            reached = self
                .optimise_closing(&closed_goal, closures - 1, observe)
                .ok()
                .and_then(|closed| closed.reached);
        }
        if goal.lasting {
            self.store.commit();
        }
        Ok(Supremum { reached, proven })
    }

    fn by_search(&mut self, goal: &Goal, proven: &mut f64) -> Result<Outcome, NoModel> {
        let attempts = if self.rules().is_lukasiewicz() { ATTEMPTS.0 } else { ATTEMPTS.1 };
        for attempt in 0..=attempts {
            self.reset(goal.lasting)?;
            let ceiling = match goal.objective {
                Objective::Degree(lit) => self.store.ceiling(lit),
                Objective::Nothing => 0.0,
                Objective::Number(..) => break,
            };
            // The same ceiling may have turned strict, which is worth one more try.
            let strict = matches!(goal.objective, Objective::Degree(lit) if self.store.bound(!lit).is_strict());
            let gained = *proven - ceiling;
            *proven = ceiling;
            if attempt == attempts
                || (gained < 100.0 * NUDGE && !(strict && gained <= TOLERANCE && attempt < 4))
            {
                break;
            }
            match self.search_for(goal, proven, 0.0) {
                Outcome::Refuted => {}
                outcome => return Ok(outcome),
            }
        }
        Ok(Outcome::Stalled)
    }

    fn by_solver(&mut self, goal: &Goal, proven: &mut f64) -> Result<Outcome, NoModel> {
        let plain = self.context.plain;
        let mut scope = if plain { Scope::Nearest(usize::MAX) } else { Scope::Contested };
        let (mut shown, mut idle, mut growths) = (None, 0, 0);
        let mut knots = Knots::default();
        for round in 0..if plain { ROUNDS.1 } else { ROUNDS.0 } {
            self.reset(goal.lasting)?;
            if self.is_spent() {
                return Ok(Outcome::Stopped);
            }
            let before = (self.store.variables(), self.generated);
            let solvers = &self.context.solvers;
            let request = Request {
                objective: goal.objective,
                ceiling: *proven,
                assumptions: &goal.assumptions,
                scope,
                affordable: self.budget.affordable(),
                frugal: plain || idle > 0,
            };
            let proposal = match self.store.relax(solvers, &request, &mut knots) {
                Relaxation::Infeasible => return Err(NoModel),
                Relaxation::Unknown => return Ok(Outcome::Stopped),
                Relaxation::Solved(proposal) => proposal,
            };
            self.budget.spend_on_solver(proposal.size);
            let (lowered, whole) = (proposal.supremum < *proven - TOLERANCE, proposal.whole);
            let repeated = shown.replace(proposal.size) == Some(proposal.size) && !lowered;
            *proven = proven.min(proposal.supremum);
            // The search makes smaller models than a solver does, so it has the first try.
            if lowered && !plain && matches!(goal.objective, Objective::Degree(_)) {
                if self.search_for(goal, proven, 0.0) == Outcome::Complete {
                    return Ok(Outcome::Complete);
                }
                self.reset(goal.lasting)?;
            }
            self.store.adopt(proposal);
            if !plain && self.stands_as_it_is(goal, *proven) {
                return Ok(Outcome::Complete);
            }
            let falls_short = matches!(goal.objective, Objective::Degree(lit) if self.store.value(lit) < *proven - TOLERANCE);
            match self.search_for(
                goal,
                proven,
                if idle > 0 || falls_short { SOLVER_NOISE } else { 0.0 },
            ) {
                outcome @ (Outcome::Complete | Outcome::Stopped) => return Ok(outcome),
                _ if whole && self.store.variables() == before.0 => idle += 1,
                _ if repeated || round >= ROUNDS.0 / 2 => scope = scope.widened(),
                _ => {}
            }
            growths += usize::from(self.generated > before.1);
            if growths > GROWTHS {
                self.note_drift();
            }
            if idle > 3 {
                break;
            }
        }
        Ok(Outcome::Stalled)
    }
}
