"""PoissonKit and its manual against an assembly that shares no code with them."""
import assembly
import numpy as np
import pytest

import poissonkit as pk


def test_the_manuals_computed_figures(checkout):
    page = (checkout / "docs" / "verification.md").read_text()
    shown = page.split("<!-- computed -->")[1].split("<!-- end of computed -->")[0]
    assert shown.strip() == assembly.table()


@pytest.mark.parametrize("scheme", ["central2", "compact4"])
@pytest.mark.parametrize("cells", [(13,), (11, 17), (7, 9, 12)])
@pytest.mark.parametrize("periodic", [False, True])
def test_the_same_equations_are_solved(scheme, cells, periodic):
    extent = [(-0.3, 1), (2, 2.7), (0, 3)][: len(cells)]

    def f(*x):
        return np.cos(sum((axis + 2) * along for axis, along in enumerate(x)))

    def g(*x):
        return 1 + sum(np.sin(along + axis) for axis, along in enumerate(x))

    nodes, u = assembly.solve(scheme, f, g, extent, cells, periodic, lambda_=-3)
    walls = " + ".join(["1", "sin(x)", "sin(y + 1)", "sin(z + 2)"][: 1 + len(cells)])
    boundary = "periodic" if periodic else {"all": {"dirichlet": walls}}
    solution = pk.solve(f(*nodes), extent=extent, boundary=boundary, scheme=scheme, lambda_=-3)
    np.testing.assert_allclose(solution.u, u, rtol=0, atol=1e-12)
