"""The result of a solve, or of some time steps."""
from __future__ import annotations

import json
import math
import os
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ._arrays import Array, from_java, shape_of
from ._calls import Turns
from ._errors import warn
from ._jvm import require_own_process


class Solution:
    """u, and what can be read off it.

    The attributes below are the solution's own. Everything else is worked out in Java when you ask
    for it, so ask before the same solver or stepper runs again.

    Attributes:
        u: The values at every grid point, indexed [i, j, k] for x, y, z; NaN outside the domain.
        defect: The constant that was subtracted from f to make a singular problem solvable.
        iterations: Those of an iterative backend, or the time steps so far.
        time: The time that u belongs to, or None in a steady problem.
        scheme, closure, backend: The method that ran.
        warnings: Reasons to trust u less than the scheme promises. Each was also issued as a
            `PoissonWarning`.
    """

    def __init__(self, result: Any, turns: Turns, out: Array | None = None) -> None:
        field = result.u()
        self.u: Array = from_java(field.values(), np.empty(shape_of(field)) if out is None else out)
        self.defect = float(result.defect())
        self.iterations = int(result.iterations())
        self.time = None if math.isnan(time := float(result.time())) else time
        self.scheme, self.closure, self.backend, *warnings = str(result.words()).split("\0")
        self.warnings = [sentence for sentence in warnings if sentence]
        self._result = result
        self._turns: Turns | None = turns
        self._generation = turns.generation
        warn(self.warnings)

    def __repr__(self) -> str:
        return f"<Solution of shape {self.u.shape} by {self.scheme} and {self.backend}>"

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.u, dtype) if copy else np.asarray(self.u, dtype)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle keeps all that lives in Python."""
        return {**vars(self), "coordinates": self.coordinates, "_result": None, "_turns": None}

    @cached_property
    def coordinates(self) -> tuple[Array, ...]:
        """The positions of the grid points along each axis."""
        require_own_process()
        grid = self._result.u().grid()
        return tuple(np.array(grid.coordinates(axis)) for axis in range(self.u.ndim))

    @cached_property
    def residual(self) -> float:
        """`|b - A u| / |b|`, measured by applying the operator."""
        return float(self._read(lambda result: result.measureResidual()))

    @cached_property
    def error(self) -> dict[str, float] | None:
        """The norms "max", "rms" and "p999" of `u - exact`, or None without `exact`."""
        norms = self._read(lambda result: result.measureError()).orElse(None)
        if norms is None:
            return None
        return {"max": float(norms.max()), "rms": float(norms.rms()), "p999": float(norms.p999())}

    def probe(self, *position: float) -> tuple[float, Array]:
        """u and its gradient at a position in the domain or on its boundary."""
        at = np.array(position, dtype=np.float64).ravel().tolist()
        probe = self._read(lambda result: result.probe(at))
        return float(probe.u()), np.array([float(component) for component in probe.gradient()])

    def gradient(self) -> Array:
        """The gradient at the grid's points, with its component as the last index."""
        fields = self._read(lambda result: result.gradient())
        gradient = np.empty((*self.u.shape, self.u.ndim), order="F")
        for axis, field in enumerate(fields):
            from_java(field.values(), gradient[..., axis])
        return gradient

    def fluxes(self) -> dict[str, float]:
        """The integral of `k du/dn`, out of the domain, over each face and body by name."""
        found = json.loads(str(self._read(lambda result: result.fluxes())))
        warn(found["warnings"])
        return {name: float(flux) for name, flux in found["fluxes"].items()}

    def floating(self) -> dict[str, float]:
        """u on each floating conductor, by name."""
        values = self._read(lambda result: result.floating())
        return {str(name): float(u) for name, u in values.items()}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes u as it was solved: .npy, .csv, .nc, or .vtr or .vts for ParaView."""
        self._read(lambda result: result.save(os.path.abspath(path)))

    def _read(self, start: Callable[[Any], Any]) -> Any:
        if self._turns is None:
            raise RuntimeError("this solution was pickled; ask for that before pickling it")
        with self._turns.take():
            if self._turns.generation != self._generation:
                raise RuntimeError(
                    "a later solve or step has overwritten this solution in Java; ask for that "
                    "before the next one"
                )
            return self._turns.wait(start(self._result))
