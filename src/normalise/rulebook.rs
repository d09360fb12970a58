//! A knowledge base as rules, indexed by what sets them off.

use super::clauses::Clauses;
use super::compile::Compiler;
use super::quantified::{QuantifiedConcepts, Share};
use super::roles::{RoleId, Roles};
use super::terms::{Form, Term, Terms};
use crate::kb::{ClassId, DatatypeReading, IndividualId, KnowledgeBase, Logic, Value};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

/// How a knowledge base is to be read and prepared.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub logic: Logic,
    pub reading: DatatypeReading,
    pub unique_names: bool,
    /// Replaces the degree of every assertion.
    pub assertion_degree: Option<f64>,
    /// Whether a complex concept may set off a rule. If not, every acyclic definition is unfolded
    /// and every general inclusion applies everywhere, as in the plain calculus.
    pub absorbs: bool,
}

impl Settings {
    /// The degree with which an assertion counts.
    pub fn degree_of_assertion(&self, stated: f64) -> f64 {
        let degree = self.assertion_degree.unwrap_or(stated);
        if self.logic.is_two_valued() { degree.ceil() } else { degree }
    }
}

/// What follows where an absorbed term is above 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Trigger {
    /// The term is at most this one, plus a slack.
    Implies(Term, f64),
    /// It is an operand of this absorbed term.
    Operand(Term),
    /// It is the rarest of the operands that this absorbed term needs all of.
    Conjunct(Term),
    /// At each neighbour by the role, this absorbed term is at least link ⊗ term, less a slack.
    Filler(RoleId, Term, f64),
    /// No other term of this group is above 0 there.
    Excludes(u32),
    /// It is a premise of some clause.
    Premise,
    /// It is ∃R.{b} for the individual with this nominal, and R is a premise of some clause.
    Path(RoleId, u32),
    /// Links by these two roles meet here in a chain, whose link is built between individuals only.
    Joint([RoleId; 2]),
}

/// The facts about individuals, each under its representative and in order of that.
#[derive(Debug, Default)]
pub(crate) struct Abox {
    pub concepts: Vec<(IndividualId, Term, f64)>,
    pub links: Vec<(IndividualId, RoleId, IndividualId, f64)>,
    /// The value is a position in [`Rulebook::values`].
    pub values: Vec<(IndividualId, RoleId, u32, f64)>,
    /// In no order.
    pub shares: Vec<Share>,
}

/// Everything that the engines need to know about a knowledge base.
#[derive(Debug)]
pub(crate) struct Rulebook {
    pub kb: Arc<KnowledgeBase>,
    /// By individual, the one that stands for it and all that are stated to be the same.
    pub representatives: Vec<IndividualId>,
    /// By individual, whether it is no blank node.
    pub(super) named: Vec<bool>,
    pub assertions: Abox,
    /// The known values: those that some axiom names.
    pub values: IndexSet<Value, FxBuildHasher>,
    pub(super) terminology: Arc<Tbox>,
}

impl Deref for Rulebook {
    type Target = Tbox;

    fn deref(&self) -> &Tbox {
        &self.terminology
    }
}

/// The part of a rulebook that atomic assertions do not change, so that rulebooks can share it.
///
/// An *absorbed* term is computed bottom-up wherever its operands give it a degree above 0, so it
/// can set off rules. Every other term is unfolded top-down, where something demands it.
#[derive(Debug)]
pub(crate) struct Tbox {
    pub settings: Settings,
    pub roles: Roles,
    pub terms: Arc<Terms>,
    /// The term of each class: its atom, or its definition if it is unfolded.
    pub classes: Vec<Term>,
    /// The classes that stand for their definition, and have no variable of their own.
    pub unfolded: Vec<ClassId>,
    pub quantified: QuantifiedConcepts,
    pub(super) datatypes: Vec<Option<Term>>,
    pub(super) absorbed: Vec<bool>,
    pub(super) triggers: Vec<Vec<Trigger>>,
    /// By term.
    pub(super) generating: OnceLock<Vec<bool>>,
    pub(super) merging: OnceLock<Vec<bool>>,
    pub(super) constants: OnceLock<Vec<f64>>,
    /// Terms that have at least this degree everywhere.
    pub globals: Vec<(Term, f64)>,
    pub clauses: Clauses,
    /// Terms over variables alone, which must be 1.
    pub constraints: Vec<Term>,
    /// Whether some rule has a degree below 1.
    pub graded: bool,
    /// Whether some term asks for a link from an element to itself.
    pub has_self: bool,
    /// Whether some two roles are disjoint.
    pub has_disjoint_roles: bool,
    /// Whether there is a top property, which links everything to the first individual.
    pub(super) has_top_role: bool,
    /// Whether some term has a nominal or a variable, by which a class can reach the individuals.
    pub mentions_individuals: bool,
}

impl Rulebook {
    /// Compiles further concepts into `terms`, which must extend [`Self::terms`].
    pub fn compiler<'a>(&'a self, terms: &'a mut Terms) -> Compiler<'a> {
        let Self { kb, representatives, .. } = self;
        let Tbox { roles, classes, datatypes, quantified, .. } = &**self;
        Compiler {
            kb,
            logic: self.settings.logic,
            reading: self.settings.reading,
            roles,
            classes,
            datatypes,
            representatives,
            quantified,
            terms,
        }
    }

    pub fn is_absorbed(&self, term: Term) -> bool {
        self.absorbed.get(term.index()).copied().unwrap_or(false)
    }

    pub fn triggers(&self, term: Term) -> &[Trigger] {
        self.triggers.get(term.index()).map_or(&[], Vec::as_slice)
    }

    /// The degrees of the constant terms, and of the axioms that are no assertions.
    pub fn constants(&self) -> &[f64] {
        self.constants.get_or_init(|| {
            let axioms = self.kb.statements().iter().filter(|it| !it.axiom.is_assertion());
            let mut degrees: Vec<f64> = axioms.map(|it| it.degree).collect();
            for term in self.terms.own() {
                if let Form::Constant(degree) = self.terms.form(term) {
                    degrees.push(degree.0);
                }
            }
            degrees.sort_by(f64::total_cmp);
            degrees.dedup();
            degrees
        })
    }

    pub fn logic(&self) -> Logic {
        self.settings.logic
    }

    /// The number of individuals, which is also the first nominal that names none. A top property
    /// adds an anonymous one if there is no other.
    pub fn individuals(&self) -> u32 {
        (self.representatives.len() as u32).max(self.has_top_role.into())
    }

    /// Whether a nominal is an individual with a name.
    pub fn is_named(&self, nominal: u32) -> bool {
        self.named.get(nominal as usize) == Some(&true)
    }
}
