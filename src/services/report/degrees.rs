//! The hierarchy and the memberships: those that follow, or, with no model, those that are stated.

use crate::kb::{Axiom, ClassId, Concept, Implication, IndividualId, KnowledgeBase};
use crate::reasoner::{Bounds, Inconsistent, Reasoner};
use crate::services::results::Selection;
use crate::services::rounded::Rounded;
use crate::services::told::{graded_subsumptions, named_conjuncts};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// The degree of a subclass or an individual in a class.
pub(crate) struct Pair<Subject> {
    pub subject: Subject,
    pub class: ClassId,
    /// A position in [`Degrees::distinct`]: there may be millions of pairs, but few degrees.
    pub degree: usize,
    /// Marks a subsumption that is a full inclusion, and a membership that is direct.
    pub is_marked: bool,
}

#[derive(Default)]
pub(crate) struct Degrees {
    /// Each degree that occurs, by the bits of its bounds.
    pub distinct: IndexMap<[u64; 2], Bounds, FxBuildHasher>,
    /// The direct ones.
    pub subsumptions: Vec<Pair<ClassId>>,
    /// The graded subsumptions that no axiom states, by their positions.
    pub derived: Vec<usize>,
    pub memberships: Vec<Pair<IndividualId>>,
    pub unsatisfiable: Vec<ClassId>,
    /// The classes that never reach 1, with the most that they may reach.
    pub heights: Vec<(ClassId, Rounded)>,
    /// Whether it is proven that no further subsumption belongs in the list.
    pub all_subsumptions: bool,
    /// The same for memberships.
    pub all_memberships: bool,
    /// Whether the pairs are only those that the axioms state.
    pub is_stated: bool,
}

impl Degrees {
    pub(super) fn new(reasoner: &Reasoner, min_degree: f64) -> Self {
        Self::inferred(reasoner, min_degree)
            .unwrap_or_else(|_| Self::stated(reasoner.knowledge_base()))
    }

    fn position(&mut self, degree: Bounds) -> usize {
        self.distinct.insert_full([degree.lower, degree.upper].map(f64::to_bits), degree).0
    }

    fn inferred(reasoner: &Reasoner, min_degree: f64) -> Result<Self, Inconsistent> {
        let (hierarchy, realisation) = (reasoner.classify()?, reasoner.realise()?);
        let heights = hierarchy.heights.iter().map(|&(class, it)| (class, Rounded::upper(it)));
        let mut all = Self {
            unsatisfiable: hierarchy.unsatisfiable.clone(),
            heights: heights.filter(|(_, height)| height.0 < 1.0).collect(),
            all_subsumptions: hierarchy.complete,
            all_memberships: realisation.complete,
            ..Self::default()
        };
        let selection = Selection { min_degree, ..Selection::default() };
        let stated = graded_subsumptions(reasoner.knowledge_base());
        for pair in hierarchy.subsumptions.iter().filter(|pair| pair.direct) {
            if selection.keeps(pair.degree, &mut all.all_subsumptions) {
                let degree = all.position(pair.degree);
                let is_marked = pair.implication == Implication::Inclusion;
                if !is_marked && !stated.contains(&(pair.sub, pair.sup)) {
                    all.derived.push(all.subsumptions.len());
                }
                all.subsumptions.push(Pair {
                    subject: pair.sub,
                    class: pair.sup,
                    degree,
                    is_marked,
                });
            }
        }
        for member in &realisation.memberships {
            if selection.keeps(member.degree, &mut all.all_memberships) {
                let (subject, class) = (member.individual, member.class);
                let degree = all.position(member.degree);
                all.memberships.push(Pair { subject, class, degree, is_marked: member.direct });
            }
        }
        Ok(all)
    }

    fn stated(kb: &KnowledgeBase) -> Self {
        let mut all = Self {
            all_subsumptions: true,
            all_memberships: true,
            is_stated: true,
            ..Self::default()
        };
        for statement in kb.statements().iter().filter(|statement| statement.degree > 0.0) {
            let degree = all.position(Bounds { lower: statement.degree, upper: statement.degree });
            let mut include = |sub: &Concept, sup: &Concept| {
                let &Concept::Class(subject) = sub else { return };
                let is_marked = statement.degree == 1.0;
                for class in named_conjuncts(sup).into_iter().filter(|&class| class != subject) {
                    all.subsumptions.push(Pair { subject, class, degree, is_marked });
                }
            };
            match &statement.axiom {
                Axiom::Inclusion(sub, sup, _) => include(sub, sup),
                Axiom::Equivalence(concepts) => {
                    for (sub, sup) in concepts.iter().zip(concepts.iter().cycle().skip(1)) {
                        include(sub, sup);
                    }
                }
                &Axiom::Instance(subject, ref concept) if !kb.is_anonymous(subject) => {
                    for class in named_conjuncts(concept) {
                        all.memberships.push(Pair { subject, class, degree, is_marked: true });
                    }
                }
                Axiom::Disjoint(_)
                | Axiom::CrispClass(_)
                | Axiom::Instance(..)
                | Axiom::Related(..)
                | Axiom::HasValue(..)
                | Axiom::Same(_)
                | Axiom::Different(_)
                | Axiom::RoleInclusion(..)
                | Axiom::RoleEquivalence(_)
                | Axiom::Domain(..)
                | Axiom::Range(..)
                | Axiom::Functional(_)
                | Axiom::Transitive(_)
                | Axiom::Reflexive(_)
                | Axiom::CrispRole(_)
                | Axiom::Chain(..)
                | Axiom::DisjointRoles(_)
                | Axiom::DisjointDataProperties(_)
                | Axiom::TopRole(_)
                | Axiom::TopDataProperty(_)
                | Axiom::Key(..)
                | Axiom::Rule(_)
                | Axiom::ModifiedRole(..)
                | Axiom::DataInclusion(..)
                | Axiom::DataDomain(..)
                | Axiom::DataRange(..)
                | Axiom::DataFunctional(_)
                | Axiom::CrispDataProperty(_)
                | Axiom::Constraint(..)
                | Axiom::Unsupported(..) => {}
            }
        }
        keep_greatest(&mut all.subsumptions, |degree| all.distinct[degree].lower);
        keep_greatest(&mut all.memberships, |degree| all.distinct[degree].lower);
        all
    }
}

/// Of several degrees for one pair, the greatest holds.
fn keep_greatest<S: Copy + Ord>(pairs: &mut Vec<Pair<S>>, degree_at: impl Fn(usize) -> f64) {
    let key = |pair: &Pair<S>| (pair.subject, pair.class);
    pairs.sort_by(|a, b| {
        key(a).cmp(&key(b)).then(degree_at(b.degree).total_cmp(&degree_at(a.degree)))
    });
    pairs.dedup_by_key(|pair| key(pair));
}
