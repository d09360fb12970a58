//! Further files on the other commands, several questions at once, and results as CSV.

use super::HOTELS;
use crate::support::{Run, Scratch, fzowl};

fn with_table(command: &str, flags: &[&str]) -> Run {
    fzowl(&[&[command, HOTELS, "--with", "ontologies/hotels.csv"], flags].concat())
}

#[test]
fn each_command_takes_a_table() {
    with_table("query", &["--class", "GoodDeal", "--top", "1"])
        .exits(0)
        .prints("Aurora")
        .prints("0.84");
    with_table("classify", &[]).exits(0).prints("Duomo");
    with_table("explain", &["--individual", "Duomo", "--class", "Affordable"])
        .exits(0)
        .prints("hotels.csv:5");
    with_table("report", &["-o", "-"]).exits(0).prints("Corallo");
    with_table("diff", &[HOTELS]).exits(0);
    let scratch = Scratch::new();
    let table = scratch.file("bad.csv", "id,price,note\na,-5,\n");
    for format in ["text", "sarif"] {
        fzowl(&["check", HOTELS, "--with", &table, "--format", format]).exits(1).prints("bad.csv");
    }
    let table = scratch.file("bad.csv", "id,price\na,five\n");
    fzowl(&["classify", HOTELS, "--with", &table])
        .exits(2)
        .says("bad.csv:2:2: row 2, column `price`");
}

#[test]
fn further_ontologies_and_tables_join_and_are_written_with_the_main_file() {
    let scratch = Scratch::new();
    let more = "@prefix : <http://example.org/hotels#> . @prefix fz: <https://w3id.org/fzowl#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :stars a owl:DatatypeProperty . :Many fz:shape fz:RightShoulder ; fz:a 1 ; fz:b 5 .
        :Grand owl:equivalentClass [ a owl:Restriction ; owl:onProperty :stars ; owl:someValuesFrom :Many ] .
        :Pick a owl:Class ; fz:operator fz:WeightedSum ;
            fz:operand [ fz:weight 0.5 ; fz:base :Grand ], [ fz:weight 0.5 ; fz:base :Affordable ] .";
    let more = scratch.file("more.ttl", more);
    let stars = scratch.file("stars.tsv", "id\tstars\naurora\t4\nLe Coq #1\t5\n");
    let question = [
        "--individual",
        "Aurora",
        "--individual",
        "Le Coq #1",
        "--class",
        "Pick",
        "--format",
        "json",
    ];
    let expect = |run: Run| {
        let results = &run.exits(0).json()["results"];
        assert_eq!([&results[0]["degree"], &results[1]["degree"]], [0.775, 0.5]);
    };
    expect(with_table("query", &[&["--with", &more, "--with", &stars], &question[..]].concat()));
    for name in ["all.ttl", "all.ofn"] {
        let all = scratch.path(name);
        with_table("convert", &["--with", &more, "--with", &stars, "-o", &all]).exits(0);
        expect(fzowl(&[&["query", &all, "--strict"], &question[..]].concat()));
    }
}

#[test]
fn a_fuzzydl_file_takes_a_table() {
    let scratch = Scratch::new();
    let model =
        scratch.file("a.fdl", "(implies A B 0.9) (instance known A 0.2) (min-instance? known B)");
    let table = scratch.file("a.csv", "id,a\nknown,0.7\n");
    fzowl(&["run", &model, "--with", &table]).exits(0).prints("0.6");
    fzowl(&["run", &model, "--with", HOTELS]).exits(2).says("only a table");
}

#[test]
fn several_classes_are_ranked_one_after_another() {
    let flags = ["--class", "GoodDeal", "--class", "Central or WellRated", "--top", "1"];
    let run = with_table("query", &[&flags[..], &["--format", "csv"]].concat()).exits(0);
    let expected =
        "kind,subject,object,degree,max_degree,implication,exact,subject_label,object_label
instance,http://example.org/hotels#Aurora,http://example.org/hotels#GoodDeal,0.84,,,true,,good deal
instance,http://example.org/hotels#Aurora,Central or WellRated,1,,,true,,
";
    assert_eq!(run.stdout, expected);
    with_table("query", &flags).exits(0).prints("Central or WellRated  Aurora");
    let json = with_table("query", &[&flags[..], &["--format", "json"]].concat()).json();
    assert_eq!(json["results"][0]["object_label"], "good deal");
}

#[test]
fn csv_quotes_a_label_and_runs_none() {
    let scratch = Scratch::new();
    let model = r#"Ontology(ClassAssertion(<urn:A> <urn:a>) AnnotationAssertion(rdfs:label <urn:a> "=a, \"b\""))"#;
    let model = scratch.file("a.ofn", model);
    fzowl(&["classify", &model, "--format", "csv"]).exits(0).prints(r#"true,"'=a, ""b""","#);
}

#[test]
fn a_row_is_called_as_its_table_calls_it() {
    let scratch = Scratch::new();
    let table = scratch.file("rows.csv", "id,price\nGrand Hotel,90\n");
    let expect = scratch.file("rows.expect", "'Grand Hotel' Type Affordable >= 0.8\n");
    let run =
        |command, flags: &[&str]| fzowl(&[&[command, HOTELS, "--with", &table], flags].concat());
    run("query", &["--class", "Affordable"]).exits(0).prints("1     Grand Hotel  0.7");
    let question = ["--individual", "Grand Hotel", "--class", "Affordable"];
    run("explain", &question).exits(0).prints("'Grand Hotel' Type Affordable: degree 0.7");
    let json = run("explain", &[&question[..], &["--format", "json"]].concat()).json();
    assert_eq!(json["results"][0]["subject_label"], "Grand Hotel");
    run("check", &["--expect", &expect]).exits(1).prints("but it is 0.7");
    scratch.file("rows.csv", "id,price\nGrand Hotel,-1\n");
    run("check", &[]).exits(1).prints("'Grand Hotel' price -1");
}
