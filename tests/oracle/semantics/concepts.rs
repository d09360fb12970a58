//! The degree of an element in a concept.

use super::{Semantics, compares, greatest, least, truth};
use fzowl::kb::*;

impl Semantics<'_> {
    pub fn concept(&self, concept: &Concept, x: usize) -> f64 {
        let world = self.world;
        let of = |operand| self.concept(operand, x);
        self.in_logic(match concept {
            Concept::Top => 1.0,
            Concept::Bottom => 0.0,
            Concept::Constant(degree) => *degree,
            Concept::Class(class) => world.class(*class, x),
            Concept::Nominal(a) => truth(world.element(*a) == x),
            Concept::Not(operand) => self.not(of(operand)),
            Concept::And(family, all) => {
                all.iter().map(of).fold(1.0, |a, b| self.and(*family, a, b))
            }
            Concept::Or(family, all) => all.iter().map(of).fold(0.0, |a, b| self.or(*family, a, b)),
            Concept::Implies(kind, c, d) => self.implies(self.stated(*kind), of(c), of(d)),
            Concept::Some(..) | Concept::All(..) if self.is_costly(concept) => {
                self.extension(concept)[x]
            }
            Concept::Some(role, c) => self.exists(*role, x, |y| self.concept(c, y)),
            Concept::All(role, c) => self.all(*role, x, |y| self.concept(c, y)),
            Concept::HasSelf(role) => world.link(*role, x, x),
            Concept::DataSome(t, d) => self.exists_value(*t, x, |v| self.range(d, v)),
            Concept::DataAll(t, d) => least(
                world.values(*t, x).iter().map(|(v, link)| self.only(*link, self.range(d, v))),
            ),
            Concept::Cardinality(op, number, role, c) => {
                let links = world.successors(*role, x);
                self.count(*op, *number, links.map(|(y, link)| (link, self.concept(c, y))))
            }
            Concept::DataCardinality(op, number, t, d) => {
                let values = world.values(*t, x).iter();
                self.count(*op, *number, values.map(|(v, link)| (*link, self.range(d, v))))
            }
            Concept::Modified(modifier, operand) => self.modify(*modifier, of(operand)),
            Concept::Weighted(weight, operand) => weight * of(operand),
            Concept::Aggregate(kind, all) => {
                self.denoise(self.aggregate(*kind, all.iter().map(|(w, c)| (*w, of(c))).collect()))
            }
            Concept::Threshold(op, bound, operand) => {
                let degree = of(operand);
                degree * truth(compares(degree - of(bound), *op, self.slack))
            }
            Concept::SigmaCount(role, c, individuals, range) => {
                let term =
                    |y| self.and(Connective::Logic, world.link(*role, x, y), self.concept(c, y));
                let count = individuals.iter().map(|&a| term(world.element(a))).sum();
                self.range(range, &Value::Number(self.denoise(count)))
            }
            Concept::Quantified(..) => self.quantified(concept, x),
            Concept::Variable(variable) => self.denoise(world.variables[variable.index()]),
            Concept::Compare(expression, op) => truth(self.satisfies(expression, *op, x)),
            _ => panic!("no meaning for {concept:?}"),
        })
    }

    /// Following each path through nested quantifiers takes size^depth steps.
    fn is_costly(&self, concept: &Concept) -> bool {
        fn filler(concept: &Concept) -> Option<&Concept> {
            if let Concept::Some(_, c) | Concept::All(_, c) = concept { Some(c) } else { None }
        }
        std::iter::successors(Some(concept), |&c| filler(c)).count() > 4
    }

    /// The degree of every element, one quantifier after the other.
    fn extension(&self, concept: &Concept) -> Vec<f64> {
        let elements = self.world.elements();
        let (Concept::Some(role, c) | Concept::All(role, c)) = concept else {
            return elements.map(|x| self.concept(concept, x)).collect();
        };
        let filler = self.extension(c);
        let degree = |x| match concept {
            Concept::All(..) => self.all(*role, x, |y| filler[y]),
            _ => self.exists(*role, x, |y| filler[y]),
        };
        elements.map(|x| self.in_logic(degree(x))).collect()
    }

    fn all(&self, role: Role, x: usize, filler: impl Fn(usize) -> f64) -> f64 {
        least(self.world.successors(role, x).map(|(y, link)| self.only(link, filler(y))))
    }

    fn exists(&self, role: Role, x: usize, filler: impl Fn(usize) -> f64) -> f64 {
        let links = self.world.successors(role, x);
        greatest(links.map(|(y, link)| self.and(Connective::Logic, link, filler(y))))
    }

    fn exists_value(&self, t: DataPropertyId, x: usize, filler: impl Fn(&Value) -> f64) -> f64 {
        let values = self.world.values(t, x).iter();
        greatest(values.map(|(value, link)| self.and(Connective::Logic, *link, filler(value))))
    }

    /// A number restriction, from the degrees of each neighbour's link and of its filler.
    fn count(&self, op: Comparison, number: u32, all: impl Iterator<Item = (f64, f64)>) -> f64 {
        let mut degrees: Vec<_> = all.map(|(x, y)| self.and(Connective::Logic, x, y)).collect();
        degrees.sort_by(|x, y| y.total_cmp(x));
        let at_least = |n: u32| match n {
            0 => 1.0,
            _ => degrees.get(n as usize - 1).copied().unwrap_or(0.0),
        };
        match op {
            Comparison::AtLeast => at_least(number),
            Comparison::AtMost => self.not(at_least(number + 1)),
            Comparison::Equal => at_least(number).min(self.not(at_least(number + 1))),
            other => panic!("no meaning for a cardinality with {other:?}"),
        }
    }

    fn aggregate(&self, kind: Aggregation, given: Vec<(f64, f64)>) -> f64 {
        let mut sorted: Vec<f64> = given.iter().map(|&(_, x)| x).collect();
        sorted.sort_by(|x, y| y.total_cmp(x));
        let ranked = given.iter().zip(&sorted).map(|(&(w, _), &y)| (w, y));
        let measure = |y| given.iter().filter(|it| it.1 >= y).map(|it| it.0).sum::<f64>().min(1.0);
        let degree = match kind {
            Aggregation::WeightedSumZero if sorted.iter().any(|&x| x <= self.slack) => 0.0,
            Aggregation::WeightedSum | Aggregation::WeightedSumZero => {
                given.iter().map(|(w, x)| w * x).sum()
            }
            Aggregation::WeightedMinimum => least(given.iter().map(|&(w, x)| x.max(1.0 - w))),
            Aggregation::WeightedMaximum => greatest(given.iter().map(|&(w, x)| x.min(w))),
            Aggregation::Owa => ranked.map(|(w, y)| w * y).sum(),
            Aggregation::Choquet => {
                ranked.fold((0.0, 0.0), |(sum, before), (w, y)| (sum + (w - before) * y, w)).0
            }
            Aggregation::Sugeno => greatest(ranked.map(|(w, y)| w.min(y))),
            Aggregation::QuasiSugeno => greatest(ranked.map(|(w, y)| w + y - 1.0)),
            Aggregation::SugenoIntegral => greatest(sorted.iter().map(|&y| measure(y).min(y))),
            Aggregation::QuasiSugenoIntegral => {
                greatest(sorted.iter().map(|&y| measure(y) + y - 1.0))
            }
            other => panic!("no meaning for {other:?}"),
        };
        degree.clamp(0.0, 1.0)
    }

    /// Whether every quantity is a number at `x`, and `expression op 0`.
    pub(super) fn satisfies(
        &self,
        expression: &LinearExpression,
        op: Comparison,
        x: usize,
    ) -> bool {
        let (mut sum, mut magnitude) = (expression.constant, expression.constant.abs());
        for &(coefficient, quantity) in &expression.terms {
            let (number, scale) = match quantity {
                Quantity::Variable(variable) => (self.world.variables[variable.index()], 1.0),
                Quantity::Feature(feature) => match self.world.values(feature, x) {
                    [(Value::Number(number), _), ..] => (*number, 0.0),
                    _ => return false,
                },
                other => panic!("no meaning for {other:?}"),
            };
            sum += coefficient * number;
            magnitude = magnitude.max((coefficient * number).abs()).max(scale);
        }
        compares(sum, op, self.slack * magnitude)
    }
}
