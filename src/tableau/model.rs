//! The finite interpretation that a complete tableau describes.

use super::Tableau;
use super::graph::{NodeId, NodeKind, Status};
use crate::kb::{ClassId, Value, VariableId};
use crate::normalise::{Form, Inequality, RoleId, Term};
use crate::solver::tolerance::TOLERANCE;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeMap;

/// Elements are numbered from 0. Links stand in both directions.
#[derive(Debug, Default)]
pub(crate) struct Interpretation {
    nodes: Vec<NodeId>,
    elements: FxHashMap<NodeId, usize>,
    pub classes: Vec<(usize, ClassId, f64)>,
    pub links: BTreeMap<(RoleId, usize), BTreeMap<usize, f64>>,
    pub values: BTreeMap<(RoleId, usize), IndexMap<Value, f64, FxBuildHasher>>,
    pub variables: Vec<(VariableId, f64)>,
}

impl Interpretation {
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn element(&self, node: NodeId) -> Option<usize> {
        self.elements.get(&node).copied()
    }

    fn successors(&self, role: RoleId, element: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.links.get(&(role, element)).into_iter().flatten().map(|(&to, &degree)| (to, degree))
    }
}

impl Tableau {
    /// The model, with each blocked node folded onto its blocker. `None` if that gives a
    /// functional role two neighbours: some knowledge bases have only infinite models.
    pub fn interpretation(&self) -> Option<Interpretation> {
        let mut model = Interpretation::default();
        let elements = (0..self.graph.nodes.len()).map(NodeId::at).filter(|&node| {
            matches!(self[node].kind, NodeKind::Nominal(_) | NodeKind::Generated(_))
                && self[node].status != Status::Absent
        });
        model.nodes =
            elements.clone().filter(|&node| self[node].status == Status::Present).collect();
        for node in elements {
            let mut stands_for = node;
            while let Status::Merged(other) | Status::Blocked(other) = self[stands_for].status {
                stands_for = other;
            }
            model.elements.insert(node, model.nodes.binary_search(&stands_for).ok()?);
        }
        let links = self.collect_links(&mut model)?;
        self.close_roles(&mut model, links);
        let is_functional = |&(role, _): &(RoleId, usize)| self.rules().roles[role].functional;
        if model.links.iter().any(|(key, neighbours)| is_functional(key) && neighbours.len() > 1) {
            return None;
        }
        let value_of = |variable| {
            self.data.variables.get(&variable).map_or(0.0, |&(real, _)| self.store.real_value(real))
        };
        model.variables =
            self.rules().kb.entities().map(|variable| (variable, value_of(variable))).collect();
        let mut classes = Vec::new();
        let mut evaluation =
            Evaluation { tableau: self, model: &model, known: FxHashMap::default() };
        for element in 0..model.size() {
            for (class, &term) in self.rules().kb.entities().zip(&self.rules().classes) {
                classes.extend(
                    Some((element, class, evaluation.degree(element, term)))
                        .filter(|row| row.2 > TOLERANCE),
                );
            }
        }
        model.classes = classes;
        Some(model)
    }

    /// Records the data values, and returns the links between elements.
    fn collect_links(
        &self,
        model: &mut Interpretation,
    ) -> Option<Vec<(usize, RoleId, usize, f64)>> {
        let mut links = Vec::new();
        for (element, &node) in model.nodes.iter().enumerate() {
            for link in self[node].links.iter().filter(|link| self.store.is_positive(link.lit)) {
                let degree = self.store.value(link.lit);
                let is_own = self.graph.is_child(link.to, node) && self[link.to].kept;
                if !is_own && !self.graph.is_root(link.to) && link.to != node {
                    continue;
                }
                if self.rules().roles.is_data(link.role) {
                    let value = if is_own {
                        self.chosen_value(link.to)?
                    } else {
                        self.value(link.to).clone()
                    };
                    let known = model
                        .values
                        .entry((link.role, element))
                        .or_default()
                        .entry(value)
                        .or_default();
                    *known = known.max(degree);
                } else {
                    links.push((element, link.role, model.element(link.to)?, degree));
                }
            }
        }
        Some(links)
    }

    /// Adds the links, and the least that role inclusions and transitivity then demand.
    fn close_roles(&self, model: &mut Interpretation, mut links: Vec<(usize, RoleId, usize, f64)>) {
        let (roles, logic) = (&self.rules().roles, self.rules().logic());
        while let Some((from, role, to, degree)) = links.pop() {
            let known = model.links.get(&(role, from)).and_then(|links| links.get(&to));
            if degree <= known.unwrap_or(&0.0) + TOLERANCE {
                continue;
            }
            model.links.entry((role, from)).or_default().insert(to, degree);
            links.push((to, role.inverse(), from, degree));
            links.extend(
                roles[role].supers.iter().map(|&(sup, slack)| (from, sup, to, degree - slack)),
            );
            if roles[role].transitive {
                for (near, role, far) in [(from, role, to), (to, role.inverse(), from)] {
                    let onward = model.successors(role, far);
                    links.extend(
                        onward.map(|(next, further)| {
                            (near, role, next, logic.t_norm(degree, further))
                        }),
                    );
                }
            }
        }
    }
}

/// Computes the degrees of unfolded classes, which have no variable.
struct Evaluation<'a> {
    tableau: &'a Tableau,
    model: &'a Interpretation,
    known: FxHashMap<(usize, Term), f64>,
}

impl Evaluation<'_> {
    fn degree(&mut self, element: usize, term: Term) -> f64 {
        let Self { tableau, model, .. } = *self;
        let (terms, logic) = (&tableau.terms, tableau.rules().logic());
        if let Form::Class(_) = terms.form(term) {
            return tableau.look_up(model.nodes[element], term).present;
        }
        if let Some(&degree) = self.known.get(&(element, term)) {
            return degree;
        }
        let degree = match terms.form(term) {
            Form::Nominal(nominal) => {
                f64::from(model.element(NodeId::at(*nominal as usize)) == Some(element))
            }
            Form::SelfLoop(role) => model
                .successors(*role, element)
                .find(|link| link.0 == element)
                .map_or(0.0, |link| link.1),
            Form::Variable(variable) => model.variables[variable.0 as usize].1,
            Form::Inequality(inequality) => {
                f64::from(self.excess(element, inequality) <= TOLERANCE)
            }
            Form::All(..) => 1.0 - self.degree(element, !term),
            Form::Some(role, filler) => {
                let values = model.values.get(&(*role, element)).into_iter().flatten();
                let values = values
                    .map(|(value, &link)| (link, terms.degree_of(*filler, value).unwrap_or(0.0)));
                let elements = model
                    .successors(*role, element)
                    .map(|(to, link)| (link, self.degree(to, *filler)));
                values
                    .chain(elements)
                    .map(|(link, filler)| logic.t_norm(link, filler))
                    .fold(0.0, f64::max)
            }
            Form::Constant(_)
            | Form::Class(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Min(_)
            | Form::Max(_)
            | Form::Sum(..)
            | Form::Function(..) => {
                terms.combine(term, |operand| Some(self.degree(element, operand))).unwrap_or(0.0)
            }
        };
        self.known.insert((element, term), degree);
        degree
    }

    fn excess(&self, element: usize, inequality: &Inequality) -> f64 {
        let number = |role: RoleId| match self
            .model
            .values
            .get(&(role, element))
            .and_then(IndexMap::first)
        {
            Some((Value::Number(number), _)) => *number,
            _ => 0.0,
        };
        let features = inequality.features.iter().map(|&(a, role)| a.0 * number(role));
        let variables = inequality
            .variables
            .iter()
            .map(|&(a, variable)| a.0 * self.model.variables[variable.0 as usize].1);
        features.chain(variables).sum::<f64>() + inequality.constant.0
    }
}
