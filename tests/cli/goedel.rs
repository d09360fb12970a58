//! Gödel logic: small cases with degrees worked out from the semantics, and how it is declared.

use crate::constructs::{assert_degree, load, reasoner};
use crate::support::{Scratch, fzowl};
use fzowl::kb::Logic::Goedel;
use fzowl::kb::{Axiom, ClassId, Concept, KnowledgeBase};
use fzowl::{Limit, Ontology, Question, Reasoner};

#[track_caller]
fn assert_subsumption(axioms: &str, sub: &str, sup: &str, expected: f64) {
    let ontology = load(axioms);
    let [sub, sup] = [sub, sup].map(|text| ontology.parse_concept(text).unwrap());
    let degree = reasoner(&ontology, Goedel).degree(&Question::Subsumption(sub, sup, None));
    assert_eq!(degree.unwrap().exact(), Some(expected));
}

fn count(reasoner: &Reasoner, name: &str) -> u64 {
    reasoner.statistics().counts.iter().find(|it| it.0 == name).unwrap().1
}

/// The degree of `:A` under a class in the hierarchy, and the searches that classifying took.
fn classified(axioms: &str, sup: &str) -> (f64, u64) {
    let ontology = load(axioms);
    let reasoner = reasoner(&ontology, Goedel);
    assert_eq!(reasoner.is_consistent(), Some(true));
    let before = count(&reasoner, "searches");
    let hierarchy = reasoner.classify().unwrap();
    assert!(hierarchy.complete);
    let pair = [ontology.class("A").unwrap(), ontology.class(sup).unwrap()];
    let row = hierarchy.subsumptions.iter().find(|row| [row.sub, row.sup] == pair);
    (row.map_or(0.0, |row| row.degree.exact().unwrap()), count(&reasoner, "searches") - before)
}

#[test]
fn a_conclusion_is_as_strong_as_its_weakest_premise() {
    let axioms = "ClassAssertion([0.9] :A :a) SubClassOf([0.7] :A :B) SubClassOf([0.8] :B :C)
        ObjectPropertyAssertion([0.95] :r :a :b) ObjectPropertyAssertion([0.85] :r :b :c)
        SubObjectPropertyOf([0.9] ObjectPropertyChain(:r :r) :s) SubObjectPropertyOf([0.6] :s :t)";
    assert_degree(axioms, Goedel, "C", 0.7);
    assert_degree(axioms, Goedel, "s value c", 0.85);
    assert_degree(axioms, Goedel, "t value c", 0.6);
    assert_subsumption(axioms, "A", "B and C", 0.7);
}

/// Everything has a link that is stronger than B is at its end, and B cannot be below 0.3 there. The
/// links can fall towards 0.3 for ever, so a model near that needs room for strict comparisons.
#[test]
fn a_bound_that_degrees_only_approach_takes_few_programs() {
    let ontology = load(
        "ObjectPropertyDomain([0.8] :s :A) SubObjectPropertyOf([0.95] :r :s) SubClassOf(:B :C)
        EquivalentClasses([0.5] ObjectAllValuesFrom(:r :B) ObjectSomeValuesFrom(:r :A))
        SubClassOf([0.3] :C ObjectSomeValuesFrom(:r :C))",
    );
    let reasoner = reasoner(&ontology, Goedel);
    let [sub, sup] = ["Thing", "A"].map(|text| ontology.parse_concept(text).unwrap());
    let degree = reasoner.degree(&Question::Subsumption(sub, sup, None));
    assert_eq!(degree.unwrap().exact(), Some(0.3));
    assert!(count(&reasoner, "branch-and-bound calls") < 40);
}

#[test]
fn negation_is_one_only_at_zero() {
    let axioms = "ClassAssertion([0.3] :A :a) ClassAssertion([0.1] ObjectComplementOf(:B) :a)
        Declaration(Class(:C))";
    assert_degree(axioms, Goedel, "not (not A)", 1.0);
    assert_degree(axioms, Goedel, "not B", 1.0);
    // C may be as near to 0 as it likes.
    assert_degree(axioms, Goedel, "C or not C", 0.0);
    assert_degree(axioms, Goedel, "not C or not (not C)", 1.0);
    let both = load("ClassAssertion([0.1] :A :a) ClassAssertion([0.1] ObjectComplementOf(:A) :a)");
    assert_eq!(reasoner(&both, Goedel).is_consistent(), Some(false));
}

#[test]
fn only_is_not_the_dual_of_some() {
    let axioms = "ObjectPropertyAssertion([0.4] :r :b :a)
        ClassAssertion([0.8] ObjectAllValuesFrom(:r :A) :b)";
    assert_degree(axioms, Goedel, "A", 0.4);
    assert_subsumption(axioms, "r only A", "not (r some (not A))", 1.0);
    assert_subsumption(axioms, "not (r some (not A))", "r only A", 0.0);
}

#[test]
fn a_maximum_is_met_in_full_or_not_at_all() {
    let axioms = "ClassAssertion([0.2] ObjectMaxCardinality(1 :r) :a)
        ObjectPropertyAssertion([0.1] :r :a :b) ObjectPropertyAssertion([0.7] :r :a :c)
        ClassAssertion([0.6] :A :b)";
    assert_degree(axioms, Goedel, "r max 1", 1.0);
    assert_degree(axioms, Goedel, "r some A", 0.6);
}

#[test]
fn universals_are_compared_at_every_level_without_a_solver() {
    let axioms = "SubClassOf([0.6] :A :C) SubClassOf([0.8] :B :C) Declaration(ObjectProperty(:r))";
    let ontology = load(axioms);
    for (sub, sup, expected) in [
        ("r only (A or B)", "r only C", 0.6),
        ("r only (r only B)", "r only (r only C)", 0.8),
        ("(r only A) and (r only B)", "r only (A and B)", 1.0),
    ] {
        let reasoner = reasoner(&ontology, Goedel);
        let [sub, sup] = [sub, sup].map(|text| ontology.parse_concept(text).unwrap());
        let degree = reasoner.degree(&Question::Subsumption(sub, sup, None)).unwrap();
        assert_eq!(degree.exact(), Some(expected));
        assert_eq!(count(&reasoner, "microlp calls"), 0, "{expected}");
    }
}

/// Below 1, A needs a successor with a link above A there, and the link is at most A here. So A
/// falls for ever.
#[test]
fn a_degree_that_only_an_infinite_model_has_is_exact() {
    let axioms = "SubClassOf(ObjectAllValuesFrom(:r :A) :A) ObjectPropertyDomain(:r :A)
        ClassAssertion([0.5] :A :a)";
    assert_degree(axioms, Goedel, "A", 0.5);
    let ontology = load(axioms);
    let question =
        Question::Instance(ontology.individual("a").unwrap(), ontology.class("A").unwrap().into());
    assert!(reasoner(&ontology, Goedel).model(&question).unwrap().is_none());
}

#[test]
fn saturation_alone_classifies_a_horn_terminology() {
    let horn = "SubClassOf([0.9] :A ObjectSomeValuesFrom(:r :B)) SubObjectPropertyOf([0.8] :r :f)
        SubClassOf([0.5] :A ObjectSomeValuesFrom(:f :C)) FunctionalObjectProperty(:f)
        SubClassOf([0.7] :A ObjectAllValuesFrom(:f :D))
        SubClassOf(ObjectSomeValuesFrom(:r :B) :ByR) SubClassOf(ObjectSomeValuesFrom(:f :B) :ByF)
        SubClassOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)) :Merged)
        SubClassOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :D)) :Passed)
        SubClassOf([0.6] :B ObjectAllValuesFrom(ObjectInverseOf(:r) :Back))";
    for (sup, expected) in
        [("ByR", 0.9), ("ByF", 0.8), ("Merged", 0.5), ("Passed", 0.7), ("Back", 0.6), ("B", 0.0)]
    {
        assert_eq!(classified(horn, sup), (expected, 0), "{sup}");
    }
}

fn labelled(logic: &str) -> String {
    format!(
        r#"Prefix(:=<urn:t#>) Ontology(<urn:t>
        Annotation(:fuzzyLabel "<fuzzyOwl2 fuzzyType='ontology'><FuzzyLogic logic='{logic}'/></fuzzyOwl2>")
        ClassAssertion(Annotation(:fuzzyLabel "<fuzzyOwl2 fuzzyType='axiom'><Degree value='0.8'/></fuzzyOwl2>") :A :a)
        SubClassOf(Annotation(:fuzzyLabel "<fuzzyOwl2 fuzzyType='axiom'><Degree value='0.7'/></fuzzyOwl2>") :A :B))"#
    )
}

fn in_fuzzydl(logic: &str) -> String {
    format!("; A rule\n(define-fuzzy-logic {logic}) (instance a A 0.8) (implies A B 0.7)")
}

#[test]
fn it_is_declared_in_every_vocabulary_and_spelling_and_written_back() {
    let scratch = Scratch::new();
    let spellings = ["goedel", "Goedel", "godel", "Gödel", "GÖDEL"];
    let own = "@prefix : <urn:t#> . @prefix fz: <https://w3id.org/fzowl#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> . <urn:t> a owl:Ontology ; fz:logic fz:Goedel .
        :a a :A {| fz:degree 0.8 |} .
        :A <http://www.w3.org/2000/01/rdf-schema#subClassOf> :B {| fz:degree 0.7 |} .";
    let declared = spellings.into_iter().flat_map(|it| [labelled(it), in_fuzzydl(it)]);
    for text in declared.chain([own.into()]) {
        let (file, out) = (scratch.file("input", &text), scratch.path("out.ttl"));
        fzowl(&["classify", &file, "-o", &out]).exits(0);
        for file in [&file, &out] {
            let query = ["query", file, "--individual", "a", "--class", "B", "--format", "json"];
            let answer = fzowl(&query).exits(0).json();
            assert_eq!(answer["logic"], "goedel", "{text}");
            assert_eq!(answer["results"][0]["degree"], 0.7, "{text}");
        }
    }
}

#[test]
fn another_logic_is_refused_unless_one_is_chosen() {
    let scratch = Scratch::new();
    for (text, logic) in [(labelled("product"), "product"), (in_fuzzydl("hamacher"), "hamacher")] {
        let file = scratch.file("input", text);
        let ontology = Ontology::from_path(&file, &Default::default()).unwrap();
        let reasoner = Reasoner::new(&ontology, Default::default());
        let (a, b) = (ontology.individual("a").unwrap(), ontology.class("B").unwrap());
        let degree = reasoner.degree(&Question::Instance(a, b.into())).unwrap();
        assert_eq!((degree.lower, degree.upper), (0.0, 1.0));
        assert_eq!(reasoner.limit_reached(), Some(Limit::Logic));
        let query = ["query", &file, "--individual", "a", "--class", "B"];
        fzowl(&query).exits(2).says(&format!("{file}:2")).says(logic).says("--logic");
        fzowl(&["check", &file]).exits(1).prints("unknown-logic");
        fzowl(&[&query[..], &["--logic", "goedel"]].concat()).exits(0).prints("0.7");
        fzowl(&["check", &file, "--logic", "goedel"]).exits(0);
    }
}

#[test]
fn a_class_that_is_a_variable_is_classified_beside_one_that_is_not() {
    let mut kb = KnowledgeBase::new();
    kb.declare_logic(Goedel);
    let [half, level]: [ClassId; 2] = ["urn:Half", "urn:Level"].map(|it| kb.entity(it));
    let variable = Concept::Variable(kb.entity("urn:x"));
    kb.add(Axiom::subclass(half, Concept::Constant(0.5)));
    kb.add(Axiom::Equivalence(vec![level.into(), variable]));
    let reasoner = Reasoner::new(kb, Default::default());
    let hierarchy = reasoner.classify().unwrap();
    // Either may be above 0 where the other is 0.
    assert!(hierarchy.complete && hierarchy.subsumptions.is_empty(), "{hierarchy:?}");
}

/// Counting under a nominal makes a large tableau, whose program no solver finishes.
#[test]
fn the_search_lowers_a_bound_on_a_large_tableau_without_a_solver() {
    let ontology = load(
        "EquivalentClasses(:A
            ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectAllValuesFrom(:r :C)))
        SubClassOf(:B ObjectMinCardinality(2 :r)) ObjectPropertyRange([0.7] :r :C)
        ClassAssertion([0.9] ObjectMaxCardinality(3 :r :C) :c)
        ObjectPropertyAssertion([0.9] :r :c :b) ClassAssertion(ObjectMinCardinality(2 :r :A) :b)
        ObjectPropertyAssertion([0.8] :r :c :a)
        SubClassOf([0.5] :C ObjectHasValue(ObjectInverseOf(:r) :c))
        SubClassOf([0.8] :C ObjectMinCardinality(3 :r :C))",
    );
    let reasoner = reasoner(&ontology, Goedel);
    let hierarchy = reasoner.classify().unwrap();
    assert!(hierarchy.complete && hierarchy.subsumptions.iter().all(|it| it.degree.is_exact()));
    assert_eq!(count(&reasoner, "HiGHS calls"), 0);
}
