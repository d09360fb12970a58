//! Individuals that lack a value which a definition needs. In an open world that is no fault, but
//! it leaves a degree at 0 without a word.

use super::{Checker, codes};
use crate::kb::{Axiom, ClassId, Concept, DataPropertyId, DataRange, IndividualId, ValueSpace};
use crate::reasoner::Question;
use crate::services::data_properties::asserted_value;
use std::collections::{BTreeMap, BTreeSet};

/// How many individuals are named for one property.
const MOST_NAMED: usize = 5;

/// Who has what. Individuals are peers if they are in one domain, or use properties that have none.
#[derive(Default)]
struct Survey {
    /// The first class whose definition restricts each property.
    needs: BTreeMap<DataPropertyId, ClassId>,
    domains: BTreeMap<DataPropertyId, ClassId>,
    owners: BTreeMap<DataPropertyId, BTreeSet<IndividualId>>,
    peers: BTreeMap<Option<ClassId>, BTreeSet<IndividualId>>,
}

impl Survey {
    fn add(&mut self, axiom: &Axiom) {
        if let Some((a, property, _)) = asserted_value(axiom) {
            self.owners.entry(property).or_default().insert(a);
        } else if let Axiom::Instance(a, Concept::Class(class)) = *axiom {
            self.peers.entry(Some(class)).or_default().insert(a);
        } else if let Axiom::DataDomain(property, Concept::Class(class)) = *axiom {
            self.domains.entry(property).or_insert(class);
        } else if let Axiom::Inclusion(body, Concept::Class(class), _) = axiom {
            self.define(*class, body);
        } else if let Axiom::Equivalence(all) = axiom
            && let [Concept::Class(class), body] | [body, Concept::Class(class)] = &all[..]
        {
            self.define(*class, body);
        }
    }

    fn define(&mut self, class: ClassId, body: &Concept) {
        for (property, _) in body.data_restrictions() {
            self.needs.entry(property).or_insert(class);
        }
    }
}

impl Checker<'_> {
    pub(super) fn missing_values(&mut self) {
        let kb = self.ontology.knowledge_base();
        let mut survey = Survey::default();
        kb.statements().iter().for_each(|it| survey.add(&it.axiom));
        for (property, owners) in &survey.owners {
            survey.peers.entry(survey.domains.get(property).copied()).or_default().extend(owners);
        }
        for (&property, &class) in &survey.needs {
            let Some(owners) = survey.owners.get(&property) else { continue };
            let peers = &survey.peers[&survey.domains.get(&property).copied()];
            let lacking: Vec<_> =
                peers.difference(owners).filter(|&&a| !kb.is_anonymous(a)).collect();
            // A value that most peers lack is optional.
            if lacking.len() >= owners.len() {
                continue;
            }
            for (position, &&a) in lacking.iter().enumerate().take(MOST_NAMED) {
                let is_last = position + 1 == MOST_NAMED;
                self.missing_value(
                    a,
                    property,
                    class,
                    if is_last { lacking.len() - MOST_NAMED } else { 0 },
                );
            }
        }
    }

    fn missing_value(
        &mut self,
        a: IndividualId,
        property: DataPropertyId,
        class: ClassId,
        more: usize,
    ) {
        // A class or a sub-property may give it a value, and the degree may have another source.
        let any = Concept::data_some(property, DataRange::Space(ValueSpace::Any));
        let degree =
            |concept| self.reasoner.degree(&Question::Instance(a, concept)).map(|it| it.lower);
        if self.checked.limit.is_some() || degree(any) != Ok(0.0) || degree(class.into()) == Ok(1.0)
        {
            return;
        }
        let ontology = self.ontology;
        let (name, property, class) =
            (ontology.short_name(a), ontology.short_name(property), ontology.short_name(class));
        let more = if more > 0 { format!(" (and {more} more like it)") } else { String::new() };
        let message = format!("`{name}` has no `{property}`, which `{class}` needs{more}");
        let finding = self.finding(codes::MISSING_VALUE, message, self.place(a));
        self.checked.findings.push(self.about(finding, a));
    }
}
