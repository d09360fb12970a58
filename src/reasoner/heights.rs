//! The height of a class: the greatest degree that anything can have in it.

use super::Reasoner;
use super::answer::{Bounds, Inconsistent};
use super::optimise;
use super::subsumers::Wanted;
use super::told::too_deep_to_close;
use crate::kb::ClassId;
use crate::limits::work;
use crate::solver::tolerance::PRECISION;
use crate::tableau::Tableau;

impl Reasoner {
    /// By class, as [`Self::classify`] would find them, but without the work on any pair.
    pub(crate) fn heights(&self) -> Result<&[Bounds], Inconsistent> {
        let of_each = || {
            let rules = self.engine().rules();
            if too_deep_to_close(rules).is_some() {
                return self.classify().map(|_| vec![Bounds::at(1.0); rules.classes.len()]);
            }
            let known = self.superclasses(Wanted::Heights)?;
            Ok(known.iter().take(rules.classes.len()).map(|it| it.height).collect())
        };
        self.unless_inconsistent(|| self.heights.get_or_init(of_each).as_deref().map_err(|&it| it))
    }

    /// Whether the limits on work have left some height open.
    pub(crate) fn has_open_heights(&self) -> bool {
        matches!(self.heights.get(), Some(Ok(heights)) if !heights.iter().all(|it| it.is_exact()))
    }

    /// Whether a class's height is at most this, if little work shows that or the opposite.
    pub(crate) fn is_height_at_most(&self, class: ClassId, height: f64) -> Option<bool> {
        let ask = || {
            let (engine, base) = (self.engine(), self.engine().base()?);
            let term = engine.rules().classes[class.0 as usize];
            let supremum = engine.on_terminology(Tableau::add_element, |tableau, root| {
                tableau.allow(work::STEPS_FOR_OPEN_HEIGHT);
                // No model need reach the height, but nothing below it has to be proven.
                optimise::maximise_above(tableau, root, term, Some(height), &mut |_| {})
            })?;
            if supremum.is_ok_and(|it| it.proven <= height + PRECISION) {
                return Ok(Some(true));
            }
            Ok((base.bounds(supremum)?.lower > height + PRECISION).then_some(false))
        };
        self.unless_inconsistent(ask).unwrap_or(Some(true))
    }
}
