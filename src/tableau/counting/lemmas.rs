//! What every model must have where the neighbours at hand cannot meet the number restrictions.

use super::{AtMost, Counts};
use crate::solver::{Covering, ElementType, Lit};
use crate::tableau::Tableau;
use crate::tableau::graph::{Existential, Link, NodeId, Unnamed};
use crate::tableau::label::Subject;

impl Tableau {
    /// A binary literal that is 1 only if the neighbour serves an existential.
    fn serves_lit(&mut self, node: NodeId, index: usize, to: NodeId) -> Lit {
        let (x, holds) = (self[node].existentials[index].lit, self.witnessed_by(node, index, to));
        if self.store.is_binary(x) {
            return holds;
        }
        *self.applied.types.entry((x, to)).or_insert_with(|| {
            let serves = self.store.variable(true);
            self.store.at_most_max(x, &[holds, !serves]);
            serves
        })
    }

    /// A binary literal that is 1 only if an upper bound does not count the neighbour: the
    /// choose-rule, applied only where it matters.
    fn uncounted_lit(&mut self, node: NodeId, at_most: AtMost, to: NodeId) -> Lit {
        let link = self.link(node, at_most.role, to);
        let Some(x) = at_most.lit else { return !self.support(link) };
        if let Some(&uncounted) = self.applied.types.get(&(x, to)) {
            return uncounted;
        }
        let (outside, uncounted) =
            (self.lit_across(node, to, !at_most.filler), self.store.variable(true));
        if self.are_additive(outside, link) {
            let either = self.store.variable(false);
            self.at_most_either(either, outside, !link, 0.0);
            self.store.at_most_max(x, &[either, !uncounted]);
        } else {
            self.store.at_most_max(x, &[outside, !link, !uncounted]);
        }
        self.applied.types.insert((x, to), uncounted);
        uncounted
    }

    /// The NN-rule for number restrictions. A model may have any number of copies of a blockable
    /// predecessor, so one that a root counts must be a single element, with a name.
    pub(in crate::tableau) fn name_if_counted(
        &mut self,
        root: NodeId,
        at_most: AtMost,
        link: Link,
    ) {
        let Some(bound) = at_most.lit else { return };
        if link.role != at_most.role || !self.graph.is_blockable_predecessor(link.to, root) {
            return;
        }
        let is_counted = self.new_variable(Subject::Counted(link.to), true);
        self[link.to].extras_mut().unnamed.push(Unnamed {
            is_counted,
            bound,
            count: at_most.count,
        });
        let uncounted = self.uncounted_lit(root, at_most, link.to);
        self.store.at_most_max(Lit::ONE, &[uncounted, is_counted]);
    }

    /// An upper bound of a root that counts this generated node, and has not named it.
    pub(in crate::tableau) fn unnamed(&self, node: NodeId) -> Option<usize> {
        self[node].extras()?.unnamed.iter().position(|it| self.store.is_positive(it.is_counted))
    }

    /// The elements that `max n` counts get n names, in the order in which nodes turn out to be them.
    /// So the k-th such node has one of the first k names.
    pub(in crate::tableau) fn give_name(&mut self, node: NodeId, place: usize) {
        let Unnamed { is_counted, bound, count } =
            self[node].extras_mut().unnamed.swap_remove(place);
        // The names are of these very elements, so no nogood that uses them holds of others.
        self.store.set_scope(0);
        let mut names = self.graph.counted_neighbours.remove(&bound).unwrap_or_default();
        if names.len() < count as usize {
            self.graph.generated += 1;
            names.push(self.add_element());
        }
        let options: Vec<Lit> = names.iter().rev().map(|&name| self.same(name, node)).collect();
        self.store.at_most_max(is_counted, &options);
        self.graph.counted_neighbours.insert(bound, names);
    }

    /// The ≤-rule: of more neighbours than an upper bound allows, one is not counted, or two are
    /// the same. Says whether that was new.
    pub(super) fn rule_merge(&mut self, counts: &Counts, covering: &Covering) -> bool {
        (0..counts.upper.len()).any(|row| {
            let chosen = too_many(counts, covering, row);
            !chosen.is_empty() && self.merge_some(counts, row, &chosen)
        })
    }

    fn merge_some(
        &mut self,
        counts: &Counts,
        row: usize,
        chosen: &[&(NodeId, ElementType)],
    ) -> bool {
        let (node, at_most) = (counts.node, counts.upper[row]);
        let mut options: Vec<Lit> =
            chosen.iter().map(|&&(to, _)| self.uncounted_lit(node, at_most, to)).collect();
        let mut is_new = false;
        for (place, &(later, later_type)) in chosen.iter().enumerate().rev() {
            for &(earlier, earlier_type) in &chosen[..place] {
                if !self.graph.is_child(*later, node) {
                    options.push(self.same(*earlier, *later));
                    continue;
                }
                let same = *(self.applied.merged_children.entry((*earlier, *later)))
                    .or_insert_with(|| self.store.variable(true));
                for (row, &index) in counts.lower.iter().enumerate() {
                    if later_type.lower[row] && !earlier_type.lower[row] {
                        is_new |= self.take_over(node, index, [*earlier, *later], same);
                    }
                }
                options.push(same);
            }
        }
        self.add_lemma(options) || is_new
    }

    /// A child is never merged. Where it is the same as another neighbour, that one takes over
    /// what the child does for an existential, and the child is left with nothing to do.
    fn take_over(
        &mut self,
        node: NodeId,
        index: usize,
        [kept, child]: [NodeId; 2],
        same: Lit,
    ) -> bool {
        let Existential { lit, role, filler, .. } = self[node].existentials[index];
        if !self.applied.pairs.insert((same, lit)) {
            return false;
        }
        let fillers = [child, kept].map(|to| self.lit_across(node, to, filler));
        for [from, to] in [fillers, [child, kept].map(|to| self.link(node, role, to))] {
            self.store.at_most_max(from, &[to, !same]);
        }
        true
    }

    /// One of the binary literals is 1. Says whether that was new.
    fn add_lemma(&mut self, options: Vec<Lit>) -> bool {
        let is_new = !self.applied.lemmas.contains(&options);
        if is_new {
            self.store.at_most_max(Lit::ONE, &options);
            self.applied.lemmas.insert(options);
        }
        is_new
    }

    /// The ≥-rule. The bounds of `core` cannot be met with the types at hand. So a single neighbour
    /// has a better type, or two are the same, or a further element has a type that none of the
    /// proxies' dominates. That element gets a child. Says whether that was new.
    pub(super) fn rule_new_type(&mut self, counts: &Counts, core: &Covering) -> bool {
        let node = counts.node;
        let lower: Vec<usize> = (0..core.lower.len()).filter(|&row| core.lower[row] > 0).collect();
        let upper: Vec<usize> =
            (0..core.upper.len()).filter(|&row| core.upper[row].is_some()).collect();
        if lower.is_empty() {
            return false;
        }
        let in_core = |it: &ElementType| ElementType {
            lower: lower.iter().map(|&row| it.lower[row]).collect(),
            upper: upper.iter().map(|&row| it.upper[row]).collect(),
        };
        let useless =
            ElementType { lower: vec![false; lower.len()], upper: vec![false; upper.len()] };
        let types = maximal(core.types.iter().map(in_core).chain([useless.clone()]).collect());
        let mut singles: Vec<(NodeId, ElementType)> = counts
            .singles
            .iter()
            .map(|(to, it)| (*to, in_core(it)))
            .filter(|it| it.1 != useless)
            .collect();
        for to in self.candidates(counts, &lower, upper.is_empty()) {
            if singles.iter().all(|&(known, _)| known != to) {
                singles.push((to, useless.clone()));
            }
        }
        singles.sort_by_key(|&(to, _)| to);
        let rows = Rows {
            node,
            lower: lower.iter().map(|&row| counts.lower[row]).collect(),
            upper: upper.iter().map(|&row| counts.upper[row]).collect(),
        };
        let key = TypeLemma {
            lower: rows.lower.iter().map(|&index| self[node].existentials[index].lit).collect(),
            upper: rows.upper.iter().map(|it| (it.lit, it.role)).collect(),
            singles: singles.clone(),
            types: types.clone(),
        };
        if !self.applied.type_lemmas.insert(key) {
            return false;
        }
        let further = self.add_proxy(&rows, &singles, &types);
        if let ([index], []) = (&rows.lower[..], &rows.upper[..]) {
            self.demand_enough(node, *index, &singles, further);
            return true;
        }

        // An absorbed lower bound is cheaper to grant than its complement is to satisfy.
        let complements =
            rows.upper.iter().filter_map(|it| it.lit).filter(|lit| lit.is_complement());
        let mut options: Vec<Lit> =
            complements.filter(|&lit| self.store.is_binary(lit)).map(|lit| !lit).collect();
        options.push(further);
        for (place, (to, it)) in singles.iter().enumerate() {
            options.extend(self.improvements(&rows, *to, it));
            for (other, other_type) in &singles[..place] {
                if it.upper.iter().zip(&other_type.upper).any(|(&a, &b)| a && b) {
                    options.push(self.same(*other, *to));
                }
            }
        }
        for &index in &rows.lower {
            options.push(!self.support(self[node].existentials[index].lit));
        }
        self.add_lemma(options)
    }

    /// Single elements that serve nothing now, and that the further one should be told from: the
    /// values of scarce children and, for a lower bound alone, every root that has had its link.
    fn candidates(&self, counts: &Counts, lower: &[usize], is_alone: bool) -> Vec<NodeId> {
        let serves = |(it, _): &&(ElementType, _)| lower.iter().any(|&row| it.lower[row]);
        let mut candidates: Vec<NodeId> =
            counts.scarce.iter().filter(serves).flat_map(|(_, values)| values).copied().collect();
        if is_alone {
            let role = self[counts.node].existentials[counts.lower[lower[0]]].role;
            let linked =
                self[counts.node].links.iter().filter(|it| it.role == role).map(|it| it.to);
            let is_own_element = |&to: &NodeId| to.is_value() || self.merged_into(to).is_none();
            candidates.extend(linked.filter(|&to| self.graph.is_root(to)).filter(is_own_element));
        }
        candidates
    }

    /// Where x > 0, enough of the single neighbours serve the existential, or a further element does.
    fn demand_enough(
        &mut self,
        node: NodeId,
        index: usize,
        singles: &[(NodeId, ElementType)],
        further: Lit,
    ) {
        let Existential { lit, count, .. } = self[node].existentials[index];
        let mut terms = vec![(count, further)];
        terms.extend(singles.iter().map(|&(to, _)| (1, self.serves_lit(node, index, to))));
        let in_force = self.support(lit);
        self.store.at_least_count(in_force, &terms, count);
    }

    /// The literals of which one is 1 if the neighbour's type is not dominated by `it`.
    fn improvements(&mut self, rows: &Rows, to: NodeId, it: &ElementType) -> Vec<Lit> {
        let mut options = Vec::new();
        for (&at_most, _) in rows.upper.iter().zip(&it.upper).filter(|(_, counted)| **counted) {
            options.push(self.uncounted_lit(rows.node, at_most, to));
        }
        for (&index, _) in rows.lower.iter().zip(&it.lower).filter(|(_, serves)| !**serves) {
            options.push(self.serves_lit(rows.node, index, to));
        }
        options
    }

    /// A new child, and a literal that makes it none of the singles, and better than all the types.
    fn add_proxy(
        &mut self,
        rows: &Rows,
        singles: &[(NodeId, ElementType)],
        types: &[ElementType],
    ) -> Lit {
        let Existential { role, filler, .. } = self[rows.node].existentials[rows.lower[0]];
        let (child, exists) = (self.add_child(rows.node, role, filler), self.store.variable(true));
        for it in types {
            let options = self.improvements(rows, child, it);
            self.store.at_most_max(exists, &options);
        }
        // No rule could make it the node's parent, unless that is a root.
        for &(to, _) in singles
            .iter()
            .filter(|&&(to, _)| self.graph.is_root(to) || to == rows.node)
            .collect::<Vec<_>>()
        {
            let different =
                if to.is_value() { self.differs_from(child, to) } else { !self.same(to, child) };
            self.store.at_most(exists, different);
        }
        exists
    }
}

/// Some restrictions at a node.
struct Rows {
    node: NodeId,
    /// Positions among the node's existentials.
    lower: Vec<usize>,
    upper: Vec<AtMost>,
}

/// All that an application of the ≥-rule depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::tableau) struct TypeLemma {
    lower: Vec<Lit>,
    upper: Vec<(Option<Lit>, crate::normalise::RoleId)>,
    singles: Vec<(NodeId, ElementType)>,
    types: Vec<ElementType>,
}

/// The types that no other dominates, in a fixed order.
fn maximal(mut types: Vec<ElementType>) -> Vec<ElementType> {
    types.sort();
    types.dedup();
    let is_maximal =
        |&it: &&ElementType| types.iter().all(|other| other == it || !other.dominates(it));
    types.iter().filter(is_maximal).cloned().collect()
}

/// One more of the neighbours that an upper bound counts than it allows, singles first, if there
/// are so many that are of use.
fn too_many<'a>(
    counts: &'a Counts,
    covering: &Covering,
    row: usize,
) -> Vec<&'a (NodeId, ElementType)> {
    let size = counts.upper[row].count as usize + 1;
    let is_counted = |(_, it): &&(NodeId, ElementType)| it.upper[row];
    let mut chosen: Vec<_> = counts.singles.iter().filter(is_counted).take(size).collect();
    let mut is_missing: Vec<bool> = covering.lower.iter().map(|&missing| missing > 0).collect();
    for (_, free) in counts.proxies.iter().filter(|(_, it)| !it.upper.contains(&true)) {
        is_missing.iter_mut().zip(&free.lower).for_each(|(missing, serves)| *missing &= !serves);
    }
    while chosen.len() < size {
        let usefulness = |(_, it): &&(NodeId, ElementType)| {
            it.lower
                .iter()
                .zip(&is_missing)
                .filter(|&(&serves, &missing)| serves && missing)
                .count()
        };
        let best = counts.proxies.iter().filter(is_counted).rev().max_by_key(usefulness);
        let Some(best) = best.filter(|best| usefulness(best) > 0) else { return Vec::new() };
        is_missing.iter_mut().zip(&best.1.lower).for_each(|(missing, serves)| *missing &= !serves);
        chosen.push(best);
    }
    chosen
}
