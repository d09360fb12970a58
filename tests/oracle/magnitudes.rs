//! Chains of inequalities over numbers from 10⁻⁹ to 10¹⁸, against Fourier–Motzkin elimination in
//! exact fractions. Floating point cannot judge these, so they do not go through `semantics`.
//!
//! A case is a fuzzyDL file. Its unknowns are the features of one individual, or free variables.

use crate::settings::{number, time_limit};
use fastrand::Rng;
use fzowl::{Answer, Ontology, Options, Reasoner, Solver};
use num_bigint::BigInt;
use num_rational::BigRational as Fraction;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::time::Instant;

/// digits · 10^exponent.
#[derive(Clone, Copy)]
struct Number(i64, i32);

impl Number {
    fn exact(self) -> Fraction {
        Fraction::from_integer(10.into()).pow(self.1) * BigInt::from(self.0)
    }
}

impl std::fmt::Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}e{}", self.0, self.1)
    }
}

/// Σ coefficient · unknown + constant ≤ 0, or < 0.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    coefficients: Vec<Fraction>,
    constant: Fraction,
    strict: bool,
}

impl Row {
    fn negated(&self) -> Self {
        let coefficients = self.coefficients.iter().map(|a| -a).collect();
        Self { coefficients, constant: -&self.constant, strict: !self.strict }
    }

    /// The same for whole numbers, whose coefficients are 1 and −1. On such differences, elimination
    /// is exact for whole numbers too.
    fn rounded(&self) -> Self {
        let constant = if self.strict {
            self.constant.floor() + Fraction::one()
        } else {
            self.constant.ceil()
        };
        Self { constant, strict: false, ..self.clone() }
    }
}

/// The rows that are left once an unknown is eliminated.
fn without(rows: Vec<Row>, unknown: usize) -> Vec<Row> {
    let (mut left, rest): (Vec<_>, Vec<_>) =
        rows.into_iter().partition(|row| row.coefficients[unknown].is_zero());
    let (above, below): (Vec<_>, Vec<_>) =
        rest.iter().partition(|row| row.coefficients[unknown].is_positive());
    for (up, down) in above.iter().flat_map(|up| below.iter().map(move |down| (up, down))) {
        let sum = |a: &Fraction, b: &Fraction| {
            a / &up.coefficients[unknown] - b / &down.coefficients[unknown]
        };
        left.push(Row {
            coefficients: up
                .coefficients
                .iter()
                .zip(&down.coefficients)
                .map(|(a, b)| sum(a, b))
                .collect(),
            constant: sum(&up.constant, &down.constant),
            strict: up.strict || down.strict,
        });
    }
    left.sort();
    left.dedup();
    left
}

/// The infimum and the supremum of an unknown, each if it has one; `None` if there is no solution.
fn extent(rows: Vec<Row>, unknown: usize, count: usize) -> Option<[Option<Fraction>; 2]> {
    let rows = (0..count).filter(|&other| other != unknown).fold(rows, without);
    let fails = |row: &Row| row.constant.is_positive() || (row.strict && row.constant.is_zero());
    if without(rows.clone(), unknown).iter().any(fails) {
        return None;
    }
    let ends = |side: fn(&Fraction) -> bool| {
        let rows = rows.iter().filter(move |row| side(&row.coefficients[unknown]));
        rows.map(|row| -&row.constant / &row.coefficients[unknown])
    };
    Some([ends(Signed::is_negative).max(), ends(Signed::is_positive).min()])
}

struct Generator {
    rng: Rng,
    count: usize,
    whole: bool,
    /// The exponents that numbers have. With few of them, rows meet at their edges.
    exponents: [i32; 2],
    text: String,
    /// One set of rows for each way through the disjunctions.
    branches: Vec<Vec<Row>>,
    /// What each query must give. Of an inconsistent file only the first is answered.
    expected: Vec<f64>,
}

impl Generator {
    fn new(seed: u64, logic: &str) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (count, whole) = (rng.usize(2..=6), rng.u8(..4) == 0 && !seed.is_multiple_of(3));
        let exponents = [(); 2].map(|()| if whole { rng.i32(0..=17) } else { rng.i32(-9..=17) });
        let text = format!("(define-fuzzy-logic {logic})\n");
        let (branches, expected) = (vec![Vec::new()], Vec::new());
        let mut case = Self { rng, count, whole, exponents, text, branches, expected };
        if seed.is_multiple_of(3) {
            case.variables()
        } else {
            case.features(logic != "classical")
        }
        case
    }

    fn number(&mut self) -> Number {
        let exponent = [0, self.exponents[0], self.exponents[1]][self.rng.usize(..3)];
        Number(self.rng.i64(-3..=9), exponent)
    }

    /// unknown ≥ factor · other + constant.
    fn row(&self, unknown: usize, other: Option<(Number, usize)>, constant: Fraction) -> Row {
        let mut coefficients = vec![Fraction::zero(); self.count];
        coefficients[unknown] -= Fraction::one();
        if let Some((factor, other)) = other {
            coefficients[other] += factor.exact();
        }
        Row { coefficients, constant, strict: false }
    }

    /// A comparison of an unknown, mostly with the one before it: its operator, its right side and
    /// its row.
    fn comparison(&mut self, unknown: usize) -> (&'static str, String, Row) {
        let other = if self.rng.bool() { unknown.max(1) - 1 } else { self.rng.usize(..self.count) };
        let factor = match self.rng.u8(..4) {
            0 if !self.whole => Number(self.rng.i64(1..=3), self.rng.i32(-9..=9)),
            1 if !self.whole => Number([-1, 3, 10][self.rng.usize(..3)], 0),
            _ => Number(1, 0),
        };
        let (constant, other) = (self.number(), (other != unknown).then_some((factor, other)));
        let side = other.map_or(format!("{constant}"), |(factor, other)| {
            format!("({factor} * x{other} + {constant})")
        });
        let row = self.row(unknown, other, constant.exact());
        if self.rng.u8(..3) > 0 {
            (">=", side, row)
        } else {
            ("<=", side, Row { strict: false, ..row.negated() })
        }
    }

    fn concept(&mut self, unknown: usize) -> (String, Row) {
        let (op, side, row) = self.comparison(unknown);
        let concept = format!("({op} x{unknown} {side})");
        if self.rng.u8(..3) == 0 {
            (format!("(not {concept})"), row.negated())
        } else {
            (concept, row)
        }
    }

    fn require_one_of(&mut self, rows: &[Row]) {
        let with = |branch: &Vec<Row>, row: &Row| [&branch[..], std::slice::from_ref(row)].concat();
        let branches = self.branches.iter();
        self.branches =
            branches.flat_map(|branch| rows.iter().map(|row| with(branch, row))).collect();
    }

    /// The extents of an unknown in the branches that have a solution with a further row.
    fn extents(&self, unknown: usize, further: Option<&Row>) -> Vec<[Option<Fraction>; 2]> {
        let adapted = |row: &Row| if self.whole { row.rounded() } else { row.clone() };
        let of_branch = |branch: &Vec<Row>| {
            extent(branch.iter().chain(further).map(adapted).collect(), unknown, self.count)
        };
        self.branches.iter().filter_map(of_branch).collect()
    }

    /// The least and the greatest value of a rising function of an unknown, given its two limits.
    fn range(
        &self,
        unknown: usize,
        limits: [f64; 2],
        of: impl Fn(Fraction) -> Fraction,
    ) -> [f64; 2] {
        let extents = self.extents(unknown, None);
        [(0, f64::min as fn(f64, f64) -> f64), (1, f64::max)].map(|(side, best)| {
            let value = |ends: &[Option<Fraction>; 2]| {
                ends[side].clone().map_or(limits[side], |end| of(end).to_f64().unwrap())
            };
            extents.iter().map(value).fold(limits[1 - side], best)
        })
    }

    fn ask(&mut self, query: &str, expected: f64) {
        self.text += &format!("({query})\n");
        self.expected.push(expected);
    }

    fn variables(&mut self) {
        for unknown in 0..self.count {
            self.text += &format!("(constraints (free x{unknown}))\n");
        }
        for index in 0..self.count + self.rng.usize(..3) {
            let unknown = index % self.count;
            let (op, side, row) = self.comparison(unknown);
            self.text += &format!("(constraints (x{unknown} {op} {side}))\n");
            self.require_one_of(&[row]);
        }
        self.ask("sat?", f64::from(!self.extents(0, None).is_empty()));
        for unknown in [self.count - 1, self.rng.usize(..self.count)] {
            let [least, greatest] = self.range(unknown, [f64::NEG_INFINITY, f64::INFINITY], |x| x);
            self.ask(&format!("min-var? x{unknown}"), least);
            self.ask(&format!("max-var? x{unknown}"), greatest);
        }
    }

    fn features(&mut self, is_fuzzy: bool) {
        let kind = if self.whole { "*integer*" } else { "*real*" };
        for unknown in 0..self.count {
            let reach = Number(1, self.rng.i32(8..=18));
            if self.rng.bool() {
                self.text += &format!("(range x{unknown} {kind} -{reach} {reach})\n");
                let least = self.row(unknown, None, -reach.exact());
                let most =
                    Row { strict: false, ..self.row(unknown, None, reach.exact()).negated() };
                self.require_one_of(&[least]);
                self.require_one_of(&[most]);
            } else {
                self.text += &format!("(range x{unknown} {kind})\n");
            }
            // This gives it a value.
            self.text += &format!("(instance a (>= x{unknown} (x{unknown} + 0)))\n");
        }
        for index in 0..self.count + self.rng.usize(..3) {
            let (mut concept, row) = self.concept(index % self.count);
            let mut rows = vec![row];
            if self.rng.u8(..4) == 0 {
                let unknown = self.rng.usize(..self.count);
                let (other, row) = self.concept(unknown);
                concept = format!("(or {concept} {other})");
                rows.push(row);
            }
            self.text += &format!("(instance a {concept})\n");
            self.require_one_of(&rows);
        }
        let shoulder = is_fuzzy.then(|| self.shoulder());
        self.ask("sat?", f64::from(!self.extents(0, None).is_empty()));
        for _ in 0..2 {
            let unknown = self.rng.usize(..self.count);
            let (concept, row) = self.concept(unknown);
            let possible = |row: &Row| !self.extents(0, Some(row)).is_empty();
            let (least, greatest) = (!possible(&row.negated()), possible(&row));
            self.ask(&format!("min-instance? a {concept}"), least.into());
            self.ask(&format!("max-instance? a {concept}"), greatest.into());
        }
        if let Some([foot, top]) = shoulder {
            let unknown = self.rng.usize(..self.count);
            let degree =
                |x: Fraction| ((x - &foot) / (&top - &foot)).clamp(Zero::zero(), One::one());
            let [least, greatest] = self.range(unknown, [0.0, 1.0], degree);
            self.ask(&format!("min-instance? a (some x{unknown} High)"), least);
            self.ask(&format!("max-instance? a (some x{unknown} High)"), greatest);
        }
    }

    /// Defines a right shoulder, and returns its foot and its top. It may be asserted too, unless
    /// it is so wide that one of the numbers would change its degree by less than the tolerance.
    fn shoulder(&mut self) -> [Fraction; 2] {
        let Number(digits, exponent) = self.number();
        let [foot, top] = [digits, digits + self.rng.i64(1..=7)].map(|n| Number(n, exponent));
        self.text +=
            &format!("(define-fuzzy-concept High right-shoulder({foot}, {top}, {foot}, {top}))\n");
        let [foot, top] = [foot, top].map(Number::exact);
        if exponent <= self.exponents[0].min(self.exponents[1]).min(0) && self.rng.bool() {
            let (unknown, degree) =
                (self.rng.usize(..self.count), Number(self.rng.i64(1..=10), -1));
            let least = |degree: Fraction| self.row(unknown, None, &foot + degree * (&top - &foot));
            // A factor can still bring an edge too near.
            let near = [-1, 1].map(|side| {
                self.extents(0, Some(&least(degree.exact() + Number(side, -6).exact()))).len()
            });
            if near[0] == near[1] {
                let row = least(degree.exact());
                self.text += &format!("(instance a (some x{unknown} High) {degree})\n");
                self.require_one_of(&[row]);
            }
        }
        [foot, top]
    }
}

fn answers(text: &str, solver: Solver) -> Vec<Answer> {
    let ontology = Ontology::from_bytes("case.fdl", text, &Default::default()).unwrap();
    let mut options = Options::default();
    (options.solver, options.threads) = (solver, Some(1));
    options.deadline = Some(Instant::now() + time_limit());
    fzowl::run(&ontology, &Reasoner::new(&ontology, options)).answers
}

/// Whether an answer is exact and right. A number that is no degree has no absolute tolerance.
fn is_right(answer: &Answer, expected: f64) -> bool {
    let tolerance = if answer.query.contains("-var?") { 1e-15 * expected.abs() } else { 1e-6 };
    let found = answer.bounds.and_then(|bounds| bounds.exact());
    found.is_some_and(|found| {
        found == expected || (expected.is_finite() && (found - expected).abs() <= tolerance)
    })
}

#[test]
fn chains_of_inequalities_of_every_magnitude() {
    let (first, count) = (number("SEED", 0), number("COUNT", 60));
    let (mut failures, mut consistent) = (Vec::new(), 0);
    for logic in ["zadeh", "lukasiewicz", "classical", "goedel"] {
        for seed in first..first + count {
            let Generator { text, mut expected, .. } = Generator::new(seed, logic);
            consistent += u64::from(expected[0] == 1.0);
            if expected[0] == 0.0 {
                expected.truncate(1);
            }
            for solver in [Solver::Microlp, Solver::Highs] {
                let answers = answers(&text, solver);
                let pairs = answers.iter().zip(&expected);
                let wrong: Vec<_> = pairs.filter(|(found, it)| !is_right(found, **it)).collect();
                if !wrong.is_empty() || answers.len() != expected.len() {
                    println!("{text}{logic}, seed {seed}, {solver:?}: {wrong:?}\n");
                    failures.push((logic, seed, solver));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{} failures: {failures:?}", failures.len());
    assert!(count < 60 || consistent > count, "only {consistent} cases are consistent");
}
