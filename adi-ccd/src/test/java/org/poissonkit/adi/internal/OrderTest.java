package org.poissonkit.adi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.poissonkit.adi.internal.Wave.METHODS;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Field;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Integrator;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.api.Stepper;

/** Observed orders in the maximum norm, on mixed faces with non-zero data. */
class OrderTest {
  private static final double END = 0.5;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DN; 0",
        "ND; -2",
        "NN; 0",
        "PP; 0",
        "DN,ND; 0",
        "NN,PP; 0",
        "PP,DD; -2",
        "DN,PP,ND; 0",
        "ND,DD,NN; -2"
      })
  void ccd6AndItsGradientsAreOfSixthOrder(String walls, double lambda) {
    Wave wave = new Wave(walls);
    double[] coarse = steadyErrors(wave, 16, lambda);
    double[] fine = steadyErrors(wave, 32, lambda);
    for (int i = 0; i < fine.length; i++) {
      assertThat(Errors.order(coarse[i], fine[i]))
          .as(i == 0 ? "u" : "gradient " + (i - 1))
          .isGreaterThan(5.7);
    }
  }

  /** The error in u, and then in its derivative along each axis. */
  private static double[] steadyErrors(Wave wave, int cells, double lambda) {
    Method method = Method.of("ccd6").withBackend("adi").withSchedule("sweep").withTolerance(1e-15);
    try (Solver solver =
        METHODS.plan(wave.steady(wave.grid(Layout.CELLS, cells), lambda), method)) {
      Solution solution = solver.solve();
      double[] errors = Errors.between(solution.u(), wave.u());
      boolean singular = solver.system().meanWeights().isPresent();
      return DoubleStream.concat(
              DoubleStream.of(Errors.max(singular ? Errors.withoutMean(errors) : errors)),
              IntStream.range(0, wave.dimension())
                  .mapToDouble(
                      axis ->
                          Errors.max(
                              Errors.between(solution.gradient(axis), wave.derivative(axis, 1)))))
          .toArray();
    }
  }

  private static Field march(
      HeatProblem problem, Method method, Integrator integrator, double step) {
    try (Stepper stepper = METHODS.plan(problem, method, integrator, step)) {
      stepper.advanceTo(END);
      return stepper.u();
    }
  }

  /** No step divides the end time, so each march also ends in a shortened one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DN; adi",
        "DD,DD; adi",
        "NN,NN; adi",
        "DN,ND; adi",
        "DD,DD,DD; adi",
        "NN,NN,NN; adi",
        "DN,PP,ND; adi",
        "DN,ND; direct-sparse"
      })
  void ccd6HasAtLeastTheIntegratorsOrderUnderMovingData(String walls, String backend) {
    Wave wave = new Wave(walls);
    HeatProblem problem = wave.heat(wave.grid(Layout.CELLS, 16), 0.7);
    for (Integrator integrator : Integrator.values()) {
      double[] errors =
          DoubleStream.of(END / 20.01, END / 40.02)
              .mapToObj(
                  step -> march(problem, Method.of("ccd6").withBackend(backend), integrator, step))
              .mapToDouble(u -> Errors.max(Errors.between(u, wave.heatAt(END))))
              .toArray();
      assertThat(Errors.order(errors[0], errors[1]))
          .as("%s", integrator)
          .isGreaterThan(integrator.order() - 0.1);
    }
  }

  /** If the wall data skipped the later factors, the edges would show an order of 1.4 here. */
  @Test
  void longStepsKeepSecondOrderAlongDirichletEdges() {
    Wave wave = new Wave("DD,DD,DD");
    HeatProblem problem = wave.heat(wave.grid(Layout.CELLS, 32), 0.7);
    Method split = Method.of("ccd6").withBackend("adi");
    Field coarse = march(problem, split, Integrator.CRANK_NICOLSON, END / 5);
    Field fine = march(problem, split, Integrator.CRANK_NICOLSON, END / 10);
    Field exact = Field.sample(problem.grid(), wave.heatAt(END));
    assertThat(
            Errors.order(
                Errors.max(Errors.between(coarse, exact)), Errors.max(Errors.between(fine, exact))))
        .isGreaterThan(1.9);
  }

  /** The unsplit step has the same error in space, so the difference is that of splitting alone. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DD,DD; NODES; false",
        "RN,DR; CELLS; true",
        "DD,DD,DD; CELLS; false",
        "DD,DD,DD; NODES; true",
        "RD,PP,NR; NODES; false"
      })
  void splittingErrsAtSecondOrderUnderCentral2(String walls, Layout layout, boolean stretched) {
    Wave wave = new Wave(walls);
    HeatProblem problem = wave.heat(wave.grid(layout, axis -> 13 - axis, stretched), 0.7);
    Method method = Method.of("central2");
    double[] gaps =
        DoubleStream.of(END / 16, END / 32)
            .map(
                step ->
                    Errors.max(
                        Errors.between(
                            march(
                                problem,
                                method.withBackend("adi"),
                                Integrator.CRANK_NICOLSON,
                                step),
                            march(
                                problem,
                                method.withBackend("direct-sparse"),
                                Integrator.CRANK_NICOLSON,
                                step))))
            .toArray();
    assertThat(Errors.order(gaps[0], gaps[1])).isBetween(1.9, 2.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"DD", "DD,PP"})
  void compact4MarchesAtFourthOrderBetweenDirichletNodes(String walls) {
    Wave wave = new Wave(walls);
    double[] errors =
        IntStream.of(8, 16)
            .mapToObj(
                n ->
                    march(
                        wave.heat(wave.grid(Layout.NODES, n), 0.7),
                        Method.of("compact4"),
                        Integrator.CRANK_NICOLSON,
                        0.2 / (n * n)))
            .mapToDouble(u -> Errors.max(Errors.between(u, wave.heatAt(END))))
            .toArray();
    assertThat(Errors.order(errors[0], errors[1])).isBetween(3.8, 4.2);
  }
}
