//! A knowledge base as OWL axioms.

use super::draft::{Draft, Iri, Owl};
use super::header::term_of;
use crate::fuzzydl;
use crate::kb::{
    Axiom, ClassId, Concept, DataPropertyId, DatatypeId, Entity, Implication, IndividualId,
    ModifierId, PropertyId, Role, Statement,
};
use crate::owl::{Vocabulary, iri, vocab};
use horned_owl::model::{self as owl, Annotation, ArcStr, Component, PropertyExpression};
use horned_owl::vocab::RDFS;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Keeps fuzzy descriptions to one for each entity, and free of cycles.
#[derive(Default)]
pub struct Described {
    subjects: FxHashSet<Entity>,
    mentioned: FxHashSet<Entity>,
    /// The descriptions come from a file that was read, which has none on a cycle.
    acyclic: bool,
}

impl Described {
    pub fn acyclic() -> Self {
        Self { acyclic: true, ..Self::default() }
    }

    /// Whether the class can take this description. If so, it now has one.
    fn admit(&mut self, class: ClassId, concept: &Concept) -> bool {
        let mut mentioned = Vec::new();
        concept.for_each_entity(&mut |entity| mentioned.push(entity));
        let class = class.into();
        let cyclic = mentioned.contains(&class) || self.mentioned.contains(&class);
        let admitted = (self.acyclic || !cyclic) && self.subjects.insert(class);
        if admitted {
            self.mentioned.extend(mentioned);
        }
        admitted
    }
}

impl Draft<'_> {
    /// Adds every entity, definition and axiom of the knowledge base.
    pub fn add_knowledge_base(&mut self) {
        let kb = self.kb;
        self.namespace = Some(self.home());
        kb.entities::<ClassId>().for_each(|id| self.add(owl::DeclareClass(self.name(id).into())));
        for id in kb.entities::<PropertyId>() {
            self.add(owl::DeclareObjectProperty(self.name(id).into()));
        }
        for id in kb.entities::<DataPropertyId>() {
            self.add(owl::DeclareDataProperty(self.name(id).into()));
        }
        for id in kb.entities::<IndividualId>().filter(|&id| !kb.is_anonymous(id)) {
            self.add(owl::DeclareNamedIndividual(self.name(id).into()));
        }
        kb.entities::<ModifierId>().for_each(|id| self.define_modifier(id));
        for id in kb.entities::<DatatypeId>() {
            self.add(owl::DeclareDatatype(self.name(id).into()));
            if let Some(definition) = kb.datatype(id) {
                self.source = definition.source;
                self.define_datatype(self.name(id), &definition.body, definition.range);
            }
        }
        let mut described = Described::default();
        kb.statements().iter().for_each(|statement| self.add_statement(statement, &mut described));
        let queries = fuzzydl::queries(self.ontology);
        if !queries.is_empty() {
            self.annotate_ontology(self.annotation(vocab::FUZZYDL_QUERIES, self.text(queries)));
        }
    }

    pub fn add_statement(&mut self, statement: &Statement, described: &mut Described) {
        let Statement { axiom, degree, source, .. } = statement;
        self.source = *source;
        if let Some(obstacle) = super::expressions::obstacle(axiom) {
            return self.leave_out(axiom, obstacle);
        }
        if self.add_description(axiom, *degree, described) {
            return;
        }
        let Some(component) = self.component(axiom) else { return };
        let graded = *degree < 1.0;
        let mut annotations = BTreeSet::from_iter(graded.then(|| self.degree(*degree)));
        if let Axiom::Inclusion(_, _, Some(implication)) = axiom {
            annotations.extend(self.implication(*implication));
        }
        self.add_annotated(Owl::new(component, annotations), graded);
    }

    /// Names an axiom that is not written, to the user and in the file.
    fn leave_out(&mut self, axiom: &Axiom, obstacle: &str) {
        let text = self.ontology.render_axiom(axiom);
        self.cannot_say(format!("OWL cannot say {obstacle}, so this is left out: {text}"));
        let comment = self.text(format!("Left out in conversion: {text}"));
        self.annotate_ontology(self.annotation(RDFS::Comment.as_ref(), comment));
    }

    fn implication(&mut self, implication: Implication) -> Option<Annotation<ArcStr>> {
        if self.vocabulary == Vocabulary::FuzzyOwl2 && implication == self.logic.axiom_implication()
        {
            return None;
        }
        self.beyond_labels("an inclusion by another implication than the logic's");
        let term = term_of(&vocab::IMPLICATIONS, implication);
        Some(self.annotation(vocab::IMPLICATION, self.term(term)))
    }

    /// Adds an axiom that is said by annotating an entity, and tells whether it is one.
    fn add_description(&mut self, axiom: &Axiom, degree: f64, described: &mut Described) -> bool {
        match *axiom {
            Axiom::CrispClass(id) => self.mark_crisp(self.name(id)),
            Axiom::CrispRole(id) => self.mark_crisp(self.name(id)),
            Axiom::CrispDataProperty(id) => self.mark_crisp(self.name(id)),
            Axiom::ModifiedRole(role, modifier, base) => {
                match described.subjects.insert(role.into()) {
                    true => self.describe_role(role, modifier, base),
                    false => self.leave_out(axiom, "two definitions of one modified property"),
                }
            }
            Axiom::Equivalence(ref sides)
                if degree == 1.0
                    && let [Concept::Class(class), concept] = &sides[..]
                    && (described.acyclic || !self.is_owl(concept))
                    && described.admit(*class, concept) =>
            {
                self.describe_class(self.name(*class), concept);
            }
            Axiom::Inclusion(..)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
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
            | Axiom::DataInclusion(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::Constraint(..)
            | Axiom::Chain(..)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::Unsupported(..) => return false,
        }
        true
    }

    fn mark_crisp(&mut self, entity: Iri) {
        self.beyond_labels("crisp classes and properties");
        self.say(entity, vec![(vocab::CRISP, self.truth(true))]);
    }

    /// The OWL axiom without its degree; `None` for one that says nothing.
    pub fn component(&mut self, axiom: &Axiom) -> Option<Component<ArcStr>> {
        let individuals = |all: &[IndividualId]| all.iter().map(|&a| self.individual(a)).collect();
        Some(match axiom {
            Axiom::Same(all) if all.len() > 1 => owl::SameIndividual(individuals(all)).into(),
            Axiom::Different(all) if all.len() > 1 => {
                owl::DifferentIndividuals(individuals(all)).into()
            }
            Axiom::Inclusion(sub, sup, _) => {
                owl::SubClassOf { sub: self.class(sub), sup: self.class(sup) }.into()
            }
            Axiom::Equivalence(all) if all.len() > 1 => {
                owl::EquivalentClasses(self.classes(all)).into()
            }
            Axiom::Disjoint(all) if all.len() > 1 => owl::DisjointClasses(self.classes(all)).into(),
            Axiom::Instance(a, concept) => {
                owl::ClassAssertion { ce: self.class(concept), i: self.individual(*a) }.into()
            }
            &Axiom::Related(a, role, b) => {
                let (a, b) = if role.inverted { (b, a) } else { (a, b) };
                let (ope, from, to) =
                    (self.role(role.property.into()), self.individual(a), self.individual(b));
                owl::ObjectPropertyAssertion { ope, from, to }.into()
            }
            Axiom::HasValue(a, property, value) => {
                let (dp, to) = (self.name(*property).into(), self.literal(value));
                owl::DataPropertyAssertion { dp, from: self.individual(*a), to }.into()
            }
            &Axiom::RoleInclusion(sub, sup) => {
                owl::SubObjectPropertyOf { sub: self.role(sub).into(), sup: self.role(sup) }.into()
            }
            Axiom::RoleEquivalence(roles) if roles.len() > 1 => self.role_equivalence(roles),
            &Axiom::Domain(role, ref concept) => {
                owl::ObjectPropertyDomain { ope: self.role(role), ce: self.class(concept) }.into()
            }
            &Axiom::Range(role, ref concept) => {
                owl::ObjectPropertyRange { ope: self.role(role), ce: self.class(concept) }.into()
            }
            &Axiom::Functional(role) if role.inverted => {
                owl::InverseFunctionalObjectProperty(self.role(role.inverse())).into()
            }
            &Axiom::Functional(role) => owl::FunctionalObjectProperty(self.role(role)).into(),
            &Axiom::Transitive(id) => owl::TransitiveObjectProperty(self.role(id.into())).into(),
            &Axiom::Reflexive(id) => owl::ReflexiveObjectProperty(self.role(id.into())).into(),
            &Axiom::DataInclusion(sub, sup) => {
                owl::SubDataPropertyOf { sub: self.name(sub).into(), sup: self.name(sup).into() }
                    .into()
            }
            &Axiom::DataDomain(id, ref concept) => {
                owl::DataPropertyDomain { dp: self.name(id).into(), ce: self.class(concept) }.into()
            }
            &Axiom::DataRange(id, ref range) => {
                owl::DataPropertyRange { dp: self.name(id).into(), dr: self.range(range) }.into()
            }
            &Axiom::DataFunctional(id) => owl::FunctionalDataProperty(self.name(id).into()).into(),
            &Axiom::Chain(ref links, sup) => {
                let sub = match links[..] {
                    [only] => self.role(only).into(),
                    _ => owl::SubObjectPropertyExpression::ObjectPropertyChain(self.roles(links)),
                };
                owl::SubObjectPropertyOf { sub, sup: self.role(sup) }.into()
            }
            Axiom::DisjointRoles(roles) if roles.len() > 1 => match roles[..] {
                [first, second] if first == second.inverse() => {
                    owl::AsymmetricObjectProperty(self.role(first.property.into())).into()
                }
                _ => owl::DisjointObjectProperties(self.roles(roles)).into(),
            },
            Axiom::DisjointDataProperties(all) if all.len() > 1 => {
                owl::DisjointDataProperties(all.iter().map(|&it| self.name(it).into()).collect())
                    .into()
            }
            &Axiom::TopRole(id) if self.kb.iri(id) != iri::TOP_OBJECT_PROPERTY => {
                let top = owl::ObjectPropertyExpression::ObjectProperty(
                    iri::new(iri::TOP_OBJECT_PROPERTY).into(),
                );
                owl::SubObjectPropertyOf { sub: top.into(), sup: self.role(id.into()) }.into()
            }
            &Axiom::TopDataProperty(id) if self.kb.iri(id) != iri::TOP_DATA_PROPERTY => {
                let sub = iri::new(iri::TOP_DATA_PROPERTY).into();
                owl::SubDataPropertyOf { sub, sup: self.name(id).into() }.into()
            }
            Axiom::Key(concept, roles, properties) => {
                let roles =
                    self.roles(roles).into_iter().map(PropertyExpression::ObjectPropertyExpression);
                let data = properties
                    .iter()
                    .map(|&it| PropertyExpression::DataProperty(self.name(it).into()));
                let vpe = roles.chain(data).collect();
                owl::HasKey { ce: self.class(concept), vpe }.into()
            }
            Axiom::Rule(rule) => self.rule(rule).into(),
            // OWL says these of its own top properties.
            Axiom::TopRole(_) | Axiom::TopDataProperty(_) => return None,
            // Of fewer than two operands.
            Axiom::Same(_)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::Different(_)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
            | Axiom::RoleEquivalence(_) => return None,
            // These are descriptions of an entity, or have an obstacle.
            Axiom::CrispClass(_)
            | Axiom::CrispRole(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::ModifiedRole(..)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => return None,
        })
    }

    fn roles(&self, roles: &[Role]) -> Vec<owl::ObjectPropertyExpression<ArcStr>> {
        roles.iter().map(|&role| self.role(role)).collect()
    }

    fn role_equivalence(&self, roles: &[Role]) -> Component<ArcStr> {
        match *roles {
            [first, second] if first == second.inverse() => {
                owl::SymmetricObjectProperty(self.role(first.property.into())).into()
            }
            [first, second] if first.inverted != second.inverted => {
                let [first, second] = [first, second].map(|role| self.name(role.property).into());
                owl::InverseObjectProperties(first, second).into()
            }
            _ => owl::EquivalentObjectProperties(self.roles(roles)).into(),
        }
    }
}
