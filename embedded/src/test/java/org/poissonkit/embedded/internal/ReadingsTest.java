package org.poissonkit.embedded.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.embedded.internal.MaterialsTest.error;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Domain;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Readings;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;

/** Probes, gradients, fluxes and point sources, against closed forms. */
class ReadingsTest {
  private static final Methods METHODS = Methods.discover();
  private static final SpaceFunction U = (x, y, z) -> Math.exp(x) * Math.sin(2 * y + 0.3);
  private static final SpaceFunction UY = (x, y, z) -> 2 * Math.exp(x) * Math.cos(2 * y + 0.3);

  private static Readings read(Problem.Builder problem, String scheme) {
    try (Solver solver = METHODS.plan(problem.build(), scheme)) {
      return solver.solve().readings();
    }
  }

  private static Problem.Builder smooth(Layout layout, int n) {
    return Problem.on(
            Grid.of(layout, List.of(Axis.uniform(0, 1, n), Axis.uniform(0, 1.2, n + n / 4))))
        .lambda(-2)
        .rhs((x, y, z) -> -5 * U.at(x, y, z));
  }

  /**
   * The errors of a probe's value and slope, of the gradient, and of a Dirichlet and a Neumann
   * face's flux.
   */
  private static double[] boxErrors(String scheme, Layout layout, int n) {
    Readings readings =
        read(
            smooth(layout, n)
                .boundary(Face.Y_MAX, Condition.neumann(UY))
                .otherBoundaries(Condition.dirichlet(U)),
            scheme);
    Readings.Probe probe = readings.probe(0.75, 0.6);
    return new double[] {
      Math.abs(probe.u() - U.at(0.75, 0.6, 0)),
      Math.abs(readings.probe(0.25, 0).gradient().get(1) - UY.at(0.25, 0, 0)),
      error(
          readings.gradient().get(1),
          (x, y, z) -> Math.abs(x - 0.5) < 0.3 ? UY.at(x, y, z) : Double.NaN),
      Math.abs(readings.fluxes().get("y_min") + 2 * (Math.E - 1) * Math.cos(0.3)),
      Math.abs(readings.fluxes().get("y_max") - 2 * (Math.E - 1) * Math.cos(2.7))
    };
  }

  @ParameterizedTest
  @CsvSource({
    "central2, NODES, 2",
    "central2, CELLS, 2",
    "compact4, NODES, 4",
    "compact4, CELLS, 4"
  })
  void readingsOnABoxHaveTheSchemesOrder(String scheme, Layout layout, int order) {
    double[] coarse = boxErrors(scheme, layout, 16);
    double[] fine = boxErrors(scheme, layout, 64);
    for (int n = 0; n < coarse.length; n++) {
      assertThat(Math.log(coarse[n] / fine[n]) / Math.log(4))
          .as("reading %d", n)
          .isGreaterThan(order - 0.4);
    }
  }

  private static double[] discErrors(String scheme, int n) {
    Readings readings =
        read(
            smooth(Layout.NODES, n).domain(Domain.ball(0.43, 0.5, 0.6), Condition.dirichlet(U)),
            scheme);
    double slope = 0;
    double flux = 0;
    for (int step = 0; step < 60; step++) {
      double cos = Math.cos(step * Math.PI / 30);
      double sin = Math.sin(step * Math.PI / 30);
      double x = 0.5 + 0.43 * cos;
      double y = 0.6 + 0.43 * sin;
      slope = Math.max(slope, Math.abs(readings.probe(x, y).gradient().get(1) - UY.at(x, y, 0)));
      flux += (cos * U.at(x, y, 0) + sin * UY.at(x, y, 0)) * 0.43 * Math.PI / 30;
    }
    return new double[] {
      slope, error(readings.gradient().get(1), UY), Math.abs(readings.fluxes().get("domain") - flux)
    };
  }

  @Test
  void shortleyWellerIsOfSecondOrderUpToACurvedWall() {
    double[] coarse = discErrors("shortley-weller", 32);
    double[] fine = discErrors("shortley-weller", 128);
    assertThat(coarse[0] / fine[0]).isGreaterThan(11);
    assertThat(coarse[1] / fine[1]).isGreaterThan(11);
    assertThat(fine[2]).isLessThan(1e-3);
  }

  @Test
  void cutCellHasTheFluxOfACurvedWallAndItsSlopeToAPercent() {
    double[] errors = discErrors("cut-cell", 128);
    assertThat(errors[0]).isLessThan(0.03);
    assertThat(errors[1]).isLessThan(0.03);
    assertThat(errors[2]).isLessThan(1e-3);
  }

  @Test
  void aProbeDoesNotLookThroughAThinPlate() {
    Grid grid = Grid.nodes(Axis.uniform(0, 1, 10), Axis.uniform(0, 1, 8).periodic());
    Readings readings =
        read(
            Problem.on(grid)
                .body(
                    "plate",
                    Domain.box(new double[] {0.52}, new double[] {0.54}),
                    Condition.dirichlet(1))
                .otherBoundaries(Condition.dirichlet(0)),
            "shortley-weller");
    assertThat(readings.probe(0.515, 0.99).gradient().get(0)).isCloseTo(1 / 0.52, within(1e-7));
    assertThat(readings.probe(0.545, 0.01).gradient().get(0)).isCloseTo(-1 / 0.46, within(1e-7));
    assertThat(readings.fluxes().get("plate")).isCloseTo(1 / 0.52 + 1 / 0.46, within(1e-12));
    assertThatThrownBy(() -> readings.probe(0.53, 0.5))
        .hasMessage("the probe at (x = 0.53, y = 0.5) lies outside the domain");
  }

  private static double pointError(String scheme, Layout layout, int n) {
    // The source lies a third of the way across a cell on both grids, as the error depends on that.
    double[] at = {10.0 / 36, 20.0 / 36, 16.0 / 36};
    SpaceFunction green =
        (x, y, z) ->
            -3
                / (4
                    * Math.PI
                    * Math.sqrt(
                        Math.pow(x - at[0], 2) + Math.pow(y - at[1], 2) + Math.pow(z - at[2], 2)));
    Grid grid = Grid.of(layout, Collections.nCopies(3, Axis.uniform(0, 1, n)));
    try (Solver solver =
        METHODS.plan(
            Problem.on(grid).point(3, at).otherBoundaries(Condition.dirichlet(green)).build(),
            scheme)) {
      Solution solution = solver.solve();
      assertThat(solution.readings().fluxes().values().stream().mapToDouble(f -> f).sum())
          .isCloseTo(3, within(1e-9));
      return error(solution.u(), (x, y, z) -> x > 0.7 ? green.at(x, y, z) : Double.NaN);
    }
  }

  @ParameterizedTest
  @CsvSource({"central2, NODES", "cut-cell, CELLS"})
  void aPointSourceMatchesItsGreensFunctionAtSecondOrder(String scheme, Layout layout) {
    assertThat(pointError(scheme, layout, 12) / pointError(scheme, layout, 48)).isGreaterThan(12);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.3", "0.5, 0.385", "0.93, 0.99"})
  void aPointSourceBesideAWallLosesNothing(double x, double y) {
    for (Condition wall : List.of(Condition.dirichlet(0), Condition.neumann(0))) {
      Readings readings =
          read(
              Problem.on(Grid.nodes(Axis.uniform(0, 1, 15), Axis.uniform(0, 1, 13)))
                  .rhs(SpaceFunction.constant(0))
                  .point(-2, x, y)
                  .body("ball", Domain.ball(0.2, 0.5, 0.6), wall)
                  .otherBoundaries(Condition.dirichlet(0)),
              "cut-cell");
      assertThat(readings.fluxes().values().stream().mapToDouble(f -> f).sum())
          .isCloseTo(-2, within(1e-12));
    }
  }

  @Test
  void aSchemeOfHighOrderWarnsOfAPointSource() {
    try (Solver solver =
        METHODS.plan(
            smooth(Layout.NODES, 32)
                .point(1, 0.5, 0.5)
                .otherBoundaries(Condition.dirichlet(0))
                .build(),
            "compact4")) {
      assertThat(solver.solve().warnings()).singleElement().asString().contains("second order");
    }
  }
}
