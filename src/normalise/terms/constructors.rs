//! Making terms. Each constructor simplifies, so that equal terms are found equal.

use super::{Float, Form, Term, Terms};
use crate::kb::{ClassId, Implication, Logic};
use crate::normalise::automata::Transition;
use crate::normalise::function::DegreeFunction;
use crate::normalise::roles::RoleId;
use crate::normalise::value_set::ValueSet;
use crate::solver::tolerance::{COEFFICIENT_GRID, COEFFICIENT_NOISE, TOLERANCE};
use std::ops::Not;
use std::sync::Arc;

/// A wider minimum stays whole inside another, so that a chain of them is not quadratic.
const FLATTENED: usize = 64;

impl Terms {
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

    /// (C ⇒ D) ≥ degree as an inclusion of the logic's own kind: what lies under D, and the slack.
    pub fn forced(
        &mut self,
        sub: Term,
        implication: Implication,
        degree: f64,
        logic: Logic,
    ) -> (Term, f64) {
        let forced = match implication {
            _ if implication == logic.slack_implication() => return (sub, 1.0 - degree),
            Implication::Inclusion => return (sub, 0.0),
            Implication::Lukasiewicz => self.sum([(1.0, sub)], degree - 1.0),
            Implication::Goedel => sub,
            Implication::KleeneDienes => {
                let excess = self.sum([(1.0, sub)], degree - 1.0);
                self.support(excess)
            }
        };
        let degree = self.constant(degree);
        (self.min([forced, degree]), 0.0)
    }

    /// 1 where the operand is above 0, and 0 elsewhere.
    pub fn support(&mut self, operand: Term) -> Term {
        // A membership function says exactly where it is positive, and a degree only within rounding.
        if let Form::Values(set) = self.form(operand)
            && let ValueSet::Curve(curve) = &**set
        {
            return self.simple(Form::Values(Arc::new(ValueSet::Curve(curve.support()))));
        }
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
