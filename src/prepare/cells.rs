//! Cutting all data values into cells on which some given sets are constant or linear.
//!
//! An unknown value is then a choice of cell and a position in it. Edges are decided by the
//! choice, so no ramp stands in for a step, and no magnitude reaches a solver.

use super::leaf::Leaf;
use crate::kb::{Comparison, Knot, Value, ValueSpace};
use crate::milp::{Cell, Piece, Table};
use std::sync::Arc;

/// Strings of more characters than this are not built as examples.
const LONGEST_EXAMPLE: u32 = 1 << 16;

/// A leaf, and whether its complement is meant.
type Column = (Arc<Leaf>, bool);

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
            cells.push((Cell { open, steps: None, span: Some((*x, *end)) }, pieces));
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
    /// Numbers are covered from −`reach` to `reach` at least.
    pub fn new(columns: &[Column], reach: f64) -> Self {
        let mut builder =
            Builder { columns, table: Table::default(), contents: Vec::new(), seen: Vec::new() };
        builder.numbers(reach);
        builder.times();
        builder.others();
        builder.strings();
        Self { table: Arc::new(builder.table), contents: builder.contents }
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
                        number + (1e-10 * (high - number)).min(0.5).max(number.next_up() - number)
                    }
                    _ => number,
                }))
            }
        }
    }
}

impl Builder<'_> {
    fn leaves(&self) -> impl Iterator<Item = &Leaf> {
        self.columns.iter().map(|(leaf, _)| &**leaf)
    }

    fn mentioned(&self) -> impl Iterator<Item = &Value> {
        self.leaves()
            .filter_map(|leaf| if let Leaf::Compare(_, value) = leaf { Some(value) } else { None })
    }

    fn degrees(&self, value: &Value) -> Vec<f64> {
        let degree = |(leaf, negated): &Column| {
            let degree = leaf.degree(value).unwrap_or(1.0);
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

    fn numbers(&mut self, reach: f64) {
        let mut breaks: Vec<f64> = Vec::new();
        for leaf in self.leaves() {
            match leaf {
                Leaf::Compare(_, Value::Number(number)) => breaks.push(*number),
                Leaf::Curve(curve) => breaks.extend(curve.knots.iter().map(|knot| knot.x)),
                _ => {}
            }
        }
        let reach = breaks
            .iter()
            .fold(reach, |reach, x| reach.max(2.0 * x.abs() + 10.0))
            .min(f64::MAX)
            .ceil();
        breaks.extend([-reach, reach]);
        breaks.sort_by(f64::total_cmp);
        breaks.dedup();
        let integers = self.leaves().any(|leaf| *leaf == Leaf::Space(ValueSpace::Integer));
        let around = |&x: &f64| {
            let knot = |(leaf, negated): &Column| {
                if *negated { leaf.around(x).complement() } else { leaf.around(x) }
            };
            (x, self.columns.iter().map(knot).collect())
        };
        for (cell, pieces) in line_cells(&breaks.iter().map(around).collect::<Vec<_>>()) {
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
                self.push(
                    Cell { open: [false; 2], steps, span: Some((first, last)) },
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
        let spaces = self.leaves().filter_map(|leaf| match leaf {
            Leaf::Space(ValueSpace::Other(datatype)) => Some(&**datatype),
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
        for leaf in self.leaves() {
            if let Leaf::Length(_, length) = *leaf {
                lengths.extend([length.saturating_sub(1), length, length.saturating_add(1)]);
            }
        }
        let is_order = |leaf: &Leaf| matches!(leaf, Leaf::Compare(op, Value::String(_)) if *op != Comparison::Equal);
        let ordered = self.leaves().any(is_order);
        let too_long = lengths.iter().any(|&length| length > LONGEST_EXAMPLE);
        let has_pattern = self.leaves().any(|leaf| matches!(leaf, Leaf::Pattern(_)));
        let complete = !(too_long || has_pattern || (ordered && lengths.len() > 1));
        let fresh = |length: u32| {
            let mut texts =
                ('a'..).map(|c| String::from(c).repeat(length.min(LONGEST_EXAMPLE) as usize));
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
            let lenient = |(leaf, degree): (&Leaf, f64)| {
                let unknown = is_order(leaf)
                    || matches!(leaf, Leaf::Pattern(_))
                    || (length > LONGEST_EXAMPLE && matches!(leaf, Leaf::Length(..)));
                Piece::constant(if unknown { 1.0 } else { degree })
            };
            let pieces = self.leaves().zip(degrees).map(lenient).collect();
            self.push(Cell::default(), pieces, Content::Unexamined);
        }
    }
}
