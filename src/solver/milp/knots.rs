//! Where the chords and tangents of powers meet them.

use super::encode::{Encoder, chord_height, is_concave, is_flat_at_zero};
use crate::limits::work;
use crate::solver::constraint::ConstraintId;
use crate::solver::store::Store;
use crate::solver::table::Piece;
use crate::solver::tolerance::{APPROXIMATION, CHORD_ROOM, KNOT_SPACING, LONG_CHORD, ROOT_KNOTS};
use rustc_hash::FxHashMap;

/// For each constraint on a power, the positions at which its approximation is exact.
#[derive(Default)]
pub(crate) struct Knots {
    positions: FxHashMap<ConstraintId, Vec<f64>>,
    /// If chords from 0 are to be long, the least slope of those of powers above 1.
    long_slope: Option<f64>,
}

impl Knots {
    pub(super) fn is_empty(&self) -> bool {
        self.positions.is_empty()
    }

    pub(super) fn of(&self, id: ConstraintId) -> &[f64] {
        self.positions.get(&id).map_or(&[], Vec::as_slice)
    }

    pub(super) fn add(&mut self, id: ConstraintId, knot: f64) {
        self.positions.entry(id).or_default().push(knot);
    }

    /// A power above 1 is held below no smaller share of its argument than this.
    pub(super) fn least_slope(&self) -> f64 {
        self.long_slope.unwrap_or(1.0)
    }

    /// The least position at which a piece may have a knot.
    fn least_position(&self, piece: Piece) -> f64 {
        match (self.long_slope, piece) {
            (None, _) => 0.0,
            (Some(slope), Piece::Power { exponent, .. }) if is_flat_at_zero(piece) => {
                slope.powf((exponent - 1.0).recip()).max(LONG_CHORD)
            }
            (Some(_), _) => LONG_CHORD,
        }
    }
}

impl Store {
    /// New knots for the powers whose approximation the solution exploits.
    pub(super) fn refinements(
        &self,
        encoder: &mut Encoder,
        values: &[f64],
    ) -> Vec<(ConstraintId, f64)> {
        let points = std::mem::take(&mut encoder.points);
        let mut refinements = Vec::new();
        for point in points.values() {
            let Some((cell, t)) = point.chosen(values) else { continue };
            for (lit, &piece) in self.constraints.lits(point.id).zip(self.pieces(point.id, cell)) {
                let claimed = encoder.lit(lit).at(values);
                let (known, least) =
                    (encoder.knots.of(point.id), encoder.knots.least_position(piece));
                let new = knots_against(piece, t, claimed, known, least);
                refinements.extend(new.into_iter().map(|knot| (point.id, knot)));
            }
        }
        encoder.points = points;
        refinements
    }

    /// Knots to start again from, with long chords, if a solution has a power above 1 so near 0 that
    /// no further knot would lower its chords.
    pub(super) fn long_chords(&self, encoder: &Encoder, values: &[f64]) -> Option<Knots> {
        let flat = Vec::from_iter(encoder.points.values().filter_map(|point| {
            let (cell, t) = point.chosen(values)?;
            let piece = *self.pieces(point.id, cell).first()?;
            is_flat_at_zero(piece).then_some((point.id, piece, t))
        }));
        let is_raised = flat.iter().any(|&(_, piece, t)| chord_height(piece, t) > piece.at(t));
        if !is_raised || encoder.knots.long_slope.is_some() {
            return None;
        }
        // Any of them may be the argument of another.
        let slope = LONG_CHORD.powf((flat.len() as f64).recip());
        let mut knots = Knots { long_slope: Some(slope), ..Knots::default() };
        flat.into_iter().for_each(|(id, piece, _)| knots.add(id, knots.least_position(piece)));
        Some(knots)
    }
}

/// The further knots that would cut off a degree which is claimed for a piece at the position `t`.
/// None lies below `least`.
fn knots_against(piece: Piece, t: f64, claimed: f64, known: &[f64], least: f64) -> Vec<f64> {
    // No knot lowers a chord further, but the first has the power compared with others.
    let height = if known.is_empty() { piece.at(t) } else { chord_height(piece, t) };
    if matches!(piece, Piece::Line(..)) || claimed <= height + APPROXIMATION {
        return Vec::new();
    }
    let reached = || piece.position_of(claimed.min(1.0));
    let wanted = match is_concave(piece) {
        // A root has no tangent at 0, so cut off the claimed degree where it is reached.
        true if t < ROOT_KNOTS.0 => vec![reached().max(ROOT_KNOTS.1)],
        true => vec![t],
        // A shorter first chord would have no room above 0, and the root would seem to start higher.
        false if !piece.rises() => [t, reached()].map(|it| it.max(CHORD_ROOM)).to_vec(),
        // If the degree is what is fixed, chords from the position only creep up to it.
        false => vec![t, reached()],
    };
    let mut new = Vec::new();
    for knot in wanted.into_iter().map(|knot| knot.max(least)) {
        let spacing = KNOT_SPACING.0 * knot.max(KNOT_SPACING.1);
        let all = || known.iter().chain(&[0.0, 1.0]).chain(&new);
        if all().count() < work::KNOTS_PER_POWER && all().all(|it| (it - knot).abs() > spacing) {
            new.push(knot);
        }
    }
    new
}
