"""Columns out of, and into, the frames of pandas and Polars. Neither is imported here:
whoever has a frame has imported its library."""

import sys
from collections.abc import Mapping
from typing import Any

Columns = tuple[list[str], list[list[Any]]]


def _library(frame: object) -> Any:
    for name in ("pandas", "polars"):
        module = sys.modules.get(name)
        if module is not None and isinstance(frame, module.DataFrame):
            return module
    kind = f"{type(frame).__module__}.{type(frame).__qualname__}"
    raise TypeError(f"expected a DataFrame of pandas or Polars, not {kind}")


def columns(frame: Any) -> Columns:
    """The headers and the columns, with a named index first.

    A 32-bit float is read as it prints, so that 0.1 does not become 0.10000000149.
    """
    library = _library(frame)
    if library.__name__ == "polars":
        narrow = library.col(library.Float32).cast(library.String).cast(library.Float64)
        frame = frame.with_columns(narrow)
        return frame.columns, [column.to_list() for column in frame.get_columns()]
    index = frame.index
    levels = [
        (name, index.get_level_values(level))
        for level, name in enumerate(index.names)
        if name is not None and name not in frame.columns
    ]
    named = [*levels, *frame.items()]
    return [str(name) for name, _ in named], [_values(column) for _, column in named]


def _values(column: Any) -> list[Any]:
    if str(column.dtype).lower() in ("float32", "float[pyarrow]"):
        narrow = column.to_numpy("float32", na_value=float("nan"))
        column = narrow.astype(str).astype("float64")
    return list(column.tolist())


def extend(frame: Any, new: Mapping[str, list[float | None]]) -> Any:
    """A copy with further columns of floats. None replaces one of the frame's own."""
    library, taken, named = _library(frame), set(frame.columns), {}
    for name, values in new.items():
        header = name
        while header in taken:
            header += " degree"
        taken.add(header)
        named[header] = values
    if library.__name__ == "polars":
        return frame.with_columns(
            library.Series(name, values, library.Float64)
            for name, values in named.items()
        )
    added = library.DataFrame(named, index=frame.index, dtype="float64")
    return library.concat([frame, added], axis=1)
