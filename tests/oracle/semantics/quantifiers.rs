//! Fuzzy quantifiers, which count the links that a case states.

use super::Semantics;
use crate::case::Case;
use crate::walk::operands_mut;
use fzowl::kb::*;

impl Case {
    /// The names that `Same` axioms make one with this one, and the positions of those axioms.
    pub fn synonyms(&self, a: IndividualId) -> (Vec<IndividualId>, Vec<usize>) {
        let (mut names, mut used) = (vec![a], Vec::new());
        while let Some((at, all)) = self.stated().enumerate().find_map(|(at, axiom)| match axiom {
            Axiom::Same(all) if !used.contains(&at) && all.iter().any(|b| names.contains(b)) => {
                Some((at, all))
            }
            _ => None,
        }) {
            names.extend(all);
            used.push(at);
        }
        (names, used)
    }

    /// Each assertion of a link from the individual: its position, its other end and its degree.
    fn link_assertions(&self, a: IndividualId, role: Role) -> Vec<(usize, IndividualId, f64)> {
        let names = self.synonyms(a).0;
        let link = |(at, (axiom, degree)): (usize, &(Axiom, f64))| match *axiom {
            Axiom::Related(x, r, y) if r == role && names.contains(&x) => Some((at, y, *degree)),
            Axiom::Related(y, r, x) if r == role.inverse() && names.contains(&x) => {
                Some((at, y, *degree))
            }
            _ => None,
        };
        self.axioms.iter().enumerate().filter_map(link).collect()
    }

    /// All the names of each individual that a stated link leads to, with its weight.
    pub fn weights(&self, a: IndividualId, role: Role) -> Vec<(Vec<IndividualId>, f64)> {
        let mut weights: Vec<(Vec<IndividualId>, f64)> = Vec::new();
        for (_, b, degree) in self.link_assertions(a, role).into_iter().filter(|it| it.2 > 0.0) {
            let weight = if self.logic == Logic::Classical { 1.0 } else { degree };
            match weights.iter_mut().find(|it| it.0.contains(&b)) {
                Some(known) => known.1 = known.1.max(weight),
                None => weights.push((self.synonyms(b).0, weight)),
            }
        }
        weights
    }

    /// The positions of the axioms on which those weights depend.
    pub fn behind_weights(&self, a: IndividualId, role: Role) -> Vec<usize> {
        let links = self.link_assertions(a, role).into_iter();
        let each = links.flat_map(|(at, b, _)| self.synonyms(b).1.into_iter().chain([at]));
        each.chain(self.synonyms(a).1).collect()
    }

    /// The quantified expressions of the axioms and the questions, each once.
    pub fn quantified(&self) -> Vec<&Concept> {
        let mut found = Vec::new();
        for concept in self.subconcepts() {
            if matches!(concept, Concept::Quantified(..)) && !found.contains(&concept) {
                found.push(concept);
            }
        }
        found
    }
}

/// The form that expressions share if they differ only in the order of `and` and `or`.
pub(super) fn in_order(concept: &Concept) -> Concept {
    let mut concept = concept.clone();
    operands_mut(&mut concept).into_iter().for_each(|operand| *operand = in_order(operand));
    if let Concept::And(_, all) | Concept::Or(_, all) = &mut concept {
        all.sort_by_key(|operand| format!("{operand:?}"));
    }
    concept
}

impl Semantics<'_> {
    /// The share of each name of an element that has stated links.
    pub(super) fn shares(
        &self,
        role: Role,
        filler: &Concept,
        x: usize,
    ) -> Vec<(IndividualId, f64)> {
        let share = |a| {
            let weights = self.case.weights(a, role);
            let at = |b| self.concept(filler, self.world.element(b));
            let part: f64 = weights.iter().map(|(names, weight)| weight * at(names[0])).sum();
            let whole: f64 = weights.iter().map(|it| it.1).sum();
            (whole > 0.0).then(|| (a, part / whole))
        };
        let names = self.case.all().into_iter().filter(|&a| self.world.element(a) == x);
        names.filter_map(share).collect()
    }

    pub(super) fn quantified(&self, concept: &Concept, x: usize) -> f64 {
        let Concept::Quantified(quantifier, role, filler) = concept else { unreachable!() };
        match self.shares(*role, filler, x).first() {
            Some(&(_, share)) => self.of_share(quantifier, share),
            None => self.world.open(concept, x),
        }
    }

    pub fn of_share(&self, quantifier: &DataRange, share: f64) -> f64 {
        self.range(quantifier, &Value::Number(self.denoise(share)))
    }
}
