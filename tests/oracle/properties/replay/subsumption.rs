//! The steps of a subsumption.

use super::{Replay, SLACK};
use fzowl::kb::*;
use fzowl::{Inference, Question, Side, Step};

impl Replay<'_> {
    /// With C ⊑ D to degree d read as D ≥ C − (1 − d), each step adds up shortfalls. Under Gödel
    /// logic it is read as D ≥ min(C, d).
    pub(super) fn subsumption(&self, sub: &Concept, sup: &Concept) -> Vec<f64> {
        let known = |sub: &Concept, sup: &Concept| {
            let is_it = |it: &&&Step| matches!(&it.question, Question::Subsumption(c, d, _) if c == sub && d == sup);
            self.premises.iter().filter(is_it).map(|it| it.degree).fold(0.0, f64::max)
        };
        let is_minimum =
            |family| self.of(&Concept::And(family, vec![Concept::Constant(0.5); 2])) > 0.0;
        let is_goedel = self.semantics.case.logic == Logic::Goedel;
        let chained = |x: f64, y: f64| if is_goedel { x.min(y) } else { (x + y - 1.0).max(0.0) };
        let through = |between: &Concept, by, degree: f64| {
            let is_weaker =
                matches!(by, Some(Implication::Lukasiewicz | Implication::KleeneDienes));
            if is_goedel && is_weaker && degree < 1.0 {
                return 0.0;
            }
            // The least y that the axiom allows at x = 1 is where it loses most.
            chained(known(sub, between), self.implied(by, 1.0, degree))
        };
        let between = self.premises.first().and_then(|it| match &it.question {
            Question::Subsumption(_, between, _) => Some(between),
            _ => None,
        });
        match (self.step.inference, self.axioms.first(), sup, between) {
            (Inference::Inclusion, Some((Axiom::Inclusion(c, d, by), degree)), ..) if d == sup => {
                vec![through(c, *by, *degree)]
            }
            (Inference::Inclusion, Some((Axiom::Equivalence(all), degree)), ..)
                if all.contains(sup) =>
            {
                all.iter().map(|it| through(it, None, *degree)).collect()
            }
            (Inference::Decomposition, _, _, Some(whole @ Concept::And(_, all)))
                if all.contains(sup) =>
            {
                vec![known(sub, whole)]
            }
            (Inference::Evaluation, ..) if sub == sup || *sup == Concept::Top => vec![1.0],
            (Inference::Evaluation, _, Concept::Or(_, all), _) => {
                all.iter().map(|it| known(sub, it)).collect()
            }
            (Inference::Evaluation, _, Concept::And(family, all), _) if is_minimum(*family) => {
                vec![all.iter().map(|it| known(sub, it)).fold(1.0, f64::min)]
            }
            // Each conjunct must have one of its own below it, since x ⊗ x is less than x.
            (
                Inference::Evaluation,
                _,
                Concept::And(_, all),
                Some(whole @ Concept::And(_, own)),
            ) => {
                let (mut unused, mut degree) = (Vec::from_iter(own), known(sub, whole));
                for (conjunct, premise) in all.iter().zip(&self.premises[1..]) {
                    let Question::Subsumption(part, ..) = &premise.question else {
                        return Vec::new();
                    };
                    let Some(at) = unused.iter().position(|it| *it == part) else {
                        return Vec::new();
                    };
                    degree = chained(degree, known(unused.remove(at), conjunct));
                }
                let is_bounded =
                    !is_goedel && matches!(whole, Concept::And(family, _) if !is_minimum(*family));
                Vec::from_iter(
                    (is_bounded && all.len() + 1 == self.premises.len()).then_some(degree),
                )
            }
            (Inference::Evaluation, _, Concept::Aggregate(Aggregation::WeightedSum, all), _) => {
                let is_mean = !is_goedel && all.iter().map(|it| it.0).sum::<f64>() <= 1.0 + SLACK;
                Vec::from_iter(is_mean.then(|| all.iter().map(|it| it.0 * known(sub, &it.1)).sum()))
            }
            (Inference::Evaluation, _, Concept::Some(r, e), Some(some @ Concept::Some(s, d)))
                if r == s =>
            {
                vec![chained(known(sub, some), known(d, e))]
            }
            (
                Inference::Evaluation,
                _,
                Concept::DataSome(t, e),
                Some(some @ Concept::DataSome(u, d)),
            ) if t == u => {
                let second =
                    self.premises.get(1).and_then(|it| self.range_bound(it, d, e, Side::Lower));
                Vec::from_iter(second.map(|it| chained(known(sub, some), it)))
            }
            _ => Vec::new(),
        }
    }
}
