//! What `classify` and `query` list, and how each format shows it.

use crate::answers::{on_text, rows, turtle, undecidable};
use crate::support::{command, fzowl, fzowl_with_input};
use serde_json::json;

const ANIMALS: &str = "(define-fuzzy-logic lukasiewicz)
    (implies Cat Mammal) (implies Mammal Animal) (define-concept Feline Cat)
    (implies Cat Pet 0.8) (implies Unicorn Cat) (implies Unicorn *bottom*)
    (instance tom Cat 0.9) (instance rex Mammal 0.4) (instance ada Mammal 0.4)
    (instance rex (not Mammal) 0.3) (related tom rex fears 0.7)";

fn query(words: &str) -> Vec<String> {
    rows(&on_text("query", ANIMALS, &format!("{words} --format json")).exits(0))
}

#[test]
fn classify_lists_direct_results_unless_all_are_asked_for() {
    let direct = on_text("classify", ANIMALS, "--format json").exits(0);
    let all = rows(&on_text("classify", ANIMALS, "--format json --all").exits(0));
    for row in ["Cat Feline 1", "Cat Mammal 1", "Cat Pet 0.8", "tom Cat 0.9", "tom Pet 0.7"] {
        assert!(rows(&direct).contains(&row.into()) && all.contains(&row.into()), "{row}");
    }
    for row in ["Cat Animal 1", "tom Animal 0.9"] {
        assert!(!rows(&direct).contains(&row.into()) && all.contains(&row.into()), "{row}");
    }
    assert!(all.iter().all(|row| !row.contains("Unicorn")));
    assert_eq!(direct.json()["unsatisfiable"], json!(["https://w3id.org/fzowl/fuzzydl#Unicorn"]));
    let classes =
        rows(&on_text("classify", ANIMALS, "--format json --no-individuals --min-degree 0.9"));
    assert_eq!(
        classes,
        ["Cat Feline 1", "Cat Mammal 1", "Feline Cat 1", "Feline Mammal 1", "Mammal Animal 1"]
    );
}

#[test]
fn the_tree_shows_equivalents_degrees_and_unsatisfiable_classes() {
    on_text("classify", ANIMALS, "")
        .exits(0)
        .prints("Logic: Łukasiewicz (declared by the ontology)\n")
        .prints("Animal\n└── Mammal\n    └── Cat ≡ Feline\nPet\n└╌╌ Cat ≡ Feline  0.8\n")
        .prints("Unsatisfiable classes\nUnicorn\n");
}

#[test]
fn classify_says_that_it_leaves_indirect_results_out() {
    let note = "Only direct results are listed; --all adds";
    on_text("classify", ANIMALS, "").prints(note);
    on_text("classify", ANIMALS, "--format tsv").says(note);
    assert!(!on_text("classify", ANIMALS, "--all").stdout.contains(note));
    let is_direct_only = |flags| on_text("classify", ANIMALS, flags).json()["direct_only"].clone();
    assert_eq!(["--format json", "--format json --all"].map(is_direct_only), [true, false]);
}

#[test]
fn derived_degrees_stand_after_the_tree() {
    let text = "(define-concept Good (w-sum (0.7 Cheap) (0.3 Quiet))) (implies Hostel Cheap 0.9)";
    on_text("classify", text, "")
        .prints(
            "Cheap\n└╌╌ Hostel  0.9\nGood\nHostel\nQuiet\n\nSubclass  Superclass  Derived degree",
        )
        .prints("\nCheap     Good        0.7\n");
}

#[test]
fn a_full_inclusion_with_a_lower_degree_is_pointed_out() {
    let query = |sup, format| {
        fzowl(&[
            "query",
            "ontologies/people.ttl",
            "--sub",
            "Minor",
            "--super",
            sup,
            "--format",
            format,
        ])
    };
    query("Person", "text").prints("0.5").prints("The full inclusion holds");
    assert_eq!(query("Person", "json").json()["results"][0]["full_inclusion"], true);
    assert!(!query("YoungPerson", "text").stdout.contains("full inclusion"));
}

#[test]
fn weights_and_comparisons_are_read_as_they_are_typed() {
    let text = "(functional stars) (range stars *integer* 0 5) (instance inn (= stars 3))
        (instance ritz (= stars 5)) (instance inn Cheap 0.5)";
    let members = |class| {
        let run =
            fzowl_with_input(&["query", "-", "--class", class, "--format", "json"], text).exits(0);
        let member = |row: &String| format!("{} {}", &row[..3], row.rsplit(' ').next().unwrap());
        rows(&run).iter().map(member).collect::<Vec<_>>()
    };
    for class in ["0.7*Cheap", "0.7 *Cheap", "0.7* Cheap", "0.7*(Cheap and *top*)"] {
        assert_eq!(members(class), ["inn 0.35"], "{class}");
    }
    for class in ["stars >= 4", "stars>3", "stars = 5", "stars ≥ 5"] {
        assert_eq!(members(class), ["rit 1"], "{class}");
    }
    assert_eq!(members("stars<4 and Cheap"), ["inn 0.5"]);
}

#[test]
fn serial_names_bring_the_labels_of_their_whole_kind() {
    let text =
        turtle(":h999 a :Hotel ; rdfs:label 'Ritz' . :h1000 a :Hotel ; rdfs:label 'Savoy' .");
    on_text("query", &text, "--class Hotel").prints("h999 (Ritz)").prints("h1000 (Savoy)");
}

#[test]
fn rankings_are_best_first_and_then_by_name() {
    assert_eq!(query("--class Mammal"), ["tom Mammal 0.9", "ada Mammal 0.4", "rex Mammal 0.4"]);
    assert_eq!(query("--class Mammal --top 2"), ["tom Mammal 0.9", "ada Mammal 0.4"]);
    assert_eq!(query("--class Mammal --min-degree 0.9"), ["tom Mammal 0.9"]);
    assert_eq!(query("--class Pet"), ["tom Pet 0.7"]);
    assert_eq!(query("--individual rex"), ["rex Animal 0.4", "rex Mammal 0.4"]);
    on_text("query", ANIMALS, "--class Mammal")
        .prints("1     tom         0.9\n2     ada         0.4\n2 ");
}

#[test]
fn each_single_question_has_its_answer() {
    assert_eq!(query("--individual rex --class Pet"), ["rex Pet 0"]);
    assert_eq!(query("--individual tom --property fears --object rex"), ["tom rex 0.7"]);
    assert_eq!(query("--sub Cat --super Pet"), ["Cat Pet 0.8"]);
    assert_eq!(query("--sub Cat --super Pet --implication inclusion"), ["Cat Pet 0"]);
    assert_eq!(query("--sub Cat --super Mammal --implication kleene-dienes"), ["Cat Mammal 0.5"]);
    assert_eq!(query("--satisfiable Unicorn"), ["Unicorn  0"]);
    let rex = on_text("query", ANIMALS, "--individual rex --class Mammal --format json").json();
    assert_eq!(rex["results"][0]["max_degree"], 0.7);
}

#[test]
fn assertions_can_be_read_in_three_ways() {
    let text = "(instance a A 0.2) (instance a B 0.3) (define-concept C (g-and A (w-sum (0.6 B))))";
    for (reading, row) in [("stated", "a C 0.18"), ("certain", "a C 0.6"), ("uniform", "a C 0")] {
        let words = format!("--individual a --class C --assertions {reading} --format json");
        assert_eq!(rows(&on_text("query", text, &words).exits(0)), [row]);
    }
}

#[test]
fn defuzzification_gives_the_three_maxima() {
    let text = "(functional heat) (range heat *real* 0 100) (instance room *top*)
        (define-fuzzy-concept Mild trapezoidal(0, 100, 10, 20, 30, 50))
        (define-concept Pleasant (some heat Mild))";
    let words = "--individual room --class Pleasant --defuzzify heat";
    let json = on_text("query", text, &format!("{words} --format json")).exits(0).json();
    assert_eq!(
        ["som", "mom", "lom"].map(|key| json["results"][0][key].as_f64().unwrap()),
        [20.0, 25.0, 30.0]
    );
    on_text("query", text, words).prints("middle of maxima    25");
}

#[test]
fn a_value_that_nothing_confines_has_no_largest_maximum() {
    let text = "Prefix(:=<urn:t#>) Ontology(FunctionalDataProperty(:p)
        ClassAssertion(DataSomeValuesFrom(:p rdfs:Literal) :a))";
    on_text("query", text, "--individual a --class Thing --defuzzify p")
        .exits(0)
        .prints("largest of maxima   unbounded");
}

#[test]
fn what_is_not_proven_is_marked() {
    let text = undecidable();
    let run = on_text("query", &text, "--individual a --class B --format json")
        .exits(0)
        .says("unsupported-axiom");
    assert_eq!(rows(&run), ["a B 0?"]);
    assert_eq!(run.json()["diagnostics"][0]["code"], "unsupported-axiom");
    on_text("query", &text, "--individual a --class B").prints("unknown").prints("not exact");
    on_text("classify", &text, "").prints("Not every membership was decided");
    assert_eq!(on_text("classify", &text, "--format json").json()["complete"], false);
    on_text("classify", &text, "--format tsv").says("Not every membership was decided");
    assert_eq!(on_text("classify", &text, "--format tsv --quiet").stderr, "");
}

#[test]
fn tsv_has_the_same_columns_in_every_row() {
    let run = on_text("classify", ANIMALS, "--format tsv").exits(0).says("Łukasiewicz");
    assert!(
        run.stdout.starts_with("kind\tsubject\tobject\tdegree\tmax_degree\timplication\texact\tsubject_label\tobject_label\n")
    );
    assert!(run.stdout.lines().all(|line| line.split('\t').count() == 9));
    run.prints("#Pet\t0.8\t\tlukasiewicz\ttrue\t\t\n").prints("\nunsatisfiable\t");
}

#[test]
fn graphs_have_one_node_for_equivalent_classes() {
    on_text("classify", ANIMALS, "--format dot")
        .exits(0)
        .prints("n1 [label=\"Cat ≡ Feline\"];")
        .prints("n1 -> n3 [label=\"0.8\", style=dashed];");
    on_text("classify", ANIMALS, "--format mermaid")
        .prints("flowchart BT")
        .prints("n1 -.->|\"0.8\"| n3");
}

#[test]
fn labels_stay_text() {
    let text = turtle(r#":C12345 a owl:Class ; rdfs:label "\u001B[2J\"]; <b>\n" ."#);
    on_text("classify", &text, "").prints(r#"C12345 (\u{1b}[2J"]; <b>\n)"#);
    on_text("classify", &text, "--format dot").prints(r#"(\\u{1b}[2J\"]; <b>\\n)"];"#);
    let mermaid = on_text("classify", &text, "--format mermaid").stdout;
    assert!(!mermaid.contains("<b>") && mermaid.matches('"').count() == 2, "{mermaid}");
}

#[test]
fn deep_and_diamond_rich_hierarchies_take_linear_space() {
    let ladder = |n: usize| {
        format!(
            ":L{m} rdfs:subClassOf :L{n}, :R{n} . :R{m} rdfs:subClassOf :L{n}, :R{n} .\n",
            m = n + 1
        )
    };
    let text = turtle(&(0..300).map(ladder).collect::<String>());
    let tree = on_text("classify", &text, "").exits(0).prints("L300").prints("(continued)").stdout;
    assert!(tree.lines().count() < 1400);
    assert!(tree.lines().all(|line| line.chars().count() < 160));
}

#[test]
fn colour_needs_a_terminal_or_a_wish() {
    let coloured = |variables: &[&str]| {
        let mut command = command(&["classify", "ontologies/flowers.owl"]);
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(!coloured(&[]));
    assert!(coloured(&["CLICOLOR_FORCE"]));
    assert!(!coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn settings_for_speed_change_no_output() {
    let run = |flags: &[&str]| {
        fzowl(&[&["classify", "ontologies/flowers.owl", "--all"], flags].concat()).exits(0)
    };
    let expected = run(&[]).stdout;
    for flags in [
        &["--threads", "1"][..],
        &["--threads", "3"],
        &["--plain"],
        &["--solver", "microlp"],
        &["--exhaustive"],
    ] {
        assert_eq!(run(flags).stdout, expected, "{flags:?}");
    }
    assert_eq!(run(&["--stats"]).says("reading").stdout, expected);
}
