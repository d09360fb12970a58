//! Classification: the superclasses of every class, and which of them are direct.

use super::Reasoner;
use super::answer::{Bounds, Hierarchy, Inconsistent, Subsumption};
use super::engine::Engine;
use super::subsumers::{Superclasses, Task, Wanted};
use super::told::too_deep_to_close;
use crate::kb::{ClassId, Implication, Logic};
use crate::limits::Limit;
use crate::limits::work;
use crate::normalise::Term;
use crate::saturate::{self, Subsumers};
use crate::solver::tolerance::PRECISION;

impl Reasoner {
    pub(super) fn build_hierarchy(&self) -> Result<Hierarchy, Inconsistent> {
        let rules = self.engine().rules();
        if let Some(hierarchy) = too_deep_to_close(rules) {
            if !hierarchy.complete {
                self.solvers.limits.report(Limit::Size);
            }
            return Ok(hierarchy);
        }
        let known = self.superclasses(Wanted::Pairs)?;
        Ok(self.timed("arrange", || arrange(known, rules.logic())))
    }

    /// Those of each class, and last those of ⊤, which are above every class.
    pub(super) fn superclasses(&self, wanted: Wanted) -> Result<Vec<Superclasses>, Inconsistent> {
        let engine = self.engine();
        let rules = engine.rules();
        let terms: Vec<Term> = rules.classes.iter().copied().chain([Term::TOP]).collect();
        let saturated = self.timed("saturate", || {
            if self.options.plain {
                return vec![Subsumers::default(); terms.len()];
            }
            saturate::subsumers(rules, &self.solvers.limits, &terms)
        });
        self.timed("classify", || self.settle_classes(engine, &terms, saturated, wanted))
    }

    /// The steps for each of so many classes. Graded pairs are many and each can need a solver.
    fn share_of(&self, shared: u64, classes: usize) -> u64 {
        if self.options.exhaustive || self.options.plain || self.logic().0.is_decidable() {
            return u64::MAX;
        }
        Some(shared / classes as u64)
            .filter(|&share| share >= work::LEAST_STEPS_PER_CLASS)
            .unwrap_or(0)
    }

    fn settle_classes(
        &self,
        engine: &Engine,
        terms: &[Term],
        saturated: Vec<Subsumers>,
        wanted: Wanted,
    ) -> Result<Vec<Superclasses>, Inconsistent> {
        let (base, logic) = (engine.base()?, self.logic().0);
        let task = |index: usize| Task { engine, base, term: terms[index], wanted };
        let mut known: Vec<Superclasses> = saturated
            .into_iter()
            .enumerate()
            .map(|(index, class)| task(index).start(&class))
            .collect();
        let mut open: Vec<usize> =
            (0..terms.len()).filter(|&index| known[index].is_open(logic)).collect();
        let is_few = open.len() <= work::FEW_CLASSES;
        // Work that shares a large base would depend on its order.
        let parallel = base.is_copied() || !engine.rules().mentions_individuals;
        let mut shared = work::FIRST_PASS_STEPS;
        while !open.is_empty() {
            let steps = self.share_of(shared, open.len());
            let refined = self.map("classify", &open, parallel, |&index| {
                task(index).refine(&known[index], steps)
            })?;
            open.iter().zip(refined).for_each(|(&index, refined)| known[index] = refined);
            let before = open.len();
            open.retain(|&index| known[index].is_open(logic));
            // More work is worth it for as long as it settles a good share of the classes.
            let has_paid =
                (is_few || wanted == Wanted::Heights) && open.len() < before - before / 4;
            if steps == u64::MAX || !has_paid || shared >= work::LAST_PASS_STEPS {
                break;
            }
            shared *= work::PASS_GROWTH;
        }
        let inexact: Vec<usize> =
            (0..terms.len()).filter(|&index| !known[index].is_exact()).collect();
        if is_few
            && !inexact.is_empty()
            && let Some(engine) = self.unfolding()
        {
            let base = engine.base()?;
            let steps = self.share_of(shared, inexact.len());
            let second = self.map("classify", &inexact, base.is_copied(), |&index| {
                let term = engine.rules().classes.get(index).copied().unwrap_or(Term::TOP);
                let task = Task { engine, base, term, wanted };
                task.refine(&task.start(&Subsumers::default()), steps)
            })?;
            for (&index, second) in
                inexact.iter().zip(second).filter(|(_, second)| second.is_exact())
            {
                known[index] = second;
            }
        }
        Ok(known)
    }
}

/// The hierarchy, from the superclasses of each class and then of ⊤.
fn arrange(mut known: Vec<Superclasses>, logic: Logic) -> Hierarchy {
    let mut hierarchy =
        Hierarchy { complete: known.iter().all(|class| class.closed), ..Hierarchy::default() };
    let mut floors = vec![0.0; known.len()];
    for pair in known.pop().into_iter().flat_map(|top| top.pairs) {
        floors[pair.sup.0 as usize] = pair.degree.lower;
    }
    let satisfiable: Vec<bool> = known.iter().map(|class| class.height.upper > 0.0).collect();
    let graded = logic.query_implication();
    hierarchy.subsumptions.reserve(known.iter().map(|class| class.pairs.len()).sum());
    let mut starts = Vec::with_capacity(known.len() + 1);
    for (index, class) in known.into_iter().enumerate() {
        let sub = ClassId(index as u32);
        starts.push(hierarchy.subsumptions.len());
        if !satisfiable[index] {
            hierarchy.unsatisfiable.push(sub);
            continue;
        }
        hierarchy.heights.extend((class.height.lower < 1.0).then_some((sub, class.height)));
        for pair in
            class.pairs.iter().filter(|pair| pair.sup != sub && satisfiable[pair.sup.0 as usize])
        {
            let trivial = graded.apply(class.height.upper, floors[pair.sup.0 as usize]) + PRECISION;
            hierarchy.complete &= logic.query_decides_inclusion() || pair.included.is_some();
            let (implication, degree) = if pair.included == Some(true) {
                (Implication::Inclusion, Bounds::at(1.0))
            } else if pair.degree.lower > trivial {
                (graded, pair.degree)
            } else {
                hierarchy.complete &= pair.degree.upper <= trivial;
                continue;
            };
            hierarchy.subsumptions.push(Subsumption {
                sub,
                sup: pair.sup,
                implication,
                degree,
                direct: true,
            });
        }
    }
    starts.push(hierarchy.subsumptions.len());
    mark_indirect(&mut hierarchy.subsumptions, &starts, logic);
    hierarchy
}

/// For each row, whether it is a full inclusion whose converse holds too. The rows of class i
/// start at `starts[i]`.
pub(super) fn equivalences(rows: &[Subsumption], starts: &[usize]) -> Vec<bool> {
    let is_mutual = |row: &Subsumption| {
        let above = &rows[starts[row.sup.0 as usize]..starts[row.sup.0 as usize + 1]];
        above
            .binary_search_by_key(&row.sub, |converse| converse.sup)
            .is_ok_and(|converse| above[converse].implication == Implication::Inclusion)
    };
    rows.iter().map(|row| row.implication == Implication::Inclusion && is_mutual(row)).collect()
}

/// A row is indirect if two others, by way of a class equivalent to neither end, give as much.
fn mark_indirect(rows: &mut [Subsumption], starts: &[usize], logic: Logic) {
    let equivalent = equivalences(rows, starts);
    // A full inclusion outranks every graded row.
    let strength = |row: &Subsumption| {
        if row.implication == Implication::Inclusion { 2.0 } else { row.degree.lower }
    };
    let mut implied = vec![0.0f64; starts.len()];
    for own in starts.windows(2).map(|pair| pair[0]..pair[1]) {
        let mut order: Vec<usize> = own.clone().filter(|&index| !equivalent[index]).collect();
        // Those with the most superclasses come first, and what they include need not be visited.
        let above = |index: usize| {
            starts[rows[index].sup.0 as usize]..starts[rows[index].sup.0 as usize + 1]
        };
        order.sort_by_key(|&index| std::cmp::Reverse(above(index).len()));
        own.clone().for_each(|index| implied[rows[index].sup.0 as usize] = 0.0);
        for first in order {
            if implied[rows[first].sup.0 as usize] > 1.0 {
                continue;
            }
            for second in above(first).filter(|&second| !equivalent[second]) {
                let through = match (strength(&rows[first]), strength(&rows[second])) {
                    (a, b) if a > 1.0 || b > 1.0 => a.min(b),
                    // Only a residuum chains by the t-norm.
                    (a, b) if logic.query_decides_inclusion() => logic.t_norm(a, b),
                    _ => 0.0,
                };
                let best = &mut implied[rows[second].sup.0 as usize];
                *best = best.max(through);
            }
        }
        for index in own {
            rows[index].direct = equivalent[index]
                || implied[rows[index].sup.0 as usize] < strength(&rows[index]) - PRECISION;
        }
    }
}
