"""Copies between NumPy's arrays and Java's, which are flat and have their first index fastest."""
from __future__ import annotations

import ctypes
from typing import Any

import jpype.nio
import numpy as np
from numpy.typing import NDArray

from ._jvm import bridge

Array = NDArray[np.float64]

_MOST_VALUES = (2**31 - 1) // 8
"""What one Java buffer can address."""


def doubles(values: Any, name: str) -> Array:
    """Any real array as doubles. What a masked array hides becomes NaN."""
    array = np.asanyarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name}: expected real numbers, not {array.dtype} values")
    converted = array.astype(np.float64, copy=False)
    # Asking numpy.ma would import it, which takes longer than a small solve.
    return np.asarray(converted.filled(np.nan) if hasattr(converted, "filled") else converted)


def shape_of(field: Any) -> tuple[int, ...]:
    """That of a Java field."""
    return tuple(int(points) for points in bridge("PythonSolution").shape(field))


def into_java(array: Array, java_array: Any) -> None:
    """Fills a Java array of the same size."""
    _copy(array if _is_direct(array) else np.asfortranarray(array), java_array, into_java=True)


def from_java(java_array: Any, out: Array) -> Array:
    """Fills an array of the same size, and returns it."""
    if _is_direct(out):
        _copy(out, java_array, into_java=False)
    else:
        out[...] = from_java(java_array, np.empty(out.shape, order="F"))
    return out


def _is_direct(array: Array) -> bool:
    """Whether Java can work on the array's own memory."""
    if array.flags.f_contiguous:
        return True
    squeezed = array.squeeze()
    return array.flags.c_contiguous and squeezed.ndim <= 3 and squeezed[0].size <= _MOST_VALUES


def _copy(array: Array, java_array: Any, into_java: bool) -> None:
    if array.flags.f_contiguous:
        nx, ny, nz = array.size, 1, 1
    else:
        shape = array.squeeze().shape
        nx, ny, nz = shape if len(shape) == 3 else (shape[0], 1, shape[1])
    rows = _MOST_VALUES // (ny * nz)
    for first in range(0, nx, rows):
        # A view by address works on a read-only array, and does not keep the array alive until
        # Java next collects its garbage. Java uses it only during this call.
        memory = (ctypes.c_double * (min(rows, nx - first) * ny * nz)).from_address(
            array.ctypes.data + 8 * first * ny * nz
        )
        part = jpype.nio.convertToDirectBuffer(memory)
        bridge("NumPyMemory").copy(part, java_array, into_java, first, nx, ny, nz)
