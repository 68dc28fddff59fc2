"""Convergence studies and comparisons, as the records that the command prints with --json."""
from __future__ import annotations

import json
import math
import operator
from collections.abc import Sequence
from typing import Any

import jpype
import numpy as np

from ._calls import Turns
from ._case import describe, with_scheme
from ._errors import warn
from ._jvm import bridge, java


def converge(
    rhs: Any = None,
    /,
    *,
    cells: Sequence[int | Sequence[int]] | int | None = None,
    steps: Sequence[float] | None = None,
    **keywords: Any,
) -> dict[str, Any]:
    """Observes the order of one method, in space or in time.

    Args:
        rhs, **keywords: As for `solve`.
        cells: The grids, each as one number or as a number for each axis. By default there are
            three around the case's own.
        steps: The time steps of the heat equation: alone, or one for each grid.

    Returns:
        Plain dictionaries and lists. Each of "runs" has its "cells", "error" and "seconds", and
        from the second on its "order". "skipped" gives reasons, and "notes" says how to read it.
    """
    turns = Turns()
    with turns.take():
        described = describe(rhs, "rhs", keywords)
        return _record(turns.wait(bridge("PythonStudy").converge(described, _levels(cells, steps))))


def compare(
    rhs: Any = None,
    /,
    *,
    cells: Sequence[int | Sequence[int]] | int | None = None,
    steps: Sequence[float] | None = None,
    scheme: Any = None,
    closure: str | list[str] | None = None,
    backend: str | list[str] | None = None,
    target: float | None = None,
    norm: str = "max",
    time_limit: float | None = None,
    **keywords: Any,
) -> dict[str, Any]:
    """Solves one case by every method that fits.

    Args:
        rhs, cells, steps, **keywords: As for `converge`.
        scheme, closure, backend: One or a list, to narrow the comparison. A scheme may be a
            `Stencil`.
        target: An error. The result then has a "ranking", by the time to reach it.
        norm: The norm of that error: "max", "rms" or "p999".
        time_limit: The seconds that one run may be expected to take, or `math.inf`.

    Returns:
        As for `converge`.
    """
    turns = Turns()
    with turns.take():
        described = describe(rhs, "rhs", keywords)
        schemes = []
        for given in _as_list(scheme):
            described, name = with_scheme(described, given)
            schemes.append(name)
        comparison = (
            bridge("PythonStudy")
            .comparison(described, norm)
            .withSchemes(*schemes)
            .withClosures(*_as_list(closure))
            .withBackends(*_as_list(backend))
        )
        if target is not None:
            comparison = comparison.withTarget(float(target))
        if time_limit == math.inf:
            comparison = comparison.withoutTimeLimit()
        elif time_limit is not None:
            limit = java("java.time.Duration").ofNanos(math.ceil(time_limit * 1e9))
            comparison = comparison.withTimeLimit(limit)
        levels = None if cells is None and steps is None else _levels(cells, steps)
        return _record(turns.wait(bridge("PythonStudy").compare(described, comparison, levels)))


def _as_list(choice: Any) -> list[Any]:
    return [] if choice is None else choice if isinstance(choice, list) else [choice]


def _levels(cells: Any, steps: Any) -> Any:
    grids = [] if cells is None else cells if np.iterable(cells) else [cells]
    counts = [[operator.index(count) for count in np.ravel(grid)] for grid in grids]
    lengths = [] if steps is None else [float(step) for step in np.ravel(steps)]
    return bridge("PythonStudy").levels(jpype.JArray(jpype.JInt, 2)(counts), lengths)


def _record(study: Any) -> dict[str, Any]:
    warnings = [str(sentence) for sentence in study.warnings()]
    warn(warnings)
    notes = [str(sentence) for sentence in study.notes()]
    return {**json.loads(str(study.json())), "notes": notes, "warnings": warnings}
