//! Slips that would give a wrong degree or a false pass, and forms that other tools write.

use crate::answers::{on_text, rows, turtle};
use crate::support::{Scratch, fzowl};

const TALL: &str = "<urn:o> a owl:Ontology ; fz:logic fz:Zadeh .
    :height a owl:DatatypeProperty, owl:FunctionalProperty . :High fz:shape fz:RightShoulder ; fz:a 170 ; fz:b 190 .
    :Tall owl:equivalentClass [ a owl:Restriction ; owl:onProperty :height ; owl:someValuesFrom :High ] .";

fn label(content: &str) -> String {
    format!(":fuzzyLabel '<fuzzyOwl2>{content}</fuzzyOwl2>'")
}

fn degree(body: &str, individual: &str, class: &str) -> Vec<String> {
    let question = format!("--individual {individual} --class {class} --format json");
    rows(&on_text("query", &turtle(body), &question).exits(0))
}

fn values(text: &str) -> Vec<f64> {
    let json = on_text("run", text, "--strict --format json").exits(0).json();
    json["results"].as_array().unwrap().iter().map(|it| it["value"].as_f64().unwrap()).collect()
}

#[test]
fn a_text_for_a_number_is_reported_by_every_command() {
    for fact in [
        ":height '186'",
        ":height '186 cm'",
        ":height ''",
        ":height '186'@en",
        ":size '186'",
        ":height '1986-01-01'^^xsd:date",
    ] {
        let text = turtle(&format!("{TALL} :size rdfs:subPropertyOf :height .\n:tom {fact} ."));
        on_text("classify", &text, "").exits(0).says(":10: warning[not-a-number]");
        on_text("check", &text, "--fail-on warning").exits(1).prints("not-a-number");
        on_text("check", &text, "--strict").exits(1);
    }
    on_text("check", &turtle(&format!("{TALL} :tom :height 186 ; :name 'Tom' .")), "--strict")
        .exits(0);
}

#[test]
fn a_slip_in_a_degree_fails_the_check() {
    let graded = |annotation| turtle(&format!("{TALL} :tom a :Kind {{| {annotation} |}} ."));
    on_text("check", &graded("fz:degre 0.8"), "").exits(1).prints("did you mean `fz:degree`?");
    for namespace in ["https://w3id.org/fzowl", "http://www.w3id.org/FZOWL#"] {
        let text = graded("fz:degree 0.8").replace("https://w3id.org/fzowl#", namespace);
        on_text("check", &text, "").exits(1).prints("the namespace is <https://w3id.org/fzowl#>");
    }
    let comma = graded("fz:degree 0,1");
    on_text("check", &comma, "--fail-on warning").exits(1).prints("several-degrees");
    let answer = on_text("query", &comma, "--individual tom --class Kind --format json");
    assert_eq!(rows(&answer), ["tom Kind 0?"]);
    on_text("check", &turtle(":A owl:subClassOf :B ."), "").exits(1).prints("`rdfs:subClassOf`?");
    on_text("check", &turtle(":D fz:shape fz:Triangula ."), "").exits(1).prints("`fz:Triangular`?");
}

#[test]
fn expectations_are_tested_whatever_their_line_ends_and_must_be_there() {
    let scratch = Scratch::new();
    let check = |text: &str| {
        fzowl(&["check", "ontologies/cars.ttl", "--expect", &scratch.file("cars.expect", text)])
    };
    for end in ["", "\n"] {
        check(&format!("# Cars\rmg_mgb Type SportsCar\r{end}"))
            .exits(1)
            .prints("failed-expectation");
    }
    for empty in ["", "# Nothing yet\nVersion: 1\n"] {
        check(empty).exits(1).prints("holds no expectation");
    }
}

#[test]
fn json_that_is_no_json_ld_is_no_ontology() {
    for page in [
        r#"{"message": "Not Found", "status": "404"}"#,
        r#"[{"error": {"@type": "Denied", "code": 403}}]"#,
        "{}",
    ] {
        on_text("check", page, "").exits(2).prints("no ontology");
    }
    on_text("check", r#"[{"@id": "urn:t:a", "@type": "urn:t:A"}]"#, "").exits(0);
}

#[test]
fn a_shoulder_with_four_corners_is_their_trapezoid() {
    for (shape, [a, b, c, d], expected) in [
        ("left", [0, 0, 2, 6], "a A 0.75"),
        ("right", [2, 6, 9, 9], "a A 0.25"),
        ("left", [2, 6, 0, 0], "a A 0.75"),
    ] {
        let label = label(&format!(
            r#"<Datatype type="{shape}shoulder" a="{a}" b="{b}" c="{c}" d="{d}"/>"#
        ));
        let body = format!(
            ":v a owl:FunctionalProperty . :a :v 3 . :D a rdfs:Datatype ; {label} .
            :A owl:equivalentClass [ owl:onProperty :v ; owl:someValuesFrom :D ] ."
        );
        assert_eq!(degree(&body, "a", "A"), [expected]);
    }
}

#[test]
fn a_datatype_label_on_an_individual_leaves_the_file_crisp() {
    let label = label(r#"<Datatype type="triangular" a="0" b="2" c="6"/>"#);
    let text = turtle(&format!(":weak a owl:NamedIndividual, :Term ; {label} ."));
    let run = on_text("check", &text, "--format json").prints("misplaced-annotation");
    assert_eq!(run.json()["files"][0]["logic"], "classical");
}

#[test]
fn labels_are_read_as_converters_write_them() {
    let names = "<Name>Class(http://example.org/t#A)</Name><Name>Class(&lt;http://example.org/t#B&gt;)</Name>";
    let parts = r#"<Concept type="weighted" value="0.5" base="A"/><Concept type="weighted" value="1" base="B"/>"#;
    for (content, expected) in [
        (
            format!(
                r#"<Concept type="owa"><Weights><Weight>0.5</Weight><Weight>0.5</Weight></Weights><Names>{names}</Names></Concept>"#
            ),
            "x C 0.75",
        ),
        (format!(r#"<Concept type="weightedMaximum" value="">{parts}</Concept>"#), "x C 0.7"),
    ] {
        let facts = ":x a :A {| fz:degree 0.8 |}, :B {| fz:degree 0.7 |} .";
        assert_eq!(
            degree(&format!("{facts} :C a owl:Class ; {} .", label(&content)), "x", "C"),
            [expected]
        );
    }
}

#[test]
fn the_forms_of_the_java_fuzzydl_are_read() {
    let facets = "(range age *integer* 0 150) (instance ann (= age 30)) (classify?)
        (min-instance? ann (some age [>= 18])) (min-instance? ann (some age [<=18]))
        (min-instance? ann (all age [= 30])) (max-instance? ann (all age [>= 31]))";
    assert_eq!(values(facets), [1.0, 1.0, 0.0, 1.0, 0.0]);
    let bare = "(2*x>=0.8) (instance a A x) (instance a B y) (binary y) (y >= 0.1)
        (min-instance? a A) (min-instance? a B)";
    assert_eq!(values(bare), [0.4, 1.0]);
    // The count is at least 1.5, over individuals that are named after it.
    let count = "(define-fuzzy-concept Many right-shoulder(0, 9, 0, 2))
        (define-concept Rich (sigma-count owns Car Many)) (min-instance? a Rich)
        (related a b owns) (related a c owns) (instance b Car) (instance c Car 0.5)";
    assert_eq!(values(count), [0.75]);
}

#[test]
fn a_repeated_slip_in_fuzzydl_is_folded() {
    let text: String = (0..300).map(|n| format!("(instance a{n} A 0,{n}1)\n")).collect();
    let run = on_text("convert", &text, "-o -").exits(0).says("and 295 more like it");
    assert_eq!(run.stderr.matches("decimal-comma").count(), 5);
}

#[test]
fn check_takes_folders_and_the_project_file_globs() {
    let scratch = Scratch::new();
    for name in ["all/a.ttl", "all/deep/b.ttl"] {
        scratch.file(name, turtle(":A rdfs:subClassOf :B . :E rdfs:subClassOf owl:Nothing ."));
    }
    scratch.file("all/notes.txt", "no ontology");
    scratch.file("all/.cache/c.ttl", "no ontology");
    scratch.file("tests/one.expect", "A SubClassOf B");
    let project = "[expect]\n'all/**/*.ttl' = 'tests/*.expect'\n\
        [[waive]]\ncode = 'unsatisfiable-class'\nfile = 'all/**/?.ttl'";
    scratch.file("fzowl.toml", project);
    let run = fzowl(&["check", &scratch.path("all")]).exits(0);
    assert_eq!(run.stdout.matches("1 of 1 expectation").count(), 2, "{run:?}");
    fzowl(&["check", &scratch.path("tests")]).exits(2).says("holds no file");
    scratch.file("fzowl.toml", "[expect]\n'gone/*.ttl' = 'tests/one.expect'");
    fzowl(&["check", &scratch.path("all")]).exits(2).prints("there is no file");
}
