//! Rolling up: what the body of a rule asks of one variable, as a concept.

use crate::kb::{Argument, Atom, Comparison, Concept, DataRange, Rule, ValueSpace};

const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

/// Follows the atoms outwards as a tree. Those that fit no tree are left out, so that the body is at
/// most the concept; the flag says whether there are any.
pub(super) fn roll_up(rule: &Rule, x: &Argument) -> (Concept, bool) {
    let mut walk = Walk { left: rule.body.iter().collect(), seen: Vec::new() };
    (walk.concept(x), !walk.left.is_empty())
}

struct Walk<'r> {
    left: Vec<&'r Atom>,
    seen: Vec<&'r Argument>,
}

impl<'r> Walk<'r> {
    fn concept(&mut self, x: &'r Argument) -> Concept {
        self.seen.push(x);
        let mut conjuncts = Vec::new();
        if let Argument::Individual(individual) = *x {
            conjuncts.push(Concept::Nominal(individual));
        }
        for atom in self.left.clone() {
            conjuncts.push(match atom {
                Atom::Class(concept, y) if y == x => concept.clone(),
                Atom::Related(role, y, z) if y == x && !self.seen.contains(&z) => {
                    Concept::some(*role, self.concept(z))
                }
                Atom::Related(role, z, y) if y == x && !self.seen.contains(&z) => {
                    Concept::some(role.inverse(), self.concept(z))
                }
                Atom::HasValue(property, y, value) if y == x && !self.seen.contains(&value) => {
                    Concept::data_some(*property, self.range(value))
                }
                _ => continue,
            });
            self.left.retain(|it| *it != atom);
        }
        if conjuncts.len() == 1 { conjuncts.remove(0) } else { Concept::and(conjuncts) }
    }

    fn range(&mut self, value: &'r Argument) -> DataRange {
        if let Argument::Value(value) = value {
            return DataRange::value(value.clone());
        }
        self.seen.push(value);
        let mut ranges = Vec::new();
        self.left.retain(|atom| restriction(atom, value).map(|it| ranges.push(it)).is_none());
        if ranges.len() > 1 {
            return DataRange::And(ranges);
        }
        ranges.pop().unwrap_or(DataRange::Space(ValueSpace::Any))
    }
}

/// The range in which an atom asks a variable to be: a datatype, or a comparison with a value.
fn restriction(atom: &Atom, variable: &Argument) -> Option<DataRange> {
    match atom {
        Atom::Range(range, it) if it == variable => Some(range.clone()),
        Atom::BuiltIn(iri, arguments)
            if let [it, Argument::Value(bound)] = &arguments[..]
                && it == variable =>
        {
            let comparison = match iri.strip_prefix(SWRLB)? {
                "lessThan" => Comparison::Less,
                "lessThanOrEqual" => Comparison::AtMost,
                "equal" => Comparison::Equal,
                "greaterThanOrEqual" => Comparison::AtLeast,
                "greaterThan" => Comparison::Greater,
                _ => return None,
            };
            Some(DataRange::Compare(comparison, bound.clone()))
        }
        _ => None,
    }
}
