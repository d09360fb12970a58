//! Horn terminologies over many named classes, as saturation takes them.

use super::Generator;
use fzowl::Question;
use fzowl::kb::*;

impl Generator {
    pub(super) fn horn(&mut self) {
        let classes = self.case.count::<ClassId>();
        (0..self.rng.usize(classes - 1..=classes + 2)).for_each(|_| self.horn_axiom());
        self.role_axioms();
        if self.chance(0.6) {
            for _ in 0..self.rng.u8(1..=3) {
                let axiom = Axiom::Instance(self.any(), self.horn_concept(1));
                self.grade(axiom);
            }
            self.links();
        }
        self.questions();
        let (sub, sup) = (self.class(), self.class());
        self.case.questions[0] = Question::Subsumption(sub, sup, None);
    }

    fn horn_axiom(&mut self) {
        let axiom = match self.rng.u8(..24) {
            0..6 => Axiom::subclass(self.class(), self.class()),
            6..10 => Axiom::subclass(self.class(), Concept::some(self.role(), self.class())),
            10..12 => Axiom::subclass(self.class(), self.horn_concept(2)),
            12..16 => Axiom::subclass(self.horn_concept(2), self.class()),
            16 => Axiom::subclass(self.horn_concept(1), self.horn_concept(1)),
            17 => Axiom::subclass(self.class(), Concept::all(self.role(), self.class())),
            18 => self.pick(&[Axiom::Domain, Axiom::Range])(self.role(), self.class()),
            19 => {
                let classes = self.distinct::<ClassId>(2).into_iter().map(Concept::from);
                return self.state(Axiom::Disjoint(classes.collect()));
            }
            _ => {
                let definition = Axiom::Equivalence(vec![self.class(), self.horn_concept(2)]);
                return if self.chance(0.25) {
                    self.grade(definition)
                } else {
                    self.state(definition)
                };
            }
        };
        if self.chance(0.3) { self.state(axiom) } else { self.grade(axiom) }
    }

    fn horn_concept(&mut self, depth: usize) -> Concept {
        let operand = |this: &mut Self| match this.rng.u8(..20) {
            0 => Concept::Top,
            1..6 => this.horn_concept(depth - 1),
            _ => this.class(),
        };
        match self.rng.u8(..5) {
            _ if depth == 0 => self.class(),
            0 => self.class(),
            1 | 2 => Concept::and(self.few(operand)),
            _ => Concept::some(self.role(), operand(self)),
        }
    }
}
