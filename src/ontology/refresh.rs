//! Drops what an earlier run wrote back.

use crate::owl::document::{Document, Item};
use crate::owl::vocab;
use horned_owl::model::{
    AnnotationAssertion, AnnotationSubject, AnnotationValue, AnonymousIndividual, ArcStr, Component,
};
use rustc_hash::FxHashSet;

/// Drops the inferred axioms and the described results, and tells whether there were any.
pub(super) fn drop_inferred(document: &mut Document) -> bool {
    let results: FxHashSet<_> = document.items.iter().filter_map(result).cloned().collect();
    let describes_result = |item: &Item| match &item.owl.component {
        Component::AnnotationAssertion(AnnotationAssertion {
            subject: AnnotationSubject::AnonymousIndividual(node),
            ..
        }) => results.contains(node),
        _ => false,
    };
    let count = document.items.len();
    document.items.retain(|it| !it.is_inferred() && result(it).is_none() && !describes_result(it));
    document.items.len() < count
}

/// The node that an `fz:result` leads to.
fn result(item: &Item) -> Option<&AnonymousIndividual<ArcStr>> {
    let annotation = match &item.owl.component {
        Component::OntologyAnnotation(it) => &it.0,
        Component::AnnotationAssertion(it) => &it.ann,
        _ => return None,
    };
    match &annotation.av {
        AnnotationValue::AnonymousIndividual(node) if annotation.ap.is_as(vocab::RESULT) => {
            Some(node)
        }
        _ => None,
    }
}
