"""The values of keywords, as Java's reader of case files takes them."""
from __future__ import annotations

import inspect
import numbers
import os
from collections.abc import Callable, Mapping
from typing import Any

import jpype
import numpy as np

from . import _arrays
from ._jvm import bridge, java

_LISTS = {"cells", "extent", "stretch", "at"}
"""Under these keys an array is a list of numbers, and not data on the grid."""


def table(keywords: Mapping[str, Any], path: tuple[str, ...] = ()) -> Any:
    """A Java map of the keywords that are not None."""
    entries = java("java.util.LinkedHashMap")()
    for key, value in keywords.items():
        if value is not None:
            entries.put(str(key), _value(value, (*path, str(key))))
    return entries


def _value(value: Any, path: tuple[str, ...]) -> Any:
    name = ".".join(path)
    if isinstance(value, str):
        return str(value)
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
        return jpype.JLong(int(value))
    if isinstance(value, numbers.Real):
        return jpype.JDouble(float(value))
    if isinstance(value, os.PathLike):
        file = os.path.abspath(value)
        return file if path[-1] in ("file", "scheme") else table({"file": file})
    if isinstance(value, Mapping):
        return table(_with_absolute_files(value), path)
    if isinstance(value, (list, tuple, range)):
        items = java("java.util.ArrayList")()
        for item in value:
            items.add(_value(item, path))
        return items
    if callable(value):
        foreign = java("org.poissonkit.cases.internal.toml.ForeignFunction")
        return jpype.JProxy(foreign, inst=_Function(value, name))
    array = _arrays.doubles(value, name)
    if array.ndim == 0 or _LISTS.intersection(path):
        return _value(array.tolist(), path)
    values = bridge("NumPyMemory").allocate(array.size, name)
    _arrays.into_java(array, values)
    return bridge("PythonCase").array(name, values, array.shape, _dimensions(value))


def _dimensions(array: Any) -> Any:
    """The names and coordinates of an xarray DataArray's dimensions. Other arrays have none."""
    named = java("java.util.LinkedHashMap")()
    for name in array.dims if hasattr(array, "coords") else ():
        given = np.asarray(array.coords[name] if name in array.coords else [])
        coordinates = given.tolist() if given.dtype.kind in "iuf" else []
        named.put(str(name), jpype.JArray(jpype.JDouble)(coordinates))
    return named


def _with_absolute_files(entries: Mapping[str, Any]) -> Mapping[str, Any]:
    """Java keeps the working folder that it started in, whatever os.chdir does."""
    file = entries.get("file")
    return {**entries, "file": os.path.abspath(file)} if isinstance(file, str) else entries


class _Function:
    """A vectorised function as Java's ForeignFunction. It is given flat arrays of one length."""

    def __init__(self, function: Callable[..., Any], name: str) -> None:
        self._function = function
        self._name = name
        self._parameters = _parameters(function, name)

    def parameters(self) -> Any:
        return jpype.JArray(jpype.JString)(self._parameters)

    def at(self, *arguments: float) -> float:
        used = arguments[: len(self._parameters)]
        return float(self._evaluate([np.array([float(number)]) for number in used], 1)[0])

    def sample(self, arguments: Any, into: Any) -> None:
        into[:] = self._evaluate([np.array(argument) for argument in arguments], len(into))

    def _evaluate(self, arguments: list[_arrays.Array], points: int) -> _arrays.Array:
        # It may be undefined outside the domain. The solver refuses any NaN that it needs.
        with np.errstate(all="ignore"):
            values = _arrays.doubles(self._function(*arguments), self._name)
        if values.shape not in ((), (points,)):
            raise ValueError(
                f"{self._name}: the function was given {points} points, and returned an array "
                f"of shape {values.shape}"
            )
        return np.full(points, values)


def _parameters(function: Callable[..., Any], name: str) -> list[str]:
    """The names of the parameters that need an argument."""
    if isinstance(function, np.ufunc):
        return [f"argument {number + 1}" for number in range(function.nin)]
    plain = function.pyfunc if isinstance(function, np.vectorize) else function
    try:
        parameters = inspect.signature(plain).parameters.values()
    except ValueError:
        parameters = None
    if parameters is None or any(p.kind == p.VAR_POSITIONAL for p in parameters):
        raise TypeError(f"{name}: name the function's parameters, as in lambda x, y: f(x, y)")
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    return [p.name for p in positional if p.default is p.empty]
