//! When individuals cannot affect one another: if the disjoint union of two models is a model, in which
//! each element keeps its degrees. `docs/architecture.md` has the proof.

use super::compiled::local_order;
use super::{Question, Reasoner};
use crate::kb::{Argument, Atom, Axiom, Concept, Entity, IndividualId, KnowledgeBase, Source};
use rustc_hash::FxHashSet;

/// How far individuals that no links join can reach one another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reach {
    Nowhere,
    /// Only by making a value known, for the rule at this place to bind a variable to.
    KnownValues(Source),
    /// For this reason, which a statement at this place or else the question gives.
    Anywhere(&'static str, Option<Source>),
}

/// `concepts` are those that are asked about, or stated of every row.
pub(crate) fn reach<'a>(
    kb: &KnowledgeBase,
    mut concepts: impl Iterator<Item = &'a Concept>,
) -> Reach {
    let stated =
        kb.statements().iter().find_map(|it| Some((of_axiom(&it.axiom)?, Some(it.source))));
    let reason = stated.or_else(|| Some((concepts.find_map(of_concept)?, None)));
    let binds = |atom: &Atom| matches!(atom, Atom::HasValue(_, _, Argument::Variable(_)));
    let rule = kb
        .statements()
        .iter()
        .find(|it| matches!(&it.axiom, Axiom::Rule(rule) if rule.body.iter().any(binds)));
    reason.map_or(
        rule.map_or(Reach::Nowhere, |it| Reach::KnownValues(it.source)),
        |(reason, source)| Reach::Anywhere(reason, source),
    )
}

/// Whether the ontology has a model in which its individuals have only values that it asserts. That
/// stays a model, whichever values become known.
pub(crate) fn has_only_known_values(reasoner: &Reasoner) -> bool {
    let kb = reasoner.knowledge_base();
    if kb.entities::<IndividualId>().len() == 0 {
        return true;
    }
    let Ok(Some(model)) = reasoner.model(&Question::Element(Concept::Top)) else { return false };
    let asserted = kb.statements().iter().filter_map(|it| {
        let Axiom::HasValue(.., literal) = &it.axiom else { return None };
        Some(literal.under(reasoner.datatype_reading()).into_owned())
    });
    let (asserted, named) =
        (FxHashSet::from_iter(asserted), FxHashSet::from_iter(&model.individuals));
    model
        .values
        .iter()
        .all(|(element, _, value, _)| !named.contains(element) || asserted.contains(value))
}

const UNSUPPORTED: &str = "something unsupported";

fn of_axiom(axiom: &Axiom) -> Option<&'static str> {
    match axiom {
        Axiom::Unsupported(..) => Some(UNSUPPORTED),
        Axiom::Key(..) => Some("a key"),
        Axiom::TopRole(_) | Axiom::TopDataProperty(_) => Some("the top property"),
        Axiom::Rule(rule) if local_order(rule).is_none() => {
            Some("a rule that looks beyond one individual and its values")
        }
        Axiom::Instance(_, concept) => is_unsupported(concept).then_some(UNSUPPORTED),
        // These are about the individuals of the ontology, and say nothing of other elements.
        Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::Constraint(..) => None,
        // These are about each element, and those that links lead to from it.
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::Rule(_)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_) => {
            let mut reason = None;
            axiom.for_each_concept(&mut |concept| reason = reason.or_else(|| of_concept(concept)));
            reason
        }
        // Its modifier may link every pair.
        Axiom::ModifiedRole(..) => Some("a modified property"),
    }
}

/// Why the degree in a concept may depend on more than links reach, if it may.
pub(super) fn of_concept(concept: &Concept) -> Option<&'static str> {
    let mut reason = is_unsupported(concept).then_some(UNSUPPORTED);
    concept.for_each_entity(&mut |entity| match entity {
        Entity::Individual(_) => reason = Some("a class expression that names an individual"),
        Entity::Variable(_) => reason = Some("a variable"),
        _ => {}
    });
    reason
}

fn is_unsupported(concept: &Concept) -> bool {
    let mut found = matches!(concept, Concept::Unsupported(_));
    concept.for_each_operand(&mut |operand| found = found || is_unsupported(operand));
    found
}
