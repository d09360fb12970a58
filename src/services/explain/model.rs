//! The part of a model that decides a question's degree: what its concepts and their definitions
//! speak of, outward from the element in question.

use super::Explainer;
use super::Stage;
use crate::kb::{
    Axiom, ClassId, Concept, DataPropertyId, DataRange, EntityId, IndividualId, Literal, Quantity,
    Role, Value, VariableId,
};
use crate::reasoner::{Model, Question};
use crate::services::Element;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

const MOST_FACTS: usize = 40;
/// How many neighbours of an element by one property are followed.
const MOST_LINKS: usize = 5;

/// What holds in a model. A missing object says that the property relates the element to nothing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fact {
    Member(Element, ClassId, f64),
    Link(Element, Role, Option<Element>, f64),
    Value(Element, DataPropertyId, Option<Literal>, f64, Vec<Stage>),
    /// A value on its own, in a question about datatypes.
    Datum(Literal, Vec<Stage>),
    Variable(VariableId, f64),
}

/// The facts of a model that bear on a question.
#[derive(Clone, Debug, Default)]
pub(crate) struct ModelExcerpt {
    pub facts: Vec<Fact>,
    /// Whether relevant facts were left out for length.
    pub abridged: bool,
}

struct Walk<'a> {
    explainer: &'a Explainer<'a>,
    model: &'a Model,
    names: FxHashMap<usize, Element>,
    unnamed: usize,
    waiting: VecDeque<(usize, &'a Concept)>,
    visited: FxHashSet<(usize, ClassId)>,
    excerpt: ModelExcerpt,
}

impl Explainer<'_> {
    pub(super) fn excerpt(&self, question: &Question, model: &Model) -> ModelExcerpt {
        let mut walk = Walk {
            explainer: self,
            model,
            names: FxHashMap::default(),
            unnamed: 0,
            waiting: VecDeque::new(),
            visited: FxHashSet::default(),
            excerpt: ModelExcerpt::default(),
        };
        walk.start(question);
        while let Some((element, concept)) = walk.waiting.pop_front() {
            walk.visit(element, concept);
            if walk.excerpt.facts.len() > MOST_FACTS {
                walk.excerpt.facts.truncate(MOST_FACTS);
                walk.excerpt.abridged = true;
                break;
            }
        }
        walk.excerpt
    }
}

impl<'a> Walk<'a> {
    fn start(&mut self, question: &'a Question) {
        match (question, self.model.focus, &self.model.focus_value) {
            (Question::Instance(a, concept), Some(focus), _) => {
                self.names.insert(focus, Element::Named(*a));
                self.visit(focus, concept);
            }
            (&Question::Related(a, role, b), Some(focus), _) => {
                self.link_to(focus, Element::Named(a), role, b);
            }
            (Question::Element(concept), Some(focus), _) => self.visit(focus, concept),
            (Question::Subsumption(sub, sup, _), Some(focus), _) => {
                self.visit(focus, sub);
                self.visit(focus, sup);
            }
            (Question::DataSubsumption(sub, sup, _), _, Some(value)) => {
                let value = Literal::from(value.clone());
                for range in [sub, sup] {
                    self.add(Fact::Datum(value.clone(), self.explainer.stages(&value, range)));
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, fact: Fact) {
        if !self.excerpt.facts.contains(&fact) {
            self.excerpt.facts.push(fact);
        }
    }

    fn name(&mut self, element: usize) -> Element {
        *self.names.entry(element).or_insert_with(|| {
            let individuals = self.explainer.ontology.knowledge_base().entities();
            let named = individuals.zip(&self.model.individuals).find(|it| *it.1 == element);
            self.unnamed += usize::from(named.is_none());
            named.map_or(Element::Unnamed(self.unnamed), |it| Element::Named(it.0))
        })
    }

    fn visit(&mut self, element: usize, concept: &'a Concept) {
        match concept {
            Concept::Class(class) => self.class(element, *class),
            Concept::Some(role, filler) if let Concept::Nominal(object) = **filler => {
                let subject = self.name(element);
                self.link_to(element, subject, *role, object);
            }
            Concept::Some(role, filler)
            | Concept::All(role, filler)
            | Concept::Cardinality(_, _, role, filler)
            | Concept::SigmaCount(role, filler, ..) => self.links(element, *role, filler),
            Concept::Quantified(_, role, filler) => self.counted_links(element, *role, filler),
            Concept::HasSelf(role) => self.links(element, *role, &Concept::Top),
            Concept::DataSome(property, range)
            | Concept::DataAll(property, range)
            | Concept::DataCardinality(_, _, property, range) => {
                self.values(element, *property, Some(range));
            }
            Concept::Variable(variable) => self.variable(*variable),
            Concept::Compare(expression, _) => {
                expression.terms.iter().for_each(|term| match term.1 {
                    Quantity::Feature(feature) => self.values(element, feature, None),
                    Quantity::Variable(variable) => self.variable(variable),
                })
            }
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Nominal(_)
            | Concept::Not(_)
            | Concept::And(..)
            | Concept::Or(..)
            | Concept::Implies(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Aggregate(..)
            | Concept::Threshold(..)
            | Concept::Unsupported(_) => {
                concept.for_each_operand(&mut |operand| self.visit(element, operand))
            }
        }
    }

    fn class(&mut self, element: usize, class: ClassId) {
        if !self.visited.insert((element, class)) {
            return;
        }
        let rows = self.model.classes.iter().filter(|row| row.0 == element);
        let degrees: FxHashMap<_, _> = rows.map(|row| (row.1, row.2)).collect();
        let name = self.name(element);
        self.add(Fact::Member(name, class, degrees.get(&class).copied().unwrap_or(0.0)));
        let statements = self.explainer.ontology.knowledge_base().statements();
        for &position in self.explainer.justifier.index.mentions(class) {
            let sources = match &statements[position].axiom {
                Axiom::Equivalence(all) if all.contains(&class.into()) => all.as_slice(),
                // The subclasses that the element is not in would be a long list of zeros.
                Axiom::Inclusion(Concept::Class(sub), ..) if !degrees.contains_key(sub) => &[],
                Axiom::Inclusion(sub, sup, _) if *sup == class.into() => std::slice::from_ref(sub),
                Axiom::Inclusion(..)
                | Axiom::Equivalence(_)
                | Axiom::Disjoint(_)
                | Axiom::CrispClass(_)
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
                | Axiom::CrispRole(_)
                | Axiom::Chain(..)
                | Axiom::DisjointRoles(_)
                | Axiom::DisjointDataProperties(_)
                | Axiom::TopRole(_)
                | Axiom::TopDataProperty(_)
                | Axiom::Key(..)
                | Axiom::Rule(_)
                | Axiom::ModifiedRole(..)
                | Axiom::DataInclusion(..)
                | Axiom::DataDomain(..)
                | Axiom::DataRange(..)
                | Axiom::DataFunctional(_)
                | Axiom::CrispDataProperty(_)
                | Axiom::Constraint(..)
                | Axiom::Unsupported(..) => &[],
            };
            self.waiting.extend(sources.iter().map(|source| (element, source)));
        }
    }

    /// The neighbours of an element, the most strongly linked first.
    fn neighbours(&self, element: usize, role: Role) -> Vec<(usize, f64)> {
        let links = self.model.links.iter().filter(|link| link.1 == role.property);
        let ends = links
            .map(|&(a, _, b, degree)| if role.inverted { (b, a, degree) } else { (a, b, degree) });
        let mut found: Vec<_> = ends.filter(|it| it.0 == element).map(|it| (it.1, it.2)).collect();
        found.sort_by(|a, b| b.1.total_cmp(&a.1));
        found
    }

    fn link_to(&mut self, element: usize, subject: Element, role: Role, object: IndividualId) {
        let target = self.model.individuals.get(object.index());
        let link = self.neighbours(element, role).into_iter().find(|it| Some(&it.0) == target);
        self.add(Fact::Link(
            subject,
            role,
            Some(Element::Named(object)),
            link.map_or(0.0, |it| it.1),
        ));
    }

    fn links(&mut self, element: usize, role: Role, filler: &'a Concept) {
        let (subject, neighbours) = (self.name(element), self.neighbours(element, role));
        if neighbours.is_empty() {
            self.add(Fact::Link(subject, role, None, 0.0));
        }
        self.excerpt.abridged |= neighbours.len() > MOST_LINKS;
        for (neighbour, degree) in neighbours.into_iter().take(MOST_LINKS) {
            let object = self.name(neighbour);
            self.add(Fact::Link(subject, role, Some(object), degree));
            self.waiting.push_back((neighbour, filler));
        }
    }

    /// As [`Self::links`], for those that are stated.
    fn counted_links(&mut self, element: usize, role: Role, filler: &'a Concept) {
        let subject @ Element::Named(a) = self.name(element) else { return };
        let weights = self.explainer.justifier.weights(a, role);
        self.excerpt.abridged |= weights.len() > MOST_LINKS;
        for (object, _) in weights.into_iter().take(MOST_LINKS) {
            self.link_to(element, subject, role, object);
            self.waiting.extend(self.model.individuals.get(object.index()).map(|&it| (it, filler)));
        }
    }

    fn values(&mut self, element: usize, property: DataPropertyId, range: Option<&DataRange>) {
        let subject = self.name(element);
        let rows = self.model.values.iter().filter(|row| (row.0, row.1) == (element, property));
        let values: Vec<(&Value, f64)> = rows.map(|row| (&row.2, row.3)).collect();
        if values.is_empty() {
            self.add(Fact::Value(subject, property, None, 0.0, Vec::new()));
        }
        self.excerpt.abridged |= values.len() > MOST_LINKS;
        for (value, degree) in values.into_iter().take(MOST_LINKS) {
            let value = Literal::from(value.clone());
            let steps = range.map(|range| self.explainer.stages(&value, range)).unwrap_or_default();
            self.add(Fact::Value(subject, property, Some(value), degree, steps));
        }
    }

    fn variable(&mut self, variable: VariableId) {
        let value = self.model.variables.iter().find(|row| row.0 == variable);
        self.add(Fact::Variable(variable, value.map_or(0.0, |row| row.1)));
    }
}
