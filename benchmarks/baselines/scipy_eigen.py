"""LAPACK's eigenvectors of one axis: scipy_eigen.py stretched|ccd6 CELLS

The axis is the unit interval, with a Dirichlet wall at 0 and a Neumann wall at 1. Prints the
seconds of the one call that finds all eigenvalues and vectors, as JSON. It fails unless the least
eigenvalue is near (π/2)².
"""
import json
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import eig, eigh_tridiagonal, solve

Array = NDArray[np.float64]


def stretched(cells: int) -> tuple[float, Array]:
    """The second difference on cells with the tanh stretch of DenseAxes, made symmetric."""
    faces = np.tanh(4 * (np.linspace(0, 1, cells + 1) - 0.5)) / (2 * np.tanh(2))
    widths = np.diff(faces)
    links = 2 / (widths[:-1] + widths[1:])
    diagonal = (np.append(2 / widths[0], links) + np.append(links, 0)) / widths
    beside = -links / np.sqrt(widths[:-1] * widths[1:])
    start = time.perf_counter()
    values, _ = eigh_tridiagonal(diagonal, beside)
    return time.perf_counter() - start, values


def banded(cells: int, inside: list[int], second: list[int], low: list[int],
           high: list[int]) -> Array:
    """Five diagonals, and two special rows at each wall that are counted from that wall."""
    matrix = np.zeros((cells, cells))
    for row in range(2, cells - 2):
        matrix[row, row - 2:row + 3] = inside
    matrix[:2, :4] = [low, second]
    matrix[::-1, ::-1][:2, :4] = [high, second]
    return matrix


def ccd6(cells: int) -> tuple[float, Array]:
    """The dense operator M⁻¹S, with the rows of CondensedLine."""
    mass = banded(cells, [5, 424, 2022, 424, 5], [1, 9, -9, -1],
                  [245, 182, -7, 0], [2590, 10699, 1951, 0])
    stiffness = banded(cells, [204, 2064, -4536, 2064, 204], [12, -36, 36, -12],
                       [-1008, 84, 168, -12], [11619, -23937, 11577, 741])
    operator = solve(mass, stiffness) * cells ** 2
    start = time.perf_counter()
    values, _ = eig(operator)
    return time.perf_counter() - start, np.abs(values)


def main() -> None:
    seconds, values = {"stretched": stretched, "ccd6": ccd6}[sys.argv[1]](int(sys.argv[2]))
    if not abs(values.min() / (np.pi / 2) ** 2 - 1) < 1e-4:
        sys.exit(f"wrong least eigenvalue: {values.min()}")
    print(json.dumps({"seconds": seconds}))


if __name__ == "__main__":
    main()
