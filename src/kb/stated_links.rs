//! The links that a fuzzy quantifier counts: those that assertions state, and no others.

use super::{Axiom, Concept, Connective, IndividualId, KnowledgeBase, Role, Statement};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The names that are stated to be the same. What an earlier run inferred is not stated.
pub(crate) struct Synonyms {
    /// By individual, the one that stands for all its names.
    representatives: Vec<IndividualId>,
    /// By representative, the positions of the statements that join its names.
    statements: FxHashMap<IndividualId, Vec<usize>>,
}

impl Synonyms {
    pub fn new(kb: &KnowledgeBase) -> Self {
        let mut groups = UnionFind::<u32>::new(kb.entities::<IndividualId>().len());
        let mut joins = Vec::new();
        for (position, statement) in stated(kb) {
            if let Axiom::Same(names) = &statement.axiom {
                names.windows(2).for_each(|pair| _ = groups.union(pair[0].0, pair[1].0));
                joins.extend(names.first().map(|&first| (first, position)));
            }
        }
        let representatives = groups.into_labeling().into_iter().map(IndividualId).collect();
        let mut synonyms = Self { representatives, statements: FxHashMap::default() };
        for (name, position) in joins {
            synonyms.statements.entry(synonyms.of(name)).or_default().push(position);
        }
        synonyms
    }

    pub fn of(&self, name: IndividualId) -> IndividualId {
        self.representatives[name.0 as usize]
    }
}

/// The stated links of one individual.
#[derive(Default)]
pub(crate) struct Links {
    /// Each individual at the other end, once, with the greatest degree that is stated.
    degrees: BTreeMap<IndividualId, f64>,
    /// The positions of the statements that make them what they are, ascending: the assertions, and
    /// those that join the names at either end.
    pub statements: Vec<usize>,
    /// Whether something that could not be read may state a further link, or another degree.
    pub is_incomplete: bool,
}

impl Links {
    /// The individuals with their weights, which are above 0. `read` makes a weight of a degree.
    pub fn weights(&self, read: impl Fn(f64) -> f64) -> Vec<(IndividualId, f64)> {
        let weights = self.degrees.iter().map(|(&object, &degree)| (object, read(degree)));
        weights.filter(|&(_, weight)| weight > 0.0).collect()
    }
}

/// The stated links by one role.
pub(crate) struct StatedLinks {
    synonyms: Synonyms,
    by_subject: BTreeMap<IndividualId, Links>,
}

impl StatedLinks {
    pub fn new(kb: &KnowledgeBase, role: Role) -> Self {
        let (synonyms, mut by_subject) = (Synonyms::new(kb), BTreeMap::<_, Links>::new());
        let along = |a, stated: Role, b| {
            let (a, b) = if stated.inverted == role.inverted { (a, b) } else { (b, a) };
            (stated.property == role.property).then(|| (synonyms.of(a), synonyms.of(b)))
        };
        let mut has_gap = false;
        for (position, Statement { axiom, degree, .. }) in stated(kb) {
            has_gap |= matches!(axiom, Axiom::Unsupported(_, Concept::Top));
            if let Axiom::Related(a, stated, b) = *axiom
                && let Some((a, b)) = along(a, stated, b)
            {
                let links = by_subject.entry(a).or_default();
                let greatest = links.degrees.entry(b).or_default();
                *greatest = greatest.max(*degree);
                links.statements.push(position);
            } else if let Some((a, _)) = ungraded_link(axiom).and_then(|it| along(it.0, it.1, it.2))
            {
                by_subject.entry(a).or_default().is_incomplete = true;
            }
        }
        for subject in kb.left_open(role) {
            by_subject.remove(&synonyms.of(subject));
        }
        for (subject, links) in &mut by_subject {
            links.is_incomplete |= has_gap;
            let ends = links.degrees.keys().chain([subject]);
            links.statements.extend(ends.filter_map(|it| synonyms.statements.get(it)).flatten());
            links.statements.sort_unstable();
            links.statements.dedup();
        }
        Self { synonyms, by_subject }
    }

    pub fn of(&self, subject: IndividualId) -> Option<&Links> {
        self.by_subject.get(&self.synonyms.of(subject))
    }

    /// Each individual that has a link, under one of its names.
    pub fn all(&self) -> impl Iterator<Item = (IndividualId, &Links)> {
        self.by_subject.iter().map(|(&subject, links)| (subject, links))
    }
}

fn stated(kb: &KnowledgeBase) -> impl Iterator<Item = (usize, &Statement)> {
    kb.statements().iter().enumerate().filter(|(_, statement)| !statement.is_inferred)
}

/// The link for which an axiom stands in, since its degree could not be read.
fn ungraded_link(axiom: &Axiom) -> Option<(IndividualId, Role, IndividualId)> {
    let Axiom::Instance(a, Concept::Or(Connective::Goedel, options)) = axiom else { return None };
    let [Concept::Some(role, filler), Concept::Unsupported(_)] = &options[..] else { return None };
    if let Concept::Nominal(b) = **filler { Some((*a, *role, b)) } else { None }
}
