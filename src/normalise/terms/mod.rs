//! The normal form: one shared graph of terms, each stored beside its complement.
//!
//! Every constructor of the language is a combination of minima, cut sums, quantifiers and
//! functions of one degree, so the engines need rules for these alone.

mod constructors;

use super::function::DegreeFunction;
use super::roles::RoleId;
use super::value_set::ValueSet;
use crate::kb::{ClassId, Value, VariableId};
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};
use std::ops::Not;
use std::sync::Arc;

/// A concept or a data range in normal form. `!` gives 1 minus it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Term(u32);

impl Term {
    pub const BOTTOM: Self = Self(0);
    pub const TOP: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A finite number that can be part of a key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Float(pub f64);

impl Eq for Float {}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0 + 0.0).to_bits().hash(state);
    }
}

/// Σ coefficient · quantity + constant ≤ 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Inequality {
    pub features: Vec<(Float, RoleId)>,
    pub variables: Vec<(Float, VariableId)>,
    pub constant: Float,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Constant(Float),
    Class(ClassId),
    /// The individuals are numbered first; a tableau numbers further elements after them.
    Nominal(u32),
    SelfLoop(RoleId),
    Variable(VariableId),
    Inequality(Arc<Inequality>),
    /// A set of data values.
    Values(Arc<ValueSet>),
    /// Something unsupported. No two are known to be the same.
    Opaque(u32),
    /// The complement of a term that has one of the forms above.
    Not,
    Min(Arc<[Term]>),
    Max(Arc<[Term]>),
    /// Σ weight · term + offset, cut to [0, 1], for positive weights.
    Sum(Arc<[(Float, Term)]>, Float),
    Some(RoleId, Term),
    All(RoleId, Term),
    /// The least of link ⇒ filler, by Gödel implication.
    GoedelAll(RoleId, Term),
    /// The complement of that for the filler's complement: the greatest degree of the filler among
    /// the neighbours where it exceeds 1 − link.
    GoedelNotAll(RoleId, Term),
    /// The n-th greatest of link ⊗ filler over different neighbours, for n ≥ 2.
    AtLeast(u32, RoleId, Term),
    /// The complement of that for n + 1, with the same filler.
    AtMost(u32, RoleId, Term),
    Function(Arc<DegreeFunction>, Term),
}

#[derive(Clone, Debug)]
struct Entry {
    form: Form,
    /// Its degree is 0 or 1.
    crisp: bool,
    /// It is 0 at an element with no class and no link.
    absorbable: bool,
    /// It has an unsupported part.
    opaque: bool,
    /// If it is a sum, every weight is 1.
    unweighted: bool,
    /// A guess at the work of making it true.
    cost: u16,
}

/// The terms of a knowledge base, or those that one tableau adds to them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    shared: Option<Arc<Terms>>,
    first: usize,
    entries: Vec<Entry>,
    index: FxHashMap<Form, Term>,
    crisp_roles: Arc<[bool]>,
}

impl Terms {
    /// ⊥, ⊤, and a term for each class; the flags say which classes and roles are crisp.
    pub fn new(crisp_classes: &[bool], crisp_roles: Arc<[bool]>) -> Self {
        let mut terms = Self { crisp_roles, ..Self::default() };
        terms.intern(Form::Constant(Float(0.0)), Form::Constant(Float(1.0)), true);
        for (index, &crisp) in crisp_classes.iter().enumerate() {
            terms.push(Form::Class(ClassId(index as u32)), Form::Not, crisp);
        }
        terms
    }

    /// More terms on top of shared ones.
    pub fn extending(shared: &Arc<Terms>) -> Self {
        let crisp_roles = Arc::clone(&shared.crisp_roles);
        Self {
            shared: Some(Arc::clone(shared)),
            first: shared.len(),
            crisp_roles,
            ..Self::default()
        }
    }

    pub fn len(&self) -> usize {
        self.first + self.entries.len()
    }

    /// The terms that are not shared with others.
    pub fn own(&self) -> impl Iterator<Item = Term> + use<> {
        (self.first as u32..self.len() as u32).map(Term)
    }

    fn entry(&self, term: Term) -> &Entry {
        match &self.shared {
            Some(shared) if term.index() < self.first => &shared.entries[term.index()],
            _ => &self.entries[term.index() - self.first],
        }
    }

    pub fn form(&self, term: Term) -> &Form {
        &self.entry(term).form
    }

    pub fn is_crisp(&self, term: Term) -> bool {
        self.entry(term).crisp
    }

    pub fn is_absorbable(&self, term: Term) -> bool {
        self.entry(term).absorbable
    }

    pub fn is_opaque(&self, term: Term) -> bool {
        self.entry(term).opaque
    }

    pub fn is_unweighted(&self, term: Term) -> bool {
        self.entry(term).unweighted
    }

    pub fn find(&self, form: &Form) -> Option<Term> {
        let shared = self.shared.as_ref().and_then(|shared| shared.index.get(form));
        shared.or_else(|| self.index.get(form)).copied()
    }

    /// The terms that a term is computed from at the same element.
    pub fn operands(&self, term: Term) -> impl Iterator<Item = Term> + '_ {
        (0..).map_while(move |place| self.operand(term, place))
    }

    pub fn operand(&self, term: Term, place: usize) -> Option<Term> {
        match self.form(term) {
            Form::Min(operands) | Form::Max(operands) => operands.get(place).copied(),
            Form::Sum(operands, _) => operands.get(place).map(|&(_, operand)| operand),
            Form::Function(_, operand) => (place == 0).then_some(*operand),
            Form::Constant(_)
            | Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..) => None,
        }
    }

    /// The degree of a term, from those of its operands; `None` if it has no operands, or if the
    /// degree of one is unknown.
    pub fn combine(&self, term: Term, mut degree: impl FnMut(Term) -> Option<f64>) -> Option<f64> {
        match self.form(term) {
            Form::Constant(value) => Some(value.0),
            Form::Not => Some(1.0 - degree(!term)?),
            Form::Min(operands) => {
                operands.iter().try_fold(1.0, |least, &t| Some(degree(t)?.min(least)))
            }
            Form::Max(operands) => {
                operands.iter().try_fold(0.0, |most, &t| Some(degree(t)?.max(most)))
            }
            Form::Sum(operands, offset) => {
                let sum =
                    operands.iter().try_fold(offset.0, |sum, &(w, t)| Some(sum + w.0 * degree(t)?));
                Some(sum?.clamp(0.0, 1.0))
            }
            Form::Function(function, operand) => Some(function.at(degree(*operand)?)),
            Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..) => None,
        }
    }

    /// The degree of a data value in a term, if that is known.
    pub fn degree_of(&self, term: Term, value: &Value) -> Option<f64> {
        if let Form::Values(set) = self.form(term) {
            return set.degree(value);
        }
        self.combine(term, |operand| self.degree_of(operand, value))
    }

    fn intern(&mut self, form: Form, complement: Form, crisp: bool) -> Term {
        if let Some(term) = self.find(&form) {
            return term;
        }
        let term = self.push(form.clone(), complement.clone(), crisp);
        self.index.insert(form, term);
        if complement != Form::Not {
            self.index.insert(complement, !term);
        }
        term
    }

    fn push(&mut self, form: Form, complement: Form, crisp: bool) -> Term {
        let term = Term(self.len() as u32);
        debug_assert_eq!(term.0 & 1, 0, "a term and its complement differ in the last bit");
        for form in [form, complement] {
            let unweighted = matches!(&form, Form::Sum(operands, _) if operands.iter().all(|(weight, _)| weight.0 == 1.0));
            self.entries.push(Entry {
                form,
                crisp,
                unweighted,
                absorbable: false,
                opaque: false,
                cost: 0,
            });
        }
        let opaque = match self.form(term) {
            Form::Opaque(_) => true,
            Form::Values(set) if matches!(**set, ValueSet::Unknown(_)) => true,
            Form::Some(_, filler) | Form::GoedelNotAll(_, filler) | Form::AtLeast(_, _, filler) => {
                self.is_opaque(*filler)
            }
            Form::Constant(_)
            | Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Not
            | Form::Min(_)
            | Form::Max(_)
            | Form::Sum(..)
            | Form::All(..)
            | Form::GoedelAll(..)
            | Form::AtMost(..)
            | Form::Function(..) => self.operands(term).any(|operand| self.is_opaque(operand)),
        };
        for side in [term, !term] {
            let (absorbable, cost) = (self.compute_absorbable(side), self.estimate_cost(side));
            let entry = &mut self.entries[side.index() - self.first];
            (entry.absorbable, entry.opaque, entry.cost) =
                (absorbable, opaque, cost.max(if opaque { 1000 } else { 0 }));
        }
        term
    }

    fn compute_absorbable(&self, term: Term) -> bool {
        match self.form(term) {
            Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Some(..)
            | Form::AtLeast(..) => true,
            Form::Min(operands) => operands.iter().any(|&operand| self.is_absorbable(operand)),
            Form::Max(operands) => operands.iter().all(|&operand| self.is_absorbable(operand)),
            Form::Sum(operands, offset) => {
                let unabsorbable =
                    operands.iter().filter(|(_, operand)| !self.is_absorbable(*operand));
                offset.0 + unabsorbable.map(|(weight, _)| weight.0).sum::<f64>() <= TOLERANCE
            }
            Form::Function(function, operand) => {
                (self.is_absorbable(*operand) && function.at(0.0) == 0.0)
                    || (self.is_absorbable(!*operand) && function.at(1.0) == 0.0)
            }
            Form::Constant(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::All(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..) => false,
        }
    }

    fn estimate_cost(&self, term: Term) -> u16 {
        let operands = self.operands(term).map(|operand| self.entry(operand).cost);
        match self.form(term) {
            Form::Constant(_) | Form::Not => 0,
            Form::All(..) | Form::GoedelAll(..) => 1,
            Form::AtMost(..) => 2,
            Form::AtLeast(_, _, filler) => self.entry(*filler).cost.saturating_add(8),
            Form::Some(_, filler) | Form::GoedelNotAll(_, filler) => {
                self.entry(*filler).cost.saturating_add(6)
            }
            Form::Nominal(_) => 20,
            Form::Max(_) => operands.min().unwrap_or(0).saturating_add(1),
            Form::Min(_) | Form::Sum(..) | Form::Function(..) => {
                operands.fold(1, u16::saturating_add)
            }
            Form::Class(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_) => 3,
        }
    }
}
