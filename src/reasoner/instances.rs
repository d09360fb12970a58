//! The degrees of individuals in classes.
//!
//! Propagation bounds them all from below and the base model from above. Only where the two differ
//! is there a search, and each model that it finds bounds the individual's other classes too.

use super::Reasoner;
use super::answer::{Bounds, Hierarchy, Inconsistent, Membership, Question, Realisation};
use super::engine::{Base, Engine};
use super::hierarchy::equivalences;
use super::optimise;
use super::options::Assertions;
use crate::kb::{ClassId, Concept, Implication, IndividualId};
use crate::solver::tolerance::PRECISION;
use crate::tableau::Tableau;

/// How many copies of a small base share the individuals. It is fixed, so that no result depends
/// on the number of threads.
const COPIES: usize = 8;

/// The classes of one individual that are above 0 or open, in order, and whether all others are 0.
pub(super) type Classes = (Vec<(ClassId, Bounds)>, bool);

fn classes_in(
    engine: &Engine,
    base: &Base,
    tableau: &mut Tableau,

    individual: IndividualId,
) -> Result<Classes, Inconsistent> {
    let node = tableau.node_of(individual);
    let terms = &engine.rules().classes;
    let closed = base.complete && tableau.is_model(Some(node));
    // Each class, its bounds, and the most that the tableau could prove of it.
    let mut classes: Vec<(ClassId, Bounds, f64)> = (tableau.classes_at(node))
        .map(|(class, proven, present)| {
            (
                class,
                Bounds::of_least(proven, if closed { present } else { 1.0 }, &base.limits),
                present,
            )
        })
        .chain(engine.rules().unfolded.iter().map(|&class| (class, Bounds::UNKNOWN, 1.0)))
        .collect();
    classes.sort_by_key(|&(class, ..)| class);
    for index in 0..classes.len() {
        let (class, known, provable) = classes[index];
        if provable <= known.lower + PRECISION || tableau.is_spent() {
            continue;
        }
        let supremum = optimise::maximise(tableau, node, !terms[class.0 as usize], &mut |found| {
            let is_model = base.complete && found.is_model(Some(node));
            for (class, bounds, provable) in &mut classes[index..] {
                let upper = 1.0 - found.degree_at(node, !terms[class.0 as usize]);
                *provable = provable.min(upper);
                if is_model {
                    *bounds = bounds.meet(Bounds { lower: 0.0, upper }, &base.limits);
                }
            }
        });
        classes[index].1 = classes[index].1.meet(base.bounds(supremum)?.complement(), &base.limits);
    }
    Ok((
        classes
            .into_iter()
            .map(|(class, bounds, _)| (class, bounds))
            .filter(|(_, bounds)| bounds.upper > 0.0)
            .collect(),
        closed,
    ))
}

impl Reasoner {
    pub(super) fn named_individuals(&self) -> Vec<IndividualId> {
        self.kb.entities().filter(|&individual| !self.kb.is_anonymous(individual)).collect()
    }

    /// Does some work for each individual, on the base or on copies of it.
    fn for_individuals<T: Send>(
        &self,
        individuals: &[IndividualId],
        work: impl Fn(&mut Tableau, IndividualId) -> Result<T, Inconsistent> + Sync,
    ) -> Result<Vec<T>, Inconsistent> {
        let base = self.engine().base()?;
        let size = if base.is_copied() { individuals.len().div_ceil(COPIES).max(16) } else { 1024 };
        let chunks: Vec<&[IndividualId]> = individuals.chunks(size).collect();
        let results = self.map("individuals", &chunks, base.is_copied(), |chunk| {
            base.with(|tableau| {
                chunk
                    .iter()
                    .map(|&individual| {
                        base.trim(tableau);
                        let size = tableau.size();
                        let result = work(tableau, individual);
                        if tableau.size() != size {
                            base.mend(tableau);
                        }
                        result
                    })
                    .collect::<Result<Vec<T>, _>>()
            })
        });
        Ok(results?.into_iter().flatten().collect())
    }

    /// The bounds from a tableau that many questions have used, or better ones from a single
    /// question. That has a second engine, and a copy of a small base to itself.
    fn improved(
        &self,
        known: Bounds,
        question: impl FnOnce() -> Question,
    ) -> Result<Bounds, Inconsistent> {
        if self.options.assertions == Assertions::Uniform {
            return if known.upper > 0.0 { self.degree(&question()) } else { Ok(known) };
        }
        let base = self.engine().base()?;
        let starts_afresh = || base.is_model && base.is_copied() && self.limit_reached().is_none();
        if known.is_exact() || !(starts_afresh() || self.unfolding().is_some()) {
            return Ok(known);
        }
        Ok(known.meet(self.degree(&question())?, self.limits()))
    }

    pub(super) fn classes_of_each(
        &self,
        individuals: &[IndividualId],
    ) -> Result<Vec<Classes>, Inconsistent> {
        if let Some(isolated) = self.isolated() {
            return isolated.classes_of_each(individuals);
        }
        let engine = self.engine();
        let base = engine.base()?;
        let mut all = self.for_individuals(individuals, |tableau, individual| {
            classes_in(engine, base, tableau, individual)
        })?;
        for (&individual, (classes, closed)) in individuals.iter().zip(&mut all) {
            if !base.complete && self.unfolding().is_some() {
                (*classes, *closed) =
                    (self.kb.entities().map(|class| (class, Bounds::UNKNOWN)).collect(), true);
            }
            for (class, bounds) in classes.iter_mut() {
                *bounds =
                    self.improved(*bounds, || Question::Instance(individual, (*class).into()))?;
            }
            classes.retain(|(_, bounds)| bounds.upper > 0.0);
        }
        Ok(all)
    }

    pub(super) fn degrees_in(
        &self,
        concept: &Concept,
    ) -> Result<Vec<(IndividualId, Bounds)>, Inconsistent> {
        let base = self.engine().base()?;
        let mut degrees =
            self.for_individuals(&self.named_individuals(), |tableau, individual| {
                let (node, term) =
                    (tableau.node_of(individual), tableau.compiler().concept(concept));
                let closed = base.complete && tableau.is_model(Some(node));
                let upper = if closed { 1.0 - tableau.degree_at(node, !term) } else { 1.0 };
                let mut bounds =
                    Bounds::of_least(tableau.proven_at(node, term), upper, &base.limits);
                if !bounds.is_exact() && !tableau.is_spent() {
                    bounds = bounds.meet(
                        base.bounds(optimise::maximise(tableau, node, !term, &mut |_| {}))?
                            .complement(),
                        &base.limits,
                    );
                }
                Ok((individual, bounds))
            })?;
        for (individual, bounds) in &mut degrees {
            *bounds =
                self.improved(*bounds, || Question::Instance(*individual, concept.clone()))?;
        }
        Ok(degrees)
    }

    pub(super) fn build_realisation(
        &self,
        hierarchy: &Hierarchy,
    ) -> Result<Realisation, Inconsistent> {
        let individuals = self.named_individuals();
        let rows = &hierarchy.subsumptions;
        let count = self.kb.entities::<ClassId>().len();
        let starts: Vec<usize> = (0..=count)
            .map(|class| rows.partition_point(|row| (row.sub.0 as usize) < class))
            .collect();
        let equivalent = equivalences(rows, &starts);
        let of_each = self.classes_of_each(&individuals)?;
        let memberships = Vec::with_capacity(of_each.iter().map(|it| it.0.len()).sum());
        let mut realisation = Realisation { memberships, complete: true };
        let mut from_below = vec![0.0f64; count];
        for (&individual, (classes, closed)) in individuals.iter().zip(of_each) {
            realisation.complete &= closed && classes.iter().all(|(_, degree)| degree.lower > 0.0);
            classes.iter().for_each(|(class, _)| from_below[class.0 as usize] = 0.0);
            for (class, degree) in &classes {
                for index in starts[class.0 as usize]..starts[class.0 as usize + 1] {
                    if rows[index].implication == Implication::Inclusion && !equivalent[index] {
                        let best = &mut from_below[rows[index].sup.0 as usize];
                        *best = best.max(degree.lower);
                    }
                }
            }
            for (class, degree) in classes.into_iter().filter(|(_, degree)| degree.lower > 0.0) {
                let direct =
                    from_below[class.0 as usize] < degree.lower - PRECISION.min(degree.lower / 2.0);
                realisation.memberships.push(Membership { individual, class, degree, direct });
            }
        }
        Ok(realisation)
    }
}
