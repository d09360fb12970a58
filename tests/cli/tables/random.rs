//! On random models and tables, a row's scores are the degrees of the same data as assertions.

use super::generate::{ASSERTED, CLASSES, FEATURES, Generator, ROWS, reasoner, seeds};
use fzowl::kb::*;
use fzowl::{Bounds, Ontology, Options, Question, ReadError, Scores, Table, TableOptions};

/// How many rows were compared, how many of them needed no tableau, and how many were left out.
fn compare(seed: u64, logic: Option<Logic>) -> Option<[u64; 3]> {
    let mut generator = Generator::new(seed);
    generator.model();
    logic.into_iter().for_each(|logic| generator.kb.declare_logic(logic));
    let mut goals: Vec<Concept> = CLASSES.map(|name| Concept::Class(generator.id(name))).into();
    goals.push(generator.concept(2, CLASSES.len()));
    let mut kb = generator.kb.clone();
    reasoner(&kb).is_consistent().filter(|&it| it)?;
    let header = ["id"].iter().chain(&CLASSES[..=ASSERTED]).chain(&FEATURES).chain(&["r"]);
    let (mut rows, mut subjects) =
        (vec![Vec::from_iter(header.map(|it| it.to_string()))], Vec::new());
    for number in 0..ROWS {
        let (cells, subject, assertions) = generator.row(number, &mut kb);
        let mut larger = kb.clone();
        assertions.into_iter().for_each(|(axiom, degree)| larger.add_graded(axiom, degree));
        let is_kept = reasoner(&larger).is_consistent()?;
        kb = if is_kept { larger } else { kb };
        rows.push(cells);
        subjects.push(is_kept.then_some(subject));
    }
    let (ontology, table, reading) =
        (Ontology::from(generator.kb), Table::from_rows("t", &rows), TableOptions::default());
    let scores =
        Scores::new(&ontology, &table, &reading, goals.clone(), Options::default()).unwrap();
    let mut scored = Vec::new();
    let summary = scores.for_each(|row| {
        scored.push(row.degrees().map(<[Bounds]>::to_vec));
        Ok::<(), ReadError>(())
    });
    let (whole, summary) = (reasoner(&kb), summary.unwrap());
    assert_eq!(scored.len(), ROWS, "seed {seed}");
    for (row, (subject, degrees)) in subjects.into_iter().zip(scored).enumerate() {
        let case = || {
            format!(
                "seed {seed}, row {row} of {rows:?}: {:?}",
                ontology.knowledge_base().statements()
            )
        };
        assert_eq!(subject.is_some(), degrees.is_some(), "{}", case());
        for (goal, found) in goals.iter().zip(degrees.unwrap_or_default()) {
            let asked = whole.degree(&Question::Instance(subject.unwrap(), goal.clone())).unwrap();
            let agree = found.lower <= asked.upper + 2e-6 && asked.lower <= found.upper + 2e-6;
            assert!(
                agree && (found.is_exact() || !asked.is_exact()),
                "{found:?}, not {asked:?}, for {goal:?}; {}",
                case()
            );
        }
    }
    Some([summary.rows, summary.compiled, summary.contradictory])
}

#[test]
fn score_equals_query_on_the_same_data_as_assertions() {
    let count = seeds(300).count() as u64;
    let add = |sums: [u64; 3], counts: [u64; 3]| std::array::from_fn(|at| sums[at] + counts[at]);
    let [rows, compiled, left_out] =
        seeds(300).filter_map(|it| compare(it, None)).fold([0; 3], add);
    println!("{rows} rows, {compiled} with no tableau, {left_out} contradictory");
    // Each way of scoring must have had its share.
    assert!(rows >= count * ROWS as u64 * 3 / 4 && left_out >= rows / 50);
    assert!(compiled >= rows / 4 && rows - compiled - left_out >= rows / 10);
}

/// The question about one row leaves sums that only a solver mends, beside a rule on values.
#[test]
fn a_row_is_not_left_a_bound_by_the_rows_before_it() {
    assert_eq!(compare(2515, Some(Logic::Lukasiewicz)).unwrap()[0], ROWS as u64);
}

/// Whether most individuals were classified without a tableau, if there was a model.
fn classify_in_a_crowd(seed: u64) -> Option<bool> {
    let mut generator = Generator::new(seed);
    generator.model();
    let mut kb = generator.kb.clone();
    for number in 0..ROWS {
        let (.., assertions) = generator.row(number, &mut kb);
        assertions.into_iter().for_each(|(axiom, degree)| kb.add_graded(axiom, degree));
    }
    let mut crowded = kb.clone();
    (0..1000).for_each(|it| _ = crowded.entity::<IndividualId>(&format!("urn:t#other{it}")));
    let (few, many) = (reasoner(&kb), reasoner(&crowded));
    let case = || format!("seed {seed}: {:?}", kb.statements());
    let is_consistent = few.is_consistent()?;
    assert_eq!(many.classify().is_ok(), is_consistent, "{}", case());
    for a in kb.entities::<IndividualId>().filter(|_| is_consistent) {
        let classes = many.classes_of(a).unwrap();
        for class in kb.entities::<ClassId>() {
            let found = classes.iter().find(|it| it.0 == class).map(|it| (it.1.lower, it.1.upper));
            let (lower, upper) = found.unwrap_or_default();
            let asked = few.degree(&Question::Instance(a, class.into())).unwrap();
            let agree = lower <= asked.upper + 2e-6 && asked.lower <= upper + 2e-6;
            assert!(agree, "{found:?}, not {asked:?}, for {a:?} in {class:?}; {}", case());
        }
    }
    is_consistent.then(|| many.statistics().phases.iter().all(|it| it.0 != "prepare"))
}

#[test]
fn among_many_isolated_individuals_each_has_the_same_classes() {
    let evaluated = Vec::from_iter(seeds(100).filter_map(classify_in_a_crowd));
    assert!(3 * evaluated.iter().filter(|&&it| it).count() > evaluated.len());
}
