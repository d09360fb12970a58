//! Constraints as rows of a mixed integer program.

use super::knots::Knots;
use super::program::{Expression, Program, Strict};
use crate::limits::work;
use crate::solver::bound::{Bound, Lit};
use crate::solver::constraint::{ConstraintId, ConstraintKind};
use crate::solver::store::Store;
use crate::solver::table::{Cell, Piece, Table};
use crate::solver::tolerance::{
    CHORD_ROOM, COEFFICIENT_NOISE, DENSE, RESOLUTION, SHORT_STEP, STEEP_SLOPE, TOLERANCE,
};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A point constraint as it was encoded.
#[derive(Clone)]
pub(super) struct EncodedPoint {
    pub id: ConstraintId,
    /// For each cell or part of one: the cell, whether the point is there, and its position.
    pub cells: Vec<(usize, Expression, Expression)>,
}

impl EncodedPoint {
    /// The cell and the position that a solution gives it.
    pub fn chosen(&self, values: &[f64]) -> Option<(usize, f64)> {
        let (cell, _, t) = self.cells.iter().find(|(_, here, _)| here.at(values) > 0.5)?;
        Some((*cell, t.at(values).clamp(0.0, 1.0)))
    }
}

#[derive(Clone)]
pub(super) struct Encoder<'a> {
    pub store: &'a Store,
    pub knots: &'a Knots,
    pub program: Program,
    /// The column of each variable that is not fixed.
    pub columns: IndexMap<usize, usize, FxBuildHasher>,
    pub points: IndexMap<ConstraintId, EncodedPoint, FxBuildHasher>,
    /// Each relation, and whether it is switched on.
    pub relations: IndexMap<ConstraintId, Expression, FxBuildHasher>,
}

impl<'a> Encoder<'a> {
    pub fn new(store: &'a Store, knots: &'a Knots) -> Self {
        Self {
            store,
            knots,
            program: Program::default(),
            columns: IndexMap::default(),
            points: IndexMap::default(),
            relations: IndexMap::default(),
        }
    }

    pub fn lit(&mut self, lit: Lit) -> Expression {
        let variable = Lit::of(lit.variable());
        let (low, high) = (self.store.bound(variable).value(), self.store.ceiling(variable));
        if high - low <= TOLERANCE {
            return Expression::constant(self.store.value(lit));
        }
        let known = self.columns.get(&lit.variable()).copied();
        let column =
            known.unwrap_or_else(|| self.program.column(low, high, self.store.is_binary(lit)));
        if known.is_none() {
            self.columns.insert(lit.variable(), column);
            self.program.columns[column].cost = 1.0;
            // Other strict bounds follow from rows, and may leave less room than a solver can see.
            let is_positive = |&side: &Lit| {
                self.store.bound(side).is_strict()
                    && Bound::POSITIVE.implies(self.store.bound(side))
                    && high - low > SHORT_STEP
            };
            for side in [variable, !variable].into_iter().filter(is_positive).collect::<Vec<_>>() {
                self.require_bound(side, self.store.bound(side));
            }
        }
        let expression = Expression::column(column);
        if lit.is_complement() {
            Expression::constant(1.0).plus(-1.0, &expression)
        } else {
            expression
        }
    }

    pub fn require_bound(&mut self, lit: Lit, bound: Bound) {
        let shortfall = Expression::constant(bound.value()).plus(-1.0, &self.lit(lit));
        self.program.require_strictly(
            shortfall,
            if bound.is_strict() { Strict::Always } else { Strict::Never },
        );
    }

    /// Whether a literal is above 0 in a solution, or must be although the solution ignores that.
    pub fn may_be_positive(&mut self, lit: Lit, values: &[f64]) -> bool {
        self.store.bound(lit).implies(Bound::POSITIVE) || self.lit(lit).at(values) > TOLERANCE
    }

    pub fn constraint(&mut self, id: ConstraintId) {
        let constraints = &self.store.constraints;
        let lits: Vec<Lit> = constraints.lits(id).collect();
        match constraints.get(id).kind {
            ConstraintKind::Max => self.max(lits[0], &lits[1..]),
            ConstraintKind::Sum(start) => self.sum(&lits, &constraints.weights[start as usize..]),
            ConstraintKind::Strict => self.strict(lits[0], lits[1], lits[2]),
            ConstraintKind::Nogood(_) => self.not_all_positive(&lits),
            ConstraintKind::Point(index) => {
                self.point(id, &lits, &constraints.points[index as usize].0);
            }
            // Only lemmas say what switching it on entails.
            ConstraintKind::Relation(_) => {
                let on = self.support(lits[0]);
                self.relations.insert(id, on);
            }
        }
    }

    /// A binary expression that is 1 wherever the literal is positive.
    fn support(&mut self, lit: Lit) -> Expression {
        if self.store.bound(lit).implies(Bound::POSITIVE) {
            return Expression::constant(1.0);
        }
        let value = self.lit(lit);
        if self.store.is_binary(lit) || value.terms.is_empty() {
            return value;
        }
        let switch = Expression::column(self.program.binary());
        self.program.require(value.plus(-1.0, &switch));
        switch
    }

    fn max(&mut self, head: Lit, premises: &[Lit]) {
        let store = self.store;
        let open = premises.iter().filter(|&&premise| {
            !store.bound(premise).implies(Bound::ONE)
                && !store.bound(premise).clashes(store.bound(head))
        });
        let (binary, graded): (Vec<Lit>, Vec<Lit>) =
            open.partition(|&&premise| store.is_binary(premise));
        let head = self.lit(head);
        // The head exceeds this sum, to which each option adds what it is good for.
        let mut uncovered = head.clone();
        for premise in binary {
            uncovered = uncovered.plus(-1.0, &self.lit(!premise));
        }
        let options: Vec<Expression> =
            graded.into_iter().map(|premise| self.lit(!premise)).collect();
        // This row alone decides a single option, and is tight wherever the degrees are 0 or 1.
        self.program.require(
            options.iter().fold(uncovered.clone(), |rest, option| rest.plus(-1.0, option)),
        );
        let Some((last, others)) = options.split_last().filter(|(_, others)| !others.is_empty())
        else {
            return;
        };
        let mut unchosen = uncovered.plus(-1.0, &head).plus_constant(1.0);
        for option in others {
            let chosen = Expression::column(self.program.binary());
            self.program.require_when(&chosen, head.clone().plus(-1.0, option), Strict::Never);
            unchosen = unchosen.plus(-1.0, &chosen);
        }
        self.program.require_when(&unchosen, head.plus(-1.0, last), Strict::Never);
    }

    fn sum(&mut self, lits: &[Lit], weights: &[f64]) {
        let head = self.lit(lits[0]);
        let weighted = |(&lit, &weight)| Expression::default().plus(weight, &self.lit(lit));
        let terms: Vec<Expression> = lits.iter().zip(weights).skip(1).map(weighted).collect();
        let mut excess =
            terms.iter().fold(Expression::constant(-weights[0]), |sum, term| sum.plus(1.0, term));
        excess.simplify();
        // Where the switch is off the head is 0, so the big-M need not allow for it.
        let most = self.program.supremum(&excess);
        if most <= TOLERANCE || self.store.bound(lits[0]).implies(Bound::POSITIVE) {
            return self.program.require(excess.plus(1.0, &head));
        }
        let switch = self.support(lits[0]);
        self.program.require(excess.plus(1.0, &head).plus(most, &switch).plus_constant(-most));
        // A conjunction is at most each operand. That holds whatever the switch, and is all that
        // the relaxation could know.
        for term in terms.into_iter().filter(|term| !term.terms.is_empty()) {
            if self.program.supremum(&term) <= weights[0] + COEFFICIENT_NOISE {
                self.program.require(term.plus(1.0, &head).plus_constant(-weights[0]));
            }
        }
    }

    fn strict(&mut self, guard: Lit, first: Lit, second: Lit) {
        let excess = self.lit(first).plus(1.0, &self.lit(second)).plus_constant(-1.0);
        if self.store.bound(guard).implies(Bound::POSITIVE) {
            return self.program.require_strictly(excess, Strict::Always);
        }
        let switch = self.program.binary();
        let (is_on, guard) = (Expression::column(switch), self.lit(guard));
        self.program.require(guard.plus(-1.0, &is_on));
        self.program.require_when(&is_on, excess, Strict::When(switch));
    }

    fn not_all_positive(&mut self, lits: &[Lit]) {
        let mut excess = Expression::constant(1.0 - lits.len() as f64);
        for &lit in lits {
            excess = excess.plus(1.0, &self.support(lit));
        }
        self.program.require(excess);
    }

    /// One switch for each cell that the bounds leave, and a position where anything varies.
    fn point(&mut self, id: ConstraintId, lits: &[Lit], table: &Table) {
        let demands: Vec<Bound> = lits.iter().map(|&lit| self.store.bound(lit)).collect();
        let mut excesses: Vec<Expression> = lits.iter().map(|&lit| self.lit(lit)).collect();
        let mut encoded = EncodedPoint { id, cells: Vec::new() };
        let mut unplaced = Expression::constant(1.0);
        let is_flat = table.cells().len() == 1 && is_flat_at_zero(table.pieces(0)[0]);
        let mut above_secant = if is_flat { self.lit(lits[0]) } else { Expression::default() };
        for (index, _) in table.windows(&demands) {
            let (cell, pieces) = (table.cells()[index], table.pieces(index));
            let varies = pieces.iter().any(|piece| !piece.is_constant());
            for (start, end) in self.parts(id, pieces) {
                let switch = self.program.binary();
                let here = Expression::column(switch);
                let share =
                    if varies { self.position(cell, switch) } else { Expression::default() };
                for (excess, &piece) in excesses.iter_mut().zip(pieces) {
                    let (first, last) = if is_concave(piece) {
                        (1.0, 1.0)
                    } else {
                        (chord_height(piece, start), chord_height(piece, end))
                    };
                    *excess = std::mem::take(excess).plus(-first, &here).plus(first - last, &share);
                }
                unplaced = unplaced.plus(-1.0, &here);
                let mut position =
                    Expression::default().plus(start, &here).plus(end - start, &share);
                if pieces.iter().any(|&piece| is_steep_chord(piece, end)) {
                    let beyond = self.overlap(&here);
                    for (excess, piece) in excesses.iter_mut().zip(pieces) {
                        *excess = std::mem::take(excess).plus(-piece.slope_at(end), &beyond);
                    }
                    position = position.plus(1.0, &beyond);
                }
                for (&lit, &piece) in
                    lits.iter().zip(pieces).filter(|(_, piece)| is_concave(**piece))
                {
                    self.tangents(id, lit, piece, &position);
                }
                if is_flat {
                    let slope = (pieces[0].at(end) / end).max(self.knots.least_slope());
                    above_secant = above_secant.plus(-slope, &position);
                }
                encoded.cells.push((index, here, position));
            }
        }
        self.program.require_zero(unplaced);
        // Its chords start above 0, but the power itself lies below each secant through 0.
        if is_flat {
            self.program.require(above_secant);
        }
        excesses.into_iter().for_each(|excess| self.program.require(excess));
        self.points.insert(id, encoded);
    }

    /// The stretches of a cell: one, unless a convex power needs chords.
    fn parts(&self, id: ConstraintId, pieces: &[Piece]) -> Vec<(f64, f64)> {
        let mut ends = vec![0.0, 1.0];
        if pieces.iter().any(|&piece| matches!(piece, Piece::Power { .. }) && !is_concave(piece)) {
            ends.extend(self.knots.of(id).iter());
            ends.sort_by(f64::total_cmp);
        }
        ends.windows(2).map(|pair| (pair[0], pair[1])).collect()
    }

    /// How far a point lies past the end of its chord, along the tangent there. A strict bound just
    /// before a knot would otherwise leave the chord no room, and the slope magnifies what is lost.
    fn overlap(&mut self, here: &Expression) -> Expression {
        let beyond = Expression::column(self.program.column(0.0, CHORD_ROOM, false));
        self.program.require(beyond.clone().plus(-1.0, here));
        beyond
    }

    /// A position in a cell, which is 0 unless the cell is switched on.
    fn position(&mut self, cell: Cell, switch: usize) -> Expression {
        let steps = cell.steps.filter(|&steps| steps < DENSE);
        let width = steps.unwrap_or(1.0);
        let column = self.program.column(0.0, width, steps.is_some());
        let column = Expression::column(column);
        let strict = cell.open.map(|open| if open { Strict::When(switch) } else { Strict::Never });
        self.program.require_strictly(Expression::default().plus(-1.0, &column), strict[0]);
        self.program
            .require_strictly(column.clone().plus(-width, &Expression::column(switch)), strict[1]);
        Expression::default().plus(width.recip(), &column)
    }

    /// Relates the uses of one power in opposite directions, once either has needed knots. No number
    /// of knots shows that x ≤ y gives x² ≤ y², since the two may be equal anywhere.
    pub fn compare_powers(&mut self) {
        let constraints = &self.store.constraints;
        let power = |&id: &ConstraintId| match *constraints.point(id)?.0.pieces(0) {
            [Piece::Power { exponent, falling }, _] => Some((id, exponent, falling)),
            _ => None,
        };
        let knots = self.knots;
        if knots.is_empty() {
            return;
        }
        let (falling, rising): (Vec<_>, Vec<_>) =
            self.points.keys().filter_map(power).partition(|it| it.2);
        let pairs = rising.iter().flat_map(|up| falling.iter().map(move |down| (up, down)));
        let is_refined = |id| !knots.of(id).is_empty();
        let pairs =
            pairs.filter(|(up, down)| up.1 == down.1 && (is_refined(up.0) || is_refined(down.0)));
        for (up, down) in pairs.take(work::POWER_PAIRS) {
            // f(x) − f(y) is at least the first of these, and x − y at most minus the second.
            let [lead, lag] = [0, 1].map(|place| {
                let [a, b] = [up.0, down.0].map(|id| self.lit(constraints.premises(id)[place].lit));
                a.plus(1.0, &b).plus_constant(-1.0)
            });
            let switch = self.program.binary();
            let (is_ahead, exponent) = (Expression::column(switch), up.1);
            let is_behind = Expression::constant(1.0).plus(-1.0, &is_ahead);
            self.program.require_when(&is_behind, lead.clone(), Strict::Never);
            if exponent > 1.0 {
                // Its slope is at most the exponent.
                self.program.require_when(&is_ahead, lead.plus(exponent, &lag), Strict::Never);
            } else {
                self.program.require_when(&is_ahead, lag, Strict::When(switch));
            }
        }
    }

    /// A concave power lies below each of its tangents.
    fn tangents(&mut self, id: ConstraintId, lit: Lit, piece: Piece, position: &Expression) {
        for &knot in self.knots.of(id).iter().chain(&[0.5, 1.0]) {
            let slope = piece.slope_at(knot);
            let excess =
                self.lit(lit).plus(-slope, position).plus_constant(slope * knot - piece.at(knot));
            self.program.require(excess);
        }
    }
}

/// Whether a chord of a root ends where that is steep.
fn is_steep_chord(piece: Piece, end: f64) -> bool {
    matches!(piece, Piece::Power { falling: true, .. })
        && !is_concave(piece)
        && piece.slope_at(end) < -STEEP_SLOPE
}

pub(super) fn is_flat_at_zero(piece: Piece) -> bool {
    matches!(piece, Piece::Power { exponent, falling: false } if exponent > 1.0)
}

/// How high the chords of a piece end at a knot. Under lower ones a solver would find no room
/// above 0, and so take x³ > 0 for x ≥ 0.005.
pub(super) fn chord_height(piece: Piece, t: f64) -> f64 {
    if is_flat_at_zero(piece) { piece.at(t).max(2.0 * RESOLUTION) } else { piece.at(t) }
}

pub(super) fn is_concave(piece: Piece) -> bool {
    matches!(piece, Piece::Power { exponent, falling } if (exponent < 1.0) != falling)
}
