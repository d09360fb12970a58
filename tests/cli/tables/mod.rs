//! `fzowl score`, and `--with`.

mod edits;
mod generate;
mod random;
mod reading;
mod with;

use crate::support::{Run, Scratch, fzowl, fzowl_with_input};

const HOTELS: &str = "ontologies/hotels.ttl";

/// Scores a table against the hotels.
fn score(table: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    fzowl_with_input(&[&["score", HOTELS, "-"], flags].concat(), table)
}

/// Scores a table against a model in the functional syntax, of which only the axioms are given.
fn score_against(axioms: &str, table: &str, flags: &[&str]) -> Run {
    let scratch = Scratch::new();
    let model = scratch.file("model.ofn", format!("Prefix(:=<urn:t#>) Ontology({axioms})"));
    fzowl_with_input(&[&["score", &model, "-"], flags].concat(), table)
}

/// The last cell of each row.
fn degrees(run: &Run) -> Vec<&str> {
    run.stdout.lines().skip(1).map(|line| line.rsplit(',').next().unwrap()).collect()
}

/// How many rows needed no tableau, as `--stats` says.
fn without_tableau(run: &Run) -> &str {
    run.stderr.lines().find_map(|line| line.strip_prefix("rows with no tableau")).unwrap().trim()
}

#[test]
fn a_table_comes_back_with_a_column_for_each_class_as_it_was_typed() {
    let flags = ["--class", "'good deal'", "--class", "Recommended", "--stats"];
    let run = fzowl(&[&["score", HOTELS, "ontologies/hotels.csv"], &flags[..]].concat()).exits(0);
    // Aurora: 0.5·0.8 + 0.3·0.8 + 0.2·1. Belvedere is recommended for its rating: 1 + 0.6 − 1.
    let expected = "hotel,price,rating,km to centre,'good deal',Recommended
Aurora,80,8.2,0.5,0.84,0.74
Belvedere,210,9.4,1,0.46,0.6
Corallo,55,6,4.5,0.575,0.475
Duomo,120,,0.2,0.4,0.3
";
    assert_eq!(run.stdout, expected);
    assert_eq!(without_tableau(&run), "4");
}

#[test]
fn an_empty_cell_is_unknown_and_not_zero() {
    let table = "id,price\na,\nb,0\nc,n/a\nd,200\n";
    assert_eq!(degrees(&score(table, &["--class", "Affordable"]).exits(0)), ["0", "1", "0", "0"]);
    assert_eq!(degrees(&score(table, &["--class", "not Affordable"])), ["0", "0", "0", "1"]);
}

#[test]
fn a_contradictory_row_is_reported_and_spoils_no_other() {
    for plain in [&[][..], &["--plain"]] {
        let run =
            score("id,price\na,110\nb,-5\nc,60\n", &[&["--class", "Affordable"], plain].concat());
        let run = run.exits(1).says("<stdin>:3: error[contradictory-row]: row 3 (`b`) contradicts");
        assert_eq!(degrees(&run), ["0.5", "", "1"]);
    }
    score("id,price\nb,-5\n", &[]).says("hotels.ttl:");
}

#[test]
fn rows_with_one_name_are_one_individual_and_the_later_one_may_conflict() {
    let table = "id,price,rating\na,110,\nb,60,\na,,9\na,111,\n";
    let run =
        score(table, &["--class", "GoodDeal"]).exits(1).says("row 5 (`a`)").says("rows above");
    assert_eq!(degrees(&run), ["0.55", "0.5", "0.55", ""]);
}

#[test]
fn a_first_column_with_a_repeat_names_nothing() {
    let run = score("city,price\nRome,110\nRome,60\n", &["--class", "Affordable"]).exits(0);
    assert_eq!(degrees(&run.says("column `city` states nothing")), ["0.5", "1"]);
}

#[test]
fn links_reach_other_rows_and_the_individuals_of_the_ontology() {
    let model =
        "SubClassOf(ObjectSomeValuesFrom(:near :Sight) :Handy) ClassAssertion(:Sight :louvre)";
    let table = "id,near,Sight\na,b,\nb,,0.7\nc,Louvre,\nd,nowhere,\ne,,\n";
    let run = score_against(model, table, &["--class", "Handy"]).exits(0);
    assert_eq!(degrees(&run), ["0.7", "0", "1", "0", "0"]);
}

#[test]
fn a_nominal_lets_one_row_affect_another() {
    let model = "SubClassOf(:Guest ObjectHasValue(:visits :hub))
        SubClassOf(:Ill ObjectAllValuesFrom(:visits :Unsafe))
        SubClassOf(ObjectSomeValuesFrom(:visits :Unsafe) :AtRisk)";
    let run = score_against(model, "id,Ill\na,\nb,1\n", &["--type", "Guest", "--class", "AtRisk"]);
    assert_eq!(degrees(&run.exits(0).says("joint-rows")), ["1", "1"]);
}

#[test]
fn a_key_makes_two_rows_one_individual() {
    let model = "HasKey(owl:Thing () (:mail)) SubClassOf(:A :B)";
    let run = score_against(model, "id,mail,A\na,x@y,1\nb,x@y,\nc,z@y,\n", &["--class", "B"]);
    assert_eq!(degrees(&run.exits(0).says("through a key")), ["1", "1", "0"]);
}

#[test]
fn rules_about_one_individual_and_its_values_need_no_tableau() {
    let model = r#"DLSafeRule(
            Body(DataPropertyAtom(:price Variable(:x) Variable(:p)) DataPropertyAtom(:nights Variable(:x) Variable(:n))
                BuiltInAtom(<http://www.w3.org/2003/11/swrlb#multiply> Variable(:t) Variable(:p) Variable(:n)))
            Head(DataPropertyAtom(:total Variable(:x) Variable(:t))))
        DLSafeRule(
            Body(ClassAtom(:Guest Variable(:x)) DataPropertyAtom(:total Variable(:x) Variable(:t))
                BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(:t) "500"^^xsd:integer))
            Head(ClassAtom(:Valued Variable(:x))))"#;
    let table = "price,nights,Guest\n100,6,0.8\n100,5,1\n,9,1\n";
    let run = score_against(model, table, &["--class", "Valued", "--stats"]).exits(0);
    assert_eq!(degrees(&run), ["0.8", "0", "0"]);
    assert_eq!(without_tableau(&run), "3");
}

#[test]
fn a_bound_is_marked() {
    let model = "Import(<urn:missing>) SubClassOf(:A :B)";
    let run = score_against(model, "id,A\na,0.4\n", &["--class", "B"]).exits(0);
    assert_eq!(degrees(&run.says("only bounds are proven for 1 of 1")), ["≥ 0.4"]);
    let json = score_against(model, "id,A\na,0.4\n", &["--class", "B", "--format", "json"]).json();
    let row = &json["results"][0];
    assert_eq!((&row["subject"], &row["exact"]), (&"urn:t#a".into(), &false.into()));
}

#[test]
fn an_inconsistent_ontology_scores_nothing() {
    let run = score_against("ClassAssertion(owl:Nothing :x) SubClassOf(:A :B)", "A\n1\n", &[]);
    assert_eq!(run.exits(1).says("inconsistent").stdout, "");
}

#[test]
fn text_stays_text_in_a_spreadsheet() {
    let table = "price,=note\n60,=1+1\n60,@SUM(A1)\n60,-2+3\n60,-2.5\n60,x;=1+1\n";
    let expected = "price,'=note,Affordable\n60,'=1+1,1\n60,'@SUM(A1),1\n60,'-2+3,1\n60,-2.5,1\n60,\"x;=1+1\",1\n";
    assert_eq!(score(table, &["--class", "Affordable"]).exits(0).stdout, expected);
}

#[test]
fn a_long_table_keeps_its_order_on_any_number_of_threads() {
    let rows: String = (0..40_000).map(|row| format!("{},h{row}\n", 60 + row % 101)).collect();
    let run = |threads| {
        score(format!("price,id\n{rows}"), &["--class", "Affordable", "--threads", threads])
    };
    let (one, two) = (run("1").exits(0), run("2").exits(0));
    assert!(one.stdout == two.stdout && one.stdout.lines().count() == 40_001);
    for (row, line) in one.stdout.lines().skip(1).enumerate() {
        let degree = (100 - row % 101) as f64 / 100.0;
        assert_eq!(line, format!("{},h{row},{degree}", 60 + row % 101));
    }
}

#[test]
fn the_output_may_be_a_file_and_leave_out_low_rows() {
    let scratch = Scratch::new();
    let out = scratch.path("out.tsv");
    score("price\n60\n150\n", &["--class", "Affordable", "--min-degree", "0.5", "-o", &out])
        .exits(0);
    assert_eq!(std::fs::read_to_string(out).unwrap(), "price\tAffordable\n60\t1\n");
    score("price\n60\n", &["-o", &scratch.path("out.xlsx")]).exits(2).says(".csv");
}

#[test]
fn after_the_deadline_the_degrees_are_unknown() {
    let run = score("price\n60\n", &["--class", "Affordable", "--timeout", "0"]).exits(3);
    assert_eq!(degrees(&run), ["unknown"]);
}
