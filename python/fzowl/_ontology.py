"""A loaded ontology."""

from __future__ import annotations

import itertools
import os
import threading
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from fzowl import _errors, _frames, _native, _results
from fzowl._errors import Diagnostic
from fzowl._results import Check, Explanation, Report

if TYPE_CHECKING:
    import rdflib

    from fzowl._native import _Asked, _Fact, _Reading, _Reasoning

StrPath = str | os.PathLike[str]
Frame = TypeVar("Frame")
Change = tuple[str, tuple[Any, ...]]


class Ontology:
    """An ontology with its reasoner, as `load` and `loads` return it.

    A name is a local name, a prefixed name, a label or an IRI. A class may be any
    expression in Manchester syntax, such as "Hotel and not (price some Low)".

    A degree is a float. Where only bounds are proven, as after `timeout` seconds, it is a
    `Bounds`, and there is a `BoundsWarning`. If the ontology has no model, a question
    raises `InconsistentError`.

    Threads may share it. A pickle or a copy holds its files' texts and all its changes.
    """

    def __init__(
        self, model: _native.Model, name: str, folder: str | None, reasoning: _Reasoning
    ) -> None:
        self._model = model
        self._name = name
        self._folder = folder
        self._reasoning = reasoning
        self._changes: list[Change] = []
        self._lock = threading.Lock()

    def __repr__(self) -> str:
        sizes = f"{len(self.classes)} classes, {len(self.individuals)} individuals"
        return f"<fzowl.Ontology {self._name}: {self.logic} logic, {sizes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        with self._lock:
            state = (self._name, self._folder, self._reasoning, list(self._changes))
        return _restore, (self._model.sources(), *state)

    @property
    def logic(self) -> str:
        """The logic in use."""
        return self._model.logic()

    @property
    def classes(self) -> list[str]:
        """The named classes."""
        return sorted(self._model.classes())

    @property
    def individuals(self) -> list[str]:
        """The named individuals."""
        return sorted(self._model.individuals())

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """What reading skipped, repaired or noted."""
        return self._model.diagnostics()

    def is_consistent(self, *, timeout: float | None = None) -> bool | None:
        """Whether there is a model; None if neither was shown."""
        return self._model.is_consistent(timeout)

    def degree(
        self,
        individual: str,
        cls: str,
        other: str | None = None,
        /,
        *,
        timeout: float | None = None,
    ) -> float:
        """The least degree that the axioms allow.

        `degree("ritz", "Cheap")` is that of a membership, and
        `degree("ritz", "near", "market")` that of a link.
        """
        return _results.degree(self._model.degree((individual, cls, other), timeout))

    def max_degree(
        self,
        individual: str,
        cls: str,
        other: str | None = None,
        /,
        *,
        timeout: float | None = None,
    ) -> float:
        """The greatest degree that the axioms allow. See `degree`."""
        asked = (individual, cls, other)
        return _results.degree(self._model.max_degree(asked, timeout))

    def subsumption(self, sub: str, sup: str, *, timeout: float | None = None) -> float:
        """The degree to which one class lies under another, by the logic's implication."""
        return _results.degree(self._model.degree((sub, sup), timeout))

    def instances_of(
        self, cls: str, *, top: int | None = None, timeout: float | None = None
    ) -> dict[str, float]:
        """The individuals above 0 in a class, best first: all, or the `top` ones."""
        if top is not None and top < 0:
            raise ValueError(f"top must not be negative, as {top} is")
        ranking = _results.ranking(self._model.instances_of(cls, timeout))
        return dict(itertools.islice(ranking.items(), top))

    def classes_of(
        self, individual: str, *, timeout: float | None = None
    ) -> dict[str, float]:
        """The classes in which an individual is above 0, best first."""
        return _results.ranking(self._model.classes_of(individual, timeout))

    def hierarchy(
        self, *, direct: bool = True, timeout: float | None = None
    ) -> dict[str, dict[str, float]]:
        """Each class with its superclasses, and the degree to which it lies under each.

        With `direct`, pairs that follow from the others are left out. An unsatisfiable
        class lies under "owl:Nothing" alone.
        """
        rows = sorted(self._model.hierarchy(direct, timeout))
        return {name: _results.ranking(above) for name, above in rows}

    def sparql(
        self, query: str, *, min_degree: float = 0.0, timeout: float | None = None
    ) -> Any:
        """Run a SPARQL query on the entailed memberships and links, with `fz:degree`.

        ASK gives a bool. Any other query gives a list of dicts by variable, which for a
        graph are "subject", "predicate" and "object". Numbers and booleans are Python's,
        an unbound variable is None, and all else is a string.

        A membership or a link is a triple if it is above 0 and at least `min_degree`.
        """
        if not 0 <= min_degree <= 1:
            raise ValueError(f"a degree is a number from 0 to 1, not {min_degree}")
        return _results.solutions(self._model.sparql(query, min_degree, timeout))

    def score(
        self,
        frame: Frame,
        *classes: str,
        type: str | None = None,
        id: str | None = None,
        map: Mapping[str, str | None] | None = None,
        bounds: bool = False,
        timeout: float | None = None,
    ) -> Frame:
        """Return a pandas or Polars frame with a further column of degrees for each class.

        A row is an individual, and a header names a property or a class. A missing value
        is unknown. Neither the frame nor the ontology changes.

        A row that cannot be read, or that contradicts the ontology, gets missing values
        and an `InputWarning`. A degree that is not exact is missing too, with a
        `BoundsWarning`.

        Args:
            frame: The rows. A named index counts as a column.
            classes: By default, every named class.
            type: The class of every row.
            id: The column that names the individuals.
            map: What some columns state; with None, nothing.
            bounds: Give two columns for a class, such as "Cheap lower" and "Cheap upper".
            timeout: The seconds after which no further row gets a degree.
        """
        if not all(isinstance(name, str) for name in classes):
            raise TypeError("each class is a string of its own; unpack a list with *")
        names = list(dict.fromkeys(classes)) or self.classes
        rows, reading = _frames.columns(frame), _reading(type, id, map)
        scores = self._model.score(rows, reading, names, timeout)
        new: dict[str, list[float | None]] = {}
        for name, (lower, upper) in zip(names, scores, strict=True):
            if bounds:
                new |= {f"{name} lower": lower, f"{name} upper": upper}
            else:
                pairs = zip(lower, upper, strict=True)
                new[name] = [least if least == most else None for least, most in pairs]
        return cast("Frame", _frames.extend(frame, new))

    def add(
        self, individual: str, facts: Mapping[str, object] = {}, /, **more: object
    ) -> None:
        """State facts about an individual, which is made if it is new.

        A key is a data property with a value, an object property with the name of an
        individual, or a class with a degree. A list gives several values, a dict gives
        each with a degree, and None states nothing. After an error nothing has changed.

            hotels.add("ritz", price=420, Quiet=0.8, near={"market": 0.6})

        Facts add up: to change a value, `remove` the old one first.
        """
        self._change("add", individual, _facts(facts, more))

    def remove(self, individual: str, /, *names: str, **values: object) -> int:
        """Remove assertions about an individual, and return how many there were.

            hotels.remove("ritz", "price", "Quiet")  # any price, and that membership
            hotels.remove("ritz", near="market")     # that link
            hotels.remove("ritz")                    # all of its own, and links to it

        The individual stays, even if nothing is known of it any more.
        """
        facts = _facts(values) if values else None
        return int(self._change("remove", individual, names, facts))

    def add_table(
        self,
        table: object,
        *,
        type: str | None = None,
        id: str | None = None,
        map: Mapping[str, str | None] | None = None,
    ) -> None:
        """Add each row of a frame, or of the CSV, TSV or .xlsx file at a path.

        The rows are read as `score` reads them, except that a bad cell raises `ReadError`.
        """
        rows: bytes | _frames.Columns
        if isinstance(table, str | os.PathLike):
            with open(table, "rb") as file:
                name, rows = os.fspath(table), file.read()
        else:
            name, rows = "<frame>", _frames.columns(table)
        _errors.warn(self._change("add_table", name, rows, _reading(type, id, map)))

    def _change(self, method: str, *arguments: object) -> Any:
        with self._lock:
            # Noted first, since Ctrl-C raises as soon as the change is complete.
            self._changes.append((method, arguments))
            try:
                return getattr(self._model, method)(*arguments)
            except Exception:
                self._changes.pop()
                raise

    def explain(
        self,
        *question: str,
        sub: str | None = None,
        sup: str | None = None,
        timeout: float | None = None,
    ) -> Explanation:
        """Work out a degree from its axioms, and say why it is no higher.

        It takes the arguments of `degree`, or `sub` and `sup`. With none, it says why
        the ontology is inconsistent, or why classes are unsatisfiable.
        """
        asked: _Asked | None
        match question, sub, sup:
            case (), None, None:
                asked = None
            case (individual, cls), None, None:
                asked = (individual, cls, None)
            case (individual, link, other), None, None:
                asked = (individual, link, other)
            case (), str(lower), str(upper):
                asked = (lower, upper)
            case _:
                raise TypeError("explain() takes a membership, a link, or sub and sup")
        return Explanation(*self._model.explain(asked, timeout))

    def check(self, *expect: StrPath, timeout: float | None = None) -> Check:
        """Look for faults, and test the expectations in some files.

        It follows the nearest fzowl.toml, as the command does.
        """
        return Check(*self._model.check(self._folder, expect, timeout))

    def report(self, *, timeout: float | None = None) -> Report:
        """A page with the fuzzy sets, the rankings and their derivations."""
        return Report(self._model.report(self._folder, timeout))

    def save(
        self,
        path: StrPath,
        *,
        syntax: str | None = None,
        inferred: bool = False,
        timeout: float | None = None,
    ) -> None:
        """Write the ontology as it is now, by default in the syntax of the extension.

        With `inferred`, the hierarchy and each individual's degrees are added, and marked
        as inferred. What the syntax cannot say gives an `InputWarning`.
        """
        syntax = syntax or os.path.splitext(path)[1].removeprefix(".")
        self._model.export(path, syntax, inferred, timeout)

    def dumps(
        self,
        syntax: str = "ttl",
        *,
        inferred: bool = False,
        timeout: float | None = None,
    ) -> str:
        """The text that `save` writes. A syntax is named by its extension."""
        return self._model.export(None, syntax, inferred, timeout)

    def to_graph(
        self, *, inferred: bool = False, timeout: float | None = None
    ) -> rdflib.Graph:
        """What `save` writes, as an rdflib graph."""
        import rdflib

        text = self.dumps(inferred=inferred, timeout=timeout)
        return rdflib.Graph().parse(data=text, format="turtle")


def _restore(
    sources: str,
    name: str,
    folder: str | None,
    reasoning: _Reasoning,
    changes: list[Change],
) -> Ontology:
    model = _native.Model.restore(sources, reasoning)
    ontology = Ontology(model, name, folder, reasoning)
    for method, arguments in changes:
        ontology._change(method, *arguments)
    return ontology


def _reading(
    cls: str | None, names: str | None, mapped: Mapping[str, str | None] | None
) -> _Reading:
    pairs = [(str(column), name or "") for column, name in (mapped or {}).items()]
    return {"type": cls, "id": names, "map": pairs}


def _facts(*records: Mapping[str, object]) -> list[_Fact]:
    facts: list[_Fact] = []
    for record in records:
        for name, value in record.items():
            if isinstance(value, dict):
                facts += ((name, each, degree) for each, degree in value.items())
            elif isinstance(value, list | tuple | set | frozenset):
                facts += ((name, each, 1.0) for each in value)
            else:
                facts.append((name, value, 1.0))
    return facts
