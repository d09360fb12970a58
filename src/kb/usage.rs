//! The data ranges and values with which a knowledge base uses its data properties.

use super::{Axiom, DataPropertyId, DataRange, DatatypeId, EntityId, KnowledgeBase, Value};
use indexmap::IndexSet;

/// What is said of the values of one data property.
#[derive(Clone, Default)]
pub(crate) struct Usage<'a> {
    /// The defined datatypes that restrict it, directly or as a part of another.
    pub datatypes: IndexSet<DatatypeId>,
    /// The comparisons, membership functions and other ranges without parts that restrict it.
    pub ranges: Vec<&'a DataRange>,
    /// The values that it is asserted to have.
    pub values: Vec<&'a Value>,
}

impl<'a> Usage<'a> {
    /// The usage of each data property, by its index.
    pub fn of_all(kb: &'a KnowledgeBase) -> Vec<Self> {
        let mut usages = vec![Self::default(); kb.entities::<DataPropertyId>().len()];
        for statement in kb.statements() {
            if let Axiom::HasValue(_, property, literal) = &statement.axiom {
                usages[property.index()].values.push(&literal.value);
            } else if let Axiom::DataRange(property, range) = &statement.axiom {
                usages[property.index()].restrict(kb, range);
            }
            statement.axiom.for_each_concept(&mut |concept| {
                for (property, range) in concept.data_restrictions() {
                    usages[property.index()].restrict(kb, range);
                }
            });
        }
        usages
    }

    pub fn restrict(&mut self, kb: &'a KnowledgeBase, range: &'a DataRange) {
        let mut pending = vec![range];
        while let Some(range) = pending.pop() {
            match range {
                DataRange::Named(id) if self.datatypes.insert(*id) => {
                    pending.extend(kb.datatype(*id).map(|it| &it.body));
                }
                DataRange::Named(_) => {}
                DataRange::Not(part) | DataRange::Modified(_, part) => pending.push(part),
                DataRange::And(parts) | DataRange::Or(parts) => pending.extend(parts),
                _ => self.ranges.push(range),
            }
        }
    }

    /// The values that are asserted, or compared with.
    pub fn all_values(&self) -> impl Iterator<Item = &'a Value> {
        let compared = self.ranges.iter().filter_map(|&range| match range {
            DataRange::Compare(_, literal) => Some(&literal.value),
            _ => None,
        });
        self.values.iter().copied().chain(compared)
    }

    /// The numbers among the values and the parameters.
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        let corners = self.ranges.iter().flat_map(|range| match range {
            DataRange::Fuzzy(function) => function.points(),
            _ => Vec::new(),
        });
        let values = self.all_values().filter_map(|value| match *value {
            Value::Number(number) => Some(number),
            _ => None,
        });
        corners.map(|point| point.0).chain(values).filter(|number| number.is_finite())
    }
}

/// The ranges [k1, k2] that are written for other reasoners, which allow no value beyond them.
pub(crate) struct Spans {
    /// It holds every number of the knowledge base, with as much room again on either side.
    pub whole: (f64, f64),
    /// The least and the greatest number of the properties that each datatype restricts.
    needed: Vec<(f64, f64)>,
}

const NO_NUMBERS: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);

fn hull(first: (f64, f64), second: (f64, f64)) -> (f64, f64) {
    (first.0.min(second.0), first.1.max(second.1))
}

impl Spans {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let span = |usage: &Usage| usage.numbers().map(|x| (x, x)).fold(NO_NUMBERS, hull);
        let (mut whole, mut needed) = ((0.0, 0.0), Vec::new());
        for id in kb.entities::<DatatypeId>() {
            let mut own = Usage::default();
            own.ranges.extend(kb.datatype(id).map(|it| &it.body));
            needed.push(span(&own));
            whole = hull(whole, span(&own));
        }
        for usage in Usage::of_all(kb) {
            let numbers = span(&usage);
            whole = hull(whole, numbers);
            for id in usage.datatypes {
                needed[id.index()] = hull(needed[id.index()], numbers);
            }
        }
        let room = (whole.1 - whole.0).max(1.0);
        let whole = ((whole.0 - room).floor().max(f64::MIN), (whole.1 + room).ceil().min(f64::MAX));
        Self { whole, needed }
    }

    /// The range that its author `stated`, widened as far as is needed, or else the whole one.
    pub fn of(&self, datatype: DatatypeId, stated: Option<(f64, f64)>) -> (f64, f64) {
        stated.map_or(self.whole, |stated| hull(stated, self.needed[datatype.index()]))
    }
}
