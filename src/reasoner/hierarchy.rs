//! Classification: the superclasses of every class, and which of them are direct.

use super::Reasoner;
use super::answer::{Bounds, Hierarchy, Inconsistent, Subsumption};
use super::engine::{Engine, PRECISION};
use super::subsumers::{Superclasses, Task};
use super::told::too_deep_to_close;
use crate::kb::{ClassId, Implication, Logic};
use crate::limits::Limit;
use crate::prepare::{Term, Terms};
use crate::saturate::{self, Subsumers};

/// Up to this many classes with open pairs, all pairs are settled.
const SETTLED_CLASSES: usize = 400;

/// Beyond that, under Łukasiewicz logic, the steps that all of them share.
const SHARED_FUEL: u64 = 2_000_000;

/// A share of fewer steps would settle nothing.
const LEAST_FUEL: u64 = 2_000;

impl Engine {
    /// The classes that stand for their definition, and have no variable of their own.
    pub fn unfolded_classes(&self) -> Vec<ClassId> {
        let classes = self.rules().kb.entities::<ClassId>();
        classes
            .filter(|&class| self.rules().classes[class.0 as usize] != Terms::atom(class))
            .collect()
    }
}

impl Reasoner {
    pub(super) fn build_hierarchy(&self) -> Result<Hierarchy, Inconsistent> {
        let engine = self.engine();
        let rules = engine.rules();
        if let Some(hierarchy) = too_deep_to_close(rules) {
            if !hierarchy.complete {
                self.solvers.limits.report(Limit::Size);
            }
            return Ok(hierarchy);
        }
        // ⊤ comes last; what is above it is above every class.
        let terms: Vec<Term> = rules.classes.iter().copied().chain([Term::TOP]).collect();
        let saturated = self.timed("saturate", || {
            if self.options.plain {
                return vec![Subsumers::default(); terms.len()];
            }
            saturate::subsumers(rules, &self.solvers.limits, &terms)
        });
        let fuel = self.fuel_for(&saturated);
        let known =
            self.timed("classify", || self.settle_classes(engine, &terms, &saturated, fuel))?;
        drop(saturated);
        Ok(self.timed("arrange", || arrange(known, rules.settings.logic)))
    }

    /// Graded pairs are many and each can need a solver, so a large terminology gets a budget.
    fn fuel_for(&self, saturated: &[Subsumers]) -> u64 {
        let is_open = |class: &&Subsumers| {
            !class.closed || class.candidates.iter().any(|pair| pair.upper > pair.lower + PRECISION)
        };
        let open = saturated.iter().filter(is_open).count();
        if self.options.exhaustive
            || self.options.plain
            || self.logic().0 != Logic::Lukasiewicz
            || open <= SETTLED_CLASSES
        {
            return u64::MAX;
        }
        Some(SHARED_FUEL / open as u64).filter(|&share| share >= LEAST_FUEL).unwrap_or(0)
    }

    fn settle_classes(
        &self,
        engine: &Engine,
        terms: &[Term],
        saturated: &[Subsumers],
        fuel: u64,
    ) -> Result<Vec<Superclasses>, Inconsistent> {
        let (base, unfolded) = (engine.base()?, engine.unfolded_classes());
        let indices: Vec<usize> = (0..terms.len()).collect();
        // Work that shares a large base would depend on its order.
        let parallel = base.is_copied() || !engine.rules().mentions_individuals;
        self.map("classify", &indices, parallel, |&index| {
            let known = Task { engine, base, term: terms[index], unfolded: &unfolded, fuel }
                .run(&saturated[index])?;
            let is_settled = known.closed
                && known
                    .pairs
                    .iter()
                    .all(|pair| pair.included == Some(true) || pair.degree.is_exact());
            let Some(unfolding) =
                (!is_settled && fuel == u64::MAX).then(|| self.unfolding()).flatten()
            else {
                return Ok(known);
            };
            let term = unfolding.rules().classes.get(index).copied().unwrap_or(Term::TOP);
            let task = Task {
                engine: unfolding,
                base: unfolding.base()?,
                term,
                unfolded: &unfolding.unfolded_classes(),
                fuel,
            };
            Ok(Some(task.run(&Subsumers::default())?)
                .filter(|second| second.closed)
                .unwrap_or(known))
        })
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
            let (implication, degree) = match pair.included {
                Some(true) => (Implication::Inclusion, Bounds::at(1.0)),
                _ if pair.degree.lower > trivial => (graded, pair.degree),
                _ => {
                    hierarchy.complete &= pair.degree.upper <= trivial
                        && (logic != Logic::Zadeh || pair.included.is_some());
                    continue;
                }
            };
            hierarchy.complete &= logic != Logic::Zadeh || pair.included.is_some();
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
                    (a, b) if logic == Logic::Lukasiewicz => logic.t_norm(a, b),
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
