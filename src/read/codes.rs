//! The stable codes of the diagnostics that reading OWL gives.

macro_rules! codes {
    ($($name:ident $code:literal $summary:literal,)*) => {
        $(#[doc = $summary] pub(crate) const $name: &str = $code;)*
        /// Every code with what it says.
        pub(crate) const ALL: &[(&str, &str)] = &[$(($code, $summary)),*];
    };
}

codes! {
    MALFORMED_LABEL "malformed-label" "A fuzzy annotation cannot be understood.",
    DEGREE_OUT_OF_RANGE "degree-out-of-range" "A degree or a weight lies outside [0, 1].",
    PARAMETERS_OUT_OF_ORDER "parameters-out-of-order" "The parameters of a shape do not ascend.",
    UNKNOWN_BASE "unknown-base" "A fuzzy definition refers to an entity that does not exist.",
    UNKNOWN_MODIFIER "unknown-modifier" "A fuzzy definition applies an undefined modifier.",
    CYCLIC_DEFINITION "cyclic-definition" "A fuzzy definition or a datatype depends on itself.",
    CONFLICTING_DEFINITIONS "conflicting-definitions" "A datatype or modifier is defined in two ways.",
    CONFLICTING_LOGICS "conflicting-logics" "Different logics are declared.",
    UNKNOWN_LOGIC "unknown-logic" "The declared logic is unknown or unsupported.",
    ILL_TYPED_LITERAL "ill-typed-literal" "A literal is not a value of its datatype.",
    UNSUPPORTED_AXIOM "unsupported-axiom" "An axiom is outside the supported language.",
    UNDEFINED_DATATYPE "undefined-datatype" "A datatype is used, but neither built in nor defined.",
    UNKNOWN_TERM "unknown-term" "A term of fzowl's vocabulary or of OWL's is misspelt.",
    FORMAT_VERSION "format-version" "The file uses a later version of fzowl's vocabulary.",
    WEIGHT_SUM "weight-sum" "The weights of an aggregate have the wrong sum or maximum.",
    MISSING_IMPORT "missing-import" "An imported ontology was not found.",
    MALFORMED_AXIOM "malformed-axiom" "Triples or elements look like an axiom, but make none.",
    MISPLACED_ANNOTATION "misplaced-annotation" "A fuzzy annotation stands where it has no meaning.",
    GUESSED_ENCODING "guessed-encoding" "The file is not in the encoding that it should have.",
    INVALID_IRI "invalid-iri" "An IRI holds characters that had to be percent-encoded.",
    UNDECLARED_PREFIX "undeclared-prefix" "A well-known prefix is used without a declaration.",
    UNDECLARED_PROPERTY "undeclared-property" "The kind of a property was told from its use.",
    WRONG_PROPERTY_KIND "wrong-property-kind" "A data property is used as an object property, or the reverse.",
    MISSING_TRIPLE "missing-triple" "An `owl:Axiom` annotates a triple that is not stated.",
    LABEL_SYNTAX "label-syntax" "A label is not well-formed XML, but its meaning is plain.",
    FUZZYDL_SLIP "fuzzydl-slip" "A fuzzyDL statement breaks a rule of the language, but its meaning is plain.",
    LONE_VARIABLE "lone-variable" "A word is read as a fuzzyDL variable, but no constraint or query mentions it.",
    VALUE_OUTSIDE_RANGE "value-outside-range" "An asserted value contradicts the range of its fuzzyDL feature.",
    DECIMAL_COMMA "decimal-comma" "A number is written with a decimal comma.",
    REPAIRED_LITERAL "repaired-literal" "A literal does not fit its datatype, but its value is plain.",
}
