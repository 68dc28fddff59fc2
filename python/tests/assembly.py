"""central2 and compact4 on nodes, assembled from the manual's formulas with SciPy alone."""
from functools import reduce
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse import linalg


def second_difference(cells, h, periodic):
    """D on all the nodes of an axis. The rows of two walls are never used."""
    nodes = cells if periodic else cells + 1
    d = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (nodes, nodes), format="lil")
    if periodic:
        d[0, -1] = d[-1, 0] = 1
    return d.tocsr() / h**2


def solve(scheme, f, g, extent, cells, periodic=False, lambda_=0.0):
    """The nodes, and u from (L + lambda M) u = M f, with u = g on any walls."""
    spacings = [(high - low) / n for (low, high), n in zip(extent, cells)]
    lines = [second_difference(n, h, periodic) for n, h in zip(cells, spacings)]
    sizes = [line.shape[0] for line in lines]
    axes = [low + h * np.arange(n) for (low, _), h, n in zip(extent, spacings, sizes)]
    nodes = np.meshgrid(*axes, indexing="ij")

    def along(axis):
        factors = [lines[a] if a == axis else sparse.identity(n) for a, n in enumerate(sizes)]
        return reduce(sparse.kron, factors).tocsr()

    d = [along(axis) for axis in range(len(cells))]
    left, right = sum(d), sparse.identity(d[0].shape[0])
    if scheme == "compact4":
        a = [h**2 / 12 for h in spacings]
        left += sum((a[i] + a[j]) * d[i] @ d[j] for i, j in combinations(range(len(d)), 2))
        right = right + sum(weight * difference for weight, difference in zip(a, d))
    matrix = (left + lambda_ * right).tocsr()

    unknown = np.zeros(sizes, dtype=bool)
    unknown[(slice(None) if periodic else slice(1, -1),) * len(cells)] = True
    unknown = unknown.ravel()
    u = np.where(unknown, 0, g(*nodes).ravel())
    b = (right @ f(*nodes).ravel() - matrix @ u)[unknown]
    inner = -matrix[unknown][:, unknown]
    # Each pass gains five digits, which is the default tolerance of conjugate gradients.
    for _ in range(3):
        residual = -b - inner @ u[unknown]
        residual -= residual.mean() if periodic and lambda_ == 0 else 0
        u[unknown] += linalg.cg(inner, residual, atol=0)[0]
    return nodes, u.reshape(sizes)


def exponential(x, y, z):
    return np.exp(x + 2 * y + 3 * z)


def rational_source(x, y, z):
    q = 1 + x + y**2
    return z * ((2 + 8 * y**2) / q**3 - 2 / q**2)


def sinusoid(x, y, z):
    return np.sin(x) * np.cos(y) * np.sin(z) / 3


# Each has u, f, the length of its cube, and whether that is periodic.
PROBLEMS = {
    "cao-gao-exponential": (exponential, lambda *x: 14 * exponential(*x), 1, False),
    "cao-gao-rational": (lambda x, y, z: z / (1 + x + y**2), rational_source, 1, False),
    "wu-sinusoid": (sinusoid, lambda *x: -3 * sinusoid(*x), 2 * np.pi, True),
}


def error(problem, scheme, cells):
    exact, f, length, periodic = PROBLEMS[problem]
    nodes, u = solve(scheme, f, exact, [(0, length)] * 3, [cells] * 3, periodic)
    return np.abs(u - exact(*nodes)).max()


def table():
    """The maximum errors, as docs/verification.md shows them."""
    rows = ["| Problem | Scheme | 16 | 32 | 64 |", "|---|---|---|---|---|"]
    for problem in PROBLEMS:
        for scheme in "central2", "compact4":
            errors = " | ".join(f"{error(problem, scheme, n):.3e}" for n in (16, 32, 64))
            rows.append(f"| `{problem}` | `{scheme}` | {errors} |")
    return "\n".join(rows)


if __name__ == "__main__":
    print(table())
