"""Scoring the frames of pandas, Polars and Dask."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

import dask.dataframe as dd
import pandas as pd
import polars as pl
import pytest
from distributed import Client, LocalCluster

import fzowl

Library = Callable[[dict[str, Any]], Any]
each_library = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])


def column(frame: Any, name: str) -> list[Any]:
    return [None if pd.isna(value) else value for value in frame[name].to_list()]


@each_library
def test_a_frame_comes_back_with_degrees(
    hotels: fzowl.Ontology, frame: Library
) -> None:
    rows = frame(
        {
            "Price per night": [80.0, None, 110.125],
            "rating": [7, None, None],
            "remark": ["a", None, "c"],
        }
    )
    scored = hotels.score(rows, "GoodDeal", "not Affordable")
    assert type(scored) is type(rows)
    assert list(scored.columns) == [*rows.columns, "GoodDeal", "not Affordable"]
    assert column(scored, "GoodDeal") == [0.55, 0, 0.249375]
    assert column(scored, "not Affordable") == [0.2, 0, 0.50125]
    assert (len(rows.columns), hotels.individuals) == (3, [])


@each_library
def test_an_empty_frame_gets_every_class(town: fzowl.Ontology, frame: Library) -> None:
    scored = town.score(frame({"price": []}))
    assert list(scored.columns) == [
        "price",
        "Cheap",
        "Handy",
        "Hotel",
        "Lively",
        "Place",
    ]
    assert str(scored["Cheap"].dtype).lower() == "float64"


@each_library
def test_a_faulty_row_spoils_no_other(hotels: fzowl.Ontology, frame: Library) -> None:
    with pytest.warns(fzowl.InputWarning) as told:
        scored = hotels.score(
            frame({"price": ["70", "-1", "dear", "150"]}), "Affordable"
        )
    assert column(scored, "Affordable") == [0.9, None, None, 0.1]
    warning = told[0].message
    assert isinstance(warning, fzowl.InputWarning)
    faults = [(found.code, found.line) for found in warning.diagnostics]
    assert faults == [("contradictory-row", 2), ("bad-cell", 3)]


@each_library
def test_columns_are_mapped_and_linked(town: fzowl.Ontology, frame: Library) -> None:
    rows = frame(
        {
            "key": ["inn", "beach"],
            "EUR": [100, None],
            "near": ["beach", "market"],
            "Lively": [None, 0.3],
        }
    )
    classes = ("Cheap", "Handy", "Lively", "Place")
    scored = town.score(rows, *classes, id="key", type="Hotel", map={"EUR": "price"})
    assert column(scored, "Cheap") == [0.6, 0]
    assert column(scored, "Handy") == [0.3, 0.8]
    assert column(scored, "Lively") == [None, 0.3]
    assert column(scored, "Lively degree") == [0, 0.3]
    assert column(scored, "Place") == [1, 1]


def test_a_misspelt_header_is_told(town: fzowl.Ontology) -> None:
    with pytest.warns(fzowl.InputWarning, match="if it is `price`"):
        town.score(pd.DataFrame({"Lively": [1], "prise": [70]}), "Cheap")
    with pytest.raises(fzowl.ReadError, match="no header names a property"):
        town.score(pd.DataFrame({"cost": ["price", "70"]}), "Cheap")
    with pytest.raises(TypeError, match="expected a DataFrame"):
        town.score(pl.LazyFrame({"price": [70]}), "Cheap")


def test_a_bound_is_never_given_as_a_degree(town: fzowl.Ontology) -> None:
    rows = pd.DataFrame({"price": [70]})
    with pytest.warns(fzowl.BoundsWarning, match="time limit.*1 of 1 rows"):
        assert column(town.score(rows, "Cheap", timeout=0), "Cheap") == [None]
    with pytest.warns(fzowl.BoundsWarning):
        late = town.score(rows, "Cheap", bounds=True, timeout=0)
    assert late.to_dict("records") == [
        {"price": 70, "Cheap lower": 0, "Cheap upper": 1}
    ]


def test_numbers_are_read_as_they_print(hotels: fzowl.Ontology) -> None:
    single, edge = {"rating": [8.2]}, "rating value 8.2"
    assert column(hotels.score(pd.DataFrame(single, dtype="float32"), edge), edge) == [
        1
    ]
    assert column(hotels.score(pd.DataFrame(single, dtype="Float32"), edge), edge) == [
        1
    ]
    narrow = pl.DataFrame(single, {"rating": pl.Float32})
    assert column(hotels.score(narrow, edge), edge) == [1]
    # The decimal comma of a text says nothing of a number.
    mixed = pd.DataFrame({"price": ["70,5", Decimal("100.250"), 100.125, pd.NA]})
    degrees = column(hotels.score(mixed, "Affordable"), "Affordable")
    assert degrees == [0.895, 0.5975, 0.59875, 0]


def test_an_index_is_kept_and_may_name_the_rows(town: fzowl.Ontology) -> None:
    rows = pd.DataFrame({"Lively": [0.5, 0.5]}, index=["ibis", "ibis"])
    assert town.score(rows, "Cheap")["Cheap"].to_dict() == {"ibis": 0}
    assert column(town.score(rows.rename_axis("id"), "Cheap"), "Cheap") == [0.7, 0.7]


def test_dask_scores_partitions_in_other_processes(town: fzowl.Ontology) -> None:
    town.add("beach", Lively=0.4)
    prices = [60 + row % 100 for row in range(1000)]
    rows = dd.from_pandas(
        pd.DataFrame({"price": prices, "near": "beach"}), npartitions=4
    )
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster),
    ):
        scored = rows.map_partitions(town.score, "Cheap", "Handy").compute()
    assert list(scored["Cheap"]) == pytest.approx([(160 - it) / 100 for it in prices])
    assert set(scored["Handy"]) == {0.4}
