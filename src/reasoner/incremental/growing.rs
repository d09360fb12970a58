//! A tableau of the whole that takes further assertions. Its constraints hold in every model, so
//! they still hold with more, and the search mends only what those disturb.

use super::{Consistency, Effort, Incremental};
use crate::kb::{Axiom, Concept, IndividualId, KnowledgeBase, Statement};
use crate::limits::{stack, work};
use crate::normalise::Atomic;
use crate::reasoner::engine::{Prepared, has_outgrown};
use crate::reasoner::optimise::{self, Supremum};
use crate::reasoner::{Bounds, Reasoner};
use crate::tableau::Tableau;

pub(super) struct Growing {
    prepared: Prepared,
    tableau: Tableau,
    /// That of the tableau when it was new.
    size: usize,
    /// The assertions that it does not have yet.
    pending: Vec<(Axiom, f64)>,
}

impl Growing {
    pub fn add(&mut self, statements: &[Statement]) {
        self.pending.extend(statements.iter().map(|it| (it.axiom.clone(), it.degree)));
    }

    /// Takes in what is new in `kb`, and says whether the values are a model again.
    fn catch_up(&mut self, kb: &KnowledgeBase) -> bool {
        self.tableau.add_later_individuals(kb);
        for (axiom, degree) in self.pending.drain(..) {
            self.tableau.assert_atomic(Atomic::of(&axiom).expect("no other survives"), degree);
        }
        optimise::satisfy(&mut self.tableau).unwrap_or(false) && self.tableau.is_model(None)
    }
}

impl Incremental {
    /// Whether the growing tableau shows a model.
    pub(super) fn has_grown_model(&self, reasoner: &Reasoner, effort: Effort) -> bool {
        self.with_grown_model(reasoner, effort, |_| Some(())).is_some()
    }

    /// The degree of a membership, if the growing tableau shows it exactly.
    pub(super) fn grown_degree(
        &self,
        reasoner: &Reasoner,
        individual: IndividualId,
        concept: &Concept,
        effort: Effort,
    ) -> Option<Bounds> {
        self.with_grown_model(reasoner, effort, |tableau| {
            let (node, term) = (tableau.node_of(individual), tableau.compiler().concept(concept));
            let Supremum { reached, proven, .. } =
                optimise::maximise(tableau, node, !term, &mut |_| {}).ok()?;
            Some(Bounds::of_least(1.0 - proven, 1.0 - reached?, reasoner.limits()))
        })
        .filter(Bounds::is_exact)
    }

    fn with_grown_model<T>(
        &self,
        reasoner: &Reasoner,
        effort: Effort,
        work: impl FnOnce(&mut Tableau) -> Option<T>,
    ) -> Option<T> {
        // Another thread's question may take any time, and this one has other ways to an answer.
        let mut slot = self.growing.try_lock().ok()?;
        slot.take_if(|it| has_outgrown(&it.tableau, it.size));
        let is_at_once = effort == Effort::Evaluation;
        if slot.is_none() && !is_at_once {
            *slot = stack::deep(|| self.start_growing(reasoner));
        }
        let growing = slot.as_mut()?;
        if is_at_once && growing.pending.len() > work::EVALUATED_AT_ONCE {
            return None;
        }
        growing.tableau.move_to(&reasoner.engine_of(&growing.prepared).environment);
        growing.tableau.allow(if is_at_once { work::STEPS_AT_ONCE } else { u64::MAX });
        stack::deep(|| {
            growing.catch_up(&reasoner.kb).then(|| self.note_model())?;
            work(&mut growing.tableau)
        })
    }

    /// It pays once a knowledge base that had a model has changed.
    fn start_growing(&self, reasoner: &Reasoner) -> Option<Growing> {
        let has_changed = |it: &Consistency| it.of_the_rest && !it.unchecked.is_empty();
        let settings = self.terminology.settings;
        // A clause applies only to the individuals that a tableau starts with.
        if !has_changed(&self.consistency())
            || !self.terminology.rules(settings.absorbs).clauses.list.is_empty()
        {
            return None;
        }
        let prepared = Prepared::new(self.rules(&reasoner.kb, settings)?);
        let mut tableau = Tableau::empty(&reasoner.engine_of(&prepared).environment);
        tableau.add_individuals();
        _ = optimise::satisfy(&mut tableau);
        Some(Growing { prepared, size: tableau.size(), tableau, pending: Vec::new() })
    }
}
