//! The steps that use one axiom.

use super::{Replay, SLACK, datum, link, membership, single};
use fzowl::kb::*;
use fzowl::{Question, Side, Step};

impl Replay<'_> {
    pub(super) fn is_asserted(&self, axiom: &Axiom) -> bool {
        let step = self.step;
        step.side == Side::Lower
            && match *axiom {
                Axiom::Instance(a, Concept::Some(role, ref filler))
                    if let Concept::Nominal(b) = **filler =>
                {
                    link(step, role) == Some((a, b))
                }
                Axiom::Instance(a, ref concept) => membership(step) == Some((a, concept)),
                Axiom::Related(a, role, b) => link(step, role) == Some((a, b)),
                Axiom::HasValue(a, property, ref value) => {
                    datum(step, property) == Some((a, &DataRange::value(value.clone())))
                }
                Axiom::Reflexive(property) => {
                    link(step, property.into()).is_some_and(|(a, b)| a == b)
                }
                _ => false,
            }
    }

    pub(super) fn inclusion(&self, axiom: &Axiom, degree: f64) -> Vec<f64> {
        let (step, first) = (self.step, self.premises.first().copied());
        let between_concepts = |sub: &Concept, sup: &Concept, by| {
            let (a, own) = membership(step)?;
            if step.side == Side::Lower {
                return (own == sup)
                    .then(|| self.implied(by, self.bound(a, sub, Side::Lower), degree));
            }
            let (most, degree) =
                (self.bound(a, sup, Side::Upper), self.of(&Concept::Constant(degree)));
            let greatest = self.least(|x| self.implies(by, x, most) < degree - SLACK);
            // Classical logic has only 0 and 1, between which bisection finds nothing.
            let is_classical = self.semantics.case.logic == Logic::Classical;
            (own == sub).then_some(if is_classical { most } else { greatest })
        };
        let path = |roles: &[Role], sup: Role| {
            let (a, b) = link(step, sup)?;
            let walk = |premises: Vec<&&Step>| {
                let mut links = premises.iter().zip(roles);
                links.try_fold(a, |at, (it, &role)| {
                    link(it, role).filter(|it| it.0 == at).map(|it| it.1)
                })
            };
            let ends =
                [walk(self.premises.iter().collect()), walk(self.premises.iter().rev().collect())];
            let is_path = self.premises.len() == roles.len() && ends.contains(&Some(b));
            is_path.then(|| self.and(self.premises.iter().map(|it| it.degree)))
        };
        let implied = |x: Option<f64>| Vec::from_iter(x.map(|x| self.implied(None, x, degree)));
        let domain = |concept: &Concept, owner: Option<IndividualId>| {
            let is_about =
                step.side == Side::Lower && membership(step) == owner.map(|a| (a, concept));
            implied(first.filter(|_| is_about && owner.is_some()).map(|it| it.degree))
        };
        match axiom {
            Axiom::Inclusion(sub, sup, by) => Vec::from_iter(between_concepts(sub, sup, *by)),
            Axiom::Equivalence(all) => {
                let pairs = all.iter().flat_map(|sub| all.iter().map(move |sup| (sub, sup)));
                pairs.filter_map(|(sub, sup)| between_concepts(sub, sup, None)).collect()
            }
            Axiom::Domain(role, it) => {
                domain(it, first.and_then(|it| link(it, *role)).map(|it| it.0))
            }
            Axiom::Range(role, it) => {
                domain(it, first.and_then(|it| link(it, *role)).map(|it| it.1))
            }
            Axiom::DataDomain(property, it) => {
                domain(it, first.and_then(|it| datum(it, *property)).map(|it| it.0))
            }
            Axiom::RoleInclusion(sub, sup) => implied(path(&[*sub], *sup)),
            Axiom::RoleEquivalence(all) => all
                .iter()
                .flat_map(|&sub| all.iter().flat_map(move |&sup| implied(path(&[sub], sup))))
                .collect(),
            Axiom::Chain(roles, sup) => implied(path(roles, *sup)),
            &Axiom::Transitive(it) => Vec::from_iter(path(&[it.into(); 2], it.into())),
            Axiom::DataInclusion(sub, sup) => {
                let is_same = |it: &&Step| {
                    datum(it, *sub)
                        .is_some_and(|it| Some(it) == datum(step, *sup) && single(it.1).is_some())
                };
                implied(first.filter(is_same).map(|it| it.degree))
            }
            &Axiom::ModifiedRole(role, modifier, base) => {
                let least = link(step, role.into()).map(|(a, b)| {
                    let modified = Concept::Modified(modifier, Concept::Top.into());
                    self.extreme(&modified, &[(self.link(a, base.into(), b), 1.0)])
                });
                Vec::from_iter(least)
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn disjointness(&self, all: &[Concept]) -> Option<f64> {
        let (a, own) = membership(self.step)?;
        let is_excluded = all.iter().any(|it| it != own && self.bound(a, it, Side::Lower) > 0.0);
        (is_excluded && all.contains(own)).then_some(0.0)
    }

    pub(super) fn equality(&self, all: &[IndividualId]) -> Option<f64> {
        let [premise] = self.premises[..] else { return None };
        let same = |a, b| a == b || (all.contains(a) && all.contains(b));
        let is_same = match (&premise.question, &self.step.question) {
            (Question::Instance(a, c), Question::Instance(b, d)) => same(a, b) && c == d,
            (Question::Related(a, r, x), Question::Related(b, s, y)) => {
                same(a, b) && r == s && same(x, y)
            }
            _ => false,
        };
        (is_same && premise.side == self.step.side).then_some(premise.degree)
    }
}
