//! The values of Straccia's "Description Logics with Fuzzy Concrete Domains" (2005).

use crate::answers::turtle;
use crate::support::{Scratch, fzowl};

const CARS: &str = "ontologies/cars.ttl";
const PEOPLE: &str = "ontologies/people.ttl";

#[track_caller]
fn assert_degree(file: &str, question: &[&str], expected: f64) {
    let json = fzowl(&[&["query", file, "--strict", "--format", "json"], question].concat())
        .exits(0)
        .json();
    let result = &json["results"][0];
    assert!(
        (result["degree"].as_f64().unwrap() - expected).abs() < 1.5e-6,
        "{result} is not {expected}"
    );
    assert_eq!(result["exact"], true);
}

#[test]
fn example_1_with_very_as_the_square() {
    assert_degree(
        CARS,
        &["--individual", "audi_tt", "--class", "SportsCar"],
        (163.0f64 / 170.0).powi(2),
    );
    let slow = 1.0 - (90.0f64 / 170.0).powi(2);
    assert_degree(CARS, &["--individual", "mg_mgb", "--class", "not SportsCar"], slow);
    assert_degree(CARS, &["--individual", "ferrari_enzo", "--class", "SportsCar"], 1.0);
}

#[test]
fn example_1_with_the_piecewise_very_of_appendix_a() {
    let cars = turtle(
        "[] a owl:Ontology ; fz:logic fz:Zadeh .
        :very fz:modifierShape fz:Piecewise ;
            fz:point [ fz:x 0 ; fz:y 0 ], [ fz:x 0.75 ; fz:y 0.5 ], [ fz:x 1 ; fz:y 1 ] .
        :High a rdfs:Datatype ; fz:shape fz:RightShoulder ; fz:a 80 ; fz:b 250 .
        :VeryHigh a rdfs:Datatype ; fz:modifier :very ; fz:base :High .
        :speed a owl:DatatypeProperty, owl:FunctionalProperty .
        :SportsCar owl:equivalentClass [ owl:intersectionOf (
            :Car [ a owl:Restriction ; owl:onProperty :speed ; owl:someValuesFrom :VeryHigh ] ) ] .
        :audi_tt a :Car ; :speed 243 .
        :mg_mgb a :Car, [ a owl:Restriction ; owl:onProperty :speed ; owl:someValuesFrom
            [ a rdfs:Datatype ; owl:onDatatype xsd:decimal ; owl:withRestrictions ( [ xsd:maxInclusive 170 ] ) ] ] .",
    );
    let scratch = Scratch::new();
    let cars = scratch.file("cars.ttl", cars);
    assert_degree(&cars, &["--individual", "audi_tt", "--class", "SportsCar"], 0.917647);
    assert_degree(&cars, &["--individual", "mg_mgb", "--class", "not SportsCar"], 0.647059);
}

#[test]
fn example_2_under_both_logics() {
    for (logic, degree) in [("zadeh", 0.5), ("lukasiewicz", 0.6)] {
        assert_degree(
            PEOPLE,
            &["--sub", "Minor", "--super", "YoungPerson", "--logic", logic],
            degree,
        );
    }
}

#[test]
fn example_3_between_datatypes() {
    assert_degree(
        PEOPLE,
        &["--sub", "xsd:integer[<= 18]", "--super", "Young", "--logic", "zadeh"],
        0.6,
    );
}
