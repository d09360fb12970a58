//! Counting data values, of which a range may have too few.

use super::Counts;
use crate::kb::Comparison;
use crate::limits::work;
use crate::normalise::{Form, RoleId, ValueSet};
use crate::solver::Lit;
use crate::tableau::Tableau;
use crate::tableau::graph::{NodeId, NodeKind};
use std::sync::Arc;

impl Tableau {
    /// Whether a disjointness, a key or a rule looks at which value a link of the node has.
    pub(in crate::tableau) fn compares_values(&self, node: NodeId, role: RoleId) -> bool {
        let info = &self.rules().roles[role];
        info.has_disjoint_values || (info.has_shared_values && self.graph.is_individual(node))
    }

    /// A data child is a proxy only if it has more values than all that must differ from it. The
    /// values of any other are listed, and count as single neighbours.
    pub(super) fn set_scarce_values_aside(&mut self, counts: &mut Counts) {
        let (node, roles) = (counts.node, &self.environment.rules.roles);
        let rows: Vec<(u32, RoleId)> =
            (counts.lower.iter().map(|&index| &self[node].existentials[index]))
                .map(|it| (it.count, it.role))
                .collect();
        let on_data = rows.iter().filter(|(_, role)| roles.is_data(*role));
        let known = self[node].links.iter().filter(|link| link.to.is_value()).count();
        let mut enough = on_data.map(|&(count, _)| u64::from(count)).sum::<u64>() + known as u64;
        if self.graph.is_individual(node)
            && rows.iter().any(|(_, role)| roles[*role].has_shared_values)
        {
            let rules = self.rules();
            enough = enough.saturating_mul(rules.individuals().into()) + rules.values.len() as u64;
        }
        for (child, it) in std::mem::take(&mut counts.proxies) {
            let mut served = rows.iter().zip(&it.lower).filter(|(_, serves)| **serves);
            let must_differ =
                served.any(|(&(count, role), _)| count > 1 || self.compares_values(node, role));
            if must_differ && matches!(self[child].kind, NodeKind::Unknown(_)) {
                let number = self.count_values(child);
                if number.at_least < enough
                    && number.is_exact
                    && number.at_least <= work::LISTED_VALUES
                {
                    let values: Vec<_> = self.values_of(child).collect();
                    counts
                        .scarce
                        .push((it, values.iter().map(|value| self.known_value(value)).collect()));
                    continue;
                }
                counts.is_unsure |= number.at_least < enough;
            }
            counts.proxies.push((child, it));
        }
    }

    /// A literal that is 1 only if an unknown value is not the known one.
    pub(super) fn differs_from(&mut self, unknown: NodeId, known: NodeId) -> Lit {
        let set = ValueSet::Compare(Comparison::Equal, self.value(known).clone());
        let equal = self.terms.simple(Form::Values(Arc::new(set)));
        self.lit(unknown, !equal)
    }
}
