"""One solve, a plan for many, and time steps."""
from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from . import _arrays, _values
from ._arrays import Array
from ._calls import Turns
from ._case import Case, as_data, describe
from ._jvm import require_own_process
from ._solution import Solution

_Self = TypeVar("_Self", bound="_Planned")


def solve(rhs: Any = None, /, **keywords: Any) -> Solution:
    """Solves `div(k grad u) + lambda u = rhs`, or with `end` and `step` the heat equation.

    Data, such as `rhs`, is a number, a formula, a real array, a path to an array file, or a
    function of NumPy arrays whose parameters are named after the axes and t.

    Args:
        rhs: Data, or a `Case` whose keys the keywords override.
        **keywords: The keys of a case file's [grid], [equation], [time] and [method], and its
            other tables as dictionaries. These are the commonest:

            extent: The ends of each axis, such as `[(0, 1), (0, 2)]`.
            cells, layout: The cells along each axis, by default those of an array; and "nodes"
                or "cells", for where the values live.
            boundary: A kind for each face, such as "DD,NP"; one kind for all, such as
                "neumann"; or a table, such as `{"all": "neumann", "x_min": {"dirichlet": 1}}`.
            k, lambda_, exact: Data. What is left out is derived from a formula for `exact`.
            domain, body, point: Irregular boundaries and point sources.
            scheme, backend, tolerance, threads: The method. A scheme may be a `Stencil`.

    Raises:
        ValueError: If the input is bad, or as `UnsupportedProblemError` if the method cannot.
        NotConvergedError: If an iteration stops short of its tolerance.
    """
    turns = Turns()
    with turns.take():
        return Solution(turns.wait(describe(rhs, "rhs", keywords).solve()), turns)


def plan(shape: int | Sequence[int] | Case | None = None, **keywords: Any) -> Solver:
    """Plans a steady problem, to solve it for many right-hand sides.

    Args:
        shape: That of the arrays, which sets the cells unless they are given; or a `Case`.
        **keywords: As for `solve`.
    """
    case = shape if isinstance(shape, Case) else None
    sizes = [] if shape is None or case else np.ravel(shape).tolist()  # type: ignore[arg-type]
    turns = Turns()
    with turns.take():
        described = describe(case, "rhs", keywords)
        return Solver(turns.wait(described.plan([operator.index(n) for n in sizes])), turns)


def heat(initial: Any = None, /, **keywords: Any) -> Stepper:
    """Plans the steps of `capacity du/dt = div(diffusivity grad u) + source`, from t = 0.

    Args:
        initial: Data for u at t = 0, or a `Case`.
        **keywords: As for `solve`. `step` is required, and `end` is not.
    """
    turns = Turns()
    with turns.take():
        described = describe(initial, "initial", keywords)
        return Stepper(turns.wait(described.heat()), turns)


class _Planned:
    """A plan in Java. Threads that share it take turns."""

    def __init__(self, java_plan: Any, turns: Turns) -> None:
        self._plan = java_plan
        self._turns = turns

    def close(self) -> None:
        """Lets go of the plan's threads and memory. Its last solution can still be read."""
        plan, self._plan = self._plan, None
        if plan is not None:
            require_own_process()
            plan.close()

    def _open_plan(self) -> Any:
        if self._plan is None:
            raise ValueError(f"this {type(self).__name__.lower()} is closed")
        return self._plan

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()


class Solver(_Planned):
    """A plan for one operator; see `plan`.

    Attributes:
        shape: That of u.
    """

    def __init__(self, java_plan: Any, turns: Turns) -> None:
        super().__init__(java_plan, turns)
        self.shape = _arrays.shape_of(java_plan.rhs())

    def solve(
        self,
        rhs: Any = None,
        *,
        out: Array | None = None,
        boundary: Any = None,
        guess: Any = None,
    ) -> Solution:
        """Solves once more.

        Args:
            rhs: Data for this solve, in place of the plan's.
            out: An array of doubles that receives u, and becomes the solution's `u`.
            boundary: Data for this solve on some faces, whose kinds must be those of the plan.
            guess: An array from which an iterative backend starts, such as the last u.
        """
        if out is not None:
            self._require_output(out)
        rhs = as_data(rhs)
        with self._turns.take():
            plan = self._open_plan()
            self._turns.generation += 1
            if guess is not None:
                self._load(guess, plan.rhs(), "guess")
                plan.guess(plan.rhs().values())
            is_whole = isinstance(rhs, np.ndarray) and rhs.shape == self.shape
            if is_whole and boundary is None and plan.readsEveryPoint():
                self._load(rhs, plan.rhs(), "rhs")
                call = plan.solveLoaded(guess is not None)
            else:
                changes = _values.table({"rhs": rhs, "boundary": boundary})
                call = plan.solve(changes, guess is not None)
            return Solution(self._turns.wait(call), self._turns, out)

    def _load(self, values: Any, field: Any, name: str) -> None:
        array = _arrays.doubles(values, name)
        self._require_shape(array, name)
        _arrays.into_java(array, field.values())

    def _require_shape(self, array: Array, name: str) -> None:
        if array.shape != self.shape:
            raise ValueError(f"{name}: the shape is {array.shape}, but the grid's is {self.shape}")

    def _require_output(self, out: Array) -> None:
        if not isinstance(out, np.ndarray) or out.dtype != np.float64:
            raise TypeError("out: expected a NumPy array of float64")
        if not out.flags.writeable:
            raise ValueError("out: the array is read-only")
        self._require_shape(out, "out")


class Stepper(_Planned):
    """The heat equation on its way through time; see `heat`.

    Ctrl-C stops it between two steps, and it can then go on.
    """

    @property
    def time(self) -> float:
        """The time that has been reached."""
        with self._turns.take():
            return float(self._open_plan().time())

    def step(self, count: int = 1) -> Solution:
        """Takes some whole steps. With none, it returns the present state."""
        return self._advance(lambda plan: plan.step(operator.index(count)))

    def advance_to(self, time: float) -> Solution:
        """Steps to a time. The last step is shortened to land on it."""
        return self._advance(lambda plan: plan.advanceTo(float(time)))

    def _advance(self, start: Callable[[Any], Any]) -> Solution:
        with self._turns.take():
            call = start(self._open_plan())
            self._turns.generation += 1
            return Solution(self._turns.wait(call), self._turns)
