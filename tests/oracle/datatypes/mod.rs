//! Every datatype under both readings, from the text of its literals on, against values that are
//! kept as exact fractions, bits and bytes.

mod ranges;
mod values;

use crate::case::options;
use crate::settings::number;
use fzowl::kb::{DatatypeReading, Logic};
use fzowl::{Ontology, ReadOptions, Reasoner, Solver};
use ranges::{Range, read};
use values::{Value, Values};

/// Axioms, each set with whether it has a model.
fn claims(seed: u64, is_owl: bool) -> Vec<(String, bool)> {
    let mut values = Values::new(seed, is_owl);
    let mut rng = values.rng.fork();
    let mut claims = Vec::new();

    // A value is in a range or in its complement; if it is in the range, the range has a value.
    let (range, known) = (values.range(2), (0..8).map(|_| values.any()).collect::<Vec<_>>());
    let is_member = |value: &Value| range.contains(&read(value, is_owl), is_owl);
    for is_in in [true, false] {
        let Some(value) = known.iter().find(|it| is_member(it) == is_in) else { continue };
        let (value, text) = (value.spell(&mut rng), range.spell(&mut rng));
        let limited = format!("DataPropertyRange(:p {text}) DataPropertyAssertion(:p :a {value})");
        let side = if is_in { text } else { format!("DataComplementOf({text})") };
        claims.push((limited, is_in));
        claims.push((format!("ClassAssertion(DataSomeValuesFrom(:p {side}) :a)"), true));
    }

    // Two literals are one value or two.
    let first = values.any();
    let is_alike = |it: &Value| {
        std::mem::discriminant(&read(it, is_owl)) == std::mem::discriminant(&read(&first, is_owl))
    };
    let second = std::iter::repeat_with(|| values.any()).find(is_alike).unwrap();
    for second in [&first, &second] {
        let both = [&first, second]
            .map(|it| format!("DataPropertyAssertion(:p :a {})", it.spell(&mut rng)));
        let is_same = read(&first, is_owl) == read(second, is_owl);
        claims.push((format!("FunctionalDataProperty(:p) {}", both.join(" ")), is_same));
    }

    // A finite range has just so many values.
    let (finite, candidates) = values.finite_range(is_owl);
    let range = Range::And(vec![finite, values.range(2)]);
    let mut members: Vec<Value> = Vec::new();
    for value in candidates.iter().map(|it| read(it, is_owl)) {
        if range.contains(&value, is_owl) && !members.contains(&value) {
            members.push(value);
        }
    }
    for count in [members.len(), members.len() + 1] {
        let range = range.spell(&mut rng);
        let counted = format!("ClassAssertion(DataMinCardinality({count} :p {range}) :a)");
        claims.push((counted, count == members.len()));
    }
    claims
}

#[test]
fn every_datatype_has_its_values_under_both_readings() {
    let (first, mut wrong) = (number("SEED", 0), Vec::new());
    for seed in first..first + number("COUNT", 300) {
        let reading = if seed % 3 == 0 { DatatypeReading::Numeric } else { DatatypeReading::Owl };
        for (axioms, expected) in claims(seed, reading == DatatypeReading::Owl) {
            let text =
                format!("Prefix(:=<urn:t#>) Ontology(Declaration(DataProperty(:p)) {axioms})");
            let ontology = Ontology::from_bytes("case.ofn", text, &ReadOptions::default()).unwrap();
            let mut options = options();
            options.logic = Some(Logic::ALL[seed as usize % Logic::ALL.len()]);
            options.solver = [Solver::Microlp, Solver::Highs][seed as usize / 4 % 2];
            options.datatypes = Some(reading);
            let found = Reasoner::new(&ontology, options).is_consistent();
            if found != Some(expected) {
                let remarks = ontology.diagnostics();
                wrong.push(format!("seed {seed}, {reading:?}: {found:?} for {axioms} {remarks:?}"));
            }
        }
    }
    assert!(
        wrong.is_empty(),
        "{} are wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(25)].join("\n")
    );
}
