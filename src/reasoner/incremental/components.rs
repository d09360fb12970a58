//! Consistency and degrees from one connected component of individuals. Whatever is not proven
//! exactly here is left to the tableau of the whole.

use super::{Effort, Incremental};
use crate::kb::{Concept, IndividualId};
use crate::limits::{stack, work};
use crate::normalise::Atomic;
use crate::reasoner::degree::End;
use crate::reasoner::engine::{Engine, Prepared};
use crate::reasoner::independence::Reach;
use crate::reasoner::{Bounds, Degrees, Question, Reasoner, Verdict};

impl Incremental {
    /// Whether each component has a model, and their disjoint union is one of the whole.
    pub(super) fn components_have_models(&self, reasoner: &Reasoner, effort: Effort) -> bool {
        let is_split = match self.terminology.reach {
            Reach::Nowhere => true,
            Reach::KnownValues(_) => self.terminology.mentioned.is_empty(),
            Reach::Anywhere(..) => false,
        };
        if !is_split || !self.consistency().of_the_rest {
            return false;
        }
        for checked in 0.. {
            let Some(next) = self.consistency().unchecked.first().copied() else { break };
            let is_enough = effort == Effort::Evaluation && checked == work::EVALUATED_AT_ONCE;
            if is_enough || reasoner.limits().may_have_stopped() {
                return false;
            }
            let by_tableau = || {
                let (engine, members) = self.engine(reasoner, next, effort)?;
                stack::deep(move || engine.base().is_ok_and(|it| it.is_model)).then_some(members)
            };
            let evaluated = self.evaluate(reasoner, next, None).map(|_| vec![next]);
            let Some(members) = evaluated.or_else(by_tableau) else { return false };
            let mut consistency = self.consistency();
            members.iter().for_each(|member| _ = consistency.unchecked.remove(member));
        }
        true
    }

    /// The exact degree of a membership.
    pub(super) fn degree_in_component(
        &self,
        reasoner: &Reasoner,
        individual: IndividualId,
        concept: &Concept,
        effort: Effort,
    ) -> Option<Bounds> {
        if !self.components_have_models(reasoner, effort) {
            return None;
        }
        if let Some(degrees) = self.evaluate(reasoner, individual, Some(concept)) {
            return Some(degrees[0]);
        }
        let (engine, _) = self.engine(reasoner, individual, effort)?;
        let first = Question::Instance(IndividualId(0), concept.clone());
        stack::deep(move || engine.answer(&first, End::Least, None)).ok().filter(Bounds::is_exact)
    }

    /// What the compiled terminology decides of a named individual that has no link.
    fn evaluate(
        &self,
        reasoner: &Reasoner,
        individual: IndividualId,
        goal: Option<&Concept>,
    ) -> Option<Degrees> {
        if self.terminology.mentioned.contains(&individual) || reasoner.kb.is_anonymous(individual)
        {
            return None;
        }
        let stated = self.assertions[individual.0 as usize].iter().map(|it| (&it.0, it.1));
        let compiled = self.terminology.compiled(goal)?;
        match compiled.evaluation().of_assertions(stated, self.terminology.settings) {
            Verdict::Degrees(degrees) => Some(degrees),
            Verdict::Contradiction(_) | Verdict::Undecided => None,
        }
    }

    /// An engine for the component of an individual, and its members, of which that is the first.
    fn engine(
        &self,
        reasoner: &Reasoner,
        individual: IndividualId,
        effort: Effort,
    ) -> Option<(Engine, Vec<IndividualId>)> {
        if effort != Effort::Tableau || self.terminology.reach != Reach::Nowhere {
            return None;
        }
        let (mut members, mut stated) = (vec![individual], Vec::new());
        for next in 0.. {
            let Some(&member) = members.get(next) else { break };
            if self.terminology.mentioned.contains(&member) {
                return None;
            }
            for (axiom, degree) in &self.assertions[member.0 as usize] {
                let [subject, object] = Atomic::of(axiom)?.ends();
                // A link is listed at both ends.
                stated.extend((subject == member).then_some((axiom, *degree)));
                let other = if subject == member { object } else { subject };
                members.extend((!members.contains(&other)).then_some(other));
                if members.len() > work::SMALL_COMPONENT {
                    return None;
                }
            }
        }
        let rules = stack::deep(|| self.terminology.impersonal_rules());
        let prepared = Prepared::new(rules.with_only(&reasoner.kb, &members, stated.into_iter()));
        Some((Engine::new(&prepared, &reasoner.solvers, &reasoner.options), members))
    }
}
