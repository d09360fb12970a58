//! Tells a gap that is meant from one that is a slip.

use super::gaps::Gap;
use crate::kb::{Axiom, Curve, DatatypeId, Entity, KnowledgeBase};

/// Whether a gap is the normal range: the stretch between "too low" and "too high". Every set then
/// runs off to one end of the scale, and no axiom demands that a value be in one of the two.
pub(super) fn is_normal_range<'a>(
    kb: &KnowledgeBase,
    gap: &Gap,
    neighbours: [DatatypeId; 2],
    mut sets: impl Iterator<Item = &'a Curve>,
) -> bool {
    let is_outer = |set: &Curve| set.at(f64::MIN) > 0.0 || set.at(f64::MAX) > 0.0;
    let demands_either = |axiom: &Axiom| {
        let mut demanded = Vec::new();
        if let Axiom::Inclusion(_, sup, _) = axiom {
            sup.for_each_entity(&mut |entity| demanded.push(entity));
        } else if let Axiom::DataRange(_, range) = axiom {
            range.for_each_entity(&mut |entity| demanded.push(entity));
        }
        neighbours.iter().all(|&set| demanded.contains(&Entity::from(set)))
    };
    gap.from < gap.to
        && sets.all(is_outer)
        && !kb.statements().iter().any(|it| demands_either(&it.axiom))
}
