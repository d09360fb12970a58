//! The logics, and the operators that can be chosen independently of them.

use std::fmt;

/// The meaning of the connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Logic {
    /// Minimum, maximum and 1 − x; an inclusion holds in full whatever its degree.
    Zadeh,
    /// Bounded difference, bounded sum and 1 − x.
    Lukasiewicz,
    /// Every degree is 0 or 1.
    Classical,
}

impl Logic {
    /// The degree of a conjunction.
    pub fn t_norm(self, x: f64, y: f64) -> f64 {
        match self {
            Self::Lukasiewicz => (x + y - 1.0).max(0.0),
            Self::Zadeh | Self::Classical => x.min(y),
        }
    }

    /// The degree of a disjunction.
    pub fn t_conorm(self, x: f64, y: f64) -> f64 {
        match self {
            Self::Lukasiewicz => (x + y).min(1.0),
            Self::Zadeh | Self::Classical => x.max(y),
        }
    }

    /// The implication that grades a subsumption query.
    pub fn query_implication(self) -> Implication {
        match self {
            Self::Zadeh => Implication::KleeneDienes,
            Self::Lukasiewicz => Implication::Lukasiewicz,
            Self::Classical => Implication::Inclusion,
        }
    }

    /// The implication that a stated inclusion means.
    pub fn axiom_implication(self) -> Implication {
        match self {
            Self::Lukasiewicz => Implication::Lukasiewicz,
            Self::Zadeh | Self::Classical => Implication::Inclusion,
        }
    }

    /// The name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Zadeh => "zadeh",
            Self::Lukasiewicz => "lukasiewicz",
            Self::Classical => "classical",
        }
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Zadeh => "Zadeh",
            Self::Lukasiewicz => "Łukasiewicz",
            Self::Classical => "classical",
        })
    }
}

/// Why a logic is the one in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LogicReason {
    /// The caller chose it.
    Requested,
    /// The ontology declares it.
    Declared,
    /// Nothing is declared, and the input has fuzzy content or is a fuzzyDL file.
    FuzzyDefault,
    /// Nothing is declared, and nothing is fuzzy.
    Plain,
}

/// The family of a conjunction or disjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Connective {
    /// That of the logic in use.
    Logic,
    /// Minimum and maximum.
    Goedel,
    /// Bounded difference and bounded sum.
    Lukasiewicz,
}

/// A fuzzy implication x ⇒ y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Implication {
    /// Zadeh's set inclusion: 1 if x ≤ y, else 0.
    Inclusion,
    /// max(1 − x, y).
    KleeneDienes,
    /// min(1, 1 − x + y).
    Lukasiewicz,
    /// 1 if x ≤ y, else y.
    Goedel,
}

impl Implication {
    /// The degree of x ⇒ y.
    pub fn apply(self, x: f64, y: f64) -> f64 {
        match self {
            Self::KleeneDienes => (1.0 - x).max(y),
            Self::Lukasiewicz => (1.0 - x + y).min(1.0),
            Self::Inclusion | Self::Goedel if x <= y => 1.0,
            Self::Inclusion => 0.0,
            Self::Goedel => y,
        }
    }

    /// The name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Inclusion => "inclusion",
            Self::KleeneDienes => "kleene-dienes",
            Self::Lukasiewicz => "lukasiewicz",
            Self::Goedel => "goedel",
        }
    }
}
