//! What each concept constructor means, as a term.

use super::function::DegreeFunction;
use super::quantified::QuantifiedConcepts;
use super::roles::{RoleId, Roles};
use super::terms::{Float, Form, Inequality, Term, Terms};
use super::value_set::ValueSet;
use crate::kb::{
    Aggregation, Comparison, Concept, Connective, Curve, DataRange, DatatypeId, DatatypeReading,
    Facet, Implication, IndividualId, Knot, KnowledgeBase, LinearExpression, Logic, ModifierId,
    Negation, Quantity, Role, TNorm, ValueSpace,
};
use crate::limits::work;
use std::sync::Arc;

/// Turns concepts into terms.
pub(crate) struct Compiler<'a> {
    pub kb: &'a KnowledgeBase,
    pub logic: Logic,
    pub reading: DatatypeReading,
    pub roles: &'a Roles,
    /// The term of each class: its atom, or its definition if it is unfolded.
    pub classes: &'a [Term],
    /// The term of each datatype that is defined.
    pub datatypes: &'a [Option<Term>],
    pub representatives: &'a [IndividualId],
    pub quantified: &'a QuantifiedConcepts,
    pub terms: &'a mut Terms,
}

impl Compiler<'_> {
    pub fn concept(&mut self, concept: &Concept) -> Term {
        let term = match concept {
            Concept::Top => Term::TOP,
            Concept::Bottom => Term::BOTTOM,
            Concept::Constant(degree) => self.terms.constant(*degree),
            Concept::Class(class) => self.classes[class.0 as usize],
            Concept::Nominal(individual) => {
                self.terms.simple(Form::Nominal(self.representatives[individual.0 as usize].0))
            }
            Concept::Not(operand) => {
                let operand = self.concept(operand);
                self.negation(operand)
            }
            Concept::And(family, operands) => {
                let operands = operands.iter().map(|operand| self.concept(operand)).collect();
                self.and(*family, operands)
            }
            Concept::Or(family, operands) => {
                let operands = operands.iter().map(|operand| !self.concept(operand)).collect();
                !self.and(*family, operands)
            }
            Concept::Implies(implication, premise, conclusion) => {
                let (premise, conclusion) = (self.concept(premise), self.concept(conclusion));
                self.implies(
                    implication.unwrap_or(self.logic.axiom_implication()),
                    premise,
                    conclusion,
                )
            }
            Concept::Cardinality(op, count, role, filler) => {
                let filler = self.concept(filler);
                self.cardinality(*op, *count, self.roles.object(*role), filler)
            }
            Concept::DataCardinality(op, count, property, range) => {
                let range = self.range(range);
                self.cardinality(*op, *count, self.roles.data(*property), range)
            }
            Concept::Some(role, filler) => {
                let filler = self.concept(filler);
                self.terms.some(self.roles.object(*role), filler)
            }
            Concept::All(role, filler) => {
                let filler = self.concept(filler);
                self.all(self.roles.object(*role), filler)
            }
            Concept::HasSelf(role) => self.has_self(*role),
            Concept::DataSome(property, range) => {
                let range = self.range(range);
                self.at_least(1, self.roles.data(*property), range)
            }
            Concept::DataAll(property, range) => {
                let range = self.range(range);
                self.all(self.roles.data(*property), range)
            }
            Concept::Modified(modifier, operand) => {
                let operand = self.concept(operand);
                self.modified(*modifier, operand)
            }
            Concept::Weighted(weight, operand) => {
                let operand = self.concept(operand);
                self.terms.sum([(*weight, operand)], 0.0)
            }
            Concept::Aggregate(aggregation, operands) => {
                let (weights, operands): (Vec<f64>, _) = operands
                    .iter()
                    .map(|(weight, operand)| (*weight, self.concept(operand)))
                    .unzip();
                self.aggregate(*aggregation, &weights, operands)
            }
            Concept::Threshold(op, threshold, operand) => {
                let (threshold, operand) = (self.concept(threshold), self.concept(operand));
                let sides = [self.at_most(operand, threshold), self.at_most(threshold, operand)];
                let passes = self.compare(*op, sides);
                self.terms.min([operand, passes])
            }
            Concept::SigmaCount(role, filler, individuals, range) => {
                self.sigma_count(*role, filler, individuals, range)
            }
            Concept::Quantified(..) => {
                self.quantified.term(concept).unwrap_or_else(|| self.opaque())
            }
            Concept::Variable(variable) => self.terms.simple(Form::Variable(*variable)),
            Concept::Compare(expression, op) => self.comparison(expression, *op),
            Concept::Unsupported(_) => self.opaque(),
        };
        self.rounded(term)
    }

    pub fn range(&mut self, range: &DataRange) -> Term {
        let term = match range {
            DataRange::Space(space) => self.space(space),
            DataRange::Named(datatype) => {
                self.datatypes[datatype.0 as usize].unwrap_or_else(|| self.opaque())
            }
            DataRange::Compare(op, literal) => self.compared(*op, literal),
            DataRange::Length(op, length) => {
                self.facet(&ValueSpace::String, &Facet::Length(*op, *length))
            }
            DataRange::Pattern(pattern) => {
                self.facet(&ValueSpace::String, &Facet::Pattern(Arc::clone(pattern)))
            }
            DataRange::Facet(space, facet) => self.facet(space, facet),
            DataRange::Fuzzy(function) if function.validate().is_ok() => {
                self.values(ValueSet::Curve(function.curve()))
            }
            DataRange::Modified(modifier, operand) => {
                let operand = self.range(operand);
                self.modified(*modifier, operand)
            }
            DataRange::Not(operand) => {
                let operand = self.range(operand);
                self.negation(operand)
            }
            DataRange::And(operands) => {
                let operands = operands.iter().map(|operand| self.range(operand)).collect();
                self.and(Connective::Logic, operands)
            }
            DataRange::Or(operands) => {
                let operands = operands.iter().map(|operand| !self.range(operand)).collect();
                !self.and(Connective::Logic, operands)
            }
            DataRange::Fuzzy(_) | DataRange::Unsupported(_) => self.opaque(),
        };
        self.rounded(term)
    }

    pub fn implies(&mut self, implication: Implication, premise: Term, conclusion: Term) -> Term {
        match implication {
            Implication::KleeneDienes => self.terms.max([!premise, conclusion]),
            Implication::Lukasiewicz => self.terms.sum([(1.0, !premise), (1.0, conclusion)], 0.0),
            Implication::Inclusion => self.at_most(premise, conclusion),
            Implication::Goedel => {
                let included = self.at_most(premise, conclusion);
                self.terms.max([included, conclusion])
            }
        }
    }

    pub fn opaque(&mut self) -> Term {
        self.terms.opaque(self.logic.is_two_valued())
    }

    fn negation(&mut self, operand: Term) -> Term {
        match self.logic.negation() {
            Negation::Standard => !operand,
            Negation::Goedel => !self.terms.support(operand),
        }
    }

    fn all(&mut self, role: RoleId, filler: Term) -> Term {
        if self.logic.has_dual_quantifiers() || self.roles[role].has_every_value {
            !self.at_least(1, role, !filler)
        } else {
            self.terms.goedel_all(role, filler)
        }
    }

    /// Classical logic counts every degree above 0 as 1.
    fn rounded(&mut self, term: Term) -> Term {
        if self.logic.is_two_valued() { self.terms.support(term) } else { term }
    }

    pub(super) fn values(&mut self, set: ValueSet) -> Term {
        self.terms.simple(Form::Values(Arc::new(set)))
    }

    fn and(&mut self, family: Connective, operands: Vec<Term>) -> Term {
        match self.logic.conjunction(family) {
            TNorm::Minimum => self.terms.min(operands),
            TNorm::Lukasiewicz => {
                let offset = 1.0 - operands.len() as f64;
                self.terms.sum(operands.into_iter().map(|operand| (1.0, operand)), offset)
            }
        }
    }

    /// 1 where a ≤ b, and 0 elsewhere.
    fn at_most(&mut self, a: Term, b: Term) -> Term {
        let excess = self.terms.sum([(1.0, a), (-1.0, b)], 0.0);
        !self.terms.support(excess)
    }

    /// `a op b`, from the terms for a ≤ b and for a ≥ b.
    fn compare(&mut self, op: Comparison, [at_most, at_least]: [Term; 2]) -> Term {
        match op {
            Comparison::Less => !at_least,
            Comparison::AtMost => at_most,
            Comparison::Equal => self.terms.min([at_most, at_least]),
            Comparison::AtLeast => at_least,
            Comparison::Greater => !at_most,
        }
    }

    /// The function of a modifier, if it is defined and valid.
    pub fn function(&self, modifier: ModifierId) -> Option<Arc<DegreeFunction>> {
        let modifier = &self.kb.modifier(modifier)?.body;
        modifier.validate().ok().map(|()| Arc::new(DegreeFunction::of_modifier(modifier)))
    }

    fn modified(&mut self, modifier: ModifierId, operand: Term) -> Term {
        match self.function(modifier) {
            Some(function) => self.terms.apply(&function, operand),
            None => self.opaque(),
        }
    }

    fn has_self(&mut self, role: Role) -> Term {
        let role = self.roles.object(role);
        let direct = self.terms.simple(Form::SelfLoop(role));
        self.or_by_paths(direct, role, Term::TOP)
    }

    fn cardinality(&mut self, op: Comparison, count: u32, role: RoleId, filler: Term) -> Term {
        let at_least = self.at_least(count.into(), role, filler);
        let more = self.at_least(u64::from(count) + 1, role, filler);
        let at_most = self.negation(more);
        self.compare(op, [at_most, at_least])
    }

    fn at_least(&mut self, count: u64, role: RoleId, filler: Term) -> Term {
        if self.roles[role].has_every_value {
            return self.has_values(count, filler);
        } else if count > 1 && self.roles.functional_supers(role).next().is_some() {
            return Term::BOTTOM;
        }
        let Ok(count) = u32::try_from(count) else {
            let parts = [self.opaque(), self.at_least(u32::MAX.into(), role, filler)];
            return self.terms.min(parts);
        };
        let direct = self.terms.at_least(count, role, filler);
        if count > 1 { self.or_by_paths(direct, role, filler) } else { direct }
    }

    /// A term that looks at the links of a role, and is unknown where a longer path to the filler
    /// would add one.
    fn or_by_paths(&mut self, direct: Term, role: RoleId, filler: Term) -> Term {
        let info = &self.roles[role];
        let Some(paths) = info.composite.filter(|_| !info.materialised) else { return direct };
        let parts = [self.opaque(), self.terms.some(paths, filler)];
        let by_paths = self.terms.min(parts);
        self.terms.max([direct, by_paths])
    }

    fn aggregate(
        &mut self,
        aggregation: Aggregation,
        weights: &[f64],
        mut operands: Vec<Term>,
    ) -> Term {
        use Aggregation::*;
        if matches!(aggregation, Owa | Choquet | Sugeno | QuasiSugeno) {
            self.sort_descending(&mut operands);
        }
        let pairs = || weights.iter().copied().zip(operands.iter().copied());
        let terms = &mut *self.terms;
        let mut best = |each: fn(&mut Terms, f64, Term) -> Term| {
            let parts: Vec<Term> =
                pairs().map(|(weight, operand)| each(terms, weight, operand)).collect();
            terms.max(parts)
        };
        fn capped(terms: &mut Terms, weight: f64, operand: Term) -> Term {
            let weight = terms.constant(weight);
            terms.min([weight, operand])
        }
        match aggregation {
            WeightedMaximum | Sugeno => best(capped),
            WeightedMinimum => !best(|terms, weight, operand| capped(terms, weight, !operand)),
            QuasiSugeno => best(|terms, weight, operand| terms.sum([(1.0, operand)], weight - 1.0)),
            SugenoIntegral => self.sugeno(Connective::Goedel, weights, &operands),
            QuasiSugenoIntegral => self.sugeno(Connective::Lukasiewicz, weights, &operands),
            WeightedSum | Owa => terms.sum(pairs(), 0.0),
            WeightedSumZero => {
                let least = terms.min(operands.iter().copied());
                let parts = [terms.sum(pairs(), 0.0), terms.support(least)];
                terms.min(parts)
            }
            Choquet => {
                let before = [0.0].into_iter().chain(weights.iter().copied());
                terms.sum(
                    pairs()
                        .zip(before)
                        .map(|((weight, operand), before)| (weight - before, operand)),
                    0.0,
                )
            }
        }
    }

    /// The greatest, over some sets of operands, of their least degree and their weight.
    fn sugeno(&mut self, family: Connective, weights: &[f64], operands: &[Term]) -> Term {
        let pairs = || weights.iter().copied().zip(operands.iter().copied());
        let mut candidates = Vec::new();
        if operands.len() <= work::SUGENO_OPERANDS {
            // Taking every set needs no comparison of degrees, so the term rises with each.
            for set in 1..1u32 << operands.len() {
                let members = || pairs().zip(0..).filter(|it| set >> it.1 & 1 == 1).map(|it| it.0);
                let weight = self.terms.constant(members().map(|it| it.0).sum::<f64>().min(1.0));
                candidates.push(vec![self.terms.min(members().map(|it| it.1)), weight]);
            }
        } else {
            for &least in operands {
                let above: Vec<_> =
                    pairs().map(|(weight, it)| (weight, self.at_most(least, it))).collect();
                candidates.push(vec![least, self.terms.sum(above, 0.0)]);
            }
        }
        let candidates: Vec<Term> =
            candidates.into_iter().map(|both| self.and(family, both)).collect();
        self.terms.max(candidates)
    }

    /// Replaces the operands by terms for the greatest, the second greatest and so on.
    fn sort_descending(&mut self, operands: &mut [Term]) {
        // Aggregates of the same operands then share these terms.
        operands.sort();
        for inserted in 1..operands.len() {
            let mut sorted = operands[..=inserted].to_vec();
            for (place, slot) in sorted.iter_mut().enumerate() {
                let above = place.checked_sub(1).map_or(Term::TOP, |above| operands[above]);
                let pushed_down = self.terms.min([above, operands[inserted]]);
                *slot = self.terms.max([
                    if place < inserted { operands[place] } else { Term::BOTTOM },
                    pushed_down,
                ]);
            }
            operands[..=inserted].copy_from_slice(&sorted);
        }
    }

    fn sigma_count(
        &mut self,
        role: Role,
        filler: &Concept,
        individuals: &[IndividualId],
        range: &DataRange,
    ) -> Term {
        let filler = self.concept(filler);
        // The count is scaled into [0, 1], and the function of it likewise.
        let scale = individuals.len().max(1) as f64;
        let mut shares = Vec::new();
        for individual in individuals {
            let nominal = self.concept(&Concept::Nominal(*individual));
            let there = self.terms.min([nominal, filler]);
            shares.push((scale.recip(), self.terms.some(self.roles.object(role), there)));
        }
        let count = self.terms.sum(shares, 0.0);
        let range = self.range(range);
        self.of_count(range, count, scale)
    }

    /// A quantifier applied to a share.
    pub(super) fn of_share(&mut self, quantifier: &DataRange, share: Term) -> Term {
        let quantifier = self.range(quantifier);
        self.of_count(quantifier, share, 1.0)
    }

    /// A data range applied to the number `scale` · `count`.
    fn of_count(&mut self, range: Term, count: Term, scale: f64) -> Term {
        let each = |this: &mut Self, operands: &[Term]| -> Vec<Term> {
            operands.iter().map(|&operand| this.of_count(operand, count, scale)).collect()
        };
        match self.terms.form(range).clone() {
            Form::Not => !self.of_count(!range, count, scale),
            Form::Min(operands) => {
                let operands = each(self, &operands);
                self.terms.min(operands)
            }
            Form::Max(_) => !self.of_count(!range, count, scale),
            Form::Sum(operands, offset) => {
                let (weights, operands): (Vec<f64>, Vec<Term>) =
                    operands.iter().map(|&(w, t)| (w.0, t)).unzip();
                let operands = each(self, &operands);
                self.terms.sum(weights.into_iter().zip(operands), offset.0)
            }
            Form::Function(function, operand) => {
                let operand = self.of_count(operand, count, scale);
                self.terms.apply(&function, operand)
            }
            Form::Values(set) if matches!(*set, ValueSet::Unknown(_)) => self.opaque(),
            Form::Values(set) => {
                let knots = knots_of(&set, scale)
                    .into_iter()
                    .map(|knot| Knot { x: knot.x / scale, ..knot });
                self.terms.apply(
                    &Arc::new(DegreeFunction::of_curve(&Curve { knots: knots.collect() })),
                    count,
                )
            }
            Form::Constant(_) => range,
            Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Opaque(_)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..) => self.opaque(),
        }
    }

    fn comparison(&mut self, expression: &LinearExpression, op: Comparison) -> Term {
        let number = self.values(ValueSet::Space(ValueSpace::Number));
        let mut parts = Vec::new();
        let sides = [1.0, -1.0].map(|sign: f64| {
            let mut side = Inequality {
                features: vec![],
                variables: vec![],
                constant: Float(sign * expression.constant),
            };
            for &(coefficient, quantity) in &expression.terms {
                match quantity {
                    Quantity::Variable(variable) => {
                        side.variables.push((Float(sign * coefficient), variable))
                    }
                    Quantity::Feature(feature) => {
                        side.features.push((Float(sign * coefficient), self.roles.data(feature)));
                        parts.push(self.terms.some(self.roles.data(feature), number));
                    }
                }
            }
            self.terms.simple(Form::Inequality(Arc::new(side)))
        });
        parts.push(self.compare(op, sides));
        self.terms.min(parts)
    }

    pub(super) fn datatype(&mut self, datatype: DatatypeId) -> Option<Term> {
        Some(match self.kb.datatype(datatype) {
            Some(definition) => self.range(&definition.body),
            None => self.unknown_datatype(self.kb.iri(datatype)),
        })
    }
}

/// The knots of a set over the numbers from 0 to `end`.
fn knots_of(set: &ValueSet, end: f64) -> Vec<Knot> {
    let breaks = match set {
        ValueSet::Curve(curve) => return curve.knots.clone(),
        ValueSet::Compare(_, bound) if let Some(x) = bound.to_f64().filter(|x| x.is_finite()) => {
            vec![x]
        }
        _ => (0..=end as u32).map(f64::from).collect(),
    };
    breaks.into_iter().map(|x| set.around(x)).collect()
}
