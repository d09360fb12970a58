//! Seeded random cases. Signatures are tiny, so that axioms meet.

mod axioms;
mod concepts;
mod data;
mod horn;
mod questions;

use crate::case::Case;
use crate::search::{Claim, Search};
use Feature::*;
use fastrand::Rng;
use fzowl::kb::*;

/// A group of constructors and axioms beyond acyclic ALC.
#[derive(Clone, Copy, PartialEq)]
enum Feature {
    /// Numeric data properties, with shapes and facets.
    Numbers,
    /// Strings, booleans, dates and other values.
    Literals,
    Modifiers,
    /// Functional roles, and same and different individuals.
    Functional,
    /// General and cyclic inclusions.
    General,
    /// Role axioms, inverses and `Self`.
    Roles,
    Nominals,
    /// The connectives and implications of other logics, and truth constants.
    Families,
    /// Aggregates, weights, thresholds and sigma-counts.
    Aggregates,
    /// Variables, constraints and comparisons of features.
    Variables,
    /// A Horn terminology in place of the usual one.
    Horn,
}

/// A kind of knowledge base.
pub struct Profile {
    pub name: &'static str,
    always: &'static [Feature],
    sometimes: &'static [Feature],
}

const fn profile(
    name: &'static str,
    always: &'static [Feature],
    sometimes: &'static [Feature],
) -> Profile {
    Profile { name, always, sometimes }
}

pub static PROFILES: [Profile; 10] = [
    profile("alc", &[], &[]),
    profile("data", &[Numbers], &[Modifiers]),
    profile("literals", &[Numbers, Literals], &[]),
    profile("functional", &[Functional], &[Numbers]),
    profile("general", &[General], &[Families]),
    profile("roles", &[Roles], &[General, Functional, Modifiers]),
    profile("nominals", &[Nominals], &[Roles, General, Functional]),
    profile("aggregates", &[Aggregates], &[Families, Modifiers, Variables, Numbers]),
    profile("horn", &[Horn], &[Roles, Functional]),
    profile(
        "mix",
        &[],
        &[
            Numbers, Literals, Modifiers, Functional, General, Roles, Nominals, Families,
            Aggregates, Variables,
        ],
    ),
];

impl Profile {
    pub fn case(&self, logic: Logic, seed: u64) -> Case {
        let salt =
            self.name.bytes().fold(0u64, |sum, byte| sum.wrapping_mul(131) ^ u64::from(byte));
        let mut rng = Rng::with_seed(seed ^ salt.rotate_left(32));
        let mut features = self.always.to_vec();
        features.extend(self.sometimes.iter().filter(|_| rng.u8(..5) < 2));
        let scale = data::Scale::pick(&mut rng, features.contains(&Variables));
        let mut draw = || {
            let (rng, features, case) = (rng.fork(), features.clone(), Case::new(seed, logic));
            Generator { rng, features, case, scale, first_class: 0 }.generate()
        };
        // An inconsistent case tests less, so one with no evident model is drawn once more.
        let case = draw();
        if Search::new(&case, 1).refute(&[Claim::Inconsistent], &[]).is_some() {
            case
        } else {
            draw()
        }
    }
}

struct Generator {
    rng: Rng,
    features: Vec<Feature>,
    case: Case,
    scale: data::Scale,
    /// Concepts use no class before this one, which keeps definitions acyclic.
    first_class: usize,
}

impl Generator {
    fn generate(mut self) -> Case {
        self.signature();
        if self.has(Horn) {
            self.horn();
        } else {
            self.terminology();
            self.assertions();
            self.questions();
        }
        while !self.case.is_well_formed() {
            let transitive = |(axiom, _): &(Axiom, f64)| matches!(axiom, Axiom::Transitive(_));
            let culprit = self.case.axioms.iter().position(transitive);
            self.case.axioms.remove(culprit.expect("only transitivity makes a case ill formed"));
        }
        self.case
    }

    fn signature(&mut self) {
        let classes = self.rng.usize(if self.has(Horn) { 4..=8 } else { 2..=4 });
        let roles = self.rng.usize(if self.has(Roles) { 1..=3 } else { 1..=2 });
        let crowded = self.has(Functional) || self.has(Roles) || self.has(Nominals);
        let individuals = self.rng.usize(if crowded { 2..=3 } else { 1..=2 });
        self.case.declare::<ClassId>("A", classes);
        self.case.declare::<PropertyId>("r", roles);
        self.case.declare::<IndividualId>("a", individuals);
        self.case.unique_names = self.chance(0.25);
        if self.has(Modifiers) {
            for id in self.case.declare("m", self.rng.usize(1..=2)) {
                let modifier = self.modifier();
                self.case.signature.define_modifier(id, modifier);
            }
        }
        if self.has(Variables) {
            use VariableKind::{Binary, Degree, Free};
            // The first can stand as a concept, which a free one cannot.
            let kinds = [self.pick(&[Degree, Degree, Binary]), self.pick(&[Degree, Binary, Free])];
            for (id, kind) in self.case.declare("v", 2).into_iter().zip(kinds) {
                self.case.signature.declare_variable(id, kind);
            }
        }
        if self.has(Numbers) {
            self.data_signature();
        }
    }

    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.rng.f64() < probability
    }

    fn sometimes(&mut self, feature: Feature, probability: f64) -> bool {
        self.has(feature) && self.chance(probability)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    /// Any entity of a kind, the first more often than the others.
    fn any<I: EntityId>(&mut self) -> I {
        let all = self.case.all();
        if self.chance(0.3) { all[0] } else { self.pick(&all) }
    }

    /// Different entities of a kind, as many as there are up to `count`.
    fn distinct<I: EntityId>(&mut self, count: usize) -> Vec<I> {
        let mut all = self.case.all();
        self.rng.shuffle(&mut all);
        all.truncate(count);
        all
    }

    /// Two of something, and now and then three.
    fn few<T>(&mut self, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.pick(&[2, 2, 2, 3])).map(|_| make(self)).collect()
    }

    fn tenths(&mut self, range: std::ops::RangeInclusive<u8>) -> f64 {
        f64::from(self.rng.u8(range)) / 10.0
    }

    fn comparison(&mut self) -> Comparison {
        use Comparison::*;
        self.pick(&[Less, AtMost, AtMost, Equal, AtLeast, AtLeast, Greater])
    }

    fn implication(&mut self) -> Option<Implication> {
        use Implication::*;
        self.pick(&[None, Some(Inclusion), Some(KleeneDienes), Some(Lukasiewicz), Some(Goedel)])
    }

    fn state(&mut self, axiom: Axiom) {
        self.case.axioms.push((axiom, 1.0));
    }

    /// States an axiom with a degree, mostly a high one so that conjunctions stay above 0.
    fn grade(&mut self, axiom: Axiom) {
        let degree = match self.rng.u8(..20) {
            0..6 => 1.0,
            6..15 => self.tenths(7..=9),
            15..17 => self.pick(&[0.5, 0.75, 0.95]),
            _ => self.tenths(0..=6),
        };
        self.case.axioms.push((axiom, degree));
    }
}
