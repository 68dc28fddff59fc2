"""The input of the benchmark "files", and the check of its two outputs.

arrays.py noise CELLS F.npy
arrays.py compare U.npy V.npy
"""
import sys

import numpy as np


def noise(cells: int, path: str) -> None:
    """Saves random numbers of zero mean, in NumPy's usual order."""
    f = np.random.default_rng(1).standard_normal((cells,) * 3)
    np.save(path, f - f.mean())


def compare(first: str, second: str) -> None:
    """Exits with 1 unless two solutions agree to round-off."""
    u, v = np.load(first), np.load(second)
    miss = np.abs(u - v).max() / np.abs(v).max()
    if not miss < 1e-11:
        sys.exit(f"wrong answer: the solutions differ by {miss:.1e}")


if sys.argv[1] == "noise":
    noise(int(sys.argv[2]), sys.argv[3])
else:
    compare(sys.argv[2], sys.argv[3])
