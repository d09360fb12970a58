//! Questions whose answer is a number and no degree.

use super::answer::{Extremes, Inconsistent};
use super::engine::Engine;
use super::optimise;
use crate::kb::{Concept, DataPropertyId, DataRange, IndividualId, ValueSpace, VariableId};
use crate::solver::Real;
use crate::solver::tolerance::PRECISION;
use crate::tableau::{NoModel, Tableau};

impl Extremes {
    pub(super) const UNKNOWN: Self =
        Self { least: f64::NEG_INFINITY, greatest: f64::INFINITY, exact: false };
}

impl Engine {
    pub fn defuzzify(
        &self,
        individual: IndividualId,
        concept: &Concept,
        feature: DataPropertyId,
    ) -> Result<Option<Extremes>, Inconsistent> {
        let base = self.base()?;
        let mut tableau = base.lock().clone();
        let node = tableau.node_of(individual);
        let term = tableau.compiler().concept(concept);
        let supremum = optimise::maximise(&mut tableau, node, term, &mut |_| {});
        let height = base.bounds(supremum)?;
        // A degree that is only approached cannot be demanded, but the nearest one found can.
        tableau.assert(
            node,
            term,
            supremum.ok().and_then(|supremum| supremum.reached).unwrap_or(0.0),
        );
        let mut compiler = tableau.compiler();
        let numeric =
            compiler.concept(&Concept::data_some(feature, DataRange::Space(ValueSpace::Number)));
        let has_number = compiler.terms.support(numeric);
        tableau.assert(node, has_number, 1.0);
        let real = tableau.feature(node, self.rules().roles.data(feature));
        let extremes = self.extremes(&mut tableau, real).ok();
        Ok(extremes.map(|extremes| Extremes {
            exact: extremes.exact && height.is_exact() && base.complete,
            ..extremes
        }))
    }

    pub fn variable(&self, variable: VariableId) -> Result<Extremes, Inconsistent> {
        let base = self.base()?;
        let mut tableau = base.lock().clone();
        let real = tableau.number_variable(variable);
        self.extremes(&mut tableau, real)
            .or_else(|NoModel| base.doubt_refutation().map(|()| Extremes::UNKNOWN))
    }

    fn extremes(&self, tableau: &mut Tableau, real: Real) -> Result<Extremes, NoModel> {
        let mut exact = true;
        let mut end = |sign: f64| {
            let supremum = optimise::maximise_real(tableau, real, sign)?;
            let (proven, tolerance) = (supremum.proven, PRECISION * supremum.proven.abs().max(1.0));
            exact &= supremum.reached.is_some_and(|reached| {
                reached == proven || (proven.is_finite() && proven - reached <= tolerance)
            });
            Ok(sign * proven + 0.0)
        };
        let (least, greatest) = (end(-1.0)?, end(1.0)?);
        Ok(Extremes { least, greatest, exact })
    }
}
