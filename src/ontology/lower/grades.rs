//! States the axioms of each component with the degree that its annotations give.

use super::annotations::annotated_entity;
use super::concepts::Expression;
use super::properties::{Axioms, name};
use super::{Lowering, stand_ins};
use crate::diagnostic::codes;
use crate::kb::Axiom;
use crate::owl::document::Item;
use crate::owl::fuzzy::Grade;
use crate::owl::iri::Iri;
use crate::owl::log::Problem;
use horned_owl::model::{
    self as owl, ArcStr, ClassExpression, Component as C, Individual,
    SubObjectPropertyExpression as Sub,
};

impl<'d> Lowering<'d> {
    pub(super) fn state(&mut self, item: &'d Item) {
        let component = &item.owl.component;
        let mut stated = 0..0;
        if annotated_entity(component).is_none() {
            self.subject = subject(component).cloned();
            let axioms = self.axioms(component);
            let first = self.kb.statements().len();
            self.add_with_grade(item, axioms);
            stated = first..self.kb.statements().len();
        }
        self.ontology
            .first_statements
            .extend((self.source.file == 0).then(|| stated.clone().next()));
        self.ontology.continued.extend(stated.skip(1));
    }

    fn add_with_grade(&mut self, item: &'d Item, mut axioms: Axioms) {
        let component = &item.owl.component;
        if item.owl.ann.is_empty() {
            return axioms.into_iter().for_each(|axiom| self.add(axiom));
        }
        let mut grade =
            Grade::of(item, &mut self.blanks[self.source.file as usize], &mut self.repairs);
        let is_partial = grade.degree.is_some_and(|degree| degree < 1.0);
        let is_graded = grade.degree.is_some() || grade.implication.is_some();
        let is_stated_fuzzy = is_graded && !grade.is_inferred;
        if is_stated_fuzzy || !grade.faults.is_empty() {
            self.kb.mark_fuzzy();
        }
        if is_partial || grade.implication.is_some() || !grade.faults.is_empty() {
            unreduce(component, &mut axioms);
        }
        let is_annotation = matches!(component, C::AnnotationAssertion(_));
        let can_be_partial = !is_annotation && axioms.iter().all(takes_degree);
        let misplaced = if is_partial && !can_be_partial {
            Some("this kind of axiom takes no degree")
        } else if grade.implication.is_some() && !matches!(component, C::SubClassOf(_)) {
            Some("only a subclass axiom takes an implication")
        } else {
            None
        };
        if let Some(message) = misplaced {
            grade.degree = None;
            grade.faults.push(
                Problem::new(codes::MISPLACED_ANNOTATION, message).hint("remove the annotation"),
            );
        }
        for axiom in axioms {
            self.add_graded(axiom, &grade);
        }
        for fault in grade.faults {
            self.warn(fault);
        }
    }

    fn add_graded(&mut self, mut axiom: Axiom, grade: &Grade) {
        if let Axiom::Inclusion(.., implication) = &mut axiom {
            *implication = grade.implication;
        }
        if !grade.faults.is_empty() {
            let text = self.unknown(format!(
                "the axiom with an unreadable degree on line {}",
                self.source.line
            ));
            self.add(stand_ins::ungraded(axiom.clone(), text));
        }
        if let Some(degree) = grade.degree.or(grade.faults.is_empty().then_some(1.0)) {
            self.ontology.inferred.extend(grade.is_inferred.then_some(self.kb.statements().len()));
            self.kb.add_at(axiom, degree, self.source);
            if grade.is_inferred {
                self.kb.mark_last_inferred();
            }
        }
    }
}

/// Functionality and transitivity say the same as their inclusions only where those hold in full.
fn unreduce(component: &C<ArcStr>, axioms: &mut Axioms) {
    if let C::SubClassOf(_) = component {
        axioms.retain(|it| !matches!(it, Axiom::Functional(_) | Axiom::DataFunctional(_)));
    } else if let C::SubObjectPropertyOf(_) = component
        && let [Axiom::Transitive(property)] = axioms[..]
    {
        axioms[0] = Axiom::Chain(vec![property.into(); 2], property.into());
    }
}

fn takes_degree(axiom: &Axiom) -> bool {
    match axiom {
        Axiom::Disjoint(_)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::Functional(_)
        | Axiom::DataFunctional(_)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::Key(..)
        | Axiom::Transitive(_) => false,
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Rule(_)
        | Axiom::ModifiedRole(..)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => true,
    }
}

/// The entity that an axiom is chiefly about.
fn subject(component: &C<ArcStr>) -> Option<&Iri> {
    fn class(expression: &Expression) -> Option<&Iri> {
        if let ClassExpression::Class(class) = expression { Some(&class.0) } else { None }
    }
    fn individual(individual: &Individual<ArcStr>) -> Option<&Iri> {
        if let Individual::Named(named) = individual { Some(&named.0) } else { None }
    }
    match component {
        C::SubClassOf(it) => class(&it.sub).or(class(&it.sup)),
        C::EquivalentClasses(owl::EquivalentClasses(all))
        | C::DisjointClasses(owl::DisjointClasses(all)) => all.iter().find_map(class),
        C::DisjointUnion(it) => Some(&it.0.0),
        C::HasKey(it) => class(&it.ce),
        C::ClassAssertion(it) => individual(&it.i),
        C::ObjectPropertyAssertion(it) => individual(&it.from),
        C::NegativeObjectPropertyAssertion(it) => individual(&it.from),
        C::DataPropertyAssertion(it) => individual(&it.from),
        C::NegativeDataPropertyAssertion(it) => individual(&it.from),
        C::SubObjectPropertyOf(owl::SubObjectPropertyOf {
            sub: Sub::ObjectPropertyExpression(sub),
            ..
        }) => Some(name(sub)),
        C::SubObjectPropertyOf(it) => Some(name(&it.sup)),
        C::ObjectPropertyDomain(it) => Some(name(&it.ope)),
        C::ObjectPropertyRange(it) => Some(name(&it.ope)),
        C::AsymmetricObjectProperty(it) => Some(name(&it.0)),
        C::TransitiveObjectProperty(it) => Some(name(&it.0)),
        C::FunctionalObjectProperty(it) => Some(name(&it.0)),
        C::DisjointObjectProperties(it) => it.0.first().map(name),
        C::DisjointDataProperties(it) => it.0.first().map(|first| &first.0),
        C::DataPropertyDomain(it) => Some(&it.dp.0),
        C::DataPropertyRange(it) => Some(&it.dp.0),
        _ => None,
    }
}
