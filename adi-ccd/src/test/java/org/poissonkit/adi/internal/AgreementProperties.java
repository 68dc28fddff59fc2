package org.poissonkit.adi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.poissonkit.adi.internal.Wave.METHODS;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Face;
import org.poissonkit.api.Field;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Method;
import org.poissonkit.api.Problem;
import org.poissonkit.api.Solution;
import org.poissonkit.api.Solver;
import org.poissonkit.spi.LineOperator;
import org.poissonkit.spi.Schedule;
import org.poissonkit.spi.Separable;

/** The march against backends that share none of its code, on random boxes with random data. */
class AgreementProperties {
  private static Wave randomWave(Random random, int dimension, String kinds) {
    StringJoiner walls = new StringJoiner(",");
    for (int axis = 0; axis < dimension; axis++) {
      walls.add(
          random.nextInt(4) == 0
              ? "PP"
              : ""
                  + kinds.charAt(random.nextInt(kinds.length()))
                  + kinds.charAt(random.nextInt(kinds.length())));
    }
    return new Wave(walls.toString());
  }

  private static Field noise(Grid grid, Random random) {
    return Field.wrap(grid, random.doubles(grid.pointCount(), -1, 2).toArray());
  }

  private static void assertAgree(Problem problem, Method method, Random random, String... others) {
    Field rhs = noise(problem.grid(), random);
    Method adi =
        method
            .withBackend("adi")
            .withTolerance(1e-14)
            .withSchedule(random.nextBoolean() ? "sweep" : "v-cycle");
    try (Solver marcher = METHODS.plan(problem, adi)) {
      Solution marched = marcher.solve(rhs, Field.zeros(problem.grid()));
      for (String other : others) {
        try (Solver solver = METHODS.plan(problem, method.withBackend(other))) {
          Solution direct = solver.solve(rhs, Field.zeros(problem.grid()));
          assertThat(Errors.max(Errors.between(marched.u(), direct.u())))
              .as(other)
              .isLessThan(1e-10 * (1 + Errors.max(direct.u().values())));
          assertThat(marched.defect()).as(other).isCloseTo(direct.defect(), within(1e-11));
        }
      }
    }
  }

  @Property(seed = "4", tries = 60)
  void threeBackendsAgreeOnCcd6(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    Wave wave = randomWave(random, dimension, "DNN");
    Grid grid =
        wave.grid(
            Layout.CELLS,
            axis -> 5 + random.nextInt(dimension == 3 ? 2 : 40 / (dimension * dimension)),
            false);
    assertAgree(
        wave.steady(grid, random.nextBoolean() ? 0 : -30 * random.nextDouble()),
        Method.of("ccd6"),
        random,
        "direct-sparse",
        "spectral");
  }

  @Property(seed = "5", tries = 150)
  void theMarchAgreesWithTheSparseSolveOnCentral2(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    Wave wave = randomWave(random, dimension, "DNNR");
    Layout layout = Layout.values()[random.nextInt(2)];
    int fewest = layout == Layout.NODES ? 2 : 1;
    Grid grid =
        wave.grid(
            layout, axis -> fewest + random.nextInt(dimension == 3 ? 7 : 22), random.nextBoolean());
    assertAgree(
        wave.steady(grid, random.nextBoolean() ? 0 : -30 * random.nextDouble()),
        Method.of("central2"),
        random,
        "direct-sparse");
  }

  /**
   * {@code (1 − rLx) u* = (1 + rLx)(1 + rLy) uⁿ − Δt f}, {@code (1 − rLy) uⁿ⁺¹ = u*}, with dense
   * matrices.
   */
  @Property(seed = "6", tries = 30)
  void aSteadyStepIn2dIsDyakonovs(
      @ForAll long seed, @ForAll @DoubleRange(min = -6, max = -1) double exponent) {
    Random random = new Random(seed);
    double step = Math.pow(10, exponent);
    Grid grid =
        Grid.cells(
            Axis.uniform(0, 1, 5 + random.nextInt(15)),
            Axis.uniform(0, 1.7, 5 + random.nextInt(15)));
    Problem problem =
        Problem.on(grid)
            .boundary(Face.values()[random.nextInt(4)], Condition.dirichlet(0))
            .otherBoundaries(Condition.neumann(0))
            .build();
    Field f = noise(grid, random);
    Field u = noise(grid, random);
    try (Solver solver =
        METHODS
            .with(new OneStep(step))
            .plan(problem, Method.of("ccd6").withBackend("adi").withSchedule("one-step"))) {
      List<LineOperator> lines = solver.system().structure(Separable.class).orElseThrow().lines();
      RealMatrix right =
          onePlus(step / 2, lines.get(0))
              .multiply(matrix(u))
              .multiply(onePlus(step / 2, lines.get(1)).transpose())
              .subtract(matrix(f).scalarMultiply(step));
      RealMatrix star =
          new LUDecomposition(onePlus(-step / 2, lines.get(0))).getSolver().solve(right);
      RealMatrix expected =
          new LUDecomposition(onePlus(-step / 2, lines.get(1)))
              .getSolver()
              .solve(star.transpose())
              .transpose();

      assertThat(solver.improve(f, u).iterations()).isEqualTo(1);
      assertThat(matrix(u).subtract(expected).getFrobeniusNorm())
          .isLessThan(1e-13 * expected.getFrobeniusNorm());
    }
  }

  private static RealMatrix matrix(Field field) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(field.grid().size(0), field.grid().size(1));
    for (int i = 0; i < field.values().length; i++) {
      matrix.setEntry(
          field.grid().indexAlong(0, i), field.grid().indexAlong(1, i), field.values()[i]);
    }
    return matrix;
  }

  private static RealMatrix onePlus(double r, LineOperator line) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(line.size());
    RealMatrix derivative = identity.copy();
    double[] column = new double[line.size()];
    for (int j = 0; j < line.size(); j++) {
      line.apply(identity.getColumn(j), column);
      derivative.setColumn(j, column);
    }
    return identity.add(derivative.scalarMultiply(r));
  }

  private record OneStep(double step) implements Schedule {
    @Override
    public String name() {
      return "one-step";
    }

    @Override
    public String description() {
      return "stops after its first step";
    }

    @Override
    public double[] cycle(Spectrum spectrum) {
      return new double[] {step};
    }

    @Override
    public OptionalDouble stoppingChange() {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
  }
}
