//! The search for a model in which a degree is as high as it can be.
//!
//! Propagation bounds the degree from above, and a search by repair tries to reach that bound. If
//! it cannot and learns no better one, a solver bounds the tableau as it stands. Its solution
//! guides the next search, which grows the tableau where the solution needs that.

use super::Tableau;
use super::node::NodeId;
use crate::milp::{
    Bound, Knots, Lit, NUDGE, Objective, Real, Relaxation, Repair, Request, Scope, Settled,
    TOLERANCE,
};
use crate::prepare::Term;
use std::sync::atomic::Ordering;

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
enum Outcome {
    /// No constraint is violated and no rule is left to apply.
    Complete,
    Refuted,
    Stalled,
    Stopped,
}

/// One question to the search.
#[derive(Clone)]
struct Goal {
    objective: Objective,
    assumptions: Vec<(Lit, Bound)>,
    /// The node whose part of the model must be sound; `None` for all of it.
    focus: Option<NodeId>,
    /// Whether what is found becomes the state that later searches start from.
    lasting: bool,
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
        self.optimise(&goal, CLOSURES, &mut |_| {})?;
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
        let supremum = self.optimise(&goal, CLOSURES, observe);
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

    fn search(&mut self, assumptions: &[(Lit, Bound)]) -> Outcome {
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
    fn reset(&mut self, lasting: bool) -> Result<(), NoModel> {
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

    fn optimise(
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
                .optimise(&closed_goal, closures - 1, observe)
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
