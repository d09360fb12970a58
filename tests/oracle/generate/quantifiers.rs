//! Quantified expressions, with links for them to count.

use super::Feature::*;
use super::Generator;
use fzowl::kb::*;

impl Generator {
    /// Mostly one that the case has already, since only equal ones meet where the degree is open.
    pub(super) fn quantified(&mut self, depth: usize) -> Concept {
        let known = self.rng.choice(self.case.quantified()).cloned();
        match known.filter(|_| self.first_class == 0 && self.chance(0.6)) {
            Some(Concept::Quantified(_, role, filler)) if self.chance(0.2) => {
                Concept::quantified(self.quantifier(), role, *filler)
            }
            Some(known) => known,
            None => Concept::quantified(self.quantifier(), self.role(), self.concept(depth)),
        }
    }

    fn quantifier(&mut self) -> DataRange {
        let shape = DataRange::Fuzzy(self.shape(|step| f64::from(step) / 10.0));
        if self.sometimes(Modifiers, 0.4) {
            DataRange::Modified(self.any(), shape.into())
        } else if self.chance(0.1) {
            let op = self.pick(&[Comparison::Greater, Comparison::AtLeast, Comparison::Less]);
            DataRange::Compare(op, self.pick(&[0.0, 0.25, 0.5, 0.5, 1.0]).into())
        } else {
            shape
        }
    }

    /// Links of one individual, something known at their ends, and a question in either direction.
    pub(super) fn counted_links(&mut self) {
        let depth = self.pick(&[0, 0, 1, 2]);
        let concept = self.quantified(depth);
        let Concept::Quantified(_, role, filler) = concept.clone() else { unreachable!() };
        let (subject, count) = (self.any(), self.rng.usize(1..=3));
        let mut objects = self.distinct(count);
        if self.chance(0.2) {
            objects.push(objects[0]);
        }
        for &object in &objects {
            let link = match self.chance(0.2) {
                true => Axiom::Related(object, role.inverse(), subject),
                false => Axiom::Related(subject, role, object),
            };
            self.grade(link);
            match self.rng.u8(..5) {
                0 | 1 => self.grade(Axiom::Instance(object, (*filler).clone())),
                2 => self.grade(Axiom::Instance(object, !(*filler).clone())),
                _ => {}
            }
        }
        if self.chance(0.15) && !self.case.unique_names {
            let names = self.distinct(2);
            self.state(Axiom::Same(names));
        }
        let signed = if self.chance(0.3) { !concept } else { concept };
        if self.chance(0.4) {
            self.grade(Axiom::Instance(subject, signed));
            self.ask(objects[0], *filler);
        } else {
            self.ask(subject, signed);
        }
    }
}
