//! Random concepts.

use super::Feature::*;
use super::Generator;
use fzowl::kb::*;

impl Generator {
    pub(super) fn role(&mut self) -> Role {
        let role = Role::from(self.any::<PropertyId>());
        if self.sometimes(Roles, 0.25) || self.sometimes(Inverses, 0.25) {
            role.inverse()
        } else {
            role
        }
    }

    pub(super) fn class(&mut self) -> Concept {
        let classes = self.case.all::<ClassId>();
        self.pick(&classes[self.first_class..]).into()
    }

    /// A concept nested at most `depth` deep.
    pub(super) fn concept(&mut self, depth: usize) -> Concept {
        if depth == 0 || self.chance(0.15) {
            return self.atom();
        }
        let operand = |this: &mut Self| this.concept(depth - 1);
        if self.sometimes(Aggregates, 0.45) {
            return self.aggregate(depth - 1);
        } else if self.sometimes(Quantifiers, 0.25) {
            return self.quantified(depth - 1);
        } else if self.sometimes(Counting, 0.35) {
            let filler = operand(self);
            return self.cardinality(filler);
        } else if self.sometimes(Modifiers, 0.2) {
            return Concept::Modified(self.any(), operand(self).into());
        } else if self.sometimes(Families, 0.15) {
            return Concept::Implies(
                self.implication(),
                operand(self).into(),
                operand(self).into(),
            );
        }
        match self.rng.u8(..12) {
            0 => !operand(self),
            1..4 => Concept::And(self.family(), self.few(operand)),
            4..6 => Concept::Or(self.family(), self.few(operand)),
            6..10 => Concept::some(self.role(), operand(self)),
            _ => Concept::all(self.role(), operand(self)),
        }
    }

    fn family(&mut self) -> Connective {
        if self.sometimes(Families, 0.5) {
            self.pick(&[Connective::Goedel, Connective::Lukasiewicz])
        } else {
            Connective::Logic
        }
    }

    fn atom(&mut self) -> Concept {
        let atom = if self.sometimes(SmallData, 0.25) {
            self.small_data_restriction()
        } else if self.has(Counting) && self.sometimes(Nominals, 0.15) {
            self.enumeration()
        } else if self.sometimes(Numbers, 0.45) {
            self.data_restriction()
        } else if self.sometimes(Nominals, 0.35) {
            self.nominal()
        } else if self.sometimes(Variables, 0.15) {
            self.variable()
        } else if self.sometimes(Roles, 0.05) {
            Concept::HasSelf(self.role())
        } else if self.sometimes(Families, 0.08) {
            Concept::Constant(self.tenths(1..=9))
        } else if self.chance(0.04) {
            self.pick(&[
                Concept::Top,
                Concept::Top,
                Concept::Bottom,
                Concept::and([]),
                Concept::or([]),
            ])
        } else {
            self.class()
        };
        if self.chance(0.15) { !atom } else { atom }
    }

    fn variable(&mut self) -> Concept {
        Concept::Variable(self.case.all()[0])
    }

    fn nominal(&mut self) -> Concept {
        match self.rng.u8(..6) {
            0 => Concept::Nominal(self.any()),
            1 => Concept::Weighted(self.tenths(5..=9), Concept::Nominal(self.any()).into()),
            _ => Concept::value(self.role(), self.any()),
        }
    }

    fn aggregate(&mut self, depth: usize) -> Concept {
        use Aggregation::*;
        match self.rng.u8(..12) {
            0 => Concept::Weighted(self.tenths(0..=10), self.concept(depth).into()),
            1..4 => {
                let bound = if self.sometimes(Variables, 0.4) {
                    self.variable()
                } else {
                    Concept::Constant(self.tenths(0..=10))
                };
                Concept::Threshold(self.comparison(), bound.into(), self.concept(depth).into())
            }
            4 => {
                let quantifier = DataRange::Fuzzy(self.shape(|step| f64::from(step) / 5.0));
                let individuals = self.distinct(3);
                Concept::SigmaCount(
                    self.role(),
                    self.concept(depth).into(),
                    individuals,
                    quantifier.into(),
                )
            }
            _ => {
                let sums = [WeightedSum, WeightedSumZero, Owa];
                let others = [WeightedMinimum, WeightedMaximum, Choquet, Sugeno, QuasiSugeno];
                let kind = self
                    .pick(&[&sums[..], &others, &[SugenoIntegral, QuasiSugenoIntegral]].concat());
                let heaviest = if sums.contains(&kind) { 6 } else { 10 };
                Concept::Aggregate(
                    kind,
                    self.few(|this| (this.tenths(0..=heaviest), this.concept(depth))),
                )
            }
        }
    }
}
