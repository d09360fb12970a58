//! The hierarchy and the memberships: those that follow, or, with no model, those that are stated.

use super::catalogue::Catalogue;
use crate::kb::{Axiom, ClassId, Concept, Implication, KnowledgeBase};
use crate::number::{Number, degree_text};
use crate::reasoner::{Bounds, Inconsistent, Reasoner};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::{Serialize, Serializer};

/// A subject, a class, a degree and a flag.
type Row = (usize, usize, usize, u8);

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Degrees {
    /// Each degree that occurs, by the bits of its bounds.
    #[serde(serialize_with = "shown")]
    degrees: IndexMap<[u64; 2], Bounds, FxBuildHasher>,
    /// The direct ones; the flag marks a full inclusion.
    subsumptions: Vec<Row>,
    /// The flag marks a direct one.
    memberships: Vec<Row>,
    unsatisfiable: Vec<usize>,
    /// The classes that never reach 1, with the most that they may reach.
    heights: Vec<(usize, Number)>,
    more_subsumptions: bool,
    more_memberships: bool,
}

fn shown<S: Serializer>(
    degrees: &IndexMap<[u64; 2], Bounds, FxBuildHasher>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let forms =
        |&it: &Bounds| (degree_text(it), Number::lower(it), Number::upper(it), it.is_exact());
    serializer.collect_seq(degrees.values().map(forms))
}

/// The classes of which a concept is the conjunction, among other things.
fn named_conjuncts(concept: &Concept) -> Vec<ClassId> {
    match concept {
        Concept::Class(class) => vec![*class],
        Concept::And(_, operands) => operands.iter().flat_map(named_conjuncts).collect(),
        _ => Vec::new(),
    }
}

impl Degrees {
    pub fn new(reasoner: &Reasoner, catalogue: &Catalogue, min_degree: f64) -> Self {
        Self::inferred(reasoner, catalogue, min_degree)
            .unwrap_or_else(|_| Self::stated(reasoner.knowledge_base(), catalogue))
    }

    fn position(&mut self, degree: Bounds) -> usize {
        self.degrees.insert_full([degree.lower, degree.upper].map(f64::to_bits), degree).0
    }

    fn inferred(
        reasoner: &Reasoner,
        catalogue: &Catalogue,
        min_degree: f64,
    ) -> Result<Self, Inconsistent> {
        let (hierarchy, realisation) = (reasoner.classify()?, reasoner.realise()?);
        let heights = hierarchy.heights.iter();
        let heights = heights.map(|&(class, height)| (catalogue.at(class), Number::upper(height)));
        let mut all = Self {
            unsatisfiable: hierarchy.unsatisfiable.iter().map(|&it| catalogue.at(it)).collect(),
            heights: heights.filter(|(_, height)| height.0 < 1.0).collect(),
            more_subsumptions: !hierarchy.complete,
            more_memberships: !realisation.complete,
            ..Self::default()
        };
        let selection = crate::output::Selection { min_degree, ..Default::default() };
        let (mut subsumptions_decided, mut memberships_decided) = (true, true);
        for pair in hierarchy.subsumptions.iter().filter(|pair| pair.direct) {
            if selection.keeps(pair.degree, &mut subsumptions_decided) {
                let (degree, full) =
                    (all.position(pair.degree), pair.implication == Implication::Inclusion);
                let (sub, sup) = (catalogue.at(pair.sub), catalogue.at(pair.sup));
                all.subsumptions.push((sub, sup, degree, full.into()));
            }
        }
        for member in &realisation.memberships {
            if selection.keeps(member.degree, &mut memberships_decided) {
                let degree = all.position(member.degree);
                let (subject, class) =
                    (catalogue.at(member.individual), catalogue.at(member.class));
                all.memberships.push((subject, class, degree, member.direct.into()));
            }
        }
        all.more_subsumptions |= !subsumptions_decided;
        all.more_memberships |= !memberships_decided;
        Ok(all)
    }

    fn stated(kb: &KnowledgeBase, catalogue: &Catalogue) -> Self {
        let mut all = Self::default();
        for statement in kb.statements().iter().filter(|statement| statement.degree > 0.0) {
            let degree = all.position(Bounds { lower: statement.degree, upper: statement.degree });
            let rows = |subject: usize, concept, flag: bool| {
                let classes = named_conjuncts(concept).into_iter().map(|it| catalogue.at(it));
                let others = classes.filter(move |&class| class != subject);
                others.map(move |class| (subject, class, degree, u8::from(flag)))
            };
            let full = statement.degree == 1.0;
            match &statement.axiom {
                &Axiom::Inclusion(Concept::Class(sub), ref sup, _) => {
                    all.subsumptions.extend(rows(catalogue.at(sub), sup, full));
                }
                Axiom::Equivalence(concepts) => {
                    for (sub, sup) in concepts.iter().zip(concepts.iter().cycle().skip(1)) {
                        if let &Concept::Class(sub) = sub {
                            all.subsumptions.extend(rows(catalogue.at(sub), sup, full));
                        }
                    }
                }
                &Axiom::Instance(individual, ref concept) if !kb.is_anonymous(individual) => {
                    all.memberships.extend(rows(catalogue.at(individual), concept, true));
                }
                _ => {}
            }
        }
        // Of several degrees for one pair, the greatest holds.
        for rows in [&mut all.subsumptions, &mut all.memberships] {
            let degree = |row: &Row| all.degrees[row.2].lower;
            rows.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(degree(b).total_cmp(&degree(a))));
            rows.dedup_by_key(|row| (row.0, row.1));
        }
        all
    }
}
