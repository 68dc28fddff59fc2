"""Java's errors and warnings as Python's. Bad input is a plain ValueError."""
from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable
from typing import Any


class UnsupportedProblemError(ValueError):
    """The problem is sound, but this method or this much memory cannot solve it."""


class NotConvergedError(ArithmeticError):
    """An iteration stopped short of its tolerance."""


class PoissonWarning(UserWarning):
    """A reason to trust a result less than its scheme promises."""


_KINDS: dict[str, type[Exception]] = {
    "org.poissonkit.api.InvalidInputException": ValueError,
    "org.poissonkit.api.UnsupportedProblemException": UnsupportedProblemError,
    "org.poissonkit.api.NotConvergedException": NotConvergedError,
    "java.nio.file.InvalidPathException": ValueError,
}


def translated(failure: Any) -> Exception:
    """The Python exception for one of Java's, with the same message."""
    name = str(failure.getClass().getName())
    if name in _KINDS:
        return _KINDS[name](str(failure.getMessage()))
    if name == "java.lang.OutOfMemoryError":
        return MemoryError("Java's heap is full; raise its limit, as in JAVA_OPTS=-Xmx16g")
    return RuntimeError(f"a fault in PoissonKit, not in your input:\n{failure.stacktrace()}")


def warn(sentences: Iterable[str]) -> None:
    """Issues warnings in the name of the first caller outside this package."""
    for sentence in sentences:
        level, frame = 1, inspect.currentframe()
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(sentence, PoissonWarning, stacklevel=level)
