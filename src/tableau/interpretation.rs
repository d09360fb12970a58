//! Finite interpretations, and the degrees of terms in them.

use super::Tableau;
use super::graph::NodeId;
use crate::kb::{ClassId, Concept, Implication, Value, VariableId};
use crate::limits::work;
use crate::normalise::{Chain, Form, Inequality, RoleId, Rulebook, Term};
use crate::solver::tolerance::{STRICT_GAP, TOLERANCE};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeMap;

/// Elements are numbered from 0. Links stand in both directions.
#[derive(Debug, Default)]
pub(crate) struct Interpretation {
    /// By element, the node whose label it has.
    pub(super) nodes: Vec<NodeId>,
    /// By node, its first element.
    pub(super) elements: FxHashMap<NodeId, usize>,
    pub classes: Vec<(usize, ClassId, f64)>,
    pub quantified: Vec<(usize, Concept, f64)>,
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

    /// Adds the links, and the least that role inclusions and chains then demand, unless that is
    /// too much work.
    pub(super) fn add_links(
        &mut self,
        rules: &Rulebook,
        mut links: Vec<(usize, RoleId, usize, f64)>,
    ) -> Option<()> {
        let (roles, logic) = (&rules.roles, rules.logic());
        let mut joins = work::MODEL_JOINS;
        while let Some((from, role, to, degree)) = links.pop() {
            let degree = if roles[role].crisp && degree > TOLERANCE { 1.0 } else { degree };
            let known = self.links.get(&(role, from)).and_then(|links| links.get(&to));
            if degree <= known.unwrap_or(&0.0) + TOLERANCE {
                continue;
            }
            self.links.entry((role, from)).or_default().insert(to, degree);
            links.extend(
                roles[role]
                    .supers
                    .iter()
                    .map(|&(sup, slack)| (from, sup, to, logic.weakened(degree, slack))),
            );
            for Chain { links: path, sup, slack } in &roles.chains {
                for place in (0..path.len()).filter(|&place| path[place] == role) {
                    let backwards = path[..place].iter().rev().map(|role| role.inverse());
                    let ends = self.ends(rules, (to, degree), path[place + 1..].iter().copied());
                    for (start, before) in self.ends(rules, (from, 1.0), backwards) {
                        let joined = |&(end, after): &(usize, f64)| {
                            (start, *sup, end, logic.weakened(logic.t_norm(before, after), *slack))
                        };
                        joins = joins.checked_sub(1 + ends.len())?;
                        links.extend(ends.iter().map(joined));
                    }
                }
            }
            links.push((to, role.inverse(), from, degree));
        }
        Some(())
    }

    /// Where links by some roles lead, one after the other, and with what degree.
    fn ends(
        &self,
        rules: &Rulebook,
        start: (usize, f64),
        path: impl Iterator<Item = RoleId>,
    ) -> Vec<(usize, f64)> {
        path.fold(vec![start], |reached, role| {
            let mut best: BTreeMap<usize, f64> = BTreeMap::new();
            for (from, so_far) in reached {
                for (to, degree) in self.successors(role, from) {
                    let known = best.entry(to).or_default();
                    *known = known.max(rules.logic().t_norm(so_far, degree));
                }
            }
            best.into_iter().collect()
        })
    }

    pub(super) fn successors(
        &self,
        role: RoleId,
        element: usize,
    ) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.links.get(&(role, element)).into_iter().flatten().map(|(&to, &degree)| (to, degree))
    }
}

/// Computes the degrees of terms from those of the classes and links.
pub(super) struct Evaluation<'a> {
    tableau: &'a Tableau,
    model: &'a Interpretation,
    known: FxHashMap<(usize, Term), f64>,
}

impl<'a> Evaluation<'a> {
    pub fn new(tableau: &'a Tableau, model: &'a Interpretation) -> Self {
        Self { tableau, model, known: FxHashMap::default() }
    }

    /// For each neighbour, the degrees of its link and of the filler.
    fn neighbours(&mut self, element: usize, role: RoleId, filler: Term) -> Vec<(f64, f64)> {
        let Self { tableau, model, .. } = *self;
        let values = model.values.get(&(role, element)).into_iter().flatten();
        let values = values
            .map(|(value, &link)| (link, tableau.terms.degree_of(filler, value).unwrap_or(0.0)));
        let elements =
            model.successors(role, element).map(|(to, link)| (link, self.degree(to, filler)));
        values.chain(elements).collect()
    }

    /// The n-th greatest of link ⊗ filler.
    fn at_least(&mut self, element: usize, count: u32, role: RoleId, filler: Term) -> f64 {
        let (logic, neighbours) =
            (self.tableau.rules().logic(), self.neighbours(element, role, filler));
        let mut degrees: Vec<f64> =
            neighbours.into_iter().map(|(link, filler)| logic.t_norm(link, filler)).collect();
        degrees.sort_by(|a, b| b.total_cmp(a));
        degrees.get(count as usize - 1).copied().unwrap_or(0.0)
    }

    pub fn degree(&mut self, element: usize, term: Term) -> f64 {
        let Self { tableau, model, .. } = *self;
        let terms = &tableau.terms;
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
            Form::All(..) | Form::GoedelNotAll(..) | Form::AtMost(..) => {
                1.0 - self.degree(element, !term)
            }
            &Form::GoedelAll(role, filler) => (self.neighbours(element, role, filler).into_iter())
                .map(|(link, filler)| Implication::Goedel.apply(link - STRICT_GAP / 2.0, filler))
                .fold(1.0, f64::min),
            &Form::Some(role, filler) => self.at_least(element, 1, role, filler),
            &Form::AtLeast(count, role, filler) => self.at_least(element, count, role, filler),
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
            Some((value, _)) => value.to_f64().unwrap_or(0.0),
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
