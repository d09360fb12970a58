//! The search for a model in which a degree is as high as it can be: the paper's best degree bound.
//!
//! Propagation bounds the degree from above, and a search by repair tries to reach that bound. If
//! it cannot and learns no better one, a MILP bounds the tableau as it stands. Its solution guides
//! the next search, which grows the tableau where the solution needs that.

use crate::limits::work;
use crate::normalise::Term;
use crate::solver::tolerance::{LEAST_FALL, OPTIMUM_NOISE, SHORTFALLS, TOLERANCE};
use crate::solver::{Bound, Knots, Lit, Objective, Real, Relaxation, Request, Scope};
use crate::tableau::{NoModel, NodeId, Outcome, Tableau};
use std::sync::Arc;

/// What is known of a supremum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Supremum {
    /// A model has this value.
    pub reached: Option<f64>,
    /// No model has a greater one.
    pub proven: f64,
    /// Whether it took a solver.
    pub is_relaxed: bool,
}

/// Is shown each complete tableau that answers a question, which may or may not be a model.
type Observer<'a> = &'a mut dyn FnMut(&Tableau);

/// Finds the model that later searches start from. Returns whether the values describe one, at
/// least where nothing is unsupported.
pub(super) fn satisfy(tableau: &mut Tableau) -> Result<bool, NoModel> {
    let mut optimiser = Optimiser::new(tableau, Objective::Nothing, None);
    optimiser.commits = true;
    optimiser.run(work::CLOSURES, &mut |_| {})?;
    // What the search added under its decisions may prove more without them.
    Ok(tableau.restore_model()? && !tableau.has_cuts())
}

/// The supremum of a term at a node.
pub(super) fn maximise(
    tableau: &mut Tableau,
    node: NodeId,
    term: Term,
    observe: Observer,
) -> Result<Supremum, NoModel> {
    maximise_above(tableau, node, term, None, observe)
}

/// As [`maximise`], where some model is known to reach a degree. A proof of that one ends the search.
pub(super) fn maximise_above(
    tableau: &mut Tableau,
    node: NodeId,
    term: Term,
    reached: Option<f64>,
    observe: Observer,
) -> Result<Supremum, NoModel> {
    let objective = Objective::Degree(tableau.lit(node, term));
    Optimiser { reached, ..Optimiser::new(tableau, objective, Some(node)) }.answer(observe)
}

/// The supremum of `sign` times a number.
pub(super) fn maximise_real(
    tableau: &mut Tableau,
    real: Real,
    sign: f64,
) -> Result<Supremum, NoModel> {
    supremum(tableau, Objective::Real(real, sign), None, &mut |_| {})
}

/// The supremum of an objective, over the models of the part around `focus`, or else of the whole.
pub(super) fn supremum(
    tableau: &mut Tableau,
    objective: Objective,
    focus: Option<NodeId>,
    observe: Observer,
) -> Result<Supremum, NoModel> {
    Optimiser::new(tableau, objective, focus).answer(observe)
}

/// The work on one objective.
struct Optimiser<'a> {
    tableau: &'a mut Tableau,
    objective: Objective,
    assumptions: Vec<(Lit, Bound)>,
    /// The node whose part of the model must be sound; `None` for all of it.
    focus: Option<NodeId>,
    /// Whether what is found becomes the state that later searches start from.
    commits: bool,
    /// No model has a greater objective.
    proven: f64,
    /// A model that was found earlier has this one.
    reached: Option<f64>,
    /// Whether the reals lie on a ray along which the objective grows without end.
    is_unbounded: bool,
}

impl<'a> Optimiser<'a> {
    fn new(tableau: &'a mut Tableau, objective: Objective, focus: Option<NodeId>) -> Self {
        let (assumptions, proven) = (Vec::new(), f64::INFINITY);
        let (commits, reached, is_unbounded) = Default::default();
        Self { tableau, objective, assumptions, focus, commits, proven, reached, is_unbounded }
    }

    /// Optimises, and leaves the tableau ready for the next question.
    fn answer(mut self, observe: Observer) -> Result<Supremum, NoModel> {
        let supremum = self.run(work::CLOSURES, observe);
        self.tableau.store.roll_back();
        self.tableau.restore_model()?;
        supremum
    }

    /// Whether the proof has come down to an earlier model.
    fn is_settled(&self) -> bool {
        self.reached.is_some_and(|reached| self.proven <= reached + OPTIMUM_NOISE)
    }

    /// The objective, if it is a degree.
    fn degree(&self) -> Option<Lit> {
        if let Objective::Degree(lit) = self.objective { Some(lit) } else { None }
    }

    /// Optimises, closing cut branches into loops at most so many times.
    fn run(&mut self, closures: usize, observe: Observer) -> Result<Supremum, NoModel> {
        let mut outcome = self.by_search()?;
        let is_relaxed = matches!(outcome, Outcome::Stalled | Outcome::Refuted);
        if is_relaxed {
            outcome = self.by_relaxation()?;
        }
        if outcome != Outcome::Complete && self.is_settled() {
            return Ok(Supremum { reached: self.reached, proven: self.proven, is_relaxed });
        }
        // At the supremum a range can shrink to a point, which may or may not be a value.
        if outcome == Outcome::Complete
            && self.degree().is_some()
            && self.tableau.has_uncounted_values()
            && !self.tableau.is_model(self.focus)
        {
            outcome = Outcome::Stalled;
        }
        for shortfall in SHORTFALLS {
            if outcome != Outcome::Complete && self.degree().is_some() {
                self.tableau.budget.next_question();
                self.reset()?;
                outcome = self.search_within(shortfall);
                if outcome == Outcome::Stalled && self.tableau.store.has_reals() {
                    outcome = self.with_matching_reals(shortfall)?;
                }
            }
        }
        let mut reached = None;
        if outcome == Outcome::Complete {
            observe(self.tableau);
            reached = if self.tableau.is_model(self.focus) {
                Some(self.value())
            } else {
                self.with_cuts_closed(closures, observe)
            };
        }
        if self.commits {
            self.tableau.store.commit();
        }
        Ok(Supremum { reached, proven: self.proven, is_relaxed })
    }

    /// Searches, and counts values that cannot be trusted as none.
    fn search(&mut self, assumptions: &[(Lit, Bound)]) -> Outcome {
        match self.tableau.search(assumptions) {
            Outcome::Complete if self.degree().is_some() && self.tableau.store.rests_on_noise() => {
                Outcome::Stalled
            }
            outcome => outcome,
        }
    }

    fn value(&self) -> f64 {
        match self.objective {
            Objective::Nothing => 0.0,
            Objective::Degree(lit) => self.tableau.store.value(lit),
            Objective::Real(..) if self.is_unbounded => f64::INFINITY,
            Objective::Real(real, sign) => sign * self.tableau.store.real_value(real),
        }
    }

    /// The objective in a model where every cut branch loops. That proves nothing of other models.
    fn with_cuts_closed(&mut self, closures: usize, observe: Observer) -> Option<f64> {
        if closures == 0 || self.tableau.is_full() || !self.tableau.has_cuts() {
            return None;
        }
        let closed = (self.tableau.close_cuts()?, Bound::ONE);
        let mut optimiser = Optimiser::new(self.tableau, self.objective, self.focus);
        optimiser.assumptions = self.assumptions.iter().copied().chain([closed]).collect();
        optimiser.commits = self.commits;
        optimiser.run(closures - 1, observe).ok()?.reached
    }

    /// Takes back all decisions, and draws what follows without them.
    fn reset(&mut self) -> Result<(), NoModel> {
        if self.commits {
            self.tableau.store.commit();
        } else {
            self.tableau.store.roll_back();
        }
        self.tableau.propagate()
    }

    /// Searches for a model in which the objective is within `shortfall` of what is proven.
    fn search_within(&mut self, shortfall: f64) -> Outcome {
        let mut assumptions = self.assumptions.clone();
        if let Some(lit) = self.degree() {
            let store = &self.tableau.store;
            debug_assert!(!store.has_decisions(), "a ceiling under a decision is no proof");
            self.proven = self.proven.min(store.ceiling(lit));
            // A bound that is only approached is as good as reached just below it.
            let bound = store.bound(!lit);
            // Degrees that must exceed each other need room there.
            let is_crowded =
                bound.is_strict() && self.tableau.rules().logic().has_strict_comparisons();
            let highest =
                1.0 - if is_crowded { bound.value() + SHORTFALLS[0] } else { bound.least() };
            assumptions
                .push((lit, Bound::at_least((self.proven - shortfall).min(highest).max(0.0))));
        }
        self.search(&assumptions)
    }

    /// Goes on where [`Self::search_within`] lacks reals: a solver finds them for its degrees.
    fn with_matching_reals(&mut self, shortfall: f64) -> Result<Outcome, NoModel> {
        let mut assumptions = self.tableau.store.demands_on_reals();
        assumptions.extend(&self.assumptions);
        let ceiling = self.value();
        self.reset()?;
        let scope = Scope::Nearest(work::COMPLETED_NEIGHBOURHOOD);
        // Under these assumptions neither an optimum nor the lack of one proves anything.
        let Relaxation::Solved(solution) =
            self.relax(ceiling, &assumptions, scope, false, &mut Knots::default())
        else {
            return Ok(Outcome::Stalled);
        };
        self.tableau.store.adopt(*solution);
        Ok(if self.is_within(shortfall + TOLERANCE) { Outcome::Complete } else { Outcome::Stalled })
    }

    /// Asks a solver about the objective, which is at most `ceiling`, and charges the budget for that.
    fn relax(
        &mut self,
        ceiling: f64,
        assumptions: &[(Lit, Bound)],
        scope: Scope,
        minimise_cost: bool,
        knots: &mut Knots,
    ) -> Relaxation {
        let (objective, max_constraints) = (self.objective, self.tableau.budget.max_constraints());
        let request =
            Request { objective, ceiling, assumptions, scope, max_constraints, minimise_cost };
        let solvers = Arc::clone(&self.tableau.environment().solvers);
        let relaxation = self.tableau.store.relax(&solvers, &request, knots);
        if let Relaxation::Solved(solution) = &relaxation {
            self.tableau.budget.spend_on_solver(solution.size);
        }
        relaxation
    }

    /// Whether the present values become a model near the bound when nothing holds the objective up.
    /// Propagating an optimum can creep towards it, even with the values already there.
    fn is_within(&mut self, shortfall: f64) -> bool {
        if self.degree().is_none() {
            return false;
        }
        let is_within = self.search(&self.assumptions.clone()) == Outcome::Complete
            && self.value() >= self.proven - shortfall;
        if !is_within {
            self.tableau.store.restart();
        }
        is_within
    }

    /// Looks for a model well below the bound, where strict comparisons have room, and moves it up.
    fn by_rescaling(&mut self) -> Result<bool, NoModel> {
        let [near, far, ..] = SHORTFALLS;
        for _ in 0..work::RESCALINGS {
            match self.search_within(far) {
                Outcome::Stalled => {
                    let aim = (self.proven - far).max(0.0);
                    self.tableau.store.rescale(aim, aim);
                }
                Outcome::Complete => {
                    let value = self.value();
                    self.tableau.store.rescale(value, value.max(self.proven - near + TOLERANCE));
                    if self.is_within(near) {
                        return Ok(true);
                    }
                    break;
                }
                Outcome::Refuted | Outcome::Stopped => break,
            }
        }
        self.reset().map(|()| false)
    }

    /// Aims at the bound that propagation gives, for as long as each failure lowers it.
    fn by_search(&mut self) -> Result<Outcome, NoModel> {
        let is_idempotent = self.tableau.rules().logic().is_idempotent();
        let attempts = if is_idempotent { work::ATTEMPTS } else { work::ATTEMPTS_WITH_SUMS };
        let mut stays = 0;
        for attempt in 0..=attempts {
            self.reset()?;
            let store = &self.tableau.store;
            let (ceiling, is_strict) = match self.objective {
                Objective::Degree(lit) => (store.ceiling(lit), store.bound(!lit).is_strict()),
                Objective::Nothing => (0.0, false),
                Objective::Real(..) => break,
            };
            let fall = std::mem::replace(&mut self.proven, ceiling) - ceiling;
            if self.is_settled() {
                return Ok(Outcome::Stopped);
            }
            let has_fallen = fall >= LEAST_FALL;
            stays = if has_fallen { 0 } else { stays + 1 };
            let may_have_turned_strict =
                is_strict && fall <= TOLERANCE && stays < work::ATTEMPTS_AT_STRICT_BOUND;
            if attempt == attempts || !(has_fallen || may_have_turned_strict) {
                break;
            }
            let outcome = self.search_within(0.0);
            if outcome != Outcome::Refuted {
                return Ok(outcome);
            }
        }
        Ok(Outcome::Stalled)
    }

    /// Alternates between a MILP of some of the constraints and a search from its solution.
    fn by_relaxation(&mut self) -> Result<Outcome, NoModel> {
        let plain = self.tableau.environment().plain;
        let mut scope = if plain { Scope::Nearest(usize::MAX) } else { Scope::Conflicting };
        let (mut last_size, mut idle, mut growths) = (None, 0, 0);
        let mut knots = Knots::default();
        let may_rescale = !plain
            && self.degree().is_some()
            && self.tableau.rules().logic().has_strict_comparisons();
        for round in 0..if plain { work::PLAIN_ROUNDS } else { work::ROUNDS } {
            self.reset()?;
            // A solver has the first try at a small tableau, as its models reach the bound itself.
            let is_large = self.tableau.store.variables() > work::VARIABLES_FOR_SOLVER_FIRST;
            if may_rescale && (round > 0 || is_large) && self.tableau.store.only_compares() {
                if self.by_rescaling()? {
                    return Ok(Outcome::Complete);
                }
                let ceiling = self.degree().map_or(1.0, |lit| self.tableau.store.ceiling(lit));
                if is_large && ceiling < self.proven - LEAST_FALL {
                    match self.by_search()? {
                        Outcome::Stalled | Outcome::Refuted => continue,
                        outcome => return Ok(outcome),
                    }
                }
            }
            if self.tableau.is_spent() {
                return Ok(Outcome::Stopped);
            }
            let (variables, generated) = (self.tableau.store.variables(), self.tableau.generated());
            let (assumptions, minimise_cost) = (self.assumptions.clone(), plain || idle > 0);
            let solution =
                match self.relax(self.proven, &assumptions, scope, minimise_cost, &mut knots) {
                    Relaxation::Infeasible => return Err(NoModel),
                    Relaxation::Unknown => return Ok(Outcome::Stopped),
                    Relaxation::Solved(solution) => *solution,
                };
            let (lowered, whole) = (solution.supremum < self.proven - TOLERANCE, solution.whole);
            let repeated = last_size.replace(solution.size) == Some(solution.size) && !lowered;
            self.proven = self.proven.min(solution.supremum);
            if self.is_settled() {
                return Ok(Outcome::Stopped);
            }
            // The search makes smaller models than a solver does, so it has the first try.
            if lowered && !plain && self.degree().is_some() {
                if self.search_within(0.0) == Outcome::Complete {
                    return Ok(Outcome::Complete);
                }
                self.reset()?;
            }
            self.is_unbounded = solution.is_unbounded;
            self.tableau.store.adopt(solution);
            if !plain && self.is_within(OPTIMUM_NOISE) {
                return Ok(Outcome::Complete);
            }
            let falls_short = self.degree().is_some() && self.value() < self.proven - TOLERANCE;
            let outcome =
                self.search_within(if idle > 0 || falls_short { OPTIMUM_NOISE } else { 0.0 });
            if matches!(outcome, Outcome::Complete | Outcome::Stopped) {
                return Ok(outcome);
            }
            if whole && self.tableau.store.variables() == variables {
                idle += 1;
            } else if repeated || round >= work::ROUNDS / 2 {
                scope = scope.widened();
            }
            growths += usize::from(self.tableau.generated() > generated);
            if growths > work::GROWTHS {
                self.tableau.note_drift();
            }
            if idle > work::IDLE_ROUNDS {
                break;
            }
        }
        Ok(Outcome::Stalled)
    }
}
