//! Cutting all data values into cells on which some given sets are constant or linear.
//!
//! An unknown value is then a choice of cell and a position in it. Edges are decided by the
//! choice, so no ramp stands in for a step, and no magnitude reaches a solver.

mod automaton;
mod floats;
mod numbers;
mod others;
mod strings;
mod times;

use super::value_set::ValueSet;
use crate::kb::{Comparison, DatatypeReading, Knot, Value};
use crate::limits::work;
use crate::solver::{Cell, Piece, Table};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::fmt;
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

/// Some different values, by their index.
#[derive(Clone)]
struct Series {
    /// `u64::MAX` stands for that many or more.
    count: u64,
    /// Whether these are all the values that it stands for.
    is_exact: bool,
    /// Whether those of [`DataTable::listed`] are left out, since they are placed by themselves.
    skips_listed: bool,
    nth: Arc<dyn Fn(u64) -> Value + Send + Sync>,
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} values", self.count)
    }
}

impl Series {
    fn new(count: u64, nth: impl Fn(u64) -> Value + Send + Sync + 'static) -> Self {
        Self { count, is_exact: true, skips_listed: false, nth: Arc::new(nth) }
    }

    fn endless(nth: impl Fn(u64) -> Value + Send + Sync + 'static) -> Self {
        Self::new(u64::MAX, nth)
    }

    fn one(value: Value) -> Self {
        Self::new(1, move |_| value.clone())
    }

    /// Values that we cannot name. They may not exist, so they only serve refutations.
    fn unexamined() -> Self {
        Self { count: 0, ..Self::one(Value::Boolean(false)).inexact() }
    }

    fn inexact(self) -> Self {
        Self { is_exact: false, ..self }
    }
}

/// What a cell stands for.
#[derive(Debug)]
enum Content {
    Numbers(numbers::Stretch),
    Floats(floats::Run),
    /// Values that have no position, and all the same degrees.
    Values(Vec<Series>),
    /// The literal of an unknown datatype, which is not known to differ from any value.
    Unknown(Value),
}

/// The table of some sets of values.
#[derive(Debug)]
pub(crate) struct DataTable {
    pub table: Arc<Table>,
    contents: Vec<Content>,
    /// The values, other than finite numbers, that a set tells from those around them.
    listed: IndexSet<Value, FxBuildHasher>,
}

/// A cell, and the least and the greatest position in it that meet some demands.
type Window = (usize, [f64; 2]);

impl DataTable {
    pub fn new(columns: &[Column], reading: DatatypeReading) -> Self {
        let is_listed = |op: Comparison, value: &Value| match value.to_f64() {
            Some(number) => !number.is_finite(),
            None => {
                op == Comparison::Equal
                    || value.to_instant().is_none() && !matches!(value, Value::Date(_))
            }
        };
        let listed = columns.iter().filter_map(|(set, _)| match &**set {
            ValueSet::Compare(op, value) if is_listed(*op, value) => Some(value.clone()),
            _ => None,
        });
        let found = Self { table: Arc::default(), contents: Vec::new(), listed: listed.collect() };
        let mut builder =
            Builder { columns, reading, table: Table::default(), found, seen: Vec::new() };
        builder.numbers();
        builder.times();
        builder.others();
        builder.strings();
        Self { table: Arc::new(builder.table), ..builder.found }
    }

    /// The value at a position of a cell, if one is known to exist. Where values lie far apart it
    /// must come from the `window` that the demands leave.
    pub fn value(
        &self,
        cell: usize,
        position: f64,
        window: impl FnOnce() -> [f64; 2],
    ) -> Option<Value> {
        match &self.contents[cell] {
            Content::Numbers(stretch) => Some(stretch.at(position)),
            Content::Floats(run) => run.near(position, window),
            Content::Values(all) => {
                all.iter().find_map(|series| self.members(series.clone()).next())
            }
            Content::Unknown(value) => Some(value.clone()),
        }
    }

    /// How many different values are known to lie in the windows, and whether that is all.
    pub fn count(&self, windows: Vec<Window>) -> (u64, bool) {
        // Only single values can lie in two cells, at whose ends they are.
        let (mut singles, mut total, mut is_exact) = (FxHashSet::default(), 0u64, true);
        for series in self.series(windows) {
            let doubtful = if series.skips_listed { self.listed.len() as u64 } else { 0 };
            is_exact &= series.is_exact;
            total = total.saturating_add(match series.count {
                1 => {
                    singles.extend(self.members(series));
                    0
                }
                count if count == u64::MAX || doubtful == 0 => count,
                count if count <= work::SIFTED_VALUES => self.members(series).count() as u64,
                count => {
                    is_exact = false;
                    count.saturating_sub(doubtful)
                }
            });
        }
        let total = total.saturating_add(singles.len() as u64);
        (total, is_exact || total == u64::MAX)
    }

    /// Whether some cell may have values beyond those that it names.
    pub fn has_unexamined(&self) -> bool {
        self.contents.iter().any(|content| {
            matches!(content, Content::Values(all) if all.iter().any(|series| series.count == 0))
        })
    }

    /// The values that [`Self::count`] counts.
    pub fn values(&self, windows: Vec<Window>) -> impl Iterator<Item = Value> + '_ {
        let mut seen = FxHashSet::default();
        let all = self.series(windows).flat_map(|series| self.members(series));
        all.filter(move |value| seen.insert(value.clone()))
    }

    fn series(&self, windows: Vec<Window>) -> impl Iterator<Item = Series> + '_ {
        windows.into_iter().flat_map(|(cell, ends)| match &self.contents[cell] {
            Content::Numbers(stretch) => vec![stretch.series(ends)],
            Content::Floats(run) => vec![run.series(ends)],
            Content::Values(all) => all.clone(),
            Content::Unknown(_) => vec![Series::unexamined()],
        })
    }

    fn members(&self, series: Series) -> impl Iterator<Item = Value> + '_ {
        let Series { count, skips_listed, nth, .. } = series;
        let values = (0..count).map(move |index| nth(index));
        values.filter(move |value| !(skips_listed && self.listed.contains(value)))
    }
}

struct Builder<'a> {
    columns: &'a [Column],
    reading: DatatypeReading,
    table: Table,
    found: DataTable,
    /// The cells of values that have no position, by their degrees.
    seen: Vec<(Vec<f64>, usize)>,
}

impl<'a> Builder<'a> {
    fn sets(&self) -> impl Iterator<Item = &'a ValueSet> + Clone + use<'a> {
        self.columns.iter().map(|(set, _)| &**set)
    }

    /// The bounds of the order facets.
    fn bounds(&self) -> impl Iterator<Item = &'a Value> + use<'a> {
        self.sets().filter_map(|set| match set {
            ValueSet::Compare(op, bound) if *op != Comparison::Equal => Some(bound),
            _ => None,
        })
    }

    /// The degree in each column, given that in each set; `otherwise` where that is not known.
    fn row(&self, otherwise: f64, degree: impl Fn(&ValueSet) -> Option<f64>) -> Vec<f64> {
        let signed = |(set, negated): &Column| {
            degree(set).map_or(otherwise, |degree| if *negated { 1.0 - degree } else { degree })
        };
        self.columns.iter().map(signed).collect()
    }

    fn degrees(&self, value: &Value) -> Vec<f64> {
        self.row(0.0, |set| set.degree(value))
    }

    fn push(&mut self, cell: Cell, pieces: Vec<Piece>, content: Content) {
        self.table.push(cell, pieces);
        self.found.contents.push(content);
    }

    fn push_level(&mut self, degrees: &[f64], content: Content) {
        self.push(Cell::default(), degrees.iter().copied().map(Piece::constant).collect(), content);
    }

    /// Adds values with no position to the cell that has their degrees.
    fn add_with(&mut self, degrees: Vec<f64>, series: Series) {
        let cell = self.seen.iter().find(|seen| seen.0 == degrees).map(|seen| seen.1);
        if let Some(Content::Values(all)) = cell.map(|cell| &mut self.found.contents[cell]) {
            return all.push(series);
        }
        let cell = self.found.contents.len();
        self.push_level(&degrees, Content::Values(vec![series]));
        self.seen.push((degrees, cell));
    }

    /// Adds values that no set tells apart, but for those that are listed.
    fn add(&mut self, series: Series) {
        let series = Series { skips_listed: true, ..series };
        let example = self.found.members(series.clone()).next();
        if let Some(example) = example {
            self.add_with(self.degrees(&example), series);
        }
    }

    fn add_listed(&mut self) {
        for value in self.found.listed.clone() {
            let degrees = self.degrees(&value);
            if value.is_unknown() {
                self.push_level(&degrees, Content::Unknown(value));
            } else {
                self.add_with(degrees, Series::one(value));
            }
        }
    }

    /// Adds the values of a kind that we could not cut into cells. They are in no set of single
    /// values, and wherever `degree` is not known, both in the set and in its complement.
    fn add_unexamined(&mut self, degree: impl Fn(&ValueSet) -> Option<f64>) {
        let degrees = self.row(1.0, |set| match set {
            ValueSet::Compare(Comparison::Equal, _) => Some(0.0),
            _ => degree(set),
        });
        self.add_with(degrees, Series::unexamined());
    }
}
