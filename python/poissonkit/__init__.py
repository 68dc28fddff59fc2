"""Poisson, Helmholtz and heat equations by finite differences.

>>> import poissonkit as pk
>>> solution = pk.solve("sin(x)", extent=[(0, 1), (0, 2)], cells=(32, 64), boundary="DD,NN")
>>> solution.u.shape
(33, 65)

The keywords of every function are the keys of a case file; see `solve`. Java starts on first use.
"""
from ._case import Case, Stencil, load
from ._errors import NotConvergedError, PoissonWarning, UnsupportedProblemError
from ._solution import Solution
from ._solving import Solver, Stepper, heat, plan, solve
from ._studies import compare, converge

__version__ = "0.2.0"

__all__ = [
    "Case",
    "NotConvergedError",
    "PoissonWarning",
    "Solution",
    "Solver",
    "Stencil",
    "Stepper",
    "UnsupportedProblemError",
    "compare",
    "converge",
    "heat",
    "load",
    "plan",
    "solve",
]
