//! A knowledge base with only some of the axioms, and only the names that they use, so that
//! reasoning with it costs nothing for the rest of a large ontology.

use crate::kb::{
    Argument, Atom, Axiom, Concept, DataPropertyId, DataRange, DatatypeId, Entity, EntityId,
    IndividualId, KnowledgeBase, LinearExpression, ModifierId, Quantity, Role, StatedLinks,
    VariableId,
};
use crate::reasoner::Question;
use std::collections::BTreeSet;

/// Copies axioms and questions from one knowledge base into another, by their names.
pub(crate) struct Extract<'a> {
    whole: &'a KnowledgeBase,
    part: KnowledgeBase,
    /// The datatypes whose definitions are still to be copied.
    pending: Vec<(DatatypeId, DatatypeId)>,
    /// The features in comparisons, by their old names.
    pub compared: BTreeSet<DataPropertyId>,
    /// The roles whose stated links a quantifier counts, by their old names.
    pub counted: BTreeSet<Role>,
    /// The positions of the statements that were copied.
    added: BTreeSet<usize>,
    nominals: usize,
    /// Whether an axiom may limit the number of elements: one about all of them that names an
    /// individual, a rule, a key, or that of the top property.
    bounds_domain: bool,
    has_rules: bool,
    /// Whether anonymous individuals get new labels, since the other has its own.
    relabels: bool,
}

impl<'a> Extract<'a> {
    pub fn new(whole: &'a KnowledgeBase) -> Self {
        let (part, pending, compared, counted, added) = Default::default();
        Self {
            whole,
            part,
            pending,
            compared,
            counted,
            added,
            nominals: 0,
            bounds_domain: false,
            has_rules: false,
            relabels: false,
        }
    }

    /// Copies into a knowledge base that has content of its own, whose definitions stay.
    pub fn onto(whole: &'a KnowledgeBase, part: KnowledgeBase) -> Self {
        Self { part, relabels: true, ..Self::new(whole) }
    }

    /// The axiom in the new names. It is not stated.
    pub fn translate(&mut self, axiom: &Axiom) -> Axiom {
        let mut axiom = axiom.clone();
        self.axiom(&mut axiom);
        axiom
    }

    /// Copies the statement at a position.
    pub fn add(&mut self, position: usize) {
        let statement = &self.whole.statements()[position];
        let nominals = self.nominals;
        let axiom = self.translate(&statement.axiom);
        self.bounds_domain |= self.nominals > nominals && !axiom.is_assertion();
        self.part.add_graded(axiom, statement.degree);
        if statement.is_inferred {
            self.part.mark_last_inferred();
        }
        self.added.insert(position);
    }

    /// Some of an individual's links would give another share, which the whole does not entail. So
    /// quantifiers count them only where all were copied, and are open elsewhere.
    pub fn count_only_whole(&mut self, mut role: Role, stated: &StatedLinks) {
        let is_whole = |a| {
            stated.of(a).is_some_and(|links| {
                !links.is_incomplete && links.statements.iter().all(|it| self.added.contains(it))
            })
        };
        let old = |&a: &IndividualId| self.whole.find(self.part.iri(a));
        let open: Vec<_> = self.part.entities().filter(|a| !old(a).is_some_and(is_whole)).collect();
        self.name(&mut role.property);
        open.into_iter().for_each(|a| self.part.leave_open(a, role));
    }

    /// The question in the new names.
    pub fn question(&mut self, question: &Question) -> Question {
        let mut question = question.clone();
        match &mut question {
            Question::Instance(a, concept) => {
                self.name(a);
                self.concept(concept);
            }
            Question::Related(a, role, b) => self.triple(a, &mut role.property, b),
            Question::Subsumption(sub, sup, _) => self.concepts([sub, sup]),
            Question::DataSubsumption(sub, sup, _) => {
                self.range(sub);
                self.range(sup);
            }
            Question::Element(concept) => self.concept(concept),
            Question::Quantified(quantifier, sub, sup) => {
                self.range(quantifier);
                self.concepts([sub, sup]);
            }
        }
        question
    }

    /// The new knowledge base. With unique names, even individuals of which nothing is said count
    /// against a limit on the number of elements.
    pub fn finish(mut self, unique_names: bool) -> KnowledgeBase {
        while let Some((old, new)) = self.pending.pop() {
            if let Some(mut definition) = self.whole.datatype(old).cloned() {
                self.range(&mut definition.body);
                self.part.define_datatype(new, definition);
            }
        }
        if unique_names && self.bounds_domain {
            self.whole.entities::<IndividualId>().for_each(|mut a| self.name(&mut a));
        }
        // Rules need a name to bind. One is enough, since further ones could name the same element.
        if self.has_rules
            && self.part.entities::<IndividualId>().all(|a| self.part.is_anonymous(a))
            && let Some(mut a) = self.whole.entities().find(|&a| !self.whole.is_anonymous(a))
        {
            self.name(&mut a);
        }
        self.part
    }

    fn name<I: EntityId>(&mut self, id: &mut I) {
        let iri = self.whole.iri(Into::<Entity>::into(*id));
        *id = match self.relabels && iri.starts_with("_:") {
            // No label that was read holds a space.
            true => self.part.entity(&format!("{iri} ")),
            false => self.part.entity(iri),
        };
    }

    /// As [`name`](Self::name), and says whether the name is new there.
    fn is_new<I: EntityId>(&mut self, id: &mut I) -> bool {
        let known = self.part.entities::<I>().len();
        self.name(id);
        id.index() == known
    }

    fn pair(&mut self, first: &mut impl EntityId, second: &mut impl EntityId) {
        self.name(first);
        self.name(second);
    }

    fn triple(&mut self, a: &mut IndividualId, link: &mut impl EntityId, b: &mut IndividualId) {
        self.pair(a, b);
        self.name(link);
    }

    fn modifier(&mut self, id: &mut ModifierId) {
        let definition = self.whole.modifier(*id);
        if self.is_new(id)
            && let Some(definition) = definition
        {
            self.part.define_modifier(*id, definition.clone());
        }
    }

    fn variable(&mut self, id: &mut VariableId) {
        let kind = self.whole.variable_kind(*id);
        if self.is_new(id) {
            self.part.declare_variable(*id, kind);
        }
    }

    fn axiom(&mut self, axiom: &mut Axiom) {
        match axiom {
            Axiom::Inclusion(sub, sup, _) => self.concepts([sub, sup]),
            Axiom::Equivalence(all) | Axiom::Disjoint(all) => self.concepts(all),
            Axiom::CrispClass(class) => self.name(class),
            Axiom::Instance(a, concept) => self.restriction(a, concept),
            Axiom::Related(a, role, b) => self.triple(a, &mut role.property, b),
            Axiom::HasValue(a, property, _) => self.pair(a, property),
            Axiom::Same(all) | Axiom::Different(all) => all.iter_mut().for_each(|a| self.name(a)),
            Axiom::RoleInclusion(sub, sup) => self.pair(&mut sub.property, &mut sup.property),
            Axiom::RoleEquivalence(all) | Axiom::DisjointRoles(all) => {
                all.iter_mut().for_each(|role| self.name(&mut role.property));
            }
            Axiom::Domain(role, concept) | Axiom::Range(role, concept) => {
                self.restriction(&mut role.property, concept);
            }
            Axiom::Functional(role) => self.name(&mut role.property),
            Axiom::Transitive(it) | Axiom::Reflexive(it) | Axiom::CrispRole(it) => self.name(it),
            Axiom::ModifiedRole(property, modifier, base) => {
                self.pair(property, base);
                self.modifier(modifier);
            }
            Axiom::DataInclusion(sub, sup) => self.pair(sub, sup),
            Axiom::DataDomain(property, concept) => self.restriction(property, concept),
            Axiom::DataRange(property, range) => {
                self.name(property);
                self.range(range);
            }
            Axiom::DataFunctional(it) | Axiom::CrispDataProperty(it) => self.name(it),
            Axiom::Constraint(expression, _) => self.expression(expression),
            Axiom::Unsupported(_, guard) => self.concept(guard),
            Axiom::Chain(links, sup) => {
                links.iter_mut().chain([sup]).for_each(|role| self.name(&mut role.property));
            }
            Axiom::DisjointDataProperties(all) => all.iter_mut().for_each(|it| self.name(it)),
            Axiom::TopRole(it) => {
                self.bounds_domain = true;
                self.name(it);
            }
            Axiom::TopDataProperty(it) => self.name(it),
            Axiom::Key(concept, roles, properties) => {
                self.bounds_domain = true;
                self.concept(concept);
                roles.iter_mut().for_each(|role| self.name(&mut role.property));
                properties.iter_mut().for_each(|it| self.name(it));
            }
            Axiom::Rule(rule) => {
                (self.bounds_domain, self.has_rules) = (true, true);
                rule.body.iter_mut().chain(&mut rule.head).for_each(|atom| self.atom(atom));
            }
        }
    }

    fn atom(&mut self, atom: &mut Atom) {
        match atom {
            Atom::Class(concept, _) => self.concept(concept),
            Atom::Related(role, ..) => self.name(&mut role.property),
            Atom::HasValue(property, ..) => self.name(property),
            Atom::Range(range, _) => self.range(range),
            Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => {}
        }
        for argument in atom.arguments_mut() {
            if let Argument::Individual(a) = argument {
                self.name(a);
            }
        }
    }

    fn restriction(&mut self, id: &mut impl EntityId, concept: &mut Concept) {
        self.name(id);
        self.concept(concept);
    }

    fn concepts<'c>(&mut self, concepts: impl IntoIterator<Item = &'c mut Concept>) {
        concepts.into_iter().for_each(|concept| self.concept(concept));
    }

    fn concept(&mut self, concept: &mut Concept) {
        match concept {
            Concept::Top | Concept::Bottom | Concept::Constant(_) | Concept::Unsupported(_) => {}
            Concept::Class(class) => self.name(class),
            Concept::Nominal(individual) => {
                self.nominals += 1;
                self.name(individual);
            }
            Concept::Not(operand) | Concept::Weighted(_, operand) => self.concept(operand),
            Concept::And(_, operands) | Concept::Or(_, operands) => self.concepts(operands),
            Concept::Implies(_, first, second) | Concept::Threshold(_, first, second) => {
                self.concepts([&mut **first, &mut **second]);
            }
            Concept::Some(role, filler)
            | Concept::All(role, filler)
            | Concept::Cardinality(_, _, role, filler) => {
                self.restriction(&mut role.property, filler);
            }
            Concept::HasSelf(role) => self.name(&mut role.property),
            Concept::DataSome(property, range)
            | Concept::DataAll(property, range)
            | Concept::DataCardinality(_, _, property, range) => {
                self.name(property);
                self.range(range);
            }
            Concept::Modified(modifier, operand) => {
                self.modifier(modifier);
                self.concept(operand);
            }
            Concept::Aggregate(_, terms) => self.concepts(terms.iter_mut().map(|term| &mut term.1)),
            Concept::SigmaCount(role, filler, individuals, quantifier) => {
                self.nominals += individuals.len();
                self.restriction(&mut role.property, filler);
                individuals.iter_mut().for_each(|a| self.name(a));
                self.range(quantifier);
            }
            Concept::Quantified(quantifier, role, filler) => {
                self.counted.insert(*role);
                self.restriction(&mut role.property, filler);
                self.range(quantifier);
            }
            Concept::Variable(variable) => self.variable(variable),
            Concept::Compare(expression, _) => self.expression(expression),
        }
    }

    fn expression(&mut self, expression: &mut LinearExpression) {
        for (_, quantity) in &mut expression.terms {
            match quantity {
                Quantity::Feature(feature) => {
                    self.compared.insert(*feature);
                    self.name(feature);
                }
                Quantity::Variable(variable) => self.variable(variable),
            }
        }
    }

    pub fn range(&mut self, range: &mut DataRange) {
        match range {
            DataRange::Named(datatype) => {
                let old = *datatype;
                if self.is_new(datatype) {
                    self.pending.push((old, *datatype));
                }
            }
            DataRange::Modified(modifier, operand) => {
                self.modifier(modifier);
                self.range(operand);
            }
            DataRange::Not(operand) => self.range(operand),
            DataRange::And(all) | DataRange::Or(all) => {
                all.iter_mut().for_each(|operand| self.range(operand));
            }
            DataRange::Space(_)
            | DataRange::Compare(..)
            | DataRange::Length(..)
            | DataRange::Pattern(_)
            | DataRange::Facet(..)
            | DataRange::Fuzzy(_)
            | DataRange::Unsupported(_) => {}
        }
    }
}
