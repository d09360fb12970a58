//! The bounds of a concept from those of its operands, by interval arithmetic.

use super::agenda::{Agenda, Draft, Known};
use super::formula::Formula;
use super::{Inference, Side};
use crate::kb::{
    Aggregation, Comparison, Concept, Implication, IndividualId, Modifier, ModifierId, TNorm,
};

type Evaluation = Option<(Formula, Vec<Known>)>;

impl Agenda<'_> {
    pub(super) fn evaluate(&mut self, a: IndividualId, concept: &Concept, side: Side) {
        let constant = |degree: f64| Some((degree.into(), Vec::new()));
        let evaluation: Evaluation = match concept {
            Concept::Top => constant(1.0),
            Concept::Bottom => constant(0.0),
            Concept::Constant(degree) => constant(*degree),
            Concept::Nominal(b) if a == *b => constant(1.0),
            Concept::Nominal(b) => {
                if let Some(statement) = self.difference(a, *b) {
                    self.offer(Draft::new(Inference::Evaluation, 0.0, &[]).by(statement));
                }
                None
            }
            Concept::Not(operand) => {
                let known = self.member(a, operand, side.opposite());
                Some((Formula::from(known).negated(self.logic.negation()), vec![known]))
            }
            Concept::And(family, all) => {
                let known = self.members(a, all, side);
                Some((Formula::and(self.logic.conjunction(*family), formulas(&known)), known))
            }
            Concept::Or(family, all) => {
                let known = self.members(a, all, side);
                Some((Formula::or(self.logic.conjunction(*family), formulas(&known)), known))
            }
            Concept::Implies(by, first, second) => {
                let known = [self.member(a, first, side.opposite()), self.member(a, second, side)];
                let by = by.unwrap_or(self.logic.axiom_implication());
                Some((implication(by, known[0].degree, known[1].degree), known.into()))
            }
            Concept::Weighted(weight, operand) => {
                let known = self.member(a, operand, side);
                Some((product(*weight, known.degree), vec![known]))
            }
            Concept::Aggregate(aggregation, all) => {
                let known = self.members(a, all.iter().map(|it| &it.1), side);
                let weights = all.iter().map(|it| it.0).collect();
                let degrees = known.iter().map(|it| it.degree).collect();
                aggregate(*aggregation, weights, degrees).map(|formula| (formula, known))
            }
            Concept::Modified(modifier, operand) => {
                self.modified(*modifier, side, |agenda, side| agenda.member(a, operand, side))
            }
            Concept::Threshold(comparison, level, operand) => {
                self.threshold(a, *comparison, [level, operand], side)
            }
            Concept::Some(role, filler) => return self.quantify(a, *role, filler, (true, side)),
            Concept::All(role, filler) => return self.quantify(a, *role, filler, (false, side)),
            Concept::DataSome(property, range) => {
                return self.quantify_data(a, *property, range, (true, side));
            }
            Concept::DataAll(property, range) => {
                return self.quantify_data(a, *property, range, (false, side));
            }
            // Further links are always possible, so the known ones give only lower bounds.
            Concept::HasSelf(role) if side == Side::Lower => {
                let link = self.link(a, *role, a);
                Some((link.into(), vec![link]))
            }
            Concept::Cardinality(Comparison::AtLeast, count, role, filler)
                if side == Side::Lower =>
            {
                return self.count(a, *count as usize, *role, filler);
            }
            Concept::DataCardinality(Comparison::AtLeast, count, property, range)
                if side == Side::Lower =>
            {
                return self.count_data(a, *count as usize, *property, range);
            }
            Concept::SigmaCount(role, filler, individuals, quantifier) if side == Side::Lower => {
                return self.sigma_count(a, *role, filler, individuals, quantifier);
            }
            Concept::Quantified(quantifier, role, filler) => {
                return self.quantified(a, (quantifier, *role, filler), side).unwrap_or_default();
            }
            Concept::Class(_)
            | Concept::HasSelf(_)
            | Concept::Cardinality(..)
            | Concept::DataCardinality(..)
            | Concept::SigmaCount(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => None,
        };
        if let Some((formula, premises)) = evaluation {
            self.offer(Draft::new(Inference::Evaluation, formula, &premises));
        }
    }

    fn members<'c>(
        &mut self,
        a: IndividualId,
        concepts: impl IntoIterator<Item = &'c Concept>,
        side: Side,
    ) -> Vec<Known> {
        concepts.into_iter().map(|concept| self.member(a, concept, side)).collect()
    }

    /// A modifier that rises needs one bound of its operand, and any other both.
    pub(super) fn modified(
        &mut self,
        id: ModifierId,
        side: Side,
        mut operand: impl FnMut(&mut Self, Side) -> Known,
    ) -> Evaluation {
        let ontology = self.explainer.ontology;
        let modifier = &ontology.knowledge_base().modifier(id)?.body;
        modifier.validate().ok()?;
        let (known, (x, y)) = if modifier.points().is_sorted_by(|a, b| a.1 <= b.1) {
            let known = operand(self, side);
            (vec![known], (known.degree, modifier.apply(known.degree)))
        } else {
            let (low, high) = (operand(self, Side::Lower), operand(self, Side::Upper));
            (vec![low, high], extreme(modifier, low.degree, high.degree, side)?)
        };
        Some((Formula::Applied(ontology.short_name(id).into(), x, y), known))
    }

    fn threshold(
        &mut self,
        a: IndividualId,
        comparison: Comparison,
        [level, operand]: [&Concept; 2],
        side: Side,
    ) -> Evaluation {
        let own = self.member(a, operand, side);
        let tests: &[Comparison] = match (side, comparison) {
            (Side::Lower, Comparison::Equal) => &[Comparison::AtLeast, Comparison::AtMost],
            (Side::Lower, _) => &[comparison],
            (Side::Upper, Comparison::AtLeast | Comparison::Equal) => &[Comparison::Less],
            (Side::Upper, Comparison::Greater) => &[Comparison::AtMost],
            (Side::Upper, Comparison::AtMost) => &[Comparison::Greater],
            (Side::Upper, Comparison::Less) => &[Comparison::AtLeast],
        };
        let (mut premises, mut reason) = (vec![own], (0.0, comparison, 0.0));
        for &test in tests {
            let is_from_below = matches!(test, Comparison::AtLeast | Comparison::Greater);
            let near = if is_from_below { Side::Lower } else { Side::Upper };
            let (x, w) = (self.member(a, operand, near), self.member(a, level, near.opposite()));
            if !test.holds(x.degree.total_cmp(&w.degree)) {
                return (side == Side::Upper).then(|| (own.into(), vec![own]));
            }
            premises.extend([x, w].into_iter().filter(|it| it.step != own.step));
            reason = (x.degree, test, w.degree);
        }
        let degree = if side == Side::Lower { own.degree } else { 0.0 };
        Some((Formula::Provided(degree, reason), premises))
    }
}

fn formulas(known: &[Known]) -> impl Iterator<Item = Formula> {
    known.iter().map(|&it| it.into())
}

pub(super) fn product(weight: f64, degree: f64) -> Formula {
    Formula::Product(weight, Formula::from(degree).into())
}

pub(super) fn implication(by: Implication, x: f64, y: f64) -> Formula {
    let operands = [Formula::from(x).complement(), y.into()];
    match by {
        Implication::KleeneDienes => Formula::or(TNorm::Minimum, operands),
        Implication::Lukasiewicz => Formula::or(TNorm::Lukasiewicz, operands),
        Implication::Inclusion | Implication::Goedel => {
            let order = if x <= y { Comparison::AtMost } else { Comparison::Greater };
            Formula::Provided(by.apply(x, y), (x, order, y))
        }
    }
}

/// Where in an interval a modifier is least or greatest, and its degree there.
fn extreme(modifier: &Modifier, low: f64, high: f64, side: Side) -> Option<(f64, f64)> {
    let mut points = modifier.points();
    // Of a step at an end of the interval, only the side that faces the interval counts.
    let first = points.iter().rfind(|it| it.0 == low).copied();
    let last = points.iter().find(|it| it.0 == high).copied();
    points.retain(|it| low < it.0 && it.0 < high);
    points.extend([first, last].into_iter().flatten().filter(|_| low < high));
    let all = [low, high].map(|x| (x, modifier.apply(x))).into_iter().chain(points);
    let order = |a: &(f64, f64), b: &(f64, f64)| a.1.total_cmp(&b.1);
    if side == Side::Lower { all.min_by(order) } else { all.max_by(order) }
}

/// `None` unless the aggregate rises with each operand.
fn aggregate(kind: Aggregation, mut weights: Vec<f64>, mut degrees: Vec<f64>) -> Option<Formula> {
    if let Aggregation::SugenoIntegral | Aggregation::QuasiSugenoIntegral = kind {
        let at_least = |least: f64| weights.iter().zip(&degrees).filter(move |it| *it.1 >= least);
        let measure = |&least: &f64| at_least(least).map(|it| it.0).sum::<f64>().min(1.0);
        weights = degrees.iter().map(measure).collect();
    } else if let Aggregation::Owa
    | Aggregation::Choquet
    | Aggregation::Sugeno
    | Aggregation::QuasiSugeno = kind
    {
        degrees.sort_by(|x, y| y.total_cmp(x));
    }
    if kind == Aggregation::Choquet {
        (1..weights.len()).rev().for_each(|at| weights[at] -= weights[at - 1]);
    }
    if weights.iter().any(|weight| !(0.0..=1.0).contains(weight)) {
        return None;
    }
    let each = |term: &dyn Fn(f64, f64) -> Formula| -> Vec<Formula> {
        weights.iter().zip(&degrees).map(|(&weight, &degree)| term(weight, degree)).collect()
    };
    Some(match kind {
        Aggregation::WeightedSumZero if degrees.contains(&0.0) => 0.0.into(),
        Aggregation::WeightedSum
        | Aggregation::WeightedSumZero
        | Aggregation::Owa
        | Aggregation::Choquet => Formula::BoundedSum(each(&product)),
        Aggregation::WeightedMinimum => Formula::Minimum(each(&|w, x| {
            Formula::Maximum(vec![Formula::from(w).complement(), x.into()])
        })),
        Aggregation::WeightedMaximum | Aggregation::Sugeno | Aggregation::SugenoIntegral => {
            Formula::Maximum(each(&|w, x| Formula::Minimum(vec![w.into(), x.into()])))
        }
        Aggregation::QuasiSugeno | Aggregation::QuasiSugenoIntegral => {
            Formula::Maximum(each(&|w, x| Formula::BoundedDifference(vec![w.into(), x.into()])))
        }
    })
}
