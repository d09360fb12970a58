//! The cells of `xsd:float` and `xsd:double`, which OWL 2 keeps apart from the real numbers.

use super::{Builder, Content, Series};
use crate::kb::Value;
use crate::solver::tolerance::TOLERANCE;
use crate::solver::{Cell, Piece};
use std::cmp::Ordering;

/// A type of floats, whose finite values are numbered in rising order: −0 is −1, and 0 is 0.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Width {
    Single,
    Double,
}

impl Width {
    fn value(self, ordinal: i64) -> Value {
        let (bits, sign) = if ordinal < 0 { (!ordinal, -1i8) } else { (ordinal, 1) };
        match self {
            Self::Single => Value::Float(f32::from_bits(bits as u32) * f32::from(sign)),
            Self::Double => Value::Double(f64::from_bits(bits as u64) * f64::from(sign)),
        }
    }

    fn number(self, ordinal: i64) -> f64 {
        self.value(ordinal).to_f64().unwrap_or_default()
    }

    /// The ordinal of the nearest finite float.
    fn nearest(self, number: f64) -> i64 {
        let bits = match self {
            Self::Single => (number.abs() as f32).min(f32::MAX).to_bits().into(),
            Self::Double => number.abs().min(f64::MAX).to_bits() as i64,
        };
        if number < 0.0 { !bits } else { bits }
    }

    /// The ordinal of the first float at or above a number, or with `strictly`, above it. It is
    /// one past the greatest if there is none.
    fn first_above(self, number: &Value, strictly: bool) -> i64 {
        let greatest = self.nearest(f64::MAX);
        let start = (self.nearest(number.to_f64().unwrap_or_default()) - 2).max(!greatest);
        let is_above = |&ordinal: &i64| match self.value(ordinal).compare(number) {
            Some(Ordering::Equal) => !strictly,
            order => order == Some(Ordering::Greater),
        };
        (start..=greatest).find(is_above).unwrap_or(greatest + 1)
    }
}

/// The floats from one ordinal to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    width: Width,
    first: i64,
    last: i64,
    /// Whether every degree is the same throughout.
    is_level: bool,
}

impl Run {
    fn number_at(&self, position: f64) -> f64 {
        let [low, high] = [self.first, self.last].map(|end| self.width.number(end));
        (low * (1.0 - position) + high * position).clamp(low, high)
    }

    fn within(&self, [from, to]: [f64; 2]) -> (i64, i64) {
        let edge = |position, strictly| {
            self.width.first_above(&Value::Number(self.number_at(position)), strictly)
        };
        match self.is_level {
            true => (self.first, self.last),
            false => (edge(from, false).max(self.first), (edge(to, true) - 1).min(self.last)),
        }
    }

    /// The float nearest to a position, of those in the window.
    pub fn near(&self, position: f64, window: impl FnOnce() -> [f64; 2]) -> Option<Value> {
        let [from, to] = if self.is_level { [0.0, 1.0] } else { window() };
        let (first, last) = self.within([from - TOLERANCE, to + TOLERANCE]);
        let nearest = self.width.nearest(self.number_at(position));
        (first <= last).then(|| self.width.value(nearest.clamp(first, last)))
    }

    /// The floats from one position to another.
    pub fn series(&self, ends: [f64; 2]) -> Series {
        let (width, (first, last)) = (self.width, self.within(ends));
        let count = if first <= last { last.abs_diff(first) + 1 } else { 0 };
        let series =
            Series::new(count, move |index| width.value(first.wrapping_add_unsigned(index)));
        Series { is_exact: self.is_level, ..series }
    }
}

impl Builder<'_> {
    pub(super) fn floats(&mut self, breaks: &[Value]) {
        for width in [Width::Single, Width::Double] {
            let greatest = width.nearest(f64::MAX);
            let mut cuts = vec![!greatest, greatest + 1];
            for number in breaks {
                cuts.extend([false, true].map(|strictly| width.first_above(number, strictly)));
                cuts.extend((*number == Value::Number(0.0)).then_some(0));
            }
            cuts.sort_unstable();
            cuts.dedup();
            let mut runs: Vec<(Run, [Vec<f64>; 2])> = Vec::new();
            for &[first, next] in cuts.array_windows() {
                let degrees = [first, next - 1].map(|end| self.degrees(&width.value(end)));
                let run = Run { width, first, last: next - 1, is_level: degrees[0] == degrees[1] };
                match runs.last_mut() {
                    Some((before, same)) if run.is_level && *same == degrees => {
                        before.last = run.last
                    }
                    _ => runs.push((run, degrees)),
                }
            }
            for (run, [first, last]) in runs {
                let span = Some((width.number(run.first), width.number(run.last)));
                let pieces = first.into_iter().zip(last).map(|(a, b)| Piece::Line(a, b)).collect();
                self.push(Cell { span, ..Cell::default() }, pieces, Content::Floats(run));
            }
        }
        for special in [f32::INFINITY, f32::NEG_INFINITY, f32::NAN] {
            self.add(Series::one(Value::Float(special)));
            self.add(Series::one(Value::Double(special.into())));
        }
    }
}
