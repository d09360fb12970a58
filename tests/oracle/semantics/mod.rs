//! The semantics, evaluated directly on a finite interpretation. Of the library it uses only the
//! data types.

mod axioms;
mod concepts;
mod data;
mod interpretation;
mod quantifiers;
mod rules;
mod tests;

pub use axioms::{Breach, Place};
pub use interpretation::Interpretation;
pub use rules::BUILT_INS;

use crate::case::Case;
use fzowl::Question;
use fzowl::kb::*;

/// The end of a question's range of degrees that is asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Least,
    Greatest,
}

#[derive(Clone, Copy)]
pub struct Semantics<'a> {
    pub case: &'a Case,
    pub world: &'a Interpretation,
    /// Degrees that differ by no more than this are equal.
    pub slack: f64,
}

impl Semantics<'_> {
    /// The degree of a question. One about data values is taken over the case's values alone.
    pub fn answer(&self, question: &Question, end: End) -> f64 {
        let everywhere = self.world.elements().map(|x| self.answer_at(question, x));
        match question {
            Question::DataSubsumption(..) => {
                least(self.case.values.iter().map(|value| self.answer_for(question, value)))
            }
            Question::Element(_) if end == End::Greatest => greatest(everywhere),
            Question::Element(_) | Question::Subsumption(..) => least(everywhere),
            _ => self.answer_at(question, 0),
        }
    }

    /// The degree of a question, with `x` for the element that it leaves open, if any.
    pub fn answer_at(&self, question: &Question, x: usize) -> f64 {
        let world = self.world;
        match question {
            Question::Instance(a, concept) => self.concept(concept, world.element(*a)),
            Question::Related(a, role, b) => {
                world.link(*role, world.element(*a), world.element(*b))
            }
            Question::Element(concept) => self.concept(concept, x),
            Question::Subsumption(sub, sup, implication) => {
                self.implies(self.asked(*implication), self.concept(sub, x), self.concept(sup, x))
            }
            _ => panic!("not a question about elements: {question:?}"),
        }
    }

    /// The degree of a question about data values, at one of them.
    pub fn answer_for(&self, question: &Question, value: &Value) -> f64 {
        let Question::DataSubsumption(sub, sup, implication) = question else {
            panic!("not a question about data values: {question:?}")
        };
        self.implies(self.asked(*implication), self.range(sub, value), self.range(sup, value))
    }

    fn asked(&self, implication: Option<Implication>) -> Implication {
        implication.unwrap_or(match self.case.logic {
            Logic::Lukasiewicz => Implication::Lukasiewicz,
            Logic::Goedel => Implication::Goedel,
            _ => Implication::KleeneDienes,
        })
    }

    fn stated(&self, implication: Option<Implication>) -> Implication {
        implication.unwrap_or(match self.case.logic {
            Logic::Lukasiewicz => Implication::Lukasiewicz,
            Logic::Goedel => Implication::Goedel,
            _ => Implication::Inclusion,
        })
    }

    fn implies(&self, implication: Implication, x: f64, y: f64) -> f64 {
        match implication {
            Implication::KleeneDienes => (1.0 - x).max(y),
            Implication::Lukasiewicz => (1.0 - x + y).min(1.0),
            Implication::Inclusion => truth(x <= y + self.slack),
            Implication::Goedel => truth(x <= y + self.slack).max(y),
            other => panic!("unknown implication {other:?}"),
        }
    }

    fn not(&self, x: f64) -> f64 {
        if self.case.logic == Logic::Goedel { truth(x <= self.slack) } else { 1.0 - x }
    }

    /// What one link and its filler leave of a universal restriction.
    pub fn only(&self, link: f64, filler: f64) -> f64 {
        self.implies(self.asked(None), link, filler)
    }

    fn and(&self, family: Connective, x: f64, y: f64) -> f64 {
        let bounded = match family {
            Connective::Logic => self.case.logic == Logic::Lukasiewicz,
            _ => family == Connective::Lukasiewicz,
        };
        if bounded { (x + y - 1.0).max(0.0) } else { x.min(y) }
    }

    fn or(&self, family: Connective, x: f64, y: f64) -> f64 {
        1.0 - self.and(family, 1.0 - x, 1.0 - y)
    }

    /// Classical logic counts every degree above 0 as 1.
    fn in_logic(&self, degree: f64) -> f64 {
        if self.case.logic == Logic::Classical { truth(degree > 0.0) } else { degree }
    }

    /// Removes rounding noise near the round numbers at which generated functions have steps.
    fn denoise(&self, x: f64) -> f64 {
        let round = (x * 1000.0).round() / 1000.0;
        if (x - round).abs() <= self.slack { round } else { x }
    }
}

/// Whether `difference op 0`, where a difference within `slack` is none.
fn compares(difference: f64, op: Comparison, slack: f64) -> bool {
    match op {
        Comparison::Less => difference < -slack,
        Comparison::AtMost => difference <= slack,
        Comparison::Equal => difference.abs() <= slack,
        Comparison::AtLeast => difference >= -slack,
        Comparison::Greater => difference > slack,
        other => panic!("unknown comparison {other:?}"),
    }
}

fn truth(holds: bool) -> f64 {
    f64::from(u8::from(holds))
}

fn least(degrees: impl Iterator<Item = f64>) -> f64 {
    degrees.fold(1.0, f64::min)
}

fn greatest(degrees: impl Iterator<Item = f64>) -> f64 {
    degrees.fold(0.0, f64::max)
}
