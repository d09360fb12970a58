//! Sound stand-ins for what cannot be said in a knowledge base.

use crate::kb::{Axiom, Concept, DataRange};

/// Stands for an axiom whose degree is unknown, as it is of one that cannot be applied, and which
/// `text` describes.
pub(super) fn ungraded(axiom: Axiom, text: Box<str>) -> Axiom {
    let (individual, concept) = if let Axiom::Instance(a, concept) = axiom {
        (a, concept)
    } else if let Axiom::Related(a, role, b) = axiom {
        (a, Concept::value(role, b))
    } else if let Axiom::HasValue(a, property, value) = axiom {
        (a, Concept::data_some(property, DataRange::value(value)))
    } else {
        return Axiom::Unsupported(text, axiom.guard());
    };
    Axiom::Instance(individual, Concept::any_of([concept, Concept::Unsupported(text)]))
}
