//! Forward evaluation on demand. A goal asks for the goals that it needs, and is tried again when
//! one of them improves, up to a fixpoint.

use super::formula::Formula;
use super::sources::{Node, Sources};
use super::{Inference, Side, Step};
use crate::kb::{
    Concept, Connective, DataPropertyId, DataRange, IndividualId, Literal, Logic, Role,
};
use crate::limits::work::DERIVATION_HEIGHT;
use crate::reasoner::{Assertions, Question};
use crate::services::explain::Explainer;
use crate::solver::tolerance::TOLERANCE;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Goal {
    Member(IndividualId, Node, Side),
    /// The lower bounds of all the individual's links by a role.
    Links(IndividualId, Role),
    Values(IndividualId, DataPropertyId),
    /// The lower bound of a subsumption by Łukasiewicz implication.
    Subsumption(Node, Node),
}

/// What a link or a value leads to.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Object {
    None,
    Individual(IndividualId),
    Value(Literal),
}

/// A bound. One that holds of everything has no step.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub degree: f64,
    pub step: Option<usize>,
}

impl From<Known> for Formula {
    fn from(known: Known) -> Self {
        known.degree.into()
    }
}

/// A step towards the goal in hand, which is kept if it improves on what is known.
pub(super) struct Draft {
    inference: Inference,
    formula: Formula,
    premises: Vec<usize>,
    statements: Vec<usize>,
    object: Object,
}

impl Draft {
    pub fn new(inference: Inference, formula: impl Into<Formula>, premises: &[Known]) -> Self {
        let premises = premises.iter().filter_map(|it| it.step).collect();
        let (formula, statements) = (formula.into(), Vec::new());
        Self { inference, formula, premises, statements, object: Object::None }
    }

    pub fn by(mut self, statements: impl IntoIterator<Item = usize>) -> Self {
        self.statements.extend(statements);
        self
    }

    pub fn to(self, object: Object) -> Self {
        Self { object, ..self }
    }
}

#[derive(Default)]
struct Entry {
    best: Vec<(Object, Known)>,
    dependants: IndexSet<usize, FxBuildHasher>,
    is_waiting: bool,
}

pub(super) struct Agenda<'a> {
    pub explainer: &'a Explainer<'a>,
    pub sources: &'a Sources<'a>,
    pub logic: Logic,
    /// Each after its premises.
    pub steps: Vec<Step>,
    /// The steps that give a value, or a range of them, its degree in a datatype.
    pub memberships: FxHashMap<String, Known>,
    /// The steps of work that are left.
    pub budget: usize,
    heights: Vec<usize>,
    goals: IndexMap<Goal, Entry, FxBuildHasher>,
    waiting: VecDeque<usize>,
    in_hand: Option<usize>,
}

impl<'a> Agenda<'a> {
    pub fn new(explainer: &'a Explainer<'a>, sources: &'a Sources<'a>, budget: usize) -> Self {
        let logic = explainer.justifier.reasoner.logic().0;
        let (steps, memberships, heights, goals, waiting, in_hand) = Default::default();
        Self {
            explainer,
            sources,
            logic,
            steps,
            memberships,
            budget,
            heights,
            goals,
            waiting,
            in_hand,
        }
    }

    /// The best step for a question, after all the work that it takes.
    pub fn solve(&mut self, question: &Question) -> Option<usize> {
        self.known(question);
        self.run();
        self.known(question)?.step
    }

    pub fn run(&mut self) {
        while self.budget > 0
            && self.explainer.justifier.stopped().is_none()
            && let Some(next) = self.waiting.pop_front()
        {
            self.in_hand = Some(next);
            self.goals[next].is_waiting = false;
            match *self.goals.get_index(next).expect("a goal").0 {
                Goal::Member(a, node, side) => self.find_member(a, node, side),
                Goal::Links(a, role) => self.find_links(a, role),
                Goal::Values(a, property) => self.find_values(a, property),
                Goal::Subsumption(sub, sup) => self.find_subsumption(sub, sup),
            }
        }
        self.in_hand = None;
    }

    fn known(&mut self, question: &Question) -> Option<Known> {
        match question {
            Question::Instance(a, concept) => Some(self.member(*a, concept, Side::Lower)),
            &Question::Related(a, role, b) => Some(self.link(a, role, b)),
            Question::Subsumption(sub, sup, _) => {
                Some(self.subsumption(self.sources.node(sub), sup))
            }
            Question::DataSubsumption(..) | Question::Element(_) | Question::Quantified(..) => None,
        }
    }

    /// Takes a membership that the reasoner proves from these statements.
    pub fn assume(&mut self, a: IndividualId, node: Node, degree: f64, statements: Vec<usize>) {
        self.in_hand = Some(self.ask(Goal::Member(a, node, Side::Lower)));
        self.offer(Draft::new(Inference::Solver, degree, &[]).by(statements));
        self.in_hand = None;
    }

    fn ask(&mut self, goal: Goal) -> usize {
        self.budget = self.budget.saturating_sub(1);
        let entry = self.goals.entry(goal);
        let position = entry.index();
        let entry = entry.or_insert_with(|| {
            self.waiting.push_back(position);
            Entry { is_waiting: true, ..Entry::default() }
        });
        entry.dependants.extend(self.in_hand);
        position
    }

    /// All that is known of a goal so far.
    pub fn all(&mut self, goal: Goal) -> Vec<(Object, Known)> {
        let position = self.ask(goal);
        self.budget = self.budget.saturating_sub(self.goals[position].best.len());
        self.goals[position].best.clone()
    }

    fn one(&mut self, goal: Goal, side: Side) -> Known {
        let position = self.ask(goal);
        let trivial = Known { degree: side.trivial(), step: None };
        self.goals[position].best.first().map_or(trivial, |it| it.1)
    }

    pub fn member(&mut self, a: IndividualId, concept: &Concept, side: Side) -> Known {
        self.one(Goal::Member(a, self.sources.node(concept), side), side)
    }

    pub fn subsumption(&mut self, sub: Node, sup: &Concept) -> Known {
        self.one(Goal::Subsumption(sub, self.sources.node(sup)), Side::Lower)
    }

    pub fn links(&mut self, a: IndividualId, role: Role) -> Vec<(IndividualId, Known)> {
        let link = |(object, known)| match object {
            Object::Individual(b) => Some((b, known)),
            Object::None | Object::Value(_) => None,
        };
        self.all(Goal::Links(a, role)).into_iter().filter_map(link).collect()
    }

    pub fn link(&mut self, a: IndividualId, role: Role, b: IndividualId) -> Known {
        let found = self.links(a, role).into_iter().find(|it| it.0 == b);
        found.map_or(Known { degree: 0.0, step: None }, |it| it.1)
    }

    pub fn values(&mut self, a: IndividualId, property: DataPropertyId) -> Vec<(Literal, Known)> {
        let value = |(object, known)| match object {
            Object::Value(value) => Some((value, known)),
            Object::None | Object::Individual(_) => None,
        };
        self.all(Goal::Values(a, property)).into_iter().filter_map(value).collect()
    }

    pub fn offer(&mut self, draft: Draft) {
        let position = self.in_hand.expect("a goal is in hand");
        let goal = *self.goals.get_index(position).expect("a goal").0;
        let side = if let Goal::Member(.., side) = goal { side } else { Side::Lower };
        let mut formula = draft.formula;
        if self.logic.is_two_valued() && formula.value().fract() != 0.0 {
            formula = Formula::Ceiling(formula.into());
        }
        let (degree, best) = (formula.value(), &self.goals[position].best);
        self.budget = self.budget.saturating_sub(best.len());
        let place = best.iter().position(|it| it.0 == draft.object);
        let gain = degree - place.map_or(side.trivial(), |at| best[at].1.degree);
        let is_better = if side == Side::Lower { gain > TOLERANCE } else { gain < -TOLERANCE };
        if !is_better || draft.premises.iter().any(|&it| self.heights[it] >= DERIVATION_HEIGHT) {
            return;
        }
        let question = self.question(goal, &draft.object);
        let known = self.push(Step {
            side,
            premises: draft.premises,
            statements: draft.statements,
            ..Step::new(question, draft.inference, formula)
        });
        let best = &mut self.goals[position].best;
        match place {
            Some(at) => best[at].1 = known,
            None => best.push((draft.object, known)),
        }
        for dependant in self.goals[position].dependants.clone() {
            if !std::mem::replace(&mut self.goals[dependant].is_waiting, true) {
                self.waiting.push_back(dependant);
            }
        }
    }

    pub fn push(&mut self, step: Step) -> Known {
        let below = step.premises.iter().map(|&it| self.heights[it]).max();
        self.heights.push(below.unwrap_or(0) + 1);
        let known = Known { degree: step.degree, step: Some(self.steps.len()) };
        self.steps.push(step);
        known
    }

    fn question(&self, goal: Goal, object: &Object) -> Question {
        let concept = |node: Node| self.sources.concepts[node].clone();
        match (goal, object) {
            (Goal::Member(a, node, _), _) => Question::Instance(a, concept(node)),
            (Goal::Links(a, role), &Object::Individual(b)) if role.inverted => {
                Question::Related(b, role.inverse(), a)
            }
            (Goal::Links(a, role), &Object::Individual(b)) => Question::Related(a, role, b),
            (Goal::Values(a, property), Object::Value(value)) => {
                Question::Instance(a, Concept::data_some(property, DataRange::value(value.clone())))
            }
            (Goal::Subsumption(sub, sup), _) => Question::Subsumption(
                concept(sub),
                concept(sup),
                Some(self.logic.slack_implication()),
            ),
            (Goal::Links(..) | Goal::Values(..), _) => unreachable!("a pair has an object"),
        }
    }

    /// The degree with which a statement holds.
    pub fn degree(&self, position: usize) -> f64 {
        let reasoner = self.explainer.justifier.reasoner;
        let statement = &reasoner.knowledge_base().statements()[position];
        let is_certain =
            reasoner.options().assertions == Assertions::Certain && statement.axiom.is_assertion();
        if is_certain || self.logic.is_two_valued() { 1.0 } else { statement.degree }
    }

    /// The conjunction of the logic.
    pub fn and(&self, operands: &[Known]) -> Formula {
        Formula::and(
            self.logic.conjunction(Connective::Logic),
            operands.iter().map(|&it| it.into()),
        )
    }

    /// What the inclusion at a position makes of the conjunction of the premises.
    pub fn included(&self, inference: Inference, position: usize, premises: &[Known]) -> Draft {
        let implied =
            self.and(premises).implied(self.logic.axiom_implication(), self.degree(position));
        Draft::new(inference, implied, premises).by([position])
    }

    /// Offers what is known of the individuals that are stated to be the same as this one.
    pub fn offer_of_same(&mut self, a: IndividualId, goal: impl Fn(IndividualId) -> Goal) {
        for &(position, all) in self.sources.same.of(a) {
            for &other in all.iter().filter(|&&other| other != a) {
                for (object, known) in self.all(goal(other)) {
                    let draft = Draft::new(Inference::Equality, known, &[known]);
                    self.offer(draft.by([position]).to(object));
                }
            }
        }
    }

    /// If two individuals are known to differ, the statement that says so; unique names need none.
    pub fn difference(&self, a: IndividualId, b: IndividualId) -> Option<Option<usize>> {
        let justifier = &self.explainer.justifier;
        let is_named = |it| !justifier.reasoner.knowledge_base().is_anonymous(it);
        if a == b {
            None
        } else if justifier.has_unique_names() && is_named(a) && is_named(b) {
            Some(None)
        } else {
            let stated = self.sources.different.of(a).iter().find(|it| it.1.contains(&b));
            stated.map(|it| Some(it.0))
        }
    }
}
