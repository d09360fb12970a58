//! Cutting all data values into cells on which some given sets are constant or linear.
//!
//! An unknown value is then a choice of cell and a position in it. Edges are decided by the
//! choice, so no ramp stands in for a step, and no magnitude reaches a solver.

use super::value_set::ValueSet;
use crate::kb::{Comparison, Knot, Value, ValueSpace};
use crate::limits::work;
use crate::solver::tolerance::FRACTION_OFFSET;
use crate::solver::{Cell, Piece, Table};
use std::sync::Arc;

/// A set, and whether its complement is meant.
type Column = (Arc<ValueSet>, bool);

/// The cells between rising points, given each function around each point.
pub(super) fn line_cells(points: &[(f64, Vec<Knot>)]) -> Vec<(Cell, Vec<Piece>)> {
    let mut cells = Vec::new();
    for (index, (x, knots)) in points.iter().enumerate() {
        let next = points.get(index + 1);
        let covered = (index > 0 && knots.iter().all(|knot| knot.before == knot.at))
            || (next.is_some() && knots.iter().all(|knot| knot.after == knot.at));
        if !covered {
            let pieces = knots.iter().map(|knot| Piece::constant(knot.at)).collect();
            cells.push((Cell { span: Some((*x, *x)), ..Cell::default() }, pieces));
        }
        if let Some((end, end_knots)) = next {
            // An end may belong to the cell if that promises no function more than it has there.
            let open = [
                knots.iter().any(|knot| knot.after > knot.at),
                end_knots.iter().any(|knot| knot.before > knot.at),
            ];
            let pieces =
                knots.iter().zip(end_knots).map(|(a, b)| Piece::Line(a.after, b.before)).collect();
            cells.push((Cell { open, span: Some((*x, *end)), ..Cell::default() }, pieces));
        }
    }
    cells
}

/// What a cell stands for.
#[derive(Clone, Debug)]
enum Content {
    /// Numbers; the flag says that whole ones are left out.
    Numbers(bool),
    One(Value),
    /// Strings that we cannot tell apart. They may not exist, so they only serve refutations.
    Unexamined,
}

/// The table of some sets of values.
#[derive(Debug, Default)]
pub(crate) struct DataTable {
    pub table: Arc<Table>,
    contents: Vec<Content>,
}

struct Builder<'a> {
    columns: &'a [Column],
    table: Table,
    contents: Vec<Content>,
    seen: Vec<Vec<Piece>>,
}

impl DataTable {
    pub fn new(columns: &[Column]) -> Self {
        let mut builder =
            Builder { columns, table: Table::default(), contents: Vec::new(), seen: Vec::new() };
        builder.numbers();
        builder.times();
        builder.others();
        builder.strings();
        Self { table: Arc::new(builder.table), contents: builder.contents }
    }

    /// How many different values are known to lie between two positions of a cell, whether that is
    /// all, and those values.
    pub fn values(
        &self,
        cell: usize,
        [from, to]: [f64; 2],
    ) -> (u64, bool, impl Iterator<Item = Value> + '_) {
        let Cell { span, steps, .. } = self.table.cells()[cell];
        let is_point = span.is_some_and(|(low, high)| low == high);
        let (count, is_exact) = match (&self.contents[cell], steps) {
            (Content::Unexamined, _) => (0, false),
            (Content::One(value), _) => (1, matches!(value, Value::Boolean(_))),
            (Content::Numbers(_), Some(steps)) => {
                (((to - from) * steps + 1.0).round() as u64, true)
            }
            (Content::Numbers(_), None) if is_point || to <= from => (1, is_point),
            (Content::Numbers(_), None) => (u64::MAX, true),
        };
        let position = move |index: u64| match steps {
            Some(steps) => from + index as f64 / steps,
            None => from + (to - from) / (index as f64 + 2.0),
        };
        (count, is_exact, (0..count).filter_map(move |index| self.value(cell, position(index))))
    }

    /// The value at a position of a cell, if one is known to exist.
    pub fn value(&self, cell: usize, position: f64) -> Option<Value> {
        match &self.contents[cell] {
            Content::One(value) => Some(value.clone()),
            Content::Unexamined => None,
            Content::Numbers(fractional) => {
                let Cell { span, steps, .. } = self.table.cells()[cell];
                let (low, high) = span?;
                let number = (low * (1.0 - position) + high * position).clamp(low, high);
                Some(Value::Number(match number {
                    _ if steps.is_some() => number.round(),
                    _ if *fractional && number.fract() == 0.0 && number > low && number < high => {
                        number
                            + (FRACTION_OFFSET * (high - number))
                                .min(0.5)
                                .max(number.next_up() - number)
                    }
                    _ => number,
                }))
            }
        }
    }
}

impl Builder<'_> {
    fn sets(&self) -> impl Iterator<Item = &ValueSet> {
        self.columns.iter().map(|(set, _)| &**set)
    }

    fn mentioned(&self) -> impl Iterator<Item = &Value> {
        self.sets().filter_map(|set| {
            if let ValueSet::Compare(_, value) = set { Some(value) } else { None }
        })
    }

    fn degrees(&self, value: &Value) -> Vec<f64> {
        let degree = |(set, negated): &Column| {
            let degree = set.degree(value).unwrap_or(1.0);
            if *negated { 1.0 - degree } else { degree }
        };
        self.columns.iter().map(degree).collect()
    }

    fn push(&mut self, cell: Cell, pieces: Vec<Piece>, content: Content) {
        self.table.push(cell, pieces);
        self.contents.push(content);
    }

    /// Adds a value that is no number, unless another one has the same degrees.
    fn example(&mut self, value: Value) {
        let pieces: Vec<Piece> = self.degrees(&value).into_iter().map(Piece::constant).collect();
        if !self.seen.contains(&pieces) {
            self.seen.push(pieces.clone());
            self.push(Cell::default(), pieces, Content::One(value));
        }
    }

    fn numbers(&mut self) {
        let mut breaks: Vec<f64> = Vec::new();
        for set in self.sets() {
            match set {
                ValueSet::Compare(_, Value::Number(number)) => breaks.push(*number),
                ValueSet::Curve(curve) => breaks.extend(curve.knots.iter().map(|knot| knot.x)),
                _ => {}
            }
        }
        let magnitude = breaks
            .iter()
            .fold(16.0, |magnitude: f64, x| magnitude.max(2.0 * x.abs() + 10.0))
            .min(f64::MAX)
            .ceil();
        breaks.extend([-magnitude, magnitude]);
        breaks.sort_by(f64::total_cmp);
        breaks.dedup();
        let integers = self.sets().any(|set| *set == ValueSet::Space(ValueSpace::Integer));
        let around = |&x: &f64| {
            let knot = |(set, negated): &Column| {
                if *negated { set.around(x).complement() } else { set.around(x) }
            };
            (x, self.columns.iter().map(knot).collect())
        };
        for (cell, pieces) in line_cells(&breaks.iter().map(around).collect::<Vec<_>>()) {
            let (low, high) = cell.span.unwrap_or_default();
            let endless = [low == -magnitude && low < high, high == magnitude && low < high];
            let cell = Cell { endless, fractional: integers && low < high, ..cell };
            self.push(cell, pieces, Content::Numbers(integers));
        }
        for pair in breaks.windows(2).filter(|_| integers) {
            let first = (pair[0].floor() + 1.0).max(pair[0].next_up());
            let last = (pair[1].ceil() - 1.0).min(pair[1].next_down());
            if first <= last {
                let [low, high] = [first, last].map(|x| self.degrees(&Value::Number(x)));
                let pieces =
                    low.into_iter().zip(high).map(|(low, high)| Piece::Line(low, high)).collect();
                let steps = (first < last).then(|| (last - first).min(f64::MAX));
                let endless = [pair[0] == -magnitude, pair[1] == magnitude];
                self.push(
                    Cell { steps, span: Some((first, last)), endless, ..Cell::default() },
                    pieces,
                    Content::Numbers(false),
                );
            }
        }
    }

    /// Only comparisons tell times apart, so each bound and its two neighbours cover them all.
    fn times(&mut self) {
        let mut examples = vec![Value::DateTime(0.0), Value::Date(0.0)];
        for value in self.mentioned() {
            match *value {
                Value::DateTime(at) => {
                    examples.extend([at, at.next_down(), at.next_up()].map(Value::DateTime))
                }
                Value::Date(day) => examples.extend([day, day - 1.0, day + 1.0].map(Value::Date)),
                _ => {}
            }
        }
        examples.into_iter().for_each(|value| self.example(value));
    }

    fn others(&mut self) {
        let mut examples = vec![Value::Boolean(false), Value::Boolean(true)];
        examples.extend(self.mentioned().filter(|value| matches!(value, Value::Other(_))).cloned());
        let spaces = self.sets().filter_map(|set| match set {
            ValueSet::Space(ValueSpace::Other(datatype)) => Some(&**datatype),
            _ => None,
        });
        for datatype in spaces.chain(["@und", "http://www.w3.org/2001/XMLSchema#anyURI", ""]) {
            let mut fresh =
                (0..).map(|n: u32| Value::Other(Arc::new((datatype.into(), n.to_string().into()))));
            examples
                .extend(fresh.find(|value| self.mentioned().all(|mentioned| mentioned != value)));
        }
        examples.into_iter().for_each(|value| self.example(value));
    }

    fn strings(&mut self) {
        let mentioned: Vec<Arc<str>> = (self.mentioned())
            .filter_map(
                |value| if let Value::String(text) = value { Some(Arc::clone(text)) } else { None },
            )
            .collect();
        let mut lengths = vec![1];
        for set in self.sets() {
            if let ValueSet::Length(_, length) = *set {
                lengths.extend([length.saturating_sub(1), length, length.saturating_add(1)]);
            }
        }
        let is_order = |set: &ValueSet| matches!(set, ValueSet::Compare(op, Value::String(_)) if *op != Comparison::Equal);
        let ordered = self.sets().any(is_order);
        let too_long = lengths.iter().any(|&length| length > work::LONGEST_EXAMPLE);
        let has_pattern = self.sets().any(|set| matches!(set, ValueSet::Pattern(_)));
        let complete = !(too_long || has_pattern || (ordered && lengths.len() > 1));
        let fresh = |length: u32| {
            let mut texts =
                ('a'..).map(|c| String::from(c).repeat(length.min(work::LONGEST_EXAMPLE) as usize));
            let text =
                texts.find(|text| length == 0 || mentioned.iter().all(|known| **known != *text));
            Value::String(text.unwrap_or_default().into())
        };
        let mut examples: Vec<Value> =
            lengths.iter().chain(&[0]).map(|&length| fresh(length)).collect();
        for text in &mentioned {
            examples.push(Value::String(Arc::clone(text)));
            examples.extend(ordered.then(|| Value::String(format!("{text}\0").into())));
        }
        examples.into_iter().for_each(|value| self.example(value));
        for &length in lengths.iter().filter(|&&length| !complete && length > 0) {
            let degrees = self.degrees(&fresh(length));
            let lenient = |(set, degree): (&ValueSet, f64)| {
                let unknown = is_order(set)
                    || matches!(set, ValueSet::Pattern(_))
                    || (length > work::LONGEST_EXAMPLE && matches!(set, ValueSet::Length(..)));
                Piece::constant(if unknown { 1.0 } else { degree })
            };
            let pieces = self.sets().zip(degrees).map(lenient).collect();
            self.push(Cell::default(), pieces, Content::Unexamined);
        }
    }
}
