//! Numbers as they are shown: to six decimals, the precision of the answers.

use crate::reasoner::Bounds;
use crate::solver::tolerance::SHOWN_NOISE;
use serde::{Serialize, Serializer};
use std::fmt;

const SCALE: f64 = 1e6;

/// A rounded number. It is shown with no exponent and no trailing zeros.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Rounded(pub f64);

impl Rounded {
    fn new(x: f64, round: impl Fn(f64) -> f64) -> Self {
        // Adding 0 turns −0 into 0. A large number has no decimals to lose, nor has the commonest.
        Self(if x.abs() < 1e9 && x != 1.0 { round(x * SCALE) / SCALE + 0.0 } else { x })
    }

    /// Halfway between two, as 0.1694925 is, it goes up whichever way floating point has erred.
    pub fn nearest(x: f64) -> Self {
        Self::new(x, |scaled| (scaled + SHOWN_NOISE.copysign(scaled)).round())
    }

    /// Rounded so that a lower bound stays one.
    pub fn down(x: f64) -> Self {
        Self::new(x, |scaled| (scaled + SHOWN_NOISE).floor())
    }

    /// Rounded so that an upper bound stays one.
    pub fn up(x: f64) -> Self {
        Self::new(x, |scaled| (scaled - SHOWN_NOISE).ceil())
    }

    /// The number if the bounds meet, and else the lower one.
    pub fn lower(bounds: Bounds) -> Self {
        bounds.exact().map_or_else(|| Self::down(bounds.lower), Self::nearest)
    }

    /// The number if the bounds meet, and else the upper one.
    pub fn upper(bounds: Bounds) -> Self {
        bounds.exact().map_or_else(|| Self::up(bounds.upper), Self::nearest)
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Most rows of a large result have degree 1.
        if self.0 == 1.0 { f.pad("1") } else { self.0.fmt(f) }
    }
}

impl Serialize for Rounded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.0)
    }
}

/// Bounds in words: `0.4`, `≥ 0.4`, `≤ 0.7`, `0.4 to 0.7` or `unknown`.
pub(crate) fn degree_text(bounds: Bounds) -> String {
    let (lower, upper) = (Rounded::lower(bounds), Rounded::upper(bounds));
    match (lower.0 > 0.0, upper.0 < 1.0) {
        _ if bounds.is_exact() => lower.to_string(),
        (true, true) => format!("{lower} to {upper}"),
        (true, false) => format!("≥ {lower}"),
        (false, true) => format!("≤ {upper}"),
        (false, false) => "unknown".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_is_removed_before_rounding_down() {
        assert_eq!(Rounded::down(0.7 - 1e-12).to_string(), "0.7");
        assert_eq!(Rounded::down(2.0 / 3.0).to_string(), "0.666666");
        assert_eq!(Rounded::up(0.1 + 0.2).to_string(), "0.3");
        assert_eq!(Rounded::nearest(-1e-12).to_string(), "0");
        assert_eq!(Rounded::nearest(0.169_492_5 - 1e-13), Rounded::nearest(0.169_492_5 + 1e-13));
    }

    #[test]
    fn bounds_are_rounded_outwards_and_marked() {
        let text = |lower, upper| degree_text(Bounds { lower, upper });
        assert_eq!(text(2.0 / 3.0, 2.0 / 3.0), "0.666667");
        assert_eq!(text(2.0 / 3.0, 1.0), "≥ 0.666666");
        assert_eq!(text(0.0, 1.0 / 3.0), "≤ 0.333334");
        assert_eq!(text(0.25, 0.5), "0.25 to 0.5");
        assert_eq!(text(0.0, 1.0), "unknown");
    }
}
