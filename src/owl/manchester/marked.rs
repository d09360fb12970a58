//! What the Manchester syntax cannot say is written as the nearest thing that it can, with a
//! comment by which the parser restores it.
//!
//! A general inclusion C ⊑ D becomes C ≡ C ⊓ D, which is the same only to a crisp reasoner. An
//! annotation of a declaration becomes one of the entity.

use super::declaration;
use crate::owl::document::Item;
use crate::owl::iri::{self, RDFS};
use horned_owl::model::{
    AnnotatedComponent, Annotation, AnnotationAssertion, AnnotationSubject, ArcStr,
    ClassExpression, Component, EquivalentClasses, Literal, SubClassOf,
};

type Owl = AnnotatedComponent<ArcStr>;

const INCLUSION: &str = "a general inclusion C SubClassOf D, written as C EquivalentTo C and D";
const DECLARATION: &str = "an annotation of the declaration";

fn mark(comment: &str) -> Annotation<ArcStr> {
    let ap = iri::new(&[RDFS, "comment"].concat()).into();
    Annotation { ap, av: Literal::Simple { literal: comment.into() }.into(), ann: <_>::default() }
}

/// The equivalence for an axiom that is a general inclusion.
pub(super) fn as_equivalence(axiom: &Owl) -> Option<Owl> {
    let Component::SubClassOf(SubClassOf { sub, sup }) = &axiom.component else { return None };
    if matches!(sub, ClassExpression::Class(_)) {
        return None;
    }
    let both = ClassExpression::ObjectIntersectionOf(vec![sub.clone(), sup.clone()]);
    let ann = axiom.ann.iter().cloned().chain([mark(INCLUSION)]).collect();
    Some(Owl { component: EquivalentClasses(vec![sub.clone(), both]).into(), ann })
}

/// An annotation of a declaration, as it stands in the entity's frame.
pub(super) fn of_declaration(annotation: &Annotation<ArcStr>) -> Annotation<ArcStr> {
    let mut marked = annotation.clone();
    marked.ann.insert(mark(DECLARATION));
    marked
}

/// Undoes what the functions above did.
pub(super) fn restore(items: &mut Vec<Item>) {
    let (of_inclusion, of_declaration) = (mark(INCLUSION), mark(DECLARATION));
    items.dedup_by(|next, first| {
        let Component::AnnotationAssertion(AnnotationAssertion {
            subject: AnnotationSubject::IRI(subject),
            ann,
        }) = &next.owl.component
        else {
            return false;
        };
        let is_own = declaration(&first.owl.component).is_some_and(|it| *it.1 == **subject);
        let is_marked = is_own && next.owl.ann.remove(&of_declaration);
        if is_marked {
            first
                .owl
                .ann
                .insert(Annotation { ann: std::mem::take(&mut next.owl.ann), ..ann.clone() });
        }
        is_marked
    });
    for Item { owl, .. } in items {
        if let Component::EquivalentClasses(EquivalentClasses(sides)) = &owl.component
            && let [sub, ClassExpression::ObjectIntersectionOf(both)] = &sides[..]
            && let [first, sup] = &both[..]
            && first == sub
            && owl.ann.remove(&of_inclusion)
        {
            owl.component = SubClassOf { sub: sub.clone(), sup: sup.clone() }.into();
        }
    }
}
