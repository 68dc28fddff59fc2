"""Times the Python package on the problem of scipy_poisson.py, and prints the seconds as JSON.

from_python.py warm CELLS    a plan's solve and scipy.fft's, in turn, on arrays in C order
from_python.py first F.npy   from the first import to a first result
"""
import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

PROBLEM = {"extent": [(0, 1)] * 3, "layout": "cells", "boundary": "NN", "threads": 2}


def first(path: str) -> dict[str, float]:
    """The imports are part of what is timed."""
    start = time.perf_counter()
    f = importlib.import_module("numpy").load(path)
    solution = importlib.import_module("poissonkit").solve(f, **PROBLEM)
    seconds = time.perf_counter() - start
    require_agreement(solution.u, scipy_solver(len(f))(f))
    return {"seconds": seconds}


def scipy_solver(cells: int) -> Callable[[Any], Any]:
    """Its eigenvalues are found once, as in a plan."""
    import numpy as np
    from scipy.fft import dctn, idctn

    line = -((2 * cells * np.sin(np.pi * np.arange(cells) / (2 * cells))) ** 2)
    eigenvalues = line[:, None, None] + line[:, None] + line
    eigenvalues[0, 0, 0] = np.inf
    inverses = 1 / eigenvalues

    def solve(f: Any) -> Any:
        modes = dctn(f, 2, workers=2)
        modes *= inverses
        return idctn(modes, 2, workers=2, overwrite_x=True)

    return solve


def warm(cells: int) -> dict[str, float]:
    """The median of nine turns each, after four seconds of warm-up."""
    import numpy as np

    import poissonkit as pk

    f = np.random.default_rng(1).standard_normal((cells,) * 3)
    f -= f.mean()
    u = np.empty_like(f)
    theirs = scipy_solver(cells)
    turns: dict[str, list[float]] = {"ours": [], "scipy": []}
    with pk.plan(f.shape, **PROBLEM) as solver:
        turn(lambda: solver.solve(f, out=u), 4)
        for _ in range(9):
            u.fill(np.nan)
            turns["ours"].append(turn(lambda: solver.solve(f, out=u), 0.25))
            turns["scipy"].append(turn(lambda: theirs(f), 0.25))
    require_agreement(u, theirs(f))
    return {name: statistics.median(seconds) for name, seconds in turns.items()}


def turn(operation: Callable[[], Any], seconds: float) -> float:
    """The median time of an operation that is repeated for so long."""
    times: list[float] = []
    while sum(times) < seconds:
        start = time.perf_counter()
        operation()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def require_agreement(u: Any, v: Any) -> None:
    """Exits with 1 unless two solutions agree to round-off."""
    miss = abs(u - v).max() / abs(v).max()
    if not miss < 1e-11:
        sys.exit(f"wrong answer: the solutions differ by {miss:.1e}")


print(json.dumps(warm(int(sys.argv[2])) if sys.argv[1] == "warm" else first(sys.argv[2])))
