//! The cells of instants and days.

use super::numbers::between;
use super::{Builder, Series};
use crate::kb::{DatatypeReading, Instant, Value, order};
use num_bigint::BigInt;
use num_rational::BigRational;

/// The zones 0, 1, −1, 2, −2 … minutes east of UTC.
fn zone(index: u64) -> i16 {
    let minutes = index.div_ceil(2) as i16;
    if index.is_multiple_of(2) { -minutes } else { minutes }
}

impl Builder<'_> {
    pub(super) fn times(&mut self) {
        self.instants();
        self.days();
    }

    fn instants(&mut self) {
        let is_owl = self.reading == DatatypeReading::Owl;
        // An instant with a zone and one without are in order only if they are this far apart.
        let doubt = i32::from(Instant::FARTHEST_ZONE) * 60;
        let shifts: &[i32] = if is_owl { &[-doubt, 0, doubt] } else { &[0] };
        let bounds = self.bounds().filter_map(|bound| bound.to_instant()?.seconds.ratio());
        let shifted = |at: BigRational| shifts.iter().map(move |&by| &at + BigInt::from(by));
        let mut breaks: Vec<BigRational> = bounds.flat_map(shifted).collect();
        breaks.sort_by(order);
        breaks.dedup_by(|a, b| order(a, b).is_eq());
        for has_zone in [true, false].into_iter().filter(|&has_zone| has_zone || is_owl) {
            let instant =
                move |at, index| Value::instant(Value::of_ratio(at), has_zone.then(|| zone(index)));
            let zones = if has_zone && is_owl { 2 * Instant::FARTHEST_ZONE as u64 + 1 } else { 1 };
            let last = breaks.last().map_or(BigInt::from(-1).into(), BigRational::floor);
            self.add(Series::endless(move |index| instant(&last + (BigInt::from(index) + 1), 0)));
            if let Some(first) = breaks.first().map(BigRational::ceil) {
                self.add(Series::endless(move |index| {
                    instant(&first - (BigInt::from(index) + 1), 0)
                }));
            }
            for at in &breaks {
                let at = at.clone();
                self.add(Series::new(zones, move |index| instant(at.clone(), index)));
            }
            for ends in breaks.array_windows::<2>() {
                let [low, high] = ends.clone();
                self.add(Series::endless(move |index| {
                    instant(between(&low, &high, index, false), 0)
                }));
            }
        }
    }

    fn days(&mut self) {
        let mut cuts = vec![0.0];
        for bound in self.bounds() {
            if let Value::Date(day) = bound {
                cuts.extend([day.ceil(), day.floor() + 1.0]);
            }
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let (first, last) = (cuts[0], cuts[cuts.len() - 1]);
        self.add(Series::endless(move |index| Value::Date(last + index as f64)));
        self.add(Series::endless(move |index| Value::Date(first - 1.0 - index as f64)));
        for &[from, to] in cuts.array_windows() {
            self.add(Series::new((to - from) as u64, move |index| {
                Value::Date(from + index as f64)
            }));
        }
    }
}
