//! The superclasses of one class: what saturation left open, settled by the tableau.

use super::answer::{Bounds, Inconsistent};
use super::engine::{Base, Engine, is_small};
use super::optimise;
use crate::kb::{ClassId, Implication, Logic};
use crate::limits::work;
use crate::normalise::Term;
use crate::saturate::Subsumers;
use crate::solver::Bound;
use crate::solver::tolerance::{PRECISION, STRICT_GAP};
use crate::tableau::{NodeId, Tableau};

/// If C exceeds D, some level other than ½ lies between them. Constraints that only compare degrees
/// cannot tell that level from one of these two.
const LEVELS: [f64; 2] = [0.75, 0.25];

/// What is known of one class under another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub sup: ClassId,
    pub degree: Bounds,
    /// Whether it is a full inclusion.
    pub included: Option<bool>,
    /// The tableau cannot prove more than this, though it may have no model to show it.
    provable: f64,
}

/// What is known of all the classes above one term.
#[derive(Clone, Debug)]
pub(super) struct Superclasses {
    pub height: Bounds,
    /// In order of class.
    pub pairs: Vec<Pair>,
    /// Whether every other class has only the degree that follows from the height.
    pub closed: bool,
}

impl Pair {
    fn new(sup: ClassId, degree: Bounds) -> Self {
        let included =
            if degree.lower == 1.0 { Some(true) } else { (degree.upper < 0.5).then_some(false) };
        Self { sup, degree, included, provable: degree.upper }
    }

    fn is_open(&self, logic: Logic) -> bool {
        let is_degree_open = self.provable > self.degree.lower + PRECISION;
        match self.included {
            Some(true) => false,
            Some(false) => is_degree_open,
            None => is_degree_open || !logic.query_decides_inclusion(),
        }
    }
}

impl Superclasses {
    /// Whether more work could show more.
    pub fn is_open(&self, logic: Logic) -> bool {
        self.height.upper > 0.0
            && (!self.closed || self.pairs.iter().any(|pair| pair.is_open(logic)))
    }

    pub fn is_exact(&self) -> bool {
        self.closed
            && self.pairs.iter().all(|pair| pair.included == Some(true) || pair.degree.is_exact())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Heights,
    /// Those too.
    Pairs,
}

/// The work on one term.
pub(super) struct Task<'a> {
    pub engine: &'a Engine,
    pub base: &'a Base,
    pub term: Term,
    pub wanted: Wanted,
}

impl Task<'_> {
    fn logic(&self) -> Logic {
        self.engine.rules().logic()
    }

    /// Under classical logic every implication is the same, and Łukasiewicz's is the simplest.
    fn implication(&self) -> Implication {
        if self.logic().is_two_valued() {
            Implication::Lukasiewicz
        } else {
            self.logic().query_implication()
        }
    }

    /// What saturation has shown.
    pub fn start(&self, saturated: &Subsumers) -> Superclasses {
        if saturated.unsatisfiable {
            return Superclasses { height: Bounds::at(0.0), pairs: Vec::new(), closed: true };
        }
        let closed = saturated.closed && self.base.complete;
        let height = if closed { Bounds::at(1.0) } else { Bounds::UNKNOWN };
        if self.wanted == Wanted::Heights {
            return Superclasses { height, pairs: Vec::new(), closed };
        }
        let pairs = saturated.candidates.iter().map(|candidate| {
            let degree = Bounds::of_least(
                candidate.lower,
                if closed { candidate.upper } else { 1.0 },
                &self.base.limits,
            );
            Pair::new(candidate.class, degree)
        });
        let mut known = Superclasses { height, pairs: pairs.collect(), closed };
        // These have no variable, and so are candidates everywhere.
        self.add_candidates(&mut known.pairs, self.engine.rules().unfolded.iter().copied());
        known
    }

    /// Adds what the tableau shows with so many steps for the pairs.
    pub fn refine(&self, known: &Superclasses, steps: u64) -> Result<Superclasses, Inconsistent> {
        if (known.closed && steps == 0) || self.engine.environment.solvers.limits.expired() {
            return Ok(known.clone());
        }
        self.engine.on_terminology(Tableau::add_element, |tableau, root| {
            self.settle(known.clone(), steps, tableau, root)
        })?
    }

    fn add_candidates(&self, pairs: &mut Vec<Pair>, classes: impl Iterator<Item = ClassId>) {
        let known = pairs.len();
        for class in classes {
            if pairs[..known].binary_search_by_key(&class, |pair| pair.sup).is_err() {
                pairs.push(Pair::new(class, Bounds::UNKNOWN));
            }
        }
        pairs.sort_by_key(|pair| pair.sup);
    }

    fn settle(
        &self,
        mut known: Superclasses,
        steps: u64,
        tableau: &mut Tableau,
        root: NodeId,
    ) -> Result<Superclasses, Inconsistent> {
        if !known.closed {
            tableau.allow(steps.saturating_mul(4).max(work::STEPS_FOR_FIRST_MODEL));
            let supremum = optimise::maximise(tableau, root, self.term, &mut |found| {
                if !known.closed && self.wanted == Wanted::Pairs {
                    self.add_candidates(
                        &mut known.pairs,
                        found.classes_at(root).map(|(class, ..)| class),
                    );
                }
                known.closed |= self.bound_by_model(&mut known.pairs, found, root);
            });
            known.height = self.base.bounds(supremum)?;
            known.closed = (known.closed && known.height.is_exact()) || known.height.upper == 0.0;
        }
        tableau.allow(steps);
        let mut first: Option<Tableau> = None;
        for index in 0..known.pairs.len() {
            if known.height.upper == 0.0 || tableau.lacks_individuals() || tableau.is_spent() {
                break;
            }
            if !known.pairs[index].is_open(self.logic()) {
                continue;
            }
            if first.is_none() && !tableau.store.is_ordinal() && is_small(tableau) {
                first = Some(tableau.clone());
            }
            // What one program needed would be in every later one. If that was an individual, all
            // the work is done again beside those.
            if self.settle_pair(&mut known.pairs, index, tableau, root)?
                && !tableau.lacks_individuals()
                && let Some(first) = &first
            {
                tableau.start_again(first);
            }
        }
        Ok(known)
    }

    /// Settles one pair as far as the steps allow, and says whether that took a solver.
    fn settle_pair(
        &self,
        pairs: &mut [Pair],
        index: usize,
        tableau: &mut Tableau,
        root: NodeId,
    ) -> Result<bool, Inconsistent> {
        let sup = self.engine.rules().classes[pairs[index].sup.0 as usize];
        let asks_inclusion =
            |pair: &Pair| !self.logic().query_decides_inclusion() && pair.included.is_none();
        if asks_inclusion(&pairs[index]) {
            pairs[index].included = self.is_included_by_order(sup, tableau, root);
            if !pairs[index].is_open(self.logic()) {
                return Ok(false);
            }
        }
        let holds = tableau.compiler().implies(self.implication(), self.term, sup);
        let reached = Some(1.0 - pairs[index].degree.upper).filter(|&it| it > 0.0);
        let supremum = optimise::maximise_above(tableau, root, !holds, reached, &mut |found| {
            _ = self.bound_by_model(pairs, found, root)
        });
        let is_relaxed = supremum.is_ok_and(|it| it.is_relaxed);
        let pair = &mut pairs[index];
        pair.degree = pair.degree.meet(self.base.bounds(supremum)?.complement(), &self.base.limits);
        if self.logic().query_decides_inclusion() && pair.degree.lower == 1.0 {
            pair.included = Some(true);
        }
        // A strict comparison is hard for a solver, and the model of the degree mostly decides it.
        if asks_inclusion(pair) {
            let included = tableau.compiler().implies(Implication::Inclusion, self.term, sup);
            let exceeded = optimise::maximise(tableau, root, !included, &mut |_| {});
            pair.included = self.base.bounds(exceeded)?.exact().map(|degree| degree == 0.0);
            return Ok(is_relaxed || exceeded.is_ok_and(|it| it.is_relaxed));
        }
        Ok(is_relaxed)
    }

    /// Whether the term is at most `sup` everywhere, under Zadeh's logic, if that takes no solver.
    fn is_included_by_order(&self, sup: Term, tableau: &mut Tableau, root: NodeId) -> Option<bool> {
        let exceeds_at =
            |level: f64| [(self.term, Bound::at_least(level)), (!sup, Bound::above(1.0 - level))];
        let mut refuted = true;
        for level in LEVELS {
            match tableau.admits(root, &exceeds_at(level)) {
                Some(true) if self.base.complete => return Some(false),
                verdict => refuted &= verdict == Some(false),
            }
        }
        let is_refuted_by_order = || {
            let mut ordinal = Tableau::empty(&self.engine.environment);
            ordinal.store.keep_ordinal();
            let root = ordinal.add_element();
            LEVELS.iter().all(|&level| ordinal.admits(root, &exceeds_at(level)) == Some(false))
        };
        (refuted && (tableau.store.is_ordinal() || is_refuted_by_order())).then_some(true)
    }

    /// Lets one complete tableau bound every pair, and says whether it is a model.
    fn bound_by_model(&self, pairs: &mut [Pair], found: &Tableau, root: NodeId) -> bool {
        let is_model = self.base.complete && found.is_model(Some(root));
        let sub = found.degree_at(root, self.term);
        for pair in pairs.iter_mut().filter(|pair| pair.included != Some(true)) {
            let sup =
                1.0 - found.degree_at(root, !self.engine.rules().classes[pair.sup.0 as usize]);
            // Gödel implication jumps where the two meet, so noise must not part them.
            let degree = if sub > sup + STRICT_GAP / 2.0 {
                self.implication().apply(sub, sup)
            } else {
                self.implication().apply(sub.min(sup), sup)
            };
            pair.provable = pair.provable.min(degree);
            if is_model {
                pair.degree =
                    pair.degree.meet(Bounds { lower: 0.0, upper: degree }, &self.base.limits);
                pair.included = pair.included.or((sub > sup + PRECISION).then_some(false));
            }
        }
        is_model
    }
}
