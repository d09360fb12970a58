//! Axioms and definitions as they are shown: in Manchester syntax, with their place.

use crate::kb::{Axiom, DataRange, Entity, Implication, Modifier, Source};
use crate::ontology::Ontology;
use crate::reasoner::{Assertions, Reasoner};
use indexmap::IndexSet;

/// An axiom or a definition that something follows from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Citation {
    /// In Manchester syntax, without its degree.
    pub text: String,
    /// The degree with which it holds.
    pub degree: f64,
    /// The file, named as in [`Diagnostic::file`](crate::diagnostic::Diagnostic::file).
    pub file: String,
    /// Counted from 1.
    pub line: Option<u32>,
    /// Its position among the knowledge base's statements; a datatype or a modifier has none.
    pub statement: Option<usize>,
    /// Whether an earlier run wrote it back, so that it may be out of date.
    pub is_inferred: bool,
}

impl Citation {
    fn new(ontology: &Ontology, text: String, source: Source) -> Self {
        let file = file_name(ontology, source).into();
        Self {
            text,
            degree: 1.0,
            file,
            line: (source.line > 0).then_some(source.line),
            statement: None,
            is_inferred: false,
        }
    }
}

/// The name of a place's file, which is empty for a knowledge base that was built in code.
pub(crate) fn file_name(ontology: &Ontology, source: Source) -> &str {
    ontology.knowledge_base().files().get(source.file as usize).map_or("", String::as_str)
}

/// The statements at these positions, by file and line.
pub(crate) fn axioms(
    ontology: &Ontology,
    reasoner: &Reasoner,
    positions: &[usize],
) -> Vec<Citation> {
    let statements = ontology.knowledge_base().statements();
    let is_certain = reasoner.options().assertions == Assertions::Certain;
    let mut positions = positions.to_vec();
    positions.sort_by_key(|&position| statements[position].source);
    let cite = |position: usize| {
        let it = &statements[position];
        Citation {
            degree: if is_certain && it.axiom.is_assertion() { 1.0 } else { it.degree },
            statement: Some(position),
            is_inferred: ontology.inferred().binary_search(&position).is_ok(),
            ..Citation::new(ontology, ontology.render_axiom(&it.axiom), it.source)
        }
    };
    positions.into_iter().map(cite).collect()
}

/// Whether one degree above 0 makes the axiom say more than another.
pub(super) fn degree_matters(reasoner: &Reasoner, axiom: &Axiom) -> bool {
    let logic = reasoner.logic().0;
    let matters = if axiom.is_assertion() {
        reasoner.options().assertions == Assertions::Stated
    } else if let Axiom::Inclusion(.., Some(by)) = *axiom {
        by != Implication::Inclusion
    } else {
        matches!(axiom, Axiom::Reflexive(_)) || (axiom.is_graded() && logic.grades_inclusions())
    };
    matters && !logic.is_two_valued()
}

/// The definitions of the datatypes and modifiers that the entities or the statements use, directly
/// or not, by file and line.
pub(crate) fn definitions(
    ontology: &Ontology,
    entities: Vec<Entity>,
    positions: &[usize],
) -> Vec<Citation> {
    let kb = ontology.knowledge_base();
    let mut used: IndexSet<Entity> = entities.into_iter().collect();
    for &position in positions {
        kb.statements()[position].axiom.for_each_entity(&mut |entity| _ = used.insert(entity));
    }
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(&entity) = used.get_index(next) {
        next += 1;
        if let Entity::Datatype(id) = entity
            && let Some(it) = kb.datatype(id)
        {
            it.body.for_each_entity(&mut |entity| _ = used.insert(entity));
        }
        found.extend(definition(ontology, entity));
    }
    found.sort_by(|a, b| (a.0, &a.1.text).cmp(&(b.0, &b.1.text)));
    found.into_iter().map(|(_, citation)| citation).collect()
}

/// The definition of a datatype or a modifier, and its place.
pub(crate) fn definition(ontology: &Ontology, entity: Entity) -> Option<(Source, Citation)> {
    let kb = ontology.knowledge_base();
    let (source, text) = match entity {
        Entity::Datatype(id) if let Some(it) = kb.datatype(id) => {
            let name = ontology.render_data_range(&DataRange::Named(id));
            (it.source, format!("{name} EquivalentTo {}", ontology.render_data_range(&it.body)))
        }
        Entity::Modifier(id) if let Some(it) = kb.modifier(id) => (
            it.source,
            format!("{} EquivalentTo {}", ontology.short_name(id), render_modifier(&it.body)),
        ),
        _ => return None,
    };
    Some((source, Citation::new(ontology, text, source)))
}

pub(crate) fn render_modifier(modifier: &Modifier) -> String {
    match modifier {
        Modifier::Linear(c) => format!("linear({c})"),
        Modifier::Triangular(a, b, c) => format!("triangular({a}, {b}, {c})"),
        Modifier::Power(exponent) => format!("power({exponent})"),
        Modifier::Piecewise(points) => {
            let points: Vec<_> = points.iter().map(|(x, y)| format!("{x}, {y}")).collect();
            format!("piecewise({})", points.join(", "))
        }
    }
}
