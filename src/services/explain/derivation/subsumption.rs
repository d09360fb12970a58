//! Subsumptions by Łukasiewicz implication. C ⊑ D to degree d says D ≥ C − (1 − d) everywhere, so
//! the shortfalls along a chain add up. Under Gödel logic they are by its implication: D ≥ min(C, d), so the
//! weakest step counts. Degree 1 is a full inclusion, in every logic.

use super::Inference;
use super::agenda::{Agenda, Draft, Known};
use super::formula::Formula;
use super::operands::product;
use super::sources::{Node, Origin, PropertyOrigin};
use crate::kb::{Aggregation, Concept, Entity, Implication, TNorm};
use crate::solver::tolerance::TOLERANCE;

impl Agenda<'_> {
    fn chained(&self, first: Known, second: f64) -> Formula {
        Formula::from(first).implied(self.logic.slack_implication(), second)
    }

    pub(super) fn find_subsumption(&mut self, sub: Node, sup: Node) {
        let sources = self.sources;
        if sub == sup || *sources.concepts[sup] == Concept::Top {
            return self.offer(Draft::new(Inference::Evaluation, 1.0, &[]));
        }
        self.subsume_by_operands(sub, sources.concepts[sup]);
        for &origin in sources.origins.of(sup) {
            if let Origin::Subconcepts(position, all, by) = origin {
                let by = by.unwrap_or(self.logic.axiom_implication());
                let degree = if by == Implication::Inclusion { 1.0 } else { self.degree(position) };
                // The other implications are weaker than Gödel's.
                if self.logic.caps_inclusions() && by != Implication::Goedel && degree < 1.0 {
                    continue;
                }
                for between in all.iter().filter(|it| sources.node(it) != sup) {
                    let premise = self.subsumption(sub, between);
                    let draft =
                        Draft::new(Inference::Inclusion, self.chained(premise, degree), &[premise]);
                    self.offer(draft.by([position]));
                }
            } else if let Origin::Whole(whole @ Concept::And(..)) = origin {
                let premise = self.subsumption(sub, whole);
                self.offer(Draft::new(Inference::Decomposition, premise, &[premise]));
            }
        }
    }

    fn subsume_by_operands(&mut self, sub: Node, sup: &Concept) {
        let step =
            |formula: Formula, premises: &[_]| Draft::new(Inference::Evaluation, formula, premises);
        if let Concept::Or(_, all) = sup {
            for operand in all {
                let premise = self.subsumption(sub, operand);
                self.offer(step(premise.into(), &[premise]));
            }
        } else if let Concept::And(family, all) = sup
            && (self.logic.conjunction(*family) == TNorm::Minimum || self.logic.is_two_valued())
        {
            let premises: Vec<_> = all.iter().map(|it| self.subsumption(sub, it)).collect();
            let least = Formula::and(TNorm::Minimum, premises.iter().map(|&it| it.into()));
            self.offer(step(least, &premises));
        } else if let Concept::And(_, all) = sup
            && !self.logic.caps_inclusions()
        {
            self.subsume_by_conjuncts(sub, all);
        } else if let Concept::Aggregate(Aggregation::WeightedSum, all) = sup
            && !self.logic.is_two_valued()
            && !self.logic.caps_inclusions()
            && all.iter().all(|it| it.0 >= 0.0)
            && all.iter().map(|it| it.0).sum::<f64>() <= 1.0 + TOLERANCE
        {
            let premises: Vec<_> = all.iter().map(|it| self.subsumption(sub, &it.1)).collect();
            let terms = all.iter().zip(&premises).map(|(it, known)| product(it.0, known.degree));
            self.offer(step(Formula::BoundedSum(terms.collect()), &premises));
        } else if let Concept::Some(role, _) = sup {
            self.subsume_by_filler(sub, sup, role.property.into());
        } else if let Concept::DataSome(property, _) = *sup {
            self.subsume_by_filler(sub, sup, property.into());
        }
    }

    /// C ⊑ D₁ ⊗ D₂ and Dᵢ ⊑ Eᵢ give C ⊑ E₁ ⊗ E₂. No Dᵢ may serve twice, since x ⊗ x is less than x.
    fn subsume_by_conjuncts(&mut self, sub: Node, conjuncts: &[Concept]) {
        let sources = self.sources;
        'wholes: for &whole in &sources.concepts {
            let Concept::And(family, parts) = whole else { continue };
            let mut premises = vec![self.subsumption(sub, whole)];
            if self.logic.conjunction(*family) != TNorm::Lukasiewicz || premises[0].step.is_none() {
                continue;
            }
            let mut unused: Vec<_> = parts.iter().map(|it| sources.node(it)).collect();
            for conjunct in conjuncts {
                let all = unused.iter().map(|&part| self.subsumption(part, conjunct)).enumerate();
                let best = all.max_by(|a, b| a.1.degree.total_cmp(&b.1.degree));
                let Some((at, known)) = best else { continue 'wholes };
                unused.remove(at);
                premises.push(known);
            }
            let formula = Formula::and(TNorm::Lukasiewicz, premises.iter().map(|&it| it.into()));
            self.offer(Draft::new(Inference::Evaluation, formula, &premises));
        }
    }

    /// C ⊑ ∃R.D and D ⊑ E give C ⊑ ∃R.E.
    fn subsume_by_filler(&mut self, sub: Node, sup: &Concept, property: Entity) {
        let sources = self.sources;
        for &origin in sources.properties.of(property) {
            let PropertyOrigin::Restriction(between) = origin else { continue };
            let first = self.subsumption(sub, between);
            if first.step.is_none_or(|it| {
                sub != sources.node(between) && self.steps[it].inference == Inference::Evaluation
            }) {
                continue;
            }
            let second = if let (Concept::Some(r, d), Concept::Some(s, e)) = (between, sup)
                && r == s
            {
                self.subsumption(sources.node(d), e)
            } else if let (Concept::DataSome(_, d), Concept::DataSome(_, e)) = (between, sup) {
                self.inclusion(d, e)
            } else {
                continue;
            };
            self.offer(Draft::new(
                Inference::Evaluation,
                self.chained(first, second.degree),
                &[first, second],
            ));
        }
    }
}
