"""Exceptions and warnings. The extension module looks them up here by name."""

import sys
import warnings
from collections.abc import Sequence
from typing import NamedTuple


class Diagnostic(NamedTuple):
    """A message about one place in the input. A frame's rows count from 1."""

    severity: str
    code: str
    message: str
    file: str
    line: int | None
    hint: str | None

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        hint = f"\n  hint: {self.hint}" if self.hint else ""
        return f"{place}: {self.severity}[{self.code}]: {self.message}{hint}"


class Error(Exception):
    """The base of fzowl's own exceptions."""


class ReadError(Error, ValueError):
    """An ontology, a table or a query cannot be read."""

    def __init__(
        self,
        message: str,
        file: str = "",
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message)
        self.file = file
        self.line = line
        self.column = column


class UnknownNameError(Error, LookupError):
    """A name names nothing of the kind that is needed, or several such things."""


class ExpressionError(Error, ValueError):
    """A class expression is not in Manchester syntax."""


class InconsistentError(Error):
    """The ontology has no model, so no question has an answer."""


class InputWarning(UserWarning):
    """Something was skipped, repaired or lost. `diagnostics` lists each place."""

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)


class BoundsWarning(UserWarning):
    """An answer is true, but may not be all that follows."""


SHOWN = 10


def warn(diagnostics: Sequence[Diagnostic], caveats: Sequence[str] = ()) -> None:
    """Warn at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    if diagnostics:
        lines = [str(diagnostic) for diagnostic in diagnostics[:SHOWN]]
        if len(diagnostics) > SHOWN:
            lines.append(f"and {len(diagnostics) - SHOWN} more")
        warnings.warn(InputWarning("\n".join(lines), diagnostics), stacklevel=level)
    if caveats:
        warnings.warn(BoundsWarning("; ".join(caveats)), stacklevel=level)
