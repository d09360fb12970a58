//! `-o` on `classify` and `query`.

use crate::answers::{OWL_SYNTAXES, classification, on_text, rows, turtle};
use crate::support::{Scratch, fzowl};
use std::fs::read_to_string;

const EXAMPLES: [&str; 3] =
    ["ontologies/cars.ttl", "ontologies/people.ttl", "ontologies/flowers.owl"];

#[test]
fn reading_the_output_changes_no_answer_and_writing_it_again_changes_no_byte() {
    let scratch = Scratch::new();
    for (example, logic) in EXAMPLES.iter().flat_map(|it| [(it, "zadeh"), (it, "lukasiewicz")]) {
        let expected = classification(example, &["--logic", logic]);
        for syntax in OWL_SYNTAXES {
            let [first, second] = ["1", "2"].map(|name| scratch.path(&format!("{name}.{syntax}")));
            fzowl(&["classify", example, "--all", "--logic", logic, "-o", &first]).exits(0);
            let again = classification(&first, &["--strict", "-o", &second]);
            assert_eq!(again, expected, "{example} under {logic} as {syntax}");
            assert_eq!(read_to_string(first).unwrap(), read_to_string(second).unwrap());
        }
    }
}

#[test]
fn a_degree_is_rounded_down_and_marked_as_inferred() {
    let words =
        ["query", EXAMPLES[0], "--individual", "audi_tt", "--class", "SportsCar", "-o", "-"];
    // (163/170)² is 0.91934256.
    fzowl(&words).exits(0).prints(
        "owl:annotatedTarget :SportsCar ;\n    fz:degree 0.919342 ;\n    fz:inferred true .",
    );
    fzowl(&[&words[..], &["--vocabulary", "fuzzy-owl2"]].concat())
        .prints(r#"<Degree value=\"0.919342\"/>"#);
    let alone =
        fzowl(&[&words[..], &["--inferred-only"]].concat()).prints("fz:logic fz:Zadeh").stdout;
    assert!(alone.contains("0.919342") && !alone.contains("speed"), "{alone}");
}

#[test]
fn a_kleene_dienes_degree_is_described_and_not_stated() {
    let words = [
        "query",
        EXAMPLES[1],
        "--sub",
        "Minor",
        "--super",
        "YoungPerson",
        "-o",
        "-",
        "--inferred-only",
    ];
    let zadeh =
        fzowl(&[&words[..], &["--logic", "zadeh"]].concat()).prints("fz:superClass :YoungPerson");
    assert!(!zadeh.stdout.contains("subClassOf"));
    fzowl(&[&words[..], &["--logic", "lukasiewicz"]].concat())
        .prints("rdfs:subClassOf :YoungPerson")
        .prints("fz:degree 0.6");
}

#[test]
fn what_the_input_states_is_not_marked_as_inferred() {
    let text = turtle(":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :a a :A .");
    let direct = on_text("classify", &text, "-o -").exits(0).prints("fz:logic fz:Classical");
    assert!(!direct.stdout.contains("owl:Axiom"));
    assert_eq!(on_text("classify", &text, "--all -o -").stdout.matches("owl:Axiom").count(), 3);
}

#[test]
fn unique_names_stay_in_force() {
    let text = turtle(
        ":r a owl:ObjectProperty, owl:FunctionalProperty . :a :r :b . :c a owl:NamedIndividual .
        :NotToC owl:equivalentClass [ owl:complementOf [ owl:onProperty :r ; owl:hasValue :c ] ] .",
    );
    let question = "--individual a --class NotToC --format json";
    assert_eq!(rows(&on_text("query", &text, question)), ["a NotToC 0"]);
    let written =
        on_text("classify", &text, "--no-individuals --unique-names -o -").exits(0).stdout;
    assert_eq!(rows(&on_text("query", &written, question)), ["a NotToC 1"]);
}

#[test]
fn every_kind_of_question_can_be_written_back() {
    let scratch = Scratch::new();
    let [first, second] = ["1.ttl", "2.ttl"].map(|name| scratch.path(name));
    for question in [
        &["--class", "Car and (speed some High)"][..],
        &["--individual", "mg_mgb", "--class", "SportsCar"],
        &["--sub", "SportsCar", "--super", "speed some High"],
        &["--sub", "xsd:decimal[> 200]", "--super", "High"],
        &["--satisfiable", "SportsCar and not Car"],
        &["--individual", "mg_mgb", "--class", "SportsCar", "--defuzzify", "speed"],
    ] {
        let ask = |from, to| {
            fzowl(&[&["query", from, "--strict", "-o", to], question].concat()).exits(0).stdout
        };
        assert_eq!(ask(EXAMPLES[0], &first), ask(&first, &second));
        assert!(read_to_string(&first).unwrap().contains("fz:inferred true"), "{question:?}");
        assert_eq!(read_to_string(&first).unwrap(), read_to_string(&second).unwrap());
    }
}

#[test]
fn a_file_can_be_written_over_itself() {
    let scratch = Scratch::new();
    let file = scratch.file("cars.ttl", read_to_string(EXAMPLES[0]).unwrap());
    fzowl(&["classify", &file, "-o", &file]).exits(0);
    assert_eq!(classification(&file, &[]), classification(EXAMPLES[0], &[]));
}

#[test]
fn a_degree_just_below_a_round_number_is_not_raised() {
    for value in ["0.73290799", "0.7329079991", "0.7329079999", "0.49999"] {
        let text = format!(
            "(functional p) (range p *real* 0 1) (define-fuzzy-concept H right-shoulder(0, 1, 0, 1))
            (define-concept C (some p H)) (instance a (= p {value}))"
        );
        let written = on_text("classify", &text, "-o -").exits(0).stdout;
        let answers = |text| rows(&on_text("classify", text, "--format json").exits(0));
        assert_eq!(answers(&text).len(), 1, "{value}");
        assert_eq!(answers(&written), answers(&text));
    }
}
