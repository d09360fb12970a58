//! The finite interpretation that a complete tableau describes.
//!
//! The model that blocking promises is the infinite unravelling of the graph. A finite one loops
//! back instead, which can give an element a second parent, so it is checked before it is used.

use super::Tableau;
use super::graph::{NodeId, NodeKind, Status};
use super::interpretation::{Evaluation, Interpretation};
use crate::kb::Value;
use crate::limits::work;
use crate::normalise::RoleId;
use crate::solver::tolerance::{PRECISION, STRICT_GAP, TOLERANCE};
use rustc_hash::{FxHashMap, FxHashSet};

/// The elements of a model, before it has any degree.
#[derive(Default)]
struct Skeleton {
    model: Interpretation,
    /// By element, how often a blocked node has been unravelled on the way to it.
    unravellings: Vec<usize>,
    /// By element and child of its node, the elements that the child stands for there.
    children: FxHashMap<(usize, NodeId), Vec<usize>>,
}

impl Skeleton {
    fn add(&mut self, node: NodeId, unravellings: usize) -> usize {
        self.model.elements.entry(node).or_insert(self.model.nodes.len());
        self.model.nodes.push(node);
        self.unravellings.push(unravellings);
        self.model.nodes.len() - 1
    }
}

impl Tableau {
    /// A finite model, if one is found: some knowledge bases have only infinite ones.
    pub fn interpretation(&self) -> Option<Interpretation> {
        let mut model = (0..=work::UNRAVELLINGS).find_map(|unravellings| {
            self.with_degrees(self.skeleton(unravellings)?).filter(|model| self.keeps_counts(model))
        })?;
        let (mut classes, mut quantified) = (Vec::new(), Vec::new());
        let mut evaluation = Evaluation::new(self, &model);
        for element in 0..model.size() {
            for (class, &term) in self.rules().kb.entities().zip(&self.rules().classes) {
                let degree = evaluation.degree(element, term);
                classes.extend((degree > TOLERANCE).then_some((element, class, degree)));
            }
            for (concept, term) in self.rules().quantified.all() {
                let degree = evaluation.degree(element, term);
                quantified.extend((degree > TOLERANCE).then(|| (element, concept.clone(), degree)));
            }
        }
        (model.classes, model.quantified) = (classes, quantified);
        Some(model)
    }

    /// The node that one is merged into or blocked by, or else itself.
    fn stands_for(&self, mut node: NodeId) -> NodeId {
        while let Status::Merged(other) | Status::Blocked(other) = self[node].status {
            node = other;
        }
        node
    }

    /// The children that are elements of their own.
    fn element_children(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        self[node].children.iter().copied().filter(|&child| {
            matches!(self[child].kind, NodeKind::Generated(_))
                && !matches!(self[child].status, Status::Absent | Status::Merged(_))
        })
    }

    /// Every node as often as it is counted. A blocked one is a copy of its blocker so many times
    /// along a branch, and after that the blocker itself.
    fn skeleton(&self, unravellings: usize) -> Option<Skeleton> {
        let mut skeleton = Skeleton::default();
        let nodes = (0..self.graph.nodes.len()).map(NodeId::at);
        if self.has_cuts() || nodes.clone().any(|node| self.is_blocked_by_order(node)) {
            return None;
        }
        for node in nodes.clone().filter(|&node| self[node].status == Status::Present) {
            if matches!(self[node].kind, NodeKind::Nominal(_) | NodeKind::Generated(_)) {
                skeleton.add(node, 0);
            }
        }
        let (first, mut element) = (skeleton.model.size(), 0);
        while let Some(&node) = skeleton.model.nodes.get(element) {
            let so_far = skeleton.unravellings[element];
            for child in self.element_children(node) {
                let (source, count) = (self.stands_for(child), self[child].multiplicity as usize);
                let below = so_far + usize::from(source != child);
                if skeleton.model.size() + count > first + work::MODEL_ELEMENTS {
                    return None;
                }
                let mut elements = if so_far > unravellings {
                    // A copy past the last level shares the children of the node's first element.
                    skeleton.children[&(skeleton.model.elements[&node], child)].clone()
                } else if below > unravellings || (source == child && element < first) {
                    vec![skeleton.model.elements[&source]]
                } else {
                    Vec::new()
                };
                while elements.len() < count {
                    elements.push(skeleton.add(source, below));
                }
                skeleton.children.insert((element, child), elements);
            }
            element += 1;
        }
        for node in nodes.filter(|&node| matches!(self[node].status, Status::Merged(_))) {
            let element = skeleton.model.element(self.stands_for(node));
            skeleton.model.elements.extend(element.map(|element| (node, element)));
        }
        Some(skeleton)
    }

    /// Adds the links, the data values and the variables.
    fn with_degrees(
        &self,
        Skeleton { mut model, children, .. }: Skeleton,
    ) -> Option<Interpretation> {
        let mut links = Vec::new();
        let mut shared: FxHashSet<Value> = FxHashSet::default();
        for element in 0..model.size() {
            let node = model.nodes[element];
            let values = self.choose_values(node, &mut shared)?;
            for link in self[node].cached() {
                links.push((element, link.role, model.element(link.to)?, link.degree));
            }
            for link in self[node].to_named_parent() {
                links.push((
                    element,
                    link.role,
                    model.element(link.to)?,
                    self.store.value(link.lit),
                ));
            }
            for link in self[node].links.iter().filter(|link| self.store.is_positive(link.lit)) {
                let degree = self.store.value(link.lit);
                if self.rules().roles.is_data(link.role) {
                    let known = link.to.is_value().then(|| self.value(link.to));
                    for value in values.get(&link.to).into_iter().flatten().chain(known) {
                        let values = model.values.entry((link.role, element)).or_default();
                        let known = values.entry(value.clone()).or_default();
                        *known = known.max(degree);
                    }
                } else if link.to == node {
                    links.push((element, link.role, element, degree));
                } else if self.graph.is_root(link.to) && self[node].parent() != Some(link.to) {
                    links.push((element, link.role, model.element(link.to)?, degree));
                } else {
                    let ends = children.get(&(element, link.to)).into_iter().flatten();
                    links.extend(ends.map(|&to| (element, link.role, to, degree)));
                }
            }
        }
        model.add_links(self.rules(), links)?;
        let value_of = |variable| {
            self.data.variables.get(&variable).map_or(0.0, |&(real, _)| self.store.real_value(real))
        };
        model.variables =
            self.rules().kb.entities().map(|variable| (variable, value_of(variable))).collect();
        Some(model)
    }

    /// The values that each data child of a node stands for. `shared` has those that other
    /// individuals have taken.
    fn choose_values(
        &self,
        node: NodeId,
        shared: &mut FxHashSet<Value>,
    ) -> Option<FxHashMap<NodeId, Vec<Value>>> {
        let roles = |child: NodeId| {
            self[node].links.iter().filter(move |link| link.to == child).map(|link| link.role)
        };
        let must_differ = |child: NodeId| {
            roles(child).any(|role| {
                let mut counted = self[node].existentials.iter().filter(|it| it.count > 1);
                self.compares_values(node, role)
                    || counted.any(|it| it.role == role && self.store.is_positive(it.lit))
            })
        };
        let known = self[node].links.iter().filter(|link| link.to.is_value());
        let mut own: FxHashSet<Value> = known.map(|link| self.value(link.to).clone()).collect();
        let mut chosen = FxHashMap::default();
        for &child in &self[node].children {
            let count = self[child].multiplicity as usize;
            if count == 0 || !matches!(self[child].kind, NodeKind::Unknown(_)) {
                continue;
            }
            if !must_differ(child) {
                chosen.insert(child, vec![self.chosen_value(child)?]);
                continue;
            }
            let is_shared = self.graph.is_individual(node)
                && self[node].links.iter().any(|link| {
                    link.to == child && self.rules().roles[link.role].has_shared_values
                });
            let is_free = |value: &Value| {
                let is_taken =
                    is_shared && (shared.contains(value) || self.rules().values.contains(value));
                !is_taken && !own.contains(value)
            };
            let free = self.values_of(child).filter(is_free);
            let mut values = Vec::from_iter(free.take(count.min(work::MODEL_ELEMENTS)));
            // It may be one of the values that are counted already, which the counts will show.
            if values.is_empty() && !roles(child).any(|role| self.compares_values(node, role)) {
                values.extend(self.chosen_value(child));
            }
            if values.len() < count {
                return None;
            }
            own.extend(values.iter().cloned());
            shared.extend(values.iter().filter(|_| is_shared).cloned());
            chosen.insert(child, values);
        }
        Some(chosen)
    }

    /// Whether looping back has broken no functional role, disjointness or number restriction.
    fn keeps_counts(&self, model: &Interpretation) -> bool {
        let roles = &self.rules().roles;
        let fits =
            |(&(role, from), ends): (&(RoleId, usize), &std::collections::BTreeMap<usize, f64>)| {
                let overlaps = |&other: &RoleId| {
                    model.successors(other, from).any(|(to, _)| ends.contains_key(&to))
                };
                (ends.len() <= 1 || !roles[role].functional)
                    && !roles[role].disjoint.iter().any(overlaps)
            };
        // Under Gödel logic the least difference between two degrees can decide another.
        let noise = if self.rules().logic().has_strict_comparisons() {
            STRICT_GAP / 2.0
        } else {
            PRECISION
        };
        let mut evaluation = Evaluation::new(self, model);
        model.links.iter().all(fits)
            && model.nodes.iter().enumerate().all(|(element, &node)| {
                let lower = self[node]
                    .existentials
                    .iter()
                    .filter(|it| it.count > 1)
                    .map(|it| (it.term, it.lit));
                let upper = self.at_most(node).filter_map(|it| Some((it.term, it.lit?)));
                lower.chain(upper).all(|(term, lit)| {
                    evaluation.degree(element, term) >= self.store.value(lit) - noise
                })
            })
    }
}
