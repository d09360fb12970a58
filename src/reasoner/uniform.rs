//! The paper's second alternative bound: the greatest n such that, with every assertion at degree
//! n, the query holds to degree n.

use super::Reasoner;
use super::answer::{Bounds, Inconsistent, Question};
use super::degree::End;
use super::engine::Engine;
use crate::limits::work;
use crate::solver::tolerance::PRECISION;

impl Reasoner {
    /// The engine for the greatest degree that all assertions can have together.
    pub(super) fn most_demanding(&self) -> Engine {
        let certain = self.engine_at(Some(1.0));
        if certain.base().is_ok() {
            return certain;
        }
        let (mut possible, mut impossible) = (0u32, 1_000_000_000);
        while impossible - possible > 10 {
            let middle = possible.midpoint(impossible) / 10 * 10;
            let engine = self.engine_at(Some(f64::from(middle) / 1e9));
            *if engine.base().is_ok() { &mut possible } else { &mut impossible } = middle;
        }
        self.engine_at(Some(f64::from(possible) / 1e9))
    }

    /// The query's degree f(n) never falls as n rises. So where f(n) < n, no degree above f(n)
    /// qualifies, and repeating n ← f(n) descends to the greatest one that does.
    pub(super) fn uniform_degree(&self, question: &Question) -> Result<Bounds, Inconsistent> {
        let mut level = self.engine().rules().settings.assertion_degree.unwrap_or(1.0);
        let at = |level| self.engine_at(Some(level));
        let mut degree = at(level).answer(question, End::Least, None)?;
        let mut upper = None;
        for _ in 0..work::UNIFORM_LEVELS {
            if degree.lower >= level - PRECISION / 1000.0 {
                return Ok(Bounds::of_least(level, upper.unwrap_or(level), self.limits()));
            }
            if !degree.is_exact() {
                upper = upper.or(Some(level.min(degree.upper)));
            }
            level = degree.lower;
            degree = at(level).answer(question, End::Least, None)?;
        }
        Ok(Bounds::of_least(0.0, upper.unwrap_or(level), self.limits()))
    }
}
