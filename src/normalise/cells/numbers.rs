//! The cells of the real numbers.

use super::{Builder, Content, Series, line_cells};
use crate::kb::{DatatypeReading, Value, ValueSpace, order};
use crate::normalise::ValueSet;
use crate::solver::tolerance::{FRACTION_OFFSET, SOLUTION_GRID, TOLERANCE};
use crate::solver::{Cell, Piece};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use std::cmp::Ordering;

/// The narrowest datatype of the numbers in a stretch.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Integer,
    /// The flag says that whole numbers are left out.
    Decimal(bool),
    Rational,
    Irrational,
}

/// The numbers of one kind between two, or one number.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    ends: [Value; 2],
    open: [bool; 2],
    /// Whether it goes on for ever below and above its ends.
    endless: [bool; 2],
    kind: Kind,
}

fn ratio(number: &Value) -> BigRational {
    number.ratio().unwrap_or_default()
}

fn float(number: &Value) -> f64 {
    number.to_f64().unwrap_or_default()
}

fn is_less(a: &Value, b: &Value) -> bool {
    a.compare(b) == Some(Ordering::Less)
}

/// Endlessly many numbers between two ratios, none of them whole. They are decimals, or else, with
/// `thirds`, none is.
pub(super) fn between(
    low: &BigRational,
    high: &BigRational,
    index: u64,
    thirds: bool,
) -> BigRational {
    let (width, mut scale) = (high - low, BigInt::one());
    while &scale * width.numer() < width.denom() * 2 && width.is_positive() {
        scale *= 10;
    }
    // The digits of 1, 2, 3 … in reverse make different fractions: 0.1 … 0.9, 0.01, 0.11 …
    let digits: String = (u128::from(index) + 1).to_string().chars().rev().collect();
    let fraction = match thirds {
        true => BigRational::new(BigInt::one(), (BigInt::from(index) + 1) * 3),
        false => BigRational::new(
            digits.parse().unwrap_or_default(),
            BigInt::from(10).pow(digits.len() as u32),
        ),
    };
    ((low * &scale).ceil() + fraction) / scale
}

impl Stretch {
    fn point(&self, position: f64) -> BigRational {
        self.interpolated(BigRational::from_float(position.clamp(0.0, 1.0)).unwrap_or_default())
    }

    fn interpolated(&self, share: BigRational) -> BigRational {
        let [low, high] = self.ends.each_ref().map(ratio);
        (high - &low) * share + low
    }

    fn contains(&self, number: &Value) -> bool {
        let [low, high] = &self.ends;
        let is_inside = is_less(low, number) && is_less(number, high);
        let is_whole = ValueSpace::Integer.contains(number);
        match self.kind {
            _ if number == low => !self.open[0],
            _ if number == high => !self.open[1],
            Kind::Integer => is_inside && is_whole,
            Kind::Decimal(is_fractional) => is_inside && !(is_fractional && is_whole),
            Kind::Rational | Kind::Irrational => false,
        }
    }

    /// A number at a position, or too near it to change a degree.
    pub fn at(&self, position: f64) -> Value {
        let [low, high] = self.ends.each_ref().map(float);
        let x = (low * (1.0 - position) + high * position).clamp(low, high);
        let nudged = x + (FRACTION_OFFSET * (high - x)).min(0.5);
        let near = if self.kind == Kind::Integer { [x.round(); 2] } else { [x, nudged] };
        // Between ends that are close for their size, floating point may have no number so near.
        let is_wide = high - low > low.abs().max(high.abs()) * TOLERANCE.sqrt();
        let is_short = self.ends.iter().all(|end| matches!(end, Value::Number(_)));
        let is_near = is_short
            && (self.kind == Kind::Integer
                || (x - low - position * (high - low)).abs() <= FRACTION_OFFSET * (high - low));
        match near.into_iter().map(Value::Number).find(|it| self.contains(it)) {
            Some(number) if is_near || is_wide => number,
            _ if self.ends[0] == self.ends[1] => self.ends[0].clone(),
            _ if self.kind == Kind::Integer => Value::of_ratio(self.point(position).round()),
            _ => self.decimal_at(position).unwrap_or_else(|| {
                let from = position * (1.0 - FRACTION_OFFSET);
                self.inner([from, from + FRACTION_OFFSET], 0)
            }),
        }
    }

    /// The very number at a position, if the stretch has it. A modifier may step there.
    fn decimal_at(&self, position: f64) -> Option<Value> {
        let share = Value::Number((position * SOLUTION_GRID).round() / SOLUTION_GRID).ratio()?;
        let number = Value::of_ratio(self.interpolated(share));
        (ValueSpace::Decimal.contains(&number) && self.contains(&number)).then_some(number)
    }

    fn inner(&self, [from, to]: [f64; 2], index: u64) -> Value {
        let ratio = between(&self.point(from), &self.point(to), index, self.kind == Kind::Rational);
        if self.kind == Kind::Irrational {
            Value::irrational(ratio)
        } else {
            Value::of_ratio(ratio)
        }
    }

    /// The numbers from one position to another.
    pub fn series(&self, [from, to]: [f64; 2]) -> Series {
        if self.kind == Kind::Integer {
            let [first, last] =
                [from, to].map(|position| self.point(position).round().to_integer());
            let count = (&last - &first + BigInt::one()).max(BigInt::ZERO).to_u64();
            let count = count.filter(|_| self.endless == [false; 2]).unwrap_or(u64::MAX);
            let (start, step) =
                if self.endless == [true, false] { (last, -1i8) } else { (first, 1) };
            Series::new(count, move |index| {
                Value::of_ratio(BigRational::from(
                    BigInt::from(index) * BigInt::from(step) + &start,
                ))
            })
        } else if self.ends[0] == self.ends[1] || (to <= 0.0 && !self.open[0]) {
            Series::one(self.ends[0].clone())
        } else if from >= 1.0 && !self.open[1] {
            Series::one(self.ends[1].clone())
        } else if to - from > TOLERANCE {
            let stretch = self.clone();
            Series::endless(move |index| stretch.inner([from, to], index))
        } else {
            Series::one(self.at(from)).inexact()
        }
    }

    /// The cell of the solver, whose span must not lose any number to rounding.
    fn cell(&self) -> Cell {
        let [low, high] = self.ends.each_ref().map(|end| (float(end), end));
        let is_rounded =
            |(x, end): (f64, &Value), side| end.compare(&Value::Number(x)) == Some(side);
        let span = (
            if is_rounded(low, Ordering::Less) { low.0.next_down().max(f64::MIN) } else { low.0 },
            if is_rounded(high, Ordering::Greater) {
                high.0.next_up().min(f64::MAX)
            } else {
                high.0
            },
        );
        let is_point = self.ends[0] == self.ends[1];
        let steps = (self.kind == Kind::Integer && !is_point).then(|| match &self.ends {
            [Value::Number(low), Value::Number(high)] if high - low < 1e15 && high.abs() < 1e15 => {
                high - low
            }
            [low, high] => (ratio(high) - ratio(low)).to_f64().unwrap_or(f64::MAX).min(f64::MAX),
        });
        let fractional = !is_point && !matches!(self.kind, Kind::Integer | Kind::Decimal(false));
        Cell { open: self.open, steps, span: Some(span), endless: self.endless, fractional }
    }
}

/// The first whole number above a number, or with a step of −1, below it.
fn next_integer(number: &Value, step: i8) -> Value {
    match number {
        Value::Number(x) if x.abs() < 1e15 => {
            Value::Number(if step > 0 { x.floor() + 1.0 } else { x.ceil() - 1.0 })
        }
        _ if step > 0 => Value::of_ratio(ratio(number).floor() + BigInt::one()),
        _ => Value::of_ratio(ratio(number).ceil() - BigInt::one()),
    }
}

impl Builder<'_> {
    /// The finite numbers at which some set bends or steps, in rising order.
    fn breaks(&self) -> Vec<Value> {
        let mut breaks = Vec::new();
        for set in self.sets() {
            match set {
                ValueSet::Compare(_, bound) if bound.to_f64().is_some_and(f64::is_finite) => {
                    breaks.push(bound.numeric().into_owned());
                }
                ValueSet::Curve(curve) => {
                    breaks.extend(curve.knots.iter().map(|knot| Value::Number(knot.x)));
                }
                _ => {}
            }
        }
        breaks.sort_by(|a, b| a.compare(b).unwrap_or(Ordering::Equal));
        breaks.dedup();
        breaks
    }

    pub(super) fn numbers(&mut self) {
        let breaks = self.breaks();
        // The outer cells need ends, which are whole and beyond every break.
        let reach =
            breaks.iter().fold(16.0, |reach: f64, it| reach.max(2.0 * float(it).abs() + 10.0));
        let [least, greatest] =
            [-1, 1].map(|sign: i8| match breaks.iter().map(|it| ratio(it).abs()) {
                sizes if reach.is_infinite() => Value::of_ratio(
                    sizes.max_by(order).unwrap_or_default().ceil() * BigInt::from(2 * sign),
                ),
                _ => Value::Number(reach.ceil() * f64::from(sign)),
            });
        let points: Vec<Value> =
            [least].into_iter().chain(breaks.iter().cloned()).chain([greatest]).collect();
        let has = |space| self.sets().any(|set| matches!(set, ValueSet::Space(it) if *it == space));
        let [integers, decimals, rationals] =
            [ValueSpace::Integer, ValueSpace::Decimal, ValueSpace::Rational].map(has);
        self.line(&points, integers);
        let kinds =
            [(integers, Kind::Integer), (decimals, Kind::Rational), (rationals, Kind::Irrational)];
        for (_, kind) in kinds.into_iter().filter(|it| it.0) {
            (1..points.len()).for_each(|end| self.stretch(&points, end, kind));
        }
        if self.reading == DatatypeReading::Owl {
            self.floats(&breaks);
        }
    }

    fn push_stretch(&mut self, stretch: Stretch, pieces: Vec<Piece>) {
        let is_long =
            stretch.ends.iter().any(|end| !matches!(end, Value::Number(x) if x.abs() < 1e15));
        let ends = is_long.then(|| stretch.ends.each_ref().map(ratio));
        self.push(stretch.cell(), pieces, Content::Numbers(stretch));
        if let Some(ends) = ends {
            self.table.set_ends(ends);
        }
    }

    /// The points, and the decimals between them.
    fn line(&mut self, points: &[Value], leaves_out_integers: bool) {
        let around = |(index, point)| (index as f64, self.knots(point, &Value::Number(0.5)));
        let knots: Vec<_> = points.iter().enumerate().map(around).collect();
        for (cell, pieces) in line_cells(&knots) {
            let (low, high) = cell.span.map_or((0, 0), |(low, high)| (low as usize, high as usize));
            let stretch = Stretch {
                ends: [points[low].clone(), points[high].clone()],
                open: cell.open,
                endless: [low == 0 && low < high, high == points.len() - 1 && low < high],
                kind: Kind::Decimal(leaves_out_integers),
            };
            self.push_stretch(stretch, pieces);
        }
    }

    fn knots(&self, number: &Value, kind: &Value) -> Vec<crate::kb::Knot> {
        let knots = self.columns.iter().map(|(set, negated)| (set.beside(number, kind), negated));
        knots.map(|(knot, &negated)| if negated { knot.complement() } else { knot }).collect()
    }

    /// The numbers of a kind strictly between a point and the one before it.
    fn stretch(&mut self, points: &[Value], end: usize, kind: Kind) {
        let (low, high) = (&points[end - 1], &points[end]);
        let (ends, [first, last]) = if kind == Kind::Integer {
            let ends = [next_integer(low, 1), next_integer(high, -1)];
            let degrees = ends.each_ref().map(|end| self.degrees(end));
            (ends, degrees)
        } else {
            let third = BigRational::new(1.into(), 3.into());
            let example = if kind == Kind::Rational {
                Value::of_ratio(third)
            } else {
                Value::irrational(third)
            };
            let first = self.knots(low, &example).iter().map(|knot| knot.after).collect();
            let last = self.knots(high, &example).iter().map(|knot| knot.before).collect();
            ([low.clone(), high.clone()], [first, last])
        };
        if !is_less(&ends[1], &ends[0]) {
            let endless = [end == 1, end == points.len() - 1];
            let stretch = Stretch { ends, open: [kind != Kind::Integer; 2], endless, kind };
            let pieces = first.into_iter().zip(last).map(|(a, b)| Piece::Line(a, b)).collect();
            self.push_stretch(stretch, pieces);
        }
    }
}
