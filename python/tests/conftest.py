"""The tests run against the installed package, and read the example ontologies."""

from pathlib import Path

import pytest

import fzowl

ROOT = Path(__file__).parents[2]

PREFIXES = """
@prefix : <urn:t#> . @prefix fz: <https://w3id.org/fzowl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""

# A hotel is cheap from 160 down to 60, and handy as far as it is near something lively.
TOWN = f"""{PREFIXES}
<urn:t> a owl:Ontology ; fz:logic fz:Zadeh .
:price a owl:DatatypeProperty, owl:FunctionalProperty ; rdfs:domain :Hotel .
:near a owl:ObjectProperty .
:Low a rdfs:Datatype ; fz:shape fz:LeftShoulder ; fz:a 60 ; fz:b 160 .
:Cheap owl:equivalentClass [ owl:onProperty :price ; owl:someValuesFrom :Low ] .
:Handy owl:equivalentClass [ owl:onProperty :near ; owl:someValuesFrom :Lively ] .
:Hotel rdfs:subClassOf :Place .
:ritz :price 150 ; :near :market .
:ibis :price 90 .
:market a :Lively {{| fz:degree 0.8 |}} .
"""


@pytest.fixture
def town() -> fzowl.Ontology:
    return fzowl.loads(TOWN)


@pytest.fixture
def hotels() -> fzowl.Ontology:
    """GoodDeal is 0.5 Affordable + 0.3 WellRated + 0.2 Central."""
    return fzowl.load(ROOT / "ontologies/hotels.ttl")
