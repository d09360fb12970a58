//! Looks for a model that refutes what the reasoner claims.

mod closure;
mod enumerate;
mod moves;
mod tests;

use crate::case::Case;
use crate::semantics::{Breach, End, Interpretation, Semantics};
use fastrand::Rng;
use fzowl::Question;
use fzowl::kb::{IndividualId, Logic};
use moves::Mover;

/// Just above rounding noise, so that the search cannot cheat at a discontinuity.
const SLACK: f64 = 1e-12;
/// How far a model must pass a bound to refute it.
const MARGIN: f64 = 3e-6;
/// The length of one walk.
const STEPS: usize = 120;
/// The reasoner's models are walked from only up to this size.
const LARGEST_START: usize = 8;

#[derive(Clone, Copy, Debug)]
pub enum Claim<'a> {
    /// There is no model.
    Inconsistent,
    /// No model takes the question beyond this degree, towards that end.
    Bound(&'a Question, End, f64),
}

impl Claim<'_> {
    /// How far the interpretation is from passing the bound; negative once it has.
    fn distance(&self, semantics: &Semantics) -> f64 {
        match *self {
            Self::Inconsistent => -1.0,
            Self::Bound(question, End::Least, bound) => {
                semantics.answer(question, End::Least) - bound
            }
            Self::Bound(question, end, bound) => bound - semantics.answer(question, end),
        }
    }
}

pub struct Search<'a> {
    case: &'a Case,
    /// Multiplies the work.
    effort: usize,
    rng: Rng,
}

impl<'a> Search<'a> {
    pub fn new(case: &'a Case, effort: usize) -> Self {
        Self { case, effort, rng: Rng::with_seed(case.seed) }
    }

    /// A claim with a model that refutes it. Walks start from `models`, and from scratch.
    pub fn refute<'c>(
        &mut self,
        claims: &[Claim<'c>],
        models: &[Interpretation],
    ) -> Option<(Claim<'c>, Interpretation)> {
        if claims.is_empty() {
            return None;
        }
        let models: Vec<_> =
            models.iter().filter(|m| m.elements().len() <= LARGEST_START).collect();
        self.enumerate(claims).or_else(|| {
            claims.iter().find_map(|claim| {
                let walks = self.effort * if matches!(claim, Claim::Inconsistent) { 8 } else { 4 };
                (0..walks).find_map(|walk| {
                    let start = match self.rng.choice(&models) {
                        Some(model) if walk % 2 == 0 => self.mover().tidied(model),
                        _ => self.random_start(),
                    };
                    Some((*claim, self.walk(claim, start)?))
                })
            })
        })
    }

    fn semantics<'w>(&self, world: &'w Interpretation) -> Semantics<'w>
    where
        'a: 'w,
    {
        Semantics { case: self.case, world, slack: SLACK }
    }

    fn mover(&mut self) -> Mover<'_> {
        Mover { case: self.case, rng: &mut self.rng }
    }

    fn random_start(&mut self) -> Interpretation {
        let named = self.case.count::<IndividualId>().max(1);
        let fewest = if self.case.unique_names || self.rng.bool() { named } else { 1 };
        let mut world = Interpretation::empty(self.case, self.rng.usize(fewest..=named + 2));
        for _ in 0..self.rng.usize(0..8) {
            self.mover().scramble(&mut world);
        }
        world
    }

    /// Simulated annealing, whose moves mostly mend a breach or push the question's degree.
    fn walk(&mut self, claim: &Claim, mut world: Interpretation) -> Option<Interpretation> {
        let heat = if self.case.logic == Logic::Classical { 0.8 } else { 0.25 };
        let closes = self.case.stated().any(closure::needs_closing);
        let (mut next, mut cost) = (world.clone(), f64::INFINITY);
        for _ in 0..STEPS {
            let allowed = cost - heat * self.rng.f64().ln();
            let semantics = self.semantics(&next);
            let distance = claim.distance(&semantics).max(-0.05);
            let mut total = distance;
            let mut is_model = true;
            semantics.breaches(&mut |_, breach| {
                total += breach.gap + 0.02;
                is_model = false;
                total <= allowed
            });
            if is_model && distance < -MARGIN {
                return Some(next);
            }
            if total <= allowed {
                world.copy_from(&next);
                cost = total;
            }
            next.copy_from(&world);
            self.step(claim, &world, &mut next);
            if closes && self.rng.u8(..3) == 0 {
                self.mover().close(&mut next);
            }
        }
        None
    }

    fn step(&mut self, claim: &Claim, world: &Interpretation, next: &mut Interpretation) {
        let semantics = self.semantics(world);
        let roll = self.rng.u8(..10);
        let breach = if roll < 8 { self.random_breach(&semantics) } else { None };
        match (breach, *claim) {
            (Some(breach), _) => self.mover().mend(next, breach),
            (None, Claim::Bound(question, end, _)) if roll < 9 => {
                let gap = claim.distance(&semantics).max(0.0) + 0.05;
                self.mover().push_question(
                    next,
                    question,
                    if end == End::Least { -gap } else { gap },
                );
            }
            _ => self.mover().scramble(next),
        }
    }

    fn random_breach<'w>(&mut self, semantics: &Semantics<'w>) -> Option<Breach<'w>> {
        let (mut chosen, mut seen) = (None, 0);
        semantics.breaches(&mut |_, breach| {
            seen += 1;
            if self.rng.usize(..seen) == 0 {
                chosen = Some(breach);
            }
            true
        });
        chosen
    }
}
