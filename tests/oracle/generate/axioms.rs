//! Random terminologies and assertions.

use super::Feature::*;
use super::{Generator, is_assertion};
use crate::semantics::{Interpretation, Semantics};
use fzowl::kb::*;

impl Generator {
    pub(super) fn terminology(&mut self) {
        self.definitions();
        self.primitive_axioms();
        self.role_axioms();
        if self.has(General) {
            (0..self.rng.u8(1..=2)).for_each(|_| self.general_axiom());
        }
        if self.has(Numbers) {
            self.data_axioms();
        }
        if self.has(Variables) {
            (0..self.rng.u8(..=2)).for_each(|_| self.constraint());
        }
    }

    /// Each class but the last may be defined, or included, in terms of later ones.
    fn definitions(&mut self) {
        let classes = self.case.all::<ClassId>();
        for (index, &class) in classes[..classes.len() - 1].iter().enumerate() {
            self.first_class = if self.sometimes(General, 0.5) { 0 } else { index + 1 };
            if self.chance(0.3) {
                let body = self.small_concept();
                self.state(Axiom::Equivalence(vec![class.into(), body]));
                continue;
            }
            for _ in 0..self.pick(&[0, 1, 1, 1, 2]) {
                let axiom =
                    Axiom::Inclusion(class.into(), self.small_concept(), self.stated_implication());
                self.grade(axiom);
            }
        }
        self.first_class = 0;
    }

    fn small_concept(&mut self) -> Concept {
        let depth = self.pick(&[0, 1, 1, 1, 2]);
        self.concept(depth)
    }

    fn stated_implication(&mut self) -> Option<Implication> {
        if self.sometimes(Families, 0.7) || self.sometimes(General, 0.2) {
            self.implication()
        } else {
            None
        }
    }

    /// The filler of a domain or range: where there must be no cycles, the undefined last class.
    fn domain(&mut self) -> Concept {
        if self.has(General) {
            return self.small_concept();
        }
        let last = Concept::from(*self.case.all::<ClassId>().last().unwrap());
        if self.chance(0.2) { !last } else { last }
    }

    fn primitive_axioms(&mut self) {
        let mut classes = self.distinct::<ClassId>(3);
        classes.retain(|&class| self.has(General) || !self.case.is_defined(class));
        if classes.len() > 1 && self.chance(0.12) {
            self.state(Axiom::Disjoint(classes.iter().map(|&class| class.into()).collect()));
        }
        if !classes.is_empty() && self.chance(0.1) {
            self.state(Axiom::CrispClass(classes[0]));
        }
        for make in [Axiom::Domain, Axiom::Range] {
            if self.chance(0.15) {
                let axiom = make(self.role(), self.domain());
                self.grade(axiom);
            }
        }
    }

    fn general_axiom(&mut self) {
        let (first, second) = (self.small_concept(), self.small_concept());
        let axiom = match self.rng.u8(..12) {
            0 => return self.state(Axiom::Disjoint(vec![first, second])),
            1 => Axiom::Equivalence(vec![first, second]),
            2 => Axiom::Equivalence(vec![self.class(), self.class(), second]),
            3 => Axiom::subclass(Concept::Top, second),
            4 | 5 => Axiom::subclass(self.class(), Concept::some(self.role(), second)),
            _ => Axiom::Inclusion(first, second, self.stated_implication()),
        };
        self.grade(axiom);
    }

    pub(super) fn role_axioms(&mut self) {
        if self.has(Functional) {
            for _ in 0..self.pick(&[1, 1, 2]) {
                let role = self.role();
                self.state(Axiom::Functional(role));
            }
        }
        if self.has(Roles) {
            (0..self.rng.u8(1..=3)).for_each(|_| self.role_axiom());
            if self.sometimes(Modifiers, 0.6) {
                self.modified_role();
            }
        }
    }

    fn role_axiom(&mut self) {
        let properties = self.distinct::<PropertyId>(2);
        let (property, role) = (properties[0], Role::from(properties[0]));
        let other = properties.get(1).map_or(role.inverse(), |&other| other.into());
        let other = if self.chance(0.25) { other.inverse() } else { other };
        match self.rng.u8(..12) {
            0..4 => self.grade(Axiom::RoleInclusion(role, other)),
            4 => self.grade(Axiom::RoleEquivalence(vec![role, other])),
            5 => self.state(Axiom::RoleEquivalence(vec![role, other.inverse()])),
            6 => self.state(Axiom::RoleEquivalence(vec![role, role.inverse()])),
            7 => self.grade(Axiom::Reflexive(property)),
            8 => self.state(Axiom::CrispRole(property)),
            _ => self.state(Axiom::Transitive(property)),
        }
    }

    /// Only with a modifier that keeps 0, since any other links every two elements.
    fn modified_role(&mut self) {
        let modifier = self.any();
        let world = Interpretation::empty(&self.case, 1);
        let semantics = Semantics { case: &self.case, world: &world, slack: 0.0 };
        let keeps_zero =
            semantics.concept(&Concept::Modified(modifier, Concept::Bottom.into()), 0) == 0.0;
        if let ([role, base], true) = (&self.distinct(2)[..], keeps_zero) {
            self.state(Axiom::ModifiedRole(*role, modifier, *base));
        }
    }

    fn data_axioms(&mut self) {
        if self.chance(0.3) {
            let space = DataRange::Space(self.pick(&[ValueSpace::Integer, ValueSpace::Number]));
            let range = if self.rng.bool() && !self.has(Literals) { space } else { self.range(1) };
            let axiom = Axiom::DataRange(self.any(), range);
            self.grade(axiom);
        }
        if self.chance(0.12) {
            let axiom = Axiom::DataDomain(self.any(), self.domain());
            self.grade(axiom);
        }
        if let ([sub, sup], true) = (&self.distinct(2)[..], self.chance(0.3)) {
            self.grade(Axiom::DataInclusion(*sub, *sup));
        }
    }

    fn constraint(&mut self) {
        let mut sum = LinearExpression::default();
        for variable in self.distinct(2).into_iter().take(self.rng.usize(1..=2)) {
            sum.terms.push((self.pick(&[1.0, 1.0, 2.0, -1.0]), Quantity::Variable(variable)));
        }
        sum.constant = -self.tenths(0..=9) * sum.terms[0].0.signum();
        let axiom = Axiom::Constraint(sum, self.comparison());
        self.state(axiom);
    }

    pub(super) fn assertions(&mut self) {
        // Families that assert much themselves would seldom have a model otherwise.
        let asserts_much = self.case.stated().any(is_assertion);
        for _ in 0..self.rng.u8(if asserts_much { 0..=1 } else { 1..=3 }) {
            let concept = if self.chance(0.3) { self.class() } else { self.small_concept() };
            let axiom = Axiom::Instance(self.any(), concept);
            self.grade(axiom);
        }
        if !asserts_much || self.chance(0.3) {
            self.links();
        }
        if self.sometimes(Numbers, 0.4) {
            let axiom = Axiom::HasValue(self.any(), self.any(), self.literal().into());
            self.grade(axiom);
        }
    }

    pub(super) fn links(&mut self) {
        let linked = self.has(Functional) || self.has(Roles);
        for _ in 0..self.rng.u8(if linked { 1..=3 } else { 0..=1 }) {
            let object = self.distinct(1)[0];
            let axiom = Axiom::Related(self.any(), self.role(), object);
            self.grade(axiom);
        }
        if self.has(Functional) || self.has(Nominals) {
            let individuals = self.distinct(2);
            match self.rng.u8(..8) {
                0 if !self.case.unique_names => self.state(Axiom::Same(individuals)),
                1 => self.state(Axiom::Different(individuals)),
                _ => {}
            }
        }
    }
}
