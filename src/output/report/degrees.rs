//! The hierarchy and the memberships, with each entity as its position in the catalogue.

use super::catalogue::Catalogue;
use crate::kb::EntityId;
use crate::services::Bounds;
use crate::services::report::{Degrees, Pair};
use crate::services::rounded::{Rounded, degree_text};
use serde::Serialize;

/// A [`Pair`] as a tuple, since there may be millions.
type Row = (usize, usize, usize, u8);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct JsonDegrees {
    /// Each in words, with its lower and its upper bound, and whether they meet.
    degrees: Vec<(String, Rounded, Rounded, bool)>,
    subsumptions: Vec<Row>,
    /// The positions of the graded subsumptions that no axiom states.
    derived: Vec<usize>,
    memberships: Vec<Row>,
    unsatisfiable: Vec<usize>,
    heights: Vec<(usize, Rounded)>,
    more_subsumptions: bool,
    more_memberships: bool,
}

fn rows(pairs: &[Pair<impl EntityId>], catalogue: &Catalogue) -> Vec<Row> {
    let pairs = pairs.iter();
    pairs
        .map(|it| {
            (catalogue.at(it.subject), catalogue.at(it.class), it.degree, it.is_marked.into())
        })
        .collect()
}

impl JsonDegrees {
    pub fn new(all: &Degrees, catalogue: &Catalogue) -> Self {
        let forms =
            |&it: &Bounds| (degree_text(it), Rounded::lower(it), Rounded::upper(it), it.is_exact());
        let mut subsumptions = rows(&all.subsumptions, catalogue);
        let mut memberships = rows(&all.memberships, catalogue);
        if all.is_stated {
            subsumptions.sort_unstable();
            memberships.sort_unstable();
        }
        Self {
            degrees: all.distinct.values().map(forms).collect(),
            subsumptions,
            derived: all.derived.clone(),
            memberships,
            unsatisfiable: all.unsatisfiable.iter().map(|&class| catalogue.at(class)).collect(),
            heights: all.heights.iter().map(|&(class, most)| (catalogue.at(class), most)).collect(),
            more_subsumptions: !all.all_subsumptions,
            more_memberships: !all.all_memberships,
        }
    }
}
