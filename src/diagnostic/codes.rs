//! The stable codes of the diagnostics that reading and writing give.

/// What became of the input that a code is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// It was left out, and answers that it could touch are bounds.
    Skipped,
    /// It was read as it was plainly meant.
    Repaired,
    /// It was read as written, though that cannot be what was meant.
    Misfit,
    /// It was read as written, though it is probably a mistake.
    Doubted,
    /// It was read as written.
    Noted,
}

macro_rules! codes {
    ($($outcome:ident $name:ident $code:literal $summary:literal,)*) => {
        $(#[doc = $summary] pub(crate) const $name: &str = $code;)*
        /// Every code with its outcome and what it says.
        pub(crate) const ALL: &[(&str, Outcome, &str)] = &[$(($code, Outcome::$outcome, $summary)),*];
    };
}

codes! {
    Skipped MALFORMED_LABEL "malformed-label" "A fuzzy annotation cannot be understood.",
    Skipped DEGREE_OUT_OF_RANGE "degree-out-of-range" "A degree or a weight lies outside [0, 1].",
    Skipped PARAMETERS_OUT_OF_ORDER "parameters-out-of-order" "The parameters of a shape do not ascend.",
    Skipped UNKNOWN_BASE "unknown-base" "A fuzzy definition refers to an entity that does not exist.",
    Skipped UNKNOWN_MODIFIER "unknown-modifier" "A fuzzy definition applies an undefined modifier.",
    Skipped CYCLIC_DEFINITION "cyclic-definition" "A fuzzy definition or a datatype depends on itself.",
    Skipped CONFLICTING_DEFINITIONS "conflicting-definitions" "A datatype or modifier is defined in two ways.",
    Skipped CONFLICTING_LOGICS "conflicting-logics" "Different logics are declared.",
    Skipped UNKNOWN_LOGIC "unknown-logic" "The declared logic is unknown or unsupported.",
    Skipped ILL_TYPED_LITERAL "ill-typed-literal" "A literal is not a value of its datatype.",
    Skipped UNSUPPORTED_AXIOM "unsupported-axiom" "An axiom is outside the supported language.",
    Doubted GLOBAL_RESTRICTION "global-restriction" "An axiom breaks a global restriction of OWL 2 DL.",
    Skipped UNDEFINED_DATATYPE "undefined-datatype" "A datatype is used, but neither built in nor defined.",
    Skipped UNKNOWN_TERM "unknown-term" "A term of fzowl's vocabulary or of OWL's is misspelt.",
    Doubted FORMAT_VERSION "format-version" "The file uses a later version of fzowl's vocabulary.",
    Doubted WEIGHT_SUM "weight-sum" "The weights of an aggregate have the wrong sum or maximum.",
    Skipped MISSING_IMPORT "missing-import" "An imported ontology was not found.",
    Skipped MALFORMED_AXIOM "malformed-axiom" "Triples or elements look like an axiom, but make none.",
    Skipped UNUSED_TRIPLE "unused-triple" "A triple is part of no axiom or annotation.",
    Skipped MISPLACED_ANNOTATION "misplaced-annotation" "A fuzzy annotation stands where it has no meaning.",
    Skipped SEVERAL_DEGREES "several-degrees" "One annotation gives an axiom several degrees.",
    Misfit NOT_A_NUMBER "not-a-number" "A value is a text, but a fuzzy set of its property needs a number.",
    Repaired RDF_SYNTAX "rdf-syntax" "RDF breaks a rule of its syntax, but its meaning is plain.",
    Repaired RELATIVE_IRI "relative-iri" "An IRI in OWL/XML is appended to the base, against RFC 3986.",
    Repaired GUESSED_ENCODING "guessed-encoding" "The file is not in the encoding that it should have.",
    Repaired INVALID_IRI "invalid-iri" "An IRI holds characters that had to be percent-encoded.",
    Repaired UNDECLARED_PREFIX "undeclared-prefix" "A prefix or namespace is missing, but plain.",
    Noted UNDECLARED_PROPERTY "undeclared-property" "The kind of a property was told from its use.",
    Repaired WRONG_PROPERTY_KIND "wrong-property-kind" "A data property is used as an object property, or the reverse.",
    Repaired MISSING_TRIPLE "missing-triple" "An `owl:Axiom` annotates a triple that is not stated.",
    Repaired LABEL_SYNTAX "label-syntax" "A label is not well-formed XML, but its meaning is plain.",
    Repaired FUZZYDL_SLIP "fuzzydl-slip" "A fuzzyDL statement breaks a rule of the language, but its meaning is plain.",
    Doubted LONE_VARIABLE "lone-variable" "A word is read as a fuzzyDL variable, but no constraint or query mentions it.",
    Doubted VALUE_OUTSIDE_RANGE "value-outside-range" "An asserted value contradicts the range of its fuzzyDL feature.",
    Repaired DECIMAL_COMMA "decimal-comma" "A number is written with a decimal comma.",
    Repaired REPAIRED_LITERAL "repaired-literal" "A literal does not fit its datatype, but its value is plain.",
}

// Those of writing, which have no outcome.
pub(crate) const NOT_EXPRESSIBLE: &str = "not-expressible";
pub(crate) const MIXED_VOCABULARIES: &str = "mixed-vocabularies";
pub(crate) const REPLACED_LOGIC: &str = "replaced-logic";
pub(crate) const DROPPED_COMMENTS: &str = "dropped-comments";
pub(crate) const KEPT_IMPORTS: &str = "kept-imports";

// Those of tables.
pub(crate) const BAD_CELL: &str = "bad-cell";
pub(crate) const CONTRADICTORY_ROW: &str = "contradictory-row";
pub(crate) const JOINT_ROWS: &str = "joint-rows";
pub(crate) const SHARED_INDIVIDUAL: &str = "shared-individual";
pub(crate) const SHORT_ROW: &str = "short-row";
pub(crate) const TOTAL_ROW: &str = "total-row";
pub(crate) const UNKNOWN_CELL: &str = "unknown-cell";
pub(crate) const UNMATCHED_COLUMN: &str = "unmatched-column";
pub(crate) const UNREAD_SHEET: &str = "unread-sheet";

/// The outcome of a code, if it is one of reading.
pub(crate) fn outcome(code: &str) -> Option<Outcome> {
    ALL.iter().find(|entry| entry.0 == code).map(|entry| entry.1)
}

/// Whether strict reading refuses input that gets this code.
pub(crate) fn is_fault(code: &str) -> bool {
    matches!(outcome(code), Some(Outcome::Skipped | Outcome::Repaired | Outcome::Misfit))
}
