"""Every kind of data gives the answer of the plain array, or a clear error."""
import functools

import numpy as np
import pytest
import xarray

import poissonkit as pk
from poissonkit import _arrays

BOX = [(0, 1), (-1, 2), (0.5, 1.2)]
PLANE = dict(extent=BOX[:2], cells=(12, 17))


def discrete_laplacian(u, extent):
    """central2 on cells with no flux, so that u itself is the answer."""
    total = np.zeros(u.shape)
    for axis, (low, high) in enumerate(extent):
        padded = np.pad(u, [(int(a == axis),) * 2 for a in range(u.ndim)], mode="edge")
        total += np.diff(padded, 2, axis) * (u.shape[axis] / (high - low)) ** 2
    return total


def read_only(array):
    array.flags.writeable = False
    return array


ORDERS = {
    "C": np.ascontiguousarray,
    "Fortran": np.asfortranarray,
    "reversed": lambda a: a[::-1].copy()[::-1],
    "strided": lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
    "rolled": lambda a: np.moveaxis(np.moveaxis(a, 0, -1).copy(), -1, 0),
}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("shape", [(9,), (5, 300), (131, 3, 259), (4, 1, 7)])
def test_arrays_of_any_order_go_in_and_out(shape, order):
    u = np.random.default_rng(1).standard_normal(shape)
    keywords = dict(extent=BOX[: u.ndim], layout="cells", boundary="NN", lambda_=-2)
    f = read_only(ORDERS[order](discrete_laplacian(u, BOX[: u.ndim]) - 2 * u))
    np.testing.assert_allclose(pk.solve(f, **keywords).u, u, atol=1e-9)
    out = ORDERS[order](np.zeros(shape))
    with pk.plan(shape, **keywords) as solver:
        assert solver.solve(f, out=out).u is out
    np.testing.assert_allclose(out, u, atol=1e-9)


@pytest.mark.parametrize("order", ["C", "Fortran"])
@pytest.mark.parametrize("limit", [20, 100])
def test_an_array_beyond_one_buffer_goes_in_parts(monkeypatch, order, limit):
    monkeypatch.setattr(_arrays, "_MOST_VALUES", limit)
    test_arrays_of_any_order_go_in_and_out((7, 5, 6), order)


@pytest.mark.parametrize("kind", ["?", "u1", "i8", "f2", "f4", ">f8", "g"])
def test_any_real_type(kind):
    f = np.random.default_rng(2).integers(0, 2, (13, 18))
    expected = pk.solve(f.astype(float), boundary="DD", **PLANE).u
    np.testing.assert_array_equal(pk.solve(f.astype(kind), boundary="DD", **PLANE).u, expected)


def test_numbers_formulas_lists_functions_and_files_agree(tmp_path, monkeypatch):
    solve = functools.partial(pk.solve, boundary="DN,ND", **PLANE)
    expected = solve("exp(x) * y")
    x, y = np.meshgrid(*expected.coordinates, indexing="ij")
    np.save(tmp_path / "f.npy", np.exp(x) * y)
    monkeypatch.chdir(tmp_path)
    for rhs in [
        np.exp(x) * y,
        (np.exp(x) * y).tolist(),
        (np.exp(x) * y)[None],
        lambda x, y: np.exp(x) * y,
        lambda y, x, scale=1: scale * np.exp(x) * y,
        lambda a, b: np.exp(a) * b,
        np.vectorize(lambda x, y: y * np.exp(x)),
        tmp_path / "f.npy",
        {"file": "f.npy"},
    ]:
        np.testing.assert_allclose(solve(rhs).u, expected.u, atol=1e-14)
    np.testing.assert_allclose(solve("a * y", define={"a": np.exp(x)}).u, expected.u, atol=1e-14)
    for constant in np.float32(2.5), np.array(2.5), lambda: 2.5:
        np.testing.assert_array_equal(solve(constant).u, solve(2.5).u)
    np.testing.assert_allclose(solve(np.hypot).u, solve("hypot(x, y)").u, atol=1e-14)


def test_data_on_faces_and_stretches():
    y = -1 + 3 * np.linspace(0, 1, 18) ** 2
    solution = pk.solve(
        4,
        stretch={"x": lambda s: (s + s**2) / 2, "y": y},
        boundary={
            "x_min": {"dirichlet": y**2},
            "x_max": {"dirichlet": lambda y: 1 + y**2},
            "y": {"dirichlet": lambda x, y: x**2 + y**2},
        },
        exact="x^2 + y^2",
        **PLANE,
    )
    np.testing.assert_allclose(solution.coordinates[1], y)
    assert solution.coordinates[0][6] == pytest.approx(0.375)
    assert solution.error["max"] < 1e-12


def test_functions_are_not_merely_sampled_on_the_grid():
    """A layer and a wall between the nodes are placed exactly."""
    layers = pk.solve(
        k=lambda x: np.where(x < 0.37, 1, 50),
        boundary={"x_min": {"dirichlet": 0}, "x_max": {"dirichlet": 1}, "y": "neumann"},
        **PLANE,
    )
    assert layers.fluxes()["x_max"] == pytest.approx(3 / (0.37 + 0.63 / 50), rel=1e-10)
    disc = pk.solve(
        4,
        domain={"level_set": lambda x, y: np.hypot(x - 0.5, y) - 0.43, "dirichlet": 0.43**2},
        exact="(x - 0.5)^2 + y^2",
        **PLANE,
    )
    assert disc.error["max"] < 1e-12
    assert np.isnan(disc.u[0, 0])


def test_a_material_is_asked_for_whole_lines_and_shows_a_thin_film():
    calls = []

    def k(y):
        calls.append(len(y))
        return np.where(abs(y - 0.31) < 1e-3, 1e-3, 1)

    walls = {"y_min": {"dirichlet": 0}, "y_max": {"dirichlet": 1}, "x": "neumann"}
    flux = pk.solve(k=k, boundary=walls, **PLANE).fluxes()["y_max"]
    assert flux == pytest.approx(1 / (2.998 + 2), rel=1e-9)
    assert len(calls) < sum(calls) / 5


def test_the_labels_of_an_xarray_decide_order_and_direction():
    lat, lon = np.linspace(-90, 90, 13, dtype=np.float32), np.arange(0, 360, 24)
    f = np.random.default_rng(3).standard_normal((13, 15))
    globe = dict(coordinates="spherical", lat=(-90, 90), lon=(0, 360), lambda_=-1)
    labelled = xarray.DataArray(f, {"latitude": lat, "longitude": (lon + 180) % 360 - 180})
    labelled = labelled.sortby("longitude")[::-1].T.expand_dims(time=[np.datetime64("2020", "ns")])
    np.testing.assert_array_equal(pk.solve(labelled, **globe).u, pk.solve(f, **globe).u)
    with pytest.raises(ValueError, match="rhs: .* is not on the grid"):
        pk.solve(labelled.assign_coords(longitude=labelled.longitude + 5), **globe)


def test_a_masked_array_hides_its_fill_value():
    f = np.ma.masked_greater(np.r_[1.0, 1, 1, 9e36, 1, 1], 2)
    with pytest.raises(ValueError, match="NaN"):
        pk.solve(f, extent=(0, 1), boundary="DD")


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_a_periodic_end_may_be_repeated(kind):
    f = np.sin(2 * np.pi * np.linspace(0, 1, 21, dtype=kind) + 1)
    keywords = dict(extent=(0, 1), boundary="PP", lambda_=-1)
    expected = pk.solve(f[:-1], **keywords).u
    np.testing.assert_array_equal(pk.solve(f, cells=20, **keywords).u, expected)
    with pytest.raises(ValueError, match="rhs has equal ends"):
        pk.solve(f, **keywords)
    with pytest.raises(ValueError, match="rhs: .* the two ends differ"):
        pk.solve(np.arange(21), cells=20, **keywords)


@pytest.mark.parametrize(
    "keywords, kind, message",
    [
        (dict(rhs=np.ones((18, 13))), ValueError, r"^rhs: the shape is \(18, 13\).*transposed"),
        (dict(rhs=np.ones((13, 18), complex)), TypeError, "rhs: expected real numbers"),
        (dict(rhs=np.ones((0, 3))), ValueError, r"rhs: the shape is \(0, 3\)"),
        (dict(rhs="sin(x"), ValueError, "^equation.rhs: "),
        (dict(rhs=lambda x, z: x), ValueError, r"the function takes \(x, z\)"),
        (dict(rhs=lambda s: s), ValueError, "name its parameters after x, y or t"),
        (dict(rhs=lambda *x: 1), TypeError, "name the function's parameters"),
        (dict(rhs=lambda x, y, t: t), ValueError, "depends on t"),
        (dict(rhs=lambda x: x[:3]), ValueError, r"returned an array of shape \(3,\)"),
        (dict(rhs=lambda x: {}["own"]), KeyError, "own"),
        (dict(k=lambda x: {}["own"]), KeyError, "own"),
        (dict(rhs=float("nan")), ValueError, "finite"),
        (dict(shceme="ccd6"), ValueError, "unknown keyword 'shceme'; did you mean 'scheme'"),
        (dict(dt=0.1), ValueError, "step = 0.01"),
        (dict(level_set="x"), ValueError, "belongs in the dictionary domain"),
        (dict(scheme="compact5"), ValueError, "method.scheme: unknown scheme"),
        (dict(scheme="compact4", k="1 + x"), pk.UnsupportedProblemError, "compact4"),
        (dict(scheme=("Dx +", "1")), ValueError, "^scheme.left: "),
        (dict(boundary="DD,NX"), ValueError, "^boundary: 'NX' is no pair"),
        (dict(boundary={"x_mn": "neumann"}), ValueError, "did you mean 'x_min'"),
        (dict(boundary=None), ValueError, "x_min"),
        (dict(extent=None), ValueError, "the box is missing"),
        (dict(extent=[(1, 0), (0, 1)]), ValueError, "^extent: "),
        (dict(coordinates="cylindrical"), ValueError, "name each axis"),
        (dict(cells=10**5), pk.UnsupportedProblemError, "cannot hold"),
        (dict(threads=0), ValueError, "thread"),
    ],
)
def test_bad_input(keywords, kind, message):
    with pytest.raises(kind, match=message):
        pk.solve(**{**PLANE, "boundary": "DD", **keywords})
