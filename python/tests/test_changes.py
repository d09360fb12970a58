"""Adding and removing assertions, and pickles that hold them."""

import copy
import datetime
import pickle
from pathlib import Path

import pandas as pd
import pytest
from conftest import PREFIXES, TOWN

import fzowl


def test_a_record_is_added_and_asked_about(town: fzowl.Ontology) -> None:
    town.add("Grand Hotel", price=120, near={"market": 0.6, "beach": 0.9})
    assert town.degree("Grand Hotel", "Handy") == 0.6
    town.add("beach", {"Lively": 1, "not Hotel": True}, price=None)
    assert town.classes_of("Grand Hotel")["Handy"] == 0.9
    assert town.instances_of("Cheap") == {"ibis": 0.7, "Grand Hotel": 0.4, "ritz": 0.1}
    assert town.degree("beach", "not Cheap") == 1


def test_assertions_are_removed(town: fzowl.Ontology) -> None:
    town.add("ibis", near=["market", "beach"])
    assert town.remove("ibis", near=[]) == town.remove("ibis", price=91) == 0
    assert town.remove("ibis", near=None) == town.remove("ibis", near=float("nan")) == 0
    assert town.remove("ibis", "price", near="market") == 2
    assert town.classes_of("ibis") == {}
    assert town.degree("ibis", "near", "beach") == 1
    assert town.remove("market") == 2
    assert town.instances_of("Handy") == {}


def test_a_contradiction_is_explained_and_taken_back(town: fzowl.Ontology) -> None:
    town.add("ibis", price=100)
    assert town.is_consistent() is False
    with pytest.raises(fzowl.InconsistentError):
        town.degree("market", "Lively")
    assert "ibis price 100" in str(town.explain())
    town.remove("ibis", price=90)
    assert town.degree("ibis", "Cheap") == 0.6


def test_a_bad_record_changes_nothing(town: fzowl.Ontology) -> None:
    with pytest.raises(ValueError, match="`price`: `low` is no number"):
        town.add("inn", near="beach", price="low")
    with pytest.raises(ValueError, match="`1.5` is no degree"):
        town.add("inn", near={"beach": 1.5})
    with pytest.raises(fzowl.UnknownNameError, match="did you mean `price`"):
        town.add("inn", prise=70)
    assert town.individuals == copy.copy(town).individuals == ["ibis", "market", "ritz"]


def test_values_keep_their_kind() -> None:
    shop = fzowl.loads(f"""{PREFIXES}
        :opened a owl:DatatypeProperty ; rdfs:range xsd:date .
        :isOpen a owl:DatatypeProperty ; rdfs:range xsd:boolean .
        :code a owl:DatatypeProperty ; rdfs:range xsd:integer .
        :motto a owl:DatatypeProperty ; rdfs:range xsd:string .""")
    day, code = datetime.date(2024, 2, 1), 2**64 + 1
    shop.add("shop", opened=day, is_open=True, code=code, motto=["NA", pd.NA])
    query = "SELECT * { :shop :opened ?a ; :isOpen ?b ; :code ?c ; :motto ?d }"
    assert shop.sparql(query) == [{"a": "2024-02-01", "b": True, "c": code, "d": "NA"}]


def test_a_pickle_needs_no_file(tmp_path: Path) -> None:
    files = {
        "main.ttl": f"{PREFIXES} <urn:main> a owl:Ontology ; owl:imports <town.ttl> .",
        "town.ttl": TOWN,
        "rows.csv": "id;price\ninn;72,5\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    town = fzowl.load(tmp_path / "main.ttl", logic="lukasiewicz")
    town.add_table(tmp_path / "rows.csv")
    town.add_table(pd.DataFrame({"id": ["lodge", "hut"], "price": [80, 60]}))
    town.add("motel", price=140)
    town.remove("hut")
    for name in files:
        (tmp_path / name).unlink()

    again = pickle.loads(pickle.dumps(copy.deepcopy(town)))
    expected = {"inn": 0.875, "lodge": 0.8, "ibis": 0.7, "motel": 0.2, "ritz": 0.1}
    assert (again.logic, again.instances_of("Cheap")) == ("lukasiewicz", expected)
    again.remove("inn")
    assert town.instances_of("Cheap") == expected


def test_results_and_errors_are_pickled_whole() -> None:
    bounds = pickle.loads(pickle.dumps(fzowl.Bounds(0.2, 0.7)))
    assert repr(bounds) == "Bounds(0.2, 0.7)"
    error = pickle.loads(pickle.dumps(fzowl.ReadError("cut", "a.ttl", 3)))
    assert (str(error), error.file, error.line) == ("cut", "a.ttl", 3)
