package org.poissonkit.adi.internal;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.poissonkit.adi.internal.Wave.METHODS;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.HeatProblem;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solver;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.SpaceTimeFunction;
import org.poissonkit.api.Stepper;
import org.poissonkit.spi.Separable;

/**
 * The figures of Liu and Sheu (2018), and those of an independent NumPy implementation where the
 * two differ. All walls are Neumann, and errors are rms.
 *
 * <p>The paper's errors, each on three grids, and why ours differ:
 *
 * <ul>
 *   <li>Heat in 1D: 3.9189e-7, 3.2868e-9, 3.9269e-11. Steady in 1D: 1.5607e-3, 1.7293e-5,
 *       1.4911e-7. These match only if the solution is "pinned", or shifted to make its first cell
 *       exact. The rest, up to 3e-11, is within the round-off of the paper's row for the first
 *       cell.
 *   <li>Heat in 2D: 1.0525e-6, 8.3696e-9, 6.6341e-11. The paper gives no end time, and ours is 0.3.
 *       Our steps are split as its are. On 40 cells that error cancels half of the rest.
 *   <li>Steady in 2D: 7.5819e-6, 6.3328e-8, 4.5043e-10. Ours are those of the converged solution.
 * </ul>
 *
 * <p>Its step counts in 1D depend on round-off, and are not reproduced. Those of the shortest step
 * alone on 40 and 80 cells, 6,327,918 and 66,719,498, are not run. It does not state the step of
 * its eigenvalues, which match at Δt = h³.
 */
class LiuSheuTest {
  private static final Method ADI = Method.of("ccd6").withBackend("adi");
  private static final SpaceFunction STEADY = (x, y, z) -> -cos(2 * PI * x) * cos(2 * PI * y);

  private static Grid unitBox(int dimension, int cells) {
    return Grid.of(Layout.CELLS, Collections.nCopies(dimension, Axis.uniform(0, 1, cells)));
  }

  private static Problem steady(int dimension, int cells) {
    return Problem.on(unitBox(dimension, cells))
        .rhs((x, y, z) -> -4 * PI * PI * dimension * STEADY.at(x, y, z))
        .otherBoundaries(Condition.neumann(0))
        .build();
  }

  /** The value rounds to the figure. */
  private static void assertMatches(double value, String figure) {
    assertThat(value)
        .isCloseTo(
            Double.parseDouble(figure), within(new BigDecimal(figure).ulp().doubleValue() / 2));
  }

  /** The errors in {@code u = exp(−dπ²t/2) cos πx cos πy + x² + y² + (x + y) t}, at Δt = 1e-5. */
  private static double[] heatErrors(int dimension, int cells, double end) {
    double rate = dimension * PI * PI / 2;
    Grid grid = unitBox(dimension, cells);
    double[] mode = Field.sample(grid, (x, y, z) -> cos(PI * x) * cos(PI * y)).values();
    double[] rest = Field.sample(grid, (x, y, z) -> x + y - 2 * dimension).values();
    SpaceTimeFunction exact =
        (x, y, z, t) -> exp(-rate * t) * cos(PI * x) * cos(PI * y) + x * x + y * y + (x + y) * t;
    SpaceTimeFunction source =
        new SpaceTimeFunction() {
          @Override
          public double at(double x, double y, double z, double t) {
            throw new AssertionError("a source must be sampled in bulk");
          }

          @Override
          public SpaceFunction atTime(double t) {
            double amplitude = rate * exp(-rate * t);
            return new SpaceFunction() {
              @Override
              public double at(double x, double y, double z) {
                throw new AssertionError("a source must be sampled in bulk");
              }

              @Override
              public void sample(double[] xs, double[] ys, double[] zs, double[] into) {
                Arrays.setAll(into, i -> amplitude * mode[i] + rest[i]);
              }
            };
          }
        };
    HeatProblem.Builder problem = HeatProblem.on(grid).initial(exact.atTime(0)).source(source);
    grid.walls()
        .forEach(
            face ->
                problem.boundary(
                    face, Condition.neumann((x, y, z, t) -> face.isHigh() ? 2 + t : -t)));
    try (Stepper stepper = METHODS.plan(problem.build(), ADI, 1e-5)) {
      stepper.advanceTo(end);
      return Errors.between(stepper.u(), exact.atTime(end));
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 3.9188e-7, 2.1726e-7", "20, 3.2759e-9, 1.78e-9", "40, 3.01e-11, 1.6e-11"})
  void heatOnTheInterval(int cells, String pinned, String unshifted) {
    double[] errors = heatErrors(1, cells, 1);
    assertMatches(Errors.rms(Errors.shifted(errors, errors[0])), pinned);
    assertMatches(Errors.rms(errors), unshifted);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"10, 1.0549e-6", "20, 8.634e-9", "40, 5.7e-11"})
  void heatOnTheSquare(int cells, String error) {
    double rms = Errors.rms(heatErrors(2, cells, 0.3));
    assertMatches(rms, error);
  }

  /** The last row is from 50-digit arithmetic. The paper's 1.4911e-7 holds round-off. */
  @ParameterizedTest
  @CsvSource({"10, 1.5607e-3, 7.932e-4", "20, 1.7293e-5, 7.817e-6", "40, 1.490776e-7, 6.350752e-8"})
  void steadyOnTheInterval(int cells, String pinned, String meanRemoved) {
    try (Solver solver = METHODS.plan(steady(1, cells), ADI.withTolerance(1e-14))) {
      double[] errors = Errors.between(solver.solve().u(), STEADY);
      assertMatches(Errors.rms(Errors.shifted(errors, errors[0])), pinned);
      assertMatches(Errors.rms(Errors.withoutMean(errors)), meanRemoved);
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 7.7216e-6", "40, 6.3683e-8", "80, 4.968e-10"})
  void steadyOnTheSquare(int cells, String error) {
    try (Solver solver = METHODS.plan(steady(2, cells), ADI.withTolerance(1e-14))) {
      assertMatches(
          Errors.rms(Errors.withoutMean(Errors.between(solver.solve().u(), STEADY))), error);
    }
  }

  private static int stepsFromSecondOrder(int cells, String schedule, String startError) {
    Problem problem = steady(2, cells);
    try (Solver start = METHODS.plan(problem, "central2");
        Solver march = METHODS.plan(problem, ADI.withSchedule(schedule))) {
      Field u = start.solve().u();
      assertMatches(Errors.rms(Errors.between(u, STEADY)), startError);
      return march.improve(problem.sampleRhs(), u).iterations();
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 4.1327e-3, 33", "40, 1.02935e-3, 30", "80, 2.5710e-4, 24"})
  void stepsOfTheVCycle(int cells, String startError, int steps) {
    assertThat(stepsFromSecondOrder(cells, "liu-sheu", startError)).isEqualTo(steps);
  }

  /**
   * The paper has 585,777. Counted mode by mode it is 585,857 with the defect left in f, as theirs
   * is, and 585,607 with it removed, as ours is.
   */
  @Test
  @Tag("exhaustive")
  void stepsOfTheShortestStepAlone() {
    int steps = stepsFromSecondOrder(20, "liu-sheu-fixed", "4.1327e-3");
    assertThat(steps).isEqualTo(585_612).isCloseTo(585_607, withinPercentage(0.005));
  }

  @ParameterizedTest
  @CsvSource({"10, 0.5232", "100, 0.9327"})
  void eigenvaluesOfTheStepMatrix(int cells, String smallest) {
    Grid grid = unitBox(1, cells);
    double[][] columns = new double[cells][cells];
    for (int j = 0; j < cells; j++) {
      columns[j][j] = 1;
      HeatProblem problem =
          HeatProblem.on(grid)
              .initial(Field.wrap(grid, columns[j]))
              .otherBoundaries(Condition.neumann(0))
              .build();
      try (Stepper stepper = METHODS.plan(problem, "ccd6", Math.pow(cells, -3))) {
        stepper.step();
        columns[j] = stepper.u().values();
      }
    }
    double[] eigenvalues =
        new EigenDecomposition(new Array2DRowRealMatrix(columns)).getRealEigenvalues();
    assertMatches(Arrays.stream(eigenvalues).min().orElseThrow(), smallest);
    assertMatches(Arrays.stream(eigenvalues).max().orElseThrow(), "1.0000000000");
  }

  @Test
  void smallestEigenvalueOfTheStepMatrixOnAThousandCells() {
    Separable separable =
        METHODS.discretize(steady(1, 1000), ADI).structure(Separable.class).orElseThrow();
    double half = 0.5e-9 * BandedOperator.of(separable.lines().get(0)).largestEigenvalue();
    assertMatches((1 - half) / (1 + half), "0.9931");
  }
}
