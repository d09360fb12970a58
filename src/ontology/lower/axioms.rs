//! Declarations, and the axioms about classes and individuals.

use super::Lowering;
use super::concepts::Expression;
use super::properties::{Axioms, is_bottom, is_top};
use crate::diagnostic::codes;
use crate::kb::{Axiom, ClassId, Concept, DataPropertyId, DatatypeId, IndividualId, PropertyId};
use crate::owl::document::Item;
use crate::owl::kind::Kinds;
use crate::owl::log::Problem;
use crate::owl::{EntityKind, Vocabulary, iri, xsd};
use horned_owl::model::{
    self as owl, ArcStr, ClassExpression as Class, Component, PropertyExpression,
};
use smallvec::smallvec;

impl Lowering<'_> {
    pub(super) fn declare(&mut self, item: &Item) {
        let Some((iri, kind)) = Kinds::declared_by(&item.owl.component) else { return };
        let is_builtin = matches!(&**iri, iri::THING | iri::NOTHING)
            || is_top(iri)
            || is_bottom(iri)
            || xsd::is_builtin(iri);
        let is_modifier = || self.signature.declared(iri).has(Kinds::of(EntityKind::Modifier));
        match kind {
            _ if is_builtin => {}
            Kinds::CLASS if self.auxiliaries.contains_key(iri) => {}
            Kinds::CLASS => _ = self.id::<ClassId>(iri),
            Kinds::INDIVIDUAL => _ = self.id::<IndividualId>(iri),
            Kinds::OBJECT => _ = self.id::<PropertyId>(iri),
            Kinds::DATA if Vocabulary::of(iri).is_none() => _ = self.id::<DataPropertyId>(iri),
            // Fuzzy OWL 2 declares a modifier as a datatype.
            Kinds::DATATYPE if !is_modifier() => _ = self.id::<DatatypeId>(iri),
            _ => {}
        }
    }

    /// What a component says, at degree 1.
    pub(super) fn axioms(&mut self, component: &Component<ArcStr>) -> Axioms {
        smallvec![match component {
            Component::SubClassOf(it) => {
                let mut axioms: Axioms = self.functionality(component).into_iter().collect();
                let sup = self.concept(&it.sup);
                axioms.push(Axiom::subclass(self.concept(&it.sub), sup));
                return axioms;
            }
            Component::EquivalentClasses(it) if self.defines_auxiliary(&it.0) => return smallvec![],
            Component::EquivalentClasses(it) => Axiom::Equivalence(self.concepts(&it.0)),
            Component::DisjointClasses(it) => Axiom::Disjoint(self.concepts(&it.0)),
            Component::DisjointUnion(it) => {
                let parts = self.concepts(&it.1);
                let union = vec![self.named_class(&it.0.0), Concept::or(parts.clone())];
                return smallvec![Axiom::Equivalence(union), Axiom::Disjoint(parts)];
            }
            Component::HasKey(it) => self.key(it),
            Component::Rule(it) => self.rule(it),
            _ => return self.assertions(component),
        }]
    }

    fn assertions(&mut self, component: &Component<ArcStr>) -> Axioms {
        let mut all = |individuals: &[owl::Individual<ArcStr>]| {
            individuals.iter().map(|it| self.individual(it)).collect()
        };
        smallvec![match component {
            Component::SameIndividual(it) => Axiom::Same(all(&it.0)),
            Component::DifferentIndividuals(it) => Axiom::Different(all(&it.0)),
            Component::ClassAssertion(it) => {
                self.check_class_of_individual(&it.ce);
                Axiom::Instance(self.individual(&it.i), self.concept(&it.ce))
            }
            Component::ObjectPropertyAssertion(it) => {
                let (from, to) = (self.individual(&it.from), self.individual(&it.to));
                if is_top(super::properties::name(&it.ope)) {
                    return smallvec![];
                }
                Axiom::Related(from, self.role(&it.ope), to)
            }
            Component::NegativeObjectPropertyAssertion(it) => {
                let from = self.individual(&it.from);
                Axiom::Instance(from, !Concept::value(self.role(&it.ope), self.individual(&it.to)))
            }
            Component::DataPropertyAssertion(it) => {
                let from = self.individual(&it.from);
                if is_top(&it.dp.0) {
                    return smallvec![];
                }
                let property = self.data_property(&it.dp);
                match self.literal(&it.to) {
                    Ok(value) => Axiom::HasValue(from, property, value),
                    Err(unknown) => Axiom::Instance(from, Concept::Unsupported(unknown)),
                }
            }
            Component::NegativeDataPropertyAssertion(it) => {
                let from = self.individual(&it.from);
                Axiom::Instance(
                    from,
                    !Concept::data_some(self.data_property(&it.dp), self.single(&it.to)),
                )
            }
            _ => return self.role_axioms(component),
        }]
    }

    fn check_class_of_individual(&mut self, class: &Expression) {
        if let Class::Class(class) = class
            && class.0.starts_with(crate::owl::vocab::NAMESPACE)
        {
            let message =
                format!("fzowl's vocabulary has no class `{}`", iri::local_name(&class.0));
            self.warn(
                Problem::new(codes::UNKNOWN_TERM, message)
                    .hint("a shape is the value of fz:shape or fz:modifierShape"),
            );
        }
    }

    fn key(&mut self, key: &owl::HasKey<ArcStr>) -> Axiom {
        let (concept, mut roles, mut properties) = (self.concept(&key.ce), Vec::new(), Vec::new());
        for property in &key.vpe {
            match property {
                PropertyExpression::ObjectPropertyExpression(it) => match self.only_data(it) {
                    Some(data) => properties.push(data),
                    None => roles.push(self.role(it)),
                },
                PropertyExpression::DataProperty(it) => properties.push(self.data_property(it)),
                PropertyExpression::AnnotationProperty(_) => {
                    return self.skipped("a key with an annotation property", concept);
                }
            }
        }
        Axiom::Key(concept, roles, properties)
    }
}
