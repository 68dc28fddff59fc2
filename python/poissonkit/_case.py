"""Cases: a file, keywords, or keywords on top of a file."""
from __future__ import annotations

import os
from typing import Any, NamedTuple

import numpy as np

from . import _values
from ._calls import python_errors
from ._jvm import bridge


class Stencil(NamedTuple):
    """A scheme of your own, `left u = right f`: two polynomials in the second differences.

    >>> wide = Stencil("Dx + Dy + Dz - (hx^2*Dx^2 + hy^2*Dy^2 + hz^2*Dz^2)/12", "1")

    Give it as `scheme`. Its name tells it from others in results.
    """

    left: str
    right: str
    name: str = "stencil"


class Case:
    """What a case file says; see `load`. It stands for the first argument of any function here."""

    def __init__(self, path: str, java_case: Any) -> None:
        self.path = path
        self._java = java_case

    def __repr__(self) -> str:
        return f"poissonkit.load({self.path!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return load, (self.path,)


def load(path: str | os.PathLike[str]) -> Case:
    """Reads a case file. Keywords then override its keys, as in `solve(load(path), cells=128)`.

    The array files that it names are read at each use.
    """
    file = os.path.abspath(path)
    if not os.path.exists(file):
        raise FileNotFoundError(f"there is no case file {file}")
    with python_errors():
        return Case(file, bridge("PythonCase").empty().read(file))


def describe(first: Any, role: str, keywords: dict[str, Any]) -> Any:
    """The Java case for a first argument, which is a Case or else the data of some role."""
    keywords = {key.rstrip("_"): value for key, value in keywords.items() if value is not None}
    if isinstance(first, (str, os.PathLike)) and os.fspath(first).lower().endswith(".toml"):
        first = load(first)
    described = first._java if isinstance(first, Case) else bridge("PythonCase").empty()
    if first is not None and not isinstance(first, Case):
        if role in keywords:
            raise TypeError(f"{role} is given twice")
        keywords[role] = first
    keywords[role] = as_data(keywords.get(role))
    if "threads" in keywords:
        described = described.withThreads(keywords.pop("threads"))
    if "scheme" in keywords:
        described, keywords["scheme"] = with_scheme(described, keywords["scheme"])
    return described.withKeywords(_values.table(keywords))


def as_data(value: Any) -> Any:
    """Where only data can stand, nested lists are an array."""
    return np.asarray(value) if isinstance(value, (list, tuple)) else value


def with_scheme(described: Any, scheme: Any) -> tuple[Any, Any]:
    """A case that knows a scheme, and what it calls it. Two strings are a stencil."""
    if isinstance(scheme, tuple) and len(scheme) in (2, 3):
        stencil = Stencil(*scheme)
        return described.withStencil(_values.table(stencil._asdict())), stencil.name
    if isinstance(scheme, os.PathLike) or str(scheme).lower().endswith(".toml"):
        return described, os.path.abspath(scheme)
    return described, scheme
