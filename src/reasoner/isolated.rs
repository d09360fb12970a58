//! Classifying many individuals that have no link, as `score` does rows: each by one evaluation of the
//! compiled terminology. Only the others need a tableau. `docs/architecture.md` has the proof.

use super::compiled::{Compiled, Verdict};
use super::independence::{self, Reach};
use super::instances::Classes;
use super::{Assertions, Bounds, Inconsistent, Reasoner};
use crate::kb::{ClassId, Concept, Entity, IndividualId};
use crate::limits::work;
use crate::normalise::{Atomic, Rulebook, Settings};
use std::sync::{Arc, OnceLock};

/// The individuals that one thread takes at a time.
const BATCH: usize = 1024;

/// The classes of an individual that are above 0, if they are all exact.
type Evaluated = Option<Box<[(ClassId, Bounds)]>>;

pub(super) struct Isolated {
    /// By individual.
    evaluated: Vec<Evaluated>,
    /// For the knowledge base without the assertions about those. It has a model if the whole has
    /// one, and the same degrees of all else.
    pub rest: Box<Reasoner>,
}

impl Isolated {
    pub fn classes_of_each(&self, all: &[IndividualId]) -> Result<Vec<Classes>, Inconsistent> {
        let known = |a: &IndividualId| self.evaluated[a.0 as usize].as_deref();
        let others = Vec::from_iter(all.iter().copied().filter(|a| known(a).is_none()));
        let mut of_others = self.rest.classes_of_each(&others)?.into_iter();
        let of = |a| known(a).map(|it| (it.to_vec(), true)).or_else(|| of_others.next());
        Ok(all.iter().filter_map(of).collect())
    }
}

impl Reasoner {
    /// What [`Self::set_isolated_aside`] has found.
    pub(super) fn isolated(&self) -> Option<&Isolated> {
        self.isolated.get()?.as_ref()
    }

    /// That pays if most individuals are isolated, and there is no tableau of them yet.
    pub(super) fn set_isolated_aside(&self) {
        let may_pay = self.kb.entities::<IndividualId>().len() >= work::ISOLATED_INDIVIDUALS
            && self.kb.entities::<ClassId>().len() <= work::EVALUATED_CLASSES
            && self.shared.prepared.get().is_none()
            && self.incremental.is_none()
            && !self.options.plain
            && self.options.assertions != Assertions::Uniform;
        if may_pay {
            self.isolated.get_or_init(|| self.timed("individuals", || self.evaluate_isolated()));
        }
    }

    fn evaluate_isolated(&self) -> Option<Isolated> {
        let (kb, settings) = (&self.kb, self.options.settings(&self.kb));
        let subjects = self.isolated_subjects()?;
        let of_others = Arc::new(kb.retaining(|position| subjects.of[position].is_none()));
        if independence::reach(&of_others, [].iter()) != Reach::Nowhere {
            return None;
        }
        let goals = Vec::from_iter(kb.entities().map(Concept::Class));
        let rules = Rulebook::new(&of_others, Settings { absorbs: false, ..settings });
        let compiled = Compiled::new(&rules, kb.entities(), &Concept::Top, &goals)
            .filter(|_| rules.takes_assertions())?;
        let stated = (subjects.of.iter().zip(0u32..)).filter_map(|(&a, at)| Some((a?, at)));
        let mut stated = Vec::from_iter(stated);
        stated.sort_unstable();
        let batches = Vec::from_iter(subjects.individuals.chunks(BATCH));
        let evaluate = |batch: &&[IndividualId]| {
            let mut evaluation = compiled.evaluation();
            let of = |&a: &IndividualId| {
                let own = stated[stated.partition_point(|it| it.0 < a)..].iter();
                let own = own.take_while(|it| it.0 == a).map(|it| &kb.statements()[it.1 as usize]);
                let Verdict::Degrees(degrees) =
                    evaluation.of_assertions(own.map(|it| (&it.axiom, it.degree)), settings)
                else {
                    return None;
                };
                Some(kb.entities().zip(degrees).filter(|(_, it)| it.upper > 0.0).collect())
            };
            Ok(if self.limits().expired() { Vec::new() } else { batch.iter().map(of).collect() })
        };
        let mut evaluated: Vec<Evaluated> = vec![None; kb.entities::<IndividualId>().len()];
        for (batch, found) in
            batches.iter().zip(self.map("individuals", &batches, true, evaluate).ok()?)
        {
            batch.iter().zip(found).for_each(|(a, classes)| evaluated[a.0 as usize] = classes);
        }
        let is_left = |at: usize| subjects.of[at].is_none_or(|a| evaluated[a.0 as usize].is_none());
        let rest = self.beside(kb.retaining(is_left), self.options.clone());
        Some(Isolated {
            evaluated,
            rest: Box::new(Self { isolated: OnceLock::from(None), ..rest }),
        })
    }

    /// `None` unless they are most of the individuals.
    fn isolated_subjects(&self) -> Option<Subjects> {
        let kb = &self.kb;
        let mut is_isolated = Vec::from_iter(kb.entities().map(|a| !kb.is_anonymous(a)));
        let subject = |axiom| match Atomic::of(axiom)? {
            Atomic::Class(a, _) | Atomic::Value(a, ..) => Some(a),
            Atomic::Link(..) => None,
        };
        for statement in kb.statements().iter().filter(|it| subject(&it.axiom).is_none()) {
            statement.axiom.for_each_entity(&mut |entity| {
                if let Entity::Individual(a) = entity {
                    is_isolated[a.0 as usize] = false;
                }
            });
        }
        let is_isolated = |a: &IndividualId| is_isolated[a.0 as usize];
        let individuals = Vec::from_iter(kb.entities().filter(is_isolated));
        (2 * individuals.len() > kb.entities::<IndividualId>().len()).then(|| Subjects {
            individuals,
            of: kb.statements().iter().map(|it| subject(&it.axiom).filter(is_isolated)).collect(),
        })
    }
}

/// The named individuals of which only named classes and values are stated.
struct Subjects {
    individuals: Vec<IndividualId>,
    /// By statement, which of them it is about.
    of: Vec<Option<IndividualId>>,
}
