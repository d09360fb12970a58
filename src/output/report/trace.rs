//! Data ranges and modifiers as curves over the numbers, close enough to be drawn.

use crate::kb::{
    Comparison, Curve, DataRange, DatatypeId, KnowledgeBase, Logic, MembershipFunction, Modifier,
    Negation, ValueSpace,
};
use crate::services::PLOT_ERROR;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Enough halvings to find a step between two neighbouring floats.
const HALVINGS: u32 = 64;
/// A longer chain of datatypes is not drawn, and a cycle is such a chain.
const DEEPEST: usize = 64;

type Point = (f64, f64);

pub(super) struct Tracer<'a> {
    kb: &'a KnowledgeBase,
    logic: Logic,
    named: FxHashMap<DatatypeId, Option<Rc<Curve>>>,
    depth: usize,
}

/// Appends the points after `left`, up to `right`.
fn refine(left: Point, right: Point, halvings: u32, f: &dyn Fn(f64) -> f64, out: &mut Vec<Point>) {
    let x = left.0.midpoint(right.0);
    let middle = (x, f(x));
    let is_bent = (middle.1 - left.1.midpoint(right.1)).abs() > PLOT_ERROR;
    if is_bent && halvings > 0 && left.0 < x && x < right.0 {
        refine(left, middle, halvings - 1, f, out);
        refine(middle, right, halvings - 1, f, out);
    } else {
        out.push(right);
    }
}

/// The curve of a function that is constant outside the breaks, and convex or concave between them.
fn sample(mut breaks: Vec<f64>, f: &dyn Fn(f64) -> f64) -> Curve {
    let is_step = |x: f64, beside: f64| beside.is_finite() && (f(beside) - f(x)).abs() > PLOT_ERROR;
    let beside =
        |&x: &f64| [x.next_down(), x.next_up()].into_iter().filter(move |&it| is_step(x, it));
    breaks.extend(breaks.iter().flat_map(beside).collect::<Vec<_>>());
    breaks.sort_by(f64::total_cmp);
    breaks.dedup();
    let mut points: Vec<Point> = Vec::new();
    for x in breaks {
        match points.last() {
            Some(&left) => refine(left, (x, f(x)), HALVINGS, f, &mut points),
            None => points.push((x, f(x))),
        }
    }
    Curve::through(&points)
}

fn breaks(curve: &Curve) -> impl Iterator<Item = f64> {
    curve.knots.iter().map(|knot| knot.x)
}

/// A curve with no knots of its own, so that it widens no plot.
fn constant(degree: f64) -> Curve {
    Curve::through(&[(f64::MAX, degree)])
}

/// The points of a curve in rising order. A step becomes points at neighbouring floats.
pub(super) fn points(curve: &Curve) -> Vec<Point> {
    let sampled = sample(breaks(curve).filter(|&x| x < f64::MAX).collect(), &|x| curve.at(x));
    let is_constant = curve.knots[0].x == f64::MAX;
    sampled.knots.iter().filter(|_| !is_constant).map(|knot| (knot.x, knot.at)).collect()
}

fn modified(modifier: &Modifier, base: &Curve) -> Option<Curve> {
    modifier.validate().ok()?;
    let mut breaks: Vec<_> = breaks(base).collect();
    for (level, _) in modifier.points() {
        for pair in base.knots.windows(2) {
            let share = (level - pair[0].after) / (pair[1].before - pair[0].after);
            let crossing = pair[0].x * (1.0 - share) + pair[1].x * share;
            breaks.extend((share > 0.0 && share < 1.0).then_some(crossing));
        }
    }
    Some(sample(breaks, &|x| modifier.apply(base.at(x))))
}

/// A modifier over [0, 1], if it is a function.
pub(super) fn modifier(modifier: &Modifier) -> Option<Curve> {
    modified(modifier, &MembershipFunction::RightShoulder(0.0, 1.0).curve())
}

fn comparison(op: Comparison, bound: f64) -> Curve {
    sample(vec![bound], &|x| f64::from(x.partial_cmp(&bound).is_some_and(|order| op.holds(order))))
}

impl<'a> Tracer<'a> {
    pub fn new(kb: &'a KnowledgeBase, logic: Logic) -> Self {
        Self { kb, logic, named: FxHashMap::default(), depth: 0 }
    }

    /// The curve of a range of numbers. The gaps between whole numbers are not drawn.
    pub fn range(&mut self, range: &DataRange) -> Option<Rc<Curve>> {
        Some(Rc::new(match range {
            DataRange::Named(datatype) => return self.datatype(*datatype),
            DataRange::Space(space)
                if matches!(
                    space.numeric(),
                    ValueSpace::Any | ValueSpace::Number | ValueSpace::Integer
                ) =>
            {
                constant(1.0)
            }
            DataRange::Compare(op, literal) => match literal.value.to_f64()? {
                bound if bound.is_finite() => comparison(*op, bound),
                _ => return None,
            },
            DataRange::Fuzzy(function) => function.validate().ok().map(|()| function.curve())?,
            DataRange::Modified(modifier, base) => {
                modified(&self.kb.modifier(*modifier)?.body, &*self.range(base)?)?
            }
            DataRange::Not(base) if self.logic.negation() == Negation::Goedel => {
                let base = self.range(base)?;
                sample(breaks(&base).collect(), &|x| f64::from(base.at(x) == 0.0))
            }
            DataRange::Not(base) => {
                Curve { knots: self.range(base)?.knots.iter().map(|it| it.complement()).collect() }
            }
            DataRange::And(operands) => self.fold(operands, 1.0, Logic::t_norm)?,
            DataRange::Or(operands) => self.fold(operands, 0.0, Logic::t_conorm)?,
            _ => return None,
        }))
    }

    fn datatype(&mut self, id: DatatypeId) -> Option<Rc<Curve>> {
        if let Some(known) = self.named.get(&id) {
            return known.clone();
        }
        let body = &self.kb.datatype(id).filter(|_| self.depth < DEEPEST)?.body;
        self.depth += 1;
        let curve = self.range(body);
        self.depth -= 1;
        self.named.insert(id, curve.clone());
        curve
    }

    fn fold(
        &mut self,
        operands: &[DataRange],
        neutral: f64,
        combine: fn(Logic, f64, f64) -> f64,
    ) -> Option<Curve> {
        let (left, right) = match operands {
            [] => return Some(constant(neutral)),
            [operand] => return self.range(operand).map(Rc::unwrap_or_clone),
            // Halves keep a long enumeration from costing the square of its length.
            _ => operands.split_at(operands.len() / 2),
        };
        let (left, right) =
            (self.fold(left, neutral, combine)?, self.fold(right, neutral, combine)?);
        let breaks = breaks(&left).chain(breaks(&right)).collect();
        Some(sample(breaks, &|x| combine(self.logic, left.at(x), right.at(x))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kb::ModifierId;

    /// The curve as the page gets it.
    fn drawn(kb: &KnowledgeBase, logic: Logic, range: &DataRange) -> Curve {
        Curve::through(&points(&Tracer::new(kb, logic).range(range).unwrap()))
    }

    fn rising(modifier: Modifier) -> Curve {
        let mut kb = KnowledgeBase::new();
        let id: ModifierId = kb.entity("urn:modifier");
        kb.define_modifier(id, modifier);
        let base = DataRange::Fuzzy(MembershipFunction::RightShoulder(0.0, 1000.0));
        drawn(&kb, Logic::Zadeh, &DataRange::Modified(id, Box::new(base)))
    }

    #[test]
    fn a_power_is_close_everywhere() {
        for exponent in [0.5, 2.0, 8.0] {
            let curve = rising(Modifier::Power(exponent));
            for x in (0..=1000).map(f64::from) {
                assert!((curve.at(x) - (x / 1000.0).powf(exponent)).abs() < 2e-4, "{x}");
            }
        }
    }

    #[test]
    fn a_narrow_peak_of_a_modifier_is_found() {
        let curve = rising(Modifier::Triangular(0.7, 0.701, 0.702));
        assert!(curve.at(701.0) > 0.999 && curve.at(699.0) == 0.0 && curve.at(703.0) == 0.0);
    }

    #[test]
    fn a_facet_keeps_its_edge() {
        let facet = |op, bound: f64| DataRange::Compare(op, bound.into());
        let (above, up_to) = (facet(Comparison::Greater, 0.0), facet(Comparison::AtMost, 18.0));
        let range = DataRange::And(vec![DataRange::Space(ValueSpace::Number), above, up_to]);
        let curve = drawn(&KnowledgeBase::new(), Logic::Zadeh, &range);
        assert_eq!([0.0, 1e-9, 18.0, 18.000001].map(|x| curve.at(x)), [0.0, 1.0, 1.0, 0.0]);
        assert!(breaks(&curve).all(|x| x < 19.0));
    }

    #[test]
    fn a_conjunction_is_that_of_the_logic() {
        let high = DataRange::Fuzzy(MembershipFunction::RightShoulder(0.0, 10.0));
        let both = DataRange::And(vec![high.clone(), DataRange::Not(Box::new(high))]);
        let kb = KnowledgeBase::new();
        assert!((drawn(&kb, Logic::Zadeh, &both).at(5.0) - 0.5).abs() < 1e-9);
        assert!(drawn(&kb, Logic::Lukasiewicz, &both).at(5.0) < 1e-9);
    }

    #[test]
    fn a_cycle_has_no_curve() {
        let mut kb = KnowledgeBase::new();
        let id: DatatypeId = kb.entity("urn:loop");
        kb.define_datatype(id, DataRange::And(vec![DataRange::Named(id); 2]));
        assert!(Tracer::new(&kb, Logic::Zadeh).range(&DataRange::Named(id)).is_none());
    }
}
