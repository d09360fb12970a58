//! The bounds of `quantified(Q, R, C)`, from those of C at the ends of the stated links.

use super::agenda::{Agenda, Draft, Known};
use super::formula::{Formula, mean};
use super::{Inference, Side};
use crate::kb::{Concept, DataRange, IndividualId, Role};
use crate::limits::work::DERIVATION_STEPS_PER_RUN;
use crate::reasoner::Bounds;
use crate::solver::tolerance::TOLERANCE;

/// One bound of a share.
struct Share {
    /// Each weight, with the bound of the filler there.
    terms: Vec<(f64, f64)>,
    premises: Vec<Known>,
}

impl Agenda<'_> {
    /// A rising quantifier needs one bound of the share, a falling one the other, and any else both.
    pub(super) fn quantified(
        &mut self,
        a: IndividualId,
        (quantifier, role, filler): (&DataRange, Role, &Concept),
        side: Side,
    ) -> Option<()> {
        let stated = self.explainer.justifier.stated_links(role);
        let links = stated.of(a).filter(|links| !links.is_incomplete)?;
        let weights = self.explainer.justifier.weights(a, role);
        if weights.is_empty() || !links.statements.iter().all(|it| self.sources.has(it)) {
            return None;
        }
        let mut shares = Vec::new();
        for of_share in [side, side.opposite()] {
            let share = self.share(&weights, filler, of_share);
            let (end, beyond) = (mean(&share.terms), of_share.opposite().trivial());
            let found = self.extreme(quantifier, [end, beyond], side)?;
            if (found - self.extreme(quantifier, [end; 2], side)?).abs() <= TOLERANCE {
                self.offer_share(quantifier, side, found, &[&share], &links.statements);
                // The worst share is this end itself, so the other end cannot matter.
                return Some(());
            }
            shares.push(share);
        }
        let mut both = [&shares[0], &shares[1]];
        both.sort_by(|x, y| mean(&x.terms).total_cmp(&mean(&y.terms)));
        let degree = self.extreme(quantifier, both.map(|it| mean(&it.terms)), side)?;
        self.offer_share(quantifier, side, degree, &both, &links.statements);
        Some(())
    }

    fn share(&mut self, weights: &[(IndividualId, f64)], filler: &Concept, side: Side) -> Share {
        let premises: Vec<_> = weights.iter().map(|it| self.member(it.0, filler, side)).collect();
        let terms = weights.iter().zip(&premises).map(|(it, known)| (it.1, known.degree));
        Share { terms: terms.collect(), premises }
    }

    /// The least or the greatest degree of the quantifier between two shares.
    fn extreme(&mut self, quantifier: &DataRange, [x, y]: [f64; 2], side: Side) -> Option<f64> {
        self.budget = self.budget.saturating_sub(DERIVATION_STEPS_PER_RUN);
        let shares = Bounds { lower: x.min(y), upper: x.max(y) };
        let found = self.explainer.justifier.reasoner.quantifier_over(quantifier, shares).ok()?;
        Some(if side == Side::Lower { found.lower } else { found.upper })
    }

    fn offer_share(
        &mut self,
        quantifier: &DataRange,
        side: Side,
        degree: f64,
        shares: &[&Share],
        statements: &[usize],
    ) {
        let name = self.explainer.ontology.render_data_range(quantifier);
        let terms = shares.iter().map(|it| it.terms.clone()).collect();
        let premises: Vec<_> = shares.iter().flat_map(|it| &it.premises).copied().collect();
        let formula = Formula::Quantified { name, side, shares: terms, degree };
        self.offer(Draft::new(Inference::Evaluation, formula, &premises).by(statements.to_vec()));
    }
}
