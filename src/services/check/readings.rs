//! Where the two readings of data values disagree about consistency.

use super::{Checker, codes};
use crate::kb::{Axiom, DataPropertyId, DataRange, DatatypeReading, EntityId, Literal, ValueSpace};
use crate::services::data_properties::{asserted_value, super_properties};
use crate::services::explain::{Entailment, Justifier, cite};
use rustc_hash::FxHashSet;

/// The built-in datatype within which a range lies, if it names one.
fn base(range: &DataRange) -> Option<&ValueSpace> {
    match range {
        DataRange::Space(space) => Some(space),
        DataRange::And(parts) => parts.iter().find_map(base),
        _ => None,
    }
}

fn clashes_only_in_owl(literal: &Literal, space: &ValueSpace) -> bool {
    let fits = |reading| space.under(reading).contains(&literal.under(reading));
    fits(DatatypeReading::Numeric) && !fits(DatatypeReading::Owl)
}

impl Checker<'_> {
    pub(super) fn readings(&mut self) {
        if self.reasoner.is_inconsistent_only_as_owl() {
            let findings = self.checked.findings.iter_mut();
            for finding in findings.filter(|it| it.diagnostic.code == codes::INCONSISTENT) {
                finding.diagnostic.message +=
                    ", under OWL 2's datatype map; with `--datatypes numeric` one does";
            }
        } else if self.reasoner.datatype_reading() == DatatypeReading::Numeric
            && self.checked.consistent != Some(false)
            && !self.values_of_other_types()
        {
            self.other_clash();
        }
    }

    /// Reports, for each property, the first value whose datatype OWL keeps out of its range.
    fn values_of_other_types(&mut self) -> bool {
        let kb = self.ontology.knowledge_base();
        let axioms = || kb.statements().iter().map(|it| &it.axiom);
        let inclusions: Vec<_> =
            axioms().filter(|it| matches!(it, Axiom::DataInclusion(..))).collect();
        let mut declared = vec![Vec::new(); kb.entities::<DataPropertyId>().len()];
        for axiom in axioms() {
            if let Axiom::DataRange(property, range) = axiom {
                declared[property.index()].extend(base(range).map(|space| (space, range)));
            }
        }
        let inherited = |property| -> Vec<_> {
            let above = super_properties(property, inclusions.iter().copied());
            above.iter().flat_map(|it| &declared[it.index()]).collect()
        };
        let (ranges, mut reported): (Vec<_>, _) =
            (kb.entities().map(inherited).collect(), FxHashSet::default());
        for statement in kb.statements() {
            if let Some((individual, property, literal)) = asserted_value(&statement.axiom)
                && let Some(datatype) = &literal.datatype
                && let Some((_, range)) =
                    ranges[property.index()].iter().find(|it| clashes_only_in_owl(literal, it.0))
                && reported.insert(property)
            {
                let message = format!(
                    "the `{}` of `{}` is {} of the type {}, which an OWL reasoner keeps out of its range {}",
                    self.ontology.short_name(property),
                    self.ontology.short_name(individual),
                    self.ontology.render_literal(literal),
                    self.ontology
                        .render_data_range(&DataRange::Space(ValueSpace::Other(datatype.clone()))),
                    self.ontology.render_data_range(range),
                );
                let finding = self.finding(codes::DATATYPE_CLASH, message, statement.source);
                self.checked.findings.push(self.about(finding, property));
            }
        }
        !reported.is_empty()
    }

    /// Reports a clash that it takes reasoning to find.
    fn other_clash(&mut self) {
        let Some(strict) = self.reasoner.with_reading(DatatypeReading::Owl) else { return };
        if strict.is_consistent() != Some(false) {
            return;
        }
        let found = Justifier::new(&strict).justify(&Entailment::Inconsistency);
        let positions = found.map(|it| it.statements).unwrap_or_default();
        let statements = self.ontology.knowledge_base().statements();
        let own = positions.iter().map(|&it| statements[it].source).filter(|it| it.file == 0);
        let message = "under OWL 2's datatype map, which keeps floats, doubles, decimals and time \
                       zones apart, the ontology is inconsistent";
        let mut finding =
            self.finding(codes::DATATYPE_CLASH, message, own.max().unwrap_or(self.header()));
        finding.causes = cite::axioms(self.ontology, &strict, &positions);
        self.checked.findings.push(finding);
    }
}
