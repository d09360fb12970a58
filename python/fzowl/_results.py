"""What questions return, where no built-in type does."""

from __future__ import annotations

import html
import json
from collections.abc import Iterable
from typing import Any

from fzowl._errors import Diagnostic

XSD = "http://www.w3.org/2001/XMLSchema#"


class Bounds(float):
    """A degree that is only proven to lie between two bounds.

    As a number it is the lower one. An exact degree is a plain `float`.
    """

    upper: float

    def __new__(cls, lower: float, upper: float) -> Bounds:  # noqa: PYI034
        bounds = super().__new__(cls, lower)
        bounds.upper = upper
        return bounds

    @property
    def lower(self) -> float:
        """The degree is at least this."""
        return float(self)

    def __reduce__(self) -> tuple[type[Bounds], tuple[float, float]]:
        return Bounds, (self.lower, self.upper)

    def __repr__(self) -> str:
        return f"Bounds({self.lower}, {self.upper})"


class Explanation:
    """Why a degree or a fault follows. It shows itself as `fzowl explain` prints it."""

    def __init__(self, text: str, markdown: str, data: str) -> None:
        self._text = text
        self._markdown = markdown
        self.data: dict[str, Any] = json.loads(data)
        """The same, as `--format json` has it."""

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_markdown_(self) -> str:
        return self._markdown


class Check:
    """What a check found. It is true if the ontology passed."""

    def __init__(self, passed: bool, findings: list[Diagnostic], text: str) -> None:
        self.passed = passed
        self.findings = findings
        self._text = text

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._text.rstrip()


class Report:
    """A self-contained page, which a notebook shows inline. `html` is its text."""

    def __init__(self, page: str) -> None:
        self.html = page

    def __repr__(self) -> str:
        return f"<fzowl.Report of {len(self.html)} characters>"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's. Without
        # the base, a link within the page would load the notebook into the frame.
        page = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="fzowl report" sandbox="allow-scripts"'
            ' style="width: 100%; height: 40rem; border: 0"'
            f' srcdoc="{html.escape(page)}"></iframe>'
        )


def degree(bounds: tuple[float, float]) -> float:
    """The number if the bounds meet, and else both."""
    lower, upper = bounds
    return lower if lower == upper else Bounds(lower, upper)


def ranking(rows: Iterable[tuple[str, tuple[float, float]]]) -> dict[str, float]:
    """Best first, and then by name."""
    ordered = sorted(rows, key=lambda row: (-row[1][0], row[0]))
    return {name: degree(bounds) for name, bounds in ordered}


def solutions(text: str) -> list[dict[str, Any]] | bool:
    """Python's values for a result in SPARQL's JSON."""
    result = json.loads(text)
    if "boolean" in result:
        return bool(result["boolean"])
    variables = result["head"]["vars"]
    return [
        {name: _value(row[name]) if name in row else None for name in variables}
        for row in result["results"]["bindings"]
    ]


def _value(term: dict[str, str]) -> object:
    text, datatype = term["value"], term.get("datatype", "")
    if term["type"] == "bnode":
        return f"_:{text}"
    name = datatype.removeprefix(XSD).lower() if datatype.startswith(XSD) else ""
    try:
        if name.endswith(("integer", "int", "long", "short", "byte")):
            return int(text)
        if name in ("decimal", "double", "float"):
            return float(text)
    except ValueError:
        return text
    truths = {"true": True, "1": True, "false": False, "0": False}
    return truths.get(text, text) if name == "boolean" else text
