"""A reasoner for fuzzy OWL ontologies, whose classes hold to a degree from 0 to 1.

`load` reads an ontology. The `Ontology` that it returns answers questions, scores data
frames, and takes further assertions.
"""

from fzowl import _native
from fzowl._errors import (
    BoundsWarning,
    Diagnostic,
    Error,
    ExpressionError,
    InconsistentError,
    InputWarning,
    ReadError,
    UnknownNameError,
)
from fzowl._load import load, loads
from fzowl._ontology import Ontology
from fzowl._results import Bounds, Check, Explanation, Report

__all__ = [
    "LOGICS",
    "Bounds",
    "BoundsWarning",
    "Check",
    "Diagnostic",
    "Error",
    "Explanation",
    "ExpressionError",
    "InconsistentError",
    "InputWarning",
    "Ontology",
    "ReadError",
    "Report",
    "UnknownNameError",
    "load",
    "loads",
]
__version__ = _native.VERSION

LOGICS: tuple[str, ...] = tuple(_native.logics())
"""The names that `load` takes for `logic`."""

# Tracebacks and pickles name each class as users do.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
