//! `fzowl sparql`.

use crate::support::{Run, Scratch, fzowl};

const FRIENDS: &str = "(define-fuzzy-logic lukasiewicz) (transitive knows) (implies Chef Cook)
    (related ann bob knows 0.9) (related bob cy knows 0.8) (instance cy Chef 0.6) (instance bob Cook 0.3)";

fn friends(query: &str, flags: &[&str]) -> Run {
    let scratch = Scratch::new();
    fzowl(&[&["sparql", &scratch.file("friends.fdl", FRIENDS), query], flags].concat())
}

fn hotels(query: &str, format: &str) -> Run {
    fzowl(&[
        "sparql",
        "ontologies/hotels.ttl",
        query,
        "--with",
        "ontologies/hotels.csv",
        "--format",
        format,
    ])
}

#[test]
fn entailed_memberships_and_links_join_and_have_degrees() {
    let query = "SELECT (fz:degree(:ann, :knows, ?y) AS ?link) (fz:degree(?y, :Cook) AS ?cook)
        { :ann :knows ?y . ?y a :Cook } ORDER BY DESC(?cook)";
    assert_eq!(
        friends(query, &["--format", "csv"]).exits(0).stdout,
        "link,cook\n0.7,0.6\n0.9,0.3\n"
    );
    let run = friends(query, &["--format", "csv", "--min-degree", "0.5"]);
    assert_eq!(run.stdout, "link,cook\n0.7,0.6\n");
}

#[test]
fn the_rows_of_a_table_are_filtered_ranked_and_aggregated() {
    let query = "SELECT ?hotel ?d { ?hotel :price ?price FILTER(?price > 60)
        BIND(fz:degree(?hotel, :GoodDeal) AS ?d) } ORDER BY DESC(?d) LIMIT 2";
    assert_eq!(
        hotels(query, "text").exits(0).stdout,
        "hotel       d\n:Aurora     0.84\n:Belvedere  0.46\n"
    );
    let json =
        hotels("SELECT (SUM(fz:degree(?x, :Affordable)) AS ?n) { ?x :price [] }", "json").json();
    assert_eq!(json["head"]["vars"][0], "n");
    assert_eq!(json["results"]["bindings"][0]["n"]["value"], "2.2");
}

#[test]
fn each_form_of_query_is_answered() {
    assert_eq!(hotels("ASK { :Duomo a :Central }", "json").exits(0).json()["boolean"], true);
    assert_eq!(hotels("ASK { :Corallo a :Central }", "text").stdout, "false\n");
    let construct = "CONSTRUCT { <urn:a> <urn:b> ?label } { :GoodDeal rdfs:label ?label }";
    assert_eq!(hotels(construct, "text").stdout, "<urn:a> <urn:b> \"good deal\" .\n");
    assert_eq!(
        hotels(construct, "tsv").stdout,
        "?subject\t?predicate\t?object\n<urn:a>\t<urn:b>\t\"good deal\"\n"
    );
    let scratch = Scratch::new();
    assert_eq!(
        hotels(&scratch.file("a query.rq", "SELECT ('=1+1' AS ?x) {}"), "csv").stdout,
        "x\n'=1+1\n"
    );
}

#[test]
fn nothing_outside_the_ontology_is_reached() {
    for pattern in [
        "SERVICE <urn:x> {}",
        "SERVICE SILENT ?x {}",
        "FILTER EXISTS { SERVICE SILENT <urn:x> {} }",
    ] {
        friends(&format!("ASK {{ {pattern} }}"), &[]).exits(2).says("SERVICE is refused");
    }
    friends("ASK FROM <urn:x> {}", &[]).exits(2).says("FROM is refused");
    friends("LOAD <urn:x>", &[]).exits(2).says("an update is refused");
    friends(r#"ASK { FILTER("\" (service " != "") }"#, &[]).exits(0).prints("true");
}

#[test]
fn a_fault_in_the_query_is_told() {
    friends("SELECT ?x\n{ ?x a }", &[]).exits(2).says("<query>:2:");
    friends("missing.rq", &[]).exits(2).says("missing.rq");
    friends("SELECT (fz:degree(:ann, :Cok) AS ?d) {}", &[]).exits(0).says("#Cok>) has no value");
    friends("SELECT (fz:degre(:ann, :Cook) AS ?d) {}", &[]).exits(2).says("degre");
    let deep = format!("ASK {}{}", "{".repeat(20_000), "}".repeat(20_000));
    friends(&deep, &[]).exits(0).prints("true");
}

#[test]
fn bounds_limits_and_inconsistency_are_told() {
    let scratch = Scratch::new();
    let run = |axioms: &str| {
        fzowl(&["sparql", &scratch.file("a.ofn", format!("Ontology({axioms})")), "ASK {}"])
    };
    run("Import(<urn:missing>) ClassAssertion(<urn:A> <urn:a>) SubClassOf(<urn:B> <urn:A>)")
        .exits(0)
        .says("lower bound");
    assert_eq!(run("ClassAssertion(owl:Nothing <urn:a>)").exits(1).says("inconsistent").stdout, "");
    let product: String = (0..12).map(|at| format!("?s{at} ?p{at} ?o{at} . ")).collect();
    friends(&format!("SELECT (COUNT(*) AS ?n) {{ {product} }}"), &["--timeout", "0.3"]).exits(3);
}
