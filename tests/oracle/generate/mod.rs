//! Seeded random cases. Signatures are tiny, so that axioms meet.

mod axioms;
mod concepts;
mod counting;
mod data;
mod horn;
mod properties;
mod quantifiers;
mod questions;
mod rules;

use crate::case::Case;
use crate::search::{Claim, Search};
use Feature::*;
use fastrand::Rng;
use fzowl::Question;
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
    /// Inverse roles, without the axioms of `Roles`.
    Inverses,
    /// Number restrictions on object properties, and with `Nominals` enumerations.
    Counting,
    /// Data properties with a handful of values.
    SmallData,
    /// Number restrictions on the properties of `SmallData`.
    DataCounting,
    Chains,
    /// Disjoint, asymmetric and irreflexive properties.
    Disjointness,
    /// The top properties.
    Top,
    Keys,
    Rules,
    /// Counting over composite properties, and irregular chains.
    Unrestricted,
    /// `quantified(Q, R, C)`, and links for it to count.
    Quantifiers,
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

pub static PROFILES: [Profile; 21] = [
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
    profile("counting", &[Counting], &[Functional, Aggregates]),
    profile("shoiq", &[Counting, Inverses, Nominals], &[General, Roles, Functional]),
    profile("data-counting", &[SmallData, DataCounting], &[Numbers, Disjointness, General]),
    profile("chains", &[Chains], &[Inverses, General, Nominals, Counting]),
    profile("disjoint", &[Disjointness], &[Inverses, Roles, Functional, Counting, SmallData]),
    profile("top", &[Top], &[Inverses, General, Nominals, Counting, Chains, SmallData]),
    profile("keys", &[Keys], &[SmallData, DataCounting, Inverses, Functional, Counting, Chains]),
    profile("rules", &[Rules], &[SmallData, Inverses, Functional, General, Chains]),
    profile(
        "sroiq",
        &[Inverses],
        &[
            Numbers,
            Modifiers,
            Functional,
            General,
            Roles,
            Nominals,
            Families,
            Variables,
            Counting,
            SmallData,
            DataCounting,
            Chains,
            Disjointness,
            Top,
            Keys,
            Rules,
        ],
    ),
    profile(
        "unrestricted",
        &[Unrestricted, Chains],
        &[Counting, Inverses, Functional, Disjointness],
    ),
    profile(
        "quantifiers",
        &[Quantifiers],
        &[Inverses, General, Functional, Nominals, Modifiers, Roles, Counting, Numbers, Rules],
    ),
];

impl Profile {
    pub fn case(&self, logic: Logic, seed: u64) -> Case {
        let salt =
            self.name.bytes().fold(0u64, |sum, byte| sum.wrapping_mul(131) ^ u64::from(byte));
        let mut rng = Rng::with_seed(seed ^ salt.rotate_left(32));
        let mut features = self.always.to_vec();
        // About four at most, or nothing would have a model.
        let odds = (self.sometimes.len() as u8).div_ceil(2).max(5);
        features.extend(self.sometimes.iter().filter(|_| rng.u8(..odds) < 2));
        let scale = data::Scale::pick(&mut rng, features.contains(&Variables));
        let mut draw = || loop {
            let (rng, features, case) = (rng.fork(), features.clone(), Case::new(seed, logic));
            if let Some(case) =
                (Generator { rng, features, case, scale, first_class: 0 }).generate()
            {
                break case;
            }
        };
        // An inconsistent case tests less, so one with no evident model gets another chance.
        let case = draw();
        if has_evident_model(&case) {
            case
        } else if logic == Logic::Goedel || features.iter().any(|it| CROWDED.contains(it)) {
            // Gödel's negation contradicts as much as the classical one, whatever the degrees.
            thin_out(case, &mut rng)
        } else {
            draw()
        }
    }
}

/// The features that bring assertions of their own, so that a second draw would clash as well.
const CROWDED: [Feature; 8] =
    [Counting, SmallData, Chains, Disjointness, Top, Keys, Rules, Quantifiers];

fn has_evident_model(case: &Case) -> bool {
    Search::new(case, 1).refute(&[Claim::Inconsistent], &[]).is_some()
}

/// Mostly drops assertions until there is a model, and asks for the opposite of the last one.
/// That leaves a case on the edge of inconsistency, where much is forced.
fn thin_out(mut case: Case, rng: &mut Rng) -> Case {
    for round in 0..rng.choice([0, 1, 3, 3, 3, 3]).unwrap() {
        if round > 0 && has_evident_model(&case) {
            break;
        }
        let mut assertions: Vec<_> =
            (0..case.axioms.len()).filter(|&it| is_assertion(&case.axioms[it].0)).collect();
        rng.shuffle(&mut assertions);
        assertions.truncate(assertions.len().div_ceil(3));
        assertions.sort_unstable();
        for index in assertions.into_iter().rev() {
            let (a, stated) = match case.axioms.remove(index).0 {
                Axiom::Instance(a, concept) => (a, concept),
                Axiom::Related(a, role, b) => (a, Concept::value(role, b)),
                Axiom::HasValue(a, t, value) => (a, Concept::data_some(t, DataRange::value(value))),
                _ => unreachable!("only assertions are dropped"),
            };
            case.questions[2] = Question::Instance(a, !stated);
        }
    }
    case
}

fn is_assertion(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::Instance(..) | Axiom::Related(..) | Axiom::HasValue(..))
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
    /// A case, unless it breaks a restriction that it must keep.
    fn generate(mut self) -> Option<Case> {
        self.signature();
        if self.has(Horn) {
            self.horn();
        } else {
            self.property_axioms();
            self.terminology();
            self.beyond_shif();
            self.assertions();
            self.questions();
        }
        if self.has(SmallData) && self.sometimes(Top, 0.3) {
            self.top_data_property();
        }
        while !self.case.is_well_formed()
            || !(self.has(Unrestricted) || self.case.keeps_global_restrictions())
        {
            let transitive = |(axiom, _): &(Axiom, f64)| matches!(axiom, Axiom::Transitive(_));
            let culprit = self.case.axioms.iter().position(transitive)?;
            self.case.axioms.remove(culprit);
        }
        Some(self.case)
    }

    /// The axioms that come with assertions and questions of their own.
    fn beyond_shif(&mut self) {
        if self.has(Counting) {
            self.counting();
        }
        if self.has(SmallData) {
            self.small_data_axioms();
        }
        if self.has(Quantifiers) {
            (0..self.pick(&[1, 1, 2])).for_each(|_| self.counted_links());
        }
        if self.has(Keys) {
            self.key();
        }
        if self.has(Rules) {
            (0..self.pick(&[1, 1, 2, 2, 3])).for_each(|_| self.rule());
        }
    }

    fn signature(&mut self) {
        let classes = self.rng.usize(if self.has(Horn) { 4..=8 } else { 2..=4 });
        let roles = if self.has(Roles) { 1..=3 } else { 1..=2 };
        let roles =
            self.rng.usize(if self.has(Chains) || self.has(Disjointness) { 2..=3 } else { roles });
        let crowding = [
            Functional,
            Roles,
            Nominals,
            Counting,
            Chains,
            Disjointness,
            Top,
            Keys,
            Rules,
            Quantifiers,
        ];
        let crowded = crowding.into_iter().any(|feature| self.has(feature));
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
        if self.has(SmallData) {
            self.small_data_signature();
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
