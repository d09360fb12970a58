//! Classification: the graded hierarchy, each individual's classes, and their links.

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
        self.rows.reserve(hierarchy.subsumptions.len());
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

    /// Returns the position of each individual among the operands.
    pub(super) fn memberships(
        &mut self,
        reasoner: &Reasoner,
        classes: &[usize],
    ) -> Result<Vec<usize>, Inconsistent> {
        let realisation = reasoner.realise()?;
        let individuals = self.add_entities::<IndividualId>();
        self.all_memberships = realisation.complete;
        let first = self.rows.len();
        self.rows.reserve(realisation.memberships.len());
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
        Ok(individuals)
    }

    /// Each two names of one individual, and then the links.
    pub(super) fn relations(
        &mut self,
        reasoner: &Reasoner,
        individuals: &[usize],
    ) -> Result<(), Inconsistent> {
        let relations = reasoner.relations()?;
        let at = |a: IndividualId| individuals[a.index()];
        self.all_relations = relations.complete;
        let first = self.rows.len();
        for names in &relations.same {
            let pairs = names.iter().flat_map(|&a| names.iter().map(move |&b| (at(a), at(b))));
            let ordered = pairs.filter(|(a, b)| a < b);
            self.rows.extend(ordered.map(|(a, b)| Row::new(Relation::Same, a, b, Bounds::at(1.0))));
        }
        self.rows[first..].sort_unstable_by_key(|row| (row.subject, row.object));
        let (kb, mut links) = (self.ontology.knowledge_base(), relations.links);
        links.retain(|link| self.selection.keeps(link.degree, &mut self.all_relations));
        links.sort_unstable_by_key(|link| {
            (at(link.subject), kb.iri(link.property), at(link.object))
        });
        self.rows.extend(links.into_iter().map(|link| {
            Row::new(
                Relation::Related(link.property.into()),
                at(link.subject),
                at(link.object),
                link.degree,
            )
        }));
        Ok(())
    }
}
