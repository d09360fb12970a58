//! The numbers that lie between fuzzy sets, and are in none of them.

use crate::kb::Curve;

/// An interval on which every set is 0.
#[derive(Debug, PartialEq)]
pub(super) struct Gap {
    pub from: f64,
    pub to: f64,
    /// Whether `from` and `to` themselves are in no set.
    closed: (bool, bool),
    /// The positions of the sets on either side.
    pub below: usize,
    pub above: usize,
}

impl Gap {
    pub fn contains(&self, other: &Self) -> bool {
        self.from <= other.from && other.to <= self.to
    }

    pub fn has_integer(&self) -> bool {
        let least = if self.closed.0 { self.from.ceil() } else { self.from.floor() + 1.0 };
        least < self.to || (least == self.to && self.closed.1)
    }
}

/// An interval on which a set is above 0, with whether each end belongs to it.
struct Support {
    from: (f64, bool),
    to: (f64, bool),
    set: usize,
}

/// The supports of a curve at each knot, and on each side of it.
fn supports(set: usize, curve: &Curve) -> Vec<Support> {
    let (mut found, mut start, mut height) = (Vec::new(), f64::NEG_INFINITY, 0.0);
    for knot in &curve.knots {
        if height > 0.0 || knot.before > 0.0 {
            found.push(Support { from: (start, false), to: (knot.x, false), set });
        }
        if knot.at > 0.0 {
            found.push(Support { from: (knot.x, true), to: (knot.x, true), set });
        }
        (start, height) = (knot.x, knot.after);
    }
    if height > 0.0 {
        found.push(Support { from: (start, false), to: (f64::INFINITY, false), set });
    }
    found
}

/// The gaps from left to right. A hole within one set is none.
pub(super) fn between<'a>(sets: impl Iterator<Item = &'a Curve>) -> Vec<Gap> {
    let mut all: Vec<_> = sets.enumerate().flat_map(|(set, curve)| supports(set, curve)).collect();
    all.sort_by(|a, b| (a.from.0 + 0.0).total_cmp(&(b.from.0 + 0.0)).then(b.from.1.cmp(&a.from.1)));
    let Some(mut rightmost) = all.first() else { return Vec::new() };
    let mut gaps = Vec::new();
    for next in &all {
        let ((from, has_from), (to, has_to)) = (rightmost.to, next.from);
        let is_apart = from < to || (from == to && !has_from && !has_to);
        if is_apart && rightmost.set != next.set {
            gaps.push(Gap {
                from,
                to,
                closed: (!has_from, !has_to),
                below: rightmost.set,
                above: next.set,
            });
        }
        if next.to > rightmost.to {
            rightmost = next;
        }
    }
    gaps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kb::MembershipFunction::{self, Crisp, LeftShoulder, RightShoulder, Triangular};

    fn gaps(sets: &[MembershipFunction]) -> Vec<(f64, f64, bool)> {
        let curves: Vec<_> = sets.iter().map(MembershipFunction::curve).collect();
        between(curves.iter()).iter().map(|gap| (gap.from, gap.to, gap.has_integer())).collect()
    }

    #[test]
    fn sets_that_overlap_or_stand_alone_leave_no_gap() {
        assert_eq!(gaps(&[RightShoulder(4.0, 9.0), LeftShoulder(0.0, 5.0)]), []);
        assert_eq!(gaps(&[Triangular(1.0, 2.0, 3.0)]), []);
        assert_eq!(gaps(&[Crisp(0.0, 5.0), RightShoulder(5.0, 9.0)]), []);
    }

    #[test]
    fn a_gap_may_be_one_point_or_hold_no_integer() {
        assert_eq!(gaps(&[LeftShoulder(0.0, 5.0), RightShoulder(5.0, 9.0)]), [(5.0, 5.0, true)]);
        assert_eq!(gaps(&[Crisp(0.0, 5.0), Crisp(6.0, 9.0)]), [(5.0, 6.0, false)]);
        assert_eq!(gaps(&[Crisp(0.0, 5.0), RightShoulder(6.0, 9.0)]), [(5.0, 6.0, true)]);
    }
}
