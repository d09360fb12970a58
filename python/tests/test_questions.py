"""Degrees, rankings, the hierarchy, SPARQL, explanations and checks."""

import html
from pathlib import Path

import pytest
from conftest import ROOT

import fzowl


def test_degrees(town: fzowl.Ontology) -> None:
    assert type(town.degree("ibis", "Cheap")) is float
    assert town.degree("ritz", "Handy and not Cheap") == 0.8  # min(0.8, 1 - 0.1)
    assert town.degree("ritz", "near", "market") == 1
    assert town.degree("ibis", "Handy") == 0
    assert town.max_degree("ibis", "Handy") == 1
    assert town.max_degree("ibis", "Cheap") == 0.7
    people = fzowl.load(ROOT / "ontologies/people.ttl")
    assert people.subsumption("Minor", "YoungPerson") == 0.5  # The paper's Example 2.


def test_rankings(town: fzowl.Ontology) -> None:
    assert list(town.instances_of("Cheap").items()) == [("ibis", 0.7), ("ritz", 0.1)]
    assert town.instances_of("Cheap", top=1) == {"ibis": 0.7}
    classes = [("Hotel", 1), ("Place", 1), ("Handy", 0.8), ("Cheap", 0.1)]
    assert list(town.classes_of("ritz").items()) == classes
    assert town.individuals == ["ibis", "market", "ritz"]


def test_hierarchy() -> None:
    pets = fzowl.loads("""(define-fuzzy-logic lukasiewicz) (disjoint Cat Dog)
        (implies Cat Pet) (implies Pet Animal) (l-implies Dog Loyal 0.8)
        (implies Hybrid Cat) (implies Hybrid Dog)""")
    assert pets.hierarchy() == {
        "Animal": {},
        "Cat": {"Pet": 1},
        "Dog": {"Loyal": 0.8},
        "Hybrid": {"owl:Nothing": 1},
        "Loyal": {},
        "Pet": {"Animal": 1},
    }
    assert pets.hierarchy(direct=False)["Cat"] == {"Animal": 1, "Pet": 1}


def test_wrong_questions(town: fzowl.Ontology) -> None:
    with pytest.raises(fzowl.UnknownNameError, match="did you mean `Cheap`"):
        town.degree("ibis", "Cheep")
    with pytest.raises(LookupError, match="no individual `savoy`"):
        town.classes_of("savoy")
    with pytest.raises(fzowl.ExpressionError, match="column"):
        town.instances_of("Cheap and")
    with pytest.raises(ValueError, match="timeout"):
        town.degree("ibis", "Cheap", timeout=-1)
    with pytest.raises(TypeError, match="explain"):
        town.explain("ibis")


def test_a_timeout_is_for_one_call(town: fzowl.Ontology) -> None:
    with pytest.warns(fzowl.BoundsWarning, match="time limit"):
        assert town.is_consistent(timeout=0) is None
    with pytest.warns(fzowl.BoundsWarning, match="further subsumptions may hold"):
        town.hierarchy(timeout=0)
    assert town.hierarchy(timeout=float("inf"))["Cheap"] == {"Hotel": 1}


def test_sparql(town: fzowl.Ontology) -> None:
    rows = town.sparql("""SELECT ?hotel ?price ?cheap ?near {
        ?hotel a :Cheap ; :price ?price OPTIONAL { ?hotel :near ?near }
        BIND(fz:degree(?hotel, :Cheap) AS ?cheap) } ORDER BY ?price""")
    assert rows == [
        {"hotel": "urn:t#ibis", "price": 90, "cheap": 0.7, "near": None},
        {"hotel": "urn:t#ritz", "price": 150, "cheap": 0.1, "near": "urn:t#market"},
    ]
    assert town.sparql("ASK { :ritz a :Cheap }") is True
    assert town.sparql("ASK { :ritz a :Cheap }", min_degree=0.5) is False
    with pytest.raises(fzowl.ReadError, match="<query>"):
        town.sparql("SELECT")


def test_explain(town: fzowl.Ontology) -> None:
    explanation = town.explain("ibis", "Cheap")
    assert "price 90 → Low 0.7" in str(explanation)
    assert "**0.7** `price 90 → Low 0.7`" in explanation._repr_markdown_()
    assert explanation.data["logic"] == "zadeh"
    assert "ritz near market" in str(town.explain("ritz", "near", "market"))
    assert "Hotel SubClassOf Place" in str(town.explain(sub="Hotel", sup="Place"))


def test_check(town: fzowl.Ontology, tmp_path: Path) -> None:
    expect = tmp_path / "town.expect"
    expect.write_text("ibis Type Cheap = 0.7\nritz Type Cheap >= 0.5\n")
    assert town.check()
    check = town.check(expect)
    assert not check
    errors = [(it.code, it.line) for it in check.findings if it.severity == "error"]
    assert errors == [("failed-expectation", 2)]
    assert "1 of 2 expectations met" in str(check)


def test_a_notebook_gets_the_report_in_a_frame(town: fzowl.Ontology) -> None:
    report = town.report()
    assert report.html.startswith("<!DOCTYPE html>")
    frame, page = report._repr_html_().split(' srcdoc="')
    assert frame.startswith("<iframe") and 'sandbox="allow-scripts"' in frame
    page = html.unescape(page.removesuffix('"></iframe>'))
    assert page.replace('<base href="about:srcdoc">', "") == report.html != page
