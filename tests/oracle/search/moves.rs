//! Small changes to an interpretation. They are guesses: the semantics judges each result.

use super::SLACK;
use crate::case::Case;
use crate::semantics::{Breach, Interpretation, Place, Semantics};
use crate::walk::operands;
use fastrand::Rng;
use fzowl::Question;
use fzowl::kb::*;

pub struct Mover<'a> {
    pub case: &'a Case,
    pub rng: &'a mut Rng,
}

impl Mover<'_> {
    /// A model without the tiny offsets by which it approaches a limit.
    pub fn tidied(&self, model: &Interpretation) -> Interpretation {
        let mut world = model.clone();
        world
            .classes
            .iter_mut()
            .chain(&mut world.links)
            .chain(&mut world.open)
            .for_each(|d| *d = self.legal(*d));
        world.variables.iter_mut().for_each(|value| *value = snap(*value));
        for values in &mut world.data {
            for (value, degree) in std::mem::take(values) {
                let value = self.nearest(value);
                if self.legal(degree) > 0.0 && values.iter().all(|(known, _)| *known != value) {
                    values.push((value, self.legal(degree)));
                }
            }
        }
        world
    }

    fn nearest(&self, value: Value) -> Value {
        let Value::Number(x) = value else { return value };
        let distance = |v: &&Value| if let Value::Number(y) = v { (x - y).abs() } else { f64::MAX };
        let nearest = self.case.values.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.cloned().unwrap_or(value)
    }

    fn legal(&self, degree: f64) -> f64 {
        let degree = snap(degree.clamp(0.0, 1.0));
        if self.case.logic == Logic::Classical { degree.round() } else { degree }
    }

    fn any_degree(&mut self) -> f64 {
        let twentieths = self.rng.i32(-6..=26);
        self.legal(f64::from(twentieths) / 20.0)
    }

    fn any_element(&mut self, world: &Interpretation) -> usize {
        self.rng.usize(world.elements())
    }

    /// Changes one thing at random.
    pub fn scramble(&mut self, world: &mut Interpretation) {
        let degree = self.any_degree();
        let x = self.any_element(world);
        match self.rng.u8(..8) {
            0 if !world.individuals.is_empty() && !self.case.unique_names => {
                let individual = self.rng.usize(..world.individuals.len());
                world.individuals[individual] = x;
            }
            1 if !world.variables.is_empty() => self.scramble_variable(world),
            2 | 3 if !world.data.is_empty() => {
                let property = self.rng.choice(self.case.signature.entities()).unwrap();
                self.scramble_values(world, property, x, degree);
            }
            6 if !world.open.is_empty() => {
                let open = self.rng.usize(..world.open.len());
                world.open[open] = degree;
            }
            4 | 5 if !world.links.is_empty() => {
                let link = self.rng.usize(..world.links.len());
                world.links[link] = degree;
            }
            _ => {
                let class = self.rng.usize(..world.classes.len());
                world.classes[class] = degree;
            }
        }
    }

    fn scramble_variable(&mut self, world: &mut Interpretation) {
        let Some(variable) = self.rng.choice(self.case.signature.entities()) else { return };
        world.variables[VariableId::index(variable)] =
            match self.case.signature.variable_kind(variable) {
                VariableKind::Binary => f64::from(self.rng.u8(..2)),
                VariableKind::Free => f64::from(self.rng.i32(-40..=40)) / 4.0,
                _ => f64::from(self.rng.u8(..=20)) / 20.0,
            };
    }

    fn scramble_values(
        &mut self,
        world: &mut Interpretation,
        t: DataPropertyId,
        x: usize,
        degree: f64,
    ) {
        world.values_mut(t, x).clear();
        if let Some(value) = self.rng.choice(&self.case.values) {
            world.set_datum(t, x, value, degree);
        }
    }

    pub fn mend(&mut self, world: &mut Interpretation, Breach { gap, high, low }: Breach) {
        // Mostly by just the gap, but a crisp or exclusive place must go all the way.
        let gap = if self.rng.u8(..4) == 0 { 1.0 } else { gap };
        match (high, low) {
            (Place::Fixed, _) => self.push(world, low, gap),
            (_, Place::Fixed) => self.push(world, high, -gap * 2.0),
            _ if self.rng.bool() => self.push(world, low, gap),
            _ => self.push(world, high, -gap),
        }
    }

    pub fn push_question(&mut self, world: &mut Interpretation, question: &Question, by: f64) {
        let x = self.any_element(world);
        match question {
            Question::Instance(a, c) => self.push_concept(world, c, world.element(*a), by),
            Question::Related(a, role, b) => {
                self.push(world, Place::Link(*role, world.element(*a), world.element(*b)), by);
            }
            Question::Subsumption(sub, sup, _) => {
                let (down, up) = (self.rng.bool(), self.rng.bool());
                self.push_concept(world, sub, x, if up { -by.signum() } else { -by });
                self.push_concept(world, sup, x, if down { by.signum() } else { by });
            }
            Question::Element(concept) => self.push_concept(world, concept, x, by),
            _ => {}
        }
    }

    pub(super) fn push(&mut self, world: &mut Interpretation, place: Place, by: f64) {
        let by = if self.case.logic == Logic::Classical { by.signum() } else { by };
        match place {
            Place::Concept(concept, x) => self.push_concept(world, concept, x, by),
            Place::Link(role, x, y) => {
                *world.link_mut(role, x, y) = self.legal(world.link(role, x, y) + by)
            }
            Place::Datum(t, x, v) => {
                world.set_datum(t, x, v, self.legal(world.datum(t, x, v) + by))
            }
            Place::Same(a, b) | Place::Different(a, b) => {
                let (a, b) = if self.rng.bool() { (a, b) } else { (b, a) };
                if matches!(place, Place::Same(..)) == (by > 0.0) {
                    self.merge(world, world.element(a), world.element(b));
                } else {
                    self.separate(world, a);
                }
            }
            Place::Variables => self.scramble_variable(world),
            Place::Fixed => self.scramble(world),
        }
    }

    fn push_concept(&mut self, world: &mut Interpretation, concept: &Concept, x: usize, by: f64) {
        let by = if self.case.logic == Logic::Classical { by.signum() } else { by };
        match concept {
            Concept::Class(a) => *world.class_mut(*a, x) = self.legal(world.class(*a, x) + by),
            Concept::Nominal(a) if by < 0.0 => self.separate(world, *a),
            Concept::Nominal(a) if self.rng.bool() => world.individuals[a.index()] = x,
            Concept::Nominal(a) => self.merge(world, x, world.element(*a)),
            Concept::Not(operand) => self.push_concept(world, operand, x, -by),
            Concept::And(_, all) if by > 0.0 => {
                all.iter().for_each(|c| self.push_concept(world, c, x, by))
            }
            Concept::Or(_, all) if by < 0.0 => {
                all.iter().for_each(|c| self.push_concept(world, c, x, by))
            }
            Concept::Implies(_, premise, _) if self.rng.bool() => {
                self.push_concept(world, premise, x, -by)
            }
            Concept::Some(role, c) | Concept::SigmaCount(role, c, ..) => {
                self.push_successor(world, (*role, x), c, by, 1.0);
            }
            Concept::Quantified(_, role, c) => {
                let names = self.case.all().into_iter().filter(|&a| world.element(a) == x);
                let weights: Vec<_> = names.flat_map(|a| self.case.weights(a, *role)).collect();
                *world.open_mut(concept, x) = self.legal(world.open(concept, x) + by);
                // The quantifier may be steep, flat or not monotone.
                let by = by * self.rng.choice([1.0, 1.0, 2.0, 0.5, -0.5, -1.0, -2.0]).unwrap();
                for (names, _) in weights {
                    if self.rng.u8(..3) > 0 {
                        self.push_concept(world, c, world.element(names[0]), by);
                    }
                }
            }
            Concept::All(role, c) => self.push_successor(world, (*role, x), c, -by, -1.0),
            Concept::Cardinality(op, number, role, c) => {
                let by = if self.wants_more(*op, by) { by.abs() } else { -by.abs() };
                let needed = number + u32::from(*op == Comparison::AtMost);
                self.push_neighbours(world, (*role, x), c, by, needed as usize);
            }
            Concept::DataCardinality(op, _, t, range) => {
                let more = self.wants_more(*op, by);
                self.push_value_count(
                    world,
                    (*t, x),
                    range,
                    if more { by.abs() } else { -by.abs() },
                );
            }
            Concept::HasSelf(role) => self.push(world, Place::Link(*role, x, x), by),
            Concept::DataSome(t, _) | Concept::DataAll(t, _) => {
                self.push_values(world, concept, *t, x, by)
            }
            Concept::Compare(expression, _) => match self.rng.choice(&expression.terms) {
                Some(&(_, Quantity::Feature(t))) => self.push_values(world, concept, t, x, by),
                _ => self.scramble_variable(world),
            },
            Concept::Variable(_) => self.scramble_variable(world),
            _ => {
                // The constructor may be steep, flat or not monotone.
                let by = by * self.rng.choice([1.0, 1.0, 1.0, 2.0, 0.5, -1.0]).unwrap();
                if let Some(operand) = self.rng.choice(operands(concept)) {
                    self.push_concept(world, operand, x, by);
                }
            }
        }
    }

    /// Moves sup R(x, y) ⊗ C(y), where a `sign` of −1 puts 1 − C for C.
    fn push_successor(
        &mut self,
        world: &mut Interpretation,
        (role, x): (Role, usize),
        filler: &Concept,
        by: f64,
        sign: f64,
    ) {
        let linked: Vec<_> = world.successors(role, x).map(|(y, _)| y).collect();
        let y = match self.rng.choice(linked) {
            Some(y) if by < 0.0 || self.rng.bool() => y,
            _ => self.any_element(world),
        };
        let (link, fill) = match self.rng.u8(..4) {
            0 => (by, 0.0),
            1 => (0.0, by),
            2 => (by, by),
            _ => (by.signum(), by),
        };
        if link != 0.0 {
            self.push(world, Place::Link(role, x, y), link);
        }
        if fill != 0.0 {
            self.push_concept(world, filler, y, fill * sign);
        }
    }

    /// Whether more neighbours would move a number restriction this way; for `exactly`, a guess.
    fn wants_more(&mut self, op: Comparison, by: f64) -> bool {
        if op == Comparison::Equal {
            self.rng.bool()
        } else {
            (op == Comparison::AtLeast) == (by > 0.0)
        }
    }

    /// Moves the `needed`-th greatest of R(x, y) ⊗ C(y).
    fn push_neighbours(
        &mut self,
        world: &mut Interpretation,
        (role, x): (Role, usize),
        filler: &Concept,
        by: f64,
        needed: usize,
    ) {
        let mut all: Vec<_> = world.elements().collect();
        self.rng.shuffle(&mut all);
        all.sort_by_key(|&y| world.link(role, x, y) == 0.0);
        match all[..] {
            _ if by > 0.0 && self.rng.bool() => {
                for &y in all.iter().take(needed) {
                    self.push(world, Place::Link(role, x, y), by);
                    self.push_concept(world, filler, y, by);
                }
            }
            [y, z, ..] if by < 0.0 && self.rng.u8(..3) == 0 => self.merge(world, y, z),
            _ => self.push_successor(world, (role, x), filler, by, 1.0),
        }
    }

    /// Raises the link to a value in the range, or lowers one that is there.
    fn push_value_count(
        &mut self,
        world: &mut Interpretation,
        (t, x): (DataPropertyId, usize),
        range: &DataRange,
        by: f64,
    ) {
        let semantics = Semantics { case: self.case, world, slack: SLACK };
        let can_move = |value: &&Value| {
            let link = world.datum(t, x, value);
            semantics.range(range, value) > 0.0 && if by > 0.0 { link < 1.0 } else { link > 0.0 }
        };
        let values: Vec<_> = self.case.values.iter().filter(can_move).collect();
        if let Some(value) = self.rng.choice(values) {
            let by = if self.rng.bool() { by } else { by.signum() };
            self.push(world, Place::Datum(t, x, value), by);
        }
    }

    /// Tries a few changes to the values, and keeps the one that comes closest.
    fn push_values(
        &mut self,
        world: &mut Interpretation,
        concept: &Concept,
        t: DataPropertyId,
        x: usize,
        by: f64,
    ) {
        let case = self.case;
        let degree =
            |world: &Interpretation| Semantics { case, world, slack: SLACK }.concept(concept, x);
        let target = (degree(world) + by).clamp(0.0, 1.0);
        let before = world.values(t, x).to_vec();
        let mut best = (f64::MAX, Vec::new());
        for _ in 0..6 {
            let link = self.rng.choice([1.0, 1.0, target, 1.0 - target]).unwrap();
            self.scramble_values(world, t, x, self.legal(link));
            if self.rng.bool() {
                before.iter().for_each(|(value, degree)| world.set_datum(t, x, value, *degree));
            }
            let short = (target - degree(world)) * by.signum();
            let miss = short.max(-short / 10.0);
            if miss < best.0 {
                best = (miss, std::mem::take(world.values_mut(t, x)));
            }
        }
        *world.values_mut(t, x) = best.1;
    }
}

/// Rounds to a twentieth when near one, so that no walk converges on a discontinuity.
fn snap(x: f64) -> f64 {
    let round = (x * 20.0).round() / 20.0;
    if (x - round).abs() < 1e-3 { round } else { x }
}
