//! The axioms and definitions as text, each with the entities under which the page shows it.

use super::catalogue::Catalogue;
use crate::diagnostic::printable;
use crate::kb::{Atom, Axiom, Concept, DatatypeId, Entity, ModifierId, Source, Statement};
use crate::ontology::Ontology;
use crate::services::explain::cite::render_modifier;
use serde::Serialize;

/// The text, the degree, the file, the line, the entities that it describes, and the others that
/// it mentions. It is a tuple, since there may be millions.
#[derive(Serialize)]
pub(super) struct Stated(String, f64, u32, u32, Vec<usize>, Vec<usize>);

impl Stated {
    fn new(
        catalogue: &Catalogue,
        (text, degree, source): (&str, f64, Source),
        subjects: &[Entity],
        mentioned: &[Entity],
    ) -> Self {
        let positions = |entities: &[Entity]| {
            let mut positions: Vec<_> =
                entities.iter().filter_map(|&entity| catalogue.find(entity)).collect();
            positions.sort_unstable();
            positions.dedup();
            positions
        };
        let (subjects, mut others) = (positions(subjects), positions(mentioned));
        others.retain(|other| subjects.binary_search(other).is_err());
        Self(printable(text).into_owned(), degree, source.file, source.line, subjects, others)
    }
}

/// The entities that an axiom describes, given all that it mentions.
fn subjects(axiom: &Axiom, mentioned: &[Entity]) -> Vec<Entity> {
    let class = |concept: &Concept| {
        let &Concept::Class(class) = concept else { return None };
        Some(Entity::from(class))
    };
    match axiom {
        Axiom::Inclusion(sub, sup, _) => class(sub).or(class(sup)).into_iter().collect(),
        Axiom::Equivalence(all) | Axiom::Disjoint(all) => all.iter().filter_map(class).collect(),
        Axiom::Chain(_, sup) => vec![sup.property.into()],
        Axiom::Rule(rule) => (rule.head.iter())
            .filter_map(|atom| match atom {
                Atom::Class(concept, _) => class(concept),
                Atom::Related(role, ..) => Some(role.property.into()),
                Atom::HasValue(property, ..) => Some((*property).into()),
                Atom::Range(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => None,
            })
            .collect(),
        Axiom::Key(concept, ..) | Axiom::Unsupported(_, concept) => {
            class(concept).into_iter().collect()
        }
        Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::RoleEquivalence(_)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_) => mentioned.to_vec(),
        Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::RoleInclusion(..)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::ModifiedRole(..)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..) => mentioned.first().copied().into_iter().collect(),
    }
}

pub(super) fn list(ontology: &Ontology, catalogue: &Catalogue) -> Vec<Stated> {
    let kb = ontology.knowledge_base();
    let axiom = |Statement { axiom, degree, source, .. }: &Statement| {
        let mut mentioned = Vec::new();
        axiom.for_each_entity(&mut |entity| mentioned.push(entity));
        let stated = (&*ontology.render_axiom(axiom), *degree, *source);
        Stated::new(catalogue, stated, &subjects(axiom, &mentioned), &mentioned)
    };
    let definition = |entity: Entity, body: String, source, mentioned: &[Entity]| {
        let text = format!("{} EquivalentTo {body}", ontology.short_name(entity));
        Stated::new(catalogue, (&text, 1.0, source), &[entity], mentioned)
    };
    let datatypes = kb.entities::<DatatypeId>().filter_map(|id| {
        let (defined, mut mentioned) = (kb.datatype(id)?, Vec::new());
        defined.body.for_each_entity(&mut |entity| mentioned.push(entity));
        let body = ontology.render_data_range(&defined.body);
        Some(definition(id.into(), body, defined.source, &mentioned))
    });
    let modifiers = kb.entities::<ModifierId>().filter_map(|id| {
        let defined = kb.modifier(id)?;
        Some(definition(id.into(), render_modifier(&defined.body), defined.source, &[]))
    });
    kb.statements().iter().map(axiom).chain(datatypes).chain(modifiers).collect()
}
