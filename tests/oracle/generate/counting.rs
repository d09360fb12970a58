//! Number restrictions and enumerations, with numbers so small that they meet.

use super::Feature::*;
use super::Generator;
use fzowl::kb::Comparison::{AtLeast, AtMost, Equal};
use fzowl::kb::*;

impl Generator {
    /// A comparison with a number, mostly a demand for two or a limit of one or two.
    fn bound(&mut self) -> (Comparison, u32) {
        match self.rng.u8(..10) {
            0..4 => (AtLeast, self.pick(&[0, 1, 2, 2, 2, 2, 2, 3, 3])),
            4..9 => (AtMost, self.pick(&[0, 1, 1, 1, 1, 2, 2])),
            _ => (Equal, self.pick(&[0, 1, 1, 1, 2, 2])),
        }
    }

    pub(super) fn cardinality(&mut self, filler: Concept) -> Concept {
        let bound = self.bound();
        let filler = if self.chance(0.3) { Concept::Top } else { filler };
        count(bound, self.simple_role(), filler)
    }

    pub(super) fn enumeration(&mut self) -> Concept {
        let size = self.pick(&[1, 2, 2, 3]);
        Concept::one_of(self.distinct(size))
    }

    fn filler(&mut self) -> Concept {
        match self.rng.u8(..10) {
            0..3 => Concept::Top,
            3..7 => self.class(),
            7 => !self.class(),
            _ => self.concept(1),
        }
    }

    /// A limit at an individual, and demands that press on it.
    pub(super) fn counting(&mut self) {
        let (a, role) = (self.any(), self.simple_role());
        let (most, filler) = (self.pick(&[1, 1, 2, 2, 3]), self.filler());
        self.grade(Axiom::Instance(a, count((AtMost, most), role, filler.clone())));
        for _ in 0..self.rng.u8(1..=2) {
            let below = self.find(|axiom| match *axiom {
                Axiom::RoleInclusion(sub, sup) if sup == role => Some(sub),
                Axiom::RoleInclusion(sub, sup) if sup == role.inverse() => Some(sub.inverse()),
                _ => None,
            });
            let role = below.filter(|_| self.rng.bool()).unwrap_or(role);
            let filler = if self.rng.bool() { filler.clone() } else { self.filler() };
            self.demand(a, role, most, filler);
        }
    }

    /// Gives the individual about `number` neighbours.
    fn demand(&mut self, a: IndividualId, role: Role, number: u32, filler: Concept) {
        let about = self.pick(&[1, number, number, number + 1]);
        match self.rng.u8(..6) {
            0 | 1 => {
                for b in self.distinct(number as usize + 1) {
                    self.grade(Axiom::Related(a, role, b));
                    if self.chance(0.6) {
                        self.grade(Axiom::Instance(b, filler.clone()));
                    }
                }
            }
            2 if self.has(Nominals) => {
                // Unnamed elements link back to the individual, which limits how many there are.
                let class = if self.chance(0.3) { Concept::Top } else { self.class() };
                self.grade(Axiom::subclass(class.clone(), Concept::value(role.inverse(), a)));
                let many = count((AtLeast, about), self.simple_role(), class.clone());
                let axiom = match self.rng.bool() {
                    true => Axiom::Instance(self.any(), many),
                    false => Axiom::subclass(class, many),
                };
                self.grade(axiom);
            }
            3 if self.has(Inverses) => {
                // A neighbour counts the individual among its own.
                let back = self.pick(&[(AtMost, 1), (AtMost, 1), (AtLeast, 2)]);
                let back = count(back, role.inverse(), self.filler());
                let other = Concept::some(role.inverse(), self.class());
                let filler = Concept::and([back, other]);
                self.grade(Axiom::Instance(a, count((AtLeast, about), role, filler)));
            }
            _ => self.grade(Axiom::Instance(a, count((AtLeast, about), role, filler))),
        }
    }

    /// Data properties with a handful of values, which ranges, keys and rules share.
    pub(super) fn small_data_signature(&mut self) {
        for property in self.case.declare("t", 2) {
            if self.chance(0.2) {
                self.state(Axiom::DataFunctional(property));
                self.state(Axiom::CrispDataProperty(property));
            } else if self.chance(0.15) {
                let axiom = self.pick(&[Axiom::DataFunctional, Axiom::CrispDataProperty]);
                self.state(axiom(property));
            }
        }
        let numbers = (-1..=4).map(f64::from).chain([0.5]).map(Value::Number);
        let others = [Value::Boolean(false), Value::Boolean(true), Value::String("a".into())];
        numbers.chain(others).for_each(|value| self.offer(value));
    }

    /// Lets the search try a value.
    pub(super) fn offer(&mut self, value: Value) {
        if !self.case.values.contains(&value) {
            self.case.values.push(value);
        }
    }

    pub(super) fn small_value(&mut self) -> Value {
        match self.rng.u8(..20) {
            0 => Value::Boolean(self.rng.bool()),
            1 | 2 if self.has(Rules) => {
                let text = Value::String(self.pick(&["a", "ab"]).into());
                self.offer(text.clone());
                text
            }
            _ => Value::Number(self.pick(&[0.0, 1.0, 1.0, 2.0, 2.0, 3.0])),
        }
    }

    /// A range that mostly has one to four values above 0.
    pub(super) fn small_range(&mut self) -> DataRange {
        let integers = DataRange::Space(ValueSpace::Integer);
        let low = f64::from(self.rng.u8(..=2));
        let high = low + f64::from(self.rng.u8(..=2));
        let between = [(AtLeast, low), (AtMost, high)];
        let [from, to] = between.map(|(op, end)| DataRange::Compare(op, end.into()));
        let peak = DataRange::Fuzzy(MembershipFunction::Triangular(low - 2.0, low, low + 2.0));
        match self.rng.u8(..20) {
            0..5 => DataRange::And(vec![integers, from, to]),
            5..9 => DataRange::Or(self.few(|this| DataRange::value(this.small_value()))),
            9 | 10 => DataRange::value(self.small_value()),
            11 => DataRange::Space(ValueSpace::Boolean),
            12..15 => DataRange::And(vec![integers, peak]),
            15 => peak,
            16 => DataRange::And(vec![from, to]),
            17 => DataRange::Not(self.small_range().into()),
            _ => DataRange::Space(ValueSpace::Any),
        }
    }

    pub(super) fn small_data_restriction(&mut self) -> Concept {
        let range = if self.sometimes(Numbers, 0.4) { self.range(1) } else { self.small_range() };
        if self.sometimes(DataCounting, 0.65) {
            let (op, number) = self.bound();
            Concept::DataCardinality(op, number, self.any(), range.into())
        } else if self.chance(0.65) {
            Concept::data_some(self.any(), range)
        } else {
            Concept::data_all(self.any(), range)
        }
    }

    pub(super) fn small_data_axioms(&mut self) {
        let pair = self.distinct(2);
        if self.chance(0.25) {
            self.grade(Axiom::DataInclusion(pair[0], pair[1]));
        } else if self.sometimes(Disjointness, 0.6) {
            self.state(Axiom::DisjointDataProperties(pair));
        }
        if self.chance(0.15) {
            let axiom = Axiom::DataRange(self.any(), self.small_range());
            self.grade(axiom);
        }
        for _ in 0..self.rng.u8(1..=2) {
            let axiom = Axiom::HasValue(self.any(), self.any(), self.small_value().into());
            self.grade(axiom);
        }
        let a = self.any();
        for _ in 0..if self.has(DataCounting) { 2 } else { self.rng.u8(..2) } {
            let axiom = Axiom::Instance(a, self.small_data_restriction());
            self.grade(axiom);
        }
    }

    /// A restriction on the same property that may follow from the given one.
    pub(super) fn recount(&mut self, concept: &Concept) -> Option<Concept> {
        let (op, number) = self.bound();
        Some(match concept.clone() {
            Concept::Cardinality(_, _, role, filler) | Concept::Some(role, filler)
                if self.has(Counting) && self.may_count(role) =>
            {
                let other = if self.rng.bool() { *filler.clone() } else { self.filler() };
                match self.rng.u8(..6) {
                    0 => Concept::all(role, other),
                    1 => Concept::some(role, Concept::and([*filler, self.class()])),
                    _ => count((op, number), role, other),
                }
            }
            Concept::DataCardinality(_, _, t, range) | Concept::DataSome(t, range)
                if self.has(SmallData) =>
            {
                let range = if self.chance(0.3) { *range } else { self.small_range() };
                match self.rng.u8(..4) {
                    0 => Concept::data_all(t, range),
                    1 | 2 if self.has(DataCounting) => {
                        Concept::DataCardinality(op, number, t, range.into())
                    }
                    _ => Concept::data_some(t, range),
                }
            }
            _ => return None,
        })
    }
}

fn count((op, number): (Comparison, u32), role: Role, filler: Concept) -> Concept {
    Concept::Cardinality(op, number, role, filler.into())
}
