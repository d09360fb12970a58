//! Piecewise-linear functions with steps: the common form of membership functions and modifiers.

/// A point where a curve bends or steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Knot {
    pub x: f64,
    /// The limit from below.
    pub before: f64,
    pub at: f64,
    /// The limit from above.
    pub after: f64,
}

impl Knot {
    pub fn complement(self) -> Self {
        Self { before: 1.0 - self.before, at: 1.0 - self.at, after: 1.0 - self.after, ..self }
    }
}

/// Linear between its knots, and constant before the first and after the last.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curve {
    /// At least one, in strictly rising order of `x`.
    pub knots: Vec<Knot>,
}

impl Curve {
    /// The curve through points in rising order. Points with one `x` make a step, which has the
    /// greatest of their degrees at `x` itself.
    pub fn through(points: &[(f64, f64)]) -> Self {
        let mut knots: Vec<Knot> = Vec::new();
        for &(x, y) in points {
            match knots.last_mut() {
                Some(knot) if knot.x >= x => {
                    knot.at = knot.at.max(y);
                    knot.after = y;
                }
                _ => knots.push(Knot { x, before: y, at: y, after: y }),
            }
        }
        if knots.is_empty() {
            knots.push(Knot { x: 0.0, before: 0.0, at: 0.0, after: 0.0 });
        }
        Self { knots }
    }

    /// The value at `x`, and the limits on both sides.
    pub fn around(&self, x: f64) -> Knot {
        let next = self.knots.partition_point(|knot| knot.x < x);
        let y = match (next.checked_sub(1).map(|i| &self.knots[i]), self.knots.get(next)) {
            (_, Some(knot)) if knot.x == x => return *knot,
            (Some(left), Some(right)) => {
                // Halving first keeps the differences finite for any finite parameters.
                let share = (x / 2.0 - left.x / 2.0) / (right.x / 2.0 - left.x / 2.0);
                left.after + share * (right.before - left.after)
            }
            (Some(last), None) => last.after,
            (None, first) => first.map_or(0.0, |knot| knot.before),
        };
        Knot { x, before: y, at: y, after: y }
    }

    /// Whether it takes only the values 0 and 1.
    pub fn is_crisp(&self) -> bool {
        let mut heights = self.knots.iter().flat_map(|knot| [knot.before, knot.at, knot.after]);
        heights.all(|y| y == 0.0 || y == 1.0)
            && self.knots.windows(2).all(|pair| pair[0].after == pair[1].before)
    }

    pub fn at(&self, x: f64) -> f64 {
        self.around(x).at
    }

    /// 1 where the curve is above 0, however little, and 0 elsewhere.
    pub fn support(&self) -> Self {
        let knot = |(index, knot): (usize, &Knot)| {
            let left = index.checked_sub(1).map_or(0.0, |left| self.knots[left].after);
            let right = self.knots.get(index + 1).map_or(0.0, |right| right.before);
            let [before, at, after] =
                [knot.before + left, knot.at, knot.after + right].map(|y| f64::from(y > 0.0));
            Knot { x: knot.x, before, at, after }
        };
        Self { knots: self.knots.iter().enumerate().map(knot).collect() }
    }

    /// 1 minus the curve.
    pub fn complement(&self) -> Self {
        Self { knots: self.knots.iter().map(|knot| knot.complement()).collect() }
    }
}
