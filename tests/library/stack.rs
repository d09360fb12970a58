//! Deep input, on a thread with a small stack.

use crate::read;
use fzowl::write::{Export, ExportOptions, Format, PageFormat, Report, Request, Results};
use fzowl::{EditableOntology, Fact, Project, Question, ReadError, Scores, Syntax, Table};
use std::io::sink;

/// The second stack is the smallest on which an expression gets none of its own.
fn on_a_small_stack(work: impl FnOnce() + Clone + Send + 'static) {
    for size in [256 << 10, (6 << 20) + (64 << 10)] {
        std::thread::Builder::new().stack_size(size).spawn(work.clone()).unwrap().join().unwrap();
    }
}

/// Asks everything of an ontology in which `a` is in `Deep` as far as it is in `A`: to 0.5.
fn use_every_service(axioms: &str) {
    let text = format!(
        r#"Prefix(:=<urn:t#>) Prefix(fz:=<https://w3id.org/fzowl#>)
        Ontology(<urn:t> Annotation(fz:logic fz:Zadeh)
        ClassAssertion(Annotation(fz:degree "0.5"^^xsd:decimal) :A :a) {axioms})"#
    );
    let mut edited = EditableOntology::new(read(&text), Default::default());
    let b = edited.add("b", &[Fact::new("A", 0.25)]).unwrap();
    let (ontology, reasoner) = (edited.ontology(), edited.reasoner());
    let (a, deep) = (ontology.individual("a").unwrap(), ontology.parse_concept("Deep").unwrap());
    let questions = [a, b].map(|it| Question::Instance(it, deep.clone()));
    assert_eq!(questions.each_ref().map(|it| reasoner.degree(it).unwrap().lower), [0.5, 0.25]);

    let results = Results::new(ontology, reasoner, Request::Classes(a), &Default::default());
    results.write(&mut sink(), Format::Text).unwrap();
    for syntax in [Syntax::Turtle, Syntax::Manchester, Syntax::OwlXml, Syntax::FuzzyDl] {
        Export::with_results(&results, &ExportOptions::new(syntax)).write(&mut sink()).unwrap();
    }
    let explanation = fzowl::explain(ontology, reasoner, &questions[..1]);
    explanation.write(&mut sink(), PageFormat::Text, false).unwrap();
    Report::new(ontology, reasoner, &Project::default(), 0.0).write(&mut sink()).unwrap();
    assert!(
        fzowl::diff((ontology, reasoner), (ontology, reasoner), &Default::default())
            .changes()
            .is_empty()
    );
    assert_eq!(fzowl::entails(ontology, reasoner, &read(&text)).is_entailed(), Some(true));
    fzowl::sparql(ontology, reasoner, ("query", "ASK { :a a :Deep }"), 0.0).unwrap();

    let (table, reading) =
        (Table::from_rows("t", [["id", "A"], ["c", "0.75"]]), Default::default());
    let scores = Scores::new(ontology, &table, &reading, vec![deep], Default::default()).unwrap();
    let summary = scores.for_each(|row| {
        assert_eq!(row.degrees().unwrap()[0].lower, 0.75);
        Ok::<(), ReadError>(())
    });
    assert_eq!(summary.unwrap().rows, 1);
}

#[test]
fn an_expression_may_nest_as_deep_as_a_file_allows() {
    let nested = "ObjectIntersectionOf(:A ObjectUnionOf(:B ".repeat(490) + ":A" + &"))".repeat(490);
    on_a_small_stack(move || use_every_service(&format!("EquivalentClasses(:Deep {nested})")));
}

#[test]
fn so_may_one_that_is_parsed_and_rendered() {
    let text = "A and (B or (".repeat(490) + "A and B" + &"))".repeat(490);
    on_a_small_stack(move || {
        let ontology = read("(implies A B)");
        assert_eq!(ontology.render_concept(&ontology.parse_concept(&text).unwrap()), text);
    });
}

#[test]
fn a_chain_of_definitions_may_be_long() {
    const LENGTH: usize = 3000;
    let define = |at| format!("(define-concept C{} (and A (or (not B) C{at})))", at + 1);
    let chain = String::from_iter((0..LENGTH).map(define));
    on_a_small_stack(move || {
        let ontology =
            read(&format!("(define-fuzzy-logic zadeh) {chain} (instance a (and A C0) 0.5)"));
        let last = ontology.parse_concept(&format!("C{LENGTH}")).unwrap();
        let reasoner = fzowl::Reasoner::new(&ontology, Default::default());
        assert_eq!(reasoner.instances_of(&last).unwrap()[0].1.lower, 0.5);
    });
}
