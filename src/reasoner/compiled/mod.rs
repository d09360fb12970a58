//! The degrees of one new individual that has no link, from a terminology compiled once.
//!
//! Propagation bounds each degree from below, and an interpretation with one element, which is
//! checked against every axiom, bounds it from above. Where they do not meet, this says nothing and
//! leaves the individual to the tableau. `docs/architecture.md` has the proof.

mod features;
mod propagate;
mod rules;
mod witness;

pub(super) use rules::local_order;

use super::{Assertions, Bounds, Reasoner};
use crate::kb::{
    Axiom, ClassId, Concept, DataPropertyId, DatatypeReading, Literal, Logic, Statement, Value,
};
use crate::limits::work;
use crate::normalise::{Atomic, Compiler, Form, Rulebook, Settings, Term, Terms};
use crate::solver::tolerance::PRECISION;
use features::Features;
use rules::Join;
use smallvec::SmallVec;

/// One degree for each concept that is asked about.
pub(crate) type Degrees = SmallVec<[Bounds; 2]>;

pub(crate) enum Verdict {
    Degrees(Degrees),
    /// With the position of a statement that takes part in it, if one does.
    Contradiction(Option<usize>),
    Undecided,
}

/// How a term gets its degree at an element with no link.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    Class,
    /// ∃T.D, with the positions of the feature and of the term among its restrictions. Every value
    /// has T to degree 1, where the complement of Gödel's ∀T.D is such a term too.
    Values(usize, usize),
    /// It needs a link or a second value, and is 0.
    Link,
    /// It follows from its operands.
    Combination,
}

/// What an inclusion has on its left side.
enum Premise {
    Term(Term),
    /// ∃T.D over the values that the individual is known to have.
    Known(Term),
    /// The ⊗ of some terms, and of the join at this position.
    Body(Vec<Term>, usize),
}

/// premise ≤ conclusion, with a slack.
struct Inclusion {
    premise: Premise,
    conclusion: Term,
    slack: f64,
    statement: usize,
}

impl Inclusion {
    /// The least degree of the conclusion, from one of the premise.
    fn concluded(&self, premise: f64, logic: Logic) -> f64 {
        match self.premise {
            Premise::Known(_) => premise - self.slack,
            Premise::Term(_) | Premise::Body(..) => logic.weakened(premise, self.slack),
        }
    }

    /// The greatest degree of the premise, from one of the conclusion.
    fn allowed(&self, conclusion: f64, logic: Logic) -> f64 {
        match logic.caps_inclusions() {
            true if conclusion < 1.0 - self.slack - PRECISION => conclusion,
            true => 1.0,
            false => conclusion + self.slack,
        }
    }
}

pub(crate) struct Compiled {
    logic: Logic,
    reading: DatatypeReading,
    /// Whether every assertion has degree 1.
    certain: bool,
    terms: Terms,
    /// One of each term and its complement, after its operands.
    order: Vec<(Term, Step)>,
    /// By term; its complement has none.
    steps: Vec<Option<Step>>,
    inclusions: Vec<Inclusion>,
    joins: Vec<Join>,
    features: Features,
    classes: Vec<Term>,
    /// What holds of every individual.
    given: Term,
    goals: Vec<Term>,
}

/// The work on one individual. Each list of degrees is by term.
pub(crate) struct Evaluation<'a> {
    compiled: &'a Compiled,
    /// What is asserted.
    facts: Vec<(Term, f64)>,
    /// Its own values, and those that rules derive.
    values: Vec<(DataPropertyId, Value)>,
    /// The degree of each join.
    joined: Vec<f64>,
    /// By feature, the position of the individual's first value.
    first_value: Vec<Option<usize>>,
    /// Of ∃T.D, over the individual's values.
    known: Vec<f64>,
    /// In every model.
    least: Vec<f64>,
    /// For a term that is higher than its operands show, the statement that raised it, if any did.
    raised: Vec<Option<Option<usize>>>,
    /// In the interpretation that is being built.
    degrees: Vec<f64>,
    /// What that interpretation needs of ∃T.D and of its complement.
    needed: Vec<f64>,
    /// By feature, the example that it has as a further value.
    chosen: Vec<Option<usize>>,
    changed: bool,
}

impl Reasoner {
    /// Prepares to answer for individuals that are in `given`, and have degrees in some of the
    /// `asserted` classes. The knowledge base must be closed under disjoint unions.
    pub(crate) fn compile(
        &self,
        asserted: impl Iterator<Item = ClassId>,
        given: &Concept,
        goals: &[Concept],
    ) -> Option<Compiled> {
        let is_uniform = self.options.assertions == Assertions::Uniform;
        if self.options.plain || is_uniform || self.is_consistent() != Some(true) {
            return None;
        }
        let settings = Settings { absorbs: false, ..self.options.settings(&self.kb) };
        Compiled::new(&Rulebook::new(&self.kb, settings), asserted, given, goals)
    }
}

impl Compiled {
    /// As [`Reasoner::compile`], from rules that absorb nothing. Its degrees hold only if the
    /// knowledge base has a model.
    pub(super) fn new(
        rules: &Rulebook,
        asserted: impl Iterator<Item = ClassId>,
        given: &Concept,
        goals: &[Concept],
    ) -> Option<Self> {
        let mut terms = Terms::extending(&rules.terms);
        let mut builder = Builder {
            compiler: rules.compiler(&mut terms),
            inclusions: Vec::new(),
            joins: Vec::new(),
            position: 0,
        };
        for (position, statement) in rules.kb.statements().iter().enumerate() {
            builder.position = position;
            builder.statement(statement)?;
        }
        let Builder { mut compiler, inclusions, joins, .. } = builder;
        let given = compiler.concept(given);
        let goals: Vec<Term> = goals.iter().map(|goal| compiler.concept(goal)).collect();
        let mut roots: Vec<Term> = asserted.map(|class| rules.classes[class.0 as usize]).collect();
        roots.extend(goals.iter().chain([&given]));
        for inclusion in &inclusions {
            roots.push(inclusion.conclusion);
            match &inclusion.premise {
                Premise::Term(term) | Premise::Known(term) => roots.push(*term),
                Premise::Body(terms, _) => roots.extend(terms),
            }
        }
        let mut compiled = Self {
            logic: rules.logic(),
            reading: rules.settings.reading,
            certain: rules.settings.assertion_degree == Some(1.0),
            order: Vec::new(),
            steps: vec![None; terms.len()],
            terms,
            inclusions,
            features: Features::new(rules, &joins)?,
            joins,
            classes: rules.classes.clone(),
            given,
            goals,
        };
        compiled.schedule(rules, roots)?;
        compiled.features.find_examples(&compiled.terms, &compiled.inclusions)?;
        Some(compiled)
    }
}

impl Evaluation<'_> {
    /// As [`Self::answer`], from the axioms about one individual with their stated degrees.
    pub fn of_assertions<'a>(
        &mut self,
        stated: impl Iterator<Item = (&'a Axiom, f64)>,
        settings: Settings,
    ) -> Verdict {
        let (mut classes, mut values) = (Vec::new(), Vec::new());
        for (axiom, degree) in stated {
            match (Atomic::of(axiom), settings.degree_of_assertion(degree)) {
                (Some(_), 0.0) => {}
                (Some(Atomic::Class(_, class)), degree) => classes.push((class, degree)),
                (Some(Atomic::Value(_, property, literal)), 1.0) => {
                    values.push((property, literal.clone()));
                }
                (Some(Atomic::Value(..) | Atomic::Link(..)) | None, _) => {
                    return Verdict::Undecided;
                }
            }
        }
        self.answer(&classes, &values)
    }
}

struct Builder<'a> {
    compiler: Compiler<'a>,
    inclusions: Vec<Inclusion>,
    joins: Vec<Join>,
    position: usize,
}

impl Builder<'_> {
    /// Adds what a statement says of an element with no link; `None` if that is beyond inclusions.
    fn statement(&mut self, Statement { axiom, degree, .. }: &Statement) -> Option<()> {
        let logic = self.compiler.logic;
        let degree = if logic.is_two_valued() { degree.ceil() } else { *degree };
        if degree == 0.0 && axiom.is_graded() {
            return Some(());
        }
        let slack = if logic.grades_inclusions() { 1.0 - degree } else { 0.0 };
        match axiom {
            Axiom::Inclusion(sub, sup, implication) => {
                let [sub, sup] = [sub, sup].map(|concept| self.compiler.concept(concept));
                let (sub, slack) = implication.map_or((sub, slack), |implication| {
                    self.compiler.terms.forced(sub, implication, degree, logic)
                });
                self.include(sub, sup, slack);
            }
            Axiom::Equivalence(members) => {
                for (a, b) in self.pairs(members)? {
                    self.include(a, b, slack);
                    self.include(b, a, slack);
                }
            }
            Axiom::Disjoint(members) => {
                for (a, b) in self.pairs(members)? {
                    let both = self.compiler.terms.min([a, b]);
                    self.include(both, Term::BOTTOM, 0.0);
                }
            }
            Axiom::DataDomain(property, concept) => {
                let has_value =
                    self.compiler.terms.some(self.compiler.roles.data(*property), Term::TOP);
                let concept = self.compiler.concept(concept);
                self.include(has_value, concept, slack);
            }
            Axiom::DataRange(property, range) => {
                let range = self.compiler.range(range);
                let outside = self.compiler.terms.some(self.compiler.roles.data(*property), !range);
                // Every value has its property to degree 1, so this says that it is in the range to a degree.
                self.add(Premise::Known(outside), Term::BOTTOM, slack);
            }
            Axiom::Rule(rule) => self.rule(rule, slack)?,
            // These are about other individuals.
            Axiom::Instance(..)
            | Axiom::Related(..)
            | Axiom::HasValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::Constraint(..) => {}
            // These hold where there is no link.
            Axiom::RoleInclusion(..)
            | Axiom::RoleEquivalence(_)
            | Axiom::Domain(..)
            | Axiom::Range(..)
            | Axiom::Functional(_)
            | Axiom::Transitive(_)
            | Axiom::DisjointRoles(_)
            | Axiom::CrispRole(_) => {}
            Axiom::Chain(links, _) if !links.is_empty() => {}
            // The terms and the features have taken these.
            Axiom::CrispClass(_)
            | Axiom::DataInclusion(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_) => {}
            Axiom::Reflexive(_)
            | Axiom::ModifiedRole(..)
            | Axiom::Unsupported(..)
            | Axiom::Chain(..)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopRole(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..) => return None,
        }
        (self.inclusions.len() <= work::COMPILED_TERMS).then_some(())
    }

    fn pairs(&mut self, members: &[Concept]) -> Option<Vec<(Term, Term)>> {
        if members.len().saturating_pow(2) > 2 * work::COMPILED_TERMS {
            return None;
        }
        let terms: Vec<Term> = members.iter().map(|member| self.compiler.concept(member)).collect();
        let after = |at: usize| terms[at + 1..].iter().map(|&b| (terms[at], b)).collect::<Vec<_>>();
        Some((0..terms.len()).flat_map(after).collect())
    }

    fn include(&mut self, sub: Term, sup: Term, slack: f64) {
        // An unfolded definition has one term on both sides.
        if sub != sup {
            self.add(Premise::Term(sub), sup, slack);
        }
    }

    fn add(&mut self, premise: Premise, conclusion: Term, slack: f64) {
        self.inclusions.push(Inclusion { premise, conclusion, slack, statement: self.position });
    }
}

impl Compiled {
    /// Orders the terms that the roots need; `None` if one has no [`Step`], or they are too many.
    fn schedule(&mut self, rules: &Rulebook, mut open: Vec<Term>) -> Option<()> {
        while let Some(term) = open.pop() {
            if self.steps[term.index()].or(self.steps[(!term).index()]).is_some() {
                continue;
            }
            let form = self.terms.form(term);
            let step = if matches!(
                form,
                Form::Not | Form::All(..) | Form::GoedelAll(..) | Form::AtMost(..)
            ) {
                open.push(!term);
                continue;
            } else if let Form::Class(_) = form {
                Step::Class
            } else if let &(Form::Some(role, filler) | Form::GoedelNotAll(role, filler)) = form
                && rules.roles.is_data(role)
            {
                self.features.restrict(role, term, filler)
            } else if let &Form::AtLeast(_, role, _) = form
                && rules.roles.is_data(role)
            {
                self.features.count(role);
                Step::Link
            } else if matches!(
                form,
                Form::Some(..) | Form::GoedelNotAll(..) | Form::AtLeast(..) | Form::SelfLoop(_)
            ) && !self.terms.is_opaque(term)
            {
                Step::Link
            } else {
                self.terms.combine(term, |_| Some(0.0))?;
                open.extend(self.terms.operands(term));
                Step::Combination
            };
            self.steps[term.index()] = Some(step);
            self.order.push((term, step));
        }
        // A term is made after its operands.
        self.order.sort_by_key(|&(term, _)| term);
        (self.order.len() <= work::COMPILED_TERMS).then_some(())
    }

    pub fn evaluation(&self) -> Evaluation<'_> {
        let (terms, features) = (self.terms.len(), self.features.all.len());
        Evaluation {
            compiled: self,
            facts: Vec::new(),
            values: Vec::new(),
            joined: vec![0.0; self.joins.len()],
            first_value: vec![None; features],
            known: vec![0.0; terms],
            least: vec![0.0; terms],
            raised: vec![None; terms],
            degrees: vec![0.0; terms],
            needed: vec![0.0; terms],
            chosen: vec![None; features],
            changed: false,
        }
    }
}

impl Evaluation<'_> {
    /// The degree in each goal of an individual with these degrees, all above 0, and these values.
    pub fn answer(
        &mut self,
        classes: &[(ClassId, f64)],
        values: &[(DataPropertyId, Literal)],
    ) -> Verdict {
        let compiled = self.compiled;
        let is_full = compiled.certain || compiled.logic.is_two_valued();
        let fact = |&(class, degree): &(ClassId, f64)| {
            (compiled.classes[class.0 as usize], if is_full { 1.0 } else { degree })
        };
        self.facts.clear();
        self.facts.extend(classes.iter().map(fact).chain([(compiled.given, 1.0)]));
        self.values.clear();
        for (property, literal) in values {
            if literal.value.is_unknown() {
                return Verdict::Undecided;
            }
            self.values.push((*property, literal.under(compiled.reading).into_owned()));
        }
        if let Err(verdict) = self.propagate() {
            return verdict;
        }
        let mut is_model = self.build_witness(None);
        let mut degrees = Degrees::new();
        for &goal in &compiled.goals {
            let least = self.least[goal.index()];
            let meets = |this: &Self| (this.degrees[goal.index()] - least).abs() <= PRECISION;
            if !(is_model && meets(self)) {
                is_model = self.build_witness(Some((!goal, 1.0 - least)));
                if !(is_model && meets(self)) {
                    return Verdict::Undecided;
                }
            }
            // The complement removes the rounding noise, as it does for the tableau's answers.
            degrees.push(Bounds::at(1.0 - least).complement());
        }
        if is_model { Verdict::Degrees(degrees) } else { Verdict::Undecided }
    }
}
