//! The concept that a restriction in a file or an expression stands for.

use crate::kb::{Comparison, Concept, DataPropertyId, DataRange, Role};
use crate::owl::manchester::grammar::Quantifier;

/// A property with the filler that it is restricted to.
pub(super) enum Restriction {
    Object(Role, Concept),
    Data(DataPropertyId, DataRange),
}

impl Restriction {
    /// The restriction with this quantifier, without counting where `some` says the same.
    pub fn quantified(self, quantifier: Quantifier, is_functional: bool) -> Concept {
        match quantifier {
            Quantifier::Only => match self {
                Self::Object(role, filler) => Concept::All(role, filler.into()),
                Self::Data(property, range) => Concept::DataAll(property, range.into()),
            },
            Quantifier::Min(0) => Concept::Top,
            Quantifier::Some | Quantifier::Min(1) => self.some(),
            Quantifier::Max(0) | Quantifier::Exactly(0) => !self.some(),
            Quantifier::Exactly(1) if is_functional => self.some(),
            Quantifier::Max(_) if is_functional => Concept::Top,
            Quantifier::Min(_) | Quantifier::Exactly(_) if is_functional => Concept::Bottom,
            Quantifier::Min(n) => self.counted(Comparison::AtLeast, n),
            Quantifier::Max(n) => self.counted(Comparison::AtMost, n),
            Quantifier::Exactly(n) => self.counted(Comparison::Equal, n),
        }
    }

    fn some(self) -> Concept {
        match self {
            Self::Object(role, filler) => Concept::some(role, filler),
            Self::Data(property, range) => Concept::data_some(property, range),
        }
    }

    fn counted(self, op: Comparison, n: u32) -> Concept {
        match self {
            Self::Object(role, filler) => Concept::Cardinality(op, n, role, filler.into()),
            Self::Data(property, range) => Concept::DataCardinality(op, n, property, range.into()),
        }
    }
}
