"""Files, strings and graphs, in and out."""

from pathlib import Path

import pytest
import rdflib
from conftest import PREFIXES, ROOT, TOWN

import fzowl


def test_the_paper_s_sports_car() -> None:
    cars = fzowl.load(str(ROOT / "ontologies/cars.ttl"))
    assert cars.degree("audi_tt", "SportsCar") == pytest.approx(0.92, abs=0.005)
    assert "zadeh logic" in repr(cars)


@pytest.mark.parametrize("logic", fzowl.LOGICS)
def test_each_logic_can_be_chosen(logic: str) -> None:
    tom = fzowl.loads(b"(instance tom Tall 0.8)", logic=logic.upper())
    assert tom.logic == logic
    assert tom.degree("tom", "Tall") == (1 if logic == "classical" else 0.8)


def test_an_unknown_logic_must_be_replaced() -> None:
    text = TOWN.replace("fz:Zadeh", "fz:Product")
    with pytest.raises(fzowl.ReadError, match="logic instead"):
        fzowl.loads(text)
    with pytest.warns(fzowl.InputWarning, match="unknown-logic"):
        assert fzowl.loads(text, logic="zadeh").degree("ibis", "Cheap") == 0.7


def test_wrong_settings_are_refused() -> None:
    with pytest.raises(ValueError, match="no logic `product`; choose one of zadeh"):
        fzowl.loads(TOWN, logic="product")
    with pytest.raises(ValueError, match="threads"):
        fzowl.loads(TOWN, threads=0)
    with pytest.raises(ValueError, match="add_table"):
        fzowl.loads(TOWN, "rows.csv")
    with pytest.raises(TypeError, match="a path or an rdflib graph, not int"):
        fzowl.load(7)  # type: ignore[arg-type]


def test_an_error_names_its_place(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError) as missing:
        fzowl.load(tmp_path / "none.ttl")
    assert missing.value.filename == str(tmp_path / "none.ttl")
    with pytest.raises(fzowl.ReadError, match="^<string>:2") as cut:
        fzowl.loads("(instance tom Tall)\n(instance ann")
    assert (cut.value.file, cut.value.line) == ("<string>", 2)


def test_a_string_keeps_its_letters_whatever_encoding_it_declares() -> None:
    text = """<?xml version="1.0" encoding="ISO-8859-1"?>
    <Ontology xmlns="http://www.w3.org/2002/07/owl#">
    <Declaration><Class IRI="urn:t#Café"/></Declaration></Ontology>"""
    assert fzowl.loads(text).classes == ["Café"]


def test_what_is_skipped_is_told_and_leaves_bounds() -> None:
    text = f"{TOWN} <urn:t> owl:imports <urn:missing> ."
    with pytest.warns(fzowl.InputWarning, match="missing-import") as told:
        town = fzowl.loads(text)
    assert told[0].filename == __file__
    assert [found.code for found in town.diagnostics] == ["missing-import"]
    with pytest.warns(fzowl.BoundsWarning):
        degree = town.degree("market", "Lively")
    assert isinstance(degree, fzowl.Bounds)
    assert (degree, degree.lower, degree.upper) == (0.8, 0.8, 1)
    with pytest.raises(fzowl.ReadError, match="urn:missing"):
        fzowl.loads(text, strict=True)


def test_a_graph_keeps_its_digits_and_prefixes() -> None:
    graph = rdflib.Graph().parse(
        data=f"{PREFIXES} {TOWN.replace('{| fz:degree 0.8 |}', '')}"
    )
    inn, price = rdflib.URIRef("urn:t#inn"), rdflib.URIRef("urn:t#price")
    graph.add((inn, price, rdflib.Literal(100.123456789)))
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef("urn:g")).__iadd__(graph)
    assert fzowl.load(graph).degree(":inn", "Cheap") == pytest.approx(
        0.598765, abs=1e-6
    )
    assert fzowl.load(dataset).degree("ibis", "Cheap") == 0.7
    query = "SELECT ?price { :inn :price ?price }"
    assert fzowl.load(graph).sparql(query) == [{"price": 100.123456789}]


def test_inferred_degrees_are_written_back(town: fzowl.Ontology) -> None:
    query = """SELECT ?degree { [] owl:annotatedSource :ibis ; owl:annotatedTarget :Cheap ;
        fz:degree ?degree ; fz:inferred true }"""
    assert not town.to_graph().query(query)
    found = town.to_graph(inferred=True).query(query).bindings
    assert [str(degree) for row in found for degree in row.values()] == ["0.7"]


@pytest.mark.parametrize("syntax", ["ttl", "owl", "jsonld", "owx", "ofn", "omn"])
def test_a_saved_file_has_the_changes(
    town: fzowl.Ontology, tmp_path: Path, syntax: str
) -> None:
    town.remove("ritz", "price")
    town.add("ritz", price=110)
    town.save(tmp_path / f"town.{syntax}", inferred=True)
    again = fzowl.load(tmp_path / f"town.{syntax}", refresh=True)
    assert again.instances_of("Cheap") == {"ibis": 0.7, "ritz": 0.5}


def test_saving_replaces_no_other_input(tmp_path: Path) -> None:
    further = tmp_path / "further.ttl"
    further.write_text(f"{PREFIXES} :inn :price 70 .")
    town = fzowl.loads(TOWN, further)
    assert town.degree("inn", "Cheap") == 0.9
    with pytest.raises(ValueError, match="would replace the input"):
        town.save(further)
    with pytest.raises(ValueError, match="no syntax `doc`"):
        town.save(tmp_path / "town.doc")
    with pytest.raises(FileNotFoundError):
        town.save(tmp_path / "no folder" / "town.ttl")
    assert list(tmp_path.iterdir()) == [further]
