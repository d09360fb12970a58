//! Fuzzy OWL 2: XML in `fuzzyLabel` annotations.

use super::draft::{Draft, Iri};
use crate::diagnostic::{Severity, codes};
use crate::kb::{
    Aggregation, ClassId, Concept, DatatypeId, Entity, IndividualId, ModifierId, PropertyId,
};
use crate::ontology::functions::{is_integral, is_ranked};
use crate::owl::iri::{OWL, local_name};
use crate::owl::{Vocabulary, vocab};
use horned_owl::model::{Annotation, AnnotationAssertion, ArcStr};
use quick_xml::escape::escape;

impl Draft<'_> {
    pub fn label(&self, fuzzy_type: &str, content: &str) -> Annotation<ArcStr> {
        let label =
            self.text(format!("<fuzzyOwl2 fuzzyType=\"{fuzzy_type}\">{content}</fuzzyOwl2>"));
        match self.ontology.label_property() {
            Some(property) => self.annotation(property, label),
            None => self.annotation(&(self.labelled_ontology() + "#fuzzyLabel"), label),
        }
    }

    /// The IRI of the ontology, or one for it. The Java tools look for labels only under that.
    pub fn labelled_ontology(&self) -> String {
        let iri = self.ontology.iri().map_or_else(|| self.home(), String::from);
        iri.split('#').next().unwrap_or_default().into()
    }

    pub fn add_label(&mut self, subject: Iri, fuzzy_type: &str, content: &str) {
        self.add(AnnotationAssertion {
            subject: subject.into(),
            ann: self.label(fuzzy_type, content),
        });
    }

    /// The degree of an axiom, in the vocabulary that is written.
    pub fn degree(&self, degree: f64) -> Annotation<ArcStr> {
        match self.vocabulary {
            Vocabulary::Fzowl => self.annotation(vocab::DEGREE, self.number(degree)),
            Vocabulary::FuzzyOwl2 => self.label("axiom", &format!("<Degree value=\"{degree}\"/>")),
        }
    }

    /// If labels are written, says that this had to be said in fzowl's vocabulary.
    pub fn beyond_labels(&mut self, what: &str) {
        if self.vocabulary == Vocabulary::FuzzyOwl2 {
            let message = format!(
                "Fuzzy OWL 2 cannot say {what}: it is written in fzowl's vocabulary, which other tools ignore"
            );
            self.diagnose(Severity::Warning, codes::MIXED_VOCABULARIES, message);
        }
    }

    /// A name in a label. Other tools know only local names, so it is one wherever that is clear.
    fn reference(&self, iri: &Iri) -> String {
        let (kb, local) = (self.kb, local_name(iri));
        let entities = [
            kb.find::<ClassId>(iri).map(Entity::from),
            kb.find::<DatatypeId>(iri).map(Entity::from),
            kb.find::<ModifierId>(iri).map(Entity::from),
            kb.find::<PropertyId>(iri).map(Entity::from),
            kb.find::<IndividualId>(iri).map(Entity::from),
        ];
        let mut entities = entities.into_iter().flatten();
        let is_clear = entities.all(|entity| self.ontology.short_name(entity) == local)
            && !iri.starts_with(OWL);
        escape(if is_clear { local } else { iri }).into()
    }

    fn concept_reference(&mut self, concept: &Concept) -> String {
        let name = self.class_name(concept);
        self.reference(&name)
    }

    pub fn modified_label(&self, element: &str, modifier: ModifierId, base: &Iri) -> String {
        let (modifier, base) = (self.reference(&self.name(modifier)), self.reference(base));
        format!("<{element} type=\"modified\" modifier=\"{modifier}\" base=\"{base}\"/>")
    }

    fn weighted_label(&mut self, weight: f64, base: &Concept) -> String {
        format!(
            "<Concept type=\"weighted\" value=\"{weight}\" base=\"{}\"/>",
            self.concept_reference(base)
        )
    }

    /// The content of a label for the concept, or what labels lack to say it.
    pub fn concept_label(&mut self, concept: &Concept) -> Result<String, &'static str> {
        Ok(match concept {
            Concept::Modified(modifier, base) => {
                let base = self.class_name(base);
                self.modified_label("Concept", *modifier, &base)
            }
            Concept::Weighted(weight, base)
                if let Concept::Nominal(member) = **base
                    && !self.kb.is_anonymous(member) =>
            {
                let member = self.reference(&self.name(member));
                format!("<Concept type=\"nominal\" value=\"{weight}\" individual=\"{member}\"/>")
            }
            Concept::Weighted(weight, base) => self.weighted_label(*weight, base),
            Concept::Constant(degree) => self.weighted_label(*degree, &Concept::Top),
            Concept::Aggregate(Aggregation::Sugeno | Aggregation::QuasiSugeno, _) => {
                return Err("a Sugeno integral with weights by rank");
            }
            Concept::Aggregate(aggregation, parts) => self.aggregate_label(*aggregation, parts),
            _ if self.is_owl(concept) => self.weighted_label(1.0, concept),
            Concept::Implies(..) => return Err("an implication inside a class"),
            Concept::Threshold(..) => return Err("a threshold"),
            Concept::Quantified(..) => return Err("a fuzzy quantifier"),
            Concept::SigmaCount(..) => return Err("a sigma-count"),
            Concept::Top
            | Concept::Bottom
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
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => return Err("the connectives of another logic"),
        })
    }

    fn aggregate_label(&mut self, aggregation: Aggregation, parts: &[(f64, Concept)]) -> String {
        let kind = match aggregation {
            Aggregation::WeightedSum => "weightedSum",
            Aggregation::WeightedSumZero => "weightedSumZero",
            Aggregation::WeightedMinimum => "weightedMinimum",
            Aggregation::WeightedMaximum => "weightedMaximum",
            Aggregation::Owa => "owa",
            Aggregation::Choquet => "choquet",
            Aggregation::Sugeno | Aggregation::SugenoIntegral => "sugeno",
            Aggregation::QuasiSugeno | Aggregation::QuasiSugenoIntegral => "quasiSugeno",
        };
        let content = if is_ranked(aggregation) || is_integral(aggregation) {
            let weights: String =
                parts.iter().map(|part| format!("<Weight>{}</Weight>", part.0)).collect();
            let name = |part: &(_, _)| format!("<Name>{}</Name>", self.concept_reference(&part.1));
            let names: String = parts.iter().map(name).collect();
            format!("<Weights>{weights}</Weights><Names>{names}</Names>")
        } else {
            parts.iter().map(|(weight, base)| self.weighted_label(*weight, base)).collect()
        };
        format!("<Concept type=\"{kind}\">{content}</Concept>")
    }
}
