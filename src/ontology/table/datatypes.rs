//! The datatype of a column's cells, as the ontology uses its property.

use crate::kb::{
    Axiom, Concept, DataPropertyId, DataRange, Entity, KnowledgeBase, Literal, Value, ValueSpace,
};
use crate::owl::iri::{self, Iri, XSD};
use crate::owl::xsd;

/// How the cells of a data property are spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// A decimal, or an integer if it is whole.
    Exact,
    Floating,
    Truth,
    Date,
    DateTime,
    Text,
    /// As XML Schema has it.
    Lexical,
    /// The ontology does not say: a number if it looks like one, and else a text.
    Open,
}

impl Spelling {
    pub fn is_number(self) -> bool {
        matches!(self, Self::Exact | Self::Floating | Self::Open)
    }
}

const DATATYPES: [(&str, Spelling); 12] = [
    ("decimal", Spelling::Exact),
    ("integer", Spelling::Exact),
    ("double", Spelling::Floating),
    ("float", Spelling::Floating),
    ("boolean", Spelling::Truth),
    ("date", Spelling::Date),
    ("dateTime", Spelling::DateTime),
    ("dateTimeStamp", Spelling::DateTime),
    ("string", Spelling::Text),
    ("anyURI", Spelling::Lexical),
    ("time", Spelling::Lexical),
    ("duration", Spelling::Lexical),
];

type Datatype = (Spelling, Iri);

pub(super) fn builtin(name: &str) -> Iri {
    iri::new(&format!("{XSD}{name}"))
}

/// What the range of the property says; else its use, or a value; else that of a property above.
pub(super) fn of_property(kb: &KnowledgeBase, property: DataPropertyId) -> Datatype {
    let axioms = || kb.statements().iter().map(|statement| &statement.axiom);
    let mut above = vec![property];
    for next in 0.. {
        let Some(&current) = above.get(next) else { break };
        for axiom in axioms() {
            if let &Axiom::DataInclusion(sub, sup) = axiom
                && sub == current
                && !above.contains(&sup)
            {
                above.push(sup);
            }
        }
    }
    let declared = |axiom: &Axiom| {
        let Axiom::DataRange(property, range) = axiom else { return None };
        above.contains(property).then(|| of_range(kb, range, &mut Vec::new()))?
    };
    let used = |axiom: &Axiom| {
        let mut found = None;
        axiom.for_each_concept(&mut |concept| in_concept(kb, concept, &above, &mut found));
        found
    };
    let asserted = |axiom: &Axiom| {
        let Axiom::HasValue(_, property, literal) = axiom else { return None };
        above.contains(property).then(|| of_literal(kb, literal))?
    };
    (axioms().find_map(declared))
        .or_else(|| axioms().find_map(used))
        .or_else(|| axioms().find_map(asserted))
        .unwrap_or((Spelling::Open, builtin("decimal")))
}

fn in_concept(
    kb: &KnowledgeBase,
    concept: &Concept,
    properties: &[DataPropertyId],
    found: &mut Option<Datatype>,
) {
    if let Concept::DataSome(property, range) | Concept::DataAll(property, range) = concept
        && found.is_none()
        && properties.contains(property)
    {
        *found = of_range(kb, range, &mut Vec::new());
    }
    concept.for_each_operand(&mut |operand| in_concept(kb, operand, properties, found));
}

/// `seen` has the defined datatypes that were looked into.
fn of_range(kb: &KnowledgeBase, range: &DataRange, seen: &mut Vec<Entity>) -> Option<Datatype> {
    let mut known = DATATYPES.iter().map(|&(name, spelling)| (spelling, builtin(name)));
    if let Some(datatype) = known.find(|(_, iri)| xsd::range(iri).as_ref() == Some(range)) {
        return Some(datatype);
    }
    match range {
        DataRange::Fuzzy(_) => Some((Spelling::Exact, builtin("decimal"))),
        DataRange::Length(..) | DataRange::Pattern(_) => Some((Spelling::Text, builtin("string"))),
        DataRange::Space(ValueSpace::Other(iri)) => Some((Spelling::Lexical, iri::new(iri))),
        DataRange::Compare(_, literal) => of_literal(kb, literal),
        DataRange::Modified(_, range) | DataRange::Not(range) => of_range(kb, range, seen),
        DataRange::And(ranges) | DataRange::Or(ranges) => {
            ranges.iter().find_map(|range| of_range(kb, range, seen))
        }
        &DataRange::Named(datatype) if !seen.contains(&datatype.into()) => {
            seen.push(datatype.into());
            of_range(kb, &kb.datatype(datatype)?.body, seen)
        }
        _ => None,
    }
}

fn of_literal(kb: &KnowledgeBase, literal: &Literal) -> Option<Datatype> {
    match (literal.datatype.as_deref(), &literal.value) {
        (Some(datatype), _) => of_range(kb, &xsd::range(datatype)?, &mut Vec::new()),
        (None, Value::String(_)) => Some((Spelling::Text, builtin("string"))),
        (None, Value::Boolean(_)) => Some((Spelling::Truth, builtin("boolean"))),
        (None, Value::Date(_)) => Some((Spelling::Date, builtin("date"))),
        (None, Value::DateTime(_)) => Some((Spelling::DateTime, builtin("dateTime"))),
        (None, _) => None,
    }
}
