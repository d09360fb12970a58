"""Reading an ontology from a file, a string or an rdflib graph."""

from __future__ import annotations

import os
import re
import sys
from typing import TYPE_CHECKING

from fzowl import _native
from fzowl._ontology import Ontology

if TYPE_CHECKING:
    import rdflib

    from fzowl._native import _Reasoning
    from fzowl._ontology import StrPath


def load(
    source: StrPath | rdflib.Graph,
    *further: StrPath,
    logic: str | None = None,
    datatypes: str | None = None,
    unique_names: bool = False,
    strict: bool = False,
    refresh: bool = False,
    catalog: StrPath | None = None,
    threads: int | None = None,
) -> Ontology:
    """Read a file in any supported syntax with its imports, or an rdflib graph.

    Whatever is skipped or repaired gives an `InputWarning`.

    Args:
        source: The path or the graph.
        further: The files of further ontologies to read with it.
        logic: One of `LOGICS`, whatever the ontology declares.
        datatypes: "owl" keeps floats, doubles and decimals apart, and "numeric" does not.
        unique_names: Assume that different names denote different individuals.
        strict: Raise `ReadError` if anything would be skipped or repaired.
        refresh: Drop what is marked as inferred.
        catalog: An XML catalog that maps imports to files.
        threads: How many to use; by default one for each core.
    """
    reading = (further, catalog, strict, refresh)
    reasoning = _reasoning(logic, datatypes, unique_names, threads)
    if isinstance(source, str | os.PathLike):
        name = os.fspath(source)
        model = _native.Model.load(name, None, reading, reasoning)
        return Ontology(model, name, os.path.dirname(os.path.abspath(name)), reasoning)
    model = _native.Model.load("<graph>", _turtle(source), reading, reasoning)
    return Ontology(model, "<graph>", None, reasoning)


def loads(
    text: str | bytes,
    *further: StrPath,
    logic: str | None = None,
    datatypes: str | None = None,
    unique_names: bool = False,
    strict: bool = False,
    refresh: bool = False,
    catalog: StrPath | None = None,
    threads: int | None = None,
) -> Ontology:
    """Read the text of an ontology, in any supported syntax. See `load`."""
    if isinstance(text, str):
        # The byte-order mark overrules an encoding that XML declares for its file.
        text = text.removeprefix("\ufeff").encode("utf-8-sig")
    if not isinstance(text, bytes):
        raise TypeError(f"expected a string or bytes, not {type(text).__name__}")
    reading = (further, catalog, strict, refresh)
    reasoning = _reasoning(logic, datatypes, unique_names, threads)
    model = _native.Model.load("<string>", text, reading, reasoning)
    return Ontology(model, "<string>", None, reasoning)


def _reasoning(
    logic: str | None, datatypes: str | None, unique_names: bool, threads: int | None
) -> _Reasoning:
    if threads is not None and not 1 <= threads <= 1024:
        raise ValueError(f"threads must be from 1 to 1024, not {threads}")
    return {
        "logic": logic,
        "datatypes": datatypes,
        "unique_names": unique_names,
        "threads": threads,
    }


def _turtle(graph: rdflib.Graph) -> bytes:
    """The prefixes, and then N-Triples: rdflib's own Turtle rounds doubles."""
    library = sys.modules.get("rdflib")
    if library is None or not isinstance(graph, library.Graph):
        kind = type(graph).__name__
        raise TypeError(f"expected a path or an rdflib graph, not {kind}")
    prefixes = [
        f"@prefix {prefix}: <{namespace}> .\n"
        for prefix, namespace in graph.namespaces()
        if re.fullmatch(r"([A-Za-z][\w-]*)?", prefix)
    ]
    merged = graph
    if isinstance(graph, library.ConjunctiveGraph | library.Dataset):
        merged = library.Graph()
        merged += (quad[:3] for quad in graph.quads())
    # Sorted, so that lines and the order of names are the same in each process.
    triples = sorted(merged.serialize(format="nt").split("\n"))
    return ("".join(prefixes) + "\n".join(triples)).encode()
