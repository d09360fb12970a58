//! Adding and removing assertions.

use crate::read;
use fzowl::kb::Logic;
use fzowl::write::{Export, ExportOptions};
use fzowl::{
    Cell, EditError, EditableOntology, Fact, Ontology, Question, ReadOptions, Reasoner, Syntax,
};
use std::fs;

const PREFIXES: &str = "@prefix : <urn:t#> . @prefix fz: <https://w3id.org/fzowl#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .";

/// A hotel is cheap from 160 down to 60, and handy as far as it is near something lively.
const HOTELS: &str = "<urn:t> a owl:Ontology ; fz:logic fz:Zadeh .
    :price a owl:DatatypeProperty, owl:FunctionalProperty . :near a owl:ObjectProperty .
    :Low a rdfs:Datatype ; fz:shape fz:LeftShoulder ; fz:a 60 ; fz:b 160 .
    :ritz :price 150 ; :near :market ; a [ owl:complementOf :Lively ] .
    :market a :Lively {| fz:degree 0.8 |} .
    :Cheap owl:equivalentClass [ owl:onProperty :price ; owl:someValuesFrom :Low ] .
    :Handy owl:equivalentClass [ owl:onProperty :near ; owl:someValuesFrom :Lively ] .
    :Good fz:operator fz:WeightedSum ;
        fz:operand [ fz:weight 0.5 ; fz:base :Cheap ], [ fz:weight 0.5 ; fz:base :Handy ] .";

fn editable(turtle: &str) -> EditableOntology {
    EditableOntology::new(read(&format!("{PREFIXES} {turtle}")), Default::default())
}

fn question(ontology: &Ontology, individual: &str, class: &str) -> Question {
    Question::Instance(
        ontology.individual(individual).unwrap(),
        ontology.parse_concept(class).unwrap(),
    )
}

/// The degree, which must be the same once the ontology is written and read.
fn degree(edited: &EditableOntology, individual: &str, class: &str) -> f64 {
    let degree = edited.reasoner().degree(&question(edited.ontology(), individual, class)).unwrap();
    for syntax in [Syntax::Turtle, Syntax::Functional] {
        let mut text = Vec::new();
        Export::new(edited.ontology(), &ExportOptions::new(syntax)).write(&mut text).unwrap();
        let again = read(&String::from_utf8(text).unwrap());
        let reasoner = Reasoner::new(&again, Default::default());
        assert_eq!(reasoner.degree(&question(&again, individual, class)), Ok(degree), "{syntax}");
    }
    degree.exact().unwrap()
}

#[test]
fn values_links_and_memberships_are_added() {
    let mut hotels = editable(HOTELS);
    let mut near = Fact::new("near", "market");
    near.degree = 0.6;
    hotels.add("Grand Hotel", &[Fact::new("Price", 90.0), near]).unwrap();
    assert_eq!(degree(&hotels, "Grand Hotel", "Good"), 0.65); // (0.7 + 0.6) / 2
    hotels.add("Grand Hotel", &[Fact::new("near", "beach")]).unwrap();
    hotels.add("beach", &[Fact::new("Lively", "90%"), Fact::new("not Cheap", 0.4)]).unwrap();
    assert_eq!(degree(&hotels, "Grand Hotel", "Good"), 0.8); // (0.7 + 0.9) / 2
    assert_eq!(degree(&hotels, "beach", "not Cheap"), 0.4);
}

#[test]
fn the_assertions_of_the_file_are_removed_from_it_too() {
    let mut hotels = editable(HOTELS);
    assert_eq!(degree(&hotels, "ritz", "Good"), 0.45); // (0.1 + 0.8) / 2
    assert_eq!(hotels.remove("ritz", &[Fact::new("price", 99.0)]), Ok(0));
    assert_eq!(hotels.remove("ritz", &[Fact::new("price", "150.0")]), Ok(1));
    hotels.add("ritz", &[Fact::new("price", 60.0)]).unwrap();
    assert_eq!(degree(&hotels, "ritz", "Good"), 0.9);
    assert_eq!(hotels.remove("ritz", &[Fact::new("not Lively", Cell::Empty)]), Ok(1));
    assert_eq!(degree(&hotels, "ritz", "not Lively"), 0.0);
    assert_eq!(hotels.remove("market", &[]), Ok(2));
    assert_eq!(degree(&hotels, "ritz", "Good"), 0.5);
}

#[test]
fn a_contradiction_goes_with_its_assertion() {
    let mut hotels = editable(HOTELS);
    for price in [90.0, 100.0] {
        assert_eq!(hotels.reasoner().is_consistent(), Some(true));
        hotels.add("ibis", &[Fact::new("price", price)]).unwrap();
    }
    assert!(hotels.reasoner().degree(&question(hotels.ontology(), "market", "Lively")).is_err());
    hotels.remove("ibis", &[Fact::new("price", 90.0)]).unwrap();
    assert_eq!(degree(&hotels, "ibis", "Cheap"), 0.6);
}

#[test]
fn a_record_with_no_link_needs_no_tableau() {
    let mut hotels = editable(HOTELS);
    assert_eq!(hotels.reasoner().is_consistent(), Some(true));
    hotels.add("ibis", &[Fact::new("price", 90.0)]).unwrap();
    let (reasoner, good) = (hotels.reasoner(), question(hotels.ontology(), "ibis", "Good"));
    assert_eq!(reasoner.degree_at_once(&good).unwrap().exact(), Some(0.35));
    assert_eq!(reasoner.degree(&good).unwrap().exact(), Some(0.35));
    assert_eq!(reasoner.statistics().phases, []);
}

#[test]
fn a_record_that_links_to_a_large_component_goes_into_the_tableau_at_hand() {
    let mut hotels = editable(HOTELS);
    let record = |price: f64| [Fact::new("price", price), Fact::new("near", "market")];
    for number in 0..40 {
        hotels.add(&format!("hotel{number}"), &record(200.0)).unwrap();
        assert_eq!(hotels.reasoner().is_consistent(), Some(true));
    }
    hotels.add("ibis", &record(90.0)).unwrap();
    let good = question(hotels.ontology(), "ibis", "Good");
    assert_eq!(hotels.reasoner().degree_at_once(&good).unwrap().exact(), Some(0.75)); // (0.7 + 0.8) / 2
    assert_eq!(hotels.reasoner().statistics().phases, []);
    hotels.add("market", &[Fact::new("Lively", 1.0)]).unwrap();
    assert_eq!(degree(&hotels, "ibis", "Good"), 0.85);
    hotels.add("ibis", &[Fact::new("price", 100.0)]).unwrap();
    assert_eq!(hotels.reasoner().degree_at_once(&good), None);
    assert_eq!(hotels.reasoner().is_consistent(), Some(false));
    hotels.remove("ibis", &[Fact::new("price", 90.0)]).unwrap();
    assert_eq!(degree(&hotels, "ibis", "Good"), 0.8);
}

#[test]
fn added_individuals_have_unique_names_too() {
    for unique_names in [false, true] {
        let mut options = fzowl::Options::default();
        options.unique_names = unique_names;
        let turtle = ":in a owl:ObjectProperty, owl:FunctionalProperty . :ritz a [ owl:complementOf :City ] ; :in :paris .";
        let mut places = EditableOntology::new(read(&format!("{PREFIXES} {turtle}")), options);
        for (hotel, city) in [("ibis", "paris"), ("savoy", "paris"), ("savoy", "lutetia")] {
            assert_eq!(places.reasoner().is_consistent(), Some(true));
            places.add(hotel, &[Fact::new("in", city)]).unwrap();
        }
        assert_eq!(places.reasoner().is_consistent(), Some(!unique_names));
    }
}

#[test]
fn a_lower_degree_for_a_stated_link_changes_nothing() {
    let (mut hotels, mut near) = (editable(HOTELS), Fact::new("near", "market"));
    near.degree = 0.5;
    hotels.add("ritz", &[near]).unwrap();
    assert_eq!(degree(&hotels, "ritz", "Handy"), 0.8);
}

#[test]
fn after_an_error_nothing_has_changed() {
    let mut hotels = editable(HOTELS);
    let mut error = |name, cell: &str| {
        hotels
            .add("ibis", &[Fact::new("near", "beach"), Fact::new(name, cell)])
            .unwrap_err()
            .to_string()
    };
    assert_eq!(error("price", "cheap"), "`price`: `cheap` is no number");
    assert_eq!(error("Lively", "2"), "`Lively`: `2` is no degree from 0 to 1");
    assert!(error("prise", "2").ends_with("did you mean `price`?"));
    assert_eq!(hotels.add(" ", &[]), Err(EditError::Unnamed));
    assert!(["ibis", "beach"].iter().all(|name| hotels.ontology().individual(name).is_err()));
}

#[test]
fn the_first_degree_makes_a_plain_ontology_fuzzy() {
    let mut plain = editable(":A rdfs:subClassOf :B . :a a :A .");
    assert_eq!((degree(&plain, "a", "B"), plain.reasoner().logic().0), (1.0, Logic::Classical));
    plain.add("b", &[Fact::new("A", 0.5)]).unwrap();
    assert_eq!((degree(&plain, "b", "B"), plain.reasoner().logic().0), (0.5, Logic::Lukasiewicz));
}

#[test]
fn a_key_on_a_transitive_property_sees_a_new_individual() {
    let mut parts = editable(
        ":in a owl:TransitiveProperty . owl:Thing owl:hasKey (:in) . :Red a owl:Class . :a a :Red .",
    );
    assert_eq!(parts.reasoner().is_consistent(), Some(true));
    parts.add("a", &[Fact::new("in", "box")]).unwrap();
    parts.add("b", &[Fact::new("in", "box")]).unwrap();
    assert_eq!(
        parts.reasoner().degree(&question(parts.ontology(), "b", "Red")).unwrap().lower,
        1.0
    );
}

#[test]
fn a_quantifier_counts_the_links_as_they_are() {
    let mut hotels = editable(&format!(
        "{HOTELS} :Most a rdfs:Datatype ; fz:shape fz:RightShoulder ; fz:a 0 ; fz:b 1 ."
    ));
    let lively = "quantified(Most, near, Lively)";
    assert_eq!(degree(&hotels, "ritz", lively), 0.8);
    hotels.add("ritz", &[Fact::new("near", "park")]).unwrap();
    assert_eq!(degree(&hotels, "ritz", lively), 0.4); // (0.8 + 0) / 2
    hotels.remove("ritz", &[Fact::new("near", "market")]).unwrap();
    assert_eq!(degree(&hotels, "ritz", lively), 0.0);
}

#[test]
fn an_earlier_reasoner_keeps_its_ontology() {
    let mut hotels = editable(HOTELS);
    let (before, cheap) =
        (hotels.reasoner().with_limits(None, None), question(hotels.ontology(), "ritz", "Cheap"));
    hotels.remove("ritz", &[Fact::new("price", Cell::Empty)]).unwrap();
    assert_eq!(
        (before.degree(&cheap).unwrap().lower, degree(&hotels, "ritz", "Cheap")),
        (0.1, 0.0)
    );
}

#[test]
fn an_import_is_read_again_from_the_sources_and_is_not_edited() {
    let folder = tempfile::tempdir().unwrap();
    let [main, import] = ["main.ttl", "hotels.ttl"].map(|name| folder.path().join(name));
    fs::write(&main, format!("{PREFIXES} <urn:main> a owl:Ontology ; owl:imports <hotels.ttl> ."))
        .unwrap();
    fs::write(&import, format!("{PREFIXES} {HOTELS}")).unwrap();
    let ontology = Ontology::from_path(&main, &ReadOptions::default()).unwrap();
    let stored = serde_json::to_string(&ontology.sources()).unwrap();
    drop(folder);

    let again = Ontology::from_sources(serde_json::from_str(&stored).unwrap()).unwrap();
    assert_eq!(again.knowledge_base().statements(), ontology.knowledge_base().statements());
    assert_eq!(again.diagnostics(), ontology.diagnostics());
    let removal = EditableOntology::new(again, Default::default()).remove("ritz", &[]);
    assert_eq!(removal, Err(EditError::Imported(import.display().to_string())));
}
