//! Reports a text or another value where a fuzzy set needs a number. It is a valid value, of degree 0 in every set.

use crate::diagnostic::{codes, excerpt};
use crate::kb::usage::Usage;
use crate::kb::{
    Axiom, Comparison, Concept, DataPropertyId, DataRange, DatatypeId, EntityId, KnowledgeBase,
    Value,
};
use crate::owl::iri::{brief, local_name};
use crate::owl::log::{Log, Problem};
use crate::owl::xsd::lexical_form;

pub(super) fn report(kb: &KnowledgeBase, log: &mut Log) {
    let sets = fuzzy_sets(kb);
    if sets.iter().all(Option::is_none) {
        return;
    }
    let (mut values, mut pending) = (Vec::new(), Vec::new());
    for statement in kb.statements() {
        if let Axiom::HasValue(individual, property, literal) = &statement.axiom {
            values.push((*individual, *property, &literal.value));
        } else if let Axiom::Instance(individual, concept) = &statement.axiom {
            pending.push(concept);
            while let Some(concept) = pending.pop() {
                if let Concept::And(_, parts) = concept {
                    pending.extend(parts);
                } else if let Concept::DataSome(property, range) = concept
                    && let DataRange::Compare(Comparison::Equal, literal) = &**range
                {
                    values.push((*individual, *property, &literal.value));
                }
            }
        }
        for (individual, property, value) in values.drain(..) {
            let Some(set) = sets[property.index()] else { continue };
            let Some(value) = description(value) else { continue };
            let [name, property, set] =
                [kb.iri(individual), kb.iri(property), kb.iri(set)].map(local_name);
            let message = format!(
                "the `{property}` of `{name}` is {value}, but `{set}` needs a number, and gives it degree 0"
            );
            let problem = Problem::new(codes::NOT_A_NUMBER, message).about(kb.iri(individual));
            log.add(statement.source, problem.hint("write a number, without quotes or a unit"));
        }
    }
}

/// What to call a value that is no number.
fn description(value: &Value) -> Option<String> {
    let (text, datatype) = value.to_f64().is_none().then(|| lexical_form(value))?;
    Some(match value.text() {
        Some(_) => format!("the text \"{}\"", excerpt(&text)),
        None => format!("\"{}\"^^{}", excerpt(&text), excerpt(&brief(&datatype))),
    })
}

/// For each data property, a fuzzy set that restricts it or a property above it.
fn fuzzy_sets(kb: &KnowledgeBase) -> Vec<Option<DatatypeId>> {
    let is_fuzzy =
        |&id: &DatatypeId| kb.datatype(id).is_some_and(|it| matches!(it.body, DataRange::Fuzzy(_)));
    if !kb.entities().any(|id| is_fuzzy(&id)) {
        return Vec::new();
    }
    let usages = Usage::of_all(kb).into_iter();
    let mut sets: Vec<_> = usages.map(|it| it.datatypes.into_iter().find(is_fuzzy)).collect();
    let mut below = vec![Vec::<DataPropertyId>::new(); sets.len()];
    for statement in kb.statements() {
        if let Axiom::DataInclusion(sub, sup) = statement.axiom {
            below[sup.index()].push(sub);
        }
    }
    let mut pending: Vec<_> = (0..sets.len()).filter(|&it| sets[it].is_some()).collect();
    while let Some(sup) = pending.pop() {
        for sub in std::mem::take(&mut below[sup]) {
            sets[sub.index()] = sets[sub.index()].or(sets[sup]);
            pending.push(sub.index());
        }
    }
    sets
}
