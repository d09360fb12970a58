//! Where, and by how much, an interpretation falls short of an axiom.

use super::{Semantics, truth};
use fzowl::kb::*;

/// Something in an interpretation that has a degree or a value.
#[derive(Clone, Copy, Debug)]
pub enum Place<'a> {
    Concept(&'a Concept, usize),
    Link(Role, usize, usize),
    Datum(DataPropertyId, usize, &'a Value),
    /// Whether two individuals are one element.
    Same(IndividualId, IndividualId),
    /// Whether they are two.
    Different(IndividualId, IndividualId),
    Variables,
    /// Nothing that an interpretation decides.
    Fixed,
}

/// One instance of an axiom that does not hold.
#[derive(Clone, Copy, Debug)]
pub struct Breach<'a> {
    pub gap: f64,
    /// What is too high, given the other.
    pub high: Place<'a>,
    /// What is too low, given the other.
    pub low: Place<'a>,
}

impl<'a> Semantics<'a> {
    /// The first breach that is wider than `tolerance`, with its axiom where it has one.
    pub fn first_breach(&self, tolerance: f64) -> Option<(Option<&'a Axiom>, Breach<'a>)> {
        let mut found = None;
        self.breaches(&mut |axiom, breach| {
            if breach.gap > tolerance {
                found.get_or_insert((axiom, breach));
            }
            found.is_none()
        });
        found
    }

    /// Reports every breach; once `report` has returned false, only the rest of that axiom's.
    pub fn breaches(&self, report: &mut dyn FnMut(Option<&'a Axiom>, Breach<'a>) -> bool) {
        let mut audit =
            Audit { of: *self, report, known: None, axiom: None, degree: 1.0, go_on: true };
        audit.settings();
        for (axiom, degree) in &self.case.axioms {
            if !audit.go_on {
                return;
            }
            (audit.axiom, audit.degree) = (Some(axiom), self.in_logic(*degree));
            audit.assertion(axiom);
            for x in self.world.elements() {
                audit.element(axiom, x);
            }
        }
    }

    pub fn at(&self, place: Place) -> f64 {
        match place {
            Place::Concept(concept, x) => self.concept(concept, x),
            Place::Link(role, x, y) => self.world.link(role, x, y),
            Place::Datum(property, x, value) => self.world.datum(property, x, value),
            Place::Same(a, b) => truth(self.world.element(a) == self.world.element(b)),
            Place::Different(a, b) => 1.0 - self.at(Place::Same(a, b)),
            _ => 0.0,
        }
    }
}

struct Audit<'a, 'r> {
    of: Semantics<'a>,
    report: &'r mut dyn FnMut(Option<&'a Axiom>, Breach<'a>) -> bool,
    /// The values that the variables of rules range over, once a rule has needed them.
    known: Option<Vec<Value>>,
    axiom: Option<&'a Axiom>,
    degree: f64,
    go_on: bool,
}

impl<'a> Audit<'a, '_> {
    fn gap(&mut self, gap: f64, high: Place<'a>, low: Place<'a>) {
        assert!(!gap.is_nan());
        if gap > self.of.slack {
            self.go_on &= (self.report)(self.axiom, Breach { gap, high, low });
        }
    }

    fn require(&mut self, holds: bool, place: Place<'a>) {
        self.gap(if holds { 0.0 } else { 0.5 }, place, place);
    }

    fn at_least(&mut self, place: Place<'a>) {
        self.gap(self.degree - self.of.at(place), Place::Fixed, place);
    }

    /// How far (x ⇒ y) ≥ degree is from holding, measured so that it has no jumps.
    fn shortfall(&self, implication: Option<Implication>, x: f64, y: f64) -> f64 {
        match self.of.stated(implication) {
            Implication::Inclusion if self.degree > 0.0 => x - y,
            Implication::Goedel => x.min(self.degree) - y,
            other => self.degree - self.of.implies(other, x, y),
        }
    }

    fn include(&mut self, sub: Place<'a>, sup: Place<'a>, implication: Option<Implication>) {
        let x = self.of.at(sub);
        if x > 0.0 {
            self.gap(self.shortfall(implication, x, self.of.at(sup)), sub, sup);
        }
    }

    fn exclude(&mut self, first: Place<'a>, second: Place<'a>) {
        let overlap = self.of.at(first).min(self.of.at(second));
        self.gap(overlap / 2.0, first, Place::Fixed);
        self.gap(overlap / 2.0, second, Place::Fixed);
    }

    fn crisp(&mut self, degree: f64, place: Place<'a>) {
        self.gap(degree.min(1.0 - degree), place, place);
    }

    fn identify(&mut self, individuals: &[IndividualId], same: bool) {
        for (&a, &b) in pairs(individuals) {
            let place = if same { Place::Same(a, b) } else { Place::Different(a, b) };
            self.gap((1.0 - self.of.at(place)) / 2.0, Place::Fixed, place);
        }
    }

    /// What the knowledge base demands outside its axioms.
    fn settings(&mut self) {
        let case = self.of.case;
        if case.unique_names {
            self.identify(&case.all(), false);
        }
        // An element has one share, under whichever of its names the links are stated.
        let quantified = if self.of.world.open.is_empty() { Vec::new() } else { case.quantified() };
        for concept in quantified {
            let Concept::Quantified(_, role, filler) = concept else { continue };
            for x in self.of.world.elements() {
                for (&(a, first), &(b, second)) in pairs(&self.of.shares(*role, filler, x)) {
                    self.gap((first - second).abs(), Place::Fixed, Place::Different(a, b));
                }
            }
        }
        for (variable, &value) in case.signature.entities().zip(&self.of.world.variables) {
            let kind = case.signature.variable_kind(variable);
            if kind != VariableKind::Free {
                self.gap((-value).max(value - 1.0), Place::Variables, Place::Variables);
            }
            if kind == VariableKind::Binary {
                self.crisp(value, Place::Variables);
            }
        }
    }

    /// The axioms that speak of no arbitrary element.
    fn assertion(&mut self, axiom: &'a Axiom) {
        let element = |a: &IndividualId| self.of.world.element(*a);
        match axiom {
            Axiom::Instance(a, concept) => self.at_least(Place::Concept(concept, element(a))),
            Axiom::Related(a, role, b) => self.at_least(Place::Link(*role, element(a), element(b))),
            Axiom::HasValue(a, t, v) => self.at_least(Place::Datum(*t, element(a), &v.value)),
            Axiom::Same(all) => self.identify(all, true),
            Axiom::Different(all) => self.identify(all, false),
            Axiom::Constraint(sum, op) => {
                self.require(self.of.satisfies(sum, *op, 0), Place::Variables)
            }
            Axiom::Key(class, roles, data) => {
                pairs(&self.of.case.all())
                    .for_each(|(&a, &b)| self.key(class, roles, data, [a, b]));
            }
            Axiom::Rule(rule) => self.rule(rule),
            Axiom::Unsupported(..) => panic!("no meaning for {axiom:?}"),
            _ => {}
        }
    }

    /// Two individuals that are different elements must have 0 in some part of a key.
    fn key(
        &mut self,
        class: &'a Concept,
        roles: &[Role],
        data: &[DataPropertyId],
        pair: [IndividualId; 2],
    ) {
        let (of, world) = (self.of, self.of.world);
        let ends = pair.map(|a| world.element(a));
        if ends[0] == ends[1] {
            return;
        }
        let by_degree = |p: &Place, q: &Place| of.at(*p).total_cmp(&of.at(*q));
        let weaker = |[p, q]: [Place<'a>; 2]| std::cmp::min_by(p, q, by_degree);
        let objects = roles.iter().map(|&role| {
            let named = world.individuals.iter();
            named.map(|&z| weaker(ends.map(|x| Place::Link(role, x, z)))).max_by(by_degree)
        });
        let values = data.iter().map(|&t| {
            let values = world.values(t, ends[0]).iter();
            values.map(|(v, _)| weaker(ends.map(|x| Place::Datum(t, x, v)))).max_by(by_degree)
        });
        let shared = objects.chain(values).map(|best| best.unwrap_or(Place::Fixed));
        let weakest =
            shared.fold(weaker(ends.map(|x| Place::Concept(class, x))), |p, q| weaker([q, p]));
        self.gap(of.at(weakest), weakest, Place::Same(pair[0], pair[1]));
    }

    fn rule(&mut self, rule: &'a Rule) {
        let of = self.of;
        let known = self.known.take().unwrap_or_else(|| of.known_values());
        of.bindings(rule, &known, &mut |binding, body, weakest| {
            let heads = rule.head.iter().map(|atom| of.atom(atom, binding));
            for (head, place) in heads.chain(rule.head.is_empty().then_some((0.0, Place::Fixed))) {
                self.gap(self.shortfall(None, body, head), weakest, place);
            }
        });
        self.known = Some(known);
    }

    /// Follows each path on from `y`, which `x` reaches to this degree over a weakest link.
    fn chain(
        &mut self,
        links: &[Role],
        sup: Role,
        [x, y]: [usize; 2],
        degree: f64,
        weakest: Place<'a>,
    ) {
        let of = self.of;
        let Some((&role, rest)) = links.split_first() else {
            let shortcut = Place::Link(sup, x, y);
            return self.gap(self.shortfall(None, degree, of.at(shortcut)), weakest, shortcut);
        };
        for (z, link) in of.world.successors(role, y) {
            let is_weaker = matches!(weakest, Place::Fixed) || link <= of.at(weakest);
            let weakest = if is_weaker { Place::Link(role, y, z) } else { weakest };
            self.chain(rest, sup, [x, z], of.and(Connective::Logic, degree, link), weakest);
        }
    }

    fn element(&mut self, axiom: &'a Axiom, x: usize) {
        let world = self.of.world;
        let here = |concept| Place::Concept(concept, x);
        match axiom {
            Axiom::Inclusion(sub, sup, kind) => self.include(here(sub), here(sup), *kind),
            Axiom::Equivalence(all) => pairs(all).for_each(|(c, d)| {
                self.include(here(c), here(d), None);
                self.include(here(d), here(c), None);
            }),
            Axiom::Disjoint(all) => pairs(all).for_each(|(c, d)| self.exclude(here(c), here(d))),
            Axiom::CrispClass(class) => self.crisp(world.class(*class, x), Place::Fixed),
            Axiom::Reflexive(r) => self.at_least(Place::Link((*r).into(), x, x)),
            Axiom::Chain(links, sup) => self.chain(links, *sup, [x, x], 1.0, Place::Fixed),
            Axiom::DisjointDataProperties(all) => pairs(all).for_each(|(&t, &u)| {
                for (value, _) in world.values(t, x) {
                    self.exclude(Place::Datum(t, x, value), Place::Datum(u, x, value));
                }
            }),
            // No finite table holds the top data property, so it is generated only where that is
            // not needed: above another.
            Axiom::DataInclusion(_, sup)
                if self.of.case.stated().any(|it| *it == Axiom::TopDataProperty(*sup)) => {}
            Axiom::RoleInclusion(..)
            | Axiom::DisjointRoles(_)
            | Axiom::TopRole(_)
            | Axiom::RoleEquivalence(_)
            | Axiom::Domain(..)
            | Axiom::Range(..)
            | Axiom::Functional(_)
            | Axiom::Transitive(_)
            | Axiom::CrispRole(_)
            | Axiom::ModifiedRole(..) => world.elements().for_each(|y| self.pair(axiom, x, y)),
            Axiom::DataInclusion(t, _)
            | Axiom::DataDomain(t, _)
            | Axiom::DataRange(t, _)
            | Axiom::DataFunctional(t)
            | Axiom::CrispDataProperty(t) => {
                world.values(*t, x).iter().for_each(|(value, _)| self.datum(axiom, *t, x, value));
            }
            _ => {}
        }
    }

    fn pair(&mut self, axiom: &'a Axiom, x: usize, y: usize) {
        let of = self.of;
        let link = |role: Role| Place::Link(role, x, y);
        match axiom {
            Axiom::RoleInclusion(sub, sup) => self.include(link(*sub), link(*sup), None),
            Axiom::RoleEquivalence(all) => pairs(all).for_each(|(&r, &s)| {
                self.include(link(r), link(s), None);
                self.include(link(s), link(r), None);
            }),
            Axiom::DisjointRoles(all) => {
                pairs(all).for_each(|(&r, &s)| self.exclude(link(r), link(s)))
            }
            &Axiom::TopRole(top) => self.at_least(link(top.into())),
            Axiom::Domain(role, c) => self.include(link(*role), Place::Concept(c, x), None),
            Axiom::Range(role, c) => self.include(link(*role), Place::Concept(c, y), None),
            Axiom::Functional(role) if of.at(link(*role)) > 0.0 => {
                (0..y).for_each(|z| self.exclude(link(*role), Place::Link(*role, x, z)));
            }
            &Axiom::Transitive(r) if of.at(link(r.into())) > 0.0 => {
                for (z, second) in of.world.successors(r.into(), y) {
                    let (first, shortcut) = (link(r.into()), Place::Link(r.into(), x, z));
                    let path = of.and(Connective::Logic, of.at(first), second);
                    self.gap(path - of.at(shortcut), first, shortcut);
                }
            }
            &Axiom::CrispRole(r) => self.crisp(of.at(link(r.into())), link(r.into())),
            &Axiom::ModifiedRole(role, modifier, base) => {
                let (role, base) = (link(role.into()), link(base.into()));
                let excess = of.at(role) - of.in_logic(of.modify(modifier, of.at(base)));
                self.gap(excess, role, base);
                self.gap(-excess, base, role);
            }
            _ => {}
        }
    }

    fn datum(&mut self, axiom: &'a Axiom, t: DataPropertyId, x: usize, value: &'a Value) {
        let (of, datum) = (self.of, Place::Datum(t, x, value));
        match axiom {
            Axiom::DataInclusion(_, sup) => self.include(datum, Place::Datum(*sup, x, value), None),
            Axiom::DataDomain(_, concept) => self.include(datum, Place::Concept(concept, x), None),
            Axiom::DataRange(_, range) => {
                self.gap(
                    self.shortfall(None, of.at(datum), of.range(range, value)),
                    datum,
                    Place::Fixed,
                );
            }
            Axiom::DataFunctional(_) => {
                for (other, _) in of.world.values(t, x).iter().take_while(|(v, _)| v != value) {
                    self.exclude(datum, Place::Datum(t, x, other));
                }
            }
            _ => self.crisp(of.at(datum), datum),
        }
    }
}

/// Every two items, once.
fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(i, a)| items[i + 1..].iter().map(move |b| (a, b)))
}
