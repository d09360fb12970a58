//! Random models, and rows for them.

use fastrand::Rng;
use fzowl::kb::*;
use fzowl::{Options, Reasoner};
use std::ops::Range;

pub const CLASSES: [&str; 5] = ["A", "B", "C", "D", "E"];
pub const FEATURES: [&str; 3] = ["f", "g", "h"];
/// The first classes have columns, and are never defined.
pub const ASSERTED: usize = 2;
pub const ROWS: usize = 6;

pub struct Generator {
    pub rng: Rng,
    pub kb: KnowledgeBase,
    /// Whether there are links, and whether there is what lets any row affect any other.
    links: bool,
    global: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let (rng, kb) = (Rng::with_seed(seed), KnowledgeBase::new());
        Self { rng, kb, links: seed.is_multiple_of(4), global: seed.is_multiple_of(7) }
    }

    pub fn id<I: EntityId>(&mut self, name: &str) -> I {
        self.kb.entity(&format!("urn:t#{name}"))
    }

    fn one_of<I: EntityId>(&mut self, names: &[&str]) -> I {
        let name = names[self.rng.usize(..names.len())];
        self.id(name)
    }

    pub fn degree(&mut self) -> f64 {
        f64::from(self.rng.u8(1..=10)) / 10.0
    }

    fn range(&mut self) -> DataRange {
        let (a, width) = (f64::from(self.rng.u8(0..6)), f64::from(self.rng.u8(1..5)));
        match self.rng.u8(..6) {
            0 => DataRange::Compare(Comparison::Greater, a.into()),
            1 => DataRange::Not(Box::new(self.range())),
            2 => DataRange::Fuzzy(MembershipFunction::Triangular(a, a + width, a + 2.0 * width)),
            3 => DataRange::Fuzzy(MembershipFunction::LeftShoulder(a, a + width)),
            _ => DataRange::Fuzzy(MembershipFunction::RightShoulder(a, a + width)),
        }
    }

    /// A concept over the first `classes` classes.
    pub fn concept(&mut self, depth: u8, classes: usize) -> Concept {
        let operand = |this: &mut Self| this.concept(depth - 1, classes);
        match self.rng.u8(..if depth == 0 { 5 } else { 15 }) {
            0 | 1 => Concept::Class(self.one_of(&CLASSES[..classes])),
            2 if self.rng.u8(..4) == 0 => Concept::data_some(self.id("derived"), self.range()),
            3 if self.rng.u8(..8) == 0 => Concept::DataCardinality(
                Comparison::AtMost,
                1,
                self.one_of(&FEATURES),
                Box::new(self.range()),
            ),
            2 | 3 => Concept::data_some(self.one_of(&FEATURES), self.range()),
            4 if self.global => Concept::Nominal(self.id("known")),
            4 => Concept::data_all(self.one_of(&FEATURES), self.range()),
            5 => !operand(self),
            6 => Concept::and([operand(self), operand(self)]),
            7 => Concept::or([operand(self), operand(self)]),
            8 => Concept::Modified(self.one_of(&["very", "about"]), Box::new(operand(self))),
            9 => Concept::Aggregate(
                Aggregation::Owa,
                vec![(0.3, operand(self)), (0.7, operand(self))],
            ),
            10 => {
                let threshold = Box::new(Concept::Constant(self.degree()));
                Concept::Threshold(Comparison::AtLeast, threshold, Box::new(operand(self)))
            }
            11 | 12 if self.links => Concept::some(self.id::<PropertyId>("r"), operand(self)),
            13 if self.links => Concept::all(self.id::<PropertyId>("r"), operand(self)),
            _ => Concept::Aggregate(
                Aggregation::WeightedSum,
                vec![(0.6, operand(self)), (0.4, operand(self))],
            ),
        }
    }

    fn rule(&mut self) -> Rule {
        let [x, u, v, w] = ["x", "u", "v", "w"].map(|name| Argument::Variable(name.into()));
        let built_in = |name, arguments: &[&Argument]| {
            let iri = format!("http://www.w3.org/2003/11/swrlb#{name}");
            Atom::BuiltIn(iri.into(), arguments.iter().copied().cloned().collect())
        };
        let mut body = vec![Atom::HasValue(self.id("f"), x.clone(), u.clone())];
        let other = Atom::HasValue(self.id("g"), x.clone(), v.clone());
        let class = Atom::Class(self.concept(0, CLASSES.len()), x.clone());
        match self.rng.u8(..4) {
            0 => body.extend([Atom::Range(self.range(), u), class]),
            1 => body.extend([built_in("lessThan", &[&u, &v]), other, class]),
            2 => body.extend([
                Atom::Range(self.range(), w.clone()),
                built_in("subtract", &[&w, &u, &v]),
                other,
            ]),
            _ => {
                body.push(built_in("add", &[&w, &u, &Argument::Value(1.0.into())]));
                return Rule::new(body, vec![Atom::HasValue(self.id("derived"), x, w)]);
            }
        }
        Rule::new(body, vec![Atom::Class(Concept::Class(self.one_of(&CLASSES)), x)])
    }

    fn axiom(&mut self) -> Axiom {
        let all = CLASSES.len();
        let implications =
            [Implication::Goedel, Implication::KleeneDienes, Implication::Lukasiewicz];
        match self.rng.u8(..14) {
            12 => Axiom::Rule(Box::new(self.rule())),
            13 if self.global => Axiom::Key(Concept::Top, Vec::new(), vec![self.one_of(&FEATURES)]),
            0 => Axiom::Disjoint(vec![self.concept(0, all), self.concept(0, all)]),
            1 => Axiom::DataDomain(self.one_of(&FEATURES), self.concept(0, all)),
            2 => Axiom::DataRange(self.one_of(&FEATURES), self.range()),
            3 => Axiom::CrispClass(self.one_of(&CLASSES)),
            4 => Axiom::DataInclusion(self.one_of(&FEATURES), self.one_of(&FEATURES)),
            5 => Axiom::Instance(self.id("known"), self.concept(1, all)),
            6 => Axiom::Inclusion(
                self.concept(1, all),
                self.concept(1, all),
                self.rng.choice(implications),
            ),
            7 => Axiom::subclass(self.concept(0, all), self.concept(2, all)),
            _ => Axiom::subclass(self.concept(2, all), self.one_of::<ClassId>(&CLASSES)),
        }
    }

    pub fn model(&mut self) {
        self.kb.declare_logic(self.rng.choice(Logic::ALL).copied().unwrap());
        let (very, about) = (self.id("very"), self.id("about"));
        self.kb
            .define_modifier(very, Modifier::Piecewise(vec![(0.0, 0.0), (0.75, 0.5), (1.0, 1.0)]));
        self.kb
            .define_modifier(about, Modifier::Piecewise(vec![(0.0, 0.0), (0.5, 1.0), (1.0, 0.0)]));
        self.id::<PropertyId>("r");
        self.id::<DataPropertyId>("derived");
        self.id::<IndividualId>("known");
        for name in FEATURES {
            let feature = self.id(name);
            if self.rng.u8(..4) > 0 {
                self.kb.add(Axiom::DataFunctional(feature));
            }
        }
        for (at, name) in CLASSES.into_iter().enumerate() {
            let class = Concept::Class(self.id(name));
            if at >= ASSERTED && self.rng.bool() {
                let definition = self.concept(2, at);
                self.kb.add(Axiom::Equivalence(vec![class, definition]));
            }
        }
        for _ in 0..self.rng.u8(..5) {
            let (axiom, degree) = (self.axiom(), if self.rng.bool() { 1.0 } else { self.degree() });
            self.kb.add_graded(axiom, degree);
        }
    }

    /// The cells of a row, its individual, and the assertions that it stands for.
    pub fn row(
        &mut self,
        number: usize,
        kb: &mut KnowledgeBase,
    ) -> (Vec<String>, IndividualId, Vec<(Axiom, f64)>) {
        let name = |this: &mut Self| match this.rng.usize(..=ROWS) {
            ROWS => "known".into(),
            row => format!("row{row}"),
        };
        let own = if self.rng.u8(..12) == 0 { name(self) } else { format!("row{number}") };
        let subject = kb.entity(&format!("urn:t#{own}"));
        let (mut cells, mut assertions) = (vec![own], Vec::new());
        for class in &CLASSES[..=ASSERTED] {
            let degree = (self.rng.u8(..3) == 0).then(|| self.degree());
            cells.push(degree.map(|it| it.to_string()).unwrap_or_default());
            assertions.extend(
                degree.map(|it| (Axiom::Instance(subject, Concept::Class(self.id(class))), it)),
            );
        }
        for feature in FEATURES {
            let value = (self.rng.u8(..4) > 0).then(|| f64::from(self.rng.u8(..20)) / 2.0);
            cells.push(value.map(|it| it.to_string()).unwrap_or_default());
            assertions.extend(
                value.map(|it| (Axiom::HasValue(subject, self.id(feature), it.into()), 1.0)),
            );
        }
        let object = (self.links && self.rng.u8(..4) == 0).then(|| name(self));
        if let Some(object) = &object {
            let (role, object) =
                (self.id::<PropertyId>("r").into(), kb.entity(&format!("urn:t#{object}")));
            assertions.push((Axiom::Related(subject, role, object), 1.0));
        }
        cells.push(object.unwrap_or_default());
        (cells, subject, assertions)
    }
}

pub fn reasoner(kb: &KnowledgeBase) -> Reasoner {
    let mut options = Options::default();
    options.threads = Some(1);
    Reasoner::new(kb.clone(), options)
}

/// `FZOWL_ORACLE_COUNT` of them, from `FZOWL_ORACLE_SEED` on.
pub fn seeds(usual_count: u64) -> Range<u64> {
    let setting = |name, usual| std::env::var(name).map_or(usual, |it| it.parse().unwrap());
    let first = setting("FZOWL_ORACLE_SEED", 0);
    first..first + setting("FZOWL_ORACLE_COUNT", usual_count)
}
