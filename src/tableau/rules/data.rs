//! Data values, known and unknown, and the numbers that inequalities relate.

use crate::kb::{DatatypeReading, Value, VariableId, VariableKind};
use crate::normalise::{DataTable, Form, Inequality, RoleId, Term, ValueSet};
use crate::solver::{Cell, Lit, Piece, Real, Relation, Table, decimal, float};
use crate::tableau::Tableau;
use crate::tableau::graph::{NodeId, NodeKind};
use indexmap::IndexSet;
use num_rational::BigRational;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::sync::Arc;

/// What a tableau knows of data values and variables.
#[derive(Clone, Default)]
pub(in crate::tableau) struct DataValues {
    /// Known values beyond those of the rulebook.
    further_values: IndexSet<Value, FxBuildHasher>,
    /// Known values that need a node of their own, by the node that has them.
    value_nodes: FxHashMap<(NodeId, NodeId), NodeId>,
    /// Data nodes with sets that their point constraint does not have yet.
    pub outdated: Vec<NodeId>,
    tables: FxHashMap<Vec<Term>, Arc<DataTable>>,
    features: FxHashMap<(NodeId, RoleId), Real>,
    /// Each variable as a number and, once that is needed, as a degree.
    pub variables: FxHashMap<VariableId, (Real, Option<Lit>)>,
}

/// How many different values meet some demands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tableau) struct ValueCount {
    /// So many are known to; `u64::MAX` stands for that many or more.
    pub at_least: u64,
    /// Whether no other value does.
    pub is_exact: bool,
}

impl Tableau {
    pub(in crate::tableau) fn value(&self, value: NodeId) -> &Value {
        let stated = &self.rules().values;
        stated
            .get_index(value.index())
            .unwrap_or_else(|| &self.data.further_values[value.index() - stated.len()])
    }

    pub(in crate::tableau) fn known_value(&mut self, value: &Value) -> NodeId {
        let stated = &self.environment.rules.values;
        let index = stated.get_index_of(value);
        NodeId::value(
            index.unwrap_or_else(|| {
                stated.len() + self.data.further_values.insert_full(value.clone()).0
            }) as u32,
        )
    }

    /// As [`Self::lit`], at a neighbour of `from`. A known value is evaluated, not encoded.
    pub(in crate::tableau) fn lit_across(&mut self, from: NodeId, to: NodeId, term: Term) -> Lit {
        if !to.is_value() {
            return self.lit(to, term);
        }
        if let Some(degree) = self.terms.degree_of(term, self.value(to)) {
            return self.store.constant(degree);
        }
        let known = self.data.value_nodes.get(&(from, to)).copied();
        let node = known.unwrap_or_else(|| self.push_node(NodeKind::Known(from, to)));
        self.data.value_nodes.insert((from, to), node);
        self.lit(node, term)
    }

    /// Rd, and Rd̄ for a complement: x ≤ D(v). All such demands on one value make one constraint.
    pub(in crate::tableau) fn rule_datatype(&mut self, node: NodeId, set: Term, x: Lit) {
        self[node].extras_mut().point.sets.push((set, x));
        self.mark_outdated(node);
    }

    /// A demand on something unsupported or unknown. No model is proven to meet it.
    pub(in crate::tableau) fn rule_unknown(&mut self, node: NodeId, x: Lit) {
        self[node].extras_mut().unproven.push(x);
        self.mark_dirty(node);
    }

    fn mark_outdated(&mut self, node: NodeId) {
        if self.data.outdated.last() != Some(&node) {
            self.data.outdated.push(node);
        }
    }

    /// Replaces the constraint on an unknown value by one that has all of its sets.
    pub(in crate::tableau) fn update_value_constraint(&mut self, node: NodeId) {
        let point = &mut self[node].extras_mut().point;
        point.sets.sort();
        let (sets, lits): (Vec<Term>, Vec<Lit>) = point.sets.iter().copied().unzip();
        let (real, outdated) = (point.real, point.constraint.take());
        let table = self.data.tables.entry(sets).or_insert_with_key(|sets| {
            let column = |&term: &Term| {
                let negated = *self.terms.form(term) == Form::Not;
                let Form::Values(set) = self.terms.form(if negated { !term } else { term }) else {
                    return None;
                };
                Some((Arc::clone(set), negated))
            };
            let columns: Vec<_> = sets.iter().filter_map(column).collect();
            Arc::new(DataTable::new(&columns, self.environment.rules.settings.reading))
        });
        let table = Arc::clone(table);
        if let Some((constraint, _)) = outdated {
            self.store.retire(constraint);
        }
        let constraint = self.store.at_one_point(&lits, Arc::clone(&table.table), real);
        self[node].extras_mut().point.constraint = Some((constraint, table));
        self.mark_dirty(node);
    }

    /// A value that meets the present demands on an unknown one, if one is known to exist.
    pub fn chosen_value(&self, node: NodeId) -> Option<Value> {
        let Some((constraint, table)) =
            self[node].extras().and_then(|extras| extras.point.constraint.as_ref())
        else {
            return Some(Value::Number(0.0));
        };
        if let Some(number) = self.store.number_at(*constraint) {
            return self.value_at(node, number);
        }
        let (cell, position) = self.store.point_of(*constraint)?;
        table.value(cell, position, || {
            let mut windows = self.store.windows_of(*constraint).into_iter();
            windows.find(|window| window.0 == cell).map_or([position; 2], |window| window.1)
        })
    }

    /// A value at the number that inequalities have chosen, if one meets the demands. The solver
    /// knows a cell only by its span, which says nothing of gaps between floats or of long ends.
    fn value_at(&self, node: NodeId, number: &BigRational) -> Option<Value> {
        let (exact, nearest) = (Value::of_ratio(number.clone()), float(number));
        let fits = |value: &Value| {
            let mut demands = self[node].extras().into_iter().flat_map(|it| &it.point.sets);
            demands.all(|&(set, lit)| {
                !self.terms.is_crisp(set)
                    || !self.store.is_positive(lit)
                    || self.terms.degree_of(set, value) == Some(1.0)
            })
        };
        if fits(&exact) {
            // A model shows 1/3 as a decimal.
            return Some(if number.is_integer() { exact } else { Value::Number(nearest) });
        }
        let floats = [Value::Double(nearest), Value::Float(nearest as f32)];
        let is_owl = self.rules().settings.reading == DatatypeReading::Owl;
        floats.into_iter().find(|it| is_owl && *it.numeric() == exact && fits(it))
    }

    /// How many values meet the present demands on an unknown one.
    pub(in crate::tableau) fn count_values(&self, node: NodeId) -> ValueCount {
        let constraint = self[node].extras().and_then(|extras| extras.point.constraint.as_ref());
        let (at_least, is_exact) = constraint.map_or((u64::MAX, true), |(constraint, table)| {
            table.count(self.store.windows_of(*constraint))
        });
        ValueCount { at_least, is_exact }
    }

    /// The values that [`Self::count_values`] counts.
    pub(in crate::tableau) fn values_of(&self, node: NodeId) -> impl Iterator<Item = Value> + '_ {
        let constraint = self[node].extras().and_then(|extras| extras.point.constraint.as_ref());
        let free = constraint.is_none().then(|| (0..u32::MAX).map(|n| Value::Number(n.into())));
        let bound =
            constraint.map(|(constraint, table)| table.values(self.store.windows_of(*constraint)));
        free.into_iter().flatten().chain(bound.into_iter().flatten())
    }

    /// Where x > 0, the value at the node, if it is a number, is the real.
    pub(in crate::tableau) fn rule_real(&mut self, node: NodeId, real: Real, x: Lit) {
        let (mut terms, mut constant) = (vec![(1.0, real)], decimal(0.0));
        match self[node].kind {
            NodeKind::Known(_, value) => match self.value(value).ratio() {
                Some(number) => constant = -number,
                None => return self.rule_unknown(node, x),
            },
            _ => {
                let own =
                    self[node].extras_mut().point.real.unwrap_or_else(|| self.store.real(false));
                self[node].extras_mut().point.real = Some(own);
                self.mark_outdated(node);
                terms.push((-1.0, own));
            }
        }
        for sign in [1.0, -1.0] {
            let terms = terms.iter().map(|&(a, real)| (decimal(sign * a), real)).collect();
            self.store
                .relate(x, Relation { terms, constant: decimal(sign) * &constant, strict: false });
        }
    }

    /// The number that a feature has at a node, if it has one.
    pub fn feature(&mut self, node: NodeId, role: RoleId) -> Real {
        if let Some(&real) = self.data.features.get(&(node, role)) {
            return real;
        }
        let real = self.store.real(false);
        self.data.features.insert((node, role), real);
        let tie = self.terms.simple(Form::Values(Arc::new(ValueSet::Real(real))));
        let tied = !self.terms.some(role, !tie);
        self.assert(node, tied, 1.0);
        real
    }

    /// Where x > 0, the inequality holds between the numbers at the node, or fails.
    pub(in crate::tableau) fn rule_inequality(
        &mut self,
        node: NodeId,
        inequality: &Inequality,
        negated: bool,
        x: Lit,
    ) {
        self.note_more_than_order(node);
        let sign = if negated { -1.0 } else { 1.0 };
        let mut terms: Vec<_> = inequality
            .features
            .iter()
            .map(|&(a, role)| (decimal(sign * a.0), self.feature(node, role)))
            .collect();
        terms.extend(
            inequality
                .variables
                .iter()
                .map(|&(a, variable)| (decimal(sign * a.0), self.number_variable(variable))),
        );
        self.store.relate(
            x,
            Relation { terms, constant: decimal(sign * inequality.constant.0), strict: negated },
        );
    }

    pub fn number_variable(&mut self, variable: VariableId) -> Real {
        if let Some(&(real, _)) = self.data.variables.get(&variable) {
            return real;
        }
        self.completeness.lacks_individuals |= !self.graph.has_individuals;
        self.completeness.connect_all();
        let kind = self.rules().kb.variable_kind(variable);
        let real = self.store.real(kind != VariableKind::Free);
        self.data.variables.insert(variable, (real, None));
        if kind == VariableKind::Binary {
            self.degree_variable(variable);
        }
        real
    }

    /// A variable as a degree, which keeps it within [0, 1].
    pub(in crate::tableau) fn degree_variable(&mut self, variable: VariableId) -> Lit {
        let real = self.number_variable(variable);
        if let Some(&(_, Some(lit))) = self.data.variables.get(&variable) {
            return lit;
        }
        let lit =
            self.store.variable(self.rules().kb.variable_kind(variable) == VariableKind::Binary);
        let mut identity = Table::default();
        let cell = Cell { span: Some((0.0, 1.0)), ..Cell::default() };
        identity.push(cell, vec![Piece::Line(0.0, 1.0), Piece::Line(1.0, 0.0)]);
        self.store.at_one_point(&[lit, !lit], Arc::new(identity), Some(real));
        self.data.variables.insert(variable, (real, Some(lit)));
        lit
    }
}
