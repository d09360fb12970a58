//! Functions from degrees to degrees, tabulated for the store.

use super::cells::line_cells;
use super::terms::Float;
use crate::kb::{Curve, Knot, Modifier};
use crate::solver::tolerance::TOLERANCE;
use crate::solver::{Cell, Piece, Table};
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

#[derive(Clone, Debug)]
enum Graph {
    Curve(Curve),
    Power(Piece),
}

/// A function f on [0, 1].
///
/// Its table has the columns f(v); 1 − v, if f rises anywhere; and v, if f falls anywhere. So
/// "x ≤ f(C)" is one point constraint on x and the demands for C and ¬C that it needs.
#[derive(Debug)]
pub(crate) struct DegreeFunction {
    graph: Graph,
    key: Vec<Float>,
    pub table: Arc<Table>,
    pub rises: bool,
    pub falls: bool,
}

impl PartialEq for DegreeFunction {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for DegreeFunction {}

impl Hash for DegreeFunction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

impl DegreeFunction {
    /// 0 at 0, and 1 above.
    pub fn support() -> &'static Arc<Self> {
        static SUPPORT: LazyLock<Arc<DegreeFunction>> = LazyLock::new(|| {
            Arc::new(DegreeFunction::of_curve(&Curve {
                knots: vec![Knot { x: 0.0, before: 0.0, at: 0.0, after: 1.0 }],
            }))
        });
        &SUPPORT
    }

    pub fn of_modifier(modifier: &Modifier) -> Self {
        match *modifier {
            Modifier::Power(exponent) if exponent != 1.0 => {
                Self::of_power(Piece::Power { exponent, falling: false })
            }
            _ => Self::of_curve(&Curve::through(&modifier.points())),
        }
    }

    fn of_power(piece: Piece) -> Self {
        let argument = if piece.rises() { Piece::Line(1.0, 0.0) } else { Piece::Line(0.0, 1.0) };
        let mut table = Table::default();
        table.push(Cell { span: Some((0.0, 1.0)), ..Cell::default() }, vec![piece, argument]);
        Self {
            graph: Graph::Power(piece),
            key: vec![Float(piece.at(0.0)), Float(piece.at(0.5))],
            table: Arc::new(table),
            rises: piece.rises(),
            falls: !piece.rises(),
        }
    }

    /// The part of a curve that lies over [0, 1].
    pub fn of_curve(curve: &Curve) -> Self {
        let inner = curve.knots.iter().filter(|knot| knot.x > 0.0 && knot.x < 1.0);
        let (first, last) = (curve.around(0.0), curve.around(1.0));
        let mut knots = vec![Knot { before: first.at, ..first }];
        knots.extend(inner.copied().chain([Knot { after: last.at, ..last }]));
        let heights: Vec<f64> =
            knots.iter().flat_map(|knot| [knot.before, knot.at, knot.after]).collect();
        let rises = heights.windows(2).any(|pair| pair[1] > pair[0]);
        let falls = heights.windows(2).any(|pair| pair[1] < pair[0]);
        let columns = |index: usize| {
            let level = |y: f64| Knot { x: knots[index].x, before: y, at: y, after: y };
            let mut columns = vec![knots[index]];
            columns.extend(rises.then(|| level(1.0 - knots[index].x)));
            columns.extend(falls.then(|| level(knots[index].x)));
            (knots[index].x, columns)
        };
        let mut table = Table::default();
        for (cell, pieces) in line_cells(&(0..knots.len()).map(columns).collect::<Vec<_>>()) {
            table.push(cell, pieces);
        }
        let key = knots.iter().map(|knot| knot.x).chain(heights).map(Float).collect();
        Self { graph: Graph::Curve(Curve { knots }), key, table: Arc::new(table), rises, falls }
    }

    /// 1 − f.
    pub fn complement(&self) -> Self {
        match &self.graph {
            Graph::Power(piece) => Self::of_power(piece.complement()),
            Graph::Curve(curve) => Self::of_curve(&curve.complement()),
        }
    }

    pub fn at(&self, degree: f64) -> f64 {
        match &self.graph {
            Graph::Power(piece) => piece.at(degree.clamp(0.0, 1.0)),
            // A computed degree that misses a step by rounding noise is at the step.
            Graph::Curve(curve) => {
                match curve.knots.iter().find(|knot| (knot.x - degree).abs() <= TOLERANCE) {
                    Some(knot) => knot.at,
                    None => curve.at(degree),
                }
            }
        }
    }

    /// Whether it takes only the values 0 and 1.
    pub fn is_crisp(&self) -> bool {
        matches!(&self.graph, Graph::Curve(curve) if curve.is_crisp())
    }
}
