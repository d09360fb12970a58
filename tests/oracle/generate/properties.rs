//! Property chains, disjoint properties and the top properties.

use super::Feature::*;
use super::Generator;
use fzowl::kb::*;

impl Generator {
    /// Whether number restrictions may have this role, by the axioms so far.
    pub(super) fn may_count(&self, role: Role) -> bool {
        self.has(Unrestricted) || !self.case.composite_roles().contains(&role.property)
    }

    pub(super) fn simple_role(&mut self) -> Role {
        let role = self.role();
        if self.may_count(role) { role } else { self.oriented(self.case.all()[0]) }
    }

    fn oriented(&mut self, property: PropertyId) -> Role {
        let role = Role::from(property);
        if self.sometimes(Inverses, 0.25) { role.inverse() } else { role }
    }

    /// Comes before the concepts, which need to know the simple properties. The first stays simple.
    pub(super) fn property_axioms(&mut self) {
        let properties = self.case.all::<PropertyId>();
        if self.has(Chains) {
            (0..self.rng.u8(1..=3)).for_each(|_| self.chain(&properties));
        }
        if self.has(Counting) && properties.len() > 1 && self.chance(0.6) {
            let pair = self.distinct(2);
            let axiom = Axiom::RoleInclusion(self.oriented(pair[0]), pair[1].into());
            self.grade(axiom);
        }
        if self.has(Disjointness) {
            self.disjoint_roles();
        }
        if self.has(Top) {
            self.top_role(&properties);
        }
    }

    /// An axiom that makes a property composite, from earlier properties and itself.
    fn chain(&mut self, properties: &[PropertyId]) {
        let rank = self.rng.usize(1..properties.len());
        let lower =
            if self.sometimes(Unrestricted, 0.6) { properties } else { &properties[..rank] };
        let [first, second, third] = [(); 3].map(|()| {
            let property = self.pick(lower);
            self.oriented(property)
        });
        let sup = if self.chance(0.4) {
            self.oriented(properties[rank])
        } else {
            properties[rank].into()
        };
        let links = match self.rng.u8(..12) {
            0..4 => vec![first, second],
            4 => vec![first, second, third],
            5 | 6 => vec![sup, first],
            7 | 8 => vec![first, sup],
            9 => vec![sup, sup],
            _ => {
                self.state(Axiom::Transitive(sup.property));
                if rank > 1 && self.chance(0.7) {
                    self.state(Axiom::Transitive(properties[1]));
                    self.grade(Axiom::RoleInclusion(properties[1].into(), sup));
                    return self.path(&[properties[1].into(), properties[1].into(), sup], sup);
                }
                self.grade(Axiom::RoleInclusion(first, sup));
                return self.path(&[first, sup], sup);
            }
        };
        self.grade(Axiom::Chain(links.clone(), sup));
        match self.rng.u8(..10) {
            0 | 1 => self.grade(Axiom::RoleInclusion(second, sup)),
            2 => self.state(Axiom::RoleEquivalence(vec![sup, sup.inverse()])),
            _ => {}
        }
        self.path(&links, sup);
    }

    /// Asserts a path along the links, named at first and then unnamed, and gives `sup` an effect.
    fn path(&mut self, links: &[Role], sup: Role) {
        let start = self.any();
        let (named, unnamed) = links.split_at(self.rng.usize(..=links.len()));
        let end = named.iter().fold(start, |a, &role| {
            let b = self.distinct(1)[0];
            self.grade(Axiom::Related(a, role, b));
            b
        });
        let (last, effect) = (self.class(), self.class());
        let rest = unnamed.iter().rfold(last.clone(), |rest, &role| Concept::some(role, rest));
        self.grade(Axiom::Instance(end, rest));
        let axiom = match self.rng.u8(..5) {
            0 => Axiom::Domain(sup, effect.clone()),
            1 => Axiom::Range(sup, effect.clone()),
            2 => Axiom::subclass(Concept::some(sup, last.clone()), effect.clone()),
            _ => Axiom::Instance(start, Concept::all(sup, effect.clone())),
        };
        self.grade(axiom);
        let reached = Concept::some(sup, Concept::and([last.clone(), effect.clone()]));
        let asked = self.pick(&[Concept::some(sup, last), reached, effect]);
        self.ask(start, asked);
    }

    fn disjoint_roles(&mut self) {
        let (first, second) = (self.simple_role(), self.simple_role());
        let second = if first == second { first.inverse() } else { second };
        let mut roles = vec![first, second];
        roles.extend(Some(self.simple_role()).filter(|it| !roles.contains(it) && self.chance(0.2)));
        self.state(Axiom::DisjointRoles(roles));
        if self.chance(0.2) {
            self.state(Axiom::subclass(Concept::HasSelf(first), Concept::Bottom));
        }
        // Both links from one individual, to ends that something else may force together.
        let ends = self.distinct(2);
        let (b, c) = (ends[0], ends[1]);
        let a = if self.chance(0.6) { c } else { self.any() };
        self.grade(Axiom::Related(a, first, b));
        let ends = [Concept::Nominal(c), self.enumeration(), self.class(), self.concept(1)];
        let end = self.pick(&ends);
        self.grade(Axiom::Instance(a, Concept::some(second, end)));
        let asked =
            self.pick(&[!Concept::value(second, b), Concept::some(second, !Concept::Nominal(b))]);
        self.ask(a, asked);
    }

    fn top_role(&mut self, others: &[PropertyId]) {
        let top: PropertyId =
            self.case.signature.entity("http://www.w3.org/2002/07/owl#topObjectProperty");
        self.state(Axiom::TopRole(top));
        if others.len() > 1 && self.chance(0.15) {
            self.grade(Axiom::RoleInclusion(top.into(), others[others.len() - 1].into()));
        }
        let (a, filler) = (self.any(), self.concept(1));
        let everywhere = Concept::all(top, filler.clone());
        let axiom = match self.rng.u8(..4) {
            0 => Axiom::Instance(a, Concept::or([everywhere, self.class()])),
            1 => Axiom::subclass(self.class(), everywhere),
            2 => Axiom::subclass(Concept::some(top, self.class()), filler.clone()),
            _ => Axiom::Instance(a, everywhere),
        };
        self.grade(axiom);
        let (b, asked) = (self.any(), Concept::all(self.role(), filler.clone()));
        let asked = self.pick(&[asked, filler]);
        self.ask(b, asked);
    }

    /// Comes last, since OWL 2 DL has the top data property only above another.
    pub(super) fn top_data_property(&mut self) {
        let sub = self.any();
        let top = self.case.signature.entity("http://www.w3.org/2002/07/owl#topDataProperty");
        self.state(Axiom::TopDataProperty(top));
        self.grade(Axiom::DataInclusion(sub, top));
    }
}
