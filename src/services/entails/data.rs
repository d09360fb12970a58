//! The degree to which an axiom about data properties follows. No name stands for an arbitrary
//! value, so a fresh sub-property picks one out.

use super::prover::{Degree, Prover, fresh, is_empty, least, minimum, pairs, partial};
use crate::kb::{
    Axiom, Comparison, Concept, DataPropertyId, DataRange, DatatypeId, Implication, KnowledgeBase,
    ValueSpace,
};
use crate::reasoner::{Bounds, Question};
use rustc_hash::FxHashMap;

const ANY: DataRange = DataRange::Space(ValueSpace::Any);

impl Prover<'_> {
    /// The premise with a fresh property under each of these.
    fn with_part_of(&self, properties: &[DataPropertyId]) -> (KnowledgeBase, DataPropertyId) {
        let mut kb = self.kb().clone();
        let part = fresh(&mut kb, "");
        properties.iter().for_each(|&whole| kb.add(Axiom::DataInclusion(part, whole)));
        (kb, part)
    }

    pub fn data_range(&self, property: DataPropertyId, range: &DataRange) -> Degree {
        let by = Some(self.logic.axiom_implication());
        if self.logic.has_residuated_universal() {
            let only = Concept::DataAll(property, range.clone().into());
            return self.reasoner.degree(&Question::Subsumption(Concept::Top, only, by));
        }
        // With one value v, F ≤ min(F, D(v)) says that F ≤ D(v).
        let (mut kb, part) = self.with_part_of(&[property]);
        kb.add(Axiom::DataFunctional(part));
        let question = Question::Subsumption(
            Concept::has_value(part),
            Concept::data_some(part, range.clone()),
            by,
        );
        self.extended(kb).degree(&question)
    }

    /// Exact if `sup` is crisp or functional. Else stated inclusions give the lower bound.
    pub fn data_inclusion(&self, sub: DataPropertyId, sup: DataPropertyId) -> Degree {
        let told = self.told(sub).get(&sup).copied().unwrap_or(0.0);
        if told == 1.0 {
            return Ok(Bounds::at(1.0));
        }
        let by = Some(self.logic.axiom_implication());
        let (mut kb, part) = self.with_part_of(&[sub]);
        kb.add(Axiom::DisjointDataProperties(vec![part, sup]));
        let where_zero = self.extended(kb).degree(&Question::Subsumption(
            Concept::has_value(part),
            Concept::Bottom,
            by,
        ))?;
        let is_crisp = || Ok(self.degree(&Axiom::CrispDataProperty(sup))?.lower == 1.0);
        let found = if where_zero.upper <= told || is_crisp()? {
            where_zero
        } else {
            let ask = |sup| {
                self.reasoner.degree(&Question::Subsumption(Concept::has_value(sub), sup, by))
            };
            let both = minimum(where_zero, ask(Concept::has_value(sup))?);
            match self.degree(&Axiom::DataFunctional(sup))?.lower == 1.0 {
                true => both,
                false => Bounds { lower: ask(Concept::Bottom)?.lower, ..both },
            }
        };
        Ok(Bounds { lower: found.lower.max(told), upper: found.upper.max(told) })
    }

    /// The degree to which stated inclusions put a property under each other one.
    fn told(&self, property: DataPropertyId) -> FxHashMap<DataPropertyId, f64> {
        let (mut best, mut open) = (FxHashMap::from_iter([(property, 1.0)]), vec![property]);
        while let Some(current) = open.pop() {
            for it in self.kb().statements().iter().filter(|it| it.degree > 0.0) {
                let Axiom::DataInclusion(sub, sup) = it.axiom else { continue };
                let step = if self.logic.grades_inclusions() { it.degree } else { 1.0 };
                let degree = self.logic.t_norm(best[&current], step).min(best[&current]);
                if sub == current && degree > best.get(&sup).copied().unwrap_or(0.0) {
                    best.insert(sup, degree);
                    open.push(sup);
                }
            }
        }
        best
    }

    pub fn data_functional(&self, property: DataPropertyId) -> Degree {
        let two = Concept::DataCardinality(Comparison::AtLeast, 2, property, ANY.into());
        self.reasoner.degree(&is_empty(two))
    }

    /// A partial degree shows in the greatest one, unless a further value hides it.
    pub fn crisp_data_property(&self, property: DataPropertyId) -> Degree {
        if self.logic.is_two_valued() {
            return Ok(Bounds::at(1.0));
        }
        let greatest = self.reasoner.degree(&is_empty(partial(Concept::has_value(property))))?;
        if greatest.upper == 0.0 {
            return Ok(greatest);
        }
        Ok(Bounds { lower: greatest.lower.min(self.data_functional(property)?.lower), ..greatest })
    }

    pub fn disjoint_data_properties(&self, all: &[DataPropertyId]) -> Degree {
        least(pairs(all).map(|pair| {
            let (kb, part) = self.with_part_of(&pair);
            self.extended(kb).degree(&is_empty(Concept::has_value(part)))
        }))
    }

    pub fn top_data_property(&self, property: DataPropertyId) -> Degree {
        let mut tops = self.kb().statements().iter().filter_map(|it| {
            if let Axiom::TopDataProperty(top) = it.axiom { Some(top) } else { None }
        });
        if tops.any(|top| self.told(top).get(&property) == Some(&1.0)) {
            return Ok(Bounds::at(1.0));
        }
        let everywhere = Question::Subsumption(
            Concept::Top,
            Concept::has_value(property),
            Some(Implication::Inclusion),
        );
        Ok(Bounds { lower: 0.0, ..self.reasoner.degree(&everywhere)? })
    }

    /// Whether a datatype of the premise is this range.
    pub fn same_datatype(&self, known: DatatypeId, body: &DataRange) -> Degree {
        let named = DataRange::Named(known);
        least([(&named, body), (body, &named)].into_iter().map(|(sub, sup)| {
            self.reasoner.degree(&Question::DataSubsumption(
                sub.clone(),
                sup.clone(),
                Some(Implication::Inclusion),
            ))
        }))
    }
}
