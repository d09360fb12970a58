//! Classification: the graded hierarchy, and each individual's classes.

use super::results::{Results, Row, best_first};
use super::rounded::Rounded;
use super::told::graded_subsumptions;
use crate::kb::{ClassId, EntityId, IndividualId};
use crate::ontology::export::{Operand, Relation};
use crate::reasoner::{Bounds, Inconsistent, Reasoner};

impl Results<'_> {
    /// Makes an operand of every entity of a kind, and returns their positions by id.
    fn add_entities<I: EntityId>(&mut self) -> Vec<usize> {
        let kb = self.ontology.knowledge_base();
        let mut sorted: Vec<_> = kb.entities::<I>().map(|id| (kb.iri(id), id)).collect();
        sorted.sort_unstable_by_key(|&(iri, _)| iri);
        let mut positions = vec![0; sorted.len()];
        for (_, id) in sorted {
            positions[id.index()] = self.add_operand(Operand::entity(id));
        }
        positions
    }

    fn count_indirect(&mut self, degrees: impl Iterator<Item = Bounds>) {
        if !self.selection.all {
            self.indirect += degrees.filter(|&it| self.selection.keeps(it, &mut true)).count();
        }
    }

    /// Returns the position of each class among the operands.
    pub(super) fn hierarchy(&mut self, reasoner: &Reasoner) -> Result<Vec<usize>, Inconsistent> {
        let hierarchy = reasoner.classify()?;
        let classes = self.add_entities::<ClassId>();
        let at = |class: ClassId| classes[class.index()];
        self.all_subsumptions = hierarchy.complete;
        self.too_deep = hierarchy.only_direct && self.selection.all;
        for pair in hierarchy.subsumptions.iter().filter(|pair| pair.direct || self.selection.all) {
            if self.selection.keeps(pair.degree, &mut self.all_subsumptions) {
                let relation = Relation::Subsumption(pair.implication);
                self.rows.push(Row::new(relation, at(pair.sub), at(pair.sup), pair.degree));
            }
        }
        self.count_indirect(
            hierarchy.subsumptions.iter().filter(|it| !it.direct).map(|it| it.degree),
        );
        let stated = graded_subsumptions(self.ontology.knowledge_base()).into_iter();
        self.stated = stated.map(|(sub, sup)| (at(sub), at(sup))).collect();
        self.rows.sort_unstable_by_key(|row| (row.subject, row.object));
        self.unsatisfiable = hierarchy.unsatisfiable.iter().map(|&class| at(class)).collect();
        self.unsatisfiable.sort_unstable();
        let low = hierarchy.heights.iter().filter(|(_, height)| Rounded::upper(*height).0 < 1.0);
        self.heights = low.map(|&(class, height)| (at(class), height)).collect();
        self.heights.sort_unstable_by_key(|&(class, _)| class);
        Ok(classes)
    }

    pub(super) fn memberships(
        &mut self,
        reasoner: &Reasoner,
        classes: &[usize],
    ) -> Result<(), Inconsistent> {
        let realisation = reasoner.realise()?;
        let individuals = self.add_entities::<IndividualId>();
        self.all_memberships = realisation.complete;
        let first = self.rows.len();
        for member in &realisation.memberships {
            let wanted = member.direct || self.selection.all;
            if wanted && self.selection.keeps(member.degree, &mut self.all_memberships) {
                let (subject, object) =
                    (individuals[member.individual.index()], classes[member.class.index()]);
                self.rows.push(Row::new(Relation::Instance, subject, object, member.degree));
            }
        }
        self.count_indirect(
            realisation.memberships.iter().filter(|it| !it.direct).map(|it| it.degree),
        );
        self.rows[first..].sort_unstable_by(|a, b| {
            let by_degree = || best_first(a.degree, b.degree).then(a.object.cmp(&b.object));
            a.subject.cmp(&b.subject).then_with(by_degree)
        });
        Ok(())
    }
}
