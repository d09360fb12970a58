//! Why a membership is no higher: the axioms that could raise it, and what holds each back.
//!
//! The axioms are read backwards from the class, and every degree is the reasoner's. Only axioms
//! that conclude a class outright are followed; one that could take part in a proof by cases is not.

use super::justification::Justifier;
use super::rolling_up::roll_up;
use super::{Citation, Explainer, Stage, cite, mean};
use crate::kb::{
    Atom, Axiom, ClassId, Comparison, Concept, DataPropertyId, DataRange, Entity, IndividualId,
    Role, ValueSpace,
};
use crate::limits::work::{OBSTACLES, OBSTACLES_PER_CONCEPT};
use crate::ontology::Ontology;
use crate::reasoner::{Bounds, Question, Reasoner};
use crate::services::data_properties::{asserted_value, super_properties};
use crate::services::results::best_first;
use crate::services::told::named_conjuncts;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// A membership with its degree, and what keeps that below 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Obstacle {
    pub individual: IndividualId,
    pub concept: Concept,
    /// The concept in Manchester syntax, and the whole membership.
    pub text: String,
    pub full_text: String,
    pub degree: Bounds,
    /// The axiom by which it would raise the obstacle above, unless it is an operand of that.
    pub axiom: Option<Citation>,
    pub causes: Vec<Cause>,
    pub parts: Vec<Obstacle>,
    /// How many parts were left out for length.
    pub omitted: usize,
}

/// What the assertions say, or fail to say.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cause {
    NotStated,
    /// It is stated, to this degree only.
    Stated(Citation),
    /// No value or link of the property with this name is stated.
    Missing(String),
    /// A stated value, and its degrees.
    Value(Citation, String, Vec<Stage>),
    /// A stated link that is below 1.
    Link(Citation),
    /// So many are stated, of the number that is needed, and they must be known to differ.
    Count(usize, u32),
    /// It is about all values or links of the property with this name, and more are possible.
    OpenWorld(String),
    /// The share that the degrees of the parts give a quantifier.
    Share(f64),
    /// It stands for the body of a rule, which asks for more than a concept can say.
    PartOfRule,
    /// It is opened in another place.
    Repeated,
}

impl Cause {
    /// The assertion that it is about.
    pub fn citation(&self) -> Option<&Citation> {
        match self {
            Self::Stated(it) | Self::Value(it, ..) | Self::Link(it) => Some(it),
            Self::NotStated
            | Self::Missing(_)
            | Self::Count(..)
            | Self::OpenWorld(_)
            | Self::Share(_)
            | Self::PartOfRule
            | Self::Repeated => None,
        }
    }
}

/// What holds a membership back; `None` for any other question, and for degree 1.
pub(crate) fn obstacles(
    ontology: &Ontology,
    reasoner: &Reasoner,
    question: &Question,
) -> Option<Obstacle> {
    Explainer { ontology, justifier: Justifier::new(reasoner) }.obstacles(question)
}

impl Explainer<'_> {
    pub(super) fn obstacles(&self, question: &Question) -> Option<Obstacle> {
        let Question::Instance(a, concept) = question else { return None };
        let mut search = Search { explainer: self, opened: Vec::new(), budget: OBSTACLES };
        let mut root = search.obstacle(*a, concept.clone(), None);
        // Level by level, so that what recurs is opened where it is nearest to the question.
        let mut waiting = VecDeque::from([&mut root]);
        while let Some(obstacle) = waiting.pop_front() {
            search.open(obstacle);
            waiting.extend(&mut obstacle.parts);
        }
        (root.degree.lower < 1.0).then_some(root)
    }
}

struct Search<'a> {
    explainer: &'a Explainer<'a>,
    opened: Vec<(IndividualId, Concept)>,
    /// The questions that may still be put to the reasoner.
    budget: usize,
}

/// A membership that bears on another, by the statement at a position or as an operand.
type Part = (IndividualId, Concept, Option<usize>);

impl<'a> Search<'a> {
    fn cite(&self, position: usize) -> Citation {
        cite::axioms(self.explainer.ontology, self.explainer.justifier.reasoner, &[position])
            .remove(0)
    }

    /// The axioms that mention an entity, with their positions.
    fn mentions(&self, entity: impl Into<Entity>) -> Vec<(usize, &'a Axiom)> {
        let statements = self.explainer.ontology.knowledge_base().statements();
        let positions = self.explainer.justifier.index.mentions(entity).iter();
        positions.map(|&at| (at, &statements[at].axiom)).collect()
    }

    fn obstacle(
        &mut self,
        individual: IndividualId,
        concept: Concept,
        by: Option<usize>,
    ) -> Obstacle {
        self.budget = self.budget.saturating_sub(1);
        let question = Question::Instance(individual, concept.clone());
        Obstacle {
            individual,
            text: self.explainer.ontology.render_concept(&concept),
            full_text: self
                .explainer
                .ontology
                .render_axiom(&Axiom::Instance(individual, concept.clone())),
            concept,
            degree: self.explainer.justifier.reasoner.degree(&question).unwrap_or(Bounds::UNKNOWN),
            axiom: by.map(|position| self.cite(position)),
            causes: Vec::from_iter(
                by.is_some_and(|at| self.asks_more(at)).then_some(Cause::PartOfRule),
            ),
            parts: Vec::new(),
            omitted: 0,
        }
    }

    /// Whether a statement is a rule with atoms that rolling up leaves out.
    fn asks_more(&self, position: usize) -> bool {
        let axiom = &self.explainer.ontology.knowledge_base().statements()[position].axiom;
        let Axiom::Rule(rule) = axiom else { return false };
        rule.head.iter().any(|atom| matches!(atom, Atom::Class(_, x) if roll_up(rule, x).1))
    }

    fn open(&mut self, obstacle: &mut Obstacle) {
        let key = (obstacle.individual, obstacle.concept.clone());
        // A degree that is left open has used up its limit on work, and so might each below it.
        if obstacle.degree.lower == 1.0 || !(obstacle.degree.is_exact() || self.opened.is_empty()) {
            return;
        } else if self.opened.contains(&key) {
            return obstacle.causes.push(Cause::Repeated);
        }
        self.opened.push(key);
        let own = obstacle.axiom.as_ref().and_then(|it| it.statement);
        let mut causes = Vec::new();
        let parts = self.parts(obstacle.individual, &obstacle.concept, own, &mut causes);
        obstacle.causes.extend(causes);
        let shown = parts.len().min(OBSTACLES_PER_CONCEPT).min(self.budget);
        obstacle.omitted = parts.len() - shown;
        for (individual, concept, by) in parts.into_iter().take(shown) {
            obstacle.parts.push(self.obstacle(individual, concept, by));
        }
        if let Concept::Class(_) = obstacle.concept {
            let line = |it: &Obstacle| it.axiom.as_ref().map(|axiom| axiom.line);
            obstacle
                .parts
                .sort_by(|a, b| best_first(a.degree, b.degree).then(line(a).cmp(&line(b))));
        } else if let Concept::Quantified(_, role, _) = obstacle.concept
            && shown > 0
            && obstacle.omitted == 0
        {
            let weights = self.explainer.justifier.weights(obstacle.individual, role);
            let terms =
                weights.iter().zip(&obstacle.parts).map(|(it, part)| (it.1, part.degree.lower));
            obstacle.causes.push(Cause::Share(mean(&Vec::from_iter(terms))));
        }
    }

    /// `own` is the statement that led here.
    fn parts(
        &self,
        a: IndividualId,
        concept: &Concept,
        own: Option<usize>,
        causes: &mut Vec<Cause>,
    ) -> Vec<Part> {
        let ontology = self.explainer.ontology;
        let mut parts = Vec::new();
        match concept {
            Concept::Class(class) => {
                let stated = self.mentions(a).into_iter().filter(
                    |it| matches!(it.1, Axiom::Instance(b, it) if *b == a && concludes(it, *class)),
                );
                causes.extend(stated.map(|it| Cause::Stated(self.cite(it.0))));
                parts = self.premises(a, *class, false);
                // The way back up an equivalence raises nothing.
                parts.retain(|part| part.2 != own);
                causes.extend((causes.is_empty() && parts.is_empty()).then_some(Cause::NotStated));
                // A class also follows from each one that is defined with it. That is noise, unless
                // it is the class in question and has nothing else.
                if parts.is_empty() && self.opened.len() == 1 {
                    parts = self.premises(a, *class, true);
                }
            }
            Concept::And(..)
            | Concept::Or(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Aggregate(..) => {
                concept.for_each_operand(&mut |operand| parts.push((a, operand.clone(), None)));
            }
            Concept::Threshold(_, _, operand) | Concept::Implies(_, _, operand) => {
                parts.push((a, (**operand).clone(), None));
            }
            Concept::Not(operand) if let Concept::DataSome(property, range) = &**operand => {
                self.values(a, *property, &DataRange::Not(range.clone()), causes);
                causes.extend(self.open_data(*property));
            }
            Concept::Not(_) | Concept::HasSelf(_) => causes.push(Cause::NotStated),
            Concept::Some(role, filler) | Concept::SigmaCount(role, filler, ..) => {
                parts = self.neighbours(a, *role, filler, causes);
            }
            Concept::Quantified(_, role, filler) => {
                let weights = self.explainer.justifier.weights(a, *role);
                parts.extend(weights.into_iter().map(|(b, _)| (b, (**filler).clone(), None)));
                causes
                    .extend(parts.is_empty().then(|| Cause::Missing(ontology.render_role(*role))));
            }
            Concept::Cardinality(comparison, count, role, filler) => {
                if *comparison != Comparison::AtMost {
                    parts = self.neighbours(a, *role, filler, causes);
                    causes.extend((!parts.is_empty()).then_some(Cause::Count(parts.len(), *count)));
                }
                if *comparison != Comparison::AtLeast {
                    causes.push(Cause::OpenWorld(ontology.render_role(*role)));
                }
            }
            Concept::All(role, filler) => {
                parts = self.neighbours(a, *role, filler, &mut Vec::new());
                let functional = Axiom::Functional(*role);
                if parts.is_empty()
                    || !self.mentions(role.property).iter().any(|it| *it.1 == functional)
                {
                    causes.push(Cause::OpenWorld(ontology.render_role(*role)));
                }
            }
            Concept::DataSome(property, range)
            | Concept::DataCardinality(Comparison::AtLeast, _, property, range) => {
                self.values(a, *property, range, causes);
            }
            Concept::DataAll(property, range) | Concept::DataCardinality(_, _, property, range) => {
                self.values(a, *property, range, causes);
                causes.extend(self.open_data(*property));
            }
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Nominal(_)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => {}
        }
        parts
    }

    /// For each axiom that concludes the class, the concept that the individual would have to be in.
    fn premises(&self, a: IndividualId, class: ClassId, as_conjunct: bool) -> Vec<Part> {
        let mut parts = Vec::new();
        for (position, axiom) in self.mentions(class) {
            let mut add = |premise: Concept| parts.push((a, premise, Some(position)));
            let mut include = |sub: Concept, sup: &Concept| {
                if concludes(sup, class) {
                    add(sub);
                } else if let Concept::All(role, filler) = sup
                    && concludes(filler, class)
                {
                    add(Concept::some(role.inverse(), sub));
                }
            };
            match axiom {
                Axiom::Inclusion(sub, sup, _) => include(sub.clone(), sup),
                Axiom::Equivalence(all) => {
                    for sup in all.iter().filter(|&it| as_conjunct || *it == class.into()) {
                        all.iter()
                            .filter(|&it| it != sup)
                            .for_each(|sub| include(sub.clone(), sup));
                    }
                }
                Axiom::Domain(role, sup) => include(Concept::some(*role, Concept::Top), sup),
                Axiom::Range(role, sup) => {
                    include(Concept::some(role.inverse(), Concept::Top), sup)
                }
                Axiom::DataDomain(property, sup) => {
                    include(Concept::data_some(*property, DataRange::Space(ValueSpace::Any)), sup);
                }
                Axiom::Rule(rule) => {
                    for atom in &rule.head {
                        if let Atom::Class(sup, x) = atom {
                            include(roll_up(rule, x).0, sup);
                        }
                    }
                }
                Axiom::Disjoint(_)
                | Axiom::CrispClass(_)
                | Axiom::Instance(..)
                | Axiom::Related(..)
                | Axiom::HasValue(..)
                | Axiom::Same(_)
                | Axiom::Different(_)
                | Axiom::RoleInclusion(..)
                | Axiom::RoleEquivalence(_)
                | Axiom::Functional(_)
                | Axiom::Transitive(_)
                | Axiom::Reflexive(_)
                | Axiom::CrispRole(_)
                | Axiom::ModifiedRole(..)
                | Axiom::DataInclusion(..)
                | Axiom::DataRange(..)
                | Axiom::DataFunctional(_)
                | Axiom::CrispDataProperty(_)
                | Axiom::Constraint(..)
                | Axiom::Chain(..)
                | Axiom::DisjointRoles(_)
                | Axiom::DisjointDataProperties(_)
                | Axiom::TopRole(_)
                | Axiom::TopDataProperty(_)
                | Axiom::Key(..)
                | Axiom::Unsupported(..) => {}
            }
        }
        parts
    }

    /// The filler at each individual that an assertion mentions with this one, if a link follows.
    fn neighbours(
        &self,
        a: IndividualId,
        role: Role,
        filler: &Concept,
        causes: &mut Vec<Cause>,
    ) -> Vec<Part> {
        let (mut parts, mut tried) = (Vec::new(), FxHashSet::default());
        for (position, axiom) in self.mentions(a) {
            let &Axiom::Related(x, stated, y) = axiom else { continue };
            let (b, stated) = if x == a { (y, stated) } else { (x, stated.inverse()) };
            let citation = (stated == role).then(|| self.cite(position));
            let is_linked = || {
                let link = self.explainer.justifier.reasoner.degree(&Question::Related(a, role, b));
                link.is_ok_and(|it| it.lower > 0.0)
            };
            if !tried.contains(&b)
                && (citation.is_some() || (tried.len() < OBSTACLES && is_linked()))
            {
                parts.push((b, filler.clone(), None));
            }
            tried.insert(b);
            let is_shown = parts.len() <= OBSTACLES_PER_CONCEPT;
            causes.extend(citation.filter(|it| is_shown && it.degree < 1.0).map(Cause::Link));
        }
        if parts.is_empty() {
            causes.push(Cause::Missing(self.explainer.ontology.render_role(role)));
        }
        parts
    }

    fn values(
        &self,
        a: IndividualId,
        property: DataPropertyId,
        range: &DataRange,
        causes: &mut Vec<Cause>,
    ) {
        let ontology = self.explainer.ontology;
        let axioms = ontology.knowledge_base().statements().iter().map(|it| &it.axiom);
        for (position, axiom) in self.mentions(a) {
            if let Some((_, stated, value)) = asserted_value(axiom)
                && causes.len() < OBSTACLES_PER_CONCEPT
                && (stated == property
                    || super_properties(stated, axioms.clone()).contains(&property))
            {
                let text =
                    format!("{} {}", ontology.short_name(stated), ontology.render_literal(value));
                causes.push(Cause::Value(
                    self.cite(position),
                    text,
                    self.explainer.stages(value, range),
                ));
            } else if let Axiom::Instance(b, Concept::DataSome(stated, _)) = axiom
                && (*b, *stated) == (a, property)
            {
                causes.push(Cause::Link(self.cite(position)));
            }
        }
        if causes.is_empty() {
            causes.push(Cause::Missing(ontology.short_name(property).into()));
        }
    }

    fn open_data(&self, property: DataPropertyId) -> Option<Cause> {
        let functional = Axiom::DataFunctional(property);
        let is_open = !self.mentions(property).iter().any(|it| *it.1 == functional);
        is_open.then(|| Cause::OpenWorld(self.explainer.ontology.short_name(property).into()))
    }
}

fn concludes(concept: &Concept, class: ClassId) -> bool {
    named_conjuncts(concept).contains(&class)
}
