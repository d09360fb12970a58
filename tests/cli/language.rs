//! Counting, chains, keys and rules in each syntax and command, and what is outside the language.

use crate::answers::{OWL_SYNTAXES, classification, functional, on_text, rows, turtle};
use crate::support::{Scratch, fzowl};
use fzowl::write::{Export, ExportOptions};
use fzowl::{Ontology, Syntax};

/// One of each construct. Each rule has an effect of its own on `a`.
const ALL: &str = r#"Declaration(DataProperty(:p)) Declaration(DataProperty(:q)) Declaration(ObjectProperty(:r))
    DatatypeDefinition(:Large DatatypeRestriction(xsd:integer xsd:minInclusive "3"^^xsd:integer))
    ClassAssertion([0.9] :A :a) ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion([0.7] :r :a :c)
    DataPropertyAssertion(:p :a "4"^^xsd:integer) DifferentIndividuals(:b :c)
    SubClassOf([0.8] ObjectMinCardinality(2 :r) :Two) SubClassOf(:A DataMaxCardinality(2 :p xsd:integer))
    EquivalentClasses(:Pair ObjectOneOf(:a :b)) SubObjectPropertyOf([0.9] ObjectPropertyChain(:r ObjectInverseOf(:r)) :t)
    AsymmetricObjectProperty(:r) DisjointObjectProperties(:r :s) DisjointDataProperties(:p :q) HasKey(:A (:r) (:p))
    SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :Somewhere)
    DLSafeRule([0.8] Body(ClassAtom(:A ?x) ObjectPropertyAtom(:r ?x ?y) DifferentIndividualsAtom(?y :c)) Head(ClassAtom(:B ?x)))
    DLSafeRule([0.6] Body(DataPropertyAtom(:p ?x ?v) DataRangeAtom(:Large ?v) BuiltInAtom(swrlb:lessThan ?v "5"^^xsd:integer)) Head(ClassAtom(:C ?x)))
    DLSafeRule([0.5] Body(DataPropertyAtom(:p :a ?v)) Head(ClassAtom(:D :a)))
    DLSafeRule(Body(DataPropertyAtom(:p :b ?v)) Head(ClassAtom(:Never :a)))
    DLSafeRule([0.4] Body(ObjectPropertyAtom(ObjectInverseOf(:r) :b ?x) ClassAtom(ObjectUnionOf(:A :Pair) ?x)) Head(ClassAtom(:E ?x)))"#;

const OF_A: [&str; 8] = [
    "a Pair 1",
    "a A 0.9",
    "a Somewhere 0.9",
    "a B 0.7",
    "a C 0.6",
    "a D 0.5",
    "a Two 0.5",
    "a E 0.4",
];

fn classes_of_a(file: &str) -> Vec<String> {
    rows(&fzowl(&["query", file, "--individual", "a", "--format", "json", "--strict"]).exits(0))
}

#[test]
fn each_syntax_and_vocabulary_keeps_every_construct_with_its_degree() {
    let scratch = Scratch::new();
    let file = scratch.file("all.ofn", functional(ALL));
    assert_eq!(classes_of_a(&file), OF_A);
    for syntax in OWL_SYNTAXES {
        for vocabulary in ["fzowl", "fuzzy-owl2"] {
            let copy = scratch.path(&format!("{vocabulary}.{syntax}"));
            fzowl(&["convert", &file, "-o", &copy, "--vocabulary", vocabulary, "--strict"])
                .exits(0);
            assert_eq!(classes_of_a(&copy), OF_A, "{copy}");
        }
        fzowl(&["entails", &scratch.path(&format!("fzowl.{syntax}")), &file]).exits(0);
    }
}

#[test]
fn equality_in_a_rule_is_read_in_each_spelling() {
    for different in ["DifferentFrom", "differentFrom", "owl:differentFrom"] {
        let text = format!(
            "Prefix: : <urn:t#> Ontology: Class: A ObjectProperty: r Individual: a Facts: r b DifferentFrom: b
            Rule: r(?x, ?y), {different}(?x, ?y) -> A(?x)"
        );
        assert_eq!(
            rows(&on_text("query", &text, "--class A --format json")),
            ["a A 1"],
            "{different}"
        );
    }
}

#[test]
fn a_knowledge_base_is_exported_with_every_construct() {
    let read = Ontology::from_bytes("all.ofn", functional(ALL), &Default::default()).unwrap();
    let built = Ontology::from(fzowl::kb::KnowledgeBase::clone(read.knowledge_base()));
    let (export, mut text) = (Export::new(&built, &ExportOptions::new(Syntax::Turtle)), Vec::new());
    assert_eq!(export.diagnostics(), []);
    export.write(&mut text).unwrap();
    let scratch = Scratch::new();
    let files = [scratch.file("all.ofn", functional(ALL)), scratch.file("built.ttl", text)];
    fzowl(&["entails", &files[0], &files[1]]).exits(0);
    fzowl(&["entails", &files[1], &files[0]]).exits(0);
    assert_eq!(classification(&files[0], &[]), classification(&files[1], &[]));
}

#[test]
fn fuzzydl_names_what_it_cannot_say() {
    let mut run = on_text("convert", &functional(ALL), "-o - --syntax fdl").exits(0);
    for what in [
        "a number restriction",
        "a property chain",
        "disjoint or asymmetric",
        "a key",
        "a rule",
        "a top property",
    ] {
        run = run.says(what);
    }
    run.prints("(g-or {a} {b})");
}

#[test]
fn explanations_and_reports_cite_them() {
    let explain = |class| {
        on_text("explain", &functional(ALL), &format!("--individual a --class {class}")).exits(0)
    };
    explain("B")
        .prints("Rule: A(?x), r(?x, ?y), DifferentFrom(?y, c) -> B(?x)")
        .prints("b DifferentFrom c");
    explain("Two").prints("r min 2 owl:Thing SubClassOf Two");
    explain("Somewhere").prints("a Type A");
    on_text("report", &functional(ALL), "-o -")
        .exits(0)
        .prints("r o inverse r SubPropertyOf t")
        .prints("A HasKey r, p");
    let rule = functional(
        "Declaration(NamedIndividual(:a)) DLSafeRule(Body(ClassAtom(owl:Thing ?x)) Head())",
    );
    on_text("explain", &rule, "").prints("Rule: owl:Thing(?x) ->");
}

#[test]
fn expressions_count_and_enumerate() {
    let scratch = Scratch::new();
    let file = scratch.file("all.ofn", functional(ALL));
    for (class, row) in [
        ("r min 2 {b, c}", "a r min 2 {b, c} 0.7"),
        ("p max 2 xsd:integer", "a p max 2 xsd:integer 0.9"),
    ] {
        let run =
            fzowl(&["query", &file, "--individual", "a", "--class", class, "--format", "json"]);
        assert_eq!(rows(&run.exits(0)), [row]);
    }
    fzowl(&[
        "check",
        "ontologies/reviewers.omn",
        "--expect",
        "ontologies/reviewers.expect",
        "--fail-on",
        "warning",
    ])
    .exits(0);
}

#[test]
fn a_degree_keeps_an_inclusion_from_meaning_functionality_or_transitivity() {
    let text = functional(
        "SubClassOf([0.7] owl:Thing ObjectMaxCardinality(1 :r)) SubObjectPropertyOf([0.8] ObjectPropertyChain(:s :s) :s)
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion([0.3] :r :a :c) DifferentIndividuals(:b :c)
        ObjectPropertyAssertion(:s :a :b) ObjectPropertyAssertion(:s :b :c)",
    );
    let run =
        on_text("query", &text, "--individual a --property s --object c --format json --strict");
    assert_eq!(rows(&run.exits(0)), ["a c 0.8"]);
}

#[test]
fn counts_enumerations_chains_top_properties_and_keys_are_decided() {
    for axiom in
        ["SubClassOf(:A ObjectExactCardinality(1 :r))", "EquivalentClasses(:A ObjectOneOf(:a :b))"]
    {
        on_text("check", &functional(axiom), "--fail-on warning").exits(0);
    }
    let two_values = functional(
        r#"SubClassOf(:A DataExactCardinality(1 :p)) ClassAssertion(:A :a)
        DataPropertyAssertion(:p :a "x") DataPropertyAssertion(:p :a "y")"#,
    );
    let one_key = turtle(
        r#":hash a owl:DatatypeProperty, owl:InverseFunctionalProperty .
        :a :hash "1" . :b :hash "1" ; owl:differentFrom :a ."#,
    );
    for text in [two_values, one_key] {
        assert_eq!(
            on_text("classify", &text, "--format json --strict").exits(1).json()["consistent"],
            false
        );
    }
    let chain = functional(
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ObjectPropertyRange(:t :C)
        SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :D)))
        SubClassOf(ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :C)) :B)",
    );
    assert_eq!(rows(&on_text("query", &chain, "--sub A --super B --format json")), ["A B 1"]);
    let top = functional(
        "SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B) ClassAssertion(:A :a) ClassAssertion(:C :b)",
    );
    assert_eq!(rows(&on_text("query", &top, "--individual b --class B --format json")), ["b B 1"]);
}

#[test]
fn each_breach_of_a_global_restriction_names_its_axioms() {
    let composite = "TransitiveObjectProperty(:s) SubObjectPropertyOf(:s :r)\n";
    for (axiom, text) in [
        ("SubClassOf(:A ObjectMaxCardinality(2 :r))", "A SubClassOf r max 2 owl:Thing"),
        ("InverseFunctionalObjectProperty(:r)", "InverseFunctional: r"),
        ("IrreflexiveObjectProperty(:r)", "r Self SubClassOf owl:Nothing"),
        ("AsymmetricObjectProperty(:r)", "Asymmetric: r"),
        ("DisjointObjectProperties(:t :r)", "t DisjointWith r"),
    ] {
        on_text("classify", &functional(&format!("{composite}{axiom}")), "").exits(0).says(
            &format!(
                "`{text}` needs a simple property, but r is not one, given `Transitive: s` (line 1)"
            ),
        );
    }
    let chain = "SubObjectPropertyOf(ObjectPropertyChain(:r :t) :s)\n";
    on_text("classify", &functional(&format!("{chain}SubObjectPropertyOf(:s :r)")), "").says(
        "the chain `r o t SubPropertyOf s` is not regular, given `s SubPropertyOf r` (line 2)",
    );
    let regular = format!(
        "{chain}SubObjectPropertyOf(ObjectPropertyChain(:s :t) :s) FunctionalObjectProperty(:r)"
    );
    assert_eq!(on_text("classify", &functional(&regular), "").exits(0).stderr, "");
}

#[test]
fn a_question_outside_the_language_gets_a_diagnostic() {
    let scratch = Scratch::new();
    let file = scratch.file(
        "t.ofn",
        functional(
            "TransitiveObjectProperty(:r) Declaration(DataProperty(:p)) Declaration(Datatype(:D))",
        ),
    );
    for (class, code) in [("r max 1", "global-restriction"), ("p some D", "unsupported-axiom")] {
        let run = fzowl(&["query", &file, "--satisfiable", class, "--format", "json"])
            .exits(0)
            .says(code);
        assert_eq!(run.json()["diagnostics"][0]["code"], code);
    }
}

#[test]
fn an_undecided_finding_names_the_rule_that_causes_it() {
    let with = |atom| {
        functional(&format!(
            "DataPropertyAssertion(:p :a \"x\")\nDLSafeRule(Body(DataPropertyAtom(:p ?x ?v) {atom}) Head(ClassAtom(:A ?x)))"
        ))
    };
    for (atom, warning, cause) in [
        (
            "BuiltInAtom(swrlb:tokenize ?v ?v)",
            "tokenize with 2 arguments is not supported",
            "line 2: Rule: p(?x, ?v), tokenize(?v, ?v) -> A(?x)",
        ),
        (
            "BuiltInAtom(swrlb:equal ?v \"3 m\"^^:unit)",
            "a rule with \"3 m\"^^unit, whose datatype is unknown, is not supported",
            "line 2: Rule: p(?x, ?v), equal(",
        ),
        (
            "ClassAtom(:B ?v)",
            "?v stands for an individual and for a value",
            "line 2: Unsupported: the rule",
        ),
    ] {
        on_text("check", &with(atom), "")
            .exits(1)
            .prints("undecided")
            .prints(warning)
            .prints(cause);
    }
}

#[test]
fn an_undecided_finding_names_no_axiom_that_is_beside_the_point() {
    let unreadable =
        |class| format!("SubClassOf(:{class} DataHasValue(:p \"many\"^^xsd:integer))\n");
    let causes = |axioms: &str, flags: &str| -> Vec<_> {
        let json = on_text("check", &functional(axioms), &format!("--format json {flags}"))
            .exits(1)
            .json();
        let all = json["diagnostics"].as_array().unwrap().iter();
        let lines = |it: &serde_json::Value| -> Vec<_> {
            it["causes"].as_array().unwrap().iter().map(|it| it["line"].as_u64().unwrap()).collect()
        };
        all.filter(|it| it["code"] == "undecided" || it["code"] == "failed-expectation")
            .map(lines)
            .collect()
    };
    // `D` lies under `A` and `C`, so the findings on the classes have these lines.
    let terminology =
        ["A", "B", "C"].map(unreadable).concat() + "SubClassOf(:D :A) SubClassOf(:D :C)";
    assert_eq!(causes(&terminology, ""), [vec![1], vec![2], vec![3], vec![1, 3]]);
    // With an individual in `B`, it is the consistency that is open.
    assert_eq!(causes(&format!("{terminology} ClassAssertion(:B :b)"), ""), [[2]]);
    let scratch = Scratch::new();
    let flags = format!("--expect {}", scratch.file("open.expect", "Satisfiable: C"));
    assert_eq!(causes(&terminology, &flags).last().unwrap(), &[3]);
    // Only two values of a functional property need to be told apart.
    let values = "FunctionalDataProperty(:p) DataPropertyAssertion(:p :a \"1\"^^xsd:int)
        DataPropertyAssertion(:q :a \"1\"^^:unit)\nDataPropertyAssertion(:p :a \"1\"^^:unit)";
    assert_eq!(causes(values, ""), [[3]]);
}
