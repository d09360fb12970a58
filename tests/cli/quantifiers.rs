//! Fuzzy quantifiers: the class expression, and the question "Q C are D".

use crate::support::{Run, Scratch, fzowl, fzowl_with_input};
use fzowl::kb::Logic;
use fzowl::write::{Format, Request, Results, Selection};
use fzowl::{Ontology, Question, Reasoner};
use serde_json::{Value, json};

const CUSTOMERS: &str = "ontologies/customers.ttl";
const BIRDS: &str = "ontologies/birds.ttl";
const MOST_BIRDS_FLY: [&str; 6] = ["--sub", "Bird", "--super", "Flier", "--quantifier", "Most"];

/// `Share` gives a share its own value as a degree. `Q` is the class `quantified(Share, r, C)`.
fn ontology(body: &str) -> String {
    format!(
        "@prefix : <urn:x#> . @prefix fz: <https://w3id.org/fzowl#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        <urn:x> a owl:Ontology ; fz:logic fz:Zadeh .
        :r a owl:ObjectProperty . :s a owl:ObjectProperty . :C a owl:Class . :D a owl:Class .
        :NotC a owl:Class ; owl:equivalentClass [ a owl:Class ; owl:complementOf :C ] .
        :Share a rdfs:Datatype ; fz:shape fz:RightShoulder ; fz:a 0 ; fz:b 1 .
        :Half a rdfs:Datatype ; fz:shape fz:Triangular ; fz:a 0 ; fz:b 0.5 ; fz:c 1 .
        :Q a owl:Class ; fz:operator fz:Quantified ; fz:quantifier :Share ; fz:property :r ; fz:base :C .
        {body}"
    )
}

fn run(command: &str, body: &str, flags: &[&str]) -> Run {
    fzowl_with_input(&[&[command, "-"], flags].concat(), ontology(body))
}

fn first_result(run: Run) -> Value {
    run.exits(0).json()["results"][0].clone()
}

/// The least and the greatest degree, both of which must be exact.
#[track_caller]
fn range(body: &str, individual: &str, class: &str, flags: &[&str]) -> [f64; 2] {
    let question = ["--individual", individual, "--class", class, "--format", "json"];
    let row = first_result(run("query", body, &[&question, flags].concat()));
    assert!(row["exact"] == true && row["max_exact"].is_null(), "{row}");
    ["degree", "max_degree"].map(|field| row[field].as_f64().unwrap())
}

fn fuzzy_logics() -> impl Iterator<Item = &'static str> {
    Logic::ALL.iter().filter(|&&logic| logic != Logic::Classical).map(|logic| logic.name())
}

#[test]
fn the_papers_examples_meet_their_expectations() {
    for file in [CUSTOMERS, BIRDS] {
        let expectations = file.replace(".ttl", ".expect");
        fzowl(&["check", file, "--fail-on", "warning", "--expect", &expectations]).exits(0);
    }
}

#[test]
fn the_weights_are_the_stated_degrees_in_every_logic() {
    // (1 × 0.8 + 0.5 × 0.2 + 0.5 × 0) / 2, and z can never be in C.
    let body = ":a :r :x . :a :r :y {| fz:degree 0.5 |} . :a :r :z {| fz:degree 0.5 |} .
        :x a :C {| fz:degree 0.8 |} . :y a :C {| fz:degree 0.2 |} . :z a :NotC .";
    for logic in fuzzy_logics() {
        for class in ["Q", "quantified(Share, r, C and Thing)"] {
            assert_eq!(range(body, "a", class, &["--logic", logic]), [0.45, 0.75], "{logic}");
        }
    }
    // With every assertion at 1 the share is 2/3.
    let certain = range(body, "a", "Q", &["--assertions", "certain"]);
    assert!(certain.iter().all(|it| (it - 2.0 / 3.0).abs() < 2e-6), "{certain:?}");
    assert_eq!(range(body, "a", "Q", &["--logic", "classical"]), [1.0, 1.0]);
}

#[test]
fn a_degree_in_the_expression_bounds_the_fillers() {
    // (C(x) + 0) / 2 ≥ 0.4.
    let body = ":a :r :x, :y . :y a :NotC . :a a :Q {| fz:degree 0.4 |} .";
    for logic in fuzzy_logics() {
        assert_eq!(range(body, "x", "C", &["--logic", logic]), [0.8, 1.0], "{logic}");
        run("classify", &body.replace("0.4", "0.6"), &["--logic", logic]).exits(1);
    }
}

#[test]
fn a_quantifier_need_not_rise_nor_be_continuous() {
    // The share lies between 0.3 and 0.75.
    let body = ":a :r :x, :y . :x a :C {| fz:degree 0.6 |} . :y a :NotC {| fz:degree 0.5 |} .";
    let of = |quantifier| range(body, "a", &format!("quantified({quantifier}, r, C)"), &[]);
    assert_eq!(of("Half"), [0.5, 1.0]);
    assert_eq!(of("leftShoulder(0, 1)"), [0.25, 0.7]);
    assert_eq!(of("xsd:decimal[>= 0.3]"), [1.0, 1.0]);
    assert_eq!(of("xsd:decimal[> 0.3]"), [0.0, 1.0]);
    assert_eq!(of("xsd:decimal[> 0.75]"), [0.0, 0.0]);
}

#[test]
fn only_stated_links_count() {
    let body = ":s rdfs:subPropertyOf :r . :a :s :x . :x a :C . :b :r :x ; :s :y . :y a :NotC .";
    assert_eq!(range(body, "a", "Q", &[]), [0.0, 1.0]);
    assert_eq!(range(body, "b", "Q", &[]), [1.0, 1.0]);
    assert_eq!(range(body, "x", "quantified(Share, inverse r, Q)", &[]), [1.0, 1.0]);
}

#[test]
fn an_open_degree_is_one_degree() {
    let body = ":a a :P {| fz:degree 0.7 |} . :P a owl:Class ; fz:operator fz:Quantified ;
        fz:quantifier :Share ; fz:property :r ; fz:base [ fz:operator fz:And ; fz:operand :C, :D ] .";
    assert_eq!(range(body, "a", "quantified(Share, r, D and C)", &[]), [0.7, 1.0]);
    assert_eq!(range(body, "a", "quantified(Share, r, C and D)", &[]), [0.7, 1.0]);
    assert_eq!(range(body, "a", "Q", &[]), [0.0, 1.0]);
}

#[test]
fn names_that_are_stated_to_be_the_same_count_once() {
    // x weighs max(0.5, 1) and z 1, whichever name of the subject has the link.
    let body = ":a :r :x {| fz:degree 0.5 |} . :b :r :y, :z . :a owl:sameAs :b . :x owl:sameAs :y .
        :x a :C . :z a :NotC .";
    assert_eq!(range(body, "a", "Q", &[]), [0.5, 0.5]);
}

#[test]
fn one_individual_has_one_share() {
    let merged = ":s a owl:FunctionalProperty . :k :s :a, :b . :a :r :x . :b :r :y .";
    assert_eq!(range(&format!("{merged} :x a :C ."), "y", "C", &[]), [1.0, 1.0]);
    // An expression that only the question has makes nothing inconsistent.
    let body = format!("{merged} :x a :D . :y a [ a owl:Class ; owl:complementOf :D ] .");
    run("query", &body, &["--individual", "a", "--class", "quantified(Share, r, D)"])
        .exits(0)
        .prints("unknown")
        .prints("Names with different shares must denote one individual");
}

#[test]
fn a_link_that_cannot_be_read_leaves_the_share_unknown() {
    let known = ":a :r :x . :x a :C .";
    for lost in [":a :r :y {| fz:degree \"often\" |} .", "<urn:x> owl:imports <urn:absent> ."] {
        let flags = ["--individual", "a", "--class", "Q", "--format", "json"];
        let row = &run("query", &format!("{known} {lost}"), &flags).json()["results"][0];
        assert_eq!((&row["degree"], &row["exact"]), (&json!(0), &json!(false)), "{lost}");
    }
}

#[test]
fn links_that_are_written_back_do_not_count() {
    let scratch = Scratch::new();
    // The sub-property adds a link to z, and raises the one to y.
    let body = ":s rdfs:subPropertyOf :r . :a :r :x ; :s :y, :z . :a :r :y {| fz:degree 0.25 |} .
        :x a :C . :y a :NotC . :z a :NotC .";
    for extension in ["ttl", "owl", "nt", "jsonld", "owx", "ofn", "omn"] {
        for vocabulary in ["fzowl", "fuzzy-owl2"] {
            let out = scratch.path(&format!("{vocabulary}.{extension}"));
            run("classify", body, &["--relations", "--vocabulary", vocabulary, "-o", &out])
                .exits(0);
            let ask = |flags: &[&str]| {
                first_result(fzowl(
                    &[&["query", &out, "--individual", "a", "--format", "json"], flags].concat(),
                ))
            };
            assert_eq!(ask(&["--property", "r", "--object", "z"])["degree"], 1, "{out}");
            let row = ask(&["--class", "Q"]);
            assert_eq!((&row["degree"], &row["max_degree"]), (&json!(0.8), &json!(0.8)), "{out}");
        }
    }
}

#[test]
fn what_another_language_cannot_say_is_reported() {
    let scratch = Scratch::new();
    fzowl(&["convert", CUSTOMERS, "-o", &scratch.path("out.fdl")]).says("a fuzzy quantifier");
    let labelled = ["--vocabulary", "fuzzy-owl2", "-o", &scratch.path("out.owl")];
    fzowl(&[&["convert", CUSTOMERS], &labelled[..]].concat()).says("a fuzzy quantifier");
}

#[test]
fn a_derivation_shows_the_share_and_cites_every_link() {
    let explain = |individual, class| {
        fzowl(&["explain", CUSTOMERS, "--individual", individual, "--class", class]).exits(0)
    };
    // Without the novel the degree would be higher, and still it is needed.
    explain("alice", "TopCustomer")
        .prints("Usually((1 + 0.8 + 0.2 × 0) / 2.2) = Usually(0.818)")
        .prints("alice buys novel");
    explain("bob", "not BigSpender").prints("Usually((0.8 + 0.4) / 2) = Usually(0.6)");
    explain("carol", "TopCustomer").prints("these make a share of 0.2");
    explain("dave", "TopCustomer").prints("no buys is stated");
    let body = ":a :r :x, :y . :x a :C {| fz:degree 0.6 |} . :y a :NotC {| fz:degree 0.5 |} .";
    run("explain", body, &["--individual", "a", "--class", "quantified(Half, r, C)"])
        .prints("the least of Half from (0.6 + 0) / 2 = 0.3 to (1 + 0.5) / 2 = 0.75");
}

#[test]
fn rows_of_a_table_have_the_links_that_they_state() {
    let scratch = Scratch::new();
    let table = scratch.file("new.csv", "id,buys,price\nerin,ring,\nring,,450\nfrank,,\n");
    // High(450) = 0.7, and Usually(0.7) = 0.6.
    for class in ["TopCustomer", "quantified(Usually, buys, price some High)"] {
        fzowl(&["score", CUSTOMERS, &table, "--id", "id", "--type", "Customer", "--class", class])
            .exits(0)
            .prints("erin,ring,,0.6\nring,,450,0\nfrank,,,0\n");
    }
}

#[test]
fn a_conclusion_counts_the_links_of_the_premise() {
    let scratch = Scratch::new();
    let premise = scratch.file("premise.ttl", ontology(":a :r :x, :y . :x a :C ."));
    for (degree, code) in [(0.5, 0), (0.6, 1)] {
        let conclusion = ontology(&format!(":a :r :x . :a a :Q {{| fz:degree {degree} |}} ."));
        fzowl(&["entails", &premise, &scratch.file("conclusion.ttl", conclusion)]).exits(code);
    }
}

#[test]
fn most_birds_fly_in_every_format() {
    let ask =
        |flags: &[&str]| fzowl(&[&["query", BIRDS], &MOST_BIRDS_FLY[..], flags].concat()).exits(0);
    // 3.8 / 5.5 = 0.690909, and Most makes (0.690909 − 0.3) / 0.5 of it.
    for logic in fuzzy_logics() {
        let expected = json!({
            "kind": "quantified", "subject": "http://example.org/birds#Bird",
            "object": "http://example.org/birds#Flier", "quantifier": "http://example.org/birds#Most",
            "share": 0.690909, "degree": 0.781818, "exact": true,
        });
        assert_eq!(first_result(ask(&["--logic", logic, "--format", "json"])), expected);
    }
    ask(&[]).prints("Most        Bird      Flier       0.690909  0.781818");
    ask(&["--format", "tsv"])
        .prints("\t0.781818\t\t\ttrue\thttp://example.org/birds#Most\t0.690909\t");
    ask(&["--format", "csv"]).prints("exact,quantifier,share,");
    // It is no axiom, so it is described.
    let scratch = Scratch::new();
    let out = scratch.path("out.ttl");
    ask(&["-o", &out]);
    assert!(std::fs::read_to_string(&out).unwrap().contains("Bird SubClassOf: Flier by Most"));
    fzowl(&["check", &out, "--expect", "ontologies/birds.expect"]).exits(0);
}

#[test]
fn the_question_is_explained_by_its_count() {
    let explain =
        |flags: &[&str]| fzowl(&[&["explain", BIRDS], &MOST_BIRDS_FLY[..], flags].concat());
    explain(&[])
        .exits(0)
        .prints("The share is 3.8 / 5.5 = 0.691")
        .prints("Songbird SubClassOf Flier");
    let row = first_result(explain(&["--format", "json"]));
    let worst = json!({"individual": "http://example.org/birds#emperor", "sub": 1.0, "super": 0.0, "exact": true});
    assert_eq!((&row["members"][0], row["members"].as_array().unwrap().len()), (&worst, 6));
}

#[test]
fn a_class_with_no_individual_has_no_share() {
    let flags = ["--sub", "D", "--super", "C", "--quantifier", "leftShoulder(0, 1)"];
    run("query", ":x a :C .", &flags).exits(0).prints("there is no share");
    let row =
        first_result(run("query", ":x a :C .", &[&flags[..], &["--format", "json"]].concat()));
    assert_eq!(
        (&row["degree"], &row["share"], &row["exact"]),
        (&json!(0), &Value::Null, &json!(true))
    );
}

#[test]
fn a_degree_that_is_a_bound_makes_the_share_one() {
    // y may be in C to any degree, so the share lies between 1/4 and 1/2.
    let body = ":w a :D, :NotC . :x a :D, :C . :y a :D . :y a :C {| fz:degree \"much\" |} . :z a :D, :NotC .";
    let flags = ["--sub", "D", "--super", "C", "--quantifier", "Share", "--format", "json"];
    let row = &run("query", body, &flags).json()["results"][0];
    assert_eq!((&row["degree"], &row["exact"]), (&json!(0.25), &json!(false)));
    assert!(row["upper_bound"].as_f64().unwrap() >= 0.5, "{row}");
}

#[test]
fn a_failed_expectation_names_those_that_lower_the_share() {
    let scratch = Scratch::new();
    let expectations = scratch.file("birds.expect", "Bird SubClassOf Flier by Most >= 0.9\n");
    fzowl(&["check", BIRDS, "--expect", &expectations])
        .exits(1)
        .prints("but it is 0.781818")
        .prints("the share is 0.690909, lowered by `emperor`, `hen`");
}

#[test]
fn a_quantifier_in_percent_is_a_finding() {
    let text = ontology("").replace("fz:a 0 ; fz:b 1 ", "fz:a 30 ; fz:b 80 ");
    fzowl_with_input(&["check", "-", "--fail-on", "warning"], text)
        .exits(1)
        .prints("quantifier-range")
        .prints("`Share` has the parameter 30");
}

#[test]
fn the_library_answers_the_question_and_draws_it() {
    let birds = Ontology::from_path(BIRDS, &Default::default()).unwrap();
    let [sub, sup] = ["Bird", "Flier"].map(|name| birds.parse_concept(name).unwrap());
    let question = Question::Quantified(birds.parse_data_range("Most").unwrap(), sub, sup);
    let reasoner = Reasoner::new(&birds, Default::default());
    let degree = reasoner.degree(&question).unwrap();
    assert!((degree.exact().unwrap() - 43.0 / 55.0).abs() < 1e-6, "{degree:?}");
    assert_eq!(reasoner.max_degree(&question), Ok(degree));
    let results = Results::new(&birds, &reasoner, Request::Degree(question), &Selection::default());
    for (format, edge) in [
        (Format::Dot, "n0 -> n1 [label=\"Most 0.781818\", style=dashed]"),
        (Format::Mermaid, "n0 -.->|\"Most 0#46;781818\"| n1"),
    ] {
        let mut graph = Vec::new();
        results.write(&mut graph, format).unwrap();
        let graph = String::from_utf8(graph).unwrap();
        assert!(graph.contains(edge) && !graph.contains("n2"), "{graph}");
    }
}

#[test]
fn the_report_plots_a_quantifier_with_its_property() {
    let page = fzowl(&["report", CUSTOMERS, "-o", "-"]).exits(0).stdout;
    let (_, content) = page.split_once(r#"<script id="content" type="application/json">"#).unwrap();
    let content: Value = serde_json::from_str(content.split_once("</script>").unwrap().0).unwrap();
    let name = |it: &Value| &content["entities"][it["entity"].as_u64().unwrap() as usize]["name"];
    let plot = content["plots"].as_array().unwrap().iter().find(|it| name(it) == "buys").unwrap();
    assert_eq!(name(&plot["sets"][0]), "Usually");
    assert_eq!(plot["sets"][0]["points"], json!([[0.4, 0.0], [0.9, 1.0]]));
}
