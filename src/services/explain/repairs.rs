//! Repairs of an inconsistency or an unsatisfiable class, by Reiter's hitting set tree. A repair is
//! given only once the reasoner has found a model of the whole ontology with it.

use super::justification::{Entailment, Justifier};
use super::{Citation, Explainer, cite};
use crate::kb::KnowledgeBase;
use crate::limits::work::{LEAST_REPAIR_TRIALS, REPAIR_STATEMENTS, REPAIR_TRIALS, REPAIRS};
use crate::reasoner::Reasoner;
use std::collections::BTreeSet;

/// A lowered degree is a multiple of one part in so many. The slightest change lets a class rise
/// above 0, which helps nobody, so its grid is coarse.
const CONSISTENCY_GRID: u32 = 1000;
const SATISFIABILITY_GRID: u32 = 10;

/// A change with which the ontology has a model, in which a class that was at fault is above 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repair {
    /// The axioms to remove, all of them.
    pub axioms: Vec<Citation>,
    /// A degree to which it is enough to lower the axiom instead, if there is just one.
    pub lower_to: Option<f64>,
    /// Whether it is proven that removing fewer axioms repairs nothing.
    pub fewest: bool,
}

enum Trial {
    Repaired,
    /// It is still at fault, by these statements if they were sought.
    Faulty(Vec<usize>),
    Undecided,
}

struct Search<'a> {
    justifier: &'a Justifier<'a>,
    fault: &'a Entailment,
    /// The runs of the reasoner that are left.
    trials: usize,
}

impl Explainer<'_> {
    /// The smallest repairs of a fault that has this justification.
    pub(super) fn repairs(&self, fault: &Entailment, justification: &[usize]) -> Vec<Repair> {
        let size = self.ontology.knowledge_base().statements().len().max(1);
        let trials = (REPAIR_STATEMENTS / size).clamp(LEAST_REPAIR_TRIALS, REPAIR_TRIALS);
        let mut search = Search { justifier: &self.justifier, fault, trials };
        let (mut found, fewest) = search.breadth_first(justification);
        if found.is_empty() {
            search.trials = trials;
            found.extend(search.depth_first(justification));
        }
        search.trials = trials;
        let repair = |removed: Vec<usize>| Repair {
            axioms: cite::axioms(self.ontology, self.justifier.reasoner, &removed),
            lower_to: if let [only] = removed[..] { search.lowered(only) } else { None },
            fewest: fewest || removed.len() == 1,
        };
        found.into_iter().map(repair).collect()
    }
}

impl Search<'_> {
    /// The repairs of the least size that has any, and whether every smaller set is proven to fail.
    fn breadth_first(&mut self, justification: &[usize]) -> (Vec<Vec<usize>>, bool) {
        let (mut level, mut is_proven) = (vec![(Vec::new(), justification.to_vec())], true);
        while !level.is_empty() {
            let mut candidates = BTreeSet::new();
            for (removed, conflict) in level.drain(..) {
                for position in conflict {
                    let mut larger: Vec<usize> = [&removed[..], &[position]].concat();
                    larger.sort_unstable();
                    candidates.insert(larger);
                }
            }
            let (mut found, mut is_decided) = (Vec::new(), true);
            for removed in candidates {
                match self.without(&removed, found.is_empty()) {
                    Trial::Repaired => found.push(removed),
                    Trial::Faulty(conflict) => level.push((removed, conflict)),
                    Trial::Undecided => is_decided = false,
                }
                if found.len() == REPAIRS {
                    break;
                }
            }
            if !found.is_empty() {
                return (found, is_proven);
            }
            is_proven &= is_decided;
        }
        (Vec::new(), false)
    }

    /// One repair where there are too many faults to try all: an axiom of each, the last stated.
    fn depth_first(&mut self, justification: &[usize]) -> Option<Vec<usize>> {
        let mut removed = vec![*justification.last()?];
        loop {
            match self.without(&removed, true) {
                Trial::Repaired => return Some(removed),
                Trial::Faulty(conflict) => {
                    removed.push(*conflict.last()?);
                    removed.sort_unstable();
                }
                Trial::Undecided => return None,
            }
        }
    }

    /// The greatest degree on the grid with which a statement does no harm, found by bisection.
    fn lowered(&mut self, position: usize) -> Option<f64> {
        let reasoner = self.justifier.reasoner;
        let statement = &reasoner.knowledge_base().statements()[position];
        if !cite::degree_matters(reasoner, &statement.axiom) {
            return None;
        }
        let is_class = self.fault.question().is_some();
        let grid = f64::from(if is_class { SATISFIABILITY_GRID } else { CONSISTENCY_GRID });
        let (mut harmless, mut harmful) = (0.0, (statement.degree * grid).ceil());
        while harmful - harmless > 1.0 {
            // Most axioms do harm at any degree, which the first trial shows.
            let middle =
                if harmless == 0.0 { 1.0 } else { f64::midpoint(harmless, harmful).floor() };
            match self.attempt(reasoner.knowledge_base().regraded(position, middle / grid), false) {
                Trial::Repaired => harmless = middle,
                Trial::Faulty(_) | Trial::Undecided => harmful = middle,
            }
        }
        (harmless > 0.0).then_some(harmless / grid)
    }

    fn without(&mut self, removed: &[usize], justifies: bool) -> Trial {
        if self.trials == 0 {
            return Trial::Undecided;
        }
        let kb = self.justifier.reasoner.knowledge_base();
        let mut trial = self.attempt(kb.without(removed), justifies);
        if let Trial::Faulty(conflict) = &mut trial {
            let kept: Vec<_> =
                (0..kb.statements().len()).filter(|at| !removed.contains(at)).collect();
            conflict.iter_mut().for_each(|position| *position = kept[*position]);
        }
        trial
    }

    fn attempt(&mut self, kb: KnowledgeBase, justifies: bool) -> Trial {
        if self.trials == 0 || self.justifier.stopped().is_some() {
            return Trial::Undecided;
        }
        self.trials -= 1;
        let reasoner = self.justifier.reasoner_of(kb, self.justifier.has_unique_names());
        let verdict = is_repaired(&reasoner, self.fault);
        self.justifier.note_limit(reasoner.limit_reached());
        match verdict {
            Some(true) => Trial::Repaired,
            Some(false) if !justifies => Trial::Faulty(Vec::new()),
            Some(false) => {
                let justifier = Justifier::new(&reasoner);
                let found = justifier.justify(self.fault);
                self.justifier.note_limit(justifier.stopped());
                found.map_or(Trial::Undecided, |it| Trial::Faulty(it.statements))
            }
            None => Trial::Undecided,
        }
    }
}

fn is_repaired(reasoner: &Reasoner, fault: &Entailment) -> Option<bool> {
    let Some(question) = fault.question() else { return reasoner.is_consistent() };
    let Ok(height) = reasoner.max_degree(question) else { return Some(false) };
    (height.lower > 0.0 || height.upper == 0.0).then_some(height.lower > 0.0)
}
