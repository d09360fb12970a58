//! The steps between a concept and its operands, links and values.

use super::{Replay, SLACK, TOLERANCE, datum, link, membership, single};
use fzowl::kb::*;
use fzowl::{Question, Side, Step};

impl Replay<'_> {
    pub(super) fn decomposition(&self) -> Option<f64> {
        let (step, premise) = (self.step, *self.premises.last()?);
        let (subject, whole) = membership(premise)?;
        let is_part = |it: &Concept| membership(step) == Some((subject, it));
        match (whole, premise.side, step.side) {
            (Concept::And(_, all), Side::Lower, Side::Lower)
            | (Concept::Or(_, all), Side::Upper, Side::Upper) => {
                all.iter().any(is_part).then_some(premise.degree)
            }
            (Concept::Not(it), from, to) if from == opposite(to) => {
                let allows = |x: f64| self.of(&!Concept::Constant(x));
                let bound = match to {
                    Side::Lower => self.least(|x| allows(x) <= premise.degree + SLACK),
                    _ => 1.0 - self.least(|x| allows(1.0 - x) >= premise.degree - SLACK),
                };
                is_part(it).then_some(bound)
            }
            (Concept::All(role, filler), Side::Lower, Side::Lower) => {
                let (b, _) = membership(step).filter(|it| *it.1 == **filler)?;
                let link = self.link(subject, *role, b);
                Some(self.least(|y| self.semantics.only(link, y) >= premise.degree - SLACK))
            }
            (Concept::Some(role, filler), Side::Lower, _) if let Concept::Nominal(b) = **filler => {
                (link(step, *role) == Some((subject, b))).then_some(premise.degree)
            }
            (Concept::HasSelf(role), Side::Lower, _) => {
                (link(step, *role) == Some((subject, subject))).then_some(premise.degree)
            }
            _ => None,
        }
    }

    /// The least or the greatest degree of a concept while its operands range over intervals.
    pub(super) fn extreme(&self, concept: &Concept, intervals: &[(f64, f64)]) -> f64 {
        let mut points = vec![Vec::new()];
        for &(low, high) in intervals {
            let mut choices = vec![low, high];
            // Modifiers and thresholds have their extremes at, or just beside, such points.
            if matches!(concept, Concept::Modified(..) | Concept::Threshold(..)) {
                let grid = (0..=if intervals.len() == 1 { 1000 } else { 0 })
                    .map(|it| f64::from(it) / 1000.0);
                let marks = grid.chain(intervals.iter().flat_map(|it| [it.0, it.1]));
                choices.extend(
                    marks
                        .flat_map(|it| [it - 1e-8, it, it + 1e-8])
                        .filter(|it| (low..=high).contains(it)),
                );
            }
            let extend = |point: &Vec<f64>| {
                choices.iter().map(|&it| [point, &[it][..]].concat()).collect::<Vec<_>>()
            };
            points = points.iter().flat_map(extend).collect();
        }
        let degrees = points.iter().map(|point| {
            let mut concept = concept.clone();
            let operands = operands(&mut concept).into_iter().flatten();
            operands.zip(point).for_each(|(operand, &degree)| *operand = Concept::Constant(degree));
            self.of(&concept)
        });
        if self.step.side == Side::Lower {
            degrees.fold(1.0, f64::min)
        } else {
            degrees.fold(0.0, f64::max)
        }
    }

    pub(super) fn evaluation(&self) -> Option<f64> {
        let ((a, concept), side) = (membership(self.step)?, self.step.side);
        if let Some(all) = operands(&mut concept.clone()) {
            let interval = |it: &&mut Concept| {
                (self.bound(a, it, Side::Lower), self.bound(a, it, Side::Upper))
            };
            let extreme = self.extreme(concept, &all.iter().map(interval).collect::<Vec<_>>());
            // An operand that stands twice, or a threshold, may allow more than the step claims.
            let is_sound = (extreme > self.step.degree) == (side == Side::Lower);
            let may_be_weak = matches!(concept, Concept::Threshold(..))
                || all.iter().enumerate().any(|(at, it)| all[..at].contains(it));
            return Some(if is_sound && may_be_weak { self.step.degree } else { extreme });
        }
        let first = self.premises.first();
        let restriction = |link: f64, filler: f64, is_functional: bool| match (
            matches!(concept, Concept::Some(..) | Concept::DataSome(..)),
            side,
        ) {
            (true, Side::Lower) => Some(self.and([link, filler])),
            (false, Side::Upper) => Some(self.semantics.only(link, filler)),
            _ => (is_functional && link > 0.0).then_some(filler),
        };
        match (concept, side) {
            (Concept::Nominal(b), Side::Lower) => (a == *b).then_some(1.0),
            (Concept::Nominal(b), _) => self.differ(a, *b).then_some(0.0),
            (Concept::HasSelf(role), Side::Lower) => Some(self.link(a, *role, a)),
            (Concept::Some(role, filler) | Concept::All(role, filler), _) => {
                let (_, b) = link(first?, *role)?;
                let is_functional = self.cites(&Axiom::Functional(*role));
                restriction(self.link(a, *role, b), self.bound(b, filler, side), is_functional)
            }
            (Concept::DataSome(property, range) | Concept::DataAll(property, range), _) => {
                let [value, membership] = self.premises[..] else { return None };
                let (_, known) = datum(value, *property).filter(|it| it.0 == a)?;
                let is_witness = matches!((concept, side), (Concept::DataSome(..), Side::Lower));
                let filler = self.range_bound(membership, known, range, side)?;
                let is_sound = single(known).is_some() || value.degree == 1.0 || is_witness;
                let is_functional = self.cites(&Axiom::DataFunctional(*property));
                restriction(value.degree, filler, is_functional).filter(|_| is_sound)
            }
            (Concept::Cardinality(Comparison::AtLeast, count, role, filler), Side::Lower) => {
                let all: Vec<_> =
                    self.premises.iter().filter_map(|it| link(it, *role)).map(|it| it.1).collect();
                let differ = all
                    .iter()
                    .enumerate()
                    .all(|(at, &b)| all[..at].iter().all(|&c| self.differ(b, c)));
                let degrees = all
                    .iter()
                    .map(|&b| self.and([self.link(a, *role, b), self.bound(b, filler, side)]));
                (differ && all.len() == *count as usize).then(|| degrees.fold(1.0, f64::min))
            }
            (
                Concept::DataCardinality(Comparison::AtLeast, count, property, range),
                Side::Lower,
            ) => {
                let (mut values, mut least) = (Vec::new(), 1.0f64);
                for pair in self.premises.chunks_exact(2) {
                    let (_, known) = datum(pair[0], *property).filter(|it| it.0 == a)?;
                    let value = Some(&single(known)?.value).filter(|it| !values.contains(it))?;
                    values.push(value);
                    least = least.min(
                        self.and([pair[0].degree, self.range_bound(pair[1], known, range, side)?]),
                    );
                }
                (values.len() == *count as usize).then_some(least)
            }
            (Concept::SigmaCount(role, filler, all, quantifier), Side::Lower) => {
                let term = |&b: &IndividualId| {
                    self.and([self.link(a, *role, b), self.bound(b, filler, side)])
                };
                let (sum, last) = (all.iter().map(term).sum::<f64>(), self.premises.last()?);
                let Question::DataSubsumption(sums, _, _) = &last.question else { return None };
                let covers = [sum + SLACK, all.len() as f64].iter().all(|&it| {
                    self.semantics.range(sums, &Value::Number(it.min(all.len() as f64))) == 1.0
                });
                self.range_bound(last, sums, quantifier, side).filter(|_| covers)
            }
            (Concept::Quantified(quantifier, role, filler), _) => {
                self.quantified(a, quantifier, *role, filler)
            }
            _ => None,
        }
    }

    /// The extreme of the quantifier over the shares that the premises allow, if all links are cited.
    fn quantified(
        &self,
        a: IndividualId,
        quantifier: &DataRange,
        role: Role,
        filler: &Concept,
    ) -> Option<f64> {
        let (case, step) = (self.semantics.case, self.step);
        let is_cited = |at: &usize| step.axioms.iter().any(|it| it.statement == Some(*at));
        let weights = case.weights(a, role);
        if weights.is_empty() || !case.behind_weights(a, role).iter().all(is_cited) {
            return None;
        }
        let whole: f64 = weights.iter().map(|it| it.1).sum();
        let [low, high] = [Side::Lower, Side::Upper].map(|side| {
            let best = if side == Side::Lower { f64::max } else { f64::min };
            let term = |(names, weight): &(Vec<_>, f64)| {
                weight * names.iter().map(|&b| self.bound(b, filler, side)).reduce(best).unwrap()
            };
            weights.iter().map(term).sum::<f64>() / whole
        });
        let marks = (0..=1000).map(|it| f64::from(it) / 1000.0);
        let inner = marks.flat_map(|it| [it - 1e-8, it, it + 1e-8]);
        let shares = inner.filter(|it| (low + SLACK..high - SLACK).contains(it)).chain([low, high]);
        let degrees = shares.map(|share| self.semantics.of_share(quantifier, share));
        let extreme = degrees.reduce(if step.side == Side::Lower { f64::min } else { f64::max })?;
        // A modifier bends between the marks, so they may miss the extreme by a little.
        let missed =
            if step.side == Side::Lower { extreme - step.degree } else { step.degree - extreme };
        let may_miss = matches!(quantifier, DataRange::Modified(..)) && low < high;
        Some(if may_miss && (0.0..0.05).contains(&missed) { step.degree } else { extreme })
    }

    /// The bound that a step about datatypes gives the values of one range in another.
    pub(super) fn range_bound(
        &self,
        step: &Step,
        known: &DataRange,
        range: &DataRange,
        side: Side,
    ) -> Option<f64> {
        let Question::DataSubsumption(sub, sup, by) = &step.question else { return None };
        let is_lukasiewicz = self.semantics.case.logic == Logic::Lukasiewicz;
        let residuum = if is_lukasiewicz { Implication::Lukasiewicz } else { Implication::Goedel };
        if sub != known || (single(known).is_none() && *by != Some(residuum)) {
            None
        } else if sup == range
            && step.side == side
            && (side == Side::Lower || single(known).is_some())
        {
            Some(step.degree)
        } else {
            let is_complement = *sup == DataRange::Not(range.clone().into());
            (is_complement && (step.side, side) == (Side::Lower, Side::Upper))
                .then_some(self.of(&!Concept::Constant(step.degree)))
        }
    }

    /// One value is evaluated. A range is tried on the case's values, and put to a new reasoner.
    pub(super) fn datatype(&self, follows: &dyn Fn(&Step, &[usize]) -> bool) -> bool {
        let (step, semantics) = (self.step, self.semantics);
        let Question::DataSubsumption(sub, sup, _) = &step.question else { return false };
        if let Some(value) = single(sub) {
            return (semantics.range(sup, &value.value) - step.degree).abs() <= TOLERANCE;
        }
        let holds_at =
            |value| semantics.answer_for(&step.question, value) >= step.degree - TOLERANCE;
        step.side == Side::Lower && semantics.case.values.iter().all(holds_at) && follows(step, &[])
    }
}

fn opposite(side: Side) -> Side {
    if side == Side::Lower { Side::Upper } else { Side::Lower }
}

/// The operands of a concept whose degree depends on theirs alone.
fn operands(concept: &mut Concept) -> Option<Vec<&mut Concept>> {
    Some(match concept {
        Concept::Top | Concept::Bottom | Concept::Constant(_) => Vec::new(),
        Concept::Not(it) | Concept::Modified(_, it) | Concept::Weighted(_, it) => vec![it],
        Concept::And(_, all) | Concept::Or(_, all) => all.iter_mut().collect(),
        Concept::Implies(_, first, second) | Concept::Threshold(_, first, second) => {
            vec![first, second]
        }
        Concept::Aggregate(_, all) => all.iter_mut().map(|it| &mut it.1).collect(),
        _ => return None,
    })
}
