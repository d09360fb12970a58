//! What the Manchester syntax cannot say is written as the nearest thing that it can, with a
//! comment by which the parser restores it.
//!
//! A general inclusion C ⊑ D becomes C ≡ C ⊓ D, which is the same only to a crisp reasoner. An
//! annotation of a declaration becomes one of the entity. So does that of a datatype's definition,
//! which the OWL API would refuse.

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
const DEFINITION: &str = "an annotation of the definition";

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

/// The entity of a declaration or of a datatype's definition, and the mark of its annotations.
fn bearer(component: &Component<ArcStr>) -> Option<(&str, Annotation<ArcStr>)> {
    match component {
        Component::DatatypeDefinition(it) => Some((&it.kind.0, mark(DEFINITION))),
        _ => Some((declaration(component)?.1, mark(DECLARATION))),
    }
}

/// The annotations of such an axiom, as they stand after it in the entity's frame.
pub(super) fn of_entity(axiom: &Owl) -> impl Iterator<Item = Annotation<ArcStr>> {
    axiom.ann.iter().map(|annotation| {
        let mut marked = annotation.clone();
        marked.ann.extend(bearer(&axiom.component).map(|it| it.1));
        marked
    })
}

/// Undoes what the functions above did.
pub(super) fn restore(items: &mut Vec<Item>) {
    let of_inclusion = mark(INCLUSION);
    items.dedup_by(|next, first| {
        let Component::AnnotationAssertion(AnnotationAssertion {
            subject: AnnotationSubject::IRI(subject),
            ann,
        }) = &next.owl.component
        else {
            return false;
        };
        let is_marked = !next.owl.ann.is_empty()
            && bearer(&first.owl.component)
                .is_some_and(|(entity, mark)| *entity == **subject && next.owl.ann.remove(&mark));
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
