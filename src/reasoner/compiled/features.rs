//! The data properties of a compiled terminology, and values to try where one is missing.

use super::rules::Join;
use super::{Inclusion, Premise, Step};
use crate::kb::{DataPropertyId, Literal, Value};
use crate::normalise::{Form, RoleId, Rulebook, Term, Terms, ValueSet};
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::FxHashMap;

/// Examples that every property gets: a number on each side of most bounds, and one between.
const NUMBERS: [f64; 3] = [0.0, 1e9, -1e9];

#[derive(Default)]
pub(super) struct Feature {
    pub functional: bool,
    /// Whether a restriction counts its values.
    counted: bool,
    /// Whether a further value would reach a property above it, or a rule. It then has no examples.
    included: bool,
    /// Each ∃T.D, with its D.
    pub restrictions: Vec<(Term, Term)>,
    /// Values in its range, each with its degree in every D.
    pub examples: Vec<(Value, Vec<f64>)>,
}

impl Feature {
    /// Whether a second value is left to the tableau.
    pub fn is_single(&self) -> bool {
        self.functional || self.counted
    }
}

/// A feature for each data property, or for each set of equivalent ones.
pub(super) struct Features {
    pub all: Vec<Feature>,
    /// By data property, the features that have its values.
    pub above: Vec<Vec<usize>>,
    /// By data property, its own feature.
    own: Vec<usize>,
    positions: FxHashMap<RoleId, usize>,
}

impl Features {
    /// `None` if one property is included in another only to a degree.
    pub fn new(rules: &Rulebook, joins: &[Join]) -> Option<Self> {
        let roles = &rules.roles;
        let mut features =
            Self { all: Vec::new(), above: Vec::new(), own: Vec::new(), positions: <_>::default() };
        for property in rules.kb.entities::<DataPropertyId>() {
            let role = roles.data(property);
            if roles[role].supers.iter().any(|&(_, slack)| slack > 0.0) {
                return None;
            }
            let position = |&(role, _): &(RoleId, f64)| {
                *features.positions.entry(role).or_insert_with(|| {
                    let (functional, included) =
                        (roles[role].functional, roles.closure(role).len() > 1);
                    features.all.push(Feature { functional, included, ..Feature::default() });
                    features.all.len() - 1
                })
            };
            let above = roles.closure(role).iter().map(position).collect();
            features.above.push(above);
            features.own.push(features.positions[&role]);
        }
        for property in joins.iter().flat_map(Join::reads) {
            features.all[features.own[property.0 as usize]].included = true;
        }
        Some(features)
    }

    /// Whether the values of `sub` are those of `sup` too.
    pub fn includes(&self, sub: DataPropertyId, sup: DataPropertyId) -> bool {
        self.above[sub.0 as usize].contains(&self.own[sup.0 as usize])
    }

    pub fn count(&mut self, role: RoleId) {
        self.all[self.positions[&role]].counted = true;
    }

    pub fn restrict(&mut self, role: RoleId, term: Term, filler: Term) -> Step {
        let feature = self.positions[&role];
        let restrictions = &mut self.all[feature].restrictions;
        restrictions.push((term, filler));
        Step::Values(feature, restrictions.len() - 1)
    }

    /// `None` if a range is unsupported.
    pub fn find_examples(&mut self, terms: &Terms, inclusions: &[Inclusion]) -> Option<()> {
        for feature in &mut self.all {
            if feature.restrictions.iter().any(|&(_, filler)| terms.is_opaque(filler)) {
                return None;
            } else if feature.included {
                continue;
            }
            let mut values = Vec::new();
            feature
                .restrictions
                .iter()
                .for_each(|&(_, filler)| corners(terms, filler, &mut values));
            values.extend(NUMBERS.map(|number| Literal::from(number).value));
            values.extend([Value::Boolean(false), Value::Boolean(true), Value::String("".into())]);
            let is_allowed = |(&(term, _), &degree): (&(Term, Term), &f64)| {
                let limits = |it: &&Inclusion| matches!(it.premise, Premise::Known(outside) if outside == term);
                inclusions.iter().filter(limits).all(|range| degree <= range.slack + TOLERANCE)
            };
            for value in values {
                let degrees =
                    feature.restrictions.iter().map(|&(_, filler)| terms.degree_of(filler, &value));
                if let Some(degrees) = degrees.collect::<Option<Vec<f64>>>()
                    && feature.restrictions.iter().zip(&degrees).all(is_allowed)
                    && feature.examples.iter().all(|(_, other)| *other != degrees)
                {
                    feature.examples.push((value, degrees));
                }
            }
        }
        Some(())
    }
}

/// The values at which a range bends or steps.
fn corners(terms: &Terms, range: Term, values: &mut Vec<Value>) {
    for side in [range, !range] {
        let Form::Values(set) = terms.form(side) else { continue };
        if let ValueSet::Curve(curve) = &**set {
            values.extend(curve.knots.iter().map(|knot| Literal::from(knot.x).value));
        } else if let ValueSet::Compare(_, value) = &**set {
            values.extend((!value.is_unknown()).then(|| value.clone()));
        }
    }
    terms.operands(range).for_each(|operand| corners(terms, operand, values));
}
