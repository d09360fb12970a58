//! Every code that a finding can have, with its severity and a hint. `docs/codes.md` describes each.

use crate::diagnostic::Severity::{self, Error, Note, Warning};
use crate::diagnostic::codes as read;

/// What holds for all findings of one code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Code {
    pub name: &'static str,
    pub severity: Severity,
    pub summary: &'static str,
    /// For a finding that has no hint of its own.
    pub hint: &'static str,
}

macro_rules! codes {
    ($($severity:ident $name:ident $code:literal $summary:literal $hint:literal,)*) => {
        $(#[doc = $summary] pub(crate) const $name: &str = $code;)*
        const OWN: &[Code] =
            &[$(Code { name: $code, severity: $severity, summary: $summary, hint: $hint }),*];
    };
}

codes! {
    Error UNREADABLE_FILE "unreadable-file" "A file cannot be read."
        "nothing else in this file was checked",
    Error INCONSISTENT "inconsistent" "The ontology has no model."
        "remove or weaken one of these axioms",
    Error UNSATISFIABLE_CLASS "unsatisfiable-class" "Nothing can be in a class to any degree."
        "remove or weaken one of these axioms",
    Error UNDECIDED "undecided" "Consistency or the satisfiability of a class was not decided."
        "an axiom was left out (see --imports too), or no finite model was found; mend that, or waive this finding",
    Error FAILED_EXPECTATION "failed-expectation" "A degree is not proven to be as expected."
        "`fzowl explain` says why the degree is no lower and no higher",
    Error MALFORMED_EXPECTATION "malformed-expectation" "An expectation cannot be understood."
        "write one like `tom Type Tall >= 0.8`, `Minor SubClassOf Young = 0.5` or `tom likes ann`",
    Warning SUBNORMAL_CLASS "subnormal-class" "A class is not proven to reach degree 1."
        "look for sets that barely overlap, or weights that add up to less than 1",
    Warning STALE_INFERENCE "stale-inference" "An axiom that is marked as inferred no longer follows."
        "write the degrees anew, with `fzowl classify FILE --refresh -o FILE`",
    Warning NO_DECLARED_LOGIC "no-declared-logic" "A fuzzy ontology declares no logic."
        "annotate the ontology with `fz:logic fz:Lukasiewicz` or `fz:logic fz:Zadeh`",
    Warning INEFFECTIVE_DEGREE "ineffective-degree" "An axiom holds in full, whatever its degree."
        "remove the degree, or use Łukasiewicz logic",
    Warning DATA_OUTSIDE_RANGE "data-outside-range" "A value lies outside a fuzzy datatype's range."
        "check the value and its unit, or widen the range; outside it the end value holds",
    Warning DATATYPE_CLASH "datatype-clash" "An OWL reasoner would find a clash between datatypes."
        "give values and ranges one datatype; `--datatypes owl` shows what such a reasoner finds",
    Warning COVERAGE_GAP "coverage-gap" "Values between a property's fuzzy sets are in none of them."
        "let the two sets overlap, or add one between them",
    Warning NON_FUNCTIONAL_PROPERTY "non-functional-property" "A fuzzy datatype restricts a property that may have several values."
        "declare it functional; else further values are always possible, and a known one gives only a lower bound",
    Warning QUANTIFIER_RANGE "quantifier-range" "A quantifier is not a fuzzy set on [0, 1]."
        "write its parameters as fractions, such as 0.8 for 80%",
    Note MISSING_VALUE "missing-value" "An individual lacks a value that a definition needs."
        "state the value if it is known; until then it adds nothing to the degree",
}

/// The severity and the hint of each code of the readers.
const READING: &[(&str, Severity, &str)] = &[
    (read::MALFORMED_LABEL, Error, "docs/vocabulary.md shows each kind of annotation"),
    (read::DEGREE_OUT_OF_RANGE, Error, "write a number from 0 to 1"),
    (read::PARAMETERS_OUT_OF_ORDER, Error, "write them so that a ≤ b ≤ c ≤ d"),
    (read::UNKNOWN_BASE, Error, "correct the name, or declare the entity"),
    (read::UNKNOWN_MODIFIER, Error, "correct the name, or define the modifier"),
    (read::CYCLIC_DEFINITION, Error, "give one of them a base outside the cycle"),
    (read::CONFLICTING_DEFINITIONS, Error, "keep one definition"),
    (read::CONFLICTING_LOGICS, Error, "declare one logic in all files"),
    (read::UNKNOWN_LOGIC, Error, "declare Zadeh, Łukasiewicz, Gödel or classical logic"),
    (read::ILL_TYPED_LITERAL, Error, "correct the value or its datatype"),
    (read::UNDEFINED_DATATYPE, Error, "correct the name, or define the datatype"),
    (read::MISSING_IMPORT, Error, "save it beside this file, or map it in a catalog"),
    (read::MALFORMED_AXIOM, Error, "complete the axiom, or remove it"),
    (read::UNSUPPORTED_AXIOM, Warning, "answers that it could touch are only bounds"),
    (read::GLOBAL_RESTRICTION, Warning, "use a simple sub-property, or remove the chain"),
    (read::UNKNOWN_TERM, Error, "`fzowl vocabulary` lists the terms"),
    (read::FORMAT_VERSION, Warning, "use a later version of fzowl"),
    (read::WEIGHT_SUM, Warning, "they are used as written; scale them if that is not meant"),
    (read::UNUSED_TRIPLE, Warning, "complete the axiom that it belongs to, or remove it"),
    (read::MISPLACED_ANNOTATION, Warning, "move the annotation, or remove it"),
    (read::SEVERAL_DEGREES, Warning, "give one degree, with a decimal point"),
    (read::NOT_A_NUMBER, Warning, "write a number, without quotes or a unit"),
    (read::RDF_SYNTAX, Warning, "other tools may refuse the file"),
    (read::RELATIVE_IRI, Warning, "write the IRI in full"),
    (read::GUESSED_ENCODING, Warning, "save the file as UTF-8"),
    (read::INVALID_IRI, Warning, "rename the entity, or percent-encode those characters"),
    (read::UNDECLARED_PREFIX, Warning, "declare the prefix"),
    (read::WRONG_PROPERTY_KIND, Warning, "use the property as it is declared"),
    (read::MISSING_TRIPLE, Warning, "state the triple too"),
    (read::LABEL_SYNTAX, Warning, "other tools read only well-formed XML"),
    (read::FUZZYDL_SLIP, Warning, "write it as it is read; other tools may stop here"),
    (read::LONE_VARIABLE, Warning, "write a number, or constrain the variable"),
    (read::VALUE_OUTSIDE_RANGE, Warning, "correct the value, or widen the feature's range"),
    (read::DECIMAL_COMMA, Warning, "write a decimal point"),
    (read::REPAIRED_LITERAL, Warning, "give it the datatype of its value"),
    (read::UNDECLARED_PROPERTY, Note, "declare the property"),
];

/// All codes, those of reading first.
pub(crate) fn all() -> impl Iterator<Item = Code> {
    let reading = read::ALL.iter().filter_map(|&(name, _, summary)| {
        let &(_, severity, hint) = READING.iter().find(|row| row.0 == name)?;
        Some(Code { name, severity, summary, hint })
    });
    reading.chain(OWN.iter().copied())
}

pub(crate) fn find(name: &str) -> Option<Code> {
    all().find(|code| code.name == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_of_the_readers_has_a_severity() {
        for (name, ..) in read::ALL {
            assert!(find(name).is_some(), "{name} has no row in READING");
        }
    }

    #[test]
    fn the_manual_has_an_entry_for_each_code_with_its_severity() {
        let page = include_str!("../../../docs/codes.md");
        let (checked, _) = page.split_once("## Writing").unwrap();
        let rows = checked.lines().filter_map(|line| line.strip_prefix("| `"));
        let mut entries: Vec<_> = rows
            .map(|row| {
                let cells: Vec<_> = row.split('|').map(|it| it.trim_matches([' ', '`'])).collect();
                (cells[0], cells[1])
            })
            .collect();
        let mut codes: Vec<_> = all().map(|code| (code.name, code.severity.name())).collect();
        entries.sort_unstable();
        codes.sort_unstable();
        assert_eq!(entries, codes);
    }
}
