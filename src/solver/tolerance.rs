//! Every tolerance on a degree, and the one budget that they share. Reals have none.
//!
//! An answer is right within [`PRECISION`]. A proof gives one bound and a model the other, and the
//! answer is exact only if the two are that close. So the tolerances between them must fit inside
//! it together, or an answer that could be exact is left as bounds:
//!
//! | Gap between the proven bound and the model's degree | At most |
//! |---|---|
//! | A MILP optimum is too high, so the search aims lower | [`OPTIMUM_NOISE`], 4·10⁻⁷ |
//! | A solution breaks a row or a lemma, and the search mends it | [`ROW_NOISE`], 2·10⁻⁷ |
//! | A value keeps away from a strict bound, at either end | 2 [`NUDGE`], 2·10⁻⁷ |
//! | A power is approximated | [`APPROXIMATION`], 2·10⁻⁸ |
//! | Rounding, and tidying the answer | [`TOLERANCE`] + 3·10⁻⁹ |
//! | Sum | 8.24·10⁻⁷ |
//!
//! Each entry is the error where it arises. A steep function further on magnifies it, and the
//! answer is then left as bounds.
//!
//! Three tolerances are on the side of the proof, where no model checks them:
//!
//! | A proof may overlook | Below |
//! |---|---|
//! | A difference between two degrees | [`TOLERANCE`], 10⁻⁹ |
//! | What a MILP optimum loses to a cutoff, and when its integers are fixed | [`FINE_TOLERANCE`] + [`FIXING_LOSS`], 6·10⁻⁸ |
//! | The room that strict rows leave, on either side of a point | [`RESOLUTION`], 2·10⁻⁷ |

/// Bounds closer than this have met.
pub(crate) const PRECISION: f64 = 1e-6;

/// Degrees closer than this are equal: the difference is rounding noise.
pub(crate) const TOLERANCE: f64 = 1e-9;

/// How far a value keeps from a strict bound. Proofs never use it: they carry strictness along.
pub(crate) const NUDGE: f64 = 1e-7;

/// One degree exceeds another in a model only by at least this, which no rounding can undo.
pub(crate) const STRICT_GAP: f64 = 2e-8;

const _: () = assert!(10.0 * TOLERANCE < STRICT_GAP && 4.0 * STRICT_GAP < NUDGE);

/// A MILP optimum may be this much too high.
pub(crate) const OPTIMUM_NOISE: f64 = 4e-7;

/// A MILP solution may break a row by this much, and by [`ROW_NOISE_SHARE`] of its largest term.
pub(crate) const ROW_NOISE: f64 = 2e-7;
pub(crate) const ROW_NOISE_SHARE: f64 = 1e-12;

/// An approximation of a power that is this close is left for the search to mend.
pub(crate) const APPROXIMATION: f64 = 2e-8;

/// Each grid that an answer is moved onto, as points per unit, and from how far. The move is so
/// small that the answer, stated as an axiom, does not contradict the true one.
pub(crate) const ANSWER_GRIDS: [(f64, f64); 2] = [(1e2, 3e-9), (1e6, 2e-10)];

const _: () = assert!(
    OPTIMUM_NOISE + ROW_NOISE + 2.0 * NUDGE + APPROXIMATION + TOLERANCE + ANSWER_GRIDS[0].1
        < PRECISION
);

/// With no model at the proven bound, these shortfalls are tried for one near it. The first still
/// gives an exact answer.
pub(crate) const SHORTFALLS: [f64; 4] = [9e-7, 1e-3, 0.1, 1.0];

const _: () = assert!(SHORTFALLS[0] < PRECISION);

// Terms and rows.

/// A weight or coefficient that changes by less than this is the same one.
pub(crate) const COEFFICIENT_NOISE: f64 = 1e-13;

/// The grid, in points per unit, onto which a weight is moved so that equal terms are found equal.
pub(crate) const COEFFICIENT_GRID: f64 = 1e9;

/// How far, as a share of what is left of its cell, a value moves to avoid a whole number.
pub(crate) const FRACTION_OFFSET: f64 = 1e-10;

/// What the rounding of a value may do to its degree. Past that the degree is worked out in fractions.
pub(crate) const STEEP_NOISE: f64 = 1e-10;

/// With more whole numbers than this in a cell, a MILP takes them for a continuum. That only
/// relaxes it: the search still counts the steps, and so does the arithmetic of reals.
pub(crate) const DENSE: f64 = 2e6;

/// With more than this, a step is lost in the rounding of a degree, and the search stops counting.
pub(crate) const COUNTABLE: f64 = 1e14;

// The search.

/// Each constraint forgives [`TOLERANCE`], so the argument of a root may be off by about this much.
pub(crate) const ARGUMENT_NOISE: f64 = 4.0 * TOLERANCE;

/// No bound rises by less: a strict one that crept to within [`TOLERANCE`] of its limit would
/// wrongly exclude the limit itself.
pub(crate) const SHORTEST_STEP: f64 = 1e-6;

/// A ceiling that falls by less than this may only have moved off strict bounds.
pub(crate) const LEAST_FALL: f64 = 100.0 * NUDGE;

/// A bound that rises by less than this may be creeping round a cycle of sums.
pub(crate) const SHORT_STEP: f64 = 1e-4;

/// The grid, in points per unit, on which a level that bisection has found is expected to lie.
pub(crate) const LEVEL_GRID: f64 = 1e4;

// Mixed integer programs.

/// An optimum with the integers fixed may be this far below the one that the solver claimed.
pub(crate) const FIXING_LOSS: f64 = 5e-8;

/// Up to this bound on a count, one element more or less is far above the noise of a solver.
pub(crate) const LARGEST_COUNT: f64 = 1e6;

/// The margin inside its strict rows that a polyhedron needs, to be told from an empty one.
pub(crate) const RESOLUTION: f64 = 2e-7;

/// The tolerance of a solver once its own has misled it, what is forgiven each row before
/// "infeasible" is believed, and by how much a solution has to beat an incumbent.
pub(crate) const FINE_TOLERANCE: f64 = 1e-8;

const _: () = assert!(2.0 * RESOLUTION < PRECISION && 10.0 * FINE_TOLERANCE < RESOLUTION);

/// The widest margin that is sought inside strict rows.
pub(crate) const WIDEST_MARGIN: f64 = 1e-3;

/// Presolving makes no coefficient smaller than this, in a row whose greatest is 1. A solver's error
/// in a row would move that column too far.
pub(crate) const LEAST_COEFFICIENT: f64 = 1e-3;

/// A solver takes an improvement below 10⁻⁶ for none, so it gets the objective magnified by this.
pub(crate) const GAIN_SCALE: f64 = 256.0;

/// The grid, in points per unit, onto which the values of a solution are moved.
pub(crate) const SOLUTION_GRID: f64 = 1e12;

/// A root has no tangent at 0. Below the first of these positions a knot is placed by the degree,
/// and none lies below the second.
pub(crate) const ROOT_KNOTS: (f64, f64) = (1e-6, 1e-10);

/// The least width of the first chord of a root, and how far its steep chords overlap.
pub(crate) const CHORD_ROOM: f64 = 4.0 * RESOLUTION;

/// A chord of a root counts as steep if it ends at a slope above this.
pub(crate) const STEEP_SLOPE: f64 = 2.0;

/// Long chords of powers reach at least this far from 0, and their slopes together shrink a degree
/// to no less than this share. So they cost strict rows no more room than such a weight does.
pub(crate) const LONG_CHORD: f64 = 0.1;

/// Two knots of a power differ by this share of their position, taken as at least the second.
pub(crate) const KNOT_SPACING: (f64, f64) = (1e-8, 1e-3);

// Where degrees meet reals.

/// A degree from a solver, and one from a membership function, is taken for a simple fraction that
/// is this close.
pub(crate) const DEGREE_NOISE: f64 = 1e-12;
pub(crate) const PIECE_NOISE: f64 = 1e-15;

/// A simple fraction lies on this grid, in points per unit, or has at most this denominator.
pub(crate) const SIMPLE_DECIMALS: f64 = 1e9;
pub(crate) const SIMPLE_DENOMINATOR: f64 = 1e6;

/// By how much the degrees of a solution may give way, in turn, so that reals match them.
pub(crate) const DEMAND_SHORTFALLS: [f64; 4] =
    [0.0, 2.0 * DEGREE_NOISE, TOLERANCE / 2.0, ROW_NOISE];

// Reading and showing. These are outside the sum: they change no degree that is reasoned with.

/// By how much weights may miss the sum that they should have. Thirds are written to a few decimals.
pub(crate) const WEIGHT_ROUNDING: f64 = 1e-4;

/// A point this close to the diagonal from (0, 1) to (1, 0) is that of a linear modifier.
pub(crate) const POINT_NOISE: f64 = 1e-12;

/// What counts as floating-point error, in units of the last decimal that is shown. It is well
/// below [`TOLERANCE`], so that a degree that was raised by it can still be stated.
pub(crate) const SHOWN_NOISE: f64 = 2e-4;

/// The least difference between two answers that is a change by default: well above their error.
pub(crate) const CHANGE: f64 = 1e-5;

/// How far a plotted chord may lie from its function. The page reads three decimals off it.
pub(crate) const PLOT_ERROR: f64 = 5e-5;

/// The grid, in points per unit, onto which the degrees of a derivation are moved.
pub(crate) const DERIVATION_GRID: f64 = 1e12;
