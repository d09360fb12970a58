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
    /// Minimum and maximum; a conclusion is as strong as its weakest premise, and a negation is 1
    /// at 0 and else 0.
    Goedel,
}

/// What a logic means. Nothing else in the crate asks which logic it has: it asks this table.
struct Semantics {
    name: &'static str,
    title: &'static str,
    /// Whether every degree is 0 or 1.
    two_valued: bool,
    t_norm: TNorm,
    negation: Negation,
    /// The ⇒ in ∀R.C = inf R ⇒ C.
    universal: Implication,
    /// The ⇒ of a stated inclusion.
    axiom: Implication,
    /// The ⇒ that grades a subsumption query.
    query: Implication,
    /// Whether consistency is decidable with general inclusions.
    decidable: bool,
}

const ZADEH: Semantics = Semantics {
    name: "zadeh",
    title: "Zadeh",
    two_valued: false,
    t_norm: TNorm::Minimum,
    negation: Negation::Standard,
    universal: Implication::KleeneDienes,
    axiom: Implication::Inclusion,
    query: Implication::KleeneDienes,
    decidable: true,
};

const LUKASIEWICZ: Semantics = Semantics {
    name: "lukasiewicz",
    title: "Łukasiewicz",
    two_valued: false,
    t_norm: TNorm::Lukasiewicz,
    negation: Negation::Standard,
    universal: Implication::Lukasiewicz,
    axiom: Implication::Lukasiewicz,
    query: Implication::Lukasiewicz,
    decidable: false,
};

const CLASSICAL: Semantics = Semantics {
    name: "classical",
    title: "classical",
    two_valued: true,
    t_norm: TNorm::Minimum,
    negation: Negation::Standard,
    universal: Implication::Inclusion,
    axiom: Implication::Inclusion,
    query: Implication::Inclusion,
    decidable: true,
};

const GOEDEL: Semantics = Semantics {
    name: "goedel",
    title: "Gödel",
    two_valued: false,
    t_norm: TNorm::Minimum,
    negation: Negation::Goedel,
    universal: Implication::Goedel,
    axiom: Implication::Goedel,
    query: Implication::Goedel,
    decidable: true,
};

/// A conjunction, whose dual is the disjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TNorm {
    /// min(x, y).
    Minimum,
    /// max(0, x + y − 1).
    Lukasiewicz,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Negation {
    /// 1 − x.
    Standard,
    /// 1 at 0, and else 0.
    Goedel,
}

impl Logic {
    /// Every logic.
    pub const ALL: &[Self] = &[Self::Zadeh, Self::Lukasiewicz, Self::Classical, Self::Goedel];

    fn semantics(self) -> &'static Semantics {
        match self {
            Self::Zadeh => &ZADEH,
            Self::Lukasiewicz => &LUKASIEWICZ,
            Self::Classical => &CLASSICAL,
            Self::Goedel => &GOEDEL,
        }
    }

    /// The degree of a conjunction.
    pub fn t_norm(self, x: f64, y: f64) -> f64 {
        match self.semantics().t_norm {
            TNorm::Minimum => x.min(y),
            TNorm::Lukasiewicz => (x + y - 1.0).max(0.0),
        }
    }

    /// The degree of a disjunction.
    pub fn t_conorm(self, x: f64, y: f64) -> f64 {
        match self.semantics().t_norm {
            TNorm::Minimum => x.max(y),
            TNorm::Lukasiewicz => (x + y).min(1.0),
        }
    }

    /// The implication that grades a subsumption query.
    pub fn query_implication(self) -> Implication {
        self.semantics().query
    }

    /// The implication that a stated inclusion means.
    pub fn axiom_implication(self) -> Implication {
        self.semantics().axiom
    }

    /// The name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        self.semantics().name
    }

    /// The logic of this name, in any letter case and usual spelling.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "łukasiewicz" => Some(Self::Lukasiewicz),
            "classic" | "crisp" => Some(Self::Classical),
            "gödel" | "go\u{308}del" | "godel" => Some(Self::Goedel),
            name => Self::ALL.iter().copied().find(|logic| logic.name() == name),
        }
    }

    /// The names of all logics, for a message.
    pub(crate) fn choices() -> String {
        let names: Vec<&str> = Self::ALL.iter().map(|logic| logic.name()).collect();
        format!("{} or {}", names[..names.len() - 1].join(", "), names[names.len() - 1])
    }

    /// The t-norm of a conjunction of this family.
    pub(crate) fn conjunction(self, family: Connective) -> TNorm {
        match family {
            Connective::Logic => self.semantics().t_norm,
            Connective::Goedel => TNorm::Minimum,
            Connective::Lukasiewicz => TNorm::Lukasiewicz,
        }
    }

    pub(crate) fn negation(self) -> Negation {
        self.semantics().negation
    }

    pub(crate) fn is_two_valued(self) -> bool {
        self.semantics().two_valued
    }

    /// Whether x ⊗ x = x, so that using a premise twice costs nothing.
    pub(crate) fn is_idempotent(self) -> bool {
        match self.semantics().t_norm {
            TNorm::Minimum => true,
            TNorm::Lukasiewicz => false,
        }
    }

    /// Whether x ⊗ (1 − x) = 0. Then 1 − ∃R.(1 − C) is residuated too.
    pub(crate) fn has_exclusive_complements(self) -> bool {
        self.is_two_valued() || !self.is_idempotent()
    }

    /// The implication in ∀R.C = inf R ⇒ C.
    pub(crate) fn universal_implication(self) -> Implication {
        self.semantics().universal
    }

    /// Whether ∀R.C = 1 − ∃R.(1 − C).
    pub(crate) fn has_dual_quantifiers(self) -> bool {
        self.universal_implication() != Implication::Goedel
    }

    /// Whether its own connectives can demand that one degree exceeds another.
    pub(crate) fn has_strict_comparisons(self) -> bool {
        self.universal_implication() == Implication::Goedel
    }

    /// Whether R(x, y) ⊗ (∀R.C)(x) ≤ C(y). If not, ∀R.C says nothing across a weak link.
    pub(crate) fn has_residuated_universal(self) -> bool {
        self.semantics().universal.is_one_on_inclusion()
    }

    /// Whether a subsumption query has degree 1 exactly if the inclusion holds in full.
    pub(crate) fn query_decides_inclusion(self) -> bool {
        self.query_implication().is_one_on_inclusion()
    }

    /// Whether the degree of a stated inclusion matters, once it is above 0.
    pub(crate) fn grades_inclusions(self) -> bool {
        self.axiom_implication() != Implication::Inclusion
    }

    /// Whether an inclusion's degree is a cap on its conclusion, and else takes a share off it.
    pub(crate) fn caps_inclusions(self) -> bool {
        self.axiom_implication() == Implication::Goedel
    }

    /// The implication of the inclusions that [`Self::weakened`] applies.
    pub(crate) fn slack_implication(self) -> Implication {
        if self.caps_inclusions() { Implication::Goedel } else { Implication::Lukasiewicz }
    }

    /// What an inclusion concludes from a degree. Its *slack* is 1 minus its own degree.
    pub(crate) fn weakened(self, degree: f64, slack: f64) -> f64 {
        if self.caps_inclusions() { degree.min(1.0 - slack) } else { degree - slack }
    }

    /// The slack of two inclusions in a row.
    pub(crate) fn chained(self, first: f64, second: f64) -> f64 {
        if self.caps_inclusions() { first.max(second) } else { first + second }
    }

    pub(crate) fn is_decidable(self) -> bool {
        self.semantics().decidable
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.semantics().title)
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

    /// Whether x ⇒ y is 1 exactly where x ≤ y.
    fn is_one_on_inclusion(self) -> bool {
        match self {
            Self::Inclusion | Self::Lukasiewicz | Self::Goedel => true,
            Self::KleeneDienes => false,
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
