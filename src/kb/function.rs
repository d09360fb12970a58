//! Membership functions and modifiers.

use super::Curve;

/// Gives each number a degree. Beyond its parameters it keeps its end values, and where two
/// parameters coincide the step's own point has degree 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MembershipFunction {
    /// 1 up to a, falling to 0 at b.
    LeftShoulder(f64, f64),
    /// 0 up to a, rising to 1 at b.
    RightShoulder(f64, f64),
    /// Rises from a to 1 at b, and falls to 0 at c.
    Triangular(f64, f64, f64),
    /// Rises from a to 1 at b, stays there up to c, and falls to 0 at d.
    Trapezoidal(f64, f64, f64, f64),
    /// 1 on [a, b] and 0 elsewhere.
    Crisp(f64, f64),
    /// `Linear(k1, k2, a, b)` goes through (k1, 0), (a, b) and (k2, 1).
    Linear(f64, f64, f64, f64),
    /// Goes through (value, degree) points. Points with one value make a step, which has the
    /// greatest of their degrees at that value.
    Piecewise(Vec<(f64, f64)>),
}

/// Maps degrees to degrees.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Modifier {
    /// For c > 0, goes through (0, 0), (c/(c + 1), 1/(c + 1)) and (1, 1).
    Linear(f64),
    /// Rises from a to 1 at b, and falls to 0 at c.
    Triangular(f64, f64, f64),
    /// Goes through (degree, degree) points, as [`MembershipFunction::Piecewise`] does.
    Piecewise(Vec<(f64, f64)>),
    /// x^β, for β > 0.
    Power(f64),
}

/// Why parameters describe no function.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidFunction {
    /// A parameter is infinite or not a number.
    #[error("a parameter is not a finite number")]
    NotFinite,
    /// The first of these parameters stands before the second, but is greater.
    #[error("the parameters are out of order: {0} stands before {1}")]
    OutOfOrder(f64, f64),
    /// A parameter that is a degree lies outside [0, 1].
    #[error("the degree {0} lies outside [0, 1]")]
    NotADegree(f64),
    /// A parameter that must be positive is not.
    #[error("the parameter {0} must be greater than 0")]
    NotPositive(f64),
    /// A piecewise function has no points.
    #[error("it has no points")]
    NoPoints,
}

impl MembershipFunction {
    /// The degree of `value`.
    pub fn degree(&self, value: f64) -> f64 {
        self.curve().at(value)
    }

    /// Checks that the parameters describe a function.
    pub fn validate(&self) -> Result<(), InvalidFunction> {
        validate_points(&self.points())
    }

    /// The corners of the graph, from left to right.
    pub(crate) fn points(&self) -> Vec<(f64, f64)> {
        match *self {
            Self::LeftShoulder(a, b) => vec![(a, 1.0), (b, 0.0)],
            Self::RightShoulder(a, b) => vec![(a, 0.0), (b, 1.0)],
            Self::Triangular(a, b, c) => vec![(a, 0.0), (b, 1.0), (c, 0.0)],
            Self::Trapezoidal(a, b, c, d) => vec![(a, 0.0), (b, 1.0), (c, 1.0), (d, 0.0)],
            Self::Crisp(a, b) => vec![(a, 0.0), (a, 1.0), (b, 1.0), (b, 0.0)],
            Self::Linear(k1, k2, a, b) => vec![(k1, 0.0), (a, b), (k2, 1.0)],
            Self::Piecewise(ref points) => points.clone(),
        }
    }

    pub(crate) fn curve(&self) -> Curve {
        Curve::through(&self.points())
    }
}

impl Modifier {
    /// The modified degree.
    pub fn apply(&self, degree: f64) -> f64 {
        match self {
            Self::Power(exponent) => degree.powf(*exponent),
            _ => Curve::through(&self.points()).at(degree),
        }
    }

    /// Checks that the parameters describe a function from [0, 1] to [0, 1].
    pub fn validate(&self) -> Result<(), InvalidFunction> {
        match *self {
            Self::Linear(x) | Self::Power(x) if !x.is_finite() => Err(InvalidFunction::NotFinite),
            Self::Linear(x) | Self::Power(x) if x <= 0.0 => Err(InvalidFunction::NotPositive(x)),
            _ => {
                let points = self.points();
                validate_points(&points)?;
                points.iter().try_for_each(|&(x, _)| validate_degree(x))
            }
        }
    }

    /// The corners of the graph; of a power, only its ends.
    pub(crate) fn points(&self) -> Vec<(f64, f64)> {
        match *self {
            Self::Linear(c) => vec![(0.0, 0.0), (c / (c + 1.0), 1.0 / (c + 1.0)), (1.0, 1.0)],
            Self::Triangular(a, b, c) => MembershipFunction::Triangular(a, b, c).points(),
            Self::Piecewise(ref points) => points.clone(),
            Self::Power(_) => vec![(0.0, 0.0), (1.0, 1.0)],
        }
    }
}

fn validate_degree(degree: f64) -> Result<(), InvalidFunction> {
    if (0.0..=1.0).contains(&degree) { Ok(()) } else { Err(InvalidFunction::NotADegree(degree)) }
}

fn validate_points(points: &[(f64, f64)]) -> Result<(), InvalidFunction> {
    if points.is_empty() {
        return Err(InvalidFunction::NoPoints);
    }
    if points.iter().any(|(x, y)| !x.is_finite() || !y.is_finite()) {
        return Err(InvalidFunction::NotFinite);
    }
    if let Some(pair) = points.windows(2).find(|pair| pair[0].0 > pair[1].0) {
        return Err(InvalidFunction::OutOfOrder(pair[0].0, pair[1].0));
    }
    points.iter().try_for_each(|&(_, y)| validate_degree(y))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_has_degree_one_at_its_own_point() {
        let step = MembershipFunction::RightShoulder(5.0, 5.0);
        assert_eq!([4.9, 5.0, 5.1].map(|x| step.degree(x)), [0.0, 1.0, 1.0]);
        let spike = MembershipFunction::Triangular(2.0, 2.0, 2.0);
        assert_eq!([1.9, 2.0, 2.1].map(|x| spike.degree(x)), [0.0, 1.0, 0.0]);
    }

    #[test]
    fn a_function_keeps_its_end_values() {
        let young = MembershipFunction::LeftShoulder(10.0, 30.0);
        assert_eq!([-1e9, 20.0, 1e9].map(|x| young.degree(x)), [1.0, 0.5, 0.0]);
    }

    #[test]
    fn the_linear_modifier_bends_where_its_parameter_says() {
        assert_eq!(Modifier::Linear(3.0).apply(0.75), 0.25);
    }

    #[test]
    fn parameters_are_validated() {
        let reversed = MembershipFunction::LeftShoulder(3.0, 1.0);
        assert_eq!(reversed.validate(), Err(InvalidFunction::OutOfOrder(3.0, 1.0)));
        assert_eq!(Modifier::Power(0.0).validate(), Err(InvalidFunction::NotPositive(0.0)));
        assert_eq!(Modifier::Triangular(0.8, 1.0, 1.0).validate(), Ok(()));
    }
}
