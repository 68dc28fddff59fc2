"""Solves, plans, time steps, case files and studies."""
import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import poissonkit as pk

PLANE = dict(extent=[(0, 1), (-1, 0.5)])
WIDE = pk.Stencil("Dx + Dy + Dz - (hx^2*Dx^2 + hy^2*Dy^2 + hz^2*Dz^2)/12", "1", "wide")


def test_what_is_read_off_a_solution(tmp_path):
    solution = pk.solve(exact="x^2 + 3*x*y", cells=(9, 14), boundary="DN,ND", **PLANE)
    x, y = np.meshgrid(*solution.coordinates, indexing="ij")
    assert (solution.scheme, solution.backend, solution.time) == ("central2", "spectral", None)
    assert solution.residual < 1e-13 and solution.error["max"] < 1e-13
    np.testing.assert_allclose(solution, x**2 + 3 * x * y, atol=1e-13)
    np.testing.assert_allclose(solution.gradient(), np.dstack([2 * x + 3 * y, 3 * x]), atol=1e-11)
    u, gradient = solution.probe(0.3, 0.2)
    np.testing.assert_allclose([u, *gradient], [0.27, 1.2, 0.9])
    assert solution.fluxes()["x_max"] == pytest.approx(1.875)
    solution.save(tmp_path / "u.npy")
    np.testing.assert_array_equal(np.load(tmp_path / "u.npy"), solution.u)
    copy = pickle.loads(pickle.dumps(solution))
    np.testing.assert_array_equal(copy.u, solution.u)
    with pytest.raises(RuntimeError, match="pickled"):
        copy.gradient()


def test_a_floating_conductor_in_a_uniform_field_takes_its_centres_potential():
    solution = pk.solve(
        cells=(40, 60),
        boundary={"x": {"dirichlet": "x"}, "y": "neumann"},
        body=[{"name": "rod", "level_set": "hypot(x - 0.5, y) - 0.2", "floating": 0}],
        **PLANE,
    )
    assert solution.floating() == {"rod": pytest.approx(0.5)}


def test_curved_coordinates_name_the_parameters_of_a_function():
    solution = pk.solve(
        coordinates="cylindrical",
        r=(0, 1),
        theta=(0, 2 * np.pi),
        cells=(32, 128),
        boundary={"r_max": {"dirichlet": lambda theta: np.sin(theta + 1)}},
    )
    r, theta = np.meshgrid(*solution.coordinates, indexing="ij")
    np.testing.assert_allclose(solution.u, r * np.sin(theta + 1), atol=1e-4)


def test_a_warning_points_at_the_caller():
    with pytest.warns(pk.PoissonWarning) as caught:
        solution = pk.solve(3, boundary="neumann", **PLANE)
    assert [str(warning.message) for warning in caught] == solution.warnings
    assert caught[0].filename == __file__
    assert solution.defect == pytest.approx(3)


def test_a_source_that_the_grid_misses_is_reported_unless_a_body_hides_it():
    peak = "1 + 1e6*exp(-((x - 0.515)^2 + (y + 0.213)^2)/1e-6)"
    keywords = dict(rhs=peak, boundary="DD", **PLANE)
    with pytest.warns(pk.PoissonWarning, match="0.51"):
        pk.solve(**keywords)
    assert not pk.solve(body={"level_set": "hypot(x - 0.5, y + 0.2) - 0.2"}, **keywords).warnings


def test_a_plan_takes_new_data():
    walls = {"x": {"dirichlet": 0}, "y_min": "neumann"}
    walls["y_max"] = [{"where": "x < 0.4", "dirichlet": 1}, "neumann"]
    keywords = dict(cells=(10, 13), lambda_=-1, **PLANE)
    changed = {"x_max": {"dirichlet": np.arange(14)}}
    with pk.plan(rhs="x", boundary=walls, **keywords) as solver:
        assert solver.shape == (11, 14)
        for given, rhs, boundary in [
            (dict(rhs=lambda y: y, boundary=changed), "y", {**walls, **changed}),
            (dict(rhs=np.ones(solver.shape)), 1, walls),
            ({}, "x", walls),
        ]:
            expected = pk.solve(rhs, boundary=boundary, **keywords).u
            np.testing.assert_allclose(solver.solve(**given).u, expected, atol=1e-11)
        with pytest.raises(ValueError, match="without a new plan"):
            solver.solve(boundary={"x_min": "neumann"})
        with pytest.raises(ValueError, match="periodic"):
            solver.solve(boundary={"x": "periodic"})
        with pytest.raises(ValueError, match="transposed"):
            solver.solve(np.ones((14, 11)))
        with pytest.raises(TypeError, match="float64"):
            solver.solve(out=np.ones((11, 14), np.float32))
    with pytest.raises(ValueError, match="closed"):
        solver.solve()


def test_a_plan_ignores_what_lies_outside_a_flux_wall_and_gains_from_a_guess():
    keywords = dict(
        domain={"level_set": "hypot(x - 0.5, y + 0.2) - 0.41", "neumann": 0},
        lambda_=-1,
        backend="multigrid",
        tolerance=1e-10,
        **PLANE,
    )
    x, y = np.meshgrid(np.linspace(0, 1, 61), np.linspace(-1, 0.5, 91), indexing="ij")
    f = np.where(np.hypot(x - 0.5, y + 0.2) < 0.41, x + y, 1e9)
    with pk.plan(f.shape, **keywords) as solver:
        first = solver.solve(f)
        np.testing.assert_allclose(first.u, pk.solve("x + y", cells=(60, 90), **keywords).u, 1e-3)
        again = solver.solve(f, guess=first.u)
        np.testing.assert_allclose(again.u, first.u, atol=1e-8)
        assert again.iterations < first.iterations / 2


def test_an_overwritten_solution_refuses_to_be_read():
    with pk.plan((8, 9), boundary="DD", **PLANE) as solver:
        first, second = solver.solve(1), solver.solve(2)
    np.testing.assert_allclose(second.u, 2 * first.u)
    assert second.residual < 1e-13
    with pytest.raises(RuntimeError, match="overwritten"):
        first.fluxes()


def test_threads_may_share_a_plan():
    with pk.plan((60, 70), boundary="DD", **PLANE) as solver, ThreadPoolExecutor(4) as pool:
        unit = solver.solve(1).u
        solved = pool.map(lambda n: solver.solve(np.full(solver.shape, n)).u, range(40))
        for n, u in enumerate(solved):
            np.testing.assert_allclose(u, n * unit, atol=1e-12)


def test_time_steps():
    x, y = np.meshgrid(np.linspace(0, 1, 12), np.linspace(-1, 0.5, 9), indexing="ij")
    keywords = dict(
        step=0.03,
        diffusivity=0.5,
        source=lambda x, t: x - 1,
        boundary={"all": {"dirichlet": lambda x, y, t: y**2 + x * t}},
        **PLANE,
    )
    with pk.heat(y**2, **keywords) as stepper:
        start, later = stepper.step(0), stepper.step(2)
        np.testing.assert_allclose(start.u, y**2)
        np.testing.assert_allclose(later.u, y**2 + 0.06 * x, atol=1e-12)
        end = stepper.advance_to(0.1)
        assert (stepper.time, end.time, end.iterations) == (0.1, 0.1, 4)
        assert sum(end.fluxes().values()) == pytest.approx(1.5)
        with pytest.raises(ValueError, match="not before"):
            stepper.advance_to(0)
    at_once = pk.solve(initial=y**2, end=0.1, **keywords)
    np.testing.assert_allclose(at_once.u, y**2 + 0.1 * x, atol=1e-12)
    with pytest.raises(ValueError, match="time step is missing"):
        pk.heat(0, boundary="DD", **PLANE)


def test_keywords_override_a_case_file(tmp_path):
    file = tmp_path / "rod.toml"
    np.save(tmp_path / "f.npy", np.full(11, 2))
    file.write_text(
        """
        [define]
        T = 3
        [grid]
        x = [0, 1]
        [equation]
        RHS = { file = "f.npy" }
        [boundary]
        x_min = { dirichlet = 0 }
        x_max = { dirichlet = "T" }
        """
    )
    case = pickle.loads(pickle.dumps(pk.load(file)))
    x = np.linspace(0, 1, 11)
    np.testing.assert_allclose(pk.solve(case).u, x**2 + 2 * x)
    np.testing.assert_allclose(pk.solve(str(file)).u, x**2 + 2 * x)
    np.testing.assert_allclose(pk.plan(case).solve().u, x**2 + 2 * x)
    np.testing.assert_allclose(pk.solve(case, define={"T": 1}).u, x**2)
    np.testing.assert_allclose(pk.solve(case, rhs=0, cells=3).u, [0, 1, 2, 3])
    np.testing.assert_allclose(pk.solve(case, boundary={"all": {"dirichlet": "x"}}).u, x**2)
    with pytest.raises(ValueError, match=r"rod.toml, line 7, equation.RHS: .* shape is \(11,\)"):
        pk.solve(case, cells=4)
    with pytest.raises(FileNotFoundError):
        pk.load(tmp_path / "none.toml")


def test_a_stencil_of_two_strings_converges():
    study = pk.converge(
        exact="exp(x) * sin(2*x + 3*y)",
        boundary="DN,ND",
        scheme=(WIDE.left, WIDE.right),
        cells=[(20, 30), (40, 60), (80, 120)],
        **PLANE,
    )
    assert json.loads(json.dumps(study)) == study
    assert [run["cells"] for run in study["runs"]] == [[20, 30], [40, 60], [80, 120]]
    assert study["runs"][-1]["order"]["max"] == pytest.approx(4, abs=0.3)


def test_a_case_with_arrays_converges_on_grids_that_nest():
    x, y = np.meshgrid(np.linspace(0, 1, 65), np.linspace(-1, 0.5, 97), indexing="ij")
    study = pk.converge(np.sin(np.pi * x) * np.sin(np.pi * (y + 1) / 1.5), boundary="DD", **PLANE)
    assert study["runs"][-1]["order"]["rms"] == pytest.approx(2, abs=0.1)


def test_a_comparison_ranks_methods():
    study = pk.compare(
        exact="exp(x) * sin(2*x + 3*y)",
        scheme=["central2", WIDE],
        closure="taylor",
        backend="spectral",
        target=1e-4,
        **PLANE,
    )
    cells = {entry["scheme"]: entry["cells"][0] for entry in study["ranking"]}
    assert cells["wide"] < cells["central2"]
    assert all(entry["error"]["max"] <= 1e-4 for entry in study["ranking"])
