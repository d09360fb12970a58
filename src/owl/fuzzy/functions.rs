//! The membership functions and modifiers that descriptions give.

use super::markup::slip;
use super::{Description, malformed};
use crate::diagnostic::codes;
use crate::kb::{InvalidFunction, MembershipFunction, Modifier};
use crate::owl::log::Problem;
use crate::owl::{iri, vocab};

type Result<T> = std::result::Result<T, Problem>;

const PARAMETERS: [&str; 4] = [vocab::A, vocab::B, vocab::C, vocab::D];

impl Description {
    /// The function of a datatype with an `fz:shape`, whose values lie in `range`.
    pub fn membership_function(
        mut self,
        range: Option<(f64, f64)>,
        repairs: &mut Vec<Problem>,
    ) -> Result<MembershipFunction> {
        use MembershipFunction as Shape;
        use vocab::{
            INTERVAL, LEFT_SHOULDER, LINEAR, PIECEWISE, RIGHT_SHOULDER, TRAPEZOIDAL, TRIANGULAR,
        };
        let shapes =
            [LEFT_SHOULDER, RIGHT_SHOULDER, TRIANGULAR, TRAPEZOIDAL, INTERVAL, LINEAR, PIECEWISE];
        let function = match self.choice(vocab::SHAPE, "shape", &shapes.map(|it| (it, it)))? {
            LEFT_SHOULDER | RIGHT_SHOULDER if self.is_trapezoid() => {
                slip(repairs, "a shoulder with four parameters is read as a trapezoid");
                self.parameters(repairs).map(|[a, b, c, d]| Shape::Trapezoidal(a, b, c, d))?
            }
            LEFT_SHOULDER => self.parameters(repairs).map(|[a, b]| Shape::LeftShoulder(a, b))?,
            RIGHT_SHOULDER => self.parameters(repairs).map(|[a, b]| Shape::RightShoulder(a, b))?,
            TRIANGULAR => self.parameters(repairs).map(|[a, b, c]| Shape::Triangular(a, b, c))?,
            TRAPEZOIDAL => {
                self.parameters(repairs).map(|[a, b, c, d]| Shape::Trapezoidal(a, b, c, d))?
            }
            INTERVAL => self.parameters(repairs).map(|[a, b]| Shape::Crisp(a, b))?,
            LINEAR => {
                let hint = "define the datatype as, for example, xsd:decimal[>= 0, <= 100]";
                let (k1, k2) =
                    range.ok_or_else(|| malformed("a linear shape needs a range").hint(hint))?;
                self.parameters(repairs).map(|[a, b]| Shape::Linear(k1, k2, a, b))?
            }
            _ => Shape::Piecewise(self.points(repairs)?),
        };
        function.validate().map_err(invalid)?;
        self.finish_function(function, repairs)
    }

    /// The function of an IRI with an `fz:modifierShape`.
    pub fn modifier(mut self, repairs: &mut Vec<Problem>) -> Result<Modifier> {
        use vocab::{LINEAR, PIECEWISE, POWER, TRIANGULAR};
        let shapes = [LINEAR, TRIANGULAR, PIECEWISE, POWER].map(|it| (it, it));
        let modifier = match self.choice(vocab::MODIFIER_SHAPE, "shape of a modifier", &shapes)? {
            LINEAR => Modifier::Linear(self.number(vocab::C, repairs)?),
            TRIANGULAR => {
                self.parameters(repairs).map(|[a, b, c]| Modifier::Triangular(a, b, c))?
            }
            POWER => Modifier::Power(self.number(vocab::EXPONENT, repairs)?),
            _ => Modifier::Piecewise(self.points(repairs)?),
        };
        modifier.validate().map_err(invalid)?;
        self.finish_function(modifier, repairs)
    }

    /// Whether a label's four parameters are corners, and the last two are not just filled in.
    fn is_trapezoid(&self) -> bool {
        let Ok([a, b, c, d]) = self.clone().parameters(&mut Vec::new()) else { return false };
        let is_plateau = a == b && b < c && c != 0.0;
        self.kind.is_some() && [a, b, c, d].is_sorted() && (c < d || is_plateau)
    }

    fn parameters<const N: usize>(&mut self, repairs: &mut Vec<Problem>) -> Result<[f64; N]> {
        let mut values = [0.0; N];
        for (value, term) in values.iter_mut().zip(PARAMETERS) {
            *value = self.number(term, repairs)?;
        }
        Ok(values)
    }

    fn points(&mut self, repairs: &mut Vec<Problem>) -> Result<Vec<(f64, f64)>> {
        let mut points = Vec::new();
        for (position, mut point) in self.sequence(vocab::POINT, repairs)? {
            let (x, y) = (point.number(vocab::X, repairs)?, point.number(vocab::Y, repairs)?);
            points.push(point.finish((x + 0.0, y, position))?);
        }
        points.sort_by(|first, second| first.0.total_cmp(&second.0));
        let is_unordered = |&&[(x, y, position), next]: &&[(f64, f64, Option<f64>); 2]| {
            let (next_x, next_y, next_position) = next;
            let is_step = x == next_x && y != next_y;
            is_step && (position.is_none() || position == next_position)
        };
        if let Some([point, _]) = points.array_windows().find(is_unordered) {
            let hint = "give each an fz:position, to say whether the step rises or falls";
            return Err(malformed(format!("several points have x = {}", point.0)).hint(hint));
        }
        Ok(points.into_iter().map(|(x, y, _)| (x, y)).collect())
    }

    /// Tools fill in all four parameters of a label, whatever its shape.
    fn finish_function<T>(mut self, function: T, repairs: &mut Vec<Problem>) -> Result<T> {
        for term in PARAMETERS {
            if self.kind.is_some() && !self.all(term).is_empty() {
                slip(
                    repairs,
                    format!(
                        "the shape has no parameter `{}`, which is ignored",
                        iri::local_name(term)
                    ),
                );
            }
        }
        self.finish(function)
    }
}

fn invalid(fault: InvalidFunction) -> Problem {
    let message = fault.to_string();
    match fault {
        InvalidFunction::OutOfOrder(..) => Problem::new(codes::PARAMETERS_OUT_OF_ORDER, message)
            .hint("they must ascend: a ≤ b ≤ c ≤ d"),
        InvalidFunction::NotADegree(_) => {
            Problem::new(codes::DEGREE_OUT_OF_RANGE, message).hint("write a number from 0 to 1")
        }
        _ => malformed(message),
    }
}
