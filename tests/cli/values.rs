//! Data values: the datatype map of OWL 2, its two readings, and the Sugeno integrals.

use crate::answers::OWL_SYNTAXES;
use crate::support::{Scratch, fzowl, fzowl_with_input};
use serde_json::{Value, json};

const PREFIXES: &str = "Prefix(:=<http://e.org/>) Prefix(fz:=<https://w3id.org/fzowl#>)
Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>) Prefix(owl:=<http://www.w3.org/2002/07/owl#>)
Prefix(rdf:=<http://www.w3.org/1999/02/22-rdf-syntax-ns#>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)";

fn ontology(axioms: &str) -> String {
    format!(
        "{PREFIXES} Ontology(<http://e.org/o> Declaration(DataProperty(:p)) Declaration(DataProperty(:q))
Declaration(NamedIndividual(:a))\n{axioms}\n)"
    )
}

fn run(command: &str, text: &str, flags: &[&str]) -> Value {
    fzowl_with_input(&[&[command, "-", "--format", "json"], flags].concat(), text).json()
}

fn consistency(axioms: &str, flags: &[&str]) -> Option<bool> {
    run("classify", &ontology(axioms), flags)["consistent"].as_bool()
}

/// `type:text` as a literal.
fn literal(short: &str) -> String {
    let (datatype, text) = short.split_once(':').unwrap();
    match datatype {
        _ if datatype.starts_with('@') => format!("\"{text}\"{datatype}"),
        "rational" => format!("\"{text}\"^^owl:rational"),
        "PlainLiteral" | "XMLLiteral" => format!("\"{text}\"^^rdf:{datatype}"),
        "unit" => format!("\"{text}\"^^:unit"),
        _ => format!("\"{text}\"^^xsd:{datatype}"),
    }
}

/// A datatype with facets, each with a short literal.
fn restricted(datatype: &str, facets: &[(&str, &str)]) -> String {
    let facet = |&(name, value): &(&str, &str)| {
        let prefix = if name == "langRange" { "rdf" } else { "xsd" };
        format!(" {prefix}:{name} {}", literal(value))
    };
    format!("DatatypeRestriction({datatype}{})", facets.iter().map(facet).collect::<String>())
}

fn between(datatype: &str, low: &str, high: &str) -> String {
    restricted(datatype, &[("minInclusive", low), ("maxInclusive", high)])
}

fn pattern(source: &str) -> String {
    restricted("xsd:string", &[("pattern", &format!("string:{}", source.replace('\\', r"\\")))])
}

fn without(range: &str, other: &str) -> String {
    format!("DataIntersectionOf({range} DataComplementOf({other}))")
}

fn one_value(first: &str, second: &str) -> String {
    let [first, second] = [first, second].map(literal);
    format!(
        "FunctionalDataProperty(:p) DataPropertyAssertion(:p :a {first}) DataPropertyAssertion(:p :a {second})"
    )
}

fn member(value: &str, range: &str) -> String {
    format!("DataPropertyRange(:p {range}) DataPropertyAssertion(:p :a {})", literal(value))
}

#[test]
fn two_literals_are_one_value_as_each_reading_says() {
    // Whether they are the same under `owl`, and under `numeric`.
    let rows = [
        ("long:9007199254740993", "long:9007199254740992", false, false),
        (
            "integer:123456789012345678901234567890",
            "decimal:+123456789012345678901234567890.00",
            true,
            true,
        ),
        ("decimal:0.1", "decimal:0.10000000000000000001", false, false),
        ("rational:1/4", "decimal:0.25", true, true),
        ("rational:1/3", "decimal:0.3333333333333333", false, false),
        ("rational:2/6", "rational:1/3", true, true),
        ("byte:-0", "decimal:0.0", true, true),
        ("float:16777217", "float:16777216", true, true),
        ("float:0.1", "double:0.1", false, true),
        ("double:1E2", "integer:100", false, true),
        ("float:4294967296", "long:4294967296", false, true),
        ("float:0.0", "float:-0.0", false, true),
        ("double:1e999", "double:INF", true, true),
        ("double:NaN", "double:NaN", true, true),
        ("float:INF", "double:INF", false, true),
        ("dateTime:2020-01-01T01:00:00+01:00", "dateTime:2020-01-01T00:00:00Z", false, true),
        ("dateTime:2020-01-01T00:00:00", "dateTime:2020-01-01T00:00:00Z", false, true),
        (
            "dateTime:2019-12-31T24:00:00Z",
            "dateTimeStamp:2020-01-01T00:00:00.000+00:00",
            true,
            true,
        ),
        (
            "dateTime:2020-01-01T00:00:00.00000000000000000001Z",
            "dateTime:2020-01-01T00:00:00Z",
            false,
            false,
        ),
        ("hexBinary:0fb7", "hexBinary:0FB7", true, true),
        ("base64Binary:AAEC AwQ=", "base64Binary:AAECAwQ=", true, true),
        ("hexBinary:", "base64Binary:", false, false),
        ("duration:PT60M", "dayTimeDuration:PT1H", true, true),
        ("duration:P1M", "duration:P30D", false, false),
        ("PlainLiteral:ciao@ast", "@AST:ciao", true, true),
        ("token: a   b ", "string:a b", true, true),
        ("normalizedString: a\tb", "string: a b", true, true),
        ("anyURI:urn:a", "string:urn:a", false, false),
        (
            "XMLLiteral:<b y='1' x='2'/>",
            "XMLLiteral:<b x='2'  y='1' xmlns:u='urn:u'></b>",
            true,
            true,
        ),
        ("XMLLiteral:<b/>", "XMLLiteral: <b/>", false, false),
    ];
    for (first, second, owl, numeric) in rows {
        let axioms = one_value(first, second);
        assert_eq!(consistency(&axioms, &[]), Some(owl), "{axioms}");
        assert_eq!(consistency(&axioms, &["--datatypes", "numeric"]), Some(numeric), "{axioms}");
    }
}

#[test]
fn a_known_value_is_in_a_range_or_not() {
    let after = |bound| restricted("xsd:dateTime", &[("minExclusive", bound)]);
    let language = |range| restricted("rdf:PlainLiteral", &[("langRange", range)]);
    let rows = [
        (
            "decimal:0.10000000000000000001",
            restricted("xsd:decimal", &[("minExclusive", "decimal:0.1")]),
            true,
        ),
        ("integer:9223372036854775807", "xsd:long".into(), true),
        ("integer:9223372036854775808", "xsd:long".into(), false),
        ("rational:1/3", "xsd:decimal".into(), false),
        ("double:1.5", "xsd:decimal".into(), false),
        ("integer:3", "xsd:float".into(), false),
        ("double:INF", "xsd:double".into(), true),
        ("double:NaN", between("xsd:double", "double:-INF", "double:INF"), false),
        ("float:-0", between("xsd:float", "float:0", "float:1"), true),
        ("float:0.1", between("xsd:float", "integer:0", "decimal:0.1"), true),
        ("dateTime:2020-01-01T03:00:00", "xsd:dateTimeStamp".into(), false),
        ("dateTime:2020-01-01T14:00:00", after("dateTime:2020-01-01T00:00:00Z"), false),
        ("dateTime:2020-01-01T14:00:01", after("dateTime:2020-01-01T00:00:00Z"), true),
        ("duration:P1Y", "xsd:dayTimeDuration".into(), false),
        ("duration:PT25H", restricted("xsd:duration", &[("minExclusive", "duration:P1D")]), true),
        ("gYear:1999", restricted("xsd:gYear", &[("minInclusive", "gYear:2000")]), false),
        ("string:a\u{a0}b", pattern(r"\S+"), true),
        ("string:コーヒー", pattern(r"\p{IsKatakana}+"), true),
        ("string:^a$", pattern("^a$"), true),
        ("string:e", pattern("[a-z-[aeiou]]"), false),
        ("string:_", pattern(r"\w"), false),
        ("string:a:b", "xsd:Name".into(), true),
        ("string:a:b", "xsd:NCName".into(), false),
        ("@en-GB:hi", language("string:en"), true),
        ("@eng:hi", language("string:en"), false),
        ("@de-Latn-CH:hi", language("string:*-CH"), true),
        ("string:hi", language("string:*"), false),
        ("@en:hi", restricted("rdf:PlainLiteral", &[("length", "integer:2")]), true),
        ("base64Binary:AAE=", restricted("xsd:base64Binary", &[("length", "integer:2")]), true),
        ("anyURI:urn:a", restricted("xsd:anyURI", &[("pattern", "string:http.*")]), false),
    ];
    for (value, range, is_member) in rows {
        let axioms = member(value, &range);
        assert_eq!(consistency(&axioms, &[]), Some(is_member), "{axioms}");
    }
}

#[test]
fn a_range_has_as_many_values_as_it_should() {
    let open = |datatype, low, high| {
        restricted(datatype, &[("minExclusive", low), ("maxExclusive", high)])
    };
    let noon = "dateTime:2020-01-01T12:00:00";
    let rows = [
        ("xsd:boolean".into(), 2),
        ("xsd:byte".into(), 256),
        (between("xsd:long", "integer:9223372036854775805", "integer:99999999999999999999"), 3),
        (between("xsd:decimal", "decimal:0.1", "rational:1/10"), 1),
        (without("xsd:integer", "xsd:decimal"), 0),
        (open("xsd:float", "float:0.0", "float:1.401298464324817e-45"), 0),
        (between("xsd:float", "float:16777216", "float:16777220"), 3),
        (between("xsd:double", "double:0", "double:0"), 2),
        (without("xsd:float", &between("xsd:float", "float:-INF", "float:INF")), 1),
        (between("xsd:dateTime", noon, noon), 1),
        (between("xsd:date", "date:2020-02-28", "date:2020-03-01"), 3),
        (restricted("xsd:hexBinary", &[("maxLength", "integer:1")]), 257),
        (restricted("xsd:string", &[("length", "integer:0")]), 1),
        (pattern("[ab]{1,2}|a"), 6),
        (without(&pattern("a(b|c)"), &format!("DataOneOf({})", literal("string:ab"))), 1),
        (format!("DataIntersectionOf({} {})", pattern("a.*"), pattern("b.*")), 0),
        (restricted("xsd:string", &[("pattern", "string:(ab)*"), ("maxLength", "integer:5")]), 3),
        (without("xsd:NCName", "xsd:NMTOKEN"), 0),
        (
            without(
                &restricted("rdf:PlainLiteral", &[("langRange", "string:en-GB")]),
                &restricted("rdf:PlainLiteral", &[("langRange", "string:en")]),
            ),
            0,
        ),
    ];
    let has = |count: u32, range: &str| {
        consistency(&format!("ClassAssertion(DataMinCardinality({count} :p {range}) :a)"), &[])
    };
    for (range, count) in rows {
        assert_eq!(
            [has(count, &range), has(count + 1, &range)],
            [Some(true), Some(false)],
            "{range}"
        );
    }
    let endless = [
        open("xsd:decimal", "decimal:0.1", "decimal:0.10000000000000000001"),
        without("owl:real", "owl:rational"),
        without("owl:rational", "xsd:decimal"),
        without("xsd:dateTime", "xsd:dateTimeStamp"),
        without("xsd:duration", "DataUnionOf(xsd:dayTimeDuration xsd:yearMonthDuration)"),
        pattern("a*"),
        "xsd:language".into(),
        "xsd:anyURI".into(),
        "rdf:XMLLiteral".into(),
    ];
    for range in endless {
        assert_eq!(has(500, &range), Some(true), "{range}");
    }
}

#[test]
fn a_bare_number_in_an_expression_may_be_larger_than_any_double() {
    let large = "9".repeat(400);
    let text = ontology(&format!("DataPropertyAssertion(:p :a \"{large}\"^^xsd:integer)"));
    for class in [format!("p value {large}"), format!("p some xsd:integer[> -{large}.5]")] {
        let json = run("query", &text, &["--individual", "a", "--class", &class]);
        assert_eq!(json["results"][0]["degree"], 1.0, "{class}");
    }
}

#[test]
fn an_enumerated_nan_is_one_value_that_lies_within_no_bound() {
    let one_of = |all: &[&str]| {
        format!("DataOneOf({})", all.iter().map(|it| literal(it)).collect::<String>())
    };
    let nan = one_of(&["double:NaN"]);
    let both = |other: &str| format!("DataIntersectionOf({nan} {other})");
    let ordered = between("xsd:double", "double:-INF", "double:INF");
    // Whether a range has so many values under `owl`, and under `numeric`.
    let rows = [
        (1, both("xsd:double"), true, true),
        (1, both("xsd:decimal"), false, true),
        (1, both("xsd:integer"), false, false),
        (1, both(&one_of(&["float:NaN"])), false, true),
        (1, both(&ordered), false, false),
        (1, without(&nan, &ordered), true, true),
        (1, without(&nan, &nan), false, false),
        (2, one_of(&["double:NaN", "float:NaN"]), true, false),
        (2, one_of(&["double:NaN", "double:INF"]), true, true),
        (3, one_of(&["double:NaN", "double:NaN", "double:1"]), false, false),
    ];
    for (count, range, owl, numeric) in rows {
        let axiom = format!("ClassAssertion(DataMinCardinality({count} :p {range}) :a)");
        let found = ["owl", "numeric"].map(|it| consistency(&axiom, &["--datatypes", it]));
        assert_eq!(found, [Some(owl), Some(numeric)], "{axiom}");
    }
    let numeric = ["--datatypes", "numeric"];
    assert_eq!(consistency(&member("float:NaN", &nan), &numeric), Some(true));
    assert_eq!(consistency(&member("double:0", &nan), &numeric), Some(false));
}

#[test]
fn an_unknown_datatype_leaves_open_only_what_depends_on_a_value() {
    let own = format!("Declaration(Datatype(:unit)) {}", member("unit:1 2 3", ":unit"));
    assert_eq!(consistency(&own, &[]), Some(true));
    assert_eq!(consistency(&one_value("unit:1.0", "unit:1.0"), &[]), Some(true));
    assert_eq!(consistency(&one_value("unit:1.0", "unit:1.00"), &[]), None);
    assert_eq!(consistency(&one_value("unit:1.0", "integer:1"), &[]), None);
    assert_eq!(consistency(&member("unit:1.0", "xsd:integer"), &[]), None);
    let both =
        "DataPropertyAssertion(:p :a \"1\"^^:unit) DataPropertyAssertion(:q :a \"01\"^^:unit)";
    assert_eq!(consistency(&format!("{both} DisjointDataProperties(:p :q)"), &[]), None);
    assert_eq!(
        consistency(&format!("{both} ClassAssertion(DataMaxCardinality(1 :p) :a)"), &[]),
        Some(true)
    );
    let denied = format!("{both} NegativeDataPropertyAssertion(:p :a \"1\"^^:unit)");
    assert_eq!(consistency(&denied, &[]), Some(false));
}

#[test]
fn a_restriction_on_the_top_data_property_is_a_constant() {
    let holds = |class: &str| consistency(&format!("ClassAssertion({class} :a)"), &[]);
    assert_eq!(holds("DataAllValuesFrom(owl:topDataProperty xsd:integer)"), Some(false));
    assert_eq!(holds("DataExactCardinality(2 owl:topDataProperty xsd:boolean)"), Some(true));
    assert_eq!(holds("DataMaxCardinality(255 owl:topDataProperty xsd:byte)"), Some(false));
}

#[test]
fn a_query_tells_close_values_apart() {
    let text = ontology(&format!(
        "EquivalentClasses(:Admin DataHasValue(:p {})) DataPropertyAssertion(:p :a {})",
        literal("long:9007199254740993"),
        literal("long:9007199254740992")
    ));
    for (class, degree) in [("Admin", 0.0), ("p value 9007199254740992", 1.0)] {
        let answer = run("query", &text, &["--individual", "a", "--class", class]);
        assert_eq!(answer["results"][0]["degree"].as_f64(), Some(degree), "{answer}");
        assert_eq!(answer["results"][0]["exact"], true);
    }
}

#[test]
fn each_reading_says_where_the_other_differs() {
    let clash = member("double:1.50", "xsd:decimal");
    fzowl_with_input(&["classify", "-"], ontology(&clash)).exits(1).says("--datatypes numeric");
    let anyway = fzowl_with_input(&["classify", "-"], ontology(&member("double:1", "xsd:string")));
    assert!(!anyway.exits(1).stderr.contains("--datatypes"));

    let fuzzy = "ClassAssertion(Annotation(fz:degree \"0.5\"^^xsd:decimal) :A :a)";
    let check =
        |axioms: &str| fzowl_with_input(&["check", "-"], ontology(&format!("{fuzzy} {axioms}")));
    check(&clash).prints("datatype-clash").prints("is 1.50 of the type xsd:double");
    check(&one_value("float:1", "integer:1")).prints("datatype-clash");
    assert!(!check(&member("double:1.5", "xsd:double")).stdout.contains("datatype-clash"));
}

#[test]
fn a_written_file_keeps_the_reading() {
    let scratch = Scratch::new();
    let plain = scratch.file("plain.ofn", ontology(&member("double:1.5", "xsd:decimal")));
    let consistent =
        |file: &str| fzowl(&["classify", file, "--format", "json"]).json()["consistent"].clone();
    for syntax in OWL_SYNTAXES {
        let [numeric, back] =
            ["numeric", "back"].map(|name| scratch.path(&format!("{name}.{syntax}")));
        fzowl(&["classify", &plain, "--datatypes", "numeric", "-o", &numeric]).exits(0);
        assert_eq!(consistent(&numeric), true, "{syntax}");
        fzowl(&["convert", &numeric, "--datatypes", "owl", "-o", &back]).exits(0);
        assert_eq!(consistent(&back), false, "{syntax}");
    }
    let zadeh = scratch.path("zadeh.ttl");
    fzowl(&["convert", &plain, "--logic", "zadeh", "-o", &zadeh]).exits(0);
    assert_eq!(consistent(&zadeh), false);
}

fn values(text: &str) -> Value {
    let answers = run("run", text, &[]);
    let results = answers["results"].as_array().unwrap();
    assert!(results.iter().all(|it| it["exact"] == true), "{answers}");
    results.iter().map(|it| json!(it["value"].as_f64())).collect()
}

#[test]
fn a_fuzzydl_value_is_exact_and_may_stand_in_braces() {
    let text = "(range age *integer* 0 150) (instance ann (some age {30})) (instance bob (some age {3 40}))
        (instance ann (= id 9007199254740993))
        (min-instance? ann (>= age 18)) (min-instance? bob (>= age 18)) (min-instance? bob (>= age 3))
        (max-instance? ann (= id 9007199254740992))";
    assert_eq!(values(text), json!([1.0, 0.0, 1.0, 0.0]));
}

const DEGREES: &str = "(define-fuzzy-logic zadeh) (instance x A 0.9) (instance x (not A) 0.1)
    (instance x B 0.4) (instance x (not B) 0.6)";

#[test]
fn the_weights_of_a_sugeno_integral_belong_to_its_operands() {
    // The last has too many operands for a term over their subsets: min(0.9, 0.3 + 0.3).
    let text = format!(
        "{DEGREES} (min-instance? x (sugeno (0.2 1) (B A))) (min-instance? x (sugeno (0.2 1) (A B)))
        (min-instance? x (q-sugeno (0.3 0.7) (B A)))
        (min-instance? x (sugeno (0.1 0.3 0.1 0.1 0.3 0.05 0.05) (B A B B A B B)))"
    );
    assert_eq!(values(&text), json!([0.9, 0.4, 0.6, 0.6]));
}

#[test]
fn both_sugeno_integrals_survive_conversion() {
    let scratch = Scratch::new();
    let by_operand =
        scratch.file("operand.fdl", format!("{DEGREES} (define-concept S (sugeno (0.2 1) (B A)))"));
    let by_rank = scratch.file(
        "rank.ttl",
        "@prefix : <http://e.org/> . @prefix fz: <https://w3id.org/fzowl#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> . :o a owl:Ontology ; fz:logic fz:Zadeh .
        :A a owl:Class ; fz:constant 0.9 . :B a owl:Class ; fz:constant 0.4 . :x a owl:NamedIndividual , owl:Thing .
        :S a owl:Class ; fz:operator fz:Sugeno ; fz:operand :B, :A ;
            fz:rank [ fz:position 1 ; fz:weight 0.2 ], [ fz:position 2 ; fz:weight 1 ] .",
    );
    let targets = [("fz.ttl", "fzowl"), ("labels.ofn", "fuzzy-owl2"), ("again.fdl", "fzowl")];
    for (file, degree) in [(by_operand, 0.9), (by_rank, 0.4)] {
        for (name, vocabulary) in targets {
            let written = scratch.path(name);
            let flags =
                if name.ends_with("fdl") { vec![] } else { vec!["--vocabulary", vocabulary] };
            fzowl(&[&["convert", &file, "-o", &written], &flags[..]].concat()).exits(0);
            let answer = fzowl(&[
                "query",
                &written,
                "--individual",
                "x",
                "--class",
                "S",
                "--format",
                "json",
            ]);
            assert_eq!(answer.exits(0).json()["results"][0]["degree"], degree, "{file} as {name}");
        }
    }
}

#[test]
fn a_choquet_integral_whose_greatest_weight_is_not_1_gets_a_warning() {
    let text = format!("{DEGREES} (min-instance? x (choquet (0.2 0.8) (A B)))");
    fzowl_with_input(&["run", "-"], text).says("the greatest of the weights is 0.8");
}

#[test]
fn a_scored_row_is_read_as_its_ontology_is() {
    let scratch = Scratch::new();
    let class = format!("EquivalentClasses(:A DataHasValue(:p {}))", literal("float:0.1"));
    let file =
        scratch.file("floats.ofn", ontology(&format!("DataPropertyRange(:p xsd:float) {class}")));
    let table = scratch.file("rows.csv", "id,p\nx,0.100000001\ny,0.2\n");
    let scored =
        fzowl(&["score", &file, &table, "--class", "A", "--format", "json"]).exits(0).json();
    let degrees: Vec<_> =
        scored["results"].as_array().unwrap().iter().map(|it| it["degree"].as_f64()).collect();
    assert_eq!(degrees, [Some(1.0), Some(0.0)], "{scored}");
}

#[test]
fn a_value_between_two_doubles_has_its_own_degree_on_a_steep_shoulder() {
    // Doubles near 2^56 are 16 apart.
    let text = crate::answers::turtle(
        ":High a rdfs:Datatype ; fz:shape fz:RightShoulder ; fz:a 72057594037928000 ; fz:b 72057594037928800 .
        :p a owl:DatatypeProperty . :a :p 72057594037928100 .",
    );
    let answer = run("query", &text, &["--individual", "a", "--class", "p some High"]);
    assert_eq!(answer["results"][0]["degree"], 0.125, "{answer}"); // 100 / 800
}
