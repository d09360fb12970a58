//! What the built-in datatypes, their facets and their literals mean, as terms.

use super::cells::DataTable;
use super::compile::Compiler;
use super::terms::{Form, Term};
use super::value_set::ValueSet;
use crate::kb::{
    Atom, Axiom, Comparison, DataPropertyId, DatatypeId, Entity, Facet, Literal, Pattern, Value,
    ValueSpace, is_unknown_datatype,
};
use rustc_hash::FxHashSet;
use std::sync::Arc;

impl Compiler<'_> {
    pub(super) fn space(&mut self, space: &ValueSpace) -> Term {
        match space {
            ValueSpace::Any => Term::TOP,
            ValueSpace::Other(datatype) if is_unknown_datatype(datatype) => {
                self.unknown_datatype(datatype)
            }
            _ => self.values(ValueSet::Space(space.under(self.reading).clone())),
        }
    }

    pub(super) fn facet(&mut self, space: &ValueSpace, facet: &Facet) -> Term {
        self.values(match facet {
            Facet::Length(op, length) => ValueSet::Length(space.clone(), *op, *length),
            Facet::Pattern(source) if let Some(pattern) = Pattern::new(source) => {
                ValueSet::Pattern(space.clone(), Arc::new(pattern))
            }
            Facet::LanguageRange(range) if *space == ValueSpace::TaggedString => {
                ValueSet::Language(range.to_lowercase().into())
            }
            Facet::Pattern(_) | Facet::LanguageRange(_) => return self.opaque(),
        })
    }

    /// The values that compare so with a literal.
    pub(super) fn compared(&mut self, op: Comparison, literal: &Literal) -> Term {
        let value = literal.under(self.reading).into_owned();
        match &value {
            Value::Other(other) if value.is_unknown() && op == Comparison::Equal => {
                self.unknown_literal(&other.0, &value)
            }
            _ if value.is_unknown() => self.opaque(),
            _ => self.values(ValueSet::Compare(op, value)),
        }
    }

    /// Whether a range has so many values, which is what a restriction on the top property says.
    pub(super) fn has_values(&mut self, count: u64, range: Term) -> Term {
        let (mut pending, mut seen, mut columns) = (vec![range], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            if let Form::Values(set) = self.terms.form(term) {
                columns.extend([false, true].map(|side| (Arc::clone(set), side)));
            } else if *self.terms.form(term) == Form::Not {
                pending.push(!term);
            } else {
                pending.extend(self.terms.operands(term));
            }
        }
        // With both sides of each set, a crisp one is the same throughout a cell.
        let table = DataTable::new(&columns, self.reading);
        let (mut windows, mut is_decided) = (Vec::new(), columns.iter().all(|it| it.0.is_crisp()));
        for cell in 0..table.table.cells().len() {
            let ends = if is_decided { [0.0, 1.0] } else { [0.5; 2] };
            let example = table.value(cell, 0.5, || ends);
            match example.and_then(|it| self.terms.degree_of(range, &it)) {
                Some(1.0) => windows.push((cell, ends)),
                Some(0.0) => {}
                _ => is_decided = false,
            }
        }
        match table.count(windows) {
            (found, _) if found >= count => Term::TOP,
            (_, true) if is_decided && !table.has_unexamined() => Term::BOTTOM,
            _ => self.opaque(),
        }
    }

    /// The literals that are written with a datatype are among its values; the rest is unknown.
    pub(super) fn unknown_datatype(&mut self, datatype: &str) -> Term {
        let parts =
            [self.values(ValueSet::Space(ValueSpace::Other(datatype.into()))), self.opaque()];
        self.terms.max(parts)
    }

    /// A literal of an unknown datatype may denote any value of that datatype. In a model it can
    /// only stand for itself, which meets no other demand: so there is a model just where nothing
    /// depends on the value, and a refutation only if every value has one.
    fn unknown_literal(&mut self, datatype: &str, value: &Value) -> Term {
        let itself = self.values(ValueSet::Compare(Comparison::Equal, value.clone()));
        let denoted = self.values(ValueSet::Unknown(value.clone()));
        let either = self.terms.max([itself, denoted]);
        let undefined =
            self.kb.find::<DatatypeId>(datatype).filter(|&it| self.kb.datatype(it).is_none());
        match undefined.and_then(|it| self.datatypes[it.0 as usize]) {
            Some(members) => self.terms.min([either, members]),
            None => either,
        }
    }
}

/// Whether an axiom says something of every link of the top data property.
pub(super) fn needs_links(axiom: &Axiom, top: DataPropertyId) -> bool {
    if let Axiom::DataInclusion(sub, _) = axiom {
        return *sub == top;
    } else if let Axiom::Rule(rule) = axiom {
        return rule.body.iter().any(|atom| matches!(atom, Atom::HasValue(it, ..) if *it == top));
    }
    let mut is_mentioned = false;
    if matches!(
        axiom,
        Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::Key(..)
    ) {
        axiom.for_each_entity(&mut |entity| is_mentioned |= entity == Entity::from(top));
    }
    is_mentioned
}
