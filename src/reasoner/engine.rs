//! One prepared reading of a knowledge base, and the model of it that questions start from.

use super::answer::{Bounds, Inconsistent};
use super::cache::Cache;
use super::optimise::{self, Supremum};
use super::options::Options;
use crate::limits::{Limit, Limits, work};
use crate::normalise::Rulebook;
use crate::solver::Solvers;
use crate::solver::tolerance::{ANSWER_GRIDS, PRECISION};
use crate::tableau::{Environment, NoModel, NodeId, Tableau};
use std::ops::Deref;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// A base of at most this size is copied for each use, so that uses neither wait for each other
/// nor affect each other.
const COPIED_SIZE: usize = 30_000;

/// A larger one is kept twice up to this size, where going back to it takes milliseconds.
const RESTORED_SIZE: usize = 300_000;

type SharedBase = Cache<Result<Arc<Found>, Inconsistent>>;

/// What engines with different limits share.
pub(super) struct Prepared {
    rules: Arc<Rulebook>,
    found: Arc<SharedBase>,
}

pub(super) struct Engine {
    pub environment: Arc<Environment>,
    found: Arc<SharedBase>,
    base: OnceLock<Result<Base, Inconsistent>>,
}

/// What the search for a model has left.
struct Found {
    /// With whether a limit stopped the last work on it, which may have left it no model.
    tableau: Mutex<(Tableau, bool)>,
    /// The tableau as it first was, if it is shared and small enough to go back to.
    original: Option<Tableau>,
    complete: bool,
    is_model: bool,
    size: usize,
}

/// The tableau of the individuals, with values that are a model if one was found.
pub(super) struct Base {
    found: Arc<Found>,
    cache: Arc<SharedBase>,
    environment: Arc<Environment>,
    /// Whether the search for a model came to an end, with no branch cut.
    pub complete: bool,
    /// Whether, too, nothing unsupported is in force anywhere.
    pub is_model: bool,
    pub limits: Arc<Limits>,
}

/// The base's own tableau, which no other thread has meanwhile.
pub(super) struct Locked<'a>(MutexGuard<'a, (Tableau, bool)>);

impl Deref for Locked<'_> {
    type Target = Tableau;

    fn deref(&self) -> &Tableau {
        &self.0.0
    }
}

impl Prepared {
    pub fn new(rules: Rulebook) -> Self {
        Self { rules: Arc::new(rules), found: Arc::default() }
    }
}

impl Found {
    fn new(environment: &Arc<Environment>) -> Result<Arc<Self>, Inconsistent> {
        let mut tableau = Tableau::empty(environment);
        tableau.add_individuals();
        let complete = optimise::satisfy(&mut tableau).map_err(|NoModel| Inconsistent)?;
        let (is_model, size) = (complete && tableau.is_model(None), tableau.size());
        let original = (COPIED_SIZE + 1..=RESTORED_SIZE).contains(&size).then(|| tableau.clone());
        Ok(Arc::new(Self {
            original,
            tableau: Mutex::new((tableau, false)),
            complete,
            is_model,
            size,
        }))
    }
}

impl Engine {
    pub fn new(prepared: &Prepared, solvers: &Arc<Solvers>, options: &Options) -> Self {
        let Options { plain, exhaustive, max_nodes, .. } = *options;
        let rules = Arc::clone(&prepared.rules);
        let max_nodes = max_nodes
            .unwrap_or(work::NODES + work::NODES_PER_INDIVIDUAL * rules.individuals() as usize);
        let environment = Arc::new(Environment {
            rules,
            solvers: Arc::clone(solvers),
            plain,
            exhaustive,
            max_nodes,
            searches: AtomicU64::new(0),
        });
        Self { environment, found: Arc::clone(&prepared.found), base: OnceLock::new() }
    }

    pub fn rules(&self) -> &Rulebook {
        &self.environment.rules
    }

    pub fn base(&self) -> Result<&Base, Inconsistent> {
        let base = self.base.get_or_init(|| {
            let environment = Arc::clone(&self.environment);
            let limits = Arc::clone(&environment.solvers.limits);
            let found = Result::clone(&self.found.get_or(&limits, || Found::new(&environment)))?;
            let (complete, is_model, cache) = (found.complete, found.is_model, self.found.clone());
            Ok(Base { found, cache, environment, complete, is_model, limits })
        });
        base.as_ref().map_err(|&inconsistent| inconsistent)
    }

    /// Works on the terminology alone, at a node made by `root`. Only if that meets an individual
    /// is the work done again, beside all of them.
    pub fn on_terminology<T>(
        &self,
        root: fn(&mut Tableau) -> NodeId,
        mut work: impl FnMut(&mut Tableau, NodeId) -> T,
    ) -> Result<T, Inconsistent> {
        let base = self.base()?;
        let mut at_root = |tableau: &mut Tableau| {
            let node = root(tableau);
            work(tableau, node)
        };
        if !self.environment.plain {
            let mut tableau = Tableau::empty(&self.environment);
            tableau.stop_at_individuals();
            let result = at_root(&mut tableau);
            if !tableau.lacks_individuals() {
                return Ok(result);
            }
        }
        Ok(base.with(at_root))
    }
}

impl Base {
    pub fn lock(&self) -> Locked<'_> {
        let mut guard = self.found.tableau.lock().unwrap_or_else(PoisonError::into_inner);
        let (tableau, was_stopped) = &mut *guard;
        tableau.move_to(&self.environment);
        if *was_stopped && !self.limits.may_have_stopped() {
            // A contradiction stays in the store, for the next search to report.
            _ = tableau.restore_model();
            *was_stopped = self.limits.may_have_stopped();
        }
        Locked(guard)
    }

    pub fn is_copied(&self) -> bool {
        self.found.size <= COPIED_SIZE
    }

    pub fn with<T>(&self, work: impl FnOnce(&mut Tableau) -> T) -> T {
        if self.is_copied() {
            let mut copy = self.lock().clone();
            return work(&mut copy);
        }
        let mut locked = self.lock();
        let (tableau, was_stopped) = &mut *locked.0;
        let result = work(tableau);
        tableau.allow(u64::MAX);
        self.trim(tableau);
        // A limit can leave instances of a rule out for good, so later engines start afresh.
        if self.limits.may_have_stopped() {
            *was_stopped = true;
            self.cache.clear();
        }
        result
    }

    /// Goes back to the first tableau once questions have made one outgrow it.
    pub fn trim(&self, tableau: &mut Tableau) {
        if has_outgrown(tableau, self.found.size) {
            self.start_again(tableau);
        }
    }

    /// Goes back to it too if the search alone cannot mend what a question has added. Each later
    /// question would have a solver mend that, which may choose values that are no model.
    pub fn mend(&self, tableau: &mut Tableau) {
        let can_go_back = self.is_model && (self.is_copied() || self.found.original.is_some());
        if can_go_back && matches!(tableau.restore_model(), Ok(false)) && !tableau.is_spent() {
            self.start_again(tableau);
        }
    }

    fn start_again(&self, tableau: &mut Tableau) {
        if let Some(original) = &self.found.original {
            tableau.start_again(original);
            tableau.move_to(&self.environment);
        } else if self.is_copied() {
            tableau.start_again(&self.lock());
        }
    }

    /// What a search has shown of a greatest degree. A model of one part proves nothing unless
    /// the rest has one too.
    pub fn bounds(&self, supremum: Result<Supremum, NoModel>) -> Result<Bounds, Inconsistent> {
        match supremum {
            Ok(Supremum { reached, proven, .. }) => Ok(Bounds::new(
                reached.filter(|_| self.complete).unwrap_or(0.0),
                proven,
                &self.limits,
            )),
            Err(NoModel) => self.doubt_refutation().map(|()| Bounds::UNKNOWN),
        }
    }

    /// Accepts that a question has found no model, unless the search for one had come to an end.
    pub fn doubt_refutation(&self) -> Result<(), Inconsistent> {
        if self.is_model {
            self.limits.report(Limit::Bug);
        }
        if self.complete { Ok(()) } else { Err(Inconsistent) }
    }
}

/// Whether a copy of the tableau costs little beside a question.
pub(super) fn is_small(tableau: &Tableau) -> bool {
    tableau.size() <= COPIED_SIZE
}

/// Whether a tableau that had this size has grown so much that what questions left behind slows the
/// next ones down.
pub(super) fn has_outgrown(tableau: &Tableau, size: usize) -> bool {
    tableau.size() > 2 * size + COPIED_SIZE
}

/// Removes the noise of floating point and of solvers. It moves a degree so little that the
/// result, stated as an axiom, does not contradict the true one.
fn denoised(number: f64) -> f64 {
    // Most degrees are crisp, and rounding is a call into the C library.
    if number == 0.0 || number == 1.0 {
        return number + 0.0;
    }
    let near = |(grid, noise): (f64, f64)| {
        Some((number * grid).round() / grid + 0.0).filter(|short| (short - number).abs() < noise)
    };
    ANSWER_GRIDS.into_iter().find_map(near).unwrap_or(number)
}

impl Bounds {
    pub(crate) const UNKNOWN: Self = Self { lower: 0.0, upper: 1.0 };

    /// Bounds on a greatest degree. If they meet it is the upper one, which no model need reach,
    /// unless a model has a round degree that the proof has only crept towards.
    ///
    /// Bounds that cross show a bug, and there is no telling which of them is wrong.
    fn new(lower: f64, upper: f64, limits: &Limits) -> Self {
        let [lower, upper] = [lower, upper].map(|degree| denoised(degree.clamp(0.0, 1.0)));
        if (upper - lower).abs() <= PRECISION {
            Self::at(if (lower * 100.0).round() / 100.0 == lower { lower } else { upper })
        } else if lower < upper {
            Self { lower, upper }
        } else {
            limits.report(Limit::Bug);
            Self::UNKNOWN
        }
    }

    /// Bounds on a least degree.
    pub(super) fn of_least(lower: f64, upper: f64, limits: &Limits) -> Self {
        Self::new(1.0 - upper, 1.0 - lower, limits).complement()
    }

    pub(crate) fn at(degree: f64) -> Self {
        Self { lower: degree, upper: degree }
    }

    pub(crate) fn complement(self) -> Self {
        Self { lower: denoised(1.0 - self.upper), upper: denoised(1.0 - self.lower) }
    }

    /// What both of two findings about one number show.
    pub(crate) fn meet(self, other: Self, limits: &Limits) -> Self {
        Self::of_least(self.lower.max(other.lower), self.upper.min(other.upper), limits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Reasoner;
    use crate::kb::KnowledgeBase;

    #[test]
    fn a_model_that_beats_a_proof_claims_nothing_and_is_reported() {
        let reasoner = Reasoner::new(KnowledgeBase::new(), Options::default());
        let limits = reasoner.limits();
        limits.report(Limit::Size);
        assert_eq!(Bounds::of_least(0.3, 0.5, limits), Bounds { lower: 0.3, upper: 0.5 });
        assert_eq!(reasoner.limit_reached(), Some(Limit::Size));
        assert_eq!(Bounds::of_least(0.5, 0.3, limits), Bounds::UNKNOWN);
        assert_eq!(reasoner.limit_reached(), Some(Limit::Bug));
    }
}
