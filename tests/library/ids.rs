//! The ids of another knowledge base.

use crate::read;
use fzowl::kb::*;
use fzowl::write::{Export, ExportOptions, Format, PageFormat, Request, Results};
use fzowl::{Assertions, Bounds, Options, Question, Reasoner, Syntax};

const SMALL: &str = "(instance a A 0.5)";

/// An id that lies beyond those of `SMALL`.
fn foreign<I: EntityId>() -> I {
    let mut other = KnowledgeBase::new();
    ["urn:1", "urn:2", "urn:3"].map(|iri| other.entity(iri))[2]
}

fn says_nothing(bounds: Bounds) -> bool {
    (bounds.lower, bounds.upper) == (0.0, 1.0)
}

fn questions(a: IndividualId, own: &Concept) -> Vec<Question> {
    vec![
        Question::Instance(foreign(), own.clone()),
        Question::Instance(a, Concept::Class(foreign())),
        Question::Instance(a, Concept::some(foreign::<PropertyId>(), own.clone())),
        Question::Related(a, foreign::<PropertyId>().into(), a),
        Question::Subsumption(own.clone(), Concept::Nominal(foreign()), None),
        Question::DataSubsumption(DataRange::Named(foreign()), DataRange::Named(foreign()), None),
        Question::Element(Concept::Modified(foreign(), Box::new(own.clone()))),
    ]
}

#[test]
fn a_question_with_one_gets_bounds_that_say_nothing() {
    let ontology = read(SMALL);
    let (a, own) = (ontology.individual("a").unwrap(), ontology.parse_concept("A").unwrap());
    let kb = ontology.knowledge_base();
    assert!(kb.contains(a) && !kb.contains(foreign::<IndividualId>()));
    for assertions in [Assertions::Stated, Assertions::Uniform] {
        let mut options = Options::default();
        options.assertions = assertions;
        let reasoner = Reasoner::new(&ontology, options);
        for question in questions(a, &own) {
            assert!(says_nothing(reasoner.degree(&question).unwrap()), "{question:?}");
            assert!(says_nothing(reasoner.max_degree(&question).unwrap()), "{question:?}");
            assert_eq!(reasoner.model(&question), Ok(None));
        }
        assert!(
            matches!(reasoner.classes_of(foreign()).unwrap()[..], [(_, it)] if says_nothing(it))
        );
        let instances = reasoner.instances_of(&Concept::Class(foreign())).unwrap();
        assert!(matches!(instances[..], [(_, it)] if says_nothing(it)));
        assert!(!reasoner.defuzzify(a, &own, foreign()).unwrap().unwrap().exact);
        assert!(!reasoner.variable(foreign()).unwrap().exact);
    }
}

#[test]
fn such_a_question_can_be_written_and_has_no_explanation() {
    let ontology = read(SMALL);
    let reasoner = Reasoner::new(&ontology, Options::default());
    let (a, own) = (ontology.individual("a").unwrap(), ontology.parse_concept("A").unwrap());
    for question in questions(a, &own) {
        let (request, mut json) = (Request::Degree(question.clone()), Vec::new());
        let results = Results::new(&ontology, &reasoner, request, &Default::default());
        results.write(&mut json, Format::Json).unwrap();
        assert!(String::from_utf8_lossy(&json).contains(r#""exact": false"#), "{question:?}");
        Export::with_results(&results, &ExportOptions::new(Syntax::Turtle))
            .write(&mut json)
            .unwrap();
        let explanation = fzowl::explain(&ontology, &reasoner, &[question]);
        explanation.write(&mut json, PageFormat::Text, false).unwrap();
        assert!(explanation.reasons().is_empty());
    }
}

#[test]
fn an_axiom_with_one_leaves_bounds() {
    let ontology = read(SMALL);
    let (a, own) = (ontology.individual("a").unwrap(), ontology.parse_concept("A").unwrap());
    let mut kb = KnowledgeBase::clone(ontology.knowledge_base());
    kb.add(Axiom::subclass(foreign::<ClassId>(), own.clone()));
    let degree = Reasoner::new(kb, Options::default()).degree(&Question::Instance(a, own)).unwrap();
    assert_eq!((degree.lower, degree.upper), (0.5, 1.0));
}
