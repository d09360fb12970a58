//! Triangular fuzzy numbers and their arithmetic.

use super::s_expression::{Arguments, Fault, Kind, Result, SExpression};
use super::state::Reader;
use crate::kb::{DataRange, MembershipFunction};
use crate::owl::limits::NESTING;

/// The left foot, the peak and the right foot.
pub(crate) type Triangle = [f64; 3];

const A_NUMBER: &str = "a fuzzy number";

impl<'a> Reader<'a> {
    /// Takes a fuzzy number: a name, a number, `(a, b, c)` or an operation on fuzzy numbers.
    pub fn fuzzy_number(&mut self, from: &mut Arguments<'a>) -> Result<'a, Triangle> {
        self.evaluate(from.next(A_NUMBER)?, 0)
    }

    /// Whether the form is a fuzzy number that has no name.
    pub fn is_number_literal(form: SExpression) -> bool {
        let is_operation = form.call().is_some_and(|(head, _)| operation(head).is_some());
        let is_triple = form.separated("").is_ok_and(|words| {
            words.len() == 3 && words.into_iter().all(|word| word.parse::<f64>().is_ok())
        });
        is_operation || (form.kind() == Kind::List && is_triple)
    }

    pub fn evaluate(&mut self, form: SExpression<'a>, depth: usize) -> Result<'a, Triangle> {
        if let Some(name) = form.atom() {
            return self.named_number(name, depth);
        }
        if let Some((head, mut operands)) = form.call()
            && let Some(operate) = operation(head)
        {
            let mut result = self.evaluate(operands.next(A_NUMBER)?, depth + 1)?;
            for operand in operands.rest {
                result = combine(result, self.evaluate(operand, depth + 1)?, head, operate)
                    .ok_or_else(|| Fault::new(head, "the result has no finite bounds"))?;
            }
            return Ok(result);
        }
        match form.separated("a number")?[..] {
            [a, b, c] => Ok([self.number(a)?, self.number(b)?, self.number(c)?]),
            _ => Err(form.is_not("a fuzzy number, such as `(1, 2, 4)`")),
        }
    }

    fn named_number(&mut self, name: &'a str, depth: usize) -> Result<'a, Triangle> {
        if let Some(&known) = self.numbers.get(name) {
            return Ok(known);
        }
        if let Some(mut definition) = self.number_definitions.get(name).cloned() {
            if depth > NESTING {
                let message = format!(
                    "the fuzzy number `{name}` depends on itself, or on over {NESTING} later ones"
                );
                return Err(Fault::new(name, message));
            }
            let triangle = self.evaluate(definition.next(A_NUMBER)?, depth + 1)?;
            self.numbers.insert(name, triangle);
            return Ok(triangle);
        }
        if let Some(number) = self.constant(name) {
            return Ok([number; 3]);
        }
        let datatype = self.entity(name);
        match self.kb.datatype(datatype).map(|definition| &definition.body) {
            Some(&DataRange::Fuzzy(MembershipFunction::Triangular(a, b, c))) => Ok([a, b, c]),
            _ => Err(Fault::new(name, format!("`{name}` is no fuzzy number"))),
        }
    }
}

fn operation(word: &str) -> Option<fn(f64, f64) -> f64> {
    match word {
        "f+" => Some(|x, y| x + y),
        "f-" => Some(|x, y| x - y),
        "f*" => Some(|x, y| x * y),
        "f/" => Some(|x, y| x / y),
        _ => None,
    }
}

/// The peaks combine as numbers, and the feet as intervals do.
fn combine(x: Triangle, y: Triangle, word: &str, operate: fn(f64, f64) -> f64) -> Option<Triangle> {
    let feet = [operate(x[0], y[0]), operate(x[0], y[2]), operate(x[2], y[0]), operate(x[2], y[2])];
    let (least, greatest) =
        (feet.into_iter().reduce(f64::min)?, feet.into_iter().reduce(f64::max)?);
    let result = [least, operate(x[1], y[1]), greatest];
    let divides_by_zero = word == "f/" && y[0] <= 0.0 && y[2] >= 0.0;
    (!divides_by_zero && result.iter().all(|corner| corner.is_finite())).then_some(result)
}
