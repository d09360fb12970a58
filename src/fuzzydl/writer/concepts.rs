//! Concepts, roles and linear expressions.

use super::names::Scope;
use super::{Text, Writer, junction, list, unsupported, word};
use crate::fuzzydl::keywords::{
    COMPARISONS, CONJUNCTIONS, DISJUNCTIONS, IMPLICATION_PREFIXES, ORDERED_AGGREGATES,
    PAIRED_AGGREGATES,
};
use crate::kb::{
    Aggregation, Comparison, Concept, Connective, Implication, LinearExpression, Quantity, Role,
};
use crate::solver::decimal;

pub(super) fn prefix(implication: Option<Implication>) -> &'static str {
    word(&IMPLICATION_PREFIXES, implication).unwrap_or_default()
}

pub(super) fn implies(implication: Option<Implication>) -> String {
    format!("{}implies", prefix(implication))
}

impl Writer<'_> {
    pub(super) fn concepts(&mut self, concepts: &[Concept]) -> Result<Vec<String>, String> {
        concepts.iter().map(|concept| self.concept(concept)).collect()
    }

    pub(super) fn concept(&mut self, concept: &Concept) -> Text {
        Ok(match concept {
            Concept::Top => "*top*".into(),
            Concept::Bottom => "*bottom*".into(),
            Concept::Constant(degree) => format!("({degree} *top*)"),
            Concept::Class(class) => self.name(*class).into(),
            Concept::Nominal(individual) => format!("{{{}}}", self.name(*individual)),
            Concept::Not(operand) => list("not", [self.concept(operand)?]),
            Concept::And(family, operands) => {
                let head = word(&CONJUNCTIONS, *family).unwrap_or_default();
                junction(head, "*top*", self.concepts(operands)?)
            }
            Concept::Or(family, operands) => {
                let head = word(&DISJUNCTIONS, *family).unwrap_or_default();
                junction(head, "*bottom*", self.concepts(operands)?)
            }
            Concept::Implies(by, c, d) => list(&implies(*by), [self.concept(c)?, self.concept(d)?]),
            Concept::Some(role, filler) if let Concept::Nominal(a) = **filler => {
                list("b-some", [&self.role(*role), self.name(a)])
            }
            Concept::Some(role, filler) => list("some", [self.role(*role), self.concept(filler)?]),
            Concept::All(role, filler) => list("all", [self.role(*role), self.concept(filler)?]),
            Concept::HasSelf(role) => list("self", [self.name(role.property)]),
            Concept::DataSome(feature, range) => self.restriction(*feature, range, true)?,
            Concept::DataAll(feature, range) => self.restriction(*feature, range, false)?,
            Concept::Modified(m, operand) => list(&self.modifier(*m)?, [self.concept(operand)?]),
            Concept::Weighted(weight, operand) => {
                list(&weight.to_string(), [self.concept(operand)?])
            }
            Concept::Aggregate(kind, operands) => self.aggregate(*kind, operands)?,
            Concept::Threshold(op, level, operand) => self.threshold(*op, level, operand)?,
            Concept::SigmaCount(role, filler, individuals, range) => {
                let names: Vec<_> = individuals.iter().map(|&a| self.name(a)).collect();
                let set = format!("{{{}}}", names.join(" "));
                let range = self.set(range, None)?;
                list("sigma-count", [self.role(*role), self.concept(filler)?, set, range])
            }
            Concept::Compare(expression, op) => self.feature_expression(expression, *op)?,
            Concept::Cardinality(..) | Concept::DataCardinality(..) => {
                return Err("a number restriction".into());
            }
            Concept::Quantified(..) => return Err("a fuzzy quantifier".into()),
            Concept::Variable(_) => return Err("a variable as a concept".into()),
            Concept::Unsupported(what) => return Err(unsupported(what)),
        })
    }

    /// An inverse needs a name of its own.
    pub(super) fn role(&mut self, role: Role) -> String {
        let name = self.name(role.property).to_owned();
        if !role.inverted {
            return name;
        }
        let inverse = self.names.invent(Scope::Role, &format!("inverse-of-{name}"));
        self.define("inverse", &inverse, &name)
    }

    fn aggregate(&mut self, kind: Aggregation, operands: &[(f64, Concept)]) -> Text {
        if operands.is_empty() {
            return Ok(
                if kind == Aggregation::WeightedMinimum { "*top*" } else { "*bottom*" }.into()
            );
        }
        if operands.iter().any(|(weight, _)| !(0.0..=1.0).contains(weight)) {
            return Err("a weight outside [0, 1]".into());
        }
        match kind {
            Aggregation::Sugeno => return self.concept(&by_rank(Connective::Goedel, operands)),
            Aggregation::QuasiSugeno => {
                return self.concept(&by_rank(Connective::Lukasiewicz, operands));
            }
            _ => {}
        }
        let weights: Vec<_> = operands.iter().map(|(weight, _)| weight.to_string()).collect();
        let concepts = operands.iter().map(|(_, concept)| self.concept(concept));
        let concepts: Vec<_> = concepts.collect::<Result<_, _>>()?;
        Ok(match word(&PAIRED_AGGREGATES, kind) {
            Some(head) => list(head, weights.iter().zip(concepts).map(|(w, c)| list(w, [c]))),
            None => {
                let head = word(&ORDERED_AGGREGATES, kind).unwrap_or_default();
                format!("({head} ({}) ({}))", weights.join(" "), concepts.join(" "))
            }
        })
    }

    fn threshold(&mut self, op: Comparison, level: &Concept, operand: &Concept) -> Text {
        let level = if let Concept::Constant(degree) = level {
            degree.to_string()
        } else if let Concept::Variable(variable) = level {
            self.name(*variable).into()
        } else {
            return Err("a threshold that is a concept".into());
        };
        let operator = word(&COMPARISONS, op).unwrap_or_default();
        Ok(format!("([{operator} {level}] {})", self.concept(operand)?))
    }

    /// Such as `2 * x + -1 * y`.
    pub(super) fn sum(&self, terms: &[(f64, Quantity)]) -> String {
        let term = |&(factor, quantity): &(f64, _)| match quantity {
            Quantity::Feature(feature) => format!("{factor} * {}", self.name(feature)),
            Quantity::Variable(variable) => format!("{factor} * {}", self.name(variable)),
        };
        if terms.is_empty() {
            "0".into()
        } else {
            terms.iter().map(term).collect::<Vec<_>>().join(" + ")
        }
    }

    pub(super) fn expression(&self, terms: &[(f64, Quantity)], constant: f64) -> String {
        if constant == 0.0 { self.sum(terms) } else { format!("{} + {constant}", self.sum(terms)) }
    }

    /// `expression op 0`, solved for one of its features.
    fn feature_expression(&mut self, expression: &LinearExpression, op: Comparison) -> Text {
        let mut terms = expression.terms.clone();
        let pivot = terms.iter().enumerate().find_map(|(at, &term)| match term {
            (factor, Quantity::Feature(feature)) if factor != 0.0 => Some((at, factor, feature)),
            _ => None,
        });
        let (at, mut factor, feature) = pivot.ok_or("a comparison that has no feature")?;
        let divides = |n: f64| {
            (n / factor).is_finite() && decimal(n / factor) * decimal(factor) == decimal(n)
        };
        if terms.iter().map(|term| term.0).chain([expression.constant]).all(divides) {
            terms.remove(at);
        } else {
            // A third cannot be written, so the feature is added to both sides instead.
            factor = 1.0;
            terms.push((-1.0, Quantity::Feature(feature)));
        }
        terms.iter_mut().for_each(|term| term.0 /= -factor);
        let operator = word(&COMPARISONS, op).unwrap_or_default();
        let turned = |c| match c {
            '<' if factor < 0.0 => '>',
            '>' if factor < 0.0 => '<',
            c => c,
        };
        let other = format!("({})", self.expression(&terms, expression.constant / -factor));
        Ok(self.compared(&operator.chars().map(turned).collect::<String>(), feature, &other))
    }
}

/// A Sugeno integral with weights by rank, which fuzzyDL lacks. An OWA picks out each rank.
fn by_rank(family: Connective, operands: &[(f64, Concept)]) -> Concept {
    let at_rank = |(rank, (weight, _)): (usize, &(f64, Concept))| {
        let picked =
            operands.iter().enumerate().map(|(at, it)| (f64::from(at == rank), it.1.clone()));
        let ranked = Concept::Aggregate(Aggregation::Owa, picked.collect());
        Concept::And(family, vec![Concept::Constant(*weight), ranked])
    };
    Concept::Or(Connective::Goedel, operands.iter().enumerate().map(at_rank).collect())
}
