from collections.abc import Sequence
from os import PathLike
from typing import Any, TypeAlias, TypedDict, final, type_check_only

from fzowl._errors import Diagnostic

__all__ = ["VERSION", "Model", "logics", "main"]

_Path: TypeAlias = str | PathLike[str]
_Asked: TypeAlias = tuple[str, str, str | None] | tuple[str, str]
_Bounds: TypeAlias = tuple[float, float]
_Ranking: TypeAlias = list[tuple[str, _Bounds]]
_Fact: TypeAlias = tuple[str, object, float]
_Rows: TypeAlias = bytes | tuple[list[str], list[list[Any]]]

@type_check_only
class _Reasoning(TypedDict):
    logic: str | None
    datatypes: str | None
    unique_names: bool
    threads: int | None

@type_check_only
class _Reading(TypedDict):
    id: str | None
    type: str | None
    map: list[tuple[str, str]]

VERSION: str

def logics() -> list[str]: ...
def main(arguments: Sequence[str]) -> int: ...

@final
class Model:
    @staticmethod
    def load(
        path: _Path,
        content: bytes | None,
        reading: tuple[Sequence[_Path], _Path | None, bool, bool],
        reasoning: _Reasoning,
    ) -> Model: ...
    @staticmethod
    def restore(sources: str, reasoning: _Reasoning) -> Model: ...
    def sources(self) -> str: ...
    def logic(self) -> str: ...
    def diagnostics(self) -> list[Diagnostic]: ...
    def classes(self) -> list[str]: ...
    def individuals(self) -> list[str]: ...
    def add(self, individual: str, facts: Sequence[_Fact]) -> None: ...
    def remove(
        self, individual: str, names: Sequence[str], values: Sequence[_Fact] | None
    ) -> int: ...
    def add_table(
        self, name: str, rows: _Rows, reading: _Reading
    ) -> list[Diagnostic]: ...
    def is_consistent(self, timeout: float | None) -> bool | None: ...
    def degree(self, asked: _Asked, timeout: float | None) -> _Bounds: ...
    def max_degree(self, asked: _Asked, timeout: float | None) -> _Bounds: ...
    def instances_of(self, concept: str, timeout: float | None) -> _Ranking: ...
    def classes_of(self, individual: str, timeout: float | None) -> _Ranking: ...
    def hierarchy(
        self, direct: bool, timeout: float | None
    ) -> list[tuple[str, _Ranking]]: ...
    def score(
        self,
        rows: _Rows,
        reading: _Reading,
        classes: Sequence[str],
        timeout: float | None,
    ) -> list[list[list[float | None]]]: ...
    def sparql(self, query: str, least: float, timeout: float | None) -> str: ...
    def explain(self, asked: _Asked | None, timeout: float | None) -> list[str]: ...
    def check(
        self, folder: _Path | None, expect: Sequence[_Path], timeout: float | None
    ) -> tuple[bool, list[Diagnostic], str]: ...
    def report(self, folder: _Path | None, timeout: float | None) -> str: ...
    def export(
        self, path: _Path | None, syntax: str, inferred: bool, timeout: float | None
    ) -> str: ...
