//! Fuzzy classes and properties in fzowl's vocabulary.

use super::draft::{Draft, Iri, Pairs, Value};
use super::header::term_of;
use crate::kb::{
    Aggregation, Concept, Connective, DataRange, IndividualId, ModifierId, PropertyId, Role,
};
use crate::ontology::functions::is_ranked;
use crate::owl::{Vocabulary, vocab};
use horned_owl::model::Individual;

impl Draft<'_> {
    /// Says that the class equals the concept.
    pub fn describe_class(&mut self, class: Iri, concept: &Concept) {
        if self.vocabulary == Vocabulary::FuzzyOwl2 {
            match self.concept_label(concept) {
                Ok(content) => return self.add_label(class, "concept", &content),
                Err(construct) => self.beyond_labels(construct),
            }
        }
        let pairs = self.description(concept);
        self.say(class, pairs);
    }

    pub fn describe_role(&mut self, role: PropertyId, modifier: ModifierId, base: PropertyId) {
        self.describe_modified(self.name(role), ["role", "Role"], modifier, self.name(base));
    }

    /// `label` is the `fuzzyType` and the element, for Fuzzy OWL 2.
    pub fn describe_modified(
        &mut self,
        subject: Iri,
        label: [&str; 2],
        modifier: ModifierId,
        base: Iri,
    ) {
        match self.vocabulary {
            Vocabulary::Fzowl => {
                let modifier = self.name(modifier).into();
                self.say(subject, vec![(vocab::MODIFIER, modifier), (vocab::BASE, base.into())]);
            }
            Vocabulary::FuzzyOwl2 => {
                let content = self.modified_label(label[1], modifier, &base);
                self.add_label(subject, label[0], &content);
            }
        }
    }

    /// A concept where an annotation expects a class.
    fn operand(&mut self, concept: &Concept) -> Value {
        if self.is_owl(concept) || self.vocabulary == Vocabulary::FuzzyOwl2 {
            return self.class_name(concept).into();
        }
        let pairs = self.description(concept);
        self.blank(pairs)
    }

    /// An annotation that is stated twice counts once, so a repeated operand is wrapped.
    fn operands<'c>(&mut self, concepts: impl IntoIterator<Item = &'c Concept>) -> Pairs {
        let mut seen = rustc_hash::FxHashSet::default();
        let operand = |concept| match self.operand(concept) {
            operand if seen.insert(operand.clone()) => (vocab::OPERAND, operand),
            operand => (vocab::OPERAND, self.blank(vec![(vocab::BASE, operand)])),
        };
        concepts.into_iter().map(operand).collect()
    }

    fn member(&self, individual: IndividualId) -> (&'static str, Value) {
        match self.individual(individual) {
            Individual::Named(named) => (vocab::INDIVIDUAL, named.0.into()),
            Individual::Anonymous(label) => (vocab::INDIVIDUAL, label.into()),
        }
    }

    fn description(&mut self, concept: &Concept) -> Pairs {
        let (first, base) = match concept {
            Concept::Constant(degree) => return vec![(vocab::CONSTANT, self.number(*degree))],
            Concept::Modified(modifier, base) => {
                ((vocab::MODIFIER, self.name(*modifier).into()), base)
            }
            Concept::Weighted(weight, base) => ((vocab::WEIGHT, self.number(*weight)), base),
            Concept::Threshold(comparison, bound, base)
                if let Concept::Constant(bound) = **bound =>
            {
                ((term_of(&vocab::THRESHOLDS, *comparison), self.number(bound)), base)
            }
            Concept::Top
            | Concept::Bottom
            | Concept::Class(_)
            | Concept::Nominal(_)
            | Concept::Not(_)
            | Concept::And(..)
            | Concept::Or(..)
            | Concept::Implies(..)
            | Concept::Some(..)
            | Concept::All(..)
            | Concept::HasSelf(_)
            | Concept::Cardinality(..)
            | Concept::DataCardinality(..)
            | Concept::DataSome(..)
            | Concept::DataAll(..)
            | Concept::Aggregate(..)
            | Concept::Threshold(..)
            | Concept::SigmaCount(..)
            | Concept::Quantified(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => {
                return match self.operation(concept) {
                    Some((operator, pairs)) => {
                        [vec![(vocab::OPERATOR, self.term(operator))], pairs].concat()
                    }
                    None => vec![(vocab::BASE, self.class_name(concept).into())],
                };
            }
        };
        if let Concept::Nominal(member) = **base
            && first.0 == vocab::WEIGHT
        {
            vec![first, self.member(member)]
        } else {
            vec![first, (vocab::BASE, self.operand(base))]
        }
    }

    /// The operator of a concept that has one, and what it is applied to.
    fn operation(&mut self, concept: &Concept) -> Option<(&'static str, Pairs)> {
        Some(match concept {
            Concept::And(Connective::Goedel, all) => (vocab::GOEDEL_AND, self.operands(all)),
            Concept::And(Connective::Lukasiewicz, all) => {
                (vocab::LUKASIEWICZ_AND, self.operands(all))
            }
            Concept::Or(Connective::Goedel, all) => (vocab::GOEDEL_OR, self.operands(all)),
            Concept::Or(Connective::Lukasiewicz, all) => {
                (vocab::LUKASIEWICZ_OR, self.operands(all))
            }
            Concept::Implies(by, antecedent, consequent) => {
                let by =
                    by.map(|by| (vocab::IMPLICATION, self.term(term_of(&vocab::IMPLICATIONS, by))));
                let sides = [(vocab::ANTECEDENT, antecedent), (vocab::CONSEQUENT, consequent)];
                let sides = sides.map(|(property, side)| (property, self.operand(side)));
                (vocab::IMPLIES, sides.into_iter().chain(by).collect())
            }
            Concept::Aggregate(aggregation, parts) => {
                (term_of(&vocab::AGGREGATIONS, *aggregation), self.aggregate(*aggregation, parts))
            }
            Concept::SigmaCount(role, base, members, quantifier) => {
                let mut pairs = self.counted(quantifier, *role, base);
                pairs.extend(members.iter().map(|&member| self.member(member)));
                (vocab::SIGMA_COUNT, pairs)
            }
            Concept::Quantified(quantifier, role, base) => {
                (vocab::QUANTIFIED, self.counted(quantifier, *role, base))
            }
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Class(_)
            | Concept::Nominal(_)
            | Concept::Not(_)
            | Concept::And(..)
            | Concept::Or(..)
            | Concept::Some(..)
            | Concept::All(..)
            | Concept::HasSelf(_)
            | Concept::Cardinality(..)
            | Concept::DataCardinality(..)
            | Concept::DataSome(..)
            | Concept::DataAll(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Threshold(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => return None,
        })
    }

    fn counted(&mut self, quantifier: &DataRange, role: Role, base: &Concept) -> Pairs {
        let property = if role.inverted { vocab::INVERSE_PROPERTY } else { vocab::PROPERTY };
        vec![
            (property, self.name(role.property).into()),
            (vocab::BASE, self.operand(base)),
            (vocab::QUANTIFIER, self.datatype_name(quantifier).into()),
        ]
    }

    fn aggregate(&mut self, aggregation: Aggregation, parts: &[(f64, Concept)]) -> Pairs {
        let ranked = is_ranked(aggregation);
        let mut pairs =
            if ranked { self.operands(parts.iter().map(|part| &part.1)) } else { Vec::new() };
        for (index, (weight, concept)) in parts.iter().enumerate() {
            let weight = (vocab::WEIGHT, self.number(*weight));
            let (property, node) = match ranked {
                true => (vocab::RANK, vec![self.position(index), weight]),
                false => (vocab::OPERAND, vec![weight, (vocab::BASE, self.operand(concept))]),
            };
            pairs.push((property, self.blank(node)));
        }
        pairs
    }
}
