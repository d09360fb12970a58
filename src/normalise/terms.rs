//! The normal form: one shared graph of terms, each stored beside its complement.
//!
//! Every constructor of the language is a combination of minima, cut sums, quantifiers and
//! functions of one degree, so the engines need rules for these alone.

use super::automata::Transition;
use super::function::DegreeFunction;
use super::roles::RoleId;
use super::value_set::ValueSet;
use crate::kb::{ClassId, Value, VariableId};
use crate::solver::tolerance::{COEFFICIENT_GRID, COEFFICIENT_NOISE, TOLERANCE};
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};
use std::ops::Not;
use std::sync::Arc;

/// A wider minimum stays whole inside another, so that a chain of them is not quadratic.
const FLATTENED: usize = 64;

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

    /// The term that is nothing but this class, even if the class is unfolded elsewhere.
    pub fn atom(class: ClassId) -> Term {
        Term(2 + 2 * class.0)
    }

    /// A term with no operands.
    pub fn simple(&mut self, form: Form) -> Term {
        let crisp = match &form {
            Form::Nominal(_) | Form::Inequality(_) => true,
            Form::SelfLoop(role) => self.crisp_roles[role.index()],
            Form::Values(set) => set.is_crisp(),
            Form::Variable(_) => false,
            Form::Constant(_)
            | Form::Class(_)
            | Form::Opaque(_)
            | Form::Not
            | Form::Min(_)
            | Form::Max(_)
            | Form::Sum(..)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..)
            | Form::Function(..) => unreachable!("{form:?} has a constructor of its own"),
        };
        self.intern(form, Form::Not, crisp)
    }

    pub fn opaque(&mut self, crisp: bool) -> Term {
        self.push(Form::Opaque(self.len() as u32), Form::Not, crisp)
    }

    pub fn constant(&mut self, value: f64) -> Term {
        match value {
            _ if value <= TOLERANCE => Term::BOTTOM,
            _ if value >= 1.0 - TOLERANCE => Term::TOP,
            _ => self.intern(Form::Constant(tidy(value)), Form::Constant(tidy(1.0 - value)), false),
        }
    }

    /// Cheap operands come first: the search tries them first, and equal sets get one order.
    fn rank(&self, term: Term) -> (u16, Term) {
        (self.entry(term).cost, term)
    }

    pub fn min(&mut self, operands: impl IntoIterator<Item = Term>) -> Term {
        let (mut flat, mut cap) = (Vec::new(), 1.0f64);
        for operand in operands {
            if let Form::Constant(value) = self.form(operand) {
                cap = cap.min(value.0);
            } else if let Form::Min(inner) = self.form(operand)
                && inner.len() <= FLATTENED
            {
                flat.extend(inner.iter());
            } else {
                flat.push(operand);
            }
        }
        let cap = self.constant(cap);
        if cap == Term::BOTTOM || flat.is_empty() {
            return cap;
        }
        flat.extend((cap != Term::TOP).then_some(cap));
        flat.sort_by_key(|&operand| self.rank(operand));
        flat.dedup();
        if let [only] = flat[..] {
            return only;
        }
        let mut complements: Vec<Term> = flat.iter().map(|&operand| !operand).collect();
        complements.sort_by_key(|&operand| self.rank(operand));
        let crisp = flat.iter().all(|&operand| self.is_crisp(operand));
        self.intern(Form::Min(flat.into()), Form::Max(complements.into()), crisp)
    }

    pub fn max(&mut self, operands: impl IntoIterator<Item = Term>) -> Term {
        !self.min(operands.into_iter().map(Term::not))
    }

    /// Σ weight · operand + offset, cut to [0, 1].
    pub fn sum(
        &mut self,
        operands: impl IntoIterator<Item = (f64, Term)>,
        mut offset: f64,
    ) -> Term {
        // Weights on the even term of each pair, so that C and ¬C cancel.
        let mut net: Vec<(Term, f64)> = Vec::new();
        for (weight, operand) in operands {
            debug_assert!(weight.is_finite(), "a weight is a number");
            if let Form::Constant(value) = self.form(operand) {
                offset += weight * value.0;
            } else if operand.0 & 1 == 0 {
                net.push((operand, weight));
            } else {
                offset += weight;
                net.push((!operand, -weight));
            }
        }
        net.sort_by_key(|&(operand, _)| operand);
        let mut terms: Vec<(Float, Term)> = Vec::new();
        for group in net.chunk_by(|a, b| a.0 == b.0) {
            let weight: f64 = group.iter().map(|&(_, weight)| weight).sum();
            offset += weight.min(0.0);
            if weight.abs() > TOLERANCE {
                terms.push((
                    tidy(weight.abs()),
                    if weight > 0.0 { group[0].0 } else { !group[0].0 },
                ));
            }
        }
        let total: f64 = terms.iter().map(|(weight, _)| weight.0).sum();
        if terms.is_empty() || offset >= 1.0 - TOLERANCE || total + offset <= TOLERANCE {
            return self.constant(offset);
        }
        // With at most one graded operand, Łukasiewicz's connectives are Gödel's.
        let graded = terms.iter().filter(|(_, operand)| !self.is_crisp(*operand)).count();
        if graded <= 1 && terms.iter().all(|(weight, _)| weight.0 == 1.0) {
            let operands = terms.iter().map(|&(_, operand)| operand);
            if tidy(offset).0 == 0.0 {
                return self.max(operands);
            }
            if tidy(offset + total).0 == 1.0 {
                return self.min(operands);
            }
        }
        let whole = |number: Float| number.0.fract() == 0.0;
        let crisp =
            graded == 0 && whole(tidy(offset)) && terms.iter().all(|&(weight, _)| whole(weight));
        let mut complements: Vec<_> =
            terms.iter().map(|&(weight, operand)| (weight, !operand)).collect();
        terms.sort_by_key(|&(_, operand)| self.rank(operand));
        complements.sort_by_key(|&(_, operand)| self.rank(operand));
        let complement = Form::Sum(complements.into(), tidy(1.0 - offset - total));
        self.intern(Form::Sum(terms.into(), tidy(offset)), complement, crisp)
    }

    pub fn some(&mut self, role: RoleId, filler: Term) -> Term {
        if filler == Term::BOTTOM {
            return Term::BOTTOM;
        }
        let crisp = self.crisp_roles[role.index()] && self.is_crisp(filler);
        self.intern(Form::Some(role, filler), Form::All(role, !filler), crisp)
    }

    /// ∀R.C under Gödel logic.
    pub fn goedel_all(&mut self, role: RoleId, filler: Term) -> Term {
        if self.crisp_roles[role.index()] {
            !self.some(role, !filler)
        } else if self.is_crisp(filler) {
            let outside = self.some(role, !filler);
            !self.support(outside)
        } else {
            !self.intern(Form::GoedelNotAll(role, !filler), Form::GoedelAll(role, filler), false)
        }
    }

    /// ≥n R.C.
    pub fn at_least(&mut self, count: u32, role: RoleId, filler: Term) -> Term {
        match count {
            0 => Term::TOP,
            1 => self.some(role, filler),
            _ if filler == Term::BOTTOM => Term::BOTTOM,
            _ if matches!(self.form(filler), Form::Nominal(_)) => Term::BOTTOM,
            _ => {
                let crisp = self.crisp_roles[role.index()] && self.is_crisp(filler);
                self.intern(
                    Form::AtLeast(count, role, filler),
                    Form::AtMost(count - 1, role, filler),
                    crisp,
                )
            }
        }
    }

    /// What ∀R.C demands at the far end of a transition of R's automaton.
    pub fn all_onward(&mut self, transition: Transition, filler: Term) -> Term {
        transition.next.map_or(filler, |state| !self.some(state, !filler))
    }

    /// The same for ∀R.C under Gödel logic.
    pub fn goedel_all_onward(&mut self, transition: Transition, filler: Term) -> Term {
        transition.next.map_or(filler, |state| self.goedel_all(state, filler))
    }

    pub fn apply(&mut self, function: &Arc<DegreeFunction>, operand: Term) -> Term {
        if let Form::Constant(value) = self.form(operand) {
            return self.constant(function.at(value.0));
        }
        if self.is_crisp(operand) {
            return self.sum([(function.at(1.0) - function.at(0.0), operand)], function.at(0.0));
        }
        let form = Form::Function(Arc::clone(function), operand);
        self.find(&form).unwrap_or_else(|| {
            self.intern(
                form,
                Form::Function(Arc::new(function.complement()), operand),
                function.is_crisp(),
            )
        })
    }

    /// 1 where the operand is above 0, and 0 elsewhere.
    pub fn support(&mut self, operand: Term) -> Term {
        self.apply(DegreeFunction::support(), operand)
    }

    /// The operand of a term that is its [support](Self::support).
    pub fn supported(&self, term: Term) -> Option<Term> {
        let Form::Function(function, operand) = self.form(term) else { return None };
        (function == DegreeFunction::support()).then_some(*operand)
    }

    /// The a and b of a term that is a − b, cut to [0, 1].
    pub fn difference(&self, term: Term) -> Option<(Term, Term)> {
        let Form::Sum(operands, Float(-1.0)) = self.form(term) else { return None };
        let [(Float(1.0), a), (Float(1.0), b)] = operands[..] else { return None };
        Some((a, !b))
    }
}

/// Removes rounding noise, so that equal terms are found equal.
fn tidy(number: f64) -> Float {
    let short = (number * COEFFICIENT_GRID).round() / COEFFICIENT_GRID;
    Float(if (short - number).abs() < COEFFICIENT_NOISE { short + 0.0 } else { number })
}
