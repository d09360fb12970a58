//! Writing a knowledge base, with or without what was inferred, and reading it back.

use super::agreement::{Answers, compare};
use super::{Failure, Trial, Verdict, ensure};
use crate::case::{Case, options};
use fastrand::Rng;
use fzowl::kb::*;
use fzowl::write::{Export, ExportOptions, Request, Results, Selection};
use fzowl::{Diagnostic, Ontology, Question, Reasoner, Severity, Syntax, Vocabulary};

const OWL_SYNTAXES: [Syntax; 7] = [
    Syntax::Turtle,
    Syntax::RdfXml,
    Syntax::NTriples,
    Syntax::JsonLd,
    Syntax::OwlXml,
    Syntax::Functional,
    Syntax::Manchester,
];

/// The case goes to a file, which is read, classified and written back with its results.
pub fn change_no_answer(case: &Case, trial: &mut Trial) -> Verdict {
    let mut rng = Rng::with_seed(case.seed);
    let mut target = |fuzzydl: bool| {
        let syntax = if fuzzydl { Syntax::FuzzyDl } else { rng.choice(OWL_SYNTAXES).unwrap() };
        let mut target = ExportOptions::new(syntax);
        target.vocabulary = rng.choice([Vocabulary::Fzowl, Vocabulary::FuzzyOwl2]);
        target
    };
    let case = &named(case);
    let original = Ontology::from(case.knowledge_base());
    // Only a fuzzyDL file's unique names keep its meaning.
    let first = target(case.unique_names && case.seed.is_multiple_of(2));
    let converted = reread(case, &Export::new(&original, &first), trial)?;
    trial.observe("written with no loss", converted.is_some());
    let Some(converted) = converted else { return Ok(()) };
    let reasoner = Reasoner::new(&converted, options());
    let mut selection = Selection::default();
    selection.all = case.seed.is_multiple_of(3);
    // Links that are written back must not count as stated.
    selection.relations = !case.quantified().is_empty();
    let results = Results::new(&converted, &reasoner, Request::Classification, &selection);
    if results.is_consistent() != Some(false) {
        reread(case, &Export::with_results(&results, &target(false)), trial).map_err(
            |failure| Failure {
                detail: format!("with results, after {}: {}", first.syntax, failure.detail),
                ..failure
            },
        )?;
    }
    Ok(())
}

/// The case with a name for each concept that it asks about, since only names survive in a file.
fn named(case: &Case) -> Case {
    let mut named = case.clone();
    let mut name = |concept: &Concept| {
        let count = named.count::<ClassId>() + 1;
        let class = Concept::Class(named.declare("A", count)[count - 1]);
        named.axioms.push((Axiom::Equivalence(vec![class.clone(), concept.clone()]), 1.0));
        class
    };
    let questions = case.questions.iter().filter_map(|question| match question {
        Question::Instance(a, concept) => Some(Question::Instance(*a, name(concept))),
        Question::Subsumption(sub, sup, by) => {
            Some(Question::Subsumption(name(sub), name(sup), *by))
        }
        Question::Element(concept) => Some(Question::Element(name(concept))),
        _ => None,
    });
    named.questions = questions.collect();
    named
}

/// Reads what the export writes and compares the answers, unless the export reports a loss.
fn reread(case: &Case, export: &Export, trial: &mut Trial) -> Result<Option<Ontology>, Failure> {
    let serious = |diagnostic: &Diagnostic| diagnostic.severity > Severity::Note;
    if export.diagnostics().iter().any(serious) {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    export.write(&mut bytes).expect("memory takes every byte");
    let mut read_back = || {
        let ontology = Ontology::from_bytes("case", &bytes, &Default::default())
            .map_err(|error| Failure { kind: "unreadable", detail: error.to_string() })?;
        // Generated weights need not sum to 1, a fuzzy set may meet a string, and a breach
        // of the restrictions is rightly reported.
        let complaint = ontology
            .diagnostics()
            .iter()
            .find(|it| serious(it) && !["weight-sum", "not-a-number"].contains(&it.code));
        let is_fair = complaint.is_none() || !case.keeps_global_restrictions();
        ensure!(is_fair, "read with a warning", "{complaint:?}");
        same_answers(case, &ontology, trial)?;
        Ok(Some(ontology))
    };
    read_back().map_err(|failure: Failure| Failure {
        detail: format!("{}\n{}", failure.detail, String::from_utf8_lossy(&bytes)),
        ..failure
    })
}

fn same_answers(case: &Case, ontology: &Ontology, trial: &mut Trial) -> Verdict {
    let mut case = case.clone();
    let class = |concept: &Concept| match concept {
        Concept::Class(class) => ontology.class(&format!("A{}", class.index())).map(Concept::from),
        _ => unreachable!("the questions are about names"),
    };
    let translate = |question: &Question| {
        Some(match question {
            Question::Instance(a, c) => Question::Instance(
                ontology.individual(&format!("a{}", a.index())).ok()?,
                class(c).ok()?,
            ),
            Question::Subsumption(c, d, by) => {
                Question::Subsumption(class(c).ok()?, class(d).ok()?, *by)
            }
            Question::Element(c) => Question::Element(class(c).ok()?),
            _ => return None,
        })
    };
    // fuzzyDL has no declarations, so a name that is in no axiom is lost.
    if ontology.syntax() == Some(Syntax::FuzzyDl) {
        case.questions.retain(|question| translate(question).is_some());
    }
    let translated: Vec<_> = case.questions.iter().filter_map(translate).collect();
    ensure!(translated.len() == case.questions.len(), "name lost", "a question has no counterpart");
    let reasoner = Reasoner::new(ontology, options());
    compare(
        &case,
        &Answers::of(&case.reasoner(), &case.questions),
        &Answers::of(&reasoner, &translated),
        trial,
    )
}
