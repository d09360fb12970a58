//! `fzowl entails`, with verdicts and degrees worked out from the semantics.

use crate::answers::{functional, turtle};
use crate::support::{Run, Scratch, fzowl};
use serde_json::{Value, json};

const LOGICS: [&str; 4] = ["classical", "zadeh", "lukasiewicz", "goedel"];

fn on_texts(premise: &str, conclusion: &str, flags: &[&str]) -> Run {
    let scratch = Scratch::new();
    let files = [scratch.file("premise", premise), scratch.file("conclusion", conclusion)];
    fzowl(&[&["entails", &files[0], &files[1]], flags].concat())
}

fn entails(premise: &str, conclusion: &str, logic: &str) -> Value {
    let flags = ["--logic", logic, "--format", "json"];
    let run = on_texts(&functional(premise), &functional(conclusion), &flags);
    let json = run.json();
    assert_eq!(json["consistent"], true, "{logic}: {premise}");
    run.exits(i32::from(json["entailed"] != true));
    json
}

fn column(json: &Value, field: &str) -> Value {
    json["results"].as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

/// A premise, an axiom that follows from it, and one of its kind that does not.
#[rustfmt::skip]
const KINDS: &[[&str; 3]] = &[
    ["SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:A :C)", "SubClassOf(:C :A)"],
    ["SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:B :C)", "EquivalentClasses(:A :B)", "EquivalentClasses(:A :B :C)"],
    ["DisjointClasses(:A :B) SubClassOf(:C :B)", "DisjointClasses(:A :C)", "DisjointClasses(:A :B :C)"],
    ["DisjointUnion(:A :B :C)", "DisjointUnion(:A :C :B)", "DisjointUnion(:A :B :D)"],
    ["ClassAssertion(:A :a)", "ClassAssertion(owl:Thing :new)", "ClassAssertion(:New :a)"],
    ["SubObjectPropertyOf(:r :s) ObjectPropertyAssertion(:r :a :b)", "ObjectPropertyAssertion(:s :a :b)", "ObjectPropertyAssertion(:s :b :a)"],
    ["AsymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)", "NegativeObjectPropertyAssertion(:r :b :a)", "NegativeObjectPropertyAssertion(:r :a :c)"],
    ["SubDataPropertyOf(:p :q) DataPropertyAssertion(:p :a \"x\")", "DataPropertyAssertion(:q :a \"x\")", "DataPropertyAssertion(:q :a \"y\")"],
    ["FunctionalDataProperty(:p) DataPropertyAssertion(:p :a \"x\")", "NegativeDataPropertyAssertion(:p :a \"y\")", "NegativeDataPropertyAssertion(:p :b \"y\")"],
    ["FunctionalObjectProperty(:r) ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)", "SameIndividual(:b :c)", "SameIndividual(:b :c :a)"],
    ["DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :b)", "DifferentIndividuals(:a :b)", "DifferentIndividuals(:a :b :c)"],
    ["SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:s :t)", "SubObjectPropertyOf(:r :t)", "SubObjectPropertyOf(:t :r)"],
    ["InverseObjectProperties(:r :s) InverseObjectProperties(:s :t)", "EquivalentObjectProperties(:r :t)", "SymmetricObjectProperty(:r)"],
    ["SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf(:t :u)", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :u)", "SubObjectPropertyOf(ObjectPropertyChain(:s :r) :u)"],
    ["TransitiveObjectProperty(:r) InverseObjectProperties(:r :s) SubObjectPropertyOf(:r :t)", "TransitiveObjectProperty(:s)", "TransitiveObjectProperty(:t)"],
    ["ObjectPropertyDomain(:s :A) SubObjectPropertyOf(:r :s)", "ObjectPropertyDomain(:r :A)", "ObjectPropertyRange(:r :A)"],
    ["FunctionalObjectProperty(:s) SubObjectPropertyOf(:r :s)", "FunctionalObjectProperty(:r)", "InverseFunctionalObjectProperty(:r)"],
    ["FunctionalObjectProperty(:s)", "SubClassOf(owl:Thing ObjectMaxCardinality(1 :s))", "SubClassOf(owl:Thing ObjectExactCardinality(1 :s))"],
    ["ReflexiveObjectProperty(:s) SubObjectPropertyOf(:s :t) SubObjectPropertyOf(:r :s)", "ReflexiveObjectProperty(:t)", "ReflexiveObjectProperty(:r)"],
    ["AsymmetricObjectProperty(:r) IrreflexiveObjectProperty(:s)", "IrreflexiveObjectProperty(:r)", "AsymmetricObjectProperty(:s)"],
    ["ObjectPropertyRange(:r :A) ObjectPropertyRange(:s :B) DisjointClasses(:A :B)", "DisjointObjectProperties(:r :s)", "DisjointObjectProperties(:r :s :t)"],
    ["ClassAssertion(:A :a)", "ObjectPropertyRange(owl:bottomObjectProperty :B)", "SubObjectPropertyOf(owl:topObjectProperty :r)"],
    ["SubDataPropertyOf(:p :q) SubDataPropertyOf(:q :o)", "SubDataPropertyOf(:p :o)", "EquivalentDataProperties(:p :q)"],
    ["DataPropertyDomain(:q :A) SubDataPropertyOf(:p :q)", "DataPropertyDomain(:p :A)", "DataPropertyDomain(:p :B)"],
    ["DataPropertyRange(:p xsd:byte)", "DataPropertyRange(:p xsd:integer)", "DataPropertyRange(:p xsd:unsignedByte)"],
    ["DatatypeDefinition(:Small DataIntersectionOf(xsd:integer xsd:byte))", "DatatypeDefinition(:Small xsd:byte)", "DatatypeDefinition(:Other xsd:byte)"],
    ["FunctionalDataProperty(:q) SubDataPropertyOf(:p :q) SubDataPropertyOf(:q :o)", "FunctionalDataProperty(:p)", "FunctionalDataProperty(:o)"],
    ["DataPropertyRange(:p xsd:integer) DataPropertyRange(:q xsd:string)", "DisjointDataProperties(:p :q)", "DisjointDataProperties(:p :o)"],
    ["InverseFunctionalObjectProperty(:r)", "HasKey(:A (:r) ())", "HasKey(:A (:s) ())"],
    ["HasKey(:A () (:p)) SubClassOf(:B :A)", "HasKey(:B () (:p :q))", "HasKey(:C () (:p))"],
    ["SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
        "DLSafeRule(Body(ObjectPropertyAtom(:r ?x ?y) ObjectPropertyAtom(:s ?y ?z)) Head(ObjectPropertyAtom(:t ?x ?z)))",
        "DLSafeRule(Body(ObjectPropertyAtom(:r ?x ?y)) Head(ObjectPropertyAtom(:t ?x ?y)))"],
    ["DLSafeRule(Body(ClassAtom(:A ?x)) Head(ClassAtom(:B ?x))) SubClassOf(:B :C)", "DLSafeRule(Body(ClassAtom(:A ?y)) Head(ClassAtom(:C ?y)))", "SubClassOf(:A :C)"],
    ["DLSafeRule(Body(DataPropertyAtom(:p ?x ?v) BuiltInAtom(swrlb:greaterThan ?v \"17\"^^xsd:integer)) Head(ClassAtom(:A ?x)))",
        "DLSafeRule(Body(DataPropertyAtom(:p ?y ?w) BuiltInAtom(swrlb:greaterThan ?w \"17\"^^xsd:integer)) Head(ClassAtom(:A ?y)))",
        "DLSafeRule(Body(DataPropertyAtom(:p ?y ?w) BuiltInAtom(swrlb:greaterThan ?w \"15\"^^xsd:integer)) Head(ClassAtom(:A ?y)))"],
];

#[test]
fn each_kind_of_axiom_follows_or_does_not_under_each_logic() {
    let mut wrong = Vec::new();
    for [premise, follows, fails] in KINDS {
        for logic in LOGICS {
            let verdicts =
                column(&entails(premise, &format!("{follows}\n{fails}"), logic), "entailed");
            wrong.extend(
                (verdicts != json!([true, false]))
                    .then(|| format!("{logic}: {follows}: {verdicts}")),
            );
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn an_axiom_follows_up_to_a_degree() {
    let premise = "SubClassOf([0.9] :A :B) SubClassOf([0.8] :B :C) ClassAssertion([0.9] :A :a)
        SubObjectPropertyOf([0.9] ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf([0.7] :t :u)
        SubDataPropertyOf([0.9] :p :q) SubDataPropertyOf([0.6] :q :o) DataPropertyRange([0.8] :q xsd:integer)
        DLSafeRule([0.5] Body(ClassAtom(:D ?x)) Head(ClassAtom(:A ?x)))";
    let conclusion = "SubClassOf([0.7] :A :C) SubClassOf([0.71] :A :C) ClassAssertion([0.6] :C :a)
        SubObjectPropertyOf([0.7] ObjectPropertyChain(:r :s) :u) SubDataPropertyOf([0.5] :p :o)
        DataPropertyRange(:p xsd:integer) DLSafeRule([0.4] Body(ClassAtom(:D ?x)) Head(ClassAtom(:B ?x)))";
    let json = entails(premise, conclusion, "lukasiewicz");
    assert_eq!(column(&json, "degree"), json!([0.7, 0.7, 0.6, 0.6, 0.5, 0.7, 0.4]));
    assert_eq!(column(&json, "entailed"), json!([true, false, true, false, true, false, true]));
    // Under Zadeh logic each inclusion holds in full.
    let json = entails(premise, conclusion, "zadeh");
    assert_eq!(column(&json, "degree"), json!([1.0, 1.0, 0.9, 1.0, 1.0, 1.0, 1.0]));
}

#[test]
fn anonymous_individuals_say_that_there_are_such_elements() {
    let premise = "ClassAssertion(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A ObjectSomeValuesFrom(:s :B))) :a)
        ClassAssertion(ObjectSomeValuesFrom(:r :C) :a) ClassAssertion(:D _:x)
        ObjectPropertyAssertion(:t :b :c) ObjectPropertyAssertion(:t :c :b)";
    let cycle = |property| {
        format!(
            "ObjectPropertyAssertion({property} _:x _:y) ObjectPropertyAssertion({property} _:y _:x)"
        )
    };
    for (conclusion, expected) in [
        (
            "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x _:y) ClassAssertion(:B _:y)",
            json!(true),
        ),
        (
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x) ClassAssertion(:C _:x)",
            json!(false),
        ),
        ("ClassAssertion(:A _:x) ClassAssertion(:C _:y)", json!(true)),
        ("ClassAssertion(:D _:x) ClassAssertion(:A _:x)", json!(false)),
        (&cycle(":t"), json!(true)),
        (&cycle(":u"), json!(false)),
        (&cycle(":r"), json!(false)),
    ] {
        for logic in LOGICS {
            assert_eq!(
                entails(premise, conclusion, logic)["entailed"],
                expected,
                "{logic}: {conclusion}"
            );
        }
    }
}

/// `r x y` is a link, and a name with `_` is anonymous.
fn links(short: &str) -> String {
    let name = |it: &str| it.strip_prefix('_').map_or(format!(":{it}"), |it| format!("_:{it}"));
    let link = |it: &str| {
        format!("ObjectPropertyAssertion({})", Vec::from_iter(it.split(' ').map(name)).join(" "))
    };
    short.split(", ").map(link).collect()
}

#[test]
fn a_cycle_of_anonymous_individuals_is_folded_shortened_or_refuted() {
    let path = "ClassAssertion(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B))) :a)";
    let (pair, triangle) = (links("r _x _y, r _y _x"), links("r _x _z, r _x _y, r _y _z"));
    let diamond = links("r a _x, r a _y, r _x _z, r _y _z, r _w _x, r _w _y");
    let marked = format!("{pair} ClassAssertion(ObjectSomeValuesFrom(:s :C) _:x)");
    let rows = [
        ("SymmetricObjectProperty(:r)", &pair, true),
        ("SubClassOf(:B ObjectHasSelf(:r))", &pair, true),
        ("", &pair, false),
        ("TransitiveObjectProperty(:r)", &triangle, true),
        ("", &triangle, false),
        ("", &diamond, true),
        ("", &format!("{diamond} DifferentIndividuals(_:x _:y)"), false),
        (&links("r b c, r c b, s a d"), &format!("{marked} ClassAssertion(:A _:y)"), false),
        (&format!("{} ClassAssertion(:C :d)", links("r b c, r c b, s a d")), &marked, false),
        (&format!("{} ClassAssertion(:C :d)", links("r b c, r c b, s c d")), &marked, true),
    ];
    for (more, conclusion, expected) in rows {
        for logic in LOGICS {
            let json = entails(&format!("{path} {more}"), conclusion, logic);
            assert_eq!(json["entailed"], expected, "{logic}: {more}: {conclusion}");
        }
    }
}

/// A rule in short, as in `p(?x ?v), lessThan(?v 3) -> A(?x)`. `p` and `q` are data properties.
fn rule(short: &str) -> String {
    let atom = |atom: &str| {
        let (name, arguments) = atom.trim_end_matches(')').split_once('(').unwrap();
        let literal = |it: &str| match it.parse::<f64>() {
            Ok(_) => format!("\"{it}\"^^xsd:decimal"),
            Err(_) => it.to_owned(),
        };
        let arguments = Vec::from_iter(arguments.split(' ').map(literal)).join(" ");
        match name {
            "p" | "q" => format!("DataPropertyAtom(:{name} {arguments})"),
            "same" => format!("SameIndividualAtom({arguments})"),
            "A" | "B" => format!("ClassAtom(:{name} {arguments})"),
            _ if name.contains(':') => format!("DataRangeAtom({name} {arguments})"),
            _ => format!("BuiltInAtom(swrlb:{name} {arguments})"),
        }
    };
    let atoms = |all: &str| all.split(", ").map(atom).collect::<String>();
    let (body, head) = short.split_once(" -> ").unwrap();
    format!("DLSafeRule(Body({}) Head({}))", atoms(body), atoms(head))
}

#[test]
fn a_rule_or_a_key_over_values_follows_whatever_they_are() {
    let above = |bound: f64| rule(&format!("p(?x ?v), greaterThan(?v {bound}) -> A(?x)"));
    let shared = rule("p(?x ?v), p(?y ?v) -> same(?x ?y)");
    let adults = "DataPropertyRange(:p xsd:integer) EquivalentClasses(:A DataSomeValuesFrom(:p
        DatatypeRestriction(xsd:integer xsd:minInclusive \"18\"^^xsd:integer)))";
    let rows: [[String; 3]; 10] = [
        [above(17.0), rule("p(?y ?w), lessThanOrEqual(20 ?w) -> A(?y)"), above(16.9)],
        [adults.into(), above(17.0), above(16.0)],
        [
            above(17.0),
            rule("p(?x ?v), equal(?v 18) -> A(?x)"),
            rule("p(?x ?v), notEqual(?v 17) -> A(?x)"),
        ],
        [
            rule("p(?x ?v) -> q(?x ?v)") + &rule("q(?x ?v), lessThan(?v 5) -> B(?x)"),
            rule("p(?x ?v), lessThan(?v 3) -> B(?x)"),
            rule("p(?x ?v), lessThan(?v 5.5) -> B(?x)"),
        ],
        [
            "SubDataPropertyOf(:p :q)".into(),
            rule("p(?x ?v) -> q(?x ?v)"),
            rule("q(?x ?v) -> p(?x ?v)"),
        ],
        [
            "DataPropertyRange(:p xsd:byte)".into(),
            rule("p(?x ?v) -> xsd:integer(?v)"),
            rule("p(?x ?v) -> xsd:unsignedByte(?v)"),
        ],
        [
            rule("p(?x ?v), q(?x ?w), lessThan(?v ?w) -> A(?x)"),
            rule("B(?y), q(?y ?b), p(?y ?a), lessThan(?a ?b) -> A(?y)"),
            rule("q(?y ?b), p(?y ?a), lessThan(?b ?a) -> A(?y)"),
        ],
        [
            rule("p(?x ?v), add(?w ?v 1) -> q(?x ?w)"),
            rule("A(?x), p(?x ?v), add(?w ?v 1) -> q(?x ?w)"),
            rule("p(?x ?v), add(?w ?v 2) -> q(?x ?w)"),
        ],
        ["HasKey(owl:Thing () (:p))".into(), shared, rule("p(?x ?v), p(?y ?w) -> same(?x ?y)")],
        [
            rule("p(?x ?v) -> q(?x ?v)") + "HasKey(:A () (:q))",
            "HasKey(:A () (:p))".into(),
            "HasKey(:B () (:p))".into(),
        ],
    ];
    let mut wrong = Vec::new();
    for [premise, follows, fails] in rows {
        for logic in LOGICS {
            let json = entails(&premise, &format!("{follows}\n{fails}"), logic);
            let verdicts = column(&json, "entailed");
            wrong.extend(
                (verdicts != json!([true, false]))
                    .then(|| format!("{logic}: {follows}: {verdicts}")),
            );
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_rule_over_values_follows_up_to_a_degree() {
    let graded = |degree, short| rule(short).replacen("Body", &format!("[{degree}] Body"), 1);
    let premise =
        graded(0.9, "p(?x ?v) -> q(?x ?v)") + &graded(0.8, "q(?x ?v), lessThan(?v 5) -> B(?x)");
    let json = entails(&premise, &rule("p(?x ?v), lessThan(?v 3) -> B(?x)"), "lukasiewicz");
    assert_eq!([column(&json, "degree"), column(&json, "exact")], [json!([0.7]), json!([true])]);
}

#[test]
fn a_built_in_of_the_conclusion_has_the_premises_reading() {
    // As doubles, 0.1 and 0.2 add up to more than 0.3, so the rule says nothing.
    let sum = r#"B(?x), add(0.3 "0.1"^^xsd:double "0.2"^^xsd:double) -> A(?x)"#;
    let conclusion = functional(&rule(sum));
    for (reading, code) in [("owl", 0), ("numeric", 1)] {
        on_texts(&functional("ClassAssertion(:B :a)"), &conclusion, &["--datatypes", reading])
            .exits(code);
    }
}

#[test]
fn each_assertion_about_an_anonymous_individual_has_its_own_degree() {
    let premise = "ObjectPropertyAssertion([0.6] :r :a :b) ClassAssertion([0.7] :A :b)
        ObjectPropertyAssertion([0.9] :r :a :c) ClassAssertion([0.3] :A :c)";
    for (link, member, expected) in [(0.6, 0.7, true), (0.9, 0.3, true), (0.7, 0.4, false)] {
        let conclusion = format!(
            "ObjectPropertyAssertion([{link}] :r :a _:x) ClassAssertion([{member}] :A _:x)"
        );
        for logic in ["zadeh", "lukasiewicz"] {
            assert_eq!(
                entails(premise, &conclusion, logic)["entailed"],
                expected,
                "{logic}: {conclusion}"
            );
        }
    }
}

#[test]
fn a_conclusion_uses_the_properties_and_datatypes_of_its_premise() {
    let premise = turtle(
        ":p a owl:DatatypeProperty . :q a owl:DatatypeProperty . :a :p 15 .
        :Young a rdfs:Datatype ; fz:shape fz:LeftShoulder ; fz:a 10 ; fz:b 30 .",
    );
    let conclusion = turtle(
        ":p rdfs:subPropertyOf :q .\n:a a [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :Young ] .",
    );
    let json = on_texts(&premise, &conclusion, &["--format", "json", "--strict"]).exits(1).json();
    assert_eq!(column(&json, "degree"), json!([0.0, 0.75]));
    on_texts(&premise, &premise, &[]).exits(0).prints("Entailed: 2 of 2 axioms.");
    on_texts(&premise, &premise.replace("30", "31"), &[]).exits(1).prints("Entailed: 1 of 2");
}

#[test]
fn a_key_is_not_vacuous_under_unique_names() {
    let premise = functional("EquivalentClasses(:A ObjectOneOf(:a :b))");
    let run = on_texts(
        &premise,
        &functional("HasKey(:A (:r) ())"),
        &["--unique-names", "--format", "json"],
    );
    assert_eq!(run.exits(1).json()["entailed"], false);
}

#[test]
fn exit_0_needs_a_proof_and_a_consistent_premise() {
    let (fact, json) = (functional("ClassAssertion(:A :a)"), ["--format", "json"]);
    let run = on_texts(&functional("ClassAssertion(owl:Nothing :b)"), &fact, &json).exits(1);
    assert_eq!([&run.json()["entailed"], &run.json()["consistent"]], [true, false]);

    let unread = functional("DataPropertyAssertion(:p :a \"many\"^^xsd:integer)");
    assert_eq!(on_texts(&fact, &unread, &json).exits(1).json()["entailed"], json!(null));
    on_texts(&unread, &unread, &[]).exits(1).prints("undecided");
    on_texts(&fact, &fact, &["--format", "tsv"]).exits(0).prints("a Type A\ttrue\t1\t1\ttrue\t");
    on_texts(&fact, &fact, &["--format", "csv"]).exits(0).prints("a Type A,true,1,1,true,");
    on_texts(&fact, &fact, &["--assertions", "uniform"]).exits(2);
    fzowl(&["entails", "-", "-"]).exits(2);
}
