//! Lints of data properties, their values and the fuzzy sets that restrict them.

use super::gaps::{self, Gap};
use super::normal_range::is_normal_range;
use super::{Checker, codes};
use crate::kb::{
    Axiom, Curve, DataPropertyId, DataRange, DatatypeId, Entity, EntityId, KnowledgeBase, Source,
    ValueSpace,
};
use crate::services::data_properties::{asserted_value, restrictions_of, super_properties};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

/// What the axioms say of one data property.
#[derive(Default)]
struct Usage {
    /// The defined datatypes that restrict it, directly or as a part of another.
    datatypes: IndexSet<DatatypeId>,
    /// Where a fuzzy datatype first restricts it, and which one.
    fuzzy_use: Option<(Source, DatatypeId)>,
    /// It and its super-properties.
    above: Vec<DataPropertyId>,
    is_functional: bool,
    is_integer: bool,
}

fn curve(kb: &KnowledgeBase, datatype: DatatypeId) -> Option<Curve> {
    match &kb.datatype(datatype)?.body {
        DataRange::Fuzzy(function) => Some(function.curve()),
        _ => None,
    }
}

fn is_integer(range: &DataRange) -> bool {
    match range {
        DataRange::And(parts) => parts.iter().any(is_integer),
        _ => *range == DataRange::Space(ValueSpace::Integer),
    }
}

impl Usage {
    fn restrict(&mut self, kb: &KnowledgeBase, range: &DataRange, source: Source) {
        let (mut next, mut range) = (self.datatypes.len(), Some(range));
        loop {
            range.inspect(|range| {
                range.for_each_entity(&mut |entity| {
                    if let Entity::Datatype(datatype) = entity {
                        self.datatypes.insert(datatype);
                    }
                });
            });
            let Some(&datatype) = self.datatypes.get_index(next) else { return };
            if self.fuzzy_use.is_none() && curve(kb, datatype).is_some_and(|it| !it.is_crisp()) {
                self.fuzzy_use = Some((source, datatype));
            }
            (next, range) = (next + 1, kb.datatype(datatype).map(|it| &it.body));
        }
    }
}

/// The usage of each data property, by its index.
fn usages(kb: &KnowledgeBase) -> Vec<Usage> {
    let mut usages: Vec<_> = kb.entities::<DataPropertyId>().map(|_| Usage::default()).collect();
    let (mut inclusions, mut restrictions) = (Vec::new(), Vec::new());
    let mut statements: Vec<_> = kb.statements().iter().collect();
    statements.sort_by_key(|it| it.source);
    for statement in statements {
        match &statement.axiom {
            Axiom::DataFunctional(property) => usages[property.index()].is_functional = true,
            Axiom::DataRange(property, range) => {
                usages[property.index()].is_integer |= is_integer(range)
            }
            inclusion @ Axiom::DataInclusion(..) => inclusions.push(inclusion),
            Axiom::Inclusion(..)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
            | Axiom::CrispClass(_)
            | Axiom::Instance(..)
            | Axiom::Related(..)
            | Axiom::HasValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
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
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::ModifiedRole(..)
            | Axiom::DataDomain(..)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => {}
        }
        restrictions_of(&statement.axiom, &mut restrictions);
        for (property, range) in restrictions.drain(..) {
            usages[property.index()].restrict(kb, range, statement.source);
        }
    }
    for (usage, property) in usages.iter_mut().zip(kb.entities()) {
        usage.above = super_properties(property, inclusions.iter().copied());
    }
    usages
}

impl Checker<'_> {
    pub(super) fn data(&mut self) {
        let kb = self.ontology.knowledge_base();
        let usages = usages(kb);
        let used: FxHashSet<_> = usages.iter().flat_map(|it| &it.datatypes).collect();
        let unused: Vec<_> = kb.entities::<DatatypeId>().filter(|it| !used.contains(it)).collect();
        for (usage, property) in usages.iter().zip(kb.entities()) {
            let above = || usage.above.iter().map(|it| &usages[it.index()]);
            if let Some(fuzzy_use) = usage.fuzzy_use
                && !above().any(|it| it.is_functional)
            {
                self.non_functional(property, fuzzy_use);
            }
            let inherited = above().skip(1).flat_map(|it| &it.datatypes);
            let others = inherited.chain(unused.iter().filter(|&&it| shares_range(kb, it, usage)));
            let is_integer = above().any(|it| it.is_integer);
            self.gaps(property, usage, others.copied().collect(), is_integer);
        }
        self.values_outside_ranges(&usages);
    }

    fn non_functional(&mut self, property: DataPropertyId, (used, datatype): (Source, DatatypeId)) {
        let (name, set) = (self.ontology.short_name(property), self.ontology.short_name(datatype));
        let message =
            format!("`{name}` is used with the fuzzy datatype `{set}`, but is not functional");
        let source = self.ontology.place(property).filter(|it| it.file == 0).unwrap_or(used);
        let finding = self.finding(codes::NON_FUNCTIONAL_PROPERTY, message, source);
        self.checked.findings.push(self.about(finding, property));
    }

    /// Reports the gaps between the property's own sets that none of the `others` fills.
    fn gaps(
        &mut self,
        property: DataPropertyId,
        usage: &Usage,
        others: Vec<DatatypeId>,
        is_integer: bool,
    ) {
        let kb = self.ontology.knowledge_base();
        // A set that could not be read may be the one that is missing.
        let is_unknown = |&it: &DatatypeId| {
            kb.datatype(it).is_none_or(|it| matches!(it.body, DataRange::Unsupported(_)))
        };
        if usage.datatypes.iter().chain(&others).any(is_unknown) {
            return;
        }
        let sets = |ids: &mut dyn Iterator<Item = &DatatypeId>| -> IndexMap<_, _> {
            ids.filter_map(|&it| Some((it, curve(kb, it)?))).collect()
        };
        let (own, all) =
            (sets(&mut usage.datatypes.iter()), sets(&mut usage.datatypes.iter().chain(&others)));
        let outer = gaps::between(own.values());
        for gap in gaps::between(all.values()) {
            let is_between_own = outer.iter().any(|it| it.contains(&gap));
            let has_value = !is_integer || gap.has_integer();
            if !is_between_own || !has_value {
                continue;
            }
            let [below, above] =
                [gap.below, gap.above].map(|set| *all.get_index(set).expect("a set").0);
            if !is_normal_range(kb, &gap, [below, above], all.values()) {
                self.gap(property, &gap, [below, above]);
            }
        }
    }

    fn gap(&mut self, property: DataPropertyId, gap: &Gap, sets: [DatatypeId; 2]) {
        let [below, above] = sets.map(|set| self.ontology.short_name(set));
        let values = match gap.from == gap.to {
            true => format!("the value {}", gap.from),
            false => format!("the values between {} and {}", gap.from, gap.to),
        };
        let name = self.ontology.short_name(property);
        let message = format!(
            "no fuzzy set of `{name}` holds {values}, after `{below}` and before `{above}`"
        );
        let kb = self.ontology.knowledge_base();
        let places = sets.iter().rev().filter_map(|&set| Some(kb.datatype(set)?.source));
        let source = places.min_by_key(|it| it.file).unwrap_or_default();
        let finding = self.finding(codes::COVERAGE_GAP, message, source);
        self.checked.findings.push(self.about(finding, property));
    }

    fn values_outside_ranges(&mut self, usages: &[Usage]) {
        let kb = self.ontology.knowledge_base();
        let ranges_of = |usage: &Usage| -> Vec<_> {
            let datatypes = usage.above.iter().flat_map(|it| &usages[it.index()].datatypes);
            datatypes.filter_map(|&it| Some((it, kb.datatype(it)?.range?))).collect()
        };
        let ranges: Vec<_> = usages.iter().map(ranges_of).collect();
        for statement in kb.statements() {
            let Some((individual, property, literal)) = asserted_value(&statement.axiom) else {
                continue;
            };
            let Some(value) = literal.value.to_f64() else { continue };
            let mut missed = ranges[property.index()].iter();
            let Some(&(datatype, (k1, k2))) =
                missed.find(|(_, (k1, k2))| value < *k1 || *k2 < value)
            else {
                continue;
            };
            let [property, name, datatype] =
                [property.into(), individual.into(), Entity::from(datatype)]
                    .map(|entity| self.ontology.short_name(entity));
            let value = self.ontology.render_literal(literal);
            let message = format!(
                "the `{property}` of `{name}` is {value}, outside the range [{k1}, {k2}] of `{datatype}`"
            );
            let finding = self.finding(codes::DATA_OUTSIDE_RANGE, message, statement.source);
            self.checked.findings.push(self.about(finding, individual));
        }
    }
}

/// Whether a datatype that no axiom uses may be meant for the property, for use in queries.
fn shares_range(kb: &KnowledgeBase, datatype: DatatypeId, usage: &Usage) -> bool {
    let range = |it| kb.datatype(it).map(|it| it.range);
    usage.datatypes.iter().any(|&own| range(own) == range(datatype))
}
